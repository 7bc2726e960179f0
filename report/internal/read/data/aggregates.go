package data

import (
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// byAggregates takes the groups of countries of the United Nations and the World Bank, where the world is among the
// cells or they exceed a total. Elsewhere, "Europa" may well be all that is said of some immigrants.
func (s *survey) byAggregates() {
	families := s.families()
	var groups, members []int
	for position, family := range families {
		switch {
		case family == label.World || s.has(position):
		case family == label.NoAggregate:
			members = append(members, position)
		default:
			groups = append(groups, position)
		}
	}
	world := slices.Index(families, label.World)
	isWorld := world >= 0 && len(groups) > 0
	if world >= 0 && s.items != nil && len(members) > 0 {
		isWorld = isWorld || s.figure(world) > s.figure(s.largest(members))
	}
	if isWorld {
		s.totals[world] = total{basis: byList} // of all, though the figures show it as the sum of a few
		s.kinship.whole = world
	}
	isExceeded := false
	if s.kinship.whole != none && s.items != nil && groups != nil {
		a := accountOf(s.items[s.kinship.whole], s.itemsAt(slices.Concat(groups, members)), s.lead)
		if a.isNear() {
			return
		}
		isExceeded = a.sum > a.total && a.total >= a.high
	}
	for _, position := range groups {
		switch {
		case members == nil:
			s.doubts[position] = series.Unlisted
		case isWorld || isExceeded:
			s.add(position, total{parts: members, basis: byList})
		case len(members) > len(groups):
			s.doubts[position] = series.Suspected
		}
	}
}

// families gives that of each cell, by its own name or code or by those beside it. It is nil if none has any.
func (s *survey) families() (families []label.Family) {
	const mostCountries = 1000
	for _, c := range s.columns {
		if len(s.firsts) > mostCountries || c != s.margin.column && !c.labelsRows() {
			continue
		}
		own := s.familiesIn(c)
		if own == nil || !s.isTied(c) {
			continue
		}
		if families == nil {
			families = own
		}
		for position, family := range own {
			families[position] = max(families[position], family)
		}
	}
	return families
}

func (s *survey) familiesIn(c *column) []label.Family {
	named, coded := make([]label.Family, len(s.firsts)), make([]label.Family, len(s.firsts))
	positions := map[string]int{}
	for position, row := range s.firsts {
		text := c.text(row)
		_, isRepeated := positions[text]
		named[position], coded[position] = label.AggregateNamed(text), label.AggregateCoded(text)
		if isRepeated && named[position] != label.NoAggregate && c != s.margin.column {
			return nil // it says in which region each country lies
		}
		positions[text] = position
	}
	if s.areWorldCodes(positions, coded) {
		_, isProspects := positions["900"]
		for position, row := range s.firsts {
			code, isNumber := cell.Whole(c.text(row))
			if isNumber && (code >= 900) != isProspects { // it is of the other list
				coded[position] = label.NoAggregate
			}
		}
		return coded
	}
	micronesia, isThere := positions["Micronesia"]
	_, hasMelanesia := positions["Melanesia"]
	if isThere && !hasMelanesia { // the country
		named[micronesia] = label.NoAggregate
	}
	for text, position := range positions {
		_, hasCountry := positions[label.CountryRepeatedBy(text)]
		if hasCountry && label.CountryRepeatedBy(text) != "" {
			named[position] = label.OtherGroups
		}
	}
	if slices.Max(named) == label.NoAggregate {
		return nil
	}
	return named
}

// areWorldCodes tells a column of the codes of countries. Numbers must show it: the world's has the largest figure, a
// continent is there too, and none is a number that the lists skip.
func (s *survey) areWorldCodes(positions map[string]int, coded []label.Family) bool {
	has := func(code string) bool {
		_, isThere := positions[code]
		return isThere
	}
	world := slices.Index(coded, label.World)
	if world < 0 || has("WLD") {
		return world >= 0
	}
	isM49 := (has("142") || has("150") || has("419")) && !slices.ContainsFunc([]string{"3", "003", "6", "006", "7", "007"}, has)
	isProspects := has("900") && !has("1") && slices.Contains(coded, label.Continents)
	isLargest := s.items != nil && s.figure(world) >= s.figure(s.largest(append(s.counted(len(coded)), world)))
	return (isM49 || isProspects) && isLargest
}
