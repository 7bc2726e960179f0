package guard

import (
	"context"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/halt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/value"
)

const (
	bulkGuard   = "·bulk"
	searchGuard = "·in"
)

// traversing are the built-ins that go through all that their arguments hold.
var traversing = strings.Fields("str repr print fail sorted min max dict set")

// traversingMethods compare or hash their first argument, or take a time that is its length times their receiver's.
var traversingMethods = strings.Fields(`index count remove get pop setdefault update add discard union intersection
	difference symmetric_difference issubset issuperset strip lstrip rstrip`)

// admitBulk gives its argument back, unless that is too bulky.
func admitBulk(thread *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	return args[0], bind.EnvOf(thread).AdmitBulk(args[0])
}

// search is "in". A search among items costs no more than they weigh, and little for a number or a short text.
func search(thread *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	err := weighSearch(thread, args[0], args[1])
	if err != nil {
		return nil, err
	}
	return starlark.Binary(syntax.IN, args[0], args[1])
}

func weighSearch(thread *starlark.Thread, wanted, among starlark.Value) error {
	const short = 1000
	limit := bind.EnvOf(thread).Limit
	text, isText := starlark.AsString(wanted)
	switch {
	case value.IsNumber(wanted) || isText && len(text) < short:
		return nil
	case among.Type() == "list" || among.Type() == "tuple":
		return limit.AdmitBulk(wanted, among)
	}
	return limit.AdmitBulk(wanted)
}

// traverse stands in for one of those built-ins, and weighs what its key= gives too.
func traverse(name string) builtin {
	return func(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		limit, all := bind.EnvOf(thread).Limit, slices.Clone(args)
		kwargs = slices.Clone(kwargs)
		for i, pair := range kwargs {
			all = append(all, pair[1])
			key, isCallable := pair[1].(starlark.Callable)
			if isCallable && name != "dict" {
				kwargs[i] = starlark.Tuple{pair[0], weighedKey(key, limit)}
			}
		}
		err := limit.AdmitBulk(all...)
		if err != nil {
			return nil, err
		}
		const longSort = 50_000
		if name == "sorted" && len(args) == 1 && size(args[0]) > longSort {
			kwargs = withWatchedKey(bind.EnvOf(thread).Context, kwargs)
		}
		return universal(thread, name, args, kwargs)
	}
}

// A watched is a sort's key, whose comparisons end the sort when the build has been stopped.
type watched struct {
	starlark.Value
	ctx context.Context
}

func (w watched) CompareSameType(op syntax.Token, other starlark.Value, depth int) (bool, error) {
	halt.IfDone(w.ctx)
	return starlark.CompareDepth(op, w.Value, other.(watched).Value, depth)
}

func withWatchedKey(ctx context.Context, kwargs []starlark.Tuple) []starlark.Tuple {
	var own starlark.Value
	given := slices.IndexFunc(kwargs, func(pair starlark.Tuple) bool { return pair[0] == starlark.String("key") })
	if given >= 0 {
		own = kwargs[given][1]
		kwargs = slices.Delete(kwargs, given, given+1)
	}
	var key builtin = func(thread *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (result starlark.Value, err error) {
		halt.IfDone(ctx)
		result = args[0]
		if own != nil {
			result, err = starlark.Call(thread, own, args, nil)
		}
		return watched{result, ctx}, err
	}
	return append(kwargs, starlark.Tuple{starlark.String("key"), key.named("key")})
}

func weighedKey(key starlark.Callable, limit value.Limit) starlark.Value {
	scale := limit.NewScale()
	var weighing builtin = func(thread *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
		result, err := starlark.Call(thread, key, args, nil)
		if err != nil {
			return nil, err
		}
		return result, scale.Add(result)
	}
	return weighing.named(key.Name())
}

// boundedInt refuses a text of more digits than any whole number may have, which would be slow to read.
func boundedInt(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	given := slices.Concat(args, slices.Concat(kwargs...))
	isTooLong := func(v starlark.Value) bool { return v.Type() == "string" && size(v) > maxIntegerBits }
	if slices.ContainsFunc(given, isTooLong) {
		return nil, value.ErrTooLarge
	}
	return universal(thread, "int", args, kwargs)
}

// weighed gives an expression whose value is weighed before it is used, unless it is a literal.
func weighed(expr syntax.Expr) syntax.Expr {
	_, isLiteral := expr.(*syntax.Literal)
	if isLiteral {
		return expr
	}
	start, _ := expr.Span()
	return dialect.CallAt(start, bulkGuard, expr)
}

// guardTraversal rewrites a node that compares or hashes its parts.
func guardTraversal(node syntax.Node) {
	switch node := node.(type) {
	case *syntax.BinaryExpr:
		_, isWithLiteral := node.Y.(*syntax.Literal)
		if node.Op >= syntax.LT && node.Op <= syntax.NEQ && !isWithLiteral {
			node.X = weighed(node.X) // a comparison stops at the end of its shorter side, so weighing one is enough
		}
	case *syntax.IndexExpr:
		node.Y = weighed(node.Y)
	case *syntax.DictEntry:
		node.Key = weighed(node.Key)
	}
}
