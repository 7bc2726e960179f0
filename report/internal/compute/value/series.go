package value

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
)

// A Series is indexed by its keys, and iterates over its values. It has one dimension or more.
type Series struct {
	*series.Series
	Look
	// Words makes it a series of texts: each value is then the position of its text.
	Words *Words
	// Divisor is the counts that each value was divided by, for as long as the values are only scaled or chosen among.
	Divisor *series.Series
}

// A Look is what a Cuadro knows of a series besides its numbers.
type Look struct {
	Digits  *int     // decimals to show by default; nil for what was computed
	NoCount bool     // rates, means and the like, which do not add up
	Within  []string // shares make a whole within each key of these dimensions, so do not add up over them
	Stub    string   // the head of its keys, if they are a file's first column
	Gaps    *Gaps    // why a method left some values missing
}

// Words are the texts of a series.
type Words struct {
	Texts      []string
	NotNumeric error // says which of them is no number
}

// Counts makes a series of numbers that may be added up.
func Counts(s *series.Series) Series { return Series{Series: s} }

// Rates makes a series of numbers that may not.
func Rates(s *series.Series) Series { return Series{Series: s, Look: Look{NoCount: true}} }

// Like gives other keys and values with the same look.
func (s Series) Like(other *series.Series) Series {
	s.Series, s.Divisor = other, nil
	return s
}

// Computed gives values derived from the series' own, at the same keys.
func (s Series) Computed(values []float64) Series {
	return Series{Series: s.With(values), Look: Look{NoCount: s.NoCount, Within: s.Within, Stub: s.Stub, Gaps: s.Gaps}}
}

// Reduced gives the series or, if it has no dimension left, its one value.
func (s Series) Reduced() starlark.Value {
	if len(s.Dims) == 0 {
		return s.ValueAt(0)
	}
	return s
}

func (Series) Type() string             { return "series" }
func (Series) Freeze()                  {}
func (s Series) Truth() starlark.Bool   { return s.Len() > 0 }
func (Series) Hash() (uint32, error)    { return Immutable{}.Hash() }
func (s Series) Len() int               { return len(s.Values) }
func (Series) HowToShow() *diag.Message { return ShowInCuadro }

// String gives a line for each combination of all dimensions but the last.
func (s Series) String() string {
	const mostLines = 200
	lines := s.Split(len(s.Dims) - 1)
	var out strings.Builder
	for offset := range min(lines.Len(), mostLines) {
		if len(lines.Outer) > 0 {
			out.WriteString("\n  " + series.Combination(lines.Outer, offset) + " | ")
		}
		line := s.Like(lines.At(offset).Own())
		for i, key := range line.Dims[0].Keys {
			if i > 0 {
				out.WriteString(", ")
			}
			out.WriteString(key.String() + ": " + line.ValueAt(i).String())
		}
	}
	if lines.Len() > mostLines {
		fmt.Fprintf(&out, "\n  … %d", lines.Len())
	}
	return "series(" + out.String() + ")"
}

// TextAt gives the text at an offset of a series of texts, or "".
func (s Series) TextAt(offset int) string {
	if s.Words == nil || !s.Has(offset) {
		return ""
	}
	return s.Words.Texts[int(s.Values[offset])]
}

// ValueAt gives the number or text at an offset, or None.
func (s Series) ValueAt(offset int) starlark.Value {
	if s.Words != nil && s.Has(offset) {
		return starlark.String(s.TextAt(offset))
	}
	return FromOptional(s.Values[offset])
}

func (s Series) list() *starlark.List {
	values := make([]starlark.Value, s.Len())
	for i := range values {
		values[i] = s.ValueAt(i)
	}
	return starlark.NewList(values)
}

// Iterate goes over the values.
func (s Series) Iterate() starlark.Iterator { return s.list().Iterate() }

// axisWith gives the dimension that a lone key names: that of ages if it has the key, and otherwise
// the first that has it.
func (s Series) axisWith(key starlark.Value) (axis int, found bool) {
	has := func(dim *series.Dim) bool {
		_, found := Find(dim, key)
		return found
	}
	ages := series.AgeAxis(s.Dims)
	if ages >= 0 && has(s.Dims[ages]) {
		return ages, true
	}
	axis = slices.IndexFunc(s.Dims, has)
	// In a series by age, a number is an age or a year: an age that is absent must not find an area with that code.
	isOnlyACode := axis >= 0 && ages >= 0 && IsNumber(key) && !s.Dims[axis].ByYear()
	if axis < 0 || isOnlyACode {
		return max(ages, 0), false
	}
	return axis, true
}

// Get gives what stands at a key, or at a tuple of keys in the order of the dimensions.
func (s Series) Get(key starlark.Value) (starlark.Value, bool, error) {
	keys, isTuple := key.(starlark.Tuple)
	axis := 0
	if !isTuple {
		keys = starlark.Tuple{key}
		axis, _ = s.axisWith(key)
	}
	if len(keys) > len(s.Dims) {
		names := series.Mention(s.Dims...)
		return nil, false, diag.Faultf("there are %d keys, but the series is only by %s", len(keys), names)
	}
	for _, key := range keys {
		position, err := Row(s.Dims[axis], key)
		if err != nil {
			return nil, false, err
		}
		s = s.slice(axis, position)
	}
	return s.Reduced(), true, nil
}

// CompareSameType makes two series equal if their keys and values are.
func (s Series) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	if op != syntax.EQL && op != syntax.NEQ {
		return false, diag.Messagef("series cannot be compared with %s; compare their values one by one", op)
	}
	t := other.(Series)
	startAlike := func(a, b series.Key) bool { return a.At == b.At && a.Label == b.Label }
	haveSameKeys := func(a, b *series.Dim) bool { return slices.EqualFunc(a.Keys, b.Keys, startAlike) }
	equal := slices.EqualFunc(s.Dims, t.Dims, haveSameKeys)
	for i := 0; equal && i < s.Len(); i++ {
		equal = s.ValueAt(i) == t.ValueAt(i)
	}
	return equal == (op == syntax.EQL), nil
}

// AttrNames lists the fields and methods.
func (s Series) AttrNames() []string {
	return append([]string{"ages", "values", "labels", "dims", "failures"}, MethodNames(s.Type())...)
}

// Attr gives a field or a method.
func (s Series) Attr(name string) (starlark.Value, error) {
	switch name {
	case "values":
		return s.list(), nil
	case "dims":
		return NewList(DimNames(s.Dims), FromText), nil
	case "failures":
		return s.Gaps.failures(s.Dims, s.Has), nil
	case "ages", "labels":
		axis, err := MainAxis("the series", s.Dims)
		if err != nil {
			return nil, diag.Placed(diag.Pos{}, err).WithHint(".keys(dimension) lists the keys of any dimension")
		}
		if name == "ages" {
			return NewList(s.Dims[axis].Keys, fromStart), nil
		}
		return NewList(Map(s.Dims[axis].Keys, series.Key.String), FromText), nil
	}
	return Method(s, name, s.Type())
}

// Shape gives the dimensions.
func (s Series) Shape() []*series.Dim { return s.Dims }

// Keep gives the series at some positions of a dimension.
func (s Series) Keep(axis int, positions []int) Shaped {
	s.Series = s.Select(axis, positions)
	return s
}

// Cut gives the series at one position of a dimension, without that dimension.
func (s Series) Cut(axis, position int) starlark.Value {
	return s.slice(axis, position).Reduced()
}

func (s Series) slice(axis, position int) Series {
	s.Gaps = s.Gaps.cut(s.Dims[axis], position)
	s.Divisor = s.divisorAt(s.Dims[axis], position)
	s.Series = s.Slice(axis, position).Own()
	return s
}

// divisorAt gives the divisor of the values at one key of a dimension.
func (s Series) divisorAt(dim *series.Dim, position int) *series.Series {
	if s.Divisor == nil {
		return nil
	}
	axis := FindAxis(s.Divisor.Dims, dim.Called())
	if axis < 0 {
		return s.Divisor
	}
	own, found := s.Divisor.Dims[axis].Find(dim.Keys[position])
	if !found {
		return nil
	}
	return s.Divisor.Slice(axis, own).Own()
}

// Rekey replaces a dimension by another of the same length.
func (s Series) Rekey(axis int, dim *series.Dim) Shaped {
	s.Gaps = s.Gaps.rekey(s.Dims, axis, dim)
	return s.Like(s.WithDim(axis, dim))
}

// ToSeries reads a series of numbers, or a dict of them by key. A dict of series gains their
// dimensions.
func (l Limit) ToSeries(name string, v starlark.Value) (Series, error) {
	switch v := v.(type) {
	case Series:
		if v.Words != nil {
			return Series{}, v.Words.NotNumeric
		}
		return v, nil
	case *starlark.Dict:
		return l.fromDict(name, v.Items())
	}
	if IsList(v) {
		return Series{}, diag.Faultf("%s must be a series, not a list", name).
			WithHint("give it its ages: series(ages, values)")
	}
	return Series{}, WrongType(name, diag.Messagef("a series"), v)
}

func (l Limit) fromDict(name string, pairs []starlark.Tuple) (Series, error) {
	type entry struct {
		key   series.Key
		value starlark.Value
	}
	entries := make([]entry, len(pairs))
	for i, pair := range pairs {
		key, err := Key("key", pair[0])
		if err != nil {
			return Series{}, err
		}
		entries[i] = entry{key, pair[1]}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return series.Compare(a.key, b.key) })
	keys := Map(entries, func(e entry) series.Key { return e.key })
	label.MarkUnknownAges(keys)
	dim := series.NewDim(keys)
	_, err := CheckKeys(dim)
	if err != nil {
		return Series{}, err
	}
	return l.FromValues(name, dim, Map(entries, func(e entry) starlark.Value { return e.value }))
}

// FromValues makes a series from a number, None or a series for each key of a dimension, which
// comes last.
func (l Limit) FromValues(name string, dim *series.Dim, values []starlark.Value) (Series, error) {
	if !slices.ContainsFunc(values, IsSeries) {
		numbers, err := Each(name+"[...]", values, Optional)
		return Counts(dim.Series(numbers)), err
	}
	stacked, err := l.stackSeries([]*series.Dim{dim}, values)
	if err != nil {
		return Series{}, err
	}
	order := make([]int, len(stacked.Dims))
	for i := range order {
		order[i] = (i + 1) % len(order)
	}
	return stacked.Like(stacked.Transpose(order)), nil
}
