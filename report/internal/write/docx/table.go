package docx

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/write/flow"
	"example.com/cuadros/report/internal/write/office"
)

// A grid is some columns of a table, in one size of type.
type grid struct {
	*writer
	table   *doc.Table
	columns []*column
	size    float64
	width   float64
}

func (w *writer) isTurned(table *doc.Table) bool {
	sheet := w.Book.Pages[w.Book.Anchors[table.Anchor()].Page]
	wasTurnedInPDF := sheet.Width != w.Book.Pages[0].Width && sheet.Width > sheet.Height
	return table.Fit == doc.Landscape || wasTurnedInPDF
}

func (w *writer) table(table *doc.Table, in setting) {
	if in.isTop && !w.current.isTurned && w.isTurned(table) {
		w.turn(true)
		defer w.turn(false)
	}
	columns, room := w.styles.measure(table), w.textWidth()
	g := grid{writer: w, table: table, size: w.styles.sizeFor(columns, room)}
	if g.size == 0 || table.Fit == doc.Panels {
		g.size = max(g.size, float64(int(w.Template.Tables.Size)-1), smallestTable)
	}
	w.caption(&table.Caption)
	if w.wantsNewPage || w.lastProperties == 0 && w.hasContent {
		w.paragraphOf(paragraph{style: spacer, keepNext: true}, "")
	}
	for i, set := range panels(columns, table.Stubs, g.size, room) {
		if i > 0 {
			w.paragraphOf(paragraph{style: spacer}, "")
		}
		g.columns = set
		g.width = w.styles.spread(set, g.size, room)
		g.write()
	}
	var margins *indent
	spare := room - g.width
	if spare > 1 && g.align() == "center" {
		margins = &indent{left: spare / 2, right: spare / 2}
	}
	g.scalars(margins)
	w.footing(&table.Caption, margins)
	if !hasFooting(&table.Caption) && table.Scalars == nil {
		w.paragraphOf(paragraph{style: spacer, spacing: &spacing{after: 6, lines: 1}}, "")
	}
}

func (g *grid) align() string {
	if !g.table.Numbered() {
		return "center"
	}
	return cmp.Or(g.Template.Captions.Title.Align, "left")
}

// startTable opens a table whose columns have those widths.
func (w *writer) startTable(name styleID, align, description string, widths []float64) {
	total, columns := 0, ""
	for _, width := range widths {
		total, columns = total+twips(width), columns+fmt.Sprintf(`<w:gridCol w:w="%d"/>`, twips(width))
	}
	w.out.Printf(`<w:tbl><w:tblPr>%s<w:tblW w:w="%d" w:type="dxa"/>`, valued("w:tblStyle", w.styles.use(name)), total)
	w.out.Printf(`<w:jc w:val="%s"/><w:tblLayout w:type="fixed"/><w:tblLook w:val="0620"/>`, align)
	w.out.Printf(`%s</w:tblPr><w:tblGrid>%s</w:tblGrid>`, valued("w:tblCaption", office.Escape(description)), columns)
}

func (w *writer) endTable() {
	w.out.WriteString("</w:tbl>\n")
	if w.out == w.main {
		w.lastProperties = 0
	}
}

func (w *writer) cell(width float64, properties string, look paragraph, content string) {
	w.out.Printf(`<w:tc><w:tcPr><w:tcW w:w="%d" w:type="dxa"/>%s</w:tcPr>`, twips(width), properties)
	w.paragraphOf(look, content)
	w.out.WriteString(`</w:tc>`)
}

func (g *grid) write() {
	widths := make([]float64, len(g.columns))
	for i, c := range g.columns {
		widths[i] = c.width
	}
	g.startTable(ruledTable, strings.Replace(g.align(), "justify", "left", 1), g.table.Name, widths)
	if g.table.HasHeads() || len(g.table.Rows) == 0 {
		g.heads()
	}
	const mostKeptTogether = 30
	count := len(g.table.Rows)
	for i := 0; i < count && g.ctx.Err() == nil; i++ {
		row := g.table.Rows[i]
		isNearEnd := i == 0 || i >= count-2 // so that no page has one row alone
		keeps := count <= mostKeptTogether || isNearEnd || row.Kind == doc.GroupHeading
		hasMore := i < count-1 || hasFooting(&g.table.Caption)
		g.row(row, keeps && hasMore)
	}
	g.endTable()
}

func (g *grid) rule(side string) string {
	return wrapped("w:tcBorders", border(side, 0.45, 0, g.Template.RuleColor))
}

func (g *grid) heads() {
	const open = `<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>`
	paths, look := g.table.Columns(), paragraph{style: g.styles.smaller(tableHead, g.size)}
	depth := 0
	for _, c := range g.columns {
		depth = max(depth, len(paths[c.index]))
	}
	finish := shading(g.Template.Tables.HeadTint) + `<w:vAlign w:val="center"/>`
	for level := range depth {
		g.out.WriteString(open)
		for rest := g.columns; len(rest) > 0; {
			path := paths[rest[0].index]
			head, span, width := path[min(level, len(path)-1)], 1, rest[0].width
			for ; span < len(rest) && slices.Contains(paths[rest[span].index], head); span++ {
				width += rest[span].width
			}
			properties, content := "", ""
			if span > 1 {
				properties = valued("w:gridSpan", span)
			}
			switch {
			case level >= len(path):
				properties += `<w:vMerge/>`
			case level == len(path)-1 && level < depth-1:
				properties += `<w:vMerge w:val="restart"/>`
			}
			if level < len(path) {
				content = g.inlines(flow.Trimmed(head.Text), run{lang: g.table.Lang})
			}
			if head.Children != nil || !g.table.NumberColumns {
				properties += g.rule("bottom")
			}
			own := look
			if head.Children == nil && rest[0].alignment() != "center" {
				own.align = rest[0].alignment()
			}
			g.cell(width, properties+finish, own, content)
			rest = rest[span:]
		}
		g.out.WriteString(`</w:tr>`)
	}
	if g.table.NumberColumns {
		g.out.WriteString(open)
		for _, c := range g.columns {
			g.cell(c.width, g.rule("bottom")+finish, look, g.words("("+strconv.Itoa(c.index+1)+")", run{}))
		}
		g.out.WriteString(`</w:tr>`)
	}
}

func (c *column) alignment() string {
	switch {
	case c.align == doc.Right:
		return "right"
	case c.align == doc.Center || c.whole > 0 && c.align == doc.ByContent:
		return "center"
	}
	return "left"
}

func (g *grid) row(row doc.Row, keepsWithNext bool) {
	g.out.WriteString(`<w:tr><w:trPr><w:cantSplit/></w:trPr>`)
	defer g.out.WriteString(`</w:tr>`)
	look := paragraph{style: g.styles.smaller(tableText, g.size), keepNext: keepsWithNext}
	text := run{lang: g.table.Lang}
	if row.Kind == doc.GroupHeading {
		g.cell(g.width, valued("w:gridSpan", len(g.columns)), look, g.inlines(row.Cells[0].Text, text.styled(emphasis)))
		return
	}
	properties := ""
	if row.Kind == doc.TotalRow {
		properties = g.rule("top")
	}
	for _, c := range g.columns {
		cell, own := &row.Cells[c.index], look
		own.align = c.alignment()
		if own.align == "left" {
			own.align = ""
		}
		if cell.Figure != "" {
			own.align, own.indent = "right", &indent{right: g.indentOf(c, cell)}
		}
		g.cell(c.width, properties, own, g.inlines(flow.Trimmed(cell.Shown()), text))
	}
}

// indentOf lines a figure up on its units. A decimal tab would go by the mark of the reader's computer, not the report's.
func (g *grid) indentOf(c *column, cell *doc.Cell) float64 {
	spare := max(c.width-2*cellMargin-(c.whole+c.rest*standInExcess)*g.size, 0)
	share := 0.0 // of that, at the figures' right
	switch c.alignment() {
	case "left":
		share = 0.9
	case "center":
		share = 0.5
	}
	return share*spare + (c.rest-g.styles.restOf(cell))*g.size
}

func (g *grid) scalars(margins *indent) {
	var texts []doc.Inlines
	for _, scalar := range g.table.Scalars {
		texts = append(texts, slices.Concat(scalar.Name, doc.Literal(scalar.Relation("\u00A0")), scalar.Value.Shown()))
	}
	if texts != nil {
		g.paragraph(paragraph{style: tableNote, indent: margins}, doc.Join(texts, "\u2003 "), g.table.Lang)
	}
}
