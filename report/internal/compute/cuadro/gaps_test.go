package cuadro_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// Made-up figures, in which the women of B have no deaths in the open group and C has no data.
const smallAreas = `
def area(men, women):
    return stack("sexo", {"Hombres": {"0-4": 0.1, "5+": men}, "Mujeres": {"0-4": 0.1, "5+": women}})
t = life_table(mx=stack("zona", {"A": area(0.2, 0.2), "B": area(0.2, 0), "C": None}), ax="midpoint")
`

func TestACuadroMarksWhatHasNoResult(t *testing.T) {
	for code, want := range map[string]string{
		`cuadro(column("", t.e0), across="sexo")`: "A 7 7 B 7 - a/ C - b/ - b/ a/ Sin resultado: el grupo abierto, de 5 y más, no tiene defunciones. " +
			"b/ Sin datos.",
		`cuadro(column("e0", t.e0))`:                 "B Hombres 7 Mujeres - a/ a/ Sin resultado: ",
		`cuadro(columns(t.where(zona="B"), ["ex"]))`: "Mujeres 0 - a/ 5 - a/ Sin resultado: ",
	} {
		j := testkit.Code(smallAreas + code).Build(t)
		testkit.Has(t, testkit.Words(j.Book.Pages...), want)
	}
}

func TestAGapIsToldOnlyWhereItArises(t *testing.T) {
	_, warnings := testkit.Code(smallAreas+`x = years_lost(t, ages=[0, 5]).temporary + t.q(0, 5)`).Eval(t, "x")
	if strings.Count(warnings, "warning:") != 1 {
		t.Errorf("there should be one warning:\n%s", warnings)
	}
}

func TestAnEarlierReleasesReportHasNoSuchNote(t *testing.T) {
	j := testkit.Code(smallAreas + `cuadro(column("", t.e0), across="sexo")`).Job(job.Options{MadeBy: release.Parse("0.3.1")})
	testkit.OK(t, j.Build(t.Context()))
	testkit.Lacks(t, testkit.Words(j.Book.Pages...), "Sin resultado")
}
