package shape

import (
	"fmt"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

func (f *finder) stubOf(row int32) string { return f.Cell(int(row), f.margin) }

// cutAtHeadings starts a section at each row that has an area's name and its totals, over its ages.
func (f *finder) cutAtHeadings(sections []section) []section {
	headings := map[int32]bool{}
	for _, s := range sections {
		f.findHeadings(s, headings)
	}
	var namesakes map[int32]int
	if len(headings) == 0 && len(sections) == 1 {
		headings = f.summingHeadings(sections[0].rows, 1)
	}
	if len(headings) == 0 && len(sections) == 1 && !f.IsEarlier {
		headings, namesakes = f.headingsWithNamesakes(sections[0].rows)
	}
	hasName := false
	for row := range headings {
		hasName = hasName || !label.IsTotal(f.stubOf(row))
	}
	if len(headings) < 2 || !hasName {
		return sections
	}
	var cut []section
	for _, s := range sections {
		rows, start := s.rows, 0
		for i, row := range rows {
			if !headings[row] {
				continue
			}
			if i > 0 {
				s.rows = rows[start:i:i]
				cut = append(cut, s)
				s, start = section{gap: Span{int(row), int(row)}}, i
			}
			s.heading = f.stubOf(row)
			if namesakes[row] > 0 {
				s.heading = fmt.Sprintf("%s (%d)", s.heading, namesakes[row])
			}
			f.markTotal(row, f.margin)
		}
		s.rows = rows[start:]
		cut = append(cut, s)
	}
	return cut
}

// findHeadings marks the rows that stand just before the ages start again.
func (f *finder) findHeadings(s section, headings map[int32]bool) {
	const deepest = 4
	isAge := func(row int32) bool { return label.IsAge(f.stubOf(row)) }
	first := slices.IndexFunc(s.rows[:min(len(s.rows), deepest+1)], isAge)
	if first < 0 || cell.IsNumber(f.stubOf(s.rows[first])) && !label.IsAgeName(f.lowestName(f.shape.Head, f.margin)) {
		return
	}
	youngest := f.stubOf(s.rows[first])
	for i, row := range s.rows {
		for above := i - 1; above >= 0 && f.stubOf(row) == youngest; above-- {
			stub := f.stubOf(s.rows[above])
			isBareTotal := label.IsSummary(stub) && (above > 0 || s.gap.End > s.gap.First)
			if stub == "" || standsAmongAges(stub) {
				break
			}
			if isBareTotal && above < i-1 { // it ends the section before
				break
			}
			if !isBareTotal {
				headings[s.rows[above]] = true
			}
		}
	}
}

// standsAmongAges tells an age in any unit, an unknown one, or a group that a spreadsheet turned into a date.
func standsAmongAges(stub string) bool {
	_, isDate := label.GroupFromDate(stub)
	return isDate || label.IsAge(cell.WithoutCall(stub)) || label.IsUnknown(stub) || label.IsInfantAge(stub)
}

// mostRows bounds the search for headings by their sums. A longer table is no pivot table.
const mostRows = 100_000

// headingsWithNamesakes is summingHeadings where some areas share a name, and numbers those. The categories are
// then the labels that recur about as often as the first of them.
func (f *finder) headingsWithNamesakes(rows []int32) (headings map[int32]bool, namesakes map[int32]int) {
	if len(rows) < 2 || len(rows) > mostRows {
		return nil, nil
	}
	blocks := 0
	for _, row := range rows {
		if f.stubOf(row) == f.stubOf(rows[1]) {
			blocks++
		}
	}
	if blocks/2 < 2 {
		return nil, nil
	}
	headings, namesakes = f.summingHeadings(rows, blocks/2), map[int32]int{}
	byName := map[string][]int32{}
	for _, row := range rows {
		if headings[row] {
			byName[f.stubOf(row)] = append(byName[f.stubOf(row)], row)
		}
	}
	for _, alike := range byName {
		for i := 0; i < len(alike) && len(alike) > 1; i++ {
			namesakes[alike[i]] = i + 1
		}
	}
	return headings, namesakes
}

// summingHeadings marks, in the one column of labels of a pivot table, the rows whose last figure is the sum
// of the labels under them, which are used more often than a heading may be. It marks none unless that holds for all.
func (f *finder) summingHeadings(rows []int32, mostUses int) map[int32]bool {
	second := f.Cell(int(rows[0]), f.margin+1)
	if !isFigure(second) || cell.IsYear(second) || len(rows) > mostRows {
		return nil
	}
	uses := map[string]int{}
	for _, row := range rows {
		uses[f.stubOf(row)]++
	}
	headings := map[int32]bool{}
	rest, parts := 0.0, 1
	for i, row := range rows {
		figure, _ := cell.Number(strings.NewReplacer(".", "", ",", "").Replace(f.Cell(int(row), f.width-1)))
		switch {
		case uses[f.stubOf(row)] > mostUses && i > 0:
			rest, parts = rest-figure, parts+1
		case uses[f.stubOf(row)] > mostUses || rest != 0 || parts == 0:
			return nil
		case i == len(rows)-1 && label.IsTotal(f.stubOf(row)):
			headings[row] = true
			return headings
		default:
			headings[row], rest, parts = true, figure, 0
		}
	}
	if rest != 0 || parts == 0 {
		return nil
	}
	return headings
}

// joinPlainSections undoes the cuts at lone labels that head nothing, which are then rows with no figures.
// They head blocks if the rows under them repeat, are ages, or are wider in a file that fills every row.
func (f *finder) joinPlainSections(sections []section) []section {
	firsts := map[string]bool{}
	areBlocks := false
	for _, s := range sections {
		stub := f.stubOf(s.rows[0])
		isUnderShortRow := s.gap.End > s.gap.First && f.Width(s.gap.End-1) < f.width && f.fillsEveryRow()
		isUnderHeading := !f.IsEarlier && s.gap.End > s.gap.First && f.isInnerHeading(s.gap.End-1)
		isHeaded := isUnderHeading || s.repeatsHead || s.head.End > 0 || s.heading != "" || isUnderShortRow
		startsWithGroup := label.IsAge(stub) && !cell.IsNumber(stub)
		areBlocks = areBlocks || firsts[stub] || isHeaded || startsWithGroup
		firsts[stub] = true
	}
	if areBlocks {
		return sections
	}
	var joined section
	for _, s := range sections {
		for _, row := range rowsOf(s.gap) {
			if isNote(f.profile(int(row))) {
				f.setAside(int(row), "the note %v", f.quote(Span{int(row), int(row) + 1}))
			} else {
				joined.rows = append(joined.rows, row)
			}
		}
		if joined.rows == nil {
			joined.rows = s.rows
		} else {
			joined.rows = append(joined.rows, s.rows...)
		}
	}
	return []section{joined}
}

// isInnerHeading tells a lone label in a later column, over a row that has one in the first too, such as its rank.
func (f *finder) isInnerHeading(row int) bool {
	p := f.profile(row)
	if p.filled != 1 || p.first <= f.margin || isNote(p) || row+1 == f.Rows() {
		return false
	}
	below := f.Cell(row+1, p.first)
	return cell.IsNumber(f.Cell(row+1, f.margin)) && !isFigure(below) && !cell.IsMissing(below)
}
