package chart

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

type inventor struct{ *rand.Rand }

func (r inventor) words(most int) string {
	var words []string
	for range 1 + r.IntN(most) {
		words = append(words, strings.Repeat(string(rune('a'+r.IntN(26))), 2+r.IntN(9)))
	}
	return strings.Join(words, " ")
}

func (r inventor) series(kind Kind, name string, count int, size float64) Layer {
	l := Layer{Kind: kind, Name: name, Key: name}
	value := size * r.Float64()
	for i := range count {
		value += size * (r.Float64() - 0.5) / 3
		l.X, l.Y = append(l.X, float64(i)), append(l.Y, value)
		if kind == Points {
			l.Labels = append(l.Labels, r.words(1))
		}
	}
	return l
}

func (r inventor) chart() *Chart {
	c := &Chart{Scales: Sharing(r.IntN(3))}
	kind := []Kind{Line, Line, Points, Bars, Dots, LinePoints}[r.IntN(6)]
	count, size := 3+r.IntN(14), []float64{1e-3, 1, 80, 1e5, 3e7}[r.IntN(5)]
	model := Panel{
		X:        Axis{Title: r.words(3)},
		Y:        Axis{Title: r.words(3)},
		Sideways: kind == Dots || kind == Bars && r.IntN(2) == 0,
	}
	for i := 0; i < count && (kind == Bars || kind == Dots); i++ {
		model.Places().Categories = append(model.Places().Categories, r.words(2))
	}
	names := make([]string, 1+r.IntN([]int{2, 4, 14}[r.IntN(3)]))
	for i := range names {
		names[i] = fmt.Sprint(r.words(2), i)
	}
	panels := []int{1, 1, 1, 2, 4, 7}[r.IntN(6)]
	for range panels {
		p := model
		p.Title = r.words(2)
		for _, name := range names {
			p.Layers = append(p.Layers, r.series(kind, name, count, size))
		}
		first := p.Layers[0]
		if kind == Line {
			p.Layers = append(p.Layers, Layer{Kind: AtValue, Name: r.words(2), X: first.X[:1], Y: first.Y[:1]})
			p.Layers = append(p.Layers, Layer{Kind: AtPlace, Name: r.words(2), X: first.X[1:2], Y: first.Y[1:2]})
			p.Layers = append(p.Layers, Layer{Kind: Note, Name: r.words(3), X: first.X[2:3], Y: first.Y[2:3]})
		}
		c.Panels = append(c.Panels, &p)
	}
	return c
}

func meet(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// covered gives the first text that touches another or the data, or leaves the sheet.
func (s *sheet) covered(height vg.Length) string {
	whole := grown(vg.Rectangle{Max: vg.Point{X: sheetWidth, Y: height}}, 0.5)
	for i, text := range s.texts {
		box := grown(text.box, -0.12*text.Size) // letters do not fill their box
		if !holds(whole, box.Min) || !holds(whole, box.Max) {
			return fmt.Sprintf("%q leaves the sheet", text.Value)
		}
		for _, other := range s.texts[:i] {
			if meet(box, grown(other.box, -0.12*other.Size)) {
				return fmt.Sprintf("%q touches %q", text.Value, other.Value)
			}
		}
		if s.hasDataIn(box) {
			return fmt.Sprintf("%q covers data", text.Value)
		}
	}
	return ""
}

func (s *sheet) hasDataIn(box vg.Rectangle) bool {
	for layer, spots := range s.spots {
		for i, spot := range spots {
			if layer.Kind != Bars {
				spot = around(middleOf(spot), 1.5)
			}
			if meet(box, spot) {
				return true
			}
			if i == 0 || !layer.has(stroked) {
				continue
			}
			stretch := slices.Collect(along(middleOf(spots[i-1]), middleOf(spot)))
			if slices.ContainsFunc(stretch, func(point vg.Point) bool { return holds(box, point) }) {
				return true
			}
		}
	}
	return false
}

func TestNoTextCoversAnotherOrTheData(t *testing.T) {
	const seeds = 400
	drawn := 0
	for seed := range uint64(seeds) {
		r := inventor{rand.New(rand.NewPCG(seed, 17))}
		style := Style{Colors: inks[:1+3*r.IntN(2)], Frame: Frame(r.IntN(3)), Ruling: Ruling(1 + r.IntN(3))}
		c := r.chart()
		s, height, err := paintOn(c, style)
		if err != nil {
			continue
		}
		drawn++
		fault := s.covered(height)
		if fault != "" {
			t.Errorf("seed %d: %s", seed, fault)
		}
		for _, layer := range c.Panels[0].Layers {
			if len(s.find(layer.Name)) == 0 && !slices.Contains(s.omitted, layer.Name) {
				t.Errorf("seed %d: %q is not named", seed, layer.Name)
			}
		}
	}
	if drawn < seeds*99/100 {
		t.Errorf("only %d of %d could be drawn", drawn, seeds)
	}
}
