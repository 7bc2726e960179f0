package data

import (
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/grid"
	"example.com/cuadros/report/internal/read/shape"
)

// A Layout is what was understood of a file.
type Layout struct {
	File      *format.File // nil for a {data} block
	Sheets    []grid.Tab
	Sheet     string
	Fields    []record.Field
	Separator string
	Decimal   rune // zero if no figure has a mark
	Levels    []string

	encoding string // of a text
	grid     *grid.Grid
	shape    *shape.Shape
}

func (l Layout) with(g *grid.Grid, s *shape.Shape) *Layout {
	l.grid, l.shape, l.Separator, l.Levels = g, s, g.Separator, s.Levels
	return &l
}

func (l *Layout) spell(span shape.Span) string {
	width := 0
	for row := span.First; row < span.End && row < span.First+100; row++ {
		for column, text := range l.grid.Row(row) {
			if text != "" {
				width = max(width, column+1)
			}
		}
	}
	return l.grid.Spell(span.First, span.End-1, width)
}

// Ranges gives those of the head and of the data. They are empty where the format has none.
func (l *Layout) Ranges() (head, body string) {
	s := l.shape
	if l.grid.Declared != nil {
		return "", ""
	}
	if s.Head.End > s.Head.First {
		head = l.spell(s.Head)
	}
	return head, l.spell(shape.Span{First: int(s.Rows[0]), End: int(s.Rows[len(s.Rows)-1]) + 1})
}

// Blocks gives the names and ranges of the first few stacked blocks, and how many there are.
func (l *Layout) Blocks(most int) (blocks [][2]string, count int) {
	all := l.shape.Blocks
	for _, block := range all[:min(len(all), most)] {
		blocks = append(blocks, [2]string{block.Name, l.spell(block.Span)})
	}
	return blocks, len(all)
}
