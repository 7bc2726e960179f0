package model

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
)

func TestEveryRowOfTheLimitTables(t *testing.T) {
	for sex, e0 := range map[lifetable.Sex]float64{lifetable.Male: 76, lifetable.Female: 82.5} {
		table, printed := Must(Limit(sex)), Published(t, "limit-"+sexes[sex])
		AllNear(t, "qx", table.Qx, printed.Column("qx").Values, 1e-12)
		AllNear(t, "lx", table.Survivors, printed.Column("lx").Values, 0.5)
		AllNear(t, "Lx", table.PersonYears, printed.Column("Lx").Values, 0.5)
		AllNear(t, "ax under 5", table.Ax[:5], List(0.10, 0.41, 0.47, 0.48, 0.48), 0)
		Near(t, "e0", table.Ex[0], e0, 0.005)
	}
	Refuses(t, Err(Limit(lifetable.Both)), "none for both sexes")
}

// The figures are those of Pujol (1982), cuadro 1.
func TestMeasuresOfTheMaleLimitTable(t *testing.T) {
	table := Must(Limit(lifetable.Male))
	r := table.SurvivalRatios()
	Near(t, "Pb", *r.Birth, 0.999053, 5e-7)
	AllNear(t, "Px", Only(r.Px, 0, 85, 90).Values, List(0.99974, 0.38958, 0.169312), 5e-6)
	Near(t, "45q15", Must(table.Probability(15, 60)), 1-88385.0/99812, 1e-5)
	Near(t, "abridged 4L1", Must(table.Abridge(List(0, 1, 5))).PersonYears[1], 99908+99904+99900+99896, 2)
}
