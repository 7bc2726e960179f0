// Package proof compares the text that is drawn on the pages of a PDF with what its sources give now,
// whichever release set it. It does not compare layouts: each drawn line must be the next of some passage,
// row or graph, or else furniture, and in the end nothing may be lacking.
package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/write/pdf"
)

// A Difference is a place at which the pages and the sources part. One of the texts may be empty.
type Difference struct {
	Page           int // from 1, counting the cover
	Drawn, Sourced string
}

// An Outcome has the first difference, if there is one.
type Outcome struct {
	Difference *Difference
	// Reworded has the lines whose citations or labels this release words otherwise.
	Reworded []Difference
}

// Margins are those of the template, in which furniture stands.
type Margins struct{ Top, Bottom float64 }

type comparison struct {
	*expected
	Outcome
	margins Margins
	page    *pdf.DrawnPage
	part    *part
	current *passage // that took the last line, unless a table or a graph did
	open    *float
}

// Compare reads drawn pages against a book.
func Compare(pages []pdf.DrawnPage, fonts []*pdf.DrawnFont, book *page.Book, margins Margins) Outcome {
	c := &comparison{expected: gather(book, margins), margins: margins}
	for i := range pages {
		c.page, c.part = &pages[i], c.parts[pages[i].Numbering]
		c.images -= c.page.Images
		for _, l := range linesOf(c.page, i+1) {
			isTaken := c.take(l)
			if !isTaken {
				c.Difference = &Difference{l.page, readable(l.text), c.expectedFor(l)}
				return c.Outcome
			}
		}
	}
	c.Difference = cmp.Or(c.lacking(len(pages)), impostor(fonts, book))
	return c.Outcome
}

func (c *comparison) take(l *line) bool {
	isInMargin := l.y < c.margins.Top || l.y > c.page.Height-c.margins.Bottom
	if isInMargin && c.isRunningHead(l) {
		return true
	}
	isInTable := c.open != nil && c.open.table != nil && !c.open.table.isDone()
	if isInTable {
		isTaken := c.open.takeContent(l, c.page, false)
		if isTaken {
			c.current = nil
			return true
		}
	}
	var steps []*step
	var literal *step // the first that reads the line just as this release has it
	for _, p := range c.candidates(l) {
		next := p.try(l)
		if next == nil {
			continue
		}
		if next.isLiteral && c.isOfOpenFloat(p) {
			return c.follow(next, l)
		}
		if next.isLiteral && literal == nil {
			literal = next
		}
		steps = append(steps, next)
	}
	if literal != nil && c.isDue(literal.passage) {
		return c.follow(literal, l)
	}
	isTaken := false
	if c.open != nil {
		isTaken = c.open.takeContent(l, c.page, false)
	}
	if !isTaken && !isInTable {
		isTaken = c.startFloat(l, false)
	}
	if isTaken {
		c.current = nil
		return true
	}
	if literal != nil {
		return c.follow(literal, l)
	}
	if c.isRepetition(l) {
		return true
	}
	return c.takeReworded(l, steps)
}

// isOfOpenFloat tells the caption of the float that has begun, or its footing once any graph is complete.
func (c *comparison) isOfOpenFloat(p *passage) bool {
	if c.open == nil {
		return false
	}
	return p == c.open.caption || p == c.open.footing && c.open.graph.lacking() == ""
}

// isDue tells a passage that has a better claim to a line than any table or graph with the same words.
func (c *comparison) isDue(p *passage) bool {
	goesOn := p == c.current && !c.isAtFloat()
	return goesOn || c.isNextCaption(p)
}

// isRepetition tells a line that only repeats or points to text that is compared elsewhere.
func (c *comparison) isRepetition(l *line) bool {
	return c.isContinuation(l) || c.isMarkOfUntitledTable(l) || c.isAtIndex() && c.isIndexEntry(l)
}

// isNextCaption tells the caption that is due. It goes before a graph's own texts, since one of those may refer
// to it in the same words, as "Cuadro 2".
func (c *comparison) isNextCaption(p *passage) bool {
	if c.open != nil && c.open.lacking() != "" {
		return false
	}
	waiting := c.waiting()
	at := slices.IndexFunc(waiting, func(f *float) bool { return f.caption == p })
	isAfterGraph := c.open != nil && c.open.graph != nil
	return at == 0 || at > 0 && isAfterGraph
}

var continuingMark = lazy.Regexp(`^\((contin|conclu)\pL{2,6}\)$`)

// isMarkOfUntitledTable tells the "(continua)" over a page of a long table that has no caption.
func (c *comparison) isMarkOfUntitledTable(l *line) bool {
	isUntitled := func(f *float) bool { return f != nil && f.table != nil && len(f.caption.signs) == 0 }
	if !continuingMark().MatchString(strings.TrimSpace(l.text)) {
		return false
	}
	return isUntitled(c.open) && c.open.lacking() != "" || slices.ContainsFunc(c.waiting(), isUntitled)
}

// isAtFloat tells that the running text has come just to where a float with no caption stands.
func (c *comparison) isAtFloat() bool {
	at := cheapest(c.part.passages[runningText].ways).at
	return slices.ContainsFunc(c.waiting(), func(f *float) bool { return len(f.caption.signs) == 0 && f.after <= at })
}

// takeReworded takes a line that differs only where the program words the text.
func (c *comparison) takeReworded(l *line, steps []*step) bool {
	isInFloat := c.open != nil && c.open.lacking() != ""
	note := Difference{Page: l.page, Drawn: readable(l.text)}
	steps = slices.DeleteFunc(steps, func(s *step) bool {
		return s.passage != c.colophon && !s.resembles(l) && (isInFloat || !s.passage.isLabel(l))
	})
	slices.SortStableFunc(steps, func(a, b *step) int {
		return cmp.Compare(b.passage.resemblance(l), a.passage.resemblance(l))
	})
	if len(steps) > 0 && steps[0].passage == c.colophon && steps[0].resembles(l) {
		return c.follow(steps[0], l) // it names the release, so it always differs
	}
	isTaken := false
	if c.open != nil {
		isTaken = c.open.takeContent(l, c.page, true)
	}
	if !isTaken && len(steps) > 0 {
		note.Sourced = steps[0].passage.next(len(l.signs))
		isTaken = c.follow(steps[0], l)
	}
	if !isTaken {
		isTaken = c.startFloat(l, true)
	}
	if !isTaken {
		isTaken = c.isAtIndex() && c.isIndexLabel(l)
	}
	if isTaken {
		c.Reworded = append(c.Reworded, note)
	}
	return isTaken
}

// waiting gives the floats that may begin next. Those with no caption stand in the text, and may pass the rest.
func (c *comparison) waiting() (next []*float) {
	const each = 2
	in := c.part
	for len(in.floats) > 0 && in.floats[0].hasBegun {
		in.begun, in.floats = append(in.begun, in.floats[0]), in.floats[1:]
	}
	titled, untitled := 0, 0
	reached := in.passages[runningText].rest()
	for _, f := range in.floats {
		hasCaption := len(f.caption.signs) > 0
		switch {
		case f.hasBegun:
		case hasCaption && titled < each:
			next, titled = append(next, f), titled+1
		case !hasCaption && f.after <= reached && untitled < each:
			next, untitled = append(next, f), untitled+1
		}
		if titled == each && f.after > reached {
			break
		}
	}
	return next
}

// candidates gives the passages that may go on with a line, the likeliest first.
func (c *comparison) candidates(l *line) (all []*passage) {
	if c.current != nil && c.current != c.colophon {
		all = append(all, c.current)
	}
	if c.open != nil {
		all = append(all, c.open.caption)
	}
	if c.open != nil && (c.open.table == nil || c.open.table.isDone()) {
		all = append(all, c.open.footing)
	}
	all = append(all, c.part.passages...)
	for _, f := range c.waiting() {
		if len(numbersOf(l.signs)) > 0 || len(l.signs) > longestLabel/4 { // a head "G" does not start "Gráfico 1"
			all = append(all, f.caption)
		}
	}
	const largestColophon = 8
	if l.size < largestColophon && c.part.passages[runningText].isDone() {
		all = append(all, c.colophon)
	}
	return all
}

func (c *comparison) follow(s *step, l *line) bool {
	s.take(l)
	c.current = s.passage
	if s.passage == c.part.passages[runningText] && c.open != nil && c.open.lacking() == "" {
		c.open = nil
	}
	for _, f := range c.waiting() {
		if f.caption == s.passage {
			c.open, f.hasBegun = f, true
			break
		}
	}
	return true
}

// startFloat takes a line as the first of a table or graph that has no caption.
func (c *comparison) startFloat(l *line, mayBeReworded bool) bool {
	for _, f := range c.waiting() {
		if len(f.caption.signs) > 0 {
			continue
		}
		footing := f.footing.try(l)
		isImage := f.table == nil && f.graph == nil
		if isImage && footing != nil && (footing.isLiteral || mayBeReworded) {
			c.follow(footing, l)
		} else {
			isTaken := f.takeContent(l, c.page, mayBeReworded)
			if !isTaken {
				return false // floats with no caption keep their order, so no later one can start
			}
		}
		c.open, f.hasBegun = f, true
		return true
	}
	return false
}

func (f *float) takeContent(l *line, on *pdf.DrawnPage, mayBeReworded bool) bool {
	switch {
	case !f.caption.isDone():
		return false
	case f.table != nil:
		return f.takeInTable(l, mayBeReworded)
	case f.graph != nil && f.footing.last == nil:
		return f.graph.take(l, on)
	}
	return false
}

// takeInTable tries in turn each thing that a line of a table may be.
func (f *float) takeInTable(l *line, mayBeReworded bool) (isTaken bool) {
	t := f.table
	if t.goesOnWithHead(l) {
		isTaken = t.takeHeads(l, mayBeReworded)
	}
	isOver := t.isDone() && f.footing.isDone()
	if !isTaken && !isOver {
		isTaken = t.takeRepeat(l)
	}
	if !isTaken {
		isTaken = t.takeRow(l, mayBeReworded)
	}
	if !isTaken && !t.isDone() {
		isTaken = t.takeHeads(l, mayBeReworded)
	}
	return isTaken
}

func (f *float) lacking() string {
	switch {
	case !f.caption.isDone():
		return f.caption.from(f.caption.rest(), 0)
	case f.table != nil && !f.table.isDone():
		return f.table.expected()
	case f.graph.lacking() != "":
		return f.graph.lacking()
	}
	return f.footing.from(f.footing.rest(), 0)
}

// expectedFor gives what the sources have in the place of a line: the text that starts most like it.
func (c *comparison) expectedFor(l *line) string {
	best := cmp.Or(c.current, c.part.passages[runningText])
	if best.isDone() {
		best = c.part.passages[runningText]
	}
	const chance = 3 // signs in which any two texts may start alike
	most := max(best.likeness(l), chance)
	for _, p := range c.candidates(l) {
		if p.likeness(l) > most {
			best, most = p, p.likeness(l)
		}
	}
	if c.open != nil && c.open.lacking() != "" {
		isInTable := c.open.table != nil && !c.open.table.isDone()
		if most == chance || isInTable {
			return c.open.lacking()
		}
	}
	return best.next(len(l.signs))
}

// lacking gives the first text that the pages never showed.
func (c *comparison) lacking(pages int) *Difference {
	for _, numbering := range []page.Numbering{page.Roman, page.Arabic} {
		in := c.parts[numbering]
		for _, f := range slices.Concat(in.begun, in.floats) {
			if f.lacking() != "" {
				return &Difference{Page: f.pageReached(pages), Sourced: f.lacking()}
			}
		}
		for i, p := range in.passages {
			// A cover's date is the program's wording, which may be absent, but its year must not be.
			isLostDate := i > footnotes && p.last == nil && numbersOf(p.signs) != nil
			if isLostDate {
				return &Difference{Page: 1, Sourced: p.from(0, len(p.signs))}
			}
			if !p.isDone() {
				return &Difference{Page: cmp.Or(p.last, &line{page: 1}).page, Sourced: p.from(p.rest(), 0)}
			}
		}
	}
	if c.images != 0 {
		return &Difference{Page: pages, Drawn: fmt.Sprintf("%+d pictures, in the whole report", -c.images)}
	}
	return nil
}

func (f *float) pageReached(otherwise int) int {
	var rows *line
	if f.table != nil {
		rows = f.table.latest
	}
	return cmp.Or(f.footing.last, rows, f.caption.last, &line{page: otherwise}).page
}

// impostor finds a font that says that it draws one character and draws another.
func impostor(fonts []*pdf.DrawnFont, book *page.Book) *Difference {
	for _, drawn := range fonts {
		face := font.BuiltInFace(drawn.Name)
		for i := 0; i < len(book.Pages) && face == nil; i++ {
			own := slices.IndexFunc(book.Pages[i].Runs, func(r page.Run) bool { return r.Face.Name == drawn.Name })
			if own >= 0 {
				face = book.Pages[i].Runs[own].Face
			}
		}
		if face == nil {
			continue
		}
		character, found := drawn.Impostor(face)
		if found {
			return &Difference{1, "another shape, in the font " + drawn.Name, string(character)}
		}
	}
	return nil
}
