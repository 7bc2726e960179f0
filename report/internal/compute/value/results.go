package value

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
)

// Shaped is what has dimensions: a series, or results.
type Shaped interface {
	starlark.Value
	Shape() []*series.Dim
	Keep(axis int, positions []int) Shaped
	Cut(axis, position int) starlark.Value
	Rekey(axis int, dim *series.Dim) Shaped
}

// ResultsType names the methods that all results over dimensions have.
const ResultsType = "results"

// Results are a record for each combination of some dimensions. Each field, gathered from all of
// them, has those dimensions.
type Results struct {
	Immutable
	Dims  []*series.Dim
	Items []starlark.Value // None where a combination failed or had no data
	// Summary, if not nil, gives the type, and the parts that are listed and written as JSON.
	Summary *Record

	limit Limit
	gaps  *Gaps
	// sibling is a result from the same call, which says what these would be like when a selection has none.
	sibling  starlark.Value
	gathered map[string]starlark.Value
}

func (r *Results) with(dims []*series.Dim, items []starlark.Value) *Results {
	return &Results{Dims: dims, Items: items, limit: r.limit, gaps: r.gaps, sibling: r.first()}
}

func firstPresent(items []starlark.Value) starlark.Value {
	for _, item := range items {
		if item != starlark.None {
			return item
		}
	}
	return starlark.None
}

func (r *Results) first() starlark.Value {
	first := firstPresent(r.Items)
	if first == starlark.None && r.sibling != nil {
		return r.sibling
	}
	return first
}

func (r *Results) has(combination int) bool { return r.Items[combination] != starlark.None }

// Type is that of each result.
func (r *Results) Type() string {
	if r.Summary != nil {
		return r.Summary.Kind
	}
	return r.first().Type()
}

func (r *Results) String() string {
	if r.Summary != nil {
		return r.Summary.String()
	}
	return r.Type() + "[" + strings.Join(DimNames(r.Dims), ", ") + "](" + strings.Join(r.PartNames(), ", ") + ")"
}

// HowToShow gives the hint for results that stand alone.
func (*Results) HowToShow() *diag.Message { return ShowInCuadro }

// PartNames lists the fields.
func (r *Results) PartNames() []string {
	if r.Summary != nil {
		return r.Summary.PartNames()
	}
	parts, ok := r.first().(Parts)
	if !ok {
		return nil
	}
	return parts.PartNames()
}

// Part gathers a field from every result, or gives nil.
func (r *Results) Part(name string) (starlark.Value, error) {
	if r.Summary != nil && slices.Contains(r.Summary.PartNames(), name) {
		return r.Summary.Part(name)
	}
	if r.gathered[name] != nil {
		return r.gathered[name], nil
	}
	if firstPresent(r.Items) == starlark.None {
		return r.blankPart(name)
	}
	fields, err := r.fields(name)
	if fields == nil {
		return nil, err
	}
	part, err := r.limit.Stack(r.Dims, fields)
	if err != nil {
		return nil, err
	}
	part = WithGaps(part, r.gaps)
	s, isSeries := part.(Series)
	record, ofMethod := r.first().(*Record)
	if isSeries && ofMethod && r.Type() != "record" && len(s.Dims) == len(r.Dims) {
		s.NoCount = !slices.Contains(record.counts, name)
		part = s
	}
	if r.gathered == nil {
		r.gathered = map[string]starlark.Value{}
	}
	r.gathered[name] = part
	return part, nil
}

// blankPart gives a field of results that are all missing: a series with its usual keys, and no values.
func (r *Results) blankPart(name string) (starlark.Value, error) {
	parts, hasParts := r.first().(Parts)
	if !hasParts {
		return nil, nil
	}
	usual, err := parts.Part(name)
	if usual == nil {
		return nil, err
	}
	s, isSeries := usual.(Series)
	dims := r.Dims
	if isSeries {
		dims = slices.Concat(dims, s.Dims)
	}
	s.Gaps = r.gaps
	return s.Like(series.Missing(dims)), nil
}

// fields gives one field of each result, or nil if none has it.
func (r *Results) fields(name string) ([]starlark.Value, error) {
	fields := slices.Repeat([]starlark.Value{starlark.None}, len(r.Items))
	found := false
	for i, item := range r.Items {
		parts, ok := item.(Parts)
		if !ok {
			continue
		}
		field, err := parts.Part(name)
		if err != nil {
			return nil, During(Place(r.Dims, i), err)
		}
		if field != nil {
			fields[i], found = field, true
		}
	}
	if !found {
		return nil, nil
	}
	return fields, nil
}

// AttrNames lists the fields and methods.
func (r *Results) AttrNames() []string {
	return slices.Concat(r.PartNames(), []string{"dims", "failures", "unused"}, MethodNames(ResultsType), MethodNames(r.first().Type()))
}

// Attr gives a field or a method.
func (r *Results) Attr(name string) (starlark.Value, error) {
	part, err := r.Part(name)
	switch {
	case part != nil || err != nil:
		return part, err
	case name == "dims":
		return NewList(DimNames(r.Dims), FromText), nil
	case name == "failures":
		return r.gaps.failures(r.Dims, r.has), nil
	case name == "unused":
		return unusedDict(r), nil
	}
	return Method(r, name, ResultsType, r.first().Type())
}

// Get gives a field by its name.
func (r *Results) Get(key starlark.Value) (starlark.Value, bool, error) { return getAttr(r, key) }

// Shape gives the dimensions.
func (r *Results) Shape() []*series.Dim { return r.Dims }

// Keep gives the results at some positions of a dimension.
func (r *Results) Keep(axis int, positions []int) Shaped {
	dims := slices.Clone(r.Dims)
	dims[axis] = dims[axis].Select(positions)
	return r.with(dims, series.Pick(r.Items, r.Dims, axis, positions))
}

// Cut gives the results at one position of a dimension or, if it is the only one, that result.
func (r *Results) Cut(axis, position int) starlark.Value {
	items := series.Pick(r.Items, r.Dims, axis, []int{position})
	if len(r.Dims) == 1 {
		return items[0]
	}
	cut := r.with(slices.Delete(slices.Clone(r.Dims), axis, axis+1), items)
	cut.gaps = r.gaps.cut(r.Dims[axis], position)
	return cut
}

// Rekey replaces a dimension by another of the same length.
func (r *Results) Rekey(axis int, dim *series.Dim) Shaped {
	dims := slices.Clone(r.Dims)
	dims[axis] = dim
	rekeyed := r.with(dims, r.Items)
	rekeyed.gaps = r.gaps.rekey(r.Dims, axis, dim)
	return rekeyed
}
