// Package model gives model life tables: Coale and Demeny's, the United Nations' of 1982, and
// CELADE's limit tables.
package model

import (
	"cmp"
	"errors"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// Edition is one of the two of Coale and Demeny's book.
type Edition int

// The first has levels 1 to 24 and ends at age 80; the second, levels 1 to 25 and age 100.
const (
	Edition1966 Edition = iota
	Edition1983
)

// EditionOf gives the edition of a year.
func EditionOf(year int) (Edition, error) {
	position := slices.Index([]int{1966, 1983}, year)
	if position < 0 {
		return 0, series.Messagef("the editions are 1966 and 1983, not %d", year)
	}
	return Edition(position), nil
}

// CoaleDemeny is one set of the regional model life tables of Coale and Demeny (1966; second
// edition, with Vaughan, 1983), computed from their regressions. Level n is the female table with
// e0 = 17.5 + 2.5·n and the male table that goes with it. Between whole levels, l(x) and L(x) are
// interpolated linearly. Tables have ages 0, 1, 2, 3, 4, 5, 10, ..., on the default radix.
type CoaleDemeny struct {
	Family  lifetable.Family
	Sex     lifetable.Sex
	Edition Edition
}

// ErrBeyondLastLevel is the kind of the fault of a mortality that is lower than any of the tables'.
var ErrBeyondLastLevel = errors.New("mortality is lower than in the last level")

func (m CoaleDemeny) validate() error {
	return cmp.Or(numeric.Known("edition", m.Edition, Edition1983), m.Family.Validate(), m.Sex.Validate())
}

func (m CoaleDemeny) levelCount() int { return 24 + int(m.Edition) }

func (m CoaleDemeny) checkLevel(level float64) error {
	if !numeric.Within(level, 1, float64(m.levelCount())) {
		return series.Messagef("the level is %v; the valid range is 1 to %d", level, m.levelCount())
	}
	return m.validate()
}

// AtLevel gives the table at a whole or fractional level.
func (m CoaleDemeny) AtLevel(level float64) (*lifetable.Table, error) {
	err := m.checkLevel(level)
	if err != nil {
		return nil, err
	}
	tables := m.tables()
	i := min(int(level), len(tables)-1)
	return blend(tables[i-1], tables[i], level-float64(i)), nil
}

// LevelOfE0 gives the level whose table has that life expectancy at birth.
func (m CoaleDemeny) LevelOfE0(e0 float64) (float64, error) {
	err := m.validate()
	if err != nil {
		return 0, err
	}
	var byLevel []float64
	for _, table := range m.tables() {
		byLevel = append(byLevel, table.Ex[0])
	}
	position, ok := numeric.Locate(byLevel, e0)
	if !ok {
		form := "e0 is %v, outside the model: the valid range is %.2f to %.2f"
		fault := series.Messagef(form, e0, byLevel[0], byLevel[len(byLevel)-1])
		if e0 > byLevel[0] {
			fault.Kind = ErrBeyondLastLevel
		}
		return 0, fault
	}
	return position + 1, nil
}

var onRadixOne = schedule.Each(series.Messagef("between 0 and 1 (radix 1)"), numeric.IsProportion)

// Levels gives the level that matches each ratio l(x)/l(base). With base 0 that is each l(x).
func (m CoaleDemeny) Levels(ratios *series.Series, base float64) (*series.Series, error) {
	_, levels, err := m.levels(ratios, base)
	return levels.Series(), err
}

func (m CoaleDemeny) levels(ratios *series.Series, base float64) (lx, levels schedule.Schedule, err error) {
	atBase, errBase := m.survivorsByLevel(base)
	lx, err = schedule.Of("lx", ratios, onRadixOne)
	err = cmp.Or(errBase, err)
	if err != nil {
		return lx, levels, err
	}
	for i, ratio := range lx.Values {
		level, err := m.levelOf(lx.Age(i), ratio, base, atBase)
		if err != nil {
			return lx, levels, err
		}
		levels.AddAt(lx.Age(i), level)
	}
	return lx.Exact(), levels, nil
}

func (m CoaleDemeny) levelOf(age, ratio, base float64, atBase []float64) (float64, error) {
	if age <= base {
		return 0, series.Messagef("age %v tells nothing about the level: ages must be above %v", age, base)
	}
	atAge, err := m.survivorsByLevel(age)
	if err != nil {
		return 0, err
	}
	// l(x) − ratio·l(base) is linear between whole levels, though the ratio itself is not.
	gaps := make([]float64, len(atAge))
	for k := range gaps {
		gaps[k] = 1 + atAge[k] - ratio*atBase[k]
	}
	position, ok := numeric.Locate(gaps, 1)
	if !ok {
		last := len(atAge) - 1
		form := "survival to age %v is %.9g, outside the model: the valid range is %.5f to %.5f"
		fault := series.Messagef(form, age, ratio, atAge[0]/atBase[0], atAge[last]/atBase[last])
		if gaps[last] < 1 {
			fault.Kind = ErrBeyondLastLevel
		}
		return 0, fault
	}
	return position + 1, nil
}

// survivorsByLevel gives l(age) on radix 1 at each whole level, linear between the tables' ages.
func (m CoaleDemeny) survivorsByLevel(age float64) ([]float64, error) {
	err := m.validate()
	if err != nil {
		return nil, err
	}
	tables := m.tables()
	ages := tables[0].Ages
	position, ok := numeric.Locate(ages, age)
	if !ok {
		return nil, series.Messagef("age %v is outside the model: the valid range is 0 to %v", age, slices.Max(ages))
	}
	values := make([]float64, len(tables))
	for i, table := range tables {
		values[i] = numeric.ValueAt(table.Survivors, position) / lifetable.DefaultRadix
	}
	return values, nil
}

func blendSexes(male, female *lifetable.Table) *lifetable.Table {
	return blend(male, female, 1/(1+lifetable.SexRatioAtBirth))
}

// blend interpolates l and L from a (t = 0) to b (t = 1), which have the same ages.
func blend(a, b *lifetable.Table, t float64) *lifetable.Table {
	survivors, years := make([]float64, len(a.Ages)), make([]float64, len(a.Ages))
	for i := range a.Ages {
		survivors[i] = numeric.Lerp(a.Survivors[i], b.Survivors[i], t)
		years[i] = numeric.Lerp(a.PersonYears[i], b.PersonYears[i], t)
	}
	return lifetable.Of(a.Ages, survivors, years)
}
