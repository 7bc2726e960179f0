package html

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/write/csv"
	"example.com/cuadros/report/internal/write/svg"
)

// A table of more columns is printed on a landscape page, in type as small as it needs.
const mostUprightColumns = 9

// open starts a table or a figure with its caption, and a part of it that a narrow screen can scroll.
func (w *writer) open(c *doc.Caption, class string) {
	w.under = c
	w.printf("<figure class=\"%s\" id=\"%s\">\n", class, id(c.Anchor()))
	if c.Numbered() {
		name := escape(c.Name)
		if !w.Template.Captions.Stacked && len(c.Title) > 0 {
			name += escape(cmp.Or(w.Template.Captions.Separator, "."))
		}
		const form = `<figcaption id="%s:title"><span class="name">%s</span> %s</figcaption>` + "\n"
		w.printf(form, id(c.Anchor()), name, w.inlines(c.Title))
	}
	w.printf("<div class=\"scroll\" tabindex=\"0\" role=\"group\"%s>\n", attribute("aria-label", cmp.Or(c.Name, c.ID)))
}

// close ends one with its source, its notes and its numbers to download.
func (w *writer) close(c *doc.Caption, numbers *doc.Table) {
	language := w.Language.For(c.Lang)
	w.WriteString("<div class=\"footing\">\n")
	for _, line := range c.Footing(w.Template, language) {
		w.printf("<p>%s</p>\n", w.inlines(line))
	}
	for _, note := range c.Notes {
		open := `<div class="note">`
		if note.Mark != "" {
			open = fmt.Sprintf(`<div class="note" id="%s:%s"><sup>%[2]s</sup> `, id(c.Anchor()), escape(note.Mark))
		}
		w.within(open, note.Blocks, "</div>")
	}
	if numbers != nil {
		const link = `<p class="download"><a download="%s.csv" aria-label="%s: %s"` +
			` href="data:text/csv;charset=utf-8;base64,%s">%[2]s</a></p>` + "\n"
		data := base64.StdEncoding.EncodeToString(csv.Table(numbers, csv.Dialect{AsShown: w.IsPrivate}))
		w.printf(link, escape(c.ID), escape(language.Download), escape(cmp.Or(c.Name, c.ID)), data)
	}
	w.WriteString("</div></figure>\n")
}

func (w *writer) figure(f *doc.Figure) {
	if f.Image != nil {
		width, _ := f.ImageSize(w.Template.TextWidth(), w.Template.TextHeight())
		w.open(&f.Caption, "image")
		const link = "<img alt=\"%s\" style=\"width:%.0f%%;min-width:min(100%%,%.1frem)\" src=\"%s\">\n</div>\n"
		least := min(width/12, 12) // on a telephone: its own size, up to half a screen
		w.printf(link, escape(f.Alt), 100*width/w.Template.TextWidth(), least, svg.DataAddress(f.Image))
		w.close(&f.Caption, nil)
		return
	}
	w.open(&f.Caption, "graph")
	for _, plot := range w.plots[f] {
		w.Write(svg.Inline(plot, f.Alt))
	}
	w.WriteString("</div>\n")
	w.close(&f.Caption, nil)
}

// A column says how its cells line up.
type column struct {
	class string
	rest  int // the most characters after the units of a figure
}

// restOf counts what follows a figure's units, in halves of a digit's width.
func restOf(cell *doc.Cell) (halves int) {
	for _, r := range cell.Figure[cell.Units:] {
		if strings.ContainsRune(".,;()\u00A0", r) {
			halves++
		} else {
			halves += 2
		}
	}
	if cell.Text.WithMarksSpelt().Plain() != "" {
		halves += 2 // for its note marks
	}
	return halves
}

var alignClasses = map[doc.Align]string{doc.ByContent: "left", doc.Left: "left", doc.Center: "center", doc.Right: "right"}

func columnsOf(table *doc.Table) []column {
	var columns []column
	for i, path := range table.Columns() {
		c := column{class: alignClasses[path.Leaf().Align]}
		for _, row := range table.Rows {
			if row.Kind != doc.GroupHeading && row.Cells[i].Figure != "" && i >= table.Stubs {
				c.class, c.rest = "right", max(c.rest, restOf(&row.Cells[i]))
			}
		}
		columns = append(columns, c)
	}
	return columns
}

func (w *writer) table(table *doc.Table) {
	w.open(&table.Caption, "table")
	columns := columnsOf(table)
	if len(columns) > mostUprightColumns {
		w.printf("<div class=\"wide\" style=\"--columns:%d\">", len(columns))
	}
	if table.Numbered() {
		w.printf("<table aria-labelledby=\"%s:title\">\n", id(table.Anchor()))
	} else {
		w.WriteString("<table>\n")
	}
	if table.HasHeads() {
		w.heads(table, columns)
	}
	w.WriteString("<tbody>\n")
	for i, row := range table.Rows {
		if row.Kind == doc.GroupHeading && i > 0 {
			w.WriteString("</tbody><tbody>\n")
		}
		w.row(row, columns, table.Stubs)
	}
	w.WriteString("</tbody></table>\n")
	if len(columns) > mostUprightColumns {
		w.WriteString("</div>")
	}
	w.WriteString("</div>\n")
	if table.Scalars != nil {
		w.WriteString(`<p class="scalars">`)
		for _, scalar := range table.Scalars {
			w.printf("<span>%s%s%s</span> ", w.inlines(scalar.Name), scalar.Relation(" "), w.inlines(scalar.Value.Shown()))
		}
		w.WriteString("</p>\n")
	}
	w.close(&table.Caption, table)
}

func span(name string, count int) string {
	if count < 2 {
		return ""
	}
	return attribute(name, strconv.Itoa(count))
}

// readable gives a head that is only a formula some text, for the screen readers that pass over MathML there.
func readable(content string, text doc.Inlines) string {
	if !strings.HasPrefix(content, "<math") || !strings.HasSuffix(content, "</math>") {
		return content
	}
	return `<span aria-hidden="true">` + content + `</span><span class="unseen">` + escape(text.Plain()) + "</span>"
}

func (w *writer) heads(table *doc.Table, columns []column) {
	w.WriteString("<thead>\n")
	for _, heads := range table.HeadRows() {
		w.WriteString("<tr>")
		for _, head := range heads {
			element, class := `th scope="col"`, columns[head.Column].class
			if head.Children != nil {
				element, class = `th scope="colgroup"`, "spanning"
			}
			content := readable(w.inlines(head.Text), head.Text)
			if content == "" {
				element = "td"
			}
			element += attribute("class", class) + span("colspan", head.Columns) + span("rowspan", head.Rows)
			w.WriteString(tagged(element, content, true))
		}
		w.WriteString("</tr>\n")
	}
	if table.NumberColumns {
		w.WriteString("<tr>")
		for i, c := range columns {
			w.printf(`<td class="%s">(%d)</td>`, c.class, i+1)
		}
		w.WriteString("</tr>\n")
	}
	w.WriteString("</thead>\n")
}

func (w *writer) row(row doc.Row, columns []column, stubs int) {
	switch row.Kind {
	case doc.GroupHeading:
		const form = `<tr class="group"><th scope="rowgroup"%s>%s</th></tr>` + "\n"
		w.printf(form, span("colspan", len(columns)), w.inlines(row.Cells[0].Text))
		return
	case doc.TotalRow:
		w.WriteString(`<tr class="total">`)
	default:
		w.WriteString("<tr>")
	}
	for i, c := range columns {
		cell := &row.Cells[i]
		element, content := "td"+attribute("class", c.class), w.inlines(cell.Shown())
		switch {
		case i < stubs && content != "":
			content = readable(content, cell.Shown())
			element = `th scope="row"` + attribute("class", strings.TrimPrefix(c.class, "left"))
		case cell.Figure != "" && restOf(cell) < c.rest: // so that it lines up on its units
			element = fmt.Sprintf(`td style="--rest:%gch"`, float64(c.rest-restOf(cell))/2)
		case cell.Figure != "":
			element = "td"
		}
		w.WriteString(tagged(element, content, true))
	}
	w.WriteString("</tr>\n")
}
