package basics

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// numbersOf reads a series, or a list of numbers as a series by position.
func numbersOf(c *bind.Call, name string, v starlark.Value) (value.Series, error) {
	if value.IsSeries(v) {
		return c.ToSeries(name, v)
	}
	numbers, err := value.ListOf(name, v, value.Number)
	return value.Counts(value.Positions(len(numbers)).Series(numbers)), err
}

// allAxes leaves out that of draws, each of which has its own sum, unless there is no other.
func allAxes(s *series.Series) (axes []int) {
	for axis := range s.Dims {
		if axis != sample.Axis(s.Dims) || len(s.Dims) == 1 {
			axes = append(axes, axis)
		}
	}
	return axes
}

// missingTerm is the fault of a sum or a mean that came out missing.
func missingTerm(c *bind.Call, name string, s *series.Series) error {
	for axis := range s.Dims {
		s = s.WithoutTotals(axis)
	}
	offset := max(slices.IndexFunc(s.Values, math.IsNaN), 0)
	hint := diag.Messagef("leave out the missing values with .present(); if they mean no cases, write .fill(0)")
	if slices.ContainsFunc(s.Present().Values, math.IsNaN) { // it drops only the keys that have no value at all
		hint = diag.Messagef("if what is absent is zero, write .fill(0) first")
	}
	return diag.Faultf("%s has no value %v", name, value.Place(s.Dims, offset)).Hinted(c.OrDashes(hint))
}

// total sums over some axes. One number is never missing; in a series, some may be.
func total(c *bind.Call, name string, s *series.Series, axes []int) (*series.Series, error) {
	sums := s.Sum(axes...)
	switch {
	case slices.ContainsFunc(sums.Values, func(x float64) bool { return math.IsInf(x, 0) }):
		return nil, value.ErrTooLarge
	case len(sums.Dims) == 0 && !sums.Has(0):
		return nil, missingTerm(c, name, s)
	}
	return sums, nil
}

// listOfSeries gives the members of a list that has a series among them, and nil for anything else.
func listOfSeries(v starlark.Value) []starlark.Value {
	if !value.IsList(v) || v.Type() == "range" {
		return nil
	}
	items := value.OneOrMany(v)
	if !slices.ContainsFunc(items, value.IsSeries) {
		return nil
	}
	return items
}

func addAll(c *bind.Call, terms []starlark.Value) (sum starlark.Value, err error) {
	sum = terms[0]
	for i := 1; i < len(terms) && err == nil; i++ {
		sum, err = c.Operate(syntax.PLUS, sum, terms[i])
	}
	return sum, err
}

type sumArgs struct {
	Values  starlark.Value `arg:"values"`
	Weights starlark.Value `arg:"weights="`
}

func sum(c *bind.Call, args sumArgs) (starlark.Value, error) {
	terms := listOfSeries(args.Values)
	if terms != nil {
		sum, _, err := weightedSum(c, terms, args.Weights)
		return sum, err
	}
	s, weights, err := args.read(c)
	if err == nil && weights != nil {
		var products starlark.Value
		products, err = c.Operate(syntax.STAR, s, value.Counts(weights))
		s, _ = products.(value.Series)
	}
	if err != nil {
		return nil, err
	}
	if weights == nil && value.IsSeries(args.Values) {
		doubtSum(c, s, allAxes(s.Series))
	}
	grand, err := total(c, "values", s.Series, allAxes(s.Series))
	if err != nil {
		return nil, err
	}
	if len(grand.Dims) > 0 {
		return s.Like(grand), nil
	}
	return value.WholeOrFloat(grand.Values[0]), nil
}

type sumOverArgs struct {
	Self value.Series `arg:"self"`
	Dims []string     `arg:"*dims"`
}

// overAxes reads the dimensions to reduce, which are all of them if none is named.
func (args sumOverArgs) overAxes() ([]int, error) {
	switch {
	case args.Self.Words != nil:
		return nil, args.Self.Words.NotNumeric
	case len(args.Dims) == 0:
		return allAxes(args.Self.Series), nil
	}
	return value.Axes(args.Self.Dims, args.Dims)
}

func sumOver(c *bind.Call, args sumOverArgs) (starlark.Value, error) {
	axes, err := args.overAxes()
	if err != nil {
		return nil, err
	}
	s := args.Self
	sums, err := total(c, "the series", s.Series, axes)
	if err != nil {
		return nil, err
	}
	doubtSum(c, s, axes)
	if len(sums.Dims) == 0 {
		return value.WholeOrFloat(sums.Values[0]), nil
	}
	warnOfMissingSums(c, s.Series, sums)
	return s.Like(sums), nil
}

// doubtSum tells of what should not be added up over some axes.
func doubtSum(c *bind.Call, s value.Series, axes []int) {
	for _, axis := range axes {
		warnOfLevels(c, s, axis)
		dim := s.Dims[axis]
		// Over ages, rates add up to such measures as total fertility; and over causes, to the rate from all of them.
		if !dim.ByAge && !label.IsCauseName(dim.Name) && axis != sample.Axis(s.Dims) {
			warnOfAddedRates(c, s, dim)
		}
	}
}

// doubtPlainMean tells of rates that are averaged over areas or sexes as if all had as many people.
func doubtPlainMean(c *bind.Call, s value.Series, axes []int) {
	for _, axis := range axes {
		dim := s.Dims[axis]
		if s.NoCount && !dim.ByAge && !label.ByPeriod(dim) && bind.DividesPeople(dim) {
			c.Warn(diag.Faultf("this is a plain mean of rates or other measures, in which each key of %s counts alike", series.Mention(dim)).
				Hinted(weightsHint))
		}
	}
}

var weightsHint = diag.Messagef("give the population of each as weights=, to get the figure of the whole; " +
	"weights=1 says that they are meant to count alike")

func warnOfAddedRates(c *bind.Call, s value.Series, over *series.Dim) {
	if s.NoCount && len(over.Keys) > 1 {
		c.Warn(diag.Faultf("these are rates or other measures, which do not add up over %s", series.Mention(over)).
			WithHint("add up the counts and compute the measure from their sums, or take .mean(dimension, weights=)"))
	}
}

func warnOfMissingSums(c *bind.Call, terms, sums *series.Series) {
	for axis, dim := range sums.Dims {
		if len(dim.Parts()) > 0 { // each area may have a total under a name of its own, which the others lack
			sums = sums.WithoutTotals(axis)
		}
	}
	missing := 0
	for offset := range sums.Values {
		if !sums.Has(offset) {
			missing++
		}
	}
	if missing > 0 && !terms.IsBlank() && sample.Axis(sums.Dims) < 0 {
		first := value.Place(sums.Dims, slices.IndexFunc(sums.Values, math.IsNaN))
		form := "%d of the %d results are missing, since a term of each is; the first is %v"
		warning := diag.Faultf(form, missing, len(sums.Values), first)
		c.Warn(warning.Hinted(c.OrDashes(diag.Messagef("if what is absent is zero, write .fill(0) first"))))
	}
}

// read gives the values, and their weights or nil. A list of weights goes by position.
func (args sumArgs) read(c *bind.Call) (value.Series, *series.Series, error) {
	s, err := numbersOf(c, "values", args.Values)
	if err != nil || args.Weights == starlark.None {
		return s, nil, err
	}
	if value.IsNumber(args.Weights) || value.IsDict(args.Weights) {
		weights, err := readWeights(c, args.Weights)
		return s, weights, err
	}
	weights, err := numbersOf(c, "weights", args.Weights)
	if err != nil || value.IsSeries(args.Values) && value.IsSeries(args.Weights) {
		return s, weights.Series, err
	}
	if weights.Len() != s.Len() {
		return s, nil, diag.Messagef("there must be a weight for each of the %d values", s.Len())
	}
	return s, s.With(weights.Values), nil
}

// readWeights reads a series, or one number for all.
func readWeights(c *bind.Call, given starlark.Value) (*series.Series, error) {
	if value.IsNumber(given) {
		weight, err := value.Number("weights", given)
		return series.Number(weight), err
	}
	weights, err := c.ToSeries("weights", given)
	return weights.Series, err
}

func mean(c *bind.Call, args sumArgs) (starlark.Value, error) {
	terms := listOfSeries(args.Values)
	if terms != nil {
		return meanOfSeries(c, terms, args.Weights)
	}
	s, weights, err := args.read(c)
	if err != nil {
		return nil, err
	}
	return average(c, s, weights, nil)
}

// weightedSum adds up a list of series, and gives the weight that each had.
func weightedSum(c *bind.Call, terms []starlark.Value, weights starlark.Value) (sum starlark.Value, factors []starlark.Value, err error) {
	isMeasure := func(term starlark.Value) bool { return value.IsSeries(term) && term.(value.Series).NoCount }
	switch {
	case weights == starlark.None:
		if len(terms) > 1 && slices.ContainsFunc(terms, isMeasure) {
			c.Warn(diag.Faultf("these series are rates or other measures, and each counts alike, whatever its population").Hinted(weightsHint))
		}
		sum, err = addAll(c, terms)
		return sum, slices.Repeat([]starlark.Value{starlark.MakeInt(1)}, len(terms)), err
	case value.IsNumber(weights):
		factors = slices.Repeat([]starlark.Value{weights}, len(terms))
	default:
		factors = value.OneOrMany(weights)
	}
	if len(factors) != len(terms) {
		return nil, nil, diag.Messagef("there must be a weight for each of the %d values", len(terms))
	}
	products := make([]starlark.Value, len(terms))
	for i, term := range terms {
		products[i], err = c.Operate(syntax.STAR, term, factors[i])
		if err != nil {
			return nil, nil, err
		}
	}
	sum, err = addAll(c, products)
	return sum, factors, err
}

func meanOfSeries(c *bind.Call, terms []starlark.Value, weights starlark.Value) (starlark.Value, error) {
	above, factors, err := weightedSum(c, terms, weights)
	if err != nil {
		return nil, err
	}
	below, err := addAll(c, factors)
	if err != nil {
		return nil, err
	}
	return c.Operate(syntax.SLASH, above, below)
}

type meanOverArgs struct {
	sumOverArgs
	Weights starlark.Value `arg:"weights="`
}

func meanOver(c *bind.Call, args meanOverArgs) (starlark.Value, error) {
	if args.Self.Words != nil {
		return nil, args.Self.Words.NotNumeric
	}
	if args.Weights == starlark.None {
		axes, _ := args.overAxes() // average tells of a dimension that is not there
		for _, axis := range axes {
			warnOfLevels(c, args.Self, axis)
		}
		return average(c, args.Self, nil, args.Dims)
	}
	weights, err := readWeights(c, args.Weights)
	if err != nil {
		return nil, err
	}
	return average(c, args.Self, weights, args.Dims)
}

// average gives the mean over some dimensions, or over all if none is named. The weights may be nil.
func average(c *bind.Call, s value.Series, weights *series.Series, over []string) (starlark.Value, error) {
	if s.Len() == 0 {
		return nil, diag.Messagef("there are no values")
	}
	aligned, err := c.Align(series.Strict, s.Series, cmp.Or(weights, series.Number(1)))
	if err != nil {
		return nil, err
	}
	products, counted := slices.Clone(aligned[0].Values), slices.Clone(aligned[1].Values)
	for i, x := range products {
		products[i] = x * counted[i]
		if math.IsNaN(x) {
			counted[i] = x
		}
	}
	axes, err := sumOverArgs{value.Counts(aligned[0]), over}.overAxes()
	if err != nil {
		return nil, err
	}
	if weights == nil {
		doubtPlainMean(c, s, axes)
	}
	above, err := total(c, "values or weights", aligned[0].With(products), axes)
	if err != nil {
		return nil, err
	}
	below := aligned[0].With(counted).Sum(axes...)
	warnOfMissingSums(c, aligned[0], above)
	means, err := value.Rates(above).Map(func(offset int, sum float64) (float64, error) {
		if below.Values[offset] == 0 {
			return 0, diag.Messagef("the weights must have a total other than zero")
		}
		return sum / below.Values[offset], nil
	})
	if err != nil {
		return nil, err
	}
	means.Gaps = s.Gaps
	return means.Reduced(), nil
}

type runningArgs struct {
	Values  starlark.Value `arg:"values"`
	Reverse bool           `arg:"reverse=False"`
}

// running declares a function that accumulates along the ages or years, leaving totals out.
func running(name string, start float64, step func(a, b float64) float64) *bind.Function {
	return bind.Once(name, func(c *bind.Call, args runningArgs) (starlark.Value, error) {
		s, err := numbersOf(c, "values", args.Values)
		if err != nil {
			return nil, err
		}
		result, err := alongMainAxis(c, s, func(line value.Series) (starlark.Value, error) {
			return accumulate(c, line, start, step, args.Reverse)
		})
		if err != nil || value.IsSeries(args.Values) {
			return result, err
		}
		return value.NewList(result.(value.Series).Values, value.FromOptional), nil
	})
}

func accumulate(c *bind.Call, line value.Series, running float64, step func(a, b float64) float64, reverse bool) (starlark.Value, error) {
	out := series.Missing(line.Dims).Values
	parts := line.Dims[0].Parts()
	if reverse {
		slices.Reverse(parts)
	}
	for _, i := range parts {
		if !line.Has(i) {
			return nil, missingTerm(c, "values", line.Series)
		}
		running = step(running, line.Values[i])
		if math.IsInf(running, 0) {
			return nil, value.ErrTooLarge
		}
		out[i] = running
	}
	return line.Computed(out), nil
}

// alongMainAxis applies f to each line of a series along its ages or years.
func alongMainAxis(c *bind.Call, s value.Series, f func(line value.Series) (starlark.Value, error)) (starlark.Value, error) {
	axis, err := value.MainAxis("values", s.Dims)
	if err != nil {
		return nil, err
	}
	return alongAxis(c, s, axis, f)
}

func alongAxis(c *bind.Call, s value.Series, axis int, f func(line value.Series) (starlark.Value, error)) (starlark.Value, error) {
	plan, err := c.NewPlan([]bind.Spread{bind.SpreadSeries(s, axis)})
	if err != nil {
		return nil, err
	}
	return c.Apply(plan, func(pieces []starlark.Value) (starlark.Value, error) { return f(pieces[0].(value.Series)) })
}
