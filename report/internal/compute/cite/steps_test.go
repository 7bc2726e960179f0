package cite_test

import (
	"fmt"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestAStyleThatMultipliesItsWorkIsStopped(t *testing.T) {
	style := `<style><macro name="m0"><text value="ja"/></macro>`
	for i := range 40 {
		style += fmt.Sprintf(`<macro name="m%d"><text macro="m%d"/><text macro="m%[2]d"/></macro>`, i+1, i)
	}
	f := testkit.Files{
		"a.md":  "---\nbibliography: r.bib\ncsl: s.csl\n---\n[@a]",
		"r.bib": "@book{a, title={T}}",
		"s.csl": style + `<citation><layout><text macro="m40"/></layout></citation></style>`,
	}
	testkit.Has(t, f.Faults(t).Error(), "s.csl:1:1: the style takes too many steps")
}
