package shape

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A section is rows of data, after the rows without figures that part it from the one before.
type section struct {
	gap  Span
	rows []int32
	// head is that of a table of its own. It is empty if the section has the first head, or repeats it.
	head        Span
	repeatsHead bool
	heading     string // of a first row that has a name and its totals
}

// findBody parts the rows under the head into sections, and sets aside the notes.
func (f *finder) findBody() ([]section, error) {
	head := f.shape.Head
	sections, end := f.cutAtGaps()
	if sections == nil {
		sections, end = []section{{rows: rowsOf(Span{head.End, head.End + 1})}}, head.End+1
	} else {
		f.shape.HasFigures = true
	}
	sections, end = f.withoutStrangers(sections, end)
	notes := f.notesStart(end)
	last := &sections[len(sections)-1]
	last.rows = append(last.rows, rowsOf(Span{end, notes})...)
	f.dropScratch(sections)
	sections = f.joinPlainSections(f.cutAtHeadings(sections))
	if head.First > 0 {
		f.setAside(0, "the title (%v)", f.quote(Span{0, head.First}))
	}
	if notes < f.Rows() {
		f.setAside(notes, "the notes (%v)", f.quote(Span{notes, f.Rows()}))
	}
	for _, s := range sections {
		f.shape.Rows = append(f.shape.Rows, s.rows...)
		f.otherHeadRows = append(f.otherHeadRows, rowsOf(s.head)...)
	}
	return sections, f.checkRows(sections)
}

// isData tells a row with figures, or signs in their place. It is quick for a plain one.
func (f *finder) isData(row int) bool {
	width := f.Width(row)
	if width <= f.margin || f.repeatsHead(row) {
		return false
	}
	last := f.Cell(row, width-1)
	isFull := width > f.margin+1 && width == f.width
	endsInFigure := cell.IsNumber(last) && !cell.IsYear(last)
	if isFull && endsInFigure && !mayStartNote(f.Cell(row, f.margin)) {
		return true
	}
	p := f.profile(row)
	switch {
	case areaForm().MatchString(p.leading) || leftOutForm().MatchString(p.leading):
		return false
	case isNote(p):
		return p.figures > 0 && p.reach == f.width
	}
	return p.figures+p.signs > 0
}

// mayStartNote is asked of every row, where strings.ContainsAny is slow.
func mayStartNote(stub string) bool {
	for _, c := range []byte(stub) {
		if c == ':' || c == '#' {
			return true
		}
	}
	return false
}

// repeatsHead tells a row that has the names of a row of the head, whatever stands in its first column.
func (f *finder) repeatsHead(row int) bool {
	for original := f.shape.Head.First; original < f.shape.Head.End; original++ {
		same := 0
		for column := f.margin + 1; column < f.width && same >= 0; column++ {
			text := f.Cell(row, column)
			if text != f.Cell(original, column) {
				same = -1
			} else if text != "" {
				same++
			}
		}
		if same < 1 {
			continue
		}
		// A row of data may by chance have the ages, codes or year that head its columns. So it must also start
		// as the head does, or have no figures and more in common with it than one year.
		p := f.profile(row)
		startsAlike := f.Cell(row, f.margin) == f.Cell(original, f.margin)
		hasOnlyNames := p.figures == 0 && (same > 1 || p.years == 0)
		if startsAlike || hasOnlyNames {
			return true
		}
	}
	return false
}

// cutAtGaps gives the runs of data, and the row after the last of them.
func (f *finder) cutAtGaps() (sections []section, end int) {
	end = f.shape.Head.End
	areData := make([]bool, f.Rows())
	parallel.Each(end, f.Rows(), func(row int) { areData[row] = f.isData(row) })
	for row := end; row < f.Rows(); row++ {
		if !areData[row] {
			continue
		}
		gap := Span{end, row}
		var twin Span
		if gap.First < gap.End && sections != nil {
			twin = f.twinOfHead(gap)
		}
		for gap.First < gap.End && sections != nil && gap.First != twin.First && f.isEmptyData(gap.First) {
			last := &sections[len(sections)-1]
			last.rows = append(last.rows, int32(gap.First))
			gap.First++
		}
		for gap.End > gap.First && twin.End == 0 && f.isEmptyData(gap.End-1) {
			gap.End--
		}
		if twin.End > 0 {
			sections = append(sections, section{gap: gap, head: twin})
		} else if gap.First < gap.End || sections == nil {
			sections = append(sections, f.sectionAfter(gap, row))
		}
		if end == f.shape.Head.End { // most tables are one section
			sections[0].rows = make([]int32, 0, f.Rows()-end)
		}
		last := &sections[len(sections)-1]
		for data := gap.End; data <= row; data++ {
			last.rows = append(last.rows, int32(data))
		}
		end = row + 1
	}
	return sections, end
}

// isEmptyData tells a row of data that has no figure: an age alone, or labels with nothing but years.
func (f *finder) isEmptyData(row int) bool {
	p := f.profile(row)
	switch {
	case isNote(p) || areaForm().MatchString(p.leading) || leftOutForm().MatchString(p.leading):
		return false
	case p.filled == 1:
		return f.startsWithAge(p)
	}
	return !f.repeatsHead(row) && !f.isOtherHead(row)
}

// isOtherHead tells a row that starts a head of its own: it calls its first column as the head does, or
// has only names where the rows under it have figures, under a title.
func (f *finder) isOtherHead(row int) bool {
	p := f.profile(row)
	stub := f.lowestName(f.shape.Head, f.margin)
	hasNamesAlone := p.filled > 1 && p.figures+p.signs == 0 && !f.startsWithAge(p)
	switch {
	case row == 0: // with header=0, no head or title stands over it
		return false
	case !hasNamesAlone || isNote(p) || areaForm().MatchString(p.leading):
		return false
	case p.first == f.margin && p.leading == stub: // unless the rows of data start so too
		return f.IsEarlier || f.Cell(f.shape.Head.End, f.margin) != stub
	case p.first > f.margin && f.Cell(row-1, f.margin) == stub && stub != "":
		return true
	}
	isUnderTitle := f.profile(row-1).filled == 1 && row > f.shape.Head.End+1
	return isUnderTitle && row+1 < f.Rows() && f.namesFigures(row)
}

func (f *finder) namesFigures(row int) bool {
	named := 0
	for column := f.margin + 1; column < f.Width(row+1); column++ {
		text, below := f.Cell(row, column), f.Cell(row+1, column)
		if !isFigure(below) || cell.IsYear(below) {
			continue
		}
		_, isSign := cell.Unmarked(text)
		if text == "" || isSign || cell.IsYear(text) {
			return false
		}
		named++
	}
	return named > 0
}

func (f *finder) sectionAfter(gap Span, figures int) section {
	s := section{gap: gap}
	for row := gap.First; row < gap.End; row++ {
		switch {
		case f.repeatsHead(row):
			s.repeatsHead = true
		case s.head.End == 0 && f.isOtherHead(row):
			s.head = Span{row, gap.End}
		}
	}
	for s.head.End > s.head.First && f.profile(s.head.End-1).filled == 1 && s.head.End <= figures {
		s.head.End--
	}
	return s
}

// withoutStrangers takes for notes whatever follows a source line and is not more of the table.
func (f *finder) withoutStrangers(sections []section, end int) ([]section, int) {
	for i, s := range sections[1:] {
		hasSource := slices.ContainsFunc(rowsOf(s.gap), func(row int32) bool {
			return sourceForm().MatchString(f.profile(int(row)).leading)
		})
		first := f.profile(int(s.rows[0]))
		fitsHead := s.head.End == 0 && first.reach == f.width && first.figures > 0
		isNear := s.gap.End-s.gap.First < 4
		isExample := f.restarts(sections[0], s) && isNote(f.profile(s.gap.End-1)) // a note that quotes the first rows
		goesOn := s.repeatsHead || fitsHead && isNear && !isExample
		if hasSource && !goesOn && !f.hasSameRows(sections[0], s) {
			before := sections[i].rows
			return sections[:i+1], int(before[len(before)-1]) + 1
		}
	}
	return sections, end
}

// notesStart gives the first row of notes, among those after the last figures.
func (f *finder) notesStart(from int) int {
	end := from
	for end < f.Rows() && !f.startsNotes(end) {
		end++
	}
	for end > from && f.isLoneRemark(end-1) {
		end--
	}
	return end
}

func (f *finder) startsNotes(row int) bool {
	p := f.profile(row)
	if !f.shape.HasFigures { // among texts, a row as wide as the table is one of them
		return isNote(p) && (p.filled < f.width-f.margin || sourceForm().MatchString(p.leading))
	}
	isWordy := p.filled == 1 && len(strings.Fields(p.leading)) > 6
	isOfRedatam := leftOutForm().MatchString(p.leading) || areaForm().MatchString(p.leading)
	isLegend := p.filled == 1 && !f.IsEarlier && legendForm().MatchString(p.leading)
	return isNote(p) || isWordy || isOfRedatam || isLegend || f.repeatsHead(row)
}

func (f *finder) isLoneRemark(row int) bool {
	p := f.profile(row)
	if f.width-f.margin < 2 || p.filled > 1 || label.IsAge(p.leading) || cell.IsNumber(p.leading) {
		return false
	}
	return f.Width(row) < f.width || len(strings.Fields(p.leading)) > 3 || label.IsAge(f.Cell(row-1, f.margin))
}

// dropScratch sets aside the few rows of figures that have no label, in a section where all others do:
// those at its end, and those of zeros.
func (f *finder) dropScratch(sections []section) {
	const fewest = 3
	lacksStub := func(row int32) bool { return f.stubOf(row) == "" }
	for i := range sections {
		rows := sections[i].rows
		top := f.profile(int(rows[0]))
		startsWithDash := cell.IsDash(f.stubOf(rows[0])) && !f.IsEarlier
		if len(rows) > 1 && (top.signs == top.filled || startsWithDash && top.signs == top.filled-1) { // dashes under the head, in place of units
			f.setAside(int(rows[0]), "the row of units")
			rows = rows[1:]
			sections[i].rows = rows
		}
		first := slices.IndexFunc(rows, lacksStub)
		if first < fewest {
			continue
		}
		top = f.profile(int(rows[0]))
		hasSeveralLabels := top.figures < top.filled-1
		if hasSeveralLabels && f.isSubtotal(rows[first]) {
			continue
		}
		isKept := func(k int) bool {
			p := f.profile(int(rows[k]))
			isZeros := strings.Trim(strings.Join(f.Row(int(rows[k])), ""), "0-") == ""
			return p.figures+p.signs < p.filled || !isZeros && k < len(rows)-1
		}
		areScratch := true
		for k := first; k < len(rows) && areScratch; k++ {
			areScratch = !lacksStub(rows[k]) || !isKept(k)
		}
		if areScratch {
			f.setAside(int(rows[first]), "the figures that have no label")
			sections[i].rows = slices.DeleteFunc(rows, lacksStub)
		}
	}
}

// isSubtotal tells a row that leaves two columns of labels blank and fills all the rest, under one that lacks the
// outer label too.
func (f *finder) isSubtotal(row int32) bool {
	p := f.profile(int(row))
	fillsTheRest := p.reach == f.width && p.filled == p.reach-p.first
	return p.first > f.margin+1 && fillsTheRest && f.Cell(int(row)-1, f.margin) == ""
}

// fillsEveryRow tells a file that writes the empty cells at the end of a row, as CSV does. A sheet, or text that
// was pasted from one, leaves them out.
func (f *finder) fillsEveryRow() bool { return f.Separator != "" && f.Separator != "\t" }

func (f *finder) checkRows(sections []section) error {
	for _, s := range sections {
		for _, row := range s.rows {
			width := f.Width(int(row))
			isShort := width < f.width && f.fillsEveryRow()
			isLong := width > f.width && f.profile(int(row)).reach > f.width
			switch {
			case f.Faults[int(row)] != nil:
				return f.Faults[int(row)]
			case (isShort || isLong) && s.head.End == 0:
				return f.ragged(int(row))
			}
		}
	}
	return nil
}

func (f *finder) ragged(row int) error {
	cells, reach := f.Row(row), f.profile(row).reach
	count, pos := max(reach, min(len(cells), f.width)), f.Pos(row, min(f.width, len(cells)-1))
	fault := diag.Errorf(pos, "this row has %d cells, but the header has %d", count, f.width)
	switch {
	case reach <= f.width:
		return fault.WithHint("write a dash for a missing value; range= leaves out rows that are no data")
	case f.Separator == ",":
		return fault.WithHint("where commas part the cells, a number with a comma must be in quotes; " +
			"range= and header= say where the table and its head lie")
	case f.Separator == " " || f.Separator == "  ":
		return fault.WithHint("part the columns by two spaces or more if cells have spaces inside; " +
			"separator= says what parts them, and columns= gives the positions of fixed-width text")
	}
	return fault.WithHint("give every column a name; range= and header= say where the table and its head lie")
}
