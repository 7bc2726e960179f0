package chart

import (
	"fmt"
	"image/color"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg/draw"
)

// ticksOf gives the labelled ticks of some values, on an axis with room for about five.
func ticksOf(t *testing.T, d domain, values ...float64) (names []string) {
	t.Helper()
	for _, value := range values {
		d.add(value)
	}
	s, err := d.fit(fitting{length: 200, labels: 5})
	if err != nil {
		t.Fatal(err)
	}
	style := Style{Millions: " M"}.withDefaults(&Chart{}, draw.Canvas{})
	for _, tick := range s.ticks {
		if tick.labelled {
			names = append(names, s.name(tick, style))
		}
	}
	return names
}

func TestTicksAreRound(t *testing.T) {
	places := domain{ofPlaces: true}
	expect(t, "years are whole", ticksOf(t, places, 2019, 2021), "[2019 2020 2021]")
	expect(t, "values need not be", ticksOf(t, domain{}, 2019, 2021), "[2019.0 2019.5 2020.0 2020.5 2021.0]")
	expect(t, "unless asked", ticksOf(t, domain{Axis: Axis{Whole: true}}, 1, 3), "[1 2 3]")
	expect(t, "ages go by fives", ticksOf(t, places, 0, 15), "[0 5 10 15]")
	expect(t, "or by 25", ticksOf(t, places, 0, 110), "[0 25 50 75 100]")
	expect(t, "far from zero", ticksOf(t, domain{}, 60, 80), "[60 65 70 75 80]")
	expect(t, "near zero", ticksOf(t, domain{}, 15, 100), "[0 20 40 60 80 100]")
	expect(t, "a constant", ticksOf(t, domain{}, 10), "[8 9 10 11 12]")
	expect(t, "a range", ticksOf(t, domain{Axis: Axis{Min: new(0.0), Max: new(20.0)}}, 7, 90), "[0 5 10 15 20]")
	expect(t, "a unit", ticksOf(t, domain{Axis: Axis{Unit: "%"}, mirrored: true}, -10, 10), "[10% 5% 0% 5% 10%]")
	expect(t, "up to a million", ticksOf(t, domain{}, 0, 1e6), "[0 200000 400000 600000 800000 1000000]")
	expect(t, "above it", ticksOf(t, domain{}, 0, 2e6), "[0 0.5 M 1 M 1.5 M 2 M]")
	expect(t, "logarithms", ticksOf(t, domain{Axis: Axis{Scale: Log}}, 1, 50), "[1 2 5 10 20 50]")
	expect(t, "logits", ticksOf(t, domain{Axis: Axis{Scale: Logit}}, 0.06, 0.8), "[0.05 0.1 0.3 0.5 0.7 0.9]")
}

func TestAScaleSpacesItsValues(t *testing.T) {
	// The middle value of each is halfway. The proportions have odds of 1, 4 and 16.
	for scale, values := range map[Scale][]float64{Linear: {1, 4, 7}, Log: {1, 4, 16}, Logit: {0.5, 0.8, 16.0 / 17}} {
		p := &Panel{Y: Axis{Scale: scale}, Layers: []Layer{through("", values...)}}
		s := inColour(t, p)
		nearly(t, fmt.Sprint("the middle on scale ", scale), s.point(p, 0, 1).Y, (s.point(p, 0, 0).Y+s.point(p, 0, 2).Y)/2)
		expect(t, "they rise", s.point(p, 0, 2).Y > s.point(p, 0, 0).Y, "true")
	}
}

func TestATickStandsAtItsValue(t *testing.T) {
	right := through("", 700, 900)
	right.OnY2 = true
	p := of(through("", 20, 40), right)
	s := inColour(t, p)
	nearly(t, "40", middleOf(s.one(t, "40").box).Y, s.point(p, 0, 1).Y)
	nearly(t, "700", middleOf(s.one(t, "700").box).Y, s.point(p, 1, 0).Y)
	nearly(t, "1", middleOf(s.one(t, "1").box).X, s.point(p, 0, 1).X)
	expect(t, "the second axis is at the right", s.one(t, "700").box.Min.X > s.point(p, 0, 1).X, "true")
	expect(t, "each axis has its series' colour", s.one(t, "40").ink == inks[0] && s.one(t, "700").ink == inks[1], "true")
}

func TestDataBeyondTheRangeIsClipped(t *testing.T) {
	p := &Panel{Y: Axis{Max: new(10.0)}, Layers: []Layer{through("", 0, 10, 50)}}
	s := inColour(t, p)
	expect(t, "spots", len(s.spots[&p.Layers[0]]), "2")
	for _, point := range slices.Concat(inInk(s.strokes, inks[0])[0].lines...) {
		expect(t, "a point is above the frame", point.Y > s.point(p, 0, 1).Y+0.01, "false")
	}
}

func TestWhichPanelsShareAScale(t *testing.T) {
	years := func(first, last float64) *Panel { return of(Layer{X: []float64{first, last}, Y: []float64{1, 2}}) }
	with := func(y Axis, top float64) *Panel { return &Panel{Y: y, Layers: []Layer{through("", 1, top)}} }
	pyramid := func(size float64) *Panel {
		return of(as(LeftBars, through("", size)), as(RightBars, through("", size)))
	}
	plain := with(Axis{}, 2)
	for name, c := range map[string]struct {
		scales Sharing
		a, b   *Panel
		want   string // of x and y
	}{
		"within a factor of ten": {WhereAlike, plain, with(Axis{}, 20), "true true"},
		"beyond it":              {WhereAlike, plain, with(Axis{}, 21), "true false"},
		"mostly the same years":  {WhereAlike, years(1950, 2000), years(1960, 2000), "true true"},
		"other years":            {WhereAlike, years(1950, 2000), years(1990, 2020), "false true"},
		"pyramids of any size":   {WhereAlike, pyramid(1), pyramid(1000), "true true"},
		"shared":                 {Shared, plain, with(Axis{Title: "other"}, 2000), "true true"},
		"another scale":          {Shared, plain, with(Axis{Scale: Log}, 2), "true false"},
		"another range":          {Shared, plain, with(Axis{Max: new(5.0)}, 2), "true false"},
		"another unit":           {Shared, plain, with(Axis{Unit: "%"}, 2), "true false"},
		"other categories":       {Shared, plain, with(Axis{Categories: []string{"a"}}, 2), "true false"},
		"free":                   {FreeValues, plain, with(Axis{}, 2), "true false"},
		"apart":                  {Apart, plain, with(Axis{}, 2), "false false"},
	} {
		d, err := (&Chart{Panels: []*Panel{c.a, c.b}, Scales: c.scales}).domains()
		if err != nil {
			t.Fatal(err)
		}
		expect(t, name, fmt.Sprint(d[0][horizontal] == d[1][horizontal], d[0][vertical] == d[1][vertical]), c.want)
	}
}

func TestSomeRowsAreDrawnOnTheScalesOfAll(t *testing.T) {
	c := &Chart{Scales: Shared}
	for i, top := range []float64{1, 2, 3, 100} {
		c.Panels = append(c.Panels, &Panel{Title: fmt.Sprint("P", i), Layers: []Layer{through("", 0, top)}})
	}
	s := &sheet{}
	err := c.DrawRows(draw.NewCanvas(s, 400, 200), Style{Letterer: s}, 0, 1)
	expect(t, "the error", err, "<nil>")
	expect(t, "titles of the second row", len(s.find("P2")), "0")
	expect(t, "the order", s.one(t, "P0").box.Max.X < s.one(t, "P1").box.Min.X, "true")
	s.one(t, "100") // and only at the grid's edge
	for panels, rows := range map[int]int{1: 1, 3: 1, 4: 2, 9: 3, 10: 3, 32: 8, 60: 12} {
		expect(t, fmt.Sprint("the rows of ", panels), (&Chart{Panels: make([]*Panel, panels)}).Rows(), fmt.Sprint(rows))
	}
}

func TestThePanelsRulingComesBeforeTheStyles(t *testing.T) {
	for _, c := range []struct {
		panel, style Ruling
		kind         Kind
		want         string // whether it has minor lines, major lines and plain guides
	}{
		{DefaultRuling, DefaultRuling, Line, "[true true false]"},
		{DefaultRuling, MajorTicks, Line, "[false false true]"},
		{NoRuling, Paper, Line, "[false false false]"},
		{Paper, NoRuling, Bars, "[false true false]"},
	} {
		p := &Panel{Ruling: c.panel, Layers: []Layer{as(c.kind, through("", 1, 9))}}
		s := inStyle(t, Style{Ruling: c.style}, p)
		has := func(ink color.Color) bool { return inInk(s.strokes, ink) != nil }
		expect(t, fmt.Sprint(c), []bool{has(minorInk), has(majorInk), has(guideInk)}, c.want)
	}
}

func TestZeroIsDrawnWhereTheValuesCrossIt(t *testing.T) {
	p := of(through("", -5, 0, 5))
	s := inColour(t, p)
	frame := inInk(s.strokes, remarkInk)[0].lines
	nearly(t, "its height", frame[len(frame)-1][0].Y, s.point(p, 0, 1).Y)
}

func TestLogarithmicPaperHasWholeCycles(t *testing.T) {
	d := domain{Axis: Axis{Scale: Log}, low: 3, high: 400}
	s, err := d.fit(fitting{length: 200, labels: 5, isPaper: true})
	expect(t, "its ends", []any{s.low, s.high, err}, "[1 1000 <nil>]")
	s, err = d.fit(fitting{length: 200, labels: 5})
	expect(t, "without paper it fits its data", err == nil && s.low > 2 && s.high < 500, "true")
}
