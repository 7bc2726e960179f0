package cite

import "example.com/cuadros/report/internal/model/csl"

// A position is how a cite stands to those before it. An ibid. is also subsequent, and one with a locator is both.
type position int

const (
	outside position = iota // in the bibliography
	first
	subsequent
	ibid
	ibidWithLocator
)

type place struct {
	position  position
	isNear    bool
	firstNote int
}

func (p place) is(name string) bool {
	switch name {
	case "first":
		return p.position == first
	case "subsequent":
		return p.position >= subsequent
	case "ibid":
		return p.position >= ibid
	case "ibid-with-locator":
		return p.position == ibidWithLocator
	}
	return name == "near-note" && p.isNear
}

// A history is what has been cited so far.
type history struct {
	firstNotes, lastNotes map[*csl.Item]int
	lastInText            *Cluster
	lastInNotes           *Cluster
	introduced            map[string]bool // acronyms
}

func newHistory() history {
	return history{firstNotes: map[*csl.Item]int{}, lastNotes: map[*csl.Item]int{}, introduced: map[string]bool{}}
}

// places gives the position of each cite, and remembers them.
func (p *Processor) places(c *Cluster) (places []place) {
	const usualDistance = 5
	last := p.lastInText
	if c.Note > 0 {
		last = p.lastInNotes
	}
	var previous *Cite // that an ibid. would stand for
	if last != nil && len(last.Cites) == 1 && c.Note-last.Note <= 1 && !c.Apart {
		previous = &last.Cites[0]
	}
	nearDistance := csl.Or(p.style.Citation.NearNoteDistance, usualDistance)
	for i, cite := range c.Cites {
		here := place{position: first}
		lastNote, isCited := p.lastNotes[cite.Item]
		if isCited {
			here.position, here.firstNote = positionAfter(previous, cite), p.firstNotes[cite.Item]
			here.isNear = lastNote > 0 && c.Note > 0 && c.Note-lastNote <= nearDistance
		} else if !c.Apart {
			p.firstNotes[cite.Item] = c.Note
		}
		if !c.Apart {
			p.lastNotes[cite.Item] = c.Note
		}
		places, previous = append(places, here), &c.Cites[i]
	}
	switch {
	case c.Apart:
	case c.Note > 0:
		p.lastInNotes = c
	default:
		p.lastInText = c
	}
	return places
}

func positionAfter(previous *Cite, cite Cite) position {
	switch {
	case previous == nil || previous.Item != cite.Item:
		return subsequent
	case previous.Locator != "" && cite.Locator == "": // "ibid." would wrongly mean the same page
		return subsequent
	case previous.Locator == cite.Locator && previous.Label == cite.Label:
		return ibid
	}
	return ibidWithLocator
}
