package layout_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// claims_test.go explains how these tests are written.

func TestWhereElseALineMayEnd(t *testing.T) {
	const on = "paragraph: {hyphenate: true}"
	start := strings.Repeat("1", 50) + " " // which leaves room for 15 letters
	check(t, []sample{
		{"", start + "www.abcdefg.de/tramo", "tramo width 30"},
		{"", start + "centroandino/rural", "rural width 30"},
		{"", start + "centroandino\u200Brural", "rural width 30; - count 0"},
		{"", start + "`centroandino-rural`", "centroandino-rural left 100"},
		{"", start + "abcdefghijk a-bcdef", "a-bcdef left 100"},
		{"", start + "abcdefghijkl `= 12` ‰ fin", "12 left 100"},
		{on, start + "Extraordinariamente", "Extraordinariamente left 100"},
		{on, "::: {lang=en}\n" + start + "[extraordinariamente]{lang=fr}\n:::", "extraordinariamente left 100"},
		{on, "::: {lang=fr}\n" + start + "[*extraordinariamente*]{lang=es}\n:::", "extraordinaria- count 1"},
	})
}

func TestATypeIsCarriedIntoTheSpansWithinIt(t *testing.T) {
	check(t, []sample{
		{"", "[*uno*]{.smallcaps}", "UNO size 8"},
		{"", "~~*Uno*~~", "rule below Uno -2.7"},
		{"", "[**Uno**]{.underline}", "rule below Uno 2"},
		{"", "***Uno***", "Uno face LiberationMono-BoldItalic"},
		{"", "Uno<sup>Dos~Tres~</sup>", "Tres size 5.18; Tres below Uno -2.45"},
		{"", "[`uno`]{.smallcaps}", "uno size 10"},
		{"headings: {chapter: {caps: true}}", "# Uno `dos`", "UNO count 1; dos count 1"},
		{"headings: {chapter: {small-caps: true}}", "# Uno", "NO size 8"},
		{"headings: {chapter: {size: 20}}", "# Uno $x$", "x size 20"},
	})
}

func TestARunInHeadingKeepsItsOwnEndAndSpace(t *testing.T) {
	const runIn = "headings: {minor: {run-in: true, before: 30}}"
	check(t, []sample{
		{runIn, "Antes\n\n#### Tema:\n\nTexto", ":. count 0; Texto below Antes 50"},
		{runIn, "#### ¡Tema!\n\nTexto", "!. count 0; Texto below Tema 0"},
		{runIn, "#### Tema.\n\nTexto", ".. count 0; Texto below Tema 0"},
		{"headings: {chapter: {run-in: true}}", "# Tema\n\nTexto", "Texto below Tema 20"},
	})
}

func TestPlacesOfNumbersHeadsAndCaptions(t *testing.T) {
	three := "# Tema\n\n" + filler(70)
	const table = "| Edad | Casos |\n|-|-|\n| Uno | 71 |\n\n: Título\n"
	check(t, []sample{
		{"page-number: {position: bottom-right}\nmargins: {left: 130}", three, "p2 right 500; p2 y 750"},
		{"page-number: {position: top-right}\ntwo-sided: true\nrunning-head: true", three, "p2 left 100; Tema#3 left 100; p3 right 500"},
		{"page-number: {position: top-center, top: 100}", "# Tema {.unnumbered}", "p1 y 99"},
		{"captions: {stacked: true, label: {align: right}}", table, "Cuadro_1 right 500; Título left 100; rule left 100"},
		{"captions: {title: {align: right}}", table, "Título right 500; rule right 500"},
		{"headings: {chapter: {stacked: true, label: {size: 30}}}", "# Tema", "Capítulo_1 size 10"},
		{"headings: {chapter: {rule: 2, color: '#00AA00'}}", "# Tema", "path color 00AA00"},
		{"cover: [{rule: 100, align: right}, {field: title}]", "---\ntitle: Obra\n---\nTexto", "path right 500"},
		{"", "::: {.right}\n- Uno\n:::", "Uno right 500"},
	})
}

func TestWhatIsCarriedToTheFootOfThePage(t *testing.T) {
	check(t, []sample{
		{"", "Uno[^a] Dos[^a]\n\n[^a]: Nota", "Nota count 1"},
		{"", "Uno[^a]\n\n[^a]: Nota[^b]\n\n[^b]: Otra", "Otra count 1; Otra y 697.2"},
		{"paragraph: {indent: 30}", "Uno^[Nota]", "Nota left 108.8"},
		{"paragraph: {indent: 30}", "> Uno\n>\n> Dos\n\n- Tres\n\n  Cuatro", "Dos left 124; Cuatro left 124"},
		{"callout: {color: '#0000AA'}", "::: {.key-figures}\n75\n: Uno\n:::", "75 color 0000AA; 75 face LiberationMono-Bold"},
	})
}

func TestAGraphsTitleAndSourceStandAroundIt(t *testing.T) {
	book := inPlain(t, "", testkit.Block(`grafico(line({0: 1, 5: 2}), x_title="Eje", title="Título", source="Censo")`)).Book
	title, axis, source := thingIn(t, book, "Título"), thingIn(t, book, "Eje"), thingIn(t, book, "Censo")
	if title.Y >= axis.Y || axis.Y >= source.Y || source.size != 8 {
		t.Errorf("they are %+v, %+v and %+v", title, axis, source)
	}
}

func TestHowElseBlocksAreTagged(t *testing.T) {
	for casebook, want := range map[string]string{
		"#### A\n\nb":                      "H4(A.) P(b)",
		"::: {.callout-tip}\na\n:::":       "(P(Sugerencia) P(a))",
		"::: {.key-figures}\n75\n: a\n:::": "L(LI(Lbl(75) LBody(P(a))))",
		testkit.Block(`cuadro(column("A", {"x": 1}), stub="F", column_numbers=True)`): "TR(TH(F) TH(A)) TR(TH((1)) TH((2))))",
	} {
		book := inPlain(t, "headings: {minor: {run-in: true}}", casebook).Book
		testkit.Has(t, spelt(book, book.Structure()), want)
	}
	book := inPlain(t, "", testkit.Block(`cuadro(column("Cabeza", {"Norte": 71}), stub="Fila")`)).Book
	for text, want := range map[string]bool{"Norte": true, "Fila": false, "71": false} {
		if testkit.Find(t, book, text).Tag.HeadsRow != want {
			t.Errorf("that %s heads its row should be %v", text, want)
		}
	}
}

func TestOnlyAStubsShortLabelsLineUpAsFigures(t *testing.T) {
	const code = `cuadro(column("A", ["5 uno", "10 dos"]), rows=["5 años o algo menos", "10 años o algo más"])`
	book := inPlain(t, "", testkit.Block(code)).Book
	for _, pair := range [][2]string{{"5 años", "10 años"}, {"5 uno", "10 dos"}} {
		if testkit.Find(t, book, pair[0]).X != testkit.Find(t, book, pair[1]).X {
			t.Errorf("%q do not start under each other", pair)
		}
	}
}
