package chart

import (
	"fmt"
	"image/color"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
)

// expectKinds compares the kinds of series of which something is true, each alone in a panel, with those wanted.
func expectKinds(t *testing.T, what string, isSo func(*Panel) bool, want ...Kind) {
	t.Helper()
	var got []Kind
	for kind := range kindCount {
		p := of(complete(kind))
		if !p.Layers[0].IsRemark() && !p.Layers[0].IsShaded() && isSo(p) {
			got = append(got, kind)
		}
	}
	expect(t, what, got, fmt.Sprint(want))
}

func TestWhatEachKindAsksOfItsPlot(t *testing.T) {
	firstNaming := func(p *Panel) naming { return (&Chart{Panels: []*Panel{p}}).namings()[0] }
	expectKinds(t, "named at the end", func(p *Panel) bool { return firstNaming(p) == atEnds }, Line, LinePoints, Area, Steps)
	expectKinds(t, "a legend outside", func(p *Panel) bool { return firstNaming(p) == outside }, Bars, Dots, Histogram, Boxes)

	hasMinorLines := func(p *Panel) bool { return inInk(inStyle(t, Style{}, p).strokes, minorInk) != nil }
	expectKinds(t, "on full graph paper", hasMinorLines, Line, Points, LinePoints, Steps, ErrorBars)

	hasRoomForMarks := func(p *Panel) bool {
		own, _ := p.domains()
		return own[vertical].hasMarks
	}
	expectKinds(t, "room for marks", hasRoomForMarks, Points, LinePoints, ErrorBars, Dots, Boxes)

	marksOnePoint := func(p *Panel) bool {
		return looksOf(inks, as(p.Layers[0].Kind, through("", 1)))[0].glyph.Shape != nil
	}
	expectKinds(t, "a marker for a single point", marksOnePoint, Line, Points, LinePoints, Dots)
}

func TestWhichAxesAreRuled(t *testing.T) {
	hasUprightGuide := func(p *Panel) bool {
		isUpright := func(line []vg.Point) bool { return line[0].X == line[1].X }
		return slices.ContainsFunc(inInk(inColour(t, p).strokes, guideInk)[0].lines, isUpright)
	}
	scatter := Layer{Kind: Points, X: []float64{0.5, 3}, Y: []float64{1, 2}}
	expect(t, "scattered points", hasUprightGuide(of(scatter)), "true")
	expect(t, "a line through them", hasUprightGuide(of(as(Line, scatter))), "false")
	expect(t, "points at whole places", hasUprightGuide(of(as(Points, through("", 1, 2)))), "false")

	dots := &Panel{X: Axis{Categories: []string{"a", "b"}}, Layers: []Layer{as(Dots, through("", 1, 2))}}
	expect(t, "dots with their values", hasUprightGuide(dots), "false")
	dots.Layers[0].Figures = Never
	expect(t, "dots without", hasUprightGuide(dots), "true")
}

func TestBarsOnTheirSideStandOnALine(t *testing.T) {
	p := &Panel{Sideways: true, Y: Axis{Categories: []string{"a"}}, Layers: []Layer{as(Bars, through("", 5))}}
	s := inColour(t, p)
	nearly(t, "its place", inInk(s.strokes, remarkInk)[0].lines[0][0].X, s.spots[&p.Layers[0]][0].Min.X)
}

func TestOnlyAReferenceLevelLetsFewBarsKeepTheirValues(t *testing.T) {
	bars := as(Bars, through("", 37, 12))
	expect(t, "with a level", len(inColour(t, of(bars, Layer{Kind: AtValue, Y: []float64{5}})).find("37")), "1")
	expect(t, "with a line", len(inColour(t, of(bars, through("", 5, 5))).find("37")), "0")
}

func TestANoteMayStandOnAPeriodAndLeavesItsShade(t *testing.T) {
	period := as(Period, through("", 1))
	period.Spans = []Span{{0, 2}}
	s := inColour(t, of(through("", 1, 2, 3), period, as(Note, through("note", 1))))
	s.one(t, "note")
	expect(t, "white patches", len(inInk(s.fills, color.White)), "0")
}

func TestStepsAreNamedWhereTheLastEnds(t *testing.T) {
	l := as(Steps, through("rates", 2, 1))
	l.Spans = []Span{{15, 20}, {20, 50}}
	s := inColour(t, &Panel{Y: Axis{Min: new(0.0)}, Layers: []Layer{l}})
	line, name := inInk(s.strokes, inks[0])[0].lines[0], s.one(t, "rates").box
	expect(t, "the name is beyond it", name.Min.X > line[3].X, "true")
	nearly(t, "its height", middleOf(name).Y, line[3].Y)
}

func TestAFillThatMayBeCoveredIsOutlined(t *testing.T) {
	edges := func(layers ...Layer) int { return len(inInk(inColour(t, of(layers...)).strokes, ochre)) }
	area, band := complete(Area), complete(Band)
	expect(t, "an area", edges(area), "1")
	area.Stacked = true
	expect(t, "a stacked one", edges(area), "0")
	expect(t, "a band alone", edges(band), "1")
	expect(t, "one with a line", edges(band, through("", 3, 4)), "0")
}

func TestAPyramidUnderOutlinesIsPaleWithSidesThatDiffer(t *testing.T) {
	sides := []Layer{{Kind: LeftBars, Key: "men", Variant: "2020"}, {Kind: RightBars, Key: "women", Variant: "2020"}}
	inOneInk, inColours := looksOf(nil, sides...), looksOf(inks, sides...)
	expect(t, "their hatchings are alike", slices.Equal(inOneInk[0].paint.hatch, inOneInk[1].paint.hatch), "false")
	expect(t, "the fill is paler than the ink", lightness(inColours[0].paint.fill) > lightness(inks[0]), "true")
}

func TestNestedBandsDarken(t *testing.T) {
	own := looksOf(inks, Layer{Kind: Band}, Layer{Kind: Band}, Layer{})
	expect(t, "the second is darker", lightness(own[1].paint.fill) < lightness(own[0].paint.fill), "true")
}

func TestAHeightFollowsWhatIsDrawn(t *testing.T) {
	heightOf := func(p *Panel) vg.Length {
		height, _ := (&Chart{Panels: []*Panel{p}}).Height(Style{Letterer: &sheet{}}, sheetWidth, 240, 1)
		return height
	}
	rows := func(kind Kind, count int) *Panel {
		l := as(kind, through("", make([]float64, count)...))
		return &Panel{Sideways: kind == Bars, Y: Axis{Categories: make([]string, count)}, Layers: []Layer{l}}
	}
	nearly(t, "a plain graph", heightOf(of(through("", 1, 2))), 240)
	expect(t, "three bars on their side take less", heightOf(rows(Bars, 3)) < 240, "true")
	expect(t, "fifty have a line of 9 points each", heightOf(rows(Bars, 50)) > 450, "true")
	expect(t, "and so have a pyramid's", heightOf(rows(LeftBars, 50)) > 450, "true")
	wide, tall := complete(Map), complete(Map)
	tall.Shapes = []Shape{square(0), square(0)}
	expect(t, "a tall map takes more than a wide one", heightOf(of(tall)) > heightOf(of(wide)), "true")
}
