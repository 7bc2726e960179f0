package data

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/read/grid"
)

func loadBytes(name string, file []byte, o Options) (*Table, error) {
	return Load(&source.Door{Files: fstest.MapFS{name: {Data: file}}, MaxBytes: 1 << 20}, name, o)
}

// cellsOf lists a file's cells column after column, with a dot for each that is empty.
func cellsOf(t *testing.T, name string, file []byte) string {
	t.Helper()
	table, err := loadBytes(name, file, Options{})
	if err != nil {
		t.Fatal(err)
	}
	var cells []string
	for _, column := range table.columns {
		for _, row := range table.rows {
			cells = append(cells, cmp.Or(column.text(row), "·"))
		}
	}
	return strings.Join(cells, " ")
}

func TestFoxProsBinaryNumbersAreRead(t *testing.T) {
	order := binary.LittleEndian
	file := order.AppendUint32([]byte{0x30, 99, 1, 1}, 1)
	file = order.AppendUint16(order.AppendUint16(file, 32+4*32+1), 1+4+8+8+3)
	file = append(file, padded("", 20)...)
	for i, kind := range "IBYN" {
		file = append(file, padded(padded("C"+string(kind), 11)+string(kind), 16)...)
		file = append(append(file, []byte{4, 8, 8, 3}[i]), padded("", 15)...)
	}
	file = order.AppendUint32(append(file, "\r "...), math.MaxUint32-4)
	file = order.AppendUint64(order.AppendUint64(file, math.Float64bits(2.5)), 12345)
	got := cellsOf(t, "d.dbf", append(file, "***"...))
	if got != "-5 2.5 1.2345 ·" {
		t.Errorf("got %q", got)
	}
}

// A savFile is an SPSS file being written, without compression.
type savFile []byte

func newSav(slots, cases int32) *savFile {
	file := savFile(padded("$FL2", 64))
	file.whole(2, slots, 0, 0, cases)
	file.float(100)
	file.text(padded("", 9+8+64+3))
	return &file
}

func (f *savFile) text(text string) { *f = append(*f, text...) }

func (f *savFile) whole(all ...int32) {
	for _, n := range all {
		*f = binary.LittleEndian.AppendUint32(*f, uint32(n))
	}
}

func (f *savFile) float(all ...float64) {
	for _, x := range all {
		*f = binary.LittleEndian.AppendUint64(*f, math.Float64bits(x))
	}
}

// slot declares eight bytes of a row: a number if the width is 0, and more of a text if it is -1.
func (f *savFile) slot(name string, width, missing int32) {
	f.whole(2, width, 0, missing, 0, 0)
	f.text(fmt.Sprintf("%-8s", name))
}

// uncompressedSPSS has a text of twelve bytes, and a number whose values from 90 to 99, and 7, are missing.
func uncompressedSPSS(texts []string, numbers []float64) []byte {
	file := newSav(3, int32(len(texts)))
	file.slot("ZONA", 12, 0)
	file.slot("", -1, 0)
	file.slot("N", 0, -3)
	file.float(90, 99, 7)
	file.whole(999, 0)
	for i, text := range texts {
		file.text(fmt.Sprintf("%-16s", text))
		file.float(numbers[i])
	}
	return *file
}

func TestSPSSWithoutCompressionIsRead(t *testing.T) {
	file := uncompressedSPSS([]string{"Tierra Alta", "b", "c", "d", "e"}, []float64{89, 90, 99, 7, 100})
	got := cellsOf(t, "d.sav", file)
	if got != "Tierra Alta b c d e 89 · · · 100" {
		t.Errorf("got %q", got)
	}
}

// SPSS stores a text of 300 bytes as two variables, of 255 and of 48.
func TestAVeryLongTextOfSPSSIsJoined(t *testing.T) {
	file := newSav(32+6+1, 1)
	for i, width := range []int32{255, 48, 8} {
		file.slot(fmt.Sprint("V", i), width, 0)
		for range (width - 1) / 8 {
			file.slot("", -1, 0)
		}
	}
	const widths = "V0=300\x00\t"
	file.whole(7, 14, 1, int32(len(widths)))
	file.text(widths)
	file.whole(999, 0)
	text := strings.Repeat("abcde", 60)
	file.text(text[:255] + " " + text[255:] + "   " + "al final")
	got := cellsOf(t, "d.sav", *file)
	if got != text+" al final" {
		t.Errorf("got %q", got)
	}
}

func TestTheLargestOfTheFullColumnsLeadsTheSearchForTotals(t *testing.T) {
	got := largestColumn([]item{{1, 50, 900, 7}, {2, 60, math.NaN(), 8}})
	if got != 1 {
		t.Errorf("it is column %d", got)
	}
}

func workbookOf(t *testing.T, rows [][]any, change func(*excelize.File) error) []byte {
	t.Helper()
	book := excelize.NewFile()
	var err error
	for i := range rows {
		start, _ := excelize.CoordinatesToCellName(1, i+1) // it is within the sheet
		err = cmp.Or(err, book.SetSheetRow("Sheet1", start, &rows[i]))
	}
	err = cmp.Or(err, change(book))
	file, errWrite := book.WriteToBuffer()
	if err != nil || errWrite != nil {
		t.Fatal(err, errWrite)
	}
	return file.Bytes()
}

func TestALabelMergedDownKeysItsRows(t *testing.T) {
	rows := [][]any{{"zona", "edad", "n"}, {"Norte", "0-4", 11}, {nil, "5-9", 23}, {"Sur", "0-4", 37}, {nil, "5-9", 41}}
	file := workbookOf(t, rows, func(book *excelize.File) error {
		return cmp.Or(book.MergeCell("Sheet1", "A2", "A3"), book.MergeCell("Sheet1", "A4", "A5"))
	})
	got := cellsOf(t, "d.xlsx", file)
	table, _ := loadBytes("d.xlsx", file, Options{}) // as just now
	if got != "Norte Norte Sur Sur 0-4 5-9 0-4 5-9 11 23 37 41" || len(table.KeyNames()) != 2 {
		t.Errorf("got %q, by %v", got, table.KeyNames())
	}
}

func TestAFormulaWithNoValueIsNoMissingFigure(t *testing.T) {
	rows := [][]any{{"edad", "a", "b"}, {0, 11, 23}, {5, 37}, {10, 43, 47}}
	file := workbookOf(t, rows, func(book *excelize.File) error { return book.SetCellFormula("Sheet1", "C3", "B3*2") })
	_, err := loadBytes("d.xlsx", file, Options{Sheet: "1"})
	if err == nil || !strings.Contains(err.Error(), "the formula in C3 has no stored value") {
		t.Errorf("got %v", err)
	}
}

func TestAPXFileThatClaimsMoreCellsThanItHasIsRefused(t *testing.T) {
	values := strings.Repeat(`"a",`, 2999) + `"a"`
	file := `CHARSET="ANSI";STUB="x";HEADING="y";VALUES("x")=` + values + `;VALUES("y")=` + values + ";DATA=1 2;"
	_, err := loadBytes("d.px", []byte(file), Options{})
	if err == nil || errors.Is(err, grid.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
