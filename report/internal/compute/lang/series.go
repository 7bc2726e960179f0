package lang

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/series"
)

// A Series is indexed by age, and iterates over its values.
type Series struct{ *series.Series }

func (Series) Type() string           { return "series" }
func (Series) Freeze()                {}
func (s Series) Truth() starlark.Bool { return s.Len() > 0 }
func (Series) Hash() (uint32, error)  { return immutable{}.Hash() }
func (s Series) Len() int             { return len(s.Keys) }

func (s Series) String() string {
	rows := make([]string, s.Len())
	for i, key := range s.Keys {
		rows[i] = key.String() + ": " + s.at(i).String()
	}
	return "series(" + strings.Join(rows, ", ") + ")"
}

func (s Series) at(i int) starlark.Value {
	if s.Texts != nil && s.Has(i) {
		return starlark.String(s.Texts[i])
	}
	return fromOptional(s.Values[i])
}

func (s Series) list() *starlark.List {
	values := make([]starlark.Value, s.Len())
	for i := range values {
		values[i] = s.at(i)
	}
	return starlark.NewList(values)
}

// Iterate goes over the values.
func (s Series) Iterate() starlark.Iterator { return s.list().Iterate() }

// find takes a string as a label first, and then as an age group.
func find(index *series.Index, value starlark.Value) (int, bool) {
	if label, ok := starlark.AsString(value); ok && label != "" {
		if i, found := index.Find(series.ID{Label: label}); found {
			return i, true
		}
	}
	key := toKey(value)
	i, found := index.Find(key.ID)
	return i, found && (!key.IsGroup() || !index.Keys[i].IsGroup() || index.Keys[i] == key)
}

func mustFind(index *series.Index, value starlark.Value) int {
	i, found := find(index, value)
	if !found {
		hint := "it has " + series.Describe(index.Keys)
		if label, ok := starlark.AsString(value); ok {
			hint = cmp.Or(diag.DidYouMean(label, mapList(index.Keys, series.Key.String)), hint)
		}
		failWithHint(hint, "the series has no row %s", value)
	}
	return i
}

// Get gives the value at an age, which is None if it is missing.
func (s Series) Get(key starlark.Value) (starlark.Value, bool, error) {
	value, err := attempt(func() starlark.Value { return s.at(mustFind(s.Index, key)) })
	return value, err == nil, err
}

// CompareSameType makes two series equal if their rows and values are.
func (s Series) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	if op != syntax.EQL && op != syntax.NEQ {
		return false, fmt.Errorf("series cannot be compared with %s; compare their values one by one", op)
	}
	t := other.(Series)
	equal := slices.EqualFunc(s.Keys, t.Keys, func(a, b series.Key) bool { return a.ID == b.ID }) &&
		slices.Compare(s.Values, t.Values) == 0 && slices.Equal(s.Texts, t.Texts)
	return equal == (op == syntax.EQL), nil
}

var arithmetic = map[syntax.Token]func(a, b float64) float64{
	syntax.PLUS:  func(a, b float64) float64 { return a + b },
	syntax.MINUS: func(a, b float64) float64 { return a - b },
	syntax.STAR:  func(a, b float64) float64 { return a * b },
	syntax.SLASH: func(a, b float64) float64 {
		if b == 0 {
			fail("division by zero")
		}
		return a / b
	},
}

// Binary does arithmetic with a number or with a series of the same ages.
func (s Series) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	return attempt(func() starlark.Value {
		if op == syntax.IN && side == starlark.Right {
			_, found := find(s.Index, other)
			return starlark.Bool(found)
		}
		left, right := starlark.Value(s), other
		if side == starlark.Right {
			left, right = right, left
		}
		if arithmetic[op] == nil {
			return nil
		}
		return combine(left, right, arithmetic[op])
	})
}

// Unary negates the values.
func (s Series) Unary(op syntax.Token) (starlark.Value, error) {
	switch op {
	case syntax.MINUS:
		return s.Binary(syntax.STAR, starlark.Float(-1), starlark.Left)
	case syntax.PLUS:
		return s, nil
	}
	return nil, nil
}

// mapSeries applies f to each value that is present, and names the age if it fails.
func mapSeries(s *series.Series, f func(i int, x float64) float64) Series {
	values, i := slices.Clone(s.Values), 0
	_, err := attempt(func() starlark.Value {
		for ; i < len(values); i++ {
			if s.Has(i) {
				values[i] = bounded(f(i, values[i]))
			}
		}
		return nil
	})
	if err != nil {
		placed := diag.Placed(diag.Pos{}, err)
		placed.Message = fmt.Sprintf("at age %s: %s", s.Keys[i], placed.Message)
		if s.Keys[i].Label != "" {
			placed.Message = "in the row " + strings.TrimPrefix(placed.Message, "at age ")
		}
		check(placed)
	}
	return Series{s.With(values)}
}

func bounded(x float64) float64 {
	if math.IsInf(x, 0) {
		fail("the result is too large to be a number")
	}
	return x
}

// elementwise applies f to a number, or to each number of a series or a list.
func elementwise(name string, value starlark.Value, f func(float64) float64) starlark.Value {
	if _, ok := value.(Series); ok {
		return mapSeries(toSeries(name, value), func(_ int, x float64) float64 { return f(x) })
	}
	if isList(value) {
		return starlark.NewList(mapList(toNumbers(name, value), func(x float64) starlark.Value { return fromOptional(bounded(f(x))) }))
	}
	return fromOptional(bounded(f(toNumber(name, value))))
}

// combine applies f to two numbers or series. A missing value stays missing.
func combine(left, right starlark.Value, f func(a, b float64) float64) starlark.Value {
	const name = "each side of the operation"
	_, leftSeries := left.(Series)
	_, rightSeries := right.(Series)
	switch {
	case leftSeries && rightSeries:
		a := toSeries(name, left)
		index, others, err := series.Align(a, toSeries(name, right))
		check(err)
		return mapSeries(&series.Series{Index: index, Values: a.Values}, func(i int, x float64) float64 { return f(x, others[i]) })
	case rightSeries:
		a := toNumber(name, left)
		return elementwise(name, right, func(b float64) float64 { return f(a, b) })
	}
	b := toNumber(name, right)
	return elementwise(name, left, func(a float64) float64 { return f(a, b) })
}

// AttrNames lists the fields and methods.
func (s Series) AttrNames() []string {
	return append([]string{"ages", "values", "labels"}, mapList(s.methods(), function.name)...)
}

// Attr gives a field or a method.
func (s Series) Attr(name string) (starlark.Value, error) {
	switch name {
	case "ages":
		return starlark.NewList(mapList(s.Keys, fromKey)), nil
	case "values":
		return s.list(), nil
	case "labels":
		return starlark.NewList(mapList(s.Keys, func(k series.Key) starlark.Value { return starlark.String(k.String()) })), nil
	}
	return method(s, s.methods(), name)
}

func (s Series) methods() []function {
	return []function{
		{"at(ages)", func(c *call) starlark.Value {
			if ages := c.value("ages"); isNumber(ages) {
				return s.at(mustFind(s.Index, ages))
			}
			picked := s.Select(mapList(toList("ages", c.value("ages")), func(age starlark.Value) int { return mustFind(s.Index, age) }))
			checkKeys(picked.Index)
			return Series{picked}
		}},
		{"between(first, last)", func(c *call) starlark.Value {
			first, last := c.number("first"), c.number("last")
			for _, key := range s.Keys {
				end := key.Age + key.Width
				if key.Age < first && (first < end || key.Open) || key.Age < last && last < end-1 {
					c.warn(fmt.Sprintf("the ages %v to %v cut through the group %s; a group counts whole if its first age is among them, and otherwise not at all", first, last, key))
				}
			}
			picked := s.Filter(func(i int) bool { return s.Keys[i].Label == "" && s.Keys[i].Age >= first && s.Keys[i].Age <= last })
			if len(picked.Keys) == 0 {
				failWithHint("it has "+series.Describe(s.Keys), "the series has no age from %v to %v", first, last)
			}
			return Series{picked}
		}},
		{"shift(years)", func(c *call) starlark.Value {
			years := c.number("years")
			return s.rekeyed(mapList(s.Keys, func(key series.Key) series.Key {
				if key.Label != "" {
					fail("the row %q is not an age, so it cannot move", key.Label)
				}
				key.Age = numfmt.Round(bounded(key.Age+years), 9)
				return key
			}))
		}},
		{"present()", func(*call) starlark.Value { return Series{s.Filter(s.Has)} }},
		{"merge(other)", func(c *call) starlark.Value { return merge(toSeries("the series", s), c.series("other")) }},
		{"rekey(ages)", func(c *call) starlark.Value {
			keys := c.keys("ages")
			if len(keys) != s.Len() {
				fail("the series has %d values, but there are %d ages", s.Len(), len(keys))
			}
			return s.rekeyed(keys)
		}},
		{"grouped(ages=5, open=)", s.grouped},
	}
}

func (s Series) rekeyed(keys []series.Key) Series {
	moved := *s.Series
	moved.Index = &series.Index{Keys: keys}
	checkKeys(moved.Index)
	return Series{&moved}
}

func merge(a, b *series.Series) Series {
	index := series.Union(a.Index, b.Index)
	checkKeys(index)
	values := mapList(index.Keys, func(key series.Key) float64 {
		if i, found := b.Find(key.ID); found && b.Has(i) {
			return b.Values[i]
		}
		if i, found := a.Find(key.ID); found {
			return a.Values[i]
		}
		return math.NaN()
	})
	return Series{&series.Series{Index: index, Values: values, Digits: series.Unknown}}
}

func (s Series) grouped(c *call) starlark.Value {
	numbers := toSeries("the series", s)
	if s.Len() == 0 {
		fail("the series is empty")
	}
	last := s.Keys[s.Len()-1].Age
	if c.has("open") {
		last = c.number("open")
	}
	var starts []float64
	switch ages := c.value("ages"); {
	case isList(ages):
		starts = c.numbers("ages")
	case isNumber(ages), ages == starlark.String("abridged"):
		width := 5.0
		if isNumber(ages) {
			width = float64(toInteger("the width", ages, 1, series.MaxAge))
		}
		for age := s.Keys[0].Age; age <= last && len(starts) < s.Len(); age = (math.Floor(age/width) + 1) * width {
			if starts = append(starts, age); age == 0 && !isNumber(ages) {
				starts = append(starts, 1)
			}
		}
	default:
		wrongType("ages", `a width, a list of first ages or "abridged"`, ages)
	}
	if c.has("open") {
		starts = append(slices.DeleteFunc(starts, func(age float64) bool { return age >= last }), last)
	}
	return Series{must(numbers.Grouped(starts, c.has("open")))}
}

// keys reads a list of ages or labels.
func (c *call) keys(name string) []series.Key {
	keys := mapList(toList(name, c.value(name)), toKey)
	series.Settle(keys)
	return keys
}

func seriesFunctions() []function {
	return []function{{"series(ages, values=, width=, open=False)", func(c *call) starlark.Value {
		var s *series.Series
		if c.has("values") {
			s = series.New(c.keys("ages"), mapList(toList("values", c.value("values")), func(v starlark.Value) float64 { return toOptional("each value", v) }))
		} else {
			given := c.series("ages")
			s = series.New(slices.Clone(given.Keys), given.Values)
		}
		if len(s.Keys) != len(s.Values) {
			fail("there are %d ages but %d values", len(s.Keys), len(s.Values))
		}
		for i, key := range s.Keys {
			if key.Label == "" && c.has("width") {
				s.Keys[i] = series.Group(key.Age, c.numberOrZero("width"))
			}
		}
		if last := len(s.Keys) - 1; c.flag("open") && last >= 0 && s.Keys[last].Label == "" {
			s.Keys[last] = series.OpenGroup(s.Keys[last].Age)
			series.Settle(s.Keys)
		}
		c.warn(checkKeys(s.Index)...)
		return Series{s}
	}}}
}
