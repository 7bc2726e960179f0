package microdata

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/rowcode"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/rows"
	"example.com/cuadros/report/internal/read/tally"
)

// A maker is a way of making one column from another, which waits to be given to derive.
type maker struct {
	value.Immutable
	at     diag.Pos
	column string
	// conversion is given the rows, and the place in them of the column.
	conversion func(p *rows.Plan, column int) (rows.Conversion, error)
}

func newMaker(c *bind.Call, column string, conversion rows.Conversion) *maker {
	fixed := func(*rows.Plan, int) (rows.Conversion, error) { return conversion, nil }
	return &maker{at: c.Caller(), column: column, conversion: fixed}
}

func (*maker) Type() string     { return "maker" }
func (m *maker) String() string { return "maker(" + m.column + ")" }

func (*maker) HowToShow() *diag.Message {
	return diag.Messagef("give it to .derive(), with a name for the new column")
}

func (m *maker) addTo(p *rows.Plan, name string) (*rows.Plan, error) {
	column, err := p.Find(m.column)
	if err != nil {
		return nil, diag.Placed(m.at, err)
	}
	conversion, err := m.conversion(p, column)
	if err != nil {
		return nil, diag.Placed(m.at, err)
	}
	isCalledAge := name != "x" && rows.ColumnCalled(name).IsAge() // x is an age in a life table, and here anything
	areOfAges := p.Columns[column].IsAge() || isCalledAge
	if conversion.Kind == rows.Unsaid && !areOfAges {
		conversion.Kind = rows.NotAges
	}
	return p.Convert(m.at, name, column, conversion), nil
}

type classesArgs struct {
	Column    string         `arg:"column"`
	Breaks    []float64      `arg:"breaks="`
	Labels    starlark.Value `arg:"labels="`
	Quantiles starlark.Value `arg:"quantiles="`
	Weight    string         `arg:"weight="`
}

func classes(c *bind.Call, args classesArgs) (starlark.Value, error) {
	way, err := c.OneOf("breaks", "quantiles")
	err = cmp.Or(err, c.OnlyWith("quantiles", "weight"))
	if err != nil {
		return nil, err
	}
	if way == "quantiles" {
		return args.byQuantiles(c)
	}
	breaks := args.Breaks
	if len(breaks) == 0 || !slices.IsSorted(breaks) || len(slices.Compact(slices.Clone(breaks))) < len(breaks) {
		return nil, diag.Messagef("breaks must be one number or more, each above the one before")
	}
	names, err := args.names(len(breaks))
	if err != nil {
		return nil, err
	}
	if names == nil {
		names = namesOfBreaks(c, breaks)
	}
	all := classValues(breaks, names)
	classify := func(v rows.Value) (rows.Value, bool) {
		class := countUpTo(breaks, v.Float()) - 1
		if class < 0 {
			return rows.Missing, false
		}
		return all[class], true
	}
	conversion := rows.Conversion{Digest: fmt.Sprintf("classes %v %q", breaks, names), OfAmounts: true, Prepare: rows.Ready(classify)}
	conversion.AllowsCodedAges = breaks[len(breaks)-1] > series.MaxAge
	conversion.Unfit = func(count int64) *diag.Message {
		return diag.Messagef("the rows (%d) whose %s is below %v are in no class", count, args.Column, breaks[0])
	}
	return newMaker(c, args.Column, conversion), nil
}

// countUpTo counts the breaks that are not above a number.
func countUpTo(breaks []float64, x float64) int {
	return sort.Search(len(breaks), func(i int) bool { return breaks[i] > x })
}

func (args classesArgs) names(count int) ([]string, error) {
	if args.Labels == starlark.None {
		return nil, nil
	}
	names, err := value.ListOf("labels", args.Labels, readLabel)
	if err == nil && len(names) != count {
		err = diag.Faultf("the classes (%d) are not as many as the labels (%d)", count, len(names)).
			WithHint("each break starts a class, and the last class has no end")
	}
	return names, err
}

// namesOfBreaks writes classes as ages are, in completed units, unless some break has a fraction or is negative.
func namesOfBreaks(c *bind.Call, breaks []float64) []string {
	areWhole := !slices.ContainsFunc(breaks, func(x float64) bool { return x != math.Trunc(x) || x < 0 })
	spell := cell.Spell
	if !areWhole {
		spell = c.Language.Marks.Bare
	}
	names := make([]string, len(breaks))
	for i, low := range breaks {
		switch {
		case i == len(breaks)-1:
			names[i] = spell(low) + "+"
		case !areWhole:
			names[i] = "[" + spell(low) + "; " + spell(breaks[i+1]) + ")"
		case breaks[i+1] == low+1:
			names[i] = spell(low)
		default:
			names[i] = spell(low) + "-" + spell(breaks[i+1]-1)
		}
	}
	return names
}

// classValues gives the codes with their labels, if they have any.
func classValues(codes []float64, names []string) []rows.Value {
	labels, all := &rows.Labels{}, value.Map(codes, rows.Number)
	for i, name := range names {
		all[i] = labels.Add(all[i], name)
	}
	return all
}

func (args classesArgs) byQuantiles(c *bind.Call) (starlark.Value, error) {
	const most = 1000
	count, err := value.Integer("quantiles", args.Quantiles, 2, most)
	if err != nil {
		return nil, err
	}
	names, err := args.names(count)
	if err != nil {
		return nil, err
	}
	codes := make([]float64, count)
	for i := range codes {
		codes[i] = float64(i + 1)
	}
	all, at := classValues(codes, names), c.Caller()
	conversion := func(p *rows.Plan, column int) (rows.Conversion, error) {
		prepare := func(s rows.Setting) (rows.Converter, error) {
			breaks, err := quantiles(s, tally.WithAmounts(at, p, column), args.Weight, count, maxCells(c.Env))
			return func(v rows.Value) (rows.Value, bool) { return all[countUpTo(breaks, v.Float())], true }, err
		}
		digest := fmt.Sprintf("quantiles %d %q %q", count, args.Weight, names)
		made := rows.Conversion{Digest: digest, Kind: rows.NotAges, OfAmounts: true, Classes: count, Prepare: prepare}
		return made, tally.Request{Weight: args.Weight}.Check(p)
	}
	return &maker{at: at, column: args.Column, conversion: conversion}, nil
}

// quantiles gives the breaks between so many classes of equal weight.
func quantiles(s rows.Setting, amounts *rows.Plan, weight string, count, maxCells int) ([]float64, error) {
	request := tally.Request{Weight: weight, Sums: make([]string, count-1)}
	counted, err := tally.Spread(s, amounts, request, maxCells, func(d *tally.Distribution) (breaks []float64) {
		for i := 1; i < count; i++ {
			breaks = append(breaks, d.Quantile(float64(i)/float64(count)))
		}
		return breaks
	})
	if err != nil {
		return nil, err
	}
	if len(counted.Figures) == 0 {
		return nil, diag.Errorf(amounts.At, "no row has both a value and a weight to find the quantiles by")
	}
	return counted.Figures, nil
}

type recodeArgs struct {
	Column string           `arg:"column"`
	Groups []starlark.Tuple `arg:"groups"`
	Other  starlark.Value   `arg:"other="`
}

// groupValue gives what the rows of a group take: a number, or a text that keeps its place among the others.
func groupValue(labels *rows.Labels, name starlark.Value) (rows.Value, error) {
	group, err := rowcode.ToValue("a label", name)
	if err != nil || group.IsNumber() || group.IsMissing() {
		return group, err
	}
	known, isKnown := labels.Code(group.String())
	if isKnown {
		return known, nil
	}
	return labels.Add(group, group.String()), nil
}

func recode(c *bind.Call, args recodeArgs) (starlark.Value, error) {
	labels, groups, digest := &rows.Labels{}, rows.Codebook[rows.Value]{}, []byte("recode")
	for _, pair := range args.Groups {
		group, errGroup := groupValue(labels, pair[0])
		codes, err := value.Each("groups", flattened(pair[1]), readCode)
		if errGroup != nil || err != nil {
			return nil, cmp.Or(errGroup, err)
		}
		for _, code := range codes {
			other, isTaken := groups[rows.Identity(code)]
			if isTaken && other != group {
				return nil, diag.Messagef("%s is both in %q and in %q", code, other.String(), group.String())
			}
			if code == "" {
				return nil, diag.Faultf("a missing value is in no group").WithHint(`a function can give it one, with r.get("x", default)`)
			}
			groups[rows.Identity(code)] = group
		}
		digest = fmt.Appendf(digest, " %s %q", pair[0], codes)
	}
	rest, err := groupValue(labels, args.Other)
	convert := func(v rows.Value) (rows.Value, bool) {
		group, isThere := groups.Find(v)
		if isThere {
			return group, true
		}
		return rest, !rest.IsMissing()
	}
	conversion := rows.Conversion{Digest: fmt.Sprintf("%s %s", digest, args.Other), Prepare: rows.Ready(convert)}
	conversion.Unfit = func(count int64) *diag.Message {
		return diag.Messagef("the rows (%d) whose %s is in no group have a missing value; other= names a group for them", count, args.Column)
	}
	return newMaker(c, args.Column, conversion), err
}

// flattened gives a code, or those of a list, which may have ranges.
func flattened(v starlark.Value) (all []starlark.Value) {
	for _, item := range value.OneOrMany(v) {
		all = append(all, value.OneOrMany(item)...)
	}
	return all
}

type ageScheme int

const (
	datasus ageScheme = iota
	inegi
)

type codedAgeArgs struct {
	Column string    `arg:"column"`
	Scheme ageScheme `arg:"scheme" choices:"datasus,inegi"`
}

func codedAge(c *bind.Call, args codedAgeArgs) (starlark.Value, error) {
	conversion := rows.Conversion{Digest: fmt.Sprint("coded_age ", args.Scheme), Kind: rows.Ages, Prepare: rows.Ready(args.Scheme.years)}
	conversion.Unfit = func(count int64) *diag.Message {
		return diag.Messagef("the rows (%d) whose %s is no age in that coding have a missing value", count, args.Column)
	}
	return newMaker(c, args.Column, conversion), nil
}

// years reads a code. Four digits are INEGI's, and those of DATASUS's notifications: hours, days, months or years.
// Three are those of its deaths: minutes, hours, days, months, years, or years past 100.
func (s ageScheme) years(v rows.Value) (age rows.Value, fits bool) {
	const unknownInegi, oldest = 998, 150
	code, isWhole := cell.Whole(v.String())
	hasFour := code >= 1000
	unit, count := code/100, code%100
	if hasFour {
		unit, count = code/1000, code%1000
	}
	switch {
	case !isWhole || s == inegi && !hasFour || unit == 0 && count >= 60:
		return rows.Missing, false
	case code == 0 || unit == 9 || unit == 4 && count >= unknownInegi:
		return rows.Missing, true
	case unit < 4:
		return rows.Number(0), true
	case unit == 4 && count <= oldest:
		return rows.Number(float64(count)), true
	case unit == 5 && !hasFour && 100+count <= oldest:
		return rows.Number(float64(100 + count)), true
	}
	return rows.Missing, false
}
