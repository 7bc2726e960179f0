package fertility

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func TestMalawi2008(t *testing.T) {
	in, expected := Worked(t, "malawi-2008-gompertz")
	g := Must(FitGompertz(in.Column("asfr"), in.Column("parity"), GompertzOptions{Shift: 0.5}))
	shape := Must(FitGompertz(in.Column("asfr"), nil, GompertzOptions{Shift: 0.5, RateAges: Span(15, 35)}))
	Agrees(t, expected, Results{
		"alpha": One(g.Alpha), "beta": One(g.Beta), "tfr": One(g.TFR), "asfr": g.Rates,
		"shape_alpha": One(shape.Alpha), "shape_beta": One(shape.Beta), "shape_tfr": One(shape.TFR), "shape_asfr": shape.Rates,
	})
	Warns(t, g.Warnings)
}

// modelRates are those, by age at the birth, of a model with five children in all.
func modelRates(alpha, beta float64) *series.Series {
	reached := func(age float64) float64 { return 5 * math.Exp(-math.Exp(-alpha-beta*standardGompit(age))) }
	rates := Curve(15, 45, 5, func(age float64) float64 { return (reached(age+5) - reached(age)) / 5 })
	return Changed(rates, 15, reached(20)/5) // with the births before 15
}

func TestTheStandardFitsItself(t *testing.T) {
	parities := Scaled(Fives(15, standardParities[:]...), 6)
	g := Must(FitGompertz(modelRates(0, 1), parities, GompertzOptions{ParityAges: Span(20, 30)}))
	AllNear(t, "alpha, beta and the parities' level", List(g.Alpha, g.Beta, g.TFR), List(0, 1, 6), 1e-5)
	Equal(t, "points of the rates", KeysOf(g.FromRates.Chosen), "15-19 20-24 25-29 30-34")
	Equal(t, "points of the parities", KeysOf(g.FromParities.Chosen), "20-24 25-29 30-34")
	AllNear(t, "the points are on the line", g.FromParities.Y.Values, g.FromParities.Fitted.Values, 1e-9)
}

func TestZabasCorrectionRecoversAlpha(t *testing.T) {
	// Left out, the correction c·(β − 1)²/2 would put α 0.02 too high.
	g := Must(FitGompertz(modelRates(0.1, 1.2), nil, GompertzOptions{}))
	AllNear(t, "alpha and beta", List(g.Alpha, g.Beta), List(0.1, 1.2), 0.005)
}

func TestAPoorModelIsTold(t *testing.T) {
	warnings := func(rates *series.Series) []error { return Must(FitGompertz(rates, nil, GompertzOptions{})).Warnings }
	for _, poor := range [][2]float64{{0.32, 1}, {-0.32, 1}, {0, 0.78}, {0, 1.27}} {
		Warns(t, warnings(modelRates(poor[0], poor[1])), "suits this population poorly")
	}
	Warns(t, warnings(modelRates(0.28, 1.22)))
	WarnsAmong(t, warnings(Changed(malawiRates, 25, 0.06)), "far from one line")
}

func TestBadModelsAreRefused(t *testing.T) {
	for want, o := range map[string]GompertzOptions{
		"the shift is 3":         {Shift: 3},
		"the ages are 10 to 30":  {RateAges: Span(10, 30)},
		"the ages are 15 to 45":  {ParityAges: Span(15, 45)},
		"kind; there are 2":      {RateAges: Span(20, 20), ParityAges: Span(20, 20)},
		"kind; there are 4":      {ParityAges: Span(21, 22)},
		"parity does not rise f": {ParityAges: Span(15, 40)},
	} {
		Refuses(t, Err(FitGompertz(malawiRates, Changed(malawiParities, 45, 6), o)), want)
	}
	Refuses(t, Err(FitGompertz(malawiRates, Scaled(malawiParities, 100), GompertzOptions{})), "parity at age 15 is 28.3")
	Refuses(t, Err(FitGompertz(Fives(15, .01, .001, .01, .1, .9, 0, 0), nil, GompertzOptions{})), "the points do not rise")
}
