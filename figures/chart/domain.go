package chart

import (
	"cmp"
	"math"
	"slices"
)

// A domain is an axis with the range of the data along it, in one panel or in all those that share it.
type domain struct {
	Axis
	low, high  float64
	isSet      bool
	fractional bool // some value is not whole
	ofPlaces   bool // it may end just where the data do
	mirrored   bool // a pyramid's: its labels show no sign
	reversed   bool
	hasMarks   bool
	isFilled   bool // cells reach its ends
	figures    []figure
	smallest   float64 // the magnitude of the least of the panels that share it, if several do
}

// A figure is a value that may be written beyond its bar or dot, and so needs room.
type figure struct {
	layer    *Layer
	value    float64
	isBefore bool
}

func (d *domain) add(value float64) {
	if !d.isSet {
		d.low, d.high, d.isSet = value, value, true
	}
	d.low, d.high = min(d.low, value), max(d.high, value)
	d.fractional = d.fractional || value != math.Trunc(value)
}

func (d *domain) merge(other *domain) {
	if other.isSet {
		d.add(other.low)
		d.add(other.high)
	}
	d.fractional, d.hasMarks = d.fractional || other.fractional, d.hasMarks || other.hasMarks
	d.figures = append(d.figures, other.figures...)
}

func (a *Axis) admit(value float64) error {
	isTiny := value > 0 && value < 1e-150
	switch {
	case math.Abs(value) > 1e150, isTiny && a.Scale != Linear:
		return faultf("%g is beyond what an axis can show", value)
	case a.Scale == Log && value <= 0:
		return faultf("a logarithmic axis cannot show %g: leave that point out, or use a linear axis", value)
	case a.Scale == Logit && (value <= 0 || value >= 1):
		return faultf("a logit axis shows only values strictly between 0 and 1, not %g", value)
	}
	return nil
}

func (d *domain) take(values ...float64) error {
	for _, value := range values {
		if math.IsNaN(value) {
			continue
		}
		err := d.admit(value)
		if err != nil {
			return err
		}
		d.add(value)
	}
	return nil
}

// domains gives those of each panel's axes, or nil for one that it lacks. Panels that share one have the same pointer.
func (c *Chart) domains() ([][3]*domain, error) {
	if len(c.Panels) == 0 {
		return nil, errNothing
	}
	all := make([][3]*domain, len(c.Panels))
	for i, panel := range c.Panels {
		var err error
		all[i], err = panel.domains()
		if err != nil {
			return nil, err
		}
	}
	for axis := range 3 {
		c.share(all, axis)
	}
	for i, own := range all {
		if own[horizontal] != nil && (!own[horizontal].isSet || !own[vertical].isSet) {
			return nil, faultf("the graph has no points to draw on its main axes")
		}
		if own[second] != nil && !own[second].isSet {
			all[i][second] = nil
		}
	}
	return all, nil
}

func (p *Panel) domains() (own [3]*domain, err error) {
	for i := range p.Layers {
		err = p.Layers[i].validate()
		if err != nil {
			return own, err
		}
	}
	if p.has(withoutAxes) {
		return own, nil
	}
	for axis := range own {
		own[axis] = &domain{Axis: *p.axis(axis)}
	}
	places := own[p.placeAxis()]
	places.ofPlaces = true
	places.reversed = p.Sideways && places.Categories != nil && !p.has(pyramidSide)
	if p.has(tiled) {
		p.tile(places, own[vertical])
	}
	for i, reach := range p.reaches() {
		layer := &p.Layers[i]
		kind, values := layer.Kind.behaviour(), own[p.valueAxis(layer)]
		err = kind.spread(layer, places, values, reach)
		if err != nil {
			return own, err
		}
		if values.isSet {
			kind.widen(layer, places, values)
		}
	}
	return own, nil
}

// spreadPoints adds the place of each point that is no gap to a domain, and has its value taken.
func (l *Layer) spreadPoints(places *domain, takeValue func(point int) error) error {
	for i, x := range l.X {
		if l.hasGap(i) {
			continue
		}
		span := Span{x, x}
		if l.Spans != nil && places.Categories == nil {
			span = l.Spans[i]
		}
		err := cmp.Or(places.take(span.From, span.To), takeValue(i))
		if err != nil {
			return faultf("at x = %g: %w", x, err)
		}
	}
	return nil
}

// expectFigures notes the two values of a layer that may be written at the ends of the axis. The lowest stands
// before its point if it is negative, or if the kind says so.
func (d *domain) expectFigures(l *Layer, isLowestBefore bool) {
	low, high := limitsOf(l.Y)
	if l.Figures != Never && low <= high {
		d.figures = append(d.figures, figure{l, high, false}, figure{l, low, low < 0 || isLowestBefore})
	}
}

// limitsOf gives the lowest and highest values, or infinities in the wrong order if there are none.
func limitsOf(values []float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, value := range values {
		if !math.IsNaN(value) {
			low, high = min(low, value), max(high, value)
		}
	}
	return low, high
}

// share gives panels that are alike the same domain for an axis.
func (c *Chart) share(all [][3]*domain, axis int) {
	for i := range all {
		own := all[i][axis]
		for k := 0; k < i && own != nil; k++ {
			other := all[k][axis]
			if other != nil && c.areAlike(own, other) {
				other.smallest = min(own.magnitude(), cmp.Or(other.smallest, other.magnitude()))
				other.merge(own)
				all[i][axis] = other
				break
			}
		}
	}
}

// canShare tells domains that one scale could serve.
func canShare(a, b *domain) bool {
	isSame := func(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }
	haveOneUse := a.mirrored == b.mirrored && a.ofPlaces == b.ofPlaces
	haveOneMeasure := a.Scale == b.Scale && a.Unit == b.Unit && slices.Equal(a.Categories, b.Categories)
	haveOneRange := isSame(a.Min, b.Min) && isSame(a.Max, b.Max)
	return haveOneUse && haveOneMeasure && haveOneRange
}

func (c *Chart) areAlike(a, b *domain) bool {
	switch {
	case !canShare(a, b) || c.Scales == Apart:
		return false
	case c.Scales == FreeValues:
		return a.ofPlaces
	case c.Scales == Shared:
		return true
	case a.Title != b.Title:
		return false
	case a.mirrored || a.Categories != nil || a.Title != "" && !a.ofPlaces:
		return true
	case a.ofPlaces: // two stretches of years, or of ages, that are mostly the same
		common := min(a.high, b.high) - max(a.low, b.low)
		whole := max(a.high, b.high) - min(a.low, b.low)
		return common >= 0.6*whole
	}
	// With no title to go by, figures of one order of size are taken for one quantity.
	return a.magnitude() <= 10*cmp.Or(b.smallest, b.magnitude()) && b.magnitude() <= 10*a.magnitude()
}

func (d *domain) magnitude() float64 { return max(d.high, -d.low) }
