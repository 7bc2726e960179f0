package report

import (
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestHTMLIsAccessibleOnATelephoneAndADesk(t *testing.T) {
	checker, err := os.ReadFile(os.Getenv("CUADROS_AXE"))
	if err != nil {
		testkit.Missing(t, "the axe.min.js that CUADROS_AXE names")
	}
	const audit = `axe.run().then(r => window.found =
		r.violations.map(v => v.id + ": " + v.nodes[0].html.slice(0, 200)).join("\n") + "."), 0`
	const overflow = `String(document.documentElement.scrollWidth - innerWidth)`
	const fonts = `[...document.fonts].filter(f => f.status == "error").map(f => f.family).join()`
	ctx := browser(t)
	looks := map[string]string{"specimen": "celade", "thesis": "abnt", "panama-1976": "informe", "costa-rica-1968": "tesis"}
	for name, template := range looks {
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
