package model

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/lifetable"
)

var (
	families = []string{lifetable.West: "west", lifetable.North: "north", lifetable.East: "east", lifetable.South: "south"}
	sexes    = []string{lifetable.Both: "both", lifetable.Male: "male", lifetable.Female: "female"}

	westFemale = CoaleDemeny{Sex: lifetable.Female}
)

func sexOf(row Row) lifetable.Sex { return lifetable.Sex(slices.Index(sexes, row.Text("sex"))) }

func modelOf(row Row, edition Edition) CoaleDemeny {
	return CoaleDemeny{Family: lifetable.Family(slices.Index(families, row.Text("family"))), Sex: sexOf(row), Edition: edition}
}

func TestEveryRegressionOfCoaleAndDemeny(t *testing.T) {
	rows := Published(t, "regression-coefficients")
	Equal(t, "rows", len(rows), 4*2*17)
	for i, row := range rows {
		m := modelOf(row, Edition1966)
		AllNear(t, row.String(), coaleDemenyRegressions[m.Family][m.Sex][i%17][:], row.Numbers("linear_A", "log_B"), 0)
	}
}

func TestEveryWeightOfAges2To4(t *testing.T) {
	slopes := [][]float64{lifetable.Female: {0.656, 0.601, 0.370}, lifetable.Male: {1.353, 1.089, 0.571}}
	for m, weights := range map[CoaleDemeny][]float64{
		{Family: lifetable.West, Sex: lifetable.Female}:  {0.489, 0.260, 0.112},
		{Family: lifetable.West, Sex: lifetable.Male}:    {0.484, 0.258, 0.110},
		{Family: lifetable.North, Sex: lifetable.Female}: {0.589, 0.336, 0.145},
		{Family: lifetable.North, Sex: lifetable.Male}:   {0.584, 0.331, 0.143},
		{Family: lifetable.East, Sex: lifetable.Female}:  {0.473, 0.249, 0.102},
		{Family: lifetable.East, Sex: lifetable.Male}:    {0.466, 0.244, 0.103},
		{Family: lifetable.South, Sex: lifetable.Female}: {0.457, 0.207, 0.075},
		{Family: lifetable.South, Sex: lifetable.Male}:   {0.458, 0.208, 0.074},
	} {
		for _, level := range List(5, 22) { // q0 is above 0.1 in one and below it in the other
			table := Must(m.AtLevel(level))
			l := table.Survivors
			for i, weight := range weights {
				weight += slopes[m.Sex][i] * max(0.1-table.Qx[0], 0)
				Near(t, fmt.Sprint(m, " at age ", i+2), (l[i+2]-l[5])/(l[1]-l[5]), weight, 1e-9)
			}
			a0, a1 := m.Family.ChildFactors(m.Sex, table.Qx[0])
			AllNear(t, "1a0 and 4a1", Must(table.Abridge(List(0, 1, 5))).Ax[:2], List(a0, a1), 1e-9)
		}
	}
}

// The lines were fitted to the book's male tables, which the optional tests compare. Here each sex's index is
// read back from 5q75, which at level 1 lies on its linear regression.
func TestEveryLineOfTheMaleIndex(t *testing.T) {
	for family, line := range [][2]float64{
		lifetable.West: {2.33679, 0.912405}, lifetable.North: {-0.83784, 0.967112},
		lifetable.East: {8.96776, 0.795854}, lifetable.South: {5.86047, 0.848958},
	} {
		index := func(sex lifetable.Sex) float64 {
			table := Must(CoaleDemeny{Family: lifetable.Family(family), Sex: sex}.AtLevel(1))
			regression := coaleDemenyRegressions[family][sex][16]
			return (Must(table.Probability(75, 80)) - regression[0]) / regression[1]
		}
		Near(t, families[family], index(lifetable.Male), line[0]+line[1]*index(lifetable.Female), 1e-9)
	}
}

func TestPublishedFiguresOfTheWestFamily(t *testing.T) {
	l := Must(westFemale.AtLevel(9)).Survival()
	AllNear(t, "level 9", Only(l, 1, 2, 5, 10, 80).Values, List(.82226, .77271, .72530, .70078, .07584), 1e-5)
	Near(t, "male e0", Must(CoaleDemeny{Sex: lifetable.Male}.AtLevel(9)).Ex[0], 37.301, 0.001)

	// Manual X, table 210.
	Near(t, "level of l(65)/l(25)", Must(westFemale.Levels(Keyed("65", 0.58183), 25)).Values[0], 13, 0.001)
	second := Must(CoaleDemeny{Sex: lifetable.Female, Edition: Edition1983}.AtLevel(13))
	Near(t, "l(65)/l(25) in 1983", 1-Must(second.Probability(25, 65)), 0.58083, 1e-5)
}

func TestLevelsAreDefinedByTheFemaleLifeExpectancy(t *testing.T) {
	for family := range lifetable.South + 1 {
		for _, level := range List(1, 12.3, 24) {
			Near(t, "e0", Must(CoaleDemeny{Family: family, Sex: lifetable.Female}.AtLevel(level)).Ex[0], 17.5+2.5*level, 1e-8)
		}
	}
	male, female := Must(CoaleDemeny{Sex: lifetable.Male}.AtLevel(9)), Must(westFemale.AtLevel(9))
	Near(t, "both sexes", Must(CoaleDemeny{}.AtLevel(9)).Ex[0], (1.05*male.Ex[0]+female.Ex[0])/2.05, 1e-9)
	Near(t, "e80 in 1966", female.Ex[20], 3.725+0.0000625*female.Survivors[20], 1e-12)
}

func TestTheSecondEditionGoesOnAlongAGompertzCurve(t *testing.T) {
	for sex, intercept := range map[lifetable.Sex]float64{lifetable.Female: 0.613, lifetable.Male: 0.551} {
		table := Must(CoaleDemeny{Sex: sex, Edition: Edition1983}.AtLevel(25))
		const at5, at10, at70, at75, at80, at100 = 5, 6, 18, 19, 20, 24
		AllNear(t, "ax", List(table.Ax[at5], table.Ax[at10], table.Ax[at70], table.Ax[at75]), List(2.25, 2.6, 2.6, 2.5), 1e-6)
		slope := math.Log((intercept+1.75*table.Qx[at75])/table.Mx[at75]) / 27.5
		curve := numeric.Gompertz{Force: table.Mx[at75] * math.Exp(2.5*slope), Slope: slope}
		l80 := table.Survivors[at80]
		Near(t, "l100", table.Survivors[at100], l80*curve.Survival(20), 1e-6)
		Near(t, "T80", table.Tx[at80], l80*curve.YearsLived(0, 40), 1e-6)
	}
}

func TestLevelsAreFoundAgain(t *testing.T) {
	ForRandom(func(between func(low, high float64) float64) {
		e0 := between(59, 72)
		m := CoaleDemeny{lifetable.Family(between(0, 4)), lifetable.Sex(between(0, 3)), Edition(between(0, 2))}
		level := Must(m.LevelOfE0(e0))
		table := Must(m.AtLevel(level))
		Near(t, "e0", table.Ex[0], e0, 1e-8)
		l := table.Survival()
		Near(t, "level of a ratio", Must(m.Levels(Keyed("60", Get(l, 60)/Get(l, 25)), 25)).Values[0], level, 1e-8)
	})
}

var santaCatarina = Keyed("2 3 5", .89745, .89758, .89572)

func TestChildSurvivalIsSmoothedConvertedAndSplit(t *testing.T) {
	smooth := Must(CoaleDemeny{}.SmoothByLevel(santaCatarina))
	AllNear(t, "Santa Catarina's levels", smooth.Levels.Values, List(16.461, 16.939, 17.324), 0.001)
	AllNear(t, "their mean", Must(CoaleDemeny{}.Levels(smooth.Survivors, 0)).Values, List(16.908, 16.908, 16.908), 0.001)
	Near(t, "q(5) of level 9", Must(westFemale.CommonIndex(Keyed("2", .77271), 5)).Values[0], 1-.72530, 2e-5)

	split := Must(westFemale.SplitBySex(Keyed("2", .92099), new(18.0)))
	Near(t, "Costa Rica's male ratio", split.MaleRatio.Values[0], 0.99212, 5e-6)
	Near(t, "the ratios blend to 1", (1.05*split.MaleRatio.Values[0]+split.FemaleRatio.Values[0])/2.05, 1, 1e-12)
	Near(t, "the sexes blend to both", (1.05*split.Male.Values[0]+split.Female.Values[0])/2.05, .92099, 1e-12)
	AllNear(t, "levels of both sexes", Must(westFemale.SplitBySex(santaCatarina, nil)).Levels.Values, smooth.Levels.Values, 0)
}

func TestChildrenBeyondTheLastLevelKeepItsProportions(t *testing.T) {
	last := func(sex lifetable.Sex, age float64) float64 {
		return Must(Must(CoaleDemeny{Sex: sex}.AtLevel(24)).Probability(0, age))
	}
	halved, m := Keyed("2", 1-last(lifetable.Both, 2)/2), Extended{}
	Near(t, "q(5)", Must(m.CommonIndex(halved, 5)).Values[0], last(lifetable.Both, 5)/2, 1e-12)
	Near(t, "the boys' q(2)", 1-Must(m.SplitBySex(halved, nil)).Male.Values[0], last(lifetable.Male, 2)/2, 1e-12)
	OfKind(t, Err(CoaleDemeny{}.CommonIndex(halved, 5)), ErrBeyondLastLevel)
	OfKind(t, Err(m.CommonIndex(Keyed("60", 0.99), 5)), ErrBeyondLastLevel)
}

func TestWhatIsOutsideTheModelIsRefused(t *testing.T) {
	Refuses(t, Err(westFemale.AtLevel(25)), "1 to 24")
	Refuses(t, Err(westFemale.AtLevel(0.9)), "1 to 24")
	Refuses(t, Err(CoaleDemeny{Edition: Edition1983}.AtLevel(26)), "1 to 25")
	Refuses(t, Err(CoaleDemeny{Edition: 2}.AtLevel(9)), "unknown edition 2")
	Refuses(t, Err(CoaleDemeny{Family: 4}.LevelOfE0(50)), "unknown family 4")
	Refuses(t, Err(CoaleDemeny{Sex: 3}.Levels(santaCatarina, 0)), "unknown sex 3")
	Refuses(t, Err(westFemale.LevelOfE0(90)), "20.00 to 77.50")
	Refuses(t, Err(westFemale.Levels(Keyed("5", 0.9999), 0)), "survival to age 5 is 0.9999, outside the model")
	Refuses(t, Err(westFemale.Levels(Keyed("25", 0.9), 25)), "ages must be above 25")
	Refuses(t, Err(westFemale.Levels(Keyed("85", 0.1), 0)), "age 85 is outside the model")
	Refuses(t, Err(westFemale.SmoothByLevel(Keyed("5", 90000))), "radix 1")
	Refuses(t, Err(westFemale.CommonIndex(santaCatarina, 90)), "age 90 is outside the model")
	Refuses(t, Err(westFemale.SplitBySex(santaCatarina, new(30.0))), "the level is 30")
	Refuses(t, Err(EditionOf(1970)), "1966 and 1983, not 1970")
	Equal(t, "1983", Must(EditionOf(1983)), Edition1983)
}

func TestTheWholeTabulationOfChildMortality(t *testing.T) {
	compared := 0
	for _, row := range CheckTable(t, "coale-demeny/published-child-q") {
		if row.Number("level") == 25 {
			continue
		}
		l := Must(modelOf(row, Edition1966).AtLevel(row.Number("level"))).Survival()
		misprinted := strings.Fields(strings.ReplaceAll(row.Text("misprinted"), ";", " "))
		for _, age := range List(1, 2, 3, 5, 10, 15, 20) {
			column := fmt.Sprint("q", age)
			if !slices.Contains(misprinted, column) {
				Near(t, column+" of "+row.String(), 1-Get(l, age), row.Number(column), 0.00001)
				compared++
			}
		}
	}
	Equal(t, "values compared", compared, 2008)
}

func TestEveryWholeTable(t *testing.T) {
	for edition, year := range []string{Edition1966: "1966", Edition1983: "1983"} {
		for _, row := range CheckTable(t, "coale-demeny/computed-tables-"+year) {
			full := Must(modelOf(row, Edition(edition)).AtLevel(row.Number("level")))
			table := Must(full.Abridge(slices.Delete(slices.Clone(full.Ages), 2, 5)))
			i := slices.Index(table.Ages, row.Number("age"))
			Near(t, "lx", table.Survivors[i], row.Number("lx"), 0.1)
			Near(t, "Lx", table.PersonYears[i], row.Number("nLx"), 0.5)
			Near(t, "ex", table.Ex[i], row.Number("ex"), 0.001)
		}
	}
}

func BenchmarkCoaleDemenyLookUp(b *testing.B) {
	for b.Loop() {
		Must(CoaleDemeny{}.SmoothByLevel(santaCatarina))
	}
}
