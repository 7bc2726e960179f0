// Package basics declares the functions that know no demography: arithmetic, text, and the making
// and reshaping of series.
package basics

import (
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/search"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// Functions declares the functions.
func Functions() []*bind.Function {
	return []*bind.Function{
		bind.Once("series", makeSeries),
		bind.Once("record", makeRecord),
		bind.Once("stack", stack),
		bind.Once("apply", apply),
		bind.Once("pow", pow),
		unary("sqrt", func(x float64) (float64, error) { return value.Power(x, 0.5) }),
		unary("exp", value.Total(math.Exp)),
		unary("ln", logarithm(math.Log)),
		unary("log10", logarithm(math.Log10)),
		bind.Once("abs", abs),
		bind.Once("round", round),
		bind.Once("sum", sum),
		bind.Once("mean", mean),
		running("cumsum", 0, func(a, b float64) float64 { return a + b }),
		running("cumprod", 1, func(a, b float64) float64 { return a * b }),
		bind.Once("interpolate", interpolate),
		bind.Repeated("solve", solve),
		bind.Once("num", num),
		bind.Once("markdown", markdown),
		bind.Once("literal", literal),
	}
}

type xArgs struct {
	X starlark.Value `arg:"x"`
}

func unary(name string, f func(float64) (float64, error)) *bind.Function {
	return bind.Once(name, func(_ *bind.Call, args xArgs) (starlark.Value, error) {
		return value.Elementwise("x", args.X, f)
	})
}

func logarithm(f func(float64) float64) func(float64) (float64, error) {
	return func(x float64) (float64, error) {
		if x <= 0 {
			return 0, diag.Messagef("%v has no logarithm; it must be above zero", x)
		}
		return f(x), nil
	}
}

type powArgs struct {
	X starlark.Value `arg:"x"`
	Y starlark.Value `arg:"y"`
}

func pow(c *bind.Call, args powArgs) (starlark.Value, error) {
	return c.Combine(args.X, args.Y, value.Power)
}

func abs(_ *bind.Call, args xArgs) (starlark.Value, error) {
	whole, isWhole := args.X.(starlark.Int)
	if isWhole {
		return whole.Mul(starlark.MakeInt(whole.Sign())), nil
	}
	return value.Elementwise("x", args.X, value.Total(math.Abs))
}

type roundArgs struct {
	X      starlark.Value `arg:"x"`
	Digits bind.Digits    `arg:"digits=0"`
}

func round(c *bind.Call, args roundArgs) (starlark.Value, error) {
	rounded, err := value.Elementwise("x", args.X, func(x float64) (float64, error) {
		return numfmt.Round(x, int(args.Digits)), nil
	})
	x, isNumber := rounded.(starlark.Float)
	if isNumber && !c.Given("digits") {
		return value.WholeOrFloat(float64(x)), err
	}
	return rounded, err
}

type solveArgs struct {
	F      starlark.Callable `arg:"f"`
	Low    float64           `arg:"low"`
	High   float64           `arg:"high"`
	Target float64           `arg:"target=0"`
}

func solve(c *bind.Call, args solveArgs) (starlark.Value, error) {
	x, _, err := search.Solve(c.RealFunction(args.F), args.Target, args.Low, args.High)
	return starlark.Float(x), err
}
