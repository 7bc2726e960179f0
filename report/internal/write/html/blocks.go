package html

import (
	"fmt"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

func (w *writer) blocks(blocks []doc.Block) {
	for i := 0; i < len(blocks) && w.ctx.Err() == nil; i++ {
		// The outline stands for the index of headings.
		if i+1 < len(blocks) && isContents(blocks[i+1]) {
			i++
			continue
		}
		lang := doc.LangOf(blocks[i])
		if lang != "" {
			w.printf("<div lang=\"%s\">", escape(lang))
		}
		w.block(blocks[i])
		if lang != "" {
			w.WriteString("</div>\n")
		}
	}
}

func isContents(block doc.Block) bool {
	index, ok := block.(*doc.Index)
	return ok && index.Groups[0][0].Level > 0
}

func (w *writer) block(block doc.Block) {
	switch block := block.(type) {
	case *doc.Paragraph:
		w.paragraph(block)
	case *doc.Heading:
		w.heading(block)
	case *doc.List:
		w.list(block)
	case *doc.Definitions:
		w.definitions(block)
	case *doc.Quote:
		w.within("<blockquote>", block.Blocks, "</blockquote>")
	case *doc.Division:
		open := "<div" + attribute("class", string(block.Kind)) + ">"
		if len(block.Title) > 0 {
			open += `<p class="title">` + w.inlines(block.Title) + "</p>"
		}
		w.within(open, block.Blocks, "</div>")
	case *doc.Listing:
		w.printf("<pre><code>%s</code></pre>\n", escape(block.Text))
	case *doc.Equation:
		w.equation(block)
	case *doc.Table:
		w.table(block)
	case *doc.Figure:
		w.figure(block)
	case *doc.Index:
		w.index(block)
	case *doc.Separator:
		w.WriteString("<hr>\n")
	case *doc.PageBreak:
		w.WriteString("<div class=\"new-page\"></div>\n")
	}
}

func (w *writer) within(open string, blocks []doc.Block, end string) {
	w.WriteString(open)
	w.blocks(blocks)
	w.WriteString(end + "\n")
}

func (w *writer) paragraph(p *doc.Paragraph) {
	if p.Entry == "" {
		w.printf("<p>%s</p>\n", w.inlines(p.Text))
		return
	}
	number := ""
	if p.Number != nil {
		number = `<span class="number">` + w.inlines(p.Number) + "</span> "
	}
	w.printf("<p class=\"entry\" id=\"%s\">%s%s</p>\n", id(p.Entry), number, w.inlines(p.Text))
}

// heading skips no level, since screen readers move by them. The report's title is the h1.
func (w *writer) heading(h *doc.Heading) {
	w.level = min(h.Level+1, w.level+1, 6)
	number := ""
	if h.Lead != "" {
		number = `<span class="number">` + escape(h.Lead) + "</span> "
	}
	if number == "" && h.Text.Plain() == "" {
		w.printf("<div id=\"%s\"></div>\n", id(h.Label))
		return
	}
	const form = `<h%d id="%s" class="level-%d">%s%s</h%[1]d>` + "\n"
	w.printf(form, w.level, id(h.Label), min(h.Level, 4), number, w.inlines(h.Text))
}

func (w *writer) list(l *doc.List) {
	kind, open := "ul", ""
	if l.Ordered {
		kind = "ol"
		open = fmt.Sprintf(` start="%d"`, l.Start)
		tokens := style.Tokens(l.Pattern)
		if len(tokens) > 0 {
			open += attribute("type", l.Pattern[tokens[0]:tokens[0]+1])
		}
	}
	var classes []string
	if l.Tight {
		classes = append(classes, "tight")
	}
	if l.Ordered && strings.HasSuffix(l.Pattern, ")") {
		classes = append(classes, "bracketed")
	}
	w.printf("<%s%s%s>\n", kind, open, attribute("class", strings.Join(classes, " ")))
	for _, item := range l.Items {
		w.within("<li>", item, "</li>")
	}
	w.printf("</%s>\n", kind)
}

func (w *writer) definitions(list *doc.Definitions) {
	class := ""
	if list.Beside {
		class = "beside"
	}
	w.printf("<dl%s>\n", attribute("class", class))
	for _, item := range list.Items {
		w.within("<dt>"+w.inlines(item.Term)+"</dt><dd>", item.Blocks, "</dd>")
	}
	w.WriteString("</dl>\n")
}

func (w *writer) index(index *doc.Index) {
	for _, entries := range index.Groups {
		w.WriteString("<ul class=\"index\">\n")
		for _, e := range entries {
			title := w.inlines(e.Text.WithoutLinks())
			w.printf("<li><a href=\"#%s\">%s</a> %s</li>\n", id(e.Anchor), escape(e.Number), title)
		}
		w.WriteString("</ul>\n")
	}
}
