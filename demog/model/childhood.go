package model

import (
	"errors"
	"slices"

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

// Extended is a set of tables that also takes children who survive better than in its last level, up to age 20.
// Their probabilities of dying are then that level's, all scaled down alike.
type Extended struct{ Tables CoaleDemeny }

// CommonIndex is [CoaleDemeny.CommonIndex] for them too.
func (e Extended) CommonIndex(survivors *series.Series, age float64) (*series.Series, error) {
	return e.Tables.commonIndex(survivors, age, true)
}

// SplitBySex is [CoaleDemeny.SplitBySex] for them too.
func (e Extended) SplitBySex(survivors *series.Series, level *float64) (*SexSplit, error) {
	return e.Tables.splitBySex(survivors, level, true)
}

// levelsOrLast gives the level of each l(x), and the scale of its probability of dying beside that level's.
// The scale is below 1 only for a child's that is beyond the last level.
func (m CoaleDemeny) levelsOrLast(survivors *series.Series, extends bool) (lx, levels schedule.Schedule, scales []float64, err error) {
	const oldestChild = 20
	lx, err = schedule.Of("lx", survivors, onRadixOne)
	if err != nil {
		return lx, levels, nil, err
	}
	atBirth := slices.Repeat([]float64{1}, m.levelCount())
	for i, l := range lx.Values {
		level, err := m.levelOf(lx.Age(i), l, 0, atBirth)
		scale := 1.0
		switch {
		case extends && lx.Age(i) <= oldestChild && errors.Is(err, ErrBeyondLastLevel):
			byLevel, _ := m.survivorsByLevel(lx.Age(i)) // levelOf just read it
			level, scale = float64(m.levelCount()), (1-l)/(1-slices.Max(byLevel))
		case err != nil:
			return lx, levels, nil, err
		}
		levels.AddAt(lx.Age(i), level)
		scales = append(scales, scale)
	}
	return lx.Exact(), levels, scales, nil
}

// CommonIndex converts each l(x) to the probability of dying by one age, such as 5, in the
// model table that has that l(x), so that estimates from different mothers form a trend.
func (m CoaleDemeny) CommonIndex(survivors *series.Series, age float64) (*series.Series, error) {
	return m.commonIndex(survivors, age, false)
}

func (m CoaleDemeny) commonIndex(survivors *series.Series, age float64, extends bool) (*series.Series, error) {
	byLevel, err := m.survivorsByLevel(age)
	if err != nil {
		return nil, err
	}
	_, levels, scales, err := m.levelsOrLast(survivors, extends)
	if err != nil {
		return nil, err
	}
	dying := levels.Mapped(func(i int, level float64) float64 { return scales[i] * (1 - numeric.ValueAt(byLevel, level-1)) })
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
	return m.splitBySex(survivors, level, false)
}

func (m CoaleDemeny) splitBySex(survivors *series.Series, level *float64, extends bool) (*SexSplit, error) {
	m.Sex = lifetable.Both
	err := m.validate()
	if err != nil {
		return nil, err
	}
	lx, levels, scales, err := m.levelsOrLast(survivors, extends)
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
			l := numeric.ValueAt(byLevel, level-1)
			return l + (1-scales[i])*(1-l)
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
