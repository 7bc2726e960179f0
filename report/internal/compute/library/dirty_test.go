package library_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/compute/reference"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// eachMethod gives the calls of every function that takes a series by age or year, and repeats over the rest.
func eachMethod(t *testing.T, test func(t *testing.T, f *bind.Function, calls []call)) {
	entries := reference.Entries("en")
	for _, f := range library.Functions() {
		if !f.Repeats() || !slices.ContainsFunc(f.Arguments(), func(a bind.Argument) bool { return a.TakesSeries }) {
			continue
		}
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			entry := entries[slices.IndexFunc(entries, func(e reference.Entry) bool { return e.Name == f.Name })]
			test(t, f, callsOf(t, f, entry))
		})
	}
}

func TestEverySeriesIsDeclaredAndTried(t *testing.T) {
	eachMethod(t, func(t *testing.T, f *bind.Function, calls []call) {
		for _, argument := range f.Arguments() {
			isGiven := func(c call) bool { return value.IsSeries(c.arguments[argument.Name]) }
			isTried := slices.ContainsFunc(calls, isGiven)
			switch {
			case !argument.Quantity.IsKnown():
				t.Errorf("%s is declared as %q, which is no quantity", argument.Name, argument.Quantity)
			case !argument.TakesSeries:
			case isTried && argument.Quantity == bind.Undeclared:
				t.Errorf("%s takes a series, so its tag must say what it is", argument.Name)
			case !isTried && argument.Quantity.IsData():
				t.Errorf("no call in the example or in testdata gives %s a series", argument.Name)
			}
		}
	})
}

func TestEveryValueMovesTheResultOrIsTold(t *testing.T) {
	eachMethod(t, func(t *testing.T, _ *bind.Function, calls []call) {
		for _, clean := range calls {
			for _, office := range offices {
				random := rand.New(rand.NewPCG(26, uint64(len(office.name))))
				checkEveryValue(t, office.name, office.supply(clean, random), random)
			}
		}
	})
}

// checkEveryValue changes each value of a call in turn. A call may be refused, but not accepted with a value ignored.
func checkEveryValue(t *testing.T, kind string, c call, random *rand.Rand) {
	const mostValues = 25 // of a long series, which are drawn at random
	before := c.run()
	if before.err != nil {
		return
	}
	for _, argument := range c.data() {
		s := c.series(argument.Name)
		var ignored []string
		failureAt := value.GapsOf(before.result).Over(s.Dims)
		offsets := random.Perm(s.Len())
		for _, offset := range offsets[:min(len(offsets), mostValues)] {
			keys := keysAt(s, offset)
			hasFailed := failureAt(offset) != nil // and so was told
			if !s.Has(offset) || hasFailed || slices.ContainsFunc(keys, series.Key.IsTotal) || before.tells(argument.Name, keys) {
				continue
			}
			values := slices.Clone(s.Values)
			values[offset] = nudged(values[offset], argument.Quantity, random)
			after := c.with(argument.Name, s.Like(s.With(values))).run()
			if after.json == before.json && !after.tells(argument.Name, keys) {
				ignored = append(ignored, series.Combination(s.Dims, offset))
			}
		}
		if ignored != nil {
			slices.Sort(ignored)
			t.Errorf("%s: %s is ignored in silence at %s", kind, argument.Name, strings.Join(ignored, "; "))
		}
	}
}

func keysAt(s value.Series, offset int) (keys []series.Key) {
	for axis, position := range series.Positions(s.Dims, offset) {
		keys = append(keys, s.Dims[axis].Keys[position])
	}
	return keys
}

func nudged(x float64, quantity bind.Quantity, random *rand.Rand) float64 {
	switch {
	case x != 0:
		return x * (1 - 0.002*(1+random.Float64()))
	case quantity.IsCount():
		return 1
	}
	return 1e-4
}

// tells says whether a reply names one of some keys of an argument as unused, in its result or in a warning.
func (r reply) tells(argument string, keys []series.Key) bool {
	for _, unused := range value.UnusedBy(r.result) {
		if unused.Argument == argument && slices.ContainsFunc(keys, func(key series.Key) bool { return slices.Contains(unused.Keys, key) }) {
			return true
		}
	}
	for warning := range strings.Lines(r.warnings) {
		namesKey := func(key series.Key) bool { return strings.Contains(warning, " "+key.String()) }
		isListed := slices.ContainsFunc(keys, namesKey) || strings.Contains(warning, "…")
		if strings.Contains(warning, "not used") && isListed {
			return true
		}
	}
	return false
}

func TestOneBadAreaStopsOnlyItself(t *testing.T) {
	areas := series.NewDim([]series.Key{series.Labelled("Buena"), series.Labelled("Vacía"), series.Labelled("Mala")}).Named("área")
	eachMethod(t, func(t *testing.T, _ *bind.Function, calls []call) {
		for _, alone := range calls {
			if alone.data() == nil {
				continue
			}
			together := alone
			for _, argument := range alone.data() {
				s := alone.series(argument.Name)
				codes := s.Like(s.With(slices.Repeat([]float64{-9}, s.Len())))
				stacked, err := limit.Stack([]*series.Dim{areas}, []starlark.Value{s, s.Like(series.Missing(s.Dims)), codes})
				if err != nil {
					t.Fatal(err)
				}
				together = together.with(argument.Name, stacked)
			}
			checkAreas(t, alone.run(), together.run())
		}
	})
}

func checkAreas(t *testing.T, alone, together reply) {
	if together.err != nil {
		t.Fatal(together.err)
	}
	results, hasAreas := together.result.(value.Shaped)
	if !hasAreas {
		return // a list, each of whose members has them
	}
	good, _ := value.JSON(results.Cut(value.FindAxis(results.Shape(), "área"), 0))
	if string(good) != alone.json {
		t.Errorf("beside bad areas, a good one gives\n%.300s\nand alone\n%.300s", good, alone.json)
	}
	for _, area := range []string{"área=Vacía", "área=Mala"} {
		if !strings.Contains(together.warnings, area) {
			t.Errorf("no warning names %s:\n%s", area, together.warnings)
		}
	}
}

// An office changes a clean call into one with data as they are really supplied.
type office struct {
	name   string
	supply func(c call, random *rand.Rand) call
}

var offices = []office{
	{"clean", func(c call, _ *rand.Rand) call { return c }},
	{"single ages", byAge(singleAges)},
	{"open at 65", byAge(openAt65)},
	{"open at 100", byAge(upTo100)},
	{"from birth", byAge(fromBirth)},
	{"an unknown age", byAge(withRow(series.Labelled("Ignorada")))},
	{"the code 999", byAge(withRow(series.Labelled("999")))},
	{"an unknown sex", withUnknownSex},
	{"an empty cell", withEmptyCell},
	{"a handful of cases", scaled(func(x, total float64, q bind.Quantity) float64 {
		if q.AddsOverTime() {
			return math.Round(x * 30 / total)
		}
		return x
	})},
	{"low rates", scaled(func(x, _ float64, q bind.Quantity) float64 {
		if q == bind.Rate || q == bind.Events {
			return x / 5
		}
		return x
	})},
	{"9.7 years apart", apart(9.7)},
	{"15 years apart", apart(15)},
}

type reshaping func(line *series.Series, quantity bind.Quantity) *series.Series

// byAge reshapes every argument that is by age alone, with its ages as groups.
func byAge(reshape reshaping) func(call, *rand.Rand) call {
	return func(c call, _ *rand.Rand) call {
		for _, argument := range c.data() {
			s := c.series(argument.Name)
			if len(s.Dims) != 1 || !s.Dims[0].ByAge || slices.ContainsFunc(s.Dims[0].Keys, series.Key.IsLabel) {
				continue
			}
			groups, err := s.Dims[0].AsGroups(false)
			if err == nil {
				c = c.with(argument.Name, s.Like(reshape(s.WithDim(0, groups), argument.Quantity)))
			}
		}
		return c
	}
}

func singleAges(line *series.Series, quantity bind.Quantity) *series.Series {
	var keys []series.Key
	var values []float64
	for i, key := range line.Dims[0].Keys {
		if key.IsOpen() {
			keys, values = append(keys, key), append(values, line.Values[i])
		}
		for age := key.At; age < key.At+key.Width; age++ {
			keys, values = append(keys, series.Group(age, 1)), append(values, line.Values[i])
			if quantity.IsCount() {
				values[len(values)-1] /= key.Width
			}
		}
	}
	return series.New(keys, values)
}

func openAt65(line *series.Series, quantity bind.Quantity) *series.Series {
	at, found := line.Dims[0].FindStart(series.Plain(65))
	if !found {
		return line
	}
	rest := line.Values[at]
	for _, x := range line.Values[at+1:] {
		if quantity.IsCount() {
			rest += x
		} else {
			rest = max(rest, (rest+x)/2)
		}
	}
	return series.New(append(line.Dims[0].Keys[:at:at], series.Open(65)), append(line.Values[:at:at], rest))
}

// upTo100 goes on past the last group, with fewer cases at each age, as a table for all ages would.
func upTo100(line *series.Series, quantity bind.Quantity) *series.Series {
	keys, values := slices.Clone(line.Dims[0].Keys), slices.Clone(line.Values)
	last := len(keys) - 1
	if keys[last].At >= 100 || last == 0 {
		return line
	}
	width := keys[last-1].Width
	keys[last] = series.Group(keys[last].At, width)
	for age := keys[last].End(); age <= 100; age += width {
		keys, values = append(keys, series.Group(age, width)), append(values, values[len(values)-1])
		if quantity.IsCount() {
			values[len(values)-1] *= 0.8
		}
	}
	keys[len(keys)-1] = series.Open(keys[len(keys)-1].At)
	return series.New(keys, values)
}

// fromBirth adds the younger ages that a method may have no use for.
func fromBirth(line *series.Series, quantity bind.Quantity) *series.Series {
	keys, values := line.Dims[0].Keys, line.Values
	young := values[0]
	if quantity == bind.Rate || quantity == bind.Events {
		young /= 50
	}
	for keys[0].Width > 0 && keys[0].At >= keys[0].Width {
		keys = append([]series.Key{series.Group(keys[0].At-keys[0].Width, keys[0].Width)}, keys...)
		values = append([]float64{young}, values...)
	}
	return series.New(keys, values)
}

func withRow(key series.Key) reshaping {
	return func(line *series.Series, quantity bind.Quantity) *series.Series {
		if !quantity.IsCount() {
			return line
		}
		return series.New(append(slices.Clone(line.Dims[0].Keys), key), append(slices.Clone(line.Values), line.Values[0]/20))
	}
}

func withUnknownSex(c call, _ *rand.Rand) call {
	for _, argument := range c.data() {
		s := c.series(argument.Name)
		axis := slices.IndexFunc(s.Dims, label.BySex)
		if axis < 0 || !argument.Quantity.IsCount() {
			continue
		}
		sexes := s.Dims[axis]
		longer := s.Select(axis, append(sexes.Parts(), 0))
		longer.Dims[axis].Keys[len(sexes.Parts())] = series.Labelled("Ignorado")
		c = c.with(argument.Name, s.Like(longer))
	}
	return c
}

func withEmptyCell(c call, random *rand.Rand) call {
	data := c.data()
	if data == nil {
		return c
	}
	name := data[random.IntN(len(data))].Name
	s := c.series(name)
	values := slices.Clone(s.Values)
	values[random.IntN(len(values))] = math.NaN()
	return c.with(name, s.Like(s.With(values)))
}

func scaled(change func(x, total float64, quantity bind.Quantity) float64) func(call, *rand.Rand) call {
	return func(c call, _ *rand.Rand) call {
		for _, argument := range c.data() {
			s := c.series(argument.Name)
			total := floats.Norm(s.Filled(0).Values, 1)
			values := value.Map(s.Values, func(x float64) float64 { return change(x, total, argument.Quantity) })
			c = c.with(argument.Name, s.Like(s.With(values)))
		}
		return c
	}
}

func apart(years float64) func(call, *rand.Rand) call {
	return func(c call, _ *rand.Rand) call {
		if slices.ContainsFunc(c.function.Arguments(), func(a bind.Argument) bool { return a.Name == "interval" }) {
			return c.with("interval", starlark.Float(years))
		}
		return c
	}
}
