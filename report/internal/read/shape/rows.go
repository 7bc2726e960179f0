package shape

import (
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A note starts with one of these words and a colon or a point, or has one of the headings alone on its line.
const (
	noteWords    = `fuentes?|fontes?|sources?|notas?|notes?|elaboraci[oó]n|elabora[cç][aã]o`
	noteHeadings = `notas?|notes?|footnotes?|fuentes?|fontes?|legenda|footnoteSeqID`
)

var (
	sourceForm = lazy.Regexp(`^(?i:(` + noteWords + `)\s*[:.]|(` + noteHeadings + `)$)`)
	callForm   = lazy.Regexp(`^(?i:[a-z0-9]/ |\(?\*+\)? |\(\w\) |#)`)
	// REDATAM's title of a block, and its count of the cases that it left out.
	areaForm    = lazy.Regexp(`^(?i:[aá]rea) ?# ?(\S+)`)
	leftOutForm = lazy.Regexp(`^(?i:no aplica|n[aã]o (se )?aplica|ignorado|missing|not ?app\w*|nsa) ?:`)
)

// A profile is what a row holds.
type profile struct {
	filled       int
	first, reach int // where its filled cells start and end
	leading      string
	// These count the cells that lie beyond the table's first column.
	figures, years, signs int
	isNames               bool // though it starts as a note does
}

func (f *finder) profile(row int) (p profile) {
	p.isNames = row == f.namesRow
	for i := range f.Width(row) {
		text := f.Cell(row, i)
		if text == "" {
			continue
		}
		if p.filled == 0 {
			p.first, p.leading = i, text
		}
		p.filled, p.reach = p.filled+1, i+1
		switch {
		case i <= f.margin:
		case cell.IsYear(cell.WithoutCall(text)):
			p.years++
		case isFigure(text):
			p.figures++
		case cell.IsMissing(text) || text == ":":
			p.signs++
		}
	}
	return p
}

func isFigure(text string) bool {
	if cell.IsNumber(text) {
		return true
	}
	if !strings.ContainsAny(text[:min(len(text), 2)], "0123456789") {
		return false
	}
	bare, ok := cell.Unmarked(text)
	return ok && bare != ""
}

func (f *finder) startsWithAge(p profile) bool { return p.first == f.margin && label.IsAge(p.leading) }

// hasFigures tells a row of data from a row of names. Years are names too, unless the row starts with an age.
func (f *finder) hasFigures(p profile) bool { return p.figures > 0 || f.startsWithAge(p) }

// isAligned tells text whose cells are parted by spaces, which also cut a title into as many cells as they please.
func (f *finder) isAligned() bool {
	return f.Separator != "" && strings.TrimLeft(f.Separator, " ") == ""
}

func isNote(p profile) bool {
	if p.isNames {
		return false
	}
	return sourceForm().MatchString(p.leading) || callForm().MatchString(p.leading) && p.leading != "#"
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// commonest gives the most frequent value, and the later one among equals.
func commonest(values []int) (value int) {
	counts := map[int]int{}
	for _, v := range values {
		counts[v]++
		if counts[v] >= counts[value] {
			value = v
		}
	}
	return value
}
