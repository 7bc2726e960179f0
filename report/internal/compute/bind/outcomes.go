package bind

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

// An outcome is what one combination of a repeated call gave.
type outcome struct {
	result   starlark.Value // nil if it failed or had no data
	err      error
	warnings []error
}

// remedyFinder gives advice that serves all the combinations that failed, or nil.
type remedyFinder func(failed []int) *diag.Message

// conclude stacks the outcomes of a plan. A combination that failed is missing, and one warning tells of them all.
// If none has a result, the fault is more likely in the call than in the figures, and is an error.
func (c *Call) conclude(p *Plan, outcomes []outcome, findRemedy remedyFinder) (starlark.Value, error) {
	if c.Context.Err() != nil {
		return nil, context.Cause(c.Context)
	}
	results := slices.Repeat([]starlark.Value{starlark.None}, len(outcomes))
	reasons := p.inheritedReasons()
	var fresh, failed []int // the combinations not told of before, and those of them that had data
	for combination, o := range outcomes {
		switch {
		case o.result != nil:
			results[combination], reasons[combination] = o.result, nil
		case reasons[combination] != nil:
		case o.err != nil:
			reasons[combination] = c.reason(c.Explain(o.err))
			fresh, failed = append(fresh, combination), append(failed, combination)
		default:
			reasons[combination] = c.reason(value.NoData)
			fresh = append(fresh, combination)
		}
	}
	if !slices.Contains(reasons, nil) && (failed != nil || !p.allowsNoData) {
		return nil, p.firstFault(outcomes, failed, findRemedy)
	}
	stacked, err := c.Stack(p.Dims, results)
	if err != nil || p.isDrawn() { // the interval counts the draws that failed
		return stacked, err
	}
	if fresh != nil {
		warning := failureWarning(p.Dims, fresh, reasons)
		c.Warn(warning.Hinted(cmp.Or(findRemedy(failed), warning.Hint)))
	}
	return value.WithGaps(stacked, value.NewGaps(p.Dims, reasons)), nil
}

func (c *Call) reason(fault *diag.Error) *value.Reason {
	return &value.Reason{Fault: fault, Language: diag.Language(c.Language.Code)}
}

// inheritedReasons gives, for each combination, why an earlier call left one of its arguments without a value there.
func (p *Plan) inheritedReasons() []*value.Reason {
	reasons := make([]*value.Reason, p.Len())
	for _, spread := range p.spreads {
		if spread.gaps == nil {
			continue
		}
		reasonAt := spread.gaps.Over(p.Dims)
		for combination := range reasons {
			reasons[combination] = cmp.Or(reasons[combination], reasonAt(combination))
		}
	}
	return reasons
}

func (p *Plan) firstFault(outcomes []outcome, failed []int, findRemedy remedyFinder) error {
	first := slices.IndexFunc(outcomes, func(o outcome) bool { return o.err != nil })
	if failed != nil {
		first = failed[0]
	}
	if first < 0 {
		return diag.Messagef("no combination of the dimensions has data in every argument")
	}
	return withRemedy(p.blame(first, outcomes[first].err), findRemedy(failed))
}

// withRemedy puts advice that was tried in the place of a fault's own.
func withRemedy(err error, remedy *diag.Message) error {
	if remedy == nil {
		return err
	}
	return diag.Placed(diag.Pos{}, err).Hinted(remedy)
}

// isDeliberate tells the fault of an author's own fail(), which is meant to stop everything.
func isDeliberate(err error) bool {
	for inner := err; inner != nil; inner = errors.Unwrap(inner) {
		failed, isInScript := inner.(*starlark.EvalError) //nolint:errorlint // each link is looked at in turn
		if isInScript && failed.CallStack.At(0).Name == "fail" {
			return true
		}
	}
	return false
}

// failureWarning counts some combinations by their kind of reason, the commonest first, and names a few of each.
func failureWarning(dims []*series.Dim, combinations []int, reasons []*value.Reason) *diag.Error {
	const mostKinds = 3
	var kinds [][]int
	positions := map[string]int{}
	for _, combination := range combinations {
		kind := reasons[combination].Kind()
		_, isKnown := positions[kind]
		if !isKnown {
			positions[kind], kinds = len(kinds), append(kinds, nil)
		}
		kinds[positions[kind]] = append(kinds[positions[kind]], combination)
	}
	slices.SortStableFunc(kinds, func(a, b []int) int { return len(b) - len(a) })

	var told, hint *diag.Message
	untold := len(combinations)
	for _, kind := range kinds[:min(len(kinds), mostKinds)] {
		fault := reasons[kind[0]].Fault
		told, hint = joined(told, describeKind(dims, kind, fault.Message)), cmp.Or(hint, fault.Hint)
		untold -= len(kind)
	}
	if untold > 0 {
		told = joined(told, diag.Messagef("%d for other reasons", untold))
	}
	form := "no result for %d of the %d combinations, which .failures lists. %v."
	return diag.Faultf(form, len(combinations), len(reasons), told).Hinted(hint)
}

func joined(first, second *diag.Message) *diag.Message {
	if first == nil {
		return second
	}
	return diag.Messagef("%v. %v", first, second)
}

// describeKind gives the reason of the first of some combinations that failed alike, and names the next ones.
func describeKind(dims []*series.Dim, combinations []int, reason *diag.Message) *diag.Message {
	const mostNamed = 3
	first := diag.Messagef("%v: %v", value.Place(dims, combinations[0]), reason)
	if len(combinations) == 1 {
		return diag.Messagef("%d %v", 1, first)
	}
	others := combinations[1:min(len(combinations), mostNamed)]
	names := series.MentionAt(dims, others[0])
	for _, combination := range others[1:] {
		names = series.Messagef("%v; %v", names, series.MentionAt(dims, combination))
	}
	if len(combinations) > mostNamed {
		names = series.Messagef("%v; …", names)
	}
	return diag.Messagef("%d as %v (also %s)", len(combinations), first, names)
}
