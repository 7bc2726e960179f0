package cuadro

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/check"
	"example.com/cuadros/report/internal/compute/value"
)

// A pivot lays the columns' series out over the same dimensions, and sends some of those across the
// heads and the rest down the rows.
type pivot struct {
	*builder
	alignment *series.Alignment
	offsets   map[*column][]int // of each combination in the column's own series
	operands  map[*column]int   // in the alignment
	reasons   map[*column]func(offset int) *value.Reason
	across    []int // axes
	down      []int
	strides   []int
	flat      rows
	rowStarts []int // each row's combination, at the first key of each dimension across
}

// pivot gives columns whose series have the one dimension of the rows. There are no rows if there is
// no series.
func (b *builder) pivot(columns []*column) ([]*column, rows, error) {
	leaves, err := leavesOf(columns, 0)
	leaves = slices.DeleteFunc(leaves, func(col *column) bool { return !value.IsSeries(col.values) })
	if err == nil && len(leaves) == 0 && b.args.Across != nil {
		err = diag.Messagef("across= needs columns that are series")
	}
	if err != nil || len(leaves) == 0 {
		return columns, rows{}, err
	}
	p := &pivot{builder: b, offsets: map[*column][]int{}, operands: map[*column]int{}}
	p.reasons = map[*column]func(int) *value.Reason{}
	err = p.align(leaves)
	if err != nil {
		return nil, rows{}, err
	}
	p.findRows(leaves)
	spread, err := p.spread(columns)
	return spread, p.flat, err
}

func (p *pivot) align(leaves []*column) (err error) {
	shapes := value.Map(leaves, func(col *column) []*series.Dim { return col.series().Dims })
	p.alignment, err = series.Align(series.Union, shapes...)
	if err != nil {
		return err
	}
	dims := p.alignment.Dims
	p.across, err = value.Axes(dims, p.args.Across)
	if err != nil {
		return err
	}
	err = p.Admit(dims)
	if err == nil && series.Size(dims)*float64(len(leaves)) > float64(p.Limit) {
		err = p.admit(int(series.Size(dims)), len(leaves))
	}
	if err != nil {
		return err
	}
	for axis := range dims {
		p.strides = append(p.strides, int(series.Size(dims[axis+1:])))
		if !slices.Contains(p.across, axis) {
			p.down = append(p.down, axis)
		}
	}
	for i, col := range leaves {
		p.operands[col], p.offsets[col] = i, p.alignment.Offsets(i)
		p.reasons[col] = col.series().Gaps.Over(col.series().Dims)
	}
	return nil
}

func (p *pivot) dimsAt(axes []int) []*series.Dim {
	return value.Map(axes, func(axis int) *series.Dim { return p.alignment.Dims[axis] })
}

// starts gives, for each combination of some axes, its offset at the first key of all the others.
func (p *pivot) starts(axes []int) []int {
	dims := p.dimsAt(axes)
	starts := make([]int, int(series.Size(dims)))
	for combination := range starts {
		for i, position := range series.Positions(dims, combination) {
			starts[combination] += position * p.strides[axes[i]]
		}
	}
	return starts
}

func (c *column) series() value.Series { return c.values.(value.Series) }

func (p *pivot) hasFigure(col *column, combination int) bool {
	offset := p.offsets[col][combination]
	return offset >= 0 && col.series().Has(offset)
}

// findRows makes a row for each combination of the dimensions that go down. Where they are several,
// a combination that no column has, such as a district under another province, is left out.
func (p *pivot) findRows(leaves []*column) {
	dims := p.dimsAt(p.down)
	p.rowStarts = p.starts(p.down)
	if len(dims) == 0 {
		p.flat = listRows(1)
		return
	}
	stub := dims[len(dims)-1]
	p.flat = rows{Dim: stub, stub: stub}
	kept := stub.Where(func(series.Key) bool { return true })
	if len(dims) > 1 {
		kept = p.filledRows(leaves, len(dims))
		p.flat.Dim = check.Flat(p.Env, dims).Select(kept)
		p.rowStarts = value.Map(kept, func(combination int) int { return p.rowStarts[combination] })
	}
	outer := dims[:len(dims)-1]
	for row, combination := range kept {
		group := combination / len(stub.Keys)
		if row == 0 || group != kept[row-1]/len(stub.Keys) {
			p.flat.sections = append(p.flat.sections, section{heading: p.heading(outer, group), first: row})
		}
		p.flat.sections[len(p.flat.sections)-1].end = row + 1
		p.flat.stubKeys = append(p.flat.stubKeys, combination%len(stub.Keys))
	}
}

// filledRows gives the rows that have a figure in a column with as many of their dimensions as any.
func (p *pivot) filledRows(leaves []*column, dimensions int) (kept []int) {
	own := func(col *column) int { return dimensions - len(p.lacking(col, p.down)) }
	most := slices.Max(value.Map(leaves, own))
	leaves = slices.DeleteFunc(slices.Clone(leaves), func(col *column) bool { return own(col) < most })
	columnStarts := p.starts(p.across)
	for row, start := range p.rowStarts {
		isFilled := func(col *column) bool {
			return slices.ContainsFunc(columnStarts, func(across int) bool { return p.isShown(col, start+across) })
		}
		if slices.ContainsFunc(leaves, isFilled) {
			kept = append(kept, row)
		}
	}
	return kept
}

func (p *pivot) heading(outer []*series.Dim, combination int) string {
	names := make([]string, len(outer))
	for axis, position := range series.Positions(outer, combination) {
		names[axis] = p.KeyTitle(outer[axis], position)
	}
	return strings.Join(names, ", ")
}

// lacking gives those of the axes that a column's series does not have.
func (p *pivot) lacking(col *column, axes []int) []int {
	if !value.IsSeries(col.values) {
		return axes
	}
	return slices.DeleteFunc(slices.Clone(axes), func(axis int) bool { return p.alignment.Has(p.operands[col], axis) })
}

// axesAcross gives the dimensions over which a column is repeated.
func (p *pivot) axesAcross(col *column) []int {
	if len(p.across) == 0 {
		return nil
	}
	lacking := p.lacking(col, p.across)
	return slices.DeleteFunc(slices.Clone(p.across), func(axis int) bool { return slices.Contains(lacking, axis) })
}

// spread repeats the columns under the keys that go across. Neighbours that have the same of those
// dimensions stand together under each key; a column alone spans its keys instead.
func (p *pivot) spread(columns []*column) (spread []*column, err error) {
	for len(columns) > 0 && err == nil {
		first, count := columns[0], 1
		axes := p.axesAcross(first)
		for len(axes) > 0 && count < len(columns) && slices.Equal(p.axesAcross(columns[count]), axes) {
			count++
		}
		made := []*column{{head: first.head, literal: first.literal, worded: first.worded}}
		switch {
		case first.children != nil:
			made[0].children, err = p.spread(first.children)
		case len(axes) == 0:
			made[0], err = p.slice(first, 0)
		case count > 1:
			made, err = p.underKeys(columns[:count], axes, 0)
		case first.head == "":
			made, err = p.underKeys(columns[:1], axes, 0)
		default:
			made[0].children, err = p.underKeys(columns[:1], axes, 0)
		}
		spread, columns = append(spread, made...), columns[count:]
	}
	return spread, err
}

// underKeys gives a head for each key of the first axis, over what stands at that key. Under several
// axes, a combination that has no figure is left out.
func (p *pivot) underKeys(columns []*column, axes []int, start int) (heads []*column, err error) {
	dim := p.alignment.Dims[axes[0]]
	if series.Size(p.dimsAt(axes)) > 100*maxColumns {
		return nil, errTooWide
	}
	for position := range dim.Keys {
		here := start + position*p.strides[axes[0]]
		head := &column{}
		switch {
		case len(axes) > 1:
			head.children, err = p.underKeys(columns, axes[1:], here)
		case len(p.across) > 1 && p.isEmpty(columns, here):
		case len(columns) == 1:
			head, err = p.slice(columns[0], here)
		default:
			head.children, err = p.slices(columns, here)
		}
		if err != nil {
			return nil, err
		}
		if head.children != nil || head.values != nil {
			head.head, head.literal, head.worded = p.KeyTitle(dim, position), true, false
			heads = append(heads, head)
		}
	}
	return heads, nil
}

// isEmpty tells columns that have no figure under some keys, though they have under others. Those that have none at
// all are kept, or they would vanish from the table.
func (p *pivot) isEmpty(columns []*column, start int) bool {
	hasFigureHere := func(col *column) bool {
		return slices.ContainsFunc(p.rowStarts, func(row int) bool { return p.isShown(col, start+row) })
	}
	hasAnyFigure := func(col *column) bool { return !col.series().IsBlank() }
	return !slices.ContainsFunc(columns, hasFigureHere) && slices.ContainsFunc(columns, hasAnyFigure)
}

func (p *pivot) slices(columns []*column, start int) (sliced []*column, err error) {
	sliced = make([]*column, len(columns))
	for i := 0; i < len(columns) && err == nil; i++ {
		sliced[i], err = p.slice(columns[i], start)
	}
	return sliced, err
}

// slice gives a column's figures by row, for the keys across at which a combination starts.
func (p *pivot) slice(col *column, start int) (*column, error) {
	sliced := *col
	s, isSeries := col.values.(value.Series)
	if !isSeries {
		return &sliced, nil
	}
	lacksDigits := s.Digits == nil && col.digits == nil && s.Words == nil
	if lacksDigits && len(p.across) > 0 {
		sliced.settleDigits(p.Language.Marks)
	}
	sliced.owned = value.Map(p.rowStarts, func(row int) bool { return p.offsets[col][start+row] >= 0 })
	sliced.reasons = p.reasonsByRow(col, start)
	figures := p.byRow(s, p.offsets[col], start)
	figures.NoCount = s.NoCount || !p.addsUpDownward(col)
	sliced.values = figures
	p.disownForeignGroups(&sliced)
	sliced.wholes = p.wholesByRow(col, start)
	if col.limits != nil {
		low, high := col.limits[0].(value.Series), col.limits[1].(value.Series)
		sliced.limits = []starlark.Value{p.byRow(low, p.offsets[col], start), p.byRow(high, p.offsets[col], start)}
	}
	err := p.slicePrint(&sliced, s, start)
	if err != nil {
		return nil, diag.Placed(col.pos, err)
	}
	return &sliced, nil
}

// addsUpDownward tells a column whose rows are parts of a whole: not one figure repeated, nor
// shares of other wholes.
func (p *pivot) addsUpDownward(col *column) bool {
	if len(p.down) == 0 {
		return true
	}
	stub := p.down[len(p.down)-1]
	isRepeated := !p.alignment.Has(p.operands[col], stub)
	return !isRepeated && !slices.Contains(col.series().Within, p.alignment.Dims[stub].Called())
}

// disownForeignGroups is for columns with different age groups, as 0-4 in one and 0-9 in another. A row that overlaps
// one of a column's own is not missing from it, so its total needs no warning.
func (p *pivot) disownForeignGroups(col *column) {
	if p.flat.stub == nil || !p.flat.stub.HasOverlaps() {
		return
	}
	figures := col.series()
	keyOf := func(row int) series.Key { return p.flat.stub.Keys[p.flat.stubKeys[row]] }
	for _, s := range p.flat.sections {
		for row := s.first; row < s.end; row++ {
			for other := s.first; other < s.end && !figures.Has(row); other++ {
				if figures.Has(other) && keyOf(other).Overlaps(keyOf(row)) {
					col.owned[row] = false
				}
			}
		}
	}
}

func (p *pivot) byRow(s value.Series, offsets []int, start int) value.Series {
	rows := series.Missing([]*series.Dim{p.flat.Dim})
	for row, rowStart := range p.rowStarts {
		offset := offsets[start+rowStart]
		if offset >= 0 {
			rows.Values[row] = s.Values[offset]
		}
	}
	return s.Like(rows)
}

// slicePrint lays out by row the series that go with a column: its printed figures and its totals.
func (p *pivot) slicePrint(col *column, own value.Series, start int) error {
	if value.IsList(col.Printed) {
		printed, err := (&check.Judge{Env: p.Env}).ByRow(value.Positions(own.Len()), "printed", col.Printed)
		if err != nil {
			return err
		}
		col.Printed = value.Counts(own.With(printed.Values))
	}
	var parts []*starlark.Value
	if len(p.alignment.Dims) > 1 || len(p.across) > 0 {
		parts = col.Series() // in one dimension, a printed row that is not computed is told as a failure
	}
	if value.IsSeries(col.total) {
		parts = append(parts, &col.total)
	}
	for _, part := range parts {
		s := (*part).(value.Series)
		offsets, err := p.offsetsOf(s)
		if err != nil {
			return err
		}
		*part = p.byRow(s, offsets, start)
	}
	printed, isSeries := col.Printed.(value.Series)
	if len(p.across) > 0 && isSeries && printed.IsBlank() {
		col.Print = check.NoPrint
	}
	return nil
}

// offsetsOf places in the Cuadro a series that is no column, and must have no key that they lack.
func (p *pivot) offsetsOf(s value.Series) ([]int, error) {
	dims := p.alignment.Dims
	alignment, err := series.Align(series.Union, dims, s.Dims)
	if err == nil {
		err = check.SameDims(dims, alignment.Dims)
	}
	if err != nil {
		return nil, err
	}
	if series.Size(alignment.Dims) != series.Size(dims) {
		_, err = series.Align(series.Strict, dims, s.Dims)
		return nil, err
	}
	return alignment.Offsets(1), nil
}
