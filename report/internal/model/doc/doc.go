// Package doc is the document model: what a report says, before any page exists.
//
// Parsing gives a document that still has [Chunk] and [Value] nodes. Computing replaces them.
// Resolving fills in the numbers and replaces each [Ref] and [Citation]. Layout reads the result.
package doc

import (
	"cmp"
	"image/color"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/style"
)

// A Document is a whole report.
type Document struct {
	Front     Front
	Abstracts []*Abstract // of the front matter; resolving moves them to Preliminary
	Body      []Block
	Checks    []*Check
	Values    []ShownValue
	Colophon  string

	// Set by resolving, in reading order.
	Covers      []Cover
	Preliminary []Block // what stands between the covers and the body
	Headings    []*Heading
	Tables      []*Table
	Figures     []*Figure
}

// A ShownValue is an inline value as the text shows it.
type ShownValue struct {
	Expr string `json:"expression"`
	Text string `json:"text"`
}

// A Block is one of the types below, each used by pointer.
type Block interface {
	block()
	spoken() *Spoken
}

// Spoken is the language of a block, as a tag such as en; empty for the document's.
type Spoken struct{ Lang string }

func (s *Spoken) spoken() *Spoken { return s }

// LangOf gives a block's language.
func LangOf(block Block) string { return block.spoken().Lang }

// A Heading's Level counts from 1.
type Heading struct {
	Spoken
	Pos        diag.Pos
	Level      int
	Text       Inlines
	Label      string
	Unnumbered bool
	Unlisted   bool
	Appendix   bool
	Attachment bool // an appendix that is another's document, where the template tells the two apart
	SetsLang   bool // its language is that of its whole section
	Front      bool // it stands among the preliminary pages

	// Set by resolving.
	Number   string // as the heading shows it; of an annex, its numeral alone
	Word     string // that goes before the number, as "Anexo" does
	Lead     string // the number as the index shows it
	Counters []int  // of each level down to its own, if it is numbered
	OfIndex  bool   // it heads the index or one of the lists
}

// A Paragraph is running text.
type Paragraph struct {
	Spoken
	Text      Inlines
	Continues bool    // it carries on after a formula, so it is not indented
	Flush     bool    // it is not indented either, as in an abstract
	Keywords  bool    // it is the line that closes an abstract
	Entry     string  // if not empty, it is the bibliography's entry with this anchor
	Number    Inlines // of such an entry, which hangs at its left
}

// StartsFlush tells whether the first line has no indent. previous is the block before, or nil, and
// indentsFirst is the template's wish to indent the paragraph that opens a section too.
func (p *Paragraph) StartsFlush(previous Block, indentsFirst bool) bool {
	if p.Continues || p.Flush {
		return true
	}
	switch previous.(type) {
	case nil, *Heading:
		return !indentsFirst
	case *Equation:
		return p.Text.StartsInLowerCase()
	}
	return false
}

// A List has bullets, or numbers from Start.
type List struct {
	Spoken
	Items   [][]Block
	Ordered bool
	Pattern string // of its numbers, such as "1." or "a)"
	Start   int
	Tight   bool
}

// Definitions are terms, each with what it means.
type Definitions struct {
	Spoken
	Items  []Definition
	Beside bool // the terms are short, and stand in a column at the left
}

// A Definition is one term.
type Definition struct {
	Term   Inlines
	Blocks []Block
}

// A Division is the blocks between two lines of colons.
type Division struct {
	Spoken
	Pos     diag.Pos
	Kind    DivisionKind
	Notice  string  // of a callout: note, tip, warning, important or caution
	Title   Inlines // of a callout
	Blocks  []Block
	OwnPage bool // it is a dedication or an epigraph among the preliminary pages; set by resolving
}

// A DivisionKind is named as its class is. One with none only sets a language.
type DivisionKind string

// The kinds. References marks the place of the bibliography.
const (
	Dedication DivisionKind = "dedication"
	Epigraph   DivisionKind = "epigraph"
	Centred    DivisionKind = "center"
	AtRight    DivisionKind = "right"
	Turned     DivisionKind = "landscape"
	Callout    DivisionKind = "callout"
	KeyFigures DivisionKind = "key-figures"
	References DivisionKind = "refs"
)

// A Quote is set in from both margins.
type Quote struct {
	Spoken
	Blocks []Block
}

// A Listing is text kept line for line.
type Listing struct {
	Spoken
	Pos  diag.Pos
	Text string
}

// An Equation is displayed math, numbered if it has a label or a tag.
type Equation struct {
	Spoken
	Math   *Math
	Label  string
	Number string
	Lines  []NumberedLine // in place of those two, if its lines are numbered each; set by resolving
}

// A NumberedLine is one of an equation's. Either field may be empty.
type NumberedLine struct{ Label, Number string }

// A Caption is what tables and figures have around them. One without a label or a title
// stays in its place, unnumbered.
type Caption struct {
	Spoken
	Pos    diag.Pos
	Label  string
	Title  Inlines
	Source Inlines
	Remark Inlines // a note to the whole
	Notes  []*Note // those that have no mark, and after resolving all of them, in order
	Word   string  // that names its series; set by resolving if the author gave none
	Series string  // that word in the report's own language, by which it is counted
	Number string  // "3" or "2.1"
	Name   string  // "Cuadro 3"
	ID     string  // its label, or one made for it; set by resolving
}

// Numbered tells whether it is counted, listed and allowed to float.
func (c *Caption) Numbered() bool { return c.Label != "" || len(c.Title) > 0 }

// Anchor is the name by which links reach it.
func (c *Caption) Anchor() string { return cmp.Or(c.Label, c.ID) }

// A Figure is a graph or an image.
type Figure struct {
	Caption
	Alt    string // what it shows, in words; set by resolving if the author gave none
	Graph  *chart.Chart
	Colors []color.Color      // in place of the template's
	Hues   chart.Hues         // of the whole report; set by resolving
	Texts  map[string]Inlines // the graph's titles and names, by the strings that it holds
	Height float64            // of a graph, in points; 0 is the template's

	ImagePath  string
	Image      *picture.Picture
	ImageWidth float64 // a share of the text's width if at most 1, else points; 0 is natural
}

// ImageSize gives that of the image in points, within the width of the text and a height.
func (f *Figure) ImageSize(textWidth, maxHeight float64) (width, height float64) {
	const pointsPerPixel = 0.75 // at a screen's 96 to the inch
	width, aspect := float64(f.Image.Width)*pointsPerPixel, float64(f.Image.Height)/float64(f.Image.Width)
	if f.ImageWidth > 1 {
		width = f.ImageWidth
	} else if f.ImageWidth > 0 {
		width = f.ImageWidth * textWidth
	}
	width = min(width, textWidth, maxHeight/aspect)
	return width, width * aspect
}

// A Separator is a thematic break.
type Separator struct{ Spoken }

// A PageBreak starts a new page.
type PageBreak struct{ Spoken }

// A Chunk is a {starlark} or {data} block, not yet run.
type Chunk struct {
	Spoken
	Pos     diag.Pos // of its fence
	Lines   []Line   // without its options
	Echo    bool
	Hidden  bool // it runs, but places nothing
	Skipped bool // it does not run
	Setup   bool // it runs before all others
	Quiet   bool // its warnings are not told
	Data    *DataOptions
	Output  []Block
}

// A Line is source text, without its line end.
type Line struct {
	Pos  diag.Pos
	Text string
}

// DataOptions say how a {data} block is read.
type DataOptions struct {
	Name      string   `yaml:"name"`
	Decimal   string   `yaml:"decimal" choices:". ,"`
	Separator string   `yaml:"separator"`
	Key       []string `yaml:"key"`
	Age       string   `yaml:"age"`
	Combine   string   `yaml:"combine" choices:"sum"`
	Text      []string `yaml:"text"`
	Keep      []string `yaml:"keep"`
	Dash      string   `yaml:"dash" choices:"missing zero"`
}

func (*Heading) block()     {}
func (*Paragraph) block()   {}
func (*List) block()        {}
func (*Quote) block()       {}
func (*Listing) block()     {}
func (*Equation) block()    {}
func (*Table) block()       {}
func (*Figure) block()      {}
func (*Separator) block()   {}
func (*PageBreak) block()   {}
func (*Chunk) block()       {}
func (*Definitions) block() {}
func (*Division) block()    {}
func (*Index) block()       {}

// Numbered gives a heading as bookmarks and running heads repeat it.
func (h *Heading) Numbered() Inlines {
	if h.Lead == "" {
		return h.Text.WithoutNotes()
	}
	return append(Literal(h.Lead+" "), h.Text.WithoutNotes()...)
}

// Style gives how a template sets a heading.
func (h *Heading) Style(t *style.Template) style.Heading {
	if h.Appendix {
		return t.Headings.Appendix
	}
	level := t.Heading(h.Level)
	if h.Number == "" {
		level.Align = cmp.Or(level.UnnumberedAlign, level.Align)
	}
	return level
}

// Footing gives the lines of a source and a remark, under their labels. APA has both in one note.
func (c *Caption) Footing(t *style.Template, l *style.Language) (lines []Inlines) {
	isEmphasised := t.Emphasis == "italic" && t.Captions.Notes != "plain"
	labelled := func(label, sign string, isEmphasised bool, text Inlines) Inlines {
		word := &Span{Text: Literal(label), Worded: true, Emphasis: isEmphasised}
		return append(Inlines{word, &Text{Value: sign}}, text...)
	}
	if t.Captions.Notes == "apa" && len(c.Source)+len(c.Remark) > 0 {
		parts := []Inlines{c.Remark}
		if len(c.Source) > 0 {
			parts = append(parts, labelled(l.Source, ": ", false, c.Source))
		}
		return []Inlines{labelled(l.Note, ". ", true, Join(parts, " "))}
	}
	if len(c.Source) > 0 {
		lines = append(lines, labelled(l.Source, ": ", isEmphasised, c.Source))
	}
	if len(c.Remark) > 0 {
		lines = append(lines, labelled(l.Note, ": ", isEmphasised, c.Remark))
	}
	return lines
}
