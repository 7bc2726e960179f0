package syntax

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	footnotes "github.com/yuin/goldmark/extension/ast"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A converter turns goldmark's tree for one text into document nodes.
type converter struct {
	*parsing
	text    string
	source  []byte
	origin  diag.Pos
	depth   int
	inTable bool
	defined map[string]*doc.Note
	marks   []*doc.NoteRef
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
	root, stoppedAt := parseTree(blockGrammar(), c.source)
	if root == nil {
		c.tooDeep(origin.Add(stoppedAt))
		return nil
	}
	defer c.linkOwnNotes()
	return c.blocks(root)
}

func (c *converter) linkOwnNotes() {
	for _, mark := range c.marks {
		if mark.Note = c.defined[mark.Key]; mark.Note == nil {
			c.refs = append(c.refs, mark)
		}
	}
}

func (c *converter) tooDeep(pos diag.Pos) {
	c.faults.Errorf(pos, "the text is nested more than %d deep", MaxNesting)
}

func (c *converter) pos(node ast.Node) diag.Pos { return c.origin.Add(max(node.Pos(), 0)) }

func (c *converter) blocks(parent ast.Node) []doc.Block {
	if c.depth++; c.depth > 2*MaxNesting {
		c.tooDeep(c.pos(parent))
		return nil
	}
	defer func() { c.depth-- }()
	var blocks []doc.Block
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		if next, ok := node.NextSibling().(*tableNode); ok {
			if probe := (doc.Table{}); c.caption(&probe, node) {
				table := c.table(next)
				table.Caption, table.Fit, table.AnnexSeries = probe.Caption, probe.Fit, probe.AnnexSeries
				blocks, node = append(blocks, table), next
				continue
			}
		}
		if current, ok := node.(*tableNode); ok {
			table := c.table(current)
			if c.caption(table, node.NextSibling()) {
				node = node.NextSibling()
			}
			blocks = append(blocks, table)
			continue
		}
		blocks = append(blocks, c.block(node)...)
	}
	return blocks
}

func (c *converter) block(node ast.Node) []doc.Block {
	switch node := node.(type) {
	case *ast.Paragraph, *ast.TextBlock:
		return c.paragraph(node)
	case *ast.Heading:
		text, attributes := c.cutAttributes(c.inlines(node))
		defer attributes.warnOfUnused()
		return []doc.Block{&doc.Heading{
			Pos:   c.pos(node),
			Level: node.Level,
			Text:  text,
			Label: attributes.label(""),
			Unnumbered: attributes.has(
				"unnumbered",
			),
			Unlisted: attributes.has("unlisted"),
			Appendix: attributes.has("appendix"),
		}}
	case *ast.List:
		list := &doc.List{Ordered: node.IsOrdered(), Start: node.Start, Tight: node.IsTight}
		for item := node.FirstChild(); item != nil; item = item.NextSibling() {
			list.Items = append(list.Items, c.blocks(item))
		}
		return []doc.Block{list}
	case *ast.Blockquote:
		return []doc.Block{&doc.Quote{Blocks: c.blocks(node)}}
	case *ast.ThematicBreak:
		return []doc.Block{&doc.Separator{}}
	case *ast.CodeBlock:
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
	if first := c.defined[key]; first != nil {
		c.faults.Errorf(note.Pos, "the note [^%s] is defined twice; the first is at %s", key, first.Pos)
		return
	}
	doc.Walk(note.Blocks, func(block doc.Block) {
		switch block.(type) {
		case *doc.Chunk, *doc.Heading, *doc.Table, *doc.Figure, *doc.PageBreak:
			c.faults.Errorf(
				note.Pos,
				"a footnote holds text, lists and formulas, but no heading, table, image or computed block",
			)
		}
	})
	c.defined[key] = note
	c.notes = append(c.notes, NamedNote{key, note})
}

// paragraph gives a paragraph's text, parted around its images and displayed formulas.
func (c *converter) paragraph(node ast.Node) []doc.Block {
	if lines := node.Lines(); lines.Len() > 0 {
		switch first := strings.TrimSpace(c.text[lines.At(0).Start:lines.At(0).Stop]); {
		case lines.Len() == 1 && (first == `\newpage` || first == `\pagebreak`):
			return []doc.Block{&doc.PageBreak{}}
		case strings.HasPrefix(first, `\begin{`):
			c.faults.Warn(
				c.pos(node),
				diag.Errorf(c.pos(node), "LaTeX is printed as typed").WithHint("put a formula between $$ and $$"),
			)
		case strings.HasPrefix(first, ":::") && strings.Trim(first, ": ") != "" && !strings.Contains(first, "#refs"):
			c.faults.Warn(
				c.pos(node),
				diag.Errorf(c.pos(node), "a ::: block is printed as typed").
					WithHint("to set a passage apart, start its lines with >"),
			)
		}
	}
	var blocks []doc.Block
	var attach func(*attributes) // of the image or formula just passed
	from := node.FirstChild()
	flush := func(to ast.Node) {
		text := c.inlineRange(from, to)
		if attach != nil {
			first := &doc.Text{}
			if len(text) > 0 {
				if plain, ok := text[0].(*doc.Text); ok && !plain.Verbatim {
					first = plain
				}
			}
			var attributes *attributes
			first.Value, attributes = c.cutLeadingAttributes(first.Value, first.Pos)
			attach(attributes)
			attributes.warnOfUnused()
		}
		if !blank(text) {
			blocks = append(blocks, &doc.Paragraph{Text: text, Continues: len(blocks) > 0})
		}
	}
	for child := from; child != nil; child = child.NextSibling() {
		if image, ok := child.(*ast.Image); ok {
			flush(child)
			figure := &doc.Figure{
				Caption:   doc.Caption{Pos: c.pos(image), Title: c.inlines(image)},
				ImagePath: unescapePath(image.Destination),
			}
			blocks, from, attach = append(
				blocks,
				figure,
			), child.NextSibling(), func(a *attributes) { c.imageAttributes(figure, a) }
		} else if token, ok := child.(*tokenNode); ok && token.construct == displayMath {
			flush(child)
			equation := &doc.Equation{Math: newMath(token.text[2:len(token.text)-2], c.pos(token).Add(2))}
			blocks, from, attach = append(
				blocks,
				equation,
			), child.NextSibling(), func(a *attributes) { equation.Label = a.label("eq-") }
		}
	}
	flush(nil)
	return blocks
}

func blank(text doc.Inlines) bool {
	for _, node := range text {
		if plain, ok := node.(*doc.Text); !ok || strings.Trim(plain.Value, " \t\n") != "" {
			return false
		}
	}
	return true
}

func (c *converter) imageAttributes(figure *doc.Figure, a *attributes) {
	figure.Label = a.label("fig-")
	figure.Source = c.parseInline(a.value("source"), a.pos.Pinned(), c.depth+1)
	figure.Alt = cmp.Or(a.value("fig-alt"), a.value("alt"))
	width := a.value("width")
	if number, ok := strings.CutSuffix(width, "%"); ok {
		percent, err := strconv.ParseFloat(number, 64)
		if err != nil || !(percent >= 1 && percent <= 100) {
			c.faults.Errorf(a.pos, "the width is %s; the valid range is 1%% to 100%%", width)
		}
		figure.ImageWidth = percent / 100
	} else if width != "" {
		var length style.Length
		if err := length.UnmarshalText([]byte(strings.TrimSuffix(width, "px"))); err != nil {
			c.faults.Error(a.pos, err)
		}
		figure.ImageWidth = max(float64(length), 2)
	}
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
		rest, attributes := c.cutLeadingAttributes(after, afterPos)
		blocks = []doc.Block{&doc.Equation{Math: newMath(body, pos.Add(2)), Label: attributes.label("eq-")}}
		attributes.warnOfUnused()
		after, afterPos = rest, afterPos.Add(len(after)-len(rest))
	case shortcode:
		switch name, argument, _ := strings.Cut(strings.TrimSpace(body), " "); name {
		case "pagebreak":
			blocks = []doc.Block{&doc.PageBreak{}}
		case "include":
			blocks = c.include(strings.Trim(strings.TrimSpace(argument), `"'`), pos, c.depth)
		default:
			c.faults.Error(
				pos,
				diag.Errorf(pos, "unknown shortcode %q", name).
					Hinted(diag.Suggest(name, []string{"include", "pagebreak"})),
			)
		}
	}
	if strings.TrimSpace(after) != "" {
		blocks = append(blocks, &doc.Paragraph{Text: c.parseInline(after, afterPos, c.depth+1), Continues: true})
	}
	return blocks
}
