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

// A tally is the women, their children born, and those of them who met one fate: alive or dead.
type tally struct {
	women, born, fated schedule.Schedule
	warnings           []error
}

func readTally(women, born, fated *series.Series, fate string) (tally, error) {
	var s survey
	t := tally{
		women: s.read("women", women, schedule.Positive),
		born:  s.read("born", born, schedule.Positive),
		fated: s.read(fate, fated, schedule.NonNegative),
	}
	if s.err != nil {
		return t, s.err
	}
	t.warnings = s.warnings
	_, errWomen := schedule.SameAges(t.women, t.born)
	_, errChildren := schedule.SameAges(t.born, t.fated)
	return t, cmp.Or(errWomen, errChildren)
}

// FromSurviving derives the reports from counts of women, children ever born and children surviving.
func FromSurviving(women, born, surviving *series.Series) (Reports, error) {
	t, err := readTally(women, born, surviving, "surviving")
	if err != nil {
		return Reports{}, err
	}
	for i, alive := range t.fated.Values {
		if alive > t.born.Values[i] {
			form := "at age %v, %.9g children survive of only %.9g born"
			return Reports{}, series.Messagef(form, t.born.Age(i), alive, t.born.Values[i])
		}
	}
	return t.reports(t.fated), nil
}

// FromDead derives the reports from counts of women, children ever born and children dead.
func FromDead(women, born, dead *series.Series) (Reports, error) {
	t, err := readTally(women, born, dead, "dead")
	if err != nil {
		return Reports{}, err
	}
	surviving := t.born.Mapped(func(i int, total float64) float64 { return total - t.fated.Values[i] })
	i := slices.IndexFunc(surviving.Values, func(alive float64) bool { return alive < 0 })
	if i >= 0 {
		form := "at age %v, %.9g children are dead of %.9g born"
		return Reports{}, series.Messagef(form, t.born.Age(i), t.fated.Values[i], t.born.Values[i])
	}
	return t.reports(surviving), nil
}

func (t tally) reports(surviving schedule.Schedule) Reports {
	return Reports{
		Parity:         t.born.Over(t.women).Series(),
		ProportionDead: t.born.Mapped(func(i int, b float64) float64 { return 1 - surviving.Values[i]/b }).Series(),
		Warnings:       t.warnings,
	}
}
