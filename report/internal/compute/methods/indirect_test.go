package methods_test

import (
	"testing"

	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

var indirectReport = testkit.Stable + `
born = series(range(15, 50, 5), [2000, 8000, 15000, 20000, 23000, 25000, 26000])
children = trussell(women=10000 + 0 * born, born=born, dead=born / 100)
cuadro(children, note="Puntos: %d." % len([q for q in children.q5 if q]))
cuadro(seg(people, later, between, 10))
cuadro(ggb(both(people), both(later), both(between), 10, line="orthogonal"))
cuadro(fit_logit(west.survival.at([1, 5, 20, 40, 60]), "brass-general"))
`

func wordsAsBy(t *testing.T, version string) string {
	j := testkit.Code(indirectReport).Job(job.Options{MadeBy: release.Parse(version)})
	testkit.OK(t, j.Build(t.Context()))
	return testkit.Words(j.Book.Pages...)
}

func TestIndirectWorksheetsNameTheirChoices(t *testing.T) {
	words := wordsAsBy(t, "")
	testkit.Has(t, words, "Puntos: 7.", "Método: Trussell; familia: oeste.", "Entradas", "Integridad = 0,")
	testkit.Has(t, words, "edades ajustadas: 5-65; recta: ortogonal", "primer grupo: 1, 5; del segundo: 40, 60")
	testkit.Lacks(t, words, "Cobertura")
}

func TestIndirectWorksheetsOfAnEarlierReleaseAreAsTheyWere(t *testing.T) {
	words := wordsAsBy(t, "0.3.1")
	testkit.Has(t, words, "Puntos: 0.", "COBERTURA DE LAS", "Cobertura = 0,", "Cobertura, Hombres")
	testkit.Lacks(t, words, "Entradas")
	testkit.Lacks(t, words, "Integridad")
}
