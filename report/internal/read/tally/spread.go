package tally

import (
	"math"
	"slices"
	"sort"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/rows"
)

// A Distribution is the numbers of one column in one group of rows.
type Distribution struct {
	Values  []float64 // each once, in order
	Weights []float64 // of each, above zero
	Rows    int64
	upTo    []float64
}

// Quantile gives the least value that has, with those below it, more than a share of the weight.
func (d *Distribution) Quantile(share float64) float64 {
	if d.upTo == nil {
		total := 0.0
		for _, weight := range d.Weights {
			total += weight
			d.upTo = append(d.upTo, total)
		}
	}
	const slack = 1 + 1e-12 // so that rounding does not decide a share that is met exactly
	last := len(d.Values) - 1
	wanted := share * d.upTo[last] * slack
	return d.Values[sort.Search(last, func(i int) bool { return d.upTo[i] > wanted })]
}

func (d *Distribution) add(x, weight float64, rows int64) {
	d.Rows += rows
	place, isThere := slices.BinarySearch(d.Values, x)
	if !isThere {
		d.Values, d.Weights = slices.Insert(d.Values, place, x), slices.Insert(d.Weights, place, 0)
	}
	d.Weights[place] += weight
}

// valueName is that of the column of numbers, which no author can write.
const valueName = "·value"

// WithAmounts gives the plan that [Spread] reads a column of.
func WithAmounts(at diag.Pos, p *rows.Plan, column int) *rows.Plan {
	same := rows.Ready(func(v rows.Value) (rows.Value, bool) { return v, true })
	return p.Convert(at, valueName, column, rows.Conversion{Digest: "amounts", OfAmounts: true, Prepare: same})
}

// Spread gives a tally whose figures are what reduce makes of each group's distribution: one for each of the request's sums,
// which only name them. Each must be finite. The plan comes from [WithAmounts].
func Spread(s rows.Setting, p *rows.Plan, r Request, maxCells int, reduce func(*Distribution) []float64) (*Tally, error) {
	width, figures := len(r.By), len(r.Sums)
	r.By, r.Sums = append(slices.Clip(r.By), valueName), nil
	fine, err := Count(s, p, r, maxCells)
	if err != nil {
		return nil, err
	}
	if fine.Negative > 0 {
		return nil, diag.Messagef("quantiles cannot take negative weights, which some rows (%d) have", fine.Negative)
	}
	t := *fine
	t.Columns, t.Cells, t.Rows, t.Figures, t.Unsummed = fine.Columns[:width], nil, nil, nil, make([]int64, figures)
	dims, err := t.Dims("")
	if err != nil {
		return nil, err
	}
	// Several cells may have one key, as 01 and 1 do. The first takes the figures of them all.
	groups := map[int]*Distribution{}
	var ofCells []*Distribution
	var own *Distribution
	for i, count := range fine.Rows {
		codes := fine.Cells[i*(width+1):][:width+1]
		x, isNumber := cell.Number(fine.Columns[width].Values[codes[width]])
		if !isNumber {
			t.Unsummed[0] += count
		}
		if !isNumber || fine.Figures[i] == 0 {
			continue
		}
		if own == nil || !slices.Equal(codes[:width], t.Cells[len(t.Cells)-width:]) {
			t.Cells, t.Rows, ofCells = append(t.Cells, codes[:width]...), append(t.Rows, 0), append(ofCells, nil)
			offset, _ := dims.offsetOf(len(t.Rows) - 1)
			own = groups[offset]
			if own == nil || offset < 0 {
				own = &Distribution{}
				groups[offset], ofCells[len(ofCells)-1] = own, own
			}
		}
		t.Rows[len(t.Rows)-1] += count
		own.add(x, fine.Figures[i], count)
	}
	for _, d := range ofCells {
		if d == nil {
			t.Figures = append(t.Figures, make([]float64, figures)...)
		} else {
			t.Figures = append(t.Figures, reduce(d)...)
		}
	}
	return &t, nil
}

// BlankEmpty makes missing the values of a spread's series for which no row had a number.
func (d *Dims) BlankEmpty(values []float64) {
	isFilled := make([]bool, len(values))
	for i := range d.tally.Rows {
		offset, _ := d.offsetOf(i)
		if offset >= 0 {
			isFilled[offset] = true
		}
	}
	for offset := range values {
		if !isFilled[offset] {
			values[offset] = math.NaN()
		}
	}
}
