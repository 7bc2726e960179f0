package quality

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Smoothing is a formula for five-year groups. T is a decade's total and G a group's.
type Smoothing int

// The first three keep the total of each decade.
const (
	// Arriaga gives the older half of a decade as [−T(j−1) + 11·T(j) + 2·T(j+1)]/24, and has
	// formulas for the first and last decades too.
	Arriaga Smoothing = iota
	// CarrierFarrag gives the older half as T(j)/(1 + [T(j−1)/T(j+1)]^¼).
	CarrierFarrag
	// KarupKingNewton gives the younger half as T(j)/2 + [T(j−1) − T(j+1)]/16.
	KarupKingNewton
	// UnitedNations gives [−G(i−2) + 4·G(i−1) + 10·G(i) + 4·G(i+1) − G(i+2)]/16, which keeps no total.
	UnitedNations
	// Strong averages the inner decades with weights 1, 2, 1, restores their sum, and splits as Arriaga.
	Strong
)

// Adjusted are counts that a method has changed.
type Adjusted struct {
	Counts   *series.Series
	Warnings []error
}

// adjusted gives the table with new counts for its five-year groups, some of which a formula did not reach.
func (t table) adjusted(fives schedule.Schedule, unreached []series.Key) *Adjusted {
	given, counts, warnings := t.with(t.fives), t.with(fives), t.doubtUnreached(unreached)
	last := given.Len() - 1
	if !given.Last().IsOpen() && given.Values[last] > 1.5*given.Values[last-1] {
		form := "the last group, %s, is taken as closed but is much larger than the one before; if it is open, write %v+"
		warnings = append(warnings, series.Messagef(form, given.Last(), given.Last().At))
	}
	negative := slices.IndexFunc(counts.Values, func(count float64) bool { return count < 0 })
	if negative >= 0 {
		form := "the count at age %s comes out as %.6g, since numbers fall steeply there; " +
			"end the table with an open group that starts earlier"
		warnings = append(warnings, series.Messagef(form, counts.Keys[negative], counts.Values[negative]))
	}
	return &Adjusted{Counts: counts.Series(), Warnings: warnings}
}

// Smooth evens out five-year groups, on the assumption that their true numbers follow a smooth curve
// (Arriaga, Johnson and Jamison, Population Analysis with Microcomputers, 1994). The open group, and
// any that the formula does not reach, come back as they were.
func Smooth(population *series.Series, method Smoothing) (*Adjusted, error) {
	given, err := readTable("the population", population)
	err = cmp.Or(numeric.Known("method", method, Strong), err)
	if err != nil {
		return nil, err
	}
	closed, result := given.fives.Closed(), given.fives.WithRoom(0)
	from, to := 2, closed.Len()-2
	if method == UnitedNations {
		err = movingAverage(closed.Values, result.Values)
	} else {
		from, to, err = splitDecades(closed, result.Values, method)
	}
	if err != nil {
		return nil, err
	}
	return given.adjusted(result, slices.Concat(closed.Keys[:from], closed.Keys[to:])), nil
}

func movingAverage(groups, smoothed []float64) error {
	if len(groups) < 5 {
		return series.Messagef("the formula needs five closed groups, and there are %d", len(groups))
	}
	weights := []float64{-1, 4, 10, 4, -1}
	for i := 2; i < len(groups)-2; i++ {
		smoothed[i] = floats.Dot(weights, groups[i-2:i+3]) / 16
	}
	return nil
}

// splitDecades writes the halves of the decades that a method reaches, and gives their positions.
func splitDecades(closed schedule.Schedule, smoothed []float64, method Smoothing) (from, to int, err error) {
	if closed.Len() > 0 && math.Mod(closed.Age(0), 10) != 0 {
		from = 1
	}
	var decades []float64
	for i := from; i+1 < closed.Len(); i += 2 {
		decades = append(decades, closed.Values[i]+closed.Values[i+1])
		if method == CarrierFarrag && closed.Values[i]+closed.Values[i+1] == 0 {
			return 0, 0, series.Messagef("there is nobody in the decade from age %v", closed.Age(i))
		}
	}
	if len(decades) < 3 {
		return 0, 0, series.Messagef("the formula needs three whole decades, and there are %d", len(decades))
	}
	if method == Strong {
		decades = averagedDecades(decades)
	}
	first, end := 0, len(decades)
	if method == CarrierFarrag || method == KarupKingNewton {
		first, end = 1, end-1
	}
	for j := first; j < end; j++ {
		older := olderHalf(decades, j, method)
		smoothed[from+2*j], smoothed[from+2*j+1] = decades[j]-older, older
	}
	return from + 2*first, from + 2*end, nil
}

func averagedDecades(decades []float64) []float64 {
	averaged, last := slices.Clone(decades), len(decades)-1
	for j := 1; j < last; j++ {
		averaged[j] = (decades[j-1] + 2*decades[j] + decades[j+1]) / 4
	}
	inner := averaged[1:last]
	if floats.Sum(inner) > 0 {
		floats.Scale(floats.Sum(decades[1:last])/floats.Sum(inner), inner)
	}
	return averaged
}

func olderHalf(t []float64, j int, method Smoothing) float64 {
	switch {
	case method == CarrierFarrag:
		return t[j] / (1 + math.Pow(t[j-1]/t[j+1], 0.25))
	case method == KarupKingNewton:
		return t[j]/2 - (t[j-1]-t[j+1])/16
	case j == 0:
		return (8*t[j] + 5*t[j+1] - t[j+2]) / 24
	case j == len(t)-1:
		return t[j] - (8*t[j]+5*t[j-1]-t[j-2])/24
	}
	return (-t[j-1] + 11*t[j] + 2*t[j+1]) / 24
}
