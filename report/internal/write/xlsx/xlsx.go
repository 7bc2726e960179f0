// Package xlsx writes Cuadros as a workbook.
package xlsx

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A cellStyle is the formatting of a cell, in a form that can key a map.
type cellStyle struct {
	bold, head  bool
	top, bottom bool // ruled there
	format      string
}

type workbook struct {
	*excelize.File
	language *style.Language
	styles   map[cellStyle]int
	sheet    string
	reach    [2]int // its last column and row so far
	err      error  // the first
}

// Workbook gives an xlsx file with a formatted sheet for each table.
func Workbook(front *doc.Front, tables []*doc.Table, language *style.Language) ([]byte, error) {
	w := &workbook{File: excelize.NewFile(), language: language, styles: map[cellStyle]int{}}
	taken := map[string]bool{}
	for i, table := range tables {
		if w.sheet = sheetName(table, taken); i == 0 {
			w.check(w.SetSheetName("Sheet1", w.sheet))
		} else {
			_, err := w.NewSheet(w.sheet)
			w.check(err)
		}
		w.reach = [2]int{}
		w.table(table)
		w.check(w.SetSheetDimension(w.sheet, "A1:"+w.at(w.reach[0], w.reach[1])))
	}
	w.describe(front)
	out, err := w.WriteToBuffer()
	if err = errors.Join(w.err, err, w.Close()); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// describe replaces the properties that excelize starts with, which name its own author and date.
func (w *workbook) describe(front *doc.Front) {
	escaped := func(text doc.Inlines) string {
		var out strings.Builder
		_ = xml.EscapeText(&out, []byte(text.Plain())) // writing to memory cannot fail
		return out.String()
	}
	dates := ""
	if !front.Time.IsZero() {
		dates = `<dcterms:created xsi:type="dcterms:W3CDTF">` + front.Time.UTC().
			Format(time.RFC3339) +
			`</dcterms:created>`
	}
	const form = xml.Header + `<cp:coreProperties
 xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties"
 xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"
 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` +
		`<dc:title>%s</dc:title><dc:creator>%s</dc:creator>%s</cp:coreProperties>`
	w.Pkg.Store(
		"docProps/core.xml",
		fmt.Appendf(nil, form, escaped(front.Title), escaped(doc.Join(front.Authors, "; ")), dates),
	)
	w.check(w.SetAppProps(&excelize.AppProperties{Application: "Cuadros"}))
}

func (w *workbook) check(err error) {
	if w.err == nil {
		w.err = err
	}
}

// sheetName keeps within Excel's 31 characters and its alphabet.
func sheetName(table *doc.Table, taken map[string]bool) string {
	base := []rune(strings.Map(func(r rune) rune {
		if r == '\u00A0' || strings.ContainsRune(`:\/?*[]'`, r) {
			return ' '
		}
		return r
	}, cmp.Or(table.Name, table.ID)))
	stem := string(base[:min(len(base), 24)])
	name := stem
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = stem + " (" + strconv.Itoa(n) + ")"
	}
	taken[strings.ToLower(name)] = true
	return name
}

// at names a cell by its column and row, counted from 0.
func (w *workbook) at(column, row int) string {
	w.reach = [2]int{max(w.reach[0], column), max(w.reach[1], row)}
	name, err := excelize.CoordinatesToCellName(column+1, row+1)
	w.check(err)
	return name
}

func (w *workbook) dress(from, to string, s cellStyle) {
	id, known := w.styles[s]
	if !known {
		full := &excelize.Style{Font: &excelize.Font{Bold: s.bold || s.head}}
		if s.format != "" {
			full.CustomNumFmt = &s.format
		}
		if s.head {
			full.Alignment = &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: true}
		}
		if s.top || s.head {
			full.Border = append(full.Border, excelize.Border{Type: "top", Color: "000000", Style: 1})
		}
		if s.bottom || s.head {
			full.Border = append(full.Border, excelize.Border{Type: "bottom", Color: "000000", Style: 1})
		}
		var err error
		id, err = w.NewStyle(full)
		w.check(err)
		w.styles[s] = id
	}
	w.check(w.SetCellStyle(w.sheet, from, to, id))
}

func (w *workbook) text(column, row int, text string, s cellStyle) {
	if text != "" {
		w.check(w.SetCellStr(w.sheet, w.at(column, row), strings.ReplaceAll(text, "\u00A0", " ")))
	}
	s.format = "@" // so that it stays text even when edited
	w.dress(w.at(column, row), w.at(column, row), s)
}

func (w *workbook) cell(column, row int, cell *doc.Cell, s cellStyle) {
	if !cell.Numeric && cell.Figure == "" {
		w.text(column, row, marked(cell.Text), s)
		return
	}
	if cell.Numeric {
		if s.format = "#,##0"; numfmt.IsYear(cell.Value) && cell.Units == 4 {
			s.format = "0"
		}
		if cell.Decimals() > 0 {
			s.format += "." + strings.Repeat("0", cell.Decimals())
		}
		// A sign such as % and the note marks are shown, while the cell stays a number.
		if suffix := strings.TrimLeft(cell.Figure[cell.Units:], ".,0123456789") + marked(cell.Text); suffix != "" {
			s.format += `"` + suffix + `"`
		}
		w.check(w.SetCellFloat(w.sheet, w.at(column, row), cell.Value, -1, 64))
	}
	w.dress(w.at(column, row), w.at(column, row), s)
}

// marked gives a text with its note marks spelt out.
func marked(text doc.Inlines) string {
	return text.Rewrite(func(node doc.Inline) (doc.Inlines, bool) {
		if ref, ok := node.(*doc.NoteRef); ok {
			return doc.Literal(" " + ref.Note.Mark + "/"), true
		}
		return nil, false
	}).Plain()
}

func (w *workbook) table(table *doc.Table) {
	row, columns, depth := 0, table.Columns(), 0
	if table.Numbered() {
		w.text(0, 0, table.Name, cellStyle{bold: true})
		w.text(0, 1, marked(table.Title), cellStyle{bold: true})
		row = 3
	}
	widths := make([]int, len(columns))
	for i, column := range columns {
		depth, widths[i] = max(depth, len(column)), min(utf8.RuneCountInString(column.Leaf().Text.Plain()), 18)
	}
	w.heads(table.Head, 0, row, row+depth-1)
	row += depth
	w.check(
		w.SetPanes(
			w.sheet,
			&excelize.Panes{Freeze: true, YSplit: row, TopLeftCell: w.at(0, row), ActivePane: "bottomLeft"},
		),
	)
	for i, r := range table.Rows {
		for k := range r.Cells {
			w.cell(
				k,
				row,
				&r.Cells[k],
				cellStyle{bold: r.Kind != doc.DataRow, top: r.Kind == doc.TotalRow, bottom: i == len(table.Rows)-1},
			)
			widths[k] = max(widths[k], min(utf8.RuneCountInString(r.Cells[k].Plain()), 60))
		}
		row++
	}
	for i, width := range widths {
		name := strings.TrimSuffix(w.at(i, 0), "1")
		w.check(w.SetColWidth(w.sheet, name, name, float64(max(width, 8)+3)))
	}
	w.footing(table, row)
}

// heads writes head cells from a column on, and gives the column after them.
func (w *workbook) heads(cells []*doc.HeadCell, column, row, lastRow int) int {
	for _, cell := range cells {
		next, bottom := column+1, lastRow
		if len(cell.Children) > 0 {
			next, bottom = w.heads(cell.Children, column, row+1, lastRow), row
		}
		w.text(column, row, marked(cell.Text), cellStyle{head: true})
		if from, to := w.at(column, row), w.at(next-1, bottom); from != to {
			w.dress(from, to, cellStyle{head: true, format: "@"})
			w.check(w.MergeCell(w.sheet, from, to))
		}
		column = next
	}
	return column
}

func (w *workbook) footing(table *doc.Table, row int) {
	row++
	for _, scalar := range table.Scalars {
		w.text(0, row, marked(scalar.Name), cellStyle{})
		w.cell(1, row, &scalar.Value, cellStyle{})
		row++
	}
	line := func(label string, text doc.Inlines) {
		if len(text) > 0 {
			w.text(0, row, label+marked(text), cellStyle{})
			row++
		}
	}
	line(w.language.Source+": ", table.Source)
	line(w.language.Note+": ", table.Remark)
	for _, note := range table.Notes {
		label := strings.TrimPrefix(note.Mark+"/ ", "/ ")
		doc.WalkTexts(note.Blocks, func(text *doc.Inlines) { line(label, *text) })
	}
}
