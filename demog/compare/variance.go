package compare

import (
	"cmp"
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// OpenVariance is what the open group adds to the variance of life expectancy.
type OpenVariance int

// Silcocks, Jenner and Reza (2001) add l²/(D·m²); Chiang adds nothing.
const (
	Silcocks OpenVariance = iota
	Chiang
)

// Limits are those of a life expectancy, at each exact age.
type Limits struct {
	StandardError, Low, High *series.Series
	Warnings                 []error
}

// ExpectancyLimits gives e(x) ± z·√Var, with Var = Σ l²·(n − nax + e(x+n))²·q²(1 − q)/D over the groups
// from x up, divided by l(x)² (Chiang, The Life Table and its Applications, 1984). D is the number of
// deaths observed: for several years, their total. The limits cover chance alone.
func ExpectancyLimits(t *lifetable.Table, deaths *series.Series, level float64, open OpenVariance) (*Limits, error) {
	z, errLevel := numeric.NormalLimit(level)
	observed, errDeaths := schedule.Of("deaths", deaths, schedule.NonNegative)
	err := cmp.Or(errLevel, errDeaths, numeric.Known("rule for the open group", open, Chiang))
	if err != nil {
		return nil, err
	}
	if !slices.Equal(observed.Ages(), t.Ages) {
		return nil, series.Messagef("deaths must be in the table's groups, %s", series.Describe(t.Groups().Keys))
	}
	last, sum := len(t.Ages)-1, 0.0
	if observed.Values[last] == 0 {
		return nil, series.Messagef("the open group, age %v and over, needs at least one death", t.Ages[last])
	}
	se, low, high := make([]float64, last+1), make([]float64, last+1), make([]float64, last+1)
	for i, d := range slices.Backward(observed.Values) {
		l, q := t.Survivors[i], t.Qx[i]
		switch {
		case i == last && open == Silcocks:
			sum += l * l / (d * t.Mx[i] * t.Mx[i])
		case i < last && d > 0:
			lost := t.Ages[i+1] - t.Ages[i] - t.Ax[i] + t.Ex[i+1]
			sum += l * l * lost * lost * q * q * (1 - q) / d
		}
		se[i] = math.Sqrt(sum) / l
		low[i], high[i] = t.Ex[i]-z*se[i], t.Ex[i]+z*se[i]
	}
	ages := t.ExactAges()
	limits := &Limits{StandardError: ages.Series(se), Low: ages.Series(low), High: ages.Series(high)}
	if observed.Sum() < 50 {
		form := "there are only %.4g deaths, too few for limits that assume a normal error; pool more years or areas"
		limits.Warnings = []error{series.Messagef(form, observed.Sum())}
	}
	return limits, nil
}
