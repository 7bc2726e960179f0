package demog

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// FitMethod is a way to draw the line Y = α + β·Ys among observed points.
type FitMethod int

const (
	// GroupMeans joins the mean points of a younger and an older group of ages.
	GroupMeans FitMethod = iota
	// LeastSquares regresses Y on Ys.
	LeastSquares
)

// FitOptions says how the line is drawn, and among which ages.
type FitOptions struct {
	Method FitMethod
	// Young and Old are the ages that count. If both are empty they are the two halves of the
	// observed ages; GroupMeans then leaves out the middle one of an odd number.
	Young, Old []float64
}

// A LogitFit is a line through observed logits.
type LogitFit struct {
	Alpha, Beta float64
	R2          float64 // 1 − residual/total sum of squares, over every observed age
	Logits
	Fitted        Series     // α + β·Ys at the observed ages
	MeanY, MeanYs [2]float64 // of the younger and the older group
	Survivors     Series     // fitted, at every age of the standard
	Warnings      []string
}

// FitLogit fits Y = α + β·Ys to observed survivors, which may be irregular and even rise.
// By group means, β = (Ȳ₂ − Ȳ₁)/(Ȳs₂ − Ȳs₁) and α = Ȳ₂ − β·Ȳs₂.
func FitLogit(lx, standard Series, o FitOptions) (*LogitFit, error) {
	logits, err := CompareLogits(lx, standard)
	if err = firstError(err, known("method", o.Method, LeastSquares)); err != nil {
		return nil, err
	}
	ages := logits.Y.Ages
	if len(ages) < 2 {
		return nil, fmt.Errorf("a line needs two ages at least, and lx has only age %v", ages[0])
	}
	if len(o.Young)+len(o.Old) == 0 {
		half := len(ages) / 2
		o.Young, o.Old = ages[:half], ages[len(ages)-half:]
		if o.Method == LeastSquares {
			o.Old = ages[half:]
		}
	}
	counted := slices.Sorted(slices.Values(slices.Concat(o.Young, o.Old)))
	for i := 1; i < len(counted); i++ {
		if counted[i] == counted[i-1] {
			return nil, fmt.Errorf("age %v is in the groups twice", counted[i])
		}
	}
	fit := &LogitFit{Logits: logits}
	var x, y []float64
	for i, group := range [2][]float64{o.Young, o.Old} {
		observed, err := logits.Y.pick("lx", group)
		if err != nil {
			return nil, err
		}
		if observed.Len() == 0 {
			return nil, fmt.Errorf("each of the two groups needs at least one age")
		}
		model, _ := logits.Ys.pick("", group) // Ys has the ages of Y
		fit.MeanY[i], fit.MeanYs[i] = observed.mean(), model.mean()
		x, y = append(x, model.Values...), append(y, observed.Values...)
	}
	if o.Method == GroupMeans {
		x, y = fit.MeanYs[:], fit.MeanY[:]
	}
	fit.Alpha, fit.Beta = stat.LinearRegression(x, y, nil, false)
	if !finite(fit.Beta) || fit.Beta <= 0 {
		return nil, fmt.Errorf("the fitted line does not rise (beta is %.4g): lx and the standard must both fall between ages %v and %v", fit.Beta, counted[0], counted[len(counted)-1])
	}
	fit.R2 = stat.RSquared(logits.Ys.Values, logits.Y.Values, nil, fit.Alpha, fit.Beta)
	fit.Fitted = logits.Ys.mapped(func(_ int, ys float64) float64 { return fit.Alpha + fit.Beta*ys })
	fit.Warnings = betaWarning(fit.Beta)
	fit.Survivors, err = BrassSurvivors(fit.Alpha, fit.Beta, standard, nil)
	return fit, err
}

func betaWarning(beta float64) []string {
	if within(beta, 0.5, 1.7) {
		return nil
	}
	return []string{fmt.Sprintf("beta is %.3f, outside the usual 0.5 to 1.7: the standard may not suit these data", beta)}
}

// A Ranking is how well one candidate standard straightens the observed logits.
type Ranking struct {
	Candidate int // position among the candidates
	Fit       *LogitFit
}

// RankStandards fits lx to each candidate by least squares and lists them by R², the
// straightest first.
func RankStandards(lx Series, candidates []Series) ([]Ranking, error) {
	ranks := make([]Ranking, len(candidates))
	for i, standard := range candidates {
		fit, err := FitLogit(lx, standard, FitOptions{Method: LeastSquares})
		if err != nil {
			return nil, fmt.Errorf("candidate %d: %w", i+1, err)
		}
		ranks[i] = Ranking{i, fit}
	}
	slices.SortStableFunc(ranks, func(a, b Ranking) int { return cmp.Compare(b.Fit.R2, a.Fit.R2) })
	return ranks, nil
}

// SingleAges turns abridged survivors into a complete l(x), at every whole age of the standard
// from 0. It fits the logit model and evaluates it, so it smooths: the result need not pass
// through the given values.
func SingleAges(lx, standard Series, o FitOptions) (Series, error) {
	fit, err := FitLogit(lx, standard, o)
	if err != nil {
		return Series{}, err
	}
	ys, _ := logitsOf("", standard) // the fit has validated it
	if ys.lastAge() > 150 {
		return Series{}, fmt.Errorf("the standard runs to age %v; the valid range is 0 to 150", ys.lastAge())
	}
	ages := []float64{0}
	for age := math.Max(1, math.Ceil(ys.Ages[0])); age <= ys.lastAge(); age++ {
		ages = append(ages, age)
	}
	return BrassSurvivors(fit.Alpha, fit.Beta, standard, ages)
}
