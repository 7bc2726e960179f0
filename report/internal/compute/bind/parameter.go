package bind

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/value"
)

// A Reader is a type of argument that reads itself. It is implemented on the pointer.
type Reader interface {
	Read(env *Env, name string, v starlark.Value) error
}

// Digits is a number of decimals.
type Digits int

// Positive is a number above zero.
type Positive float64

type role int

const (
	ordinary role = iota
	receiver
	otherPositional
	otherNamed
)

// A parameter is one field of a struct of arguments.
type parameter struct {
	name     string
	alias    string // another name for it, or ""
	written  string // in the signature
	quantity Quantity
	role     role
	required bool
	fallback starlark.Value // nil if there is no default
	choices  []string
	byYear   bool
	keeps    []dimKind
	field    []int
	kind     reflect.Type // of the field or, if that is an optional one, of what it points to
	optional bool
}

var seriesType = reflect.TypeFor[*series.Series]()

func parametersOf(arguments reflect.Type, path []int) (all []parameter) {
	for field := range arguments.Fields() {
		index := append(slices.Clone(path), field.Index...)
		tag, tagged := field.Tag.Lookup("arg")
		if !tagged {
			all = append(all, parametersOf(field.Type, index)...)
			continue
		}
		p := newParameter(tag)
		p.field, p.kind = index, field.Type
		if p.kind.Kind() == reflect.Pointer && p.kind != seriesType && p.role != receiver {
			p.kind, p.optional = p.kind.Elem(), true
		}
		p.alias = field.Tag.Get("or")
		p.quantity = Quantity(field.Tag.Get("is"))
		p.byYear = field.Tag.Get("along") == "years"
		p.keeps = parseKinds(field.Tag.Get("keeps"))
		choices, isChoice := field.Tag.Lookup("choices")
		if isChoice {
			p.choices = strings.Split(choices, ",")
		}
		all = append(all, p)
	}
	return all
}

func newParameter(tag string) parameter {
	name, literal, optional := strings.Cut(tag, "=")
	p := parameter{name: strings.TrimLeft(name, "*"), written: tag, required: !optional}
	number, err := strconv.ParseFloat(literal, 64)
	switch {
	case name == "self":
		p.role = receiver
	case strings.HasPrefix(name, "**"):
		p.role = otherNamed
	case strings.HasPrefix(name, "*"):
		p.role = otherPositional
	case literal == "":
	case err == nil:
		p.fallback = starlark.Float(number)
	case literal == "True" || literal == "False":
		p.fallback = starlark.Bool(literal == "True")
	default:
		p.fallback, p.written = starlark.String(literal), name+"="+strconv.Quote(literal)
	}
	return p
}

// set reads what was passed, which may be nil, into the parameter's field.
func (p *parameter) set(env *Env, arguments reflect.Value, given starlark.Value) error {
	if given == nil || given == starlark.None {
		given = p.fallback
	}
	field := arguments.FieldByIndex(p.field)
	if given == nil && !p.required && p.kind != reflect.TypeFor[starlark.Value]() {
		return nil
	}
	if given == nil {
		given = starlark.None
	}
	if p.optional {
		field.Set(reflect.New(p.kind))
		field = field.Elem()
	}
	if p.choices != nil {
		position, err := Choice(p.name, given, p.choices...)
		field.SetInt(int64(position))
		return err
	}
	return p.convert(env, field, given)
}

func (p *parameter) convert(env *Env, field reflect.Value, given starlark.Value) (err error) {
	switch target := field.Addr().Interface().(type) {
	case Reader:
		err = target.Read(env, p.name, given)
	case *float64:
		*target, err = value.Number(p.name, given)
	case *Positive:
		*target, err = readPositive(p.name, given)
	case *Digits:
		*target, err = ReadDigits(given)
	case *bool:
		*target, err = readFlag(p.name, given)
	case *string:
		if given != starlark.None {
			*target, err = value.Text(p.name, given)
		}
	case *[]float64:
		*target, err = value.ListOf(p.name, given, value.Number)
	case *[]string:
		*target, err = value.Texts(p.name, given)
	case **series.Series:
		var s value.Series
		s, err = env.ToSeries(p.name, given)
		*target = s.Series
	case *[]starlark.Tuple:
		*target, err = p.readPairs(given)
	default:
		err = p.assign(env, field, given)
	}
	return err
}

// assign serves the types that are Starlark's values themselves.
func (p *parameter) assign(env *Env, field reflect.Value, given starlark.Value) (err error) {
	if p.kind == reflect.TypeFor[value.Series]() && p.role != receiver {
		given, err = env.ToSeries(p.name, given)
	}
	if err != nil {
		return err
	}
	if !reflect.TypeOf(given).AssignableTo(p.kind) { // only a function can be refused here
		return value.WrongType(p.name, diag.Messagef("a function"), given)
	}
	field.Set(reflect.ValueOf(given))
	return nil
}

func (p *parameter) readPairs(given starlark.Value) ([]starlark.Tuple, error) {
	if p.role != otherNamed {
		return value.Dict(p.name, given)
	}
	asPair := func(pair starlark.Value) starlark.Tuple { return pair.(starlark.Tuple) }
	return value.Map(given.(starlark.Tuple), asPair), nil
}

func readPositive(name string, given starlark.Value) (Positive, error) {
	x, err := value.Number(name, given)
	if err == nil && x <= 0 {
		err = diag.Messagef("%s is %v; it must be above zero", name, x)
	}
	return Positive(x), err
}

// ReadDigits reads a number of decimals.
func ReadDigits(given starlark.Value) (Digits, error) {
	digits, err := value.Integer("digits", given, -numfmt.MaxDigits, numfmt.MaxDigits)
	return Digits(digits), err
}

func readFlag(name string, given starlark.Value) (bool, error) {
	flag, ok := given.(starlark.Bool)
	if !ok {
		return false, value.WrongType(name, diag.Messagef("True or False"), given)
	}
	return bool(flag), nil
}
