package check

import (
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
)

// A number in Starlark can carry no mark through arithmetic, comparisons and built-ins. So what
// depends on a printed value is found by experiment: the casebook is run again with those values
// moved, and a computed figure that moves with them depends on them.

// Nudges are the shares by which printed values are lowered or, if negative, raised: one for each
// further run. The first is too small to upset a method; the others get through a rounding or a threshold.
var Nudges = []float64{1e-7, 0.02, 0.5, -0.4, -3}

type printedArgs struct {
	X starlark.Value `arg:"x"`
}

func printedValue(c *bind.Call, args printedArgs) (starlark.Value, error) {
	if value.IsNumber(args.X) {
		return printedNumber(&c.FromPrint, args.X)
	}
	if value.IsList(args.X) {
		numbers, err := value.ListOf("x", args.X, func(_ string, item starlark.Value) (starlark.Value, error) {
			return printedNumber(&c.FromPrint, item)
		})
		return starlark.NewList(numbers), err
	}
	s, err := c.ToSeries("x", args.X)
	if err != nil {
		return nil, err
	}
	values := make([]float64, s.Len())
	for i, x := range s.Values {
		values[i] = c.FromPrint.Take(x)
	}
	return s.Like(s.With(values)), nil
}

// printedNumber keeps a whole number whole, since it may count or index something.
func printedNumber(printed *bind.PrintedValues, number starlark.Value) (starlark.Value, error) {
	x, err := value.Number("x", number)
	if err != nil {
		return nil, err
	}
	moved := printed.Take(x)
	if moved == x {
		return number, nil
	}
	_, isWhole := number.(starlark.Int)
	if !isWhole {
		return starlark.Float(moved), nil
	}
	step := math.Copysign(math.Ceil(math.Abs(moved-x)), moved-x)
	return starlark.NumberToInt(starlark.Float(x + step))
}

// A site tells a check from all others, in any run of its casebook.
type site struct {
	place      diag.Site
	table, row string
	repetition int
}

func bySite(checks []*doc.Check) map[site]*doc.Check {
	sites := make(map[site]*doc.Check, len(checks))
	seen := map[site]int{}
	for _, check := range checks {
		first := site{place: check.Pos.Site(), row: check.Row}
		if check.Table != nil {
			first.table = check.Table.Label
		}
		this := first
		this.repetition = seen[first]
		seen[first]++
		sites[this] = check
	}
	return sites
}

// MarkMoved marks the checks whose computed figure is different in a run with a nudge. A check that is missing from
// that run is marked too, unless the run failed under a nudge so large that it may just have broken a method.
func MarkMoved(checks, nudged []*doc.Check, nudge float64, failed bool) {
	others := bySite(nudged)
	isTelling := !failed || nudge == Nudges[0]
	counts, otherCounts := countByPlace(checks), countByPlace(nudged)
	for at, check := range bySite(checks) {
		// Where some repetitions were lost to a fault, the rest cannot be paired.
		if !isTelling && counts[at.place] != otherCounts[at.place] {
			continue
		}
		other := others[at]
		if other == nil || !sameFigure(check.Computed, other.Computed) {
			check.FromPrinted = true
		}
	}
}

func countByPlace(checks []*doc.Check) map[diag.Site]int {
	counts := map[diag.Site]int{}
	for _, check := range checks {
		counts[check.Pos.Site()]++
	}
	return counts
}

func sameFigure(a, b *float64) bool {
	if a == nil || b == nil {
		return a == b
	}
	const noise = 1e-14 // of arithmetic, as in x·y/x
	return math.Abs(*a-*b) <= noise*math.Abs(*a)
}
