package oldage

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func gompertz(middle float64) float64 { return math.Exp(-10 + 0.09*middle) }

// inGroups gives a law's rates in five-year groups, written as their first ages.
func inGroups(first, last float64, law func(middle float64) float64) *series.Series {
	return Curve(first, last, 5, func(age float64) float64 { return law(age + 2.5) })
}

func closed(s *series.Series) *series.Series { return Groups(s.Dims[0].Keys[0].At, s.Values...) }

func TestKannistoInCostaRica(t *testing.T) {
	in, expected := Worked(t, "costa-rica-2015-20-kannisto")
	male, female := Must(NewFit(in.Column("mx_male"), Kannisto, nil)), Must(NewFit(in.Column("mx_female"), Kannisto, nil))
	got := Results{"mx_male": Must(male.Extend(130)).Rates, "mx_female": Must(female.Extend(130)).Rates}
	common := (male.Slope + female.Slope) / 2
	male.SetSlope(common)
	female.SetSlope(common)
	got["coherent_mx_male"], got["coherent_mx_female"] = Must(male.Extend(130)).Rates, Must(female.Extend(130)).Rates
	Agrees(t, expected, got)
}

func TestGompertzInTheUnitedStates2002(t *testing.T) {
	in, expected := WorkedOutside(t, "usa-2002-gompertz")
	lx := in.Column("lx")
	mx := Mapped(Cut(lx, 30, 109), func(age, l float64) float64 { return math.Log(l / Get(lx, age+1)) })
	f := Must(NewFit(mx, Gompertz, Span(30, 109)))
	Agrees(t, expected, Results{"log_rate_at_30": One(f.Intercept + 30*f.Slope), "slope": One(f.Slope), "r_squared": One(f.R2)})
}

func TestEachLawRecoversItself(t *testing.T) {
	for law, rate := range []func(float64) float64{
		Kannisto: func(x float64) float64 { return gompertz(x) / (1 + gompertz(x)) },
		Gompertz: gompertz,
		Makeham:  func(x float64) float64 { return 0.005 + gompertz(x) },
	} {
		f := Must(NewFit(closed(inGroups(60, 80, rate)), Law(law), nil))
		AllNear(t, "intercept, slope and R²", List(f.Intercept, f.Slope, f.R2), List(-10, 0.09, 1), 1e-6)
		Warns(t, f.Warnings)
		e := Must(f.Extend(95))
		Equal(t, "groups", KeysOf(e.Rates), "60-64 65-69 70-74 75-79 80-84 85-89 90-94 95+")
		AllNear(t, "rates", e.Rates.Values, inGroups(60, 95, rate).Values, 1e-6)
		AllNear(t, "fitted", e.Fitted.Values, inGroups(65, 95, rate).Values, 1e-6)
	}
}

func TestWhichGroupsAreFitted(t *testing.T) {
	fitted := func(mx *series.Series, ages *series.Ages, warnings ...string) string {
		f := Must(NewFit(mx, Gompertz, ages))
		Warns(t, f.Warnings, warnings...)
		return KeysOf(Must(f.Extend(120)).Observed)
	}
	Equal(t, "80 to 99 at most", fitted(closed(inGroups(60, 105, gompertz)), nil), "80-84 85-89 90-94 95-99")
	Equal(t, "from 60 at least", fitted(closed(inGroups(40, 65, gompertz)), nil), "60-64 65-69")
	Equal(t, "or from 40 if those are too few", fitted(closed(inGroups(30, 60, gompertz)), nil), "45-49 50-54 55-59 60-64")
	Equal(t, "not an open group", fitted(Census(70, 0.03, 0.05, 0.2), nil), "70-74 75-79")
	Equal(t, "nor the bare last age of a whole table", fitted(inGroups(0, 70, gompertz), nil), "60-64 65-69")
	Equal(t, "unless it is named", fitted(inGroups(0, 70, gompertz), Span(65, 70)), "65-69 70-74")
	Equal(t, "or of adults alone", fitted(inGroups(65, 70, gompertz), nil, "if it is open, write 70+"), "65-69 70-74")
}

func TestObservedRatesAreKeptAndAPoorFitIsTold(t *testing.T) {
	f := Must(NewFit(Groups(70, 0.03, 0.09, 0.05, 0.1), Gompertz, nil))
	Warns(t, f.Warnings, "fits the rates poorly")
	AllNear(t, "rates", Must(f.Extend(90)).Rates.Values[:4], List(0.03, 0.09, 0.05, 0.1), 0)
	f.SetSlope(0)
	Near(t, "R² of a level line", f.R2, 0, 1e-12)
}

func TestBadFitsAreRefused(t *testing.T) {
	mx := Groups(70, 0.03, 0.05, 0.08)
	Refuses(t, Err(NewFit(mx, 3, nil)), "unknown law 3")
	Refuses(t, Err(NewFit(mx, Makeham, nil)), "needs 4 closed groups")
	Refuses(t, Err(NewFit(mx, Gompertz, Span(80, 84))), "needs 2 closed groups")
	Refuses(t, Err(NewFit(mx, Gompertz, Span(70, 90))), "the closed groups end at 85")
	Refuses(t, Err(NewFit(Changed(mx, 80, 1), Kannisto, nil)), "above 0 and below 1")
	Refuses(t, Err(NewFit(Changed(mx, 70, 0), Gompertz, nil)), "no deaths at age 70-74")
	Refuses(t, Err(NewFit(Changed(mx, 70, 0.2), Gompertz, nil)), "do not rise from age 70 to 80")
	for _, to := range List(80, 97, 155) {
		Refuses(t, Err(Must(NewFit(mx, Gompertz, nil)).Extend(to)), "the open group cannot start at")
	}
}

func TestTheLawIsComparedWithTheOpenGroupThatItReplaces(t *testing.T) {
	told := func(openRate float64) []error {
		return Must(Must(NewFit(Census(65, 0.027, 0.035, 0.045, 0.05, openRate), Kannisto, nil)).Extend(110)).Warnings
	}
	Warns(t, told(0.2), "at age 85 is 5.0 years by the open group's rate, and 11.")
	Warns(t, told(1/16.0), "is 16.0 years")
	Warns(t, told(1/10.0))
	Warns(t, told(0))
}

// A Gompertz force μ with slope b leaves exp(μ/b)·E1(μ/b)/b years, which for μ = b is the Euler-Gompertz constant over b.
func TestAYoungOpenGroupTakesTheLawsLifeExpectancy(t *testing.T) {
	law := func(age float64) float64 { return 0.1 * math.Exp(0.1*(age-85)) }
	e := Must(Must(NewFit(closed(inGroups(60, 80, law)), Gompertz, nil)).Extend(85))
	Near(t, "e(85)", 1/Get(e.Rates, 85), 5.96347, 1e-3)
}
