package projection

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
)

// chile is the men of 1969-70 in Pujol (1982).
func chile(method Method) TowardLimit {
	limit := Must(model.Limit(lifetable.Male))
	qx := limit.ExactAges().Series([]float64{
		.08916, .00835, .00337, .00207, .00155, .00508, .00424, .00835, .01302, .01957, .02546, .03104,
		.04168, .05696, .07712, .10595, .14527, .19903, .26938, .36092, .47304, .70338, .86667, 1,
	})
	o := lifetable.Options{Rule: lifetable.Midpoint, OpenEx: new(2.5), Ax: Keyed("0 1 2 3 4", .23, .41, .47, .48, .48)}
	return TowardLimit{Initial: Must(lifetable.FromProbabilities(qx, o)), Limit: limit, Method: method, Ax: Keyed("0", 0.2)}
}

func TestTheProjectionOfChile(t *testing.T) {
	Near(t, "e0 in 1998", Must(chile(ByLogits).AtWeight(Must(WeightAtDate(1998, 1970, 2050)))).Ex[0], 67.09, 0.005)
	Near(t, "weight by logits", Must(chile(ByLogits).AtExpectancy(66.55)).Parameter, 0.67831, 1e-5)
	Near(t, "weight by probabilities", Must(chile(ByProbabilities).AtExpectancy(66.55)).Parameter, 0.49369, 1e-5)
	Near(t, "limit date", Must(ImpliedLimitDate(0.67831, 1998, 1970)), 2057.0, 0.05)
	Refuses(t, Err(chile(ByLogits).AtExpectancy(80)), "80", "valid range is 58.49", "to 75.99")

	path := Must(FitLogistic(Keyed("1970 1998", 58.5, 66.55), 50, 76))
	AllNear(t, "a and b", List(path.A, path.B), List(0.722135, -0.0458038), 1e-6)
	Near(t, "e0 in 1983", path.At(1983), 62.18, 0.005)
}

func TestEveryTargetIsMet(t *testing.T) {
	ForRandom(func(between func(low, high float64) float64) {
		e0 := between(59, 72)
		Near(t, "e0", Must(chile(Method(between(0, 2))).AtExpectancy(e0)).Table.Ex[0], e0, 1e-8)
	})
}

func TestYearsLivedAreWeightedAndTheRadixKept(t *testing.T) {
	initial := lifetable.Of(List(0, 10), List(1, 0.8), List(8.4, 32))  // a0 = 2, e10 = 40
	limit := lifetable.Of(List(0, 10), List(100, 90), List(960, 5400)) // a0 = 6, e10 = 60
	table := Must(TowardLimit{Initial: initial, Limit: limit, Method: ByProbabilities}.AtWeight(0.75))
	got := List(table.Survivors[0], table.Qx[0], table.Ax[0], table.Ex[1])
	AllNear(t, "l0, q0, a0 and e10", got, List(1, 0.175, 3, 45), 1e-12)
}

func TestBadProjectionsToALimitAreRefused(t *testing.T) {
	p := chile(ByLogits)
	deathless := lifetable.Of(List(0, 10), List(1, 1), List(10, 50))
	Refuses(t, Err(p.AtWeight(1.1)), "the weight is 1.1")
	Refuses(t, Err(p.AtWeight(-0.1)), "the weight is -0.1")
	Refuses(t, Err(chile(2).AtWeight(0.5)), "unknown method 2")
	Refuses(t, Err(TowardLimit{Initial: p.Initial}.AtWeight(0.5)), "an initial and a limit table")
	Refuses(t, Err(TowardLimit{Initial: p.Initial, Limit: deathless}.AtWeight(0.5)), "must have the same ages")
	Refuses(t, Err(TowardLimit{Initial: deathless, Limit: deathless}.AtWeight(0.5)), "no deaths before age 10")
	Refuses(t, Err(WeightAtDate(1970, 1970, 1970)), "must come after the start")
	Refuses(t, Err(WeightAtDate(2051, 1970, 2050)), "1970 to 2050")
	Refuses(t, Err(ImpliedLimitDate(1, 1998, 1970)), "implies no limit date")
	Refuses(t, Err(ImpliedLimitDate(-0.1, 1998, 1970)), "implies no limit date")
	Refuses(t, Err(ImpliedLimitDate(0.5, 1970, 1970)), "implies no limit date")
}
