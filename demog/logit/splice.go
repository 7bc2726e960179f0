package logit

import (
	"cmp"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// SpliceMethod says from which point the slope to the adult logits is measured.
type SpliceMethod int

const (
	// FromBaseAge measures it from the point at the base age of the adult ratios, as in
	// Chackiel, El modelo de mortalidad de Brass (CELADE, 1977).
	FromBaseAge SpliceMethod = iota
	// FromChildhood measures it from the mean child point, as in CELADE's table for Costa Rica, 1968.
	FromChildhood
)

// SpliceInput is a child and an adult estimate to be joined in one line.
type SpliceInput struct {
	Child    *series.Series // l(x) at one or more ages of childhood
	Ratios   *series.Series // l(x)/l(Base) at adult ages
	Base     float64        // an age
	Standard *series.Series
	Method   SpliceMethod
	// ChildStandard, if not nil, is the standard for Child, such as one for both sexes.
	ChildStandard *series.Series
	// Betas, if given, are the slopes of the passes, in place of iterating from 1.
	Betas []float64
}

// A Pass is one round of the iteration.
type Pass struct {
	Alpha, Beta   float64
	BaseSurvivors float64        // l(Base) on this line
	Survivors, Y  *series.Series // at the adult ages
	MeanY         float64
	NextBeta      float64
}

// Spliced is the line on which the iteration settled, which is that of its last pass.
type Spliced struct {
	Alpha, Beta float64
	Passes      []Pass
	Ys          *series.Series // at the adult ages
	Survivors   *series.Series // at every age of the standard
	Warnings    []error
}

// A splicer holds what is the same in every pass.
type splicer struct {
	method          SpliceMethod
	standard        reference
	childY, childYs float64 // means
	baseYs          float64
	ratios, adultYs schedule.Schedule
}

var survivalRatio = schedule.Each(series.Messagef("above 0 and at most 1"), func(p float64) bool { return p > 0 && p <= 1 })

func (in SpliceInput) splicer() (*splicer, error) {
	child, errChild := observe(in.Child, cmp.Or(in.ChildStandard, in.Standard))
	ratios, errRatios := schedule.Of("the ratio", in.Ratios, survivalRatio)
	standard, errStandard := readStandard(in.Standard)
	err := cmp.Or(errChild, numeric.Known("method", in.Method, FromChildhood), errRatios, errStandard)
	if err != nil {
		return nil, err
	}
	if ratios.Age(0) <= in.Base || child.y.Last().At >= in.Base {
		form := "the base age %v must lie between the last child age, %v, and the first adult age, %v"
		return nil, series.Messagef(form, in.Base, child.y.Last().At, ratios.Age(0))
	}
	base, errBase := standard.at(in.Base)
	adult, errAdult := standard.at(ratios.Ages()...)
	if errBase != nil || errAdult != nil {
		return nil, cmp.Or(errBase, errAdult)
	}
	return &splicer{
		method:   in.Method,
		standard: standard,
		childY:   child.y.Mean(),
		childYs:  child.ys.Mean(),
		baseYs:   base.Values[0],
		ratios:   ratios.Exact(),
		adultYs:  adult,
	}, nil
}

func (s *splicer) pass(beta float64) Pass {
	p := Pass{Beta: beta, Alpha: s.childY - beta*s.childYs}
	fromY, fromYs := p.Alpha+beta*s.baseYs, s.baseYs
	p.BaseSurvivors = Inverse(fromY)
	survivors := s.ratios.Scaled(p.BaseSurvivors)
	y := survivors.Mapped(func(_ int, l float64) float64 { return numeric.Logit(l) })
	p.Survivors, p.MeanY = survivors.Series(), y.Mean()
	p.Y = p.Survivors.With(y.Values)
	if s.method == FromChildhood {
		fromY, fromYs = s.childY, s.childYs
	}
	p.NextBeta = (p.MeanY - fromY) / (s.adultYs.Mean() - fromYs)
	return p
}

// Splice joins child survival to adult survival ratios. Each pass draws the line of slope β through
// the mean child point, reads l(Base) from it, turns the ratios into l(x), and takes the next β as
// the slope to their mean logit. It stops when β moves less than 1e-10.
func Splice(in SpliceInput) (*Spliced, error) {
	s, err := in.splicer()
	if err != nil {
		return nil, err
	}
	const maxPasses = 1000
	result := &Spliced{Ys: s.adultYs.Series()}
	beta := 1.0
	for n := 0; ; n++ {
		if n < len(in.Betas) {
			beta = in.Betas[n]
		}
		pass := s.pass(beta)
		if !numeric.Finite(pass.NextBeta) || beta <= 0 || n == maxPasses {
			return nil, series.Messagef("the splice does not converge: beta is %.4g after %d passes", beta, n)
		}
		result.Passes = append(result.Passes, pass)
		result.Alpha, result.Beta = pass.Alpha, beta
		wasLastGiven := n+1 == len(in.Betas)
		hasSettled := len(in.Betas) == 0 && math.Abs(pass.NextBeta-beta) < 1e-10
		if wasLastGiven || hasSettled {
			break
		}
		beta = pass.NextBeta
	}
	result.Warnings = warnOfBeta(result.Beta)
	lx, err := s.standard.survivors(result.Alpha, result.Beta, nil)
	result.Survivors = lx.Series()
	return result, err
}
