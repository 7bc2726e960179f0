package source

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
)

func TestAnAccentIsComposedWhereverItFalls(t *testing.T) {
	for before := range 20 {
		for _, mark := range []string{"", "\uFEFF"} {
			start, file := strings.Repeat("a", before), &diag.File{}
			err := Decode(file, []byte(mark+start+"u\u0301 y un año más"), "")
			if err != nil || file.Text != start+"ú y un año más" {
				t.Errorf("after %d letters: %+q, %v", before, file.Text, err)
			}
		}
	}
}

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	for _, c := range []struct{ name, data, encoding string }{
		{"UTF-8", "año\n", ""},
		{"with a mark", "\uFEFFaño\r\n", ""},
		{"old Mac line ends", "año\r", ""},
		{"line ends converted twice", "año\r\r\n", ""},
		{"ended by Ctrl-Z", "año\n\x1a", ""},
		{"Windows-1252", "a\xf1o\n", ""},
		{"UTF-16LE", "\xff\xfea\x00\xf1\x00o\x00\n\x00", ""},
		{"UTF-16BE", "\xfe\xff\x00a\x00\xf1\x00o\x00\n", ""},
		{"UTF-16LE with no mark", "a\x00\xf1\x00o\x00\n\x00", ""},
		{"UTF-16BE with no mark", "\x00a\x00\xf1\x00o\x00\n", ""},
		{"UTF-32LE", "\xff\xfe\x00\x00a\x00\x00\x00\xf1\x00\x00\x00o\x00\x00\x00\n\x00\x00\x00", ""},
		{"UTF-32BE", "\x00\x00\xfe\xff\x00\x00\x00a\x00\x00\x00\xf1\x00\x00\x00o\x00\x00\x00\n", ""},
		{"named UTF-16", "a\x00\xf1\x00o\x00\n\x00", "UTF-16"},
		{"named UTF-8", "\uFEFFaño\n", "utf_8_sig"},
	} {
		file := &diag.File{}
		err := Decode(file, []byte(c.data), c.encoding)
		if err != nil || file.Text != "año\n" {
			t.Errorf("%s: %+q, %v", c.name, file.Text, err)
		}
	}
}

func TestEachNameIsItsOwnEncoding(t *testing.T) {
	// The bytes 80, A4 and E0 in each code page's published table.
	for names, want := range map[string]string{
		"Windows-1252 cp1252 ANSI latin1 ISO-8859-1": "€¤à",
		"ISO-8859-15":         "€à",
		"cp850":               "ÇñÓ",
		"cp437":               "Çñα",
		"mac-roman macintosh": "Ä§‡",
	} {
		for name := range strings.FieldsSeq(names) {
			file := &diag.File{}
			err := Decode(file, []byte("\x80\xa4\xe0"), name)
			if err != nil || !strings.HasSuffix(file.Text, want) {
				t.Errorf("%s: %q, %v", name, file.Text, err)
			}
		}
	}
}

func TestWhatCannotBeReadRightIsRefusedAtItsPlace(t *testing.T) {
	for _, c := range []struct{ data, encoding, want string }{
		{"a\x00\x00b", "", "a:1:1: this is not a text file"},
		{"año \uFFFD\nni\xf1o", "", "a:2:3: this byte is not UTF-8"},
		{"a\xf1o", "utf-8", "a:1:2: this byte is not UTF-8"},
		{"Nari\xa4o", "", "a:1:5: the file's encoding is neither"},
		{"Bogot\x87N", "", "a:1:6: the file's encoding is neither"},
		{"a", "cp805", `did you mean "cp850"?`},
	} {
		fails(t, Decode(&diag.File{Name: "a"}, []byte(c.data), c.encoding), c.want)
	}
	must(t, Decode(&diag.File{}, []byte("US\xa3 5, \xa1Hola!"), ""))
}

func TestEncodeLikeKeepsTheEncodingMarkAndLineEnds(t *testing.T) {
	for name, c := range map[string]struct{ old, text, want string }{
		"a new file":   {"", "ñ\n", "ñ\n"},
		"Windows":      {"a\xf1o\r\n", "é\n", "\xe9\r\n"},
		"with a mark":  {"\uFEFFa\n", "b\n", "\uFEFFb\n"},
		"UTF-16LE":     {"\xff\xfea\x00\r\x00\n\x00", "β\n", "\xff\xfe\xb2\x03\r\x00\n\x00"},
		"UTF-16BE":     {"\xfe\xff\x00a", "β", "\xfe\xff\x03\xb2"},
		"UTF-32LE":     {"\xff\xfe\x00\x00", "β", "\xff\xfe\x00\x00\xb2\x03\x00\x00"},
		"UTF-32BE":     {"\x00\x00\xfe\xff", "β", "\x00\x00\xfe\xff\x00\x00\x03\xb2"},
		"old Mac":      {"a\r", "b\n", "b\r"},
		"mostly LF":    {"a\r\nb\nc\n", "b\n", "b\n"},
		"mostly CRLF":  {"a\r\nb\r\nc\n", "b\n", "b\r\n"},
		"now in UTF-8": {"a\xf1o\r\n", "ñβ\n", "ñβ\r\n"},
	} {
		got, isKept := EncodeLike([]byte(c.old), c.text)
		if string(got) != c.want || isKept == (name == "now in UTF-8") {
			t.Errorf("%s: got %q and %v, want %q", name, got, isKept, c.want)
		}
	}
}
