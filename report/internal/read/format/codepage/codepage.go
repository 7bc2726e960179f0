// Package codepage finds the encoding that a file declares, by Windows's number for it or by its name.
package codepage

import (
	"strconv"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// ofDOS are those that have no name on the web.
var ofDOS = map[int]encoding.Encoding{
	437: charmap.CodePage437, 850: charmap.CodePage850, 852: charmap.CodePage852, 855: charmap.CodePage855,
	858: charmap.CodePage858, 860: charmap.CodePage860, 862: charmap.CodePage862, 863: charmap.CodePage863,
	865: charmap.CodePage865, 866: charmap.CodePage866,
}

var names = map[int]string{
	367: "ascii", 819: "latin1", 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 9066: "windows-874",
	10000: "macintosh", 10007: "x-mac-cyrillic", 20127: "ascii", 20866: "koi8-r", 51949: "euc-kr", 65001: "utf-8",
}

// Numbered gives nil for a code page that is not known.
func Numbered(number int) encoding.Encoding {
	const beforeISO8859 = 28590
	name := "windows-" + strconv.Itoa(number)
	switch {
	case ofDOS[number] != nil:
		return ofDOS[number]
	case names[number] != "":
		name = names[number]
	case number > beforeISO8859:
		name = "iso-8859-" + strconv.Itoa(number-beforeISO8859)
	}
	found, _ := htmlindex.Get(name) // nil if there is none
	return found
}

// Named takes a name of the web's, or one that ends in a number, as IBM850 does. It gives nil for any other.
func Named(name string) encoding.Encoding {
	found, err := htmlindex.Get(name)
	if err == nil {
		return found
	}
	prefix := strings.TrimRight(name, "0123456789")
	number, _ := strconv.Atoi(name[len(prefix):]) // no code page is numbered 0
	return Numbered(number)
}
