package methods

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/quality"
	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

func prorateFunction() *bind.Function {
	f := bind.Repeated("prorate", prorate)
	f.Instead = prorateAcross
	return f
}

type prorateArgs struct {
	// With net, either may be negative; without it, the function itself refuses that.
	Counts  *series.Series `arg:"counts" is:"net-events"`
	Unknown spanning       `arg:"unknown=" keeps:"ages" is:"net-events"`
	Net     bool           `arg:"net=False"`
}

func prorate(c *bind.Call, args prorateArgs) (starlark.Value, error) {
	known, unknown, err := args.parts(c)
	if err != nil {
		return nil, err
	}
	return shareOut(known, unknown, args.Net)
}

func shareOut(known *series.Series, unknown float64, isNet bool) (value.Series, error) {
	if isNet {
		shared, err := quality.ProrateNet(known, unknown)
		return value.Counts(shared), err
	}
	shared, err := quality.Prorate(known, unknown)
	hasNegative := unknown < 0 || slices.ContainsFunc(known.Values, func(count float64) bool { return count < 0 })
	if err != nil && hasNegative {
		return value.Series{}, diag.Placed(diag.Pos{}, err).WithHint("for balances, such as net migrants, add net=True")
	}
	return value.Counts(shared), err
}

// parts gives the known counts, and the number to share out among them.
func (args prorateArgs) parts(c *bind.Call) (known *series.Series, unknown float64, err error) {
	given, dim := args.Unknown.value, args.Counts.Dims[0]
	switch {
	case value.IsSeries(given):
		return nil, 0, diag.Messagef("unknown is by age; it must be a count, or the name of the row that holds it")
	case value.IsNumber(given):
		unknown, err = args.count(c)
		return args.Counts, unknown, err
	}
	rows := dim.Where(isUnknownAge)
	if given != nil {
		rows, err = value.Each("unknown", value.OneOrMany(given), func(_ string, name starlark.Value) (int, error) {
			return value.Row(dim, name)
		})
	}
	if err != nil {
		return nil, 0, err
	}
	if len(rows) == 0 {
		c.Warnf("counts has no row of unknown age, so nothing is shared out")
	}
	chosen := dim.Select(rows).Keys
	known, unknown = setApart(args.Counts, func(key series.Key) bool { return slices.Contains(chosen, key) })
	return known, unknown, nil
}

// count reads an unknown that was given as a figure.
func (args prorateArgs) count(c *bind.Call) (float64, error) {
	unknown, err := args.Unknown.number()
	all, _ := c.Whole("counts").(value.Series)
	hasOtherDims := all.Series != nil && len(all.Dims) > 1 && sample.Axis(all.Dims) < 0
	if hasOtherDims && value.IsNumber(c.Whole("unknown")) && unknown != 0 {
		fault := diag.Faultf("counts is by %v, so unknown must be a series with a count for each", series.Mention(all.Dims...))
		return 0, fault.WithHint("if a row of counts holds them, give its name in quotes")
	}
	keys := args.Counts.Dims[0].Keys
	row := slices.IndexFunc(keys, isUnknownAge)
	if row >= 0 {
		c.Warn(diag.Faultf("the row %s of counts is kept, and gets a share too", keys[row]).
			WithHint("prorate(counts, %q) shares out those of unknown age among the other ages", keys[row].Label))
	}
	return unknown, err
}

func isUnknownAge(key series.Key) bool {
	return key.IsLabel() && !key.IsTotal() && label.IsUnknownAge(key.Label)
}

// setApart takes some rows out of counts, and gives their sum, in which an empty cell is nobody.
func setApart(counts *series.Series, isApart func(series.Key) bool) (rest *series.Series, sum float64) {
	dim := counts.Dims[0]
	for _, row := range dim.Where(isApart) {
		if counts.Has(row) {
			sum += counts.Values[row]
		}
	}
	return counts.Select(0, dim.Where(func(key series.Key) bool { return !isApart(key) })), sum
}

// sharedOut prorates some rows of counts among their ages. It gives the keys of those rows, unless they had nobody.
func sharedOut(counts *series.Series, isUnknown func(series.Key) bool) (*series.Series, []series.Key, error) {
	counts = counts.WithoutTotals(0)
	dim := counts.Dims[0]
	if !slices.ContainsFunc(dim.Keys, series.Key.IsAge) {
		return counts, nil, nil
	}
	known, unknown := setApart(counts, isUnknown)
	if unknown == 0 {
		return known, nil, nil
	}
	shared, err := quality.Prorate(known, unknown)
	return shared, dim.Select(dim.Where(isUnknown)).Keys, err
}
