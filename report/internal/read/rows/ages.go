package rows

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// IsAge tells a column that is known to hold ages, or is called so.
func (c Column) IsAge() bool {
	name := diag.Fold(c.Name)
	isCalledAge := label.IsAgeName(c.Name) || strings.HasPrefix(name, "edad") || strings.HasPrefix(name, "idade")
	return c.Kind == Ages || c.Kind == Unsaid && isCalledAge
}

// otherMeasures are the words that make of an age a difference, or give it another unit than years.
var otherMeasures = strings.Fields(`dif diff diferencia diferenca difference brecha gap gestacional gestational
	mes meses month months semana semanas week weeks dia dias day days hora horas hour hours`)

// ColumnCalled gives a column of which only the name is known. Neither dif_edad nor edad_meses holds ages.
func ColumnCalled(name string) Column {
	c := Column{Name: name}
	isOtherMeasure := func(word string) bool { return slices.Contains(otherMeasures, word) }
	if c.IsAge() && slices.ContainsFunc(label.Words(name), isOtherMeasure) {
		c.Kind = NotAges
	}
	return c
}

// takeAsCodes tells whether some numbers ask for the codes of labels, some of which look like groups of ages.
// They do if each is a code, and either the author gave the labels or one of them is no age, as in "None", "1-3", "4-7".
func (l *Label) takeAsCodes(numbers []string) bool {
	codes, hasOthers := map[string]bool{}, false
	for name, code := range l.Among.codes {
		_, isAge := label.ParseAge(name)
		codes[Identity(code.String())] = true
		hasOthers = hasOthers || !isAge && !code.IsUnknown() && !label.IsTotal(name)
	}
	isNoCode := func(number string) bool { return cell.IsNumber(number) && !codes[Identity(number)] }
	return (l.Rank > 0 || hasOthers) && !slices.ContainsFunc(numbers, isNoCode)
}

// codedYears follows which numbers of a column could be years after the digit of their unit, as 465 and 4065 are 65.
type codedYears struct{ ofThree, ofFour uint64 } // a bit for each two years

func (y *codedYears) see(x float64) {
	const span = 128
	switch {
	case x != math.Trunc(x):
	case x >= 400 && x < 400+span:
		y.ofThree |= 1 << (int(x-400) / 2)
	case x >= 4000 && x < 4000+span:
		y.ofFour |= 1 << (int(x-4000) / 2)
	}
}

func (y *codedYears) add(more codedYears) {
	y.ofThree |= more.ofThree
	y.ofFour |= more.ofFour
}

// scheme names the coding, if there are more such numbers than slips of the keyboard explain.
func (y *codedYears) scheme() string {
	const mostSlips = 4
	switch {
	case bits.OnesCount64(y.ofFour) > mostSlips:
		return "inegi"
	case bits.OnesCount64(y.ofThree) > mostSlips:
		return "datasus"
	}
	return ""
}

// watchYears notes a value of a column that is taken for an age in years.
func (c *counter) watchYears(column Column, v Value) {
	x, isNumber := v.Amount()
	if isNumber && x > series.MaxAge && column.IsAge() {
		seen := &Spikes{}
		seen.years.see(x)
		c.watch(column.Name, seen)
	}
}

// Compared notes that a function put a number in order with a limit. If that is an age, the number is taken for one too.
func (r *Row) Compared(x, limit float64) {
	const firstUnit = 100 // from which a limit may be meant as a code
	if x <= series.MaxAge || limit < 1 || limit >= firstUnit {
		return
	}
	for _, column := range r.read {
		v := r.batch.Columns[column].At(r.row)
		if v.IsNumber() && v.number == x {
			r.count.watchYears(r.columns[column], v)
		}
	}
}
