package rowcode

import (
	"fmt"
	"reflect"

	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/guard"
)

// clone copies some syntax without what the resolver found out, and hashes it without its positions.
func (s *snapshot) clone(node syntax.Node) syntax.Node {
	return s.cloneValue(reflect.ValueOf(node)).Interface().(syntax.Node)
}

func (s *snapshot) cloneValue(v reflect.Value) reflect.Value {
	switch part := v.Interface().(type) {
	case syntax.Position:
		return v
	case nil:
		s.write("nil")
		return v
	case *syntax.Literal:
		s.write(part.Token.String(), fmt.Sprint(part.Value))
		text, isText := part.Value.(string)
		if isText {
			s.texts[text] = true
		}
		return reflect.ValueOf(part)
	}
	switch v.Kind() {
	case reflect.Interface:
		return s.cloneValue(v.Elem())
	case reflect.Slice:
		s.write(v.Len())
		own := reflect.Zero(v.Type())
		for i := range v.Len() {
			own = reflect.Append(own, s.cloneValue(v.Index(i)))
		}
		return own
	case reflect.Pointer:
		own := reflect.New(v.Type().Elem())
		s.write(v.Type().Elem().Name())
		for field, part := range v.Elem().Fields() {
			if field.IsExported() && field.Name != "Binding" && field.Name != "Function" {
				own.Elem().FieldByIndex(field.Index).Set(s.cloneValue(part))
			}
		}
		return own
	}
	s.write(fmt.Sprint(v.Interface()))
	return v
}

// rewrite sends through this package's operators whatever may meet a labelled value and is not guarded already.
func rewrite(root syntax.Stmt) {
	targets := map[syntax.Expr]bool{}
	var noteTarget func(syntax.Expr)
	noteTarget = func(target syntax.Expr) {
		targets[target] = true
		switch target := target.(type) {
		case *syntax.ParenExpr:
			noteTarget(target.X)
		case *syntax.TupleExpr:
			for _, item := range target.List {
				noteTarget(item)
			}
		case *syntax.ListExpr:
			for _, item := range target.List {
				noteTarget(item)
			}
		}
	}
	syntax.Walk(root, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.AssignStmt:
			noteTarget(node.LHS)
		case *syntax.ForStmt:
			noteTarget(node.Vars)
		case *syntax.ForClause:
			noteTarget(node.Vars)
		case *syntax.ExprStmt: // which the casebook shows, if it is Markdown
			node.X = node.X.(*syntax.CallExpr).Args[0]
		}
		return true
	})
	dialect.Rewrite(root, func(expr syntax.Expr) syntax.Expr {
		if targets[expr] {
			return expr
		}
		return rewritten(expr)
	})
}

func rewritten(expr syntax.Expr) syntax.Expr {
	switch expr := expr.(type) {
	case *syntax.BinaryExpr:
		if expr.Op >= syntax.LT && expr.Op <= syntax.NEQ {
			return dialect.CallAt(expr.OpPos, comparisonName(expr.Op), expr.X, expr.Y)
		}
	case *syntax.IndexExpr:
		return dialect.CallAt(expr.Lbrack, indexName, expr.X, expr.Y)
	case *syntax.SliceExpr:
		expr.X = dialect.CallAt(expr.Lbrack, textName, expr.X)
	case *syntax.CallExpr:
		rewriteCall(expr)
	}
	return expr
}

func rewriteCall(call *syntax.CallExpr) {
	dot, isMethod := call.Fn.(*syntax.DotExpr)
	if isMethod {
		call.Args = append([]syntax.Expr{dot}, call.Args...)
	} else if isCallOf(call, guard.Method) {
		dot = call.Args[0].(*syntax.DotExpr)
	} else {
		return
	}
	call.Fn = &syntax.Ident{NamePos: dot.Name.NamePos, Name: methodName}
	dot.X = dialect.CallAt(dot.Dot, textName, dot.X)
}

func isCallOf(call *syntax.CallExpr, name string) bool {
	called, isName := call.Fn.(*syntax.Ident)
	return isName && called.Name == name
}
