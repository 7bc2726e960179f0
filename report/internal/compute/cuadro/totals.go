package cuadro

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/compute/value"
)

func (f *filler) addTotals() error {
	if !f.totals {
		return nil
	}
	isPooled := f.col.total == starlark.None && f.args.Total.Truth() == starlark.True && f.areSharesOfRows()
	for n, s := range f.rows.sections {
		total, err := f.total(s, isPooled)
		if err == nil {
			total, err = value.Bounded(total)
		}
		if err == nil {
			err = f.write(len(f.rows.Keys)+n, total)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// total gives that of a section, or NaN if the column has none.
func (f *filler) total(s section, isPooled bool) (float64, error) {
	given, isSeries := f.col.total.(value.Series)
	switch {
	case isSeries:
		return given.Values[s.first] * f.col.format.factor(), nil
	case value.IsNumber(f.col.total):
		total, err := value.Number("total", f.col.total)
		return total * f.col.format.factor(), err
	case isPooled:
		return f.pooled(s), nil
	}
	sum, terms, lacking := 0.0, 0, false
	for _, row := range f.rows.parts(s) {
		if math.IsNaN(f.values[row]) {
			lacking = lacking || f.col.has(row)
		} else {
			sum, terms = sum+f.values[row], terms+1
		}
	}
	asked := f.col.total == starlark.True
	byDefault := f.col.total == starlark.None && f.args.Total.Truth() == starlark.True && f.col.addsUpTo(sum)
	if terms == 0 || !asked && !byDefault {
		return math.NaN(), nil
	}
	if lacking {
		f.tellOfMissing()
	}
	return sum, nil
}

func (f *filler) tellOfMissing() {
	f.Tell(diag.Errorf(f.col.pos, "the total of %q leaves out its missing values", f.col.head))
}

// addsUpTo tells whether a sum means anything: it is one of counts, or of shares that make a whole.
func (c *column) addsUpTo(sum float64) bool {
	s, _ := c.values.(value.Series)
	isUngroupedCount := c.format == ungrouped && s.Series != nil && !slices.ContainsFunc(s.Values, numfmt.IsYear)
	if c.format == plainNumber || isUngroupedCount {
		return !s.NoCount
	}
	const rounding = 0.005
	isShare := c.format == percent || c.format == perThousand
	return isShare && math.Abs(sum/c.format.factor()-1) <= rounding
}

// wholesByRow gives what a column's figures were divided by, if each row had its own divisor.
func (p *pivot) wholesByRow(col *column, start int) []float64 {
	divisor := col.series().Divisor
	if divisor == nil || p.flat.stub == nil || p.args.Total.Truth() == starlark.False || p.MadeBy.Before(release.V040) {
		return nil
	}
	dims := p.alignment.Dims
	alignment, err := series.Align(series.Union, dims, divisor.Dims)
	if err != nil || len(alignment.Dims) != len(dims) || !alignment.Has(1, p.down[len(p.down)-1]) {
		return nil
	}
	offsets := slices.Repeat([]int{-1}, int(series.Size(dims)))
	sources := alignment.Offsets(1)
	for combination, offset := range alignment.Offsets(0) {
		if offset >= 0 {
			offsets[offset] = sources[combination]
		}
	}
	return p.byRow(value.Counts(divisor), offsets, start).Values
}

// areSharesOfRows tells row percentages from rates, which are quotients too.
func (f *filler) areSharesOfRows() bool {
	if f.col.wholes == nil {
		return false
	}
	return f.col.series().Within != nil || f.col.format == percent || f.makeWholesAcross()
}

// makeWholesAcross tells whether the columns that have this one's divisor add up, in every row, to 1 or to 100.
func (f *filler) makeWholesAcross() bool {
	const noise = 1e-9
	isSame := func(a, b float64) bool { return cmp.Compare(a, b) == 0 } // as two NaNs are
	sums, count := make([]float64, len(f.values)), 0
	for _, other := range f.leaves {
		if !slices.EqualFunc(other.wholes, f.col.wholes, isSame) {
			continue
		}
		count++
		for row, share := range other.series().Values {
			sums[row] += share
		}
	}
	areAll := func(whole float64) bool {
		return !slices.ContainsFunc(sums, func(sum float64) bool { return math.Abs(sum/whole-1) > noise })
	}
	return count > 1 && (areAll(1) || areAll(100))
}

// pooled gives the share that a section's rows have when taken together.
func (f *filler) pooled(s section) float64 {
	parts, wholes := 0.0, 0.0
	for _, row := range f.rows.parts(s) {
		share, whole := f.values[row], f.col.wholes[row]
		if !math.IsNaN(share * whole) {
			parts, wholes = parts+float64(share*whole), wholes+whole
		} else if whole != 0 && f.col.has(row) {
			f.tellOfMissing()
		}
	}
	return parts / wholes
}
