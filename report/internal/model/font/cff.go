package font

import "example.com/cuadros/report/internal/model/vector"

// postScript has the outlines of an OpenType font in the Compact Font Format (Adobe's technical note 5176). They
// are read here because package sfnt lacks the operators flex and flex1, which most such fonts use.
type postScript struct {
	glyphs, global [][]byte
	locals         [][][]byte // for each dictionary of the font
	selector       subtable   // says which dictionary each glyph has, if there are several
}

// Keys of the dictionaries.
const (
	keyCharStrings  = 17
	keyPrivate      = 18
	keySubroutines  = 19
	keyDictionaries = 1236
	keySelector     = 1237
)

func parsePostScript(cff subtable) *postScript {
	_, rest := readIndex(cff.from(cff.number(2) >> 8)) // of names
	tops, rest := readIndex(rest)
	_, rest = readIndex(rest) // of strings
	if len(tops) == 0 {
		return &postScript{}
	}
	p, top := &postScript{}, readDictionary(tops[0])
	p.global, _ = readIndex(rest)
	p.glyphs, _ = readIndex(cff.from(top[keyCharStrings][1]))
	dictionaries := tops[:1]
	if top[keyDictionaries][1] > 0 {
		dictionaries, _ = readIndex(cff.from(top[keyDictionaries][1]))
		p.selector = cff.from(top[keySelector][1])
	}
	for _, dictionary := range dictionaries[:min(len(dictionaries), 256)] {
		place := readDictionary(dictionary)[keyPrivate]
		private := cff.from(place[1])
		var local [][]byte
		offset := readDictionary(private[:min(place[0], len(private))])[keySubroutines][1]
		if offset > 0 {
			local, _ = readIndex(private.from(offset))
		}
		p.locals = append(p.locals, local)
	}
	return p
}

func readIndex(data subtable) (items [][]byte, rest subtable) {
	count, size := data.number(0), data.number(1)&0xFF
	body := data.from(3 + (count+1)*size)
	if count == 0 || size > 4 || len(body) == 0 {
		return nil, data.from(2)
	}
	offset := func(i int) (value int) {
		for _, b := range data[3+i*size : 3+(i+1)*size] {
			value = value<<8 | int(b)
		}
		return min(max(value-1, 0), len(body))
	}
	items = make([][]byte, 0, count)
	for i := range count {
		items = append(items, body[offset(i):max(offset(i), offset(i+1))])
	}
	return items, body[offset(count):]
}

// readDictionary gives the last two operands of each key, as sizes or offsets.
func readDictionary(data subtable) map[int][2]int {
	const escape, longInteger, fraction = 12, 29, 30
	entries := map[int][2]int{}
	var operands [2]int
	for len(data) > 0 {
		value, length := 0.0, 1
		first := data[0]
		switch {
		case first <= 21:
			key := int(first)
			if first == escape {
				key, length = 1200+data.number(0)&0xFF, 2
			}
			entries[key] = operands
		case first == longInteger:
			value, length = float64(data.number(1)<<16|data.number(3)), 5
		case first == fraction:
			for length < len(data) && data[length]&0x0F != 0x0F {
				length++
			}
			length++
		default:
			value, length = operand(data)
		}
		operands, data = [2]int{operands[1], int(max(value, 0))}, data.from(length)
	}
	return entries
}

// operand reads a number as dictionaries and outlines both write it.
func operand(data subtable) (value float64, length int) {
	first, second := int(data[0]), data.number(0)&0xFF
	switch {
	case first == 28:
		return float64(int16(data.number(1))), 3
	case first == 255:
		return float64(int16(data.number(1))) + float64(data.number(3))/65536, 5
	case first >= 251:
		return float64(-(first-251)*256 - second - 108), 2
	case first >= 247:
		return float64((first-247)*256 + second + 108), 2
	}
	return float64(first - 139), 1
}

func (p *postScript) dictionaryOf(glyph int) int {
	if len(p.selector) == 0 {
		return 0
	}
	if p.selector[0] == 0 {
		return p.selector.number(glyph) & 0xFF
	}
	dictionary := 0
	for i := 0; i < p.selector.number(1) && p.selector.number(3+3*i) <= glyph; i++ {
		dictionary = p.selector.number(4+3*i) & 0xFF
	}
	return dictionary
}

// shape gives a glyph's outline in the font's units, with y growing downwards.
func (p *postScript) shape(glyph int) (segments []vector.Segment, ok bool) {
	dictionary := p.dictionaryOf(glyph)
	if glyph >= len(p.glyphs) || dictionary >= len(p.locals) {
		return nil, false
	}
	t := &tracer{global: p.global, local: p.locals[dictionary]}
	t.run(p.glyphs[glyph], 0)
	return t.segments, !t.failed
}
