package font

import (
	"math"
	"testing"

	"golang.org/x/image/font/sfnt"

	"example.com/cuadros/report/internal/model/vector"
	"example.com/cuadros/templates"
)

// Package sfnt is the oracle for the glyphs that it can read.
func TestPostScriptOutlines(t *testing.T) {
	for _, face := range []*Face{book[Regular](), book[Bold|Italic](), bookSymbols[Regular]()} {
		beyondOracle := 0
		for glyph := range sfnt.GlyphIndex(face.Font.NumGlyphs()) {
			shape, ok := face.shape(glyph)
			if !ok {
				t.Fatalf("%s: glyph %d cannot be read", face.Name, glyph)
			}
			want, err := face.Font.LoadGlyph(nil, glyph, face.Em(), nil)
			if err != nil {
				beyondOracle++
			}
			if err != nil || len(want) == 0 {
				continue
			}
			low, high := vector.Bounds(shape)
			box := want.Bounds()
			gap := max(math.Abs(low.X-float64(box.Min.X)), math.Abs(low.Y-float64(box.Min.Y)),
				math.Abs(high.X-float64(box.Max.X)), math.Abs(high.Y-float64(box.Max.Y)))
			if gap > 6 { // sfnt rounds each step to a whole unit
				t.Errorf("%s: glyph %d spans %v to %v, want %v", face.Name, glyph, low, high, box)
			}
		}
		if beyondOracle == 0 {
			t.Errorf("%s has no glyph with flex1", face.Name)
		}
	}
}

func TestSmallCapitalsAreTheFontsOwn(t *testing.T) {
	for style := range Bold | Italic + 1 {
		face := book[style]()
		for _, r := range "adináñ" {
			small := face.SmallCaps().Glyph(r)
			if small.Index == 0 || small.Index == face.Glyph(r).Index {
				t.Errorf("%s has no small capital for %c", face.Name, r)
			}
		}
		i, x := face.SmallCaps().Glyph('i').Top, face.SmallCaps().Glyph('x').Top
		if i > x+15 {
			t.Errorf("%s: the small i has a dot", face.Name)
		}
	}
	if serif[Regular]().SmallCaps() != nil {
		t.Error("a font without small capitals has some")
	}
}

func TestARedrawnGlyphKeepsItsShape(t *testing.T) {
	face := book[Regular]()
	program, err := face.Redraw([]sfnt.GlyphIndex{0, face.Glyph('g').Index})
	if err != nil {
		t.Fatal(err)
	}
	redrawn, err := sfnt.Parse(program)
	if err != nil {
		t.Fatal(err)
	}
	shape, err := redrawn.LoadGlyph(nil, 1, 1000, nil)
	box, want := shape.Bounds(), face.Glyph('g')
	if err != nil || !(math.Abs(float64(box.Max.X)-want.Right) <= 8) || !(math.Abs(float64(box.Max.Y)-want.Bottom) <= 8) {
		t.Errorf("got %v and %v, want %+v", box, err, want)
	}
}

func FuzzOutlines(f *testing.F) {
	f.Add(table(templates.Libertinus, "CFF ")[:4000])
	f.Add([]byte{139, 139, 21, 150, 6, 150, 150, 150, 150, 30, 14})
	f.Fuzz(func(t *testing.T, data []byte) {
		tracing := &tracer{local: [][]byte{data}}
		tracing.run(data, 0)
		shape, _ := parsePostScript(data).shape(1)
		if len(shape)+len(tracing.segments) > 100_000 || len(singleSubstitutions(data, "smcp")) > 1<<16 {
			t.Error("a small font made too much")
		}
	})
}

func TestKerningAddsUpTheLookups(t *testing.T) {
	ta, av := book[Regular]().Kern('T', 'a'), book[Regular]().Kern('A', 'V')
	if ta != -49 || av != -112 {
		t.Errorf("got %v and %v, want -49 and -112", ta, av)
	}
	av = serif[Regular]().Kern('A', 'V')
	if av != -129 {
		t.Errorf("got %v, want -129", av)
	}
}
