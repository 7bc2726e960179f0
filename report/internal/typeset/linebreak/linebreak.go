// Package linebreak chooses the line ends of a whole paragraph at once, after Knuth and Plass,
// "Breaking paragraphs into lines" (1981). Each possible end keeps only its best start, and is
// tried against the starts within a line's length of it, so the cost is linear.
package linebreak

import "slices"

// Kind is what an item is.
type Kind uint8

// A line may end at a Space, which then vanishes, or at a Penalty, whose width then shows.
const (
	Box Kind = iota
	Space
	Penalty
	Forced
)

// An Item is a piece of a paragraph.
type Item struct {
	Kind   Kind
	Hyphen bool    // two in a row are avoided
	Cost   float32 // of ending a line here
	Width  float64
}

// How far the spaces of a justified line give, as shares of their width.
const (
	stretch = 0.5
	shrink  = 0.25
)

// A Measure is the shape of the lines.
type Measure struct {
	Width  float64
	Indent float64 // of the first line
	// Rag is how much room a line may leave with no harm. If it is zero, the spaces give instead.
	Rag float64
}

// A node is a possible line end.
type node struct {
	item, previous int
	width, spaces  float64 // from the paragraph's start to that of the next line
	demerits       float64
	loose          bool // some line on the way here is worse than TeX's "decent"
}

// Break gives the items at which the lines end; the last item must be Forced. It also tells
// whether every line is good, so that hyphenating would gain little. A line is too long only
// where it has nowhere to end.
func Break(items []Item, m Measure) (ends []int, good bool) {
	var room [400]node // enough for most paragraphs, and on the stack
	nodes, oldest := append(room[:0], node{item: -1}), 0
	width, spaces := m.Indent, 0.0
	for i, item := range items {
		if item.Kind == Box {
			width += item.Width
			continue
		}
		best, natural := node{item: i, previous: -1}, width
		if item.Kind == Penalty {
			natural += item.Width
		}
		for k := oldest; k < len(nodes); k++ {
			from := &nodes[k]
			if best.previous >= 0 && from.demerits+leastDemerits >= best.demerits {
				continue // not even a perfect line from there would be better
			}
			badness, fits := m.badness(natural-from.width, spaces-from.spaces, item.Kind == Forced)
			if !fits && k < len(nodes)-1 {
				if item.Kind != Penalty && k == oldest {
					oldest++
				}
				continue
			}
			ofLine := (10 + badness) * (10 + badness)
			if best.previous >= 0 && ofLine >= best.demerits && natural-from.width < m.Width {
				break // the later starts give lines that are shorter, and so worse still
			}
			demerits := from.demerits + ofLine + float64(item.Cost*item.Cost)
			if from.item >= 0 && items[from.item].Hyphen && (item.Hyphen || item.Kind == Forced) {
				demerits += 8000
			}
			if best.previous < 0 || demerits < best.demerits {
				best.previous, best.demerits, best.loose = k, demerits, from.loose || badness > 100
			}
		}
		switch item.Kind {
		case Space:
			width, spaces = width+item.Width, spaces+item.Width
		case Forced:
			oldest = len(nodes)
		}
		best.width, best.spaces = width, spaces
		nodes = append(nodes, best)
		oldest = max(oldest, len(nodes)-maxStarts)
	}
	for k := len(nodes) - 1; k > 0; k = nodes[k].previous {
		ends = append(ends, nodes[k].item)
	}
	slices.Reverse(ends)
	return ends, !nodes[len(nodes)-1].loose
}

// leastDemerits are those of a line with no badness.
const leastDemerits = 10 * 10

// maxStarts bounds the work on a line of items that have no width.
const maxStarts = 400

func (m Measure) badness(natural, spaces float64, last bool) (badness float64, fits bool) {
	const overfull, epsilon = 1e9, 1e-6
	room, give := m.Width-natural, m.Rag
	switch {
	case room < -epsilon && (m.Rag > 0 || -room > spaces*shrink):
		return overfull, false
	case room < -epsilon:
		give = spaces * shrink
	case last:
		return 0, true
	case m.Rag == 0:
		give = spaces*stretch + m.Width/200
	}
	ratio := max(room, -room) / give
	return min(100*ratio*ratio*ratio, 1e4+100*ratio), true
}
