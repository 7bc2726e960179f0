package numeric

import (
	"math"

	"gonum.org/v1/gonum/integrate"
)

// Gompertz is a force of mortality that grows exponentially from time 0.
type Gompertz struct{ Force, Slope float64 }

// Survival is the share still alive at time t.
func (g Gompertz) Survival(t float64) float64 {
	return math.Exp(-g.Force / g.Slope * math.Expm1(g.Slope*t))
}

// YearsLived sums trapezoids of a fifth of a year, as Coale and Demeny's edition of 1983 does.
func (g Gompertz) YearsLived(from, to float64) float64 {
	steps := int(math.Round((to - from) * 5))
	times, alive := make([]float64, steps+1), make([]float64, steps+1)
	for i := range times {
		times[i] = from + float64(i)/5
		alive[i] = g.Survival(times[i])
	}
	return integrate.Trapezoidal(times, alive)
}
