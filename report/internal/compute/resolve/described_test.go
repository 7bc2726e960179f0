package resolve_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func descriptionOf(t *testing.T, arguments string) string {
	t.Helper()
	return resolved(t, "", testkit.Block("grafico("+arguments+")")).Figures[0].Alt
}

func TestAGraphIsDescribedByItsAxesAndTheCourseOfEachSeries(t *testing.T) {
	const series = `line(x=[1, 2, 3, 4, 5], y=[None, 5, 2, 9, 6], name="Sur")`
	const course = "Sur: 4 valores, de 5 (2) a 6 (5); mínimo, 2 (3); máximo, 9 (4)."
	for arguments, want := range map[string]string{
		series + `, title="T", x_title="*Año*", y_title="Tasa"`: "T. Eje horizontal: Año; eje vertical: Tasa. " + course,
		series + `, y_title="Tasa"`:                             "Gráfico. Eje horizontal: x; eje vertical: Tasa. " + course,
		series + `, hline(7), line(x=[1], y=[None])`:            "Gráfico. " + course,
		series + `, alt="Baja y sube."`:                         "Baja y sube.",
	} {
		same(t, arguments, descriptionOf(t, arguments), want)
	}
}

func TestAHeatMapIsDescribedByItsValuesAndNotItsPlaces(t *testing.T) {
	got := descriptionOf(t, `heatmap(stack("año", {2000: {0: 71, 5: 72}, 2005: {0: 73, 5: 74}}))`)
	testkit.Has(t, got, "4 valores", "mínimo, 71 (", "máximo, 74 (")
}

func TestTheDescriptionOfManySeriesIsCutShort(t *testing.T) {
	got := descriptionOf(t, `[line(x=[1, 2], y=[k, k]) for k in range(40)]`)
	if strings.Count(got, "valores") != 23 || !strings.HasSuffix(got, "….") {
		t.Errorf("it is %s", got)
	}
}

func TestALineOfACoverMayHaveTheTemplatesOwnLabel(t *testing.T) {
	const cover = "cover: [{field: advisor, labelled: true, text: Tutor}]"
	for advisors, want := range map[string]string{"Eva": "Tutor: Eva", "[Eva, Leo]": "Tutores: Eva Leo"} {
		j := casebook("title: T; advisor: "+advisors, "a").BuildExtending(t, "tesis", cover)
		testkit.Has(t, testkit.Words(j.Book.Pages[0]), want)
	}
}
