// Package resolve numbers a computed document and settles all that refers to something else:
// cross-references, notes and citations. It adds the bibliography and the annex of checks.
//
// It goes through the document once, in reading order. A reference may point ahead, so it
// becomes an empty span, which is filled in at the end.
package resolve

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/model/tex"
)

// Options are what resolving needs besides the document.
type Options struct {
	Template *style.Template
	Language *style.Language
	Sources
	CheckAnnex bool
	AsTyped    bool // references and the bibliography are as releases before 0.3 had them
	SourceDate time.Time
	Faults     *diag.List
	Context    context.Context
}

type resolver struct {
	Options
	document  *doc.Document
	targets   map[string]target
	pending   []func()
	salvaging bool
	unrun     string // code whose labels may be missing

	sections       []int  // the counter of each level of heading
	annex          string // the numeral of the annex under way
	chapter        string // that of the chapter or annex
	isInUnnumbered bool   // the chapter has no number
	counts         map[string]int
	footnotes      scope
	ownWords       map[*doc.Caption]string // those that the author gave
	citing
}

// Document resolves a document in place.
func Document(document *doc.Document, o Options) { newResolver(document, o).resolve() }

// Salvage looks for further faults in a document whose computing failed. A label that appears in
// the code of a block is taken as defined, since the block may not have run.
func Salvage(document *doc.Document, o Options) {
	r := newResolver(document, o)
	var code strings.Builder
	document.Body = doc.Splice(document.Body, func(block doc.Block) ([]doc.Block, bool) {
		chunk, ok := block.(*doc.Chunk)
		if !ok {
			return nil, false
		}
		for _, line := range chunk.Lines {
			code.WriteString(line.Text + "\n")
		}
		return chunk.Output, true
	})
	r.salvaging, r.unrun = true, code.String()
	r.resolve()
}

func newResolver(document *doc.Document, o Options) *resolver {
	return &resolver{
		Options:  o,
		document: document,
		targets:  map[string]target{},
		counts:   map[string]int{},
		ownWords: map[*doc.Caption]string{},
	}
}

func (r *resolver) resolve() {
	document := r.document
	r.indexEntries()
	r.date(&document.Front)
	if !r.AsTyped {
		document.Body = withFootings(document.Body)
	}
	r.gatherPreliminary()
	for i, keyword := range document.Front.Keywords { // those that are printed are in the abstract by now
		document.Front.Keywords[i] = keyword.WithoutNotes()
	}
	document.EachFrontText(func(text *doc.Inlines) { *text = r.text(*text, "", &r.footnotes) })
	r.blocks(document.Preliminary, &r.footnotes)
	r.unnumberBibliography()
	r.blocks(document.Body, &r.footnotes)
	if r.CheckAnnex && len(document.Checks) > 0 {
		own, annex := len(document.Tables), r.checkAnnex()
		r.blocks(annex, &r.footnotes)
		document.Body, document.Tables = append(document.Body, annex...), document.Tables[:own]
	}
	entries := r.writeCitations()
	for _, fill := range r.pending {
		fill()
	}
	r.addBibliography(entries)
	r.identify()
	r.chooseHues()
	r.addCovers()
	r.addIndex()
}

// date spells out an ISO date, and settles the date of the file.
func (r *resolver) date(front *doc.Front) {
	written := front.Date.Plain()
	if written == "today" || written == "now" || written == "last-modified" {
		front.UsesSourceDate = true
		if r.SourceDate.IsZero() {
			pos := front.Date.Pos()
			fault := diag.Faultf("a report never reads the clock, so that it can be made again alike")
			r.Faults.Error(pos, fault.WithHint("write the date, as in 1981-12-31, or set SOURCE_DATE_EPOCH"))
		}
		written = r.SourceDate.UTC().Format(time.DateOnly)
	}
	approval, day := r.Language.SpellDate(front.Approval.Plain())
	if !day.IsZero() {
		front.Approval = doc.Worded(approval)
	}
	spelt, instant := r.Language.SpellDate(written)
	front.Time = instant
	if instant.IsZero() {
		front.Time, front.UsesSourceDate = r.SourceDate, true
	} else {
		front.Date = doc.Worded(spelt)
	}
}

// blocks resolves in reading order, by which notes are numbered. So it does not use [doc.Walk], which would give all
// the terms of a list of definitions before any of their meanings.
func (r *resolver) blocks(blocks []doc.Block, notes *scope) {
	for _, block := range blocks {
		r.block(block, notes)
	}
}

func (r *resolver) block(block doc.Block, notes *scope) {
	settle := func(text *doc.Inlines) { *text = r.text(*text, doc.LangOf(block), notes) }
	switch block := block.(type) {
	case *doc.Heading:
		r.heading(block)
		settle(&block.Text)
	case *doc.Equation:
		r.equation(block)
	case *doc.Table:
		r.table(block)
	case *doc.Figure:
		r.figure(block)
	case *doc.Division:
		r.titleCallout(block)
		settle(&block.Title)
		r.blocks(block.Blocks, notes)
	case *doc.Quote:
		r.blocks(block.Blocks, notes)
	case *doc.List:
		for _, item := range block.Items {
			r.blocks(item, notes)
		}
	case *doc.Definitions:
		for i, item := range block.Items {
			settle(&block.Items[i].Term)
			r.blocks(item.Blocks, notes)
		}
	default:
		doc.EachText(block, settle)
	}
}

func (r *resolver) table(table *doc.Table) {
	word := func(l *style.Language) string { return l.Table }
	if table.AnnexSeries {
		word = func(l *style.Language) string { return l.AnnexTable }
	}
	r.document.Tables = append(r.document.Tables, table)
	r.captioned(table, word)
}

func (r *resolver) figure(figure *doc.Figure) {
	r.document.Figures = append(r.document.Figures, figure)
	r.captioned(figure, func(l *style.Language) string { return l.Figure })
	r.pending = append(r.pending, func() { r.describe(figure) })
}

func (r *resolver) titleCallout(d *doc.Division) {
	l := r.Language.For(d.Lang)
	titles := map[string]string{
		"note":      l.Note,
		"tip":       l.Tip,
		"warning":   l.Warning,
		"important": l.Important,
		"caution":   l.Caution,
	}
	if d.Title == nil {
		d.Title = doc.Worded(titles[d.Notice])
	}
}

// next counts one more of what a word names, so that two series with one name are one series.
func (r *resolver) next(word string) int {
	r.counts[word]++
	return r.counts[word]
}

func (r *resolver) define(label string, t target) {
	first, taken := r.targets[label]
	if taken {
		fault := diag.Faultf("the label %s is defined twice: here and at %s", label, first.pos)
		r.Faults.Error(t.pos, fault.WithHint("give each its own label"))
	} else if label != "" {
		r.targets[label] = t
	}
}

// number counts one more of a series, within the chapter if the template says so.
func (r *resolver) number(series string) string {
	if r.Template.NumberBy == "annex" && r.annex != "" {
		return r.annex + strconv.Itoa(r.next(series+" in "+r.annex))
	}
	if r.Template.NumberBy != "chapter" || r.chapter == "" {
		return strconv.Itoa(r.next(series))
	}
	return r.chapter + "." + strconv.Itoa(r.next(series+" in "+r.chapter))
}

func (r *resolver) equation(e *doc.Equation) {
	formula := cmp.Or(e.Math.Formula, &tex.Formula{})
	word := func(l *style.Language) string { return l.Equation }
	numbered := func(line tex.Line, isWanted bool) string {
		number := line.Tag
		if number == "" && (line.Label != "" || isWanted && !line.NoNumber) {
			number = r.number("(equation)")
		}
		r.define(line.Label, target{pos: e.Math.Pos, word: word, number: "(" + number + ")"})
		return number
	}
	hasLabels := slices.ContainsFunc(formula.Lines, func(line tex.Line) bool { return line.Label != "" })
	first := ""
	for _, line := range formula.Lines {
		e.Lines = append(e.Lines, doc.NumberedLine{Label: line.Label, Number: numbered(line, hasLabels)})
		first = cmp.Or(first, e.Lines[len(e.Lines)-1].Number)
	}
	if formula.Lines == nil {
		e.Label = cmp.Or(e.Label, formula.Label)
		e.Number = numbered(tex.Line{Tag: formula.Tag, Label: e.Label}, false)
		return
	}
	r.define(e.Label, target{pos: e.Math.Pos, word: word, number: "(" + first + ")"})
}

// identify lists the headings, and gives a name to whatever has no label.
func (r *resolver) identify() {
	taken := map[string]bool{} // in lower case, since these names become those of files
	unique := func(name string) string {
		for taken[strings.ToLower(name)] {
			name += "_"
		}
		taken[strings.ToLower(name)] = true
		return name
	}
	var captions []*doc.Caption
	var fallbacks []string
	for i, table := range r.document.Tables {
		captions, fallbacks = append(captions, &table.Caption), append(fallbacks, "tbl-"+strconv.Itoa(i+1))
	}
	for i, figure := range r.document.Figures {
		captions, fallbacks = append(captions, &figure.Caption), append(fallbacks, "fig-"+strconv.Itoa(i+1))
	}
	for _, caption := range captions {
		if caption.Label != "" {
			caption.ID = unique(caption.Label)
		}
	}
	for i, caption := range captions {
		if caption.Label == "" {
			caption.ID = unique(fallbacks[i])
		}
	}
	doc.Walk(slices.Concat(r.document.Preliminary, r.document.Body), func(block doc.Block) {
		heading, ok := block.(*doc.Heading)
		if ok {
			r.document.Headings = append(r.document.Headings, heading)
			if heading.Label == "" {
				heading.Label = "heading " + strconv.Itoa(len(r.document.Headings))
			}
		}
	})
}
