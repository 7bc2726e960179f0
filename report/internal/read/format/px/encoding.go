package px

import (
	"strings"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/format/codepage"
)

var declaration = lazy.Regexp(`(?i)CODEPAGE ?= ?"([^"]*)"`)

// AsDeclared turns a file that is not UTF-8 into that, if it declares a code page that is known.
func AsDeclared(raw []byte) []byte {
	const near = 4096
	match := declaration().FindSubmatch(raw[:min(len(raw), near)])
	if match == nil || utf8.Valid(raw) {
		return raw
	}
	name := strings.ToLower(string(match[1]))
	declared := codepage.Named(name)
	// ISO-8859-15 has the letters of Windows-1252 but for a few, and lacks the quotes and dashes that such files do hold.
	if declared == nil || name == "iso-8859-15" || strings.HasPrefix(name, "utf") {
		return raw
	}
	decoded, _ := declared.NewDecoder().Bytes(raw) // a code page has a character for every byte
	return decoded
}
