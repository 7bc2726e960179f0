package guard

import (
	"cmp"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

type builtin func(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error)

// named makes it a value that a casebook can call.
func (run builtin) named(name string) *starlark.Builtin {
	call := func(t *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		return run(t, args, kwargs)
	}
	return starlark.NewBuiltin(name, call)
}

// Builtins gives the guards that [Statement] calls, and those that stand in for Starlark's own
// of the same names.
func Builtins() starlark.StringDict {
	guards := map[string]builtin{
		appendGuard: appendTo,
		methodGuard: callMethod,
		"range":     boundedRange,
		"zip":       boundedZip,
		"float":     finiteFloat,
		"int":       boundedInt,
		bulkGuard:   admitBulk,
		searchGuard: search,
	}
	for _, name := range traversing {
		guards[name] = traverse(name)
	}
	for _, op := range []syntax.Token{syntax.PLUS, syntax.MINUS, syntax.STAR, syntax.SLASH, syntax.PERCENT, syntax.STARSTAR} {
		guards[operatorGuard(op)] = func(thread *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			return operate(thread, op, args[0], args[1])
		}
	}
	all := starlark.StringDict{}
	for name, run := range guards {
		all[name] = run.named(name)
	}
	return all
}

// universal calls Starlark's own built-in of a name.
func universal(thread *starlark.Thread, name string, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	return starlark.Universe[name].(*starlark.Builtin).CallInternal(thread, args, kwargs)
}

func appendTo(thread *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	list, isList := args[0].(*starlark.List)
	_, iterable := args[1].(starlark.Iterable)
	if !isList || !iterable {
		return operate(thread, syntax.PLUS, args[0], args[1])
	}
	extend, err := list.Attr("extend")
	if err == nil {
		_, err = callMethod(thread, starlark.Tuple{extend, args[1]}, nil)
	}
	return list, err
}

func boundedRange(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	numbers, err := universal(thread, "range", args, kwargs)
	if err != nil {
		return nil, err
	}
	return numbers, Weigh(thread, numbers, size(numbers))
}

func boundedZip(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	if len(args) > 0 {
		err := Weigh(thread, args, float64(len(args))*slices.Min(value.Map(args, size)))
		if err != nil {
			return nil, err
		}
	}
	return universal(thread, "zip", args, kwargs)
}

func finiteFloat(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	x, err := universal(thread, "float", args, kwargs)
	if err == nil && !value.Finite(float64(x.(starlark.Float))) {
		return nil, diag.Faultf("float: %s is not a finite number", x).WithHint("None stands for a missing value")
	}
	return x, err
}

func size(v starlark.Value) float64 { return float64(max(starlark.Len(v), 0)) }

// Weigh refuses a value, of the same type as like, that would be too long.
func Weigh(thread *starlark.Thread, like starlark.Value, length float64) error {
	limit := float64(bind.EnvOf(thread).Limit)
	form := "this %s would have %.0f items, over the limit of %.0f that memory allows"
	switch like.(type) {
	case starlark.String, starlark.Bytes:
		limit, form = 8*limit, "this %s would have %.0f bytes, over the limit of %.0f that memory allows"
	}
	hasOverflowed := like.Type() == "range" && starlark.Len(like) < 0
	if length > limit || hasOverflowed {
		return diag.Faultf(form, like.Type(), length, limit).WithHint("--max-memory raises the limit")
	}
	return nil
}

// weighTemplate supposes that each slot of a template takes the longest of the values.
func weighTemplate(thread *starlark.Thread, template starlark.Value, slot string, values starlark.Value) error {
	text, isText := starlark.AsString(template)
	if !isText {
		return nil
	}
	longest := 0.0
	switch values := values.(type) {
	case *starlark.Dict:
		for _, item := range values.Entries() {
			longest = max(longest, size(item))
		}
	case starlark.Tuple:
		for _, item := range values {
			longest = max(longest, size(item))
		}
	default:
		longest = size(values)
	}
	err := Weigh(thread, template, float64(strings.Count(text, slot))*longest)
	return cmp.Or(err, bind.EnvOf(thread).AdmitBulk(values))
}

// callMethod calls its first argument with the rest.
func callMethod(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	method, isBuiltin := args[0].(*starlark.Builtin)
	if isBuiltin && method.Receiver() != nil {
		err := weighMethod(thread, method, args[1:], kwargs)
		if err != nil {
			return nil, err
		}
	}
	return starlark.Call(thread, args[0], args[1:], kwargs)
}

func weighMethod(thread *starlark.Thread, method *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) error {
	receiver := method.Receiver()
	length := size(receiver)
	var first starlark.Value = starlark.None
	if len(args) > 0 {
		first = args[0]
	}
	var err error
	switch method.Name() {
	case "index", "count", "remove":
		return weighSearch(thread, first, receiver)
	case "strip", "lstrip", "rstrip":
		// Each byte of the text may be compared with each character to strip. So many comparisons count as one byte.
		const perByte = 64
		return Weigh(thread, receiver, length*size(first)/perByte)
	case "get", "pop", "setdefault", "add", "discard":
		return bind.EnvOf(thread).AdmitBulk(first)
	case "update", "union", "intersection", "difference", "symmetric_difference", "issubset", "issuperset":
		return bind.EnvOf(thread).AdmitBulk(args...)
	case "format":
		named := value.Map(kwargs, func(pair starlark.Tuple) starlark.Value { return pair[1] })
		err = weighTemplate(thread, receiver, "{", slices.Concat(args, named))
	case "extend":
		length += size(first)
	case "join":
		parts, iterable := first.(starlark.Iterable)
		if iterable {
			for part := range starlark.Elements(parts) {
				length += size(receiver) + size(part)
			}
		}
	case "replace":
		text, _ := starlark.AsString(receiver)
		old, _ := starlark.AsString(first)
		if len(args) > 1 {
			length += float64(strings.Count(text, old)) * size(args[1])
		}
	default: // it cuts a string into as many items as it has bytes, at most
		err = Weigh(thread, starlark.Tuple{}, length)
	}
	return cmp.Or(err, Weigh(thread, receiver, length))
}
