package fertility

import (
	"math"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Marriage is the singulate mean age at marriage, with its working.
type Marriage struct {
	SMAM          float64
	Never         float64        // the share still single at 50
	Single, Years *series.Series // the share single, and the years lived so in each group before 50
	Warnings      []error
}

// SMAM gives (A − 50·B)/(1 − B), with A the years lived single before 50 and B the share single at 50,
// from the shares never in a union (Hajnal, Population Studies 7(2), 1953). Everyone is single before
// the first group. It describes a real cohort only if marriage has been steady.
func SMAM(single *series.Series) (*Marriage, error) {
	rules := []schedule.Rule{schedule.NoGaps, schedule.NoSkips, schedule.Proportions}
	before, err := schedule.Between("the share single", single, 0, endAge-1, rules...)
	if err != nil {
		return nil, err
	}
	m := &Marriage{}
	shares, err := m.aroundFifty(before, single)
	if err != nil {
		return nil, err
	}
	last := before.Len() - 1
	years := shares.Slice(0, last+1).Mapped(func(i int, share float64) float64 { return share * shares.Width(i) })
	m.Never, m.Single, m.Years = shares.Slice(last, shares.Len()).Mean(), shares.Series(), years.Series()
	m.doubtStart(shares)
	if m.Never == 1 {
		return nil, series.Messagef("everyone is still single at 50, so there is no age at marriage")
	}
	m.SMAM = (shares.Age(0) + years.Sum() - 50*m.Never) / (1 - m.Never)
	if m.SMAM < shares.Age(0) || m.SMAM > 50 {
		return nil, series.Messagef("the shares do not fall with age: they must be of those never in a union")
	}
	for i := 1; i < shares.Len(); i++ {
		if shares.Values[i] > shares.Values[i-1]+0.01 {
			form := "the share single rises at age %v, from %.3f to %.3f, which suggests that marriage has changed " +
				"or that the separated call themselves single"
			m.warn(form, shares.Age(i), shares.Values[i-1], shares.Values[i])
			break
		}
	}
	return m, nil
}

func (m *Marriage) warn(form string, args ...any) {
	m.Warnings = append(m.Warnings, series.Messagef(form, args...))
}

// aroundFifty ends the shares before 50 at that age, and adds the next group if it is narrow enough to speak for it.
func (m *Marriage) aroundFifty(before schedule.Schedule, single *series.Series) (schedule.Schedule, error) {
	all, err := byAge(before.Name, single)
	if err != nil {
		return all, err
	}
	shares, last := before.WithRoom(1), before.Len()-1
	position, _ := all.Index(before.Age(last))
	closing := all.Keys[position]
	if last < 1 || shares.Age(0) > 20 || closing.End() < endAge || closing.End() > endAge && closing.At < 45 {
		return all, series.Messagef("the share single must be in groups that start by age 20, one of which ends at 49")
	}
	if closing.End() > endAge {
		shares.Keys[last] = series.Group(closing.At, endAge-closing.At)
		m.warn("the share single of %s is taken as that of %s", closing, shares.Last())
		return shares, nil
	}
	next, found := all.Index(endAge)
	switch {
	case !found || all.Keys[next].IsOpen() || math.IsNaN(all.Values[next]):
	case all.Width(next) > max(closing.Width, 5):
		form := "the group %s is too wide to give the share single at 50, so it is not used: that of %s is"
		m.warn(form, all.Keys[next], closing)
	default:
		return schedule.Between(before.Name, single, 0, endAge, schedule.Proportions)
	}
	return shares, nil
}

// doubtStart tells of a first group that leaves the marriages of the young in doubt.
func (m *Marriage) doubtStart(shares schedule.Schedule) {
	first, married := asGroups(shares).Keys[0], 1-shares.Values[0]
	switch {
	case startsUnbounded(first) && married*first.Width > 0.1:
		form := "the share single of %s is taken as that of everybody in it, children too: " +
			"if it is of older ones alone, give the group their ages with .rename()"
		m.warn(form, first)
	case first.At > 16 && married > 0.1:
		m.warn("everybody is taken as single before age %v, which overstates the mean age: give the younger groups", first.At)
	}
}
