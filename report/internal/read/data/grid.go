package data

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
)

// A grid is the rows of a file that are not blank, before anything is known of their meaning.
type grid struct {
	cells     []string // row after row, trimmed
	ends      []int32  // of each row in cells
	origins   []int32  // of each row: a byte offset in text, or a sheet's row number
	pos       func(row, column int) diag.Pos
	separator string // "" for a sheet; " " or "  " for aligned columns
	// native tells whether a sheet stores the cell as a number, whose mark is then a point.
	native func(row, column int) bool
}

func (g *grid) rows() int { return len(g.ends) }

func (g *grid) row(i int) []string {
	if i == 0 {
		return g.cells[:g.ends[0]]
	}
	return g.cells[g.ends[i-1]:g.ends[i]]
}

func (g *grid) cell(row, column int) string {
	if cells := g.row(row); column < len(cells) {
		return cells[column]
	}
	return ""
}

func clean(cell string) string {
	if n := len(cell); n > 0 && cell[0] > '=' && cell[0] < 0x80 && cell[n-1] > ' ' && cell[n-1] < 0x80 {
		return cell
	}
	cell = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' })
	if inner, ok := strings.CutPrefix(cell, `="`); ok { // how programs keep Excel from making 1-4 a date
		return strings.TrimSuffix(inner, `"`)
	}
	return cell
}

func (g *grid) add(cells []string, origin int) {
	start, blank := len(g.cells), true
	for _, cell := range cells {
		cell = clean(cell)
		g.cells = append(g.cells, cell)
		// A line of hyphens or equals signs is a rule under the header.
		blank = blank && (cell == "" || len(cell) >= 3 && strings.Trim(cell, "-=:+ ") == "")
	}
	if blank {
		g.cells = g.cells[:start]
		return
	}
	g.ends, g.origins = append(g.ends, int32(len(g.cells))), append(g.origins, int32(origin))
}

var separatorLine = lazy.Regexp(`^"?(?i:sep)=(.)"?[;,\t ]*\n`)

// splitText cuts text into cells. at gives the place of a byte offset in it.
func splitText(text, separator string, at func(offset int) diag.Pos) (*grid, error) {
	start := 0
	if match := separatorLine().FindStringSubmatch(text[:min(len(text), 200)]); match != nil {
		if start = len(match[0]); separator == "" {
			separator = match[1]
		}
	}
	if separator == "" {
		separator = detectSeparator(text[start:])
	}
	g := &grid{separator: separator}
	g.pos = func(row, column int) diag.Pos {
		offset := int(g.origins[row])
		for i, cell := range g.row(row)[:min(column+1, len(g.row(row)))] {
			offset += max(strings.Index(text[offset:], cell), 0)
			if i < column {
				offset += len(cell)
				offset += strings.Index(text[offset:], separator) + 1
			}
		}
		return at(offset)
	}
	if strings.TrimLeft(separator, " ") == "" {
		for line := range strings.Lines(text[start:]) {
			g.add(splitAligned(line, separator), start)
			start += len(line)
		}
		return g, nil
	}
	err := g.readCSV(text, start, at, false)
	if errors.Is(err, csv.ErrBareQuote) { // a quote inside a cell, as in a title, is just text
		err = g.readCSV(text, start, at, true)
	}
	return g, err
}

func (g *grid) readCSV(text string, start int, at func(int) diag.Pos, lazy bool) error {
	lines := strings.Count(text, "\n") + 1
	g.cells = make([]string, 0, min(lines+strings.Count(text, g.separator), 1<<23))
	g.ends, g.origins = nil, nil
	reader := newReader(text[start:], g.separator, lazy)
	for {
		offset := start + int(reader.InputOffset())
		offset = len(text) - len(strings.TrimLeft(text[offset:], "\n"))
		record, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, csv.ErrBareQuote):
			return err
		case errors.Is(err, csv.ErrQuote):
			return diag.Errorf(at(offset), "a quoted cell in this row is not closed, or has text after its closing quote").
				WithHint(`inside quotes, write "" for a quote`)
		case err != nil:
			return diag.Faultf("%q cannot separate cells", g.separator)
		}
		g.add(record, offset)
	}
}

func newReader(text, separator string, lazy bool) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = []rune(separator)[0]
	reader.FieldsPerRecord, reader.ReuseRecord, reader.LazyQuotes, reader.TrimLeadingSpace = -1, true, lazy, separator != "\t"
	return reader
}

var wideGap = lazy.Regexp(` {2,}| *\t[\t ]*`)

// splitAligned cuts at runs of two spaces or, with a one-space separator, at any, in which
// case the words of an age label are put together again.
func splitAligned(line, separator string) []string {
	if len(separator) > 1 {
		return wideGap().Split(strings.TrimSpace(line), -1)
	}
	fields := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' })
	for words := min(len(fields)-1, 6); words > 1; words-- {
		if words == 2 && isNumber(fields[1]) && isNumber(fields[0]) {
			break
		}
		if joined := strings.Join(fields[:words], " "); fields[1] != "-" && isAge(joined) {
			return append([]string{joined}, fields[words:]...)
		}
	}
	return fields
}

func isAge(text string) bool { return label.IsAge(text) }

// detectSeparator takes the separator that cuts the most of the first lines into the same
// number of cells. Tabs, semicolons and bars seldom occur by chance, so half the lines will do
// for them.
func detectSeparator(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			lines = append(lines, line)
		}
		if len(lines) == 200 {
			break
		}
	}
	best, bestScore := ";", 0
	for _, separator := range []string{"\t", ";", "|", ",", "  ", " "} {
		var widths []int
		if separator[0] == ' ' {
			for _, line := range lines {
				widths = append(widths, len(splitAligned(line, separator)))
			}
		} else {
			reader := newReader(strings.Join(lines, ""), separator, true)
			for record, err := reader.Read(); err == nil; record, err = reader.Read() {
				widths = append(widths, len(record))
			}
		}
		cut := slices.DeleteFunc(slices.Clone(widths), func(width int) bool { return width < 2 })
		_, score := commonest(cut)
		if strings.Contains("\t;|", separator) && len(cut) > 0 && (2*len(cut) >= len(widths) || score > 2) {
			return separator
		}
		// Spaces occur in every title, so they must do clearly better than commas with a header.
		if score > bestScore && (best != "," || !slices.ContainsFunc(lines, isCommaHeader)) {
			best, bestScore = separator, score
		}
	}
	return best
}

var commaBetweenWords = lazy.Regexp(`(\pL"?|^"*),("?[\pL\d]| \S+(,|\n|$))`)

func isCommaHeader(line string) bool { return commaBetweenWords().MatchString(line) }

// commonest gives the most frequent value, the later one among equals, and how often it occurs.
func commonest(values []int) (value, count int) {
	counts := map[int]int{}
	for _, v := range values {
		if counts[v]++; counts[v] >= count {
			value, count = v, counts[v]
		}
	}
	return value, count
}
