package grid

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// OfText starts a grid whose cells will be cut from a text under 2 GiB, with room for so many rows and cells.
func OfText(text string, rows, cells int) *Grid {
	return &Grid{
		Faults:  map[int]error{},
		text:    text,
		cells:   make([]span, 0, cells),
		ends:    make([]int32, 0, rows),
		origins: make([]int32, 0, rows),
	}
}

// Window gives an empty grid in part of the room that this one has, to be filled beside others and joined in order.
// It must not outgrow that part.
func (g *Grid) Window(firstRow, endRow, firstCell, endCell int) *Grid {
	return &Grid{
		text:    g.text,
		cells:   g.cells[firstCell:firstCell:endCell],
		ends:    g.ends[firstRow:firstRow:endRow],
		origins: g.origins[firstRow:firstRow:endRow],
	}
}

// Join appends the rows of a window.
func (g *Grid) Join(window *Grid) {
	for i := range window.ends {
		window.ends[i] += int32(len(g.cells))
	}
	for i := 0; window.apart != nil && i < len(window.cells); i++ {
		if window.cells[i].end < 0 {
			window.cells[i].start += int32(len(g.apart))
		}
	}
	g.cells, g.apart = append(g.cells, window.cells...), append(g.apart, window.apart...)
	g.ends, g.origins = append(g.ends, window.ends...), append(g.origins, window.origins...)
}

// Add appends a row, unless it is blank or a rule of hyphens.
func (g *Grid) Add(cells []string, origin int) {
	const mostBetween = 8 // bytes of quotes, separator and spaces
	first, from := len(g.cells), min(origin, len(g.text))
	for _, cell := range cells {
		cell = Clean(cell)
		near := g.text[from:min(from+mostBetween+len(cell), len(g.text))]
		skipped := strings.Index(near, cell)
		if skipped < 0 {
			g.cells = append(g.cells, g.keepApart(cell))
			continue
		}
		start := from + skipped
		from = start + len(cell)
		g.cells = append(g.cells, span{int32(start), int32(from)})
	}
	g.endRow(first, origin)
}

// AddPlain is a quick Add for the line of the grid's text that starts at origin, if it has no quotes and
// its cells are clean, as in most files. It gives the line's length, or 0 if it added nothing.
func (g *Grid) AddPlain(origin int, separator byte) (length int) {
	text, cells, start := g.text, g.cells, origin
	for end := origin; end < len(text) && text[end] != '"'; end++ {
		if text[end] != separator && text[end] != '\n' {
			continue
		}
		if !isClean(text[start:end]) {
			break
		}
		cells, start = append(cells, span{int32(start), int32(end)}), end+1
		if text[end] == '\n' {
			first := len(g.cells)
			g.cells = cells
			g.endRow(first, origin)
			return start - origin
		}
	}
	return 0
}

func (g *Grid) keepApart(cell string) span {
	g.apart = append(g.apart, cell)
	return span{int32(len(g.apart) - 1), -1}
}

// endRow makes a row of the last cells, from first on, or drops them if they are all blank.
func (g *Grid) endRow(first, origin int) {
	for _, cell := range g.cells[first:] {
		if !isBlank(g.textOf(cell)) {
			g.ends, g.origins = append(g.ends, int32(len(g.cells))), append(g.origins, int32(origin))
			return
		}
	}
	g.cells = g.cells[:first]
}

// isBlank tells an empty cell, or part of a rule. It is asked of every row, where strings.Trim is slow.
func isBlank(cell string) bool {
	if len(cell) < 3 {
		return cell == ""
	}
	for _, c := range []byte(cell) {
		switch c {
		case '-', '=', ':', '+', '_', ' ':
		default:
			return false
		}
	}
	return true
}

// isClean tells at a glance most of the cells that Clean leaves as they are.
func isClean(cell string) bool {
	if cell == "" {
		return true
	}
	first, last := cell[0], cell[len(cell)-1]
	isVisible := func(c byte) bool { return c > ' ' && c < utf8.RuneSelf }
	return isVisible(first) && isVisible(last) && first != '='
}

// Clean trims a cell, and unwraps the ="1-4" and =CONCATENAR(0,1) with which programs keep Excel from making
// a date or dropping a zero.
func Clean(cell string) string {
	if isClean(cell) {
		return cell
	}
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' })
	inner, isWrapped := strings.CutPrefix(cell, `="`)
	if isWrapped {
		return strings.TrimSuffix(inner, `"`)
	}
	inner, isWrapped = strings.CutPrefix(cell, "=CONCATENAR(")
	if isWrapped {
		return strings.NewReplacer(",", "", ";", "", " ", "", ")", "").Replace(inner)
	}
	return cell
}
