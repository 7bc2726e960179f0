package rowcode

import (
	"cmp"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/guard"
	"example.com/cuadros/report/internal/read/rows"
)

// A survey of a function finds the columns that it names, in its own code and in the functions that it gives the row to.
type survey struct {
	*snapshot
	plan     *rows.Plan
	columns  []int
	fault    error
	escapes  bool // the row is used in some way that does not name a column
	followed map[*syntax.Ident]bool
}

func (s *snapshot) columnsOf(f *starlark.Function, plan *rows.Plan) ([]int, error) {
	v := &survey{snapshot: s, plan: plan, followed: map[*syntax.Ident]bool{}}
	v.follow(f, 0, false)
	for place, column := range plan.Columns {
		if v.escapes && s.texts[column.Name] {
			v.columns = append(v.columns, place)
		}
	}
	slices.Sort(v.columns)
	return slices.Compact(v.columns), v.fault
}

// A reading is the survey of one function, one of whose parameters is the row.
type reading struct {
	*survey
	function *starlark.Function
	row      *syntax.Ident
	params   []*syntax.Ident
	// mayNotRun is set by a condition that is the same for every row, such as on the year of a file: what follows it
	// may name columns that only another file has.
	mayNotRun bool
}

func (v *survey) follow(f *starlark.Function, position int, mayNotRun bool) {
	params, body := partsOf(v.definitionOf(f))
	r := &reading{survey: v, function: f, mayNotRun: mayNotRun}
	for _, param := range params {
		pair, hasDefault := param.(*syntax.BinaryExpr)
		if hasDefault {
			param = pair.X
		}
		name, isPlain := param.(*syntax.Ident)
		if !isPlain {
			break
		}
		r.params = append(r.params, name)
	}
	if position >= len(r.params) {
		v.escapes = true
		return
	}
	r.row = r.params[position]
	if v.followed[r.row] {
		return
	}
	v.followed[r.row] = true
	for _, part := range body {
		syntax.Walk(part, r.visit)
	}
}

// declarationOf gives where a local variable is first set, or nil for any other expression.
func declarationOf(node syntax.Node) *syntax.Ident {
	name, isName := node.(*syntax.Ident)
	if !isName {
		return nil
	}
	binding, isBound := name.Binding.(*resolve.Binding)
	if !isBound || binding.Scope == resolve.Global {
		return nil
	}
	return binding.First
}

func (r *reading) isRow(node syntax.Node) bool { return declarationOf(node) == r.row }

func (r *reading) visit(node syntax.Node) bool {
	switch node := node.(type) {
	case *syntax.Ident:
		r.escapes = r.escapes || r.isRow(node)
	case *syntax.AssignStmt:
		r.mayNotRun = r.mayNotRun || r.isRow(node.LHS)
	case *syntax.IfStmt:
		r.mayNotRun = r.mayNotRun || !r.variesByRow(node.Cond)
	case *syntax.CondExpr:
		r.mayNotRun = r.mayNotRun || !r.variesByRow(node.Cond)
	case *syntax.DotExpr:
		if r.isRow(node.X) && node.Name.Name != getName {
			r.name(node.Name.Name, node.Name.NamePos)
			return false
		}
	case *syntax.IndexExpr:
		return !r.isRow(node.X) || !r.namesColumn(node.Y)
	case *syntax.CallExpr:
		r.visitCall(node)
		return false
	}
	return true
}

func (r *reading) visitCall(call *syntax.CallExpr) {
	called, args := call.Fn, call.Args
	if isCallOf(call, guard.Method) {
		called, args = args[0], args[1:]
	}
	dot, isMethod := called.(*syntax.DotExpr)
	isGet := isMethod && r.isRow(dot.X) && dot.Name.Name == getName && len(args) > 0
	if !isGet || !r.namesColumn(args[0]) {
		syntax.Walk(called, r.visit)
	}
	var helper *starlark.Function
	name, isName := called.(*syntax.Ident)
	if isName {
		outer, _ := outerValue(r.function, name)
		helper, _ = outer.(*starlark.Function)
	}
	for position, arg := range args {
		if helper != nil && r.isRow(arg) {
			r.follow(helper, position, r.mayNotRun)
		} else {
			syntax.Walk(arg, r.visit)
		}
	}
}

// variesByRow tells a condition that reads the row's values, or a variable that may come of them.
func (r *reading) variesByRow(condition syntax.Expr) (varies bool) {
	syntax.Walk(condition, func(node syntax.Node) bool {
		call, isCall := node.(*syntax.CallExpr)
		if isCall && (isCallOf(call, "hasattr") || isCallOf(call, guard.Search) && r.isRow(call.Args[1])) {
			return false
		}
		declaration := declarationOf(node)
		if declaration != nil {
			_, isOuter := outerValue(r.function, node.(*syntax.Ident))
			varies = varies || declaration == r.row || !isOuter && !slices.Contains(r.params, declaration)
		}
		return true
	})
	return varies
}

// namesColumn takes an expression for the name of a column, if it is a text or a variable that holds one.
func (r *reading) namesColumn(expr syntax.Expr) bool {
	call, isCall := expr.(*syntax.CallExpr)
	if isCall && isCallOf(call, guard.Bulk) {
		expr = call.Args[0]
	}
	var name string
	var isText bool
	switch expr := expr.(type) {
	case *syntax.Literal:
		name, isText = expr.Value.(string)
	case *syntax.Ident:
		outer, _ := outerValue(r.function, expr)
		name, isText = starlark.AsString(outer)
	}
	if isText {
		r.name(name, syntax.Start(expr))
	}
	return isText
}

func (r *reading) name(name string, at syntax.Position) {
	column, err := r.plan.Find(name)
	if err == nil {
		r.columns = append(r.columns, column)
	} else if !r.mayNotRun {
		r.fault = cmp.Or(r.fault, error(diag.Placed(r.env.Locate(at), err)))
	}
}
