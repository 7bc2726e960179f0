package shape

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/reading"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/grid"
)

func isLabel(text string) bool { return text != "" && (!cell.IsNumber(text) || cell.IsYear(text)) }

// fillMerged repeats a label that is merged down one column, as an area's name beside its ages is.
func (f *finder) fillMerged() {
	for _, m := range f.Merges {
		text := f.Cell(m.Top, m.Left)
		_, isData := slices.BinarySearch(f.shape.Rows, int32(m.Top))
		next := f.Cell(m.Top, m.Left+1)
		isCode := next != "" && !isFigure(next) && !cell.IsMissing(next) // it stands before a name
		if m.Left != m.Right || !isData || !isLabel(text) && !isCode {
			continue
		}
		f.fill(Span{m.Top + 1, m.Bottom + 1}, m.Left, new(m.Top))
	}
}

// findKey gives the key where it cannot be the first column alone: that holds notes, or is one of several with no name.
func (f *finder) findKey() {
	s := &f.shape
	switch {
	case f.namesRow >= 0 && len(s.Columns) > 1 && s.Columns[0].Text(s.Rows[0]) == "":
		s.Key = s.Columns[1:2:2]
	case f.unnamedStubs > 1:
		s.Key = slices.Clone(s.Columns[:f.unnamedStubs])
	}
}

// stubColumns gives the columns of labels that start the table, up to the first of figures. Numbers are
// labels in a column that has gaps before one of labels, that is called ages, or that starts again at
// each label of the column before it.
func (f *finder) stubColumns() []*Column {
	rows := f.shape.Rows
	end := 0
	for i, c := range f.shape.Columns[:len(f.shape.Columns)-1] {
		_, isInPlace := f.places[c]
		sample := rows[:min(len(rows), sampleRows)]
		labels, filled := 0, 0
		for _, row := range sample {
			text := c.Text(row)
			if text != "" {
				filled++
			}
			if cell.IsYear(text) || !isFigure(text) && !cell.IsMissing(text) {
				labels++
			}
		}
		switch {
		case !isInPlace:
		case 2*labels > filled && 3*filled > len(sample) || label.IsAgeName(c.Name),
			i > 0 && !f.IsEarlier && repeatsUnder(f.shape.Columns[i-1], c, sample):
			end = i + 1
			continue
		case labels > 0 || i == 0 || label.IsCodeName(c.Name):
			continue
		}
		break
	}
	return f.shape.Columns[:end]
}

// repeatsUnder tells an inner column that has the same different cells under each label of an outer one, which is
// written once for them all.
func repeatsUnder(outer, inner *Column, rows []int32) bool {
	period := 1 + slices.IndexFunc(rows[1:], func(row int32) bool { return outer.Text(row) != "" })
	if period < 2 || len(rows) < 2*period || !isKeyAlone(inner, rows[:period]) {
		return false
	}
	for k, row := range rows {
		startsRun := k%period == 0
		if isLabel(outer.Text(row)) != startsRun || inner.Text(row) != inner.Text(rows[k%period]) {
			return false
		}
	}
	return true
}

// fillDown repeats each label that is written once for the rows under it, and makes the labels the key.
func (f *finder) fillDown() {
	stubs, rows := f.stubColumns(), f.shape.Rows
	if len(stubs) < 2 || isKeyAlone(stubs[0], rows) {
		return
	}
	inner := stubs[len(stubs)-1]
	var sparse []*Column
	for i, c := range stubs[:len(stubs)-1] {
		hasGaps := slices.ContainsFunc(rows, func(row int32) bool { return c.Text(row) == "" && inner.Text(row) != "" })
		if hasGaps && !label.IsNotesName(c.Name) && f.headsRuns(c, inner, len(sparse) == i) {
			sparse = append(sparse, c)
		}
	}
	if sparse == nil {
		if len(f.Merges) > 0 && len(rows) > 1 && stubs[0].Text(rows[0]) == stubs[0].Text(rows[1]) {
			f.shape.Key = f.withoutTwins(stubs)
		}
		return
	}
	if sparse[0].Name == "" && !f.IsEarlier { // a dimension is chosen by its name
		letter := grid.Letters(f.Left + f.places[sparse[0]])
		sparse[0].Name, sparse[0].Path, sparse[0].Aliases = letter, []string{letter}, append(sparse[0].Aliases, "")
	}
	carried := make([]int32, len(sparse)) // the rows that have the labels
	wasSubtotal := false
	for k, row := range rows {
		// Figures with no inner label are a subtotal and, just after another, the total of all.
		isSubtotal := inner.Text(row) == "" && f.profile(int(row)).figures > 0
		if isSubtotal && wasSubtotal && sparse[0].Text(row) == "" {
			f.markTotal(row, f.places[sparse[0]])
		}
		isTotal := false
		wasSubtotal = isSubtotal
		for i, c := range append(slices.Clip(sparse), inner) {
			text := c.Text(row)
			switch {
			case text == "" && (isTotal || isSubtotal && c == inner):
				f.markTotal(row, f.places[c])
			case c == inner:
			case text == "" && k > 0 && c.Text(rows[k-1]) == c.Text(carried[i]):
				c.RunsDown = true
				f.Set(int(row), f.places[c], c.Text(carried[i]))
			case text == "":
				f.fill(Span{int(row), int(row) + 1}, f.places[c], new(int(carried[i])))
			default:
				carried[i], isTotal = row, isTotal || label.IsTotal(text)
			}
		}
	}
	f.shape.Key = f.withoutTwins(stubs)
	f.setAside(int(rows[0]), "the blanks in %q, where the label above runs down", sparse[0].Name)
}

// isKeyAlone tells a column that has a different label on each of the first rows.
func isKeyAlone(c *Column, rows []int32) bool {
	seen := map[string]bool{"": true}
	for _, row := range rows[:min(len(rows), sampleRows)] {
		if seen[c.Text(row)] {
			return false
		}
		seen[c.Text(row)] = true
	}
	return true
}

// headsRuns tells a column whose first row has a label. Unless it starts the table, each of its labels
// must also stand where the inner column starts again.
func (f *finder) headsRuns(c, inner *Column, isLeading bool) bool {
	rows := f.shape.Rows
	first := slices.IndexFunc(rows, func(row int32) bool { return c.Text(row) != "" })
	top := inner.Text(rows[0])
	isUnderTotal := first == 1 && (label.IsTotal(top) || top == "")
	if first != 0 && !isUnderTotal {
		return false
	}
	if isUnderTotal {
		f.markTotal(rows[0], f.places[c])
	}
	start := inner.Text(rows[first])
	isOutOfStep := func(row int32) bool {
		hasLabel, startsAgain := c.Text(row) != "", inner.Text(row) == start
		return inner.Text(row) != "" && hasLabel != startsAgain && !label.IsTotal(c.Text(row))
	}
	return isLeading || !slices.ContainsFunc(rows[first:], isOutOfStep)
}

// withoutTwins drops each column that never changes, or changes just where the next does, as a code does
// beside its name.
func (f *finder) withoutTwins(columns []*Column) (kept []*Column) {
	rows := f.shape.Rows
	for i, c := range columns {
		isTwin := i+1 < len(columns)
		for k := 1; isTwin && k < len(rows); k++ {
			next := columns[i+1]
			isTwin = (c.Text(rows[k]) == c.Text(rows[k-1])) == (next.Text(rows[k]) == next.Text(rows[k-1]))
		}
		varies := slices.ContainsFunc(rows, func(row int32) bool { return c.Text(row) != c.Text(rows[0]) })
		if !isTwin && varies && !label.IsNotesName(c.Name) {
			kept = append(kept, c)
		}
	}
	return kept
}

// splitJoined makes a column of each of the dimensions that Eurostat joins in the first, under a head
// such as "sex,age,geo\time". Those that vary are the key.
func (f *finder) splitJoined() {
	s := &f.shape
	joined := s.Columns[0]
	names, across, isJoined := strings.Cut(joined.Name, `\`)
	if !isJoined || f.Separator != "\t" || !strings.Contains(names, ",") {
		return
	}
	var parts []*Column
	s.Key, s.Levels = nil, []string{across}
	for i, name := range strings.Split(names, ",") {
		part := &Column{Column: reading.Column{Name: name, Path: []string{name}, Pieces: joined.Pieces, Part: i + 1}}
		part.bind(f.Grid)
		parts = append(parts, part)
		if slices.ContainsFunc(s.Rows, func(row int32) bool { return part.Text(row) != part.Text(s.Rows[0]) }) {
			s.Key = append(s.Key, part)
		}
	}
	s.Columns = slices.Concat(parts, s.Columns[1:])
}
