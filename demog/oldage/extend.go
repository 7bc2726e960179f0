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
}

// NewFit fits a law to the groups that start within some ages: by default those from 80 to 99 or,
// if the rates stop sooner, the last twenty years from age 60 up. A last age that stands bare is
// open, as in a life table, unless ages names it or the rates are those of adults alone.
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
		return nil, series.Messagef("the rates do not rise from age %v to %v", f.used.Age(0), f.used.Last().At)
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
	span := ages.Or(max(min(f.end, 100)-20, 60), 99)
	f.used = f.closed.Within(span.First, span.Last)
	least := 2
	if f.Law == Makeham {
		least = 4
	}
	switch {
	case ages != nil && span.Last > f.end:
		return series.Messagef("the ages run to %v, but the closed groups end at %v", span.Last, f.end)
	case f.used.Len() < least:
		form := "the law needs %d closed groups, and from age %v to %v there are %d"
		return series.Messagef(form, least, span.First, span.Last, f.used.Len())
	case f.Law == Kannisto:
		return f.used.Require(belowOne)
	}
	return f.used.Require(schedule.Positive)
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
	rates.Add(series.Open(to), f.Rate(to+f.width/2))
	fitted := rates.Within(f.used.Age(0), to)
	return &Extension{
		Rates:    rates.Series(),
		Observed: f.used.Series(),
		Fitted:   fitted.Mapped(func(i int, _ float64) float64 { return f.Rate(fitted.Middle(i)) }).Series(),
	}, nil
}
