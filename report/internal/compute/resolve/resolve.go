// Package resolve numbers a computed document and settles all that refers to something else:
// cross-references, notes and citations. It adds the bibliography and the annex of checks.
//
// It goes through the document once, in reading order. A reference may point ahead, so it
// becomes an empty span, which is filled in at the end.
package resolve

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/bib"
)

// Options are what resolving needs besides the document.
type Options struct {
	Template        *style.Template
	Language        *style.Language
	Entries         []*bib.Entry // of the bibliography files
	HasBibliography bool
	CheckAnnex      bool
	SourceDate      time.Time
	Faults          *diag.List
}

// A target is what a label names.
type target struct {
	pos          diag.Pos
	word, number string
	heading      *doc.Heading // if it is one without a number
}

type resolver struct {
	Options
	document  *doc.Document
	targets   map[string]target
	pending   []func()
	salvaging bool
	unrun     string // code whose labels may be missing

	sections   []int // the counter of each level of heading
	chapters   int
	annex      string // the numeral of the annex under way
	counts     map[string]int
	footnotes  scope
	entries    map[string]*bib.Entry
	cited      map[string]*bib.Work
	citedOrder []*bib.Work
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
		cited:    map[string]*bib.Work{},
	}
}

func (r *resolver) resolve() {
	document := r.document
	r.indexEntries()
	r.date(&document.Front)
	document.Front.EachText(func(text *doc.Inlines) { *text = r.text(*text, &r.footnotes) })
	doc.Walk(document.Abstract, func(block doc.Block) {
		if heading, ok := block.(*doc.Heading); ok {
			heading.Level, heading.Unnumbered, heading.Appendix = max(heading.Level, 2), true, false
		}
	})
	r.blocks(document.Abstract, &r.footnotes)
	r.blocks(document.Body, &r.footnotes)
	if r.CheckAnnex && len(document.Checks) > 0 {
		own, annex := len(document.Tables), r.checkAnnex()
		r.blocks(annex, &r.footnotes)
		document.Body, document.Tables = append(document.Body, annex...), document.Tables[:own]
	}
	bib.Sort(r.citedOrder)
	for _, fill := range r.pending {
		fill()
	}
	r.addBibliography()
	r.identify()
}

// date spells out an ISO date, and settles the date of the file.
func (r *resolver) date(front *doc.Front) {
	written := front.Date.Plain()
	if written == "today" || written == "now" || written == "last-modified" {
		if front.UsesSourceDate = true; r.SourceDate.IsZero() {
			var pos diag.Pos
			front.Date.Each(func(node doc.Inline) {
				if text, ok := node.(*doc.Text); ok {
					pos = text.Pos
				}
			})
			r.Faults.Error(pos, diag.Errorf(pos, "a report never reads the clock, so that it can be made again alike").
				WithHint("write the date, as in 1981-12-31, or set SOURCE_DATE_EPOCH"))
		}
		written = r.SourceDate.UTC().Format(time.DateOnly)
	}
	spelt, instant := r.Language.SpellDate(written)
	if front.Time = instant; instant.IsZero() {
		front.Time, front.UsesSourceDate = r.SourceDate, true
	} else {
		front.Date = doc.Worded(spelt)
	}
}

func (r *resolver) blocks(blocks []doc.Block, notes *scope) {
	doc.Walk(blocks, func(block doc.Block) {
		switch block := block.(type) {
		case *doc.Heading:
			r.heading(block)
		case *doc.Equation:
			r.equation(block)
		case *doc.Table:
			word := r.Language.Table
			if block.AnnexSeries {
				word = r.Language.AnnexTable
			}
			r.document.Tables = append(r.document.Tables, block)
			r.captioned(block, word)
			return
		case *doc.Figure:
			r.document.Figures = append(r.document.Figures, block)
			r.captioned(block, r.Language.Figure)
			r.pending = append(r.pending, func() { r.describe(block) })
			return
		}
		doc.EachText(block, func(text *doc.Inlines) { *text = r.text(*text, notes) })
	})
}

// next counts one more of what a word names, so that two series with one name are one series.
func (r *resolver) next(word string) int {
	r.counts[word]++
	return r.counts[word]
}

func (r *resolver) define(label string, t target) {
	if first, taken := r.targets[label]; taken {
		r.Faults.Error(
			t.pos,
			diag.Errorf(t.pos, "the label %s is defined twice: here and at %s", label, first.pos).
				WithHint("give each its own label"),
		)
	} else if label != "" {
		r.targets[label] = t
	}
}

func (r *resolver) equation(e *doc.Equation) {
	if e.Math.Formula != nil {
		e.Number = e.Math.Formula.Tag
	}
	if e.Number == "" && e.Label != "" {
		e.Number = strconv.Itoa(r.next("(equation)"))
	}
	r.define(e.Label, target{pos: e.Math.Pos, word: r.Language.Equation, number: "(" + e.Number + ")"})
}

func (r *resolver) heading(h *doc.Heading) {
	t := target{pos: h.Pos, word: r.Language.Section}
	if h.Appendix {
		h.Level = 1
	}
	if h.Level == 1 {
		r.annex, r.sections, t.word = "", []int{0}, r.Language.Chapter
	}
	switch pattern := r.Template.Heading(h.Level).Numbering; {
	case h.Unnumbered:
	case h.Appendix:
		r.annex = style.BareNumber(r.Template.Headings.Appendix.Numbering, []int{r.next("(annex)")}, "")
		h.Number, t.word, t.number = r.annex, r.Language.Appendix, r.annex
	default:
		r.sections = append(r.sections, make([]int, h.Level)...)[:h.Level]
		if r.sections[h.Level-1]++; h.Level == 1 {
			r.chapters++
			r.sections[0] = r.chapters
		}
		if pattern != "" {
			h.Number, t.number = withoutZeros(style.Number(pattern, r.sections, r.annex)), r.path()
		}
	}
	if t.number == "" {
		t.heading = h
	}
	r.define(h.Label, t)
}

// path is the current section's number with those of all the levels above it, as in II.3.a.
func (r *resolver) path() string {
	var path string
	for level := range r.sections {
		number := style.BareNumber(r.Template.Heading(level+1).Numbering, r.sections[:level+1], r.annex)
		if path == "" || strings.Contains(number, ".") {
			path = number
		} else if number != "" {
			path += "." + number
		}
	}
	return withoutZeros(path)
}

// withoutZeros drops the numbers of outer levels that the document has not used.
func withoutZeros(number string) string {
	for strings.HasPrefix(number, "0.") {
		number = number[2:]
	}
	return number
}

func (r *resolver) reference(ref *doc.Ref) *doc.Span {
	span := &doc.Span{Anchor: ref.Label, Worded: true}
	r.pending = append(r.pending, func() {
		t, known := r.targets[ref.Label]
		text := t.word + "\u00A0" + t.number
		switch {
		case !known && r.mayDefine(ref.Label):
		case !known:
			r.Faults.Error(ref.Pos, r.unknownLabel(ref.Pos, "@", ref.Label))
		case t.heading != nil:
			text = style.Fill(r.Language.Quotes, "text", t.heading.Text.Plain())
		case ref.Bare:
			text = t.number
		case ref.Capital:
			text = style.Capitalize(text)
		}
		span.Text = doc.Inlines{&doc.Text{Pos: ref.Pos.Pinned(), Value: text}}
	})
	return span
}

// mayDefine tells whether code that failed has the label, or the start from which it is put together.
func (r *resolver) mayDefine(label string) bool {
	for end := min(len(label), 80); end >= len("eq-") && r.unrun != ""; end-- {
		for _, after := range []string{`"`, "'", "%", "{", "}"} {
			if strings.Contains(r.unrun, label[:end]+after) {
				return true
			}
		}
	}
	return false
}

func (r *resolver) unknownLabel(pos diag.Pos, sign, label string) *diag.Error {
	fault := diag.Errorf(pos, "%s%s refers to a label that is not defined", sign, label)
	if r.next("(unknown)") <= 100 { // each search reads every label
		fault.Hint = diag.Suggest(label, slices.Sorted(maps.Keys(r.targets)))
	}
	return fault
}

func (r *resolver) checkLink(span *doc.Span) {
	r.pending = append(r.pending, func() {
		if _, known := r.targets[span.Anchor]; !known {
			r.Faults.Warn(span.Pos, r.unknownLabel(span.Pos, "the link to #", span.Anchor))
		}
	})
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
	doc.Walk(r.document.Body, func(block doc.Block) {
		if heading, ok := block.(*doc.Heading); ok {
			if r.document.Headings = append(r.document.Headings, heading); heading.Label == "" {
				heading.Label = "heading " + strconv.Itoa(len(r.document.Headings))
			}
		}
	})
}
