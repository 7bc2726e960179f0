package xls

import (
	"cmp"
	"unicode/utf16"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"example.com/cuadros/report/internal/read/cell"
)

// A record is read from its start on, into the records that continue it. Past its end it gives zeros.
type record struct {
	data     []byte
	more     [][]byte
	isShort  bool
	raised   []bool // of the workbook's fonts
	codePage encoding.Encoding
}

// headerSize is that of a record's kind and length.
const headerSize = 4

// nextRecord cuts a record from the start of a stream, with those that continue it.
func nextRecord(stream []byte) (kind uint16, r record, rest []byte) {
	data, rest, isWhole := cutRecord(stream)
	r.data = data
	for isWhole && len(rest) >= headerSize && little.Uint16(rest) == recordContinue {
		data, rest, isWhole = cutRecord(rest)
		r.more = append(r.more, data)
	}
	if !isWhole {
		return 0, record{isShort: true}, nil
	}
	return little.Uint16(stream), r, rest
}

func cutRecord(stream []byte) (data, rest []byte, isWhole bool) {
	if len(stream) < headerSize {
		return nil, nil, false
	}
	end := headerSize + int(little.Uint16(stream[2:]))
	if len(stream) < end {
		return nil, nil, false
	}
	return stream[headerSize:end], stream[end:], true
}

func (r *record) isDone() bool { return len(r.data) == 0 && len(r.more) == 0 }

func (r *record) uint8() int {
	for len(r.data) == 0 {
		if len(r.more) == 0 {
			r.isShort = true
			return 0
		}
		r.data, r.more = r.more[0], r.more[1:]
	}
	first := r.data[0]
	r.data = r.data[1:]
	return int(first)
}

func (r *record) uint16() int { return r.uint8() | r.uint8()<<8 }

func (r *record) uint32() int { return r.uint16() | r.uint16()<<16 }

func (r *record) uint64() uint64 { return uint64(r.uint32()) | uint64(r.uint32())<<32 }

func (r *record) skip(bytes int) {
	for ; bytes > 0 && !r.isShort; bytes-- {
		r.uint8()
	}
}

// text reads a string of so many characters. Where a record ends within it, the next one starts by
// saying again how wide they are.
func (r *record) text(length int, isOld bool) string {
	const wide, phonetic, rich = 1, 4, 8
	if isOld {
		return r.oldText(length)
	}
	if length == 0 && r.isDone() {
		return ""
	}
	flags, runs, trailer := r.uint8(), 0, 0
	if flags&rich != 0 {
		runs = r.uint16()
	}
	if flags&phonetic != 0 {
		trailer = r.uint32()
	}
	var units []uint16
	for len(units) < length && !r.isShort {
		if len(r.data) == 0 {
			flags = r.uint8()
		}
		unit := r.uint8()
		if flags&wide != 0 {
			unit |= r.uint8() << 8
		}
		units = append(units, uint16(unit))
	}
	text := r.styled(units, runs)
	r.skip(trailer)
	return text
}

// oldText reads so many bytes of the workbook's code page.
func (r *record) oldText(length int) string {
	var raw []byte
	for len(raw) < length && !r.isShort {
		raw = append(raw, byte(r.uint8()))
	}
	codePage := cmp.Or[encoding.Encoding](r.codePage, charmap.Windows1252)
	decoded, _ := codePage.NewDecoder().Bytes(raw) // it has a character for every byte
	return string(decoded)
}

// styled reads where each run of a text starts and in which font, and joins them.
func (r *record) styled(units []uint16, runs int) (text string) {
	start, isRaised := 0, false
	for ; runs > 0 && !r.isShort; runs-- {
		end, font := min(max(r.uint16(), start), len(units)), r.uint16()
		text = cell.Styled(text, string(utf16.Decode(units[start:end])), isRaised)
		start, isRaised = end, font < len(r.raised) && r.raised[font]
	}
	return cell.Styled(text, string(utf16.Decode(units[start:])), isRaised)
}

func (r *record) sharedTexts() (texts []string) {
	r.skip(4) // how often they are used
	count := r.uint32()
	for len(texts) < count && !r.isDone() {
		texts = append(texts, r.text(r.uint16(), false))
	}
	return texts
}
