package docx_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// In these tests a length is in twips, twenty to the point.
func TestEachKeyOfATemplateReachesItsStyle(t *testing.T) {
	const changes = `font-size: 10pt
rule-color: "#111213"
quote: {indent: 50pt, size: 9pt}
references: {indent: 30pt, spacing: 7pt}
footnotes: {size: 8pt}
page-number: {size: 13pt}
dedication: {indent: 100pt, align: left}
epigraph: {indent: 120pt, align: center}
callout: {color: "#212223", tint: "#313233"}
tables: {size: 11pt, note-size: 7pt, rule: 2pt, lines: "#515253"}
headings: {chapter: {drop: 40pt, before: 3pt, rule: 1pt, color: "#616263", align: left, unnumbered-align: right}}
`
	styles := written(t, changes, "a", nil)("styles")
	for name, want := range map[string][]string{
		"Quote":        {"ind(left=1000 right=0 ", "sz=18"},
		"Bibliography": {"after=140 ", "ind(left=600 right=0 hanging=600)"},
		"FootnoteText": {"sz=16"},
		"PageNumber":   {"sz=26"},
		"Dedication":   {"ind(left=2000 ", "jc=left"},
		"Epigraph":     {"ind(left=2400 ", "jc=center"},
		"Callout":      {"pBdr(left(", "color=212223", "fill=313233"},
		"CalloutTitle": {"color=212223"},
		"TableText":    {"sz=22"},
		"TableNote":    {"sz=14"},
		"Cuadro":       {"top(val=single sz=16 space=0 color=111213)", "insideH(val=single sz=2 space=0 color=515253)"},
		"Heading1":     {"before=800 ", "bottom(val=single sz=8 space=4 color=616263)", "jc=left"},
		"TOCHeading":   {"jc=right"},
	} {
		testkit.Has(t, strings.Join(testkit.Matches(styles, `styleId=`+name+` (.*)`), ""), want...)
	}
	white := written(t, `callout: {tint: "#ffffff"}`, "a", nil)("styles")
	testkit.Has(t, testkit.Matches(white, `styleId=Callout (.*)`)[0], "pBdr(top(", " right(val=single")
	testkit.Lacks(t, written(t, "paragraph: {hyphenate: false}", "a", nil)("settings"), "Hyphenat")
	testkit.Has(t, written(t, "", "---\nlang: en\n---\na", nil)("settings"), "decimalSymbol=.")
}

func TestALookAndALanguageReachWhatIsInside(t *testing.T) {
	check(t, "",
		has("[a]{lang=de} [b]{lang=it}", `[lang=de-DE]"a"`, `[lang=it-IT]"b"`),
		has("~~a *b*~~", `[rStyle=Emphasis strike]"b"`),
		has("[a *b*]{.smallcaps}", `[rStyle=Emphasis smallCaps]"b"`),
		has("[a *b*]{.underline}", `[rStyle=Emphasis u=single]"b"`),
		has("[a *b*]{lang=fr}", `[rStyle=Emphasis lang=fr-FR]"b"`),
		has("::: {lang=en}\n## h\n\n- i\n\nt\n: d\n:::", `[lang=en-US]"h"`, `[lang=en-US]"i"`, `[lang=en-US]"t"`),
		has("::: {lang=en}\n"+smallTable+": T\n:::", `[lang=en-US]"A"`, `[lang=en-US]"x"`, `[lang=en-US]"T"`),
		has("::: {.right}\n> a\n:::", `[pStyle=AtRight] "a"`),
		has("::: {.callout-note}\n> a\n:::", `[pStyle=Callout] "a"`),
		has("::: {.callout-note}\n- a\n\n  b\n:::", "[pStyle=Callout [ilvl=0 ", `[pStyle=Callout] "b"`),
	)
}

func TestWhatASumGoverns(t *testing.T) {
	for source, want := range map[string]string{
		`\sum a - b`:     `e("a")) [sty=p]"−" "b"`,
		`\sum a \pm b`:   `e("a")) [sty=p]"±" "b"`,
		`\sum a \cdot b`: `e("a" [sty=p]"`,
		`\sum a, b`:      `e("a")) [sty=p]"," "b"`,
		`(\sum a) b`:     `e("a")) [sty=p]")" "b"`,
		`\sum\sum a`:     `e(nary(`,
		`(a +)`:          `"+" "∅" [sty=p]")"`,
		`a +, b`:         `"+" "∅" [sty=p]","`,
		`a)`:             `[nor]")"`,
		`(a`:             `[nor]"("`,
		`[a]`:            `[sty=p]"[" "a" [sty=p]"]"`,
		`\mathrm{a}`:     `[sty=p]"a"`,
	} {
		testkit.Has(t, formulaOf(t, "", "$$"+source+"$$"), want)
	}
}

func TestATurnedPageKeepsItsChapterAndMovesItsTabs(t *testing.T) {
	const changes = "paper: letter\nmargins: {left: 106pt, right: 106pt}\npage-number: {top: 30pt}"
	d := written(t, changes, "# Uno\n\na\n\n::: {.landscape}\n::: {.landscape}\nb\n:::\n\nc\n:::\n\nd", nil)
	_, turned, _ := strings.Cut(d("document"), `"b"`)
	turned, _, _ = strings.Cut(turned, `"c"`)
	testkit.Has(t, turned, "orient=landscape", "header=600 ")
	// The text is 400 points wide upright, and 580 on its side.
	testkit.Has(t, d("header4"), `"Uno"`, "val=clear leader=none pos=8000", "val=center leader=none pos=5800", "val=right leader=none pos=11600")
}

func TestAReferencesOwnBodyTextComesBeforeItsNormal(t *testing.T) {
	const styles = `<w:style w:type="paragraph" w:styleId="Normal"><w:name w:val="Normal"/></w:style>
<w:style w:type="paragraph" w:styleId="Cuerpo"><w:name w:val="Body Text"/><w:rsid w:val="1"/>
<w:pPr><w:sectPr/><w:pPrChange/></w:pPr><w:rPr><w:rFonts w:ascii="Otra" w:asciiTheme="minorHAnsi"/><w:rPrChange/></w:rPr></w:style>`
	d := written(t, "", "---\nreference-doc: r.docx\n---\na\n\nb", testkit.Files{"r.docx": journal(t, styles, "")})
	testkit.Has(t, d("document"), `[pStyle=Cuerpo] "a"`, `[pStyle=Cuerpo] "b"`)
	testkit.Has(t, d("styles"), "name=Body Text [] [rFonts(ascii=Garamond)]")
	testkit.Lacks(t, d("styles"), "rsid")
}
