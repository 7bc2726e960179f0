package chart

import (
	"fmt"
	"image/color"
	"math"
	"testing"
)

func TestOnlyTitlesAndNamesMayHaveMarkup(t *testing.T) {
	points := as(Points, through("series", 1, 9))
	points.Labels = []string{"label", ""}
	p := of(points, Layer{Kind: AtValue, Name: "level", Y: []float64{5}}, Layer{Kind: AtPlace, Name: "upright", X: []float64{0.5}})
	p.Title, p.Y.Title, p.X.Categories = "title", "axis", []string{"category", "other"}
	s := inColour(t, p)
	for _, name := range []string{"series", "level", "upright", "title", "axis"} {
		expect(t, name, s.one(t, name).Marked, "true")
	}
	for _, name := range []string{"label", "category"} {
		expect(t, name, s.one(t, name).Marked, "false")
	}
	for kind := range kindCount {
		l := complete(kind)
		if !l.IsRemark() {
			expect(t, fmt.Sprint("the name of kind ", kind), inColour(t, of(l)).one(t, "subject").Marked, "true")
		}
	}
}

func TestNegativeValuesAreTreatedAsPositiveOnesAre(t *testing.T) {
	expect(t, "millions", ticksOf(t, domain{}, -2e6, 0), "[-2 M -1.5 M -1 M -0.5 M 0]")
	texts := inColour(t, of(as(Bars, through("", -2340000, -300000)))).values()
	expect(t, "values in millions", texts[len(texts)-2:], "[-2.3 M -0.3 M]")
	expect(t, "too large", (&Axis{}).admit(-1e200) != nil, "true")
	expect(t, "tiny, on a linear axis", (&Axis{}).admit(1e-200), "<nil>")
	for _, isSideways := range []bool{false, true} {
		p := &Panel{Sideways: isSideways, Layers: []Layer{as(Bars, through("", -3, -40))}}
		p.axis(p.valueAxis(&p.Layers[0])).Min = new(-10.0)
		expect(t, "bars cut below", len(inInk(inColour(t, p).strokes, color.White)), "1")
	}
	d, err := (&Chart{Panels: []*Panel{of(through("", -1, -500)), of(through("", -1, -2))}}).domains()
	expect(t, "far apart below zero", err == nil && d[0][vertical] != d[1][vertical], "true")
}

func TestAnAxisReachesAllThatALayerDraws(t *testing.T) {
	for kind, want := range map[Kind]string{
		Band: "0 2 2 5", ErrorBars: "0 2 2 5", Boxes: "0 2 0 5", Steps: "0 2 2 3", Histogram: "0 2 0 3", Heat: "0 2 0 2",
	} {
		own, err := of(complete(kind)).domains()
		expect(t, "the error", err, "<nil>")
		x, y := own[horizontal], own[vertical]
		expect(t, fmt.Sprint("kind ", kind), fmt.Sprint(x.low, x.high, y.low, y.high), want)
	}
	own, _ := of(Layer{Kind: Bars, X: []float64{10, 20}, Y: []float64{1, 2}}).domains()
	expect(t, "bars on numbers", []float64{own[horizontal].low, own[horizontal].high}, "[5 25]")
	own, _ = of(as(LeftBars, through("", 2)), as(RightBars, through("", 9))).domains()
	expect(t, "a pyramid", []float64{own[horizontal].low, own[horizontal].high}, "[-9 9]")
}

func TestWhichLayersShareAStackOrAPlace(t *testing.T) {
	stacked := func(kind Kind, y float64) Layer {
		return Layer{Kind: kind, X: []float64{0}, Y: []float64{y}, Stacked: true}
	}
	p := of(stacked(Bars, 1), stacked(Area, 2), as(Bars, through("", 8)), stacked(Bars, 4))
	expect(t, "the reaches", p.reaches(), "[[{0 1}] [{0 2}] [{0 8}] [{1 5}]]")
	for layer, want := range map[int]string{0: "0 2", 2: "1 2", 3: "0 2"} {
		expect(t, fmt.Sprint("the slot of layer ", layer), fmt.Sprint(p.slots(&p.Layers[layer])), want)
	}
	expect(t, "the slots of boxes", fmt.Sprint(of(complete(Boxes), complete(Boxes)).slots(nil)), "0 2")
	expect(t, "the pitch of falling places", (&Layer{X: []float64{30, 10, 5, 5}}).pitch(), "5")
}

func TestWhichSeriesABandBelongsTo(t *testing.T) {
	band, own := Layer{Kind: Band}, Layer{Kind: Band, Key: "a"}
	a, b := Layer{Name: "a", Key: "a"}, Layer{Name: "b", Key: "b"}
	expect(t, "the next, past a remark", of(band, Layer{Kind: AtValue}, a, b).partner(0).Name, "a")
	expect(t, "else the last", of(a, b, band).partner(2).Name, "b")
	expect(t, "that of its key", of(a, own, b).partner(1).Name, "a")
	expect(t, "none of another key", of(own, b).partner(0) == nil, "true")
	expect(t, "its own colour first", looksOf(inks, Layer{Kind: Band, Color: ochre}, a)[0].line.Color == ochre, "true")
	limits := looksOf(inks, Layer{Kind: ErrorBars, Color: ochre}, Layer{Kind: Bars})[0]
	expect(t, "on bars too", limits.line.Color == ochre, "true")
}

func TestLayersThatNeedNoHueTakeNone(t *testing.T) {
	c := &Chart{Panels: []*Panel{of(Layer{Key: "muted", Muted: true}, Layer{Key: "own", Color: ochre}, Layer{}, Layer{Key: "a"})}}
	expect(t, "the hues", ChooseHues([]*Chart{c}, 4), "map[a:0]")
	looks := looksOf(inks, Layer{Muted: true}, Layer{Color: ochre}, Layer{Kind: AtValue}, Layer{Kind: Band}, Layer{})
	expect(t, "the first plain line has the first ink", looks[4].line.Color == inks[0], "true")
	expect(t, "muted points are marked", looksOf(inks, Layer{Kind: Points, Muted: true})[0].glyph.Shape != nil, "true")
}

func TestTheClassesAreThoseOfAllThePanels(t *testing.T) {
	c := &Chart{Panels: []*Panel{of(lexis(1, math.NaN(), 2, 100)), of(lexis(40, 41, 42, 43))}}
	k, err := c.classes(false)
	expect(t, "the error", err, "<nil>")
	expect(t, "the ends and the gaps", fmt.Sprint(k.breaks[0].value, k.breaks[len(k.breaks)-1].value, k.hasGaps), "10 90 true")
	centred := classesOf(t, Style{Colors: inks}, Map, Shading{Centre: new(500.0)}, 1, 1000)
	expect(t, "a centre keeps the scale linear", centred.breaks[1].value-centred.breaks[0].value, "200")
	given := classesOf(t, Style{Colors: inks}, Map, Shading{Centre: new(5.0), Breaks: []float64{0.25, 1.5}}, -1, 9)
	expect(t, "a centre comes before zero", *given.centre, "5")
	expect(t, "the decimals of given breaks", []int{given.breaks[0].decimals, given.breaks[1].decimals}, "[2 1]")
}

func TestBarsAndOutlinesPastAGap(t *testing.T) {
	p := of(as(Bars, through("", math.NaN(), 5, 7)))
	p.Layers[0].Colors = []color.Color{nil, nil, ochre}
	s := inColour(t, p)
	expect(t, "the coloured bar", inInk(s.fills, ochre)[0].lines[0][2], fmt.Sprint(s.spots[&p.Layers[0]][1].Max))
	outline := Layer{Kind: Histogram, X: []float64{0, 1, 5}, Y: []float64{1, 2, 3}, Spans: []Span{{0, 1}, {1, 2}, {5, 6}}, Outline: true}
	outline.Color = ochre
	expect(t, "outlines of classes that do not all touch", countLines(inInk(inColour(t, of(outline)).strokes, ochre)), "2")
}

func TestTheLinesOfALexisDiagramAndWhatItLacks(t *testing.T) {
	l := complete(Lexis)
	expect(t, "the life lines through two squares", l.births(), "[-1 0 1 2]")
	l.Shading.Off, l.Z[1] = true, math.NaN()
	inColour(t, of(l)).one(t, "…")
	l.Shapes = []Shape{square(0), {{{0, 0}, {1, 1}}}}
	flat := complete(Histogram)
	flat.Spans[1].To = 1
	for name, wrong := range map[string]Layer{"a cell of two corners": l, "a class of no width": flat, "a bare box": as(Boxes, through("", 1))} {
		expect(t, name, wrong.validate(), errIncomplete.Error())
	}
}
