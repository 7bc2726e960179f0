package syntax

import (
	"bytes"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
)

var kindTable = ast.NewNodeKind("PipeTable")

// A tableNode's children are its cells, row after row, so that goldmark parses their text.
type tableNode struct {
	ast.BaseBlock
	aligns []doc.Align
	rows   []rowShape
}

type rowShape struct{ offset, cells int }

func (*tableNode) Kind() ast.NodeKind { return kindTable }
func (*tableNode) Dump([]byte, int)   {}

// pipeTables replaces goldmark's tables, which split a cell at a | in math and drop surplus cells.
type pipeTables struct{}

var (
	delimiterCell = lazy.Regexp(`^:?-+:?$`)
	captionStart  = lazy.Regexp(`^(?:Table)?:\s+`)
)

func (pipeTables) Transform(paragraph *ast.Paragraph, reader text.Reader, _ parser.Context) {
	source, lines := reader.Source(), paragraph.Lines()
	for i := 1; i < lines.Len(); i++ {
		aligns := parseDelimiter(source, lines.At(i))
		if aligns == nil {
			continue
		}
		table, parent := &tableNode{aligns: aligns}, paragraph.Parent()
		table.SetPos(lines.At(i - 1).Start)
		parent.InsertAfter(parent, paragraph, table)
		for k := i - 1; k < lines.Len(); k++ {
			line := lines.At(k)
			if k > i && captionStart().Match(line.Value(source)) {
				caption := ast.NewParagraph()
				caption.SetPos(line.Start)
				caption.Lines().AppendAll(lines.Sliced(k, lines.Len()))
				parent.InsertAfter(parent, table, caption)
				break
			}
			if k != i {
				table.addRow(source, line)
			}
		}
		lines.SetSliced(0, i-1)
		if i == 1 {
			parent.RemoveChild(parent, paragraph)
		}
		return
	}
}

func (t *tableNode) addRow(source []byte, line text.Segment) {
	cells := splitRow(source, line)
	t.rows = append(t.rows, rowShape{line.Start, len(cells)})
	for _, segment := range cells {
		cell := ast.NewTextBlock()
		cell.Lines().Append(segment)
		t.AppendChild(t, cell)
	}
}

func parseDelimiter(source []byte, line text.Segment) []doc.Align {
	value := line.Value(source)
	if len(bytes.TrimLeft(value, "|-: \t\n")) > 0 || !bytes.Contains(value, []byte("|")) {
		return nil
	}
	var aligns []doc.Align
	for _, segment := range splitRow(source, line) {
		cell := segment.Value(source)
		if !delimiterCell().Match(cell) {
			return nil
		}
		aligns = append(aligns, alignOf(cell[0] == ':', cell[len(cell)-1] == ':'))
	}
	return aligns
}

// alignOf reads the colons at the ends of a column's rule.
func alignOf(atLeft, atRight bool) doc.Align {
	switch {
	case atLeft && atRight:
		return doc.Center
	case atLeft:
		return doc.Left
	case atRight:
		return doc.Right
	}
	return doc.ByContent
}

// splitRow cuts a line at each | that is outside math and code.
func splitRow(source []byte, line text.Segment) []text.Segment {
	trim := func(s text.Segment) text.Segment {
		s = s.TrimLeftSpace(source)
		return s.TrimRightSpace(source)
	}
	line = trim(text.NewSegment(line.Start, line.Stop))
	var cells []text.Segment
	start := line.Start
	for i := line.Start; i < line.Stop; i++ {
		switch source[i] {
		case '\\':
			i++
		case '`':
			i += bytes.IndexByte(source[i+1:line.Stop], '`') + 1
		case '$':
			_, length := scanMath(source[i:line.Stop], 0)
			if length > 0 {
				i += length - 1
			}
		case '|':
			if i > line.Start {
				cells = append(cells, trim(text.NewSegment(start, i)))
			}
			start = i + 1
		}
	}
	if start < line.Stop {
		cells = append(cells, trim(text.NewSegment(start, line.Stop)))
	}
	return cells
}

func (c *converter) table(node *tableNode) *doc.Table {
	table := &doc.Table{Caption: doc.Caption{Pos: c.pos(node)}, Stubs: 1}
	cell := node.FirstChild()
	c.inTable = true
	defer func() { c.inTable = false }()
	for i, shape := range node.rows {
		if shape.cells > len(node.aligns) || i == 0 && shape.cells != len(node.aligns) {
			fault := diag.Faultf("this row has %d cells, but the table has %d columns", shape.cells, len(node.aligns))
			c.faults.Error(c.origin.Add(shape.offset), fault.WithHint(`write \| for a bar inside a cell`))
		}
		row := doc.Row{Cells: make([]doc.Cell, len(node.aligns))}
		for k := range shape.cells {
			if k < len(row.Cells) {
				row.Cells[k].Text = c.inlines(cell)
			}
			cell = cell.NextSibling()
		}
		if i > 0 {
			table.Rows = append(table.Rows, row)
			continue
		}
		for k, align := range node.aligns {
			table.Head = append(table.Head, &doc.HeadCell{Text: row.Cells[k].Text, Align: align})
		}
	}
	return table
}

// caption gives a table the paragraph beside it, if that starts with a colon.
func (c *converter) caption(table *doc.Table, node ast.Node) bool {
	paragraph, ok := node.(*ast.Paragraph)
	if !ok || paragraph.Lines().Len() == 0 || !captionStart().Match(c.source[paragraph.Lines().At(0).Start:]) {
		return false
	}
	title, attributes := c.cutAttributes(c.inlines(paragraph))
	if len(title) > 0 {
		first, ok := title[0].(*doc.Text)
		if ok {
			_, first.Value, _ = strings.Cut(first.Value, ":")
		}
	}
	table.Pos, table.Title, table.Label = c.pos(node), title, attributes.label("tbl-")
	table.Word = attributes.value("name")
	table.AnnexSeries = attributes.has("annex")
	if attributes.has("landscape") {
		table.Fit = doc.Landscape
	}
	table.Source = c.parseInline(attributes.value("source"), attributes.pos.Pinned(), c.depth+1)
	table.Remark = c.parseInline(attributes.value("note"), attributes.pos.Pinned(), c.depth+1)
	attributes.warnOfUnused()
	return true
}
