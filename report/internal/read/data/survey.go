package data

import (
	"maps"
	"math"
	"slices"
	"sync"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// A survey finds the totals among the different cells of one column, in some rows.
type survey struct {
	*Table
	margin
	*kinship
	among []int32
	lead  int // the column of counts that is fullest and largest
	// codingOf gives that of another column over the same rows.
	codingOf func(*column) coding
}

// codingsOver gives a function that encodes each column once, and that has some done already.
func codingsOver(rows []int32, done []coding) func(*column) coding {
	var known sync.Map
	for _, coded := range done {
		known.Store(coded.column, func() coding { return coded })
	}
	return func(c *column) coding {
		once, _ := known.LoadOrStore(c, sync.OnceValue(func() coding { return encode(c, rows) }))
		return once.(func() coding)()
	}
}

// surveyTotals applies the rules on totals, in the order of docs/data.md. A later rule never undoes an earlier one.
func (t *Table) surveyTotals(m margin, rows []int32, codingOf func(*column) coding) *kinship {
	if t.following != nil {
		return kinshipOf(t.following, m.coding)
	}
	s := &survey{Table: t, margin: m, kinship: newKinship(), among: rows, codingOf: codingOf}
	if m.items != nil {
		s.lead = largestColumn(m.items)
	}
	s.byNames()
	cells := len(m.firsts)
	areYears := cell.IsYear(m.textAt(0)) && !label.IsCodeName(m.column.name) || cell.IsYear(m.textAt(cells-1)) && t.options.IsEarlier
	switch {
	case areYears || t.options.isLiteral():
	case t.options.IsEarlier:
		s.byWholeFile()
		s.byNeighbours()
	default:
		s.byWholeFile()
		s.byCodes()
		s.byLevels()
		s.byNeighbours()
		s.byDivisions()
		s.findWhole(cells)
		s.bySlices()
		s.byAggregates()
		s.suspectOthers()
	}
	s.honourKeep()
	return s.kinship
}

// byNames takes the cells that say they are totals. One that may be a place must also stand where a total does.
func (s *survey) byNames() {
	last := len(s.firsts) - 1
	for position := range s.firsts {
		text := s.textAt(position)
		if !label.IsTotal(text) {
			continue
		}
		if label.MayBePlace(text) && !s.options.IsEarlier {
			isAtEnd := position == 0 || position == last
			isSmall := s.items != nil && s.figure(position) < s.figure(s.largest(s.counted(len(s.firsts))))/2
			if !isAtEnd || isSmall {
				continue
			}
		}
		s.totals[position] = total{basis: byName}
		if s.kinship.whole == none && label.IsWhole(text) {
			s.kinship.whole = position
		}
	}
}

func (s *survey) figure(position int) float64 { return s.items[position][s.lead] }

func (s *survey) largest(positions []int) int {
	largest := positions[0]
	for _, position := range positions {
		if s.figure(position) > s.figure(largest) || math.IsNaN(s.figure(largest)) {
			largest = position
		}
	}
	return largest
}

func (s *survey) itemsAt(positions []int) []item {
	items := make([]item, len(positions))
	for i, position := range positions {
		items[i] = s.items[position]
	}
	return items
}

// byNeighbours takes the cells whose figures are the sums of those next to them, or of all.
func (s *survey) byNeighbours() {
	if s.items == nil {
		return
	}
	found := totalsAmong(s.counts, s.items)
	for _, position := range slices.Sorted(maps.Keys(found)) {
		s.add(position, total{parts: found[position], basis: byFigures})
	}
	for _, position := range s.ends() {
		if s.mayNameAll(position) && s.judgeAgainstAll(position).isSure() {
			s.add(position, total{basis: byFigures})
		}
	}
}

// mayNameAll tells a name or a code that suits the whole, and so needs no more proof than an exact sum.
func (s *survey) mayNameAll(position int) bool {
	text, name := s.textAt(position), s.margin.column.name
	number, isWhole := cell.Whole(text)
	isZero := isWhole && number == 0 && (label.IsSexName(name) || label.IsCodeName(name)) && !s.options.IsEarlier
	return isZero || nameOfAll().MatchString(diag.Fold(text))
}

func (s *survey) honourKeep() {
	for position := 0; s.options.Keep != nil && position < len(s.firsts); position++ {
		text := s.textAt(position)
		if !slices.Contains(s.options.Keep, text) {
			continue
		}
		s.doubts[position] = series.Dispelled
		isNamed := label.IsTotal(text) && (s.options.IsEarlier || !label.MayBePlace(text))
		if isNamed {
			s.totals[position] = total{basis: byName}
			continue
		}
		delete(s.totals, position)
		if s.kinship.whole == position {
			s.kinship.whole = none
		}
	}
}

// A pedigree is the totals of a column in the whole of its file, which a filter may hide the proof of.
type pedigree struct {
	coding
	*kinship
	positions map[string]int
}

// An origin is the table that a column was read for.
type origin struct {
	table    *Table
	pedigree func() *pedigree
}

func originOf(t *Table, c *column) *origin {
	return &origin{t, sync.OnceValue(func() *pedigree {
		coded := encode(c, t.rows)
		bare := *t // it is the whole file, and follows no record of some filter
		bare.isOrigin = true
		p := &pedigree{coded, bare.surveyTotals(t.marginOf(coded, t.rows), t.rows, codingsOver(t.rows, nil)), map[string]int{}}
		for position := range coded.firsts {
			p.positions[coded.textAt(position)] = position
		}
		return p
	})}
}

// byWholeFile takes the totals that the whole file shows, as long as some of their parts are still here.
func (s *survey) byWholeFile() {
	from := s.margin.column.origin
	isPart := len(s.rows) < len(s.Table.whole.rows)
	if !s.options.IsEarlier {
		isPart = isPart || s.options.Drop != nil || from != nil && from.table != s.Table.whole
	}
	if from == nil || !isPart || s.isOrigin {
		return
	}
	all := from.pedigree()
	here := map[int]int{} // by their positions in the whole file
	for position := range s.firsts {
		original, isKnown := all.positions[s.textAt(position)]
		if isKnown {
			here[original] = position
		}
	}
	for _, original := range slices.Sorted(maps.Keys(here)) {
		position, known := here[original], all.totals[original]
		if all.doubts[original] != 0 {
			s.doubts[position] = all.doubts[original]
		}
		switch {
		case !all.isProven(original):
		case known.parts == nil || s.options.IsEarlier:
			s.add(position, total{basis: known.basis})
			if all.whole == original {
				s.kinship.whole = position
			}
		default:
			s.inherit(position, known, all, here)
		}
	}
}

func (s *survey) inherit(position int, known total, all *pedigree, here map[int]int) {
	inherited := total{basis: known.basis}
	seen := map[int]bool{}
	var gather func(parts []int)
	gather = func(parts []int) {
		for _, part := range parts {
			own, isHere := here[part]
			switch {
			case seen[part] || slices.Contains(s.options.Drop, all.textAt(part)):
			case isHere:
				inherited.parts = append(inherited.parts, own)
			case all.totals[part].parts != nil:
				gather(all.totals[part].parts)
			default:
				inherited.lacks = true
			}
			seen[part] = true
		}
	}
	gather(known.parts)
	switch {
	case inherited.parts != nil:
		s.add(position, inherited)
		if all.whole == all.positions[s.textAt(position)] {
			s.kinship.whole = position
		}
	case len(s.firsts) > 1:
		delete(s.totals, position) // whatever its name
		if known.basis == byList {
			s.doubts[position] = series.Unlisted
		}
	}
}
