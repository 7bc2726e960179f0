package source

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// EncodeLike undoes [Decode]: it gives a text the encoding, the byte-order mark and the usual line ends of a file.
// If that encoding lacks one of its characters, it gives UTF-8 and says so.
func EncodeLike(old []byte, text string) (data []byte, isKept bool) {
	name := Detect(old)
	chosen := map[string]encoding.Encoding{
		"utf8":    encoding.Nop,
		"cp1252":  encodings["cp1252"],
		"utf16le": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"utf16be": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"utf32le": utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"utf32be": utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	}[name]
	before, _ := chosen.NewDecoder().Bytes(old) // what cannot be decoded is replaced
	feeds, returns := bytes.Count(before, []byte("\n")), bytes.Count(before, []byte("\r"))
	switch {
	case feeds == 0 && returns > 0:
		text = strings.ReplaceAll(text, "\n", "\r")
	case 2*returns > feeds:
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	if bytes.HasPrefix(before, []byte("\uFEFF")) {
		text = "\uFEFF" + text
	}
	data, err := chosen.NewEncoder().Bytes([]byte(text))
	if err != nil {
		return []byte(text), false
	}
	return data, true
}
