package demog

import (
	"testing"

	"example.com/cuadros/demog/adult"
	"example.com/cuadros/demog/child"
	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/projection"
	"example.com/cuadros/demog/stable"
)

// The arithmetic is tested in the packages below. Here each wrapper gets made-up figures, with options that
// are not the default and, where it can, a warning, and must give what the function that it wraps gives.

func TestEachConstantStandsForItsNamesake(t *testing.T) {
	same := func(wrapped, current any) { mirrors(t, "constants", wrapped, current) }
	same([]Sex{Both, Male, Female}, []lifetable.Sex{lifetable.Both, lifetable.Male, lifetable.Female})
	same([]Family{West, North}, []lifetable.Family{lifetable.West, lifetable.North})
	same([]Family{East, South}, []lifetable.Family{lifetable.East, lifetable.South})
	same([]Pattern{General, LatinAmerican, Chilean}, []model.Pattern{model.General, model.LatinAmerican, model.Chilean})
	same([]Pattern{SouthAsian, FarEastern}, []model.Pattern{model.SouthAsian, model.FarEastern})
	same([]AxRule{UnitedNations, CoaleDemeny}, []lifetable.AxRule{lifetable.UnitedNations, lifetable.CoaleDemeny})
	same([]AxRule{AndreevKingkade, Midpoint}, []lifetable.AxRule{lifetable.AndreevKingkade, lifetable.Midpoint})
	same([]Closing{CloseByLog10, CloseByCoaleDemeny}, []lifetable.Closing{lifetable.CloseByLog10, lifetable.CloseByCoaleDemeny})
	same([]BrassIndex{ByP1P2, ByP2P3}, []child.BrassIndex{child.ByP1P2, child.ByP2P3})
	same([]BrassIndex{ByMeanAge, ByMedianAge}, []child.BrassIndex{child.ByMeanAge, child.ByMedianAge})
	same(SexRatioAtBirth, lifetable.SexRatioAtBirth)
}

func TestLifeTables(t *testing.T) {
	o := TableOptions{Sex: Male, Family: East, Rule: CoaleDemeny, Ax: at("5", 2), Radix: 1000, OpenEx: 130}
	current := lifetable.Options{Sex: lifetable.Male, Family: lifetable.East, Rule: lifetable.CoaleDemeny, Ax: Keyed("5", 2)}
	current.Radix, current.OpenEx = &o.Radix, &o.OpenEx
	deaths, people, qx := Abridged(5, 2, 1, 3), Abridged(100, 400, 500, 90), Abridged(0.2, 0.1, 0.05, 1)
	want := Must(lifetable.FromDeaths(deaths, people, current))
	table := Must(LifeTableFromDeaths(old(deaths), old(people), o))
	mirrors(t, "from deaths", table, want)
	Equal(t, "warnings", len(table.Warnings), 1)
	mirrors(t, "from rates", Must(LifeTableFromRates(old(Over(deaths, people)), o)), want)
	mirrors(t, "from qx", Must(LifeTableFromProbabilities(old(qx), o)), Must(lifetable.FromProbabilities(qx, current)))
	fromSurvivors := Must(LifeTableFromSurvivors(table.Survival(), o))
	mirrors(t, "from lx", fromSurvivors, Must(lifetable.FromSurvivors(want.Survival(), current)))
	mirrors(t, "abridged", Must(table.Abridge(List(0, 5))), Must(want.Abridge(List(0, 5))))
	mirrors(t, "probability", Must(table.Probability(1, 10)), Must(want.Probability(1, 10)))
	ratios := want.SurvivalRatios()
	mirrors(t, "ratios", table.SurvivalRatios(), SurvivalRatios{5, *ratios.Birth, true, old(ratios.Px), true})
	mirrors(t, "stable", Must(table.Stable(0.02)), Must(stable.OfTable(want, 0.02)))

	lx := at("75 80", 1, 0.2)
	Near(t, "e80 by its L", Must(LifeTableFromSurvivors(lx, TableOptions{OpenLx: 120000})).Ex[1], 6, 1e-12)
	Near(t, "e80 by a rule", Must(LifeTableFromSurvivors(lx, TableOptions{Closing: CloseByCoaleDemeny})).Ex[1], 4.975, 1e-12)
	OfKind(t, Err(LifeTableFromSurvivors(lx, TableOptions{})), ErrOpenGroup)
}

func TestChildMortality(t *testing.T) {
	women, born, alive := Flat(15, 30, 5, 100), Fives(15, 45, 100, 200, 300), Fives(15, 40, 90, 170, 250)
	reports, current := Must(NewChildReports(old(women), old(born), old(alive))), Must(child.FromSurviving(women, born, alive))
	mirrors(t, "reports", reports, current)
	mirrors(t, "Trussell", Must(Trussell(reports, South)), Must(child.Trussell(current, lifetable.South)))
	mirrors(t, "Sullivan", Must(Sullivan(reports)), Must(child.Sullivan(current)))
	mirrors(t, "Palloni", Must(PalloniHeligman(reports, Chilean, 27)), Must(child.PalloniHeligman(current, model.Chilean, 27)))
	index := List(.8, .7, .6, .5, .4, .3, .2, .1)
	o := child.BrassOptions{By: child.ByP2P3, Age: new(29.0), Index: index, Family: lifetable.East}
	want := Must(child.Brass(current, o))
	mirrors(t, "Brass", Must(BrassChild(reports, BrassOptions{By: ByP2P3, Age: 29, Index: index, Family: East})), want)
}

func TestAdultMortality(t *testing.T) {
	alive, tenYear, respondents := Fives(15, 0.7, 0.8, 0.9), Keyed("20", 0.72), Fives(15, 9, 5, 1)
	in := OrphanhoodInput{old(alive), Father, 36, BrassHill, 37.5, old(tenYear), old(respondents)}
	current := adult.OrphanhoodInput{Alive: alive, Parent: adult.Father, MeanAge: 36, Base: &in.Base}
	current.TenYear, current.Respondents = tenYear, respondents
	mirrors(t, "Brass-Hill", Must(Orphanhood(in)), Must(adult.Orphanhood(current)))
	byTimaeus := Must(Orphanhood(OrphanhoodInput{Alive: at("20", 0.8), MeanAge: 27, Method: Timaeus}))
	Near(t, "Timaeus", byTimaeus.Ratio.Values[0], -0.1808+0.00586*27+1.0267*0.8, 1e-12)
	Near(t, "mothers", Must(MeanAgeOfMothers(at("20 25", 1, 1), 0.5)), 24.5, 1e-12)
	Near(t, "fathers", Must(MeanAgeOfFathers(28, at("20 25", 1, 3), at("20 25", 3, 1))), 30.5, 1e-12)

	first, second := Census(0, 100, 90, 80, 70), Census(0, 110, 105, 85, 120)
	cohorts := Must(Intercensal(Censuses{First: old(first), Second: old(second), Interval: 5, Open: true, ChainOpen: true}))
	want := Must(adult.Intercensal(first, second, adult.IntercensalOptions{Interval: 5, ChainOpen: true}))
	warnings := []string{want.Warnings[0].Error()}
	mirrors(t, "cohorts", cohorts, CohortSurvival{old(want.Ratios), true, old(want.FiveYear), warnings})
	mirrors(t, "chain", Must(cohorts.Chain(5, 450)), Must(want.Chain(Key("5"), 450)))
	Equal(t, "closed censuses", Must(Intercensal(Censuses{First: old(first), Second: old(second), Interval: 5})).HasOpen, false)
}

func TestTheLogitSystem(t *testing.T) {
	lx, standard, general := Keyed("1 5 20 40 60", .99, .98, .9, .5, .1), logit.ManualXStandard(), ManualXStandard()
	mirrors(t, "Manual X", general, standard)
	mirrors(t, "1971", BrassGeneralStandard(), logit.GeneralStandard())
	Near(t, "inverse", InverseLogit(Must(Logit(0.8))), 0.8, 1e-12)
	survivors := Must(BrassSurvivors(-0.2, 1.1, general, List(3)))
	mirrors(t, "survivors", survivors, Must(logit.Survivors(-0.2, 1.1, standard, List(3))))
	mirrors(t, "logits", Must(CompareLogits(old(lx), general)), Must(logit.Compare(lx, standard)))
	mirrors(t, "shift", Must(SmoothByLogit(old(lx), general)), Must(logit.Smooth(lx, standard)))
	ratios := Fives(40, 0.8, 0.7)
	mirrors(t, "alphas", Must(ConditionalAlpha(old(ratios), 25, general)), Must(logit.ConditionalAlpha(ratios, 25, standard)))

	o := FitOptions{Method: LeastSquares, Young: List(1, 5), Old: List(60)}
	current := logit.FitOptions{Method: logit.LeastSquares, Young: o.Young, Old: o.Old}
	mirrors(t, "fit", Must(FitLogit(old(lx), general, o)), Must(logit.Fit(lx, standard, current)))
	mirrors(t, "single ages", Must(SingleAges(old(lx), general, o)), Must(logit.SingleAges(lx, standard, current)))
	best := Must(RankStandards(old(lx), []Series{general, old(lx)}))[0]
	AllNear(t, "the best standard, and its beta", List(float64(best.Candidate), best.Fit.Beta), List(1, 1), 1e-12)

	found := Must(logit.AlphaForE0(60, 1.1, standard, lifetable.Options{OpenEx: new(1.0)}))
	target := Must(AlphaForE0(60, 1.1, general, TableOptions{OpenEx: 1}))
	mirrors(t, "target", []any{target.Alpha, target.Table, target.Trials}, []any{found.Parameter, found.Table, found.Trials})

	in := SpliceInput{at("2", 0.9), old(ratios), 25, general, FromChildhood, at("2", 0.85), List(1, 1.8)}
	mirrors(t, "splice", Must(SpliceLogit(in)), Must(logit.Splice(logit.SpliceInput{
		Child: Keyed("2", 0.9), Ratios: ratios, Base: 25, Standard: standard,
		Method: logit.FromChildhood, ChildStandard: Keyed("2", 0.85), Betas: in.Betas,
	})))
}

func TestModelTables(t *testing.T) {
	m := CoaleDemenyModel{Family: North, Sex: Male, Edition: 1983}
	current := model.CoaleDemeny{Family: lifetable.North, Sex: lifetable.Male, Edition: model.Edition1983}
	lx := Keyed("2 5", 0.9, 0.85)
	mirrors(t, "table", Must(m.AtLevel(12.5)), Must(current.AtLevel(12.5)))
	mirrors(t, "level of e0", Must(m.LevelOfE0(50)), Must(current.LevelOfE0(50)))
	mirrors(t, "levels", Must(m.Levels(old(lx), 1)), Must(current.Levels(lx, 1)))
	mirrors(t, "mean level", Must(m.SmoothByLevel(old(lx))), Must(current.SmoothByLevel(lx)))
	mirrors(t, "common index", Must(m.CommonIndex(old(lx), 1)), Must(current.CommonIndex(lx, 1)))
	mirrors(t, "split at a level", Must(m.SplitBySex(old(lx), 18)), Must(current.SplitBySex(lx, new(18.0))))
	mirrors(t, "split at their own", Must(m.SplitBySex(old(lx), 0)), Must(current.SplitBySex(lx, nil)))
	mirrors(t, "limit", Must(LimitTable(Female)), Must(model.Limit(lifetable.Female)))

	table, a1, err := UNModel(Chilean, Female, 60)
	found := Must(model.UnitedNations(model.Chilean, lifetable.Female, 60))
	mirrors(t, "United Nations", []any{Must(table, err), a1}, []any{found.Table, found.Parameter})
}

func TestProjections(t *testing.T) {
	p := Projection{Initial: Must(LimitTable(Male)), Limit: Must(LimitTable(Female)), Method: ByProbabilities, Ax: at("0", 0.2)}
	current := projection.TowardLimit{Method: projection.ByProbabilities, Ax: Keyed("0", 0.2)}
	current.Initial, current.Limit = Must(model.Limit(lifetable.Male)), Must(model.Limit(lifetable.Female))
	mirrors(t, "at a weight", Must(p.AtWeight(0.3)), Must(current.AtWeight(0.3)))
	weight, table, trials, err := p.AtE0(80)
	found := Must(current.AtExpectancy(80))
	mirrors(t, "at an e0", []any{Must(weight, err), table, trials}, []any{found.Parameter, found.Table, found.Trials})
	Near(t, "weight", Must(WeightAtDate(1990, 1970, 2050)), 0.75, 1e-12)
	Near(t, "limit date", Must(ImpliedLimitDate(0.75, 1990, 1970)), 2050, 1e-12)
	Near(t, "logistic", Must(FitLogistic(at("1970 1990", 60, 70), 50, 80)).At(1980), 65, 1e-12)

	trend := Must(FitLogitTrend(at("1950 1960", 0, -0.2), at("1950 1960", 1, 1.1), BrassGeneralStandard()))
	mirrors(t, "beta", Must(FitTrend(at("1950 1960", 1, 1.1))), trend.Beta)
	l50, _ := Must(trend.Survivors(1990)).At(50)
	Near(t, "l(50) in 1990", l50, InverseLogit(-0.8-1.4*0.0212), 1e-12)
	Near(t, "an empty beta", Must(FitLogitTrend(at("1950 1960", 0, -0.2), Series{}, Series{})).Beta.At(1990), 1, 0)
}

func TestStablePopulations(t *testing.T) {
	years, daughters := Flat(0, 60, 5, 4), Fives(20, 0.3, 0.2)
	mirrors(t, "growth", Must(IntrinsicGrowth(old(years), old(daughters))), Must(stable.IntrinsicGrowth(years, daughters)))
	textbook := stable.Options{OpenEx: new(15.0), Textbook: true}
	mirrors(t, "population", Must(Stable(old(years), 15, 0.02)), Must(stable.Of(years, 0.02, textbook)))
	table := Must(logit.Table(-0.2, 1.1, logit.GeneralStandard(), lifetable.Options{OpenEx: new(1.0)}))
	got := Must(BrassStable(-0.2, 1.1, 0.02, BrassGeneralStandard(), TableOptions{OpenEx: 1}))
	mirrors(t, "Brass", got, Must(stable.OfTable(table, 0.02)))
}

func TestSeriesAndSearch(t *testing.T) {
	s := at("0 5", 1, 2)
	_, between := s.At(3)
	_, withoutValue := Series{Ages: s.Ages}.At(5)
	Equal(t, "found between ages, or with no value", between || withoutValue, false)
	Equal(t, "length", s.Len(), 2)
	x, trials, err := Solve(func(x float64) (float64, error) { return 2 * x, nil }, 4, 0, 4)
	mirrors(t, "search", []any{Must(x, err), trials}, []any{2, []Trial{{0, 0}, {4, 8}, {2, 4}}})
}

func TestEachWrapperPassesOnAFault(t *testing.T) {
	var none Series
	m := CoaleDemenyModel{}
	for _, err := range []error{
		Err(LifeTableFromRates(none, TableOptions{})), Err(NewChildReports(none, none, none)), Err(Sullivan(ChildReports{})),
		Err(Orphanhood(OrphanhoodInput{})), Err(Intercensal(Censuses{Interval: 5})), Err(MeanAge(none)),
		Err(BrassSurvivors(0, 1, none, nil)), Err(CompareLogits(none, none)), Err(SmoothByLogit(none, none)),
		Err(FitLogit(none, none, FitOptions{})), Err(RankStandards(none, []Series{none})), Err(SpliceLogit(SpliceInput{})),
		Err(AlphaForE0(60, 1, none, TableOptions{})), Err(m.SmoothByLevel(none)), Err(m.SplitBySex(none, 0)),
		Err(FitLogitTrend(none, none, none)), Err(IntrinsicGrowth(none, none)), Err(Stable(none, 5, 0)),
		Err(BrassStable(0, 1, 0, none, TableOptions{})),
	} {
		Refuses(t, err, "is empty")
	}
	Refuses(t, Err(Projection{}.AtWeight(0.5)), "an initial and a limit table")
	Refuses(t, Err(new(CohortSurvival).Chain(5, 450)), "cannot start at age 5")
}
