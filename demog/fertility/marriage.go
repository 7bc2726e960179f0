package fertility

import (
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
	shares, err := schedule.Between("the share single", single, 0, 50, rules...)
	if err != nil {
		return nil, err
	}
	shares = shares.Closed()
	before := shares.Within(0, 49)
	last := before.Len() - 1
	if last < 1 || shares.Age(last)+shares.Width(last) != 50 || shares.Age(0) > 20 {
		return nil, series.Messagef("the share single must be in groups that start by age 20, one of which ends at 49")
	}
	years := before.Mapped(func(i int, share float64) float64 { return share * shares.Width(i) })
	m := &Marriage{Never: shares.Slice(last, shares.Len()).Mean(), Single: shares.Series(), Years: years.Series()}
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
			m.Warnings = append(m.Warnings, series.Messagef(form, shares.Age(i), shares.Values[i-1], shares.Values[i]))
			break
		}
	}
	return m, nil
}
