package shape

import (
	"slices"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/grid"
)

var (
	noteLetters = lazy.Regexp(`^(?:[a-z]|\*+)(?:, ?[a-z])*$`)
	noteHeading = lazy.Regexp(`^(?i:` + noteHeadings + `)$`)
	legendForm  = lazy.Regexp(`:$|^(?i:special values?|available flags|observation flags)$`)
)

// firstWithFigures gives the first row that has a figure beside something else, or -1.
func (f *finder) firstWithFigures() int {
	for row := range min(f.Rows(), sampleRows) {
		p := f.profile(row)
		if p.figures > 0 && p.filled > 1 {
			return row
		}
	}
	return -1
}

// findWhatLooksLikeNotes settles, before the head is sought, two things that would mislead that search.
func (f *finder) findWhatLooksLikeNotes() {
	start := f.firstWithFigures()
	if f.IsEarlier || start < 1 {
		return
	}
	// A row that names every column is the head, though its first name be Notes or Fuente.
	above := f.profile(start - 1)
	namesAll := above.filled > 2 && above.filled == above.reach && above.reach >= f.profile(start).reach
	if namesAll && noteHeading().MatchString(above.leading) {
		f.namesRow = start - 1
	}
	if f.isAligned() {
		return
	}
	widest := 0
	for row := start; row < min(f.Rows(), start+10*sampleRows); row++ {
		widest = max(widest, f.Width(row))
	}
	var letters []string
	for column := 2; column < widest; column++ {
		calls := f.callsIn(column, start)
		for _, row := range calls {
			f.Set(row, column, "")
		}
		if calls != nil {
			letters = append(letters, grid.Letters(f.Left+column))
		}
	}
	if letters != nil {
		f.shape.NoteColumns = letters
		f.setAside(start, "the calls to notes in the columns %q", letters)
	}
}

// callsIn gives the rows in which a column has calls to notes, if it has no name, nothing else beside figures, and
// not even those in every row.
func (f *finder) callsIn(column, start int) (rows []int) {
	hasName := func(row int32) bool { return f.Cell(int(row), column) != "" }
	if slices.ContainsFunc(rowsOf(Span{0, start}), hasName) {
		return nil
	}
	hasBlanks := false
	for row := start; row < f.Rows(); row++ {
		text := f.Cell(row, column)
		followsFigure := isFigure(f.Cell(row, column-1))
		switch {
		case text == "":
			hasBlanks = hasBlanks || followsFigure
		case noteLetters().MatchString(text):
			rows = append(rows, row)
		case f.profile(row).figures > 0:
			return nil
		}
	}
	if !hasBlanks {
		return nil
	}
	return rows
}
