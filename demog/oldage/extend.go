// Package oldage carries death rates on to the oldest ages by a law of mortality.
package oldage

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// A Law makes some function of the rate a straight line in x, the middle age of the group.
type Law int

// Only Kannisto's rates level off (Thatcher, Kannisto and Vaupel, 1998).
const (
	Kannisto Law = iota // ln(m/(1 − m))
	Gompertz            // ln m
	Makeham             // ln(m − C), with the C that best fits ln m
)

// A Fit is a law fitted by least squares to some closed groups.
type Fit struct {
	Law                        Law
	Intercept, Slope, Constant float64
	R2                         float64
	Warnings                   []error

	closed, used schedule.Schedule
	width, end   float64 // of the last closed group
	openRate     float64 // as observed, or 0
}

// NewFit fits a law to the groups that start within some ages: by default those from 80 to 99 or,
// if the rates stop sooner, the last twenty years from age 60 up, or from 40 if that leaves too few groups.
// A last age that stands bare is open, as in a life table, unless ages names it or the rates are those of adults alone.
func NewFit(mx *series.Series, law Law, ages *series.Ages) (*Fit, error) {
	rates, err := schedule.Of("mx", mx, schedule.NoGaps, schedule.NonNegative)
	err = cmp.Or(numeric.Known("law", law, Makeham), err)
	if err != nil {
		return nil, err
	}
	f := &Fit{Law: law}
	f.close(rates, ages)
	err = f.choose(ages)
	if err != nil {
		return nil, err
	}
	if law == Makeham {
		f.Constant = search.Minimum(f.misfitWith, 0, slices.Min(f.used.Values)*(1-1e-9))
	}
	f.regress()
	if !(f.Slope > 0) {
		return nil, series.Messagef("the rates do not rise from age %v to %v: fit other ages, or pool years or areas", f.used.Age(0), f.used.Last().At)
	}
	if f.R2 < 0.9 {
		form := "the law fits the rates poorly (R² is %.2f), which suggests misstated ages or few deaths; choose other ages"
		f.Warnings = append(f.Warnings, series.Messagef(form, f.R2))
	}
	return f, nil
}

// close gives each closed group its width.
func (f *Fit) close(rates schedule.Schedule, ages *series.Ages) {
	last := rates.Last()
	isNamed := ages != nil && ages.Has(last.At)
	isBare := rates.EndsUnknown() || last.Width == 1
	count := rates.Len()
	switch {
	case last.IsOpen(), isBare && !isNamed && rates.Age(0) < 15:
		count--
		f.openRate = rates.Values[count]
	case isBare && !isNamed:
		form := "the last age, %v, is taken as a closed group; if it is open, write %[1]v+"
		f.Warnings = append(f.Warnings, series.Messagef(form, last.At))
	}
	f.closed.Name = rates.Name
	for i := range count {
		f.width = rates.Width(i)
		f.end = rates.Age(i) + f.width
		f.closed.Add(series.Group(rates.Age(i), f.width), rates.Values[i])
	}
}

func (f *Fit) choose(ages *series.Ages) error {
	least := 2
	if f.Law == Makeham {
		least = 4
	}
	first := min(f.end, 100) - 20
	span := ages.Or(max(first, 60), 99)
	if f.closed.Within(span.First, span.Last).Len() < least {
		span = ages.Or(max(first, 40), 99)
	}
	f.used = f.closed.Within(span.First, span.Last)
	if ages == nil {
		f.stopBeforeStrayRate(least)
	}
	empty := slices.Index(f.used.Values, 0)
	switch {
	case ages != nil && span.Last > f.end:
		return series.Messagef("the ages run to %v, but the closed groups end at %v", span.Last, f.end)
	case f.used.Len() < least:
		form := "the law needs %d closed groups, and from age %v to %v there are %d"
		return series.Messagef(form, least, span.First, span.Last, f.used.Len())
	case empty >= 0:
		form := "there are no deaths at age %s, where the law is fitted: use wider groups or other ages, or pool years or areas"
		return series.Messagef(form, f.used.Keys[empty])
	case f.Law == Kannisto:
		return f.used.Require(belowOne)
	}
	return nil
}

// stopBeforeStrayRate ends the fit before a rate that has no place on the law's scale, as a handful of the very old
// can give, if that leaves three groups or more, and over half of them.
func (f *Fit) stopBeforeStrayRate(least int) {
	stray := slices.IndexFunc(f.used.Values, func(m float64) bool { return m == 0 || f.Law == Kannisto && m >= 1 })
	if stray < max(least, 3) || 2*stray <= f.used.Len() {
		return
	}
	form := "the law cannot take the rate at age %s, which is %.3g, so it is fitted only to the ages before it"
	f.Warnings = append(f.Warnings, series.Messagef(form, f.used.Keys[stray], f.used.Values[stray]))
	f.used = f.used.Within(f.used.Age(0), f.used.Age(stray-1))
}

var belowOne = schedule.Each(series.Messagef("above 0 and below 1, per person"), func(m float64) bool { return m > 0 && m < 1 })

// points gives the groups' middle ages, and their rates on the scale where the law is a line.
func (f *Fit) points() (x, y []float64) {
	for i, m := range f.used.Values {
		if f.Law == Kannisto {
			m /= 1 - m
		}
		x, y = append(x, f.used.Middle(i)), append(y, math.Log(m-f.Constant))
	}
	return x, y
}

func (f *Fit) regress() {
	x, y := f.points()
	f.Intercept, f.Slope = stat.LinearRegression(x, y, nil, false)
	f.R2 = stat.RSquared(x, y, nil, f.Intercept, f.Slope)
}

func (f *Fit) misfitWith(constant float64) (sum float64) {
	f.Constant = constant
	f.regress()
	for i, m := range f.used.Values {
		gap := math.Log(f.Rate(f.used.Middle(i)) / m)
		sum += gap * gap
	}
	return sum
}

// Rate is the law's death rate at an exact age.
func (f *Fit) Rate(age float64) float64 {
	y := f.Intercept + f.Slope*age
	if f.Law == Kannisto {
		return 1 / (1 + math.Exp(-y))
	}
	return f.Constant + math.Exp(y)
}

// SetSlope turns the line about its mean point. Giving both sexes the mean of their slopes keeps
// their rates from crossing (Ševčíková and others, 2016).
func (f *Fit) SetSlope(slope float64) {
	x, y := f.points()
	f.Slope, f.Intercept = slope, stat.Mean(y, nil)-slope*stat.Mean(x, nil)
	f.R2 = stat.RSquared(x, y, nil, f.Intercept, f.Slope)
}

// An Extension is a schedule of rates carried on to a new open group.
type Extension struct {
	Rates    *series.Series // as observed in the closed groups, and the law's after them
	Observed *series.Series // in the groups of the fit
	Fitted   *series.Series // from the first of those on
	Warnings []error
}

// Extend adds groups as wide as the last closed one, and an open group at the age to.
func (f *Fit) Extend(to float64) (*Extension, error) {
	if to < f.end || to > series.MaxAge || math.Mod(to-f.end, f.width) != 0 {
		form := "the open group cannot start at %v: the closed groups end at %v and go on in steps of %v, to %d at most"
		return nil, series.Messagef(form, to, f.end, f.width, series.MaxAge)
	}
	rates := f.closed.WithRoom(0)
	for age := f.end; age < to; age += f.width {
		rates.Add(series.Group(age, f.width), f.Rate(age+f.width/2))
	}
	rates.Add(series.Open(to), f.rateFrom(to))
	fitted := rates.Within(f.used.Age(0), to)
	byLaw := func(i int, m float64) float64 {
		if fitted.Age(i) >= f.end {
			return m
		}
		return f.Rate(fitted.Middle(i))
	}
	return &Extension{
		Rates:    rates.Series(),
		Observed: f.used.Series(),
		Fitted:   fitted.Mapped(byLaw).Series(),
		Warnings: f.compareWithOpenGroup(),
	}, nil
}

// Closed tells the keys whose rates an extension keeps, which are all but the open group's.
func (f *Fit) Closed(key series.Key) bool { return key.At < f.end }

// rateFrom gives the rate of an open group. From 95 on, few live past its first years, whose rate serves.
func (f *Fit) rateFrom(age float64) float64 {
	if age >= 95 {
		return f.Rate(age + f.width/2)
	}
	return 1 / f.expectancy(age)
}

// expectancy is the law's life expectancy at an age, with the force of mortality constant within each tenth of a year.
func (f *Fit) expectancy(age float64) (years float64) {
	const step, steps = 0.1, 1000
	alive := 1.0
	for i := 0; i < steps && alive > 1e-9; i++ {
		m := f.Rate(age + step/2)
		dying := -alive * math.Expm1(-step*m)
		years, alive, age = years+dying/m, alive-dying, age+step
	}
	return years + alive/f.Rate(age)
}

// compareWithOpenGroup warns if the law gives the open group another life than its own rate does. The age structure
// within the group, and chance, account for a smaller difference.
func (f *Fit) compareWithOpenGroup() []error {
	const mostRatio, mostYears = 1.3, 1.5
	if f.openRate == 0 {
		return nil
	}
	observed, byLaw := 1/f.openRate, f.expectancy(f.end)
	shorter, longer := min(observed, byLaw), max(observed, byLaw)
	if longer <= mostRatio*shorter || longer-shorter <= mostYears {
		return nil
	}
	form := "the life expectancy at age %v is %.1f years by the open group's rate, and %.1f by the law that replaces it: " +
		"fit other ages or, if that rate is sound, do not extend"
	return []error{series.Messagef(form, f.end, observed, byLaw)}
}
