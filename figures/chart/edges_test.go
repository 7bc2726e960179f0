package chart

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func withRightAxis() *Panel {
	right := through("", 700, 900)
	right.OnY2 = true
	return of(through("", 1, 2), right)
}

func TestAFrameOfAxesHasASideForTheRightAxis(t *testing.T) {
	for sides, panel := range map[int]*Panel{2: of(through("", 1, 2)), 3: withRightAxis()} {
		s := inStyle(t, Style{Colors: inks, Ruling: NoRuling, Frame: Axes}, panel)
		longest := 0
		for _, d := range inInk(s.strokes, remarkInk) {
			for _, line := range d.lines {
				longest = max(longest, len(line)-1)
			}
		}
		if longest != sides {
			t.Errorf("the frame has %d sides, want %d", longest, sides)
		}
	}
}

func TestLongTitlesOverTheTwoAxesDoNotMeet(t *testing.T) {
	panel := withRightAxis()
	panel.Y.Title, panel.Y2.Title = strings.Repeat("por mil ", 8)+"a", strings.Repeat("por cien ", 8)+"b"
	s := inColour(t, panel)
	left, right := s.one(t, panel.Y.Title).box, s.one(t, panel.Y2.Title).box
	if !(left.Max.X < right.Min.X) {
		t.Errorf("the titles are at %v and %v", left, right)
	}
}

func TestAWordTooLongForItsRoomIsMadeSmaller(t *testing.T) {
	panel := of(through("", 1, 2))
	panel.X.Title = strings.Repeat("m", 150)
	title := inColour(t, panel).one(t, panel.X.Title)
	if !(title.box.Min.X >= 0 && title.box.Max.X <= sheetWidth && title.Size < 9) {
		t.Errorf("the title is at %v, in the size %v", title.box, title.Size)
	}
}

func TestASidewaysBarThatIsCutHasAGapRightAcrossIt(t *testing.T) {
	panel := of(Layer{Kind: Bars, X: []float64{0, 1}, Y: []float64{1, 50}, Figures: Never})
	panel.Sideways, panel.X.Max, panel.Y.Categories = true, new(2.0), []string{"a", "b"}
	s := inColour(t, panel)
	bar := s.spots[&panel.Layers[0]][1]
	isGap := func(d drawn) bool {
		ends := d.lines[0]
		return len(ends) == 2 && ends[0].Y <= bar.Min.Y && ends[1].Y >= bar.Max.Y && ends[1].X-ends[0].X < 9
	}
	if !slices.ContainsFunc(inInk(s.strokes, color.White), isGap) {
		t.Errorf("no gap crosses the bar at %v", bar)
	}
}

func TestAFigureOnHatchingHasABlankGround(t *testing.T) {
	part := func(name string, value float64) Layer {
		return Layer{Kind: Bars, Name: name, X: []float64{0}, Y: []float64{value}, Stacked: true, Figures: Always}
	}
	panel := of(part("a", 37), part("b", 41))
	panel.X.Categories = []string{"x"}
	s := inStyle(t, Style{}, panel)
	figure := s.one(t, "37").box
	isGround := func(d drawn) bool {
		return slices.ContainsFunc(d.lines[0], func(corner vg.Point) bool { return distance(corner, figure.Min) < 0.01 })
	}
	if !slices.ContainsFunc(inInk(s.fills, color.White), isGround) {
		t.Errorf("nothing is cleared at %v", figure)
	}
}
