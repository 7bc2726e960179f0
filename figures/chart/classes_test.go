package chart

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg/draw"
)

func classesOf(t *testing.T, style Style, kind Kind, shading Shading, z ...float64) *classes {
	t.Helper()
	c := &Chart{Panels: []*Panel{of(Layer{Kind: kind, Z: z, Shading: shading})}}
	full := style.withDefaults(c, draw.Canvas{})
	k, err := c.classes(full.hasOneInk())
	if err != nil {
		t.Fatal(err)
	}
	k.choosePaints(full)
	return k
}

func TestBreaks(t *testing.T) {
	for name, c := range map[string]struct {
		shading   Shading
		low, high float64
		want      string
	}{
		"200 times":          {Shading{}, 1, 200, "[50 100 150]"},
		"over 200 times":     {Shading{}, 1, 201, "[3 10 30 100]"},
		"linear if asked":    {Shading{Scale: new(Linear)}, 1, 201, "[50 100 150 200]"},
		"logarithm if asked": {Shading{Scale: new(Log)}, 1, 100, "[2 5 10 20 50]"},
		"from a centre":      {Shading{Centre: new(2.5)}, 1, 7, "[1.5 2.5 3.5 4.5 5.5 6.5]"},
		"many powers":        {Shading{}, 0.5, 2e9, "[1 100 10000 1e+06 1e+08]"},
		"given":              {Shading{Breaks: []float64{2, 6}}, 1, 7, "[2 6]"},
		"one value":          {Shading{}, 3, 3, "[3]"},
	} {
		var breaks []float64
		for _, tick := range classesOf(t, Style{Colors: inks}, Map, c.shading, c.low, c.high).breaks {
			breaks = append(breaks, tick.value)
		}
		expect(t, name, breaks, c.want)
	}
}

func TestAValueOnABreakIsInTheClassAbove(t *testing.T) {
	k := classesOf(t, Style{}, Heat, Shading{Breaks: []float64{2, 6}}, 1, 7)
	expect(t, "the classes", []int{k.of(1.9), k.of(2), k.of(5.9), k.of(6)}, "[0 1 1 2]")
}

func TestHigherClassesAreDarker(t *testing.T) {
	for _, style := range []Style{{}, {Colors: inks}} {
		paints := classesOf(t, style, Heat, Shading{}, 0, 100).paints
		for i := 1; i < len(paints); i++ {
			expect(t, fmt.Sprint("class ", i), lightness(paints[i].fill) < lightness(paints[i-1].fill), "true")
		}
	}
}

func TestInOneInkMapsAndNegativeValuesAreHatched(t *testing.T) {
	hatched := func(k *classes) (all []bool) {
		for _, p := range k.paints {
			all = append(all, p.hatch != nil)
		}
		return all
	}
	breaks := Shading{Breaks: []float64{0, 5}}
	expect(t, "a map", hatched(classesOf(t, Style{}, Map, breaks, 1, 9)), "[false true true]")
	expect(t, "a heat map", hatched(classesOf(t, Style{}, Heat, breaks, 1, 9)), "[false false false]")
	expect(t, "both signs", hatched(classesOf(t, Style{}, Heat, breaks, -1, 9)), "[true false false]")
}

func TestNoDataIsUnlikeAnyClass(t *testing.T) {
	for _, style := range []Style{{Colors: inks[:1]}, {Colors: inks}} {
		for _, kind := range []Kind{Heat, Map} {
			for _, low := range []float64{-10, 1} {
				k := classesOf(t, style, kind, Shading{}, low, 10)
				isSame := func(p paint) bool { return fmt.Sprint(p) == fmt.Sprint(k.noDataPaint(&style)) }
				expect(t, fmt.Sprint("kind ", kind, " from ", low), slices.ContainsFunc(k.paints, isSame), "false")
			}
		}
	}
	style := Style{Colors: inks, NoData: "no data"}
	expect(t, "its name with no gap", len(inStyle(t, style, of(lexis(1, 2, 3, 4))).find("no data")), "0")
	p := of(lexis(1, 2, 3, math.NaN()))
	s := inStyle(t, style, p)
	s.one(t, "no data")
	expect(t, "cells with a value", len(s.spots[&p.Layers[0]]), "3")
}

func TestACellHasTheShadeOfItsOwnValue(t *testing.T) {
	p := of(lexis(1, 1, 9, 1))
	s := inColour(t, p)
	isDark := func(d drawn) bool { return lightness(d.ink) < 0.5 }
	corners := s.fills[slices.IndexFunc(s.fills, isDark)].lines[0]
	nearly(t, "the distance from the third cell", distance(middleOf(between(corners[0], corners[2])), s.point(p, 0, 2)), 0)
}
