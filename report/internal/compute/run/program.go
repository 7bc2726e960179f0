package run

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	star "go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/guard"
	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
)

// The program's own built-ins have names that no casebook can write.
const (
	enterStep  = "·enter"
	readBlock  = "·data"
	emitOutput = "·emit"
)

// A lineMap numbers every line of code of a build, whichever file it is in, since Starlark
// gives a whole program one file name.
type lineMap []doc.Line

// add gives the number of the first of the lines.
func (m *lineMap) add(lines ...doc.Line) int32 {
	*m = append(*m, lines...)
	return int32(len(*m)-len(lines)) + 1
}

func (m lineMap) line(pos star.Position) doc.Line {
	if len(m) == 0 || pos.Line < 1 {
		return doc.Line{}
	}
	return m[min(int(pos.Line), len(m))-1]
}

func (m lineMap) pos(pos star.Position) diag.Pos { return m.line(pos).Pos.AddRunes(int(pos.Col) - 1) }

func joinLines(lines []doc.Line) string {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = line.Text
	}
	return strings.Join(texts, "\n")
}

var programName = "casebook"

func position(line int32) star.Position { return star.MakePosition(&programName, line, 1) }

// parse gives the statements of some lines, ready to run, or reports why not.
func (r *Run) parse(lines []doc.Line) (statements []*statement, ok bool) {
	if len(lines) == 0 {
		return nil, true
	}
	text := joinLines(lines)
	err := checkNesting(text, lines[0].Pos)
	if err != nil {
		r.Faults.Error(lines[0].Pos, err)
		return nil, false
	}
	nodes, err := dialect.Parse(text, position(r.lines.add(lines...)))
	if err != nil {
		r.report(err, lines[0].Pos)
		return nil, false
	}
	for _, node := range nodes {
		s := newStatement(node)
		if !r.checkHabits(node) {
			r.drop(s)
		}
		star.Walk(node, func(node star.Node) bool {
			bare, ok := node.(*star.ExprStmt)
			if ok {
				bare.X = dialect.CallAt(star.Start(bare.X), emitOutput, bare.X)
			}
			return true
		})
		guard.Statement(node)
		r.code = append(r.code, node)
		statements = append(statements, s)
	}
	return statements, true
}

func (r *Run) parseChunk(chunk *doc.Chunk, line int32) []*statement {
	if chunk.Skipped {
		return nil
	}
	at := position(line)
	if chunk.Data != nil {
		name := &star.Ident{NamePos: at, Name: chunk.Data.Name}
		assignment := &star.AssignStmt{OpPos: at, Op: star.EQ, LHS: name, RHS: dialect.CallAt(at, readBlock)}
		return []*statement{newStatement(assignment)}
	}
	statements, ok := r.parse(chunk.Lines)
	if !ok {
		r.taintDefinitions(chunk.Lines)
	}
	return statements
}

func (r *Run) predeclared() starlark.StringDict {
	names := maps.Clone(library.Builtins())
	names["params"] = r.params
	define := func(name string, run func(args starlark.Tuple) (starlark.Value, error)) {
		call := func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			return run(args)
		}
		names[name] = starlark.NewBuiltin(name, call)
	}
	next := 0
	define(enterStep, func(args starlark.Tuple) (starlark.Value, error) {
		r.anchor = args[0].(*starlark.Function)
		r.enter(r.steps[next])
		next++
		return starlark.None, nil
	})
	define(readBlock, func(starlark.Tuple) (starlark.Value, error) { return r.readData(r.chunk) })
	define(emitOutput, func(args starlark.Tuple) (starlark.Value, error) {
		markup, ok := args[0].(value.Markdown)
		if ok {
			return starlark.None, r.emit(string(markup))
		}
		unshown, ok := args[0].(value.Unshown)
		if ok {
			r.Faults.Warn(r.Caller(), diag.Faultf("this %s is not shown", args[0].Type()).Hinted(unshown.HowToShow()))
		}
		return starlark.None, nil
	})
	return names
}

func (r *Run) cancel() { r.thread.Cancel(context.Cause(r.ctx).Error()) }

// yield lets the watch hold the code still, and asks Starlark to call it again soon.
func (r *Run) yield(thread *starlark.Thread) {
	const steps = 32
	r.Yield()
	thread.SetMaxExecutionSteps(thread.Steps + steps)
}

// attempt runs the statements that have not been dropped, and tells whether it reached the end.
func (r *Run) attempt() bool {
	r.dropDependents()
	file := &star.File{Path: programName, Options: dialect.Options}
	for _, s := range r.steps {
		at := position(s.line)
		// Starlark shows a running program's globals only through one of its functions, so an empty one is passed.
		anchor := &star.LambdaExpr{Lambda: at, Body: &star.TupleExpr{Lparen: at, Rparen: at}}
		file.Stmts = append(file.Stmts, &star.ExprStmt{X: dialect.CallAt(at, enterStep, anchor)})
		for _, statement := range s.statements {
			if !statement.dropped {
				file.Stmts = append(file.Stmts, statement.node)
			}
		}
	}
	r.thread = &starlark.Thread{Print: r.print, Load: r.load, OnMaxSteps: r.yield}
	r.yield(r.thread)
	r.env.Attach(r.thread)
	release := context.AfterFunc(r.ctx, r.cancel)
	defer release()
	r.checks, r.modules = nil, map[string]*module{}
	_, err := r.execute(file)
	if err == nil {
		return true
	}
	for _, at := range r.report(err, r.casebook.File.At(0)) {
		r.dropAt(at)
	}
	return false
}

func (r *Run) execute(file *star.File) (starlark.StringDict, error) {
	names := r.predeclared()
	program, err := starlark.FileProgram(file, names.Has)
	if err != nil {
		return nil, err
	}
	return program.Init(r.thread, names)
}

type module struct {
	globals starlark.StringDict
	loading bool
}

// errReported stands for a fault that is already in the list.
var errReported = errors.New("reported")

func (r *Run) load(thread *starlark.Thread, name string) (starlark.StringDict, error) {
	at := r.lines.pos(thread.CallFrame(0).Pos)
	text, err := r.Door.Include(at.File, name)
	if err != nil {
		return nil, diag.Placed(diag.Pos{}, err)
	}
	m := r.modules[text.Path]
	if m != nil && m.loading || text.Path == r.casebook.File.Path {
		return nil, diag.Errorf(at, "%s loads itself, in a cycle", text.Name)
	}
	if m != nil {
		return m.globals, nil
	}
	m = &module{loading: true}
	r.modules[text.Path] = m
	var lines []doc.Line
	offset := 0
	for line := range strings.SplitSeq(text.Text, "\n") {
		lines = append(lines, doc.Line{Pos: text.At(offset), Text: line})
		offset += len(line) + 1
	}
	r.loads = append([]diag.Call{{Pos: at, What: loadedHere}}, r.loads...)
	defer func() { r.loads = r.loads[1:] }()
	statements, ok := r.parse(lines)
	if !ok || slices.ContainsFunc(statements, func(s *statement) bool { return s.dropped }) {
		return nil, errReported
	}
	file := &star.File{Path: programName, Options: dialect.Options}
	for _, s := range statements {
		file.Stmts = append(file.Stmts, s.node)
	}
	m.globals, err = r.execute(file)
	m.loading = false
	_, static := errors.AsType[resolve.ErrorList](err)
	if static {
		r.report(err, at)
		return nil, errReported
	}
	return m.globals, err
}
