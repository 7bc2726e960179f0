package xlsx

import (
	"encoding/xml"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/numformat"
	"example.com/cuadros/report/internal/read/grid"
)

type place struct{ row, column int }

type sheetReader struct {
	*workbook
	sheet    grid.Sheet
	budget   grid.Budget
	last     place // rows and cells that do not say where they are follow it
	unsolved map[place]bool
}

func (w *workbook) readSheet(tab int) (*grid.Sheet, error) {
	s := &sheetReader{workbook: w, budget: w.budget, last: place{row: -1}, unsolved: map[place]bool{}}
	err := w.walk(w.parts[tab], s.visit)
	if len(s.unsolved) > 0 {
		s.sheet.Unsolved = func(row, column int) bool { return s.unsolved[place{row, column}] }
	}
	return &s.sheet, err
}

func (s *sheetReader) visit(d *xml.Decoder, element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		number, err := strconv.ParseInt(attribute(element, "r"), 10, 32)
		s.last = place{s.last.row + 1, -1}
		if err == nil {
			s.last.row = int(number) - 1
		}
	case "c":
		return s.readCell(d, element)
	case "mergeCell":
		cells, err := grid.ParseRange(attribute(element, "ref"))
		if err == nil {
			s.sheet.Merges = append(s.sheet.Merges, grid.Merge(cells))
		}
	}
	return nil
}

func (s *sheetReader) readCell(d *xml.Decoder, element xml.StartElement) error {
	s.last.column++
	letters := strings.TrimRight(attribute(element, "r"), "0123456789")
	if letters != "" {
		s.last.column = grid.ColumnNumber(letters)
	}
	var text, formula string
	hasFormula := false
	err := children(d, func(part xml.StartElement) (err error) {
		switch part.Name.Local {
		case "v":
			text, err = characters(d)
		case "is":
			text, err = richText(d)
		case "f":
			hasFormula = true
			formula, err = characters(d)
		default:
			err = d.Skip()
		}
		return err
	})
	if err != nil {
		return err
	}
	// A formula with no value was never worked out, unless its result may be an empty text. A cell that shares
	// another's formula does not spell it, and only its type tells.
	kind := attribute(element, "t")
	mayGiveNothing := strings.Contains(formula, `""`) || formula == "" && kind == "str"
	if text == "" && hasFormula && !mayGiveNothing {
		s.unsolved[s.last] = true
	}
	return s.put(text, kind, attribute(element, "s"))
}

func (s *sheetReader) put(text, kind, style string) error {
	if text == "" {
		return nil
	}
	if s.last.row < 0 || s.last.column < 0 {
		return diag.Messagef("a cell has no place")
	}
	isNumber := false
	switch kind {
	case "", "n":
		position, _ := cell.Whole(style) // the first, if none is named
		text, isNumber = s.styles.Read(text, int(position)), true
	case "b":
		isNumber = true
	case "d":
		text, isNumber = numformat.Serial(text)
	case "s":
		index, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || index < 0 || index >= len(s.strings) {
			return diag.Messagef("a cell refers to a text that it lacks")
		}
		text = s.strings[index]
	}
	return s.sheet.Put(s.last.row, s.last.column, text, isNumber, &s.budget)
}
