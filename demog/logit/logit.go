// Package logit is Brass's relational system, in which the logits of any survivors are a straight
// line in those of a standard: Y = α + β·Ys. Survivors are on radix 1, and stand at the exact age
// where their key starts.
package logit

import (
	"cmp"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// Of is Brass's Y = ½·ln((1 − l)/l), for l strictly between 0 and 1.
func Of(l float64) (float64, error) {
	if !(l > 0 && l < 1) {
		return 0, series.Messagef("a logit needs l strictly between 0 and 1 (radix 1), not %.9g", l)
	}
	return numeric.Logit(l), nil
}

// Inverse is l = 1/(1 + exp(2Y)).
func Inverse(y float64) float64 { return numeric.InverseLogit(y) }

func inverseAt(_ int, y float64) float64 { return Inverse(y) }

// GeneralStandard is l(x) of Brass's general standard of 1971: every age to 50, then every 2.5
// years to 97.5.
func GeneralStandard() *series.Series {
	return standardOf(brass1971Logits[:], func(i float64) float64 { return max(i, 50+2.5*(i-50)) })
}

// ManualXStandard is the general standard as printed in Manual X, at every age to 99. It departs
// from the 1971 edition above age 50.
func ManualXStandard() *series.Series {
	return standardOf(manualXLogits[:], func(i float64) float64 { return i })
}

func standardOf(logits []float64, age func(position float64) float64) *series.Series {
	var lx schedule.Schedule
	lx.AddAt(0, 1)
	for i, y := range logits {
		lx.AddAt(age(float64(i+1)), Inverse(y))
	}
	return lx.Series()
}

// logitsOf transforms survivors, leaving out l(0) = 1 and a closing l = 0, which have no logit.
func logitsOf(lx schedule.Schedule) (schedule.Schedule, error) {
	y := schedule.Schedule{Name: lx.Name}
	for i, l := range lx.Values {
		isRadix := lx.Age(i) == 0 && l == 1
		isExtinct := i == lx.Len()-1 && l == 0
		if isRadix || isExtinct {
			continue
		}
		value, err := Of(l)
		if err != nil {
			return y, series.Messagef("%s at age %v: %w", lx.Name, lx.Age(i), err)
		}
		y.AddAt(lx.Age(i), value)
	}
	if y.Len() == 0 {
		return y, series.Messagef("%s has no value between 0 and 1", lx.Name)
	}
	return y, nil
}

// A reference is a standard that has been checked.
type reference struct{ lx, logits schedule.Schedule }

func readStandard(standard *series.Series) (reference, error) {
	lx, err := schedule.Of("the standard", standard)
	if err != nil {
		return reference{}, err
	}
	logits, err := logitsOf(lx)
	return reference{lx, logits}, cmp.Or(err, lx.Require(schedule.NotRising))
}

// at gives Ys at any ages within the standard, linear between its own.
func (r reference) at(ages ...float64) (schedule.Schedule, error) {
	values, err := r.logits.Interpolate(ages, false)
	if err != nil {
		return schedule.Schedule{}, series.Messagef("the standard: %w", err)
	}
	return schedule.At(ages, values), nil
}

// Survivors gives l(x) of the model Y = α + β·Ys at the given ages, or at the standard's if ages is
// nil. Between the standard's ages Ys is linear, and l(0) is 1. A larger α means higher mortality; a
// larger β moves it from childhood to old age (Brass, On the Scale of Mortality, 1971).
func Survivors(alpha, beta float64, standard *series.Series, ages []float64) (*series.Series, error) {
	r, err := readStandard(standard)
	if err != nil {
		return nil, err
	}
	lx, err := r.survivors(alpha, beta, ages)
	return lx.Series(), err
}

func (r reference) survivors(alpha, beta float64, ages []float64) (schedule.Schedule, error) {
	if !numeric.Finite(alpha+beta) || beta <= 0 {
		form := "alpha is %v and beta is %v; beta must be above zero, or l(x) would rise"
		return schedule.Schedule{}, series.Messagef(form, alpha, beta)
	}
	if ages == nil {
		ages = r.lx.Ages()
	}
	lx, err := schedule.Of("ages", schedule.At(ages, make([]float64, len(ages))).Series())
	if err != nil {
		return lx, err
	}
	first, end := 0, len(ages)
	if ages[0] == 0 {
		lx.Values[0], first = 1, 1
	}
	atEnd, known := r.lx.Value(ages[end-1])
	if known && atEnd == 0 && end > first {
		end--
	}
	ys, err := r.at(ages[first:end]...)
	for i, y := range ys.Values {
		lx.Values[first+i] = Inverse(alpha + beta*y)
	}
	return lx, err
}

// A Comparison sets observed survivors beside a standard, at the observed ages.
type Comparison struct {
	Y, Ys *series.Series
	D     *series.Series // Y − Ys, a straight line in Ys with slope β − 1 if the model holds
}

// observed is a Comparison being worked with.
type observed struct {
	standard reference
	y, ys    schedule.Schedule
}

func observe(survivors, standard *series.Series) (o observed, err error) {
	lx, err := schedule.Of("lx", survivors)
	if err != nil {
		return o, err
	}
	o.y, err = logitsOf(lx)
	if err != nil {
		return o, err
	}
	o.standard, err = readStandard(standard)
	if err != nil {
		return o, err
	}
	o.ys, err = o.standard.at(o.y.Ages()...)
	return o, err
}

func (o observed) difference() schedule.Schedule {
	return o.y.Mapped(func(i int, y float64) float64 { return y - o.ys.Values[i] })
}

func (o observed) comparison() Comparison {
	return Comparison{Y: o.y.Series(), Ys: o.ys.Series(), D: o.difference().Series()}
}

// Compare gives the logits of some survivors and of the standard, and their difference.
func Compare(survivors, standard *series.Series) (Comparison, error) {
	o, err := observe(survivors, standard)
	if err != nil {
		return Comparison{}, err
	}
	return o.comparison(), nil
}

// A Shift moves a standard up or down to pass among some observed survivors.
type Shift struct {
	Comparison
	Shift     float64        // the mean of D
	Adjusted  *series.Series // Ys + Shift
	Survivors *series.Series // from Adjusted
}

// Smooth replaces each l(x) with that of the standard shifted by the mean of Y − Ys, which is the
// model with β = 1.
func Smooth(survivors, standard *series.Series) (*Shift, error) {
	o, err := observe(survivors, standard)
	if err != nil {
		return nil, err
	}
	shift := o.difference().Mean()
	adjusted := o.ys.Mapped(func(_ int, ys float64) float64 { return ys + shift })
	return &Shift{
		Comparison: o.comparison(),
		Shift:      shift,
		Adjusted:   adjusted.Series(),
		Survivors:  adjusted.Mapped(inverseAt).Series(),
	}, nil
}

// Table gives the life table of the model, from birth. The options must close it.
func Table(alpha, beta float64, standard *series.Series, o lifetable.Options) (*lifetable.Table, error) {
	r, err := readStandard(standard)
	if err != nil {
		return nil, err
	}
	lx, err := r.survivors(alpha, beta, nil)
	if err != nil {
		return nil, err
	}
	if lx.Age(0) != 0 {
		lx = lx.Inserted(0, 1)
	}
	return lifetable.FromSurvivors(lx.Series(), o)
}

// AlphaForE0 finds the α between −4 and 3 that gives the life expectancy e0 with that β.
func AlphaForE0(e0, beta float64, standard *series.Series, o lifetable.Options) (*lifetable.Found, error) {
	return lifetable.Find(func(alpha float64) (*lifetable.Table, error) {
		return Table(alpha, beta, standard, o)
	}, e0, -4, 3)
}

// ConditionalAlpha gives, for each ratio p = l(x)/l(base), the α that produces it with β = 1:
// α = −½·ln(1 + (p/ls(x) − 1/ls(base)) / (1 − p)) (IUSSP, Tools for Demographic Estimation, 2013).
func ConditionalAlpha(ratios *series.Series, base float64, standard *series.Series) (*series.Series, error) {
	given, errRatios := schedule.Of("the ratio", ratios, schedule.Proportions)
	r, errStandard := readStandard(standard)
	if errRatios != nil || errStandard != nil {
		return nil, cmp.Or(errRatios, errStandard)
	}
	var alphas schedule.Schedule
	for i, p := range given.Values {
		ys, err := r.at(base, given.Age(i))
		if err != nil {
			return nil, err
		}
		alpha := -math.Log1p((p/Inverse(ys.Values[1])-1/Inverse(ys.Values[0]))/(1-p)) / 2
		if !numeric.Finite(alpha) {
			return nil, series.Messagef("no alpha gives the ratio %.9g at age %v with this standard", p, given.Age(i))
		}
		alphas.AddAt(given.Age(i), alpha)
	}
	return alphas.Series(), nil
}
