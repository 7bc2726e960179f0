package proof_test

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/proof"
)

const forgeable = `---
bibliography: r.bib
template: tesis
---

La mortalidad bajó de 120 a ` + "`= 5 * 19`" + ` por mil [@a], como muestra el @tbl-a.[^n]

Segundo párrafo.

[^n]: Nota propia.

| Zona | Hombres | Mujeres |
|-|-|-|
| Norte | 1,25 | |
| Sur | 3,5 | 4 |
| Este | | 6 |

: Tasas {#tbl-a source="Ficticia."}

Con $w = 77$ se acaba.

![](a.png)
`

// A change alters a book before it is written.
type change func(t *testing.T, book *page.Book)

func built(t *testing.T, casebook string) *job.Job {
	t.Helper()
	const works = "@book{a, author={Peña, A.}, title={Sí}, year=2000}"
	return testkit.Files{"a.md": casebook, "a.png": testkit.GreyPNG(t, 9, 9), "r.bib": works}.Build(t)
}

// forgery compares a copy of a report's pages, after a change, with the honest ones.
func forgery(t *testing.T, j *job.Job, alter change) proof.Outcome {
	t.Helper()
	honest, forged := j.Book, *j.Book
	forged.Pages = nil
	for _, p := range honest.Pages {
		copied := *p
		copied.Runs = slices.Clone(p.Runs)
		forged.Pages = append(forged.Pages, &copied)
	}
	alter(t, &forged)
	j.Book = &forged
	defer func() { j.Book = honest }()
	return testkit.ProofOf(t, j, honest)
}

// replacing changes the first run that has a text.
func replacing(old, now string) change {
	return func(t *testing.T, book *page.Book) {
		run := testkit.Find(t, book, old)
		run.Text = strings.Replace(testkit.Copied(run.Run), old, now, 1)
	}
}

// everywhere changes every run, by pairs of an old and a new text.
func everywhere(oldAndNew ...string) change {
	return func(_ *testing.T, book *page.Book) {
		for _, p := range book.Pages {
			for i := range p.Runs {
				p.Runs[i].Text = strings.NewReplacer(oldAndNew...).Replace(font.Unligated(p.Runs[i].Text))
			}
		}
	}
}

// adding draws a line of a size at a height of a page, which is counted from 0.
func adding(text string, number int, y, size float64) change {
	return func(_ *testing.T, book *page.Book) {
		p := book.Pages[number]
		p.Runs = append(p.Runs, page.Run{X: 100, Y: y, Text: text, Face: p.Runs[0].Face, Size: size})
	}
}

// moving shifts the first run that has a text.
func moving(text string, right, down float64) change {
	return func(t *testing.T, book *page.Book) {
		run := testkit.Find(t, book, text)
		run.X, run.Y = run.X+right, run.Y+down
	}
}

func swapRows(t *testing.T, book *page.Book) {
	north, south := testkit.Find(t, book, "Norte").Y, testkit.Find(t, book, "Sur").Y
	swap := map[float64]float64{north: south, south: north}
	for i, run := range book.Pages[0].Runs {
		book.Pages[0].Runs[i].Y = cmp.Or(swap[run.Y], run.Y)
	}
}

func moveFigure(t *testing.T, book *page.Book) {
	testkit.Find(t, book, "6").X = testkit.Find(t, book, "3,5").X
}

func whiten(t *testing.T, book *page.Book) {
	testkit.Find(t, book, "Segundo").Color = color.RGBA{R: 255, G: 255, B: 255, A: 255}
}

func dropPicture(_ *testing.T, book *page.Book) { book.Pages[0].Images = nil }

func repeatPicture(_ *testing.T, book *page.Book) {
	book.Pages[0].Images = slices.Repeat(book.Pages[0].Images, 2)
}

// A finding is a change, and part of the difference that must be told.
type finding struct {
	change
	want string
}

func checkFindings(t *testing.T, casebook string, findings map[string]finding) {
	j := built(t, casebook)
	honest := forgery(t, j, everywhere())
	if honest.Difference != nil || honest.Reworded != nil {
		t.Fatalf("the honest pages give %+v and %+v", honest.Difference, honest.Reworded)
	}
	for name, f := range findings {
		t.Run(name, func(t *testing.T) {
			d := forgery(t, j, f.change).Difference
			if d == nil {
				t.Fatal("it passes")
			}
			testkit.Has(t, fmt.Sprintf("page %d: %s → %s", d.Page, d.Drawn, d.Sourced), f.want)
		})
	}
}

func TestEachForgeryOfAPageIsFound(t *testing.T) {
	checkFindings(t, forgeable, map[string]finding{
		"cell":                      {replacing("3,5", "8,5"), "page 1: Sur 8,5 4 → Sur 3,5 4"},
		"decimal mark":              {replacing("1,25", "12,5"), "Norte 12,5 → Norte 1,25"},
		"sign":                      {replacing("3,5", "-3,5"), "Sur -3,5"},
		"inline value":              {replacing("95", "59"), "a 59 por mil"},
		"typed number":              {replacing("120", "130"), "de 120 a"},
		"word":                      {replacing("bajó", "subió"), "subió"},
		"formula":                   {replacing("77", "78"), "78"},
		"dropped line":              {replacing("Segundo párrafo.", ""), "Segundo párrafo"},
		"dropped row":               {everywhere("Este", "", "6", ""), "→ Este 6"},
		"dropped footnote":          {replacing("Nota propia.", ""), "→ Nota propia."},
		"dropped source":            {replacing("Ficticia.", ""), "→ Ficticia."},
		"footnote":                  {replacing("propia", "ajena"), "ajena"},
		"source":                    {replacing("Ficticia", "INE"), "INE"},
		"word after a label":        {replacing("Tasas", "sin Tasas"), "sin Tasas"},
		"word before a citation":    {replacing("por mil", "por mil no"), "mil no"},
		"word after a citation":     {replacing(", como", " no, como"), "no, como"},
		"cited year":                {replacing("2000", "1990"), "1990"},
		"number of a label":         {everywhere("Cuadro\u00A01", "Cuadro\u00A02"), "Cuadro 2"},
		"heads":                     {everywhere("Hombres", "Mujeres", "Mujeres", "Hombres"), "Zona Mujeres Hombres"},
		"rows change places":        {swapRows, "Sur 3,5 4"},
		"figure under another head": {moveFigure, "Este 6"},
		"line out of order":         {moving("Segundo", 0, -40), "Segundo"},
		"line read backwards":       {moving("Nota propia", -40, 0), "Nota propia"},
		"figure under its row":      {moving("6", 0, 10.6), "page 1: 6"},
		"word in the margin":        {adding("Borrador", 0, 30, 12), "Borrador"},
		"white line":                {whiten, "Segundo"},
		"added line":                {adding("Las cifras son 3 veces mayores", 0, 600, 12), "3 veces"},
		"added line in the margin":  {adding("Las cifras son 3 veces mayores", 0, 30, 12), "3 veces"},
		"dropped picture":           {dropPicture, "-1 pictures, in the whole report"},
		"added picture":             {repeatPicture, "+1 pictures, in the whole report"},
	})
}

var withCover = "---\ntitle: Estudio\ndate: 2019-11\n---\n\n# Uno\n" + testkit.Block(`s = series([0, 5], [1, 2])
grafico(line(s, name="Norte"), line(2 * s, name="Sur"), y_title="Por mil")
cuadro(column("Tasa", s, printed={0: 1}), title="Último")`)

func TestCoversLegendsTheIndexAndTheAnnexAreRead(t *testing.T) {
	checkFindings(t, withCover, map[string]finding{
		"title":                    {replacing("ESTUDIO", "ENSAYO"), "→ ESTUDIO"},
		"date":                     {everywhere("2019", "2020"), "→ Noviembre de 2019"},
		"dropped date":             {everywhere("Noviembre de 2019", ""), "page 1:  → Noviembre de 2019"},
		"index":                    {adding("Un capítulo que nunca se escribió", 1, 600, 12), "page 2: Un capítulo"},
		"legend":                   {everywhere("Norte", "Sur", "Sur", "Norte"), "→ Sur"},
		"axis":                     {everywhere("Por mil", "Por ciento"), "page 3"},
		"title far from its graph": {moving("Por mil", 0, 450), "page 3"},
		"dropped title":            {everywhere("Por mil", ""), "→ Por mil"},
		"annex":                    {everywhere("Exactas", "Discrepancias", "Discrepancias", "Exactas"), "page 4"},
	})
}

func TestWhatTheProgramWordsMayDifferAndIsListed(t *testing.T) {
	for old, now := range map[string]string{"Fuente": "Origen", "Cuadro": "Tabla", "Peña, 2000": "A. Peña y otros 2000"} {
		outcome := forgery(t, built(t, forgeable), replacing(old, now))
		testkit.Has(t, fmt.Sprint(outcome.Reworded), now)
		if outcome.Difference != nil {
			t.Errorf("%s for %s: %+v", now, old, outcome.Difference)
		}
	}
	outcome := forgery(t, built(t, withCover), everywhere("Cuadro\u00A0", "Tabla\u00A0", "Edad", "Años"))
	testkit.Has(t, fmt.Sprint(outcome.Reworded), "{2 Tabla 1", "Tabla 1 Cuadro 1")
}

func TestALineBesideTheColophonIsListed(t *testing.T) {
	outcome := forgery(t, built(t, forgeable), adding("Las cifras son 3 veces mayores", 0, 760, 6))
	testkit.Has(t, fmt.Sprint(outcome.Reworded), "3 veces")
}

func TestCaseSpacesPunctuationAndTheColophonMayDiffer(t *testing.T) {
	for _, alter := range []change{
		replacing("Segundo párrafo.", "«SEGUNDO»  pá-rrafo;"),
		replacing(job.Version, "9.8.7"),
		adding("Página 1", 0, 30, 12),
	} {
		outcome := forgery(t, built(t, forgeable), alter)
		if outcome.Difference != nil || outcome.Reworded != nil {
			t.Errorf("%+v; reworded: %+v", outcome.Difference, outcome.Reworded)
		}
	}
}

func TestACellIsComparedOnEveryPageAndInEveryPanel(t *testing.T) {
	const code = `cuadro([column("C%d" % k, {"f%d" % i: (100 * k + i) * 1000001 for i in range(60)}) for k in range(1, 9)],
    title="Largo", fit="panels")`
	renumber := func(t *testing.T, book *page.Book) {
		everywhere("Cuadro\u00A01", "Cuadro\u00A02")(t, &page.Book{Pages: book.Pages[1:]})
	}
	checkFindings(t, testkit.Block(code), map[string]finding{
		"first panel, last row": {replacing("159 000 159", "159 000 160"), "159 000 160"},
		"last panel, first row": {replacing("800 000 800", "800 000 801"), "800 000 801"},
		"last cell dropped":     {replacing("859 000 859", ""), "859 000 859"},
		"continued as another":  {renumber, "Cuadro 2"},
		"a later head":          {everywhere("C8", "C9"), "C9"},
	})
}

func TestOnlyAnIndexOrARunningHeadMayRepeatAHeading(t *testing.T) {
	checkFindings(t, "# Descenso\n\nTexto.\n", map[string]finding{
		"in the text": {adding("Descenso", 0, 600, 12), "page 1: Descenso"},
	})
}
