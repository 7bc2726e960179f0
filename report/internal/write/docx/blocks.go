package docx

import (
	"cmp"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/write/flow"
)

// A setting is what blocks inherit from the list, quotation, note or box that holds them.
type setting struct {
	style      styleID // of their paragraphs, if they are not the body's
	depth      int     // of lists
	quotes     int     // around them
	isTop      bool    // a section may start among them
	keyFigures bool
}

// quoted is the setting within a quotation. One in a box, centred or at the right keeps that style, since a
// paragraph can have only one.
func (in setting) quoted() setting {
	inner := setting{style: quotation, depth: in.depth, quotes: in.quotes + 1}
	if in.style == callout || in.style == centred || in.style == atRight {
		inner.style = in.style
	}
	return inner
}

func isBox(block doc.Block) bool {
	division, isDivision := block.(*doc.Division)
	return isDivision && division.Kind == doc.Callout
}

func (w *writer) blocks(blocks []doc.Block, in setting) {
	for i := 0; i < len(blocks) && w.ctx.Err() == nil; i++ {
		var previous, next doc.Block
		if i > 0 {
			previous = blocks[i-1]
		}
		if i+1 < len(blocks) {
			next = blocks[i+1]
		}
		w.block(blocks[i], previous, next, in)
	}
}

func (w *writer) block(block, previous, next doc.Block, in setting) {
	switch block := block.(type) {
	case *doc.Paragraph:
		w.prose(block, previous, in)
	case *doc.Heading:
		w.heading(block, next, in)
	case *doc.List:
		w.list(block, in)
	case *doc.Definitions:
		w.definitions(block, in)
	case *doc.Quote:
		w.blocks(block.Blocks, in.quoted())
	case *doc.Division:
		if isBox(previous) && isBox(block) { // or they would be drawn as one
			w.paragraphOf(paragraph{style: spacer}, "")
		}
		w.division(block, in)
	case *doc.Listing:
		var lines []string
		for line := range strings.SplitSeq(block.Text, "\n") {
			lines = append(lines, w.words(strings.ReplaceAll(line, "\t", "    "), run{}))
		}
		w.paragraphOf(paragraph{style: sourceCode}, strings.Join(lines, breakRun))
	case *doc.Equation:
		w.equation(block, in)
	case *doc.Table:
		w.table(block, in)
	case *doc.Figure:
		w.figure(block)
	case *doc.Index:
		w.index(block)
	case *doc.Separator:
		side := 0.4 * w.textWidth()
		rule := border("bottom", 0.5, 1, style.Color{})
		w.paragraphOf(paragraph{style: spacer, borders: rule, indent: &indent{left: side, right: side}}, "")
	case *doc.PageBreak:
		w.wantsNewPage = true
	}
}

func (w *writer) prose(p *doc.Paragraph, previous doc.Block, in setting) {
	content, look := w.inlines(flow.Trimmed(p.Text), run{lang: p.Lang}), paragraph{style: cmp.Or(in.style, bodyText)}
	switch {
	case p.Entry != "":
		look.style = bibliography
		if p.Number != nil {
			content = w.inlines(p.Number, run{}) + tabRun + content
			look.indent = &indent{left: listIndent, first: -listIndent}
		}
		content = w.marked(p.Entry, content)
	case in.style == quotation && in.quotes > 1:
		const deepest = 4
		own := *w.styles.byName[quotation].indent
		own.left += listIndent * float64(min(in.quotes, deepest)-1)
		look.indent = &own
	case in.style == continued:
		look.indent = &indent{left: listIndent * float64(in.depth)}
	case in.style == "" && p.StartsFlush(previous, w.Template.Paragraph.IndentFirst):
		look.style = firstParagraph
	}
	if p.Keywords && p.Flush {
		look.spacing = &spacing{before: float64(w.Template.FontSize)}
	}
	w.paragraphOf(look, content)
}

// led writes blocks whose first paragraph has a look of its own, and some runs before its text.
func (w *writer) led(blocks []doc.Block, in setting, first paragraph, lead string) {
	if len(blocks) > 0 {
		p, isText := blocks[0].(*doc.Paragraph)
		if isText {
			lead, blocks = lead+w.inlines(flow.Trimmed(p.Text), run{lang: p.Lang}), blocks[1:]
		}
	}
	w.paragraphOf(first, lead)
	w.blocks(blocks, in)
}

func (w *writer) list(l *doc.List, in setting) {
	level, look, pattern := min(in.depth, listLevels-1), paragraph{style: bulleted}, ""
	if l.Ordered {
		look.style, pattern = numbered, l.Pattern
	}
	inner := setting{style: continued, depth: level + 1}
	if in.style == footnoteText || in.style == tableNote || in.style == callout {
		look.style, inner.style = in.style, in.style
	}
	look.list = &listPlace{w.numbering.add(pattern, level, l.Start), level}
	look.indent = &indent{left: listIndent * float64(level+1), first: -0.75 * listIndent}
	if in.style == callout { // the box is drawn at the indent, so that must be the box's own
		margin := float64(w.Template.FontSize)
		look.indent = &indent{left: margin + listIndent, first: -listIndent, right: margin}
	}
	for _, item := range l.Items {
		w.led(item, inner, look, "")
	}
}

func (w *writer) definitions(list *doc.Definitions, in setting) {
	for _, item := range list.Items {
		meaning := setting{style: definition, depth: in.depth}
		switch {
		case list.Beside:
			w.led(item.Blocks, meaning, paragraph{style: acronym}, w.inlines(item.Term, run{})+tabRun)
			continue
		case in.keyFigures:
			w.paragraph(paragraph{style: keyFigure}, item.Term, list.Lang)
			meaning.style = firstParagraph
		default:
			w.paragraph(paragraph{style: term}, item.Term, list.Lang)
		}
		w.blocks(item.Blocks, meaning)
	}
}

func (w *writer) division(d *doc.Division, in setting) {
	looks := map[doc.DivisionKind]styleID{
		doc.Dedication: dedication,
		doc.Epigraph:   epigraph,
		doc.Centred:    centred,
		doc.AtRight:    atRight,
		doc.Callout:    callout,
	}
	inner := in
	inner.style, inner.keyFigures = cmp.Or(looks[d.Kind], in.style), d.Kind == doc.KeyFigures
	switch {
	case d.Kind == doc.Turned && in.isTop && !w.current.isTurned:
		w.turn(true)
		w.blocks(d.Blocks, inner)
		w.turn(false)
		return
	case d.OwnPage:
		w.inscription(d, inner)
		return
	case d.Kind == doc.Callout && len(d.Title) > 0:
		w.paragraph(paragraph{style: calloutTitle}, d.Title, d.Lang)
	}
	w.blocks(d.Blocks, inner)
}

// inscription sets a dedication or an epigraph as far down its own page as the template says.
func (w *writer) inscription(d *doc.Division, in setting) {
	t, look := w.Template, w.Template.Epigraph
	if d.Kind == doc.Dedication {
		look = t.Dedication
	}
	size, width := float64(t.FontSize), t.TextWidth()-float64(look.Indent)
	height := 4 * size
	doc.WalkTexts(d.Blocks, func(text *doc.Inlines) {
		height += w.heightOf(*text, size, width, 1.2*t.LineSpacing) + float64(t.Paragraph.Spacing)
	})
	w.wantsNewPage = true
	if in.isTop {
		w.open(section{division: w.current.division, start: w.rightPage()})
	}
	w.paragraphOf(paragraph{style: spacer, spacing: &spacing{after: max(t.TextHeight()-height, 0) * look.Drop}}, "")
	w.blocks(d.Blocks, in)
	w.wantsNewPage = true
}
