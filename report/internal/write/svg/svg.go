// Package svg writes a page as SVG, with each glyph where the PDF has it.
package svg

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"math"
	"net/url"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
)

// FamilyOf is the name by which a page asks for a face. Whoever serves the face declares it so.
func FamilyOf(face *font.Face) string { return "cuadros-" + face.Name }

// standIns names the fonts of the same widths that Windows and macOS have.
func standIns(face *font.Face) string {
	if face.Monospace {
		return "'Courier Prime', 'Courier New', 'Liberation Mono', monospace"
	}
	if strings.Contains(face.Name, "Sans") {
		return "Arial, 'Liberation Sans', sans-serif"
	}
	return "'Times New Roman', 'Liberation Serif', serif"
}

// Style gives the CSS weight and style of a face.
func Style(face *font.Face) (weight, slant string) {
	weight, slant = "normal", "normal"
	if strings.Contains(face.Name, "Bold") {
		weight = "bold"
	}
	if strings.Contains(face.Name, "Italic") {
		slant = "italic"
	}
	return weight, slant
}

func ink(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// Page gives a page as an SVG document whose fonts are served apart.
func Page(p *page.Page) []byte {
	out := opened(p)
	out.WriteString(ground)
	writeItems(out, p)
	out.WriteString("</svg>\n")
	return out.Bytes()
}

const ground = `<rect width="100%" height="100%" fill="#ffffff"/>` + "\n"

func opened(p *page.Page) *bytes.Buffer {
	const form = `<svg xmlns="http://www.w3.org/2000/svg" width="%.2fpt" height="%.2fpt" viewBox="0 0 %.2[1]f %.2[2]f"` +
		` xml:space="preserve" stroke-linejoin="round">` + "\n"
	return bytes.NewBuffer(fmt.Appendf(nil, form, p.Width, p.Height))
}

func writeItems(out *bytes.Buffer, p *page.Page) {
	for i := range p.Paths {
		writePath(out, &p.Paths[i])
	}
	for _, r := range p.Rules {
		fmt.Fprintf(out, "<rect %s/>\n", area(r))
	}
	for _, image := range p.Images {
		const form = `<image %s preserveAspectRatio="none" href="%s"/>` + "\n"
		fmt.Fprintf(out, form, area(image.Rect), DataAddress(image.Picture))
	}
	for i := range p.Runs {
		writeRun(out, &p.Runs[i])
	}
	for _, link := range p.Links {
		target := link.URL
		if target == "" {
			target = "#" + url.PathEscape(link.Anchor)
		}
		fmt.Fprintf(out, `<a href="%s"><rect %s fill-opacity="0"/></a>`+"\n", html.EscapeString(target), area(link.Rect))
	}
}

func area(r page.Rect) string {
	return fmt.Sprintf(`x="%.2f" y="%.2f" width="%.2f" height="%.2f"`, r.X, r.Y, max(r.Width, 0), r.Height)
}

// appendNumber writes one to the hundredth, and a space.
func appendNumber(text []byte, value float64) []byte {
	hundredths := int64(math.Round(value * 100))
	if hundredths < 0 {
		text, hundredths = append(text, '-'), -hundredths
	}
	text = strconv.AppendInt(text, hundredths/100, 10)
	return append(text, '.', '0'+byte(hundredths/10%10), '0'+byte(hundredths%10), ' ')
}

var pathCommands = [...]byte{page.MoveTo: 'M', page.LineTo: 'L', page.CurveTo: 'C', page.Close: 'Z'}

// openPath writes a path up to the end of its data.
func openPath(out *bytes.Buffer, segments []page.Segment, x, y float64) {
	out.WriteString(`<path d="`)
	for i := range segments {
		out.WriteByte(pathCommands[segments[i].Op])
		for _, point := range segments[i].Used() {
			out.Write(appendNumber(appendNumber(out.AvailableBuffer(), x+point.X), y+point.Y))
		}
	}
}

func writePath(out *bytes.Buffer, path *page.Path) {
	openPath(out, path.Segments, path.X, path.Y)
	if path.LineWidth == 0 {
		fmt.Fprintf(out, `" fill="%s"/>`+"\n", ink(path.Color))
		return
	}
	if path.Dash != nil {
		out.WriteString(`" stroke-dasharray="` + strings.Trim(fmt.Sprintf("%.2f", path.Dash), "[]"))
	}
	fmt.Fprintf(out, `" fill="none" stroke="%s" stroke-width="%.2f"/>`+"\n", ink(path.Color), path.LineWidth)
}

func writeRun(out *bytes.Buffer, run *page.Run) {
	run = new(*run)
	run.Text = font.Unligated(run.Text) // a font may have no character for its ligatures
	var places []byte
	for offset := range run.Glyphs() {
		places = appendNumber(places, run.X+offset)
	}
	weight, slant := Style(run.Face)
	fmt.Fprintf(out, `<text x="%s" y="%.2f"`, bytes.TrimSpace(places), run.Y)
	fmt.Fprintf(out, ` font-family="%s, %s" font-size="%.2f"`, FamilyOf(run.Face), standIns(run.Face), run.Size)
	fmt.Fprintf(out, ` font-weight="%s" font-style="%s" fill="%s"`, weight, slant, ink(run.Color))
	if run.Face.IsSmallCaps() {
		out.WriteString(` font-variant="small-caps"`)
	}
	if run.Upward {
		fmt.Fprintf(out, ` transform="rotate(-90 %.2f %.2f)"`, run.X, run.Y)
	}
	fmt.Fprintf(out, ">%s</text>\n", html.EscapeString(strings.Map(font.Drawn, run.Text)))
}
