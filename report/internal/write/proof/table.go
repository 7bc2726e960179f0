package proof

import (
	"math"
	"slices"
	"strings"
)

// A table is cells that must each be drawn once, row by row, in as many panels as it takes.
type table struct {
	heads []*heads // a row of them for each level, and one of the columns' own
	rows  [][]*cell

	row      int // the latest that was drawn
	finished int // rows, from the first, that lack nothing
	top      *line
	latest   *line
	// The lines of heads since the latest row, those over the rows before it, and how many of these a page has repeated.
	pending, opening []string
	repeated         int
	repeatedAfter    *line
	extents          map[int][2]float64 // of each column's text, on this page of this panel
}

type cell struct {
	*passage
	isStub bool
	read   int // signs
}

// heads are texts that come in order, though any may be repeated.
type heads struct {
	*passage
	read     int
	spanning [][2]int     // from and to, among the signs, of each head over several columns
	ends     map[int]bool // of the columns' own heads, among the signs
}

// isLeft tells a sign of a spanning head whose columns have all been passed.
func (h *heads) isLeft(at int) bool {
	isPassed := func(span [2]int) bool { return span[0] <= at && at < span[1] && span[1] < h.read }
	return slices.ContainsFunc(h.spanning, isPassed)
}

// admitWorded is admit for a table's first heads, if the program words them: any may be worded
// otherwise, but those that are not must keep their order.
func (h *heads) admitWorded(r run) (read int, ok bool) {
	for start := h.read; start < len(h.signs); start++ {
		if startsWith(h.signs[start:], r.signs) {
			return start + len(r.signs), true
		}
	}
	return h.read, numbersOf(r.signs) == nil && !strings.Contains(letters(h.signs), letters(r.signs))
}

// admit tells whether a run goes on with the heads or repeats some of them.
func (h *heads) admit(r run) (read int, ok bool) {
	for start := h.read; start >= 0; start-- {
		if startsWith(h.signs[start:], r.signs) && !h.isLeft(start) {
			return max(h.read, start+len(r.signs)), true
		}
	}
	return h.read, false
}

// isWithLatest tells a line in the same strip of the same page as the latest row. A folded table has several
// strips on a page: the next starts above that row and to its right, or else lower down and wholly to its left.
func (t *table) isWithLatest(l *line) bool {
	if t.latest == nil || t.latest.page != l.page {
		return false
	}
	last := t.latest.runs[len(t.latest.runs)-1]
	return (l.y > t.latest.y || l.runs[0].X < last.X+last.Width) && !t.isLeftOfStrip(l)
}

func (t *table) isLeftOfStrip(l *line) bool {
	last := l.runs[len(l.runs)-1]
	for _, extent := range t.extents {
		if last.X+last.Width > extent[0] {
			return false
		}
	}
	_, hasStub := t.extents[0]
	return hasStub
}

// takeRepeat reads a line that starts a page, or a strip, just as the panel started.
func (t *table) takeRepeat(l *line) bool {
	if t.latest == nil || t.isWithLatest(l) {
		return false
	}
	if t.repeatedAfter != t.latest {
		t.repeatedAfter, t.repeated = t.latest, 0
	}
	isNext := t.repeated < len(t.opening) && t.opening[t.repeated] == letters(l.signs)
	if isNext {
		t.repeated++
		t.takeHeads(l, false) // a later panel may start with the same words
	}
	return isNext
}

// goesOnWithHead tells the next line of a column's head, such as the 0 of "Paridez 0", which could pass for a row.
func (t *table) goesOnWithHead(l *line) bool {
	own := t.heads[len(t.heads)-1]
	if t.pending == nil || own.ends[own.read] {
		return false
	}
	repeated := t.pending[len(t.pending)-1] + letters(l.signs) // the first column's, in a later panel
	return startsWith(own.signs[own.read:], l.signs) || strings.HasPrefix(letters(own.signs), repeated)
}

// takeHeads reads a line of heads. They stand before a panel's first row, and again on each page.
func (t *table) takeHeads(l *line, mayBeReworded bool) bool {
	if t.isWithLatest(l) && t.nextRow() < len(t.rows) {
		return false
	}
	before := make([]int, len(t.heads))
	for i, h := range t.heads {
		before[i] = h.read
	}
	for _, r := range l.runs {
		isHead := false
		for _, h := range t.heads {
			var ok bool
			switch {
			case !h.isWorded() || t.top != nil:
				h.read, ok = h.admit(r)
				ok = ok || mayBeReworded && h.isWorded() && numbersOf(r.signs) == nil
			case mayBeReworded || startsWith(h.signs[h.read:], r.signs):
				h.read, ok = h.admitWorded(r)
			}
			isHead = isHead || ok
		}
		if !isHead {
			for i, h := range t.heads {
				h.read = before[i]
			}
			return false
		}
	}
	t.pending = append(t.pending, letters(l.signs))
	return true
}

func (c *cell) isOpen() bool { return c.read > 0 && c.read < len(c.signs) }

func (c *cell) isWaiting() bool { return c.read == 0 && len(c.signs) > 0 }

// nextRow gives the first row after the latest that has anything left to draw.
func (t *table) nextRow() int {
	row := t.row + 1
	for row < len(t.rows) && !slices.ContainsFunc(t.rows[row], (*cell).isWaiting) {
		row++
	}
	return row
}

// takeRow reads a line as more of the latest row, or as the start of the next.
func (t *table) takeRow(l *line, mayBeReworded bool) bool {
	hasHeads := slices.ContainsFunc(t.heads, func(h *heads) bool { return len(h.signs) > 0 })
	if hasHeads && t.top == nil && t.pending == nil {
		return false
	}
	if t.top != nil {
		goesOn := t.fill(t.row, l, false, mayBeReworded)
		if goesOn {
			t.latest = l
			return true
		}
		if slices.ContainsFunc(t.rows[t.row], (*cell).isOpen) {
			return false
		}
	}
	if t.nextRow() < len(t.rows) {
		return t.start(t.nextRow(), l, mayBeReworded)
	}
	return t.startPanel(l)
}

// start reads a line as the first of a row, or of a later one if those between have no stub, and so may
// have nothing in this panel.
func (t *table) start(row int, l *line, mayBeReworded bool) bool {
	isSamePage := t.isWithLatest(l)
	if isSamePage && l.y <= t.latest.y {
		return false
	}
	if !isSamePage {
		t.extents = map[int][2]float64{}
	}
	for ; row < len(t.rows); row++ {
		fits := t.fill(row, l, true, mayBeReworded)
		if fits {
			t.row, t.top, t.latest = row, l, l
			return true
		}
		if len(t.rows[row][0].signs) > 0 {
			break
		}
	}
	return false
}

func (t *table) startPanel(l *line) bool {
	if t.isDone() {
		return false
	}
	t.setStubs(func(*cell) int { return 0 })
	extents := t.extents
	t.extents = map[int][2]float64{}
	hasStarted := t.start(0, l, false)
	if hasStarted {
		return true
	}
	t.setStubs(func(c *cell) int { return len(c.signs) })
	t.extents = extents
	return false
}

func (t *table) setStubs(read func(*cell) int) {
	t.finished = 0
	for _, row := range t.rows {
		for _, c := range row {
			if c.isStub {
				c.read = read(c)
			}
		}
	}
}

// fill gives each run of a line to a cell of a row, from left to right. A cell may start only at the
// height of the row's first line, and only after all those before it have.
func (t *table) fill(row int, l *line, isFirstLine, mayBeReworded bool) bool {
	cells := t.rows[row]
	mayStart := isFirstLine || l.page == t.top.page && math.Abs(l.y-t.top.y) < l.size
	read, columns := make([]int, len(cells)), make([]int, len(l.runs))
	for i, c := range cells {
		read[i] = c.read
	}
	column := 0
	for i, r := range l.runs {
		for ; ; column++ {
			if column == len(cells) {
				return false
			}
			isWaiting := read[column] == 0 && len(cells[column].signs) > 0
			if isWaiting && !mayStart {
				return false
			}
			length, ok := cells[column].next(read[column], r, mayBeReworded)
			if ok && t.standsIn(column, r, len(cells)) {
				read[column], columns[i] = read[column]+length, column
				break
			}
			if isWaiting {
				return false
			}
		}
	}
	for i, c := range cells {
		c.read = read[i]
	}
	if t.pending != nil {
		t.opening, t.pending = t.pending, nil
	}
	for i, r := range l.runs {
		t.widen(columns[i], r, len(cells))
	}
	return true
}

// next tells whether a run is a cell's text from some sign on, and how many signs it stands for.
func (c *cell) next(read int, r run, mayBeReworded bool) (length int, ok bool) {
	if startsWith(c.signs[read:], r.signs) {
		return len(r.signs), true
	}
	here := c.wordingAt(read)
	if here == nil || !mayBeReworded || slices.ContainsFunc(r.signs, func(s sign) bool { return !here.admits(s, 0) }) {
		return 0, false
	}
	return here.to - here.from, true
}

// standsIn tells a run that lies between the text of the columns before and after one.
func (t *table) standsIn(column int, r run, columns int) bool {
	const slack = 1
	for other, extent := range t.extents {
		reachesBack := other < column && r.X < extent[1]-slack
		reachesOn := other > column && r.X+r.Width > extent[0]+slack
		if columns > 1 && (reachesBack || reachesOn) {
			return false
		}
	}
	return true
}

func (t *table) widen(column int, r run, columns int) {
	if columns == 1 { // a heading runs across them all
		return
	}
	extent, isKnown := t.extents[column]
	if !isKnown {
		extent = [2]float64{r.X, r.X}
	}
	t.extents[column] = [2]float64{min(extent[0], r.X), max(extent[1], r.X+r.Width)}
}

// lacking gives the first text that has not been drawn, or nothing.
func (t *table) lacking() string {
	for _, h := range t.heads {
		if h.read < len(h.signs) && !h.isWorded() {
			return h.from(h.read, 0)
		}
	}
	row := t.firstUnfinished()
	if row < len(t.rows) {
		return t.spell(row)
	}
	return ""
}

func (t *table) firstUnfinished() int {
	isUnfinished := func(c *cell) bool { return c.read < len(c.signs) }
	for t.finished < len(t.rows) && !slices.ContainsFunc(t.rows[t.finished], isUnfinished) {
		t.finished++
	}
	return t.finished
}

func (t *table) isDone() bool { return t.firstUnfinished() == len(t.rows) && t.lacking() == "" }

func (t *table) spell(row int) string {
	var texts []string
	for _, c := range t.rows[row] {
		texts = append(texts, c.written.String())
	}
	return readable(strings.Join(texts, " "))
}

// expected gives the row or the heads that should come next.
func (t *table) expected() string {
	switch {
	case t.pending != nil && len(t.rows) > 0 && (t.top == nil || t.nextRow() == len(t.rows)):
		return t.spell(0)
	case t.top == nil || t.nextRow() == len(t.rows):
		return t.lacking()
	case slices.ContainsFunc(t.rows[t.row], (*cell).isOpen):
		return t.spell(t.row)
	}
	return t.spell(t.nextRow())
}
