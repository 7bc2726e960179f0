package report

import (
	"encoding/base64"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestHTMLHasTheWholeReport(t *testing.T) {
	j, data := smallFiles().As(t, job.HTML, "")
	page := string(data)
	testkit.Has(
		t,
		page,
		`<html lang="es-CL">`,
		"<h1>Título</h1>",
		j.Manifest.Fingerprint,
		`<li class="level-2"><a href="#sec-dos">1.1 Dos</a>`,
		`<h3 id="sec-dos"`,
		"<a href=\"#tbl-a\">Cuadro\u00A01.1</a>",
		`<a href="#note:1" id="note:1:mark"`,
		"<p>Una <em>nota</em>.</p>",
		`<span lang="en">In English</span>`,
		`<ol start="3"`,
		`<th scope="col" class="left" rowspan="2">Fila</th><th scope="colgroup" class="spanning" colspan="2">Grupo</th>`,
		`<th scope="row">y</th><td>−20,25</td>`,
		"<mmultiscripts><mi>q</mi><mi>x</mi><mrow></mrow><mprescripts></mprescripts><mi>n</mi>",
		"<munderover>",
		"<msqrt><mi>l</mi>",
		`aria-label="Una recta que sube"`,
		"<title>Serie, 5: 2</title>",
		"@font-face{font-family:cuadros-LibertinusSerif-Regular",
	)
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

func TestHTMLIsAccessibleOnATelephoneAndADesk(t *testing.T) {
	checker, err := os.ReadFile(os.Getenv("CUADROS_AXE"))
	if err != nil {
		testkit.Missing(t, "the axe.min.js that CUADROS_AXE names")
	}
	const audit = `axe.run().then(r => window.found = r.violations.map(v => v.id + ": " + v.nodes[0].html.slice(0, 200)).join("\n") + "."), 0`
	const overflow = `String(document.documentElement.scrollWidth - innerWidth)`
	const fonts = `[...document.fonts].filter(f => f.status == "error").map(f => f.family).join()`
	ctx := browser(t)
	for name, template := range map[string]string{"specimen": "celade", "thesis": "abnt", "panama-1976": "informe", "costa-rica-1968": "tesis"} {
		_, data := testkit.Casebook(t, name).As(t, job.HTML, template)
		address := url.URL{Scheme: "file", Path: testkit.SaveAs(t, "a.html", data)}
		for _, width := range []int64{360, 1366} {
			testkit.OK(t, chromedp.Do(ctx, chromedp.EmulateViewport(width, 768), chromedp.Navigate(address.String())))
			evaluate(t, ctx, string(checker)+"; 0")
			evaluate(t, ctx, audit)
			until(t, ctx, "window.found")
			got := []string{evaluate(t, ctx, "found"), evaluate(t, ctx, overflow), evaluate(t, ctx, fonts)}
			if got[0] != "." || !strings.HasPrefix(got[1], "-") && got[1] != "0" || got[2] != "" {
				t.Errorf("%s at %d: violations, overflow and refused fonts are %q", name, width, got)
			}
		}
	}
}
