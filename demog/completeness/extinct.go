package completeness

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// Summary is how the ratios by age give one figure.
type Summary int

// Usual is the trimean for one census and the mean for two.
const (
	Usual   Summary = iota
	Trimean         // (Q1 + 2·median + Q3)/4
	Mean
	Median
)

func (s Summary) of(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	quantile := func(p float64) float64 { return numeric.ValueAt(sorted, p*float64(len(sorted)-1)) }
	switch s {
	case Trimean:
		return (quantile(0.25) + 2*quantile(0.5) + quantile(0.75)) / 4
	case Median:
		return quantile(0.5)
	}
	return stat.Mean(values, nil)
}

// ExtinctionOptions close the open group and choose the ratios.
type ExtinctionOptions struct {
	Ages    *series.Ages
	Summary Summary
	// OpenEx is the life expectancy at the open age. If nil, it is read from West tables of that Sex
	// by the ages at death, a rule that fails where many young adults die. Ages over 95 are then joined.
	OpenEx *float64
	Sex    lifetable.Sex
}

func (o ExtinctionOptions) validate() error {
	if o.OpenEx != nil && !(*o.OpenEx > 0 && *o.OpenEx < 60) {
		return series.Messagef("the life expectancy at the open age is %v; it must be above 0 and below 60", *o.OpenEx)
	}
	return cmp.Or(numeric.Known("summary", o.Summary, Median), o.Sex.Validate())
}

// latestOpenAge is the last for which the West tables give a life expectancy, unless that is given.
func (o ExtinctionOptions) latestOpenAge() float64 {
	if o.OpenEx != nil {
		return series.MaxAge
	}
	return lastTabulatedAge
}

// An Extinction compares the population that the deaths above each age imply with the one counted.
type Extinction struct {
	Completeness float64
	OpenEx       float64
	Growth       *series.Series // by group
	Deaths       *series.Series
	Reaching     *series.Series // each exact age in a year, by the deaths

	// By group or at exact ages, as the ratios are.
	Estimated, Counted, Ratio, Chosen *series.Series
	Cumulated                         *series.Series // the ratio of the closed groups from each one up
	Warnings                          []error
}

// A rebuilt population is N(x) = N(x+5)·exp(5r) + D(x)·exp(2.5r), downwards from
// N(A) = D(A+)·[exp(r·e) − (r·e)²/6].
type rebuilt struct {
	*counts
	growth, reaching schedule.Schedule
	openEx           float64
	openDoubts       []error
}

func (c *counts) rebuild(growth schedule.Schedule, o ExtinctionOptions) (r rebuilt, err error) {
	r = rebuilt{counts: c, growth: growth, reaching: c.deaths.Exact().WithRoom(0)}
	if o.OpenEx != nil {
		r.openEx = *o.OpenEx
	} else {
		r.openEx, r.openDoubts, err = c.openExpectancy(growth, o.Sex)
	}
	n, last := r.reaching.Values, growth.Len()-1
	re := growth.Values[last] * r.openEx
	n[last] *= math.Exp(re) - re*re/6
	for i := last - 1; i >= 0; i-- {
		n[i] = n[i+1]*math.Exp(5*growth.Values[i]) + n[i]*math.Exp(2.5*growth.Values[i])
	}
	return r, err
}

// inGroups gives the population of each closed group, 2.5·[N(x) + N(x+5)].
func (r rebuilt) inGroups() schedule.Schedule {
	n := r.reaching.Values
	return r.deaths.Closed().Mapped(func(i int, _ float64) float64 { return 2.5 * (n[i] + n[i+1]) })
}

func (r rebuilt) cumulated() schedule.Schedule {
	return r.inGroups().Cumulated().Over(r.mean().Closed().Cumulated())
}

func (r rebuilt) result(estimated, counted schedule.Schedule, lastAge float64, o ExtinctionOptions) (*Extinction, error) {
	// The deaths of small children are registered unlike the rest.
	ratio := estimated.Over(counted).Within(5, series.MaxAge)
	chosen, err := choose(ratio, o.Ages, 15, lastAge)
	if err != nil {
		return nil, err
	}
	e := &Extinction{
		Completeness: o.Summary.of(chosen.Values),
		OpenEx:       r.openEx,
		Growth:       r.growth.Series(),
		Deaths:       r.deaths.Series(),
		Reaching:     r.reaching.Series(),
		Estimated:    estimated.Series(),
		Counted:      counted.Series(),
		Ratio:        ratio.Series(),
		Chosen:       chosen.Series(),
		Cumulated:    r.cumulated().Within(5, series.MaxAge).Series(),
	}
	e.Warnings = slices.Concat(r.warnings, r.openDoubts, r.doubts(e.Completeness))
	change := chosen.Drift()
	if math.Abs(change) > 0.2 {
		form := "the ratios change by %+.0f %% from age %v to %v, which suggests a wrong rate of growth, a change in " +
			"the coverage of the censuses, migration or overstated ages"
		e.Warnings = append(e.Warnings, series.Messagef(form, 100*change, chosen.Age(0), chosen.Last().At))
	}
	return e, nil
}

// PrestonCoale rebuilds a stable population from its deaths, and sums up the ratios of the groups
// 15-19 to 60-64 (Preston, Coale, Trussell and Weinstein, Population Index 46, 1980). It is very
// sensitive to the growth rate r; if that is nil, it takes the one that makes the cumulated ratios
// flattest. lag is as in [GrowthBalance].
func PrestonCoale(population, deaths *series.Series, r *float64, lag float64, o ExtinctionOptions) (*Extinction, error) {
	c, err := readOne(population, deaths)
	err = cmp.Or(err, o.validate())
	if err != nil {
		return nil, err
	}
	c.closeBy(o.latestOpenAge())
	if r == nil {
		r = new(c.flattestGrowth(o))
	}
	if !(math.Abs(*r) < largestGrowth-1e-6) {
		form := "the growth rate is %.4g; it must be a yearly fraction between −0.1 and 0.1, such as 0.025"
		return nil, series.Messagef(form, *r)
	}
	stable, err := c.rebuild(c.steadyGrowth(*r), o)
	if err != nil {
		return nil, err
	}
	o.Summary = cmp.Or(o.Summary, Trimean)
	e, err := stable.result(stable.inGroups(), c.first.Closed(), 60, o)
	if err != nil {
		return nil, err
	}
	e.Completeness *= math.Exp(*r * lag)
	return e, nil
}

const largestGrowth = 0.1

func (c *counts) steadyGrowth(r float64) schedule.Schedule {
	return c.deaths.Mapped(func(int, float64) float64 { return r })
}

// flattestGrowth finds the rate at which the cumulated ratios are most alike. Their deviations are taken
// relative to their mean: a lower rate shrinks every ratio, so in absolute terms the lowest would always win.
func (c *counts) flattestGrowth(o ExtinctionOptions) float64 {
	unevenness := func(r float64) float64 {
		stable, _ := c.rebuild(c.steadyGrowth(r), o) // a fault is told when the rate found is used
		ratios := stable.cumulated().Within(5, series.MaxAge)
		mean := ratios.Mean()
		return ratios.Mapped(func(_ int, ratio float64) float64 { return math.Abs(ratio/mean - 1) }).Mean()
	}
	return search.Minimum(unevenness, -largestGrowth, largestGrowth)
}

// ExtinctGenerations rebuilds the population with each group's own growth between two censuses
// (Bennett and Horiuchi, Population Index 47, 1981). The first census is divided by coverage, which
// is 1 if both were equally complete, or else that of [GeneralizedBalance]; the result is then
// relative to the second. The ratios are at the exact ages 15 to 65, or byGroup to 60-64.
func ExtinctGenerations(in TwoCensuses, coverage float64, byGroup bool, o ExtinctionOptions) (*Extinction, error) {
	c, err := in.read()
	err = cmp.Or(err, o.validate())
	if err == nil && !numeric.Within(coverage, 0.5, 2) {
		err = series.Messagef("the coverage is %v; the valid range is 0.5 to 2", coverage)
	}
	if err != nil {
		return nil, err
	}
	c.closeBy(o.latestOpenAge())
	c.first = c.first.Scaled(1 / coverage)
	mean := c.mean()
	growth := c.second.Mapped(func(i int, later float64) float64 {
		return math.Log(later/c.first.Values[i])/c.years - c.migrants.Values[i]/mean.Values[i]
	})
	r, err := c.rebuild(growth, o)
	if err != nil {
		return nil, err
	}
	if byGroup {
		return r.result(r.inGroups(), mean.Closed(), 60, o)
	}
	return r.result(c.inner(func(i int) float64 { return r.reaching.Values[i] }), c.entries(Geometric), 65, o)
}
