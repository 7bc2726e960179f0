package data

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A witness is the first cell that has some reading.
type witness struct {
	column *column
	pos    diag.Pos
	text   string
}

func (t *Table) witnessOf(kind cell.Reading) *witness {
	for _, c := range t.columns {
		row := c.first[kind]
		if c.values != nil && row != none {
			return &witness{c, c.pos(row), c.text(row)}
		}
	}
	return nil
}

// settleDecimals reads again, if the mark is a comma, the cells that were in doubt.
func (t *Table) settleDecimals() (err error) {
	t.Layout.Decimal, err = t.decimalMark(cmp.Or(t.options.Decimal, t.options.followed().Decimal))
	if t.Layout.Decimal != ',' {
		return err
	}
	for _, c := range t.columns {
		if c.values == nil || c.first[cell.Ambiguous] == none {
			continue
		}
		c.digits = 0
		for _, row := range t.rows {
			text := c.text(row)
			_, isMarked := slices.BinarySearch(c.marked, row)
			if isMarked {
				text, _ = c.unmarked(text)
			}
			value, digits, ok := cell.Parse(text, ',')
			if ok && !c.isStored(row) {
				c.values[row], c.digits = value, max(c.digits, digits)
			} else if c.values[row] != math.Trunc(c.values[row]) && !math.IsNaN(c.values[row]) {
				c.digits = 99 // a stored fraction has no decimals of its own, so the column counts as full precision
			}
		}
	}
	return nil
}

func (t *Table) decimalMark(given string) (rune, error) {
	point, comma, doubtful := t.witnessOf(cell.Point), t.witnessOf(cell.Comma), t.witnessOf(cell.Ambiguous)
	var against *witness
	switch given {
	case ".":
		against = comma
	case ",":
		against = point
	}
	switch {
	case against != nil:
		form := "%q in the column %q is not a number with decimal=%q"
		return 0, diag.Errorf(against.pos, form, against.text, against.column.name, given)
	case given == "." || given == ",":
		return rune(given[0]), nil
	case given != "":
		return 0, diag.Faultf(`decimal must be "," or ".", not %q`, given)
	case point != nil && comma != nil:
		form := "%q needs a decimal comma, but %q at %s needs a decimal point"
		return 0, diag.Errorf(comma.pos, form, comma.text, point.text, point.pos).
			WithHint("use one decimal mark in the whole table; text= reads a column as text")
	case comma != nil:
		return ',', nil
	case point != nil:
		return '.', nil
	case doubtful == nil:
		return 0, nil
	}
	return t.markInDoubt(doubtful)
}

// markInDoubt settles a table in which every mark has three digits after it.
func (t *Table) markInDoubt(doubtful *witness) (rune, error) {
	shown := cmp.Or(t.markByTotals(doubtful.column), t.markByName(doubtful))
	if shown != 0 {
		return shown, nil
	}
	if t.Layout.Separator != "," || t.anyCellHasComma() {
		form := `%q in the column %q could have a decimal or a thousands mark, and nothing else in the table tells which: ` +
			`set decimal="," or decimal="."`
		fault := diag.Errorf(doubtful.pos, form, doubtful.text, doubtful.column.name)
		if t.Layout.File == nil {
			return 0, fault.WithHint(`in a {data} block, write a first line such as #| decimal: ","`)
		}
		return 0, choiceOfMarks(fault.WithHint("if it sets off thousands, the decimal mark is the other one"))
	}
	// A program that parts cells by commas writes decimal points; a spreadsheet may not.
	form := "%q in the column %q is read with a decimal point, but every point in the table could set off thousands"
	warning := diag.Errorf(doubtful.pos, form, doubtful.text, doubtful.column.name).
		WithHint(`decimal="," reads them as thousands, and decimal="." confirms the decimals`)
	t.warn(warning)
	t.assumed = choiceOfMarks(warning)
	return '.', nil
}

func choiceOfMarks(fault *diag.Error) *mendable {
	marking := func(mark string) remedy { return func(o *Options) { o.Decimal = mark } }
	return &mendable{fault: fault, remedies: []remedy{marking(","), marking(".")}, isChoice: true}
}

// belowThousand is the name of a measure that never reaches a thousand.
var belowThousand = lazy.Regexp(`^(tfr|tgf|tft|asfr|n?[mqa]x|ex|e0)\d*$`)

// markByName gives the mark in a figure of such a measure, or zero.
func (t *Table) markByName(doubtful *witness) rune {
	if t.options.IsEarlier || !belowThousand().MatchString(diag.Fold(doubtful.column.name)) {
		return 0
	}
	return rune(doubtful.text[strings.IndexAny(doubtful.text, ".,")])
}

// markByTotals gives the only mark under which some total in a column is the sum of the rows next to it,
// or zero.
func (t *Table) markByTotals(figures *column) rune {
	const mostRows = 2000
	rows := t.rows[:min(len(t.rows), mostRows)]
	for _, labels := range t.columns {
		if labels.values != nil {
			continue
		}
		var totals []int
		for i, row := range rows {
			if label.IsTotal(labels.text(row)) {
				totals = append(totals, i)
			}
		}
		bounds := slices.Concat([]int{-1}, totals, []int{len(rows)})
		for k, i := range totals {
			above, below := rows[bounds[k]+1:i], rows[i+1:bounds[k+2]]
			mark := cmp.Or(onlyMark(figures, rows[i], above), onlyMark(figures, rows[i], below))
			if mark != 0 {
				return mark
			}
		}
	}
	return 0
}

func onlyMark(c *column, total int32, parts []int32) rune {
	addsUp := func(mark rune) bool {
		rest, _, _ := cell.Parse(c.text(total), mark)
		for _, row := range parts {
			part, _, _ := cell.Parse(c.text(row), mark) // a missing one is zero
			rest -= part
		}
		return math.Abs(rest) < 1e-6
	}
	switch {
	case len(parts) < 2 || addsUp('.') == addsUp(','):
		return 0
	case addsUp('.'):
		return '.'
	}
	return ','
}

func (t *Table) anyCellHasComma() bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool {
		hasComma := func(row int32) bool { return strings.Contains(c.text(row), ",") }
		return c.values != nil && c.first[cell.Ambiguous] != none && slices.ContainsFunc(t.rows, hasComma)
	})
}
