package child

import (
	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
)

// UnderFive turns each q(x) into the 5q0 of the family's table for both sexes that has it, so that the estimates
// form a trend. Beyond the first or last level, it shifts the logits of that level's table.
func (m *Mortality) UnderFive(family lifetable.Family) (*series.Series, error) {
	tables := model.CoaleDemeny{Family: family}
	highest, err := tables.AtLevel(1)
	if err != nil {
		return nil, err
	}
	lowest, _ := tables.AtLevel(24) // the family is known to be good
	trend := series.Missing(m.Q.Dims)
	for i, q := range m.Q.Values {
		age := m.X.Values[i]
		switch {
		case q < dyingBy(lowest, age):
			trend.Values[i] = shiftedToFive(lowest, age, q)
		case q > dyingBy(highest, age):
			trend.Values[i] = shiftedToFive(highest, age, q)
		default:
			index, err := tables.CommonIndex(series.New([]series.Key{series.Plain(age)}, []float64{1 - q}), 5)
			if err != nil {
				return nil, err
			}
			trend.Values[i] = index.Values[0]
		}
	}
	return trend, nil
}

func dyingBy(table *lifetable.Table, age float64) float64 {
	position, _ := numeric.Locate(table.Ages, age) // a model table has every age that a method reaches
	return 1 - numeric.ValueAt(table.Survivors, position)/table.Survivors[0]
}

// shiftedToFive keeps the table's ratio of the odds of dying by 5 to those of dying by another age.
func shiftedToFive(table *lifetable.Table, age, q float64) float64 {
	odds := func(q float64) float64 { return q / (1 - q) }
	byFive := odds(q) * odds(dyingBy(table, 5)) / odds(dyingBy(table, age))
	return byFive / (1 + byFive)
}
