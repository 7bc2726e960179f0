package compare

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

func TestTheUnitedStatesWithoutNeoplasms(t *testing.T) {
	in, expected := Worked(t, "usa-1991-cause-deleted")
	table := Must(lifetable.FromSurvivors(in.Column("lx"), lifetable.Options{Ax: in.Column("nax")}))
	share := Over(in.Column("deaths_neoplasms"), in.Column("deaths"))
	without := Must(WithoutCause(table, share, true))
	deaths := Mapped(table.Groups().Series(table.Deaths), func(age, d float64) float64 { return d * Get(share, age) })
	Agrees(t, expected, Results{
		"life_table_deaths_neoplasms": One(SumOf(deaths)),
		"e0_all_causes":               One(table.Ex[0]),
		"lx_deleted":                  without.ExactAges().Series(without.Survivors),
		"ex_deleted":                  without.ExactAges().Series(without.Ex),
	})
	d := without.Deaths
	Near(t, "graduated ax at 10", without.Ax[3], 2.5+5.0/24*(d[4]-d[2])/d[3], 1e-6)
	chiang := Must(WithoutCause(table, share, false))
	Near(t, "Chiang's ax at 10", chiang.Ax[3], 5+(1-Get(share, 10))*table.Qx[3]/chiang.Qx[3]*(table.Ax[3]-5), 1e-6)
	Near(t, "ax at 5, after four years, is not graduated", without.Ax[2], chiang.Ax[2], 1e-9)

	loss := Must(YearsLost(table, nil, nil))
	Near(t, "years lost and lived to 85", SumOf(loss.Years)+loss.Temporary, 85, 1e-9)
}

func TestYearsLostBetweenTwoAges(t *testing.T) {
	loss := Must(YearsLost(threeGroups(), nil, Keyed("0 10", 0.5, 0.25)))
	AllNear(t, "from birth", loss.Years.Values, List(0.2*0.5*15, 0.4*0.25*5), 1e-12)
	loss = Must(YearsLost(threeGroups(), Span(10, 20), nil))
	AllNear(t, "from 10, lost and lived", append(loss.Years.Values, loss.Temporary), List(2.5, 7.5), 1e-12)
	Refuses(t, Err(YearsLost(threeGroups(), nil, Keyed("0", 0.5))), "causes has no value")
	Refuses(t, Err(YearsLost(threeGroups(), Span(5, 20), nil)), "the ages are 5 to 20")
	Refuses(t, Err(YearsLost(threeGroups(), Span(10, 10), nil)), "the ages are 10 to 10")
}

func TestSharesMustFitTheTable(t *testing.T) {
	without := func(share *series.Series) error { return Err(WithoutCause(threeGroups(), share, false)) }
	Refuses(t, without(Keyed("0 10 20", 0.1, 15, 0.1)), "a share between 0 and 1")
	Refuses(t, without(Keyed("0 20", 0.1, 0.1)), "no value for the table's group 10-19")
	Refuses(t, without(Keyed("0 5 10 20", 0.1, 0.1, 0.1, 0.1)), "has the group 0, but the table has 0-9")
	Refuses(t, without(Keyed("0-19 20+", 0.1, 0.1)), "has the group 0-19")
	Refuses(t, without(Keyed("0-9 10+", 0.1, 0.1)), "has the group 10+")
	Refuses(t, without(Keyed("0 10 20", 0.1, 0.1, 1)), "nobody would die")

	noneDieYoung := lifetable.Of(List(0, 10), List(100, 100), List(1000, 500))
	Near(t, "a group with no deaths needs no share", Must(WithoutCause(noneDieYoung, Keyed("10", 0.5), false)).Ex[0], 20, 1e-12)
}
