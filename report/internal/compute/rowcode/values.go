package rowcode

import (
	"errors"
	"math"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/rows"
)

// errMissing ends a call that has read a missing value, which is then its result.
var errMissing = errors.New("a value is missing")

// A row is the argument of a function.
type row struct {
	value.Immutable
	*rows.Row
	plan   *rows.Plan
	places map[string]int
	get    *starlark.Builtin
}

const getName = "get"

func (*row) Type() string     { return "row" }
func (r *row) String() string { return r.Type() }

func (r *row) AttrNames() []string { return r.plan.Names() }

func (r *row) Attr(name string) (starlark.Value, error) {
	if name != getName {
		return r.present(name)
	}
	if r.get == nil {
		r.get = starlark.NewBuiltin(getName, r.getOr)
	}
	return r.get, nil
}

func (r *row) read(name string) (rows.Value, error) {
	place, isKnown := r.places[name]
	if !isKnown {
		var err error
		place, err = r.plan.Find(name)
		if err != nil {
			return rows.Missing, err
		}
		r.places[name] = place
	}
	return r.Get(place)
}

func (r *row) present(name string) (starlark.Value, error) {
	v, err := r.read(name)
	if err != nil {
		return nil, err
	}
	if v.IsMissing() {
		return nil, errMissing
	}
	return fromValue(v), nil
}

func (r *row) getOr(_ *starlark.Thread, b *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var name string
	var fallback starlark.Value = starlark.None
	err := starlark.UnpackArgs(b.Name(), args, kwargs, "column", &name, "default?", &fallback)
	if err != nil {
		return nil, err
	}
	v, err := r.present(name)
	if errors.Is(err, errMissing) {
		return fallback, nil
	}
	return v, err
}

func fromValue(v rows.Value) starlark.Value {
	if v.Label() != nil || v.IsNumber() && v.IsWritten() {
		return coded{v}
	}
	return coded{v}.plain()
}

// ToValue gives what a row may hold: a number, a text or a missing value. True and false are 1 and 0.
func ToValue(name string, v starlark.Value) (rows.Value, error) {
	switch v := v.(type) {
	case coded:
		return v.Value, nil
	case starlark.NoneType:
		return rows.Missing, nil
	case starlark.Bool:
		x, _ := numberOf(v)
		return rows.Number(x), nil
	case starlark.String:
		text, err := value.Text(name, v)
		return rows.Text(text), err
	case starlark.Int, starlark.Float:
		x, err := value.Number(name, v)
		if v.Type() == "int" && math.Abs(x) >= 1e15 { // a key made of several, whose last digits a number would lose
			return rows.Text(v.String()), err
		}
		return rows.Number(x), err
	}
	return rows.Missing, value.WrongType(name, diag.Messagef("a number, a text, True, False or None"), v)
}

// A coded value has a label, or digits such as 01 that are both a number and a text.
type coded struct{ rows.Value }

func (c coded) plain() starlark.Value {
	if c.IsNumber() {
		return value.WholeOrFloat(c.Float())
	}
	return c.text()
}

// amount is plain, except that a code for no answer is nothing to compute with.
func (c coded) amount() (starlark.Value, error) {
	if c.IsUnknown() && c.IsNumber() {
		return nil, errMissing
	}
	return c.plain(), nil
}

func (c coded) text() starlark.String { return starlark.String(c.String()) }
func (c coded) name() starlark.String { return starlark.String(c.Name()) }

func (c coded) Type() string          { return "code" }
func (c coded) Freeze()               {}
func (c coded) Truth() starlark.Bool  { return c.plain().Truth() }
func (c coded) Hash() (uint32, error) { return c.plain().Hash() }
func (c coded) AttrNames() []string   { return c.name().AttrNames() }

// Attr gives a method of texts, which works on the label of a number.
func (c coded) Attr(name string) (starlark.Value, error) {
	if c.IsWritten() {
		return c.text().Attr(name)
	}
	return c.name().Attr(name)
}

// Len, Index and Slice cut the code as it is written.
func (c coded) Len() int                                  { return c.text().Len() }
func (c coded) Index(i int) starlark.Value                { return c.text().Index(i) }
func (c coded) Slice(start, end, step int) starlark.Value { return c.text().Slice(start, end, step) }

func (c coded) CompareSameType(op syntax.Token, other starlark.Value, depth int) (bool, error) {
	return starlark.CompareDepth(op, c.plain(), other.(coded).plain(), depth)
}

func (c coded) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	own, err := c.amount()
	if err != nil {
		return nil, err
	}
	if side == starlark.Left {
		return starlark.Binary(op, own, other)
	}
	return starlark.Binary(op, other, own)
}

func (c coded) Unary(op syntax.Token) (starlark.Value, error) {
	own, err := c.amount()
	if err != nil {
		return nil, err
	}
	return starlark.Unary(op, own)
}

// numberOf reads a number, a coded one, or true and false as 1 and 0.
func numberOf(v starlark.Value) (x float64, isNumber bool) {
	switch v := v.(type) {
	case coded:
		return v.Float(), v.IsNumber()
	case starlark.Bool:
		if v {
			return 1, true
		}
		return 0, true
	}
	x, isNumber = starlark.AsFloat(v)
	return x, isNumber && math.Abs(x) < 1<<53 // beyond which Starlark compares whole numbers better
}
