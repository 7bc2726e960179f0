package svg

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/typeset/layout"
)

// Fonts gathers the characters that some pages take from each face.
type Fonts struct {
	faces      []*font.Face
	characters map[*font.Face]map[rune]bool
}

// Add notes those of a page.
func (f *Fonts) Add(p *page.Page) {
	if f.characters == nil {
		f.characters = map[*font.Face]map[rune]bool{}
	}
	for _, run := range p.Runs {
		if f.characters[run.Face] == nil {
			f.faces, f.characters[run.Face] = append(f.faces, run.Face), map[rune]bool{}
		}
		for _, r := range font.Unligated(run.Text) {
			f.characters[run.Face][font.Drawn(r)] = true
		}
	}
}

// CSS gives the rules that hold those characters. A font that cannot be read is left to its stand-ins.
func (f *Fonts) CSS() string {
	var css bytes.Buffer
	for _, face := range f.faces {
		file, err := face.WebFont(slices.Sorted(maps.Keys(f.characters[face])))
		if err != nil {
			continue
		}
		const form = `@font-face{font-family:%s;font-weight:%s;font-style:%s;src:url(data:font/ttf;base64,%s)}` + "\n"
		weight, slant := Style(face)
		fmt.Fprintf(&css, form, FamilyOf(face), weight, slant, base64.StdEncoding.EncodeToString(file))
	}
	return css.String()
}

func described(p *page.Page, title, description string) *bytes.Buffer {
	out := opened(p)
	fmt.Fprintf(out, "<title>%s</title><desc>%s</desc>\n", escape(title), escape(description))
	return out
}

func escape(text string) string { return html.EscapeString(diag.Printable(text)) }

// Alone gives a figure as a file that needs no other: it has its fonts. Math symbols are drawn as shapes, since
// some programs ignore embedded fonts and have no stand-in for that one.
func Alone(p *page.Page, title, description string) []byte {
	out := described(p, title, description)
	p = withOutlines(p, func(run *page.Run) bool { return strings.Contains(run.Face.Name, "Math") })
	var fonts Fonts
	fonts.Add(p)
	out.WriteString("<style>" + fonts.CSS() + "</style>\n" + ground)
	writeItems(out, p)
	out.WriteString("</svg>\n")
	return out.Bytes()
}

// Outlined gives a figure in which all text is shapes.
func Outlined(p *page.Page, title, description string) []byte {
	out := described(p, title, description)
	writeItems(out, withOutlines(p, func(*page.Run) bool { return true }))
	out.WriteString("</svg>\n")
	return out.Bytes()
}

func withOutlines(p *page.Page, isShape func(*page.Run) bool) *page.Page {
	changed := *p
	changed.Runs, changed.Paths = nil, slices.Clone(p.Paths)
	for i := range p.Runs {
		if !isShape(&p.Runs[i]) {
			changed.Runs = append(changed.Runs, p.Runs[i])
			continue
		}
		outline := p.Runs[i].Outline()
		if outline.Segments != nil {
			changed.Paths = append(changed.Paths, outline)
		}
	}
	return &changed
}

// Inline gives a plot as an element of a web page, with each value in a tooltip.
func Inline(plot layout.Plot, description string) []byte {
	out := &bytes.Buffer{}
	const form = `<svg viewBox="0 0 %.2f %.2f" role="img" aria-label="%s" stroke-linejoin="round">` + "\n"
	fmt.Fprintf(out, form, plot.Width, plot.Height, escape(description))
	writeItems(out, plot.Page)
	out.WriteString(`<g class="values">`)
	for _, spot := range plot.Spots {
		fmt.Fprintf(out, "<rect %s><title>%s</title></rect>", area(spot.Rect), escape(spot.Text))
	}
	out.WriteString("</g></svg>\n")
	return out.Bytes()
}
