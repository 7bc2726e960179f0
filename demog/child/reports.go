// Package child estimates mortality in childhood from the children that mothers report as ever born
// and surviving.
package child

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Reports are what mothers report, in five-year groups from 15-19 or in ages that make them up. Younger
// groups, an open one, and one with an empty cell are not used.
type Reports struct {
	Parity         *series.Series // children ever born per woman, for at least 15-19 to 25-29
	ProportionDead *series.Series
	Warnings       []error

	dead schedule.Schedule // how many children; empty if that is not known
}

// ErrFirstGroup is the kind of fault of a first group, such as "under 20", that may or may not hold girls under 15.
var ErrFirstGroup = errors.New("the first group starts before age 15")

const oldestMothers = 60 // the last group that any method uses

func newSurvey(warnings []error) *schedule.Survey {
	return &schedule.Survey{First: 15, Last: 45, Warnings: slices.Clone(warnings)}
}

// underTwenty gives the position of a group that ends at 20 and starts before 15, or -1.
func underTwenty(s *series.Series) int {
	if s == nil || len(s.Dims) != 1 || len(s.Dims[0].Keys) != len(s.Values) {
		return -1
	}
	for i, key := range s.Dims[0].Keys {
		if key.At < 15 && key.End() == 20 && s.Has(i) {
			return i
		}
	}
	return -1
}

// refuseUnderTwenty guards the first parity, which each year of girls in its denominator would lower.
func refuseUnderTwenty(name string, s *series.Series) error {
	first := underTwenty(s)
	if first < 0 {
		return nil
	}
	form := "%s has the group %s, and the parity of those aged 15-19 is needed: girls under 15 would lower it"
	return series.Messagef(form, name, s.Dims[0].Keys[first]).Of(ErrFirstGroup)
}

// readChildren takes the children of mothers under 20 as those of mothers aged 15-19, as nearly all are.
func readChildren(survey *schedule.Survey, name string, s *series.Series) (schedule.Schedule, error) {
	first := underTwenty(s)
	if first >= 0 {
		keys := slices.Clone(s.Dims[0].Keys)
		survey.Warnf("the children of the group %s are all taken to have mothers aged 15-19", keys[first])
		keys[first] = series.Group(15, 5)
		s = series.New(keys, s.Values)
	}
	return survey.Counts(name, s, schedule.NonNegative)
}

// A tally is the women, their children born, and those of them who met one fate: alive or dead.
type tally struct {
	*schedule.Survey
	women, born, fated schedule.Schedule
}

func readTally(women, born, fated *series.Series, fate string) (tally, error) {
	t := tally{Survey: newSurvey(nil)}
	var errWomen, errBorn, errFated error
	t.women, errWomen = t.Counts("women", women, schedule.NonNegative)
	t.born, errBorn = readChildren(t.Survey, "born", born)
	t.fated, errFated = readChildren(t.Survey, fate, fated)
	t.fated = t.fated.Within(t.First, oldestMothers)
	return t, cmp.Or(refuseUnderTwenty("women", women), errWomen, errBorn, errFated)
}

// FromSurviving derives the reports from counts of women, children ever born and children surviving.
func FromSurviving(women, born, surviving *series.Series) (Reports, error) {
	t, err := readTally(women, born, surviving, "surviving")
	if err != nil {
		return Reports{}, err
	}
	return t.reports(func(age, born, alive float64) (float64, error) {
		if alive > born {
			return 0, series.Messagef("at age %v, %.9g children survive of only %.9g born", age, alive, born)
		}
		return alive, nil
	})
}

// FromDead derives the reports from counts of women, children ever born and children dead.
func FromDead(women, born, dead *series.Series) (Reports, error) {
	t, err := readTally(women, born, dead, "dead")
	if err != nil {
		return Reports{}, err
	}
	return t.reports(func(age, born, dead float64) (float64, error) {
		if dead > born {
			return 0, series.Messagef("at age %v, %.9g children are dead of %.9g born", age, dead, born)
		}
		return born - dead, nil
	})
}

func (t tally) reports(surviving func(age, born, fated float64) (float64, error)) (Reports, error) {
	var parity, proportion, dead schedule.Schedule
	for i, mothers := range t.born.Keys {
		born := t.born.Values[i]
		women, hasWomen := t.women.Value(mothers.At)
		if women > 0 {
			parity.Add(mothers, born/women)
		} else if hasWomen && born > 0 {
			return Reports{}, series.Messagef("at age %v, %.9g children were born to no women", mothers.At, born)
		}
		fated, hasFated := t.fated.Value(mothers.At)
		if !hasFated {
			continue
		}
		alive, err := surviving(mothers.At, born, fated)
		switch {
		case err != nil:
			return Reports{}, err
		case born > 0:
			proportion.Add(mothers, 1-alive/born)
			dead.Add(mothers, born-alive)
		case mothers.At <= t.Last:
			t.Warnf("the women aged %s have had no children, so they give no estimate", mothers)
		}
	}
	if t.born.Sum() == 0 {
		return Reports{}, series.Messagef("no children were born")
	}
	// Counts with decimals are weighted or in thousands, and do not tell how many cases there were.
	if slices.ContainsFunc(dead.Values, func(count float64) bool { return count != math.Trunc(count) }) {
		dead = schedule.Schedule{}
	}
	return Reports{Parity: parity.Series(), ProportionDead: proportion.Series(), Warnings: t.Warnings, dead: dead}, nil
}
