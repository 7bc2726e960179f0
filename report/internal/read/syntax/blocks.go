package syntax

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	footnotes "github.com/yuin/goldmark/extension/ast"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
)

// A converter turns goldmark's tree for one text into document nodes.
type converter struct {
	*parsing
	text      string
	source    []byte
	origin    diag.Pos
	depth     int
	inTable   bool
	lastTable *doc.Table // that was just read, and whose caption may follow
	defined   map[string]*doc.Note
	marks     []*doc.NoteRef
}

func (s *parsing) parse(text string, origin diag.Pos, depth int) []doc.Block {
	c := &converter{
		parsing: s,
		text:    text,
		source:  []byte(text),
		origin:  origin,
		depth:   depth,
		defined: map[string]*doc.Note{},
	}
	root, stoppedAt := parseTree(blockGrammars[s.reading](), c.source)
	if root == nil {
		c.tooDeep(origin.Add(stoppedAt))
		return nil
	}
	defer c.linkOwnNotes()
	return c.blocks(root)
}

func (c *converter) linkOwnNotes() {
	for _, mark := range c.marks {
		mark.Note = c.defined[mark.Key]
		if mark.Note == nil {
			c.refs = append(c.refs, mark)
		}
	}
}

func (c *converter) tooDeep(pos diag.Pos) {
	c.faults.Errorf(pos, "the text is nested more than %d deep", MaxNesting)
}

func (c *converter) pos(node ast.Node) diag.Pos { return c.origin.Add(max(node.Pos(), 0)) }

func (c *converter) blocks(parent ast.Node) []doc.Block {
	c.depth++
	if c.depth > 2*MaxNesting {
		c.tooDeep(c.pos(parent))
		return nil
	}
	defer func() { c.depth-- }()
	open := &divisions{converter: c}
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		next, ok := node.NextSibling().(*tableNode)
		if ok {
			above := doc.Table{} // takes the caption, if one stands above the table
			if c.caption(&above, node) {
				table := c.table(next)
				table.Caption, table.Fit, table.AnnexSeries = above.Caption, above.Fit, above.AnnexSeries
				open.blocks, node = append(open.blocks, table), next
				continue
			}
		}
		switch current := node.(type) {
		case *colonNode:
			open.take(current)
		case *ast.Paragraph, *ast.TextBlock:
			open.blocks = c.afterParagraph(open.blocks, node)
		default:
			open.blocks = append(open.blocks, c.block(node)...)
		}
		if c.lastTable != nil && c.caption(c.lastTable, node.NextSibling()) {
			node = node.NextSibling()
		}
		c.lastTable = nil
	}
	return open.end()
}

func (c *converter) heading(node *ast.Heading) *doc.Heading {
	text, a := c.cutAttributes(c.inlines(node))
	defer a.warnOfUnused()
	heading := &doc.Heading{
		Spoken:     doc.Spoken{Lang: c.lang(a)},
		Pos:        c.pos(node),
		Level:      node.Level,
		Text:       text,
		Label:      a.label(""),
		Unnumbered: a.has("unnumbered"),
		Unlisted:   a.has("unlisted"),
		Appendix:   a.has("appendix"),
	}
	heading.SetsLang = heading.Lang != ""
	if c.reading == Current {
		heading.Front, heading.Attachment = a.has("front"), a.has("annex")
		heading.Appendix = heading.Appendix || heading.Attachment
	}
	return heading
}

func (c *converter) block(node ast.Node) []doc.Block {
	switch node := node.(type) {
	case *tableNode:
		c.lastTable = c.table(node)
		return []doc.Block{c.lastTable}
	case *ast.Heading:
		return []doc.Block{c.heading(node)}
	case *mathNode:
		return c.bareEquation(node)
	case *ast.List:
		list := &doc.List{
			Ordered: node.IsOrdered(),
			Pattern: "1" + string(node.Marker),
			Start:   node.Start,
			Tight:   node.IsTight,
		}
		for item := node.FirstChild(); item != nil; item = item.NextSibling() {
			list.Items = append(list.Items, c.blocks(item))
		}
		return []doc.Block{list}
	case *ast.Blockquote:
		return []doc.Block{&doc.Quote{Blocks: c.blocks(node)}}
	case *ast.ThematicBreak:
		c.noticeSimpleTable(node)
		return []doc.Block{&doc.Separator{}}
	case *ast.CodeBlock:
		c.noticeIndent(node)
		return []doc.Block{c.listing(node)}
	case *ast.FencedCodeBlock:
		return []doc.Block{c.fence(node)}
	case *fencedNode:
		return c.fenced(node)
	case *footnotes.FootnoteList:
		for child := node.FirstChild(); child != nil; child = child.NextSibling() {
			c.define(child.(*footnotes.Footnote))
		}
	}
	return nil
}

func (c *converter) listing(node ast.Node) *doc.Listing {
	return &doc.Listing{Pos: c.pos(node), Text: strings.TrimSuffix(string(node.Lines().Value(c.source)), "\n")}
}

func (c *converter) define(node *footnotes.Footnote) {
	key, note := string(node.Ref), &doc.Note{Pos: c.pos(node), Blocks: c.blocks(node)}
	first := c.defined[key]
	if first != nil {
		c.faults.Errorf(note.Pos, "the note [^%s] is defined twice; the first is at %s", key, first.Pos)
		return
	}
	doc.Walk(note.Blocks, func(block doc.Block) {
		switch block.(type) {
		case *doc.Chunk, *doc.Heading, *doc.Table, *doc.Figure, *doc.PageBreak, *doc.Index:
			fault := diag.Faultf("a footnote holds text, lists and formulas, but no heading, table, image or computed block")
			c.faults.Error(note.Pos, fault)
		}
	})
	c.defined[key] = note
	c.notes = append(c.notes, NamedNote{key, note})
}

func (c *converter) fenced(node *fencedNode) []doc.Block {
	pos, rule := c.origin.Add(node.Lines().At(0).Start), node.rule
	body, after, closed := strings.Cut(string(node.Lines().Value(c.source))[len(rule.opener):], rule.closer)
	if !closed {
		c.faults.Errorf(pos, "this %s is never closed by %s", rule.opener, rule.closer)
		return nil
	}
	afterPos := c.origin.Add(node.Lines().At(node.Lines().Len()-1).Stop - len(after))
	var blocks []doc.Block
	switch rule.construct {
	case displayMath:
		return c.equation(body, pos.Add(2), after, afterPos)
	case shortcode:
		name, argument, _ := strings.Cut(strings.TrimSpace(body), " ")
		switch name {
		case "pagebreak":
			blocks = []doc.Block{&doc.PageBreak{}}
		case "contents":
			blocks = []doc.Block{&doc.Index{Pos: pos}}
		case "include":
			blocks = c.include(strings.Trim(strings.TrimSpace(argument), `"'`), pos, c.depth)
		default:
			hint := diag.Suggest(name, []string{"include", "pagebreak", "contents"})
			c.faults.Error(pos, diag.Faultf("unknown shortcode %q", name).Hinted(hint))
		}
	}
	return append(blocks, c.runOn(after, afterPos)...)
}
