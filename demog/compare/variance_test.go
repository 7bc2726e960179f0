package compare

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
)

func TestChiangsTableForCalifornia1970(t *testing.T) {
	in, expected := Worked(t, "california-1970-chiang")
	ax := Scaled(in.Column("fraction"), 5)
	ax.Values[0], ax.Values[1] = in[0].Number("fraction"), 4*in[1].Number("fraction")
	deaths := in.Column("deaths")
	table := Must(lifetable.FromDeaths(deaths, in.Column("population"), lifetable.Options{Ax: ax}))
	limits := Must(ExpectancyLimits(table, deaths, 0.95, Silcocks))
	Agrees(t, expected, Results{
		"qx":                          deaths.With(table.Qx),
		"ex":                          deaths.With(table.Ex),
		"computed_se_chiang":          Must(ExpectancyLimits(table, deaths, 0.95, Chiang)).StandardError,
		"computed_se_with_open_group": limits.StandardError,
	})
	margin := 1.959964 * Get(limits.StandardError, 0)
	want := List(table.Ex[0]-margin, table.Ex[0]+margin)
	AllNear(t, "limits of e0", List(Get(limits.Low, 0), Get(limits.High, 0)), want, 1e-7)
}

func TestLimitsNeedEnoughDeaths(t *testing.T) {
	limits := func(deaths ...float64) (*Limits, error) {
		return ExpectancyLimits(threeGroups(), Keyed("0 10 20", deaths...), 0.95, Silcocks)
	}
	Warns(t, Must(limits(9, 20, 20)).Warnings, "only 49 deaths")
	Warns(t, Must(limits(10, 20, 20)).Warnings)
	Near(t, "groups with no deaths add nothing", Get(Must(limits(0, 0, 100)).StandardError, 0), 0.4*10/10, 1e-12)
	Warns(t, Must(limits(10, 20.5, 20)).Warnings, "the deaths at age 10-19 are 20.5, not a whole number")
	Near(t, "one death leaves e(20) above zero at most", Get(Must(limits(30, 20, 1)).Low, 20), 0, 0)
	Refuses(t, Err(limits(10, 20, 0)), "needs at least one death")
	Refuses(t, Err(limits(-1, 20, 20)), "zero or more")
	Refuses(t, Err(ExpectancyLimits(threeGroups(), Fives(0, 1, 1, 1), 0.95, Chiang)), "in the table's groups, 0-9, 10-19, 20+")
	Refuses(t, Err(ExpectancyLimits(threeGroups(), Fives(0, 1), 1, Chiang)), "the level is 1")
	Refuses(t, Err(ExpectancyLimits(threeGroups(), Fives(0, 1), 0.95, 2)), "unknown rule for the open group 2")
}
