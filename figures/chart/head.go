package chart

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A heading is a name over the frame: of a period, an upright line, a cohort or a pyramid's side.
type heading struct {
	Text
	box vg.Rectangle // from the frame's top left corner
	ink color.Color
}

func (p *plot) isNamedAbove(l *Layer) bool {
	return l.is(AtValue, AtPlace, Period) && l.is(AtValue) == p.isTurned
}

// headings gives the names over the frame, in as many tiers as keep them apart, and their height.
func (p *plot) headings() (all []heading, height vg.Length) {
	width := p.area.Size().X
	add := func(text Text, fraction float64, ink color.Color) {
		if text.Value == "" || !(fraction >= 0 && fraction <= 1) {
			return
		}
		text = p.style.within(text, width)
		size := p.style.measure(text)
		x := min(max(width*vg.Length(fraction)-size.X/2, 0), width-size.X)
		box := boxAt(vg.Point{X: x, Y: 0.2 * p.em}, size, 0, 0)
		touches := func(other heading) bool {
			return other.box.Min.X < box.Max.X+p.em/2 && box.Min.X < other.box.Max.X+p.em/2 &&
				other.box.Min.Y < box.Max.Y && box.Min.Y < other.box.Max.Y
		}
		for i := slices.IndexFunc(all, touches); i >= 0; i = slices.IndexFunc(all, touches) {
			box = boxAt(vg.Point{X: x, Y: all[i].box.Max.Y}, size, 0, 0)
		}
		all, height = append(all, heading{text, box, ink}), max(height, box.Max.Y)
	}
	for i := range p.Layers {
		l, s := &p.Layers[i], p.axes[horizontal]
		text, ink := Text{Value: l.Name, Marked: true, Size: 0.92 * p.em, Align: 0.5}, p.looks[l].line.Color
		switch {
		case l.IsPyramid() && p.isAlone && !l.Outline:
			text.Value, text.Size, text.Bold = l.Key, p.em, !p.style.hasOneInk()
			add(p.style.within(text, width/2-p.em), 0.25+0.5*float64(l.Kind-LeftBars), legible(ink))
		case !p.isNamedAbove(l) || len(l.X) == 0:
		case l.is(Period):
			add(text, (max(s.fraction(l.Spans[0].From), 0)+min(s.fraction(l.Spans[0].To), 1))/2, ink)
		case l.is(AtValue):
			add(text, s.fraction(l.Y[0]), ink)
		default:
			add(text, s.fraction(l.X[0]), ink)
		}
	}
	return all, height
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
