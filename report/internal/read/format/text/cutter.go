package text

import (
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/read/grid"
)

// A cutter makes a grid of the lines of a text.
type cutter struct {
	text, separator string
	within          grid.Range
	at              func(offset int) diag.Pos
}

// A stretch is whole lines, with the most rows and cells that they can have.
type stretch struct{ start, end, rows, cells int }

const stretchBytes = 256 << 10

func (c cutter) stretches(start int) (all []stretch, whole stretch) {
	whole = stretch{start: start, end: len(c.text)}
	for start < len(c.text) {
		end := min(start+stretchBytes, len(c.text))
		end += lineLength(c.text[end:])
		lines := strings.Count(c.text[start:end-1], "\n") + 1
		cells := lines + strings.Count(c.text[start:end], c.separator[:1])/len(c.separator)
		all = append(all, stretch{start, end, lines, cells})
		start = end
		whole.rows, whole.cells = whole.rows+lines, whole.cells+cells
	}
	return all, whole
}

func (c cutter) hasPlainRows() bool {
	return len(c.separator) == 1 && !IsAligned(c.separator) && c.within.HasAllColumns()
}

// cut works on all cores if there are no quotes, within which a row could go on past its line.
func (c cutter) cut(start int) *grid.Grid {
	const mostReserved = 1 << 23
	stretches, whole := c.stretches(start)
	g := grid.OfText(c.text, min(whole.rows, mostReserved), min(whole.cells, mostReserved))
	if !c.hasPlainRows() || whole.cells > mostReserved || strings.Contains(c.text[start:], `"`) {
		c.fill(g, whole)
		return g
	}
	parts, rows, cells := make([]*grid.Grid, len(stretches)), 0, 0
	for i, s := range stretches {
		parts[i] = g.Window(rows, rows+s.rows, cells, cells+s.cells)
		rows, cells = rows+s.rows, cells+s.cells
	}
	parallel.For(len(parts), func(i int) { c.fill(parts[i], stretches[i]) })
	for _, part := range parts {
		g.Join(part)
	}
	return g
}

func (c cutter) fill(g *grid.Grid, s stretch) {
	var cells []string
	mayBePlain := c.hasPlainRows()
	for start, length := s.start, 0; start < s.end; start += length {
		if mayBePlain {
			length = g.AddPlain(start, c.separator[0])
		}
		if mayBePlain && length > 0 {
			continue
		}
		var isBroken bool
		cells, length, isBroken = Row(cells[:0], c.text[start:], c.separator)
		row := g.Rows()
		g.Add(c.within.Cut(cells), start)
		if isBroken && g.Rows() > row {
			g.Faults[row] = BrokenQuote(c.at(start))
		}
	}
}
