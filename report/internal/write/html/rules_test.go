package html_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestRarerMarkup(t *testing.T) {
	nine := strings.Repeat("| a ", 9) + "|\n" + strings.Repeat("|-", 9) + "|\n" + strings.Repeat("| 1 ", 9) + "|\n"
	grouped := testkit.Block(`cuadro(column("A", {"x": 1, "y": 2}), row_groups={"Costa": "x", "Sierra": "y"})`)
	check(t, "", map[string]string{
		nine:                            `><table><thead>`,
		grouped:                         `</tr></tbody><tbody><tr class="group"><th scope="rowgroup" colspan="2">Sierra`,
		"| a | b |\n|-|-|\n| $x$ | y |": `</math></span><span class="unseen">x</span></th>`,
		"| a | b |\n|:-:|-|\n| x | y |": `<th scope="row" class="center">x</th>`,
		"$$\\overrightarrow{a}$$":       `<mo stretchy="true">`,
		"$$\\mathbf{2}$$":               `<mn class="bold">2</mn>`,
		"$$\\sum a$$":                   `∑</mo><mi>a</mi>`,
		"$$a < b$$":                     `alttext="a`,
		"# A\n\n## B\n\n### C\n\n#### D\n\n##### E\n\n###### F {#sec-f}": `<h6 id="sec-f" class="level-4">F</h6>`,
	})
	testkit.Lacks(t, mainOf(t, "", nine), "wide")
	testkit.Lacks(t, mainOf(t, "", grouped), "<tbody>\n</tbody>")
	testkit.Has(t, mainOf(t, "", testkit.Block(`cuadro(column("A", [1]), label="tbl-a")`)), ">Cuadro~1</span>")
}

func TestTheFrontPagesComeFirstAndAreInTheOutline(t *testing.T) {
	const casebook = "---\ntitle: T\ninstitution: [Una, Otra]\nabstract: Breve.\nacronyms: {AB: Ab}\n---\n# A\n\nLargo."
	page := written(t, "logo: a.png", testkit.Files{"a.md": casebook, "a.png": testkit.GreyPNG(t, 2, 1)})
	before, _, _ := strings.Cut(page, "Largo.")
	testkit.Has(t, before, "Breve.", `<dl class="beside">`, `<img class="logo" alt="Una, Otra"`)
	testkit.Has(t, testkit.Matches(page, `(?s)<nav(.*)</nav>`)[0], "Resumen")
}

func TestACaptionsLabelAndTitleHaveTheirOwnLooks(t *testing.T) {
	const changes = `captions:
  title: {color: "#010203", bold: false, italic: false, caps: false, small-caps: false, underline: true, align: right}
  label: {color: "#040506", bold: true, italic: false, caps: false, small-caps: true}
`
	page := written(t, changes, testkit.Files{"a.md": "a"})
	testkit.Has(t, page, "figcaption{color:#010203;text-align:right;font-weight:400;font-style:normal;"+
		"text-transform:none;font-variant:normal;text-decoration:underline}")
	testkit.Has(t, testkit.Matches(page, `figcaption .name\{color:#040506(.*)`)[0], "font-weight:600", "font-variant:small-caps")
	testkit.Lacks(t, page, "figcaption .name{display:block}", `name="author"`)
}
