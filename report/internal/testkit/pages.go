package testkit

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/write/pdf"
	"example.com/cuadros/report/internal/write/proof"
)

func Copied(run *page.Run) string { return font.CopiedText(run.Text) }

// Words gives the text of pages in the order drawn, with a space wherever there is a gap.
func Words(pages ...*page.Page) string {
	var text strings.Builder
	for _, p := range pages {
		end, y := math.Inf(1), 0.0
		for i := range p.Runs {
			run := &p.Runs[i]
			if math.Abs(run.X-end) > 0.18*run.Size || math.Abs(run.Y-y) > 0.9*run.Size {
				text.WriteByte(' ')
			}
			text.WriteString(Copied(run))
			end, y = run.X+run.Advance(), run.Y
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

// A Found is a run, with the index of its page.
type Found struct {
	*page.Run
	Page int
}

func FindAll(book *page.Book, text string) (all []Found) {
	for number, p := range book.Pages {
		for i := range p.Runs {
			if strings.Contains(Copied(&p.Runs[i]), text) {
				all = append(all, Found{&p.Runs[i], number})
			}
		}
	}
	return all
}

func Find(t testing.TB, book *page.Book, text string) Found {
	t.Helper()
	all := FindAll(book, text)
	if all == nil {
		t.Fatalf("no run has %q in:\n%.3000s", text, Words(book.Pages...))
	}
	return all[0]
}

// Ink gives the rectangle that a run's glyphs cover.
func Ink(run *page.Run) page.Rect {
	left, right, top, bottom := math.Inf(1), math.Inf(-1), math.Inf(-1), math.Inf(-1)
	for offset, r := range run.Glyphs() {
		g, unit := run.Face.Glyph(r), run.Size/1000
		if g.Right > g.Left {
			left, right = min(left, offset+g.Left*unit), max(right, offset+g.Right*unit)
			top, bottom = max(top, g.Top*unit), max(bottom, g.Bottom*unit)
		}
	}
	switch {
	case left > right:
		return page.Rect{X: run.X, Y: run.Y}
	case run.Upward:
		return page.Rect{X: run.X - top, Y: run.Y - right, Width: top + bottom, Height: right - left}
	}
	return page.Rect{X: run.X + left, Y: run.Y - top, Width: right - left, Height: top + bottom}
}

// CheckPages asserts that no text leaves the side margins or the page, or is printed over other text.
func CheckPages(t testing.TB, j *job.Job) {
	t.Helper()
	const touch = 1.1 // points by which slanted letters may reach into a neighbour's rectangle
	for number, p := range j.Book.Pages {
		left, right := float64(j.Template.Margins.Left), float64(j.Template.Margins.Right)
		if j.Template.TwoSided && number%2 == 1 {
			left, right = right, left
		}
		var seen []page.Rect
		for i := range p.Runs {
			a := Ink(&p.Runs[i])
			if !(a.X >= left-2.5 && a.X+a.Width <= p.Width-right+2.5 && a.Y >= 10 && a.Y+a.Height <= p.Height-10) {
				t.Fatalf("page %d: %q leaves the page, at %+v", number+1, p.Runs[i].Text, a)
			}
			k := slices.IndexFunc(seen, func(b page.Rect) bool {
				return min(a.X+a.Width, b.X+b.Width)-max(a.X, b.X) > 2*touch &&
					min(a.Y+a.Height, b.Y+b.Height)-max(a.Y, b.Y) > touch
			})
			if k >= 0 {
				t.Fatalf("page %d: %q at %+v is printed over %q at %+v", number+1, p.Runs[i].Text, a, p.Runs[k].Text, seen[k])
			}
			if p.Runs[i].Text == "∫" || p.Runs[i].Text == "f" { // a subscript is tucked under its slant
				a.Width /= 2
			}
			seen = append(seen, a)
		}
	}
}

// ProofOf compares the pages that one build draws with the book of another.
func ProofOf(t testing.TB, drawn *job.Job, sourced *page.Book) proof.Outcome {
	t.Helper()
	data, err := pdf.Write(drawn.Book, drawn.Info(), func() []pdf.Attachment { return nil })
	OK(t, err)
	file, err := pdf.Read(data)
	OK(t, err)
	pages, fonts, err := file.Pages(1 << 28)
	OK(t, err)
	margins := drawn.Template.Margins
	return proof.Compare(pages, fonts, sourced, proof.Margins{Top: float64(margins.Top), Bottom: float64(margins.Bottom)})
}
