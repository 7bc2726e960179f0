package chart

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg/draw"
)

func looksOf(colors []color.Color, layers ...Layer) (all []look) {
	c := &Chart{Panels: []*Panel{of(layers...)}}
	looks := c.dress(Style{Colors: colors}.withDefaults(c, draw.Canvas{}), outside)
	for i := range layers {
		all = append(all, looks[&c.Panels[0].Layers[i]])
	}
	return all
}

func TestNoTwoSeriesLookAlike(t *testing.T) {
	for _, colors := range [][]color.Color{nil, inks[:3]} {
		for _, kind := range []Kind{Line, Points, Bars, Dots, Area} {
			var layers []Layer
			for i := range 8 { // more than there are colours
				layers = append(layers, as(kind, through(fmt.Sprint(i), 1, 2)))
			}
			seen := map[string]bool{}
			for _, own := range looksOf(colors, layers...) {
				seen[fmt.Sprintf("%#v", own)] = true
			}
			expect(t, fmt.Sprintf("the looks of kind %d in %d colours", kind, len(colors)), len(seen), "8")
		}
	}
}

func TestWhatALayerAsksForIsObeyed(t *testing.T) {
	for i, want := range []string{"[]", "[5 2.5]", "[1 2]", "[6 2 1 2]"} {
		for _, kind := range []Kind{Line, AtValue} {
			expect(t, "the dash", looksOf(inks, Layer{Kind: kind, Dash: i + 1})[0].line.Dashes, want)
		}
	}
	for i, want := range []string{"Ring", "Cross", "Triangle", "Square", "Circle"} {
		shape := looksOf(inks, Layer{Kind: Points, Marker: i + 1})[0].glyph.Shape
		expect(t, "the marker", fmt.Sprintf("%T", shape), "draw."+want+"Glyph")
	}
	inOneInk := looksOf(nil, Layer{Color: ochre}, Layer{Kind: Bars, Color: ochre})
	expect(t, "colours in one ink", inOneInk[0].line.Color == ochre && inOneInk[1].paint.fill == ochre, "true")
	expect(t, "a muted line is grey", looksOf(inks, Layer{Key: "a", Muted: true})[0].line.Color == mutedInk, "true")
}

func TestOneBarMayHaveItsOwnColour(t *testing.T) {
	l := as(Bars, through("", 1, 2))
	l.Colors = []color.Color{nil, ochre}
	p := of(l)
	s := inColour(t, p)
	expect(t, "its corner", inInk(s.fills, ochre)[0].lines[0][2], fmt.Sprint(s.spots[&p.Layers[0]][1].Max))
	expect(t, "the other bars", countLines(inInk(s.fills, inks[0])), "1")
}

func TestKeysThatMeetDifferWhateverTheirHues(t *testing.T) {
	s := inStyle(t, Style{Colors: inks, Hues: Hues{"a": 2, "b": 2}}, of(through("a", 1, 2), through("b", 2, 4)))
	expect(t, "their colours", s.one(t, "a").ink == inks[2] && s.one(t, "b").ink == inks[0], "true")
	expect(t, "with no colours", ChooseHues([]*Chart{{Panels: []*Panel{of(through("a", 1))}}}, 0), "map[a:0]")
}

func TestTextReadsOnItsGround(t *testing.T) {
	expect(t, "on black", paint{fill: color.Black}.textInk() == color.White, "true")
	expect(t, "on white", paint{fill: color.White}.textInk() == color.Black, "true")
	expect(t, "yellow type is darkened", lightness(legible(color.RGBA{R: 255, G: 255, A: 255})) < 0.45, "true")
}

func TestEachKeyAndVariantHasItsOwnLookAndEntry(t *testing.T) {
	for _, kind := range []Kind{Line, Points, Bars} {
		var layers []Layer
		for _, key := range []string{"Chile", "Peru"} {
			for _, variant := range []string{"men", "women"} {
				l := as(kind, through(key+", "+variant, 1, 2, math.NaN())) // a line that ends early goes to the legend
				l.Key, l.Variant = key, variant
				layers = append(layers, l)
			}
		}
		for _, colors := range [][]color.Color{nil, inks} {
			seen := map[string]bool{}
			for _, own := range looksOf(colors, layers...) {
				seen[fmt.Sprintf("%#v", own)] = true
			}
			what := fmt.Sprintf("kind %d in %d colours", kind, len(colors))
			expect(t, what, len(seen), "4")
			p := of(layers...)
			p.X.Max = new(3.0)
			texts := inStyle(t, Style{Colors: colors}, p).values()
			names := slices.DeleteFunc(texts, func(text string) bool { return text[0] <= '9' })
			if colors == nil && kind != Line {
				expect(t, what, names, "[Chile, men Chile, women Peru, men Peru, women]")
			} else {
				expect(t, what, names, "[Chile Peru men women]")
			}
		}
	}
}
