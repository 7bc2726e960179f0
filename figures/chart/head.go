package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A heading is a name over the frame: of a period, an upright line, a cohort or a pyramid's side.
type heading struct {
	Text
	fraction float64      // of the frame's width, at which it would be centred
	box      vg.Rectangle // from the frame's top left corner; set by [plot.headings]
	ink      color.Color
}

// headings gives the names over the frame, in as many tiers as keep them apart, and their height.
func (p *plot) headings() (all []heading, height vg.Length) {
	width := p.area.Size().X
	for i := range p.Layers {
		l := &p.Layers[i]
		h := l.Kind.behaviour().heading(p, l)
		isOverPlot := h.fraction >= 0 && h.fraction <= 1
		if h.Value == "" || !isOverPlot {
			continue
		}
		h.Text = p.style.within(h.Text, width)
		size := p.style.measure(h.Text)
		x := min(max(width*vg.Length(h.fraction)-size.X/2, 0), width-size.X)
		h.box = p.above(all, vg.Point{X: x, Y: 0.2 * p.em}, size)
		all, height = append(all, h), max(height, h.box.Max.Y)
	}
	return all, height
}

// above gives a box with its lower left corner at a point, or as far above that as clears some headings.
func (p *plot) above(others []heading, corner, size vg.Point) vg.Rectangle {
	box := boxAt(corner, size, 0, 0)
	touches := func(other heading) bool {
		sharesColumn := other.box.Min.X < box.Max.X+p.em/2 && box.Min.X < other.box.Max.X+p.em/2
		sharesTier := other.box.Min.Y < box.Max.Y && box.Min.Y < other.box.Max.Y
		return sharesColumn && sharesTier
	}
	for {
		touched := slices.IndexFunc(others, touches)
		if touched < 0 {
			return box
		}
		box = boxAt(vg.Point{X: corner.X, Y: others[touched].box.Max.Y}, size, 0, 0)
	}
}

func (p *plot) title() Text {
	text := Text{Value: p.Title, Marked: true, Size: p.em, Bold: !p.style.hasOneInk(), Align: 0.5}
	if p.style.Frame == Open {
		text.Align = 0
	}
	return p.style.within(text, p.area.Size().X)
}

// headDepth is the room over the frame, up to the panel's title.
func (p *plot) headDepth() (toAxisTitles, toTitle vg.Length) {
	_, toAxisTitles = p.headings()
	if p.style.Frame != Open {
		return toAxisTitles, toAxisTitles
	}
	toAxisTitles = max(toAxisTitles, 0.5*p.em)
	titles := max(p.titleDepth(vertical), p.titleDepth(second))
	if titles == 0 {
		_, toTitle = p.headings()
		return toAxisTitles, toTitle
	}
	return toAxisTitles, toAxisTitles + titles
}

func (p *plot) drawHead() {
	corner := vg.Point{X: p.area.Min.X, Y: p.area.Max.Y}
	headings, _ := p.headings()
	for _, h := range headings {
		p.style.write(h.Text, corner.Add(h.box.Min), 0, 0, h.ink)
	}
	toAxisTitles, toTitle := p.headDepth()
	for axis := vertical; axis <= second; axis++ {
		if p.titled[axis] && p.isTitledAbove(axis) {
			at, out := p.outward(axis, 1)
			at = at.Add(out.Scale(p.labelDepth(axis))).Add(vg.Point{Y: toAxisTitles + 0.3*p.em})
			p.style.write(p.axisTitle(axis), at, float64(axis-vertical), 0, p.style.textInk())
		}
	}
	title := p.title()
	at := vg.Point{X: p.area.X(title.Align), Y: corner.Y + toTitle + 0.35*p.em}
	p.style.write(title, at, title.Align, 0, color.Black)
}
