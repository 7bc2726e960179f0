package chart

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var ochre = color.RGBA{R: 150, G: 100, B: 10, A: 255}

// complete gives a layer that has all that any kind needs.
func complete(kind Kind) Layer {
	l := as(kind, through("subject", 2, 3))
	l.Color, l.Spans = ochre, []Span{{0, 1}, {1, 2}}
	if l.has(margin) {
		l.High = []float64{4, 5}
	}
	l.Quantiles = []Whiskered{{0, 1, 3, 4}, {1, 2, 4, 5}}
	if l.IsShaded() {
		l.Z, l.Rises = []float64{1, 9}, []Span{{0, 1}, {1, 2}}
		l.Shapes = []Shape{square(0), square(1)}
	}
	return l
}

func square(x float64) Shape { return Shape{{{x, 0}, {x + 1, 0}, {x + 1, 1}, {x, 1}}} }

func isOchre(d drawn) bool {
	red, green, blue, _ := d.ink.RGBA()
	return red > green && green > blue
}

func TestEveryKindIsDrawnAndNamed(t *testing.T) {
	for kind := range kindCount {
		if behaviours[kind] == nil {
			t.Fatalf("kind %d has no behaviour", kind)
		}
		p := of(complete(kind))
		if p.Layers[0].IsRemark() {
			p.Layers = append(p.Layers, through("", 0, 9))
		}
		s := inColour(t, p)
		s.one(t, "subject")
		isDrawn := slices.ContainsFunc(slices.Concat(s.strokes, s.fills), isOchre)
		if !isDrawn && kind != Note { // which is only its text
			t.Errorf("kind %d draws nothing", kind)
		}
		wanted := 2
		if p.Layers[0].IsRemark() {
			wanted = 0
		}
		expect(t, fmt.Sprint("the spots of kind ", kind), len(s.spots[&p.Layers[0]]), fmt.Sprint(wanted))
	}
}

func TestEverySeriesHasASampleInTheLegend(t *testing.T) {
	for kind := range kindCount {
		c := &Chart{Panels: []*Panel{of(complete(kind))}}
		l := &c.Panels[0].Layers[0]
		if l.IsRemark() || l.IsShaded() {
			continue
		}
		s, looks := &sheet{}, c.dress(&Style{Colors: inks, Size: 9}, outside)
		sample{kind: l.shownAs(), look: looks[l]}.draw(draw.NewCanvas(s, 50, 50), vg.Point{X: 25, Y: 25}, 20, 9)
		if !slices.ContainsFunc(slices.Concat(s.strokes, s.fills), isOchre) {
			t.Errorf("kind %d has none", kind)
		}
	}
}

func TestWhatEachKindSaysOfItself(t *testing.T) {
	var remarks, shaded, sides []Kind
	for kind := range kindCount {
		l := &Layer{Kind: kind}
		if l.IsRemark() {
			remarks = append(remarks, kind)
		}
		if l.IsShaded() {
			shaded = append(shaded, kind)
		}
		if l.IsPyramid() {
			sides = append(sides, kind)
		}
	}
	expect(t, "remarks", remarks, fmt.Sprint([]Kind{AtValue, AtPlace, Note, Period}))
	expect(t, "shaded", shaded, fmt.Sprint([]Kind{Heat, Map, Lexis}))
	expect(t, "sides", sides, fmt.Sprint([]Kind{LeftBars, RightBars}))
	for _, l := range []Layer{{}, {Name: "a", Muted: true}, {Name: "a", Variant: "b"}, {Name: "a", Kind: Note}} {
		expect(t, fmt.Sprint(l), l.IsNamedAlone(), "false")
	}
	expect(t, "a plain name", (&Layer{Name: "a"}).IsNamedAlone(), "true")
}

func TestLayersStandFromBackToFront(t *testing.T) {
	order := []Layer{{Kind: Period}, {Kind: Band}, {Muted: true}, {Kind: Bars}, {Kind: AtValue}, {Kind: Line}, {Kind: Points}}
	for i := 1; i < len(order); i++ {
		if order[i].depth() <= order[i-1].depth() {
			t.Errorf("layer %d is not in front of the one before", i)
		}
	}
	if (&Layer{Kind: LeftBars, Outline: true}).depth() <= (&Layer{Kind: RightBars}).depth() {
		t.Error("a pyramid may cover the outline of another")
	}
}

func TestAReferenceLineNeedsOnlyItsOwnCoordinate(t *testing.T) {
	level := Layer{Kind: AtValue, Name: "level", Y: []float64{30}, Color: inks[1]}
	upright := Layer{Kind: AtPlace, Name: "upright", X: []float64{4}, Color: inks[2]}
	for _, isSideways := range []bool{false, true} {
		p := of(through("", 0, 10), level, upright)
		p.Sideways = isSideways
		s := inColour(t, p)
		start, step := s.point(p, 0, 0), s.point(p, 0, 1).Sub(s.point(p, 0, 0))
		atValue, atPlace := inInk(s.strokes, inks[1])[0].lines[0], inInk(s.strokes, inks[2])[0].lines[0]
		for end := range 2 { // both lie beyond the data, so the axes must have grown
			if isSideways {
				nearly(t, "the value", atValue[end].X, start.X+3*step.X)
				nearly(t, "the place", atPlace[end].Y, start.Y+4*step.Y)
			} else {
				nearly(t, "the value", atValue[end].Y, start.Y+3*step.Y)
				nearly(t, "the place", atPlace[end].X, start.X+4*step.X)
			}
		}
		s.one(t, "level")
		s.one(t, "upright")
	}
}

func TestAReferenceLineOutsideTheRangeIsNotDrawn(t *testing.T) {
	p := of(through("", 0, 10), Layer{Kind: AtValue, Name: "level", Y: []float64{30}, Color: inks[1]})
	p.Y.Max = new(10.0)
	s := inColour(t, p)
	expect(t, "its strokes and names", []int{len(inInk(s.strokes, inks[1])), len(s.find("level"))}, "[0 0]")
}

func TestAPeriodShadesItsSpanUnderItsName(t *testing.T) {
	period := as(Period, through("crisis", 1000)) // its Y means nothing
	period.Spans = []Span{{1, 2}}
	p := of(through("", 1, 2, 3, 4), period)
	s := inColour(t, p)
	corners, name := s.fills[0].lines[0], s.one(t, "crisis").box
	nearly(t, "its start", corners[0].X, s.point(p, 0, 1).X)
	nearly(t, "its end", corners[1].X, s.point(p, 0, 2).X)
	nearly(t, "its name", middleOf(name).X, (corners[0].X+corners[1].X)/2)
	expect(t, "the name is above", name.Min.Y > corners[2].Y, "true")
	expect(t, "ticks up to its Y", len(s.find("1000")), "0")
	p.Sideways = true
	inColour(t, p).one(t, "crisis")
}

func TestALineBreaksAtAGapAndMarksALonePoint(t *testing.T) {
	s := inColour(t, of(through("", 1, 2, math.NaN(), 3, math.NaN(), 4, 5)))
	expect(t, "stretches", countLines(inInk(s.strokes, inks[0])), "2")
	expect(t, "dots", len(inInk(s.fills, inks[0])), "1")
}

func TestPointsAreMarkedAndJoinedAsTheirKindSays(t *testing.T) {
	for kind, want := range map[Kind]string{Line: "[1 0]", Points: "[0 3]", LinePoints: "[1 3]", Dots: "[0 3]"} {
		s := inColour(t, of(as(kind, through("", 1, 2, 3))))
		got := []int{len(inInk(s.strokes, inks[0])), len(inInk(s.fills, inks[0]))}
		expect(t, fmt.Sprint("lines and markers of kind ", kind), got, want)
	}
}

func TestStepsThatDoNotTouchAreNotJoined(t *testing.T) {
	l := as(Steps, through("", 2, 1))
	l.Spans = []Span{{15, 20}, {25, 30}}
	expect(t, "stretches", countLines(inInk(inColour(t, of(l)).strokes, inks[0])), "2")
}

func TestBarsAndAreasRiseFromZero(t *testing.T) {
	for _, kind := range []Kind{Bars, Area} {
		domains, err := of(as(kind, through("", 95, 100))).domains()
		expect(t, fmt.Sprint("the values of kind ", kind), []any{domains[vertical].low, err}, "[0 <nil>]")
	}
	p := of(as(Bars, through("", 10, 1000)))
	p.Y.Scale = Log
	bars := inColour(t, p).spots[&p.Layers[0]]
	expect(t, "on a logarithmic axis, the least bar shows", bars[0].Size().Y > 0, "true")
	nearly(t, "their feet", bars[0].Min.Y, bars[1].Min.Y)
}

func TestEachAxisHasItsOwnStack(t *testing.T) {
	p := of(as(Bars, through("a", 1)), as(Bars, through("b", 2)), as(Bars, through("c", math.NaN())), as(Bars, through("d", 4)))
	for i := range p.Layers {
		p.Layers[i].Stacked = true
	}
	p.Layers[1].OnY2 = true
	expect(t, "the reaches", p.reaches(), "[[{0 1}] [{0 2}] [{0 NaN}] [{1 5}]]")
}

func TestABandLiesBetweenItsLimitsInATintOfTheNextLine(t *testing.T) {
	band := as(Band, through("", 1, 2))
	band.High = []float64{3, 4}
	p := of(through("low", 1, 2), band, through("high", 3, 4))
	s := inColour(t, p)
	fill := s.fills[0]
	for i, corner := range []vg.Point{s.point(p, 0, 0), s.point(p, 0, 1), s.point(p, 2, 1), s.point(p, 2, 0)} {
		nearly(t, fmt.Sprint("the distance to corner ", i), distance(fill.lines[0][i], corner), 0)
	}
	red, green, blue, _ := fill.ink.RGBA()
	expect(t, "it is a pale red", red > green && green == blue && lightness(fill.ink) > 0.8, "true")
}

func TestErrorBarsOnBarsAreBlackAndCentred(t *testing.T) {
	limits := as(ErrorBars, through("", 4))
	limits.High = []float64{6}
	p := of(as(Bars, through("a", 4)), limits, as(Bars, through("b", 6)))
	p.X.Categories = []string{"x"}
	s := inColour(t, p)
	line := inInk(s.strokes, color.Black)[0].lines[0]
	nearly(t, "its place", line[0].X, s.point(p, 2, 0).X)
	nearly(t, "its low end", line[0].Y, s.spots[&p.Layers[0]][0].Max.Y)
	nearly(t, "its high end", line[1].Y, s.spots[&p.Layers[2]][0].Max.Y)
}

func TestDotsAreJoinedUnlessTheyHaveErrorBars(t *testing.T) {
	p := of(as(Dots, through("a", 1, 2)), as(Dots, through("b", 3, 5)))
	p.Sideways, p.Y.Categories = true, []string{"x", "y"}
	s := inColour(t, p)
	link := inInk(s.strokes, majorInk)[0].lines[1]
	nearly(t, "the link's length", distance(link[0], link[1]), s.point(p, 1, 1).X-s.point(p, 0, 1).X)
	limits := as(ErrorBars, through("", 2, 4))
	limits.High = []float64{4, 6}
	p.Layers = append(p.Layers, limits)
	expect(t, "links", len(inInk(inColour(t, p).strokes, majorInk)), "0")
}

func TestAPyramidHasItsSidesNamedAndNoSigns(t *testing.T) {
	later := as(LeftBars, through("men", 5, 5))
	later.Outline, later.Variant = true, "2050"
	p := of(as(LeftBars, through("men", 10, 8)), as(RightBars, through("women", 20, 4)), later)
	p.Y.Categories = []string{"young", "old"}
	s := inColour(t, p)
	left, right := s.spots[&p.Layers[0]], s.spots[&p.Layers[1]]
	middle := right[0].Min.X
	nearly(t, "the left bar", left[0].Min.X, middle-right[0].Size().X/2)
	expect(t, "men are named at the left", s.one(t, "men").box.Max.X < middle, "true")
	expect(t, "women at the right", s.one(t, "women").box.Min.X > middle, "true")
	expect(t, "the old are on top", left[1].Min.Y > left[0].Min.Y, "true")
	expect(t, "ticks at 20", len(s.find("20")), "2")
	s.one(t, "2050")
	outline := inInk(s.strokes, color.Black)[0].lines[0]
	nearly(t, "the outline", outline[0].X, middle-right[0].Size().X/4)
}

func lexis(z ...float64) Layer {
	l := Layer{Kind: Heat, X: []float64{2000, 2010, 2000, 2010}, Y: []float64{0, 0, 20, 20}, Z: z}
	l.Spans = []Span{{2000, 2010}, {2010, 2020}, {2000, 2010}, {2010, 2020}}
	l.Rises = []Span{{0, 20}, {0, 20}, {20, 40}, {20, 40}}
	return l
}

func TestACohortAgesAYearEachYear(t *testing.T) {
	l := lexis(1, 2, 3, 4)
	l.Shading.Cohorts = []Cohort{{Born: 1990, Name: "b. 1990"}}
	p := of(l)
	s := inColour(t, p)
	diagonal := inInk(s.strokes, color.White)[0].lines[0]
	nearly(t, "its age in 2000", diagonal[0].Y, s.point(p, 0, 0).Y) // 10, in the middle of the first row
	nearly(t, "its age in 2020", diagonal[1].Y, s.point(p, 0, 3).Y) // 30
	s.one(t, "b. 1990")
}

func TestAMapKeepsItsShapeAndIsCroppedToItsData(t *testing.T) {
	gap := math.NaN()
	l := as(Map, through("", 0, 0, 0, 0))
	l.Shapes = []Shape{square(0), square(1), square(2), square(3)}
	l.Z = []float64{1, 2, gap, gap}
	expect(t, "with half of the areas", l.bounds(), "{{0 0} {4 1}}")
	l.Labels, l.Figures = []string{"A", "B", "C", strings.Repeat("D", 80)}, Always
	s := inColour(t, of(l))
	corners := s.fills[1].lines[0]
	nearly(t, "a square's height", corners[2].Y-corners[1].Y, corners[1].X-corners[0].X)
	expect(t, "B is on its area", holds(between(corners[0], corners[2]), middleOf(s.one(t, "B").box)), "true")
	expect(t, "a name too long for its area", len(s.find(l.Labels[3])), "0")
	l.Figures = WhereFew
	expect(t, "names that were not asked for", len(inColour(t, of(l)).find("B")), "0")
	l.Z = []float64{gap, 2, gap, gap}
	expect(t, "with a quarter", l.bounds(), "{{1 0} {2 1}}")
}

func TestABandWithNoHighFillsItsOutline(t *testing.T) {
	x, y := []float64{0, 1, 2}, []float64{1, 5, 2}
	p := of(Layer{Kind: Band, X: x, Y: y}, Layer{X: x, Y: y})
	s := inColour(t, p)
	expect(t, "its corners", s.fills[0].lines[0], fmt.Sprint(inInk(s.strokes, inks[0])[0].lines[0]))
}

func TestBandsWithNoLinesGoByTheirKeys(t *testing.T) {
	band := Layer{Kind: Band, Key: "north", X: []float64{0, 1}, Y: []float64{1, 2}, High: []float64{3, 4}}
	inColour(t, of(band)).one(t, "north")
}

func TestAStepAmongCategoriesIsAsWideAsOne(t *testing.T) {
	l := as(Steps, through("", 2, 1))
	l.Spans = []Span{{15, 20}, {20, 35}}
	p := &Panel{X: Axis{Categories: []string{"a", "b"}}, Layers: []Layer{l}}
	s := inColour(t, p)
	nearly(t, "the middle of the second", s.point(p, 0, 1).X, middleOf(s.one(t, "b").box).X)
}

func TestRowsOfAHeatMapReadDownwardsUnlessTheyHaveAnOrder(t *testing.T) {
	for _, isOrdered := range []bool{false, true} {
		l := lexis(1, 2, 3, 4)
		l.Rises = []Span{{-0.5, 0.5}, {-0.5, 0.5}, {0.5, 1.5}, {0.5, 1.5}}
		s := inColour(t, &Panel{Y: Axis{Categories: []string{"a", "b"}, Ordered: isOrdered}, Layers: []Layer{l}})
		expect(t, "b is above a", s.one(t, "b").box.Min.Y > s.one(t, "a").box.Min.Y, fmt.Sprint(isOrdered))
	}
}
