package demog

import "fmt"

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
	logits, err := CompareLogits(lx, standard)
	if err != nil {
		return nil, err
	}
	s := &LogitShift{Shift: logits.D.mean(), Logits: logits}
	s.Adjusted = logits.Ys.mapped(func(_ int, ys float64) float64 { return ys + s.Shift })
	s.Survivors = s.Adjusted.mapped(func(_ int, y float64) float64 { return InverseLogit(y) })
	return s, nil
}

// A MeanLevel is the model table that passes among some observed survivors.
type MeanLevel struct {
	Levels Series // of each l(x)
	Level  float64
	Table  *LifeTable
}

// SmoothByLevel finds the level of each l(x), and the model table at their mean.
func (m CoaleDemenyModel) SmoothByLevel(lx Series) (*MeanLevel, error) {
	levels, err := m.Levels(lx, 0)
	if err != nil {
		return nil, err
	}
	table, err := m.AtLevel(levels.mean())
	if err != nil {
		return nil, err
	}
	return &MeanLevel{Levels: levels, Level: levels.mean(), Table: table}, nil
}

// CommonIndex converts each l(x) to the probability of dying by one age, such as 5, in the
// model table that has that l(x), so that estimates from different mothers form a trend.
func (m CoaleDemenyModel) CommonIndex(lx Series, age float64) (Series, error) {
	levels, err := m.Levels(lx, 0)
	if err != nil {
		return Series{}, err
	}
	byLevel, err := m.survivorsByLevel(age)
	if err != nil {
		return Series{}, err
	}
	return levels.mapped(func(_ int, level float64) float64 { return 1 - valueAt(byLevel, level-1) }), nil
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
	m.Sex = Both
	levels, err := m.Levels(lx, 0)
	if err == nil && level != 0 {
		err = m.checkLevel(level)
		levels = levels.mapped(func(int, float64) float64 { return level })
	}
	if err != nil {
		return nil, err
	}
	split := &SexSplit{Levels: levels}
	for i, age := range lx.Ages {
		var l [3]float64
		for m.Sex = range Female + 1 {
			byLevel, err := m.survivorsByLevel(age)
			if err != nil {
				return nil, fmt.Errorf("splitting by sex: %w", err)
			}
			l[m.Sex] = valueAt(byLevel, levels.Values[i]-1)
		}
		split.MaleRatio.add(age, l[Male]/l[Both])
		split.FemaleRatio.add(age, l[Female]/l[Both])
		split.Male.add(age, lx.Values[i]*l[Male]/l[Both])
		split.Female.add(age, lx.Values[i]*l[Female]/l[Both])
	}
	return split, nil
}
