package sheet_test

import (
	"testing"

	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// Nobody dies before the open group, half of which dies. A hundred women have a child every ten years.
const smallProjection = `
people = series(range(0, 25, 5), [100] * 5)
both = stack("sexo", {"Hombres": people, "Mujeres": people})
p = cohort_component(both, series(range(0, 25, 5), [5] * 5), {15: 0.1}, 2020, 2025, srb=1, radix=1, migrants=0 * both)
`

// Both rates halve each year, so k falls by 2·ln 2.
const smallModel = `
p = lee_carter(stack("año", {2000 + t: series([0, 1], [0.04, 0.004]) * 0.5 ** t for t in range(3)}))
`

func TestWorksheetsThatGoOnInASecondCuadro(t *testing.T) {
	for code, want := range map[string][]string{
		smallProjection: {"Ambos sexos 0-4 200 50 ", "Total 1 000 850", "2020 50 200 0 10,8 ‰ 43,2 ‰", "nacimientos de 3,75 años"},
		smallModel:      {"2000 1,386 2001 0,000 2002", "Años ajustados: 2000-2002"},
	} {
		shown := code + `cuadro(p, source="Cifras ficticias.")`
		testkit.Has(t, testkit.Words(testkit.Typeset(t, testkit.Block(shown)).Pages...), want...)

		earlier := testkit.Code(shown).Job(job.Options{MadeBy: release.Parse("0.3.1")})
		testkit.OK(t, earlier.Build(t.Context()))
		alone := testkit.Typeset(t, testkit.Block(code+"cuadro(columns(p))"))
		testkit.Lacks(t, testkit.Words(earlier.Book.Pages...)+testkit.Words(alone.Pages...), want...)
	}
}
