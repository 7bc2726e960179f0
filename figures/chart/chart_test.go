package chart

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
)

func through(name string, y ...float64) Layer {
	l := Layer{Name: name, Key: name, Y: y}
	for i := range y {
		l.X = append(l.X, float64(i))
	}
	return l
}

func as(kind Kind, l Layer) Layer {
	l.Kind = kind
	return l
}

func nearly(t *testing.T, what string, got, want vg.Length) {
	t.Helper()
	if math.Abs(float64(got-want)) > 1e-6*math.Abs(float64(want))+1e-9 {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func (s *sheet) values() (all []string) {
	for _, text := range s.texts {
		all = append(all, text.Value)
	}
	return all
}

func TestTicksSuitTheirAxis(t *testing.T) {
	for _, c := range []struct {
		x, y  []float64
		scale Scale
		want  string
	}{
		{[]float64{2019, 2020, 2021}, []float64{1, 2, 4e7}, Linear, "[2019 2020 2021 0 5 M 10 M 15 M 20 M 25 M 30 M 35 M 40 M]"},
		{[]float64{0, 1, 17}, []float64{0.0003, 0.01, 3}, Log, "[0 5 10 15 0.001 0.01 0.1 1]"},
		{[]float64{0, 50, 100}, []float64{61, 70, 79}, Log, "[0 10 20 30 40 50 60 70 80 90 100 65 70 75]"},
	} {
		s := inColour(t, &Panel{Y: Axis{Scale: c.scale}, Layers: []Layer{{X: c.x, Y: c.y}}})
		got := fmt.Sprint(s.values())
		if got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestStacksGoBothWaysFromZero(t *testing.T) {
	p := &Panel{X: Axis{Categories: []string{"a"}}}
	for i, value := range []float64{3, -2, 1} {
		p.Layers = append(p.Layers, as(Bars, through(fmt.Sprint("s", i), value)))
		p.Layers[i].Stacked = true
	}
	s := inColour(t, p)
	up, down, top := s.spots[&p.Layers[0]][0], s.spots[&p.Layers[1]][0], s.spots[&p.Layers[2]][0]
	nearly(t, "the negative part's top", down.Max.Y, up.Min.Y)
	nearly(t, "the third part's foot", top.Min.Y, up.Max.Y)
	nearly(t, "its height", top.Size().Y, up.Size().Y/3)
	nearly(t, "the negative part's height", down.Size().Y, 2*top.Size().Y)
	nearly(t, "its place", down.Min.X, up.Min.X)
}

func TestGroupedBarsStandApartWithTheirValues(t *testing.T) {
	p := &Panel{Sideways: true, Y: Axis{Categories: []string{"first", "second"}}}
	p.Layers = []Layer{as(Bars, through("a", 10.25, 5)), as(Bars, through("b", -2.5, 1))}
	s := inColour(t, p)
	a, b := s.spots[&p.Layers[0]], s.spots[&p.Layers[1]]
	nearly(t, "where the second layer starts", b[0].Max.Y, a[0].Min.Y)
	nearly(t, "a bar's length", a[0].Size().X, 10.25/5*a[1].Size().X)
	if a[0].Min.Y < a[1].Max.Y || s.find("5.0")[0].box.Min.X < a[1].Max.X || s.find("-2.5")[0].box.Max.X > b[0].Min.X {
		t.Errorf("the rows or their values are misplaced: %v", s.texts)
	}
}

func TestUnequalGroupsOfAPyramidHaveTrueAreas(t *testing.T) {
	side := func(kind Kind) Layer {
		l := as(kind, through("side", 30, 50, 5))
		l.Spans = []Span{{0, 15}, {15, 65}, {65, 100}}
		return l
	}
	p := &Panel{Layers: []Layer{side(LeftBars), side(RightBars)}}
	s := inColour(t, p)
	left, right := s.spots[&p.Layers[0]], s.spots[&p.Layers[1]]
	area := func(box vg.Rectangle) vg.Length { return box.Size().X * box.Size().Y }
	nearly(t, "the children's area", area(left[0]), 6*area(left[2]))
	nearly(t, "the adults' area", area(right[1]), 10*area(left[2]))
	nearly(t, "the left side's edge", left[0].Max.X, right[0].Min.X)
}

func TestPanelsShareTheScaleOfOneQuantity(t *testing.T) {
	for _, c := range []struct {
		titles [2]string
		factor float64
		shares bool
	}{
		{[2]string{"e0", "e0"}, 100, true},
		{[2]string{"e0", "TFR"}, 2, false},
		{[2]string{}, 2, true},
		{[2]string{}, 100, false},
	} {
		a := &Panel{Y: Axis{Title: c.titles[0]}, Layers: []Layer{through("n", 0, 1)}}
		b := &Panel{Y: Axis{Title: c.titles[1]}, Layers: []Layer{through("n", 0, c.factor)}}
		s := inColour(t, a, b)
		rise := func(p *Panel) float64 {
			return float64(s.spots[&p.Layers[0]][1].Min.Y - s.spots[&p.Layers[0]][0].Min.Y)
		}
		shares := math.Abs(rise(b)/rise(a)-c.factor) < 1e-6
		if shares != c.shares || len(s.find("n")) != 1 {
			t.Errorf("%v: they share: %v, with %d legends", c, shares, len(s.find("n")))
		}
		if c.titles[0] != "" && len(s.find("e0")) != 1 {
			t.Errorf("%v: the title is written %d times", c, len(s.find("e0")))
		}
	}
}

func TestLinesAreNamedAtTheirEndsInTheirOrder(t *testing.T) {
	p := &Panel{}
	for i := range 20 {
		p.Layers = append(p.Layers, through(fmt.Sprint("line", i), 50*math.Sin(float64(i)), float64(i)/10))
	}
	s := inColour(t, p)
	for i := 1; i < len(p.Layers); i++ {
		name, under := s.find(p.Layers[i].Name)[0].box, s.find(p.Layers[i-1].Name)[0].box
		if name.Min.Y < under.Max.Y-1e-6 || name.Min.X < middleOf(s.spots[&p.Layers[i]][1]).X {
			t.Errorf("line %d is named at %v, after %v", i, name, under)
		}
	}
}

func TestAKeyKeepsAColourThatItsCompanionsLack(t *testing.T) {
	with := func(keys ...string) *Chart {
		p := &Panel{}
		for _, key := range keys {
			p.Layers = append(p.Layers, through(key, 1, 2))
		}
		return &Chart{Panels: []*Panel{p}}
	}
	crowded := with("a", "b", "c", "d", "e")
	hues := ChooseHues([]*Chart{crowded, with("men", "women"), with("Chile"), with("Chile", "men"), with("a", "e")}, 4)
	if hues["men"] == hues["women"] || hues["Chile"] == hues["men"] || hues["a"] == hues["e"] {
		t.Errorf("the hues are %v", hues)
	}
	s, _, _ := paintOn(with("women"), Style{Colors: inks, Hues: hues})
	if !slices.ContainsFunc(s.strokes, func(d drawn) bool { return d.ink == inks[hues["women"]] }) {
		t.Error("alone, it takes another colour")
	}
}

func TestTwoDimensionsTakeColourAndDash(t *testing.T) {
	p := &Panel{}
	for i := range 4 {
		l := through(fmt.Sprint("name", i), 0, float64(i))
		l.Key, l.Variant = []string{"Chile", "Peru"}[i/2], []string{"men", "women"}[i%2]
		p.Layers = append(p.Layers, l)
	}
	s := inColour(t, p)
	var got []string
	for _, d := range s.strokes {
		hue := slices.Index(inks, d.ink)
		if hue >= 0 {
			got = append(got, fmt.Sprint(hue, len(d.dash)))
		}
	}
	if fmt.Sprint(got) != "[0 0 0 2 1 0 1 2]" || len(s.find("women")) != 1 || len(s.find("Peru")) == 0 {
		t.Errorf("the lines are %v, with the texts %v", got, s.values())
	}
}

func TestOneInkTellsBarsApartByHatching(t *testing.T) {
	p := &Panel{
		X:      Axis{Categories: []string{"a"}},
		Layers: []Layer{as(Bars, through("x", 5)), as(Bars, through("y", 5))},
	}
	s, _, _ := paintOn(&Chart{Panels: []*Panel{p}}, Style{})
	var within [2]int
	for _, d := range slices.Concat(s.strokes, s.fills) {
		red, green, blue, _ := d.ink.RGBA()
		if red != green || green != blue {
			t.Errorf("%v is a colour", d.ink)
		}
		for _, line := range d.lines {
			for i := range within {
				bar := s.spots[&p.Layers[i]][0]
				if len(line) == 2 && holds(bar, line[0]) && holds(bar, line[1]) {
					within[i]++
				}
			}
		}
	}
	if within[0] < 20 || within[1] < 2*within[0] {
		t.Errorf("the bars have %v strokes, where one is hatched and the other dotted", within)
	}
}

func TestCategoriesAreWrappedBeforeTheyAreTurned(t *testing.T) {
	for count, isTurned := range map[int]bool{6: false, 20: true} {
		p := &Panel{Layers: []Layer{as(Bars, through("", make([]float64, count)...))}}
		p.X.Categories = slices.Repeat([]string{"Secundaria incompleta"}, count)
		labels := inColour(t, p).find(p.X.Categories[0])
		if len(labels) != count || labels[0].isUpright != isTurned {
			t.Errorf("%d categories: %v", count, labels)
		}
	}
}

func TestClassesPartValuesAtRoundBreaks(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   string
	}{
		{[]float64{1.62, 2.96}, "[1.8 2.0 2.2 2.4 2.6 2.8]"},
		{[]float64{0.0004, 0.6}, "[0.001 0.003 0.01 0.03 0.1 0.3]"},
		{[]float64{-12, 25}, "[-10 0 10 20]"},
	} {
		l := Layer{
			Kind:   Map,
			X:      []float64{0, 1},
			Y:      []float64{0, 0},
			Z:      c.values,
			Shapes: []Shape{square(0), square(1)},
		}
		s := inColour(t, &Panel{Layers: []Layer{l}})
		got := fmt.Sprint(s.values())
		if got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
		low, high := color.RGBAModel.Convert(s.fills[0].ink).(color.RGBA), color.RGBAModel.Convert(s.fills[1].ink).(color.RGBA)
		isRight := lightness(low) > lightness(high)+0.5
		if c.values[0] < 0 {
			isRight = low.B > low.R && high.R > high.B
		}
		if !isRight {
			t.Errorf("%v are shaded %v and %v", c.values, low, high)
		}
	}
}

func TestStepsHoldOverTheirSpans(t *testing.T) {
	l := as(Steps, through("", 2, 1))
	l.Spans = []Span{{15, 20}, {20, 35}}
	s := inColour(t, &Panel{Layers: []Layer{l}})
	line := s.strokes[slices.IndexFunc(s.strokes, func(d drawn) bool { return d.ink == inks[0] })].lines[0]
	nearly(t, "the second step's length", line[3].X-line[2].X, 3*(line[1].X-line[0].X))
	nearly(t, "the riser", line[2].X, line[1].X)
	nearly(t, "the first step's end", line[1].Y, line[0].Y)
}

func TestALayerThatLacksItsPartsIsAnError(t *testing.T) {
	for _, kind := range []Kind{Steps, ErrorBars, Period, Heat, Map} {
		if (&Chart{Panels: []*Panel{{Layers: []Layer{as(kind, through("", 1))}}}}).Validate() == nil {
			t.Errorf("kind %d passes", kind)
		}
	}
}

func TestATallAreaIsDrawnBehindALowOne(t *testing.T) {
	low, tall := as(Area, through("low", 1, 3)), as(Area, through("tall", 4, 5))
	p := plot{marks: []mark{{layer: &low}, {layer: &tall}}}
	if p.tallAreasFirst()[0].layer != &tall {
		t.Error("the tall area covers the low one")
	}
	low.Stacked, tall.Stacked = true, true
	if p.tallAreasFirst()[0].layer != &low {
		t.Error("stacked areas lost their order")
	}
}
