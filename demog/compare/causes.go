package compare

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// sharesByGroup reads a cause's share of the deaths in a table's groups, from one position up to
// another. A group with no deaths needs none.
func sharesByGroup(name string, given *series.Series, t *lifetable.Table, from, to int) ([]float64, error) {
	must := series.Messagef("a share between 0 and 1: divide the cause's deaths by all those of the group")
	isShare := schedule.Each(must, func(x float64) bool { return x >= 0 && x <= 1+1e-12 })
	read, err := schedule.Optional(name, given, isShare)
	if err != nil {
		return nil, err
	}
	groups, shares := t.Groups().Keys, make([]float64, len(t.Ages))
	for i := from; i < to; i++ {
		k, found := read.Index(t.Ages[i])
		switch {
		case !found && t.Deaths[i] == 0:
			continue
		case !found:
			return nil, series.Messagef("%s has no value for the table's group %s", name, groups[i])
		}
		isFiner := k+1 < read.Len() && read.Age(k+1) < groups[i].End()
		isOther := read.Keys[k].Width > 1 && !groups[i].IsOpen() && read.Keys[k].End() != groups[i].End()
		if isFiner || isOther || read.Keys[k].IsOpen() && !groups[i].IsOpen() {
			return nil, series.Messagef("%s has the group %s, but the table has %s", name, read.Keys[k], groups[i])
		}
		shares[i] = min(read.Values[k], 1)
	}
	return shares, nil
}

// Loss is the years of life lost between two exact ages.
type Loss struct {
	Years     *series.Series // by the age at death
	Ages      series.Ages
	Temporary float64 // the years lived between those ages, by all causes
}

// YearsLost gives Arriaga's d(x)·R(x)·(v − x − nax)/l(u): the years that a person alive at u loses
// before v, against no mortality between them. R is a cause's share of the deaths, or 1 if share is
// nil. By default u is the table's first age, and v is 85 or its open age. The formula is recalled
// from Notas de Población 63 (1996), and checked only by its sum, v − u − Temporary.
func YearsLost(t *lifetable.Table, ages *series.Ages, share *series.Series) (*Loss, error) {
	span := ages.Or(t.Ages[0], min(85, t.Ages[len(t.Ages)-1]))
	from, to := slices.Index(t.Ages, span.First), slices.Index(t.Ages, span.Last)
	if from < 0 || to <= from {
		form := "the ages are %v to %v; they must be two at which the table's groups start, such as 15 and 65"
		return nil, series.Messagef(form, span.First, span.Last)
	}
	shares := slices.Repeat([]float64{1}, len(t.Ages))
	if share != nil {
		var err error
		shares, err = sharesByGroup("causes", share, t, from, to)
		if err != nil {
			return nil, err
		}
	}
	var years schedule.Schedule
	for i, group := range t.Groups().Keys[:to] {
		if i >= from {
			years.Add(group, t.Deaths[i]*shares[i]*(span.Last-group.At-t.Ax[i])/t.Survivors[from])
		}
	}
	return &Loss{Years: years.Series(), Ages: span, Temporary: (t.Tx[from] - t.Tx[to]) / t.Survivors[from]}, nil
}

// WithoutCause gives the table that would result if a cause with that share of each group's deaths
// were gone, and the others, taken as independent of it, stayed: p* = p^R, with R the share of the
// rest, and nax* = n + R·(q/q*)·(nax − n) (Chiang, 1968; Preston, Heuveline and Guillot, 2001, chapter 4).
// With graduated, a five-year group between two others takes nax* = 2.5 + (5/24)·[d*(x+5) − d*(x−5)]/d*(x).
func WithoutCause(t *lifetable.Table, share *series.Series, graduated bool) (*lifetable.Table, error) {
	last := len(t.Ages) - 1
	shares, err := sharesByGroup("share", share, t, 0, last+1)
	if err != nil {
		return nil, err
	}
	if shares[last] == 1 {
		return nil, series.Messagef("the cause has every death from age %v on, so without it nobody would die", t.Ages[last])
	}
	survivors, years := make([]float64, last+1), make([]float64, last+1)
	survivors[0] = t.Survivors[0]
	for i := range last {
		rest, width := 1-shares[i], t.Ages[i+1]-t.Ages[i]
		survivors[i+1] = survivors[i] * math.Pow(1-t.Qx[i], rest)
		// This is n·l*(x+n) + nax*·d*, in a form that needs no q* above zero.
		years[i] = survivors[i] * (width - rest*t.Qx[i]*(width-t.Ax[i]))
	}
	years[last] = survivors[last] * t.Ex[last] / (1 - shares[last])
	if graduated {
		graduate(years, survivors, t.Ages)
	}
	return lifetable.Of(t.Ages, survivors, years), nil
}

// graduate sets L of each five-year group that lies between two others, from the slope of their deaths.
func graduate(years, survivors, ages []float64) {
	deaths := func(i int) float64 { return survivors[i] - survivors[i+1] }
	isFiveYears := func(i int) bool { return ages[i+1]-ages[i] == 5 }
	for i := 1; i+2 < len(ages); i++ {
		if isFiveYears(i-1) && isFiveYears(i) && isFiveYears(i+1) {
			byTheDead := 2.5*deaths(i) + (deaths(i+1)-deaths(i-1))*5/24
			years[i] = 5*survivors[i+1] + min(max(byTheDead, 0), 5*deaths(i))
		}
	}
}
