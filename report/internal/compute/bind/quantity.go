package bind

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// A Quantity is what an argument's numbers are, as its tag "is" declares. That says which values it may have,
// whether it may stand for every key of a dimension that it lacks, and how it is added up.
type Quantity string

// The quantities. Every argument that takes a series of figures declares one, and a test says so.
const (
	Undeclared  Quantity = ""
	Parameter   Quantity = "parameter"   // such as a standard, of which a method takes what it needs
	People      Quantity = "people"      // counted at a date
	Events      Quantity = "events"      // such as deaths, counted over a period
	NetEvents   Quantity = "net-events"  // arrivals less departures over a period
	Rate        Quantity = "rate"        // events per person and year
	ScaledRate  Quantity = "scaled-rate" // a rate per any number of persons, which the result keeps
	Share       Quantity = "share"       // of a whole that the other keys of some dimension complete
	Probability Quantity = "probability" // or any other proportion
	Relative    Quantity = "relative"    // such as survivors on any radix, of which only the proportions count
	Mean        Quantity = "mean"        // such as children per woman, or an expectation of life
)

// IsKnown tells whether a tag is one of those above.
func (q Quantity) IsKnown() bool {
	return slices.Contains([]Quantity{Undeclared, Parameter, People, Events, NetEvents, Rate, ScaledRate, Share, Probability, Relative, Mean}, q)
}

// IsData tells the quantities that were observed, each of whose values must be used or told.
func (q Quantity) IsData() bool { return q != Undeclared && q != Parameter }

// IsCount tells the quantities that add up over ages and areas.
func (q Quantity) IsCount() bool { return q == People || q.AddsOverTime() }

// AddsOverTime tells those that also add up over years, where a rate is averaged.
func (q Quantity) AddsOverTime() bool { return q == Events || q == NetEvents }

// Quantity gives what one of the call's arguments is declared to be.
func (c *Call) Quantity(name string) Quantity { return c.parameters[c.position(name)].quantity }

// doubtRange tells of values that a method could work with, but that are unlikely to be of the declared quantity.
func (p *parameter) doubtRange(given starlark.Value) error {
	s, isSeries := given.(value.Series)
	if !isSeries || s.Words != nil {
		return nil
	}
	negative := slices.IndexFunc(s.Values, func(x float64) bool { return x < 0 })
	aboveOne := slices.IndexFunc(s.Values, func(x float64) bool { return x > 1+1e-9 })
	isBounded := p.quantity == Share || p.quantity == Probability
	switch {
	case !p.quantity.IsData() || p.quantity == NetEvents:
	case negative >= 0:
		return diag.Faultf("%s is %v %v, and cannot be negative", p.name, s.Values[negative], value.Place(s.Dims, negative)).
			WithHint("if that is a code for no answer, make it missing with .map()")
	case isBounded && aboveOne >= 0:
		return diag.Faultf("%s is %v %v, and cannot be above 1", p.name, s.Values[aboveOne], value.Place(s.Dims, aboveOne)).
			WithHint("divide percentages by 100")
	case p.quantity == Rate && aboveOne >= 0 && arePerThousand(s):
		return diag.Faultf("%s must be rates per person, but many are above 1", p.name).
			WithHint("divide rates per thousand by 1000, and counts by the population")
	case p.quantity == ScaledRate && !s.NoCount:
		return doubtCounts(p.name, s.Values)
	}
	return nil
}

// doubtCounts tells of rates that look like counts.
func doubtCounts(name string, values []float64) error {
	hint := diag.Messagef("divide counts by the population; if these are rates per 100 000, divide them by that")
	if areWholeCounts(values) {
		return diag.Faultf("%s must be rates, but are whole numbers, as counts are", name).Hinted(hint)
	}
	const leastUnit = 0.15 // above a printed rate's last decimal, and below one case in a mean of six years
	unit := commonUnit(values)
	if unit > leastUnit {
		return diag.Faultf("%s must be rates, but are multiples of %.4g, as averaged or corrected counts are", name, unit).Hinted(hint)
	}
	return nil
}

// commonUnit gives the largest number of which all the values are multiples, or 0 if they are too few to show one.
func commonUnit(values []float64) (unit float64) {
	const fewest, rounding = 10, 1e-4
	positive := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !(x > 0) })
	slices.Sort(positive)
	positive = slices.Compact(positive)
	if len(positive) < fewest {
		return 0
	}
	for _, x := range positive {
		for rest := x; rest > rounding; {
			unit, rest = rest, math.Abs(math.Remainder(unit, rest))
		}
		unit = x / math.Round(x/unit) // which keeps the errors of rounding from growing
	}
	return unit
}

// arePerThousand goes by the share of values above 1 before age 100, where a true rate seldom passes it.
func arePerThousand(rates value.Series) bool {
	const oldest = 100
	_, ages := agesOf(rates)
	young := rates.Series
	if ages != nil {
		young = young.Select(series.AgeAxis(rates.Dims), ages.Where(func(key series.Key) bool { return key.At < oldest }))
	}
	present, above, largest := 0, 0, 0.0
	for _, rate := range young.Values {
		if !math.IsNaN(rate) {
			present, largest = present+1, max(largest, rate)
		}
		if rate > 1 {
			above++
		}
	}
	return 3*above > present && largest > 3
}

func areWholeCounts(values []float64) bool {
	isFraction := func(x float64) bool { return !math.IsNaN(x) && x != math.Trunc(x) }
	return !slices.ContainsFunc(values, isFraction) && slices.ContainsFunc(values, func(x float64) bool { return x > 1 })
}

// DividesPeople tells a dimension whose keys are different people or times, such as regions, sexes or years. Under
// the keys of any other, such as causes, draws or scenarios, the same people rightly stand again.
func DividesPeople(dim *series.Dim) bool {
	isDraws := sample.Axis([]*series.Dim{dim}) == 0
	return len(dim.Keys) > 1 && !isDraws && !label.IsCauseName(dim.Name) && !label.IsVariantName(dim.Name)
}

// varies tells whether a parameter has values of its own along an axis of the plan.
func (r *repetition) varies(parameter, axis int) bool {
	operand := slices.Index(r.varying, parameter)
	return operand >= 0 && r.plan.alignment.Has(operand, axis)
}

// doubtRepeats tells of a count that stands whole in each key of a dimension by which another count is divided.
// Rates and standards repeat without a word, since they do not depend on how many people there are.
func (r *repetition) doubtRepeats() {
	for axis, dim := range r.plan.Dims {
		var divided, repeated []string
		for i, p := range r.parameters {
			switch {
			case !p.quantity.IsCount() || !r.Given(p.name) || isNothing(r.given[i]):
			case r.varies(i, axis):
				divided = append(divided, p.name)
			default:
				repeated = append(repeated, p.name)
			}
		}
		if divided == nil || repeated == nil || !DividesPeople(dim) {
			continue
		}
		form := "%s is by %s and %s is not, so the same count is used for each of its %d keys"
		warning := diag.Faultf(form, divided[0], series.Mention(dim), repeated[0], len(dim.Keys))
		form = "give both by %[1]s, or neither, with .sum(%[1]q); if the same count is meant for each, call that dimension \"scenario\""
		r.Warn(warning.WithHint(form, dim.Called()))
	}
}

// isNothing tells an argument that holds no count: zeros, or the name of a row or of a standard.
func isNothing(v starlark.Value) bool {
	s, isSeries := v.(value.Series)
	if isSeries {
		return !slices.ContainsFunc(s.Values, func(x float64) bool { return x != 0 })
	}
	return v.Type() == "string" || value.IsNumber(v) && !bool(v.Truth())
}

// doubtShares tells of shares that add up to more than the whole, over a dimension that only shares have.
func (r *repetition) doubtShares() {
	const rounding = 1.02
	for i, p := range r.parameters {
		shares, isSeries := r.whole[i].(value.Series)
		if p.quantity != Share || !isSeries {
			continue
		}
		for axis, dim := range shares.Dims {
			if !r.partsOnlyShares(dim) {
				continue
			}
			sums := shares.Filled(0).Sum(axis)
			largest := slices.Max(sums.Values)
			if largest > rounding {
				place := value.Place(sums.Dims, slices.Index(sums.Values, largest))
				r.Warn(diag.Faultf("the shares in %s add up to %.3g over %s, %v", p.name, largest, series.Mention(dim), place).
					WithHint("leave out a key that holds others, or name it Total; each share is a part of all the deaths at its age"))
			}
		}
	}
}

func (r *repetition) partsOnlyShares(dim *series.Dim) bool {
	axis := value.FindAxis(r.plan.Dims, dim.Called())
	areOtherWholes := label.IsVariantName(dim.Name) || label.ByPeriod(dim) || label.BySex(dim)
	if axis < 0 || areOtherWholes || r.plan.isDrawn() {
		return false
	}
	for i, p := range r.parameters {
		if p.quantity != Share && r.varies(i, axis) {
			return false
		}
	}
	return true
}
