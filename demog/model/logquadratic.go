package model

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// LogQuadratic is the model ln m(x) = a + b·h + c·h² + v·k, with h = ln 5q0, of Wilmoth, Zureick,
// Canudas-Romo, Inoue and Sawyer (Population Studies 66(1), 2012). It was fitted to countries with
// good registration. A positive k raises the mortality of young adults.
type LogQuadratic struct {
	Sex   lifetable.Sex
	Q5, K float64
}

const (
	leastQ5, mostQ5 = 0.0001, 0.8
	mostK           = 10
)

// rates gives those of the groups 0, 1-4, 5-9, ..., 110+. The second is what 5q0 leaves after the first.
func (m LogQuadratic) rates() schedule.Schedule {
	h := math.Log(m.Q5)
	var mx schedule.Schedule
	for i, c := range logQuadraticCoefficients[m.Sex] {
		rate := math.Exp(c[0] + c[1]*h + c[2]*h*h + c[3]*m.K)
		mx.AddAt(5*float64(i), rate)
		if i == 0 {
			a0, a1 := lifetable.WestFactorsByRate(m.Sex, rate)
			q := max(1-(1-m.Q5)/(1-rate/(1+(1-a0)*rate)), 0)
			mx.AddAt(1, q/(4-(4-a1)*q))
		}
	}
	return mx
}

// Table gives the life table, with Coale and Demeny's factors under age 5 and half the width after.
// From 95, where that would fail, the force of mortality is constant within each group.
func (m LogQuadratic) Table() (*lifetable.Table, error) {
	err := m.Sex.Validate()
	switch {
	case err != nil:
		return nil, err
	case !numeric.Within(m.Q5, leastQ5*(1-1e-9), mostQ5*(1+1e-9)):
		return nil, series.Messagef("5q0 is %v; the valid range is %v to %v", m.Q5, leastQ5, mostQ5)
	case !numeric.Within(m.K, -mostK, mostK):
		return nil, series.Messagef("k is %v; the valid range is %v to %v", m.K, -mostK, mostK)
	}
	mx := m.rates()
	ax := mx.Within(95, 105).Mapped(func(_ int, rate float64) float64 { return 1/rate - 5/math.Expm1(5*rate) })
	table, err := lifetable.FromRates(mx.Series(), lifetable.Options{
		Sex:  m.Sex,
		Rule: lifetable.CoaleDemeny,
		Ax:   ax.Series(),
	})
	if err != nil {
		return nil, err
	}
	table.Warnings = nil
	if math.Abs(m.K) > 4 {
		form := "k is %.2f; beyond ±4 the mortality of adults and of children hardly belong to one population"
		table.Warnings = []error{series.Messagef(form, m.K)}
	}
	return table, nil
}

// An Indicator is a measure of a life table that a model can be made to match.
type Indicator int

// The indicators.
const (
	InfantMortality Indicator = iota // 1q0
	AdultMortality                   // 45q15
	LifeExpectancy                   // at birth
)

func (i Indicator) of(m LogQuadratic) (float64, error) {
	table, err := m.Table()
	switch {
	case err != nil:
		return 0, err
	case i == InfantMortality:
		return table.Qx[0], nil
	case i == AdultMortality:
		return table.Probability(15, 60)
	}
	return table.Ex[0], nil
}

// WithLevelFor finds the 5q0 that gives an indicator, keeping k.
func (m LogQuadratic) WithLevelFor(indicator Indicator, target float64) (LogQuadratic, error) {
	h, _, err := search.Solve(func(h float64) (float64, error) {
		return indicator.of(LogQuadratic{m.Sex, math.Exp(h), m.K})
	}, target, math.Log(leastQ5), math.Log(mostQ5))
	m.Q5 = math.Exp(h)
	return m, err
}

// WithShapeFor finds the k that gives an indicator, keeping 5q0.
func (m LogQuadratic) WithShapeFor(indicator Indicator, target float64) (LogQuadratic, error) {
	k, _, err := search.Solve(func(k float64) (float64, error) {
		return indicator.of(LogQuadratic{m.Sex, m.Q5, k})
	}, target, -mostK, mostK)
	m.K = k
	return m, err
}

// ErrZeroRate is the kind of the fault of a rate that has no logarithm.
var ErrZeroRate = errors.New("some rate is zero")

// FittedRates gives the closed groups of a schedule, which are those that [FitLogQuadratic] uses. A last age that
// stands bare is open in rates that start in childhood, and single ages are abridged by their own life table.
func FittedRates(mx *series.Series) (*series.Series, error) {
	given, err := schedule.Of("mx", mx, schedule.NoGaps, schedule.NonNegative)
	if err != nil {
		return nil, err
	}
	last := given.Len() - 1
	areSingle := last > 5 && given.Width(last-1) == 1
	if areSingle {
		single, err := lifetable.FromRates(mx, lifetable.Options{OpenEx: new(1.0)})
		if err != nil {
			return nil, err
		}
		table, err := single.Abridge(single.AbridgedAges())
		if err != nil {
			return nil, err
		}
		given, last = schedule.Schedule{Keys: table.Groups().Keys, Values: table.Mx}, len(table.Mx)-1
	}
	isOpen := given.Last().IsOpen() || given.EndsUnknown() && given.Age(0) < 15
	var closed schedule.Schedule
	for i, m := range given.Values {
		if i < last || !isOpen {
			closed.Add(series.Group(given.Age(i), given.Width(i)), m)
		}
	}
	return closed.Series(), nil
}

// FitLogQuadratic finds h and k by least squares of ln m, over the closed groups of an abridged schedule.
func FitLogQuadratic(sex lifetable.Sex, mx *series.Series) (LogQuadratic, error) {
	closed, err := FittedRates(mx)
	err = cmp.Or(sex.Validate(), err)
	if err != nil {
		return LogQuadratic{}, err
	}
	given := schedule.Schedule{Keys: closed.Dims[0].Keys, Values: closed.Values}
	empty := slices.Index(given.Values, 0)
	if empty >= 0 {
		form := "there are no deaths at age %s, so the model cannot be fitted to the rates"
		return LogQuadratic{}, series.Messagef(form, given.Keys[empty]).Of(ErrZeroRate)
	}
	for i, age := range given.Ages() {
		if !isAbridged(age, given.Width(i)) || age > 105 {
			form := "mx must be in the groups 0, 1-4, 5-9, ..., 105-109; age %v breaks them"
			return LogQuadratic{}, series.Messagef(form, age)
		}
	}
	if given.Within(5, 60).Len() < 2 {
		return LogQuadratic{}, series.Messagef("mx needs two groups or more from age 5 to 64")
	}
	h := search.Minimum(func(h float64) float64 {
		_, misfit := bestShape(sex, h, given)
		return misfit
	}, math.Log(leastQ5), math.Log(mostQ5))
	k, _ := bestShape(sex, h, given)
	if math.Abs(k) > mostK {
		return LogQuadratic{}, series.Messagef("mx is far from any table of the model: the rates must be per person")
	}
	return LogQuadratic{sex, math.Exp(h), k}, nil
}

// isAbridged tells one of the groups 0, 1-4, 5-9, 10-14, ...
func isAbridged(age, width float64) bool {
	switch age {
	case 0:
		return width == 1
	case 1:
		return width == 4
	}
	return age > 0 && math.Mod(age, 5) == 0 && width == 5
}

// bestShape solves for k at a given h, since ln m is linear in it.
func bestShape(sex lifetable.Sex, h float64, given schedule.Schedule) (k, misfit float64) {
	plain := LogQuadratic{sex, math.Exp(h), 0}.rates()
	gaps, v := make([]float64, given.Len()), make([]float64, given.Len())
	for i, age := range given.Ages() {
		rate, _ := plain.Value(age) // the groups were checked
		gaps[i], v[i] = math.Log(given.Values[i]/rate), logQuadraticCoefficients[sex][int(age)/5][3]
	}
	k = floats.Dot(gaps, v) / floats.Dot(v, v)
	floats.AddScaled(gaps, -k, v)
	return k, floats.Dot(gaps, gaps)
}
