package data

import (
	"fmt"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// A shape says where the table lies in a grid, between any title and any notes.
type shape struct {
	header     int // row
	first, end int // of the data rows
	width      int
}

// extent gives how many cells of a row are filled, and how far they reach.
func extent(cells []string) (filled, reach int) {
	for i, cell := range cells {
		if cell != "" {
			filled, reach = filled+1, i+1
		}
	}
	return filled, reach
}

func leading(cells []string) string {
	if i := slices.IndexFunc(cells, func(cell string) bool { return cell != "" }); i >= 0 {
		return cells[i]
	}
	return ""
}

// hasFigures tells a row of data from a row of names. Years are names too, unless the row
// starts with a figure or an age.
func hasFigures(cells []string) bool {
	if first := leading(cells); isAge(first) && first == cells[0] {
		return true
	}
	return slices.ContainsFunc(
		cells[1:],
		func(cell string) bool { return isNumber(cell) && !yearForm().MatchString(cell) },
	)
}

var (
	yearForm = lazy.Regexp(`^(1[5-9]|2[01])\d\d$`)
	noteForm = lazy.Regexp(
		`^(?i:(fuentes?|fontes?|sources?|notas?|notes?|elaboraci[oó]n|elabora[cç][aã]o)\s*[:.]|[a-z0-9]/ |\(?\*+\)? |\(\w\) |#)`,
	)
)

func (t *Table) findShape() (shape, error) {
	g := t.grid
	s := shape{end: g.rows()}
	var reaches []int
	for i := range min(g.rows(), 200) {
		if filled, reach := extent(g.row(i)); filled > 1 {
			reaches = append(reaches, reach)
		}
	}
	usual, _ := commonest(reaches)
	for s.header < g.rows() && usual > 0 && !t.isHeader(s.header, usual) {
		s.header++
	}
	if s.header >= g.rows()-1 {
		return s, diag.Errorf(t.pos, "the table needs a row of column names and at least one row of data")
	}
	if header := g.row(s.header); usual > 0 && isAge(header[0]) && isNumber(header[len(header)-1]) {
		if s.header > 0 && len(g.row(s.header-1)) > 1 {
			return s, t.ragged(s.header, len(g.row(s.header-1)))
		}
		return s, diag.Errorf(g.pos(s.header, 0), "the table starts with data").
			WithHint("add a first row with the name of each column")
	}
	s.first = s.header + 1
	_, s.width = extent(g.row(s.header))
	if s.header > 0 && s.width < usual {
		_, above := extent(g.row(s.header - 1))
		s.width = max(s.width, min(above, usual))
	}
	for s.end > s.first+1 && t.isNote(s.end-1, s.width) {
		s.end--
	}
	// A source line also ends the table when what follows it looks like anything at all.
	for i := max(s.first+1, s.end-30); i < s.end; i++ {
		if cells := g.row(i); noteForm().MatchString(leading(cells)) && !hasFigures(g.row(s.end-1)) {
			s.end = i
		}
	}
	if s.header > 0 {
		t.warn(g.pos(0, 0), "set aside above the header: %s", t.quoteRows(0, s.header))
	}
	if s.end < g.rows() {
		t.warn(g.pos(s.end, 0), "set aside below the table: %s", t.quoteRows(s.end, g.rows()))
	}
	for i := s.first; i < s.end; i++ {
		// Spreadsheets leave out the empty cells at the end of a pasted row; CSV files never do.
		if _, reach := extent(
			g.row(i),
		); reach > s.width ||
			len(g.row(i)) < s.width && g.separator != "" && g.separator != "\t" {
			return s, t.ragged(i, s.width)
		}
	}
	return s, nil
}

// isHeader tells a row that names the columns from the titles and spanning heads above it.
func (t *Table) isHeader(row, usualReach int) bool {
	g := t.grid
	cells := g.row(row)
	filled, reach := extent(cells)
	if row+1 >= g.rows() || hasFigures(cells) && filled > 1 && reach >= usualReach {
		return true
	}
	next := g.row(row + 1)
	nextFilled, _ := extent(next)
	if filled < 2 && (cells[0] != "" || !hasFigures(next)) || noteForm().MatchString(cells[0]) && cells[0] != "#" {
		return false
	}
	if hasFigures(next) && nextFilled > 1 {
		return true
	}
	// Two rows of names: the second is the header if figures follow it and it is no less complete.
	if row+2 < g.rows() && hasFigures(g.row(row+2)) &&
		!slices.ContainsFunc(next[1:], func(cell string) bool { return cell != "" && isMissing(cell) }) &&
		(nextFilled >= filled && !slices.ContainsFunc(next, yearForm().MatchString) || next[0] == "") {
		return false
	}
	return reach >= usualReach && 2*filled > reach
}

func (t *Table) isNote(row, width int) bool {
	cells := t.grid.row(row)
	filled, _ := extent(cells)
	first := leading(cells)
	return noteForm().MatchString(first) && (len(cells) != width || !hasFigures(cells)) ||
		width > 1 && filled == 1 && !isAge(first) && !isNumber(first) &&
			(len(cells) < width || len(strings.Fields(first)) > 3 || isAge(t.grid.cell(row-1, 0)))
}

func (t *Table) ragged(row, width int) error {
	cells := t.grid.row(row)
	_, reach := extent(cells)
	fault := diag.Errorf(
		t.grid.pos(row, min(width, len(cells)-1)),
		"this row has %d cells, but the header has %d",
		max(reach, min(len(cells), width)),
		width,
	)
	switch {
	case reach <= width:
		fault.Hint = diag.Messagef("write a dash for a missing value")
	case t.grid.separator == ",":
		fault.Hint = diag.Messagef(
			"where commas part the cells, a number with a comma must be in quotes; semicolons avoid this",
		)
	case t.grid.separator == " ":
		fault.Hint = diag.Messagef(
			"part the columns by two spaces or more, or by semicolons, if cells have spaces inside",
		)
	default:
		fault.Hint = diag.Messagef("give every column a name")
	}
	return fault
}

func (t *Table) quoteRows(from, to int) string {
	text := []rune(leading(t.grid.row(from)))
	if len(text) > 50 {
		text = append(text[:50], '…')
	}
	if to-from > 1 {
		return fmt.Sprintf("%q and %d more rows", string(text), to-from-1)
	}
	return fmt.Sprintf("%q", string(text))
}

// nameColumns takes the names from the header. A blank or repeated one borrows from the row
// above, where a spanning head would be. Columns with neither name nor data are dropped.
func (t *Table) nameColumns(s shape) error {
	g := t.grid
	header := func(row, column int) string { return strings.Join(strings.Fields(g.cell(row, column)), " ") }
	counts := map[string]int{}
	for i := range s.width {
		counts[header(s.header, i)]++
	}
	spanned := false
	if s.header > 0 {
		filled, _ := extent(g.row(s.header - 1))
		spanned = filled > 1
	}
	spanning, seen := "", map[string]bool{}
	for i := range s.width {
		name := header(s.header, i)
		if spanned && header(s.header-1, i) != "" {
			spanning = header(s.header-1, i)
		}
		switch {
		case name == "" && spanned:
			name = header(s.header-1, i)
		case name != "" && counts[name] > 1 && spanned:
			name = spanning + " " + name
		}
		if name == "" && !slices.ContainsFunc(t.rows, func(row int32) bool { return g.cell(int(row), i) != "" }) {
			continue
		}
		if name == "" && len(t.columns) > 0 {
			return diag.Errorf(g.pos(s.header, i), "column %d has data but no name", i+1)
		}
		if seen[name] {
			return diag.Errorf(g.pos(s.header, i), "two columns are named %q", name)
		}
		seen[name] = true
		t.columns = append(t.columns, &column{name: name, place: i})
	}
	return nil
}
