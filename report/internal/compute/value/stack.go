package value

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
)

// Stack makes one value of an item for each combination of the outer dimensions, which come first.
// Numbers, texts and series give a series; lists give a list of what their members give; anything
// else gives [Results]. An item that is None is missing, and if all are, so is the whole.
func (l Limit) Stack(outer []*series.Dim, items []starlark.Value) (starlark.Value, error) {
	first := firstPresent(items)
	for _, item := range items {
		if item != starlark.None && family(item) != family(first) {
			return nil, diag.Messagef("a %s and a %s cannot be stacked together", first.Type(), item.Type())
		}
	}
	switch first.(type) {
	case starlark.NoneType:
		return first, nil
	case starlark.Int, starlark.Float, Series:
		return l.stackSeries(outer, items)
	case starlark.String:
		return stackTexts(outer, items), nil
	case *starlark.List, starlark.Tuple:
		return l.stackLists(outer, items)
	}
	return l.stackResults(outer, items)
}

// family is what the items of one stack must share.
func family(v starlark.Value) string {
	switch v.(type) {
	case starlark.Int, starlark.Float:
		return Series{}.Type()
	case starlark.Tuple:
		return "list"
	}
	return v.Type()
}

// joinOuter checks that the outer dimensions can stand before the items' own, and that all of them
// are within the limit. Only the items' own ages stay the ones that methods work along.
func (l Limit) joinOuter(outer, inner []*series.Dim) ([]*series.Dim, error) {
	outer = slices.Clone(outer)
	for axis, dim := range outer {
		if dim.ByAge && series.AgeAxis(inner) >= 0 {
			outer[axis] = dim.With(dim.Keys)
			outer[axis].ByAge = false
		}
		hasItsName := func(other *series.Dim) bool { return series.SameName(other.Name, dim.Name) }
		if dim.Name != "" && slices.ContainsFunc(inner, hasItsName) {
			return nil, diag.Faultf("there is already a dimension %s", dim.Name).
				WithHint(`.rename(dimension, "name") gives one another name`)
		}
	}
	return outer, l.Admit(slices.Concat(outer, inner))
}

func (l Limit) stackSeries(outer []*series.Dim, items []starlark.Value) (Series, error) {
	if !slices.ContainsFunc(items, IsSeries) {
		numbers, err := Each("each value", items, Optional)
		return Counts(&series.Series{Dims: outer, Values: numbers}), err
	}
	all := make([]*series.Series, len(items))
	shapes := make([][]*series.Dim, len(items))
	var looks []Look
	for i, item := range items {
		s, isSeries := item.(Series)
		var err error
		if isSeries {
			s, err = l.ToSeries("", s)
			looks = append(looks, s.Look)
		} else {
			s.Series = series.Number(0)
			s.Values[0], err = Optional("each value", item)
		}
		if err != nil {
			return Series{}, err
		}
		all[i], shapes[i] = s.Series, s.Dims
	}
	alignment, err := series.Align(series.Union, shapes...)
	if err != nil {
		return Series{}, err
	}
	outer, err = l.joinOuter(outer, alignment.Dims)
	if err != nil {
		return Series{}, err
	}
	stacked := Series{Series: alignment.Stack(outer, all), Look: commonLook(looks)}
	stacked.Gaps = stackGaps(stacked.Dims, len(outer), items)
	return stacked, nil
}

func commonLook(looks []Look) Look {
	common := looks[0]
	for _, look := range looks[1:] {
		common.NoCount = common.NoCount || look.NoCount
		if look.Digits == nil || common.Digits != nil && *look.Digits > *common.Digits {
			common.Digits = look.Digits
		}
	}
	return common
}

func stackTexts(outer []*series.Dim, items []starlark.Value) Series {
	words := &Words{NotNumeric: diag.Messagef("the series holds text, not numbers")}
	values := make([]float64, len(items))
	for i, item := range items {
		text, isText := starlark.AsString(item)
		values[i] = math.NaN()
		if isText {
			values[i] = float64(len(words.Texts))
			words.Texts = append(words.Texts, text)
		}
	}
	return Series{Series: &series.Series{Dims: outer, Values: values}, Words: words}
}

// stackLists stacks the first members, then the second, and so on. A shorter list is missing at its end.
func (l Limit) stackLists(outer []*series.Dim, items []starlark.Value) (starlark.Value, error) {
	var stacked []starlark.Value
	for n := 0; ; n++ {
		members := slices.Repeat([]starlark.Value{starlark.None}, len(items))
		ended := true
		for i, item := range items {
			list, isList := item.(starlark.Indexable)
			if isList && n < list.Len() {
				members[i], ended = list.Index(n), false
			}
		}
		if ended {
			return starlark.NewList(stacked), nil
		}
		// A list within a list may be the outer list itself, so going into it might never end.
		if slices.ContainsFunc(members, IsList) {
			return &Results{Dims: outer, Items: items, limit: l}, nil
		}
		member, err := l.Stack(outer, members)
		if err != nil {
			return nil, err
		}
		stacked = append(stacked, member)
	}
}

func (l Limit) stackResults(outer []*series.Dim, items []starlark.Value) (starlark.Value, error) {
	shapes := make([][]*series.Dim, len(items))
	for i, item := range items {
		inner, isResults := item.(*Results)
		if isResults {
			shapes[i] = inner.Dims
		}
	}
	alignment, err := series.Align(series.Union, shapes...)
	if err != nil || len(alignment.Dims) == 0 {
		return &Results{Dims: outer, Items: items, limit: l}, err
	}
	outer, err = l.joinOuter(outer, alignment.Dims)
	if err != nil {
		return nil, err
	}
	var flat []starlark.Value
	for i, item := range items {
		own := []starlark.Value{item}
		inner, isResults := item.(*Results)
		if isResults {
			own = inner.Items
		}
		for _, offset := range alignment.Offsets(i) {
			if offset < 0 {
				flat = append(flat, starlark.None)
			} else {
				flat = append(flat, own[offset])
			}
		}
	}
	dims := slices.Concat(outer, alignment.Dims)
	return &Results{Dims: dims, Items: flat, limit: l, gaps: stackGaps(dims, len(outer), items)}, nil
}
