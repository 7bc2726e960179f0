package logit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

// FitMethod is a way to draw the line Y = α + β·Ys among observed points.
type FitMethod int

const (
	// GroupMeans joins the mean points of a younger and an older group of ages.
	GroupMeans FitMethod = iota
	// LeastSquares regresses Y on Ys.
	LeastSquares
)

// FitOptions say how the line is drawn, and among which ages.
type FitOptions struct {
	Method FitMethod
	// Young and Old are the ages that count. If both are empty they are the two halves of the
	// observed ages; GroupMeans then leaves out the middle one of an odd number.
	Young, Old []float64
}

// A Line passes through observed logits.
type Line struct {
	Comparison
	Alpha, Beta   float64
	R2            float64        // 1 − residual/total sum of squares, over every observed age
	Fitted        *series.Series // α + β·Ys at the observed ages
	MeanY, MeanYs [2]float64     // of the younger and the older group
	Young, Old    []float64      // the ages of those groups
	Survivors     *series.Series // fitted, at every age of the standard
	Warnings      []error
}

// groups gives the younger and the older ages that count.
func (o FitOptions) groups(ages []float64) ([2][]float64, error) {
	if len(ages) < 2 {
		return [2][]float64{}, series.Messagef("a line needs two ages at least, and lx has only age %v", ages[0])
	}
	groups, half := [2][]float64{o.Young, o.Old}, len(ages)/2
	switch {
	case len(o.Young)+len(o.Old) == 0 && o.Method == LeastSquares:
		groups = [2][]float64{ages[:half], ages[half:]}
	case len(o.Young)+len(o.Old) == 0:
		groups = [2][]float64{ages[:half], ages[len(ages)-half:]}
	case len(o.Young) == 0 || len(o.Old) == 0:
		return groups, series.Messagef("each of the two groups needs at least one age")
	}
	counted := slices.Sorted(slices.Values(slices.Concat(groups[0], groups[1])))
	for i := 1; i < len(counted); i++ {
		if counted[i] == counted[i-1] {
			return groups, series.Messagef("age %v is in the groups twice", counted[i])
		}
	}
	return groups, numeric.Known("method", o.Method, LeastSquares)
}

// Fit fits Y = α + β·Ys to observed survivors, which may be irregular and even rise.
// By group means, β = (Ȳ₂ − Ȳ₁)/(Ȳs₂ − Ȳs₁) and α = Ȳ₂ − β·Ȳs₂.
func Fit(survivors, standard *series.Series, o FitOptions) (*Line, error) {
	points, err := observe(survivors, standard)
	if err != nil {
		return nil, err
	}
	groups, err := o.groups(points.y.Ages())
	if err != nil {
		return nil, err
	}
	line := &Line{Comparison: points.comparison(), Young: groups[0], Old: groups[1]}
	var x, y []float64
	for i, group := range groups {
		seen, err := points.y.Pick(group)
		if err != nil {
			return nil, err
		}
		model, _ := points.ys.Pick(group) // Ys has the ages of Y
		line.MeanY[i], line.MeanYs[i] = seen.Mean(), model.Mean()
		x, y = append(x, model.Values...), append(y, seen.Values...)
	}
	if o.Method == GroupMeans {
		x, y = line.MeanYs[:], line.MeanY[:]
	}
	line.Alpha, line.Beta = stat.LinearRegression(x, y, nil, false)
	if !numeric.Finite(line.Beta) || line.Beta <= 0 {
		counted := slices.Concat(groups[0], groups[1])
		form := "the fitted line does not rise (beta is %.4g): lx and the standard must both fall between ages %v and %v"
		return nil, series.Messagef(form, line.Beta, slices.Min(counted), slices.Max(counted))
	}
	line.R2 = stat.RSquared(points.ys.Values, points.y.Values, nil, line.Alpha, line.Beta)
	line.Fitted = points.ys.Mapped(func(_ int, ys float64) float64 { return line.Alpha + line.Beta*ys }).Series()
	line.Warnings = warnOfBeta(line.Beta)
	fitted, err := points.standard.survivors(line.Alpha, line.Beta, nil)
	line.Survivors = fitted.Series()
	return line, err
}

func warnOfBeta(beta float64) []error {
	if numeric.Within(beta, 0.5, 1.7) {
		return nil
	}
	form := "beta is %.3f, outside the usual 0.5 to 1.7: the standard may not suit these data"
	return []error{series.Messagef(form, beta)}
}

// A Ranking is how well one candidate standard straightens the observed logits.
type Ranking struct {
	Candidate int // position among the candidates
	Line      *Line
}

// Rank fits the survivors to each candidate by least squares and lists them by R², the straightest
// first.
func Rank(survivors *series.Series, candidates []*series.Series) ([]Ranking, error) {
	ranks := make([]Ranking, len(candidates))
	for i, standard := range candidates {
		line, err := Fit(survivors, standard, FitOptions{Method: LeastSquares})
		if err != nil {
			return nil, series.Messagef("candidate %d: %w", i+1, err)
		}
		ranks[i] = Ranking{i, line}
	}
	slices.SortStableFunc(ranks, func(a, b Ranking) int { return cmp.Compare(b.Line.R2, a.Line.R2) })
	return ranks, nil
}

// SingleAges turns abridged survivors into a complete l(x), at every whole age of the standard
// from 0. It fits the model and evaluates it, so it smooths: the result need not pass through the
// given values.
func SingleAges(survivors, standard *series.Series, o FitOptions) (*series.Series, error) {
	line, err := Fit(survivors, standard, o)
	if err != nil {
		return nil, err
	}
	r, _ := readStandard(standard) // the fit has checked it
	first, last := r.logits.Age(0), r.logits.Last().At
	if last > series.MaxAge {
		return nil, series.Messagef("the standard runs to age %v; the valid range is 0 to %d", last, series.MaxAge)
	}
	ages := []float64{0}
	for age := math.Max(1, math.Ceil(first)); age <= last; age++ {
		ages = append(ages, age)
	}
	lx, err := r.survivors(line.Alpha, line.Beta, ages)
	return lx.Series(), err
}
