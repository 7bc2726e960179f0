package docx_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

const titled = "---\ntitle: T\nauthor: Ana\ncolophon: false\n---\n# Uno\n\nTexto.\n\n# Dos\n\nMás.\n"

func TestThePaperAndTheMarginsAreTheTemplates(t *testing.T) {
	const changes = "paper: letter\nmargins: {top: 70pt, right: 80pt, bottom: 90pt, left: 100pt}"
	body := written(t, changes, "a\n\n::: {.landscape}\nb\n:::\n\nc", nil)("document")
	testkit.Has(t, body, "pgMar(top=1400 right=1600 bottom=1800 left=2000 ")
	const upright, turned = "w=12240 h=15840 orient=portrait", "w=15840 h=12240 orient=landscape"
	got := testkit.Matches(body, `pgSz\((.*?)\)`)
	if !slices.Equal(got, []string{upright, turned, upright}) {
		t.Errorf("the pages are %q", got)
	}
}

func TestPagesAreNumberedAsTheTemplateSays(t *testing.T) {
	// The sections are the cover, the index and the body.
	for front, want := range map[string][]string{
		"roman":   {"fmt=lowerRoman", "fmt=lowerRoman", "fmt=decimal start=1"},
		"counted": {"fmt=decimal", "fmt=decimal start=1", "fmt=decimal"},
		"arabic":  {"fmt=decimal", "fmt=decimal", "fmt=decimal"},
	} {
		changes := "running-head: false\npage-number: {front: " + front + "}"
		got := testkit.Matches(written(t, changes, titled, nil)("document"), `pgNumType\((.*?)\)`)
		if !slices.Equal(got, want) {
			t.Errorf("%s: %q, want %q", front, got, want)
		}
	}
}

// furniture gives the headers or footers of each section, by the kind of page, with # for a number and > for a tab.
func furniture(t *testing.T, changes, kind string) (all []string) {
	_, data := testkit.Files{"a.md": titled, "t.yaml": "extends: tesis\n" + changes}.As(t, job.Word, "t.yaml")
	parts := testkit.PartsOf(t, data)
	signs := strings.NewReplacer("{PAGE}1", "#", "{STYLEREF 1}", "@")
	for _, section := range testkit.Matches(parts["word/document.xml"], `<w:sectPr>(.*?)</w:sectPr>`) {
		var shown []string
		for _, reference := range testkit.Matches(section, `<w:`+kind+`Reference w:type="(.*?)"/>`) {
			pages, id, _ := strings.Cut(reference, `" r:id="`)
			name := testkit.Matches(parts["word/_rels/document.xml.rels"], `Id="`+id+`"[^>]*Target="([^"]*)"`)[0]
			line := withFields(strings.ReplaceAll(parts["word/"+name], "<w:tab/>", ">"))
			shown = append(shown, pages+":"+signs.Replace(strings.TrimSpace(line)))
		}
		all = append(all, strings.Join(shown, " "))
	}
	return all
}

func TestHeadersAndFooters(t *testing.T) {
	const plain = "running-head: false\npage-number: "
	for _, c := range []struct {
		changes, kind string
		want          []string
	}{
		{plain + "{format: '({page})'}", "footer", []string{"default:", "default:>(#)", "default:>(#)"}},
		{plain + "{}", "header", []string{"default:", "default:", "default:"}},
		{plain + "{position: top-right, front: counted}", "header", []string{"default:", "default:", "default:>>#"}},
		{plain + "{front: arabic}", "footer", []string{"default:>#", "default:>#", "default:>#"}},
		{"two-sided: true\npage-number: {position: top-right}", "header", []string{
			"default: even:",
			"default:>># even:# first:>>#",
			"default:@Uno>># even:#>>@Uno first:>>#",
			"default:@Dos>># even:#>>@Dos first:>>#",
		}},
	} {
		got := furniture(t, c.changes, c.kind)
		if !slices.Equal(got, c.want) {
			t.Errorf("with %q, the %ss are %q, want %q", c.changes, c.kind, got, c.want)
		}
	}
}

func TestAChapterStartsWhereTheTemplateSays(t *testing.T) {
	for changes, want := range map[string]string{
		"":                                       "[nextPage nextPage]",
		"two-sided: true":                        "[oddPage oddPage]",
		"headings: {chapter: {new-page: false}}": "[nextPage continuous]",
	} {
		body := written(t, changes, "# Uno\n\na\n\n# Dos\n\nb", nil)("document")
		got := fmt.Sprint(testkit.Matches(body, `type=(\w+) pgSz`))
		if got != want {
			t.Errorf("with %q: %s, want %s", changes, got, want)
		}
	}
}

func TestTheFrontPages(t *testing.T) {
	const front = "---\ntitle: T\nsubtitle: S\nauthor: Ana\ndate: 2020\nabstract: Breve.\nkeywords: [k]\nacronyms: {AB: Ab}\n" +
		"catalog-card: Ficha\ncolophon: false\n---\n::: {.dedication}\nPara X\n:::\n\n# Uno\n\n## Dos\n"
	body := written(t, "", front, nil)("document")
	styles := regexp.MustCompile(`p\(\[pStyle=(\w+).*\] `).ReplaceAllString(body, "$1 ")
	testkit.Has(t, styles, `Title "T"`, `Subtitle "S"`, `Author "Ana"`, `Date "2020"`, `Acronym "AB" tab "Ab"`)
	testkit.Has(t, styles, `Dedication "Para X"`, `FirstParagraph "Breve."`, `TOC1 {TOC \o "1-3" \h \z | hyperlink(`)
	testkit.Has(t, body, "pBdr(top(", `"1.1 " "Dos" tab {PAGEREF _Ref100003 \h | "1"})}`)
	testkit.Has(t, written(t, "index: {flat: true}", titled, nil)("document"), `{TOC \o "1-6" \h \z`)
	testkit.Has(t, written(t, "extends: informe", titled, nil)("document"), "behindDoc=1")
	testkit.Lacks(t, body, "behindDoc")
}

func TestStylesFollowTheTemplate(t *testing.T) {
	const changes = `font-size: 11pt
line-spacing: 2 lines
paragraph: {indent: 30pt, spacing: 4pt, justify: true}
link-color: "#102030"
headings: {section: {size: 15pt, italic: true, color: "#405060", before: 10pt, after: 5pt, align: right}}
captions: {label: {bold: false, italic: true}, title: {bold: true, italic: true}}
`
	d := written(t, changes, "a", nil)
	styles := d("styles")
	testkit.Has(t, styles, "[rFonts(ascii=Times New Roman hAnsi=Times New Roman cs=Times New Roman) sz=22 lang=es-ES]")
	testkit.Has(t, styles, "[spacing(before=0 after=80 line=480 lineRule=auto) ind(left=0 right=0 firstLine=600) jc=both]")
	testkit.Has(t, styles, "spacing(before=200 after=100 ", "jc=right outlineLvl=1] [b i color=405060 sz=30]")
	testkit.Has(t, styles, "name=Hyperlink qFormat [color=102030]", "name=Emphasis qFormat [i]", "name=Strong qFormat [b]")
	testkit.Has(t, styles, "name=Caption Label qFormat [b smallCaps ") // which turns the title's bold off
	testkit.Has(t, styles, "styleId=Heading1 name=heading 1 ", "styleId=BodyText name=Body Text ", "styleId=Normal default=1")
	testkit.Has(t, styles, "styleId=TableText customStyle=1 ")
	testkit.Has(t, d("settings"), "autoHyphenation", "decimalSymbol=,")
	testkit.Lacks(t, d("settings"), "mirrorMargins", "evenAndOddHeaders")
	testkit.Has(t, written(t, "two-sided: true", "a", nil)("settings"), "mirrorMargins", "evenAndOddHeaders")
	testkit.Has(t, written(t, "emphasis: underline", "a", nil)("styles"), "name=Emphasis qFormat [u=single]")
	testkit.Snapshot(t, "styles", written(t, "", "a", nil)("styles"))
}

func TestTheBuiltInFontsBecomeThoseThatEveryReaderHas(t *testing.T) {
	for name, want := range map[string]string{
		"libertinus": "Times New Roman", "source-sans": "Arial", "courier-prime": "Courier New",
	} {
		styles := written(t, "font: "+name, "a", nil)("styles")
		testkit.Has(t, styles, "rPrDefault([rFonts(ascii="+want+" h", "name=Verbatim Char qFormat [rFonts(ascii=Courier New ")
	}
	testkit.Has(t, written(t, "heading-font: source-sans", "a", nil)("styles"), "outlineLvl=0] [rFonts(ascii=Arial ")
}

func TestARuleOfTheCoverStandsAtItsSide(t *testing.T) {
	const changes = "paper: letter\nmargins: {left: 106pt, right: 106pt}\ncover: [{field: title}, {rule: 100pt, align: %s}]"
	for align, want := range map[string]string{"left": "0 right=6000", "center": "3000 right=3000", "right": "6000 right=0"} {
		testkit.Has(t, written(t, fmt.Sprintf(changes, align), titled, nil)("document"), "ind(left="+want+" ")
	}
}

func TestAChaptersFirstPageHasAHeaderOfItsOwn(t *testing.T) {
	testkit.Has(t, written(t, "", "# Uno", nil)("document"), "headerReference(type=first ", " titlePg]")
	testkit.Lacks(t, written(t, "running-head: false", "# Uno", nil)("document"), "titlePg")
}
