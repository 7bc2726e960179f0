package quality

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func TestHeapingInTheCensusBureausSample(t *testing.T) {
	in, expected := Worked(t, "pas-age-heaping")
	males := in.Column("males")
	Agrees(t, expected, Results{
		"whipple":            One(Must(Whipple(males, nil, nil)).Index),
		"myers 10-89":        One(Must(Myers(males, nil, Balanced)).Index),
		"myers 23-82":        One(Must(Myers(males, Span(23, 82), Balanced)).Index),
		"myers_long_doubled": One(2 * Must(Myers(males, nil, Long)).Index),
		"bachi_pooled":       One(Must(Bachi(males, Pooled)).Index),
		"bachi_averaged":     One(Must(Bachi(males, Averaged)).Index),
	})
}

func TestMyersInThePhilippines1990(t *testing.T) {
	in, expected := Worked(t, "philippines-1990-myers")
	p := Must(Myers(in.Column("population"), Span(0, 99), Balanced))
	Agrees(t, expected, Results{"myers": One(p.Index), "blended": p.Counts, "percent": p.Percent})
	Near(t, "deviation of 0", p.Deviation.Values[0], 1.28, 0.005)
}

var even = Flat(0, 99, 1, 10)

func TestWhippleByStretchAndByDigit(t *testing.T) {
	heaped := Changed(even, 30, 60)
	c := Must(Whipple(heaped, Span(23, 32), nil))
	AllNear(t, "favoured", c.Favoured.Values, List(10, 60), 0)
	AllNear(t, "around", c.Around.Values, List(50, 100), 0)
	AllNear(t, "indices", c.Indices.Values, List(100, 300), 1e-12)
	Near(t, "digit 0", Must(Whipple(heaped, Span(23, 32), new(0))).Index, 1000*60.0/150, 1e-12)
	Near(t, "digit 5", Must(Whipple(heaped, Span(23, 32), new(5))).Index, 1000*10.0/150, 1e-12)
}

func TestBadIndicesAreRefused(t *testing.T) {
	Refuses(t, Err(Whipple(even, nil, new(10))), "the digit is 10")
	Refuses(t, Err(Whipple(even, nil, new(-1))), "the digit is -1")
	Refuses(t, Err(Whipple(even, Span(25, 64), nil)), "ending in 3 or 8")
	Refuses(t, Err(Whipple(even, Span(23, 60), nil)), "ending in 2 or 7")
	Refuses(t, Err(Whipple(even, Span(23, 57), new(0))), "whole decades")
	Refuses(t, Err(Whipple(Keyed("23 24+", 1, 1), nil, nil)), "has the group 24+")
	Refuses(t, Err(Whipple(Keyed("23-27", 1), nil, nil)), "has the group 23-27")
	Refuses(t, Err(Whipple(Keyed("23 25", 1, 1), nil, nil)), "age 24 is absent")
	Refuses(t, Err(Whipple(Cut(even, 0, 60), nil, nil)), "ends at 60")
	Refuses(t, Err(Whipple(Scaled(even, 0), nil, nil)), "nobody from age 23 to 62")
	Refuses(t, Err(Whipple(Changed(even, 30, -1), nil, nil)), "zero or more")
	for _, ages := range []*series.Ages{Span(10, 19), Span(10, 84), Span(-10, 19), Span(0.5, 19.5)} {
		Refuses(t, Err(Myers(even, ages, Balanced)), "two or more whole decades")
	}
	Refuses(t, Err(Myers(even, nil, 2)), "unknown blending 2")
	Refuses(t, Err(Myers(Changed(Scaled(even, 0), 89, 1), nil, Balanced)), "nobody from age 10 to 88")
	Refuses(t, Err(Bachi(even, 2)), "unknown method 2")
	Refuses(t, Err(Bachi(Changed(Scaled(even, 0), 77, 1), Pooled)), "nobody from age 25 to 74")
}
