package svg

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image/color"
	"strings"

	"example.com/cuadros/report/internal/model/picture"
)

// DataAddress gives an address that holds a picture.
func DataAddress(p *picture.Picture) string {
	if p.IsDrawing() {
		return "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(Drawing(p))
	}
	return "data:image/" + p.Format + ";base64," + base64.StdEncoding.EncodeToString(p.File)
}

// Drawing writes a picture again from its shapes, so that no script or link of its own file comes along.
func Drawing(p *picture.Picture) []byte {
	out := &bytes.Buffer{}
	const opening = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d"` +
		` stroke-linejoin="round">`
	fmt.Fprintf(out, opening+"\n", p.Width, p.Height)
	clips := map[*picture.Clip]int{}
	for i := range p.Shapes {
		shape, depth := &p.Shapes[i], 0
		for clip := shape.Clip; clip != nil; clip = clip.Outer {
			depth++
			if clips[clip] == 0 {
				clips[clip] = len(clips) + 1
				fmt.Fprintf(out, `<clipPath id="c%d">`, clips[clip])
				openPath(out, clip.Segments, 0, 0)
				out.WriteString(`"/></clipPath>`)
			}
			fmt.Fprintf(out, `<g clip-path="url(#c%d)">`, clips[clip])
		}
		writeShape(out, shape)
		out.WriteString(strings.Repeat("</g>", depth) + "\n")
	}
	out.WriteString("</svg>\n")
	return out.Bytes()
}

func writeShape(out *bytes.Buffer, shape *picture.Shape) {
	m := shape.Place
	if shape.Image != nil {
		const form = `<image width="1" height="1" preserveAspectRatio="none"` +
			` transform="matrix(%.2f %.2f %.2f %.2f %.2f %.2f)" href="%s"/>`
		fmt.Fprintf(out, form, m.A, m.B, m.C, m.D, m.E, m.F, DataAddress(shape.Image))
		return
	}
	openPath(out, shape.Segments, 0, 0)
	out.WriteString(`"` + paint("fill", shape.Fill) + paint("stroke", shape.Stroke))
	if shape.Stroke.A > 0 {
		fmt.Fprintf(out, ` stroke-width="%.2f"`, shape.LineWidth)
	}
	if shape.Dash != nil {
		out.WriteString(` stroke-dasharray="` + strings.Trim(fmt.Sprintf("%.2f", shape.Dash), "[]") + `"`)
	}
	if shape.EvenOdd {
		out.WriteString(` fill-rule="evenodd"`)
	}
	if shape.RoundCaps {
		out.WriteString(` stroke-linecap="round"`)
	}
	out.WriteString("/>")
}

func paint(what string, c color.NRGBA) string {
	switch c.A {
	case 0:
		return " " + what + `="none"`
	case 255:
		return fmt.Sprintf(` %s="%s"`, what, ink(color.RGBA(c)))
	}
	return fmt.Sprintf(` %s="%s" %[1]s-opacity="%.3[3]f"`, what, ink(color.RGBA(c)), float64(c.A)/255)
}
