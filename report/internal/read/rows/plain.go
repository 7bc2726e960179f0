package rows

import (
	"encoding/binary"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/read/format/text"
)

// A splitter cuts the lines that nearly all large files have: each a person with all its cells, parted by one byte,
// with no quotes but a pair around a cell. It finds every cell's end first, and then codes one column at a time.
type splitter struct {
	isEnd [256]uint8
	ends  []int32 // of the cell before the first, and then of each
}

var spareSplitters = sync.Pool{New: func() any { return new(splitter) }}

func (t *textFile) hasPlainRows() bool {
	return t.fixed == nil && len(t.separator) == 1 && !text.IsAligned(t.separator)
}

func (t *textFile) newSplitter() *splitter {
	s := spareSplitters.Get().(*splitter)
	s.isEnd = [256]uint8{'\n': 1}
	if t.hasPlainRows() {
		s.isEnd[t.separator[0]] = 1
	}
	return s
}

func (s *splitter) split(lines string, offset int) []int32 {
	if len(s.ends) < len(lines)+2 {
		s.ends = make([]int32, 2*len(lines)+2)
	}
	ends, isEnd, count := s.ends, &s.isEnd, 1
	ends[0] = int32(offset - 1)
	for i := range len(lines) { // with no branch, which the processor could not foresee
		ends[count] = int32(offset + i)
		count += int(isEnd[lines[i]])
	}
	return ends[:count]
}

// cutPlain takes some whole lines, if they are all of that kind.
func (c *chunk) cutPlain(s *splitter, start, end int) bool {
	if !c.hasPlainRows() {
		return false
	}
	lines, width := c.text[start:end], len(c.fields)
	ends, rows := s.split(lines, start), strings.Count(lines, "\n")
	quotes := strings.Count(lines, `"`)
	if len(ends) != rows*width+1 || !c.areAllPersons(ends) || quotes > 0 && quotes != 2*c.countQuoted(ends) {
		return false
	}
	for _, coder := range c.coders {
		c.code(coder, ends[coder.column:], width)
	}
	c.count(rows)
	c.line += rows
	return true
}

func (c *chunk) areAllPersons(ends []int32) bool {
	width := len(c.fields)
	for ; len(ends) > 1; ends = ends[width:] {
		if c.text[ends[width]] != '\n' {
			return false
		}
		first := c.text[ends[0]+1:]
		mayBeBlank := ends[1] == ends[0]+1 || first[0] == '\r' || first[0] == '"' && first[1] == '"'
		if !mayBeBlank && (width == 1 || !c.mayBeHead(c.text[ends[1]+1:ends[2]])) {
			continue
		}
		cells, _, _ := text.Row(nil, first, c.separator)
		row, _ := c.person(cells)
		if row == nil {
			return false
		}
	}
	return true
}

// mayBeHead looks at the second cell of a row.
func (t *textFile) mayBeHead(second string) bool {
	name := t.head[1]
	if len(second) < len(name) {
		return false
	}
	return strings.HasPrefix(strings.TrimPrefix(second, `"`), name)
}

// countQuoted counts the cells that start and end with a quote.
func (c *chunk) countQuoted(ends []int32) (count int) {
	for i, before := range ends[:len(ends)-1] {
		if c.text[before+1] != '"' {
			continue
		}
		cell := strings.TrimSuffix(c.text[before+1:ends[i+1]], "\r")
		if len(cell) > 1 && cell[len(cell)-1] == '"' {
			count++
		}
	}
	return count
}

// code takes the cell after the first of some ends, and the same one of each further row.
func (c *chunk) code(coder *coder, ends []int32, width int) {
	for i := 0; i+1 < len(ends); i += width {
		start, end := int(ends[i])+1, int(ends[i+1])
		if end-start > longestShort {
			cell := c.text[start:end]
			coder.add(keyOfText(cell), entry{text: cell}, cell[0] == '"')
			continue
		}
		word := binary.LittleEndian.Uint64(c.room[start : start+8])
		key := shortKey(word, end-start)
		slot := coder.slotOf(key)
		code := coder.found[slot]
		isQuoted := byte(word) == '"'
		if coder.keys[slot] == 0 || isQuoted && !coder.isQuoted[code] {
			code = coder.enter(key, entry{text: c.text[start:end]}, isQuoted)
		}
		coder.codes = append(coder.codes, code)
	}
}
