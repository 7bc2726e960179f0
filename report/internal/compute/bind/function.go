// Package bind makes a Go function into one that casebooks can call, and repeats it over dimensions.
//
// A function is declared by a struct of its arguments, in their order. Each field's tag gives its
// name and default as a signature would, and its type says how it is read:
//
//	type modelArgs struct {
//		Family lifetable.Family `arg:"family" choices:"west,north,east,south"`
//		Lx     *series.Series   `arg:"lx"`
//		Age    float64          `arg:"age=5"`
//		Level  *float64         `arg:"level="`
//	}
//
// An argument with "=" and no default stays nil, or empty, unless it is given; None counts as not
// given. "*name" takes the other positional arguments, "**name" the other named ones, and "self" a
// method's receiver. An embedded struct adds its own arguments in its place. The tag or:"name" gives a second name.
//
// In a [Repeated] function, a number repeats over all the dimensions of a series given for it. A
// *series.Series or a [Reader] repeats over all but the ages, or with the tag along:"years" all
// but the years, and over the dimensions of results. With a tag such as keeps:"ages,sexes", it repeats
// over all but those of these kinds, whichever it has. No other type repeats.
//
// A combination that fails there stops only itself. A tag such as is:"events" declares an argument's [Quantity], by
// which its range, its repeating and its sums are judged, and remedies are tried for the combinations that failed.
package bind

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

// A Function is a built-in function or method.
type Function struct {
	Name string
	// Kind is the type of the values that it is a method of, or empty for a function.
	Kind string
	// Finish, if set, has the last word on the results of a call that was repeated.
	Finish func(c *Call, results starlark.Value) (starlark.Value, error)
	// Instead, if set, may answer a call whole before it is repeated. It gives nil to let the repeating go on.
	Instead func(c *Call) (starlark.Value, error)

	repeats    bool
	overLists  bool
	arguments  reflect.Type
	parameters func() []parameter
	run        func(c *Call, arguments reflect.Value) (starlark.Value, error)
}

// Once declares a function that takes its arguments whole, whatever their dimensions.
func Once[A any](name string, run func(c *Call, args A) (starlark.Value, error)) *Function {
	arguments := reflect.TypeFor[A]()
	return &Function{
		Name:       name,
		arguments:  arguments,
		parameters: sync.OnceValue(func() []parameter { return parametersOf(arguments, nil) }),
		run: func(c *Call, arguments reflect.Value) (starlark.Value, error) {
			return run(c, *arguments.Addr().Interface().(*A))
		},
	}
}

// Repeated declares a function that runs for each combination of its arguments' dimensions, on all
// cores unless it takes a casebook's function. It must use nothing of its call but [Call.Warn] and
// what tells which arguments were given.
func Repeated[A any](name string, run func(c *Call, args A) (starlark.Value, error)) *Function {
	f := Once(name, run)
	f.repeats = true
	return f
}

// OverLists also lets a list stand for one of the function's numbers, which gives a list.
func (f *Function) OverLists() *Function {
	f.overLists = true
	return f
}

// Of makes the function a method of the results of one kind.
func (f *Function) Of(kind string) *Function {
	f.Kind = kind
	return f
}

// Signature gives how the function is called.
func (f *Function) Signature() string {
	var written []string
	for _, p := range f.parameters() {
		if p.role != receiver {
			written = append(written, p.written)
		}
	}
	return f.Name + "(" + strings.Join(written, ", ") + ")"
}

// An Argument is one of a function's, as it is declared.
type Argument struct {
	Name        string
	Quantity    Quantity
	TakesSeries bool // by age or year, and not just one number for each combination
}

// Arguments lists them in order.
func (f *Function) Arguments() []Argument {
	return value.Map(f.parameters(), func(p parameter) Argument { return Argument{p.name, p.quantity, p.takesSchedule()} })
}

// Builtin gives the function as Starlark calls it.
func (f *Function) Builtin() *starlark.Builtin {
	return starlark.NewBuiltin(f.Name, f.serve)
}

// serve runs one call, and puts the function's name before a fault that has no place yet.
func (f *Function) serve(t *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	c := &Call{Env: EnvOf(t), Thread: t, parameters: f.parameters()}
	defer c.tellWarnings()
	result, err := f.call(c, b.Receiver(), args, kwargs)
	if err == nil || value.FromScript(err) {
		return result, err
	}
	fault := diag.Placed(diag.Pos{}, value.Explain(err))
	if fault.Pos.File == nil {
		fault.Message = diag.Messagef("%s: %v", f.Name, fault.Message)
	}
	return nil, fault
}

func (f *Function) call(c *Call, self starlark.Value, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	err := f.match(c, self, args, kwargs)
	if err != nil {
		return nil, err
	}
	err = c.AdmitBulk(append(slices.Concat(kwargs...), args...)...)
	if err != nil {
		return nil, err
	}
	listed := slices.IndexFunc(c.given, func(v starlark.Value) bool { return v != nil && value.IsList(v) })
	if f.overLists && listed >= 0 {
		callWith := func(_ string, member starlark.Value) (starlark.Value, error) {
			c.given[listed] = member
			return f.repeat(c)
		}
		results, err := value.ListOf("", c.given[listed], callWith)
		return starlark.NewList(results), err
	}
	if f.repeats {
		return f.repeat(c)
	}
	arguments, err := f.read(c, nil)
	if err != nil {
		return nil, err
	}
	return f.run(c, arguments)
}

// match gives each parameter what the caller passed for it.
func (f *Function) match(c *Call, self starlark.Value, args starlark.Tuple, kwargs []starlark.Tuple) error {
	c.given = make([]starlark.Value, len(c.parameters))
	passed, otherNames := len(args), -1
	all := args
	for i, p := range c.parameters {
		switch {
		case p.role == receiver:
			c.given[i] = self
		case p.role == otherPositional:
			c.given[i], args = slices.Clone(args), nil
		case p.role == otherNamed:
			c.given[i], otherNames = starlark.Tuple{}, i
		case len(args) > 0:
			c.given[i], args = args[0], args[1:]
		}
	}
	if len(args) > 0 {
		return diag.Faultf("got %d arguments, but takes at most %d", passed, passed-len(args)).Hinted(f.usageAfter(all))
	}
	for _, pair := range kwargs {
		name := string(pair[0].(starlark.String))
		i := c.position(name)
		switch {
		case i < 0 && otherNames >= 0:
			c.given[otherNames] = append(c.given[otherNames].(starlark.Tuple), pair)
		case i < 0:
			return diag.Faultf("there is no argument %q", name).Hinted(c.suggestArgument(name))
		case c.given[i] != nil:
			return diag.Messagef("the argument %s is given twice", name)
		default:
			c.given[i] = pair[1]
		}
	}
	return nil
}

// read fills the struct of arguments, but for the parameters that later says will be set apart.
func (f *Function) read(c *Call, later func(parameter int) bool) (reflect.Value, error) {
	arguments := reflect.New(f.arguments).Elem()
	for i, p := range c.parameters {
		if later != nil && later(i) {
			continue
		}
		if p.required && c.given[i] == nil {
			return arguments, diag.Faultf("the argument %s is missing", p.name).WithHint("it is %s", f.Signature())
		}
		err := p.set(c.Env, arguments, c.given[i])
		if err != nil {
			return arguments, err
		}
	}
	return arguments, nil
}

// Repeats tells whether it runs for each combination of its arguments' dimensions.
func (f *Function) Repeats() bool { return f.repeats }
