// Package doc is the document model: what a report says, before any page exists.
//
// Parsing gives a document that still has [Chunk] and [Value] nodes. Computing replaces them.
// Resolving fills in the numbers and replaces each [Ref] and [Citation]. Layout reads the result.
package doc

import (
	"cmp"
	"time"

	"gonum.org/v1/plot/vg/draw"

	"example.com/cuadros/figures"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/picture"
)

// A Document is a whole report.
type Document struct {
	Front    Front
	Abstract []Block
	Body     []Block
	Checks   []*Check
	Values   []ShownValue
	Colophon string

	// Set by resolving, in reading order.
	Headings []*Heading
	Tables   []*Table
	Figures  []*Figure
}

// A ShownValue is an inline value as the text shows it.
type ShownValue struct {
	Expr string `json:"expression"`
	Text string `json:"text"`
}

// Front is what the cover and the file's properties show.
type Front struct {
	Title, Subtitle, Series, Place, Date      Inlines
	Authors, Advisors, Institutions, Keywords []Inlines
	Time                                      time.Time // of Date, if it is an ISO date
	UsesSourceDate                            bool      // Time is the build's source date, if it has one

	// Which lists to set; nil leaves it to the document.
	Contents, ListOfTables, ListOfFigures *bool
}

// A Block is one of the types below, each used by pointer.
type Block interface{ block() }

// A Heading's Level counts from 1.
type Heading struct {
	Pos        diag.Pos
	Level      int
	Text       Inlines
	Label      string
	Unnumbered bool
	Unlisted   bool
	Appendix   bool
	Number     string // as the heading shows it; of an annex, its numeral alone
}

// A Paragraph is running text.
type Paragraph struct {
	Text      Inlines
	Continues bool   // it carries on after a formula, so it is not indented
	Entry     string // if not empty, it is the bibliography's entry with this anchor
}

// A List has bullets, or numbers from Start.
type List struct {
	Items   [][]Block
	Ordered bool
	Start   int
	Tight   bool
}

// A Quote is set in from both margins.
type Quote struct{ Blocks []Block }

// A Listing is text kept line for line.
type Listing struct {
	Pos  diag.Pos
	Text string
}

// An Equation is displayed math, numbered if it has a label or a tag.
type Equation struct {
	Math   *Math
	Label  string
	Number string
}

// A Caption is what tables and figures have around them. One without a label or a title
// stays in its place, unnumbered.
type Caption struct {
	Pos    diag.Pos
	Label  string
	Title  Inlines
	Source Inlines
	Remark Inlines // a note to the whole
	Notes  []*Note // those that have no mark, and after resolving all of them, in order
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
	Alt   string // what it shows, in words; set by resolving if the author gave none
	Graph *figures.Figure
	// Multiples is set if the panels share a legend and the titles of their axes.
	Multiples *Multiples
	Texts     map[string]Inlines // the graph's titles and names, by the strings that it holds
	Height    float64            // of a graph, in points; 0 is the template's

	ImagePath  string
	Image      *picture.Picture
	ImageWidth float64 // a share of the text's width if at most 1, else points; 0 is natural
}

// Multiples say how like panels are drawn together.
type Multiples struct{ FreeScales bool }

// A Drawing is a graph ready to be drawn.
type Drawing interface {
	Validate() error
	Rows() int
	Draw(canvas draw.Canvas, style figures.Style) error
}

// Drawing gives the graph as it is to be drawn.
func (f *Figure) Drawing() Drawing {
	if f.Multiples == nil {
		return f.Graph
	}
	return &figures.Multiples{Panels: f.Graph.Panels, FreeScales: f.Multiples.FreeScales}
}

// A Separator is a thematic break.
type Separator struct{}

// A PageBreak starts a new page.
type PageBreak struct{}

// A Chunk is a {starlark} or {data} block, not yet run.
type Chunk struct {
	Pos     diag.Pos // of its fence
	Lines   []Line   // without its options
	Echo    bool
	Hidden  bool // it runs, but places nothing
	Skipped bool // it does not run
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
	Dash      string   `yaml:"dash" choices:"missing,zero"`
}

func (*Heading) block()   {}
func (*Paragraph) block() {}
func (*List) block()      {}
func (*Quote) block()     {}
func (*Listing) block()   {}
func (*Equation) block()  {}
func (*Table) block()     {}
func (*Figure) block()    {}
func (*Separator) block() {}
func (*PageBreak) block() {}
func (*Chunk) block()     {}
