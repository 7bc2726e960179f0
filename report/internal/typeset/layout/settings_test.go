package layout_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// These tests follow the table of keys in docs/templates.md. claims_test.go explains how they are written.

func TestMarginsAndParagraphs(t *testing.T) {
	const twoLines, afterHeading = "Uno\\\nDos", "# T\n\nUno\n\nDos\n\n$$x$$\n\ndonde\n\n$$y$$\n\nTres"
	long := strings.Repeat("abcd ", 16) + "Fin" // 13 of those words fill a line
	check(t, []sample{
		{"", twoLines, "Uno left 100; Uno y 112.6; Uno size 10; Dos below Uno 20"},
		{"margins: {left: 150, top: 50}", twoLines, "Uno left 150; Uno y 62.6"},
		{"margins: {right: 50}", "::: {.right}\nUno\n:::\n\n::: {.center}\nDos\n:::", "Uno right 550; Dos centre 325"},
		{"", filler(29) + "Uno\n\nDos", "Uno page 1; Dos page 2; Dos y 112.6"},
		{"margins: {bottom: 80}", filler(30) + "Dos", "Dos page 1"},
		{"font-size: 20\nline-spacing: 1.5", twoLines, "Uno size 20; Dos below Uno 30"},
		{"paragraph: {spacing: 7}", "Uno\n\nDos", "Uno y 112.6; Dos below Uno 27"},
		{"paragraph: {indent: 30, indent-first: false}", afterHeading, "Uno left 100; Dos left 130; donde left 100; Tres left 130"},
		{"paragraph: {indent: 30, indent-first: true}", afterHeading, "Uno left 130; donde left 100"},
		{"paragraph: {indent: 30}", twoLines, "Uno left 130; Dos left 100"},
		{"paragraph: {justify: false}", long, "abcd right 484; Fin width 108"},
		{"paragraph: {justify: true}", "abcde " + long, "abcd right 500; Fin width 138"},
		{"paragraph: {justify: true}", "Uno y " + strings.Repeat("m", 64), "Uno width 30"}, // too few words to stretch
		{"", "::: {.center}\n" + long + "\n:::", "abcd width 234; Fin width 258; abcd centre 300; Fin centre 300"},
		{"", "Uno\n\n{{< pagebreak >}}\n\n{{< pagebreak >}}\n\nDos", "Dos page 2"},
		{"", "Uno\n\n---\n\nDos", "rule centre 300; rule width 80; Dos below Uno 50"},
	})
}

func TestWhereWordsAreDivided(t *testing.T) {
	const on = "paragraph: {hyphenate: true}"
	start := strings.Repeat("1", 50) + " " // which leaves room for 15 letters
	check(t, []sample{
		{on, start + "(extraordinariamente)", "(extraordina- count 1; riamente) left 100"},
		{"", start + "extraordinariamente", "extraordinariamente left 100"},
		{on, start + "`extraordinariamente`", "extraordinariamente left 100"},
		{on, start + "[extraordinariamente]{lang=fr}", "extraordinariamente left 100"},
		{on, start + "[extraordinariamente]{.smallcaps}", "EXTRAORDINARIAMENTE count 1"},
		{on, start + "[extraordinariamente](#sec-a)\n\n# A {#sec-a}", "extraordinariamente left 100"},
		{on, start + "extraordinaria2mente", "extraordinaria2mente left 100"},
		{on, start + "[overgeneralization]{lang=en}", "overgeneraliza- count 1"},
		{on, "::: {lang=fr}\n" + start + "extraordinariamente\n:::", "extraordinariamente left 100"},
		{"", start + "extraordinaria\u00ADmente", "extraordinaria- count 1; mente left 100"},
		{"", start + "latinoamericano-rural", "latinoamericano-rural left 100"},
		{"", start + "centroandino-rural", "rural width 30"},
		{"", start + "https://abc.de/tramo", "tramo width 30"},
		{"", start + "abcdefghijkl `= 12` % fin", "12 left 100"},
	})
}

func TestTypesOfText(t *testing.T) {
	check(t, []sample{
		{"emphasis: italic", "*Uno* **Dos**", "Uno face LiberationMono-Italic; Dos face LiberationMono-Bold; rule count 0"},
		{"emphasis: underline", "*Uno* Dos", "Uno face LiberationMono; rule left 100; rule width 18; rule below Uno 2"},
		{"", "*Uno <i>Dos</i>*", "Dos face LiberationMono"},
		{"", "~~Uno~~ [Dos]{.underline}", "rule below Uno -2.7; rule#2 below Uno 2; rule#2 left 124"},
		{"", "Uno^Dos^ y~Tres~", "Dos size 7.2; Dos below Uno -3.6; Tres below Uno 1.6"},
		{"", "[Uno]{.smallcaps}", "U size 10; NO size 8"},
		{"font: times\ncode-font: courier-prime", "`Uno`", "Uno face CourierPrime-Regular; Uno size 8.8"},
		{"font: times\nligatures: true", "fin `final`", "ﬁ count 1"},
		{"font: times\nligatures: false", "fin", "ﬁ count 0"},
		{"", "-5 y `-6`", "\uFE635 count 1; \uFE636 count 0"},
		{`link-color: "#0000AA"`, "y [Uno](https://example.org)", "Uno color 0000AA; y color 000000; link left 112; link width 18"},
		{"math: upright", "$x$ **$y$**", "x face LiberationMono; y face LiberationMono-Bold"},
		{"math: italic", "$x$", "x face LiberationMono-Italic"},
		{"", "Uno\n\n$$x$$ {#eq-a}", "x centre 300; (1) right 500; (1) below x 0; x below Uno 28"},
		{"", `$$a \tag{7} \\ b \tag{8}$$`, "(7) below a 0; (8) below b 0"},
		{"", filler(29) + "Uno\n\n$$x$$", "Uno page 2"},
		{"", `$\text{` + strings.Repeat("x", 80) + "}$", "x size 8.33"},
	})
}

func TestTheHeadingFontIsForAllButRunningText(t *testing.T) {
	const front = "---\ntitle: Portada\n---\n# Tema\n\nTexto\n\n::: {.callout-note}\nRecuadro\n:::\n\n| Celda |\n|-|\n| a |\n"
	check(t, []sample{{
		"heading-font: arial", front + testkit.Block(`grafico(bars({"Norte": 1}))`),
		`Texto face LiberationMono; Portada face LiberationSans; Tema face LiberationSans; Tema#2 face LiberationSans;
		Recuadro face LiberationSans; Celda face LiberationSans; Norte face LiberationSans`,
	}})
}

func TestPageNumbersAndRunningHeads(t *testing.T) {
	const fronted = "title-page: [{field: title}]\npage-number: {position: top-center, front: "
	const thesis = "---\ntitle: T\n---\n# Tema" // a cover, a title page, the index and the body
	three := "# Tema\n\n" + filler(70)
	check(t, []sample{
		{"page-number: {position: none}", three, "p1 count 0"},
		{"page-number: {position: top-center}", three, "p1 centre 300; p1 y 62; p3 page 3"},
		{"page-number: {position: top-right, top: 40}", three, "p2 right 500; p2 y 47.2"},
		{"page-number: {position: bottom-center, size: 8}", three, "p1 centre 300; p1 y 750; p1 size 8"},
		{"page-number: {position: bottom-right}\ntwo-sided: true\nmargins: {left: 130}", three, "p1 right 500; p2 left 100"},
		{fronted + "roman}", thesis, "pi count 1; piii page 3; p1 page 4"},
		{fronted + "counted}", thesis, "pi count 0; p1 count 0; p2 count 0; p3 page 4"},
		{fronted + "counted}", "---\ncatalog-card: Ficha\n" + thesis[4:], "Ficha page 3; p3 page 5"},
		{fronted + "arabic}", thesis, "p1 page 1; p4 page 4"},
		{"running-head: false", three, "Tema count 1; rule count 0"},
		{"running-head: true", three, "Tema#2 page 2; Tema#2 y 62; Tema#3 left 100; Tema#2 size 8.5; rule width 400; rule count 2"},
		{"running-head: true\ntwo-sided: true", three, "Tema#2 left 100; Tema#3 right 500"},
		{"running-head: true\nrunning-head-style: {size: 8, align: center, caps: true}", three, "1_TEMA centre 300; TEMA size 8"},
		{"running-head: true\nrule-color: '#AA0000'", three, "rule count 0; path color AA0000; path page 2"},
		{"running-head: true", "# Uno\n\n" + filler(9) + three, "1_Uno count 0; 2_Tema page 2"},
		{"running-head: true", "# " + strings.Repeat("Largo ", 20) + "\n\n" + filler(40), "… y 62"},
	})
}

func TestHeadings(t *testing.T) {
	const chapter, annex = "Antes\n\n# Tema\n\nTexto", "Antes\n\n# Tema {.appendix}"
	of := func(level, keys string) string { return "headings: {" + level + ": {" + keys + "}}" }
	check(t, []sample{
		{of("chapter", "before: 30, after: 10"), chapter, "Tema below Antes 50; Texto below Tema 30; 1 left 100; Tema left 112"},
		{of("chapter", "size: 20, bold: true, italic: true"), chapter, "Tema size 20; Tema face LiberationMono-BoldItalic"},
		{of("chapter", "caps: true, color: '#00AA00', align: right"), chapter, "1_TEMA right 500; TEMA color 00AA00"},
		{of("chapter", "underline: true"), chapter, "rule count 1; rule left 112"},
		{of("chapter", "new-page: true, before: 30, drop: 40"), chapter, "Tema page 2; Tema y 152.6"},
		{of("chapter", "rule: 2"), chapter, "path height 2; path width 400; path below Tema 10.4"},
		{of("chapter", "line-spacing: 1.1"), "# Uno<br>Dos", "Dos below Uno 11; Dos left 112"},
		{of("chapter", "stacked: true, label: {size: 8}"), chapter, "Capítulo_1 size 8; Tema left 100; Tema size 10"},
		{of("chapter", "unnumbered-align: center"), "# Uno\n\n# Dos {.unnumbered}", "Uno left 112; Dos centre 300"},
		{of("section", "size: 14"), "# Uno\n\n## Dos", "Uno size 10; Dos size 14; 1.1 left 100"},
		{of("minor", "run-in: true, bold: true"), "#### Tema\n\nTexto", "Tema. face LiberationMono-Bold; Texto below Tema 0"},
		{of("section", "run-in: true"), "# Uno\n\n## Tema\n\nTexto", "Texto below 1.1 0; Tema. left 124"},
		{of("minor", "run-in: true"), "#### ¿Tema?\n\nTexto", "?. count 0; Tema count 1; Texto left 142"},
		{of("minor", "run-in: true"), "#### Tema\n\n- Texto", "Tema count 1; Tema. count 0"},
		{of("appendix", "separator: ' –'"), annex, "Anexo_A_–_Tema page 2"},
		{of("appendix", "spaced: true"), "---\ntoc: true\n---\n" + annex, "Í_n_d_i_c_e page 1; A_n_e_x_o__A page 3"},
		{"", filler(29) + "# Tema\n\nTexto", "Tema page 2"},
	})
}

func TestTheIndex(t *testing.T) {
	const casebook = "---\ntoc: true\n---\n# Uno\n\n## Dos\n\n# Tres {.unnumbered}"
	check(t, []sample{
		{"", casebook, "Uno left 116; 1.1 left 116; Dos left 144; Tres left 100; Página count 0; link count 3; link width 400"},
		{"", casebook, "... right 475; ...#2 right 475; 1#2 right 500; 1#2 below Uno 0"},
		{"index: {flat: true}", casebook + "\n\n# Ley {.appendix}", "Anexo_A._Ley left 128"},
		{"index: {page-head: true}", casebook, "Página right 500"},
		{"headings: {chapter: {bold: true, caps: true}}", casebook, "UNO face LiberationMono-Bold; Dos face LiberationMono"},
		{
			"index: {flat: true}\nheadings: {section: {italic: true, size: 14}}", casebook,
			"Uno left 128; Dos left 128; Tres left 128; Dos face LiberationMono-Italic; Dos size 10; Dos below Uno 20; Uno#2 left 112",
		},
	})
}

func TestQuotationsListsAndReferences(t *testing.T) {
	const quote, cited = "Antes\n\n> Uno\\\n> Dos", "---\nbibliography: r.bib\nnocite: '@*'\n---\n"
	check(t, []sample{
		{"", quote, "Uno left 124; Dos below Uno 12.8"},
		{"quote: {indent: 80, size: 8, line-spacing: 1}", quote, "Uno left 180; Uno size 8; Dos below Uno 8"},
		{"quote: {size: 14, line-spacing: 2}", quote, "Uno size 10; Uno below Antes 20"},
		{"", cited, "Ficticia left 100; Resto left 124; Resto below Ficticia 13; Supuesta below Resto 18.5"},
		{"references: {indent: 40, spacing: 9, line-spacing: 1.5}", cited, "Resto left 140; Supuesta below Resto 24"},
		{"references: {indent: 0, spacing: 0}", cited, "Resto left 100; Supuesta below Resto 13"},
		{"", "9. Uno\n10. Dos", "9. right 122; 10. right 122; Uno left 128; Dos below Uno 21.5"},
		{"font: times", "- Uno\n\n- Dos\n\n  - Tres", "• count 2; – count 1; Uno left 124; Tres left 148; Dos below Uno 23.5"},
		{"", filler(29) + "Uno:\n\n- Dos", "Uno page 2"},
		{"", filler(28) + "Uno\n: Dos", "Uno page 2"},
		{"", "Uno\n: Dos", "Uno face LiberationMono-Bold; Dos left 120; Dos below Uno 20"},
		{"", "---\nacronyms: {INE: Instituto, CEPAL: Comisión}\n---\nTexto", "Instituto left 145; Instituto below INE 0"},
		{"", "```\nUno\n\n  Dos\n```", "Uno left 110; Uno size 8.2; __Dos left 110; Dos below Uno 21.32; rule count 3"},
		{"", "```\n" + strings.Repeat("x", 78) + " Resto\n```", "Resto left 126.4"},
	})
}

func TestBoxesAndInscriptions(t *testing.T) {
	const callout, dedication = "::: {.callout-tip}\nTexto\n:::", "::: {.dedication}\nMadre\n:::\n\n# Tema"
	const tinted = "callout: {color: '#0000AA', tint: '#EEEEEE'}"
	check(t, []sample{
		{tinted, callout, "path color EEEEEE; path width 400; path#2 color 0000AA; path#2 width 2.5; Texto left 110"},
		{tinted, callout, "Sugerencia color 0000AA; Sugerencia face LiberationMono-Bold; Texto size 9.4; path y 100"},
		{"callout: {color: '#0000AA'}", callout, "path color FFFFFF; path#2 color 0000AA; path#2 width 400"},
		{tinted, "::: {.callout-tip}\n" + filler(50) + ":::", "path count 4; path#3 page 2; path#3 y 100"},
		{"", "::: {.key-figures}\n" + strings.Repeat("9", 20) + "\n: Uno\n:::", "999 width 168; 999 size 14"},
		{"", "::: {.key-figures}\n75\n: Uno\n\n1,8\n: Dos\n:::", "75 size 23; 75 right 141.4; Uno left 157.4; rule count 1"},
		{"dedication: {align: left, indent: 100, drop: 0}", dedication, "Madre left 200; Madre y 118.6; Tema page 2"},
		{"dedication: {italic: true, drop: 1}", dedication, "Madre right 500; Madre y 691.6; Madre face LiberationMono-Italic"},
		{"page-number: {position: top-center}", dedication, "pi count 0; p1 page 2"},
		{"epigraph: {size: 12, drop: 0}", "::: {.epigraph}\nCita\n:::\n\n# Tema", "Cita size 12; Tema page 2"},
		{"", "# Tema\n\n::: {.epigraph}\nCita\n:::\n\nTexto", "Cita right 500; Texto page 1; Texto below Cita 38"},
	})
}

func TestFootnotes(t *testing.T) {
	check(t, []sample{
		{"", "Uno^[Nota]", "1 size 7.2; 1 below Uno -3.6; Nota size 8; Nota y 697.2; 1#2 below Nota -2.88; rule width 88"},
		{"footnotes: {size: 10}", "Uno^[Nota]^[Otra]", ",2 count 1; Nota size 10; Nota left 111; Otra below Nota 15.2"},
		{"footnotes: {mark: slash}", "Uno^[Nota]^[Otra]", "1/ size 8; ,2 count 0; rule width 4.8; 1#2 below Nota 0"},
		{"", filler(29) + "Uno^[Nota]", "Uno page 2; Nota page 2"},
		{"", "Uno^[Nota]\n\n" + filler(27) + "Dos", "Dos page 2"},
		{"", "Uno^[" + strings.Repeat("larga ", 1500) + "Fin]", "Fin page 3"},
		{"", "::: {.key-figures}\n75^[Nota]\n: Uno\n:::", "Nota y 697.2"},
	})
}

func TestFrontPages(t *testing.T) {
	const front = "---\ntitle: Obra\nauthor: Ana\nplace: Lima\n---\nTexto"
	const abstract = "---\nabstract: Breve\nkeywords: [uno, dos]\n---\nTexto"
	check(t, []sample{
		{"cover: [{field: title}, {field: author, before: 30}]", front, "Obra centre 300; Ana below Obra 43.5; Texto page 2"},
		{"cover: [{field: title, align: left, indent: 50, line-spacing: 2}]", front, "Obra left 150; Obra y 112.6"},
		// The lines take 27, the fills 1 each, and 1 is kept free. The other 570 are shared as 1 to 2.
		{"cover: [{fill: 1}, {field: title}, {fill: 2}, {field: place}]", front, "Obra y 300.35; Lima below Obra 394.5"},
		{"cover: [{rule: 100, color: '#AA0000'}, {field: title}]", front, "path centre 300; path width 100; path color AA0000"},
		{"cover: [{fill: 1, ground: '#000044'}, {fill: 1}]", front, "path count 1; path width 600; path height 399.5; path y 0"},
		{"cover: [{fill: 1, ground: '#000044'}, {fill: 1, ground: '#004400'}]", front, "path color 004400; path#2 color 000044"},
		{"cover: [{fill: 1, motif: true, color: '#AA0000'}]", front, "path count 36; path color AA0000; path#2 color 000000"},
		{"logo: m.svg\ncover: [{field: logo, size: 30, align: right}]", front, "image height 30; image width 60; image right 500"},
		{"title-page: [{field: author}]\ntwo-sided: true", front, "Obra page 1; Ana page 3; Texto page 5"},
		{
			"title-page: [{field: author}]\ntwo-sided: true", "---\ncatalog-card: Ficha\n" + front[4:],
			"Ficha page 4; path width 354.33; path centre 300",
		},
		{"approval-page: [{field: jury}]", "---\njury: [Eva, Luz]\n" + front[4:], "Eva page 2; path count 2; path width 280"},
		{"paragraph: {indent: 30}", abstract, "Breve left 130; Texto page 2"},
		{"paragraph: {indent: 30}\nabstract: {indent: false}", abstract, "Breve left 100; Descriptores below Breve 35"},
		{"abstract: {keywords-label: {bold: true}}", abstract, "Descriptores face LiberationMono-Bold; uno face LiberationMono"},
		{"abstract: {keywords-separator: ' / '}", abstract, "uno_/_dos count 1"},
	})
}

func TestCaptionsAndTables(t *testing.T) {
	const untitled = "| Edad | Casos |\n|-|-|\n| Uno | 71 |\n| Dos | 72 |\n"
	const titled = untitled + "\n: Título {source=\"Censo\"}\n"
	rows := func(count int) string { return untitled + strings.Repeat("| fila | 9 |\n", count-2) + "\n: Título\n" }
	check(t, []sample{
		{"captions: {stacked: true}", titled, "Cuadro_1 left 100; Título below Cuadro_1 17; rule left 100; Fuente left 100"},
		{"captions: {stacked: false}", titled, "Título below Cuadro_1. 0; Título left 160"},
		{"captions: {stacked: false, separator: ' –'}", titled, "Título below Cuadro_1_– 0"},
		{"captions: {label: {size: 8}, title: {size: 12, caps: true}}", titled, "Cuadro size 8; TÍTULO size 12"},
		{"captions: {title: {align: center}}", titled, "Cuadro left 100; Título centre 300; rule centre 300"},
		{"", untitled, "rule centre 300; rule width 248; rule count 3; Cuadro count 0"},
		{"tables: {full-width: true}", untitled, "rule width 400"},
		{"tables: {size: 12, row-spacing: 1.5, note-size: 7}", titled, "Uno size 12; Dos below Uno 18; Censo size 7"},
		{"tables: {note-size: 14}", titled, "Censo size 10"},
		{"tables: {rule: 2}", titled, "rule height 2; rule#2 height 1.2; rule#3 height 2"},
		{"tables: {head-tint: '#EEEEEE'}", titled, "path count 1; path color EEEEEE; path width 248; path below rule 1"},
		{"tables: {lines: '#DDDDDD'}", titled, "path count 1; path color DDDDDD; path below Uno 7.4"},
		{"rule-color: '#AA0000'", titled, "rule count 0; path count 3; path color AA0000"},
		{"tables: {fold: true}", rows(25), "Edad count 2; Edad#2 below Edad 0"},
		{"tables: {fold: true}", rows(24), "Edad count 1"},
		{"tables: {fold: false}", rows(25), "Edad count 1"},
		{"tables: {fold: false}", rows(60), "Cuadro_1_(continuación) count 2; Título count 1; Edad count 3; rule count 9"},
		{
			"tables: {fold: false, continuing: ibge}", rows(60),
			"(continúa) page 1; (continuación) page 2; (conclusión) page 3; (conclusión) right 348; Título count 3; rule count 7",
		},
		{
			"tables: {fold: false, continuing: ibge}", strings.Replace(rows(60), "Título", "Título^[Nota]", 1),
			"Nota count 1; Nota page 3",
		},
		{"tables: {continuing: ibge}", titled, "( count 0"},
		{"", "| a |\n|--:|\n| Uno |\n| Largo |", "Uno right 315; Largo right 315"},
		{"", "| a |\n|:-:|\n| Uno |\n| Largo |", "Uno centre 300; Largo centre 300"},
		{"", "| a |\n|---|\n| Uno |\n| Largo |", "Uno left 285; Largo left 285"},
		{"", testkit.Block(`cuadro(column("A", {"x": 1, "y": 2}), total=True)`), "rule count 4"},
	})
}

func TestFloats(t *testing.T) {
	const image = "![Título](m.svg){#fig-a}\n\n" // 150 high
	const table = "| a |\n|-|\n| Uno |\n| Dos |\n| Tres |\n\n"
	const graph = `grafico(line({0: 1, 5: 2}), x_title="Eje"`
	check(t, []sample{
		{"", image + "Texto", "image width 300; image height 150; image centre 300; Texto below image 177.6"},
		{"", filler(25) + image + "Texto", "Texto page 1; image page 2; Título page 2; image height 150"},
		{"", filler(25) + "![](m.svg)\n\nTexto", "image page 2; Texto page 2"},
		{"", filler(27) + table + "Texto", "Uno page 2; Texto page 2"},
		{"", filler(24) + "## Tema\n\n" + image + "Texto", "Tema page 1; Texto page 1; image page 2"},
		{"", filler(24) + "## Tema\n\n" + image + "## Otro", "Tema page 2; image page 2"},
		{"graphs: {height: 200, size: 8}", "Antes\n" + testkit.Block(graph+")") + "Fin", "Fin below Antes 250; Eje size 8"},
		{"graphs: {height: 300}", filler(17) + testkit.Block(graph+")"), "Eje page 1"},
		{"graphs: {height: 300}", filler(21) + testkit.Block(graph+")"), "Eje page 2"},
		{"graphs: {height: 300}", filler(17) + testkit.Block(graph+", height=10.6)"), "Eje page 2"},
		{"", "::: {.landscape}\nUno\n\n::: {.landscape}\n" + table + ":::\n:::", "Tres page 1; rule centre 400"},
		{"", "# Tema {.appendix}\n\n" + table + ": T {.landscape}", "Tema centre 400; Uno page 1"},
		{"", "Uno\n\n::: {.landscape}\n::: {.right}\nDos\n:::\n:::\n\nTres", "Dos page 2; Dos right 700; Tres page 3"},
	})
}

func TestGraphsFollowTheTemplate(t *testing.T) {
	const code = `grafico(line({0: 1, 5: 2}, name="A"), line({0: 2, 5: 1}, name="B"))`
	drawn := func(settings string) (segments, dashed, red int) {
		for _, path := range inPlain(t, "graphs: {"+settings+"}", testkit.Block(code)).Book.Pages[0].Paths {
			segments += len(path.Segments)
			dashed += min(len(path.Dash), 1)
			if path.Color.R == 0xAA && path.Color.G == 0 {
				red++
			}
		}
		return segments, dashed, red
	}
	for _, falling := range [][]string{{"ruling: paper", "ruling: major", "ruling: none"}, {"frame: box", "frame: open"}} {
		for i := range len(falling) - 1 {
			more, _, _ := drawn(falling[i])
			fewer, _, _ := drawn(falling[i+1])
			if more <= fewer {
				t.Errorf("%s draws %d segments, and %s draws %d", falling[i], more, falling[i+1], fewer)
			}
		}
	}
	_, dashedInBlack, _ := drawn("colors: ['#000000']")
	_, dashed, red := drawn("colors: ['#0000AA', '#AA0000']")
	if dashedInBlack == 0 || dashed > 0 || red == 0 {
		t.Errorf("%d paths are dashed in one colour; in two, %d are dashed and %d red", dashedInBlack, dashed, red)
	}
}

func TestTheColophonTakesNoPageOfItsOwn(t *testing.T) {
	const front = "---\ncolophon: true\n---\n"
	for _, c := range []struct {
		body        string
		top, bottom float64
	}{{"Texto", 660, 700}, {filler(30), 700, 750}, {"Texto^[Nota]", 700, 750}} {
		book := inPlain(t, "", front+c.body).Book
		line := thingIn(t, book, "Compuesto")
		if len(book.Pages) != 1 || line.Y < c.top || line.Y > c.bottom || line.size > 7 {
			t.Errorf("after %.20q it is %+v", c.body, line)
		}
	}
	book := inPlain(t, "margins: {bottom: 11, top: 89}", front+filler(35)).Book
	if thingIn(t, book, "Compuesto").page != 2 {
		t.Error("it is set in a margin that has no room for it")
	}
}
