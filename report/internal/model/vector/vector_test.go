package vector

import (
	"math"
	"slices"
	"testing"
)

func isNear(a, b Point) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) < 1e-9 }

// along gives the point of a cubic curve at t, from 0 to 1.
func along(from Point, curve Segment, t float64) Point {
	u, p := 1-t, curve.Points
	mix := func(a, b, c, d float64) float64 { return u*u*u*a + 3*u*u*t*b + 3*u*t*t*c + t*t*t*d }
	return Point{mix(from.X, p[0].X, p[1].X, p[2].X), mix(from.Y, p[0].Y, p[1].Y, p[2].Y)}
}

func TestMatrices(t *testing.T) {
	general := Matrix{1, 2, 3, 4, 5, 6}
	for name, c := range map[string]struct {
		m    Matrix
		want Point
	}{
		"identity":           {Identity, Point{2, 3}},
		"shift":              {Shift(10, 20), Point{12, 23}},
		"scale":              {Scale(10, 100), Point{20, 300}},
		"turn":               {Turn(math.Pi / 2), Point{-3, 2}},
		"scale, then shift":  {Shift(1, 0).Times(Scale(10, 10)), Point{21, 30}},
		"shift, then scale":  {Scale(10, 10).Times(Shift(1, 0)), Point{30, 30}},
		"general":            {general, Point{16, 22}},
		"general, and again": {general.Times(general), Point{87, 126}},
	} {
		got := c.m.Point(Point{2, 3})
		if !isNear(got, c.want) {
			t.Errorf("%s takes (2, 3) to %v, want %v", name, got, c.want)
		}
	}
	size := Turn(1).Times(Scale(-2, 8)).Size()
	if !(math.Abs(size-4) <= 1e-9) {
		t.Errorf("lengths grow %v times, want 4", size)
	}
}

func TestARectangleIsClosedAndBoundedByItsCorners(t *testing.T) {
	path := Shift(10, 10).Apply(Rectangle(1, 2, 3, 4))
	want := []Segment{
		{MoveTo, [3]Point{{11, 12}}}, {LineTo, [3]Point{{14, 12}}}, {LineTo, [3]Point{{14, 16}}},
		{LineTo, [3]Point{{11, 16}}}, {Op: Close},
	}
	low, high := Bounds(path)
	if !slices.Equal(path, want) || low != (Point{11, 12}) || high != (Point{14, 16}) {
		t.Errorf("got %v, from %v to %v", path, low, high)
	}
}

func TestAnArcStaysOnItsEllipse(t *testing.T) {
	centre, radii := Point{5, 7}, Point{2, 3}
	for angle, end := range map[float64]Point{1.5 * math.Pi: {5, 4}, -1.5 * math.Pi: {5, 10}} {
		curves, pen := Arc(centre, radii, 0, angle), Point{7, 7}
		for _, curve := range curves {
			p := along(pen, curve, 0.3)
			radius := math.Hypot((p.X-centre.X)/radii.X, (p.Y-centre.Y)/radii.Y)
			if !(math.Abs(radius-1) <= 3e-4) {
				t.Errorf("%v is off the ellipse", p)
			}
			pen = curve.Points[2]
		}
		if len(curves) != 3 || !isNear(pen, end) {
			t.Errorf("%d curves end at %v, want 3 that end at %v", len(curves), pen, end)
		}
	}
}

func TestAQuadraticCurveIsItsParabola(t *testing.T) {
	got := along(Point{}, Quadratic(Point{}, Point{1, 0}, Point{2, 4}), 0.25) // y = x²
	if !isNear(got, Point{0.5, 0.25}) {
		t.Errorf("got %v", got)
	}
}
