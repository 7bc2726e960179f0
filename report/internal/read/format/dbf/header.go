package dbf

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

const versions = "\x02\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8B\x8C\x8E\xB3\xCB\xE5\xF5\xFB"

// Places in the part of the header that every version has.
const (
	rowsAt, headerLengthAt, rowLengthAt = 4, 8, 10
	encryptionAt, driverAt              = 15, 29
	commonSize                          = 32
)

// A layout says where a header describes its fields. In a description, the kind follows the name.
type layout struct{ first, size, nameSize, widthAt int }

var (
	usual  = layout{first: commonSize, size: 32, nameSize: 11, widthAt: 16}
	level7 = layout{first: 68, size: 48, nameSize: 32, widthAt: 33}
)

// layoutOf tells dBase 7, which has the name of its language driver where others have their first field.
func layoutOf(header []byte) layout {
	hasVersion := header[0] == 0x04 || header[0] == 0x8C
	if hasVersion && len(header) > level7.first && header[usual.first+usual.nameSize] == 0 {
		return level7
	}
	return usual
}

// MayStart tells the start of a binary file that has one of the format's versions.
func MayStart(head []byte) bool {
	const shortest = 44
	return len(head) >= shortest && strings.IndexByte(versions, head[0]) >= 0 && slices.Contains(head[:shortest], 0)
}

// Starts tells whether a file starts as a table does. The format has no signature.
func Starts(head []byte) bool {
	if !MayStart(head) {
		return false
	}
	l := layoutOf(head)
	month, day, firstKindAt := head[2], head[3], l.first+l.nameSize
	if month > 12 || day > 31 || len(head) <= firstKindAt {
		return false
	}
	kind := head[firstKindAt]
	return kind >= '@' && kind <= 'Z' || kind == '+'
}

// refusal names the tables that are not read.
func refusal(common []byte) error {
	const firstKindOfII = 19
	switch {
	case common[0] == 0x02 && strings.IndexByte("CNL", common[firstKindOfII]) >= 0:
		return diag.Faultf("it is a table of dBase II, which is not read").WithHint("export its table as CSV")
	case common[encryptionAt] == 1:
		return diag.Faultf("it is encrypted").WithHint("export its table as CSV")
	}
	return nil
}

// drivers are the language drivers that mean each code page. The rest mean Windows-1252, or nothing.
var drivers = map[int][]byte{
	437: {0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B},
	850: {0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37},
	852: {0x1F, 0x22, 0x23, 0x40, 0x64, 0x87},
	620: {0x69}, 737: {0x6A, 0x86}, 857: {0x6B, 0x88}, 860: {0x24}, 861: {0x67}, 863: {0x1C, 0x6C},
	865: {0x08, 0x17, 0x66}, 866: {0x26, 0x65}, 874: {0x50, 0x7C}, 895: {0x68},
	932: {0x13, 0x7B}, 936: {0x4D, 0x7A}, 949: {0x4E, 0x79}, 950: {0x4F, 0x78},
	1250: {0xC8}, 1251: {0xC9}, 1253: {0xCB}, 1254: {0xCA}, 1255: {0x7D}, 1256: {0x7E}, 1257: {0xCC},
	10000: {0x04}, 10006: {0x98}, 10007: {0x96}, 10029: {0x97},
}

// declaredCodePage gives its number, or nothing.
func declaredCodePage(header []byte) string {
	if layoutOf(header) == level7 {
		number := string(header[commonSize+2:][:3]) // as in DB850ES0, where Windows's is DBWINES0
		if strings.Trim(number, "0123456789") == "" {
			return number
		}
	}
	for number, ids := range drivers {
		if slices.Contains(ids, header[driverAt]) {
			return strconv.Itoa(number)
		}
	}
	return ""
}

// noBit stands for a flag that a field does not have.
const noBit = -1

// A slot is a field's place in a row.
type slot struct {
	name       []byte
	kind       byte
	start, end int
	// Visual FoxPro has a hidden field of flags, whose bits tell a text shorter than its field, and a null.
	shortBit, nullBit int
}

// slotsOf lays out a row. Clipper and FoxPro keep the high byte of a text's width in the place of its decimals,
// where others leave rubbish, so that byte counts if the row has room for it.
func slotsOf(header []byte) []slot {
	wide := layOut(header, true)
	if fits(wide, header) {
		return wide
	}
	return layOut(header, false)
}

func fits(slots []slot, header []byte) bool {
	return slots != nil && slots[len(slots)-1].end <= int(binary.LittleEndian.Uint16(header[rowLengthAt:]))
}

func layOut(header []byte, hasWideTexts bool) (slots []slot) {
	const terminator, flagsAt, mayBeNull = 0x0D, 18, 2
	l := layoutOf(header)
	start, bit := 1, 0 // a row starts with the mark of its deletion
	for description := range slices.Chunk(header[l.first:], l.size) {
		if len(description) < l.size || description[0] == terminator || description[0] == 0 {
			break
		}
		name, _, _ := bytes.Cut(description[:l.nameSize], []byte{0})
		s := slot{name: bytes.TrimSpace(name), kind: description[l.nameSize], start: start, shortBit: noBit, nullBit: noBit}
		s.end = start + int(description[l.widthAt])
		if s.kind == 'C' && hasWideTexts {
			s.end += int(description[l.widthAt+1]) << 8
		}
		if s.kind == 'V' || s.kind == 'Q' {
			s.shortBit, bit = bit, bit+1
		}
		if description[flagsAt]&mayBeNull != 0 {
			s.nullBit, bit = bit, bit+1
		}
		slots, start = append(slots, s), s.end
	}
	return slots
}
