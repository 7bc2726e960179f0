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
// deaths observed: for several years, their total. They may be in finer groups than the table's, and start
// younger. The limits cover chance alone.
func ExpectancyLimits(t *lifetable.Table, deaths *series.Series, level float64, open OpenVariance) (*Limits, error) {
	z, errLevel := numeric.NormalLimit(level)
	observed, errDeaths := schedule.Of("deaths", deaths, schedule.NonNegative)
	err := cmp.Or(errLevel, errDeaths, numeric.Known("rule for the open group", open, Chiang))
	if err != nil {
		return nil, err
	}
	observed, err = inGroupsOf(t, observed)
	if err != nil {
		return nil, err
	}
	last, sum := len(t.Ages)-1, 0.0
	restsOnRate := t.Built == nil || t.Built.ClosesByRate()
	if observed.Values[last] == 0 && open == Silcocks && restsOnRate {
		return nil, series.Messagef("the open group, age %v and over, needs at least one death", t.Ages[last])
	}
	se, low, high := make([]float64, last+1), make([]float64, last+1), make([]float64, last+1)
	for i, d := range slices.Backward(observed.Values) {
		l, q := t.Survivors[i], t.Qx[i]
		switch {
		case i == last && open == Silcocks && d > 0:
			sum += l * l / (d * t.Mx[i] * t.Mx[i])
		case i < last && d > 0:
			lost := t.Ages[i+1] - t.Ages[i] - t.Ax[i] + t.Ex[i+1]
			sum += l * l * lost * lost * q * q * (1 - q) / d
		}
		se[i] = math.Sqrt(sum) / l
		low[i], high[i] = max(t.Ex[i]-z*se[i], 0), t.Ex[i]+z*se[i]
	}
	ages := t.ExactAges()
	return &Limits{
		StandardError: ages.Series(se),
		Low:           ages.Series(low),
		High:          ages.Series(high),
		Warnings:      doubtsOnDeaths(observed),
	}, nil
}

// inGroupsOf sums deaths into a table's groups.
func inGroupsOf(t *lifetable.Table, deaths schedule.Schedule) (schedule.Schedule, error) {
	var summed schedule.Schedule
	for _, group := range t.Groups().Keys {
		from, starts := deaths.Index(group.At)
		to, _ := deaths.Index(group.End())
		if !starts {
			return summed, series.Messagef("deaths must be in the table's groups, %s", series.Describe(t.Groups().Keys))
		}
		summed.Add(group, deaths.Slice(from, to).Sum())
	}
	return summed, nil
}

func doubtsOnDeaths(deaths schedule.Schedule) (warnings []error) {
	fraction := slices.IndexFunc(deaths.Values, func(d float64) bool { return math.Abs(d-math.Round(d)) > 1e-6 })
	if fraction >= 0 {
		form := "the deaths at age %s are %.6g, not a whole number, and corrected or averaged deaths give wrong limits: " +
			"give deaths=, the total registered in all the years, rounded if it was prorated"
		warnings = append(warnings, series.Messagef(form, deaths.Keys[fraction], deaths.Values[fraction]))
	}
	if deaths.Sum() < 50 {
		form := "there are only %.4g deaths, too few for limits that assume a normal error; pool more years or areas"
		warnings = append(warnings, series.Messagef(form, deaths.Sum()))
	}
	return warnings
}
