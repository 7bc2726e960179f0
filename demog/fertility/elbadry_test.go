package fertility

import (
	"fmt"
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func reportsOf(table *series.Series, trim bool) ParityReports {
	reports, _, err := ReportsByParity(table, trim)
	return Must(reports, err)
}

func TestKenya1989(t *testing.T) {
	in, expected := Worked(t, "kenya-1989-el-badry")
	raw := Must(ElBadry(reportsOf(in.Grid("women"), false), nil))
	trimmed := Must(ElBadry(reportsOf(in.Grid("women"), true), nil))
	childless := Mapped(raw.Childless, func(age, share float64) float64 { return share * Get(raw.Women, age) })
	Agrees(t, expected, Results{
		"raw_U": raw.U, "raw_Z": raw.Z, "raw_childless": childless, "beta": One(trimmed.Beta), "parity": trimmed.Parity,
	})
	Warns(t, trimmed.Warnings)
}

func TestTrimmingAllowsABirthEvery18MonthsFromAge12(t *testing.T) {
	for age, most := range map[int]int{15: 5, 20: 8, 25: 12, 30: 15, 35: 18, 40: 22, 45: 25} {
		r := reportsOf(Grid(Dim(fmt.Sprint(age)), Dim(fmt.Sprint(most, most+1)), 1, 10), true)
		AllNear(t, "born and unknown", List(r.Born.Values[0], r.Unknown.Values[0]), List(float64(most), 10), 0)
	}
}

func TestATableOfParitiesIsChecked(t *testing.T) {
	r, warnings, err := ReportsByParity(Grid(Dim("15 20"), Dim("0 3+ Total"), 5, 1, 6, 2, 4, 6), false)
	AllNear(t, "women and born", slices.Concat(Must(r, err).Women.Values, r.Born.Values), List(6, 6, 3, 12), 0)
	Warns(t, warnings, "parity 3+ are counted as having 3")
	for want, table := range map[string]*series.Series{
		"by age and parity":     Fives(15, 1),
		"and parity 1 is -2":    Grid(Dim("15"), Dim("1"), -2),
		"2.5 is no number of":   Grid(Dim("15"), Dim("2.5"), 2),
		"1-2 is no number of c": Grid(Dim("15"), Dim("1-2"), 2),
	} {
		_, _, err := ReportsByParity(table, false)
		Refuses(t, err, want)
	}
}

// ofAThousand makes up three groups of a thousand women, of whom 500, 300 and 100 are childless.
func ofAThousand(unknown ...float64) ParityReports {
	return ParityReports{Flat(15, 25, 5, 1000), Fives(15, 500, 300, 100), Fives(15, unknown...), Fives(15, 450, 900, 1800)}
}

func TestTheLineOfTheUnknown(t *testing.T) {
	c := Must(ElBadry(ofAThousand(200, 160, 120), nil))
	AllNear(t, "β, γ and R²", List(c.Beta, c.Gamma, c.R2), List(0.1, 0.2, 1), 1e-12)
	AllNear(t, "fitted", c.Fitted.Values, List(0.2, 0.16, 0.12), 1e-12)
	AllNear(t, "parities", c.Parity.Values, List(0.5, 1, 2), 1e-12)
	Warns(t, c.Warnings)
}

func TestADoubtfulCorrectionIsTold(t *testing.T) {
	negative := Must(ElBadry(ofAThousand(200, 100, 0), nil))
	Warns(t, negative.Warnings, "β = -0.0500, so it is taken as 0")
	Near(t, "β", negative.Beta, 0, 0)
	Warns(t, Must(ElBadry(ofAThousand(24, 19, 14), nil)).Warnings, "unknown for only 1.9 % of women")
	scattered := Must(ElBadry(ofAThousand(200, 50, 180), nil))
	Warns(t, scattered.Warnings, "far from a line", "at ages 20-24 the share unknown is below β")
	means := ofAThousand(200, 160, 120)
	means.Born = Fives(15, 0.5, 1, 2)
	Warns(t, Must(ElBadry(means, nil)).Warnings, "not their mean")
}

func TestBadCorrectionsAreRefused(t *testing.T) {
	Refuses(t, Err(ElBadry(ofAThousand(501, 160, 120), nil)), "at ages 15-19, the childless and the unknown are more")
	Refuses(t, Err(ElBadry(ofAThousand(120, 160, 200), nil)), "does not rise")
	Refuses(t, Err(ElBadry(ofAThousand(200, 160, -1), nil)), "unknown at age 25 is -1")
	Refuses(t, Err(ElBadry(ofAThousand(200, 160), nil)), "unknown has no value at age 25")
	Refuses(t, Err(ElBadry(ofAThousand(200, 160, 120), Span(20, 25))), "three groups, and there are 2")
	Refuses(t, Err(ElBadry(ParityReports{Women: Fives(15, 0)}, nil)), "women at age 15 is 0")
}
