package methods

import (
	"cmp"
	"encoding/binary"
	"hash/fnv"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

func sampleFunctions() []*bind.Function {
	return []*bind.Function{bind.Once("draws", draws), bind.Once("interval", interval)}
}

const mostDraws = 1_000_000

type drawsArgs struct {
	Counts       starlark.Value `arg:"counts"`
	Of           starlark.Value `arg:"of="`
	N            starlark.Value `arg:"n=1000"`
	DesignEffect float64        `arg:"design_effect=1"`
}

func numberOrSeries(c *bind.Call, name string, v starlark.Value) (value.Series, error) {
	if !value.IsNumber(v) {
		return c.ToSeries(name, v)
	}
	x, err := value.Number(name, v)
	return value.Counts(series.Number(x)), err
}

// read gives the counts, and their totals at the same keys, without the rows that sum others:
// drawn apart, those would no longer be their sum.
func (args drawsArgs) read(c *bind.Call) (counts value.Series, of *series.Series, err error) {
	counts, err = numberOrSeries(c, "counts", args.Counts)
	if err != nil {
		return counts, nil, err
	}
	for axis := range counts.Dims {
		counts = counts.Like(counts.WithoutTotals(axis))
	}
	if !c.Given("of") {
		return counts, nil, nil
	}
	totals, err := numberOrSeries(c, "of", args.Of)
	if err != nil {
		return counts, nil, err
	}
	aligned, err := c.Align(series.Strict, counts.Series, totals.Series)
	if err != nil {
		return counts, nil, err
	}
	return counts.Like(aligned[0]), aligned[1], nil
}

func draws(c *bind.Call, args drawsArgs) (starlark.Value, error) {
	n, errN := value.Integer("n", args.N, 2, mostDraws)
	counts, of, err := args.read(c)
	err = cmp.Or(errN, err)
	if err == nil {
		err = c.Admit(slices.Concat([]*series.Dim{value.Positions(n).Named(sample.DrawName)}, counts.Dims))
	}
	if err != nil {
		return nil, err
	}
	// The seed comes from the counts, so that adding a call leaves the draws of the others as they were.
	hash := fnv.New64a()
	err = binary.Write(hash, binary.LittleEndian, counts.Filled(0).Values)
	if err != nil {
		return nil, err
	}
	seed := [2]uint64{hash.Sum64(), c.TimesSeen(hash.Sum64())}
	o := sample.Options{Of: of, N: n, DesignEffect: args.DesignEffect, Seed: seed}
	drawn, warnings, err := sample.Draws(counts.Series, o)
	c.Warn(warnings...)
	return counts.Like(drawn), err
}

type intervalArgs struct {
	Drawn starlark.Value `arg:"s"`
	Confidence
}

func interval(c *bind.Call, args intervalArgs) (starlark.Value, error) {
	_, areResults := args.Drawn.(*value.Results)
	if areResults {
		return nil, diag.Messagef("s is a whole %s; choose one of its figures, as in .e0 or .tfr", args.Drawn.Type())
	}
	drawn, err := numberOrSeries(c, "s", args.Drawn)
	if err != nil {
		return nil, err
	}
	limits, err := sample.Interval(drawn.Series, args.Level)
	if err != nil {
		return nil, err
	}
	c.Warn(limits.Warnings...)
	field := func(name string, s *series.Series) value.Field {
		return value.Field{Name: name, Value: value.Rates(s).Reduced()}
	}
	return value.NewRecord("interval",
		field("low", limits.Low),
		field("high", limits.High),
		field("se", limits.StandardError),
		field("failed", limits.Failed),
		number("level", args.Level),
	), nil
}
