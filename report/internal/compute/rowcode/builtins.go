package rowcode

import (
	"errors"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/guard"
	"example.com/cuadros/report/internal/compute/value"
)

// A form is what a built-in is given in place of a coded value.
type form int

const (
	asNumber form = iota
	asAmount      // and true and false as 1 and 0
	asText
	asName
)

// convert gives a value with no coded one in it, or in the lists that it holds.
func convert(v starlark.Value, to form, depth int) (starlark.Value, error) {
	switch v := v.(type) {
	case coded:
		if to == asText {
			return v.text(), nil
		}
		if to == asName {
			return v.name(), nil
		}
		return v.amount()
	case starlark.Bool:
		if to == asAmount {
			x, _ := numberOf(v)
			return value.WholeOrFloat(x), nil
		}
	case starlark.Tuple, *starlark.List:
		if needsConverting(v, to, depth) {
			return convertItems(v, to, depth)
		}
	}
	return v, nil
}

// deepestConverted reaches a value in a pair, in a list, among the arguments.
const deepestConverted = 3

func needsConverting(v starlark.Value, to form, depth int) bool {
	switch v := v.(type) {
	case coded:
		return true
	case starlark.Bool:
		return to == asAmount
	case starlark.Tuple, *starlark.List:
		items := v.(starlark.Indexable)
		for i := 0; i < items.Len() && depth < deepestConverted; i++ {
			if needsConverting(items.Index(i), to, depth+1) {
				return true
			}
		}
	}
	return false
}

func convertItems(v starlark.Value, to form, depth int) (starlark.Value, error) {
	items, err := value.ListOf("", v, func(_ string, item starlark.Value) (starlark.Value, error) { return convert(item, to, depth+1) })
	if v.Type() == "tuple" {
		return starlark.Tuple(items), err
	}
	return starlark.NewList(items), err
}

// These are built-ins, by what they are first given in place of a coded value. The others are given its number.
const (
	keeping = " list tuple zip enumerate reversed any all bool type dict set getattr hasattr append extend insert setdefault add "
	writing = " str repr len fail ·field ·join "
	adding  = " sum mean min max abs round ·+ ·- ·* ·/ ·% ·** ·+= "
)

func isAmong(names, name string) bool { return strings.Contains(names, " "+name+" ") }

// adapted gives a built-in that takes coded values.
func adapted(b *starlark.Builtin) *starlark.Builtin {
	name, first := b.Name(), asNumber
	var own operator = b.CallInternal
	switch {
	case b.Receiver() != nil:
		return operator(func(t *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
			return callMethod(t, append(starlark.Tuple{b}, args...), kwargs)
		}).named(name)
	case name == guard.Search:
		return operator(search).named(name)
	case name == guard.Bulk:
		return own.forContainers().named(name)
	case isAmong(keeping, name):
		return b
	case isAmong(writing, name):
		first = asText
	case isAmong(adding, name):
		first = asAmount
	}
	return operator(func(t *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		if name == "·%" && args[0].Type() == "string" {
			return own.callConverting(t, args, kwargs, asText)
		}
		if name == "·+=" && args[0].Type() == "list" { // which must stay the same list
			return own(t, args, kwargs)
		}
		return own.callConverting(t, args, kwargs, first)
	}).named(name)
}

// forContainers spares a single value the weighing of its bulk.
func (o operator) forContainers() operator {
	return func(t *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		_, hasParts := args[0].(starlark.Iterable)
		if !hasParts {
			return args[0], nil
		}
		return o(t, args, kwargs)
	}
}

// callConverting gives the coded values among the arguments in one form and, if that fails, in another.
func (o operator) callConverting(t *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple, first form) (starlark.Value, error) {
	if len(kwargs) == 0 && !needsConverting(args, first, 0) {
		return o(t, args, nil)
	}
	second := asName
	if first == asText {
		second = asNumber
	}
	result, err := o.callWith(t, args, kwargs, first)
	if err == nil {
		return result, nil
	}
	result, errSecond := o.callWith(t, args, kwargs, second)
	if errSecond != nil || errors.Is(err, errMissing) {
		return nil, err
	}
	return result, nil
}

func (o operator) callWith(t *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple, to form) (starlark.Value, error) {
	converted, err := convert(args, to, 0)
	kwargs = slices.Clone(kwargs)
	if to == asAmount { // a named True is an option
		to = asNumber
	}
	for i := 0; i < len(kwargs) && err == nil; i++ {
		kwargs[i] = slices.Clone(kwargs[i])
		kwargs[i][1], err = convert(kwargs[i][1], to, 1)
	}
	if err != nil {
		return nil, err
	}
	return o(t, converted.(starlark.Tuple), kwargs)
}

// callMethod calls its first argument with the rest.
func callMethod(t *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var guarded operator = guards()[guard.Method].(*starlark.Builtin).CallInternal
	method, isBuiltin := args[0].(*starlark.Builtin)
	if !isBuiltin || method.Receiver() == nil || isAmong(keeping, method.Name()) {
		return guarded(t, args, kwargs)
	}
	dict, isDict := method.Receiver().(*starlark.Dict)
	if isDict && method.Name() == "get" && len(args) > 1 {
		err := bind.EnvOf(t).AdmitBulk(args[1])
		if err != nil {
			return nil, err
		}
		entry, isThere, _ := lookUp(dict, args[1]) // the method itself tells any fault
		if isThere {
			return entry, nil
		}
		return guarded(t, args, kwargs)
	}
	if method.Receiver().Type() == "string" {
		return guarded.callConverting(t, args, kwargs, asText)
	}
	return guarded.callConverting(t, args, kwargs, asNumber)
}
