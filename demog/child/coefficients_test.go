package child

import (
	"fmt"
	"strconv"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
)

// The tests enter each method at these values, and work out the published equation for every row of its table.
const p1p2, p2p3, meanAge = 0.16, 0.47, 27.0

func line(c []float64) float64 { return c[0] + c[1]*p1p2 + c[2]*p2p3 }

// followsRow compares a method's multiplier, date and child's age with those of a published row.
func followsRow(t *testing.T, m *Mortality, row Row, k float64) {
	t.Helper()
	age := row.Number("mother_age")
	Near(t, "k of "+row.String(), Get(m.K, age), k, 1e-12)
	Near(t, "t of "+row.String(), Get(m.YearsAgo, age), line(row.Numbers("t_a", "t_c")), 1e-12)
	Near(t, "x of "+row.String(), Get(m.X, age), row.Number("x"), 0)
	Near(t, "c of "+row.String(), Get(m.Coefficients[2], age), row.Number("k_c"), 0)
}

func TestEveryCoefficientOfTrussell(t *testing.T) {
	names := []string{lifetable.West: "west", lifetable.North: "north", lifetable.East: "east", lifetable.South: "south"}
	for family, name := range names {
		m := Must(Trussell(withRatios(p1p2, p2p3), lifetable.Family(family)))
		for _, row := range Published(t, "trussell").Where("family", name) {
			followsRow(t, m, row, line(row.Numbers("k_a", "k_c")))
		}
	}
}

func TestEveryCoefficientOfPalloniAndHeligman(t *testing.T) {
	for pattern, name := range map[model.Pattern]string{
		model.General: "general", model.LatinAmerican: "latin_american", model.Chilean: "chilean",
		model.SouthAsian: "south_asian", model.FarEastern: "far_eastern",
	} {
		m := Must(PalloniHeligman(withRatios(p1p2, p2p3), pattern, meanAge))
		for _, row := range Published(t, "palloni-heligman").Where("pattern", name) {
			followsRow(t, m, row, line(row.Numbers("k_a", "k_c"))+row.Number("k_d")*meanAge)
		}
	}
}

func TestEveryCoefficientOfSullivan(t *testing.T) {
	m := Must(Sullivan(withRatios(p1p2, p2p3)))
	Equal(t, "mothers", KeysOf(m.K), "20-24 25-29 30-34")
	for _, row := range Published(t, "sullivan") {
		Near(t, row.String(), Get(m.K, row.Number("mother_age")), row.Number("A")+row.Number("B")*p2p3, 1e-12)
	}
}

func TestEachIndexOfBrassFindsItsColumn(t *testing.T) {
	table := Published(t, "brass-multipliers")
	for column := 1; column <= 8; column++ {
		name := "c" + strconv.Itoa(column)
		index := func(row string) float64 { return table.Where("row", row)[0].Number(name) }
		want := table[:10].ColumnBy("mother_age", name).Values
		reports := withRatios(index("P1/P2"), index("P2/P3_computed"))
		for _, o := range []BrassOptions{
			{By: ByP1P2},
			{By: ByP2P3},
			{By: ByMeanAge, Age: new(index("mean_age"))},
			{By: ByMedianAge, Age: new(index("median_age"))},
		} {
			m := Must(Brass(reports, o))
			AllNear(t, fmt.Sprint(name, " by ", indexNames[o.By]), m.K.Values, want, 1e-9)
			AllNear(t, "x", m.X.Values, List(1, 2, 3, 5, 10, 15, 20, 25, 30, 35), 0)
		}
	}
}
