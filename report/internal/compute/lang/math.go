package lang

import (
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/series"
)

func mathFunctions() []function {
	unary := func(signature string, f func(float64) float64) function {
		return function{signature, func(c *call) starlark.Value { return elementwise("x", c.value("x"), f) }}
	}
	positive := func(f func(float64) float64) func(float64) float64 {
		return func(x float64) float64 {
			if x <= 0 {
				fail("%v has no logarithm; it must be above zero", x)
			}
			return f(x)
		}
	}
	return []function{
		{"pow(x, y)", func(c *call) starlark.Value { return combine(c.value("x"), c.value("y"), power) }},
		unary("sqrt(x)", func(x float64) float64 { return power(x, 0.5) }),
		unary("exp(x)", math.Exp),
		unary("ln(x)", positive(math.Log)),
		unary("log10(x)", positive(math.Log10)),
		{"abs(x)", func(c *call) starlark.Value {
			if whole, ok := c.value("x").(starlark.Int); ok {
				return whole.Mul(starlark.MakeInt(whole.Sign()))
			}
			return elementwise("x", c.value("x"), math.Abs)
		}},
		{"round(x, digits=0)", func(c *call) starlark.Value {
			digits := c.digits()
			rounded := elementwise("x", c.value("x"), func(x float64) float64 { return numfmt.Round(x, digits) })
			if x, ok := rounded.(starlark.Float); ok && !c.has("digits") {
				return wholeOrFloat(float64(x))
			}
			return rounded
		}},
		{"sum(values)", func(c *call) starlark.Value { return wholeOrFloat(total(c.complete("values"))) }},
		{"mean(values, weights=)", mean},
		{"cumsum(values, reverse=False)", func(c *call) starlark.Value { return c.accumulate(0, func(a, b float64) float64 { return a + b }) }},
		{"cumprod(values, reverse=False)", func(c *call) starlark.Value { return c.accumulate(1, func(a, b float64) float64 { return a * b }) }},
		{`interpolate(values, ages, method="linear")`, interpolate},
		{"solve(f, low, high, target=0)", func(c *call) starlark.Value {
			f := c.realFunction("f")
			x, _, err := demog.Solve(func(x float64) (float64, error) { return f(x), nil }, c.number("target"), c.number("low"), c.number("high"))
			return starlark.Float(must(x, err))
		}},
	}
}

func power(x, y float64) float64 {
	switch {
	case x < 0 && y != math.Trunc(y) && !math.IsNaN(y):
		fail("%v is negative, so it has no power %v", x, y)
	case x == 0 && y < 0:
		fail("0 has no negative power")
	case math.IsNaN(y):
		return y
	}
	return math.Pow(x, y)
}

// complete reads the numbers of a list or a series, of which none may be missing.
func (c *call) complete(name string) []float64 {
	if _, ok := c.value(name).(Series); !ok {
		return c.numbers(name)
	}
	s := c.series(name)
	for i, key := range s.Keys {
		if !s.Has(i) {
			failWithHint("leave out the missing values with .present()", "%s has no value at age %s", name, key)
		}
	}
	return s.Values
}

// total adds in order, which every processor does alike.
func total(values []float64) (sum float64) {
	for _, x := range values {
		sum += x
	}
	return bounded(sum)
}

func mean(c *call) starlark.Value {
	values := c.complete("values")
	if len(values) == 0 {
		fail("there are no values")
	}
	if !c.has("weights") {
		return starlark.Float(total(values) / float64(len(values)))
	}
	weights := c.complete("weights")
	a, valuesSeries := c.value("values").(Series)
	if b, weightsSeries := c.value("weights").(Series); valuesSeries && weightsSeries {
		_, aligned, err := series.Align(a.Series, b.Series)
		weights = must(aligned, err)
	}
	if len(weights) != len(values) || total(weights) == 0 {
		fail("there must be a weight for each of the %d values, with a total other than zero", len(values))
	}
	products := make([]float64, len(values))
	for i, x := range values {
		products[i] = bounded(x * weights[i])
	}
	return starlark.Float(bounded(total(products) / total(weights)))
}

func (c *call) accumulate(running float64, step func(a, b float64) float64) starlark.Value {
	values, reverse := c.complete("values"), c.flag("reverse")
	out := make([]float64, len(values))
	for i := range values {
		if reverse {
			i = len(values) - 1 - i
		}
		running = bounded(step(running, values[i]))
		out[i] = running
	}
	if s, ok := c.value("values").(Series); ok {
		return Series{s.With(out)}
	}
	return starlark.NewList(mapList(out, fromOptional))
}

func interpolate(c *call) starlark.Value {
	known := c.ages("values")
	const cubic, logit = 1, 2
	method := choice[int](c, "method", "linear", "cubic", "logit")
	at := func(ages []float64) []float64 {
		if method == logit {
			return must(demog.BrassSurvivors(0, 1, known, ages)).Values
		}
		return must(known.Interpolate(ages, method == cubic))
	}
	if !isList(c.value("ages")) {
		return elementwise("ages", c.value("ages"), func(age float64) float64 { return at([]float64{age})[0] })
	}
	ages := c.numbers("ages")
	result := exactAges(demog.Series{Ages: ages, Values: at(ages)})
	checkKeys(result.Index)
	return result
}
