package compare

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
)

// threeGroups is a made-up table with e0 = 19, e10 = 12.5 and e20 = 10.
func threeGroups() *lifetable.Table {
	return lifetable.Of(List(0, 10, 20), List(100, 80, 40), List(900, 600, 400))
}

func TestArriagaInTheUnitedStates(t *testing.T) {
	in, expected := Worked(t, "usa-1935-1995-arriaga")
	table := func(year string) *lifetable.Table {
		lx, ex := in.Column("lx_"+year), in.Column("ex_"+year).Values
		var ages, years []float64
		for i, l := range lx.Values {
			ages, years = append(ages, lx.Dims[0].Keys[i].At), append(years, l*ex[i])
			if i > 0 {
				years[i-1] -= years[i]
			}
		}
		return lifetable.Of(ages, lx.Values, years)
	}
	d := Must(Arriaga(table("1935"), table("1995"), false))
	Agrees(t, expected, Results{"contribution": d.Total, "difference": One(SumOf(d.Total))})
}

func TestCausesInIndiaAndChina1990(t *testing.T) {
	in, expected := Worked(t, "india-china-1990-arriaga-causes")
	india := Must(lifetable.FromRates(in.Column("mx_india"), lifetable.Options{Rule: lifetable.Midpoint}))
	china := Must(lifetable.FromRates(in.Column("mx_china"), lifetable.Options{Rule: lifetable.Midpoint}))
	d := Must(Arriaga(india, china, false))
	d.Total = in.Column("contribution") // the book gives each group's whole contribution
	got := Results{}
	for _, cause := range []string{"communicable", "noncommunicable", "injuries"} {
		got[cause] = Must(d.OfCause(in.Column(cause+"_india"), in.Column(cause+"_china")))
	}
	Agrees(t, expected, got)
}

func TestTheThreeEffects(t *testing.T) {
	better := lifetable.Of(List(0, 10, 20), List(100, 90, 45), List(950, 675, 900)) // e10 = 17.5, e20 = 20
	d := Must(Arriaga(threeGroups(), better, false))
	AllNear(t, "direct", d.Direct.Values, List(0.5, 0, 0.4*10), 1e-12)
	AllNear(t, "indirect", d.Indirect.Values, List(0.1*12.5, 0, 0), 1e-12)
	AllNear(t, "interaction", d.Interaction.Values, List(0.1*5, 0, 0), 1e-12)
	both := Must(Arriaga(threeGroups(), better, true))
	AllNear(t, "averaged with the way back", both.Total.Values, List((2.25+1.75)/2, 0, (4+4.5)/2), 1e-12)
	shared := Must(Arriaga(threeGroups(), Must(better.Abridge(List(0, 20))), false))
	AllNear(t, "in the groups that both have", shared.Total.Values, List(2.25, 4), 1e-12)
	Refuses(t, Err(Arriaga(threeGroups(), Must(better.Abridge(List(10, 20))), false)), "start at different ages, 0 and 10")
}

func TestCausesThatOffsetEachOtherStillCount(t *testing.T) {
	d := Must(Arriaga(threeGroups(), threeGroups(), false))
	half, none := Keyed("0 10 20", 0.5, 0.5, 0.5), Keyed("0 10 20", 0, 0, 0)
	// Half the rate is d/L/2. It is weighted by L/l(0) and the mean life expectancy, which is e in the open group.
	want := List(0.1*(19+12.5)/2, 0.2*(12.5+10)/2, 0.2*10)
	AllNear(t, "years", Must(d.OfCause(half, none)).Values, want, 1e-12)
	Refuses(t, Err(d.OfCause(half, nil)), "causes2 has no value for the table's group 0-9")
}
