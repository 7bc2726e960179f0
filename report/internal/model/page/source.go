package page

import (
	"math"

	"example.com/cuadros/report/internal/base/diag"
)

// source gives where the author wrote what a tag, or the nearest one around it, stands for.
func (t *Tag) source() diag.Pos {
	for ; t != nil; t = t.Parent {
		if t.Source.File != nil {
			return t.Source
		}
	}
	return diag.Pos{}
}

// SourceAt gives where the author wrote the text that is nearest to a point of the page.
func (p *Page) SourceAt(x, y float64) (found diag.Pos) {
	const weightOfHeight = 4 // a click means its own line, however far along
	least := math.Inf(1)
	for i := range p.Runs {
		run := &p.Runs[i]
		across := max(run.X-x, x-run.X-run.Advance(), 0)
		distance := across + weightOfHeight*math.Abs(run.Y-run.Size/3-y)
		if distance < least && run.Tag.source().File != nil {
			found, least = run.Tag.source(), distance
		}
	}
	return found
}

// PlaceOf gives where the pages show the last thing that starts by an offset of a file.
func (b *Book) PlaceOf(path string, offset int) (place Destination, found bool) {
	best := -1
	for number, p := range b.Pages {
		for i := range p.Runs {
			pos := p.Runs[i].Tag.source()
			if pos.File != nil && pos.File.Path == path && pos.Offset() <= offset && pos.Offset() > best {
				place, best = Destination{Page: number, Y: p.Runs[i].Y}, pos.Offset()
			}
		}
	}
	return place, best >= 0
}
