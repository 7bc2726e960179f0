package resolve_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestEveryJointKeepsAListOfReferencesUnderOneNoun(t *testing.T) {
	targets := table("{#tbl-a}") + table("{#tbl-b}")
	var typed []string
	for _, joint := range []string{" o ", " ou ", " al ", " à ", " ao ", " and ", ", or ", " to ", "–", " - ", "\ny\n"} {
		typed = append(typed, "los cuadros @tbl-a"+joint+"@tbl-b")
	}
	body := strings.Join(typed, "; ")
	want := strings.NewReplacer("@tbl-a", "1", "@tbl-b", "2", "\n", " ").Replace(body)
	same(t, body, outline(resolved(t, tesis, body+targets).Body[:1]), want)
}

func TestAReferenceAfterASign(t *testing.T) {
	targets := "\n\n$$x$$ {#eq-a}" + table("{#tbl-a}")
	for _, e := range []example{
		{tesis, "¿Sirve? @eq-a. ¡Sirve! @eq-a", "¿Sirve? Ecuación (1). ¡Sirve! Ecuación (1)"},
		{tesis, "En 1970. @eq-a, «así». @eq-a", "En 1970. Ecuación (1), «así». Ecuación (1)"},
		{tesis, "Es “así”. @eq-a", "Es “así”. Ecuación (1)"},
		{tesis, "Ver págs. @eq-a", "Ver págs. ecuación (1)"},
		{apa, "¿El @tbl-a? ¡El @tbl-a! «el @tbl-a» —el @tbl-a", "¿La Tabla 1? ¡La Tabla 1! «la Tabla 1» —la Tabla 1"},
		{tesis, "De\nla @tbl-a y del @tbl-a", "Del Cuadro 1 y del Cuadro 1"},
		{tesis, "Ver la fórmula (@tbl-a)", "Ver la fórmula (Cuadro 1)"},
	} {
		same(t, e.body, outline(resolved(t, e.keys, e.body+targets).Body[:1]), e.want)
	}
}

func TestAQuoteOpensAfterEachSignThatLeadsIn(t *testing.T) {
	checkBodies(t, []example{
		{tesis, `\["a"\] {"b"} ¿"c"? ¡"d"! e/"f" g="h" –"i"`, "[«a»] {«b»} ¿«c»? ¡«d»! e/«f» g=«h» –«i»"},
		{tesis, `«a» "b" "'c'" “'d'”`, "«a» «b» «‘c’» “‘d’”"},
		{tesis, `a" "b"`, "a» «b»"},
	})
}

func TestATypedNumberIsToldOnceAndOnlyWhereAnotherIsAdded(t *testing.T) {
	for body, want := range map[string]int{
		"# 1. Datos": 1, "# 1.2 Datos": 1, "# 1.2.3. Datos": 1, "# 1. Datos\n# 2. Método": 1,
		"# 1. Datos {-}": 0, "# 1970. Censo": 0, "# 1.5 millones": 0,
	} {
		got := strings.Count(faultsOf(t, casebook("", body)), "has a number typed in it")
		if got != want {
			t.Errorf("%q is warned of %d times, want %d", body, got, want)
		}
	}
}

func TestOnlyTheSameReasonInTheSameTableIsAbridged(t *testing.T) {
	code := testkit.Block(`
for errata in [{0: "Una.", 5: "Otra."}, {0: "Otra.", 5: "Otra."}]:
    cuadro(column("X", {0: 1.0, 5: 2.0}, digits=1, printed={0: 3.0, 5: 4.0}, errata=errata), title="T")`)
	_, listed, _ := strings.Cut(testkit.Words(casebook("", code).BuildExtending(t, "tesis", "").Book.Pages...), "X, 0")
	same(t, "the reasons", strings.Join(testkit.Matches(listed, `(Una\.|Otra\.|Id\.)`), " "), "Una. Otra. Otra. Id.")
}

func TestAnImageIsDescribedByItsTitleOrElseItsFile(t *testing.T) {
	var got []string
	for _, figure := range resolved(t, "", "![T](m.svg)\n\n![](./m.svg)\n\n![T](m.svg){alt=A}").Figures {
		got = append(got, figure.ID+" "+figure.Alt)
	}
	same(t, "the figures", strings.Join(got, ", "), "fig-1 T, fig-2 m.svg, fig-3 A")
	described := descriptionOf(t, `line(x=[1, 2], y=[0.0123456, 123.456], name="Sur"), x_title="Año"`)
	testkit.Has(t, described, "Eje horizontal: Año; eje vertical: y.", "de 0,01235 (1) a 123,5 (2)")
}
