package dbf_test

import (
	"fmt"
	"testing"

	"example.com/cuadros/report/internal/read/format/dbf"
	"example.com/cuadros/report/internal/read/format/formattest"
)

func TestTheDriversOfOtherLanguages(t *testing.T) {
	for _, c := range []struct{ drivers, raw, want string }{
		{"\x09\x0B\x0D\x0F\x11\x19", "\x84\x9B", "ä¢"}, // 437
		{"\x0E\x10\x1A\x1D", "\x9B\xD5", "øı"},         // 850
		{"\x1F\x22\x23\x40\x64\x87", "\x9D", "Ł"},      // 852
		{"\x1C\x6C", "\x84", "Â"},                      // 863
		{"\x08\x17\x66", "\x9B\xAF", "ø¤"},             // 865
		{"\x50\x7C", "\xA1", "ก"},                      // 874
		{"\x13\x7B", "\x82\xA0", "あ"},                  // 932
		{"\x4D\x7A", "\xD6\xD0", "中"},                  // 936
		{"\x4E\x79", "\xB0\xA1", "가"},                  // 949
		{"\x4F\x78", "\xA4\xA4", "中"},                  // 950
		{"\xC8", "\xA3", "Ł"},                          // 1250
		{"\xC9", "\xE0", "а"},                          // 1251
		{"\xCB", "\xE1", "α"},                          // 1253
		{"\xCA", "\xF0", "ğ"},                          // 1254
		{"\xCC", "\xE0", "ą"},                          // 1257
		{"\x04", "\x96", "ñ"},                          // Macintosh
	} {
		for _, driver := range []byte(c.drivers) {
			file := table(driver, []field{{"T", 'C', len(c.raw)}}, " "+c.raw)
			formattest.Check(t, fmt.Sprintf("driver %#x", driver), read(file), `T / "`+c.want+`"`)
		}
	}
}

func TestEachVersionIsKnown(t *testing.T) {
	file := table(0, []field{{"N", 'N', 1}}, " 1")
	for _, version := range []byte("\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8B\x8E\xB3\xCB\xE5\xF5\xFB") {
		if !dbf.Starts([]byte(changed(file, 0, version))) {
			t.Errorf("the version %#x is not known", version)
		}
	}
}
