package library_test

import (
	"context"
	"maps"
	"regexp"
	"strings"
	"testing"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/compute/reference"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/testkit"
)

// A call is a function with arguments that suit it, which a test can change and run again.
type call struct {
	function  *bind.Function
	arguments map[string]starlark.Value
	language  *style.Language
}

// A reply is all that a call gives its author.
type reply struct {
	result   starlark.Value // nil if it was refused
	json     string
	warnings string
	err      error
}

const spy = `
seen_calls = []
def spy(f):
    def noting(*args, **named):
        seen_calls.append((args, named))
        return f(*args, **named)
    return noting
`

// callsOf gives the calls of a function in its example and in testdata/SUBJECT.calls, so that a function is tried
// as soon as it is described. The file is needed only for arguments that the example leaves out.
func callsOf(t *testing.T, f *bind.Function, entry reference.Entry) (calls []call) {
	ofFunction := regexp.MustCompile(`(^|[^.\w])` + f.Name + `\(`)
	codes := []string{entry.Example}
	for _, path := range testkit.Glob(t, "testdata/*.calls") {
		codes = append(codes, testkit.Stable+string(testkit.Read(t, path)))
	}
	for _, code := range codes {
		if !ofFunction.MatchString(strings.TrimPrefix(code, testkit.Stable)) {
			continue
		}
		files := testkit.Casebook(t, "life-table")
		maps.Copy(files, testkit.Casebook(t, "projection"))
		own, hasWorld := strings.CutPrefix(code, testkit.Stable)
		own = ofFunction.ReplaceAllString(own, "${1}spy("+f.Name+")(")
		if hasWorld {
			own = testkit.Stable + own
		}
		files["a.md"] = testkit.Block(spy + own)
		j := files.Job(job.Options{})
		testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute))
		for seen := range starlark.Elements(j.Run.Globals()["seen_calls"].(*starlark.List)) {
			calls = append(calls, newCall(t, f, seen.(starlark.Tuple), j.Language))
		}
	}
	return calls
}

func newCall(t *testing.T, f *bind.Function, seen starlark.Tuple, language *style.Language) call {
	c := call{function: f, arguments: map[string]starlark.Value{}, language: language}
	for i, argument := range seen[0].(starlark.Tuple) {
		c.arguments[f.Arguments()[i].Name] = argument
	}
	for name, argument := range seen[1].(*starlark.Dict).Entries() {
		c.arguments[string(name.(starlark.String))] = argument
	}
	for _, declared := range f.Arguments() {
		if declared.TakesSeries && value.IsDict(c.arguments[declared.Name]) {
			s, err := limit.ToSeries(declared.Name, c.arguments[declared.Name])
			testkit.OK(t, err)
			c.arguments[declared.Name] = s
		}
	}
	return c
}

const limit value.Limit = 1e7

// data gives the arguments that hold observed figures as series, in their order.
func (c call) data() (all []bind.Argument) {
	for _, argument := range c.function.Arguments() {
		if argument.Quantity.IsData() && value.IsSeries(c.arguments[argument.Name]) {
			all = append(all, argument)
		}
	}
	return all
}

func (c call) series(name string) value.Series { return c.arguments[name].(value.Series) }

func (c call) with(name string, argument starlark.Value) call {
	c.arguments = maps.Clone(c.arguments)
	c.arguments[name] = argument
	return c
}

// host stands for a casebook, of which the methods need next to nothing.
type host struct{ bind.Host }

func (host) Caller() diag.Pos              { return diag.Pos{} }
func (host) Explain(err error) *diag.Error { return diag.Placed(diag.Pos{}, value.Explain(err)) }

func (c call) run() (r reply) {
	env := &bind.Env{Host: host{}, Limit: limit, Context: context.Background(), Language: c.language, Faults: &diag.List{}}
	thread := &starlark.Thread{}
	env.Attach(thread)
	var named []starlark.Tuple
	for name, argument := range c.arguments {
		named = append(named, starlark.Tuple{starlark.String(name), argument})
	}
	r.result, r.err = starlark.Call(thread, library.Builtins()[c.function.Name], nil, named)
	for _, warning := range env.Faults.All() {
		r.warnings += warning.Message + "\n"
	}
	if r.err == nil {
		encoded, _ := value.JSON(r.result) // a result with no JSON is caught as one that never moves
		r.json = string(encoded)
	}
	return r
}
