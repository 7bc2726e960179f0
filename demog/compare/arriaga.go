package compare

import (
	"cmp"
	"math"
	"slices"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// A Decomposition gives the years that each age adds to a difference in life expectancy.
type Decomposition struct {
	Direct      *series.Series // lived within the group
	Indirect    *series.Series // lived later by its added survivors, at the first table's mortality
	Interaction *series.Series // and because that mortality changed too
	Total       *series.Series

	first, second *lifetable.Table
}

// Arriaga splits the second table's life expectancy less the first's, at their first age
// (Demography 21(1), 1984). Swapping the tables changes more than the sign; symmetric averages both ways.
// Tables with different groups are abridged to the ages that they share.
func Arriaga(first, second *lifetable.Table, symmetric bool) (*Decomposition, error) {
	first, second, err := abridgedAlike(first, second)
	if err != nil {
		return nil, err
	}
	groups := first.Groups()
	parts := [4][]float64{}
	for i := range first.Ages {
		effects := effectsAt(first, second, i)
		if symmetric {
			for k, back := range effectsAt(second, first, i) {
				effects[k] = (effects[k] - back) / 2
			}
		}
		for k, effect := range effects {
			parts[k] = append(parts[k], effect)
		}
	}
	return &Decomposition{
		Direct:      groups.Series(parts[0]),
		Indirect:    groups.Series(parts[1]),
		Interaction: groups.Series(parts[2]),
		Total:       groups.Series(parts[3]),
		first:       first,
		second:      second,
	}, nil
}

func abridgedAlike(first, second *lifetable.Table) (*lifetable.Table, *lifetable.Table, error) {
	if slices.Equal(first.Ages, second.Ages) {
		return first, second, nil
	}
	if first.Ages[0] != second.Ages[0] {
		form := "the tables start at different ages, %v and %v: abridge them alike"
		return nil, nil, series.Messagef(form, first.Ages[0], second.Ages[0])
	}
	shared := agesIn(second, first.Ages)
	first, errFirst := first.Abridge(shared)
	second, errSecond := second.Abridge(shared)
	return first, second, cmp.Or(errFirst, errSecond)
}

// agesIn gives those of some ages at which a group of the table starts.
func agesIn(t *lifetable.Table, ages []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(ages), func(age float64) bool { return !slices.Contains(t.Ages, age) })
}

// effectsAt gives a group's direct, indirect and interaction effects, and their sum.
func effectsAt(a, b *lifetable.Table, i int) [4]float64 {
	alive := a.Survivors[i] / a.Survivors[0]
	direct := alive * (b.PersonYears[i]/b.Survivors[i] - a.PersonYears[i]/a.Survivors[i])
	if i == len(a.Ages)-1 {
		return [4]float64{direct, 0, 0, direct}
	}
	added := alive * (a.Qx[i] - b.Qx[i])
	indirect, interaction := added*a.Ex[i+1], added*(b.Ex[i+1]-a.Ex[i+1])
	return [4]float64{direct, indirect, interaction, direct + indirect + interaction}
}

// OfCause gives one cause's part of each age's years, Δ·(R2·m2 − R1·m1)/(m2 − m1), from its shares R of
// the deaths. The parts add up to Δ over causes that cover all deaths.
func (d *Decomposition) OfCause(share1, share2 *series.Series) (*series.Series, error) {
	r1, err1 := sharesByGroup("causes1", share1, d.first, 0, len(d.first.Ages))
	r2, err2 := sharesByGroup("causes2", share2, d.second, 0, len(d.second.Ages))
	err := cmp.Or(err1, err2)
	if err != nil {
		return nil, err
	}
	years := make([]float64, len(r1))
	for i := range years {
		m1, m2 := d.first.Mx[i], d.second.Mx[i]
		perRate := d.Total.Values[i] / (m2 - m1)
		if math.Abs(m2-m1) <= 1e-9*m1 {
			perRate = sensitivity(d.first, i)
		}
		years[i] = perRate * (r2[i]*m2 - r1[i]*m1)
	}
	return d.Total.With(years), nil
}

// sensitivity approximates the change in life expectancy per unit of a group's rate. It stands in for
// Δ/(m2 − m1), which is 0/0 where the tables have the same rate though their causes differ.
func sensitivity(t *lifetable.Table, i int) float64 {
	if i == len(t.Ages)-1 {
		return -t.Survivors[i] / t.Survivors[0] * t.Ex[i] * t.Ex[i]
	}
	return -t.PersonYears[i] / t.Survivors[0] * (t.Ex[i] + t.Ex[i+1]) / 2
}
