package completeness

import (
	"fmt"
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func salvador(t *testing.T) (population, deaths *series.Series) {
	in, _ := Worked(t, "el-salvador-1961-completeness")
	return in.Column("population"), in.Column("deaths")
}

func mozambique(t *testing.T) TwoCensuses {
	in, _ := Worked(t, "mozambique-1997-2007-females-completeness")
	first, second := in.Column("population_1997"), in.Column("population_2007")
	return TwoCensuses{First: first, Second: second, Deaths: in.Column("annual_deaths"), Interval: 3652 / 365.25}
}

func TestElSalvador1961(t *testing.T) {
	population, deaths := salvador(t)
	const lag = 1961.3397 - 1961.5
	b := Must(GrowthBalance(population, deaths, lag, BalanceOptions{}))
	e := Must(PrestonCoale(population, deaths, new(0.03064627), lag, ExtinctionOptions{OpenEx: new(7.756094)}))
	Agrees(t, Published(t, "el-salvador-1961-completeness/expected"), Results{
		"bgb_intercept": One(b.Intercept), "bgb_slope": One(b.Slope), "bgb_completeness": One(b.Completeness),
		"bgb_x": b.X, "bgb_y": b.Y,
		"pc_completeness": One(e.Completeness), "pc_estimated_n": e.Reaching,
		"pc_ratio": e.Ratio, "pc_cumulated_ratio": e.Cumulated,
	})
	Warns(t, b.Warnings)
	Near(t, "the line at 40", Get(b.Fitted, 40), 0.028733+1.219702*0.018480, 2e-6)
	Near(t, "coverage of one census", b.Coverage, 1, 0)
	flattest := Must(PrestonCoale(population, deaths, nil, 0, ExtinctionOptions{OpenEx: new(7.756094)}))
	Near(t, "the workbook's r", flattest.Growth.Values[0], 0.03064627, 1e-6)
}

func TestMozambique1997To2007(t *testing.T) {
	in := mozambique(t)
	b := Must(GeneralizedBalance(in, false, BalanceOptions{Ages: Span(25, 55)}))
	got := Results{
		"ggb_intercept": One(b.Intercept), "ggb_slope": One(b.Slope), "ggb_completeness": One(b.Completeness),
		"ggb_k1_over_k2": One(b.Coverage), "ggb_x": b.X, "ggb_y": b.Y,
	}
	rebuild := func(method string, coverage, openEx float64) {
		usual := Must(ExtinctGenerations(in, coverage, false, ExtinctionOptions{OpenEx: &openEx}))
		narrow := Must(ExtinctGenerations(in, coverage, false, ExtinctionOptions{OpenEx: &openEx, Ages: Span(25, 55)}))
		got[method+"_ratio"] = usual.Ratio
		got[method+"_completeness 15-65"], got[method+"_completeness 25-55"] = One(usual.Completeness), One(narrow.Completeness)
	}
	rebuild("seg", 1, 2.26189)
	rebuild("ggbseg", b.Coverage, 2.37174)
	Agrees(t, Published(t, "mozambique-1997-2007-females-completeness/expected"), got)
}

func TestEachLineThroughFourPoints(t *testing.T) {
	// About their means, Σx² = 5, Σy² = 14 and Σxy = 7.
	x, y := List(0, 1, 2, 3), List(0, 2, 1, 5)
	for line, want := range []float64{
		DeviationRatio: math.Sqrt(14.0 / 5), LeastSquares: 7.0 / 5, Orthogonal: (9 + math.Sqrt(81+4*49)) / 14, GroupMeans: 1,
	} {
		intercept, slope := Line(line).fit(x, y)
		AllNear(t, fmt.Sprint("line ", line), List(intercept, slope), List(2-1.5*want, want), 1e-12)
	}
}

func TestEachRuleOfEntriesAndOfGrowth(t *testing.T) {
	in := mozambique(t)
	younger, older := Get(in.First, 15), Get(in.Second, 20)
	for rule, want := range []float64{
		Geometric:  math.Sqrt(younger*older) / 5,
		Arithmetic: (younger + older) / 10,
		FourTerms:  math.Pow(younger*older*Get(in.First, 20)*Get(in.Second, 15), 0.25) / 5,
	} {
		b := Must(GeneralizedBalance(in, false, BalanceOptions{Entries: Entries(rule)}))
		Near(t, "entries at 20", Get(b.Entries, 20), want, 1e-6)
	}
	in.Second, in.Interval = Scaled(in.First, 1.21), 10
	growth := func(linear bool) float64 {
		return Get(Must(GeneralizedBalance(in, linear, BalanceOptions{})).Growth, 20)
	}
	AllNear(t, "logarithmic and linear", List(growth(false), growth(true)), List(math.Log(1.21)/10, 0.21/1.1/10), 1e-12)
	in.Migrants = Scaled(in.First, 0.011)
	Near(t, "less migration", growth(false), math.Log(1.21)/10-0.01, 1e-12)
	e := Must(ExtinctGenerations(in, 1, false, ExtinctionOptions{}))
	Near(t, "less migration, by group", Get(e.Growth, 20), math.Log(1.21)/10-0.01, 1e-12)
}

func TestADoubtfulBalanceIsTold(t *testing.T) {
	population, deaths := salvador(t)
	warnings := func(population, deaths *series.Series) []error {
		return Must(GrowthBalance(population, deaths, 0, BalanceOptions{})).Warnings
	}
	const published = 1 / 1.219702 // the completeness, which is proportional to the deaths
	Warns(t, warnings(population, Scaled(deaths, 0.49/published)), "the completeness is 0.49; with so few deaths")
	Warns(t, warnings(population, Scaled(deaths, 0.51/published)))
	Warns(t, warnings(population, Scaled(deaths, 1.14/published)))
	Warns(t, warnings(population, Scaled(deaths, 1.16/published)), "1.16, which suggests that the census missed people")
	Warns(t, warnings(population, Scaled(deaths, 5)), "cover more than a year")
	WarnsAmong(t, warnings(Changed(population, 30, 300000), deaths), "far from a line")
	WarnsAmong(t, warnings(population, Cut(deaths, 0, 70)), "all are joined from 70")
	WarnsAmong(t, warnings(Groups(0, population.Values...), deaths), "75-79, is taken as open")

	in := mozambique(t)
	in.First = Scaled(in.First, 1.1)
	b := Must(GeneralizedBalance(in, false, BalanceOptions{Ages: Span(25, 55)}))
	WarnsAmong(t, b.Warnings, "has 1.11 times the coverage")
	Warns(t, Must(GeneralizedBalance(mozambique(t), false, BalanceOptions{Ages: Span(25, 55)})).Warnings)
}

func TestBadBalancesAreRefused(t *testing.T) {
	population, deaths := salvador(t)
	for want, o := range map[string]BalanceOptions{
		"0 to 60, but there are points only from 5 to 70": {Ages: Span(0, 60)},

		"the ages are 5 to 75":      {Ages: Span(5, 75)},
		"give 2 points":             {Ages: Span(20, 25)},
		"unknown line 4":            {Line: 4},
		"unknown rule of entries 3": {Entries: 3},
	} {
		Refuses(t, Err(GrowthBalance(population, deaths, 0, o)), want)
	}
	refusal := func(population, deaths *series.Series) error {
		return Err(GrowthBalance(population, deaths, 0, BalanceOptions{}))
	}
	Refuses(t, refusal(population, Scaled(deaths, 0)), "there are no deaths")
	Refuses(t, refusal(population, Changed(deaths, 20, -1)), "deaths at age 20 is -1")
	Refuses(t, refusal(Changed(population, 20, 0), deaths), "the population at age 20 is 0")
	Refuses(t, refusal(population, Cut(deaths, 60, 75)), "share only the ages from 60 to 75")
	Refuses(t, refusal(population, Changed(Scaled(deaths, 0), 10, 500)), "do not rise")
	for want, spoil := range map[string]func(in *TwoCensuses){
		"the interval is 0":                func(in *TwoCensuses) { in.Interval = 0 },
		"the interval is 51":               func(in *TwoCensuses) { in.Interval = 51 },
		"the second census at age 20 is 0": func(in *TwoCensuses) { in.Second = Changed(in.Second, 20, 0) },
		"the migrants' open group":         func(in *TwoCensuses) { in.Migrants = Census(20, 1, 1) },
	} {
		in := mozambique(t)
		spoil(&in)
		Refuses(t, Err(GeneralizedBalance(in, false, BalanceOptions{})), want)
	}
}
