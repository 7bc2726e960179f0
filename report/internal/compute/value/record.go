package value

import (
	"slices"
	"strings"
	"sync"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
)

// A Field is one named part of a Record.
type Field struct {
	Name  string
	Value starlark.Value
}

// Parts are named values, which may be worked out only when they are asked for.
type Parts interface {
	PartNames() []string
	// Part gives nil for a name that is not among them.
	Part(name string) (starlark.Value, error)
}

// A Record is a result with named parts, read as r.name or r["name"].
type Record struct {
	Immutable
	Kind     string
	Source   Parts // what its methods work on, and its first parts; may be nil
	Fields   []Field
	counts   []string // those of its single numbers that add up over areas
	ageName  string
	settings Settings // nil unless a method gave it
	unused   []Unused
}

// NewRecord makes a record whose type has that name.
func NewRecord(kind string, fields ...Field) *Record { return &Record{Kind: kind, Fields: fields} }

// With adds fields to a record that is being made.
func (r *Record) With(fields ...Field) *Record {
	r.Fields = append(r.Fields, fields...)
	return r
}

// Settings give the arguments of the call that made a result, or nil for a name that is none.
type Settings interface {
	Setting(name string) starlark.Value
}

// WithOrigin gives a result that knows its call's arguments and what was left aside. Only a record has a place for them.
func WithOrigin(v starlark.Value, settings Settings, unused []Unused) starlark.Value {
	record, isRecord := v.(*Record)
	if !isRecord {
		return v
	}
	known := *record
	known.settings, known.unused = settings, unused
	return &known
}

// Setting gives one of the record's fields or, failing that, an argument of the call that made it, or else None.
func (r *Record) Setting(name string) starlark.Value {
	setting, _ := r.Part(name) // one that cannot be had is not named
	if setting == nil && r.settings != nil {
		setting = r.settings.Setting(name)
	}
	if setting == nil {
		return starlark.None
	}
	return setting
}

// Records gives a record, or those of results over dimensions.
func Records(v starlark.Value) (records []*Record) {
	items := []starlark.Value{v}
	results, areResults := v.(*Results)
	if areResults {
		items = results.Items
	}
	for _, item := range items {
		record, isRecord := item.(*Record)
		if isRecord {
			records = append(records, record)
		}
	}
	return records
}

// WithCounts says which of a method's single numbers are counts. The others are measures, which do not add up.
func (r *Record) WithCounts(names ...string) *Record {
	r.counts = names
	return r
}

// Type names the kind of result.
func (r *Record) Type() string { return r.Kind }

func (r *Record) String() string { return r.Kind + "(" + strings.Join(r.PartNames(), ", ") + ")" }

// HowToShow gives the hint for a record that stands alone.
func (*Record) HowToShow() *diag.Message { return ShowInCuadro }

// PartNames lists the fields.
func (r *Record) PartNames() (names []string) {
	if r.Source != nil {
		names = slices.Clone(r.Source.PartNames())
	}
	for _, field := range r.Fields {
		names = append(names, field.Name)
	}
	return names
}

// Part gives a field, or nil.
func (r *Record) Part(name string) (starlark.Value, error) {
	for _, field := range r.Fields {
		if field.Name == name {
			return NameAges(field.Value, r.ageName), nil
		}
	}
	if r.Source == nil {
		return nil, nil
	}
	part, err := r.Source.Part(name)
	return NameAges(part, r.ageName), err
}

// AttrNames lists the fields and methods.
func (r *Record) AttrNames() []string { return append(r.PartNames(), MethodNames(r.Kind)...) }

// Attr gives a field or a method.
func (r *Record) Attr(name string) (starlark.Value, error) {
	part, err := r.Part(name)
	switch {
	case part != nil || err != nil:
		return part, err
	case name == "failures": // a call on one population that fails is an error
		return starlark.NewList(nil), nil
	case name == "unused":
		return unusedDict(r), nil
	}
	return Method(r, name, r.Kind)
}

// Get gives a field by its name.
func (r *Record) Get(key starlark.Value) (starlark.Value, bool, error) { return getAttr(r, key) }

func getAttr(owner starlark.HasAttrs, key starlark.Value) (starlark.Value, bool, error) {
	name, ok := starlark.AsString(key)
	if !ok {
		return nil, false, diag.Faultf("a %s is not indexed by age, but its series are", owner.Type()).
			WithHint("it has %s", strings.Join(owner.AttrNames(), ", "))
	}
	part, err := owner.Attr(name)
	return part, err == nil, err
}

// AgeName gives the name that the ages of a value were given, or "".
func AgeName(v starlark.Value) string {
	switch v := v.(type) {
	case *Record:
		return v.ageName
	case *Results:
		return AgeName(v.first())
	case Series:
		axis := series.AgeAxis(v.Dims)
		if axis >= 0 && !v.Dims[axis].Loose {
			return v.Dims[axis].Name
		}
	}
	return ""
}

// NameAges gives a method's result with its ages under the name that its input had for them.
func NameAges(v starlark.Value, name string) starlark.Value {
	if name == "" {
		return v
	}
	switch v := v.(type) {
	case *Record:
		named := *v
		named.ageName = name
		return &named
	case *starlark.List:
		return NewList(OneOrMany(v), func(item starlark.Value) starlark.Value { return NameAges(item, name) })
	case Series:
		axis := series.AgeAxis(v.Dims)
		if axis >= 0 && v.Dims[axis].Name == "" {
			return v.Rekey(axis, v.Dims[axis].Named(name))
		}
	}
	return v
}

// methods holds the built-ins that work on each type of value, by its name. They are declared with
// the functions, in packages that come after this one.
var methods sync.Map

// SetMethods gives a type its methods, each of which takes its receiver from the call.
func SetMethods(typeName string, all []*starlark.Builtin) { methods.Store(typeName, all) }

func methodsOf(typeName string) []*starlark.Builtin {
	stored, _ := methods.Load(typeName)
	all, _ := stored.([]*starlark.Builtin)
	return all
}

// MethodNames lists the methods of a type.
func MethodNames(typeName string) []string { return Map(methodsOf(typeName), (*starlark.Builtin).Name) }

// Method binds to its owner a method of the first of the types that has it.
func Method(owner starlark.HasAttrs, name string, typeNames ...string) (starlark.Value, error) {
	for _, typeName := range typeNames {
		for _, method := range methodsOf(typeName) {
			if method.Name() == name {
				return method.BindReceiver(owner), nil
			}
		}
	}
	return nil, diag.Faultf("%s has no .%s", owner.Type(), name).Hinted(diag.Suggest(name, owner.AttrNames()))
}
