package codepage_test

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/codepage"
)

func TestEachNumberGivesItsOwnLetters(t *testing.T) {
	for _, c := range []struct {
		number    int
		raw, want string
	}{
		{437, "\x9B", "¢"}, {850, "\x9B\xD5", "øı"}, {852, "\x9D", "Ł"}, {855, "\x80", "ђ"}, {858, "\xD5", "€"},
		{860, "\x84", "ã"}, {862, "\x80", "א"}, {863, "\x84", "Â"}, {865, "\x9B\xAF", "ø¤"}, {866, "\x80", "А"},
		{367, "a", "a"}, {20127, "a", "a"}, {819, "\xF1", "ñ"}, {1250, "\xA3", "Ł"}, {1252, "\x80", "€"},
		{932, "\x82\xA0", "あ"}, {936, "\xD6\xD0", "中"}, {950, "\xA4\xA4", "中"}, {949, "\xB0\xA1", "가"}, {51949, "\xB0\xA1", "가"},
		{9066, "\xA1", "ก"}, {10000, "\x96", "ñ"}, {10007, "\x80", "А"}, {20866, "\xC1", "а"}, {65001, "ñ", "ñ"},
		{28591, "\xF1", "ñ"}, {28592, "\xA3", "Ł"}, {28605, "\xA4", "€"},
	} {
		page := codepage.Numbered(c.number)
		if page == nil {
			t.Errorf("the code page %d is not known", c.number)
			continue
		}
		got, err := page.NewDecoder().String(c.raw)
		if got != c.want || err != nil {
			t.Errorf("in the code page %d, %q is %q, %v; want %q", c.number, c.raw, got, err, c.want)
		}
	}
}

func TestANameMayEndInTheNumber(t *testing.T) {
	for name, number := range map[string]int{"IBM850": 850, "cp437": 437, "ISO-8859-2": 28592, "macintosh": 10000} {
		if codepage.Named(name) != codepage.Numbered(number) {
			t.Errorf("%s is not the code page %d", name, number)
		}
	}
	if codepage.Named("otro") != nil || codepage.Numbered(7) != nil {
		t.Error("an unknown code page is taken for a known one")
	}
}
