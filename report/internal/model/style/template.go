// Package style holds what decides a report's look and wording: its template and its language.
package style

import (
	"image/color"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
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
	FontSize    Length  `yaml:"font-size"`
	LineSpacing float64 `yaml:"line-spacing"`
	Emphasis    string  `yaml:"emphasis" choices:"underline italic"`
	Math        string  `yaml:"math" choices:"upright italic"`
	Citations   string  `yaml:"citations" choices:"notes author-date"`
	Paragraph   struct {
		Indent      Length `yaml:"indent"`
		IndentFirst bool   `yaml:"indent-first"`
		Spacing     Length `yaml:"spacing"`
		Justify     bool   `yaml:"justify"`
		Hyphenate   bool   `yaml:"hyphenate"`
	} `yaml:"paragraph"`
	PageNumber struct {
		Position string `yaml:"position" choices:"top-center top-right bottom-center bottom-right none"`
		Format   string `yaml:"format"`
	} `yaml:"page-number"`
	RunningHead bool `yaml:"running-head"`
	Footnotes   struct {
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
		Stacked bool `yaml:"stacked"`
		Label   Text `yaml:"label"`
		Title   Text `yaml:"title"`
	} `yaml:"captions"`
	Tables struct {
		Size       Length  `yaml:"size"`
		NoteSize   Length  `yaml:"note-size"`
		RowSpacing float64 `yaml:"row-spacing"`
		Rule       Length  `yaml:"rule"`
	} `yaml:"tables"`
	Graphs struct {
		Size   Length  `yaml:"size"`
		Height Length  `yaml:"height"`
		Ruling string  `yaml:"ruling" choices:"paper major none"`
		Colors []Color `yaml:"colors"`
	} `yaml:"graphs"`
	LinkColor Color       `yaml:"link-color"`
	Cover     []CoverLine `yaml:"cover"`

	Font, CodeFont *font.Family
	Logo           *picture.Picture
}

// Text is how a heading, a caption or a line of the cover is set. A zero size is the body's.
type Text struct {
	Size      Length `yaml:"size"`
	Bold      bool   `yaml:"bold"`
	Italic    bool   `yaml:"italic"`
	Underline bool   `yaml:"underline"`
	Caps      bool   `yaml:"caps"`
	Align     string `yaml:"align" choices:"left center right"`
}

// Heading is the style of one level.
type Heading struct {
	Text
	Numbering string `yaml:"numbering"`
	Spaced    bool   `yaml:"spaced"` // of the appendix style: A N E X O, and the index's title
	Before    Length `yaml:"before"`
	After     Length `yaml:"after"`
	NewPage   bool   `yaml:"new-page"`
}

// A CoverLine is a field of the front matter, a fixed text, or a share of the spare height.
type CoverLine struct {
	Text
	Field    string  `yaml:"field" choices:"logo institution series title subtitle author advisor place date"`
	Fixed    string  `yaml:"text"`
	Labelled bool    `yaml:"labelled"`
	Before   Length  `yaml:"before"`
	Fill     float64 `yaml:"fill"`
}

// Heading gives the style of a level, counted from 1.
func (t *Template) Heading(level int) Heading {
	h := &t.Headings
	return [4]Heading{h.Chapter, h.Section, h.Subsection, h.Minor}[min(level, 4)-1]
}

// TextWidth is the width between the margins.
func (t *Template) TextWidth() float64 {
	return t.Paper.Width - float64(t.Margins.Left+t.Margins.Right)
}

// TextHeight is the height between the margins.
func (t *Template) TextHeight() float64 {
	return t.Paper.Height - float64(t.Margins.Top+t.Margins.Bottom)
}

// A Length is in points.
type Length float64

var lengthForm = lazy.Regexp(`^(\d*[.,]?\d+) *(pt|mm|cm|in)?$`)

// UnmarshalText reads a number with a unit; without one it is in points.
func (l *Length) UnmarshalText(text []byte) error {
	match := lengthForm().FindStringSubmatch(string(text))
	if match == nil {
		return diag.Messagef("%q is not a length such as 12pt, 2.5cm, 30mm or 1in", text)
	}
	value, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
	value *= map[string]float64{"": 1, "pt": 1, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72}[match[2]]
	if value > 5000 {
		return diag.Messagef("%s is larger than any page", text)
	}
	*l = Length(value)
	return nil
}

// Paper is a page's size in points.
type Paper struct{ Width, Height float64 }

var papers = map[string]Paper{
	"letter": {612, 792}, "carta": {612, 792}, "us-letter": {612, 792}, "legal": {612, 1008}, "oficio": {612, 936},
	"a4": {595.28, 841.89}, "a5": {419.53, 595.28}, "b5": {498.9, 708.66},
}

// UnmarshalText reads a name, or a width and a height as in "17cm x 24cm".
func (p *Paper) UnmarshalText(text []byte) error {
	name := strings.ToLower(string(text))
	if named, ok := papers[name]; ok {
		*p = named
		return nil
	}
	var width, height Length
	w, h, _ := strings.Cut(name, "x")
	if width.UnmarshalText([]byte(strings.TrimSpace(w))) != nil ||
		height.UnmarshalText([]byte(strings.TrimSpace(h))) != nil {
		return diag.Faultf("unknown paper size %q", text).
			WithHint(`the sizes are letter, legal, oficio, a4, a5, b5, or one such as "17cm x 24cm"`)
	}
	*p = Paper{float64(width), float64(height)}
	return nil
}

// A Color is opaque.
type Color color.RGBA

// UnmarshalText reads #RRGGBB.
func (c *Color) UnmarshalText(text []byte) error {
	rgb, err := strconv.ParseUint(strings.TrimPrefix(string(text), "#"), 16, 24)
	if err != nil || len(text) != 7 {
		return diag.Messagef(`%q is not a colour such as "#0072B2"`, text)
	}
	*c = Color{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}
	return nil
}
