package data

import (
	"math"
	"slices"
	"sort"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// An item is a key's figures, one for each column that may hold counts. A missing one is NaN.
type item []float64

// Shares are rounded, and make a new whole in each block; indices have no sum.
var shareName = lazy.Regexp(`%|porcent|percent|acumulad|cumulative|indice|relacion|densidad|\bmedia(na)?\b`)

// countColumns gives the first few columns outside the key whose figures may add up.
func (t *Table) countColumns() (counts []*column) {
	const most = 8
	for _, c := range t.columns {
		holdsYearsOrAges := (label.IsYearName(c.name) || label.IsAgeName(c.name)) && !isAge(c.name) // not "5 años"
		identifies := label.IsCodeName(c.name) || holdsYearsOrAges || c.isPadded
		identifies = identifies || !t.options.IsEarlier && (c.identifies() || label.IsOrdinalName(c.name) || t.numbersRows(c))
		isKey := slices.Contains(t.keyColumns, c) || slices.Contains(t.spent, c)
		isMeasure := label.IsRateName(c.name) || shareName().MatchString(diag.Fold(c.name))
		if c.values != nil && !isKey && !identifies && !isMeasure && len(counts) < most {
			counts = append(counts, c)
		}
	}
	return counts
}

// numbersRows tells a first column that runs 1, 2, 3 down the whole file, whatever its name.
func (t *Table) numbersRows(c *column) bool {
	const fewest = 10
	rows := t.whole.rows
	if c != t.columns[0] || c.values == nil || len(rows) < fewest {
		return false
	}
	for i, row := range rows[:fewest] {
		if c.values[row] != float64(i+1) {
			return false
		}
	}
	return c.values[rows[len(rows)-1]] == float64(len(rows))
}

func itemAt(counts []*column, row int32) item {
	figures := make(item, len(counts))
	for i, c := range counts {
		figures[i] = c.values[row]
	}
	return figures
}

// An account is how a figure stands to those that it may be the total of.
type account struct {
	total, sum, low, high float64
	terms                 int
	lacks                 bool // some term is missing
}

func accountOf(total item, parts []item, column int) account {
	a := account{total: total[column], low: math.Inf(1), high: math.Inf(-1), terms: len(parts)}
	for _, part := range parts {
		x := part[column]
		if math.IsNaN(x) {
			a.lacks = true
			continue
		}
		a.sum, a.low, a.high = a.sum+x, min(a.low, x), max(a.high, x)
	}
	return a
}

// plus gives the account with one more term.
func (a account) plus(x float64) account {
	a.terms++
	if math.IsNaN(x) {
		a.lacks = true
	} else {
		a.sum, a.high = a.sum+x, max(a.high, x)
	}
	return a
}

func (a account) spell() (total, sum string) {
	return cell.Spell(numfmt.Round(a.total, 6)), cell.Spell(numfmt.Round(a.sum, 6))
}

// slack is how far rounding may take a total from the sum of its terms. Whole numbers are exact,
// unless they are large. Estimates at full precision may have been fitted to a total that was rounded to a person.
func slack(c *column, total float64, terms int) float64 {
	rounding := float64(terms+1) / 2 * math.Pow10(-c.digits)
	if c.isRounded {
		rounding = min(2*rounding, 1e-3*math.Abs(total))
	} else if c.digits == 0 {
		rounding = min(rounding, 1e-4*math.Abs(total))
	} else if c.isFitted {
		rounding = max(rounding, min(0.5, 1e-6*math.Abs(total)))
	}
	return rounding + 1e-9*math.Abs(total)
}

func (a account) addsUp(c *column) bool { return math.Abs(a.total-a.sum) <= slack(c, a.total, a.terms) }

// A verdict is what the columns say of a total.
type verdict struct {
	agreeing int
	against  *column // the first in which it is neither the sum nor some mean of the parts
	account  account // of that column
}

func (v verdict) isSure() bool { return v.agreeing > 0 && v.against == nil }

func judge(counts []*column, total item, parts []item) (v verdict) {
	const manyColumns = 4 // among them, some will be off by rounding
	for i, c := range counts {
		a := accountOf(total, parts, i)
		isRounded := len(counts) >= manyColumns && math.Abs(a.total-a.sum) <= float64(a.terms)/2
		switch {
		case a.addsUp(c) || isRounded:
			v.agreeing++
		case math.IsNaN(a.total), a.lacks && a.total > a.sum, v.against != nil:
		case a.total < a.low || a.total > a.high:
			v.against, v.account = c, a
		}
	}
	return v
}

// chance estimates how likely it is that figures add up as these do by accident. Round figures, such as
// people make up, do so easily. It is 1 unless they add up in half the columns.
func chance(counts []*column, total item, parts []item) float64 {
	product, agreeing := 1.0, 0
	for i, c := range counts {
		a := accountOf(total, parts, i)
		if !a.addsUp(c) {
			continue
		}
		agreeing++
		product *= chanceIn(c, i, a, parts)
	}
	if 2*agreeing < len(counts) || agreeing == 0 {
		return 1
	}
	return product
}

// chanceIn is that of one column, at a position of the items, whose account adds up.
func chanceIn(c *column, position int, a account, parts []item) float64 {
	isRepeated := a.terms > 1 && a.low == a.high // as the population is beside each cause of death
	if a.sum <= 0 || isRepeated {
		return 1
	}
	grain := math.Pow10(-min(c.digits, 6))
	isCoarser := func(part item) bool { return math.Abs(math.Remainder(part[position], 10*grain)) > grain/2 }
	for grain < a.sum && !slices.ContainsFunc(parts, isCoarser) {
		grain *= 10
	}
	return min((2*math.Abs(a.total-a.sum)+grain)/(a.sum/float64(a.terms)), 1)
}

// A search finds the items that are the totals of their neighbours, on one side.
type search struct {
	counts  []*column
	items   []item
	lead    int  // the column by which runs are found
	singles bool // an item may be the total of just one

	// The items that no total has taken yet, the nearest last, and their running sums.
	open  []int
	sums  []float64
	parts map[int][]int // of each total
}

// doubt is the highest chance, over a whole table, of taking for a total a row that adds up by accident.
const doubt = 0.01

func (s *search) visit(position int) {
	total := s.items[position][s.lead]
	end := s.sums[len(s.sums)-1]
	margin := slack(s.counts[s.lead], total, len(s.open))
	// A run from first to the end adds up to the total if the running sum before it is what the total leaves.
	const mostTries = 3
	earliest := sort.SearchFloat64s(s.sums, end-total-margin)
	limit := min(earliest+mostTries, len(s.open))
	for first := earliest; first < limit && s.sums[first] <= end-total+margin; first++ {
		run := s.open[first:]
		if total > 0 && (len(run) > 1 || s.singles) && s.isTotal(position, run, len(s.items)) {
			s.parts[position] = slices.Clone(run)
			s.open, s.sums = s.open[:first], s.sums[:first+1]
			break
		}
	}
	if math.IsNaN(total) || total < 0 { // the running sums must rise, to be searched
		total = 0
	}
	s.open, s.sums = append(s.open, position), append(s.sums, s.sums[len(s.sums)-1]+total)
}

// isTotal tells whether an item adds others up too well for one of so many tries to do so by accident.
func (s *search) isTotal(position int, run []int, tries int) bool {
	parts := make([]item, len(run))
	for i, part := range run {
		parts[i] = s.items[part]
	}
	return chance(s.counts, s.items[position], parts)*float64(tries) < doubt
}

// run goes through the positions in an order in which parts come before their totals.
func (s search) run(order []int) map[int][]int {
	s.sums, s.parts = []float64{0}, map[int][]int{}
	for _, position := range order {
		s.visit(position)
	}
	if len(s.open) < 3 {
		return s.parts
	}
	// A grand total may stand at either end, and may also be that of a coarser division of the same whole.
	for _, end := range []int{0, len(s.open) - 1} {
		grand, rest := s.open[end], slices.Delete(slices.Clone(s.open), end, end+1)
		if s.isTotal(grand, rest, 2) {
			for _, coarse := range s.parts[grand] {
				s.parts[coarse] = append(s.parts[coarse], rest...)
			}
			s.parts[grand] = slices.Concat(s.parts[grand], rest)
			break
		}
	}
	return s.parts
}

// totalsAmong gives the parts of each item that is the sum of others: of those just after it, of
// those just before it, or of all.
func totalsAmong(counts []*column, items []item) map[int][]int {
	if len(items) < 3 || len(counts) == 0 {
		return nil
	}
	s := search{counts: counts, items: items, lead: largestColumn(items)}
	down := make([]int, len(items))
	for i := range down {
		down[i] = i
	}
	order := slices.Clone(down)
	slices.Reverse(order)
	found, below := s.run(order), s.run(down)
	if len(below) > len(found) {
		found, order = below, down
	}
	if len(found) > 1 { // where areas nest, one may have a single part
		s.singles = true
		found = s.run(order)
	}
	return found
}

// largestColumn gives the one with the most figures and, among those, the largest.
func largestColumn(items []item) (largest int) {
	var most account
	for column := range items[0] {
		var a account
		for _, figures := range items {
			if figures[column] > 0 {
				a.terms, a.sum = a.terms+1, a.sum+figures[column]
			}
		}
		isAsFull := 10*a.terms >= 9*most.terms
		if isAsFull && a.sum > most.sum || 9*a.terms > 10*most.terms {
			largest, most = column, a
		}
	}
	return largest
}
