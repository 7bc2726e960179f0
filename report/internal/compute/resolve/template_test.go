package resolve_test

import (
	"testing"

	"example.com/cuadros/report/internal/model/doc"
)

// underOwnTemplate resolves a casebook with a template that extends a built-in one.
func underOwnTemplate(t *testing.T, base, change, keys, body string) *doc.Document {
	t.Helper()
	f := casebook("template: t.yaml; lang: es; "+keys, body)
	f["t.yaml"] = "extends: " + base + "\n" + change
	return f.Compute(t).Casebook.Document
}

// Each key is turned both ways in templates that differ in it, so that nothing else can be what decides.
var bases = []string{"celade", "tesis"}

const titledGraph = "\n```{starlark}\ngrafico(line({0: 1, 1: 2}), title='G')\n```\n"

func TestSmartChoosesBetweenTypographicAndTypedSigns(t *testing.T) {
	const typed, set = `"a" d'Arco 1--2 b---c...`, "«a» d’Arco 1–2 b—c…"
	for _, base := range bases {
		for change, want := range map[string]string{"smart: true": set, "smart: false": typed} {
			d := underOwnTemplate(t, base, change, "title: T", typed+"^["+typed+"]"+table(typed))
			same(t, base+", "+change, outline(d.Body), want+"[1 "+want+"] | Cuadro 1 "+want)
		}
	}
}

func TestNumberByCountsTablesGraphsAndEquationsAlike(t *testing.T) {
	numbered := func(label string) string { return table("C") + titledGraph + "\n$$x$$ {#eq-" + label + "}\n\n" }
	body := "# A\n" + numbered("a") + "# B\n" + numbered("b") + "## S\n" + numbered("c") +
		"# X {.appendix}\n" + numbered("d") + "# Y {.appendix}\n" + numbered("e")
	for choice, numbers := range map[string][]string{
		"document": {"1", "2", "3", "4", "5"},
		"chapter":  {"1.1", "2.1", "2.2", "A.1", "B.1"},
		"annex":    {"1", "2", "3", "A1", "B1"},
	} {
		want := ""
		for i, heading := range []string{"# 1 A", " | # 2 B", " | ## 2.1 S", " | # Anexo A. X", " | # Anexo B. Y"} {
			want += heading + " | Cuadro " + numbers[i] + " C | Gráfico " + numbers[i] + " G | $$ " + numbers[i]
		}
		same(t, choice, outline(underOwnTemplate(t, "tesis", "number-by: "+choice, "title: T", body).Body), want)
	}
}

func TestListsTogetherAndListsFirstArrangeTheLists(t *testing.T) {
	const (
		tables, graphs = "# Índice de cuadros | (Cuadro 1 C)", "# Índice de gráficos | (Gráfico 1 G)"
		both           = "# Índice de cuadros y gráficos | (Cuadro 1 C, Gráfico 1 G)"
		index          = "# Índice | (A)"
		acronyms       = "# Siglas | S: | s"
	)
	for _, base := range bases {
		for _, c := range []struct{ change, floats, want string }{
			{"lists-together: true", table("C") + titledGraph, index + " | " + both + " | " + acronyms},
			{"lists-together: true", table("C"), index + " | " + tables + " | " + acronyms},
			{"lists-together: true", titledGraph, index + " | " + graphs + " | " + acronyms},
			{"lists-together: false", table("C") + titledGraph, index + " | " + tables + " | " + graphs + " | " + acronyms},
			{"index: {lists-first: false}", table("C"), index + " | " + tables + " | " + acronyms},
			{"index: {lists-first: true}", table("C"), tables + " | " + acronyms + " | " + index},
			{
				"lists-together: false\nindex: {lists-first: true}", table("C") + titledGraph,
				graphs + " | " + tables + " | " + acronyms + " | " + index,
			},
		} {
			d := underOwnTemplate(t, base, c.change, "title: T; acronyms: {S: s}", "# A {-}\n"+c.floats)
			same(t, base+", "+c.change, outline(d.Preliminary), c.want)
		}
	}
}

func TestIndexFrontListsTheFrontSectionsButNotTheirPartsNorTheUnlisted(t *testing.T) {
	const body = "# G {.front}\n## H\n# U {.front .unlisted}\n# A {-}"
	const pages = "# G | ## H | # U | # Resumen | R | # Índice | "
	for _, base := range bases {
		for choice, entries := range map[string]string{"true": "(G, Resumen, A)", "false": "(A)"} {
			d := underOwnTemplate(t, base, "index: {front: "+choice+"}", "title: T; abstract: R", body)
			same(t, base+", "+choice, outline(d.Preliminary), pages+entries)
		}
	}
}
