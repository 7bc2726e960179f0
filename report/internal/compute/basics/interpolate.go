package basics

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

type interpolation int

const (
	_ interpolation = iota // linear
	cubic
	inLogits
	exponential
)

type interpolateArgs struct {
	Values value.Series   `arg:"values" or:"s"`
	Ages   starlark.Value `arg:"ages" or:"keys"`
	Method interpolation  `arg:"method=linear" choices:"linear,cubic,logit,exponential"`
	Along  string         `arg:"along="`
}

func (method interpolation) at(known *series.Series, keys []float64) ([]float64, error) {
	known = inOrder(known)
	switch method {
	case exponential:
		return search.Exponential(known, keys)
	case inLogits:
		lx, err := logit.Survivors(0, 1, known, keys)
		if err != nil {
			return nil, err
		}
		return lx.Values, nil
	}
	return search.Interpolate(known, keys, method == cubic)
}

// inOrder sorts a line by its keys, since years may have been stacked in any order.
func inOrder(line *series.Series) *series.Series {
	keys := line.Dims[0].Keys
	if slices.IsSortedFunc(keys, series.Compare) {
		return line
	}
	positions := line.Dims[0].Where(func(series.Key) bool { return true })
	slices.SortStableFunc(positions, func(a, b int) int { return series.Compare(keys[a], keys[b]) })
	return line.Select(0, positions)
}

// axis gives the dimension that was named or else, for dates beyond any age, that of years; or else the main one.
func (args interpolateArgs) axis() (int, error) {
	dims := args.Values.Dims
	if args.Along != "" {
		return value.Axis(dims, args.Along)
	}
	isDate := func(key starlark.Value) bool {
		number, isNumber := starlark.AsFloat(key)
		return isNumber && number > series.MaxAge
	}
	years := slices.IndexFunc(dims, (*series.Dim).ByYear)
	if years >= 0 && slices.ContainsFunc(value.OneOrMany(args.Ages), isDate) {
		return years, nil
	}
	return value.MainAxis("values", dims)
}

func interpolate(c *bind.Call, args interpolateArgs) (starlark.Value, error) {
	axis, err := args.axis()
	if err != nil {
		return nil, err
	}
	along := args.Values.Dims[axis]
	if !slices.ContainsFunc(along.Keys, func(key series.Key) bool { return !key.IsLabel() }) {
		return nil, diag.Messagef("the keys of %s are not numbers: %s", series.Mention(along), series.Describe(along.Keys))
	}
	isWide := func(key series.Key) bool { return key.Width > 1 }
	if args.Values.NoCount && args.Method != inLogits && slices.ContainsFunc(along.Keys, isWide) {
		c.Warnf("the value of each age group is taken to stand at its first age; .rekey(ages) puts it elsewhere")
	}
	if !value.IsList(args.Ages) {
		return interpolateEach(c, args, axis)
	}
	keys, err := value.ListOf("ages", args.Ages, value.Number)
	if err != nil {
		return nil, err
	}
	keyOf := series.Plain
	if !along.ByAge && !along.Loose {
		keyOf = series.Numbered
	}
	dim := series.NewDim(value.Map(keys, keyOf))
	dim.Name, dim.Loose = along.Name, along.Loose
	_, err = value.CheckKeys(dim)
	if err != nil {
		return nil, err
	}
	return alongAxis(c, args.Values, axis, func(line value.Series) (starlark.Value, error) {
		values, err := args.Method.at(line.Series, keys)
		return value.Series{Series: dim.Series(values), Look: value.Look{NoCount: line.NoCount}}, err
	})
}

// interpolateEach reads each line at one key, or at the key that a series gives for it.
func interpolateEach(c *bind.Call, args interpolateArgs, axis int) (starlark.Value, error) {
	one := func(line value.Series, key float64) (float64, error) {
		values, err := args.Method.at(line.Series, []float64{key})
		if err != nil {
			return 0, err
		}
		return values[0], nil
	}
	if len(args.Values.Dims) == 1 {
		return value.Elementwise("ages", args.Ages, func(key float64) (float64, error) { return one(args.Values, key) })
	}
	keys := bind.Whole(args.Ages)
	byKey, isSeries := args.Ages.(value.Series)
	if isSeries {
		keys = bind.SpreadSeries(byKey)
	}
	plan, err := c.NewPlan([]bind.Spread{bind.SpreadSeries(args.Values, axis), keys})
	if err != nil {
		return nil, err
	}
	read, err := c.Apply(plan, func(pieces []starlark.Value) (starlark.Value, error) {
		line := pieces[0].(value.Series)
		return value.Elementwise("ages", pieces[1], func(key float64) (float64, error) { return one(line, key) })
	})
	s, isSeries := read.(value.Series)
	if isSeries {
		s.NoCount = args.Values.NoCount
		return s, err
	}
	return read, err
}
