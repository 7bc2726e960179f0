package docx

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/write/office"
	"example.com/cuadros/report/internal/write/png"
	"example.com/cuadros/report/internal/write/svg"
)

// fallbackDots is the resolution of the picture that stands for a drawing where SVG is not read.
const fallbackDots = 200

// A drawing is a picture with its size in points.
type drawing struct {
	width, height float64
	pixels        []byte
	format        string
	vector        []byte // nil for a photograph
	err           error
}

func drawingOf(p *picture.Picture, width, height float64) drawing {
	d := drawing{width: width, height: height, pixels: p.File, format: p.Format}
	if p.IsDrawing() {
		d.vector = svg.Drawing(p)
	}
	wasRotated := p.Format == "jpeg" && p.Samples != nil // so its own file would show it on its side
	if p.IsDrawing() || wasRotated {
		d.format = "png"
		d.pixels, d.err = png.Picture(p, width*fallbackDots/72)
	}
	return d
}

func (w *writer) drawFigures() {
	plots, all := w.Plots(w.ctx, false), make([][]drawing, len(w.Figures))
	parallel.For(len(all), func(i int) {
		f := w.Figures[i]
		if f.Image != nil {
			width, height := f.ImageSize(w.Template.TextWidth(), w.roomFor(f))
			all[i] = []drawing{drawingOf(f.Image, width, height)}
		}
		for k := 0; k < len(plots[f]) && w.ctx.Err() == nil; k++ {
			plot := plots[f][k]
			d := drawing{
				width:  w.Template.TextWidth(),
				format: "png",
				vector: svg.Outlined(plot.Page, f.Title.Plain(), f.Alt),
			}
			d.height = plot.Height * d.width / plot.Width
			d.pixels, d.err = png.Indexed(plot.Page, fallbackDots)
			all[i] = append(all[i], d)
		}
	})
	w.drawings = map[*doc.Figure][]drawing{}
	for i, f := range w.Figures {
		w.drawings[f] = all[i]
	}
}

// roomFor gives the most height for an image. If the PDF had to shrink it to fit its page, as under a chapter's
// title, Word gets it a little smaller still, since its text may take more room.
func (w *writer) roomFor(f *doc.Figure) float64 {
	room := 0.82 * w.Template.TextHeight()
	place, isKnown := w.Book.Anchors[f.Anchor()]
	if !isKnown {
		return room
	}
	images := w.Book.Pages[place.Page].Images
	own := slices.IndexFunc(images, func(image page.Image) bool { return image.Y >= place.Y })
	_, natural := f.ImageSize(w.Template.TextWidth(), room)
	if own >= 0 && images[own].Picture == f.Image && images[own].Height < natural-1 {
		return 0.93 * images[own].Height
	}
	return room
}

func (w *writer) figure(f *doc.Figure) {
	w.caption(&f.Caption)
	for i, d := range w.drawings[f] {
		look := paragraph{style: figureLine, keepNext: i == len(w.drawings[f])-1 && hasFooting(&f.Caption)}
		w.paragraphOf(look, w.drawn(d, cmp.Or(f.Name, f.ID), f.Alt, false))
	}
	w.footing(&f.Caption, nil)
}

var imageTypes = map[string]string{"png": "image/png", "jpeg": "image/jpeg", "svg": "image/svg+xml"}

func (w *writer) media(format string, data []byte) (id string) {
	name := "word/media/image" + strconv.Itoa(w.nextID()) + "." + format
	part, id := w.file.Add(w.main, "image", name, imageTypes[format])
	part.Write(data)
	return id
}

// drawn gives the run of a drawing in its line or, as a ground, behind the whole page.
func (w *writer) drawn(d drawing, name, alt string, isGround bool) string {
	const unitsInPoint = 12700
	w.err = cmp.Or(w.err, d.err)
	size := fmt.Sprintf(`cx="%.0f" cy="%.0f"`, math.Round(d.width*unitsInPoint), math.Round(d.height*unitsInPoint))
	vector := ""
	if d.vector != nil {
		vector = fmt.Sprintf(vectorForm, w.media("svg", d.vector))
	}
	named := fmt.Sprintf(`id="%d" name="%s" descr="%s"`, w.nextID(), office.Escape(name), office.Escape(alt))
	graphic := fmt.Sprintf(graphicForm, named, w.media(d.format, d.pixels), vector, size)
	if isGround {
		return fmt.Sprintf(groundForm, size, graphic)
	}
	return fmt.Sprintf(inlineForm, size, graphic)
}

// The markup of a drawing.
const (
	// vectorForm takes the id of an SVG.
	vectorForm = `<a:extLst><a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}"><asvg:svgBlip` +
		` xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="%s"/></a:ext></a:extLst>`
	// graphicForm takes the attributes that name it, the id of its pixels, any SVG, and its size.
	graphicForm = `<wp:docPr %[1]s/><wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>` +
		`<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>` +
		`<pic:nvPicPr><pic:cNvPr %[1]s/><pic:cNvPicPr/></pic:nvPicPr>` +
		`<pic:blipFill><a:blip r:embed="%[2]s">%[3]s</a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
		`<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext %[4]s/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>` +
		`</pic:spPr></pic:pic></a:graphicData></a:graphic>`

	// inlineForm and groundForm take the size and the graphic.
	inlineForm = `<w:r><w:drawing><wp:inline ` + noMargins + `><wp:extent %s/>%s</wp:inline></w:drawing></w:r>`
	groundForm = `<w:r><w:drawing><wp:anchor ` + noMargins +
		` simplePos="0" relativeHeight="1" behindDoc="1" locked="1" layoutInCell="1" allowOverlap="1">` +
		`<wp:simplePos x="0" y="0"/><wp:positionH relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionH>` +
		`<wp:positionV relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionV>` +
		`<wp:extent %s/><wp:wrapNone/>%s</wp:anchor></w:drawing></w:r>`
	noMargins = `distT="0" distB="0" distL="0" distR="0"`
)
