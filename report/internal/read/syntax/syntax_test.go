package syntax

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/doc"
)

// files are a casebook, a.md, and those that it includes. In their texts, ´ stands for a backtick.
type files map[string]string

// parse gives the casebook, and each fault as a line of its place, its message and its hint.
func (f files) parse(main string, reading Reading) (*Casebook, []string) {
	memory := fstest.MapFS{}
	for name, text := range f {
		memory[name] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(text, "´", "`"))}
	}
	faults := &diag.List{}
	casebook := Parse(&source.Door{Files: memory, Casebook: main, MaxBytes: 1 << 20, Cache: &source.Cache{}}, reading, faults)
	return casebook, linesOf(faults)
}

func linesOf(faults *diag.List) (lines []string) {
	for _, d := range faults.All() {
		kind := "error"
		if d.Warning {
			kind = "warning"
		}
		lines = append(lines, fmt.Sprintf("%s: %s: %s (%s)", d.Place, kind, d.Message, d.Hint))
	}
	return lines
}

func parsed(t *testing.T, text string) *doc.Document {
	t.Helper()
	casebook, faults := files{"a.md": text}.parse("a.md", Current)
	if faults != nil {
		t.Errorf("%q has faults: %q", text, faults)
	}
	return casebook.Document
}

// reads checks the outline of each text, which must have no faults.
func reads(t *testing.T, outlines map[string]string) {
	t.Helper()
	for text, want := range outlines {
		same(t, text, outline(parsed(t, text).Body), want)
	}
}

func same(t *testing.T, of, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%q\n got %s\nwant %s", of, got, want)
	}
}

// tells checks that each text has one fault, with the parts that "…" separates.
func tells(t *testing.T, faults map[string]string) {
	t.Helper()
	for text, want := range faults {
		files{"a.md": text}.tell(t, want)
	}
}

func (f files) tell(t *testing.T, want string) {
	t.Helper()
	_, faults := f.parse("a.md", Current)
	for part := range strings.SplitSeq(want, "…") {
		if len(faults) != 1 || !strings.Contains(faults[0], part) {
			t.Errorf("%.200q\n got %.300q\nwant %s", f["a.md"], faults, want)
			return
		}
	}
}

// A node of an outline is written as kind.trait.trait(content).
type node []string

func (n *node) is(trait string, holds bool) {
	if holds {
		*n = append(*n, trait)
	}
}

func (n *node) has(name, value string) { n.is(name+"="+value, value != "") }

func (n node) around(content string) string { return strings.Join(n, ".") + "(" + content + ")" }

// outline writes blocks so that a test can state them. A plain paragraph is just its text.
func outline(blocks []doc.Block) string {
	var all []string
	for _, block := range blocks {
		n, content := blockOutline(block)
		n.has("lang", doc.LangOf(block))
		if len(n) > 0 {
			content = n.around(content)
		}
		all = append(all, content)
	}
	return strings.Join(all, " ¶ ")
}

func blockOutline(block doc.Block) (n node, content string) {
	var items []string
	switch b := block.(type) {
	case *doc.Paragraph:
		n.is("continues", b.Continues)
		return n, spelt(b.Text)
	case *doc.Heading:
		n = node{fmt.Sprint("h", b.Level)}
		n.has("label", b.Label)
		n.is("unnumbered", b.Unnumbered)
		n.is("unlisted", b.Unlisted)
		n.is("appendix", b.Appendix)
		n.is("annex", b.Attachment)
		n.is("front", b.Front)
		return n, spelt(b.Text)
	case *doc.List:
		n = node{"list"}
		n.is(fmt.Sprintf("%q from %d", b.Pattern, b.Start), b.Ordered)
		n.is("loose", !b.Tight)
		for _, item := range b.Items {
			items = append(items, outline(item))
		}
		return n, strings.Join(items, " | ")
	case *doc.Definitions:
		for _, item := range b.Items {
			items = append(items, spelt(item.Term)+" = "+outline(item.Blocks))
		}
		return node{"terms"}, strings.Join(items, " | ")
	case *doc.Division:
		n = node{string(b.Kind)}
		n.is(b.Notice, b.Notice != "")
		n.has("title", spelt(b.Title))
		return n, outline(b.Blocks)
	case *doc.Quote:
		return node{"quote"}, outline(b.Blocks)
	case *doc.Listing:
		return node{"listing"}, b.Text
	case *doc.Equation:
		n = node{"equation"}
		n.has("label", b.Label)
		return n, strings.TrimSpace(b.Math.Source)
	case *doc.Figure:
		n = captioned("image", b.Caption)
		n.has("alt", b.Alt)
		n.is(fmt.Sprint("width=", b.ImageWidth), b.ImageWidth != 0)
		return n, b.ImagePath
	case *doc.Table:
		return tableOutline(b)
	case *doc.Chunk:
		return chunkOutline(b)
	}
	return node{strings.TrimPrefix(fmt.Sprintf("%T", block), "*doc.")}, ""
}

func captioned(kind string, c doc.Caption) node {
	n := node{kind}
	n.has("label", c.Label)
	n.has("title", spelt(c.Title))
	n.has("source", spelt(c.Source))
	n.has("note", spelt(c.Remark))
	n.has("name", c.Word)
	return n
}

func tableOutline(table *doc.Table) (node, string) {
	n := captioned("table", table.Caption)
	n.is("annex", table.AnnexSeries)
	n.is("landscape", table.Fit == doc.Landscape)
	rows := []string{headsOutline(table.Head)}
	for _, row := range table.Rows {
		var cells []string
		for _, cell := range row.Cells {
			cells = append(cells, spelt(cell.Text))
		}
		if row.Kind == doc.GroupHeading {
			cells[0] = "group " + cells[0]
		}
		rows = append(rows, strings.Join(cells, ","))
	}
	return n, strings.Join(rows, " / ")
}

var alignSigns = map[doc.Align]string{doc.Left: "<", doc.Center: "^", doc.Right: ">"}

func headsOutline(heads []*doc.HeadCell) string {
	var all []string
	for _, head := range heads {
		text := spelt(head.Text) + alignSigns[head.Align]
		if head.Children != nil {
			text += "[" + headsOutline(head.Children) + "]"
		}
		all = append(all, text)
	}
	return strings.Join(all, ",")
}

func chunkOutline(chunk *doc.Chunk) (node, string) {
	n := node{"chunk"}
	n.is("echo", chunk.Echo)
	n.is("hidden", chunk.Hidden)
	n.is("skipped", chunk.Skipped)
	n.is("setup", chunk.Setup)
	n.is("quiet", chunk.Quiet)
	if chunk.Data != nil {
		n.has("data", chunk.Data.Name)
	}
	var lines []string
	for _, line := range chunk.Lines {
		lines = append(lines, line.Text)
	}
	return n, strings.Join(lines, " / ")
}

func spelt(text doc.Inlines) string {
	var all strings.Builder
	for _, inline := range text {
		n, content := inlineOutline(inline)
		if len(n) > 0 {
			content = n.around(content)
		}
		all.WriteString(content)
	}
	return strings.Trim(strings.ReplaceAll(all.String(), "\n", " "), " ")
}

func inlineOutline(inline doc.Inline) (n node, content string) {
	var items []string
	switch in := inline.(type) {
	case *doc.Text:
		n.is("code", in.Verbatim)
		return n, in.Value
	case *doc.Span:
		n.is("i", in.Emphasis)
		n.is("b", in.Strong)
		n.is("caps", in.SmallCaps)
		n.is("u", in.Underline)
		n.is("struck", in.Struck)
		n.is("sup", in.Script == doc.Raised)
		n.is("sub", in.Script == doc.Lowered)
		n.has("lang", in.Lang)
		n.has("url", in.URL)
		n.has("anchor", in.Anchor)
		return n, spelt(in.Text)
	case *doc.Math:
		n = node{"math"}
		for _, value := range in.Values {
			n.has("value", value.Expr)
		}
		return n, in.Source
	case *doc.Value:
		return node{"value"}, strings.TrimSpace(in.Expr)
	case *doc.Ref:
		n = node{"ref"}
		n.is("capital", in.Capital)
		n.is("bare", in.Bare)
		n.is("listed", in.Listed)
		return n, in.Label
	case *doc.NoteRef:
		if in.Note == nil {
			return node{"unlinked"}, in.Key
		}
		return node{"note"}, outline(in.Note.Blocks)
	case *doc.Citation:
		n = node{"cite"}
		n.is("inText", in.InText)
		for _, item := range in.Items {
			key := node{item.Key}
			key.is("yearOnly", item.YearOnly)
			key.is("runsOn", item.RunsOn)
			items = append(items, spelt(item.Prefix)+"<"+strings.Join(key, ".")+">"+spelt(item.Suffix))
		}
		return n, strings.Join(items, " | ")
	}
	return nil, "↵"
}
