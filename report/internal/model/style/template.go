// Package style holds what decides a report's look and wording: its template and its language.
package style

import (
	"cmp"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/picture"
)

// A Template is the look of a report. docs/templates.md explains each key.
type Template struct {
	Paper   Paper `yaml:"paper"`
	Margins struct {
		Top    Length `yaml:"top"`
		Bottom Length `yaml:"bottom"`
		Left   Length `yaml:"left"`
		Right  Length `yaml:"right"`
	} `yaml:"margins"`
	FontSize  Length  `yaml:"font-size"`
	Spacing   Spacing `yaml:"line-spacing"`
	TwoSided  bool    `yaml:"two-sided"`
	NumberBy  string  `yaml:"number-by" choices:"document chapter annex"`
	Smart     bool    `yaml:"smart"`
	Ligatures bool    `yaml:"ligatures"`
	Emphasis  string  `yaml:"emphasis" choices:"underline italic"`
	Math      string  `yaml:"math" choices:"upright italic"`
	Paragraph struct {
		Indent      Length `yaml:"indent"`
		IndentFirst bool   `yaml:"indent-first"`
		Spacing     Length `yaml:"spacing"`
		Justify     bool   `yaml:"justify"`
		Hyphenate   bool   `yaml:"hyphenate"`
	} `yaml:"paragraph"`
	PageNumber struct {
		Position string `yaml:"position" choices:"top-center top-right bottom-center bottom-right none"`
		Format   string `yaml:"format"`
		Front    string `yaml:"front" choices:"roman counted arabic"`
		Size     Length `yaml:"size"`
		Top      Length `yaml:"top"`
	} `yaml:"page-number"`
	RunningHead bool `yaml:"running-head"`
	HeadStyle   Text `yaml:"running-head-style"`
	Quote       struct {
		Indent  Length  `yaml:"indent"`
		Size    Length  `yaml:"size"`
		Spacing Spacing `yaml:"line-spacing"`
	} `yaml:"quote"`
	References struct {
		Indent  *Length `yaml:"indent"`
		Spacing Spacing `yaml:"line-spacing"`
		Gap     *Length `yaml:"spacing"`
	} `yaml:"references"`
	Abstract struct {
		Indent        *bool  `yaml:"indent"`
		KeywordsLabel *Text  `yaml:"keywords-label"`
		Separator     string `yaml:"keywords-separator"`
	} `yaml:"abstract"`
	Dedication Inscription `yaml:"dedication"`
	Epigraph   Inscription `yaml:"epigraph"`
	Index      struct {
		Front      bool `yaml:"front"`
		ListsFirst bool `yaml:"lists-first"`
		PageHead   bool `yaml:"page-head"`
		Flat       bool `yaml:"flat"`
	} `yaml:"index"`
	Callout struct {
		Color Color `yaml:"color"`
		Tint  Color `yaml:"tint"`
	} `yaml:"callout"`
	Footnotes struct {
		Size Length `yaml:"size"`
		Mark string `yaml:"mark" choices:"slash superscript"`
	} `yaml:"footnotes"`
	ListsTogether bool `yaml:"lists-together"`
	Headings      struct {
		Chapter    Heading `yaml:"chapter"`
		Section    Heading `yaml:"section"`
		Subsection Heading `yaml:"subsection"`
		Minor      Heading `yaml:"minor"`
		Appendix   Heading `yaml:"appendix"`
	} `yaml:"headings"`
	Captions struct {
		Stacked   bool   `yaml:"stacked"`
		Separator string `yaml:"separator"`
		Label     Text   `yaml:"label"`
		Title     Text   `yaml:"title"`
		Notes     string `yaml:"notes" choices:"emphasised plain apa"`
	} `yaml:"captions"`
	Tables struct {
		Size       Length  `yaml:"size"`
		NoteSize   Length  `yaml:"note-size"`
		RowSpacing float64 `yaml:"row-spacing"`
		Rule       Length  `yaml:"rule"`
		FullWidth  bool    `yaml:"full-width"`
		Fold       bool    `yaml:"fold"`
		HeadTint   Color   `yaml:"head-tint"`
		Lines      Color   `yaml:"lines"` // between rows
		Continuing string  `yaml:"continuing" choices:"label ibge"`
	} `yaml:"tables"`
	Graphs struct {
		Size   Length  `yaml:"size"`
		Height Length  `yaml:"height"`
		Ruling string  `yaml:"ruling" choices:"paper major none"`
		Frame  string  `yaml:"frame" choices:"box axes open"`
		Colors []Color `yaml:"colors"`
	} `yaml:"graphs"`
	RuleColor    Color       `yaml:"rule-color"`
	LinkColor    Color       `yaml:"link-color"`
	Cover        []CoverLine `yaml:"cover"`
	TitlePage    []CoverLine `yaml:"title-page"`
	ApprovalPage []CoverLine `yaml:"approval-page"`

	LineSpacing                        float64 // in ems
	Font, HeadFont, CodeFont, MathFont *font.Family
	Logo                               *picture.Picture
}

// Text is how a heading, a caption or a line of the cover is set. A zero size is the body's.
type Text struct {
	Size      Length `yaml:"size"`
	Bold      bool   `yaml:"bold"`
	Italic    bool   `yaml:"italic"`
	Underline bool   `yaml:"underline"`
	Caps      bool   `yaml:"caps"`
	SmallCaps bool   `yaml:"small-caps"`
	Color     Color  `yaml:"color"`
	Align     string `yaml:"align" choices:"left center right justify"`
}

// Heading is the style of one level.
type Heading struct {
	Text
	Numbering string `yaml:"numbering"`
	Spaced    bool   `yaml:"spaced"` // of the appendix style: A N E X O, and the index's title
	Before    Length `yaml:"before"`
	After     Length `yaml:"after"`
	NewPage   bool   `yaml:"new-page"`

	Stacked         bool    `yaml:"stacked"` // "Capítulo 1" has a line of its own
	Label           *Text   `yaml:"label"`   // of that line
	Separator       string  `yaml:"separator"`
	Rule            Length  `yaml:"rule"`
	Drop            Length  `yaml:"drop"` // at the top of a page
	RunIn           bool    `yaml:"run-in"`
	Spacing         Spacing `yaml:"line-spacing"`
	UnnumberedAlign string  `yaml:"unnumbered-align" choices:"left center right"`
}

// An Inscription is the style of a dedication or an epigraph.
type Inscription struct {
	Text
	Indent Length  `yaml:"indent"`
	Drop   float64 `yaml:"drop"` // the share of the spare height that is above it, on a page of its own
}

// A CoverLine is a field of the front matter, a fixed text, or a share of the spare height.
type CoverLine struct {
	Text
	Field    string  `yaml:"field" choices:"logo institution series title subtitle full-title nature author advisor coadvisor jury approval place date year doi license"`
	Fixed    string  `yaml:"text"`
	Labelled bool    `yaml:"labelled"`
	Before   Length  `yaml:"before"`
	Fill     float64 `yaml:"fill"`
	Indent   Length  `yaml:"indent"`
	Spacing  Spacing `yaml:"line-spacing"`
	Ground   Color   `yaml:"ground"` // of the page, from its top to this line's foot
	Motif    bool    `yaml:"motif"`  // a fill has a pyramid of bars
	Rule     Length  `yaml:"rule"`   // the width of a line that stands in place of text
}

// Heading gives the style of a level, counted from 1.
func (t *Template) Heading(level int) Heading {
	switch level {
	case 1:
		return t.Headings.Chapter
	case 2:
		return t.Headings.Section
	case 3:
		return t.Headings.Subsection
	}
	return t.Headings.Minor
}

// Ems gives a spacing as a multiple of the type's size or, if it is not set, another.
func (t *Template) Ems(spacing Spacing, otherwise float64) float64 {
	if spacing.InLines {
		return spacing.Times * t.Font.Face(font.Regular).LineHeight()
	}
	return cmp.Or(spacing.Times, otherwise)
}

// TextWidth is the width between the margins.
func (t *Template) TextWidth() float64 {
	return t.Paper.Width - float64(t.Margins.Left+t.Margins.Right)
}

// TextHeight is the height between the margins.
func (t *Template) TextHeight() float64 {
	return t.Paper.Height - float64(t.Margins.Top+t.Margins.Bottom)
}
