package data

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// Codes and levels say which rows should be the parts of which. The figures need then only be near, as those of
// estimates that were rounded apart are.

// near is the share by which such a total may miss the sum of its parts.
const near = 0.01

func (a account) isNear() bool { return a.sum > 0 && math.Abs(a.total-a.sum) <= near*a.sum }

// identifies tells a column of numbers that are codes.
func (c *column) identifies() bool {
	isSexCode := label.IsSexName(c.name) && len(label.Words(c.name)) == 1
	return c.isPadded || label.IsCodeName(c.name) || isSexCode
}

// labelsRows tells a column that says what a row is about, and holds no measure of it.
func (c *column) labelsRows() bool {
	isTrait := (label.IsTimeName(c.name) || label.IsAgeName(c.name)) && !isAge(c.name) && c.digits == 0
	return !label.IsNotesName(c.name) && (c.values == nil || c.identifies() || isTrait)
}

// isTied tells a column that has one cell for each of the surveyed column's, as its code or its level does.
func (s *survey) isTied(c *column) bool {
	for i := 0; c != s.margin.column && i < len(s.among); i++ {
		first := s.firsts[s.codes[i]]
		if first != s.among[i] && c.text(first) != c.text(s.among[i]) {
			return false
		}
	}
	return true
}

// A proposal is the parts that some cells would have.
type proposal map[int][]int

// isBorneOut tells whether most of the totals are near their sums, and enough of them by no accident.
func (s *survey) isBorneOut(p proposal, fewest int) bool {
	const leastSum = 100 // smaller figures must agree exactly
	agreeing, telling := 0, 0
	for position, parts := range p {
		a := accountOf(s.items[position], s.itemsAt(parts), s.lead)
		if a.isNear() || a.total == a.sum || a.lacks && a.total > a.sum {
			agreeing++
		}
		if a.isNear() && len(parts) > 1 && (a.sum >= leastSum || a.total == a.sum) {
			telling++
		}
	}
	return telling >= fewest && 4*agreeing >= 3*len(p)
}

// adopt takes the totals of a proposal, but for any that is too small to hold its parts.
func (s *survey) adopt(p proposal) {
	for _, position := range slices.Sorted(maps.Keys(p)) {
		a := accountOf(s.items[position], s.itemsAt(p[position]), s.lead)
		if a.total < (1-near)*a.sum {
			s.doubts[position] = series.Suspected
		} else {
			s.add(position, total{parts: p[position], basis: byFigures, lacks: a.total > (1+near)*a.sum})
		}
	}
}

// byCodes takes codes that start others, as 11 does 1101, or that end in zeros where those have more digits, as 1100 does.
func (s *survey) byCodes() {
	for _, c := range s.columns {
		if s.items == nil || c != s.margin.column && !c.labelsRows() {
			continue
		}
		codes := s.codesIn(c)
		if codes == nil || !s.isTied(c) {
			continue
		}
		highest := slices.Max(slices.Collect(maps.Keys(codes)))
		for unit := int64(10); unit <= 10*highest; unit *= 10 {
			s.nestCodes(codes, func(code int64) int64 { return code - code%unit })
			s.nestCodes(codes, func(code int64) int64 { return code / unit })
		}
	}
}

// codesIn gives the position of each whole number in a column, or nil if it has other texts or repeats.
func (s *survey) codesIn(c *column) map[int64]int {
	codes := map[int64]int{}
	for position, row := range s.firsts {
		code, isWhole := cell.Whole(c.text(row))
		_, isRepeated := codes[code]
		if isWhole && isRepeated || !isWhole && c.text(row) != "" && !s.has(position) {
			return nil
		}
		if isWhole {
			codes[code] = position
		}
	}
	if len(codes) < 3 {
		return nil
	}
	return codes
}

// nestCodes tries one way of finding a code's parent. Those that it gives one are not tried again.
func (s *survey) nestCodes(codes map[int64]int, parentOf func(int64) int64) {
	p, children := proposal{}, []int64{}
	for code, position := range codes {
		parent, isThere := codes[parentOf(code)]
		if isThere && parent != position {
			p[parent], children = append(p[parent], position), append(children, code)
		}
	}
	for _, parts := range p {
		slices.Sort(parts)
	}
	zero, hasZero := codes[0]
	fewest := 2
	if hasZero && len(p) == 1 && p[zero] != nil && (len(s.totals) > 0 || s.mayNameAll(zero)) {
		fewest = 1
	}
	if s.isBorneOut(p, fewest) {
		s.adopt(p)
		for _, code := range children {
			delete(codes, code)
		}
	}
}

// byLevels takes a column that gives each row's level, or that is blank in all the rows of one.
func (s *survey) byLevels() {
	if s.items == nil {
		return
	}
	s.asLevels()
	for _, c := range s.columns {
		if c == s.margin.column || !c.labelsRows() {
			continue
		}
		levels, areNamed := s.levelsIn(c)
		if len(levels) > 1 && s.isTied(c) {
			s.nestLevels(levels, areNamed)
		}
	}
}

// levelsIn gives the positions at each level, from that with the fewest, and whether those are called as areas are.
func (s *survey) levelsIn(c *column) (levels [][]int, areNamed bool) {
	const mostLevels = 8
	byText := map[string][]int{}
	var blank, filled []int
	for position, row := range s.firsts {
		text := c.text(row)
		if len(byText) <= mostLevels {
			byText[text] = append(byText[text], position)
		}
		if text == "" {
			blank = append(blank, position)
		} else {
			filled = append(filled, position)
		}
	}
	if len(byText) > mostLevels || len(byText) == len(filled)+1 {
		byText = map[string][]int{"": blank, "-": filled}
	}
	named := 0
	for text, positions := range byText {
		if label.IsLevel(text) {
			named++
		}
		if positions != nil {
			levels = append(levels, positions)
		}
	}
	slices.SortFunc(levels, func(a, b []int) int { return cmp.Or(len(a)-len(b), a[0]-b[0]) })
	return levels, named > 1
}

func (s *survey) nestLevels(levels [][]int, areNamed bool) {
	ranks, order := make([]int, len(s.firsts)), make([]int, len(s.firsts))
	for rank, positions := range levels {
		for _, position := range positions {
			ranks[position], order[position] = rank, position
		}
	}
	fewest := 2
	if areNamed {
		fewest = 1
	}
	for range 2 { // the parts follow their total, or come before it
		p := outline(order, ranks)
		if s.isBorneOut(p, fewest) {
			s.adopt(p)
			return
		}
		slices.Reverse(order)
	}
	if areNamed {
		s.nestApart(levels)
	}
}

// outline gives each position to the nearest one before it that is of a higher level.
func outline(order, ranks []int) proposal {
	p := proposal{}
	var open []int
	for _, position := range order {
		for len(open) > 0 && ranks[open[len(open)-1]] >= ranks[position] {
			open = open[:len(open)-1]
		}
		if len(open) > 0 {
			parent := open[len(open)-1]
			p[parent] = append(p[parent], position)
		}
		open = append(open, position)
	}
	return p
}

// nestApart deals with levels whose order does not say which area is in which. One that has as many people as the
// finest stands for some of its areas; any other is in doubt.
func (s *survey) nestApart(levels [][]int) {
	const mostPairs = 2_000_000
	finest := levels[len(levels)-1]
	sumOf := func(positions []int) float64 { return accountOf(s.items[0], s.itemsAt(positions), s.lead).sum }
	for _, level := range levels[:len(levels)-1] {
		isTheSameWhole := account{total: sumOf(level), sum: sumOf(finest)}.isNear() && len(level)*len(finest) <= mostPairs
		for _, position := range level {
			if isTheSameWhole {
				s.add(position, total{parts: finest, basis: byFigures})
			} else if !s.has(position) {
				s.doubts[position] = series.Suspected
			}
		}
	}
}

// asLevels deals with the column of levels itself, whose finest is the one with the most rows.
func (s *survey) asLevels() {
	var levels [][]int
	for position := range s.firsts {
		if !label.IsLevel(s.textAt(position)) {
			return
		}
		levels = append(levels, []int{position})
	}
	rows := make([]int, len(levels))
	for _, code := range s.codes {
		rows[code]++
	}
	slices.SortStableFunc(levels, func(a, b []int) int { return rows[a[0]] - rows[b[0]] })
	if slices.Min(rows) < slices.Max(rows) {
		s.nestApart(levels)
	}
}
