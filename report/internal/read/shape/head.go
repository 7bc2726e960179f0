package shape

import (
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

const (
	// sampleRows are enough to show a table's width, and to hold any title.
	sampleRows   = 200
	mostHeadRows = 8
)

var spoiltForm = lazy.Regexp(`^(?i:[<>]? ?\d|#.|sin dato|sem dado|confidencial|reservado|no disponible)`)

const unitWords = `miles|mil|millones|milhares|thousands?|personas|pessoas|persons|habitantes|años|anos|years|` +
	`número|number|porcentaje|percent|por mil|por 1[ .,]?000|per 1[ .,]?000`

var unitForm = lazy.Regexp(`^(?i:[(\[].*[)\]]|%|‰|n[°º.]*|abs\.?|(en |em |in )?(` + unitWords + `))$`)

// usualReach gives where most rows of figures end, or else most rows of several cells. It sets the margin.
func (f *finder) usualReach() int {
	var firsts, reaches, figureReaches []int
	for row := range min(f.Rows(), sampleRows) {
		p := f.profile(row)
		if len(figureReaches) > 0 && p.figures == 0 && sourceForm().MatchString(p.leading) {
			break
		}
		if p.filled > 1 {
			firsts, reaches = append(firsts, p.first), append(reaches, p.reach)
		}
		if p.filled > 1 && p.figures > 0 {
			figureReaches = append(figureReaches, p.reach)
		}
	}
	if firsts != nil {
		f.margin = slices.Min(firsts)
	}
	if len(figureReaches) > 1 {
		return commonest(figureReaches)
	}
	return commonest(reaches)
}

func (f *finder) findHead() error {
	usual := f.usualReach()
	head, err := f.headAt(usual)
	if err != nil {
		return err
	}
	if head.End >= f.Rows() {
		return diag.Errorf(f.Start, "the table needs a row of column names and at least one row of data")
	}
	f.shape.Head = head
	if head.End == head.First {
		f.width = max(usual, 1)
		for row := 0; f.InRange && !f.IsEarlier && row < f.Rows(); row++ { // the first rows may end in blanks
			if f.Width(row) > f.width {
				f.width = max(f.width, f.profile(row).reach)
			}
		}
		return nil
	}
	f.width = f.profile(head.End - 1).reach
	for row := head.First; row < head.End-1; row++ {
		reach := f.profile(row).reach
		f.width = max(f.width, min(reach, usual))
		if reach > f.width && !f.IsEarlier {
			f.widenFor(head.End, reach)
		}
	}
	for _, m := range f.Merges {
		if m.Top >= head.First && m.Top < head.End {
			f.width = max(f.width, min(m.Right+1, usual))
		}
	}
	f.narrowMargin()
	return nil
}

// widenFor takes in the last columns of a head, up to its reach, that few rows of figures fill, as those of notes.
func (f *finder) widenFor(from, reach int) {
	for row := from; row < f.Rows() && f.width < reach; row++ {
		if f.Width(row) <= f.width {
			continue
		}
		p := f.profile(row)
		if p.figures > 0 && p.reach <= reach {
			f.width = max(f.width, p.reach)
		}
	}
}

// narrowMargin leaves out a first column that has a name for each block, beside its head, and no data.
func (f *finder) narrowMargin() {
	first := f.width
	for row := f.shape.Head.End; row < f.Rows() && first > f.margin; row++ {
		p := f.profile(row)
		if p.filled > 1 && !f.repeatsHead(row) {
			first = min(first, p.first)
		}
	}
	if first > f.margin && first < f.width-1 {
		f.margin = first
	}
}

func (f *finder) headAt(usual int) (Span, error) {
	top := 0
	isTitle := func(p profile) bool { return p.filled == 1 && p.first <= f.margin || isNote(p) }
	isTopGiven := f.HeadRows != nil && f.InRange
	mayHaveTitles := usual > 0 && !isTopGiven // in a table of one column, every row looks like one
	for mayHaveTitles && top < f.Rows() && isTitle(f.profile(top)) {
		top++
	}
	if f.HeadRows != nil {
		return Span{top, top + *f.HeadRows}, nil
	}
	if usual == 0 {
		return Span{0, 1}, nil
	}
	start := f.firstFigures(top, usual)
	if start < 0 {
		return f.headOfText(top, usual), nil
	}
	head := f.namesAbove(top, start, usual)
	if head.End == head.First {
		return f.headAmongFigures(start)
	}
	if f.startsMixedRows(head) {
		return Span{head.First, head.First + 1}, nil
	}
	if head.End == start && f.isNumberedHead(head, start) {
		head.End++
	}
	for row := head.First; f.isAligned() && row < head.End; row++ {
		if f.Width(row) != f.Width(head.End-1) || f.Separator == " " && row < head.End-1 {
			head.First = row + 1
		}
	}
	return head, nil
}

// startsMixedRows tells a seeming head whose first row names every column, and whose other rows are data that happen
// to be words: each has a label of its own, and there are more such words further down, or fewer rows of figures.
func (f *finder) startsMixedRows(head Span) bool {
	top := f.profile(head.First)
	if f.IsEarlier || f.isAligned() || head.End-head.First < 2 || top.filled < top.reach-f.margin || top.years > 0 {
		return false
	}
	for row := head.First + 1; row < head.End; row++ {
		p := f.profile(row)
		if p.reach > top.reach || p.years > 0 || f.isUnits(row) || !f.hasOwnLabel(row, head.First) {
			return false
		}
	}
	words, figures := 0, 0
	for row := head.End; row < min(f.Rows(), head.End+sampleRows); row++ {
		p := f.profile(row)
		if p.figures > 0 {
			figures++
		} else if !isNote(p) && p.signs == 0 && f.hasOwnLabel(row, head.First) && f.isWrapped(row, head.End) {
			words++
		}
	}
	return words > 0 || head.End-head.First > max(figures, 2)
}

// hasOwnLabel tells a row whose first cell is neither blank, nor a name for ages, nor that of some row above it.
func (f *finder) hasOwnLabel(row, from int) bool {
	stub := f.Cell(row, f.margin)
	isAlike := func(above int32) bool { return f.stubOf(above) == stub }
	above := rowsOf(Span{from, min(row, from+mostHeadRows)})
	return stub != "" && !label.IsAgeName(stub) && !slices.ContainsFunc(above, isAlike)
}

// firstFigures gives the first row of data that has figures, or -1. A narrow row with a figure, such as
// "Year;2020", is a title unless names stand over it that reach as far as the table.
func (f *finder) firstFigures(top, usual int) int {
	widest, hasNames := 0, false
	for row := top; row < min(f.Rows(), top+sampleRows); row++ {
		p := f.profile(row)
		isWide := p.reach >= usual || widest >= usual || f.startsNarrowTable(row)
		isSentence := f.isAligned() && !f.IsEarlier && !hasNames && p.filled > usual+2 && 2*p.figures < p.filled
		isData := f.hasFigures(p) && p.filled > 1 && isWide && !isSentence
		hasNames = hasNames || p.reach == usual
		if isData && !areaForm().MatchString(p.leading) && !f.isUnits(row) {
			return row
		}
		if p.filled > 1 && !isNote(p) {
			widest = max(widest, p.reach)
		}
	}
	return -1
}

// startsNarrowTable tells figures that have names over them and more figures under them, all as wide.
func (f *finder) startsNarrowTable(row int) bool {
	if row == 0 || row+1 >= f.Rows() {
		return false
	}
	above, here, below := f.profile(row-1), f.profile(row), f.profile(row+1)
	isBetween := above.figures+above.years == 0 && below.figures > 0
	areAsWide := above.filled == here.filled && above.reach == here.reach && below.reach == here.reach
	return isBetween && areAsWide && f.Separator != " "
}

// headOfText gives the first row that is about as wide as the table.
func (f *finder) headOfText(top, usual int) Span {
	for row := top; row < f.Rows(); row++ {
		p := f.profile(row)
		if p.filled > 1 && !isNote(p) && p.reach >= usual && 2*p.filled > p.reach-f.margin {
			return Span{row, row + 1}
		}
	}
	return Span{f.Rows(), f.Rows()}
}

// namesAbove gives the head among the rows before the first figures. It is empty if they are all titles.
func (f *finder) namesAbove(top, start, usual int) Span {
	head := Span{start, start}
	for row := top; row < start; row++ {
		p := f.profile(row)
		isLone := p.filled == 1 && p.first <= f.margin
		isFact := p.filled == 2 && p.first == f.margin && p.reach == f.margin+2 && p.reach < usual && p.figures > 0 // Casos;15
		isCaption := !f.IsEarlier && (isFact || f.standsOverLabels(row, Span{top, start}))
		isTitle := isLone || isCaption || isNote(p) || areaForm().MatchString(p.leading)
		isComplete := head.First < row && f.namesAll(head, start, usual)
		switch {
		case isComplete && (isTitle || !f.goesOn(head, row, start)):
			return head
		case isTitle && isLone && f.mayBeStub(head, row):
			head = Span{min(head.First, row), row + 1}
		case isTitle && (head.First > row || f.profile(head.End-1).reach < usual):
			head = Span{start, start}
		case isTitle:
		default:
			head = Span{max(min(head.First, row), row+1-mostHeadRows), row + 1}
		}
	}
	return head
}

// standsOverLabels tells a lone cell, first or last among the rows before the figures, in a column of labels that has
// a name of its own. It is a title or a heading.
func (f *finder) standsOverLabels(row int, before Span) bool {
	p := f.profile(row)
	below := f.Cell(before.End, p.first)
	if p.filled != 1 || p.first <= f.margin || isFigure(below) || cell.IsMissing(below) {
		return false
	}
	switch row {
	case before.End - 1:
		return f.lowestName(Span{before.First, row}, p.first) != "" && f.hasLoneCellBelow(before.End, p.first)
	case before.First:
		return f.lowestName(Span{row + 1, before.End}, p.first) != ""
	}
	return false
}

// hasLoneCellBelow tells a column that has, from some row on, another cell alone in its row.
func (f *finder) hasLoneCellBelow(from, column int) bool {
	isLone := func(row int32) bool {
		p := f.profile(int(row))
		return p.filled == 1 && p.first == column
	}
	return slices.ContainsFunc(rowsOf(Span{from, min(f.Rows(), from+sampleRows)}), isLone)
}

// mayBeStub tells a lone cell that names the first column, on a row of its own within the head.
func (f *finder) mayBeStub(head Span, row int) bool {
	if head.End != row || head.First == row {
		name := f.Cell(row, f.margin)
		namesAges := label.IsAgeName(name) && len(label.Words(name)) < 4
		areNamesBelow := f.Cell(row+1, f.margin) == "" && f.profile(row+1).figures == 0
		return namesAges && areNamesBelow
	}
	return f.lowestName(head, f.margin) == ""
}

func (f *finder) lowestName(head Span, column int) string {
	for row := head.End - 1; row >= head.First; row-- {
		if f.Cell(row, column) != "" {
			return f.Cell(row, column)
		}
	}
	return ""
}

// namesAll tells a head that has a name over each figure of a row, and is as wide as the table.
func (f *finder) namesAll(head Span, figures, usual int) bool {
	reach := 0
	for row := head.First; row < head.End; row++ {
		reach = max(reach, f.profile(row).reach)
	}
	for column, text := range f.Row(figures) {
		if column > f.margin && column < usual && text != "" && f.lowestName(head, column) == "" {
			return false
		}
	}
	return reach >= min(usual, f.profile(figures).reach)
}

// goesOn tells a further row of names, under a head that could do without it, from a row of data that
// has no figure.
func (f *finder) goesOn(head Span, row, start int) bool {
	p, above := f.profile(row), f.profile(head.End-1)
	startsAlike := p.leading == f.Cell(head.End-1, f.margin) && (f.IsEarlier || p.leading != f.Cell(start, f.margin))
	switch {
	case p.signs > 0 || start-row > mostHeadRows:
		return false
	case f.isUnits(row), p.first > f.margin:
		return true
	case p.reach == above.reach && !startsAlike && f.hasSpoiltFigures(row):
		return false
	case p.years > 0:
		return startsAlike || p.reach > above.reach && p.years > 1
	}
	isLast := row+1 == start || f.isUnits(row+1)
	return p.filled >= above.filled && isLast || startsAlike || f.isWrapped(row, start)
}

// hasSpoiltFigures tells a row with the likes of 1O5, <5, #REF! or "sin dato", which are no names.
func (f *finder) hasSpoiltFigures(row int) bool {
	return slices.ContainsFunc(f.Row(row)[f.margin+1:], func(text string) bool {
		isName := label.IsAge(text) && text[0] != '<' || text == "<1" || cell.IsYear(text[:min(len(text), 4)])
		_, isSign := cell.Unmarked(text)
		return text != "" && !isName && (isSign || spoiltForm().MatchString(text))
	})
}

// isWrapped tells a row that has text over some figure of the data, as a name broken over several rows does.
func (f *finder) isWrapped(row, start int) bool {
	for column, text := range f.Row(row) {
		if column > f.margin && text != "" && isFigure(f.Cell(start, column)) {
			return true
		}
	}
	return false
}

// isUnits tells a row such as (miles) and %, or the (1), (2), (3) or A, 1, 2, 3 that number the columns.
func (f *finder) isUnits(row int) bool {
	units, numbered, cells := 0, 0, f.Width(row)
	for column, text := range f.Row(row) {
		switch {
		case text == "":
		case text == "("+strconv.Itoa(numbered+1)+")",
			cells > 3 && f.Cell(row, f.margin) == "A" && text == strconv.Itoa(numbered+1):
			numbered++
		case column <= f.margin && !label.IsAge(text):
		case !unitForm().MatchString(text) || isFigure(text) && numbered < 2:
			return false
		default:
			units++
		}
	}
	return row > 0 && (numbered > 1 || units > 0)
}
