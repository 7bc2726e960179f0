package demog

import (
	"fmt"
	"math"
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

// SpliceInput is a child and an adult estimate to be joined in one logit line.
type SpliceInput struct {
	Child    Series  // l(x) at one or more ages of childhood
	Ratios   Series  // l(x)/l(Base) at adult ages
	Base     float64 // an age
	Standard Series
	Method   SpliceMethod
	// ChildStandard, if given, is the standard for Child, such as one for both sexes.
	ChildStandard Series
	// Betas, if given, are the slopes of the passes, in place of iterating from 1.
	Betas []float64
}

// A SplicePass is one round of the iteration.
type SplicePass struct {
	Alpha, Beta   float64
	BaseSurvivors float64 // l(Base) on this line
	Survivors, Y  Series  // at the adult ages
	MeanY         float64
	NextBeta      float64
}

// A Splice is the line on which the iteration settled, which is that of its last pass.
type Splice struct {
	Alpha, Beta float64
	Passes      []SplicePass
	Ys          Series // at the adult ages
	Survivors   Series // at every age of the standard
	Warnings    []string
}

// SpliceLogit joins child survival to adult survival ratios. Each pass draws the line of
// slope β through the mean child point, reads l(Base) from it, turns the ratios into l(x), and
// takes the next β as the slope to their mean logit. It stops when β moves less than 1e-10.
func SpliceLogit(in SpliceInput) (*Splice, error) {
	if in.ChildStandard.Len() == 0 {
		in.ChildStandard = in.Standard
	}
	child, err := CompareLogits(in.Child, in.ChildStandard)
	if err = firstError(err, known("method", in.Method, FromChildhood),
		in.Ratios.require("the ratio", "above 0 and at most 1", func(v float64) bool { return v > 0 && v <= 1 })); err != nil {
		return nil, err
	}
	if in.Ratios.Ages[0] <= in.Base || child.Y.lastAge() >= in.Base {
		return nil, fmt.Errorf("the base age %v must lie between the last child age, %v, and the first adult age, %v", in.Base, child.Y.lastAge(), in.Ratios.Ages[0])
	}
	base, errBase := standardLogits(in.Standard, in.Base)
	adult, errAdult := standardLogits(in.Standard, in.Ratios.Ages...)
	if err := firstError(errBase, errAdult); err != nil {
		return nil, err
	}
	s := &Splice{Ys: adult}
	const maxPasses = 1000
	for beta := 1.0; ; {
		n := len(s.Passes)
		if n < len(in.Betas) {
			beta = in.Betas[n]
		}
		pass := SplicePass{Beta: beta, Alpha: child.Y.mean() - beta*child.Ys.mean()}
		fromY, fromYs := pass.Alpha+beta*base.Values[0], base.Values[0]
		pass.BaseSurvivors = InverseLogit(fromY)
		pass.Survivors = in.Ratios.scaled(pass.BaseSurvivors)
		pass.Y = pass.Survivors.mapped(func(_ int, l float64) float64 { return logit(l) })
		pass.MeanY = pass.Y.mean()
		if in.Method == FromChildhood {
			fromY, fromYs = child.Y.mean(), child.Ys.mean()
		}
		pass.NextBeta = (pass.MeanY - fromY) / (adult.mean() - fromYs)
		if !finite(pass.NextBeta) || beta <= 0 || n == maxPasses {
			return nil, fmt.Errorf("the splice does not converge: beta is %.4g after %d passes", beta, n)
		}
		s.Passes, s.Alpha, s.Beta = append(s.Passes, pass), pass.Alpha, beta
		if n+1 == len(in.Betas) || len(in.Betas) == 0 && math.Abs(pass.NextBeta-beta) < 1e-10 {
			break
		}
		beta = pass.NextBeta
	}
	s.Warnings = betaWarning(s.Beta)
	s.Survivors, err = BrassSurvivors(s.Alpha, s.Beta, in.Standard, nil)
	return s, err
}
