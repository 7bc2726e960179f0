package child

import (
	"cmp"
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Mortality is an estimate of q(x) = K·D from each group of mothers that the method covers. Every
// variant assumes that fertility has been steady, and that a child's risk does not depend on its
// mother's age or survival.
type Mortality struct {
	P1P2, P2P3 float64 // ratios of the first three parities

	// By mother's age.
	Parity       *series.Series
	D            *series.Series   // proportion dead
	K            *series.Series   // multiplier
	X            *series.Series   // the child's age that the estimate reaches
	Q            *series.Series   // probability of dying by that age
	YearsAgo     *series.Series   // how long before the survey it applies; up to mothers of 45-49
	Coefficients []*series.Series // a, b, ... of the multiplier's regression, if it has one

	Survivors *series.Series // 1 − q, by child's age
	Warnings  []error
}

var childAges = [10]float64{1, 2, 3, 5, 10, 15, 20, 25, 30, 35}

// An estimator is a Mortality being worked out.
type estimator struct {
	Mortality
	dead      schedule.Schedule // the proportions
	deadCount schedule.Schedule // empty if it is not known
}

// A multiplier is what a method gives for one group of mothers.
type multiplier struct {
	k            float64
	coefficients []float64
	dating       []float64 // of a regression on the parity ratios; nil if there is no date
}

func (r Reports) estimator() (*estimator, error) {
	survey := newSurvey(r.Warnings)
	parity, _, errParity := survey.Means("parity", r.Parity, nil, schedule.NonNegative)
	dead, _, errDead := survey.Means("the proportion dead", r.ProportionDead, nil, schedule.Proportions)
	err := cmp.Or(refuseUnderTwenty("parity", r.Parity), errParity, errDead)
	if err != nil {
		return nil, err
	}
	first, err := parity.Pick([]float64{15, 20, 25})
	if err != nil {
		return nil, series.Messagef("%w: the groups 15-19, 20-24 and 25-29 are needed", err)
	}
	p := first.Values
	for i := 1; i < len(p); i++ {
		if p[i] <= p[i-1] {
			form := "parity at age %v is %.5g, no more than the %.5g of the group before: " +
				"the valid range of their ratio is 0 to 1"
			return nil, series.Messagef(form, first.Age(i), p[i], p[i-1])
		}
	}
	return &estimator{
		Mortality: Mortality{
			P1P2:     p[0] / p[1],
			P2P3:     p[1] / p[2],
			Parity:   parity.Series(),
			Warnings: survey.Warnings,
		},
		dead:      dead,
		deadCount: r.dead,
	}, nil
}

func (e *estimator) warn(form string, args ...any) {
	e.Warnings = append(e.Warnings, series.Messagef(form, args...))
}

func (e *estimator) regression(row []float64) float64 { return row[0] + row[1]*e.P1P2 + row[2]*e.P2P3 }

// warnOfUnusualParities warns of parity ratios outside Brass's table. The regressions were published with no
// range of their own, so his stands in for it.
func (e *estimator) warnOfUnusualParities() {
	for by, value := range []float64{e.P1P2, e.P2P3} {
		row := brassIndexes[by]
		if !numeric.Within(value, row[7], row[0]) {
			e.warn("%v is %.4g, outside the usual %v to %v", indexNames[by], value, row[7], row[0])
		}
	}
}

// estimate applies a method to the groups of mothers from first to last, counted from 15-19.
func (e *estimator) estimate(first, last int, method func(group int) multiplier) (*Mortality, error) {
	var dead, k, x, q, yearsAgo, survivors schedule.Schedule
	var coefficients []schedule.Schedule
	for group := first; group <= last; group++ {
		mothers := series.Group(15+5*float64(group), 5)
		d, reported := e.dead.Value(mothers.At)
		if !reported {
			continue
		}
		m := method(group)
		if m.k <= 0 || m.k*d >= 1 {
			form := "at age %v the multiplier is %.4g and q is %.4g; the valid range of q is 0 to 1: check the parities"
			return nil, series.Messagef(form, mothers.At, m.k, m.k*d)
		}
		dead.Add(mothers, d)
		k.Add(mothers, m.k)
		x.Add(mothers, childAges[group])
		q.Add(mothers, m.k*d)
		survivors.AddAt(childAges[group], 1-m.k*d)
		if m.dating != nil {
			yearsAgo.Add(mothers, e.regression(m.dating))
		}
		if coefficients == nil {
			coefficients = make([]schedule.Schedule, len(m.coefficients))
		}
		for i, value := range m.coefficients {
			coefficients[i].Add(mothers, value)
		}
	}
	if q.Len() == 0 {
		form := "the proportion dead has none of the ages from %d to %d that the method uses"
		return nil, series.Messagef(form, 15+5*first, 15+5*last)
	}
	e.warnOfDoubtfulDeaths(dead, q)
	e.warnOfFewDeaths(q)
	e.D, e.K, e.X, e.Q = dead.Series(), k.Series(), x.Series(), q.Series()
	e.YearsAgo, e.Survivors = yearsAgo.Series(), survivors.Series()
	for _, coefficient := range coefficients {
		e.Coefficients = append(e.Coefficients, coefficient.Series())
	}
	return &e.Mortality, nil
}

func (e *estimator) warnOfDoubtfulDeaths(dead, q schedule.Schedule) {
	for i := 1; i < q.Len(); i++ {
		falls := q.Values[i] < 0.8*q.Values[i-1] && q.Age(i-1) > 15
		if falls && !e.mayBeChance(q.Slice(i-1, i+1)) {
			form := "q falls by more than a fifth at mother's age %v, to %.4g: dead children may be left out"
			e.warn(form, q.Age(i), q.Values[i])
		}
	}
	if slices.Max(dead.Values) > 0.7 {
		e.warn("over 70%% of some mothers' children are dead: check that the dead and the surviving are not swapped")
	}
}

// mayBeChance tells whether two estimates are within two standard errors, if the dead are Poisson counts.
func (e *estimator) mayBeChance(q schedule.Schedule) bool {
	counts, err := e.deadCount.Pick(q.Ages())
	if err != nil {
		return false
	}
	younger, older := counts.Values[0], counts.Values[1]
	if older == 0 {
		return younger < fewDeaths
	}
	return math.Log(q.Values[0]/q.Values[1]) < 2*math.Sqrt(1/younger+1/older)
}

// fewDeaths is the count below which a proportion has a standard error of about a third of itself, or more.
const fewDeaths = 10

// warnOfFewDeaths passes over the mothers aged 15-19, whose estimate is distrusted anyway.
func (e *estimator) warnOfFewDeaths(q schedule.Schedule) {
	var few []series.Key
	for _, mothers := range q.Within(20, oldestMothers).Keys {
		count, isKnown := e.deadCount.Value(mothers.At)
		if isKnown && count < fewDeaths {
			few = append(few, mothers)
		}
	}
	if few != nil {
		form := "the estimates from mothers aged %s rest on under %d dead children each: chance weighs heavily on them"
		e.warn(form, series.Describe(few), fewDeaths)
	}
}
