package proof

import (
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

// A passage is text that must be drawn in its order, line after line, though other passages may come between.
type passage struct {
	written  strings.Builder
	signs    []sign
	wordings []wording
	formulas [][2]int // from and to, among the signs

	ways []way // in which the lines so far can be read
	last *line // the latest of them
}

// A wording is a stretch that the program words itself. Another release may have other words there, or
// none, but no number that this one does not.
type wording struct {
	from, to  int
	numbers   []string
	anyNumber bool
	endsLine  bool
}

// A way is one reading of the lines so far, and how far into the passage it has come. Several are kept, since
// it is not known where another release's wording ends until the author's text goes on.
type way struct {
	at       int
	other    int    // how many signs of another wording have been read at this one; below zero outside one
	reworded int    // how many wordings differed
	read     string // those signs
}

const (
	literally = -1
	// leeway is how many more rewordings a way may need than the best one, and still be followed.
	leeway = 3
)

func newPassage() *passage { return &passage{ways: []way{{other: literally}}} }

// add appends a run of the report as this release sets it.
func (p *passage) add(run *page.Run, before *page.Run) {
	if before != nil && (run.Y != before.Y || run.X > before.X+before.Advance()+run.Size/8) {
		p.written.WriteByte(' ')
	}
	from, signs := len(p.signs), signsOf(run.Text, p.written.Len())
	p.signs = append(p.signs, signs...)
	p.written.WriteString(font.Unligated(run.Text))
	if run.Tag.Role == page.Formula {
		p.formulas = append(p.formulas, [2]int{from, len(p.signs)})
	}
	last := len(p.wordings) - 1
	followsWording := last >= 0 && p.wordings[last].to == from
	switch {
	case len(signs) == 0:
	case !run.Worded:
		if followsWording {
			p.wordings[last].endsLine = math.Abs(run.Y-before.Y) > run.Size
		}
	case followsWording && (run.Tag == before.Tag || run.Tag.Role == page.Hyperlink):
		p.wordings[last].to = len(p.signs)
		p.wordings[last].numbers = append(p.wordings[last].numbers, numbersOf(signs)...)
	default:
		added := wording{from: from, to: len(p.signs), numbers: numbersOf(signs), endsLine: true}
		added.anyNumber = run.Tag.Role == page.Colophon
		p.wordings = append(p.wordings, added)
	}
}

func (p *passage) wordingAt(position int) *wording {
	i, found := slices.BinarySearchFunc(p.wordings, position, func(w wording, at int) int { return w.from - at })
	if !found {
		return nil
	}
	return &p.wordings[i]
}

// branch adds to some ways those that enter or leave a wording without reading anything.
func (p *passage) branch(ways []way) []way {
	best := cheapest(ways).reworded
	for i := 0; i < len(ways); i++ {
		w := ways[i]
		here := p.wordingAt(w.at)
		switch {
		case here == nil:
		case w.other != literally:
			if !p.isPadded(w) {
				ways = join(ways, way{at: here.to, other: literally, reworded: w.reworded})
			}
		case w.reworded < best+leeway:
			ways = join(ways, way{at: w.at, reworded: w.reworded + 1})
		}
	}
	return ways
}

// join adds a way, unless one as good has come as far.
func join(ways []way, w way) []way {
	isAsGood := func(known way) bool {
		isAtSamePlace := known.at == w.at && (known.other == literally) == (w.other == literally)
		return isAtSamePlace && known.reworded <= w.reworded && known.other <= w.other
	}
	if slices.ContainsFunc(ways, isAsGood) {
		return ways
	}
	return append(ways, w)
}

// cheapest gives the way with the fewest rewordings and, among those, the one that has come furthest.
func cheapest(ways []way) way {
	best := ways[0]
	for _, w := range ways[1:] {
		if w.reworded < best.reworded || w.reworded == best.reworded && w.at > best.at {
			best = w
		}
	}
	return best
}

// The same wording with more before or after it is no rewording, but a word put into the text beside it.
// So another wording may neither go on once it has read this one whole, nor end with it.

func (p *passage) hasReadWhole(w way) bool {
	here := p.wordingAt(w.at)
	return !here.anyNumber && w.other == here.to-here.from && w.read == letters(p.signs[here.from:here.to])
}

func (p *passage) isPadded(w way) bool {
	here := p.wordingAt(w.at)
	isLonger := w.other > here.to-here.from
	return !here.anyNumber && isLonger && strings.HasSuffix(w.read, letters(p.signs[here.from:here.to]))
}

func (w *wording) admits(s sign, read int) bool {
	const longerBy = 40
	hasRoom := read < 2*(w.to-w.from)+longerBy
	return hasRoom && (s.number == "" || w.anyNumber || slices.Contains(w.numbers, s.number))
}

// A step is what reading a line as the next of a passage would lead to.
type step struct {
	passage *passage
	ways    []way
	// isLiteral says that the line is just what this release draws next.
	isLiteral bool
}

// try gives nil if the line cannot be the passage's next.
func (p *passage) try(l *line) *step {
	if !p.follows(l) {
		return nil
	}
	ways, spare := slices.Clone(p.ways), []way(nil)
	for _, s := range l.signs {
		spare = spare[:0]
		for _, w := range p.branch(ways) {
			switch {
			case w.other == literally && w.at < len(p.signs) && p.signs[w.at].character == s.character:
				spare = join(spare, way{at: w.at + 1, other: literally, reworded: w.reworded})
			case w.other != literally && p.wordingAt(w.at).admits(s, w.other) && !p.hasReadWhole(w):
				spare = join(spare, way{w.at, w.other + 1, w.reworded, w.read + string(s.character)})
			}
		}
		ways, spare = spare, ways
		if len(ways) == 0 {
			return nil
		}
	}
	next := &step{passage: p, ways: ways}
	for _, w := range ways {
		start := w.at - len(l.signs)
		isPlain := w.other == literally && start >= 0 && startsWith(p.signs[start:], l.signs)
		next.isLiteral = next.isLiteral || isPlain && w.reworded == cheapest(p.ways).reworded
	}
	return next
}

// resemblance is the share of a line that is made of pieces of what the passage has next.
func (p *passage) resemblance(l *line) float64 {
	const piece, around = 4, 200
	at := cheapest(p.ways).at
	near := letters(p.signs[max(at-around, 0):min(at+len(l.signs)+around, len(p.signs))])
	covered, end := 0, 0
	for i := 0; i+piece <= len(l.signs); i++ {
		if strings.Contains(near, letters(l.signs[i:i+piece])) {
			covered, end = covered+i+piece-max(end, i), i+piece
		}
	}
	return float64(covered) / float64(len(l.signs))
}

// shortLabel is the longest wording that is a label, such as "Cuadro 3", and not a citation.
const shortLabel = 28

// resembles tells another wording of a line from a line that is foreign to the passage.
func (s *step) resembles(l *line) bool {
	const half = 0.5
	hasText := slices.ContainsFunc(s.ways, func(w way) bool {
		here := s.passage.wordingAt(w.at)
		if w.other == literally || here.to-here.from > shortLabel {
			return true
		}
		return w.other <= shortLabel && len(l.signs) > 2*w.other // most of the line comes before the label
	})
	return hasText && s.passage.resemblance(l) >= half
}

// isLabel tells a short line in place of a label that has a line to itself, and the same numbers.
func (p *passage) isLabel(l *line) bool {
	label := p.wordingAt(cheapest(p.ways).at)
	if label == nil || !label.endsLine {
		return false
	}
	isShort := max(len(l.signs), label.to-label.from) <= shortLabel
	return isShort && slices.Equal(numbersOf(l.signs), label.numbers)
}

// isWorded tells a passage that is all the program's wording.
func (p *passage) isWorded() bool {
	length := 0
	for _, w := range p.wordings {
		length += w.to - w.from
	}
	return length > 0 && length == len(p.signs)
}

// follows tells whether a line stands under the last one, and runs from left to right. The parts of
// a formula need not.
func (p *passage) follows(l *line) bool {
	at := cheapest(p.ways).at
	i, _ := slices.BinarySearchFunc(p.formulas, at, func(f [2]int, at int) int { return f[1] - at })
	if i < len(p.formulas) && p.formulas[i][0] <= at+len(l.signs) {
		return true
	}
	return l.runsRight() && (p.last == nil || p.last.page != l.page || l.y > p.last.y)
}

func (s *step) take(l *line) { s.passage.ways, s.passage.last = s.ways, l }

// rest gives the position of the first sign that is yet to be drawn and is not the program's wording.
func (p *passage) rest() int {
	furthest := 0
	for _, w := range p.ways {
		for here := p.wordingAt(w.at); here != nil; here = p.wordingAt(w.at) {
			w.at = here.to
		}
		furthest = max(furthest, w.at)
	}
	return furthest
}

func (p *passage) isDone() bool { return p.rest() == len(p.signs) }

// next gives what the passage has where it has come to, about as long as some signs.
func (p *passage) next(length int) string { return p.from(cheapest(p.ways).at, length) }

func (p *passage) from(at, length int) string {
	const least = 24
	if at >= len(p.signs) {
		return ""
	}
	text := p.written.String()
	end := at + max(length, least)
	if end < len(p.signs) {
		cut := int(p.signs[end].source)
		word, _, _ := strings.Cut(text[cut:], " ")
		text = text[:cut+len(word)]
	}
	return readable(text[p.signs[at].source:])
}

func (p *passage) likeness(l *line) int { return shared(p.signs[cheapest(p.ways).at:], l.signs) }
