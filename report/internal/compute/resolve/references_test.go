package resolve_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

func TestAReferenceAgreesWithTheWordsBeforeIt(t *testing.T) {
	const images = "![](m.svg){#fig-a}\n\n![](m.svg){#fig-m name=Mapa}"
	targets := "\n\n# Uno {#sec-a}\n\n## Dos {#sec-b}\n\n# Tres {#sec-c .unnumbered}\n\n$$x$$ {#eq-a}" +
		table("{#tbl-a}") + table("{#tbl-b}") + table("{#tbl-c}") + images
	const pt, en = apa + "; lang: pt", apa + "; lang: en"
	for _, e := range []example{
		{tesis, "Ver @tbl-b, @fig-a, @eq-a, @sec-a, @Sec-b", "Ver Cuadro 2, Gráfico 1, ecuación (1), capítulo 1, Sección 1.1"},
		{tesis, "Ver [-@tbl-b] y @sec-c", "Ver 2 y «Tres»"},
		{tesis, "@eq-a sirve. @eq-a, cf. @eq-a", "Ecuación (1) sirve. Ecuación (1), cf. ecuación (1)"},
		{tesis, "Así (1970). @eq-a", "Así (1970). Ecuación (1)"},
		{tesis, "la tabla @tbl-a, la figura @fig-a, la fórmula @eq-a", "la tabla 1, la figura 1, la fórmula (1)"},
		{tesis, "el apartado @sec-b y la ecuación (@eq-a), o (@eq-a)", "el apartado 1.1 y la ecuación (1), o (ecuación (1))"},
		{tesis, "el mapa @fig-m, la figura @fig-m", "el mapa 1, la figura Mapa 1"},
		{tesis, "los cuadros @tbl-a, @tbl-b y @tbl-c, y @fig-a", "los cuadros 1, 2 y 3, y Gráfico 1"},
		{tesis, "los cuadros @tbl-a a @tbl-c; en cambio, @tbl-b", "los cuadros 1 a 3; en cambio, Cuadro 2"},
		{tesis, "el cuadro @tbl-a y @tbl-b", "el cuadro 1 y Cuadro 2"},
		{tesis, "los @tbl-a y @tbl-b", "los Cuadros 1 y 2"},
		{tesis, "[@tbl-a; @tbl-b; @tbl-c]; [@tbl-a; @fig-a]", "Cuadros 1, 2 y 3; Cuadro 1 y Gráfico 1"},
		{tesis, "La @tbl-a, de la @tbl-b a la @tbl-c, el @eq-a", "El Cuadro 1, del Cuadro 2 al Cuadro 3, la ecuación (1)"},
		{apa, "El @tbl-a, (del @tbl-b al @tbl-c)", "La Tabla 1, (de la Tabla 2 a la Tabla 3)"},
		{apa, "los @tbl-a y @tbl-b", "las Tablas 1 y 2"},
		{apa, "un @tbl-a, este @tbl-a, ese @tbl-a", "una Tabla 1, esta Tabla 1, esa Tabla 1"},
		{apa, "mismo @tbl-a, dicho @tbl-a, aquel @tbl-a", "misma Tabla 1, dicha Tabla 1, aquel Tabla 1"},
		{apa, "ver @sec-a y el @sec-b", "ver “Uno” y la sección “Dos”"},
		{pt, "O @tbl-a, do @tbl-a, no @tbl-a, ao @tbl-a", "A Tabela 1, da Tabela 1, na Tabela 1, à Tabela 1"},
		{pt, "pelo @tbl-a, um @tbl-a, neste @tbl-a", "pela Tabela 1, uma Tabela 1, nesta Tabela 1"},
		{pt, "nos @tbl-a e @tbl-b; este @tbl-a", "nas Tabelas 1 e 2; esta Tabela 1"},
		{pt, "os @tbl-a e @tbl-b; dos @tbl-a e @tbl-b", "as Tabelas 1 e 2; das Tabelas 1 e 2"},
		{tesis + "; lang: pt", "do @tbl-a a @tbl-c, as seções @sec-b e @sec-b", "do Quadro 1 a Quadro 3, as seções 1.1 e 1.1"},
		{en, "see [@tbl-a; @tbl-b] in the @sec-b", "see Tables 1 and 2 in the section “Dos”"},
	} {
		same(t, e.body, outline(resolved(t, e.keys, e.body+targets).Body[:1]), e.want)
	}
}

func TestAReferenceAfterANounForItIsItsNumberAlone(t *testing.T) {
	targets := "\n\n# A {#sec-a}\n\n$$x$$ {#eq-a}\n\n![](m.svg){#fig-a}" + table("{#tbl-a}")
	for _, c := range []struct{ label, nouns, number string }{
		{"tbl-a", "cuadro tabla quadro tabela table", "1"},
		{"fig-a", "gráfico figura mapa ilustración figure graph chart map", "1"},
		{"eq-a", "ecuación fórmula expresión equação equações expressão equation", "(1)"},
		{"sec-a", "capítulo sección apartado anexo apéndice seção seções chapter section annex appendix appendices", "1"},
	} {
		nouns := strings.Fields(c.nouns)
		typed := strings.Join(nouns, " @"+c.label+"; ") + " @" + c.label
		same(t, typed, outline(resolved(t, tesis, typed+targets).Body[:1]), strings.ReplaceAll(typed, "@"+c.label, c.number))
	}
}

// spans gives the words of each span that has some trait.
func spans(text doc.Inlines, trait func(*doc.Span) string) string {
	var all []string
	text.Each(func(node doc.Inline) {
		span, isSpan := node.(*doc.Span)
		if isSpan && trait(span) != "" {
			all = append(all, span.Text.Plain()+" → "+trait(span))
		}
	})
	return strings.Join(all, "; ")
}

func TestReferencesAndCitationsLinkToTheirTargets(t *testing.T) {
	body := resolved(t, byYear, "@tbl-a [@rey; @paz]"+table("{#tbl-a}")).Body
	links := spans(body[0].(*doc.Paragraph).Text, func(span *doc.Span) string { return span.Anchor })
	same(t, "links", links, "Cuadro 1 → tbl-a; Rey, 1990 → entry rey; Paz, 2001 → entry paz")
	same(t, "numbers", spans(body[0].(*doc.Paragraph).Text, func(span *doc.Span) string { return span.Number }), "Cuadro 1 → 1")
	same(t, "the first entry's anchor", body[3].(*doc.Paragraph).Entry, "entry paz")
}

const byYear, inNotes = "bibliography: r.bib; csl: author-date", "bibliography: r.bib; csl: notes"

func TestWaysToCite(t *testing.T) {
	for _, e := range []example{
		{byYear, "[@paz, p. 3] [-@paz]", "(Paz, 2001, p. 3) (2001)"},
		{byYear, "[véase @paz, cap. 2; @rey]", "(véase Paz, 2001, cap. 2; Rey, 1990)"},
		{byYear, "@paz [p. 3] y @rey [passim]", "Paz (2001, p. 3) y Rey (1990, passim)"},
		{byYear, "[@paz y otros] [@paz, p. 3, al final]", "(Paz, 2001 y otros) (Paz, 2001, p. 3, al final)"},
		{byYear, "(véase @paz) y (a) @paz", "(véase Paz, 2001) y (a) Paz (2001)"},
		{byYear, "[@rey apud @paz] [@rey, citado en @paz]", "(Rey, 1990 apud Paz, 2001) (Rey, 1990, citado en Paz, 2001)"},
		{byYear, "@{Sol1980.} [@Sol1980., p. 3] y @Sol1980. dice", "Sol (1980) (Sol, 1980, p. 3) y Sol (1980) dice"},
		{byYear, "Así @Sol1980. Y @Sol1980.", "Así Sol (1980). Y Sol (1980)."},
		{byYear + "; acronyms: {ODE: oficina de ejemplo}", "[@ode]", "(ODE, 2017)"},
		{"bibliography: r.bib; csl: apa; acronyms: {ODE: Oficina}", "[@ode]", "(Oficina de Ejemplo, 2017)"},
		{"", "@paz [p. 3] y @rey", "@paz [p. 3] y @rey"},
		{inNotes, "a [@paz, p. 3]. Dice @rey.", "a[1 Eva Paz, Uno, 2001, p. 3.]. Dice Rey[2 Luis Rey, Dos, 1990.]."},
		{inNotes, "a^[Ver @paz, y más.] [@paz]", "a[1 Ver Eva Paz, Uno, 2001, y más.][2 Paz, op. cit.]"},
		{inNotes, table("T [@paz]"), "Cuadro 1 T (Paz, 2001)"},
	} {
		same(t, e.body, outline(resolved(t, e.keys, e.body).Body[:1]), e.want)
	}
}

func TestACitationKeepsItsType(t *testing.T) {
	f := casebook("bibliography: r.bib; csl: s.csl", "a [*ver* **b** @paz apud @paz] y @paz")
	f["r.bib"] = `@book{paz, author={Paz, Eva}, title={Uno \emph{dos}}, url={https://a.example}}`
	f["s.csl"] = `<style><citation><layout><text value="1"/></layout></citation><bibliography><layout>
		<text variable="title" font-style="italic"/><text value="b" font-weight="bold"/>
		<text value="c" font-variant="small-caps"/><text value="u" text-decoration="underline"/>
		<text value="2" vertical-align="sup"/><text value="0" vertical-align="sub"/>
		<text variable="URL"/></layout></bibliography></style>`
	typeOf := func(span *doc.Span) string {
		switch {
		case span.Emphasis:
			return "italic"
		case span.Strong:
			return "bold"
		case span.SmallCaps:
			return "caps"
		case span.Underline:
			return "underline"
		case span.Script == doc.Raised:
			return "raised"
		case span.Script == doc.Lowered:
			return "lowered"
		}
		return span.URL
	}
	body := f.Compute(t).Casebook.Document.Body
	same(t, "the citation", spans(body[0].(*doc.Paragraph).Text, typeOf), "ver → italic; b → bold; apud → italic")
	const want = "Uno → italic; b → bold; c → caps; u → underline; 2 → raised; 0 → lowered; https://a.example → https://a.example"
	same(t, "the entry", spans(body[2].(*doc.Paragraph).Text, typeOf), want)
}

func TestAStyleForNotesKnowsTheNoteOfEachCitation(t *testing.T) {
	f := casebook("bibliography: r.bib; csl: s.csl", "a^[b] c^[@paz] d [@paz] e [@rey] f [@paz]")
	f["s.csl"] = `<style class="note"><citation><layout><choose><if position="ibid"><text term="ibid"/></if>
		<else><text variable="title"/><text variable="first-reference-note-number" prefix=" n. "/></else>
		</choose></layout></citation></style>`
	same(t, "notes", outline(f.Compute(t).Casebook.Document.Body[:1]), "a[1 b] c[2 Uno] d[3 Ibid.] e[4 Dos] f[5 Uno n. 2]")
}

func TestAnEntryKeepsItsFormulasAndLines(t *testing.T) {
	f := casebook("bibliography: r.bib; csl: s.csl", "[@paz]")
	f["r.bib"] = `@book{paz, title={La $e_0$}}`
	f["s.csl"] = `<style><citation><layout/></citation>
		<bibliography><layout><text variable="title"/><text value="b" display="block"/></layout></bibliography></style>`
	var kinds []string
	f.Compute(t).Casebook.Document.Body[2].(*doc.Paragraph).Text.Each(func(node doc.Inline) {
		kinds = append(kinds, fmt.Sprintf("%T", node))
	})
	same(t, "the entry", strings.Join(kinds, " "), "*doc.Text *doc.Math *doc.Break *doc.Text *doc.Span")
}

func TestARaisedCitationTouchesTheWordBeforeIt(t *testing.T) {
	f := casebook("bibliography: r.bib; csl: s.csl", "a [@paz] y @rey")
	f["s.csl"] = `<style><citation><layout vertical-align="sup"><text variable="citation-number"/></layout></citation></style>`
	same(t, "raised", outline(f.Compute(t).Casebook.Document.Body), "a1 y Rey2")
}

func TestWhereTheBibliographyStands(t *testing.T) {
	const paz, rey = "Paz, Eva (2001). Uno.", "Rey, Luis (1990). Dos."
	const keys = byYear + "; nocite: '@paz'; " + tesis
	checkBodies(t, []example{
		{byYear, "a", "a"},
		{keys, "[@rey]", "(Rey, 1990) | # Bibliografía | " + paz + " | " + rey},
		{keys, "# A\n# B {.appendix}\n# C {.appendix}", "# 1 A | # Bibliografía | " + paz + " | # Anexo A. B | # Anexo B. C"},
		{keys, "# REFERENCIAS\na\n\n# B", "# 1 REFERENCIAS | a | " + paz + " | # 2 B"},
		{keys, "# A {.appendix}\n# References {-}", "# Anexo A. A | # References | " + paz},
		{keys + "; labels: {bibliography: Obras}", "# Obras {-}\n# B", "# Obras | " + paz + " | # 1 B"},
		{keys, "::: {#refs}\na\n:::\n\n# Referencias {-}", "a | " + paz + " | # Referencias"},
		{byYear + "; nocite: '@paz'; " + abnt, "# Referências", "# Referências | " + paz},
	})
}

func TestTheAuthorsHeadingForTheBibliography(t *testing.T) {
	for _, title := range []string{"Bibliografia", "Referencias", "Referências bibliográficas", "Bibliography", "References"} {
		keys := byYear + "; nocite: '@paz'; labels: {bibliography: Obras}"
		checkBodies(t, []example{{keys, "# " + title + " {-}", "# " + title + " | Paz, Eva (2001). Uno."}})
	}
}

func TestAStyleThatNeverEndsIsAnError(t *testing.T) {
	f := casebook("bibliography: r.bib; csl: s.csl", "[@paz]")
	thousand := func(macro string) string { return strings.Repeat(`<text macro="`+macro+`"/>`, 1000) }
	f["s.csl"] = `<style><macro name="a"/><macro name="b">` + thousand("a") + `</macro>` +
		`<citation><layout>` + thousand("b") + `</layout></citation></style>`
	testkit.Has(t, faultsOf(t, f), "s.csl:1:1: the style takes too many steps")
}
