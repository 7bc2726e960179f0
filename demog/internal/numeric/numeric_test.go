package numeric

import (
	"fmt"
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestAValueIsLocatedAmongRisingOrFallingOnes(t *testing.T) {
	for _, c := range []struct {
		values      []float64
		x, position float64
		inside      bool
	}{
		{List(10, 20, 40), 25, 1.25, true},
		{List(40, 20, 10), 25, 0.75, true},
		{List(10, 10, 20), 10, 1, true},
		{List(0.1, 0.3), math.Nextafter(0.3, 1), 1, true},
		{List(10, 20, 40), 41, 2, false},
		{List(40, 20, 10), 41, 0, false},
	} {
		position, inside := Nearest(c.values, c.x)
		Near(t, fmt.Sprint(c), position, c.position, 1e-12)
		Equal(t, fmt.Sprint(c), inside, c.inside)
	}
	AllNear(t, "read back", List(ValueAt(List(10, 20, 40), 1.25), ValueAt(List(10, 20, 40), 2)), List(25, 40), 0)
}

func TestBoundsAreIncludedAndNaNIsWithinNone(t *testing.T) {
	for x, want := range map[float64]bool{0: true, 1: true, -0.001: false, 1.001: false, math.NaN(): false} {
		Equal(t, fmt.Sprint(x), IsProportion(x), want)
	}
	for x, want := range map[float64]bool{-1e308: true, math.Inf(-1): false, math.NaN(): false} {
		Equal(t, fmt.Sprint(x), Finite(x), want)
	}
	Equal(t, "the last constant", Known("sex", 2, 2), nil)
	Refuses(t, Known("sex", 3, 2), "unknown sex 3")
	Refuses(t, Known("sex", -1, 2), "unknown sex -1")
}

func TestNormalLimits(t *testing.T) {
	AllNear(t, "z", List(Must(NormalLimit(0.9)), Must(NormalLimit(0.95))), List(1.644854, 1.959964), 1e-6)
	for _, level := range List(0, 1, math.NaN()) {
		Refuses(t, Err(NormalLimit(level)), "between 0 and 1")
	}
}

func TestTheGompertzCurve(t *testing.T) {
	doubling := Gompertz{Force: 0.1, Slope: math.Ln2}
	Near(t, "survival", doubling.Survival(3), math.Exp(-0.1*(8-1)/math.Ln2), 1e-12)
	trapezoids := 0.2 * (doubling.Survival(1)/2 + doubling.Survival(1.2) + doubling.Survival(1.4)/2)
	Near(t, "years lived", doubling.YearsLived(1, 1.4), trapezoids, 1e-12)
}
