// Package child estimates mortality in childhood from the children that mothers report as ever born
// and surviving.
package child

import (
	"cmp"
	"slices"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Reports are what mothers report, in five-year groups from 15-19. Younger groups, and an open one,
// are not used.
type Reports struct {
	Parity         *series.Series // children ever born per woman, for at least 15-19 to 25-29
	ProportionDead *series.Series
	Warnings       []error
}

// A survey gathers the warnings of the series read from it.
type survey struct {
	warnings []error
	err      error // the first
}

func (s *survey) read(name string, answers *series.Series, rule schedule.Rule) schedule.Schedule {
	read, warnings, err := schedule.Respondents(name, answers, 15, 45, rule)
	s.err = cmp.Or(s.err, err)
	if s.warnings == nil {
		s.warnings = warnings // the other series have the same groups
	}
	return read
}

// counts reads women, children born, and one of the two fates of those children.
func counts(
	women, born *series.Series,
	fate string,
	children *series.Series,
) (read [3]schedule.Schedule, warnings []error, err error) {
	var s survey
	read[0] = s.read("women", women, schedule.Positive)
	read[1] = s.read("born", born, schedule.Positive)
	read[2] = s.read(fate, children, schedule.NonNegative)
	if s.err != nil {
		return read, nil, s.err
	}
	_, errWomen := schedule.SameAges(read[0], read[1])
	_, errChildren := schedule.SameAges(read[1], read[2])
	return read, s.warnings, cmp.Or(errWomen, errChildren)
}

// FromSurviving derives the reports from counts of women, children ever born and children surviving.
func FromSurviving(women, born, surviving *series.Series) (Reports, error) {
	read, warnings, err := counts(women, born, "surviving", surviving)
	if err != nil {
		return Reports{}, err
	}
	for i, alive := range read[2].Values {
		if alive > read[1].Values[i] {
			form := "at age %v, %.9g children survive of only %.9g born"
			return Reports{}, series.Messagef(form, read[1].Age(i), alive, read[1].Values[i])
		}
	}
	return reportsOf(read[0], read[1], read[2], warnings), nil
}

// FromDead derives the reports from counts of women, children ever born and children dead.
func FromDead(women, born, dead *series.Series) (Reports, error) {
	read, warnings, err := counts(women, born, "dead", dead)
	if err != nil {
		return Reports{}, err
	}
	surviving := read[1].Mapped(func(i int, total float64) float64 { return total - read[2].Values[i] })
	i := slices.IndexFunc(surviving.Values, func(alive float64) bool { return alive < 0 })
	if i >= 0 {
		form := "at age %v, %.9g children are dead of %.9g born"
		return Reports{}, series.Messagef(form, read[1].Age(i), read[2].Values[i], read[1].Values[i])
	}
	return reportsOf(read[0], read[1], surviving, warnings), nil
}

func reportsOf(women, born, surviving schedule.Schedule, warnings []error) Reports {
	return Reports{
		Parity:         born.Over(women).Series(),
		ProportionDead: born.Mapped(func(i int, b float64) float64 { return 1 - surviving.Values[i]/b }).Series(),
		Warnings:       warnings,
	}
}
