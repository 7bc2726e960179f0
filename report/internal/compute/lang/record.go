package lang

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog"
	"example.com/cuadros/report/internal/base/diag"
)

// immutable is what every value of this package has in common.
type immutable struct{}

func (immutable) Freeze()              {}
func (immutable) Truth() starlark.Bool { return true }
func (immutable) Hash() (uint32, error) {
	return 0, fmt.Errorf("this value cannot be the key of a dict")
}

// A Field is one named part of a Record.
type Field struct {
	Name  string
	Value starlark.Value
}

// A Record is a result with named parts, read as r.name or r["name"].
type Record struct {
	immutable
	kind    string
	fields  []Field
	methods []function
	table   *demog.LifeTable // if the record is a life table
}

// NewRecord makes a record whose type has that name.
func NewRecord(kind string, fields ...Field) *Record { return &Record{kind: kind, fields: fields} }

// makeRecord takes any names, so it cannot be declared by a signature.
func makeRecord(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if len(args) > 0 {
		return nil, errors.New("record takes only named values, as in record(male=1, female=2)")
	}
	return NewRecord("record", mapList(kwargs, func(item starlark.Tuple) Field { return Field{toText("a name", item[0]), item[1]} })...), nil
}

func number(name string, x float64) Field { return Field{name, starlark.Float(x + 0)} }

func (r *Record) with(fields ...Field) *Record {
	r.fields = append(r.fields, fields...)
	return r
}

// Type names the kind of result.
func (r *Record) Type() string { return r.kind }

func (r *Record) String() string {
	return r.kind + "(" + strings.Join(mapList(r.fields, func(f Field) string { return f.Name }), ", ") + ")"
}

// AttrNames lists the fields and methods.
func (r *Record) AttrNames() []string {
	return append(mapList(r.fields, func(f Field) string { return f.Name }), mapList(r.methods, function.name)...)
}

// Attr gives a field or a method.
func (r *Record) Attr(name string) (starlark.Value, error) {
	if i := slices.IndexFunc(r.fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		return r.fields[i].Value, nil
	}
	return method(r, r.methods, name)
}

// Get gives a field by its name.
func (r *Record) Get(key starlark.Value) (starlark.Value, bool, error) {
	name, ok := starlark.AsString(key)
	if !ok {
		return nil, false, diag.Errorf(diag.Pos{}, "a %s is not indexed by age, but its series are", r.kind).WithHint("it has " + strings.Join(r.AttrNames(), ", "))
	}
	value, err := r.Attr(name)
	return value, err == nil, err
}

func method(owner starlark.HasAttrs, methods []function, name string) (starlark.Value, error) {
	for _, m := range methods {
		if m.name() == name {
			return m.builtin(), nil
		}
	}
	return nil, diag.Errorf(diag.Pos{}, "%s has no .%s", owner.Type(), name).WithHint(diag.Suggest(name, owner.AttrNames()))
}

// trials gives the steps of a search, with these names for what was tried and what it gave.
func trials(steps []demog.Trial, x, y string) Field {
	return Field{"passes", starlark.NewList(mapList(steps, func(t demog.Trial) starlark.Value {
		return NewRecord("pass", number(x, t.X), number(y, t.Y))
	}))}
}
