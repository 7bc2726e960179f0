package data

import (
	"math"
	"slices"
)

// byDivisions deals with a first or last total whose people are listed more than once, as by regions and then by states.
// The finest list counts. Any rows that are left over lie outside the total, and a sum that has them exceeds it.
func (s *survey) byDivisions() {
	for _, grand := range s.ends() {
		counted := s.counted(len(s.firsts))
		if !s.isProven(grand) || s.totals[grand].parts == nil || len(counted) == 0 {
			continue
		}
		if grand != 0 {
			slices.Reverse(counted)
		}
		divisions, rest := s.divisionsOf(grand, counted)
		switch {
		case len(divisions) > 1:
			s.keepFinest(divisions)
			s.kinship.whole = grand
		case len(divisions) == 1 && s.nearlyRepeats(grand, rest):
			s.kinship.whole = grand
		}
	}
}

// divisionsOf cuts some cells into runs that each add up to a total, and gives those that are left.
func (s *survey) divisionsOf(grand int, cells []int) (divisions [][]int, rest []int) {
	first, a := 0, account{total: s.figure(grand)}
	for i, position := range cells {
		a = a.plus(s.figure(position))
		run := cells[first : i+1]
		if len(run) < 2 || !a.addsUp(s.counts[s.lead]) {
			continue
		}
		if chance(s.counts, s.items[grand], s.itemsAt(run))*float64(len(run)) >= doubt {
			break
		}
		divisions = append(divisions, run)
		first, a = i+1, account{total: a.total}
	}
	return divisions, cells[first:]
}

// keepFinest makes totals of the cells of all divisions but the longest. Which of its cells each one has is not known.
func (s *survey) keepFinest(divisions [][]int) {
	finest := slices.MaxFunc(divisions, func(a, b []int) int { return len(a) - len(b) })
	for _, division := range divisions {
		for i := 0; division[0] != finest[0] && i < len(division); i++ {
			s.add(division[i], total{parts: finest, basis: byFigures})
		}
	}
}

// nearlyRepeats tells cells that may be another list of a total's people, with a few more or fewer.
func (s *survey) nearlyRepeats(grand int, cells []int) bool {
	const fewest, share = 6, 0.05
	a := accountOf(s.items[grand], s.itemsAt(cells), s.lead)
	isInAnotherTotal := func(position int) bool {
		return position != grand && slices.Contains(s.totals[position].parts, cells[0])
	}
	if len(cells) < fewest || math.Abs(a.total-a.sum) > share*a.total {
		return false
	}
	for position := range s.totals {
		if isInAnotherTotal(position) {
			return false
		}
	}
	return true
}
