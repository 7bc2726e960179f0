package xls_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/xls"
)

// The kinds of record, by their names and numbers in [MS-XLS].
const (
	bof, eof, filePass, font, continued, boundSheet = 0x0809, 0x000A, 0x002F, 0x0031, 0x003C, 0x0085
	sst, labelSST, label, richString, mergeCells    = 0x00FC, 0x00FD, 0x0204, 0x00D6, 0x00E5
	number, rk, mulRK, boolErr, formula, result     = 0x0203, 0x027E, 0x00BD, 0x0205, 0x0006, 0x0207
	date1904, codePage, xf, numberFormat            = 0x0022, 0x0042, 0x00E0, 0x041E

	excel95, excel97 = 0x0500, 0x0600
)

var little = binary.LittleEndian

func words(all ...int) string {
	var bytes []byte
	for _, word := range all {
		bytes = little.AppendUint16(bytes, uint16(word))
	}
	return string(bytes)
}

func long(n int) string { return words(n, n>>16) }

func float(x float64) string { return string(little.AppendUint64(nil, math.Float64bits(x))) }

func record(kind int, data string) string { return words(kind, len(data)) + data }

// cell is a record of the first row.
func cell(kind, column int, value string) string { return record(kind, words(0, column, 0)+value) }

// narrow is a text of one byte to a character.
func narrow(text string) string { return words(len(text)) + "\x00" + text }

type sheet struct {
	state, kind byte
	records     string
}

// workbook has sheets called A, B and so on.
func workbook(version int, globals string, sheets ...sheet) string {
	part := func(records string) string { return record(bof, words(version, 0)) + records + record(eof, "") }
	name := "\x01\x00"
	if version == excel95 {
		name = "\x01"
	}
	entry := func(i, offset int) string {
		return record(boundSheet, long(offset)+string([]byte{sheets[i].state, sheets[i].kind})+name+string(rune('A'+i)))
	}
	start := len(part(globals)) + len(sheets)*len(entry(0, 0))
	var bodies string
	for i, s := range sheets {
		globals += entry(i, start+len(bodies))
		bodies += part(s.records)
	}
	return part(globals) + bodies
}

func read(stream string) string { return formattest.Book(xls.OpenStream([]byte(stream), 1<<16)) }

func TestCells(t *testing.T) {
	// A formula's result that is no number has its kind, its code, and two bytes of ones at the end.
	other := func(column, kind, code int) string { return cell(formula, column, words(kind, code, 0, 0xFFFF)) }
	for _, c := range []struct{ name, records, want string }{
		{"a number", record(number, words(2, 1, 0)+float(-1.305)), "B3=-1.305"},
		{"packed whole numbers", cell(rk, 0, long(7<<2|2)) + cell(rk, 1, long(-7<<2|2)), "A1=7 B1=-7"},
		{"hundredths", cell(rk, 0, long(125<<2|3)) + cell(rk, 1, long(0x3FF00000|1)), "A1=1.25 B1=0.01"},
		{"the top of a float", cell(rk, 0, long(0x40040000)), "A1=2.5"},
		{"a run", cell(mulRK, 1, long(1<<2|2)+words(0)+long(2<<2|2)+words(0)+long(3<<2|2)+words(3)), "B1=1 C1=2 D1=3"},
		{"texts", cell(label, 0, narrow("A\xF1o")) + cell(richString, 1, words(1)+"\x01"+words('ω')), `A1="Año" B1="ω"`},
		{"a flag", cell(boolErr, 0, "\x01\x00"), "A1=1"},
		{"formulas", cell(formula, 0, float(2.5)) + other(1, 1, 1) + other(2, 2, 7) + other(3, 3, 0), `A1=2.5 B1=1 C1="#DIV/0!"`},
		{"a formula's text", other(1, 0, 0) + record(result, narrow("Sur")), `B1="Sur"`},
		{"merges", record(mergeCells, words(2, 0, 1, 2, 4, 5, 5, 0, 1)), "merged C1:E2 merged A6:B6"},
		{
			"a chart's own cells",
			record(bof, words(excel97)) + cell(rk, 0, long(6)) + record(eof, "") + cell(rk, 1, long(6)), "B1=1",
		},
	} {
		formattest.Check(t, c.name, read(workbook(excel97, "", sheet{records: c.records})), "A: "+c.want)
	}
	for code, text := range map[int]string{
		0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A",
	} {
		stream := workbook(excel97, "", sheet{records: cell(boolErr, 0, words(code|1<<8))})
		formattest.Check(t, text, read(stream), `A: A1="`+text+`"`)
	}
}

func TestSharedTexts(t *testing.T) {
	plain, raised := record(font, words(0, 0, 0, 0, 0)), record(font, words(0, 0, 0, 0, 1))
	fonts := strings.Repeat(plain, 4) + raised + plain // numbered 0 to 3, 5 and 6
	withRun := func(font int) string { return words(4) + "\x08" + words(1) + "1201" + words(3, font) }
	phonetic := words(1) + "\x04" + long(3) + "a" + "xyz"
	texts := record(sst, long(5)+long(4)+withRun(5)+withRun(6)+phonetic+words(3)+"\x00a")
	texts += record(continued, "\x01"+words('ω', 'b')) // a text that goes on may change its width
	var cells string
	for i := range 4 {
		cells += cell(labelSST, i, long(i))
	}
	got := read(workbook(excel97, fonts+texts, sheet{records: cells}))
	formattest.Check(t, "texts", got, `A: A1="120 (1)" B1="1201" C1="a" D1="aωb"`)
	beyond := sheet{records: cell(labelSST, 0, long(4))}
	formattest.Check(t, "one too many", read(workbook(excel97, texts, beyond)), "error: refers to a text that it lacks")
}

func TestCodesKeepTheirZerosAndDatesCountFrom1900(t *testing.T) {
	styles := record(xf, words(0, 0)) + record(xf, words(0, 14)) + record(xf, words(0, 164))
	days := long(42460<<2 | 2)
	cells := sheet{records: cell(mulRK, 0, days+words(1)+days+words(2)) + record(rk, words(0, 2, 2)+days)}
	for version, code := range map[int]string{excel97: narrow("000000"), excel95: "\x06000000"} {
		globals := record(numberFormat, words(164)+code) + styles
		for from1904, want := range []string{"A: A1=42460 B1=42460 C1=042460", "A: A1=42460 B1=43922 C1=042460"} {
			stream := workbook(version, record(date1904, words(from1904))+globals, cells)
			formattest.Check(t, fmt.Sprint(version, from1904), read(stream), want)
		}
	}
}

func TestExcel95DeclaresItsCodePage(t *testing.T) {
	for number, letter := range map[int]string{850: "\xA4", 10000: "\x96", 32768: "\x96", 1252: "\xF1", 1: "\xF1"} {
		stream := workbook(excel95, record(codePage, words(number)), sheet{records: cell(label, 0, words(1)+letter)})
		formattest.Check(t, fmt.Sprint(number), read(stream), `A: A1="ñ"`)
	}
}

func TestWorkbooks(t *testing.T) {
	one := sheet{records: cell(rk, 0, long(6))}
	kinds := workbook(excel97, "", sheet{state: 1}, sheet{kind: 2}, sheet{state: 2}, one)
	for _, c := range []struct{ name, stream, want string }{
		{"hidden sheets and a chart", kinds, "A (hidden): / C (hidden): / D: A1=1"},
		{"Excel 95", workbook(excel95, "", sheet{records: cell(label, 0, words(2)+"\x80\xF1")}), `A: A1="€ñ"`},
		{"a password", workbook(excel97, record(filePass, "x"), one), "error: it has a password"},
		{"a short cell", workbook(excel97, "", sheet{records: cell(number, 0, "abc")}), "error: in the middle of a record"},
		{"no beginning", record(eof, ""), "error: in the middle of a record"},
		{"a far cell", workbook(excel97, "", sheet{records: record(rk, words(60000, 0, 0, 6, 0))}), "error: more cells than"},
	} {
		formattest.Check(t, c.name, read(c.stream), c.want)
	}
	for length := range len(kinds) {
		formattest.Check(t, fmt.Sprint("cut at ", length), read(kinds[:length]), "error: in the middle of a record")
	}
}

func TestAContainerThatClaimsMoreThanItHasIsRefused(t *testing.T) {
	open := func(file []byte) string { return formattest.Book(xls.Open(file, 1<<16)) }
	formattest.Check(t, "no header", open([]byte(xls.Signature)), "error: in the middle of a record")
	for _, offset := range []int{40, 44, 64, 72} { // the counts of each kind of sector
		file := []byte(formattest.Padded(xls.Signature+"\xA1\xB1\x1A\xE1", 1024))
		little.PutUint32(file[offset:], 3)
		formattest.Check(t, fmt.Sprint("at ", offset), open(file), "error: in the middle of a record")
	}
}
