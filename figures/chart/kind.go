package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// This file says what a kind of layer is. Each kind has a file of its own, kind_*.go, and the rest of the package
// knows it only by its traits and its behaviour. To add one, give it a constant, a file and a row in this table.

var behaviours = [kindCount]behaviour{
	Line:       lineKind{},
	Points:     pointsKind{},
	LinePoints: linePointsKind{},
	Bars:       barsKind{},
	LeftBars:   pyramidKind{isLeft: true},
	RightBars:  pyramidKind{},
	AtValue:    atValueKind{},
	AtPlace:    atPlaceKind{},
	Band:       bandKind{},
	Area:       areaKind{},
	Steps:      stepsKind{},
	ErrorBars:  errorBarsKind{},
	Dots:       dotsKind{},
	Note:       noteKind{},
	Period:     periodKind{},
	Heat:       heatKind{},
	Map:        mapKind{},
	Histogram:  histogramKind{},
	Lexis:      lexisKind{},
	Boxes:      boxesKind{},
}

// A behaviour is what one kind of layer does at each step of a drawing. A kind embeds [usual], and overrides what
// it does otherwise.
type behaviour interface {
	traits() trait
	// depth is where it stands from the back to the front.
	depth() depth
	// validate tells what a layer lacks.
	validate(l *Layer) error
	// spread adds a layer's data to the ranges of its axes. The reach is that of [Panel.reaches].
	spread(l *Layer, places, values *domain, reach []Span) error
	// widen adds the room that a layer needs beyond its data.
	widen(l *Layer, places, values *domain)
	// dress chooses the look of a series that is neither muted nor a black outline.
	dress(d *dresser, l *Layer, name string, ink color.Color) look
	// marker gives the shape of the marks that take a turn.
	marker(d *dresser, l *Layer, name string, turn int) draw.GlyphDrawer
	// shift is how far from their places a layer's points stand, to make way for those of another.
	shift(p *plot, l *Layer) float64
	// trace works out the mark, once the scales are set.
	trace(p *plot, m *mark, reach []Span)
	draw(p *plot, m *mark)
	// isOutlined tells whether its edge is drawn again at the front, since a later layer may have covered it.
	isOutlined(p *plot, l *Layer) bool
	// drawSample draws what stands for it in a legend, but for its marker.
	drawSample(c draw.Canvas, s swatch)
	// heading gives the name that stands over the frame, or a blank one.
	heading(p *plot, l *Layer) heading
	// writeName names it inside the frame, if that is its way, and tells whether there was room.
	writeName(p *plot, m *mark) bool
}

// A risingKind goes from zero, or from the top of a stack.
type risingKind interface {
	// length is how far one of a layer's points reaches.
	length(l *Layer, point int) float64
}

// A figuredKind may have its values written beside it.
type figuredKind interface {
	figurePlacing(p *plot, l *Layer, value float64) placing
}

// A shadedKind shows its Z by classes of colour.
type shadedKind interface {
	mostClasses(hasOneInk bool) int
}

// A sizedKind may call for a height of its own.
type sizedKind interface {
	// height gives zeros if it does not.
	height(p *plot, l *Layer, width, plain vg.Length) (wanted, needed vg.Length)
}

// A trait is something that the rest of a chart must know of a kind. Several are joined by |.
type trait uint32

const (
	remark           trait = 1 << iota // comments on the data, and is no series
	margin                             // gives the limits of another series
	pyramidSide                        // turns its panel, with the places upwards
	stroked                            // is a line, so it takes a dash
	marked                             // has a marker at each point
	marksLonePoints                    // has one at a point between two gaps, which would not show otherwise
	spansItsPlaces                     // shows without a marker, though it has but one point
	continuous                         // cannot be stacked on a gap
	namedAtEnd                         // may be named beyond the frame, where it ends
	legendOutside                      // leaves no place for a legend in its plot
	hidesMinorRuling                   // would be hard to read over graph paper
	rulesCategories                    // needs a line from each category's name to its mark
	rulesPlaces                        // needs lines across the axis of places, if those are not whole
	standsOnZero                       // has the line of zero drawn when it lies on its side
	goesWithFigures                    // does not keep a few bars or dots from showing their values
	avoidedByFigures                   // has markers that the values within a stack must not cover
	backdrop                           // lies behind all else, and texts may stand on it
	tiled                              // covers the plot with cells, between two axes of places
	hatchedClasses                     // is shaded by hatching, where there is one ink
	withoutAxes                        // is fitted to the plot by its own shape
	toScale                            // needs a unit to be as long on one axis as on the other
	sideBySide                         // shares each place with the other layers that do
	outlinedInOwnInk                   // keeps its key's look when it is an outline
)

// A depth orders what is drawn, from the back to the front.
type depth int

const (
	backdropDepth depth = iota
	bandDepth
	rulingDepth
	mutedDepth
	fillDepth
	referenceDepth
	lineDepth
	markerDepth
)

func (k Kind) isKnown() bool { return k >= 0 && k < kindCount && behaviours[k] != nil }

// behaviour takes an unknown kind for a line, so that nothing panics before [Chart.Validate] refuses it.
func (k Kind) behaviour() behaviour {
	if !k.isKnown() {
		return lineKind{}
	}
	return behaviours[k]
}

// has tells whether a kind has any of some traits.
func (k Kind) has(traits trait) bool { return k.behaviour().traits()&traits != 0 }

func (l *Layer) has(traits trait) bool { return l.Kind.has(traits) }

// has tells whether any layer has any of some traits.
func (p *Panel) has(traits trait) bool {
	for i := range p.Layers {
		if p.Layers[i].has(traits) {
			return true
		}
	}
	return false
}

func (l *Layer) isFigured() bool {
	_, isFigured := l.Kind.behaviour().(figuredKind)
	return isFigured
}

// usual is what most kinds do. It has no traits and no trace, since every kind must say those.
type usual struct{}

func (usual) depth() depth                   { return lineDepth }
func (usual) validate(l *Layer) error        { return l.checkLengths() }
func (usual) widen(*Layer, *domain, *domain) {}
func (usual) shift(*plot, *Layer) float64    { return 0 }
func (usual) isOutlined(*plot, *Layer) bool  { return false }
func (usual) drawSample(draw.Canvas, swatch) {}
func (usual) heading(*plot, *Layer) heading  { return heading{} }
func (usual) writeName(*plot, *mark) bool    { return true }

func (usual) spread(l *Layer, places, values *domain, reach []Span) error {
	return l.spreadPoints(places, func(i int) error {
		switch {
		case l.High != nil:
			return values.take(l.Y[i], l.High[i])
		case reach != nil:
			return values.take(reach[i].To)
		}
		return values.take(l.Y[i])
	})
}

func (usual) dress(d *dresser, l *Layer, name string, ink color.Color) look {
	return d.lineLook(l, name, ink)
}

func (usual) marker(d *dresser, _ *Layer, _ string, turn int) draw.GlyphDrawer {
	if d.hasOneInk() {
		return markers[turn%len(markers)]
	}
	return solidMarkers[turn%len(solidMarkers)]
}

func (usual) draw(p *plot, m *mark) {
	own := p.looks[m.layer]
	own.paint.cover(p.area, m.rings...)
	stroke(p.area, own.line, m.lines...)
	p.drawMarkers(m)
}
