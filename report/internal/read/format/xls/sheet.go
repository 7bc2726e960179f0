package xls

import (
	"math"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/grid"
)

var errorTexts = map[int]string{
	0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!", 0x2A: "#N/A",
}

// A sheetReader puts the cells of each record into a sheet.
type sheetReader struct {
	*workbook
	sheet       grid.Sheet
	budget      grid.Budget
	row, column int // of the last cell, to which the text of a formula belongs
	style       int
}

func (w *workbook) readSheet(tab int) (*grid.Sheet, error) {
	s := &sheetReader{workbook: w, budget: w.budget}
	return &s.sheet, w.walk(w.starts[tab], s.visit)
}

func (s *sheetReader) visit(kind uint16, r *record) error {
	switch kind {
	case recordMerges:
		for count := r.uint16(); count > 0 && !r.isShort; count-- {
			merge := grid.Merge{Top: r.uint16(), Bottom: r.uint16(), Left: r.uint16(), Right: r.uint16()}
			s.sheet.Merges = append(s.sheet.Merges, merge)
		}
	case recordResult:
		return s.putText(r.text(r.uint16(), s.isOld))
	case recordNumber, recordShort, recordNumbers, recordShared, recordLabel, recordRichLabel, recordFlag, recordFormula:
		s.row, s.column, s.style = r.uint16(), r.uint16(), r.uint16()
		return s.readCell(kind, r)
	}
	return nil
}

func (s *sheetReader) readCell(kind uint16, r *record) error {
	switch kind {
	case recordNumber:
		return s.putNumber(math.Float64frombits(r.uint64()))
	case recordShort:
		return s.putNumber(shortNumber(r.uint32()))
	case recordNumbers:
		const styleAndNumber = 6
		err := s.putNumber(shortNumber(r.uint32()))
		for err == nil && len(r.data) > styleAndNumber {
			s.style = r.uint16()
			s.column++
			err = s.putNumber(shortNumber(r.uint32()))
		}
		return err
	case recordShared:
		index := r.uint32()
		if index >= len(s.strings) {
			return diag.Messagef("a cell refers to a text that it lacks")
		}
		return s.putText(s.strings[index])
	case recordFlag:
		return s.putFlag(r.uint8(), r.uint8() != 0)
	case recordFormula:
		return s.putResult(r.uint64())
	}
	return s.putText(r.text(r.uint16(), s.isOld))
}

// shortNumber unpacks an RK number: the top of a float or a signed integer, perhaps in hundredths.
func shortNumber(packed int) float64 {
	number := math.Float64frombits(uint64(packed&^3) << 32)
	if packed&2 != 0 {
		number = float64(int32(packed) >> 2)
	}
	if packed&1 != 0 {
		number /= 100
	}
	return number
}

// putResult puts what a formula last gave. A text follows in a record of its own.
func (s *sheetReader) putResult(bits uint64) error {
	const isFlag, isError = 1, 2
	kind := bits & 0xFF
	switch {
	case bits>>48 != 0xFFFF:
		return s.putNumber(math.Float64frombits(bits))
	case kind == isFlag || kind == isError:
		return s.putFlag(int(bits>>16&0xFF), kind == isError)
	}
	return nil
}

func (s *sheetReader) putFlag(code int, isError bool) error {
	if isError {
		return s.putText(errorTexts[code])
	}
	return s.putNumber(float64(code))
}

func (s *sheetReader) putNumber(number float64) error {
	text := s.styles.Read(cell.Spell(number), s.style)
	return s.sheet.Put(s.row, s.column, text, true, &s.budget)
}

func (s *sheetReader) putText(text string) error {
	return s.sheet.Put(s.row, s.column, text, false, &s.budget)
}
