package basics

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

type interpolation int

const (
	_ interpolation = iota // linear
	cubic
	inLogits
)

type interpolateArgs struct {
	Values value.Series   `arg:"values"`
	Ages   starlark.Value `arg:"ages"`
	Method interpolation  `arg:"method=linear" choices:"linear,cubic,logit"`
}

func (method interpolation) at(known *series.Series, ages []float64) ([]float64, error) {
	if method != inLogits {
		return search.Interpolate(known, ages, method == cubic)
	}
	lx, err := logit.Survivors(0, 1, known, ages)
	if err != nil {
		return nil, err
	}
	return lx.Values, nil
}

func interpolate(c *bind.Call, args interpolateArgs) (starlark.Value, error) {
	axis, err := value.MainAxis("values", args.Values.Dims)
	if err != nil {
		return nil, err
	}
	along := args.Values.Dims[axis]
	isWide := func(key series.Key) bool { return key.Width > 1 }
	if args.Values.NoCount && args.Method != inLogits && slices.ContainsFunc(along.Keys, isWide) {
		c.Warnf("the value of each age group is taken to stand at its first age; .rekey(ages) puts it elsewhere")
	}
	if !value.IsList(args.Ages) {
		return interpolateEach(c, args, axis)
	}
	ages, err := value.ListOf("ages", args.Ages, value.Number)
	if err != nil {
		return nil, err
	}
	dim := series.NewDim(value.Map(ages, series.Plain))
	dim.Name, dim.Loose = along.Name, along.Loose
	_, err = value.CheckKeys(dim)
	if err != nil {
		return nil, err
	}
	return alongMainAxis(c, args.Values, func(line value.Series) (starlark.Value, error) {
		values, err := args.Method.at(line.Series, ages)
		return value.Series{Series: dim.Series(values), Look: value.Look{NoCount: line.NoCount}}, err
	})
}

// interpolateEach reads each line at one age, or at the age that a series gives for it.
func interpolateEach(c *bind.Call, args interpolateArgs, axis int) (starlark.Value, error) {
	one := func(line value.Series, age float64) (float64, error) {
		values, err := args.Method.at(line.Series, []float64{age})
		if err != nil {
			return 0, err
		}
		return values[0], nil
	}
	if len(args.Values.Dims) == 1 {
		return value.Elementwise("ages", args.Ages, func(age float64) (float64, error) { return one(args.Values, age) })
	}
	ages := bind.Whole(args.Ages)
	byKey, isSeries := args.Ages.(value.Series)
	if isSeries {
		ages = bind.SpreadSeries(byKey)
	}
	plan, err := c.NewPlan([]bind.Spread{bind.SpreadSeries(args.Values, axis), ages})
	if err != nil {
		return nil, err
	}
	return c.Apply(plan, func(pieces []starlark.Value) (starlark.Value, error) {
		line := pieces[0].(value.Series)
		return value.Elementwise("ages", pieces[1], func(age float64) (float64, error) { return one(line, age) })
	})
}
