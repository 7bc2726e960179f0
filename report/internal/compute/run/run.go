// Package run runs a casebook: its blocks in order, and its inline values each with the
// globals as they stand at its place.
//
// All blocks make one Starlark program, because chunks run apart would leave a function with the
// globals of the block that defined it. Before each block the program calls back, and the text
// since the block before is evaluated. A fault stops the program; to report the faults that do
// not depend on it in the same run, the program is run again without the failed statement and
// all that depends on it.
package run

import (
	"context"
	"fmt"
	"io"
	"time"

	"go.starlark.net/starlark"
	star "go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/images"
	"example.com/cuadros/report/internal/read/syntax"
)

// Options are what a run needs besides the casebook.
type Options struct {
	Door      *source.Door
	Language  *style.Language
	Faults    *diag.List
	Overrides map[string]string // of the parameters
	Print     io.Writer         // for print; may be nil
	Memory    int64             // the build's limit, in bytes
	Nudge     float64           // see check.Nudges
	MadeBy    release.Release
	Patience  time.Duration // the build's limit on time
	// Reached is told where the run is, for a limit that strikes inside a built-in.
	Reached func(diag.Pos)
	// Yield is called every few steps of the code, and may keep it waiting.
	Yield func()
}

// A Run is a casebook that has been computed.
type Run struct {
	Options
	ctx      context.Context
	casebook *syntax.Casebook
	env      *bind.Env
	thread   *starlark.Thread
	params   starlark.Value
	lines    lineMap
	steps    []*step
	code     []star.Node // every statement and inline value so far
	modules  map[string]*module
	tainted  map[string]bool // names that a failed statement would have set
	shown    []doc.ShownValue
	printed  int  // bytes
	doubted  bool // a number in a formula has had its warning

	// Of the current attempt.
	anchor   *starlark.Function // a function of the program, through which its globals are read
	globals  starlark.StringDict
	chunk    *doc.Chunk // nil outside a block
	checks   []*doc.Check
	lang     string // of what is being computed
	inValues int
	loads    []diag.Call // under way, innermost first

	footnotes map[string]*doc.Note
	evaluated map[*doc.Note]bool
}

// A step is a block with the blocks of text before it. The last has no block.
type step struct {
	before     []doc.Block
	chunk      *doc.Chunk
	statements []*statement
	line       int32 // where the step's own calls stand in the program
}

// Casebook computes the document in place. It has failed if the options' list of faults has.
func Casebook(ctx context.Context, casebook *syntax.Casebook, o Options) *Run {
	r := &Run{
		Options:   o,
		ctx:       ctx,
		casebook:  casebook,
		tainted:   map[string]bool{},
		footnotes: map[string]*doc.Note{},
		evaluated: map[*doc.Note]bool{},
	}
	r.env = &bind.Env{
		Host:     r,
		Door:     o.Door,
		Language: o.Language,
		Faults:   o.Faults,
		Limit:    bind.LimitFor(o.Memory),
		Context:  ctx,
		MadeBy:   o.MadeBy,
		Memory:   o.Memory,
		Patience: o.Patience,
		Yield:    o.Yield,
	}
	r.env.FromPrint.Nudge = o.Nudge
	for _, named := range casebook.Notes {
		r.footnotes[named.Key] = named.Note
	}
	r.params = r.readParams()
	r.plan(casebook.Document)

	// Further attempts only look for more faults, and must not keep the author waiting for the first.
	const maxAttempts, patience = 25, 1500 * time.Millisecond
	start := time.Now()
	for range maxAttempts {
		finished := r.attempt()
		// A nudged run does not look at the clock, since what it finds goes into the report.
		isLate := o.Nudge == 0 && time.Since(start) > patience
		if finished || isLate || ctx.Err() != nil {
			break
		}
		r.Print = nil
	}
	r.Faults.Quieten(false)
	r.speak("")
	if !o.Faults.Failed() {
		r.finish(casebook.Document)
	}
	return r
}

func (r *Run) plan(document *doc.Document) {
	current := &step{}
	add := func(chunk *doc.Chunk) {
		current.chunk, current.line = chunk, r.lines.add(doc.Line{Pos: chunk.Pos})
		current.statements = r.parseChunk(chunk, current.line)
		r.steps = append(r.steps, current)
		current = &step{}
	}
	doc.Walk(document.Body, func(block doc.Block) {
		chunk, ok := block.(*doc.Chunk)
		if ok && chunk.Setup {
			add(chunk)
		}
	})
	doc.Walk(document.Body, func(block doc.Block) {
		chunk, ok := block.(*doc.Chunk)
		switch {
		case !ok:
			current.before = append(current.before, block)
		case !chunk.Setup:
			add(chunk)
		}
	})
	current.line = r.lines.add(doc.Line{Pos: r.casebook.File.At(0)})
	for _, abstract := range document.Abstracts {
		doc.Walk(abstract.Blocks, func(block doc.Block) {
			chunk, ok := block.(*doc.Chunk)
			if ok {
				r.Faults.Errorf(chunk.Pos, "the abstract can have inline values, but no computed block")
			}
			current.before = append(current.before, block)
		})
	}
	r.steps = append(r.steps, current)
}

// enter is called by the program before each block, and after the last.
func (r *Run) enter(s *step) {
	r.chunk, r.globals = nil, r.anchor.Globals()
	r.Faults.Quieten(false)
	r.speak("")
	for _, block := range s.before {
		r.block(block, nil)
	}
	s.before = nil
	if s.chunk == nil {
		r.casebook.Document.EachFrontText(func(text *doc.Inlines) { *text = r.text(*text, nil) })
		return
	}
	r.Faults.Quieten(s.chunk.Quiet)
	r.speak(s.chunk.Lang)
	r.chunk, r.globals, s.chunk.Output = s.chunk, nil, nil
	r.Reached(s.chunk.Pos)
}

// speak sets the language of what is computed next, and gives the one that was set.
func (r *Run) speak(lang string) (before string) {
	before = r.lang
	r.lang, r.env.Language = lang, r.Language.For(lang)
	return before
}

// block evaluates the texts of one block, without those of the blocks inside it.
func (r *Run) block(block doc.Block, notes map[string]*doc.Note) {
	outer := r.speak(doc.LangOf(block))
	defer r.speak(outer)
	doc.EachText(block, func(text *doc.Inlines) { *text = r.text(*text, notes) })
	switch block := block.(type) {
	case *doc.Table:
		isMixed := block.SettleFigures(r.env.Language.Marks.Decimal)
		if isMixed {
			form := "this table has both a decimal point and a decimal comma; a figure such as 1.025 is read with %q for decimals"
			r.Faults.Warnf(block.Pos, form, r.env.Language.Marks.Decimal)
		}
	case *doc.Figure:
		block.Image = images.Load(r.Door, block.Pos, block.ImagePath, r.Faults)
	}
}

func (r *Run) readData(chunk *doc.Chunk) (starlark.Value, error) {
	o := chunk.Data
	options := data.Options{
		Decimal:   o.Decimal,
		Separator: o.Separator,
		Key:       data.Key{Columns: o.Key, Listed: len(o.Key) > 1},
		Age:       o.Age,
		Text:      o.Text,
		Keep:      o.Keep,
		MaxCells:  int(r.env.Limit),
	}
	if o.Combine != "" {
		options.Combine = data.Sum
	}
	if o.Dash == "zero" {
		options.Dash = data.Zero
	}
	return tables.FromBlock(r.env, chunk, options)
}

func (r *Run) finish(document *doc.Document) {
	document.Checks, document.Values = r.checks, r.shown
	document.Body = doc.Splice(document.Body, func(block doc.Block) ([]doc.Block, bool) {
		chunk, ok := block.(*doc.Chunk)
		if !ok || chunk.Hidden {
			return nil, ok
		}
		if !chunk.Echo {
			return chunk.Output, true
		}
		return append([]doc.Block{&doc.Listing{Pos: chunk.Pos, Text: joinLines(chunk.Lines)}}, chunk.Output...), true
	})
	for _, named := range r.casebook.Notes {
		if !r.evaluated[named.Note] {
			r.Faults.Warnf(named.Note.Pos, "the note [^%s] is never referred to, so it is left out", named.Key)
		}
	}
}

// Place adds a block to the running chunk's output.
func (r *Run) Place(block doc.Block) error {
	if r.chunk == nil || r.inValues > 0 {
		return diag.Messagef("a Cuadro or Gráfico is placed by a {starlark} block, not by an inline value")
	}
	doc.Speak([]doc.Block{block}, r.lang)
	r.chunk.Output = append(r.chunk.Output, block)
	return nil
}

// Compare records a check.
func (r *Run) Compare(check *doc.Check) { r.checks = append(r.checks, check) }

// Code gives every statement and inline value that has been parsed.
func (r *Run) Code() []star.Node { return r.code }

// Locate gives the place of a part of that code.
func (r *Run) Locate(at star.Position) diag.Pos { return r.lines.pos(at) }

// Checks gives those that were made, even by a run that failed.
func (r *Run) Checks() []*doc.Check { return r.checks }

// TakesPrinted tells whether the casebook called printed_value.
func (r *Run) TakesPrinted() bool { return r.env.FromPrint.Taken > 0 }

// maxPrinted keeps a loop that prints from filling a disk or a terminal.
const maxPrinted = 16 << 20

func (r *Run) print(_ *starlark.Thread, message string) {
	if r.Print == nil {
		return
	}
	out := r.Print
	const perLine = 100 // so that a flood of short lines is cut off too
	r.printed += len(message) + perLine
	if r.printed > maxPrinted {
		message, r.Print = "(the rest of what is printed is left out)", nil
	}
	_, _ = fmt.Fprintln(out, diag.PrintableLines(message)) // a closed terminal must not fail the build
}

// Eval evaluates an expression after the last block, and gives it as JSON and as text.
func (r *Run) Eval(expression string) (json []byte, text string) {
	pos := (&diag.File{Name: "<expression>", Path: r.casebook.File.Path + "?", Text: expression}).At(0)
	release := context.AfterFunc(r.ctx, r.cancel)
	defer release()
	result := r.evaluate(&doc.Value{Pos: pos, Expr: expression})
	if result == nil {
		return nil, ""
	}
	json, err := value.JSON(result)
	if err != nil {
		r.Faults.Error(pos, err)
	}
	text, isText := starlark.AsString(result)
	if isText {
		return json, text
	}
	return json, string(json)
}

// Globals gives the variables as the run left them.
func (r *Run) Globals() starlark.StringDict {
	if r.anchor == nil {
		return nil
	}
	return r.anchor.Globals()
}
