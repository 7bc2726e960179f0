// Package xlsx reads the sheets of an Excel workbook.
package xlsx

import (
	"bytes"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/grid"
)

// Open reads a workbook that unpacks to no more than maxBytes.
func Open(raw []byte, maxBytes int64) (book *grid.Book, err error) {
	defer survive(&err)
	// Equal limits keep excelize from unpacking into temporary files, so there is nothing to close.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: maxBytes, UnzipXMLSizeLimit: maxBytes}
	file, err := excelize.OpenReader(bytes.NewReader(raw), options)
	if err != nil {
		return nil, err
	}
	book = &grid.Book{}
	for _, name := range file.GetSheetList() {
		visible, _ := file.GetSheetVisible(name) // the name is its own
		book.Tabs = append(book.Tabs, grid.Tab{Name: name, Hidden: !visible})
	}
	book.Read = func(tab int) (*grid.Sheet, error) { return worksheet{file, book.Tabs[tab].Name}.read() }
	return book, nil
}

// survive turns a panic into an error, since excelize indexes by what a damaged file says.
func survive(err *error) {
	cause := recover()
	if cause != nil {
		*err = diag.Messagef("%v", cause)
	}
}

type worksheet struct {
	file *excelize.File
	name string
}

func (w worksheet) read() (sheet *grid.Sheet, err error) {
	defer survive(&err)
	sheet = &grid.Sheet{Stored: w.isStored, Unsolved: w.isUnsolved}
	sheet.Rows, err = w.file.GetRows(w.name)
	if err != nil {
		return nil, err
	}
	merges, err := w.file.GetMergeCells(w.name, true)
	for _, merge := range merges {
		left, top, errStart := excelize.CellNameToCoordinates(merge.GetStartAxis())
		right, bottom, errEnd := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if errStart == nil && errEnd == nil {
			sheet.Merges = append(sheet.Merges, grid.Merge{Top: top - 1, Left: left - 1, Bottom: bottom - 1, Right: right - 1})
		}
	}
	return sheet, err
}

func cellName(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1) // a bad one finds no cell
	return name
}

func (w worksheet) isStored(row, column int) bool {
	kind, _ := w.file.GetCellType(w.name, cellName(row, column))
	return kind == excelize.CellTypeNumber || kind == excelize.CellTypeUnset
}

// isUnsolved tells an empty cell whose formula cannot have given an empty text.
func (w worksheet) isUnsolved(row, column int) bool {
	formula, _ := w.file.GetCellFormula(w.name, cellName(row, column))
	return formula != "" && !strings.Contains(formula, `""`)
}
