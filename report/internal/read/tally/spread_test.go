package tally_test

import (
	"fmt"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/rows"
	"example.com/cuadros/report/internal/read/tally"
	"example.com/cuadros/report/internal/testkit"
)

func TestAMedianTakesTogetherTheCellsOfOneKey(t *testing.T) {
	var ages, incomes []rows.Value
	for _, person := range [][2]float64{{0.2, 9}, {0.7, 1}, {0.9, 4}, {2, 5}} {
		ages, incomes = append(ages, rows.Number(person[0])), append(incomes, rows.Number(person[1]))
	}
	p := rows.Of(diag.Pos{}, "p", []rows.Column{{Name: "edad"}, {Name: "ingreso"}}, [][]rows.Value{ages, incomes})
	r := request{By: names{"edad"}, Sums: names{"median"}}
	median := func(d *tally.Distribution) []float64 { return []float64{d.Quantile(0.5)} }
	counted, err := tally.Spread(rows.Setting{Context: t.Context()}, tally.WithAmounts(diag.Pos{}, p, 1), r, 100, median)
	testkit.OK(t, err)
	dims, err := counted.Dims("")
	testkit.OK(t, err)
	all, _ := dims.Series(r)
	dims.BlankEmpty(all[0].Values)
	testkit.Has(t, fmt.Sprint(all[0].Values), "[4 NaN 5]")
}
