// Package guard routes through built-ins the operations that Starlark would let run wild.
//
// Starlark has no limit on memory, and lets a float overflow in silence. One operation can ask
// for gigabytes at once, which no watchdog could stop in time, so those operations weigh their
// result first; and those that cannot be interrupted weigh their operands. The names of the guards
// cannot be written in a casebook.
package guard

import (
	"slices"
	"strings"

	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/value"
)

const (
	methodGuard = "·method"
	appendGuard = "·+="
)

// augmented gives the operator of each guarded assignment.
var augmented = map[syntax.Token]syntax.Token{
	syntax.PLUS_EQ:    syntax.PLUS,
	syntax.MINUS_EQ:   syntax.MINUS,
	syntax.STAR_EQ:    syntax.STAR,
	syntax.SLASH_EQ:   syntax.SLASH,
	syntax.PERCENT_EQ: syntax.PERCENT,
}

// growingMethods can give a value far larger than their receiver.
var growingMethods = strings.Fields("join replace extend format split rsplit splitlines elems elem_ords codepoints codepoint_ords")

func isGuardedMethod(name string) bool {
	return slices.Contains(growingMethods, name) || slices.Contains(traversingMethods, name)
}

func operatorGuard(op syntax.Token) string { return "·" + op.String() }

// Statement rewrites a statement so that its arithmetic and its growing methods go through the guards.
func Statement(statement syntax.Stmt) {
	syntax.Walk(statement, func(node syntax.Node) bool {
		assign, ok := node.(*syntax.AssignStmt)
		if ok && augmented[assign.Op] != 0 && isPlainTarget(assign.LHS) {
			name := operatorGuard(augmented[assign.Op])
			if assign.Op == syntax.PLUS_EQ {
				name = appendGuard
			}
			assign.Op, assign.RHS = syntax.EQ, dialect.CallAt(assign.OpPos, name, assign.LHS, assign.RHS)
		}
		return true
	})
	done := map[syntax.Node]bool{} // the target of an augmented assignment is now in two places
	syntax.Walk(statement, func(node syntax.Node) bool {
		if !done[node] {
			guardTraversal(node)
		}
		done[node] = true
		return true
	})
	dialect.Rewrite(statement, guarded)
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
		if value.Operations[expr.Op] != nil || expr.Op == syntax.PERCENT {
			return dialect.CallAt(expr.OpPos, operatorGuard(expr.Op), expr.X, expr.Y)
		}
		if expr.Op == syntax.IN {
			return dialect.CallAt(expr.OpPos, searchGuard, expr.X, expr.Y)
		}
		if expr.Op == syntax.NOT_IN {
			isIn := dialect.CallAt(expr.OpPos, searchGuard, expr.X, expr.Y)
			return &syntax.UnaryExpr{OpPos: expr.OpPos, Op: syntax.NOT, X: isIn}
		}
	case *syntax.CallExpr:
		dot, isMethod := expr.Fn.(*syntax.DotExpr)
		if isMethod && isGuardedMethod(dot.Name.Name) {
			expr.Fn = &syntax.Ident{NamePos: dot.NamePos, Name: methodGuard}
			expr.Args = append([]syntax.Expr{dot}, expr.Args...)
		}
	}
	return expr
}
