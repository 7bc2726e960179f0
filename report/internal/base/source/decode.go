package source

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/report/internal/base/diag"
)

// encodings is keyed by name without hyphens; nil is UTF-8.
var encodings = map[string]encoding.Encoding{
	"utf8": nil, "utf8sig": nil, "ascii": nil,
	"utf16":       unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"utf16le":     unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"utf16be":     unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	"utf32le":     utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	"utf32be":     utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	"windows1252": charmap.Windows1252, "cp1252": charmap.Windows1252, "ansi": charmap.Windows1252,
	"latin1": charmap.Windows1252, "iso88591": charmap.Windows1252, "iso885915": charmap.ISO8859_15,
	"cp850": charmap.CodePage850, "cp437": charmap.CodePage437,
	"macroman": charmap.Macintosh, "macintosh": charmap.Macintosh,
}

// Encoding gives the encoding of that name. It is nil for UTF-8, and for no name.
func Encoding(name string) (encoding.Encoding, error) {
	chosen, ok := encodings[strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))]
	if !ok && name != "" {
		return nil, diag.Faultf("unknown encoding %q", name).
			Hinted(diag.Suggest(name, slices.Sorted(maps.Keys(encodings))))
	}
	return chosen, nil
}

// Decode sets the file's text: UTF-8 without a byte-order mark, composed, with \n line ends.
// The text may share the data's memory, so the caller must never change them.
func Decode(file *diag.File, data []byte, name string) error {
	detected := name == ""
	if detected {
		name = Detect(data)
	}
	chosen, err := Encoding(name)
	if err != nil {
		return err
	}
	if chosen != nil {
		data, err = chosen.NewDecoder().Bytes(data)
		if err != nil {
			return diag.Errorf(file.At(0), "the file is not valid %s", name)
		}
	}
	text := unsafe.String(unsafe.SliceData(data), len(data))
	text = strings.TrimRight(strings.TrimLeft(text, "\uFEFF"), "\x1a") // Ctrl-Z ended DOS files
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	file.Text = text
	if !isLatin(bytes.TrimPrefix(data, []byte("\uFEFF"))) {
		file.Text = norm.NFC.String(text)
	}
	i := strings.IndexByte(file.Text, 0)
	if i >= 0 {
		return diag.Errorf(file.Cell(1, 1), "this is not a text file").WithHint("save it as plain text in UTF-8")
	}
	if !utf8.ValidString(file.Text) {
		return diag.Errorf(file.At(firstInvalid(file.Text)), "this byte is not UTF-8, which the file otherwise is or was said to be").
			WithHint("retype the character and save the file as UTF-8")
	}
	if detected && name == "cp1252" {
		return checkWindows1252(file)
	}
	return nil
}

// isLatin tells UTF-8 that has no character from U+0300 on. Combining marks start there, so such a text needs no
// composing, which is slow. ASCII is passed over eight bytes at a time.
func isLatin(data []byte) bool {
	const highBits, firstMarkByte = 0x8080808080808080, 0xCC
	for len(data) > 0 {
		switch {
		case len(data) >= 8 && binary.LittleEndian.Uint64(data)&highBits == 0:
			data = data[8:]
		case data[0] >= firstMarkByte:
			return false
		default:
			data = data[1:]
		}
	}
	return true
}

// byteOrderMarks are tried in order, since that of UTF-32LE starts with that of UTF-16LE.
var byteOrderMarks = []struct{ mark, encoding string }{
	{"\xEF\xBB\xBF", "utf8"},
	{"\xFF\xFE\x00\x00", "utf32le"},
	{"\x00\x00\xFE\xFF", "utf32be"},
	{"\xFF\xFE", "utf16le"},
	{"\xFE\xFF", "utf16be"},
}

// Detect names the encoding of a text.
func Detect(data []byte) string {
	for _, known := range byteOrderMarks {
		if bytes.HasPrefix(data, []byte(known.mark)) {
			return known.encoding
		}
	}
	// In UTF-16 every other byte of a Latin text is zero: the odd ones, or the even ones.
	head := data[:min(len(data), 400)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/4 && zeros[0] == 0:
		return "utf16le"
	case zeros[0] > len(head)/4 && zeros[1] == 0:
		return "utf16be"
	case utf8.Valid(data) || mostlyUTF8(data):
		return "utf8"
	}
	return "cp1252"
}

// mostlyUTF8 tells a UTF-8 file with a stray byte, which must not be read as Windows-1252.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return i
		}
	}
	return 0
}

// checkWindows1252 refuses the signs that the accents of DOS and old Mac files turn into, when
// they stand inside a word.
func checkWindows1252(file *diag.File) error {
	isLetter := func(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
	previous := ' '
	for i, r := range file.Text {
		if isLetter(previous) && r > 0x7F && strings.ContainsRune("¤¢£¡‚‡ˆœŽ¥\uFFFD", r) {
			next, _ := utf8.DecodeRuneInString(file.Text[i+utf8.RuneLen(r):])
			if isLetter(next) {
				return diag.Errorf(file.At(i), "the file's encoding is neither UTF-8 nor Windows-1252").
					WithHint(`save it as UTF-8; for a data file, encoding="cp850" (DOS) or "mac-roman" may serve`)
			}
		}
		previous = r
	}
	return nil
}
