package run

import (
	"context"
	"errors"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	star "go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/compute/value"
)

var loadedHere = diag.Messagef("loaded here")

// fault places an error in the code.
func (r *Run) fault(at star.Position, err error) *diag.Error {
	fault := diag.Placed(r.lines.pos(at), err)
	fault.Calls = r.loads
	return fault
}

// report lists a fault of Starlark's, and gives where in the outermost code it arose.
func (r *Run) report(err error, fallback diag.Pos) (outermost []star.Position) {
	failed, isRun := errors.AsType[*starlark.EvalError](err)
	names, isResolve := errors.AsType[resolve.ErrorList](err)
	bad, isSyntax := errors.AsType[star.Error](err)
	misused, isDialect := errors.AsType[*dialect.Error](err)
	switch {
	case isRun:
		if !errors.Is(err, errReported) {
			r.Faults.Error(fallback, r.explainRun(failed))
		}
		return []star.Position{failed.CallStack[0].Pos}
	case isResolve:
		for _, item := range names {
			r.Faults.Error(fallback, r.explainName(item))
			outermost = append(outermost, item.Pos)
		}
		return outermost
	case isSyntax:
		fault := r.fault(bad.Pos, adoptSyntax(bad.Msg))
		line := r.lines.line(bad.Pos).Text
		if fault.Hint == rawStringHint && windowsPath().MatchString(line) {
			fault.Hint = source.SlashHint
		}
		if fault.Hint == nil {
			fault.Hint = syntaxHint(line)
		}
		if fault.Hint == nil && wantsComma(bad.Msg) {
			fault.Hint = diag.Messagef("a comma is missing here, or a parenthesis or bracket before it was never closed")
		}
		err = fault
	case isDialect:
		err = r.fault(misused.Pos, misused.Err)
	}
	r.Faults.Error(fallback, err)
	return nil
}

func (r *Run) explainName(item resolve.Error) *diag.Error {
	name, local, isUndefined := undefinedName(item.Msg)
	if !isUndefined && decimalCommaInCall().MatchString(r.lines.line(item.Pos).Text) {
		return r.fault(item.Pos, adopt(item.Msg).Hinted(pointHint))
	}
	if !isUndefined {
		return r.fault(item.Pos, adopt(item.Msg))
	}
	fault := r.fault(item.Pos, diag.Messagef("%s is not defined", name))
	known := append(starlark.Universe.Keys(), "params", local)
	for builtin := range library.Signatures() {
		known = append(known, builtin)
	}
	later := false
	r.eachStatement(func(s *statement) {
		known = append(known, s.sets...)
		later = later || slices.Contains(s.sets, name)
	})
	switch {
	case isComparedAsArgument(r.lines.line(item.Pos).Text, name):
		return fault.WithHint("an argument takes one sign: write %s=, not %[1]s==", name)
	case later:
		return fault.WithHint("it is set further on; blocks and inline values run from top to bottom")
	case habits[name] != nil:
		return fault.Hinted(habits[name])
	}
	hint := diag.DidYouMean(name, known)
	line := r.lines.line(item.Pos).Text
	switch {
	case hint != nil:
	case strings.Contains(line, name+"("):
		subject := strings.ReplaceAll(name, "_", " ")
		hint = diag.Messagef("report doc %s searches the functions by subject, as does the editor's Insert", subject)
	case strings.Contains(line, "="+name):
		hint = diag.Messagef("a text goes in quotes, as in %q", name)
	}
	return fault.Hinted(hint)
}

// innermost unwraps a fault to the one that has the whole call stack, such as a loaded module's own. If it arose in a
// function that was being repeated over dimensions, during says at which keys, outermost first.
func innermost(failed *starlark.EvalError) (_ *starlark.EvalError, during []*diag.Message) {
	for err := failed.Unwrap(); err != nil; err = errors.Unwrap(err) {
		switch err := err.(type) { //nolint:errorlint // each link is looked at in turn
		case *starlark.EvalError:
			failed = err
		case *value.CallbackError:
			during = append(during, err.Where)
		}
	}
	return failed, during
}

func (r *Run) explainRun(outer *starlark.EvalError) *diag.Error {
	failed, during := innermost(outer)
	var fault *diag.Error
	switch {
	case r.ctx.Err() != nil:
		fault, during = diag.Placed(diag.Pos{}, context.Cause(r.ctx)), nil
	case diag.IsFormed(failed):
		fault = diag.Placed(diag.Pos{}, value.Explain(failed))
	default:
		fault = adopt(failed.Msg)
	}
	for _, where := range slices.Backward(during) {
		fault = diag.Within(where, fault)
	}
	r.trace(fault, failed.CallStack)
	return fault
}

// Explain words a fault, which may have arisen in the casebook's own code, for its author.
func (r *Run) Explain(err error) *diag.Error {
	failed, isInScript := errors.AsType[*starlark.EvalError](err)
	if isInScript {
		return r.explainRun(failed)
	}
	return diag.Placed(diag.Pos{}, value.Explain(err))
}

// trace gives a fault its place, unless it lies in a data file, and the calls that led there.
func (r *Run) trace(fault *diag.Error, stack starlark.CallStack) {
	callee := "" // until the first frame of the casebook's own
	for _, frame := range slices.Backward(stack) {
		if frame.Name == enterStep {
			break // what lies beyond is the program that evaluates the text
		}
		if frame.Pos.Line == 0 || frame.Pos.Filename() != programName {
			continue
		}
		pos := r.lines.pos(frame.Pos)
		if strings.HasPrefix(pos.Rest(), "(") {
			pos = pos.WordStart()
		}
		switch {
		case fault.Pos.File == nil:
			fault.Pos = pos
		case callee == "<toplevel>":
			fault.Calls = append(fault.Calls, diag.Call{Pos: pos, What: loadedHere})
		case callee != "":
			fault.Calls = append(fault.Calls, diag.Call{Pos: pos, What: diag.Messagef("the call of %s", callee)})
		case fault.Pos.File != pos.File:
			fault.Calls = append(fault.Calls, diag.Call{Pos: pos, What: diag.Messagef("used here")})
		}
		callee = frame.Name
	}
}
