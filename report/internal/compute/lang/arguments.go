package lang

import (
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/demog"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/series"
)

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func toNumber(name string, value starlark.Value) float64 {
	x, ok := starlark.AsFloat(value)
	if !ok {
		wrongType(name, "a number", value)
	}
	if !finite(x) {
		fail("%s is too large to compute with", name)
	}
	return x
}

// toOptional reads a number, or None as a missing one.
func toOptional(name string, value starlark.Value) float64 {
	if value == starlark.None {
		return math.NaN()
	}
	return toNumber(name, value)
}

func fromOptional(x float64) starlark.Value {
	if math.IsNaN(x) {
		return starlark.None
	}
	return starlark.Float(x + 0)
}

func isNumber(value starlark.Value) bool {
	_, ok := starlark.AsFloat(value)
	return ok
}

func toText(name string, value starlark.Value) string {
	if markup, ok := value.(Markdown); ok {
		value = starlark.String(markup)
	}
	text, ok := starlark.AsString(value)
	if !ok {
		wrongType(name, "a string", value)
	}
	return norm.NFC.String(text)
}

// isList tells a list, a tuple or a range from the other values that can be iterated.
func isList(value starlark.Value) bool {
	_, indexable := value.(starlark.Indexable)
	_, iterable := value.(starlark.Iterable)
	return indexable && iterable
}

// toList gives the members of a list, or the values of a series.
func toList(name string, value starlark.Value) []starlark.Value {
	if _, isSeries := value.(Series); !isSeries && !isList(value) {
		wrongType(name, "a list", value)
	}
	return slices.Collect(starlark.Elements(value.(starlark.Iterable)))
}

func mapList[A, B any](items []A, convert func(A) B) []B {
	out := make([]B, len(items))
	for i, item := range items {
		out[i] = convert(item)
	}
	return out
}

func toNumbers(name string, value starlark.Value) []float64 {
	return mapList(toList(name, value), func(item starlark.Value) float64 { return toNumber("each of "+name, item) })
}

// toOptionals is toNumbers for a list in which None is a missing number.
func toOptionals(name string, value starlark.Value) []float64 {
	return mapList(toList(name, value), func(item starlark.Value) float64 { return toOptional("each of "+name, item) })
}

// toKey reads an age, an age label or any other label.
func toKey(value starlark.Value) series.Key {
	label, isText := starlark.AsString(value)
	if !isText {
		return series.Exact(toNumber("an age", value))
	}
	if label == "" {
		fail("a row's label cannot be empty")
	}
	if key, ok := series.ParseAge(label); ok {
		return key
	}
	return series.Labelled(norm.NFC.String(label))
}

func fromKey(key series.Key) starlark.Value {
	if key.Label != "" {
		return starlark.String(key.Label)
	}
	return wholeOrFloat(key.Age)
}

func wholeOrFloat(x float64) starlark.Value {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return starlark.MakeInt64(int64(x))
	}
	return starlark.Float(x)
}

func toDict(name string, value starlark.Value) []starlark.Tuple {
	dict, ok := value.(*starlark.Dict)
	if !ok {
		wrongType(name, "a dict", value)
	}
	return dict.Items()
}

// toSeries reads a series of numbers, or a dict of them by age.
func toSeries(name string, value starlark.Value) *series.Series {
	switch value := value.(type) {
	case Series:
		if value.Texts != nil {
			check(value.NotNumeric)
		}
		return value.Series
	case *starlark.Dict:
		items := value.Items()
		slices.SortStableFunc(items, func(a, b starlark.Tuple) int { return series.CompareAges(toKey(a[0]), toKey(b[0])) })
		s := series.New(mapList(items, func(item starlark.Tuple) series.Key { return toKey(item[0]) }),
			mapList(items, func(item starlark.Tuple) float64 { return toOptional("each value of "+name, item[1]) }))
		checkKeys(s.Index)
		return s
	}
	if isList(value) {
		failWithHint("give it its ages: series(ages, values)", "%s must be a series, not a list", name)
	}
	wrongType(name, "a series", value)
	return nil
}

// checkKeys fails on keys that cannot be used, and gives the gaps among them.
func checkKeys(index *series.Index) (gaps []string) {
	for _, flaw := range index.Flaws() {
		if !flaw.Gap {
			fail("%s", flaw.Message)
		}
		gaps = append(gaps, flaw.Message)
	}
	return gaps
}

// toAges converts a series for demog, which takes neither labels nor missing values.
func toAges(name string, s *series.Series) demog.Series {
	out := demog.Series{Ages: make([]float64, len(s.Keys)), Values: s.Values}
	for i, key := range s.Keys {
		if key.Label != "" {
			failWithHint("keep only its ages with .between(first, last)", "%s has the row %q, which is not an age", name, key.Label)
		}
		if math.IsNaN(s.Values[i]) {
			failWithHint("choose the ages that have values with .between(first, last) or .present()", "%s has no value at age %s", name, key)
		}
		out.Ages[i] = key.Age
	}
	return out
}

func keyed(s demog.Series, key func(age float64) series.Key) Series {
	return Series{series.New(mapList(s.Ages, key), s.Values)}
}

func exactAges(s demog.Series) Series { return keyed(s, series.Exact) }

func fiveYearGroups(s demog.Series) Series {
	return keyed(s, func(age float64) series.Key { return series.Group(age, 5) })
}

// keyedLike gives a result the groups that an argument has at the same ages.
func keyedLike(s demog.Series, model *series.Series) Series {
	return keyed(s, func(age float64) series.Key {
		if i, found := model.Find(series.ID{Age: age}); found {
			return model.Keys[i]
		}
		return series.Exact(age)
	})
}

func (c *call) number(name string) float64        { return toNumber(name, c.value(name)) }
func (c *call) numbers(name string) []float64     { return toNumbers(name, c.value(name)) }
func (c *call) series(name string) *series.Series { return toSeries(name, c.value(name)) }
func (c *call) ages(name string) demog.Series     { return toAges(name, c.series(name)) }

// numberOrZero is for the options of demog that take zero as not given.
func (c *call) numberOrZero(name string) float64 {
	if !c.has(name) {
		return 0
	}
	x := c.number(name)
	if x <= 0 {
		fail("%s is %v; it must be above zero", name, x)
	}
	return x
}

// sparse reads an optional series, whose missing values are simply not given.
func (c *call) sparse(name string) demog.Series {
	if !c.has(name) {
		return demog.Series{}
	}
	s := c.series(name)
	return toAges(name, s.Filter(s.Has))
}

func toInteger(name string, value starlark.Value, low, high int) int {
	x := toNumber(name, value)
	if x != math.Trunc(x) || x < float64(low) || x > float64(high) {
		fail("%s is %v; it must be a whole number from %d to %d", name, x, low, high)
	}
	return int(x)
}

func (c *call) digits() int {
	return toInteger("digits", c.value("digits"), -numfmt.MaxDigits, numfmt.MaxDigits)
}

// text gives "" for a string that was not given.
func (c *call) text(name string) string {
	if c.value(name) == starlark.None {
		return ""
	}
	return toText(name, c.value(name))
}

// texts reads one string or a list of them.
func (c *call) texts(name string) []string {
	if !c.has(name) {
		return nil
	}
	if !isList(c.value(name)) {
		return []string{c.text(name)}
	}
	return mapList(toList(name, c.value(name)), func(item starlark.Value) string { return toText("each of "+name, item) })
}

func (c *call) flag(name string) bool {
	value, ok := c.value(name).(starlark.Bool)
	if !ok {
		wrongType(name, "True or False", c.value(name))
	}
	return bool(value)
}

// spanishChoices lets a hint name the English word for a Spanish one.
var spanishChoices = map[string]string{"oeste": "west", "norte": "north", "este": "east", "sur": "south", "hombres": "male", "masculino": "male",
	"mujeres": "female", "femenino": "female", "ambos": "both", "madre": "mother", "padre": "father"}

// choice gives the position of the argument among the choices, in which _ may stand for -.
func choice[T ~int](c *call, name string, choices ...string) T {
	given := c.text(name)
	i := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, strings.ReplaceAll(given, "_", "-")) })
	if i < 0 {
		choices = slices.DeleteFunc(slices.Clone(choices), func(choice string) bool { return choice == "" })
		hint := diag.DidYouMean(given, choices)
		if english := spanishChoices[diag.Fold(given)]; slices.Contains(choices, english) {
			hint = `did you mean "` + english + `"?`
		}
		failWithHint(hint, "%s is %q; the choices are %s", name, given, strings.Join(choices, ", "))
	}
	return T(i)
}

func (c *call) sex() demog.Sex { return choice[demog.Sex](c, "sex", "both", "male", "female") }

func (c *call) family() demog.Family {
	return choice[demog.Family](c, "family", "west", "north", "east", "south")
}

func (c *call) pattern() demog.Pattern {
	return choice[demog.Pattern](c, "family", "general", "latin-american", "chilean", "south-asian", "far-eastern")
}

// realFunction reads a casebook's function of one number.
func (c *call) realFunction(name string) func(float64) float64 {
	f, ok := c.value(name).(starlark.Callable)
	if !ok {
		wrongType(name, "a function", c.value(name))
	}
	return func(x float64) float64 {
		return toOptional("the result of "+name, must(starlark.Call(c.thread, f, starlark.Tuple{starlark.Float(x)}, nil)))
	}
}
