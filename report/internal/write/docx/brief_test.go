package docx_test

import (
	"encoding/xml"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// A node is an element of any XML.
type node struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Children []node     `xml:",any"`
	Text     string     `xml:",chardata"`
}

// brief spells a part so that a person can read it, with a line for each paragraph, row, style and level:
//
//	<w:b/>, <w:jc w:val="left"/>   b, jc=left
//	<m:f>...</m:f>                 f(...), with any attributes first
//	properties                     [...]
//	a run of text                  [its properties]"its text"
//	a field                        {its code | its value}
func brief(t testing.TB, part string) string {
	t.Helper()
	var root node
	testkit.OK(t, xml.Unmarshal([]byte(part), &root))
	tidy := strings.NewReplacer(" \n", "\n", "{ ", "{", " }", "}", "\u00A0", "~", "\u200B", "∅", "\u2009", "·", "\u2003", "␣")
	return strings.TrimSpace(tidy.Replace(root.inner(" ")))
}

func (n node) inner(separator string) string {
	var parts []string
	for _, child := range n.Children {
		parts = append(parts, child.String())
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

var fieldMarks = map[string]string{"begin": "{", "separate": "|", "end": "}"}

func (n node) String() string {
	name, inner := n.XMLName.Local, n.inner(" ")
	switch {
	case name == "t":
		return `"` + n.Text + `"`
	case name == "instrText":
		return strings.TrimSpace(n.Text)
	case name == "fldChar":
		return fieldMarks[n.Attrs[0].Value]
	case name == "body":
		return inner
	case name == "r" && n.Children[len(n.Children)-1].XMLName.Local != "t":
		return n.Children[len(n.Children)-1].String() // the look of a mark is left out
	case name == "r":
		return n.inner("")
	case name == "rPr" && strings.Contains(inner, "Cambria Math"), name == "graphic":
		return ""
	case strings.HasSuffix(name, "Pr") && n.Attrs == nil:
		return "[" + inner + "]"
	case len(n.Attrs) == 1 && n.Attrs[0].Name.Local == "val":
		return name + "=" + n.Attrs[0].Value
	}
	var parts []string
	for _, a := range n.Attrs {
		parts = append(parts, a.Name.Local+"="+a.Value)
	}
	content := strings.TrimSpace(strings.Join(parts, " ") + " " + inner)
	isList := name == "num" && n.Attrs != nil // and not a numerator
	if isList || slices.Contains([]string{"p", "tr", "tbl", "style", "lvl", "footnote"}, name) {
		name = "\n" + name
	}
	if content == "" {
		return name
	}
	return name + "(" + content + ")"
}

// A document gives the parts of a Word file in brief, by their names within the folder word.
type document func(name string) string

// written makes a casebook in the template tesis, with any changes to that. The casebook may start with front matter.
func written(t testing.TB, changes, casebook string, others testkit.Files) document {
	t.Helper()
	if !strings.HasPrefix(casebook, "---\n") {
		casebook = "---\ncolophon: false\n---\n" + casebook
	}
	f := testkit.Files{"a.md": casebook, "t.yaml": "extends: tesis\n" + changes}
	if strings.HasPrefix(changes, "extends:") {
		f["t.yaml"] = changes
	}
	maps.Copy(f, others)
	_, data := f.As(t, job.Word, "t.yaml")
	parts := testkit.PartsOf(t, data)
	checkNames(t, parts)
	return func(name string) string { return brief(t, parts["word/"+name+".xml"]) }
}

// A construct is some Markdown, and what the document must have for it.
type construct struct {
	markdown string
	want     []string
}

func has(markdown string, want ...string) construct { return construct{markdown, want} }

var lastSection = regexp.MustCompile(` \[headerReference[^\n]*\]$`)

// check asserts what each construct must have, and gives all that is written for them.
func check(t *testing.T, changes string, constructs ...construct) (all string) {
	t.Helper()
	for _, c := range constructs {
		body := written(t, changes, c.markdown, nil)("document")
		testkit.Has(t, body, c.want...)
		all += "\n== " + strconv.Quote(c.markdown) + "\n" + lastSection.ReplaceAllString(body, "") + "\n"
	}
	return all
}
