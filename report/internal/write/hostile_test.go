package write_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/templates"
)

func TestPropertiesAreTheReports(t *testing.T) {
	f := testkit.Estimate()
	f["a.md"] = strings.Replace(f["a.md"], "[censo]", "["+strings.Repeat("censo, ", 3000)+"]\ndate: 2024-05-06", 1)
	j := f.Build(t)
	testkit.Has(t, string(j.Data), "<rdf:li>Ana</rdf:li><rdf:li>Luis</rdf:li>")
	_, keywords, _ := bytes.Cut(j.Data, []byte("/Keywords<"))
	length := bytes.IndexByte(keywords, '>') / 2
	if length > 32767 {
		t.Errorf("the keywords have %d bytes", length)
	}
	exported := j.ExportNumbers(false)
	book, err := excelize.OpenReader(bytes.NewReader(exported[len(exported)-1].Data))
	testkit.OK(t, err)
	properties, err := book.GetDocProps()
	testkit.OK(t, err)
	extent, err := book.GetSheetDimension(book.GetSheetName(0))
	testkit.OK(t, err)
	testkit.Has(t, fmt.Sprintln(properties.Creator, properties.Title, properties.Created, properties.Modified, extent),
		"Ana; Luis Niñez <&> 2024-05-06T00:00:00Z  A1:B6")
}

// In these files «name» stands for a place where an author's text goes. It is filled with that name and some
// signs, which «name\» has escaped for Markdown. An attribute can hold no quote, so those are typed out.
const hostileCasebook = `---
title: '«title\»'
subtitle: '«subtitle\»'
author: '«author\»'
institution: '«institution\»'
keywords: ['«keyword\»']
abstract: '«abstract\»'
acronyms: {'«acronym\»': '«meaning\»'}
bibliography: r.json
labels:
  contents: '«contents»'
  notes: '«notes»'
  download: '«download»'
  back-to-text: '«back»'
  source: '«sourceword»'
  chapter: '«chapterword»'
  appendix: '«annexword»'
  equation: '«equationword»'
  colophon-brief: '«colophon»'
---

# «heading\» {#sec-a}

«text\» [«link\»](<https://example.org/«address\»>) ´«code»´ ´= d.t[0]´ [@a] @sec-a @tbl-a @eq-a^[«footnote\»]
[x](javascript:alert(1)) $\text{«formula»}$

´´´
«listing»
´´´

«term\»
: «definition\»

::: {.callout-note title="Qbox<&>"}
- «item\»
:::

$$ a < b $$ {#eq-a}

$$ a \tag{«tag»} $$

| «head\» |
|-|
| «cell\»^[«cellnote\»] |

: «caption\» {#tbl-a name="Qseries<&>"}

![«image\»](a.png){fig-alt="Qimagealt<&>"}

´´´{starlark}
#| setup: true
d = read_table("d.csv")
´´´

´´´{starlark}
cuadro(group(literal('«group»'), column("A", {'«row»': 1})), title="T", source=literal('«source»'),
       scalars={literal('«scalar»'): 1}, row_groups={literal('«rowgroup»'): '«row»'})
grafico(line({0: 1, 5: 2}, name=literal('«layer»')), title=literal('«graph»'), alt='«graphalt»' + "\x01")
´´´

# Datos {.appendix}
`

const hostileTemplate = `extends: tesis
smart: false
logo: a.png
page-number: {format: '«folio» {page}'}
captions: {separator: '«separator»'}
headings:
  section: {numbering: '<"&>1'}
  appendix: {stacked: false, separator: '«annexseparator»'}
`

const signs = `<"&>`

var place = regexp.MustCompile(`«(\w+)(\\?)»`)

// hostileFiles gives the casebook, and the names of its places.
func hostileFiles(t *testing.T) (f testkit.Files, places []string) {
	f = testkit.Files{
		"a.md":   strings.ReplaceAll(hostileCasebook, "´", "`"),
		"t.yaml": hostileTemplate,
		"d.csv":  "n,t,x\n0,\"Qdata<\"\"&>\",5\n1,b,6\n",
		"r.json": `[{"id": "a", "type": "book", "title": "Qwork<\"&>"}]`,
	}
	places = []string{"data", "work", "box", "series", "imagealt"}
	for name, text := range f {
		places = append(places, testkit.Matches(text, place.String())...)
		f[name] = place.ReplaceAllString(text, `Q${1}${2}<${2}"${2}&${2}>`)
	}
	f["a.png"] = testkit.GreyPNG(t, 9, 9)
	return f, places
}

// checkEscaped asserts that a file has each place but the absent ones, and the signs of each in a safe form.
func checkEscaped(t *testing.T, file string, places, absent []string, safeForms ...string) {
	t.Helper()
	seen := map[string]bool{}
	for _, at := range regexp.MustCompile(`Q([a-z]+)[^a-z]`).FindAllStringSubmatchIndex(file, -1) {
		name, rest := file[at[2]:at[3]], file[at[3]:]
		isSafe := slices.ContainsFunc(safeForms, func(form string) bool { return strings.HasPrefix(rest, form) })
		if slices.Contains(places, name) && !isSafe {
			t.Errorf("%s is followed by %.40s", name, rest)
		}
		seen[name] = true
	}
	for _, name := range places {
		if seen[name] == slices.Contains(absent, name) {
			t.Errorf("whether %s is written: %t", name, seen[name])
		}
	}
}

var betweenRuns = regexp.MustCompile(`</w:t></w:r><w:r>(<w:rPr><w:rStyle [^>]*></w:rPr>)?<w:t [^>]*>`)

const inAddress, withNoQuote = "%3C%22&amp;%3E", "&lt;&amp;&gt;"

func TestTextStaysTextInEveryPlaceOfWord(t *testing.T) {
	f, places := hostileFiles(t)
	_, data := f.As(t, job.Word, "t.yaml")
	all := ""
	for name, part := range testkit.PartsOf(t, data) { // which finds each well formed
		if !strings.HasSuffix(name, ".png") {
			all += part
		}
	}
	all = betweenRuns.ReplaceAllString(all, "")
	const inText, inSVG = "&lt;&quot;&amp;&gt;", "&lt;&#34;&amp;&gt;"
	const inField = "___"
	absent := []string{"notes", "download", "back", "layer"} // those of HTML, and one that is drawn as shapes
	checkEscaped(t, all, places, absent, inText, inSVG, inField, inAddress, withNoQuote)
	testkit.Has(t, all, `w:val="&lt;&quot;&amp;&gt;%2"`)
	testkit.Lacks(t, all, "javascript:")
	for _, code := range testkit.Matches(all, `<w:instrText[^>]*>(.*?)</w:instrText>`) {
		testkit.Lacks(t, code, "&lt;", "&amp;")
	}
}

func TestTextStaysTextInEveryPlaceOfHTML(t *testing.T) {
	f, places := hostileFiles(t)
	_, data := f.As(t, job.HTML, "t.yaml")
	text := regexp.MustCompile(`base64,[\w+/=]*`).ReplaceAllString(string(data), "")
	checkEscaped(t, text, places, []string{"folio"}, "&lt;&#34;&amp;&gt;", inAddress, withNoQuote)
	testkit.Lacks(t, text, signs, "javascript:", "\x01")
}

func TestAHostileCasebookGivesAPDFThatVerifies(t *testing.T) {
	f, _ := hostileFiles(t)
	j, data := f.As(t, job.PDF, "t.yaml")
	testkit.OK(t, xml.Unmarshal([]byte(testkit.Matches(string(data), `(?s)(<x:xmpmeta.*</x:xmpmeta>)`)[0]), new(struct{})))
	difference := testkit.ProofOf(t, j, j.Book).Difference
	if difference != nil {
		t.Errorf("%+v", difference)
	}
}

// A font's name comes from its own file, and goes into a PDF's names, a style sheet and Word's styles.
func TestAFontsNameStaysText(t *testing.T) {
	wide := func(text string) string { return "\x00" + strings.Join(strings.Split(text, ""), "\x00") }
	const name = `Co<"&>/(};`
	const own, spaced = "CourierPri", "Courier Pr" // as long as that, so that the file stays whole
	rename := strings.NewReplacer(own, name, spaced, name, wide(own), wide(name), wide(spaced), wide(name))
	f := testkit.Code(`grafico(line({0: 1, 5: 2}))`)
	f["t.yaml"], f["f.ttf"] = "extends: tesis\nfont: {regular: f.ttf}\n", rename.Replace(string(templates.CourierPrime))
	_, file := f.As(t, job.PDF, "t.yaml")
	testkit.Has(t, strings.Join(testkit.Matches(string(file), `/BaseFont/(.*?)/`), " "), "+Come-Regular")
	_, web := f.As(t, job.HTML, "t.yaml")
	testkit.Has(t, string(web), "@font-face{font-family:cuadros-Come-Regular;")
	_, word := f.As(t, job.Word, "t.yaml")
	testkit.Has(t, testkit.PartsOf(t, word)["word/styles.xml"], `w:ascii="Co&lt;&quot;&amp;&gt;/(};ime"`)
}

func TestEachFormatRepeatsItsBytes(t *testing.T) {
	f, _ := hostileFiles(t)
	for _, format := range []job.Format{job.PDF, job.Word, job.HTML} {
		_, data := f.As(t, format, "t.yaml")
		_, again := f.As(t, format, "t.yaml")
		if !bytes.Equal(data, again) {
			t.Errorf("%s differs from one build to the next", format)
		}
	}
}
