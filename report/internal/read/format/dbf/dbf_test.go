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
		descriptor[11], descriptor[16] = f.kind, byte(f.width)
		file = append(file, descriptor...)
	}
	return string(file) + "\r" + strings.Join(rows, "") + "\x1A"
}

func read(file string) string { return formattest.Records(dbf.Open(strings.NewReader(file), nil)) }

func TestTables(t *testing.T) {
	zoneAndCount := []field{{"ZONA", 'C', 5}, {"N", 'N', 4}}
	two := table(0, zoneAndCount, " Norte  12", " Sur    34")
	foxPro := little.AppendUint32([]byte(" "), math.MaxUint32-4)
	foxPro = little.AppendUint64(little.AppendUint64(foxPro, math.Float64bits(2.5)), 12345)
	for _, c := range []struct{ name, file, want string }{
		{"plain", two, `ZONA;N / "Norte";12 / "Sur";34`},
		{"deleted rows", table(0, zoneAndCount, "*Este    1", " Sur    34", "*Oeste   2"), `ZONA;N / "Sur";34`},
		{"a memo", table(0, []field{{"M", 'M', 3}, {"N", 'N', 2}}, " 00712"), "N / 12"},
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

// The two bytes tell the code pages apart.
func TestTheLanguageDriverNamesTheCodePage(t *testing.T) {
	file := func(driver byte) string { return table(driver, []field{{"T", 'C', 2}}, " \x84\x9B") }
	for want, drivers := range map[string][]byte{
		"ä¢": {0x01, 0x15, 0x1B},       // 437
		"äø": {0x02, 0x14, 0x16, 0x37}, // 850
		"ã¢": {0x24},                   // 860
		"„›": {0x00, 0x03, 0x57},       // Windows-1252
	} {
		for _, driver := range drivers {
			formattest.Check(t, want, read(file(driver)), `T / "`+want+`"`)
		}
	}
	overruled := formattest.Records(dbf.Open(strings.NewReader(file(0x01)), charmap.CodePage860))
	formattest.Check(t, "encoding=", overruled, `T / "ã¢"`)
}

func TestATableIsKnownByItsVersionDateAndFirstField(t *testing.T) {
	file := table(0, []field{{"N", 'N', 1}}, " 1")
	if !dbf.Starts([]byte(file)) || dbf.Starts([]byte(file[:43])) {
		t.Error("a table is not known, or less than its first field is taken for one")
	}
	for offset, wrong := range map[int]byte{0: 'e', 2: 13, 3: 32, 42: 'A', 43: 'n'} {
		changed := []byte(file)
		changed[offset] = wrong
		if dbf.Starts(changed) {
			t.Errorf("it is a table with %q at byte %d", wrong, offset)
		}
	}
}
