package fertility

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// ParityReports are a census's answers on children ever born, by five-year group of women or narrower ones.
type ParityReports struct {
	Women              *series.Series // all of them
	Childless, Unknown *series.Series
	Born               *series.Series // to those who answered
}

// A Correction tells the childless from those whose parity is truly unknown.
type Correction struct {
	Beta, Gamma, R2      float64
	Women                *series.Series
	Z, U, Fitted, Chosen *series.Series // the shares childless and unknown, as recorded
	Childless            *series.Series // the corrected share
	Parity               *series.Series
	Warnings             []error
}

// ElBadry fits U = β + γ·Z by least squares, on the assumption that enumerators left a blank for a
// fixed share of the childless. β is the share truly unknown, and parity is born/(women·(1 − β))
// (el-Badry, Journal of the American Statistical Association 56, 1961; Manual X, annex II).
func ElBadry(r ParityReports, ages *series.Ages) (*Correction, error) {
	women, err := sevenCounts("women", r.Women)
	if err == nil {
		err = schedule.Positive(women)
	}
	if err != nil {
		return nil, err
	}
	z, errZ := perWomanOf("childless", r.Childless, women)
	u, errU := perWomanOf("unknown", r.Unknown, women)
	born, errBorn := perWomanOf("born", r.Born, women)
	err = cmp.Or(errZ, errU, errBorn)
	if err != nil {
		return nil, err
	}
	for i, group := range women.Keys {
		if z.Values[i]+u.Values[i] > 1+1e-9 {
			return nil, series.Messagef("at ages %s, the childless and the unknown are more than all the women", group)
		}
	}
	span := ages.Or(15, 45)
	x, y := z.Within(span.First, span.Last), u.Within(span.First, span.Last)
	if x.Len() < 3 {
		return nil, series.Messagef("the line needs three groups, and there are %d", x.Len())
	}
	intercept, gamma := stat.LinearRegression(x.Values, y.Values, nil, false)
	if !(gamma > 0) {
		const form = "the share unknown does not rise with the share childless, so the correction does not apply"
		return nil, series.Messagef(form)
	}
	beta := math.Max(intercept, 0)
	c := &Correction{
		Beta:      beta,
		Gamma:     gamma,
		R2:        stat.RSquared(x.Values, y.Values, nil, intercept, gamma),
		Women:     women.Series(),
		Z:         z.Series(),
		U:         u.Series(),
		Fitted:    z.Mapped(func(_ int, share float64) float64 { return intercept + gamma*share }).Series(),
		Chosen:    y.Series(),
		Childless: z.Mapped(func(i int, share float64) float64 { return share + u.Values[i] - beta }).Series(),
		Parity:    born.Scaled(1 / (1 - beta)).Series(),
	}
	c.doubt(intercept, u)
	return c, nil
}

func perWomanOf(name string, counts *series.Series, women schedule.Schedule) (schedule.Schedule, error) {
	read, err := sevenCounts(name, counts)
	if err == nil {
		read, err = read.Pick(women.Ages())
	}
	if err != nil {
		return read, err
	}
	return read.Over(women), nil
}

func (c *Correction) doubt(intercept float64, unknown schedule.Schedule) {
	warn := func(form string, args ...any) { c.Warnings = append(c.Warnings, series.Messagef(form, args...)) }
	if intercept < 0 {
		warn("the line gives β = %.4f, so it is taken as 0: every woman of unknown parity counts as childless", intercept)
	}
	if slices.Max(c.Parity.Values) < 0.1 {
		warn("no group has even 0.1 children per woman; born must be the number of children, not their mean")
	}
	for i, parity := range c.Parity.Values {
		if parity > mostChildren[groupPosition(unknown.Age(i))]/2 {
			form := "at ages %s the mean parity is %.1f, more than any population has: born must leave out codes for no answer, such as 99"
			warn(form, unknown.Keys[i], parity)
			break
		}
	}
	if c.R2 < 0.9 {
		warn("the points lie far from a line (R² is %.2f); it is safer to keep the unknown in the denominator", c.R2)
	}
	if unknown.Mean() < 0.02 {
		warn("parity is unknown for only %.1f %% of women, too few to need the correction", 100*unknown.Mean())
	}
	for i, share := range unknown.Values {
		if share < c.Beta {
			warn("at ages %s the share unknown is below β, so the childless come out fewer than recorded", unknown.Keys[i])
			return
		}
	}
}
