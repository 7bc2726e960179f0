package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/write/office"
)

// A sheet is one table being laid out.
type sheet struct {
	*workbook
	rows   [][]cell
	widths []int
	merges []string
	frozen int // rows at the top
}

type cell struct {
	value  string // a number, or the place of a text
	isText bool
	style  int
}

// at names a cell by its column and row, counted from 0.
func at(column, row int) string {
	name := ""
	for column++; column > 0; column = (column - 1) / 26 {
		name = string(rune('A'+(column-1)%26)) + name
	}
	return name + strconv.Itoa(row+1)
}

func (s *sheet) set(column, row int, c cell) {
	s.rows = append(s.rows, make([][]cell, max(row+1-len(s.rows), 0))...)
	s.rows[row] = append(s.rows[row], make([]cell, max(column+1-len(s.rows[row]), 0))...)
	s.rows[row][column] = c
}

func (s *sheet) text(column, row int, text doc.Inlines, look cellStyle) {
	const longest = 32767 // in Excel's units, of which a character takes up to two
	look.format = "@"     // so that it stays text even when edited
	c := cell{style: s.styles.of(look)}
	plain := []rune(strings.ReplaceAll(text.WithMarksSpelt().Plain(), "\u00A0", " "))
	if len(plain) > 0 {
		c.value, c.isText = strconv.Itoa(s.texts.of(string(plain[:min(len(plain), longest/2)]))), true
	}
	s.set(column, row, c)
}

func (s *sheet) cell(column, row int, c *doc.Cell, look cellStyle) {
	switch {
	case c.Numeric:
		look.format = formatOf(c)
		value := strconv.FormatFloat(numfmt.Clean(c.Value), 'g', -1, 64)
		s.set(column, row, cell{value: value, style: s.styles.of(look)})
	case c.Figure == "":
		s.text(column, row, c.Text, look)
	default:
		s.set(column, row, cell{style: s.styles.of(look)})
	}
}

// formatOf shows a number as the report does, with a sign such as % and the note marks, while it stays a number.
func formatOf(c *doc.Cell) string {
	if c.Figure == "" {
		return ""
	}
	format := "#,##0"
	if numfmt.IsYear(c.Value) && c.Units == 4 {
		format = "0"
	}
	if c.Decimals() > 0 {
		format += "." + strings.Repeat("0", c.Decimals())
	}
	if c.HasExponent() {
		format = strings.TrimPrefix(format, "#,##") + "E+0"
	}
	marks := c.Text.WithMarksSpelt().Plain()
	format += quoted(strings.TrimLeft(c.Figure[c.Units:], ".,e+-0123456789") + marks)
	if c.IsBound() {
		least := numfmt.Plain.Exact(math.Pow10(-c.Decimals()))
		return "[<" + least + "]" + quoted(c.Figure+marks) + ";" + format
	}
	return format
}

// quoted gives a text as a part of a format.
func quoted(text string) string {
	if text == "" {
		return ""
	}
	return `"` + strings.ReplaceAll(text, `"`, "") + `"`
}

func (s *sheet) fill(table *doc.Table) {
	table = table.WithLimitsApart()
	row := 0
	if table.Numbered() {
		s.text(0, 0, doc.Literal(table.Name), cellStyle{bold: true})
		s.text(0, 1, table.Title, cellStyle{bold: true})
		row = 3
	}
	for _, column := range table.Columns() {
		s.widths = append(s.widths, min(utf8.RuneCountInString(column.Leaf().Text.Plain()), 18))
	}
	for _, heads := range table.HeadRows() {
		for _, head := range heads {
			s.head(head, row)
		}
		row++
	}
	s.frozen = row
	for i, r := range table.Rows {
		look := cellStyle{bold: r.Kind != doc.DataRow, top: r.Kind == doc.TotalRow, bottom: i == len(table.Rows)-1}
		for k := range r.Cells {
			s.cell(k, row, &r.Cells[k], look)
			s.widths[k] = max(s.widths[k], min(utf8.RuneCountInString(r.Cells[k].Plain()), 60))
		}
		row++
	}
	s.footing(table, row+1)
}

func (s *sheet) head(head doc.PlacedHead, row int) {
	for i := range head.Rows * head.Columns {
		s.text(head.Column+i%head.Columns, row+i/head.Columns, nil, cellStyle{head: true})
	}
	s.text(head.Column, row, head.Text, cellStyle{head: true})
	if head.Rows*head.Columns > 1 {
		s.merges = append(s.merges, at(head.Column, row)+":"+at(head.Column+head.Columns-1, row+head.Rows-1))
	}
}

func (s *sheet) footing(table *doc.Table, row int) {
	for _, scalar := range table.Scalars {
		s.text(0, row, scalar.Name, cellStyle{})
		s.cell(1, row, &scalar.Value, cellStyle{})
		row++
	}
	line := func(label string, text doc.Inlines) {
		if len(text) > 0 {
			s.text(0, row, append(doc.Literal(label), text...), cellStyle{})
			row++
		}
	}
	line(s.language.Source+": ", table.Source)
	line(s.language.Note+": ", table.Remark)
	for _, note := range table.Notes {
		label := strings.TrimPrefix(note.Mark+"/ ", "/ ")
		doc.WalkTexts(note.Blocks, func(text *doc.Inlines) { line(label, *text) })
	}
}

func (s *sheet) write(out *office.Part) {
	columns := 1
	for _, row := range s.rows {
		columns = max(columns, len(row))
	}
	out.Printf(`<worksheet xmlns="%s"><dimension ref="A1:%s"/>`, namespace, at(columns-1, max(len(s.rows)-1, 0)))
	const frozen = `<pane ySplit="%d" topLeftCell="%s" activePane="bottomLeft" state="frozen"/>`
	pane := fmt.Sprintf(frozen, s.frozen, at(0, s.frozen))
	out.Printf(`<sheetViews><sheetView workbookViewId="0">%s</sheetView></sheetViews><cols>`, pane)
	for i, width := range s.widths {
		out.Printf(`<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, max(width, 8)+3)
	}
	out.WriteString("</cols><sheetData>")
	for row, cells := range s.rows {
		out.Printf(`<row r="%d">`, row+1)
		for column, c := range cells {
			switch {
			case c.isText:
				out.Printf(`<c r="%s" s="%d" t="s"><v>%s</v></c>`, at(column, row), c.style, c.value)
			case c.value != "":
				out.Printf(`<c r="%s" s="%d"><v>%s</v></c>`, at(column, row), c.style, c.value)
			case c.style > 0:
				out.Printf(`<c r="%s" s="%d"/>`, at(column, row), c.style)
			}
		}
		out.WriteString("</row>")
	}
	out.WriteString("</sheetData>")
	if s.merges != nil {
		out.WriteString(`<mergeCells><mergeCell ref="` + strings.Join(s.merges, `"/><mergeCell ref="`) + `"/></mergeCells>`)
	}
	out.WriteString("</worksheet>")
}
