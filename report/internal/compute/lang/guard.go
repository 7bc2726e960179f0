package lang

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// Starlark has no limit on memory, and lets a float overflow in silence. One operation can ask
// for gigabytes at once, which no watchdog could stop in time, so those operations are routed
// through built-ins that weigh the result first. Their names cannot be written in a casebook.

const (
	methodGuard   = "·method"
	appendGuard   = "·+="
	maxIntegerBit = 1 << 16
)

var guardedOperators = map[syntax.Token]syntax.Token{ // from the augmented form
	syntax.PLUS_EQ: syntax.PLUS, syntax.MINUS_EQ: syntax.MINUS, syntax.STAR_EQ: syntax.STAR, syntax.SLASH_EQ: syntax.SLASH,
	syntax.PERCENT_EQ: syntax.PERCENT,
}

var growingMethods = strings.Fields("join replace extend format split rsplit splitlines elems elem_ords codepoints codepoint_ords")

func operatorGuard(op syntax.Token) string { return "·" + op.String() }

// CallAt makes a call to a built-in at a position.
func CallAt(pos syntax.Position, name string, args ...syntax.Expr) *syntax.CallExpr {
	return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: pos, Name: name}, Lparen: pos, Args: args, Rparen: pos}
}

// Guard rewrites a statement so that its arithmetic and its growing methods go through the guards.
func Guard(statement syntax.Stmt) {
	syntax.Walk(statement, func(node syntax.Node) bool {
		if assign, ok := node.(*syntax.AssignStmt); ok && guardedOperators[assign.Op] != 0 && isPlainTarget(assign.LHS) {
			name := operatorGuard(guardedOperators[assign.Op])
			if assign.Op == syntax.PLUS_EQ {
				name = appendGuard
			}
			assign.Op, assign.RHS = syntax.EQ, CallAt(assign.OpPos, name, assign.LHS, assign.RHS)
		}
		if node == nil {
			return true
		}
		// The syntax tree has no way to replace a child but by its field.
		for _, field := range reflect.ValueOf(node).Elem().Fields() {
			if !field.CanSet() {
				continue
			}
			switch child := field.Addr().Interface().(type) {
			case *syntax.Expr:
				*child = guarded(*child)
			case *[]syntax.Expr:
				for i, expr := range *child {
					(*child)[i] = guarded(expr)
				}
			}
		}
		return true
	})
}

// isPlainTarget tells a target that can be evaluated twice to no ill effect.
func isPlainTarget(target syntax.Expr) bool {
	plain := true
	syntax.Walk(target, func(node syntax.Node) bool {
		switch node.(type) {
		case *syntax.CallExpr, *syntax.Comprehension, *syntax.LambdaExpr, *syntax.TupleExpr, *syntax.ListExpr:
			plain = false
		}
		return plain
	})
	return plain
}

func guarded(expr syntax.Expr) syntax.Expr {
	switch expr := expr.(type) {
	case *syntax.BinaryExpr:
		if arithmetic[expr.Op] != nil || expr.Op == syntax.PERCENT {
			return CallAt(expr.OpPos, operatorGuard(expr.Op), expr.X, expr.Y)
		}
	case *syntax.CallExpr:
		if dot, ok := expr.Fn.(*syntax.DotExpr); ok && slices.Contains(growingMethods, dot.Name.Name) {
			expr.Fn, expr.Args = &syntax.Ident{NamePos: dot.NamePos, Name: methodGuard}, append([]syntax.Expr{dot}, expr.Args...)
		}
	}
	return expr
}

func guards() starlark.StringDict {
	all := starlark.StringDict{}
	define := func(name string, run func(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value) {
		all[name] = starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
			return attempt(func() starlark.Value { return run(thread, args, kwargs) })
		})
	}
	for _, op := range guardedOperators {
		define(operatorGuard(op), func(thread *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) starlark.Value {
			return operate(thread, op, args[0], args[1])
		})
	}
	define(appendGuard, func(thread *starlark.Thread, args starlark.Tuple, _ []starlark.Tuple) starlark.Value {
		list, isList := args[0].(*starlark.List)
		if _, iterable := args[1].(starlark.Iterable); !isList || !iterable {
			return operate(thread, syntax.PLUS, args[0], args[1])
		}
		callMethod(thread, starlark.Tuple{must(list.Attr("extend")), args[1]}, nil)
		return list
	})
	define(methodGuard, callMethod)
	define("range", func(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
		numbers := must(starlark.Universe["range"].(*starlark.Builtin).CallInternal(thread, args, kwargs))
		weigh(thread, numbers, size(numbers))
		return numbers
	})
	define("zip", func(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
		if len(args) > 0 {
			weigh(thread, args, float64(len(args))*size(slices.MinFunc(args, func(a, b starlark.Value) int { return cmp.Compare(size(a), size(b)) })))
		}
		return must(starlark.Universe["zip"].(*starlark.Builtin).CallInternal(thread, args, kwargs))
	})
	define("float", func(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
		x := must(starlark.Universe["float"].(*starlark.Builtin).CallInternal(thread, args, kwargs))
		if !finite(float64(x.(starlark.Float))) {
			failWithHint("None stands for a missing value", "float: %s is not a finite number", x)
		}
		return x
	})
	return all
}

func size(value starlark.Value) float64 { return float64(max(starlark.Len(value), 0)) }

// weigh fails if a value of the same type as like would be too long.
func weigh(thread *starlark.Thread, like starlark.Value, length float64) {
	limit, unit := float64(envOf(thread).MaxItems()), "items"
	switch like.(type) {
	case starlark.String, starlark.Bytes:
		limit, unit = 8*limit, "bytes"
	}
	if length > limit || starlark.Len(like) < 0 && like.Type() == "range" {
		failWithHint("--max-memory raises the limit", "this %s would have %.0f %s, over the limit of %.0f that memory allows", like.Type(), length, unit, limit)
	}
}

func operate(thread *starlark.Thread, op syntax.Token, a, b starlark.Value) starlark.Value {
	if a == starlark.None || b == starlark.None {
		fail("one side of %s is a missing value (None)", op)
	}
	x, aWhole := a.(starlark.Int)
	y, bWhole := b.(starlark.Int)
	switch {
	case op == syntax.PLUS && starlark.Len(a) > 0:
		weigh(thread, a, size(a)+size(b))
	case op == syntax.PERCENT:
		weighTemplate(thread, a, "%", b)
	case op != syntax.STAR:
	case aWhole && bWhole:
		if _, small := x.Int64(); !small && x.BigInt().BitLen()+y.BigInt().BitLen() > maxIntegerBit {
			fail("the result is too large to be a number")
		}
	case aWhole:
		weighRepeat(thread, b, x)
	case bWhole:
		weighRepeat(thread, a, y)
	}
	result, err := starlark.Binary(op, a, b)
	if err != nil && strings.HasPrefix(err.Error(), "unknown binary op") {
		hint := "series(ages, values) makes a list into something to compute with"
		if a.Type() == "string" || b.Type() == "string" {
			hint = "num(x, digits) makes a number into text"
		}
		failWithHint(hint, "cannot compute %s %s %s", a.Type(), op, b.Type())
	}
	if number, ok := must(result, err).(starlark.Float); ok {
		bounded(float64(number))
	}
	return result
}

func weighRepeat(thread *starlark.Thread, sequence starlark.Value, times starlark.Int) {
	if _, isSeries := sequence.(Series); !isSeries && size(sequence) > 0 {
		weigh(thread, sequence, size(sequence)*float64(times.Float()))
	}
}

// weighTemplate supposes that each slot of a template takes the longest of the values.
func weighTemplate(thread *starlark.Thread, template starlark.Value, slot string, values starlark.Value) {
	text, isText := starlark.AsString(template)
	if !isText {
		return
	}
	longest := size(values)
	if dict, ok := values.(*starlark.Dict); ok {
		values = starlark.Tuple(mapList(dict.Items(), func(item starlark.Tuple) starlark.Value { return item[1] }))
	}
	if items, ok := values.(starlark.Tuple); ok {
		longest = 0
		for _, item := range items {
			longest = max(longest, size(item))
		}
	}
	weigh(thread, template, float64(strings.Count(text, slot))*longest)
}

// callMethod calls its first argument with the rest.
func callMethod(thread *starlark.Thread, args starlark.Tuple, kwargs []starlark.Tuple) starlark.Value {
	if method, ok := args[0].(*starlark.Builtin); ok && method.Receiver() != nil {
		receiver := method.Receiver()
		length := size(receiver)
		switch parts, iterable := args[len(args)-1].(starlark.Iterable); {
		case method.Name() == "format":
			weighTemplate(thread, receiver, "{", slices.Concat(args[1:], mapList(kwargs, func(item starlark.Tuple) starlark.Value { return item[1] })))
		case method.Name() == "extend":
			length += size(args[len(args)-1])
		case method.Name() == "join" && iterable:
			for part := range starlark.Elements(parts) {
				length += size(receiver) + size(part)
			}
		case method.Name() != "join" && method.Name() != "replace":
			weigh(thread, starlark.Tuple{}, length) // it cuts a string into as many items as it has bytes, at most
		case method.Name() == "replace" && len(args) > 2:
			text, _ := starlark.AsString(receiver)
			old, _ := starlark.AsString(args[1])
			length += float64(strings.Count(text, old)) * size(args[2])
		}
		weigh(thread, receiver, length)
	}
	return must(starlark.Call(thread, args[0], args[1:], kwargs))
}
