package bind

import (
	"context"
	"reflect"
	"strings"
	"time"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/model/style"
)

// A Host is the running casebook, as its functions see it.
type Host interface {
	// Caller is the place of the call being served.
	Caller() diag.Pos
	// Markup parses a string as Markdown and evaluates its inline values. Its note marks are
	// sought among notes, and then among the casebook's footnotes.
	Markup(text string, notes map[string]*doc.Note) doc.Inlines
	// Place adds a block to the running chunk's output.
	Place(block doc.Block) error
	// Explain words a fault, which may have arisen in the casebook's own code, for its author.
	Explain(err error) *diag.Error
	// Compare records a check.
	Compare(check *doc.Check)
	// Code gives the statements and inline values so far, as they run, and Locate the place of a part of them.
	Code() []syntax.Node
	Locate(at syntax.Position) diag.Pos
}

// An Env is what the functions of one build work with.
type Env struct {
	Host
	value.Limit // on a series, a list and a range
	Context     context.Context
	Door        *source.Door
	Language    *style.Language
	Faults      *diag.List
	FromPrint   PrintedValues
	HasDashes   bool // some table was read with dashes for figures, which are therefore missing
	MadeBy      release.Release
	// The build's limits, in bytes and in time, for work that its watch does not time.
	Memory   int64
	Patience time.Duration
	Yield    func() // to be called every few steps of any code

	shared    map[reflect.Type]any
	seen      map[uint64]uint64
	repeating *tally // while a casebook's own function is repeated over dimensions
}

// LimitFor gives the limit on values that follows from a build's limit in bytes.
func LimitFor(memory int64) value.Limit { return value.Limit(memory / 64) }

const envKey = "env"

// Attach makes the functions work on a thread.
func (e *Env) Attach(thread *starlark.Thread) { thread.SetLocal(envKey, e) }

// EnvOf gives what was attached to a thread.
func EnvOf(thread *starlark.Thread) *Env { return thread.Local(envKey).(*Env) }

// Shared gives the build's one value of a type, which starts as zero.
func Shared[T any](e *Env) *T {
	if e.shared == nil {
		e.shared = map[reflect.Type]any{}
	}
	kind := reflect.TypeFor[T]()
	if e.shared[kind] == nil {
		e.shared[kind] = new(T)
	}
	return e.shared[kind].(*T)
}

// Apart gives an environment for code that runs on another core.
func (e *Env) Apart(host Host) *Env {
	apart := *e
	apart.Host, apart.shared, apart.seen, apart.repeating = host, nil, nil, nil
	return &apart
}

// TimesSeen counts the earlier calls with the same mark in this build.
func (e *Env) TimesSeen(mark uint64) uint64 {
	if e.seen == nil {
		e.seen = map[uint64]uint64{}
	}
	e.seen[mark]++
	return e.seen[mark] - 1
}

// OrDashes adds to a hint on missing values the option that reads dashes as zeros, if that could help.
func (e *Env) OrDashes(hint *diag.Message) *diag.Message {
	if !e.HasDashes {
		return hint
	}
	return diag.Messagef(`%v; if a dash in the file means no cases, read it with dash="zero"`, hint)
}

// SpellKey writes a key as the document does.
func (e *Env) SpellKey(key series.Key) string {
	return label.Spell(key, e.Language.Marks, " "+e.Language.AndOver)
}

// DimTitle gives the head of a dimension's keys.
func (e *Env) DimTitle(dim *series.Dim) string {
	if dim.ByAge {
		return e.Language.Age
	}
	return style.Capitalize(dim.Name)
}

// KeyTitle names a key that heads a column, a group of rows or a plot. A code does not explain
// itself, so it follows its dimension's name.
func (e *Env) KeyTitle(dim *series.Dim, position int) string {
	key := dim.Keys[position]
	if key.Kind == series.Code {
		return strings.TrimSpace(e.DimTitle(dim) + " " + e.SpellKey(key))
	}
	return e.SpellKey(key)
}

// Spell writes the result of an inline value as literal text. A list reads "1, 2 y 3".
func (e *Env) Spell(v starlark.Value) (string, error) {
	if !value.IsList(v) || v.Type() == "string" {
		return e.SpellOne("the value", v)
	}
	items, err := value.ListOf("the value", v, e.SpellOne)
	if err != nil || len(items) < 2 {
		return strings.Join(items, ""), err
	}
	separator, last := ", ", len(items)-1
	if strings.Contains(strings.Join(items, ""), ",") {
		separator = "; "
	}
	and := style.AndBefore(e.Language.And, items[last])
	return strings.Join(items[:last], separator) + " " + and + " " + items[last], nil
}

// SpellOne is Spell for a value that is not a list.
func (e *Env) SpellOne(name string, v starlark.Value) (string, error) {
	switch v := v.(type) {
	case starlark.String, value.Markdown:
		return value.Text(name, v)
	case starlark.Bool:
		return v.String(), nil
	case starlark.Int, starlark.Float:
		x, err := value.Number(name, v)
		if err != nil {
			return "", err
		}
		return e.Language.Marks.Bare(x), nil
	case starlark.NoneType:
		return "", diag.Messagef("the value is missing (None)")
	case value.Series:
		fault := diag.Faultf("a series cannot stand in a line of text")
		if len(v.Dims) == 1 && v.Dims[0].Loose {
			return "", fault.WithHint("choose one of its values, as in s[20]")
		}
		names := series.Mention(v.Dims...)
		return "", fault.WithHint("choose one of its values with .where(), giving %s", names)
	}
	return "", diag.Messagef("a value of type %s cannot stand in a line of text", v.Type())
}
