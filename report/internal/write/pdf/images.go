package pdf

import (
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/picture"
)

// An imageSet has the name of each picture among the pages' resources.
type imageSet map[*picture.Picture]string

func (w *writer) addImages() (resources string) {
	w.images = imageSet{}
	for _, p := range w.book.Pages {
		for _, image := range p.Images {
			if w.images[image.Picture] == "" {
				w.images[image.Picture] = fmt.Sprintf("/I%d", len(w.images)+1)
				resources += fmt.Sprintf("%s %v", w.images[image.Picture], w.addImage(image.Picture))
			}
		}
	}
	return resources
}

func (w *writer) addImage(p *picture.Picture) ref {
	if p.IsDrawing() {
		return w.addDrawing(p)
	}
	space := "RGB"
	if p.Gray {
		space = "Gray"
	}
	const form = "/Type/XObject/Subtype/Image/Width %d/Height %d/BitsPerComponent 8/ColorSpace/Device%s"
	entries := fmt.Sprintf(form, p.Width, p.Height, space)
	if p.Samples != nil {
		return w.addCompressed(entries, fixed(p.Samples))
	}
	r := w.add("%s/Filter/DCTDecode", entries)
	w.objects[r-1].stream = p.File
	return r
}

// opacityKey names the state that has a shape's two opacities.
func opacityKey(shape *picture.Shape) int { return int(shape.Fill.A)<<8 | int(shape.Stroke.A) }

func isOpaque(shape *picture.Shape) bool { return shape.Fill.A%255 == 0 && shape.Stroke.A%255 == 0 }

// addDrawing adds a form that fills the unit square, as an image does.
func (w *writer) addDrawing(p *picture.Picture) ref {
	var images, states strings.Builder
	opacities := map[int]bool{}
	for i := range p.Shapes {
		shape := &p.Shapes[i]
		if shape.Image != nil {
			fmt.Fprintf(&images, "/I%d %v", i, w.addImage(shape.Image))
		} else if !isOpaque(shape) {
			opacities[opacityKey(shape)] = true
		}
	}
	for _, key := range slices.Sorted(maps.Keys(opacities)) {
		fmt.Fprintf(&states, "/A%d<</ca %.3f/CA %.3f>>", key, float64(key>>8)/255, float64(key&0xFF)/255)
	}
	entries := fmt.Sprintf("/Type/XObject/Subtype/Form/BBox[0 0 %d %d]", p.Width, p.Height)
	entries += fmt.Sprintf("/Matrix[%.9f 0 0 %.9f 0 0]", 1/float64(p.Width), 1/float64(p.Height))
	entries += fmt.Sprintf("/Resources<</XObject<<%s>>/ExtGState<<%s>>>>", &images, &states)
	return w.addCompressed(entries, func(scratch []byte) []byte { return drawing(scratch, p) })
}

func drawing(s stream, p *picture.Picture) []byte {
	height := float64(p.Height)
	var clip *picture.Clip
	s.op("1 j q")
	for i := range p.Shapes {
		shape := &p.Shapes[i]
		if shape.Clip != clip {
			s.op("Q q")
			for clip = shape.Clip; clip != nil; clip = clip.Outer {
				s.op("m", 0, 0) // an empty clip hides all
				s.segments(clip.Segments, 0, height)
				s.op("W n")
			}
			clip = shape.Clip
		}
		s.op("q")
		m := shape.Place
		if shape.Image != nil {
			s.op(fmt.Sprintf("cm /I%d Do", i), m.A, -m.B, -m.C, m.D, m.C+m.E, height-m.D-m.F)
		} else {
			s.shape(shape, height)
		}
		s.op("Q")
	}
	s.op("Q")
	return s
}

func (s *stream) shape(shape *picture.Shape, height float64) {
	if !isOpaque(shape) {
		s.op(fmt.Sprintf("/A%d gs", opacityKey(shape)))
	}
	paint := "S"
	if shape.Fill.A > 0 {
		s.ink("rg", color.RGBA(shape.Fill))
		paint = "f"
		if shape.Stroke.A > 0 {
			paint = "B" // both filled and stroked
		}
		if shape.EvenOdd {
			paint += "*"
		}
	}
	if shape.Stroke.A > 0 {
		s.ink("RG", color.RGBA(shape.Stroke))
		s.op("w [", max(shape.LineWidth, 0.01))
		s.op("] 0 d", shape.Dash...)
	}
	if shape.RoundCaps {
		s.op("1 J")
	}
	s.segments(shape.Segments, 0, height)
	s.op(paint)
}
