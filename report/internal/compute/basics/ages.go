package basics

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// SeriesMethods declares the methods of a series.
func SeriesMethods() []*bind.Function {
	return append(ShapeMethods(),
		bind.Once("at", at),
		bind.Once("between", between),
		bind.Once("shift", shift),
		bind.Once("rekey", rekey),
		bind.Once("grouped", grouped),
		bind.Once("as_groups", asGroups),
		bind.Once("present", present),
		bind.Once("fill", fill),
		bind.Once("map", mapValues),
		bind.Once("merge", merge),
		bind.Once("sum", sumOver),
		bind.Once("mean", meanOver),
		bind.Once("regroup", regroup),
	)
}

// readKeys reads a list of ages or labels.
func readKeys(name string, v starlark.Value) ([]series.Key, error) {
	keys, err := value.ListOf(name, v, value.Key)
	label.MarkUnknownAges(keys)
	label.Settle(keys)
	return keys, err
}

type seriesArgs struct {
	Ages   starlark.Value `arg:"ages"`
	Values starlark.Value `arg:"values="`
	Width  *bind.Positive `arg:"width="`
	Open   bool           `arg:"open=False"`
	Labels bool           `arg:"labels=False"`
}

func (args seriesArgs) read(c *bind.Call, values []starlark.Value) (value.Series, error) {
	if args.Values == starlark.None {
		s, err := c.ToSeries("ages", args.Ages)
		s.Digits, s.Stub = nil, ""
		return s, err
	}
	keys, err := readKeys("ages", args.Ages)
	if err != nil {
		return value.Series{}, err
	}
	return c.FromValues("values", series.NewDim(keys), values)
}

// listed gives the keys and the values as they were written, or nil if they are already a series.
func (args seriesArgs) listed() (keys, values []starlark.Value, err error) {
	dict, isDict := args.Ages.(*starlark.Dict)
	if isDict && args.Values == starlark.None {
		for key, item := range dict.Entries() {
			keys, values = append(keys, key), append(values, item)
		}
		return keys, values, nil
	}
	if args.Values == starlark.None {
		return nil, nil, nil
	}
	keys, errKeys := value.List("ages", args.Ages)
	values, errValues := value.List("values", args.Values)
	err = cmp.Or(errKeys, errValues)
	if err == nil && len(keys) != len(values) {
		err = diag.Messagef("there are %d ages but %d values", len(keys), len(values))
	}
	return keys, values, err
}

func labelledSeries(c *bind.Call, keys, values []starlark.Value) (starlark.Value, error) {
	dim, err := value.LabelDim(keys)
	if err == nil {
		_, err = value.CheckKeys(dim)
	}
	if err != nil {
		return nil, err
	}
	return c.FromValues("values", dim, values)
}

func makeSeries(c *bind.Call, args seriesArgs) (starlark.Value, error) {
	written, values, err := args.listed()
	switch {
	case err != nil:
		return nil, err
	case args.Labels && (args.Width != nil || args.Open):
		return nil, diag.Messagef("labels have no width and no open end")
	case args.Labels && value.IsSeries(args.Ages) && args.Values == starlark.None:
		return nil, diag.Messagef("labels=True needs the keys as they are written, in a list or a dict")
	case args.Labels || areCaptions(written):
		return labelledSeries(c, written, values)
	}
	s, err := args.read(c, values)
	if err != nil {
		return nil, err
	}
	axis := series.AgeAxis(s.Dims)
	if axis < 0 {
		axis = len(s.Dims) - 1
	}
	keys := slices.Clone(s.Dims[axis].Keys)
	for i, key := range keys {
		if !key.IsLabel() && args.Width != nil {
			keys[i] = series.Group(key.At, float64(*args.Width))
		}
	}
	last := len(keys) - 1
	if args.Open && last >= 0 && !keys[last].IsLabel() {
		keys[last] = series.Open(keys[last].At)
		label.Settle(keys)
	}
	dim := s.Dims[axis].With(keys)
	gaps, err := value.CheckKeys(dim)
	c.Warn(gaps...)
	return s.Rekey(axis, dim), err
}

// aged is the receiver of a method that works along the ages, or else the years.
type aged struct {
	Self value.Series `arg:"self"`
}

func (a aged) along() (axis int, dim *series.Dim, err error) {
	axis, err = value.MainAxis("the series", a.Self.Dims)
	if err != nil {
		return -1, nil, err
	}
	return axis, a.Self.Dims[axis], nil
}

// rekeyed gives the same values under other keys, which may be of another kind.
func (a aged) rekeyed(axis int, keys []series.Key) (starlark.Value, error) {
	old := a.Self.Dims[axis]
	dim := old.With(keys)
	dim.ByAge = series.AreAges(keys) && (old.ByAge || series.AgeAxis(a.Self.Dims) < 0)
	if old.Loose && (old.ByAge != dim.ByAge || !dim.ByAge && !dim.ByYear()) {
		dim.Name = "" // it was that of something else
	}
	_, err := value.CheckKeys(dim)
	if old.HasOverlaps() {
		err = nil // its slices have groups of their own
	}
	a.Self.Stub = ""
	return a.Self.Rekey(axis, dim), err
}

type agesArgs struct {
	aged
	Ages starlark.Value `arg:"ages"`
}

func at(_ *bind.Call, args agesArgs) (starlark.Value, error) {
	axis, dim, err := args.along()
	if err != nil {
		return nil, err
	}
	row := func(_ string, age starlark.Value) (int, error) { return value.Row(dim, age) }
	if value.IsNumber(args.Ages) {
		position, err := row("", args.Ages)
		if err != nil {
			return nil, err
		}
		return args.Self.Cut(axis, position), nil
	}
	positions, err := value.ListOf("ages", args.Ages, row)
	if err != nil {
		return nil, err
	}
	picked := args.Self.Keep(axis, positions)
	_, err = value.CheckKeys(picked.Shape()[axis])
	return picked, err
}

type betweenArgs struct {
	aged
	First float64 `arg:"first"`
	Last  float64 `arg:"last"`
}

func between(c *bind.Call, args betweenArgs) (starlark.Value, error) {
	axis, dim, err := args.along()
	if err != nil {
		return nil, err
	}
	first, last := args.First, args.Last
	years := slices.IndexFunc(args.Self.Dims, (*series.Dim).ByYear)
	if first > series.MaxAge && years >= 0 {
		axis, dim = years, args.Self.Dims[years]
	}
	const oldest = 99 // an upper age from here on is a way to say "all"
	for _, key := range dim.Keys {
		isCutByFirst := key.At < first && first < key.End()
		isCutByLast := key.At < last && last < min(key.End()-1, oldest)
		if isCutByFirst || isCutByLast {
			c.Warnf("the ages %v to %v cut through the group %s; "+
				"a group counts whole if its first age is among them, and otherwise not at all", first, last, key)
		}
	}
	positions := dim.Where(bind.Between(first, last))
	if len(positions) == 0 {
		return nil, diag.Faultf("the series has no age from %v to %v", first, last).
			WithHint("it has %s", series.Describe(dim.Keys))
	}
	return args.Self.Keep(axis, positions), nil
}

type shiftArgs struct {
	aged
	Years float64 `arg:"years"`
}

func shift(_ *bind.Call, args shiftArgs) (starlark.Value, error) {
	axis, dim, err := args.along()
	if err != nil {
		return nil, err
	}
	keys := slices.Clone(dim.Keys)
	for i, key := range keys {
		moved := key.At + args.Years
		switch {
		case key.IsTotal():
		case key.IsLabel():
			return nil, diag.Messagef("the row %q is not an age, so it cannot move", key.Label)
		case !value.Finite(moved):
			return nil, value.ErrTooLarge
		case key.IsGroup():
			keys[i].At = numfmt.Round(moved, 9)
		default:
			keys[i] = series.Plain(numfmt.Round(moved, 9))
		}
	}
	return args.rekeyed(axis, keys)
}

func rekey(_ *bind.Call, args agesArgs) (starlark.Value, error) {
	axis, dim, errAxis := args.along()
	keys, err := readKeys("ages", args.Ages)
	if errAxis != nil || err != nil {
		return nil, cmp.Or(errAxis, err)
	}
	if len(keys) != len(dim.Keys) {
		return nil, diag.Messagef("the series has %d values, but there are %d ages", len(dim.Keys), len(keys))
	}
	return args.rekeyed(axis, keys)
}

type groupedArgs struct {
	aged
	Ages starlark.Value `arg:"ages=5"`
	Open *float64       `arg:"open="`
}

// starts gives the first age of each group.
func (args groupedArgs) starts(ages []series.Key) (starts []float64, err error) {
	last := ages[len(ages)-1].At
	if args.Open != nil {
		last = *args.Open
	}
	abridged := args.Ages == starlark.String("abridged")
	width := 5
	switch {
	case value.IsList(args.Ages):
		starts, err = value.ListOf("ages", args.Ages, value.Number)
	case value.IsNumber(args.Ages):
		width, err = value.Integer("the width", args.Ages, 1, series.MaxAge)
	case !abridged:
		err = value.WrongType("ages", diag.Messagef(`a width, a list of first ages or "abridged"`), args.Ages)
	}
	if err != nil {
		return nil, err
	}
	step, age := float64(width), ages[0].At
	for !value.IsList(args.Ages) && age <= last && len(starts) < len(ages) {
		starts = append(starts, age)
		if age == 0 && abridged {
			starts = append(starts, 1)
		}
		age = (math.Floor(age/step) + 1) * step
	}
	if args.Open != nil {
		starts = append(slices.DeleteFunc(starts, func(age float64) bool { return age >= last }), last)
	}
	return starts, nil
}

func grouped(c *bind.Call, args groupedArgs) (starlark.Value, error) {
	s, errText := c.ToSeries("the series", args.Self)
	axis, dim, err := args.along()
	switch {
	case errText != nil || err != nil:
		return nil, cmp.Or(errText, err)
	case len(dim.Keys) == 0:
		return nil, diag.Messagef("the series is empty")
	}
	starts, err := args.starts(dim.Select(dim.Parts()).Keys)
	if err != nil {
		return nil, err
	}
	sums, err := s.Grouped(axis, starts, args.Open != nil)
	if err != nil {
		return nil, err
	}
	if len(sums.Values) < s.Len() {
		warnOfAddedRates(c, s, dim)
	}
	s.Stub = ""
	return s.Like(sums), nil
}

type asGroupsArgs struct {
	aged
	Open bool `arg:"open=True"`
}

func asGroups(c *bind.Call, args asGroupsArgs) (starlark.Value, error) {
	s := args.Self
	axis, err := value.AgeAxis("the series", s.Dims)
	if err != nil {
		return nil, err
	}
	s.Stub = ""
	ages := s.Dims[axis]
	parts := ages.Parts()
	endUnevenly := len(s.Dims) > 1 && len(parts) > 0 && slices.ContainsFunc(s.Select(axis, parts[len(parts)-1:]).Values, math.IsNaN)
	if !endUnevenly {
		dim, err := ages.AsGroups(args.Open)
		if err != nil {
			return nil, err
		}
		return s.Rekey(axis, dim), nil
	}
	// Some slices end earlier, each in a last group of its own.
	return alongMainAxis(c, s, func(line value.Series) (starlark.Value, error) {
		own := line.Dims[0].Parts()
		for len(own) > 1 && !line.Has(own[len(own)-1]) {
			own = own[:len(own)-1]
		}
		line = line.Like(line.Select(0, own))
		dim, err := line.Dims[0].AsGroups(args.Open)
		if err != nil {
			return nil, err
		}
		return line.Rekey(0, dim), nil
	})
}
