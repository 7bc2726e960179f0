package mathbox

import (
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/tex"
)

// bar adds a horizontal rule whose middle is at y.
func (b *box) bar(x, y, width, thickness float64) {
	b.Rules = append(b.Rules, page.Rule{X: x, Y: y - thickness/2, Width: width, Height: thickness})
	b.Height, b.Depth = max(b.Height, thickness/2-y), max(b.Depth, y+thickness/2)
}

func (b *box) stroke(width float64, segments []page.Segment) {
	b.Paths = append(b.Paths, page.Path{Segments: segments, LineWidth: width})
}

func (s setter) fraction(f tex.Fraction) *box {
	em, axis, inner := s.em(), s.axis(), s.in(min(s.style+1, tex.ScriptScript))
	above, below := inner.list(f.Above), inner.list(f.Below)
	up, down, gap := 0.16*em, 0.62*em, 0.1*em
	if s.style == tex.Display {
		up, down, gap = 0.4*em, 0.95*em, 0.17*em
	}
	width, b := max(above.Width, below.Width)+0.36*em, &box{}
	b.centre(above, width, -axis-max(up, above.Depth+gap))
	b.centre(below, width, -axis+max(down, below.Height+gap))
	b.Width = width
	if f.Ruled {
		b.bar(0.1*em, -axis, width-0.2*em, s.rule())
	}
	return b
}

func (s setter) root(r tex.Root) *box {
	em, body, index := s.em(), s.list(r.Body), s.in(tex.ScriptScript).list(r.Index)
	top, bottom := -max(body.Height, 0.6*em)-0.2*em, max(body.Depth, 0.08*em)
	hook := bottom - min((bottom-top)*0.48, 0.75*em)
	x, b := max(index.Width-0.3*em, 0.05*em), &box{}
	start := x + 0.62*em + (bottom-top)*0.03
	b.Enclose(&index.Frame, x+0.32*em-index.Width, hook-0.14*em-index.Depth)
	b.Enclose(&body.Frame, start+0.08*em, 0)
	b.Width += 0.12 * em
	points := []page.Point{
		{X: x, Y: hook + 0.08*em},
		{X: x + 0.14*em, Y: hook},
		{X: x + 0.34*em, Y: bottom},
		{X: start, Y: top},
		{X: b.Width - 0.04*em, Y: top},
	}
	b.stroke(s.rule(), page.Polyline(points...))
	b.stroke(1.6*s.rule(), page.Polyline(points[1:3]...))
	b.Height, b.Depth = max(b.Height, s.rule()-top), bottom+s.rule()
	return b
}

func (s setter) accent(a tex.Accent) *box {
	em, rule, b := s.em(), s.rule(), s.list(a.Body)
	left, right, y := 0.0, b.Width, -b.Height-0.13*em
	if b.simple && a.Mark != "overline" {
		left, right = 0.06*em, b.Width-0.06*em
		if s.Italic {
			left, right = left+0.1*b.Height, right+0.1*b.Height
		}
	}
	middle, rise := (left+right)/2, 0.18*em
	switch a.Mark {
	case "phantom":
		return &box{Frame: page.Frame{Width: b.Width, Height: b.Height, Depth: b.Depth}}
	case "hphantom":
		return &box{Frame: page.Frame{Width: b.Width}}
	case "vphantom":
		return &box{Frame: page.Frame{Height: b.Height, Depth: b.Depth}}
	case "not":
		axis, reach := s.axis(), 0.42*em
		foot := page.Point{X: middle - reach/2, Y: reach - axis}
		top := page.Point{X: middle + reach/2, Y: -reach - axis}
		b.stroke(rule, page.Polyline(foot, top))
		return b
	case "cancel":
		b.stroke(rule, page.Polyline(page.Point{Y: b.Depth}, page.Point{X: b.Width, Y: -b.Height}))
		return b
	case "boxed":
		return s.boxed(b)
	case "overbrace", "underbrace":
		return s.braced(b, a.Mark == "overbrace")
	case "underline":
		b.bar(0, b.Depth+0.13*em, b.Width, rule)
		return b
	case "bar", "overline":
		b.bar(left, y, right-left, rule)
		return b
	case "widehat":
		peak := page.Point{X: middle, Y: y - rise}
		b.stroke(rule, page.Polyline(page.Point{X: left, Y: y}, peak, page.Point{X: right, Y: y}))
	case "widetilde":
		b.stroke(rule, []page.Segment{move(left, y), curve(middle, y-2.2*rise, middle, y+1.2*rise, right, y-rise)})
	case "vec", "overrightarrow":
		s.drawArrow(b, left, right, y-rise/2, rise)
	case "overleftarrow":
		s.drawArrow(b, right, left, y-rise/2, rise)
	default:
		sign, _ := a.Signs()
		mark := s.symbol(tex.Symbol{Text: string(sign)}, em)
		glyph := mark.Runs[0].Face.Glyph([]rune(mark.Runs[0].Text)[0])
		b.Place(&mark.Frame, middle-(glyph.Left+glyph.Right)*em/2000, y+0.05*em-glyph.Bottom*em/1000)
		rise = (glyph.Top+glyph.Bottom)*em/1000 - 0.05*em
	}
	b.Height = rise + rule - y
	return b
}

func (s setter) drawArrow(b *box, tail, tip, y, head float64) {
	barb := tip - math.Copysign(0.8*head, tip-tail)
	b.bar(min(tail, tip), y, math.Abs(tip-tail), s.rule())
	lower, upper := page.Point{X: barb, Y: y + head/2}, page.Point{X: barb, Y: y - head/2}
	b.stroke(s.rule(), page.Polyline(lower, page.Point{X: tip, Y: y}, upper))
}

func (s setter) arrow(a tex.Arrow) *box {
	em, axis := s.em(), s.axis()
	above, below := s.script().list(a.Above), s.script().list(a.Below)
	width, b := max(above.Width, below.Width, 0.3*em)+0.7*em, &box{}
	b.centre(above, width, -axis-0.2*em-above.Depth)
	if a.Below != nil {
		b.centre(below, width, -axis+0.2*em+below.Height)
	}
	b.Width = width
	if a.Sign == '→' {
		s.drawArrow(b, 0, width, -axis, 0.3*em)
	} else {
		s.drawArrow(b, width, 0, -axis, 0.3*em)
	}
	return b
}

func (s setter) boxed(body *box) *box {
	pad, b := 0.3*s.em(), &box{}
	b.Place(&body.Frame, pad, 0)
	b.Width, b.Height, b.Depth = body.Width+2*pad, body.Height+pad, body.Depth+pad
	top, foot := -b.Height, b.Depth
	corners := []page.Point{{Y: foot}, {Y: top}, {X: b.Width, Y: top}, {X: b.Width, Y: foot}, {Y: foot}}
	b.stroke(s.rule(), page.Polyline(corners...))
	return b
}

func (s setter) braced(b *box, over bool) *box {
	size, gap := 0.4*s.em(), 0.12*s.em()
	edge, outward := b.Depth+gap, 1.0
	if over {
		edge, outward, b.Height = -b.Height-gap, -1, b.Height+gap+size
	} else {
		b.Depth += gap + size
	}
	b.simple = false
	onItsSide := func(p page.Point) page.Point { return page.Point{X: p.Y, Y: edge + outward*(size-p.X)} }
	b.stroke(s.rule(), transform(brace(size, b.Width), onItsSide))
	return b
}

func (s setter) array(a tex.Array) *box {
	em, inner := s.em(), s.in(max(s.style, tex.Text))
	if a.Display && s.style <= tex.Text {
		inner.style = tex.Display
	}
	cells, widths := make([][]*box, len(a.Rows)), []float64{}
	for i, row := range a.Rows {
		for k, cell := range row {
			if a.Paired && k%2 == 1 { // so that a relation at its start has its space
				cell = slices.Insert(slices.Clone(cell), 0, &tex.Atom{Nucleus: tex.List{}})
			}
			cells[i] = append(cells[i], inner.list(cell))
			if k == len(widths) {
				widths = append(widths, 0)
			}
			widths[k] = max(widths[k], cells[i][k].Width)
		}
	}
	if a.Staggered {
		widths[0] += 3 * em
	}
	margin := 0.1 * em
	if a.Rules != nil || strings.Contains(a.Columns, "|") {
		margin = 0.5 * em
	}
	starts := []float64{margin}
	for k, width := range widths {
		gap := em
		if a.Paired {
			gap = float64(k%2) * 2 * em
		}
		starts = append(starts, starts[k]+width+gap)
	}
	last, grid, y := len(widths)-1, &box{}, 0.0
	width, lead := starts[last]+widths[last]+margin, 0.1*em
	if a.Display {
		lead = 0.22 * em
	} else if s.style > tex.Text {
		lead = 0
	}
	edges, b := []float64{0}, &box{}
	for i, row := range cells {
		line := &box{Frame: page.Frame{Height: 0.76 * em, Depth: 0.28 * em}}
		for k, cell := range row {
			share := shareAtLeft(a, i, k)
			line.Enclose(&cell.Frame, starts[k]+(widths[k]-cell.Width)*share, 0)
		}
		grid.Place(&line.Frame, 0, y+lead+line.Height)
		b.baselines = append(b.baselines, y+lead+line.Height)
		y += line.Height + line.Depth + 2*lead
		edges = append(edges, y)
	}
	for _, row := range a.Rules {
		grid.bar(0, edges[min(row, len(cells))], width, s.rule())
	}
	column := 0
	for _, c := range a.Columns {
		if c != '|' {
			column++
		} else if column <= len(widths) {
			x := min(max(starts[column]-em/2, 0), width-s.rule())
			grid.Rules = append(grid.Rules, page.Rule{X: x, Width: s.rule(), Height: y})
		}
	}
	grid.Width, grid.Height, grid.Depth = width, 0, y
	b.Enclose(&grid.Frame, 0, -y/2-s.axis())
	for i := range b.baselines {
		b.baselines[i] -= y/2 + s.axis()
	}
	return b
}

// shareAtLeft gives how much of a column's spare width goes to the left of a cell.
func shareAtLeft(a tex.Array, row, column int) float64 {
	align, last := a.Aligns(column), len(a.Rows)-1
	if a.Staggered && last > 0 {
		switch row {
		case 0:
			align = 'l'
		case last:
			align = 'r'
		}
	}
	switch align {
	case 'l':
		return 0
	case 'r':
		return 1
	}
	return 0.5
}
