// Package value has the values that casebooks add to Starlark (series, records, and results over
// dimensions), their arithmetic, and the conversions between Starlark's values and Go's.
package value

import (
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/report/internal/base/diag"
)

// Immutable is what the values of a casebook's own types have in common.
type Immutable struct{}

// Freeze has nothing to do.
func (Immutable) Freeze() {}

// Truth is always true.
func (Immutable) Truth() starlark.Bool { return true }

// Hash refuses.
func (Immutable) Hash() (uint32, error) {
	return 0, diag.Messagef("this value cannot be the key of a dict")
}

// Markdown is a string that opts in to being markup.
type Markdown string

func (Markdown) Type() string            { return "markdown" }
func (m Markdown) String() string        { return starlark.String(m).String() }
func (Markdown) Freeze()                 {}
func (m Markdown) Truth() starlark.Bool  { return m != "" }
func (m Markdown) Hash() (uint32, error) { return starlark.String(m).Hash() }

// Escape keeps a text from being read as Markdown.
func Escape(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if strings.ContainsRune("\\`*_[]<>&$^@#|!{}-+.", r) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
	}
	return escaped.String()
}

// Unshown is a value that an author may expect to appear by itself.
type Unshown interface {
	HowToShow() *diag.Message
}

// ShowInCuadro is the hint for a value that a Cuadro can show.
var ShowInCuadro = diag.Messagef("place it with cuadro(...), or look at it with print(...)")

// WrongType is the fault of a value that is not what an argument must be.
func WrongType(name string, want *diag.Message, got starlark.Value) *diag.Error {
	if got == starlark.None {
		return diag.Faultf("%s must be %v, but it is missing (None)", name, want)
	}
	fault := diag.Faultf("%s must be %v, not a value of type %s", name, want, got.Type())
	parts, hasParts := got.(Parts)
	if hasParts && len(parts.PartNames()) > 0 {
		return fault.WithHint("its parts are .%s", strings.Join(parts.PartNames(), ", ."))
	}
	return fault
}

// Finite tells a number that is neither infinite nor NaN.
func Finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// ErrTooLarge is the fault of a result that overflows.
var ErrTooLarge error = diag.Messagef("the result is too large to be a number")

// Bounded refuses an infinite result.
func Bounded(x float64) (float64, error) {
	if math.IsInf(x, 0) {
		return 0, ErrTooLarge
	}
	return x, nil
}

// IsNumber tells an int or a float.
func IsNumber(v starlark.Value) bool {
	_, ok := starlark.AsFloat(v)
	return ok
}

// Number reads a finite number.
func Number(name string, v starlark.Value) (float64, error) {
	x, ok := starlark.AsFloat(v)
	switch {
	case !ok:
		return 0, WrongType(name, diag.Messagef("a number"), v)
	case !Finite(x):
		return 0, diag.Messagef("%s is too large to compute with", name)
	}
	return x, nil
}

// Optional reads a number, or None as NaN.
func Optional(name string, v starlark.Value) (float64, error) {
	if v == starlark.None {
		return math.NaN(), nil
	}
	return Number(name, v)
}

// FromOptional gives a number, or None for NaN.
func FromOptional(x float64) starlark.Value {
	if math.IsNaN(x) {
		return starlark.None
	}
	return starlark.Float(x + 0) // adding zero turns -0 into 0
}

// WholeOrFloat gives a whole number as an int.
func WholeOrFloat(x float64) starlark.Value {
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return starlark.MakeInt64(int64(x))
	}
	return starlark.Float(x)
}

// Integer reads a whole number between two bounds.
func Integer(name string, v starlark.Value, low, high int) (int, error) {
	x, err := Number(name, v)
	if err == nil && (x != math.Trunc(x) || x < float64(low) || x > float64(high)) {
		return 0, diag.Messagef("%s is %v; it must be a whole number from %d to %d", name, x, low, high)
	}
	return int(x), err
}

// Text reads a string, composed.
func Text(name string, v starlark.Value) (string, error) {
	markup, isMarkup := v.(Markdown)
	if isMarkup {
		v = starlark.String(markup)
	}
	text, ok := starlark.AsString(v)
	if !ok {
		return "", WrongType(name, diag.Messagef("a string"), v)
	}
	return norm.NFC.String(text), nil
}

// Texts reads one string or a list of them.
func Texts(name string, v starlark.Value) ([]string, error) { return Each(name, OneOrMany(v), Text) }

// IsList tells a list, a tuple or a range from the other values that can be iterated.
func IsList(v starlark.Value) bool {
	_, indexable := v.(starlark.Indexable)
	_, iterable := v.(starlark.Iterable)
	return indexable && iterable
}

// IsSeries tells a series.
func IsSeries(v starlark.Value) bool {
	_, ok := v.(Series)
	return ok
}

// IsDict tells a dict.
func IsDict(v starlark.Value) bool {
	_, ok := v.(*starlark.Dict)
	return ok
}

// List gives the members of a list, or the values of a series.
func List(name string, v starlark.Value) ([]starlark.Value, error) {
	if !IsSeries(v) && !IsList(v) {
		return nil, WrongType(name, diag.Messagef("a list"), v)
	}
	return slices.Collect(starlark.Elements(v.(starlark.Iterable))), nil
}

// OneOrMany gives the members of a list, or any other value as a list of one.
func OneOrMany(v starlark.Value) []starlark.Value {
	if IsList(v) {
		return slices.Collect(starlark.Elements(v.(starlark.Iterable)))
	}
	return []starlark.Value{v}
}

// Each converts every item.
func Each[T any](name string, items []starlark.Value, convert func(string, starlark.Value) (T, error)) ([]T, error) {
	converted := make([]T, len(items))
	for i, item := range items {
		var err error
		converted[i], err = convert(name, item)
		if err != nil {
			return nil, err
		}
	}
	return converted, nil
}

// ListOf reads a list, or the values of a series, converting each member.
func ListOf[T any](name string, v starlark.Value, convert func(string, starlark.Value) (T, error)) ([]T, error) {
	items, err := List(name, v)
	if err != nil {
		return nil, err
	}
	return Each(name+"[...]", items, convert)
}

// NewList makes a list of converted items.
func NewList[T any](items []T, convert func(T) starlark.Value) *starlark.List {
	return starlark.NewList(Map(items, convert))
}

// Map converts every item, where that cannot fail.
func Map[A, B any](items []A, convert func(A) B) []B {
	converted := make([]B, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// FromText gives a string.
func FromText(text string) starlark.Value { return starlark.String(text) }

// Dict gives the pairs of a dict.
func Dict(name string, v starlark.Value) ([]starlark.Tuple, error) {
	dict, ok := v.(*starlark.Dict)
	if !ok {
		return nil, WrongType(name, diag.Messagef("a dict"), v)
	}
	return dict.Items(), nil
}
