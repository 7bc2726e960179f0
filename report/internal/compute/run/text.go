package run

import (
	"maps"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	star "go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/halt"
	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/guard"
	"example.com/cuadros/report/internal/compute/library"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/tex"
	"example.com/cuadros/report/internal/read/syntax"
)

// maxValueDepth stops markdown() that yields an inline value that yields it again.
const maxValueDepth = 20

// text replaces inline values by their results, parses formulas, and does the same in the notes
// that the text refers to, so that a footnote sees the globals at its mark.
func (r *Run) text(text doc.Inlines, notes map[string]*doc.Note) doc.Inlines {
	return text.RewriteFromOutside(func(node doc.Inline) (doc.Inlines, bool) {
		switch node := node.(type) {
		case *doc.Span:
			if node.Lang != "" {
				outer := r.speak(node.Lang)
				defer r.speak(outer)
				span := *node
				span.Text = r.text(node.Text, notes)
				return doc.Inlines{&span}, true
			}
		case *doc.Value:
			return r.inlineValue(node, notes), true
		case *doc.Math:
			r.formula(node)
		case *doc.NoteRef:
			r.note(node, notes)
		}
		return nil, false
	})
}

func (r *Run) inlineValue(node *doc.Value, notes map[string]*doc.Note) doc.Inlines {
	result := r.evaluate(node)
	markup, ok := result.(value.Markdown)
	if ok {
		r.inValues++
		defer func() { r.inValues-- }()
		return r.text(r.casebook.Inline(string(markup), node.Pos.Pinned(), r.Faults), notes)
	}
	return doc.Inlines{&doc.Text{Pos: node.Pos.Pinned(), Value: r.spell(node, result)}}
}

func (r *Run) spell(node *doc.Value, value starlark.Value) string {
	if value == nil {
		return ""
	}
	text, err := r.env.Spell(value)
	if err != nil {
		r.Faults.Error(node.Pos.Add(len(node.Expr)-len(strings.TrimLeft(node.Expr, " "))), err)
	}
	r.shown = append(r.shown, doc.ShownValue{Expr: strings.TrimSpace(node.Expr), Text: text})
	return text
}

func (r *Run) formula(math *doc.Math) {
	halt.IfDone(r.ctx)
	source := tex.Source{Text: math.Source, Pos: math.Pos, Decimal: r.env.Language.Marks.Decimal}
	source.Macros, source.Values = r.casebook.Macros, map[string]string{}
	for _, node := range math.Values {
		source.Values[node.Expr] = r.spell(node, r.evaluate(node))
	}
	var err error
	math.Formula, err = tex.Parse(source)
	if err != nil {
		r.Faults.Error(math.Pos, err)
		return
	}
	units, rest, isDoubtful := strings.Cut(math.Formula.Doubtful, ".")
	if isDoubtful && !r.doubted {
		r.doubted = true
		fault := diag.Faultf("the point of %s.%s in this formula is set as a decimal comma", units, rest)
		r.Faults.Warn(math.Pos, fault.WithHint("write %s{,}%s for decimals, or %[1]s{.}%[2]s for thousands", units, rest))
	}
}

func (r *Run) note(mark *doc.NoteRef, notes map[string]*doc.Note) {
	own := notes[mark.Key]
	if mark.Note == nil && own != nil {
		mark.Note = own // its Cuadro evaluates it
		return
	}
	if mark.Note == nil {
		mark.Note = r.footnotes[mark.Key]
		if mark.Note == nil {
			fault := syntax.UndefinedNote(mark, slices.Collect(maps.Keys(r.footnotes)))
			if notes != nil {
				fault.Hint = diag.Messagef(`define it in notes={%q: "its text"}`, mark.Key)
			}
			r.Faults.Error(mark.Pos, fault)
			return
		}
	}
	if !r.evaluated[mark.Note] {
		r.evaluated[mark.Note] = true
		doc.Speak(mark.Note.Blocks, r.lang)
		doc.Walk(mark.Note.Blocks, func(block doc.Block) { r.block(block, notes) })
	}
}

// evaluate gives nil if the expression fails, or depends on something that did.
func (r *Run) evaluate(node *doc.Value) starlark.Value {
	r.inValues++
	if r.inValues > maxValueDepth {
		r.Faults.Errorf(node.Pos, "inline values are nested more than %d deep", maxValueDepth)
	}
	defer func() { r.inValues-- }()
	if r.inValues > maxValueDepth || r.ctx.Err() != nil {
		return nil
	}
	r.Reached(node.Pos)
	code := strings.TrimLeft(node.Expr, " \t")
	pos := node.Pos.Add(len(node.Expr) - len(code))
	err := checkNesting(code, pos)
	if err != nil {
		r.Faults.Error(pos, err)
		return nil
	}
	expr, err := dialect.ParseExpr(code, position(r.lines.add(doc.Line{Pos: pos, Text: code})))
	if err != nil {
		r.report(err, pos)
		return nil
	}
	if !r.checkHabits(expr) || r.isTainted(namesIn(expr)) {
		return nil
	}
	wrapper := &star.ExprStmt{X: expr}
	guard.Statement(wrapper)
	r.code = append(r.code, wrapper)
	value, err := starlark.EvalExprOptions(dialect.Options, r.thread, wrapper.X, r.scope(namesIn(wrapper.X)))
	if err != nil {
		r.report(err, pos)
		return nil
	}
	return value
}

// scope gives the present values of some names.
func (r *Run) scope(names []string) starlark.StringDict {
	globals := r.globals
	if globals == nil { // inside a block, where they keep changing
		globals = r.anchor.Globals()
	}
	scope := starlark.StringDict{"params": r.params}
	for _, name := range names {
		found := globals[name]
		if found == nil {
			found = library.Builtins()[name]
		}
		if found != nil {
			scope[name] = found
		}
	}
	return scope
}

// Caller is the place of the call being served.
func (r *Run) Caller() diag.Pos {
	for depth := range r.thread.CallStackDepth() {
		frame := r.thread.CallFrame(depth)
		if frame.Pos.Line > 0 && frame.Pos.Filename() == programName {
			return r.lines.pos(frame.Pos).WordStart()
		}
	}
	return r.casebook.File.At(0)
}

// origin is where a string stands in the call being served, or else the call itself.
func (r *Run) origin(text string) diag.Pos {
	caller := r.Caller()
	pos, found := caller.FindQuoted(text)
	if found {
		return pos
	}
	return caller.Pinned()
}

// Markup parses a string as Markdown and evaluates its inline values.
func (r *Run) Markup(text string, notes map[string]*doc.Note) doc.Inlines {
	if text == "" {
		return nil
	}
	return r.text(r.casebook.Inline(text, r.origin(text), r.Faults), notes)
}

// emit places Markdown as a block's output.
func (r *Run) emit(text string) error {
	blocks := r.casebook.Blocks(text, r.origin(text), r.Faults)
	doc.Speak(blocks, r.lang)
	doc.Walk(blocks, func(block doc.Block) {
		_, ok := block.(*doc.Chunk)
		if ok {
			r.Faults.Errorf(r.Caller(), "computed Markdown cannot hold a block to run")
		}
		r.block(block, nil)
	})
	for _, block := range blocks {
		err := r.Place(block)
		if err != nil {
			return err
		}
	}
	return nil
}
