package resolve

import (
	"cmp"
	"math"
	"path"
	"strconv"
	"strings"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// describe gives a figure, if its author did not, the text that stands for it to those who cannot see it.
func (r *resolver) describe(f *doc.Figure) {
	const mostLayers = 24
	if strings.TrimSpace(f.Alt) != "" {
		return
	}
	if f.Graph == nil {
		f.Alt = cmp.Or(f.Title.Plain(), path.Base(f.ImagePath))
		return
	}
	first := f.Graph.Panels[0]
	plain := func(text string) string { return f.Texts[text].Plain() }
	parts := []string{cmp.Or(f.Title.Plain(), r.Language.AltGraph)}
	if first.X.Title != "" || first.Y.Title != "" {
		x, y := cmp.Or(plain(first.X.Title), "x"), cmp.Or(plain(first.Y.Title), "y")
		parts = append(parts, style.Fill(r.Language.AltAxes, "x", x, "y", y))
	}
	for _, panel := range f.Graph.Panels {
		for _, layer := range panel.Layers {
			name := strings.Trim(plain(panel.Title)+", "+plain(layer.Name), ", ")
			course := r.courseOf(&layer, panel)
			if course != "" {
				parts = append(parts, strings.TrimPrefix(name+": "+course, ": "))
			}
		}
	}
	if len(parts) > mostLayers {
		parts = append(parts[:mostLayers], "…")
	}
	f.Alt = strings.Join(parts, ". ") + "."
}

// courseOf says where a layer starts and ends, and where it is lowest and highest.
func (r *resolver) courseOf(layer *chart.Layer, panel *chart.Panel) string {
	if layer.IsRemark() || layer.High != nil {
		return ""
	}
	values := layer.Y
	if layer.IsShaded() {
		values = layer.Z
	}
	var first, last, low, high, count int
	for i, value := range values {
		if math.IsNaN(value) || math.IsNaN(layer.X[i]) {
			continue
		}
		if count == 0 {
			first, low, high = i, i, i
		}
		if value < values[low] {
			low = i
		}
		if value > values[high] {
			high = i
		}
		last, count = i, count+1
	}
	if count == 0 {
		return ""
	}
	point := func(i int) string {
		return r.brief(values[i]) + " (" + doc.PlaceOf(panel, layer, i, r.brief) + ")"
	}
	words := r.Language.AltLayer
	if layer.Kind == chart.Boxes {
		words = r.Language.Median + ", " + words
	}
	ends := []string{"count", strconv.Itoa(count), "first", point(first), "last", point(last)}
	extremes := []string{"low", point(low), "high", point(high)}
	return style.Fill(words, append(ends, extremes...)...)
}

// brief writes a number with its whole part and four significant digits.
func (r *resolver) brief(x float64) string {
	decimals := 3
	if x != 0 {
		decimals = max(3-int(math.Floor(math.Log10(math.Abs(x)))), 0)
	}
	return r.Language.Marks.Exact(numfmt.Round(x, min(decimals, 12)))
}

// chooseHues gives each key of the graphs one colour for the whole report.
func (r *resolver) chooseHues() {
	var charts []*chart.Chart
	for _, f := range r.document.Figures {
		if f.Graph != nil && f.Colors == nil {
			charts = append(charts, f.Graph)
		}
	}
	hues := chart.ChooseHues(charts, len(r.Template.Graphs.Colors))
	for _, f := range r.document.Figures {
		f.Hues = hues
	}
}
