package shape

import (
	"fmt"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/grid"
)

// nameColumns gives the columns under a head. Those with neither name nor data are dropped.
func (f *finder) nameColumns(head Span, rows []int32) ([]*Column, error) {
	hasData := func(place int) bool {
		return slices.ContainsFunc(rows, func(row int32) bool { return f.Cell(int(row), place) != "" })
	}
	var columns []*Column
	for place := range f.width {
		isNamed := head.End > head.First && (place >= f.margin || f.namesRow >= 0) && f.Cell(head.End-1, place) != ""
		if isNamed || hasData(place) {
			columns = append(columns, f.columnAt(place, nil))
		}
	}
	units := head.End-head.First > 1 && f.isUnits(head.End-1) && f.namesEach(Span{head.First, head.End - 1}, columns)
	if units {
		head.End--
		f.setAside(head.End, "the row of units")
	}
	if head.End-head.First >= 2 && f.namesEach(Span{head.First, head.First + 1}, columns) && f.mayBeData(head) {
		doubt := diag.Errorf(f.Pos(head.End-1, 0), "this row has no figure, and is taken for the names of the columns")
		f.shape.Doubts = append(f.shape.Doubts, doubt.WithHint("header=%d reads it as data, and header=%d as names", 1, head.End-head.First))
	}
	for row := head.End - 1; row >= head.First; row-- {
		f.addLevel(columns, row)
	}
	f.unnamedStubs = f.countUnnamedStubs(columns, rows)
	for i, c := range columns {
		place := f.places[c]
		switch {
		case i < f.unnamedStubs:
			c.Path = []string{grid.Letters(f.Left + place)}
		case len(c.Path) > 0 || i == 0 && head.End > head.First:
		case head.End > head.First && isFigure(f.Cell(int(rows[0]), place)):
			return nil, diag.Errorf(f.Pos(head.End-1, place), "column %d has data but no name", place+1).
				WithHint("header= says how many rows the head has, and range= leaves columns out; with names= too, nothing is guessed")
		default:
			c.Path = []string{grid.Letters(f.Left + place)}
		}
		if units && len(c.Path) > 0 && f.Cell(head.End, place) != "" {
			unit := f.Cell(head.End, place)
			c.Aliases = []string{unit, c.Path[len(c.Path)-1] + " " + unit}
		}
	}
	return f.withoutRepeatedStubs(columns, rows), nil
}

// countUnnamedStubs counts the columns with no head that start the table, if they hold labels and some of them years.
func (f *finder) countUnnamedStubs(columns []*Column, rows []int32) int {
	count := slices.IndexFunc(columns, func(c *Column) bool { return len(c.Path) > 0 })
	hasYears := false
	for i := 1; i < count; i++ {
		text := columns[i].Text(rows[0])
		isOtherFigure := func(row int32) bool { return isFigure(columns[i].Text(row)) && !cell.IsYear(columns[i].Text(row)) }
		if slices.ContainsFunc(rows[:min(len(rows), sampleRows)], isOtherFigure) {
			return 0
		}
		hasYears = hasYears || cell.IsYear(text)
	}
	if !hasYears {
		return 0
	}
	return count
}

// mayBeData tells the lower of two rows of names if it has a label of its own, as a row of data does.
func (f *finder) mayBeData(head Span) bool {
	upper, lower := f.Cell(head.First, f.margin), f.Cell(head.End-1, f.margin)
	hasOwnLabel := upper != "" && lower != "" && upper != lower
	looksLikeNames := label.IsAgeName(lower) || f.profile(head.End-1).years > 0
	return f.HeadRows == nil && hasOwnLabel && !looksLikeNames
}

// namesEach tells a head that gives each column but the first a name, and no two the same in all its rows.
func (f *finder) namesEach(head Span, columns []*Column) bool {
	if head.End-head.First > 1 {
		return !slices.ContainsFunc(columns[1:], func(c *Column) bool { return f.lowestName(head, f.places[c]) == "" })
	}
	seen := map[string]bool{"": true}
	for _, c := range columns[min(1, len(columns)):] {
		name := f.Cell(head.First, f.places[c])
		if seen[name] {
			return false
		}
		seen[name] = true
	}
	return true
}

// addLevel puts the heads of a row before the paths that the rows under it gave.
func (f *finder) addLevel(columns []*Column, row int) {
	var spanned []*Column // those that have a name already, and so may share this one
	var heads []string
	carried, isMerged := "", false
	merges := f.mergesByTop[row]
	for i, c := range columns {
		place := f.places[c]
		for gap := f.placeBefore(columns, i) + 1; gap < place && carried == ""; gap++ {
			carried = oneLine(f.Cell(row, gap)) // it stands over an empty column
		}
		text := oneLine(f.Cell(row, place))
		merge := slices.IndexFunc(merges, func(m grid.Merge) bool { return m.Left <= place && place <= m.Right })
		if merge >= 0 {
			text = oneLine(f.Cell(row, merges[merge].Left))
			isMerged = isMerged || i > 0 && merges[merge].Right > merges[merge].Left
		}
		if text == "" && i > 0 {
			text = carried
		}
		carried = ""
		switch {
		case len(c.Path) > 0 && i > 0:
			spanned, heads = append(spanned, c), append(heads, text)
		case text != "" && len(c.Path) == 0:
			c.Path = []string{text}
		case text != "" && text != c.Path[0]:
			c.Aliases = append(c.Aliases, text)
		}
	}
	if !isMerged && !centre(spanned, heads) {
		f.runRight(spanned, heads, row)
	}
	for i, c := range spanned {
		if heads[i] != "" && heads[i] != c.Path[0] {
			c.Path = slices.Insert(c.Path, 0, heads[i])
		}
	}
}

func (f *finder) placeBefore(columns []*Column, i int) int {
	if i == 0 {
		return f.width
	}
	return f.places[columns[i-1]]
}

// runRight gives each head to the columns after it, up to the next cell of its row.
func (f *finder) runRight(columns []*Column, heads []string, row int) {
	cells := f.Row(row)
	for i := 1; i < len(heads); i++ {
		between := cells[min(f.places[columns[i-1]]+1, len(cells)):]
		between = between[:min(f.places[columns[i]]-f.places[columns[i-1]]-1, len(between))]
		if heads[i] == "" && strings.Join(between, "") == "" {
			heads[i] = heads[i-1]
		}
	}
}

// centre gives each head to the group in which it stands, wherever in it, if the names under the heads
// repeat in groups that have one each.
func centre(columns []*Column, heads []string) bool {
	names := make([]string, len(columns))
	counts := map[string]int{}
	for i, c := range columns {
		names[i] = strings.Join(c.Path, "\n")
		counts[names[i]]++
	}
	first := slices.IndexFunc(names, func(name string) bool { return counts[name] > 1 })
	if first < 0 {
		return false
	}
	spread := slices.Clone(heads)
	for first < len(names) {
		end, seen := first, map[string]bool{}
		for end < len(names) && !seen[names[end]] {
			seen[names[end]] = true
			end++
		}
		own := slices.DeleteFunc(slices.Clone(heads[first:end]), func(head string) bool { return head == "" })
		if len(own) != 1 {
			return false
		}
		for ; first < end; first++ {
			spread[first] = own[0]
		}
	}
	copy(heads, spread)
	return true
}

// withoutRepeatedStubs drops the copies of the first column that start each printed page of a wide table.
func (f *finder) withoutRepeatedStubs(columns []*Column, rows []int32) []*Column {
	if len(columns) == 0 || len(columns[0].Path) == 0 {
		return columns
	}
	stub := columns[0]
	return slices.DeleteFunc(columns, func(c *Column) bool {
		differs := func(row int32) bool { return c.Text(row) != stub.Text(row) }
		return c != stub && c.Path[len(c.Path)-1] == stub.Path[0] && !slices.ContainsFunc(rows, differs)
	})
}

// settleNames gives each column the shortest end of its path that no other shares. Columns whose whole
// paths are alike are numbered.
func settleNames(columns []*Column) {
	for _, alike := range groupBy(columns, func(c *Column) string { return ending(c.Path, 1) }) {
		lengthen(alike, 1, sharedStart(alike))
	}
	for _, alike := range groupBy(columns, func(c *Column) string { return c.Name }) {
		for i := 0; i < len(alike) && len(alike) > 1; i++ {
			alike[i].Aliases = append(alike[i].Aliases, alike[i].Name)
			alike[i].Name = fmt.Sprintf("%s (%d)", alike[i].Name, i+1)
		}
	}
	for _, c := range columns {
		for length := 2; length <= len(c.Path); length++ {
			c.Aliases = append(c.Aliases, ending(c.Path, length), c.Path[len(c.Path)-length])
		}
		c.Aliases = append(c.Aliases, cell.WithoutCall(c.Name))
	}
}

func ending(path []string, length int) string {
	return strings.Join(path[max(len(path)-length, 0):], " ")
}

// sharedStart counts the outer heads that span all the columns, and so tell none from another.
func sharedStart(columns []*Column) (shared int) {
	differs := func(c *Column) bool { return len(c.Path) <= shared+1 || c.Path[shared] != columns[0].Path[shared] }
	for !slices.ContainsFunc(columns, differs) {
		shared++
	}
	return shared
}

func lengthen(columns []*Column, length, shared int) {
	canGrow := false
	for _, c := range columns {
		c.Name = ending(c.Path[shared:], length)
		canGrow = canGrow || len(c.Path)-shared > length
	}
	if len(columns) == 1 || !canGrow {
		return
	}
	for _, alike := range groupBy(columns, func(c *Column) string { return ending(c.Path[shared:], length+1) }) {
		lengthen(alike, length+1, shared)
	}
}

func groupBy(columns []*Column, key func(*Column) string) (groups [][]*Column) {
	positions := map[string]int{}
	for _, c := range columns {
		position, known := positions[key(c)]
		if !known {
			position = len(groups)
			positions[key(c)] = position
			groups = append(groups, nil)
		}
		groups[position] = append(groups[position], c)
	}
	return groups
}
