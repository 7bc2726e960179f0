package syntax

import (
	"bytes"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
)

var kindColons = ast.NewNodeKind("Colons")

// A colonNode is one line that opens or closes a ::: block. The converter pairs them, so that a line of colons
// within a listing is left alone.
type colonNode struct{ ast.BaseBlock }

func (*colonNode) Kind() ast.NodeKind { return kindColons }
func (*colonNode) Dump([]byte, int)   {}
func (*colonNode) IsRaw() bool        { return true }

type colonLines struct{}

func (colonLines) Trigger() []byte { return []byte{':'} }

func (colonLines) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	if !bytes.HasPrefix(bytes.TrimSpace(line), []byte(":::")) {
		return nil, parser.NoChildren
	}
	node := &colonNode{}
	node.Lines().Append(text.NewSegment(segment.Start, segment.Stop))
	reader.AdvanceToEOL()
	return node, parser.NoChildren
}

func (colonLines) Continue(ast.Node, text.Reader, parser.Context) parser.State { return parser.Close }
func (colonLines) Close(ast.Node, text.Reader, parser.Context)                 {}
func (colonLines) CanInterruptParagraph() bool                                 { return true }
func (colonLines) CanAcceptIndentedLine() bool                                 { return false }

// divisions gathers blocks into the ::: blocks that are open.
type divisions struct {
	*converter
	blocks []doc.Block // of the innermost
	open   []openDivision
}

type openDivision struct {
	*doc.Division
	label  string // of the table or figure that it holds
	before []doc.Block
}

func (d *divisions) take(node *colonNode) {
	line := d.linesOf(node)[0]
	written := strings.TrimSpace(strings.TrimLeft(line.Text, ":"))
	written, closesToo := strings.TrimRight(written, ": "), strings.HasSuffix(written, ":::")
	switch {
	case written == "" && len(d.open) == 0:
		d.faults.Warnf(line.Pos, "this ::: closes no block, and is left out")
	case written == "":
		d.close()
	case len(d.open) >= MaxNesting:
		d.tooDeep(line.Pos)
	default:
		d.begin(written, line.Pos)
		if closesToo && d.open[len(d.open)-1].Kind == doc.References {
			d.close()
		}
	}
}

var (
	plainKinds   = []doc.DivisionKind{doc.Dedication, doc.Epigraph, doc.Centred, doc.AtRight, doc.Turned, doc.KeyFigures}
	calloutKinds = []string{"note", "tip", "warning", "important", "caution"}
)

func (d *divisions) begin(written string, pos diag.Pos) {
	if !strings.ContainsAny(written, "{ ") {
		written = "{." + strings.TrimPrefix(written, ".") + "}"
	}
	if trailingAttributes().FindString(written) != written {
		fault := diag.Faultf("%q is not how a ::: block starts", written)
		d.faults.Warn(pos, fault.WithHint("write its kind in braces, as in ::: {.epigraph}, and its text on the next line"))
	}
	a := d.attributes(written, pos)
	defer a.warnOfUnused()
	opened := openDivision{Division: &doc.Division{Spoken: doc.Spoken{Lang: d.lang(a)}, Pos: pos}, before: d.blocks}
	for _, kind := range plainKinds {
		if a.has(string(kind)) {
			opened.Kind = kind
		}
	}
	for _, kind := range calloutKinds {
		if a.has("callout-" + kind) {
			opened.Kind, opened.Notice = doc.Callout, kind
			opened.Title = d.reparse(a.value("title"), pos.Pinned())
		}
	}
	opened.label = a.label("")
	if opened.label == "refs" {
		opened.Kind = doc.References
	}
	d.open, d.blocks = append(d.open, opened), nil
}

func (d *divisions) close() {
	last := d.open[len(d.open)-1]
	last.Blocks, d.open = d.blocks, d.open[:len(d.open)-1]
	d.blocks = append(last.before, d.contentOf(last)...)
}

// contentOf gives a division as blocks. One that only sets a language leaves its own in its place.
func (d *divisions) contentOf(division openDivision) []doc.Block {
	blocks := division.Blocks
	if division.label != "" && division.Kind != doc.References {
		d.labelFloat(division)
	}
	switch division.Kind {
	case "":
		doc.Speak(division.Blocks, division.Lang)
		return division.Blocks
	case doc.Callout:
		if len(blocks) == 0 || division.Title != nil {
			break
		}
		heading, ok := blocks[0].(*doc.Heading)
		if ok {
			division.Title, division.Blocks = heading.Text, blocks[1:]
		}
	}
	return []doc.Block{division.Division}
}

// labelFloat reads Quarto's block around a table or an image, whose last paragraph is the title.
func (d *divisions) labelFloat(division openDivision) {
	blocks := division.Blocks
	place := slices.IndexFunc(blocks, func(block doc.Block) bool { return doc.CaptionOf(block) != nil })
	if place < 0 {
		fault := diag.Faultf("the label %s has no effect here", division.label)
		d.faults.Warn(division.Pos, fault.WithHint("a ::: block labels a table or an image; cuadro() and grafico() take label="))
		return
	}
	caption, prefix := doc.CaptionOf(blocks[place]), "fig-"
	_, isTable := blocks[place].(*doc.Table)
	if isTable {
		prefix = "tbl-"
	}
	err := CheckLabel(division.label, prefix)
	caption.Label = division.label
	if err != nil {
		d.faults.Error(division.Pos, err)
	}
	title, ok := blocks[len(blocks)-1].(*doc.Paragraph)
	if ok {
		caption.Title, division.Blocks = title.Text, blocks[:len(blocks)-1]
	}
}

func (d *divisions) end() []doc.Block {
	for len(d.open) > 0 {
		fault := diag.Faultf("this ::: block is never closed, so it runs to the end")
		d.faults.Warn(d.open[len(d.open)-1].Pos, fault.WithHint("end it with a line of :::"))
		d.close()
	}
	return d.blocks
}
