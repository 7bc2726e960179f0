package model

import (
	"cmp"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// A MeanLevel is the model table that passes among some observed survivors.
type MeanLevel struct {
	Levels    *series.Series // of each l(x)
	Level     float64
	Table     *lifetable.Table
	Survivors *series.Series // of the table, at the observed ages
}

// SmoothByLevel finds the level of each l(x), and the model table at their mean.
func (m CoaleDemeny) SmoothByLevel(survivors *series.Series) (*MeanLevel, error) {
	lx, levels, err := m.levels(survivors, 0)
	if err != nil {
		return nil, err
	}
	table, err := m.AtLevel(levels.Mean())
	if err != nil {
		return nil, err
	}
	smooth, err := search.Interpolate(table.Survival(), lx.Ages(), false)
	return &MeanLevel{
		Levels:    levels.Series(),
		Level:     levels.Mean(),
		Table:     table,
		Survivors: series.New(lx.Keys, smooth),
	}, err
}

// CommonIndex converts each l(x) to the probability of dying by one age, such as 5, in the
// model table that has that l(x), so that estimates from different mothers form a trend.
func (m CoaleDemeny) CommonIndex(survivors *series.Series, age float64) (*series.Series, error) {
	_, levels, errLevels := m.levels(survivors, 0)
	byLevel, errAge := m.survivorsByLevel(age)
	err := cmp.Or(errLevels, errAge)
	if err != nil {
		return nil, err
	}
	dying := levels.Mapped(func(_ int, level float64) float64 { return 1 - numeric.ValueAt(byLevel, level-1) })
	return dying.Series(), nil
}

// A SexSplit is a both-sexes l(x) shared out between the sexes.
type SexSplit struct {
	Levels                 *series.Series
	MaleRatio, FemaleRatio *series.Series // the model's l(x) of one sex over that of both
	Male, Female           *series.Series
}

// SplitBySex multiplies both-sexes survivors by the model's ratio of each sex to both, at the
// given level or else at that of each l(x). The model's Sex is not used.
func (m CoaleDemeny) SplitBySex(survivors *series.Series, level *float64) (*SexSplit, error) {
	m.Sex = lifetable.Both
	lx, levels, err := m.levels(survivors, 0)
	if err == nil && level != nil {
		err = m.checkLevel(*level)
		levels = levels.Mapped(func(int, float64) float64 { return *level })
	}
	if err != nil {
		return nil, err
	}
	of := func(sex lifetable.Sex) schedule.Schedule {
		m.Sex = sex
		return levels.Mapped(func(i int, level float64) float64 {
			byLevel, _ := m.survivorsByLevel(lx.Age(i)) // it was just read for both sexes
			return numeric.ValueAt(byLevel, level-1)
		})
	}
	both, male, female := of(lifetable.Both), of(lifetable.Male), of(lifetable.Female)
	ratio := func(i int, l float64) float64 { return l / both.Values[i] }
	share := func(i int, l float64) float64 { return lx.Values[i] * l / both.Values[i] }
	return &SexSplit{
		Levels:      levels.Series(),
		MaleRatio:   male.Mapped(ratio).Series(),
		FemaleRatio: female.Mapped(ratio).Series(),
		Male:        male.Mapped(share).Series(),
		Female:      female.Mapped(share).Series(),
	}, nil
}
