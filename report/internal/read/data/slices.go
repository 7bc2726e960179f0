package data

import (
	"maps"
	"math"
	"slices"

	"example.com/cuadros/demog/series"
)

// sliceIDs numbers each row by its cells in some columns.
func sliceIDs(rows int, codings []coding) []uint64 {
	const prime = 1099511628211
	ids := make([]uint64, rows)
	for _, coded := range codings {
		for i, code := range coded.codes {
			ids[i] = ids[i]*prime + uint64(code) + 1
		}
	}
	return ids
}

// crossing gives the other columns of labels that cut across the surveyed one, as years and sexes do. A label that only
// describes the rows cuts no slices: one outside a key that tells them apart, or one that a total leaves blank.
func (s *survey) crossing(candidate int) (codings []coding) {
	isOutsideLabel := func(c *column) bool { return c.labelsRows() && !slices.Contains(s.keyColumns, c) }
	isKey := slices.Contains(s.keyColumns, s.margin.column)
	isKeyEnough := isKey && slices.ContainsFunc(s.columns, isOutsideLabel) && tellerApart(s.among, s.codingOf)(s.keyColumns)
	for _, c := range s.columns {
		cuts := slices.Contains(s.keyColumns, c) || isOutsideLabel(c) && !isKeyEnough && !s.isBlankIn(c, candidate)
		if cuts && !s.isTied(c) {
			codings = append(codings, s.codingOf(c))
		}
	}
	return codings
}

// isBlankIn tells a column that has nothing in any row of a cell.
func (s *survey) isBlankIn(c *column, position int) bool {
	for i, code := range s.codes {
		if int(code) == position && c.text(s.among[i]) != "" {
			return false
		}
	}
	return true
}

// bySlices takes the largest cell for the whole if it is the sum of the others in some slices, though not over all:
// the rest may be of errors or percentages, or have totals of their own.
func (s *survey) bySlices() {
	const leastShare = 0.3 // of the sum of the rest, which may count everyone three times
	counted := s.counted(len(s.firsts))
	if s.items == nil || s.kinship.whole != none || len(counted) < 3 {
		return
	}
	candidate := s.largest(counted)
	a := accountOf(s.items[candidate], s.itemsAt(counted), s.lead)
	if a.total < leastShare*(a.sum-a.total) {
		return
	}
	crossing := s.crossing(candidate)
	if crossing == nil {
		return
	}
	lines, agreeing, odds := 0, 0, 1.0
	for _, slice := range s.someSlices(candidate, sliceIDs(len(s.among), crossing)) {
		for i, c := range s.counts {
			line := accountOf(slice.total, slice.parts, i)
			if line.high <= 0 || line.high == line.sum { // one figure beside its equal shows nothing
				continue
			}
			lines++
			if line.addsUp(c) {
				agreeing++
				odds *= chanceIn(c, i, line, slice.parts)
			}
		}
	}
	for i := range agreeing { // any of the lines might have been the ones to agree
		odds *= float64(lines-i) / float64(i+1)
	}
	alwaysAgrees := agreeing > 1 && agreeing == lines
	switch {
	case agreeing > 1 && odds < doubt/10, alwaysAgrees && s.mayNameAll(candidate):
		s.add(candidate, total{basis: byFigures})
		s.kinship.whole = candidate
	case alwaysAgrees:
		s.doubts[candidate] = series.Suspected
	}
}

type slice struct {
	total item
	parts []item
}

// someSlices gives the first and the last few of those in which a cell is.
func (s *survey) someSlices(candidate int, ids []uint64) []slice {
	const few = 12
	var own []int
	for i, code := range s.codes {
		if int(code) == candidate {
			own = append(own, i)
		}
	}
	if len(own) > 2*few {
		own = slices.Delete(own, few, len(own)-few)
	}
	var found []slice
	positions := map[uint64]int{}
	for _, i := range own {
		_, isRepeated := positions[ids[i]]
		if isRepeated { // these are persons, or rows that nothing tells apart
			return nil
		}
		positions[ids[i]] = len(found)
		found = append(found, slice{total: itemAt(s.counts, s.among[i])})
	}
	for i, code := range s.codes {
		position, isWanted := positions[ids[i]]
		if isWanted && int(code) != candidate && !s.has(int(code)) {
			found[position].parts = append(found[position].parts, itemAt(s.counts, s.among[i]))
		}
	}
	return found
}

// suspectOthers notes what is too little to take a cell for a total, and too much to sum it with no word.
func (s *survey) suspectOthers() {
	if s.items == nil {
		return
	}
	rounded := make([]*column, len(s.counts))
	for i, c := range s.counts {
		rounded[i] = &column{digits: c.digits, isRounded: true}
	}
	for position := range maps.Keys(totalsAmong(rounded, s.items)) {
		s.doubts[position] = series.Suspected
	}
	counted := s.counted(len(s.firsts))
	if len(counted) > 0 && s.seemsWhole(s.largest(counted), counted) {
		s.doubts[s.largest(counted)] = series.Suspected
	}
	maps.DeleteFunc(s.doubts, func(position int, _ series.Doubt) bool { return s.has(position) })
}

// seemsWhole tells a first or last row that the others exceed, and that is named as a country's is, or is just a
// half, a third or a fourth of their sum, as it would be over so many levels.
func (s *survey) seemsWhole(position int, counted []int) bool {
	const fewest, mostLevels, slack = 6, 4, 0.001
	if len(counted) < fewest || !slices.Contains(s.ends(), position) {
		return false
	}
	a := accountOf(s.items[position], s.itemsAt(counted), s.lead)
	times := a.sum/a.total - 1
	levels := math.Round(times)
	isMultiple := levels > 1 && levels <= mostLevels && math.Abs(times-levels) <= slack*levels && math.Mod(a.total, 10) != 0
	return isMultiple || times > 1 && s.mayNameAll(position)
}
