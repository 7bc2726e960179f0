package run

import (
	"slices"

	star "go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
)

// A statement is one at the top of a block, with what is needed to tell what depends on it.
type statement struct {
	node        star.Stmt
	first, last int32    // lines
	mentions    []string // every name in it
	sets        []string // the names that it assigns or, by a method, may change
	dropped     bool
}

func newStatement(node star.Stmt) *statement {
	start, end := node.Span()
	s := &statement{node: node, first: start.Line, last: end.Line, mentions: namesIn(node)}
	_, isFunction := node.(*star.DefStmt)
	star.Walk(node, func(node star.Node) bool {
		switch node := node.(type) {
		case *star.AssignStmt:
			_, isLocal := node.LHS.(*star.Ident)
			if !isLocal || !isFunction {
				s.sets = append(s.sets, namesIn(node.LHS)...)
			}
		case *star.ForStmt:
			if !isFunction {
				s.sets = append(s.sets, namesIn(node.Vars)...)
			}
		case *star.DefStmt:
			s.sets = append(s.sets, node.Name.Name)
		case *star.LoadStmt:
			for _, name := range node.To {
				s.sets = append(s.sets, name.Name)
			}
		case *star.ExprStmt:
			s.sets = append(s.sets, changedBy(node.X)...)
		}
		return true
	})
	return s
}

// changedBy gives the names that an expression on a line of its own may change, or was meant to.
func changedBy(expr star.Expr) []string {
	switch expr := expr.(type) {
	case *star.CallExpr:
		method, isMethod := expr.Fn.(*star.DotExpr)
		if isMethod {
			return namesIn(method.X)
		}
	case *star.BinaryExpr: // R's x <- 1, which parses as x < -1
		return namesIn(expr.X)
	}
	return nil
}

// namesIn lists the variables that a node mentions, without fields and the names of arguments.
func namesIn(node star.Node) (names []string) {
	star.Walk(node, func(node star.Node) bool {
		switch node := node.(type) {
		case *star.Ident:
			names = append(names, node.Name)
		case *star.DotExpr:
			names = append(names, namesIn(node.X)...)
			return false
		case *star.BinaryExpr:
			if node.Op == star.EQ {
				names = append(names, namesIn(node.Y)...)
				return false
			}
		}
		return true
	})
	return names
}

func (r *Run) isTainted(names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return r.tainted[name] })
}

func (r *Run) drop(s *statement) {
	s.dropped = true
	for _, name := range s.sets {
		r.tainted[name] = true
	}
}

func (r *Run) eachStatement(visit func(*statement)) {
	for _, step := range r.steps {
		for _, s := range step.statements {
			if !s.dropped {
				visit(s)
			}
		}
	}
}

// dropAt drops the statement that failed on a line. The functions that it calls stay, for their
// other calls, but what they would have changed is tainted.
func (r *Run) dropAt(at star.Position) {
	r.eachStatement(func(failed *statement) {
		if at.Line < failed.first || at.Line > failed.last {
			return
		}
		r.drop(failed)
		r.eachStatement(func(s *statement) {
			def, ok := s.node.(*star.DefStmt)
			if ok && slices.Contains(failed.mentions, def.Name.Name) {
				for _, name := range s.sets[1:] {
					r.tainted[name] = true
				}
			}
		})
	})
}

func (r *Run) dropDependents() {
	before := 0
	for len(r.tainted) > before {
		before = len(r.tainted)
		r.eachStatement(func(s *statement) {
			if r.isTainted(s.mentions) {
				r.drop(s)
			}
		})
	}
}

var (
	definition = lazy.Regexp(`^\s*(?:def\s+[\pL\d_]+|for\s.*\sin\b|load\(.*|[\pL\d_, \[\]"]+(?:[-+*/]?=|<-|\.append|\.extend))`)
	word       = lazy.Regexp(`[\pL_][\pL\d_]*`)
)

// taintDefinitions guesses what a block that does not parse would have set.
func (r *Run) taintDefinitions(lines []doc.Line) {
	for _, line := range lines {
		for _, name := range word().FindAllString(definition().FindString(line.Text), -1) {
			r.tainted[name] = true
		}
	}
}
