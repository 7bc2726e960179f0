package adult

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
)

func TestOrphanhoodInBolivia1975(t *testing.T) {
	in, expected := Worked(t, "bolivia-1975-orphanhood")
	alive, tenYear := in.Column("mother_alive"), in.Column("mother_alive_ten_year")
	s := Must(Orphanhood(OrphanhoodInput{Alive: alive, TenYear: tenYear, MeanAge: in[0].Number("M")}))
	levels := Must(model.CoaleDemeny{Sex: lifetable.Female}.Levels(s.Ratio, 25))
	byN := func(result *series.Series) *series.Series { return Fives(s.N.Values[0], result.Values...) }
	Agrees(t, expected, Results{
		"W": byN(s.Weight), "survival_from_25": byN(s.Ratio), "t": byN(s.YearsAgo), "u": byN(s.U),
		"west_female_level": byN(levels),
	})
	Equal(t, "ages dated, while the mothers are under 75", KeysOf(s.YearsAgo), "45 50 55 60 65 70")
	Near(t, "alive behind l(45)", Get(s.Alive, 45), 0.9252, 0)
	Warns(t, s.Warnings)
}

// The figures are those of CELADE's table for Costa Rica, 1968.
func TestCostaRicaFromOrphanhoodToTheSplice(t *testing.T) {
	alive := Fives(5, .96606, .94540, .89871, .82677, .75988, .66290, .54401, .45067, .30702, .24074, .13575)
	s := Must(Orphanhood(OrphanhoodInput{Alive: alive, Parent: Father, MeanAge: 32.97}))
	AllNear(t, "W", s.Weight.Values, List(.519, .610, .635, .607, .470, .264, -.039, -.345, -.528, -.579), 0.00051)

	logits := Keyed("32.5 45 50 55 60 65 70 75 80 85 90",
		-.8398, -.7060, -.6337, -.5373, -.4139, -.2551, -.0383, .2134, .5058, .8805, 1.3986)
	spliced := Must(logit.Splice(logit.SpliceInput{
		Child:         Keyed("2", 0.92099),
		ChildStandard: Keyed("2", logit.Inverse(-1.1213)),
		Ratios:        s.Ratio,
		Base:          s.Base,
		Standard:      Mapped(logits, func(_, y float64) float64 { return logit.Inverse(y) }),
		Method:        logit.FromChildhood,
	}))
	Near(t, "first l(32.5)", spliced.Passes[0].BaseSurvivors, 0.86908, 2e-5)
	Near(t, "beta", spliced.Beta, 1.0819, 1e-4)
}

func TestTheMeanAgeChoosesTheFathersTable(t *testing.T) {
	for meanAge, base := range map[float64]float64{28: 32.5, 36: 32.5, 36.1: 37.5, 44: 37.5} {
		Near(t, "base", Must(Orphanhood(OrphanhoodInput{Alive: falling, Parent: Father, MeanAge: meanAge})).Base, base, 0)
	}
}

func TestBrassHillDatesPoolTwoGroups(t *testing.T) {
	u := func(in OrphanhoodInput) float64 {
		in.Alive, in.MeanAge = Fives(15, 0.9, 0.8), 27
		return Get(Must(Orphanhood(in)).U, 45)
	}
	const z47 = 0.160
	Near(t, "by their mean", u(OrphanhoodInput{}), 0.3333*math.Log(0.85)+z47, 1e-12)
	Near(t, "by respondents", u(OrphanhoodInput{Respondents: Fives(15, 300, 100)}), 0.3333*math.Log(0.875)+z47, 1e-12)
	Near(t, "as given for 15-24", u(OrphanhoodInput{TenYear: Keyed("15-24", 0.86)}), 0.3333*math.Log(0.86)+z47, 1e-12)
}

func TestFathersAreDatedFromConception(t *testing.T) {
	in := OrphanhoodInput{Alive: Fives(15, 0.9, 0.8), Parent: Father, MeanAge: 32.25}
	const z53 = 0.231
	u := 0.3333*math.Log(0.85) + z53 + 0.0037*(27-32.25+0.75)
	Near(t, "Brass-Hill", Get(Must(Orphanhood(in)).YearsAgo, 55), 20.75*(1-u)/2, 1e-12)
	in.Method = Timaeus
	want := 20.75 / 2 * (1 - math.Log(math.Sqrt(0.9*0.8))/3 + math.Log(27.75/48.5)/3)
	Near(t, "Timaeus", Get(Must(Orphanhood(in)).YearsAgo, 55), want, 1e-12)
}

func TestTimaeusForMothers(t *testing.T) {
	s := Must(Orphanhood(OrphanhoodInput{Alive: Fives(20, 0.8), MeanAge: 27, Method: Timaeus}))
	Near(t, "l(50)/l(25)", Get(s.Ratio, 50), 0.79878, 1e-9)
	Near(t, "date", Get(s.YearsAgo, 50), 22.5/2*(1-math.Log(0.8)/3+math.Log(30.5/53)/3), 1e-12)

	// With 90% alive at both ages, the formula gives 9.4 years for n = 40 and then 5.4.
	s = Must(Orphanhood(OrphanhoodInput{Alive: Fives(35, 0.9, 0.9), MeanAge: 33, Method: Timaeus}))
	Equal(t, "ages dated", KeysOf(s.YearsAgo), "65")
}

func TestImpossibleSurvivalIsTold(t *testing.T) {
	rising := Must(Orphanhood(OrphanhoodInput{Alive: Fives(15, 0.7, 0.8, 0.9), MeanAge: 27}))
	Warns(t, rising.Warnings, "survival to age 50 is 0.80870")
	aboveOne := Must(Orphanhood(OrphanhoodInput{Alive: Fives(25, 1, 0.9), MeanAge: 30}))
	Warns(t, aboveOne.Warnings, "survival to age 55 is 1.03230")
	open := Must(Orphanhood(OrphanhoodInput{Alive: Census(15, 0.9, 0.8, 0.5), MeanAge: 27}))
	Warns(t, open.Warnings, "the open group 25+ is not used")
}

func TestBadOrphanhoodIsRefused(t *testing.T) {
	for want, in := range map[string]OrphanhoodInput{
		"is 31, outside the table of weights: the valid range is 22 to 30": {MeanAge: 31},

		"28 to 44":                           {Parent: Father, MeanAge: 45},
		"36 to 44":                           {Parent: Father, MeanAge: 30, Base: new(37.5)},
		"20 to 33":                           {Method: Timaeus, MeanAge: 34},
		"26 to 44":                           {Method: Timaeus, Parent: Father, MeanAge: 25},
		"the base age is 25":                 {MeanAge: 27, Base: new(32.5)},
		"unknown parent 2":                   {MeanAge: 27, Parent: 2},
		"unknown method 2":                   {MeanAge: 27, Method: 2},
		"respondents at age 20 is 0":         {MeanAge: 27, Respondents: Fives(15, 5, 0)},
		"respondents has no value at age 15": {MeanAge: 27, Respondents: Fives(20, 5, 5)},
		"ten-year proportion at age 20 is":   {MeanAge: 27, TenYear: Fives(20, 85)},
	} {
		in.Alive = Fives(15, 0.9, 0.8)
		Refuses(t, Err(Orphanhood(in)), want)
	}
	Refuses(t, Err(Orphanhood(OrphanhoodInput{Alive: Fives(15, 90, 80), MeanAge: 27})), "between 0 and 1")
	oneGroup := OrphanhoodInput{Alive: Fives(15, 0.9), MeanAge: 27}
	Refuses(t, Err(Orphanhood(oneGroup)), "no coefficients for respondents aged 15-19")
}
