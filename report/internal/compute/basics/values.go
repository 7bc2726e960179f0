package basics

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

type seriesReceiver struct {
	Self value.Series `arg:"self"`
}

func present(_ *bind.Call, args seriesReceiver) (starlark.Value, error) {
	return args.Self.Like(args.Self.Present()), nil
}

type fillArgs struct {
	seriesReceiver
	Value float64 `arg:"value"`
}

func fill(c *bind.Call, args fillArgs) (starlark.Value, error) {
	s, err := c.ToSeries("the series", args.Self)
	if err != nil {
		return nil, err
	}
	if args.Value != math.Trunc(args.Value) {
		s.Digits = nil
	}
	return s.Like(s.Filled(args.Value)), nil
}

type mapArgs struct {
	seriesReceiver
	F starlark.Callable `arg:"f"`
}

func mapValues(c *bind.Call, args mapArgs) (starlark.Value, error) {
	s := args.Self
	results := slices.Repeat([]starlark.Value{starlark.None}, s.Len())
	for offset := range results {
		if !s.Has(offset) {
			continue
		}
		var err error
		results[offset], err = starlark.Call(c.Thread, args.F, starlark.Tuple{s.ValueAt(offset)}, nil)
		if err != nil {
			return nil, value.During(value.Place(s.Dims, offset), err)
		}
	}
	stacked, err := c.Stack(s.Dims, results)
	if stacked == starlark.None {
		return s.Computed(series.Missing(s.Dims).Values), err
	}
	mapped, isSeries := stacked.(value.Series)
	if isSeries {
		mapped.Stub, mapped.Gaps = s.Stub, s.Gaps
		return mapped, err
	}
	return stacked, err
}

type mergeArgs struct {
	seriesReceiver
	Other value.Series `arg:"other"`
}

func merge(c *bind.Call, args mergeArgs) (starlark.Value, error) {
	s, err := c.ToSeries("the series", args.Self)
	if err != nil {
		return nil, err
	}
	alignment, err := series.Align(series.Union, s.Dims, args.Other.Dims)
	if err == nil {
		err = c.Admit(alignment.Dims)
	}
	if err != nil {
		return nil, err
	}
	warnOfCopies(c, alignment.Dims, s, args.Other)
	merged, err := alignment.Merge(s.Series, args.Other.Series)
	look := value.Look{NoCount: s.NoCount && args.Other.NoCount, Gaps: s.Gaps.Join(args.Other.Gaps, alignment.Dims)}
	return value.Series{Series: merged, Look: look}, err
}
