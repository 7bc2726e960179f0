package demog

import (
	"fmt"
	"math"
	"slices"
)

// Logit is Brass's Y = ½·ln((1 − l)/l), for l strictly between 0 and 1.
func Logit(l float64) (float64, error) {
	if !(l > 0 && l < 1) {
		return 0, fmt.Errorf("a logit needs l strictly between 0 and 1 (radix 1), not %s", short(l))
	}
	return logit(l), nil
}

func logit(l float64) float64 { return math.Log((1-l)/l) / 2 }

// InverseLogit is l = 1/(1 + exp(2Y)).
func InverseLogit(y float64) float64 { return 1 / (1 + math.Exp(2*y)) }

// BrassGeneralStandard is l(x) of Brass's general standard of 1971: every age to 50, then
// every 2.5 years to 97.5.
func BrassGeneralStandard() Series {
	return standardOf(brass1971Logits[:], func(i float64) float64 { return max(i, 50+2.5*(i-50)) })
}

// ManualXStandard is the general standard as printed in Manual X, at every age to 99. It
// departs from the 1971 edition above age 50.
func ManualXStandard() Series {
	return standardOf(manualXLogits[:], func(i float64) float64 { return i })
}

func standardOf(logits []float64, age func(position float64) float64) Series {
	var s Series
	s.add(0, 1)
	for i, y := range logits {
		s.add(age(float64(i+1)), InverseLogit(y))
	}
	return s
}

// logitsOf transforms survivors, leaving out l(0) = 1 and a closing l = 0, which have no logit.
func logitsOf(name string, lx Series) (Series, error) {
	if err := lx.validate(name); err != nil {
		return Series{}, err
	}
	var y Series
	for i, l := range lx.Values {
		if lx.Ages[i] == 0 && l == 1 || i == lx.Len()-1 && l == 0 {
			continue
		}
		value, err := Logit(l)
		if err != nil {
			return Series{}, fmt.Errorf("%s at age %v: %w", name, lx.Ages[i], err)
		}
		y.add(lx.Ages[i], value)
	}
	if y.Len() == 0 {
		return Series{}, fmt.Errorf("%s has no value between 0 and 1", name)
	}
	return y, nil
}

// standardLogits gives Ys at any ages within the standard, linear between its own.
func standardLogits(standard Series, ages ...float64) (Series, error) {
	ys, err := logitsOf("the standard", standard)
	if err == nil {
		err = standard.requireNotRising("the standard")
	}
	if err != nil {
		return Series{}, err
	}
	values, err := ys.Interpolate(ages, false)
	if err != nil {
		return Series{}, fmt.Errorf("the standard: %w", err)
	}
	return Series{slices.Clone(ages), values}, nil
}

// BrassSurvivors gives l(x) of the model Y = α + β·Ys at the given ages, or at the standard's
// if ages is nil. Between the standard's ages Ys is linear, and l(0) is 1. A larger α means
// higher mortality; a larger β moves it from childhood to old age (Brass, On the Scale of
// Mortality, 1971).
func BrassSurvivors(alpha, beta float64, standard Series, ages []float64) (Series, error) {
	if !finite(alpha+beta) || beta <= 0 {
		return Series{}, fmt.Errorf("alpha is %v and beta is %v; beta must be above zero, or l(x) would rise", alpha, beta)
	}
	if ages == nil {
		ages = standard.Ages
	}
	lx := Series{slices.Clone(ages), make([]float64, len(ages))}
	if err := firstError(standard.validate("the standard"), lx.validate("the list of ages")); err != nil {
		return Series{}, err
	}
	first, end := 0, len(ages)
	if ages[0] == 0 {
		lx.Values[0], first = 1, 1
	}
	if l, ok := standard.At(ages[end-1]); ok && l == 0 && end > first {
		end--
	}
	ys, err := standardLogits(standard, ages[first:end]...)
	if err != nil {
		return Series{}, err
	}
	for i, y := range ys.Values {
		lx.Values[first+i] = InverseLogit(alpha + beta*y)
	}
	return lx, nil
}

// Logits sets observed survivors beside a standard, at the observed ages.
type Logits struct {
	Y, Ys Series
	D     Series // Y − Ys, a straight line in Ys with slope β − 1 if the model holds
}

// CompareLogits gives the logits of lx and of the standard, and their difference.
func CompareLogits(lx, standard Series) (Logits, error) {
	y, err := logitsOf("lx", lx)
	if err != nil {
		return Logits{}, err
	}
	ys, err := standardLogits(standard, y.Ages...)
	if err != nil {
		return Logits{}, err
	}
	return Logits{Y: y, Ys: ys, D: y.mapped(func(i int, y float64) float64 { return y - ys.Values[i] })}, nil
}

// A TargetFit is the member of a logit system that has a given life expectancy.
type TargetFit struct {
	Alpha  float64
	Table  *LifeTable
	Trials []Trial // of α and e0
}

// AlphaForE0 finds the α between −4 and 3 that gives the life expectancy e0 with that β.
// The options must close the table.
func AlphaForE0(e0, beta float64, standard Series, o TableOptions) (*TargetFit, error) {
	alpha, table, trials, err := solveE0(func(alpha float64) (*LifeTable, error) {
		return brassTable(alpha, beta, standard, o)
	}, e0, -4, 3)
	if err != nil {
		return nil, err
	}
	return &TargetFit{Alpha: alpha, Table: table, Trials: trials}, nil
}

func brassTable(alpha, beta float64, standard Series, o TableOptions) (*LifeTable, error) {
	lx, err := BrassSurvivors(alpha, beta, standard, nil)
	if err != nil {
		return nil, err
	}
	if lx.Ages[0] != 0 {
		lx = lx.with(0, 1)
	}
	return LifeTableFromSurvivors(lx, o)
}

// ConditionalAlpha gives, for each ratio p = l(x)/l(base), the α that produces it with β = 1:
// α = −½·ln(1 + (p/ls(x) − 1/ls(base)) / (1 − p)) (IUSSP, Tools for Demographic Estimation, 2013).
func ConditionalAlpha(ratios Series, base float64, standard Series) (Series, error) {
	if err := ratios.requireProportions("the ratio"); err != nil {
		return Series{}, err
	}
	var alphas Series
	for i, p := range ratios.Values {
		ys, err := standardLogits(standard, base, ratios.Ages[i])
		if err != nil {
			return Series{}, err
		}
		alpha := -math.Log1p((p/InverseLogit(ys.Values[1])-1/InverseLogit(ys.Values[0]))/(1-p)) / 2
		if !finite(alpha) {
			return Series{}, fmt.Errorf("no alpha gives the ratio %s at age %v with this standard", short(p), ratios.Ages[i])
		}
		alphas.add(ratios.Ages[i], alpha)
	}
	return alphas, nil
}
