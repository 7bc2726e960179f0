// Package rowcode makes a casebook's function of a row into one that a plan can call.
//
// The function is compiled again from its syntax, apart from the casebook, with frozen copies of the variables and
// functions that it uses, as they stand. So it can run on any core and at any later time; its digest follows all that
// it depends on, and no line number; and its operators can treat a labelled value as both its code and its label, at no
// cost to other code.
package rowcode

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"sync"
	"time"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/rows"
)

// An index is what is known of a build's code.
type index struct {
	read        int // of its statements
	definitions map[place]syntax.Node
	words       map[string]bool
	serial      sync.Mutex // for the functions that use a value which may not be shared between cores
}

type place struct{ line, column int32 }

func placeOf(at syntax.Position) place { return place{at.Line, at.Col} }

func indexOf(env *bind.Env) *index {
	x := bind.Shared[index](env)
	if x.definitions == nil {
		x.definitions, x.words = map[place]syntax.Node{}, map[string]bool{}
	}
	for _, statement := range env.Code()[x.read:] {
		syntax.Walk(statement, x.note)
		x.read++
	}
	return x
}

func (x *index) note(node syntax.Node) bool {
	const longestName = 100
	switch node := node.(type) {
	case *syntax.DefStmt:
		x.definitions[placeOf(node.Def)] = node
	case *syntax.LambdaExpr:
		x.definitions[placeOf(node.Lambda)] = node
	case *syntax.Ident:
		x.words[data.Loose(node.Name)] = true
	case *syntax.Literal:
		text, isText := node.Value.(string)
		if isText && len(text) < longestName {
			x.words[data.Loose(text)] = true
		}
	}
	return true
}

// Words gives the names and short texts in the casebook's code, which are likely to include the columns that it uses.
func Words(env *bind.Env) map[string]bool { return indexOf(env).words }

// Compile checks the columns that a function names, and gives it as it stands now.
func Compile(c *bind.Call, name string, given starlark.Value, plan *rows.Plan) (rows.Function, error) {
	f, isFunction := given.(*starlark.Function)
	if !isFunction || f.NumParams() == 0 {
		return rows.Function{}, value.WrongType(name, diag.Messagef("a function of a row, such as lambda r: r.edad >= 15"), given)
	}
	s := &snapshot{env: c.Env, index: indexOf(c.Env), hash: sha256.New(), copies: map[starlark.Value]copied{}, texts: map[string]bool{}}
	s.write("language", c.Language.Code, c.Language.Marks.Bare(12345.5))
	own, err := s.of(f)
	if err != nil {
		return rows.Function{}, err
	}
	s.freeze()
	reads, err := s.columnsOf(f, plan)
	if err != nil {
		return rows.Function{}, err
	}
	env := c.Apart(host{c.Host, c.Caller()})
	newCaller := func(ctx context.Context) func(*rows.Row) (rows.Value, error) {
		return s.newCaller(ctx, env, own, plan).call
	}
	return rows.Function{Digest: fmt.Sprintf("%x", s.hash.Sum(nil)), Reads: reads, New: newCaller}, nil
}

// A host is the casebook as a function of a row sees it.
type host struct {
	bind.Host
	at diag.Pos
}

func (h host) Caller() diag.Pos { return h.at }

// A caller calls a function on one core.
type caller struct {
	*snapshot
	ctx      context.Context
	thread   *starlark.Thread
	function starlark.Value
	row      *row
	args     starlark.Tuple
	started  time.Time // of a call that has taken more than a few steps
	stopped  error
	sought   map[string]bool // the casebook's texts with which values were compared
	hasFound bool            // a value that equals one
}

const (
	callerKey    = "caller"
	stepsBetween = 64 // two looks at the clock
)

func (s *snapshot) newCaller(ctx context.Context, env *bind.Env, function starlark.Value, plan *rows.Plan) *caller {
	c := &caller{snapshot: s, ctx: ctx, function: function, row: &row{plan: plan, places: map[string]int{}}}
	c.args, c.sought = starlark.Tuple{c.row}, map[string]bool{}
	c.thread = &starlark.Thread{OnMaxSteps: c.watch}
	c.thread.SetLocal(callerKey, c)
	env.Apart(env.Host).Attach(c.thread)
	return c
}

// watch stops a call that runs away. The build's own clock stands still meanwhile, since a census is no runaway.
func (c *caller) watch(thread *starlark.Thread) {
	c.env.Yield()
	if c.started.IsZero() {
		c.started = time.Now()
	}
	c.stopped = context.Cause(c.ctx)
	if c.stopped == nil && time.Since(c.started) > c.env.Patience {
		c.stopped = diag.Faultf("the function is still running on this one row after the limit of %v", c.env.Patience).
			WithHint("look for a loop that never ends")
	}
	if c.stopped != nil {
		thread.Cancel(c.stopped.Error())
	}
	thread.SetMaxExecutionSteps(thread.Steps + stepsBetween)
}

func (c *caller) call(r *rows.Row) (rows.Value, error) {
	if c.isSerial {
		c.index.serial.Lock()
		defer c.index.serial.Unlock()
	}
	c.stopped = cmp.Or(c.stopped, context.Cause(c.ctx))
	if c.stopped != nil {
		return rows.Missing, c.stopped
	}
	c.row.Row, c.started = r, time.Time{}
	c.thread.SetMaxExecutionSteps(c.thread.Steps + stepsBetween)
	result, err := starlark.Call(c.thread, c.function, c.args, nil)
	switch {
	case c.stopped != nil:
		return rows.Missing, c.stopped
	case errors.Is(err, errMissing):
		return rows.Missing, nil
	case err != nil:
		return rows.Missing, err
	}
	return ToValue("the function's result", result)
}
