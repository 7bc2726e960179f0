package value

import (
	"errors"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/adult"
	"example.com/cuadros/demog/completeness"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/demog/stable"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
)

// remedies say in a casebook's words what to do about the kinds of fault that demog tells.
var remedies = []struct {
	kind error
	hint *diag.Message
}{
	{series.ErrMissing, diag.Messagef("choose the ages that have values with .between(first, last); " +
		"if the others have no cases, write .fill(0)")},
	{series.ErrNotAge, diag.Messagef("keep only its ages with .between(first, last)")},
	{series.ErrKeysDiffer, diag.Messagef("choose the same keys of each with .where(), .at(ages) or .between(first, last); " +
		".grouped(), .rename() and .shift(years) change them")},
	{series.ErrPlainAges, diag.Messagef(".as_groups() makes ages such as 0, 5, 10 into groups, the last one open; " +
		".as_groups(open=False) closes it")},
	{lifetable.ErrOpenGroup, diag.Messagef(`add open_ex=, the group's life expectancy, or open_Lx=, its person-years; ` +
		`closing="log10" applies a rule`)},
	{lifetable.ErrNobodyExposed, diag.Messagef(`at old ages, write .grouped(1, open=100) or .grouped("abridged", open=85) ` +
		"on the deaths and the population; an area with nobody at younger ages can be joined to another with .regroup()")},
	{lifetable.ErrWideFirstGroup, diag.Messagef(`for a group 0-4, add ax={0: 1}, ax_rule="un", with 0.5 for 1 where mortality is low; ` +
		`ax="midpoint" takes half of every group`)},
	{lifetable.ErrImpossibleEx, diag.Messagef("if its deaths are few or ill registered, " +
		"give open_ex=, such as that of a larger area or of a model table")},
	{model.ErrBeyondLastLevel, diag.Messagef("edition=1983 has one more level, and log_quadratic() goes on to today's mortality")},
	{model.ErrZeroRate, diag.Messagef("with t their life table, give q5=t.q(0, 5) and q45_15=t.q(15, 60) in place of mx=")},
	{adult.ErrOpenMean, diag.Messagef("open_mean= gives the mean age of those in the open group")},
	{completeness.ErrOpenEx, diag.Messagef("open_ex= gives it, from a life table that you trust")},
	{stable.ErrOpenEx, diag.Messagef("open_ex= gives its life expectancy")},
}

// Explain adds the remedy, if there is one, to a fault or a warning of demog.
func Explain(err error) error {
	row := unknownRow(err)
	if row != "" {
		form := "prorate(counts, %q) shares out those of unknown age among the other ages"
		return diag.Placed(diag.Pos{}, err).WithHint(form, row)
	}
	key := unknownKey(err)
	if key != "" {
		return diag.Placed(diag.Pos{}, err).WithHint("prorate(counts, %q) shares out the unknown among the other keys", key)
	}
	for _, remedy := range remedies {
		if errors.Is(err, remedy.kind) {
			return diag.Placed(diag.Pos{}, err).Hinted(remedy.hint)
		}
	}
	return err
}

// unknownRow gives the label of the row of unknown age that a method refused, or "".
func unknownRow(err error) string {
	message, isFormed := errors.AsType[*series.Message](err)
	if !isFormed || !errors.Is(message, series.ErrNotAge) {
		return ""
	}
	for _, arg := range message.Args {
		text, isText := arg.(string)
		if isText && label.IsUnknownAge(text) {
			return text
		}
	}
	return ""
}

// unknownKey gives the label, such as that of an unknown sex, which alone keeps two series from being aligned, or "".
func unknownKey(err error) string {
	message, isFormed := errors.AsType[*series.Message](err)
	if !isFormed || !errors.Is(message, series.ErrKeysDiffer) || len(message.Args) == 0 {
		return ""
	}
	sides, hasSides := message.Args[len(message.Args)-1].(*series.Message)
	if !hasSides || len(sides.Args) != 1 {
		return ""
	}
	keys, _ := sides.Args[0].(string)
	if strings.Contains(keys, ", ") || !label.IsUnknown(keys) {
		return ""
	}
	return keys
}

// A CallbackError is a fault in a casebook's own function, which keeps its place and call stack.
type CallbackError struct {
	Where *diag.Message // for which keys the function was called
	Err   error
}

func (e *CallbackError) Error() string { return e.Err.Error() }
func (e *CallbackError) Unwrap() error { return e.Err }

// FromScript tells a fault that arose in a casebook's own function.
func FromScript(err error) bool {
	var inScript *starlark.EvalError
	return errors.As(err, &inScript)
}

// During says for which keys a fault arose.
func During(where *diag.Message, err error) error {
	if FromScript(err) {
		return &CallbackError{Where: where, Err: err}
	}
	return diag.Within(where, Explain(err))
}
