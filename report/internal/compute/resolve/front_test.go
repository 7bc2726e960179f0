package resolve_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
)

func checkPreliminaries(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		same(t, e.keys+"; "+e.body, outline(resolved(t, e.keys, e.body).Preliminary), e.want)
	}
}

func TestTheOrderOfThePreliminaryPages(t *testing.T) {
	const abstract = "abstract: R; keywords: [a, b]"
	checkPreliminaries(t, []example{
		{"", "# A\n## G {.front}\ng\n\n## H\n# B\nb", "# G | g | ## H"},
		{"", "::: epigraph\ne\n:::\n# A\n::: epigraph\nf\n:::\n::: dedication\nd\n:::", "::: epigraph | e | ::: dedication | d"},
		{abstract, "# G {.front}", "# G | # Resumen | R | Descriptores: a; b."},
		{abstract + "; " + apa, "# Abstract {.front}", "# Resumen | R | Palabras clave: a, b | # Abstract"},
		{`abstract: {fr: "# Résumé\nR\n# S", en: E}`, "a", "# Résumé | R | ## S | # Abstract | E"},
		{`abstract: ""`, "a", ""},
		{"acronyms: {TGF: t, Área: a, INE: i}", "a", "# Siglas | Área: | INE: | TGF: | a | i | t"},
		{"abstract: R", "# G {.front}\n{{< contents >}}\n\n# P {.front}\n# A", "# G | # Resumen | R | # Índice | (I. A) | # P"},
	})
}

func TestWhichListsAReportHas(t *testing.T) {
	const graph = "\n```{starlark}\ngrafico(line({0: 1, 1: 2}), title='G')\n```\n"
	const titled = "title: T; " + tesis
	const index, tables, graphs = "# Índice | (1 A)", "# Índice de cuadros | (Cuadro 1 C)", "# Índice de gráficos | (Gráfico 1 G)"
	body := "# A^[Nota.]" + table("C^[Nota.]") + "|a|\n|-|\n|1|\n" + graph
	checkPreliminaries(t, []example{
		{titled, body, index + " | " + tables + " | " + graphs},
		{titled + "; lot: false", body, index + " | " + graphs},
		{titled + "; lof: false", body, index + " | " + tables},
		{titled + "; toc: false", body, ""},
		{titled + "; toc: false; lot: true", body, tables},
		{titled, table("C"), ""},
		{tesis, body, ""},
		{tesis + "; toc: true", "# A", index},
		{"title: T", body, "# Índice | (I. A) | # Índice de cuadros y gráficos | (Cuadro 1 C, Gráfico 1 G)"},
		{tesis + "; lot: true", table("M {name=Mapa}") + table("C {name=Cuadro}"), tables + " | # Índice de mapas | (Mapa 1 M)"},
		{titled, "# G {.front}\n# A\n## B {.unlisted}\n### C\n#### D", "# G | # Índice | (G, 1 A, 1.1.1 C)"},
		{"title: T; " + abnt, "# G {.front}\n# A\n## B\n### C\n#### D", "# G | # Sumário | (1 A, 1.1 B, 1.1.1 C, 1.1.1.1 D)"},
		{
			"title: T; acronyms: {A: b}; lang: es; " + abnt, body,
			"# Índice de gráficos | (Gráfico 1 – G) | # Índice de tablas | (Tabla 1 – C) | # Siglas | A: | b | " + index,
		},
	})
	checkBodies(t, []example{{tesis, "# A\n{{< contents >}}", "# 1 A | " + index}})
}

func TestAnAbstractIsFlushWhereTheTemplateSays(t *testing.T) {
	for keys, want := range map[string]string{tesis: "[false false true]", abnt: "[false true true]", apa: "[false true false]"} {
		var flush []bool
		for _, block := range resolved(t, keys+"; abstract: R; keywords: [a]", "# G {.front}\ng").Preliminary {
			paragraph, isText := block.(*doc.Paragraph)
			if isText {
				flush = append(flush, paragraph.Flush)
			}
		}
		same(t, keys+": the thanks, the abstract and the keywords", fmt.Sprint(flush), want)
	}
}

func TestCovers(t *testing.T) {
	const all = "title: T; subtitle: S; author: Ana; institution: I; series: Serie; nature: N; place: P; date: 1981-12; " +
		"advisor: [Eva, Leo]; coadvisor: Luz; doi: 10.1/a; license: L"
	const undated = "Fecha de aprobación: ____/____/________"
	for keys, want := range map[string]string{
		"date: 1981": "",
		all: "I | Serie | T | S | N | Autor : Ana | Asesores : Eva Leo | Coasesor : Luz | P | Diciembre de 1981 | " +
			"https://doi.org/10.1/a | L",
		"title: T; author: [Ana, Eva]":                                  "T | Autores : Ana Eva",
		"title: T; author: [Ana, Eva]; coadvisor: [Luz, Leo]; " + tesis: "T | Ana | Eva | Coasesores: Luz Leo",
		"title: T; subtitle: S; series: Serie; date: 1981-12; " + abnt:  "T: S | 1981 / T: S | Serie | 1981",
		"title: T; catalog-card: F; jury: [Eva, Leo]; " + tesis:         "T / F / T | " + undated + " | Jurado | Eva | Leo",
		"title: T; approval: 1981-12-31; " + tesis:                      "T / T | Fecha de aprobación: 31 de diciembre de 1981",
	} {
		var pages []string
		for _, cover := range resolved(t, keys, "a").Covers {
			var lines []string
			for _, line := range cover.Lines {
				if len(line.Text) > 0 {
					lines = append(lines, words(line.Text))
				}
			}
			pages = append(pages, strings.Join(lines, " | "))
		}
		same(t, keys, strings.Join(pages, " / "), want)
	}
}

func TestAListMayShareThePageOfTheIndexExceptInAPA(t *testing.T) {
	for keys, want := range map[string]string{
		tesis:                             "[false true]",
		apa:                               "[false false]",
		tesis + "; toc: false; lot: true": "[false]",
	} {
		var follows []bool
		for _, block := range resolved(t, "title: T; "+keys, "# A"+table("C")).Preliminary {
			index, isIndex := block.(*doc.Index)
			if isIndex {
				follows = append(follows, index.Follows)
			}
		}
		same(t, keys, fmt.Sprint(follows), want)
	}
}

func TestEachLineOfAnIndexKnowsWhatItLeadsTo(t *testing.T) {
	document := resolved(t, "title: T; "+tesis, "# A {#sec-a}\n## B\n# C {.appendix}"+table("D {#tbl-d}")+table("E"))
	var got []string
	for _, block := range document.Preliminary {
		index, isIndex := block.(*doc.Index)
		if !isIndex {
			continue
		}
		for _, entry := range index.Groups[0] {
			got = append(got, fmt.Sprintf("%s %d %t %q", entry.Anchor, entry.Level, entry.IsAnnex, entry.Series))
		}
	}
	const want = `sec-a 1 false "", heading 2 2 false "", heading 3 1 true "", tbl-d 0 false "Cuadro", tbl-2 0 false "Cuadro"`
	same(t, "anchor, level, annex and series", strings.Join(got, ", "), want)
	same(t, "the counters of B", fmt.Sprint(document.Headings[1].Counters), "[1 1]")
}

func TestADedicationOrEpigraphUnderAHeadingHasNoPageOfItsOwn(t *testing.T) {
	for _, kind := range []string{"dedication", "epigraph"} {
		block := "::: " + kind + "\na\n:::\n"
		alone := resolved(t, "", block).Preliminary[0].(*doc.Division)
		headed := resolved(t, "", "# G {.front}\n"+block).Preliminary[1].(*doc.Division)
		same(t, kind, fmt.Sprint(alone.OwnPage, headed.OwnPage), "true false")
	}
}

func TestTheCoversComeInOrderWithALineForEachOfTheJuryToSignOn(t *testing.T) {
	covers := resolved(t, "title: T; catalog-card: F; jury: [Eva, Leo]; "+abnt, "a").Covers
	var kinds []doc.CoverKind
	for _, cover := range covers {
		kinds = append(kinds, cover.Kind)
	}
	inOrder := []doc.CoverKind{doc.OuterCover, doc.TitlePage, doc.CatalogueCard, doc.ApprovalPage}
	same(t, "kinds", fmt.Sprint(kinds), fmt.Sprint(inOrder))
	var signers []string
	lines := covers[3].Lines
	for i, line := range lines {
		if line.Rule > 0 {
			signers = append(signers, words(lines[i+1].Text))
		}
	}
	same(t, "under a line", strings.Join(signers, " "), "Eva Leo")
}
