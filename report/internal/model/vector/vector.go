// Package vector is the geometry of paths, with y growing downwards.
package vector

import "math"

// A Point is relative to the origin of its path.
type Point struct{ X, Y float64 }

// Op is what a segment does.
type Op uint8

// CurveTo uses all three points of its segment, Close none, and the others the first.
const (
	MoveTo Op = iota
	LineTo
	CurveTo
	Close
)

// A Segment is one step of a path.
type Segment struct {
	Op     Op
	Points [3]Point
}

// Used gives the points that the operation uses.
func (s *Segment) Used() []Point {
	switch s.Op {
	case CurveTo:
		return s.Points[:]
	case Close:
		return s.Points[:0]
	}
	return s.Points[:1]
}

// Polyline gives the segments through points.
func Polyline(points ...Point) []Segment {
	segments := make([]Segment, len(points))
	for i, p := range points {
		segments[i] = Segment{Op: LineTo, Points: [3]Point{p}}
		if i == 0 {
			segments[i].Op = MoveTo
		}
	}
	return segments
}

// Rectangle gives the closed outline of a rectangle, from its top left corner.
func Rectangle(x, y, width, height float64) []Segment {
	corners := Polyline(Point{x, y}, Point{x + width, y}, Point{x + width, y + height}, Point{x, y + height})
	return append(corners, Segment{Op: Close})
}

// Arc approximates an arc of an upright ellipse, from the current point, by a curve for each quarter turn or less.
// Angles grow towards y.
func Arc(centre, radii Point, start, angle float64) (curves []Segment) {
	count := math.Ceil(math.Abs(angle) / (math.Pi / 2))
	step := angle / count
	handle := 4.0 / 3 * math.Tan(step/4)
	at := func(angle, along float64) Point {
		sin, cos := math.Sincos(angle)
		return Point{centre.X + radii.X*(cos-along*sin), centre.Y + radii.Y*(sin+along*cos)}
	}
	for ; count > 0; count, start = count-1, start+step {
		points := [3]Point{at(start, handle), at(start+step, -handle), at(start+step, 0)}
		curves = append(curves, Segment{Op: CurveTo, Points: points})
	}
	return curves
}

// Quadratic gives the segment that is a curve with one control point.
func Quadratic(from, control, to Point) Segment {
	toward := func(p Point) Point { return Point{p.X + (control.X-p.X)*2/3, p.Y + (control.Y-p.Y)*2/3} }
	return Segment{Op: CurveTo, Points: [3]Point{toward(from), toward(to), to}}
}

// Bounds gives the corners of the box that holds the points of some segments.
func Bounds(segments []Segment) (low, high Point) {
	low, high = Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	for i := range segments {
		for _, p := range segments[i].Used() {
			low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
		}
	}
	return low, high
}

// A Matrix takes x and y to A·x + C·y + E and B·x + D·y + F.
type Matrix struct{ A, B, C, D, E, F float64 }

// Identity changes nothing.
var Identity = Matrix{A: 1, D: 1}

// Shift moves by x and y.
func Shift(x, y float64) Matrix { return Matrix{A: 1, D: 1, E: x, F: y} }

// Scale stretches from the origin.
func Scale(x, y float64) Matrix { return Matrix{A: x, D: y} }

// Turn rotates about the origin by an angle in radians, towards y.
func Turn(angle float64) Matrix {
	sin, cos := math.Sincos(angle)
	return Matrix{A: cos, B: sin, C: -sin, D: cos}
}

// Times gives the matrix that applies another, and then this one.
func (m Matrix) Times(inner Matrix) Matrix {
	origin := m.Point(Point{inner.E, inner.F})
	return Matrix{
		A: m.A*inner.A + m.C*inner.B, B: m.B*inner.A + m.D*inner.B,
		C: m.A*inner.C + m.C*inner.D, D: m.B*inner.C + m.D*inner.D,
		E: origin.X, F: origin.Y,
	}
}

// Point gives where the matrix takes a point.
func (m Matrix) Point(p Point) Point { return Point{m.A*p.X + m.C*p.Y + m.E, m.B*p.X + m.D*p.Y + m.F} }

// Size is the mean factor by which lengths grow.
func (m Matrix) Size() float64 { return math.Sqrt(math.Abs(m.A*m.D - m.B*m.C)) }

// Apply moves segments in place, and gives them.
func (m Matrix) Apply(segments []Segment) []Segment {
	for i := range segments {
		for k, p := range segments[i].Used() {
			segments[i].Points[k] = m.Point(p)
		}
	}
	return segments
}
