package layout

import (
	"math"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
)

// Measures of tables, in ems.
const (
	leastGap    = 1.2 // between columns; twice the gap within a typewritten 100 000
	bestGap     = 2.2
	wrapWidth   = 13 // text no wider than this is not wrapped
	longestWord = 22 // one that is longer may be cut
)

// A column is measured in ems, so that one measuring serves every size of type.
type column struct {
	doc.Column
	index              int
	stub               bool
	whole, rest        float64 // of its figures: up to the units digit, and after it
	hang               float64 // how far note marks stand out after that
	textLeast, textAll float64
	head               headExtents

	x, width float64 // once fitted, in points
}

// headExtents are the widths of a head: its longest syllable, its longest word, and all of it.
type headExtents struct {
	syllable  func() float64
	word, all float64
}

func (h headExtents) least(hyphenate bool) float64 {
	if hyphenate && h.word > 5 {
		return min(h.syllable(), longestWord)
	}
	return min(h.word, longestWord)
}

// best is the width at which the head takes two or three lines.
func (h headExtents) best() float64 {
	if h.all <= 7 {
		return h.all
	}
	return max(min(h.word, longestWord), min(h.all*0.62, math.Sqrt(h.all*4.5)))
}

func (t *typesetter) headExtents(text doc.Inlines) (h headExtents) {
	h.word, h.all = t.extents(text, look{size: 1}, false)
	h.syllable = func() float64 {
		syllable, _ := t.extents(text, look{size: 1}, true)
		return max(syllable, min(h.word, 4.8)) // narrower, it would be a ladder of syllables
	}
	return h
}

func (c *column) figures() float64 { return c.whole + c.rest + c.hang }

func (c *column) body() float64 { return max(c.figures(), c.textLeast) }

// figureOf gives a cell as a figure. In a stub, a label such as 15-19 lines up as one too.
func (c *column) figureOf(cell *doc.Cell) (figure string, units int, marks doc.Inlines) {
	if cell.Figure != "" {
		figure, units = cell.Signed(font.FigureMinus)
		return figure, units, cell.Text
	}
	if !c.stub || len(cell.Text) != 1 {
		return "", 0, nil
	}
	label, ok := cell.Text[0].(*doc.Text)
	isBeyondLatin := func(r rune) bool { return r < ' ' || r > 0xFF } // a figure is set with no check for missing letters
	if !ok || len(label.Value) > 14 || strings.ContainsFunc(label.Value, isBeyondLatin) {
		return "", 0, nil
	}
	units = len(label.Value) - len(strings.TrimLeft(label.Value, "0123456789"))
	if units == 0 {
		return "", 0, nil
	}
	return label.Value, units, nil
}

func cellLook(cell *doc.Cell, size float64) *look {
	if cell.Failed {
		return &look{size: size, style: font.Bold}
	}
	return &look{size: size}
}

func (t *typesetter) measureColumns(table *doc.Table) (columns []*column) {
	for i, path := range table.Columns() {
		c := &column{Column: path, index: i, stub: i < table.Stubs, head: t.headExtents(path.Leaf().Text)}
		reach := 0.0
		for _, r := range table.Rows {
			if r.Kind == doc.GroupHeading {
				continue
			}
			cell := &r.Cells[i]
			figure, units, marks := c.figureOf(cell)
			if figure == "" {
				word, all := t.extents(cell.Text, look{size: 1}, false)
				c.textLeast = max(c.textLeast, min(word, longestWord), min(all, wrapWidth))
				c.textAll = max(c.textAll, all)
				continue
			}
			l := cellLook(cell, 1)
			rest := t.width(figure[units:], l)
			c.whole, c.rest = max(c.whole, t.width(figure[:units], l)), max(c.rest, rest)
			if marks != nil {
				_, all := t.extents(marks, *l, false)
				reach = max(reach, rest+all)
			}
		}
		c.hang = max(reach-c.rest, 0)
		columns = append(columns, c)
	}
	return columns
}

// spans calls visit with each spanning head over some columns, the inner ones first.
func spans(columns []*column, depth int, visit func(cell *doc.HeadCell, under []*column, depth int)) {
	for len(columns) > 0 {
		head, count := columns[0].Column[depth], 1
		for count < len(columns) && columns[count].Column[depth] == head {
			count++
		}
		if len(head.Children) > 0 {
			spans(columns[:count], depth+1, visit)
			visit(head, columns[:count], depth)
		}
		columns = columns[count:]
	}
}

func sumWidths(columns []*column) (sum float64) {
	for _, c := range columns {
		sum += c.width
	}
	return sum
}

// tighten gives the columns their least widths, in ems, and gives that of the table.
func (t *typesetter) tighten(columns []*column, hyphenate, numbered bool) float64 {
	for _, c := range columns {
		c.width = max(c.body(), c.head.least(hyphenate), 1)
		if numbered {
			c.width = max(c.width, t.width(columnNumber(c), &look{size: 1}))
		}
	}
	spans(columns, 0, func(cell *doc.HeadCell, under []*column, _ int) {
		lacking := t.headExtents(cell.Text).least(hyphenate) - sumWidths(under) - leastGap*float64(len(under)-1)
		for _, c := range under {
			c.width += max(lacking, 0) / float64(len(under))
		}
	})
	return sumWidths(columns) + leastGap*float64(len(columns))
}

// relax shares out the room that tightened columns leave, and sets them in points. It gives the
// table's width and the gap between columns.
func (t *typesetter) relax(columns []*column, size, room float64) (width, gap float64) {
	count := float64(len(columns))
	gap = leastGap
	spare := func() float64 { return max(room/size-sumWidths(columns)-gap*count, 0) }
	grow := func(wanted []float64) {
		total := 0.0
		for i, c := range columns {
			total += max(wanted[i]-c.width, 0)
		}
		share := min(spare()/max(total, epsilon), 1)
		for i, c := range columns {
			c.width += max(wanted[i]-c.width, 0) * share
		}
	}
	each := func(want func(*column) float64) (wanted []float64) {
		for _, c := range columns {
			wanted = append(wanted, want(c))
		}
		return wanted
	}
	gap += min(spare()/count, 0.2)
	grow(each(func(c *column) float64 { return max(c.head.best(), min(c.textAll, math.Sqrt(c.textAll*wrapWidth))) }))
	grow(each(func(c *column) float64 { return c.textAll }))
	spans(columns, 0, func(cell *doc.HeadCell, under []*column, _ int) {
		all := t.headExtents(cell.Text).all
		lacking := min(all, max(all*0.58, 14)) - sumWidths(under) - gap*float64(len(under)-1)
		more := max(min(lacking, spare()), 0)
		for _, c := range under {
			c.width += more / float64(len(under))
		}
	})
	// A narrow table is opened out, so that its source and notes have a fair line.
	gap += min(spare()/count, max(bestGap-gap, (0.62*room/size-sumWidths(columns))/count-gap))
	if spare() < 0.1*room/size || t.Tables.FullWidth {
		gap += spare() / count
	}
	gap *= size
	for _, c := range columns {
		c.x, c.width = width+gap/2, c.width*size+epsilon
		width += c.width + gap
	}
	return width, gap
}
