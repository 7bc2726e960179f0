// Package dialect parses casebooks' code: Starlark with Python's ** and f-strings.
//
// Starlark's parser has neither, so each is first replaced by something of the same length that it
// does know, which keeps every line and column, and the tree is mended afterwards.
package dialect

import (
	"reflect"
	"strings"

	"go.starlark.net/syntax"
)

// Options are the features of Starlark that casebooks have.
var Options = &syntax.FileOptions{
	Set:               true,
	While:             true,
	TopLevelControl:   true,
	GlobalReassign:    true,
	LoadBindsGlobally: true,
}

// The built-ins that an f-string becomes. No casebook can write their names.
const (
	FormatField = "·field" // (value, conversion, specification)
	JoinParts   = "·join"
)

// An Error is a fault in the use of ** or of an f-string.
type Error struct {
	Pos syntax.Position
	Err error
}

func (e *Error) Error() string { return e.Err.Error() }

// Parse parses statements whose first character is at start. A power becomes a binary expression
// whose operator is STARSTAR.
func Parse(code string, start syntax.Position) ([]syntax.Stmt, error) {
	masked, err := mask(code, start)
	if err != nil {
		return nil, err
	}
	file, err := Options.Parse(start.Filename(), masked.portion(), 0)
	if err != nil {
		return nil, err
	}
	for _, statement := range file.Stmts {
		masked.restore(statement)
	}
	return file.Stmts, masked.err
}

// ParseExpr is Parse for one expression.
func ParseExpr(code string, start syntax.Position) (syntax.Expr, error) {
	masked, err := mask(code, start)
	if err != nil {
		return nil, err
	}
	expr, err := Options.ParseExpr(start.Filename(), masked.portion(), 0)
	if err != nil {
		return nil, err
	}
	holder := &syntax.ExprStmt{X: expr}
	masked.restore(holder)
	return holder.X, masked.err
}

func (m *masking) portion() syntax.FilePortion {
	return syntax.FilePortion{Content: []byte(m.out.String()), FirstLine: m.start.Line, FirstCol: m.start.Col}
}

// restore mends a tree that was parsed from the masked code.
func (m *masking) restore(root syntax.Stmt) {
	if len(m.powers)+len(m.formats) == 0 {
		return
	}
	syntax.Walk(root, func(node syntax.Node) bool {
		assign, ok := node.(*syntax.AssignStmt)
		if ok && assign.Op == syntax.SLASHSLASH_EQ && m.takePower(assign.OpPos) {
			assign.Op = syntax.EQ
			assign.RHS = &syntax.BinaryExpr{X: assign.LHS, OpPos: assign.OpPos, Op: syntax.STARSTAR, Y: assign.RHS}
		}
		return true
	})
	Rewrite(root, func(expr syntax.Expr) syntax.Expr { return m.expandFormat(m.regroup(expr)) })
}

// Rewrite replaces each expression under a node, outer ones first, by what replace gives for it.
func Rewrite(root syntax.Node, replace func(syntax.Expr) syntax.Expr) {
	syntax.Walk(root, func(node syntax.Node) bool {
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
				*child = replace(*child)
			case *[]syntax.Expr:
				for i, expr := range *child {
					(*child)[i] = replace(expr)
				}
			}
		}
		return true
	})
}

// CallAt makes a call to a built-in at a position.
func CallAt(pos syntax.Position, name string, args ...syntax.Expr) *syntax.CallExpr {
	return &syntax.CallExpr{Fn: &syntax.Ident{NamePos: pos, Name: name}, Lparen: pos, Args: args, Rparen: pos}
}

// advance gives the position that follows some text.
func advance(pos syntax.Position, text string) syntax.Position {
	lastBreak := strings.LastIndexByte(text, '\n')
	if lastBreak >= 0 {
		pos.Line, pos.Col = pos.Line+int32(strings.Count(text, "\n")), 1
	}
	pos.Col += int32(len([]rune(text[lastBreak+1:])))
	return pos
}
