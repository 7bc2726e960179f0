package lang

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
)

type parameter struct {
	name     string
	required bool
	fallback starlark.Value // None if there is no default
}

// A function is a built-in, declared as "name(a, b=, c=1)" or "name(*rest, a=)".
type function struct {
	signature string
	run       func(c *call) starlark.Value
}

func (f function) name() string { return f.signature[:strings.IndexByte(f.signature, '(')] }

func (f function) parameters() (parameters []parameter, variadic bool) {
	for written := range strings.SplitSeq(f.signature[len(f.name())+1:len(f.signature)-1], ", ") {
		name, literal, optional := strings.Cut(written, "=")
		p := parameter{name: name, required: !optional, fallback: starlark.None}
		if number, err := strconv.ParseFloat(literal, 64); err == nil {
			p.fallback = starlark.Float(number)
		} else if literal == "True" || literal == "False" {
			p.fallback = starlark.Bool(literal == "True")
		} else if literal != "" {
			p.fallback = starlark.String(strings.Trim(literal, `"`))
		}
		if strings.HasPrefix(name, "*") {
			variadic = true
		} else if name != "" {
			parameters = append(parameters, p)
		}
	}
	return parameters, variadic
}

// A call is the arguments of one call, by name. None counts as not given.
type call struct {
	*Env
	thread     *starlark.Thread
	parameters []parameter
	values     []starlark.Value
	rest       starlark.Tuple
}

type failure struct{ error }

func fail(format string, args ...any) { panic(failure{fmt.Errorf(format, args...)}) }

func failWithHint(hint, format string, args ...any) {
	panic(failure{diag.Errorf(diag.Pos{}, format, args...).WithHint(hint)})
}

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// attempt runs code that may fail, and gives the failure as an error.
func attempt(run func() starlark.Value) (value starlark.Value, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			value, err = nil, cause.error
		default:
			panic(cause)
		}
	}()
	return run(), nil
}

func (f function) builtin() *starlark.Builtin {
	name := f.name()
	parsed := sync.OnceValues(f.parameters)
	return starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		parameters, variadic := parsed()
		value, err := attempt(func() starlark.Value {
			c := &call{Env: envOf(thread), thread: thread, parameters: parameters, values: make([]starlark.Value, len(parameters))}
			if variadic {
				c.rest, args = slices.Clone(args), nil
			}
			c.bind(f.signature, args, kwargs)
			return f.run(c)
		})
		if _, fromScript := errors.AsType[*starlark.EvalError](err); err == nil || fromScript {
			return value, err
		}
		named := diag.Placed(diag.Pos{}, err)
		if named.Pos.File == nil {
			named.Message = name + ": " + named.Message
		}
		return nil, named
	})
}

func (c *call) bind(signature string, args starlark.Tuple, kwargs []starlark.Tuple) {
	if len(args) > len(c.values) {
		failWithHint("it is "+signature, "got %d arguments, but takes at most %d", len(args), len(c.values))
	}
	copy(c.values, args)
	for _, pair := range kwargs {
		name := string(pair[0].(starlark.String))
		i := c.position(name)
		if i < 0 {
			var names []string
			for _, p := range c.parameters {
				names = append(names, p.name)
			}
			failWithHint(diag.Suggest(name, names), "there is no argument %q", name)
		}
		if c.values[i] != nil {
			fail("the argument %s is given twice", name)
		}
		c.values[i] = pair[1]
	}
	for i, p := range c.parameters {
		if p.required && c.values[i] == nil {
			failWithHint("it is "+signature, "the argument %s is missing", p.name)
		}
	}
}

func (c *call) position(name string) int {
	return slices.IndexFunc(c.parameters, func(p parameter) bool { return p.name == name })
}

// has tells whether the caller gave an argument that the function may not even take.
func (c *call) has(name string) bool {
	i := c.position(name)
	return i >= 0 && c.values[i] != nil && c.values[i] != starlark.None
}

func (c *call) value(name string) starlark.Value {
	i := c.position(name)
	if c.has(name) {
		return c.values[i]
	}
	return c.parameters[i].fallback
}

// oneOf gives the only one of those arguments that was given.
func (c *call) oneOf(names ...string) string {
	given := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !c.has(name) })
	if len(given) != 1 {
		fail("give exactly one of %s=", strings.Join(names, "=, "))
	}
	return given[0]
}

// refuse fails if any of the arguments was given, since it would have no effect.
func (c *call) refuse(reason string, names ...string) {
	for _, name := range names {
		if c.has(name) {
			fail("%s= has no use %s", name, reason)
		}
	}
}

func (c *call) warn(warnings ...string) {
	for _, warning := range warnings {
		c.Faults.Warnf(c.Caller(), "%s", warning)
	}
}

func wrongType(name, want string, got starlark.Value) {
	if got == starlark.None {
		fail("%s must be %s, but it is missing (None)", name, want)
	}
	fail("%s must be %s, not a value of type %s", name, want, got.Type())
}

var functions = sync.OnceValue(func() []function {
	return slices.Concat(mathFunctions(), seriesFunctions(), dataFunctions(), lifeTableFunctions(), childFunctions(), adultFunctions(),
		logitFunctions(), modelFunctions(), projectionFunctions(), stableFunctions(), cuadroFunctions(), graficoFunctions(), textFunctions())
})

// Builtins gives every function by name, with the guards that [Guard] calls. It must not be changed.
var Builtins = sync.OnceValue(func() starlark.StringDict {
	all := starlark.StringDict{"record": starlark.NewBuiltin("record", makeRecord)}
	for _, f := range functions() {
		all[f.name()] = f.builtin()
	}
	maps.Copy(all, guards())
	return all
})

// Signatures gives how each function is called, by name.
func Signatures() map[string]string {
	all := map[string]string{"record": "record(**fields)"}
	for _, f := range functions() {
		all[f.name()] = f.signature
	}
	return all
}
