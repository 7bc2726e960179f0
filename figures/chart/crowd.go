package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
)

// labelGaps are the distances, in ems, at which a point's label is tried.
var labelGaps = []vg.Length{0.55, 0.85, 1.4, 2.1, 3, 4, 5.2}

type pointLabel struct {
	Text
	point   vg.Point
	choices int // sides that the data leave free
}

// pointLabels puts first those with fewest places to go, before others take them.
func (p *plot) pointLabels() (all []pointLabel) {
	for _, m := range p.marks {
		for i, label := range m.layer.Labels {
			if label == "" || i >= len(m.points) || !p.holds(m.points[i]) {
				continue
			}
			l := pointLabel{Text: Text{Value: label, Size: 0.88 * p.em}, point: m.points[i]}
			size := p.style.measure(l.Text)
			for _, side := range sides {
				if p.free().isFree(inkOf(beside(l.point, side, size, labelGaps[0]*p.em), l.Text)) {
					l.choices++
				}
			}
			all = append(all, l)
		}
	}
	slices.SortStableFunc(all, func(a, b pointLabel) int { return a.choices - b.choices })
	return all
}

// bestOrder rehearses a few times, each with the labels that were left out going first.
func (p *plot) bestOrder(labels []pointLabel) []pointLabel {
	const rehearsals = 4
	best, fewest := labels, len(labels)
	for round := 0; round < rehearsals && fewest > 0; round++ {
		placed, lost := p.rehearse(labels)
		if len(lost) < fewest {
			best, fewest = labels, len(lost)
		}
		labels = slices.Concat(lost, placed)
	}
	return best
}

// rehearse places labels in a copy of the room, and draws nothing.
func (p *plot) rehearse(labels []pointLabel) (placed, lost []pointLabel) {
	trial := *p
	trial.room = new(*p.free())
	trial.room.taken = slices.Clone(trial.room.taken)
	for _, l := range labels {
		at, found := trial.spotFor(l.Text, l.point, labelGaps)
		if !found {
			lost = append(lost, l)
			continue
		}
		trial.room.take(inkOf(at.box, l.Text))
		if at.leader != nil {
			trial.room.takeLine(at.leader)
		}
		placed = append(placed, l)
	}
	return placed, lost
}
