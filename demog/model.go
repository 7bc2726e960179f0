package demog

import (
	"cmp"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/model"
)

// A CoaleDemenyModel is one set of the regional model life tables of Coale and Demeny (1966;
// second edition, with Vaughan, 1983), computed from their regressions. Level n is the female
// table with e0 = 17.5 + 2.5·n and the male table that goes with it. Between whole levels,
// l(x) and L(x) are interpolated linearly. Tables have ages 0, 1, 2, 3, 4, 5, 10, ... to 80
// (1966) or 100 (1983), on radix 100,000.
type CoaleDemenyModel struct {
	Family  Family
	Sex     Sex
	Edition int // 1966 (levels 1 to 24; also if zero) or 1983 (levels 1 to 25)
}

// AtLevel gives the table at a whole or fractional level.
func (m CoaleDemenyModel) AtLevel(level float64) (*LifeTable, error) {
	table, err := m.current().AtLevel(level)
	return tableOf(table, m.explain(err))
}

// LevelOfE0 gives the level whose table has that life expectancy at birth.
func (m CoaleDemenyModel) LevelOfE0(e0 float64) (float64, error) {
	level, err := m.current().LevelOfE0(e0)
	return level, m.explain(err)
}

// Levels gives the level that matches each ratio l(x)/l(base). With base 0 that is each l(x).
func (m CoaleDemenyModel) Levels(ratios Series, base float64) (Series, error) {
	levels, err := m.current().Levels(ratios.keyed(), base)
	return plainOr(levels, m.explain(err))
}

// A LogitShift moves a standard up or down to pass among some observed survivors.
type LogitShift struct {
	Shift     float64 // the mean of D
	Logits            // at the observed ages
	Adjusted  Series  // Ys + Shift
	Survivors Series  // from Adjusted
}

// SmoothByLogit replaces each l(x) with that of the standard shifted by the mean of Y − Ys,
// which is the logit model with β = 1.
func SmoothByLogit(lx, standard Series) (*LogitShift, error) {
	s, err := logit.Smooth(lx.keyed(), standard.keyed())
	if err != nil {
		return nil, err
	}
	return &LogitShift{
		Shift:     s.Shift,
		Logits:    logitsOf(s.Comparison),
		Adjusted:  plain(s.Adjusted),
		Survivors: plain(s.Survivors),
	}, nil
}

// A MeanLevel is the model table that passes among some observed survivors.
type MeanLevel struct {
	Levels Series // of each l(x)
	Level  float64
	Table  *LifeTable
}

// SmoothByLevel finds the level of each l(x), and the model table at their mean.
func (m CoaleDemenyModel) SmoothByLevel(lx Series) (*MeanLevel, error) {
	s, err := m.current().SmoothByLevel(lx.keyed())
	if err != nil {
		return nil, m.explain(err)
	}
	table, err := tableOf(s.Table, nil)
	return &MeanLevel{Levels: plain(s.Levels), Level: s.Level, Table: table}, err
}

// CommonIndex converts each l(x) to the probability of dying by one age, such as 5, in the
// model table that has that l(x), so that estimates from different mothers form a trend.
func (m CoaleDemenyModel) CommonIndex(lx Series, age float64) (Series, error) {
	dying, err := m.current().CommonIndex(lx.keyed(), age)
	return plainOr(dying, m.explain(err))
}

// A SexSplit is a both-sexes l(x) shared out between the sexes.
type SexSplit struct {
	Levels                 Series
	MaleRatio, FemaleRatio Series // the model's l(x) of one sex over that of both
	Male, Female           Series
}

// SplitBySex multiplies both-sexes survivors by the model's ratio of each sex to both, at the
// level of each l(x), or at the given level if it is not zero. The model's Sex is not used.
func (m CoaleDemenyModel) SplitBySex(lx Series, level float64) (*SexSplit, error) {
	s, err := m.current().SplitBySex(lx.keyed(), unlessZero(level))
	if err != nil {
		return nil, m.explain(err)
	}
	return &SexSplit{
		Levels:      plain(s.Levels),
		MaleRatio:   plain(s.MaleRatio),
		FemaleRatio: plain(s.FemaleRatio),
		Male:        plain(s.Male),
		Female:      plain(s.Female),
	}, nil
}

// UNModel gives the table of a United Nations pattern (Model Life Tables for Developing
// Countries, 1982) with life expectancy e0, and the loading a1 that gives it:
// ½·ln(q/(1 − q)) = pattern + a1·U1 for the groups 0, 1-4, ..., 80-84. Both sexes are the
// blend of the male and female tables with one a1.
//
// The published rule for age 85 and over was not found. Here the force of mortality goes on
// along the Gompertz curve through the groups 75-79 and 80-84, so a table can differ slightly
// from the printed one of the same e0.
func UNModel(pattern Pattern, sex Sex, e0 float64) (table *LifeTable, a1 float64, err error) {
	found, err := model.UnitedNations(model.Pattern(pattern), lifetable.Sex(sex), e0)
	a1, table, _, err = foundOf(found, err)
	return table, a1, err
}

func (m CoaleDemenyModel) edition() (model.Edition, error) {
	return model.EditionOf(cmp.Or(m.Edition, 1966))
}

// current gives a model that every method refuses if the edition is unknown.
func (m CoaleDemenyModel) current() model.CoaleDemeny {
	edition, err := m.edition()
	if err != nil {
		edition = -1
	}
	return model.CoaleDemeny{Family: lifetable.Family(m.Family), Sex: lifetable.Sex(m.Sex), Edition: edition}
}

// explain puts the fault of an unknown edition, which names its year, in place of any other.
func (m CoaleDemenyModel) explain(err error) error {
	_, unknown := m.edition()
	return cmp.Or(unknown, err)
}
