package html_test

import (
	"encoding/base64"
	"testing"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestHTMLHasTheWholeReport(t *testing.T) {
	j, data := testkit.SmallThesis().As(t, job.HTML, "")
	page := string(data)
	testkit.Has(t, page, `<html lang="es-CL">`, "<h1>Título</h1>", j.Manifest.Fingerprint)
	testkit.Has(t, page, `<li class="level-2"><a href="#sec-dos">1.1 Dos</a>`, `<h3 id="sec-dos"`)
	testkit.Has(t, page, "<a href=\"#tbl-a\">Cuadro\u00A01.1</a>", `<a href="#note:1" id="note:1:mark"`)
	testkit.Has(t, page, "<p>Una <em>nota</em>.</p>", `<span lang="en">In English</span>`, `<ol start="3"`)
	testkit.Has(t, page, `<th scope="col" class="left" rowspan="2">Fila</th><th scope="colgroup" class="spanning" colspan="2">`)
	testkit.Has(t, page, `colspan="2">Grupo</th>`, `<th scope="row">y</th><td>−20,25</td>`, "<munderover>", "<msqrt><mi>l</mi>")
	testkit.Has(t, page, "<mmultiscripts><mi>q</mi><mi>x</mi><mrow></mrow><mprescripts></mprescripts><mi>n</mi>")
	testkit.Has(t, page, `aria-label="Una recta que sube"`, "<title>Serie, 5: 2</title>")
	testkit.Has(t, page, "@font-face{font-family:cuadros-LibertinusSerif-Regular")
	numbers, err := base64.StdEncoding.DecodeString(testkit.Matches(page, `data:text/csv;charset=utf-8;base64,([^"]*)`)[0])
	testkit.OK(t, err)
	testkit.Has(t, string(numbers), "y,-20.25,2")
}

func TestEveryLinkOfAPageLeadsWithinIt(t *testing.T) {
	for _, c := range casebooks.All() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			_, data := testkit.Casebook(t, c.Name).As(t, job.HTML, "")
			ids := map[string]int{}
			for _, id := range testkit.Matches(string(data), ` id="([^"]*)"`) {
				ids[id]++
			}
			for _, target := range testkit.Matches(string(data), ` href="#([^"]*)"`) {
				if ids[target] != 1 {
					t.Errorf("%d elements have the id %s", ids[target], target)
				}
			}
			testkit.Lacks(t, string(data), `src="http`, "url(http", "<script")
		})
	}
}

func TestNumberedLinesKeepTheGapBetweenTheirColumns(t *testing.T) {
	f := testkit.Files{"a.md": `\begin{align} a &= 1 & b &= 2 \label{eq-a} \\ c &= 3 & d &= 4 \end{align}`}
	_, page := f.As(t, job.HTML, "")
	testkit.Has(t, string(page), `<mn>1</mn><mspace width="2`)
}

func TestASmallImageStaysSmallInHTML(t *testing.T) {
	_, page := testkit.Files{"a.md": "![A](a.png){width=24pt}\n", "a.png": testkit.GreyPNG(t, 40, 20)}.As(t, job.HTML, "")
	testkit.Has(t, string(page), "min-width:min(100%,2.0rem)")
}
