package grafico

import (
	"cmp"
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// A bounds is the two ends of an axis, either of which may be left open.
type bounds struct{ min, max *float64 }

func (b *bounds) Read(_ *bind.Env, name string, v starlark.Value) error {
	ends, err := value.ListOf(name, v, value.Optional)
	if err != nil {
		return err
	}
	if len(ends) != 2 {
		return diag.Messagef("%s must be two numbers, either of which may be None", name)
	}
	b.min, b.max = unlessNaN(ends[0]), unlessNaN(ends[1])
	return nil
}

func unlessNaN(x float64) *float64 {
	if math.IsNaN(x) {
		return nil
	}
	return &x
}

// Axes are the arguments that a panel may leave to its Gráfico.
type Axes struct {
	XTitle  *string       `arg:"x_title="`
	YTitle  *string       `arg:"y_title="`
	XScale  *chart.Scale  `arg:"x_scale=" choices:"linear,log,logit"`
	YScale  *chart.Scale  `arg:"y_scale=" choices:"linear,log,logit"`
	XRange  *bounds       `arg:"x_range="`
	YRange  *bounds       `arg:"y_range="`
	Y2Title *string       `arg:"y2_title="`
	Y2Scale *chart.Scale  `arg:"y2_scale=" choices:"linear,log,logit"`
	Y2Range *bounds       `arg:"y2_range="`
	Ruling  *chart.Ruling `arg:"ruling=" choices:",paper,major,none"`
}

// or fills what these leave open from some others.
func (a Axes) or(other Axes) Axes {
	return Axes{
		XTitle:  cmp.Or(a.XTitle, other.XTitle),
		YTitle:  cmp.Or(a.YTitle, other.YTitle),
		XScale:  cmp.Or(a.XScale, other.XScale),
		YScale:  cmp.Or(a.YScale, other.YScale),
		XRange:  cmp.Or(a.XRange, other.XRange),
		YRange:  cmp.Or(a.YRange, other.YRange),
		Y2Title: cmp.Or(a.Y2Title, other.Y2Title),
		Y2Scale: cmp.Or(a.Y2Scale, other.Y2Scale),
		Y2Range: cmp.Or(a.Y2Range, other.Y2Range),
		Ruling:  cmp.Or(a.Ruling, other.Ruling),
	}
}

// orZero gives the value of an argument, or the zero one if it was not given.
func orZero[T any](given *T) T {
	if given == nil {
		var zero T
		return zero
	}
	return *given
}

func (b *builder) axis(title *string, scale *chart.Scale, ends *bounds) chart.Axis {
	limits := orZero(ends)
	return chart.Axis{Title: b.register(orZero(title)), Scale: orZero(scale), Min: limits.min, Max: limits.max}
}

// hasRange tells an axis that was given either of its ends.
func hasRange(axis *chart.Axis) bool { return axis.Min != nil || axis.Max != nil }

// isForNumbers tells an axis that was given a scale or a range.
func isForNumbers(axis *chart.Axis) bool { return axis.Scale != chart.Linear || hasRange(axis) }
