package completeness

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Line is how the slope is fitted. Every line passes through the mean point.
type Line int

// The first is that of the IUSSP's workbooks.
const (
	DeviationRatio Line = iota // sd(Y)/sd(X)
	LeastSquares
	Orthogonal
	GroupMeans // through the mean points of the younger and the older half
)

func (l Line) fit(x, y []float64) (intercept, slope float64) {
	sxx, syy, sxy := stat.Variance(x, nil), stat.Variance(y, nil), stat.Covariance(x, y, nil)
	switch l {
	case DeviationRatio:
		slope = math.Sqrt(syy / sxx)
	case LeastSquares:
		slope = sxy / sxx
	case Orthogonal:
		slope = (syy - sxx + math.Hypot(syy-sxx, 2*sxy)) / (2 * sxy)
	case GroupMeans:
		half := len(x) / 2
		x0, y0 := stat.Mean(x[:half], nil), stat.Mean(y[:half], nil)
		slope = (stat.Mean(y[half:], nil) - y0) / (stat.Mean(x[half:], nil) - x0)
	}
	return stat.Mean(y, nil) - slope*stat.Mean(x, nil), slope
}

// BalanceOptions choose the points and the line.
type BalanceOptions struct {
	Ages    *series.Ages // exact; by default 5 to 65
	Line    Line
	Entries Entries
}

// A Balance is a line through the death rates X and the entry rates Y of the population above each age.
type Balance struct {
	Completeness         float64
	Intercept, Slope, R2 float64
	Coverage             float64 // of the first census relative to the second; 1 with one census

	Population, Deaths   *series.Series // above each age
	Entries              *series.Series
	Growth               *series.Series // above each age; nil with one census
	X, Y, Fitted, Chosen *series.Series // Chosen is Y at the points of the fit
	Warnings             []error
}

// GrowthBalance fits N(x)/P(x+) = r + D(x+)/P(x+)/c, which holds in a stable population (Brass, 1975;
// United Nations, Manual X, chapter V). The intercept is r. lag is the years from the middle of the
// period of deaths to the census, and the completeness is exp(r·lag)/slope.
func GrowthBalance(population, deaths *series.Series, lag float64, o BalanceOptions) (*Balance, error) {
	c, err := readOne(population, deaths)
	if err != nil {
		return nil, err
	}
	b, err := c.balance(c.inner(func(int) float64 { return 0 }), o)
	if err != nil {
		return nil, err
	}
	b.Completeness *= math.Exp(b.Intercept * lag)
	return b, nil
}

// GeneralizedBalance takes each age's own growth between two censuses from its entry rate, so it
// needs no stability (Hill, Asian and Pacific Population Forum 1(3), 1987). The coverage is
// exp(intercept·interval), and the completeness, 1/slope, is relative to the geometric mean of the
// censuses. Growth is logarithmic, unless linear is set.
func GeneralizedBalance(in TwoCensuses, linear bool, o BalanceOptions) (*Balance, error) {
	c, err := in.read()
	if err != nil {
		return nil, err
	}
	first, second, migrants := c.first.Cumulated().Values, c.second.Cumulated().Values, c.migrants.Cumulated().Values
	natural := c.inner(func(i int) float64 {
		exposed := math.Sqrt(first[i] * second[i])
		growth := math.Log(second[i] / first[i])
		if linear {
			growth = (second[i] - first[i]) / exposed
		}
		return growth/c.years - migrants[i]/exposed
	})
	b, err := c.balance(natural, o)
	if err != nil {
		return nil, err
	}
	b.Growth, b.Coverage = natural.Series(), math.Exp(b.Intercept*c.years)
	if math.Abs(b.Coverage-1) > 0.1 {
		form := "the first census has %.2f times the coverage of the second; so large a change suggests migration"
		b.Warnings = append(b.Warnings, series.Messagef(form, b.Coverage))
	}
	return b, nil
}

func (c *counts) balance(growth schedule.Schedule, o BalanceOptions) (*Balance, error) {
	err := cmp.Or(numeric.Known("line", o.Line, GroupMeans), numeric.Known("rule of entries", o.Entries, FourTerms))
	if err != nil {
		return nil, err
	}
	above, dead := geometricMean(c.first.Cumulated(), c.second.Cumulated()), c.deaths.Cumulated()
	population := c.inner(func(i int) float64 { return above.Values[i] })
	deaths := c.inner(func(i int) float64 { return dead.Values[i] })
	entries := c.entries(o.Entries)
	x := deaths.Over(population)
	y := entries.Mapped(func(i int, n float64) float64 { return n/population.Values[i] - growth.Values[i] })
	chosen, err := choose(y, o.Ages, 5, 65)
	if err != nil {
		return nil, err
	}
	chosenX := x.Within(chosen.Age(0), chosen.Last().At)
	correlation := stat.Correlation(chosenX.Values, chosen.Values, nil)
	intercept, slope := o.Line.fit(chosenX.Values, chosen.Values)
	if !(correlation > 0 && slope > 0 && numeric.Finite(slope)) {
		form := "the points from age %v to %v do not rise, so they give no completeness"
		return nil, series.Messagef(form, chosen.Age(0), chosen.Last().At)
	}
	b := &Balance{
		Completeness: 1 / slope,
		Intercept:    intercept,
		Slope:        slope,
		R2:           correlation * correlation,
		Coverage:     1,
		Population:   population.Series(),
		Deaths:       deaths.Series(),
		Entries:      entries.Series(),
		X:            x.Series(),
		Y:            y.Series(),
		Fitted:       x.Mapped(func(_ int, rate float64) float64 { return intercept + slope*rate }).Series(),
		Chosen:       chosen.Series(),
		Warnings:     slices.Concat(c.warnings, c.doubts(1/slope)),
	}
	if b.R2 < 0.9 {
		form := "the points lie far from a line (R² is %.2f), which suggests misstated ages or migration; " +
			"look at their plot, and choose other ages"
		b.Warnings = append(b.Warnings, series.Messagef(form, b.R2))
	}
	return b, nil
}
