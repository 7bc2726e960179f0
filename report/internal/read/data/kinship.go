package data

import (
	"maps"
	"slices"

	"example.com/cuadros/demog/series"
)

// A basis is what shows that a cell stands for others.
type basis int

const (
	byName    basis = iota // alone, so that the figures have yet to bear it out
	byFigures              // with or without codes or levels
	byList                 // of the aggregates of countries, whose members are not known
)

type total struct {
	parts []int // nil for all the other cells
	basis basis
	lacks bool // a filter took some of its parts
}

// A kinship is which of a column's different cells are totals, and of which others. It has them by their positions.
type kinship struct {
	totals map[int]total
	whole  int // the total of everything, or none
	// doubts has the cells that are counted, though they may be totals.
	doubts map[int]series.Doubt
}

func newKinship() *kinship {
	return &kinship{totals: map[int]total{}, whole: none, doubts: map[int]series.Doubt{}}
}

func (kin *kinship) has(position int) bool {
	_, isTotal := kin.totals[position]
	return isTotal
}

// isProven tells a total that does not rest on its name alone.
func (kin *kinship) isProven(position int) bool {
	return kin.has(position) && kin.totals[position].basis != byName
}

// add takes a cell for a total, unless its parts are known already, or it is one of their own.
func (kin *kinship) add(position int, t total) {
	isItself := func(part int) bool { return part == position }
	if !kin.isProven(position) && !kin.reaches(t.parts, isItself, map[int]bool{}) {
		kin.totals[position] = t
	}
}

// reaches tells whether some parts, or theirs, include one that is sought.
func (kin *kinship) reaches(parts []int, isSought func(int) bool, seen map[int]bool) bool {
	for _, part := range parts {
		if isSought(part) {
			return true
		}
		deeper := kin.totals[part].parts
		if deeper == nil || seen[part] {
			continue
		}
		seen[part] = true
		if kin.reaches(deeper, isSought, seen) {
			return true
		}
	}
	return false
}

// counted gives the positions, among so many, that are no totals.
func (kin *kinship) counted(cells int) (positions []int) {
	for position := range cells {
		if !kin.has(position) {
			positions = append(positions, position)
		}
	}
	return positions
}

// findWhole notes the total that stands for all the other cells, which then needs no list of them.
func (kin *kinship) findWhole(cells int) {
	isPart := make([]bool, cells)
	for _, t := range kin.totals {
		for _, part := range t.parts {
			isPart[part] = true
		}
	}
	top := slices.Index(isPart, false)
	if top >= 0 && !slices.Contains(isPart[top+1:], false) && kin.totals[top].basis == byFigures && !kin.totals[top].lacks {
		kin.totals[top], kin.whole = total{basis: byFigures}, top
	}
}

// nest gives what the series keep of a kinship. all has a key for each cell, none of them yet marked by its figures.
func (kin *kinship) nest(all []series.Key, isWholeChecked bool) *series.Nest {
	if len(kin.totals) == 0 && len(kin.doubts) == 0 {
		return nil
	}
	plain := slices.Clone(all)
	n := &series.Nest{All: series.NewDim(plain), Parts: map[int][]int{}, Whole: kin.whole, Doubts: maps.Clone(kin.doubts)}
	if isWholeChecked {
		n.Whole = none
	}
	for position, t := range kin.totals {
		if t.parts == nil {
			continue
		}
		n.Parts[position] = t.parts
		if plain[position].IsTotal() {
			plain[position].Kind = series.Label
		}
		switch {
		case t.basis == byList:
			n.Doubts[position] = series.Unlisted
		case t.lacks:
			n.Doubts[position] = series.Lacking
		}
	}
	return n
}
