package chart

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"testing"
)

func TestLinesGoToALegendIfTheirEndsCannotNameThem(t *testing.T) {
	gap := math.NaN()
	for name, c := range map[string]struct {
		colors   []color.Color
		other    []float64
		isAtEnds bool
	}{
		"apart":                {inks, []float64{2, 3, 4}, true},
		"one ends early":       {inks, []float64{2, 3, gap}, false},
		"together, in colour":  {inks, []float64{2, 3, 9}, true},
		"together, in one ink": {nil, []float64{2, 3, 9}, false},
	} {
		p := of(through("a", 1, 5, 9), through("b", c.other...))
		s := inStyle(t, Style{Colors: c.colors}, p)
		expect(t, name, s.one(t, "b").box.Min.X > s.point(p, 0, 2).X, fmt.Sprint(c.isAtEnds))
	}
}

func TestTheLegendSaysWhichSeriesIsOnTheRightAndOmitsTheMuted(t *testing.T) {
	right, muted := through("b", 70, 80), through("c", 2, 2)
	right.OnY2, muted.Muted = true, true
	s := inStyle(t, Style{Colors: inks, RightAxis: "(right)"}, of(through("a", 1, 2), right, muted))
	nearly(t, "its line", s.one(t, "(right)").box.Min.Y, s.one(t, "b").box.Min.Y)
	expect(t, "it follows the name", s.one(t, "(right)").box.Min.X > s.one(t, "b").box.Max.X, "true")
	expect(t, "names of the muted line", len(s.find("c")), "0")
}

func TestEachAxisHasItsTitle(t *testing.T) {
	right := through("", 70, 80)
	right.OnY2 = true
	for _, count := range []int{1, 2} {
		var panels []*Panel
		for range count {
			p := of(through("", 1, 2), right)
			p.X.Title, p.Y.Title, p.Y2.Title = "foot", "left", "right"
			panels = append(panels, p)
		}
		s := inStyle(t, Style{}, panels...)
		first, last := s.point(panels[0], 0, 0), s.point(panels[count-1], 0, 1)
		foot, left, right := s.one(t, "foot"), s.one(t, "left"), s.one(t, "right")
		expect(t, "the foot", foot.box.Max.Y < first.Y && !foot.isUpright, "true")
		expect(t, "the left", left.box.Max.X < first.X && left.isUpright, "true")
		expect(t, "the right", right.box.Min.X > last.X && right.isUpright, "true")
	}
}

func TestWhichValuesAreWritten(t *testing.T) {
	isWritten := func(count int, isSideways bool, change func(*Layer)) bool {
		l := as(Bars, through("", slices.Repeat([]float64{7}, count)...))
		change(&l)
		p := &Panel{Sideways: isSideways, Layers: []Layer{l}}
		p.Places().Categories = slices.Repeat([]string{"x"}, count)
		return len(inColour(t, p).find("7")) >= count
	}
	asIs := func(*Layer) {}
	expect(t, "twelve bars", isWritten(12, false, asIs), "true")
	expect(t, "thirteen", isWritten(13, false, asIs), "false")
	expect(t, "forty on their side", isWritten(40, true, asIs), "true")
	expect(t, "fifty", isWritten(50, true, asIs), "false")
	expect(t, "always", isWritten(13, false, func(l *Layer) { l.Figures = Always }), "true")
	expect(t, "never", isWritten(5, false, func(l *Layer) { l.Figures = Never }), "false")
	expect(t, "a stack", isWritten(5, false, func(l *Layer) { l.Stacked = true }), "false")
	expect(t, "a stack, if asked", isWritten(5, false, func(l *Layer) { l.Stacked, l.Figures = true, Always }), "true")
}

func TestAPartOfAStackShowsItsOwnValue(t *testing.T) {
	p := of(as(Bars, through("a", 37)), as(Bars, through("b", 26)))
	for i := range p.Layers {
		p.Layers[i].Stacked, p.Layers[i].Figures = true, Always
	}
	s := inColour(t, p)
	nearly(t, "its distance from the middle", distance(middleOf(s.one(t, "26").box), s.point(p, 1, 0)), 0)
}

func TestHowValuesAreWritten(t *testing.T) {
	for _, c := range []struct {
		values   []float64
		decimals *int
		want     string
	}{
		{[]float64{12, 3}, nil, "[12 3]"},
		{[]float64{12.345, 3}, nil, "[12.3 3.0]"},
		{[]float64{0.012345, 0.001}, nil, "[0.0123 0.0010]"},
		{[]float64{12.346, 3}, new(2), "[12.35 3.00]"},
		{[]float64{1900000, 5}, nil, "[1900000 5]"},
		{[]float64{2340000, 300000, 5000}, nil, "[2.3 M 0.3 M 5000]"},
	} {
		l := as(Bars, through("", c.values...))
		l.Decimals = c.decimals
		texts := inColour(t, of(l)).values() // the values come last
		expect(t, "the values", texts[len(texts)-len(c.values):], c.want)
	}
}

func TestWhatHasNoRoomIsTold(t *testing.T) {
	crowd := Layer{Kind: Points, X: make([]float64, 80), Y: make([]float64, 80), Labels: slices.Repeat([]string{"town"}, 80)}
	s := inColour(t, of(crowd))
	expect(t, "labels written or told", len(s.find("town"))+len(s.unlabelled), "80")
	expect(t, "some of each", len(s.find("town")) > 4 && len(s.unlabelled) > 0, "true")

	cut := as(Bars, through("", 3, 47))
	cut.Figures = Always
	p := of(cut, as(Note, through("afar", 90)))
	p.Y.Max = new(10.0)
	s = inColour(t, p)
	expect(t, "a value beyond the range", s.unlabelled, "[47]")
	expect(t, "a note beyond it", s.omitted, "[afar]")

	p = of(as(Bars, through("", make([]float64, 200)...)))
	p.X.Categories = slices.Repeat([]string{"name"}, 200)
	s = inColour(t, p)
	expect(t, "categories written or told", len(s.find("name"))+len(s.unnamed), "200")
	expect(t, "some are told", len(s.unnamed) > 0, "true")
	p.X.Ordered = true
	expect(t, "ages that are told", len(inColour(t, p).unnamed), "0")
}

func TestAPointsLabelStandsBesideIt(t *testing.T) {
	l := as(Points, through("", 1, 5, 9))
	l.Labels = []string{"a", "b", "c"}
	p := of(l)
	s := inColour(t, p)
	for i, label := range l.Labels {
		point := s.point(p, 0, i)
		expect(t, label+" is near", distance(nearest(s.one(t, label).box, point), point) < 9, "true")
	}
}

func TestNamesOverTheFrameTakeTiers(t *testing.T) {
	upright := func(name string) Layer { return Layer{Kind: AtPlace, Name: name, X: []float64{0.5}} }
	s := inColour(t, of(through("", 1, 2), upright("first"), upright("second")))
	expect(t, "they meet", meet(s.one(t, "first").box, s.one(t, "second").box), "false")
}

func TestAValueWithinAStackIsLeftOutIfItDoesNotFit(t *testing.T) {
	p := of(as(Bars, through("a", 977)), as(Bars, through("b", 3)))
	for i := range p.Layers {
		p.Layers[i].Stacked, p.Layers[i].Figures = true, Always
	}
	p.Layers = append(p.Layers, as(Points, through("c", 977.0/2)))
	s := inColour(t, p)
	expect(t, "values of the thin part", len(s.find("3")), "0")
	expect(t, "the other covers the point", holds(s.one(t, "977").box, s.point(p, 2, 0)), "false")
}
