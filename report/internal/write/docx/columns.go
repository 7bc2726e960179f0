package docx

import (
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
)

const (
	cellMargin    = 4.0 // points at each side
	smallestTable = 7.0
)

// A column is measured in ems.
type column struct {
	index       int
	whole, rest float64 // of its figures: up to the units digit, and after it, with any note marks
	least, best float64
	align       doc.Align
	width       float64 // once fitted, in points
}

// extents gives the widths of a text's longest word and of all of it.
func (s *styles) extents(text doc.Inlines) (word, whole float64) {
	const longestWord = 20
	plain := text.WithMarksSpelt().Plain()
	for part := range strings.SplitSeq(plain, " ") {
		word = max(word, s.widthOf(part))
	}
	return min(word, longestWord), s.widthOf(plain)
}

// restOf is the width of what follows a figure's units.
func (s *styles) restOf(cell *doc.Cell) float64 {
	marks := 0
	cell.Text.Each(func(node doc.Inline) {
		_, isMark := node.(*doc.NoteRef)
		if isMark {
			marks++
		}
	})
	figure, units := cell.Signed('−')
	return s.widthOf(figure[units:])/standInExcess + 0.3*float64(marks)
}

func (s *styles) measure(table *doc.Table) (columns []*column) {
	const wrapWidth = 13
	for i, path := range table.Columns() {
		c := &column{index: i, align: path.Leaf().Align}
		word, whole := s.extents(path.Leaf().Text)
		c.least, c.best = max(word, 1.5), min(whole, max(word, math.Sqrt(whole*4.5), 7))
		for _, row := range table.Rows {
			switch {
			case row.Kind == doc.GroupHeading:
			case row.Cells[i].Figure != "":
				cell := &row.Cells[i]
				c.whole, c.rest = max(c.whole, s.widthOf(cell.Figure[:cell.Units])), max(c.rest, s.restOf(cell))
			default:
				word, whole = s.extents(row.Cells[i].Text)
				c.least, c.best = max(c.least, word, min(whole, wrapWidth/2)), max(c.best, whole)
			}
		}
		c.least = max(c.least, c.whole+c.rest*standInExcess+0.2)
		c.best = max(c.best, c.least)
		columns = append(columns, c)
	}
	return columns
}

func leastWidth(columns []*column, size float64) (width float64) {
	for _, c := range columns {
		width += c.least*size + 2*cellMargin
	}
	return width
}

// sizeFor gives the largest type in which the columns fit, or zero.
func (s *styles) sizeFor(columns []*column, room float64) float64 {
	for size := float64(s.Tables.Size); size >= smallestTable; size = math.Ceil(size - 1) {
		if leastWidth(columns, size) <= room {
			return size
		}
	}
	return 0
}

// spread shares out the room, and gives the table's width.
func (s *styles) spread(columns []*column, size, room float64) (width float64) {
	spare, wanted := max(room-leastWidth(columns, size), 0), 0.0
	for _, c := range columns {
		wanted += (c.best - c.least) * size
	}
	share := min(spare/max(wanted, 1e-9), 1)
	spare -= share * wanted
	if !s.Tables.FullWidth && spare > 0.1*room {
		spare = min(spare, max(1.2*size*float64(len(columns)), spare-0.38*room))
	}
	squeeze := min(room/leastWidth(columns, size), 1)
	for _, c := range columns {
		c.width = ((c.least+share*(c.best-c.least))*size + 2*cellMargin + spare/float64(len(columns))) * squeeze
		width += c.width
	}
	return width
}

// panels parts columns that are too many for a page into sets that each repeat the stub.
func panels(columns []*column, stubs int, size, room float64) (sets [][]*column) {
	stubs = min(stubs, len(columns)-1)
	const mostColumns = 63 // in a table of Word's
	rest := columns[stubs:]
	for len(rest) > 0 {
		set := append(slices.Clone(columns[:stubs]), rest[0])
		rest = rest[1:]
		for len(rest) > 0 && len(set) < mostColumns {
			if leastWidth(set, size)+leastWidth(rest[:1], size) > room {
				break
			}
			set, rest = append(set, rest[0]), rest[1:]
		}
		sets = append(sets, set)
	}
	return sets
}
