package basics

import (
	"cmp"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// ShapeMethods declares the methods that series and results over dimensions both have.
func ShapeMethods() []*bind.Function {
	return []*bind.Function{
		bind.Once("keys", keys),
		bind.Once("where", where),
		bind.Once("each", each),
		bind.Once("rename", rename),
		bind.Once("order", order),
	}
}

type dimArgs struct {
	Self value.Shaped `arg:"self"`
	Dim  string       `arg:"dim"`
}

func (args dimArgs) find() (axis int, dim *series.Dim, err error) {
	axis, err = value.Axis(args.Self.Shape(), args.Dim)
	if err != nil {
		return -1, nil, err
	}
	return axis, args.Self.Shape()[axis], nil
}

func keys(_ *bind.Call, args dimArgs) (starlark.Value, error) {
	_, dim, err := args.find()
	if err != nil {
		return nil, err
	}
	return value.NewList(dim.Keys, value.FromKey), nil
}

func each(_ *bind.Call, args dimArgs) (starlark.Value, error) {
	axis, dim, err := args.find()
	if err != nil {
		return nil, err
	}
	pairs := make([]starlark.Value, len(dim.Keys))
	for position, key := range dim.Keys {
		pairs[position] = starlark.Tuple{value.FromKey(key), args.Self.Cut(axis, position)}
	}
	return starlark.NewList(pairs), nil
}

type whereArgs struct {
	Self value.Shaped `arg:"self"`
	bind.Conditions
}

func where(_ *bind.Call, args whereArgs) (starlark.Value, error) {
	conditions, err := args.Read()
	if err != nil {
		return nil, err
	}
	_, err = value.Axes(args.Self.Shape(), value.Map(conditions, func(c bind.Condition) string { return c.Name }))
	if err != nil {
		return nil, err
	}
	var selected starlark.Value = args.Self
	for _, condition := range conditions {
		shaped := selected.(value.Shaped) // it keeps a dimension for each condition still to come
		axis := value.FindAxis(shaped.Shape(), condition.Name)
		positions, err := positionsOf(shaped.Shape()[axis], condition.Values)
		switch {
		case err != nil:
			return nil, err
		case condition.Single:
			selected = shaped.Cut(axis, positions[0])
		case shaped.Shape()[axis].ByAge:
			selected = shaped.Keep(axis, slices.Sorted(slices.Values(positions)))
		default:
			selected = shaped.Keep(axis, positions)
		}
	}
	return selected, nil
}

// positionsOf finds some keys, none twice.
func positionsOf(dim *series.Dim, keys []starlark.Value) ([]int, error) {
	if len(keys) == 0 {
		return nil, diag.Messagef("the list of keys of %s is empty", series.Mention(dim))
	}
	finder := value.Finder{Dim: dim}
	seen := map[int]bool{}
	return value.Each("", keys, func(_ string, key starlark.Value) (int, error) {
		position, err := finder.Position(key)
		if err == nil && seen[position] {
			err = diag.Messagef("%s is repeated", dim.Keys[position])
		}
		seen[position] = true
		return position, err
	})
}

type orderArgs struct {
	dimArgs
	Keys    starlark.Value `arg:"keys="`
	By      *value.Series  `arg:"by="`
	Reverse bool           `arg:"reverse=False"`
}

func order(c *bind.Call, args orderArgs) (starlark.Value, error) {
	axis, dim, err := args.find()
	err = cmp.Or(err, c.NotWith("keys", "by", "reverse"))
	if err != nil {
		return nil, err
	}
	compare, err := args.comparison(c, dim)
	if err != nil {
		return nil, err
	}
	positions := dim.Where(func(series.Key) bool { return true })
	slices.SortStableFunc(positions, compare)
	return args.Self.Keep(axis, positions), nil
}

// comparison orders positions as asked. Totals, and keys with no value to go by, stay last.
func (args orderArgs) comparison(c *bind.Call, dim *series.Dim) (func(a, b int) int, error) {
	if args.Keys != starlark.None {
		listed, err := positionsOf(dim, value.OneOrMany(args.Keys))
		ranks := slices.Repeat([]int{len(listed)}, len(dim.Keys))
		for rank, position := range listed {
			ranks[position] = rank
		}
		return func(a, b int) int { return ranks[a] - ranks[b] }, err
	}
	by := dim.Series(make([]float64, len(dim.Keys)))
	if args.By != nil {
		aligned, err := c.Align(series.Union, by, args.By.Series)
		if err != nil {
			return nil, err
		}
		if len(aligned[1].Dims) != 1 {
			names := series.Mention(args.By.Dims...)
			return nil, diag.Faultf("by must be a series by %s alone, and is by %s", series.Mention(dim), names).
				WithHint("choose one key of each other dimension with .where()")
		}
		for position, key := range dim.Keys {
			by.Values[position], _ = aligned[1].At(key)
		}
	}
	isLast := func(position int) int {
		if dim.Keys[position].IsTotal() || !by.Has(position) {
			return 1
		}
		return 0
	}
	direction := 1
	if args.Reverse {
		direction = -1
	}
	return func(a, b int) int {
		first, second := dim.Keys[a], dim.Keys[b]
		ascending := cmp.Or(
			cmp.Compare(by.Values[a], by.Values[b]),
			series.Compare(first, second),
			strings.Compare(diag.Fold(first.Label), diag.Fold(second.Label)),
		)
		return cmp.Or(isLast(a)-isLast(b), direction*ascending)
	}, nil
}

type stackArgs struct {
	Dim    string         `arg:"dim"`
	Values starlark.Value `arg:"values"`
	Labels bool           `arg:"labels=False"`
}

// dim makes the new dimension from its keys as they were written.
func (args stackArgs) dim(c *bind.Call, keys []starlark.Value) (*series.Dim, error) {
	dim, err := value.NamedDim(args.Dim, keys)
	if err != nil {
		return nil, err
	}
	if args.Labels || areOtherClasses(dim) && !c.MadeBy.Before(release.V040) {
		dim, err = value.LabelDim(keys)
		dim = dim.Named(args.Dim)
	}
	return dim, err
}

// pairs reads a dict, or the list of pairs that .each gives.
func (args stackArgs) pairs() ([]starlark.Tuple, error) {
	if !value.IsList(args.Values) {
		return value.Dict("values", args.Values)
	}
	return value.ListOf("values", args.Values, func(name string, item starlark.Value) (starlark.Tuple, error) {
		if !value.IsList(item) || starlark.Len(item) != 2 {
			return nil, value.WrongType(name, diag.Messagef("a pair of a key and its value"), item)
		}
		return value.OneOrMany(item), nil
	})
}

func stack(c *bind.Call, args stackArgs) (starlark.Value, error) {
	pairs, err := args.pairs()
	switch {
	case err != nil:
		return nil, err
	case len(pairs) == 0:
		return nil, diag.Messagef("there is nothing to stack")
	case strings.TrimSpace(args.Dim) == "":
		return nil, diag.Messagef("the dimension needs a name")
	}
	rows, areRows := pairs[0][1].(bind.Rows)
	if areRows {
		return rows.Pool(c, args.Dim, pairs)
	}
	dim, err := args.dim(c, value.Map(pairs, func(pair starlark.Tuple) starlark.Value { return pair[0] }))
	if err == nil {
		_, err = value.CheckKeys(dim)
	}
	items := make([]starlark.Value, len(pairs))
	for i := 0; i < len(pairs) && err == nil; i++ {
		items[i] = pairs[i][1]
		if value.IsDict(items[i]) {
			items[i], err = c.ToSeries("values", items[i])
		}
	}
	if err != nil {
		return nil, err
	}
	dims := []*series.Dim{dim}
	stacked, err := c.Stack(dims, items)
	whole, isSeries := stacked.(value.Series)
	if err == nil && isSeries {
		warnOfCopies(c, whole.Dims[1:], items...)
	}
	if stacked == starlark.None {
		return value.Counts(series.Missing(dims)), nil
	}
	return stacked, err
}

// warnOfCopies tells of a series that is copied into every key of a dimension, as a total over it is.
func warnOfCopies(c *bind.Call, dims []*series.Dim, parts ...starlark.Value) {
	for _, part := range parts {
		s, isSeries := part.(value.Series)
		if !isSeries || len(s.Dims) == len(dims) {
			continue
		}
		lacks := func(dim *series.Dim) bool { return value.FindAxis(s.Dims, dim.Called()) < 0 }
		lacking := dims[slices.IndexFunc(dims, lacks)]
		c.Warn(diag.Faultf("one of the series is not by %s, so its values are copied to every key of it", series.Mention(lacking)).
			WithHint(`to make it a key of its own, give stack(%q, {"Total": series}) in its place`, lacking.Called()))
	}
}

type applyArgs struct {
	F      starlark.Callable `arg:"f"`
	Series starlark.Tuple    `arg:"*series"`
	Over   []string          `arg:"over="`
}

// innerAxes gives the dimensions of one argument that each call still sees.
func (args applyArgs) innerAxes(dims []*series.Dim) (inner []int) {
	for axis, dim := range dims {
		names := func(name string) bool { return value.FindAxis(dims, name) == axis }
		if args.Over == nil && dim.ByAge || args.Over != nil && !slices.ContainsFunc(args.Over, names) {
			inner = append(inner, axis)
		}
	}
	return inner
}

func apply(c *bind.Call, args applyArgs) (starlark.Value, error) {
	var all []*series.Dim
	spreads := make([]bind.Spread, len(args.Series))
	for i, given := range args.Series {
		switch given := given.(type) {
		case value.Series:
			spreads[i], all = bind.SpreadSeries(given, args.innerAxes(given.Dims)...), append(all, given.Dims...)
		case *value.Results:
			spreads[i], all = bind.SpreadResults(given, args.innerAxes(given.Dims)...), append(all, given.Dims...)
		default:
			spreads[i] = bind.Whole(given)
		}
	}
	if all == nil {
		return nil, diag.Messagef("give the function, and then the series or results to apply it to")
	}
	_, err := value.Axes(all, args.Over)
	if err != nil {
		return nil, err
	}
	plan, err := c.NewPlan(spreads)
	if err != nil {
		return nil, err
	}
	applied, err := c.Apply(plan, func(pieces []starlark.Value) (starlark.Value, error) {
		result, err := starlark.Call(c.Thread, args.F, pieces, nil)
		if err == nil && value.IsDict(result) {
			return c.ToSeries(args.F.Name(), result)
		}
		return result, err
	})
	numbers, isSeries := applied.(value.Series)
	if err == nil && isSeries && len(numbers.Dims) == len(plan.Dims) {
		return numbers.Measured(), nil
	}
	return applied, err
}
