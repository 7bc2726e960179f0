package methods_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestMethodsAtTheEdgesOfTheirInput(t *testing.T) {
	for _, c := range []struct{ code, want, warning string }{
		{`max(life_table(mx=series([75, 80, 85], [0.2, 0.55, 0.7]), ax="midpoint").qx.between(75, 80)) < 1`, "true", "80"},
		{
			`life_table(deaths=series([5, 10, 15, 20], [1, 0, 0, 9]), population=series([5, 10, 15, 20], [99] * 4)).qx.between(10, 15)`,
			`{"10": 0, "15": 0}`, "",
		},
		{
			`[(t.qx[80], t.ex[80], t.ax[0], t.qx.labels[-1]) for t in [life_table(mx=series([0, 1, 80], [0.05, 0.005, 0.2]), ax={0: 0.25})]]`,
			`[[1, 5, 0.25, "80+"]]`, "",
		},
		{`life_table(mx=series([0, 2, 5, 10], [0.05, 0.01, 0.01, 0.1]), ax="midpoint").lx.ages`, "[0, 2, 5, 10]", ""},
		{`intercensal({0: 10, 5: 9, 10: 8}, {0: 9, 5: 11, 10: 8}, interval=5).Px[0]`, "1.1", "above 1"},
		{`series(["55-64", "65+"], [1, 2]).between(60, 99)`, `{"65": 2}`, "cut through the group 55-64"},
		{`round(project(coale_demeny("west", "male", level=17).abridged(), limit_table("male"), e0=70).e0, 4)`, "70", ""},
		{`orphanhood({45: 0.3, 50: 0.24}, parent="father", mean_age=33).w[85]`, "-0.524", ""},
	} {
		got, warnings := testkit.Files{"a.md": testkit.Block("x = " + c.code)}.Eval(t, "x")
		testkit.Has(t, warnings, c.warning)
		if got != c.want {
			t.Errorf("%s = %s, want %s", c.code, got, c.want)
		}
	}
	for code, want := range map[string][]string{
		`life_table(deaths={0: 1, 5: 0}, population={0: 9, 5: 9})`:                                              {"open"},
		`life_table(deaths={0: 1, 5: 1, 10: 1}, population={0: 9, 5: 0, 10: 9})`:                                {"age 5"},
		`life_table(mx=series([0, 1, 10, 5], [0.1] * 4))`:                                                       {"10", "5"},
		`life_table(lx={0: 1, 1: 0.9, 5: 0.95}, open_ex=5)`:                                                     {"age 5", "0.95"},
		`trussell(women={15: 9, 20: 9, 25: 9}, born={15: 1, 20: 9, 25: 20}, surviving={15: 1, 20: 10, 25: 19})`: {"20", "10"},
		`logit(series([1, 5], [91000, 88000]))`:                                                                 {"age 1", "91000"},
		`orphanhood({15: 0.9, 20: 0.8}, mean_age=45)`:                                                           {"45", "22", "30"},
		`project(limit_table("male"), limit_table("female"), e0=90)`:                                            {"90", "82.5"},
		`intercensal({0: 9, 5: 9, 10: 9}, {0: 9, 5: 9, 10: 9}, interval=7)`:                                     {"7", "10"},
		`series([0, 5], [1, 2]) + series([0, 10], [1, 2])`:                                                      {"5", "10"},
	} {
		testkit.Has(t, testkit.Files{"a.md": testkit.Block(code)}.Faults(t).Error(), append(want, "a.md:3:")...)
	}
}
