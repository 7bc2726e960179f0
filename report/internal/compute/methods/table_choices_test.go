package methods_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestTheNoteOfAMortalityCuadroNamesItsChoices(t *testing.T) {
	const counts = `life_table(deaths=round(dead), population=people, ax="midpoint")`
	for result, want := range map[string]string{
		`life_table(mx=west.mx, sex="mujeres")`:     "factors: United Nations; family: West; sex: women; open group: ",
		`life_table(mx=both(west.mx)).abridged()`:   "sex: men / women",
		`life_table(lx=west.lx, ax=west.ax)`:        "factors: as given or half the width; open group: life expectancy given.",
		`coale_demeny("south", "male", level=9)`:    "Model: Coale and Demeny (1966); family: South; level: 9; sex: men.",
		`un_model("chilean", "both", 60)`:           "Model: United Nations (1982); family: Chilean; sex: both sexes.",
		`without_cause(west, west.mx, "graduated")`: "Separation factors: graduated.",
		`extend_mx(both(west.mx), coherent=True)`:   "Law: Kannisto; ages fitted: 60-79; one slope for both sexes: yes.",
		`ex_interval(` + counts + `, level=0.9)`:    "Level of confidence: 90\u00A0%; variance of the open group: Silcocks.",
		`smr(5, {0: 1000}, {0: 0.005})`:             "Limits: exact Poisson",
		`smr(10, {0: 1000}, {0: 0.005})`:            "Limits: Byar",
		`arriaga(west, west, symmetric=True)`:       "Mean of both ways: yes.",
	} {
		code := testkit.Stable + "\ncuadro(" + result + `, title="A")`
		files := testkit.Files{"a.md": "---\nlang: en\n---\n" + testkit.Block(code)}
		_, page := files.As(t, "html", "")
		testkit.Has(t, string(page), want)
	}
}
