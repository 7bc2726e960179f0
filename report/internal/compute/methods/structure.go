package methods

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/demog/structure"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

func structureFunctions() []*bind.Function {
	return []*bind.Function{
		bind.Repeated("age_structure", ageStructure),
		bind.Repeated("growth", populationGrowth),
	}
}

func numberOrNone(name string, x *float64) value.Field {
	if x == nil {
		return value.Field{Name: name, Value: starlark.None}
	}
	return number(name, *x)
}

type ageStructureArgs struct {
	Population spanning  `arg:"population" keeps:"ages,sexes" is:"people"`
	Ages       *ageRange `arg:"ages="`
	OpenMean   *float64  `arg:"open_mean="`
}

// joinSexes gives everybody by age, and the sex ratio if both sexes are there.
func (args ageStructureArgs) joinSexes(c *bind.Call) (everybody *series.Series, ratio *float64, err error) {
	all, err := args.Population.series(c)
	if err != nil {
		return nil, nil, err
	}
	if all == nil || series.AgeAxis(all.Dims) < 0 {
		return nil, nil, diag.Messagef("population must be by age")
	}
	dim, axis := args.Population.dim(label.BySex)
	if dim == nil {
		return all, nil, nil
	}
	all = withNobodyUnknown(all)
	sexes := label.Sexes(dim)
	men, women := slices.Index(sexes, lifetable.Male), slices.Index(sexes, lifetable.Female)
	total := slices.IndexFunc(dim.Keys, series.Key.IsTotal)
	switch {
	case men >= 0 && women >= 0:
		bySex := all.Sum(1 - axis).Values
		return all.Sum(axis), structure.SexRatio(bySex[men], bySex[women]), nil
	case total >= 0:
		return all.Slice(axis, total), nil, nil
	}
	return all.Sum(axis), nil, nil
}

// withNobodyUnknown puts 0 in the empty cells of unknown age or sex.
func withNobodyUnknown(counts *series.Series) *series.Series {
	values := slices.Clone(counts.Values)
	for offset := range values {
		if counts.Has(offset) {
			continue
		}
		for axis, position := range series.Positions(counts.Dims, offset) {
			if isUnknownAge(counts.Dims[axis].Keys[position]) {
				values[offset] = 0
			}
		}
	}
	return counts.With(values)
}

func ageStructure(c *bind.Call, args ageStructureArgs) (starlark.Value, error) {
	everybody, sexRatio, err := args.joinSexes(c)
	if err != nil {
		return nil, err
	}
	everybody, unknown, err := sharedOut(everybody, isUnknownAge)
	if err != nil {
		return nil, err
	}
	s, err := structure.OfAges(everybody, structure.Options{Working: args.Ages.ages(), OpenMean: args.OpenMean})
	if err != nil {
		return nil, err
	}
	if unknown != nil {
		c.Warnf("the people of %s are shared out among the known ages", series.Describe(unknown))
	}
	c.Warn(s.Warnings...)
	return value.NewRecord("age_structure",
		number("median_age", s.MedianAge),
		number("mean_age", s.MeanAge),
		numberOrNone("dependency", s.Dependency),
		numberOrNone("young", s.Young),
		numberOrNone("old", s.Old),
		numberOrNone("ageing", s.Ageing),
		numberOrNone("sex_ratio", sexRatio),
		count("population", s.Groups),
		count("percent", s.Percent),
		number("first", s.Working.First),
		number("last", s.Working.Last),
		numberOrNone("open_mean", s.OpenMean),
	), nil
}

type populationGrowthArgs struct {
	First    float64       `arg:"first" is:"people"`
	Second   float64       `arg:"second" is:"people"`
	Interval bind.Positive `arg:"interval"`
}

func populationGrowth(c *bind.Call, args populationGrowthArgs) (starlark.Value, error) {
	r, err := structure.Growth(args.First, args.Second, float64(args.Interval))
	if err != nil {
		return nil, err
	}
	const firstYear, lastYear = 1700, 2200
	if args.Interval >= firstYear && args.Interval <= lastYear {
		c.Warnf("the interval is %v years, which looks like a date: give the years between the two counts", float64(args.Interval))
	}
	const steps = 10 // of the curves in the plot
	elapsed := make([]float64, steps+1)
	for i := range elapsed {
		elapsed[i] = float64(args.Interval) * float64(i) / steps
	}
	along := value.Positions(len(elapsed))
	exponential := value.Map(elapsed, func(years float64) float64 { return args.First * math.Exp(r.Exponential*years) })
	linear := value.Map(elapsed, func(years float64) float64 { return args.First * (1 + r.Linear*years) })
	return value.NewRecord("population_growth",
		number("exponential", r.Exponential),
		number("geometric", r.Geometric),
		number("linear", r.Linear),
		numberOrNone("doubling", r.Doubling),
		numberOrNone("halving", r.Halving),
		number("first", args.First),
		number("second", args.Second),
		measure("elapsed", along.Series(elapsed)),
		measure("exponential_path", along.Series(exponential)),
		measure("linear_path", along.Series(linear)),
	), nil
}
