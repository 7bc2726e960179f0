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
	switch {
	case math.Abs(value) > 1e150 || a.Scale != Linear && value > 0 && value < 1e-150:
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
	for i := 0; i < len(p.Layers) && err == nil; i++ {
		err = p.Layers[i].validate()
	}
	if err != nil || p.Has(Map) {
		return own, err
	}
	for axis := range own {
		own[axis] = &domain{Axis: *p.axis(axis)}
	}
	places := own[p.placeAxis()]
	places.ofPlaces = true
	places.reversed = p.Sideways && places.Categories != nil && !p.Has(LeftBars, RightBars)
	if p.Has(Heat) {
		own[vertical].ofPlaces, own[vertical].isFilled, places.isFilled = true, true, true
		own[vertical].reversed = p.Y.Categories != nil && !p.Y.Ordered
	}
	for i, reach := range p.reaches() {
		layer := &p.Layers[i]
		err = layer.spread(places, own[p.valueAxis(layer)], reach)
		if err != nil {
			return own, err
		}
	}
	return own, nil
}

// spread adds a layer's data to the domains of its places and values.
func (l *Layer) spread(places, values *domain, reach []Span) error {
	for i, x := range l.X {
		if l.hasGap(i) {
			continue
		}
		var atPlace, atValue error
		switch {
		case l.is(AtValue):
		case l.Spans != nil && places.Categories == nil:
			atPlace = places.take(l.Spans[i].From, l.Spans[i].To)
		default:
			atPlace = places.take(x)
		}
		switch {
		case l.is(AtPlace, Period):
		case l.is(Heat):
			atValue = values.take(l.Rises[i].From, l.Rises[i].To)
		case l.High != nil:
			atValue = values.take(l.Y[i], l.High[i])
		case reach != nil:
			atValue = values.take(reach[i].To)
		default:
			atValue = values.take(l.Y[i])
		}
		for _, err := range []error{atPlace, atValue} {
			if err != nil {
				return faultf("at x = %g: %w", x, err)
			}
		}
	}
	l.widen(places, values)
	return nil
}

// widen makes room for the foot of bars, for marks and figures, and centres a pyramid.
func (l *Layer) widen(places, values *domain) {
	if !values.isSet {
		return
	}
	switch {
	case l.IsPyramid():
		values.add(-max(values.high, -values.low))
		values.add(-values.low)
		values.mirrored, places.isFilled = true, true
	case l.is(Bars, Area) && values.Scale == Linear:
		values.add(0)
	case l.is(Bars, Area) && values.Scale == Log:
		values.add(values.low * 0.9)
	case l.is(Points, LinePoints, Dots, ErrorBars):
		places.hasMarks, values.hasMarks = true, true
	}
	if l.is(Bars) && places.Categories == nil && places.Scale == Linear && len(l.X) > 0 {
		places.add(slices.Min(l.X) - l.pitch()/2)
		places.add(slices.Max(l.X) + l.pitch()/2)
	}
	low, high := limitsOf(l.Y)
	if l.is(Bars, Dots) && l.Figures != Never && low <= high {
		values.figures = append(values.figures, figure{l, high, false}, figure{l, low, low < 0 || l.is(Dots)})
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

func (c *Chart) areAlike(a, b *domain) bool {
	sameBound := func(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }
	isSameKind := a.Scale == b.Scale && a.mirrored == b.mirrored && a.ofPlaces == b.ofPlaces && a.Unit == b.Unit &&
		slices.Equal(a.Categories, b.Categories) && sameBound(a.Min, b.Min) && sameBound(a.Max, b.Max)
	switch {
	case !isSameKind || c.Scales == Apart:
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
		return min(a.high, b.high)-max(a.low, b.low) >= 0.6*(max(a.high, b.high)-min(a.low, b.low))
	}
	// With no title to go by, figures of one order of size are taken for one quantity.
	return a.magnitude() <= 10*cmp.Or(b.smallest, b.magnitude()) && b.magnitude() <= 10*a.magnitude()
}

func (d *domain) magnitude() float64 { return max(d.high, -d.low) }
