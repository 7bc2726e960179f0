package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// An end is where a line stops, and its name stands beyond the frame.
type end struct {
	Text
	at     vg.Point
	ink    color.Color
	height vg.Length
	y      vg.Length // of the middle of its name
}

const endGap = 1.1 // in ems, for the leaders

// endName gives what a layer is called at its end, or nothing.
func endName(l *Layer) string {
	switch {
	case l.Muted || !l.has(namedAtEnd):
		return ""
	case l.Variant != "":
		return l.Key
	}
	return l.Name
}

// mayNameEnds tells a panel whose named series are all lines or stacked areas. Bands may be among them.
func (p *Panel) mayNameEnds() bool {
	named := 0
	for i := range p.Layers {
		l := &p.Layers[i]
		isNamedSeries := l.Name != "" && !l.Muted && !l.IsRemark()
		goesByItsLine := l.has(margin) && l.Variant != ""
		switch {
		case l.OnY2:
			return false
		case endName(l) != "":
			named++
		case isNamedSeries && !goesByItsLine:
			return false
		}
	}
	return named > 0 && p.placeAxis() == horizontal
}

func (p *plot) endText(name string, count int) Text {
	size := min(p.em, max(p.area.Size().Y/vg.Length(count)/1.06, 0.72*p.em))
	text := Text{Value: name, Marked: true, Size: size}
	if count <= 6 {
		text.Width = 11 * p.em
	}
	return text
}

// endsWidth is the room at the right for the names of lines or cohorts.
func (p *plot) endsWidth() (width vg.Length) {
	var names []string
	for i := range p.Layers {
		l := &p.Layers[i]
		if p.namesEnds && endName(l) != "" {
			names = append(names, endName(l))
		}
		for _, cohort := range l.Shading.Cohorts {
			names = append(names, cohort.Name)
		}
	}
	for _, name := range names {
		text := p.endText(name, len(names))
		text.Size, text.Marked = p.em, p.namesEnds
		width = max(width, p.style.measure(text).X+endGap*p.em)
	}
	return width
}

func (p *plot) lastPoint(m *mark) (vg.Point, bool) {
	points := m.points
	if m.tail != nil {
		points = m.tail
	}
	last, found := vg.Point{X: vg.Length(math.Inf(-1))}, false
	for _, point := range points {
		if p.holds(point) && point.X >= last.X {
			last, found = point, true
		}
	}
	return last, found && last.X >= p.area.X(0.88)
}

// ends gives the names, and whether they tell every line apart.
func (p *plot) ends() (all []end, areClear bool) {
	lacking, count := map[string]bool{}, 0
	for _, m := range p.marks {
		if endName(m.layer) != "" {
			lacking[endName(m.layer)], count = true, count+1
		}
	}
	for i := range p.marks {
		m := &p.marks[i]
		at, reaches := p.lastPoint(m)
		name := endName(m.layer)
		if name != "" && reaches {
			all = append(all, end{Text: p.endText(name, count), at: at, ink: legible(p.looks[m.layer].line.Color)})
			delete(lacking, name)
		}
	}
	all = p.withoutTwins(all)
	if len(lacking) > 0 || !p.spaceOut(all) {
		return all, false
	}
	// With more lines than dashes, a legend would tell them apart no better.
	isConfusing := p.style.hasOneInk() && len(all) <= len(dashes) && p.haveKnot(all)
	return all, !isConfusing
}

// withoutTwins lets the lines of one key share a name where they end together, with no other between them.
func (p *plot) withoutTwins(ends []end) (kept []end) {
	for _, e := range ends {
		isTwin := func(twin end) bool {
			low, high := min(twin.at.Y, e.at.Y), max(twin.at.Y, e.at.Y)
			isBetween := func(other end) bool { return other.Value != e.Value && other.at.Y > low && other.at.Y < high }
			return twin.Value == e.Value && distance(twin.at, e.at) < 1.3*p.em && !slices.ContainsFunc(ends, isBetween)
		}
		if !slices.ContainsFunc(kept, isTwin) {
			kept = append(kept, e)
		}
	}
	return kept
}

// haveKnot tells lines that end together, and so in one ink could not be told apart there.
func (p *plot) haveKnot(ends []end) bool {
	for i, a := range ends {
		for _, b := range ends[:i] {
			if distance(a.at, b.at) < 0.6*p.em {
				return true
			}
		}
	}
	return false
}

// spaceOut sets each name as near to its line's end as the others allow, and tells whether they all fit.
func (p *plot) spaceOut(ends []end) bool {
	// A cluster is names that touch, which stand around the mean of where they would be.
	type cluster struct {
		members        []*end
		bottom, height vg.Length
	}
	low, high := p.area.Min.Y-0.3*p.em, p.area.Max.Y+0.5*p.em
	rising := make([]*end, len(ends))
	for i := range ends {
		rising[i], ends[i].height = &ends[i], p.style.measure(ends[i].Text).Y
	}
	slices.SortStableFunc(rising, func(a, b *end) int { return cmp.Compare(a.at.Y, b.at.Y) })
	settle := func(members []*end) cluster {
		c := cluster{members: members}
		for _, e := range members {
			c.bottom += (e.at.Y - c.height - e.height/2) / vg.Length(len(members))
			c.height += e.height
		}
		c.bottom = max(min(c.bottom, high-c.height), low)
		return c
	}
	var clusters []cluster
	for _, e := range rising {
		c := settle([]*end{e})
		for len(clusters) > 0 {
			under := clusters[len(clusters)-1]
			if under.bottom+under.height <= c.bottom {
				break
			}
			c = settle(append(under.members, c.members...))
			clusters = clusters[:len(clusters)-1]
		}
		if c.height > high-low {
			return false
		}
		clusters = append(clusters, c)
	}
	for _, c := range clusters {
		for _, e := range c.members {
			e.y, c.bottom = c.bottom+e.height/2, c.bottom+e.height
		}
	}
	return true
}

func (p *plot) drawEnds() {
	if p.namesEnds {
		ends, _ := p.ends()
		p.writeEnds(ends)
	}
}

func (p *plot) writeEnds(ends []end) {
	edge := p.area.Max.X
	isMoved := func(e end) bool { return max(e.y-e.at.Y, e.at.Y-e.y) > 0.3*p.em || e.at.X < edge-p.em }
	gap := 0.45 * p.em
	if slices.ContainsFunc(ends, isMoved) {
		gap = endGap * p.em
	}
	for _, e := range ends {
		if gap > p.em {
			line := []vg.Point{e.at.Add(vg.Point{X: 1.5}), {X: edge + 2, Y: e.at.Y}, {X: edge + gap - 1.5, Y: e.y}}
			stroke(p.area, thin(tint(e.ink, 0.6), 0.35), line)
		}
		p.style.write(e.Text, vg.Point{X: edge + gap, Y: e.y}, 0, 0.5, e.ink)
	}
}
