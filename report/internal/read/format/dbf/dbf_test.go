package dbf_test

import (
	"encoding/binary"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"example.com/cuadros/report/internal/read/format/dbf"
	"example.com/cuadros/report/internal/read/format/formattest"
)

var little = binary.LittleEndian

type field struct {
	name  string
	kind  byte
	width int
}

// table writes a dBase III file. Each row starts with a space, or an asterisk if it is deleted.
func table(driver byte, fields []field, rows ...string) string {
	file := little.AppendUint32([]byte{3, 99, 12, 31}, uint32(len(rows)))
	file = little.AppendUint16(file, uint16(32+32*len(fields)+1))
	file = little.AppendUint16(file, uint16(len(rows[0])))
	file = append(file, make([]byte, 20)...)
	file[29] = driver
	for _, f := range fields {
		descriptor := []byte(formattest.Padded(f.name, 32))
		descriptor[11] = f.kind
		little.PutUint16(descriptor[16:], uint16(f.width))
		file = append(file, descriptor...)
	}
	return string(file) + "\r" + strings.Join(rows, "") + "\x1A"
}

func changed(file string, offset int, to byte) string {
	return file[:offset] + string([]byte{to}) + file[offset+1:]
}

func read(file string) string { return formattest.Records(dbf.Open(strings.NewReader(file), nil)) }

func TestTables(t *testing.T) {
	zoneAndCount := []field{{"ZONA", 'C', 5}, {"N", 'N', 4}}
	two := table(0, zoneAndCount, " Norte  12", " Sur    34")
	long := strings.Repeat("abc", 100)
	foxPro := little.AppendUint32([]byte(" "), math.MaxUint32-4)
	foxPro = little.AppendUint64(little.AppendUint64(foxPro, math.Float64bits(2.5)), 12345)
	for _, c := range []struct{ name, file, want string }{
		{"plain", two, `ZONA;N / "Norte";12 / "Sur";34`},
		{"deleted rows", table(0, zoneAndCount, "*Este    1", " Sur    34", "*Oeste   2"), `ZONA;N / "Sur";34 / aside the rows (2) that are marked as deleted`},
		{
			"memos and times", table(0, []field{{"M", 'M', 1}, {"B", 'B', 10}, {"T", 'T', 8}, {"N", 'N', 2}}, " 700000000011234567812"),
			`N / 12 / aside the fields ["M" "B" "T"], of kinds that are not read`,
		},
		{"a text of 300", table(0, []field{{"T", 'C', 300}, {"N", 'N', 2}}, " "+long+"12"), `T;N / "` + long + `";12`},
		{"a text with decimals", changed(two, 32+17, 2), `ZONA;N / "Norte";12 / "Sur";34`},
		{"a name of 11", table(0, []field{{"MUNICIPIO_1", 'N', 1}}, " 1"), "MUNICIPIO_1 / 1"},
		{"no date or flag", table(0, []field{{"D", 'D', 8}, {"L", 'L', 1}}, " 00000000?"), "D;L / ;"},
		{"uncounted", changed(two, 4, 1), `ZONA;N / "Norte";12 / aside the rows (1) that follow as many as the file declares`},
		{"rubbish after the end", table(0, zoneAndCount, " Norte  12", "\x1ASur    34"), "error: it ends before"},
		{"encrypted", changed(two, 15, 1), "error: it is encrypted"},
		{"dBase II", changed(changed(two, 0, 2), 19, 'N'), "error: dBase II, which is not read"},
		{"numbers", table(0, []field{{"N", 'F', 4}}, " -1.5", "  2,5", "     ", " ****", "    ."), "N / -1.5 / 2.5 /  /  / "},
		{"text among numbers", table(0, []field{{"N", 'N', 3}}, " 1O5"), `N / "1O5"`},
		{"a code stays text", table(0, []field{{"C", 'C', 2}, {"V", 'V', 2}}, " 0107"), `C;V / "01";"07"`},
		{"dates and flags", table(0, []field{{"D", 'D', 8}, {"L", 'L', 1}}, " 20200131T"), `D;L / "20200131";"T"`},
		{"FoxPro", table(0, []field{{"I", 'I', 4}, {"B", 'B', 8}, {"Y", 'Y', 8}}, string(foxPro)), "I;B;Y / -5;2.5;1.2345"},
		{"cut in a row", two[:len(two)-3], "error: it ends before the end that it declares"},
		{"cut in the header", two[:50], "error: it ends before"},
		{"fields wider than the row", table(0, zoneAndCount, " Norte  1"), "error: makes no sense"},
		{"memos alone", table(0, []field{{"M", 'M', 1}}, " 1"), "error: makes no sense"},
	} {
		formattest.Check(t, c.name, read(c.file), c.want)
	}
}

func TestVisualFoxProFlagsItsNullsAndItsShortTexts(t *testing.T) {
	fields := []field{{"A", 'N', 1}, {"V", 'V', 3}, {"B", 'N', 1}, {"_NullFlags", '0', 1}}
	// The bits, from the lowest: V is short, V is null, B is null.
	file := table(0, fields, " 1abc0\x00", " 1ab\x010\x05", " 1abc0\x02")
	const mayBeNull = 2
	file = changed(changed(file, 2*32+18, mayBeNull), 3*32+18, mayBeNull)
	formattest.Check(t, "flags", read(file), `A;V;B / 1;"abc";0 / 1;"a"; / 1;;0`)
}

func TestDBase7(t *testing.T) {
	file := "\x04\x63\x01\x01\x03\x00\x00\x00\xD5\x00\x0E\x00" // 3 rows of 14 bytes, after 213
	file = formattest.Padded(formattest.Padded(file, 32)+"DB850ES0", 68)
	for _, f := range []field{{"Clave del municipio", '+', 4}, {"X", 'O', 8}, {"T", 'C', 1}} {
		file += formattest.Padded(formattest.Padded(f.name, 32)+string([]byte{f.kind, byte(f.width)}), 48)
	}
	file += "\r \x80\x00\x00\x07" + formattest.Padded("\xC0\x04", 8) + "\xA4"
	file += " \x7F\xFF\xFF\xFE\x3F\xFB\xFF\xFF\xFF\xFF\xFF\xFF " + formattest.Padded(" ", 14)
	formattest.Check(t, "values", read(file), `Clave del municipio;X;T / 7;2.5;"ñ" / -2;-2.5; / ;;`)
	if !dbf.Starts([]byte(file)) {
		t.Error("it is not known as a table")
	}
}

// The two bytes tell the code pages apart.
func TestTheLanguageDriverNamesTheCodePage(t *testing.T) {
	file := func(driver byte) string { return table(driver, []field{{"T", 'C', 2}}, " \x84\x9B") }
	for want, drivers := range map[string][]byte{
		"ä¢": {0x01, 0x15, 0x18, 0x1B},                   // 437
		"äø": {0x02, 0x0A, 0x12, 0x14, 0x16, 0x25, 0x37}, // 850
		"ДЫ": {0x26, 0x65},                               // 866
		"ã¢": {0x24},                                     // 860
		"„›": {0x00, 0x03, 0x57},                         // Windows-1252
	} {
		for _, driver := range drivers {
			formattest.Check(t, want, read(file(driver)), `T / "`+want+`"`)
		}
	}
	unknown := `T / "„›" / aside the code page 861, which is not known: accents may be wrong, and encoding= names another`
	formattest.Check(t, "Icelandic", read(file(0x67)), unknown)
	overruled := formattest.Records(dbf.Open(strings.NewReader(file(0x01)), charmap.CodePage860))
	formattest.Check(t, "encoding=", overruled, `T / "ã¢"`)
}

func TestATableIsKnownByItsVersionDateAndFirstField(t *testing.T) {
	file := table(0, []field{{"MUNICIPIO_1", 'N', 1}}, " 1")
	if !dbf.Starts([]byte(file)) || dbf.Starts([]byte(file[:43])) {
		t.Error("a table is not known, or less than its first field is taken for one")
	}
	for offset, wrong := range map[int]byte{0: 'e', 2: 13, 3: 32, 43: 'n'} {
		if dbf.Starts([]byte(changed(file, offset, wrong))) {
			t.Errorf("it is a table with %q at byte %d", wrong, offset)
		}
	}
}
