package docx

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/write/png"
	"example.com/cuadros/report/internal/write/svg"
)

// heightOf estimates a paragraph's height. It errs high, so that a cover does not spill onto a second page.
func (w *writer) heightOf(text doc.Inlines, size, width, ems float64) float64 {
	lines := 0.0
	broken := text.Rewrite(func(node doc.Inline) (doc.Inlines, bool) {
		_, isBreak := node.(*doc.Break)
		return doc.Literal("\x00"), isBreak
	})
	for line := range strings.SplitSeq(broken.Plain(), "\x00") {
		lines += math.Ceil(w.styles.measured(font.Bold).Width(line, size) * 1.12 / max(width, size))
	}
	return lines * size * ems
}

// coverStyle gives a line of a cover a style named for its field, and a number if another line of it looks otherwise.
func (s *styles) coverStyle(line style.CoverLine) styleID {
	names := map[string]string{
		"title":      "Title",
		"full-title": "Title",
		"subtitle":   "Subtitle",
		"date":       "Date",
		"author":     "Author",
	}
	name := cmp.Or(names[line.Field], "Cover "+style.Capitalize(cmp.Or(line.Field, "text")))
	p := paragraph{spacing: &spacing{}, align: cmp.Or(line.Align, "center"), unhyphenated: true}
	p.lineHeight = float64(cmp.Or(line.Size, s.FontSize)) * s.Ems(line.Spacing, 1.35)
	p.indent = &indent{left: min(float64(line.Indent), 0.6*s.TextWidth())}
	for n := 1; ; n++ {
		id := styleID(strings.TrimSuffix(name+" "+strconv.Itoa(n), " 1"))
		known := s.byName[s.plain(id, p, s.display(line.Text))]
		if known.Text == line.Text && reflect.DeepEqual(known.paragraph, p) {
			return id
		}
	}
}

func (w *writer) lineHeight(line doc.CoverLine) float64 {
	size := float64(cmp.Or(line.Size, w.Template.FontSize))
	text, width := line.Text, w.textWidth()-float64(line.Indent)
	if line.Caps {
		width *= 0.75
	}
	switch {
	case line.Field == "logo" && w.Template.Logo != nil:
		return float64(line.Before) + 1.2*size
	case line.Rule > 0:
		return float64(line.Before) + 11
	case len(text) == 0:
		return 0
	}
	return float64(line.Before) + w.heightOf(text, size, width, w.Template.Ems(line.Spacing, 1.35))
}

// cover writes a page whose spare height is shared among its fills, as the space before the lines that follow them.
func (w *writer) cover(cover doc.Cover) {
	if cover.Kind == doc.OuterCover {
		w.open(section{division: outerCover})
	} else {
		w.begin(innerCovers)
	}
	if cover.Kind == doc.CatalogueCard {
		w.current.start = "nextPage"
	}
	spare, fills := w.Template.TextHeight()-3*float64(w.Template.FontSize), 0.0
	for _, line := range cover.Lines {
		spare, fills = spare-w.lineHeight(line), fills+line.Fill
	}
	// Word drops the space before a page's first paragraph, so that is an empty one.
	w.paragraphOf(paragraph{style: spacer}, w.ground(cover))
	before := 0.0
	for _, line := range cover.Lines {
		before += max(spare, 0) * line.Fill / max(fills, 1e-9)
		if w.lineHeight(line) > 0 {
			w.coverLine(line, before+float64(line.Before), cover.Kind == doc.CatalogueCard)
			before = 0
		}
	}
}

// ground gives the painted background of the PDF's cover as a picture behind the page, or nothing if it is plain.
func (w *writer) ground(cover doc.Cover) string {
	hasGround := func(line doc.CoverLine) bool { return line.Ground.A > 0 || line.Motif }
	if cover.Kind != doc.OuterCover || !slices.ContainsFunc(cover.Lines, hasGround) {
		return ""
	}
	first := w.Book.Pages[0]
	painted := &page.Page{Frame: page.Frame{Width: first.Width, Height: first.Height, Paths: first.Paths}}
	d := drawing{width: w.paper().Width, height: w.paper().Height, format: "png", vector: svg.Outlined(painted, "", "")}
	d.pixels, d.err = png.Indexed(painted, fallbackDots/2)
	return w.drawn(d, "cover", w.Title, true)
}

func (w *writer) coverLine(line doc.CoverLine, before float64, isFramed bool) {
	if line.Rule > 0 {
		side := max(w.textWidth()-float64(line.Rule), 0)
		share := 0.5 // of that room, at the rule's left
		switch line.Align {
		case "left":
			share = 0
		case "right":
			share = 1
		}
		rule := paragraph{
			style:   spacer,
			borders: border("bottom", 0.5, 1, line.Color),
			spacing: &spacing{before: before},
		}
		rule.indent = &indent{left: side * share, right: side * (1 - share)}
		w.paragraphOf(rule, "")
		return
	}
	logo := w.Template.Logo
	if line.Field == "logo" {
		aspect := float64(logo.Width) / float64(logo.Height)
		height := min(float64(cmp.Or(line.Size, w.Template.FontSize)), w.textWidth()/aspect)
		look := paragraph{style: figureLine, spacing: &spacing{before: before}, align: line.Align}
		alt := cmp.Or(doc.Join(w.Front.Institutions, ", ").Plain(), "Logo")
		w.paragraphOf(look, w.drawn(drawingOf(logo, height*aspect, height), "logo", alt, false))
		return
	}
	look := paragraph{style: w.styles.coverStyle(line.CoverLine), spacing: &spacing{before: before}}
	if isFramed {
		look.borders = frame(8, style.Color{})
		look.indent, look.spacing.before = &indent{left: 50, right: 50}, max(before-90, 0)
	}
	w.paragraph(look, line.Text, "")
}
