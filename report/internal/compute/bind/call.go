package bind

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

// A Call is one call of a function, or one of its repetitions.
type Call struct {
	*Env
	Thread *starlark.Thread

	parameters []parameter
	given      []starlark.Value // nil for an argument that was not passed
	warnings   []error
	unused     []value.Unused
}

func (c *Call) position(name string) int {
	for i := range c.parameters {
		p := &c.parameters[i]
		if p.role == ordinary && (p.name == name || p.alias == name) {
			return i
		}
	}
	return -1
}

func (c *Call) names() (names []string) {
	for _, p := range c.parameters {
		if p.role == ordinary {
			names = append(names, p.name)
		}
	}
	return names
}

// Given tells whether the caller passed an argument, other than None.
func (c *Call) Given(name string) bool {
	i := c.position(name)
	return i >= 0 && c.given[i] != nil && c.given[i] != starlark.None
}

// Whole gives an argument as it was passed, before it was cut for a repetition.
func (c *Call) Whole(name string) starlark.Value { return c.given[c.position(name)] }

// OneOf gives the only one of those arguments that was given.
func (c *Call) OneOf(names ...string) (string, error) {
	first := slices.IndexFunc(names, c.Given)
	if first < 0 || slices.ContainsFunc(names[first+1:], c.Given) {
		return "", diag.Messagef("give exactly one of %s=", strings.Join(names, "=, "))
	}
	return names[first], nil
}

// Needs refuses a call that lacks any of those arguments.
func (c *Call) Needs(names ...string) error {
	for _, name := range names {
		if !c.Given(name) {
			return diag.Messagef("the argument %s is missing", name)
		}
	}
	return nil
}

// OnlyWith refuses any of those arguments unless another was given, since they would have no effect.
func (c *Call) OnlyWith(other string, names ...string) error {
	i := slices.IndexFunc(names, c.Given)
	if i >= 0 && !c.Given(other) {
		return diag.Messagef("%s= has no use without %s=", names[i], other)
	}
	return nil
}

// NotWith refuses any of those arguments if another was given, since they would have no effect.
func (c *Call) NotWith(other string, names ...string) error {
	i := slices.IndexFunc(names, c.Given)
	if i >= 0 && c.Given(other) {
		return diag.Messagef("%s= has no use with %s=", names[i], other)
	}
	return nil
}

// Warn tells of something legal but suspect.
func (c *Call) Warn(warnings ...error) { c.warnings = append(c.warnings, warnings...) }

// Warnf is Warn for a warning that needs no hint.
func (c *Call) Warnf(form string, args ...any) { c.Warn(diag.Messagef(form, args...)) }

func (c *Call) tellWarnings() {
	for _, warning := range c.warnings {
		c.Tell(diag.Placed(c.Caller(), value.Explain(warning)))
	}
}

// Tell records a warning that has its place.
func (e *Env) Tell(warning *diag.Error) {
	if e.repeating != nil {
		e.repeating.add(warning)
	} else {
		e.Faults.Warn(warning.Pos, warning)
	}
}

// RealFunction gives a casebook's function of one number. None is NaN.
func (c *Call) RealFunction(f starlark.Callable) func(float64) (float64, error) {
	return func(x float64) (float64, error) {
		result, err := starlark.Call(c.Thread, f, starlark.Tuple{starlark.Float(x)}, nil)
		if err != nil {
			return 0, err
		}
		return value.Optional(f.Name()+"(x)", result)
	}
}
