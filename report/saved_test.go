package report

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func TestEveryTextFileMayHaveAnyEncoding(t *testing.T) {
	const front = "---\ntitle: Niñez\ntemplate: t.yaml\nbibliography: r.bib\n---\n\n"
	clean := testkit.Files{
		"a.md":   front + "{{< include b.md >}}\n" + testkit.Block(`load("c.star", "año")`) + "`= año` [@a]\n",
		"b.md":   "Población\\\ny más.\n",
		"c.star": "año = \"ñ\"\n",
		"t.yaml": "cover: [{text: Economía}]\n",
		"r.bib":  "@book{a,\n author={Peña},\n title={Sí}, year=2000}\n",
	}
	want := testkit.Words(clean.Build(t).Book.Pages...)
	for name, change := range map[string]func(string) string{
		"bom":    func(s string) string { return "\uFEFF" + s },
		"crlf":   func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
		"1252":   func(s string) string { return formattest.Encoded(charmap.Windows1252, s) },
		"utf-16": func(s string) string { return formattest.Encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), s) },
	} {
		saved := testkit.Files{}
		for path, text := range clean {
			saved[path] = change(text)
		}
		j := saved.Build(t)
		if testkit.Words(j.Book.Pages...) != want || bytes.Equal(j.Data, clean.Build(t).Data) {
			t.Errorf("%s changes the pages, or is not embedded as it was saved", name)
		}
	}
}

func TestFrontMatterPastedWithNoBreakSpaces(t *testing.T) {
	got, _ := testkit.Files{"a.md": "---\ntitle:\u00A0T\nparams:\n\u00A0\u00A0n:\u00A03\n---\n"}.Eval(t, "params")
	testkit.Has(t, got, `{"n": 3}`)
}
