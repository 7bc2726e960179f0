package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

// inkOf gives the part of a text's box that its letters may reach.
func inkOf(box vg.Rectangle, text Text) vg.Rectangle {
	box.Min.Y, box.Max.Y = box.Min.Y+0.1*text.Size, box.Max.Y-0.1*text.Size
	return box
}

// claim writes a text in a box, if that is free.
func (p *plot) claim(text Text, box vg.Rectangle, ink color.Color) bool {
	if !p.free().isFree(inkOf(box, text)) {
		return false
	}
	p.room.take(inkOf(box, text))
	p.style.Letterer.Draw(text, box, false, ink)
	return true
}

// sides are the directions in which a label is tried, the best first.
var sides = []vg.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}, {Y: 1}, {Y: -1}, {X: 1}, {X: -1}}

func beside(point, side, size vg.Point, gap vg.Length) vg.Rectangle {
	if side.X != 0 && side.Y != 0 {
		gap *= 0.7
	}
	return boxAt(point.Add(side.Scale(gap)), size, float64(1-side.X)/2, float64(1-side.Y)/2)
}

// leader gives the line from a point to its label, and whether it crosses nothing once it is clear of the point.
func (p *plot) leader(point vg.Point, box vg.Rectangle) (line []vg.Point, isClear bool) {
	end := nearest(box, point)
	start := point.Add(end.Sub(point).Scale(min(0.35*p.em/distance(point, end), 1)))
	for at := range along(start, end) {
		if distance(at, point) > 0.7*p.em && !p.free().isFree(around(at, 0.1)) {
			return nil, false
		}
	}
	return []vg.Point{start, end}, true
}

// A spot is where a label may stand, with its leader if that is far from its point.
type spot struct {
	box    vg.Rectangle
	leader []vg.Point
}

// spotFor finds the nearest free side of a point.
func (p *plot) spotFor(text Text, point vg.Point, gaps []vg.Length) (spot, bool) {
	size := p.style.measure(text)
	for _, gap := range gaps {
		for _, side := range sides {
			box := beside(point, side, size, gap*p.em)
			if !p.free().isFree(inkOf(box, text)) {
				continue
			}
			if gap < 1 {
				return spot{box: box}, true
			}
			line, isClear := p.leader(point, box)
			if isClear {
				return spot{box, line}, true
			}
		}
	}
	return spot{}, false
}

// label writes a text on the nearest free side of a point, and tells whether there was one.
func (p *plot) label(text Text, point vg.Point, gaps []vg.Length, ink color.Color) bool {
	at, found := p.spotFor(text, point, gaps)
	if !found {
		return false
	}
	if at.leader != nil {
		p.clear(text, at.box)
	}
	p.claim(text, at.box, ink)
	if at.leader != nil {
		p.lead(at.leader)
	}
	return true
}

// clear hides the ruling behind a note.
func (p *plot) clear(text Text, box vg.Rectangle) {
	if text.Marked && !p.has(backdrop|tiled) {
		paint{fill: color.White}.cover(p.area, ringOf(inkOf(box, text)))
	}
}

func (p *plot) lead(line []vg.Point) {
	stroke(p.area, thin(remarkInk, 0.35), line)
	p.room.takeLine(line)
}

// drawLabels writes the notes, the names of level lines, and then the labels of points. One of the last that has
// no free place is left out, since overprinted text could be misread.
func (p *plot) drawLabels() {
	for i := range p.marks {
		m := &p.marks[i]
		isWritten := m.layer.Name == "" || m.layer.Kind.behaviour().writeName(p, m)
		if !isWritten && p.style.Omitted != nil {
			p.style.Omitted(m.layer.Name)
		}
	}
	for _, l := range p.bestOrder(p.pointLabels()) {
		isWritten := p.label(l.Text, l.point, labelGaps, p.style.textInk())
		if !isWritten && p.style.Unlabelled != nil {
			p.style.Unlabelled(l.Value)
		}
	}
}

// labelAfar writes a text wherever there is room, though its leader must cross the data.
func (p *plot) labelAfar(text Text, point vg.Point, ink color.Color) bool {
	margin := vg.Point{X: 2, Y: 2}
	size := p.style.measure(text).Add(margin.Scale(2))
	remoteness := func(box vg.Rectangle) vg.Length { return distance(nearest(box, point), point) }
	box, found := p.free().freePlace(size, remoteness)
	if found {
		p.clear(text, grown(box, -margin.X))
		p.claim(text, grown(box, -margin.X), ink)
		p.lead([]vg.Point{point, nearest(box, point)})
	}
	return found
}
