package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func boxAt(at, size vg.Point, across, up float64) vg.Rectangle {
	corner := vg.Point{X: at.X - size.X*vg.Length(across), Y: at.Y - size.Y*vg.Length(up)}
	return vg.Rectangle{Min: corner, Max: corner.Add(size)}
}

func between(a, b vg.Point) vg.Rectangle {
	return vg.Rectangle{
		Min: vg.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)},
		Max: vg.Point{X: max(a.X, b.X), Y: max(a.Y, b.Y)},
	}
}

func grown(box vg.Rectangle, by vg.Length) vg.Rectangle {
	margin := vg.Point{X: by, Y: by}
	return vg.Rectangle{Min: box.Min.Sub(margin), Max: box.Max.Add(margin)}
}

func around(point vg.Point, radius vg.Length) vg.Rectangle {
	return grown(between(point, point), radius)
}

func middleOf(box vg.Rectangle) vg.Point { return box.Min.Add(box.Max).Scale(0.5) }

// nearest gives the point of a box that is nearest to another.
func nearest(box vg.Rectangle, to vg.Point) vg.Point {
	return vg.Point{X: min(max(to.X, box.Min.X), box.Max.X), Y: min(max(to.Y, box.Min.Y), box.Max.Y)}
}

func holds(box vg.Rectangle, point vg.Point) bool { return nearest(grown(box, 0.01), point) == point }

func distance(a, b vg.Point) vg.Length {
	d := a.Sub(b)
	return vg.Length(math.Sqrt(float64(d.X*d.X + d.Y*d.Y)))
}

func isGap(point vg.Point) bool { return math.IsNaN(float64(point.X + point.Y)) }

// A ring is a closed outline.
type ring = []vg.Point

func ringOf(box vg.Rectangle) ring {
	return ring{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}}
}

func pathOf(lines [][]vg.Point, areClosed bool) (path vg.Path) {
	for _, line := range lines {
		if len(line) < 2 {
			continue
		}
		path.Move(line[0])
		for _, point := range line[1:] {
			path.Line(point)
		}
		if areClosed {
			path.Close()
		}
	}
	return path
}

func stroke(c draw.Canvas, pen draw.LineStyle, lines ...[]vg.Point) {
	path := pathOf(lines, false)
	if len(path) > 0 {
		c.SetLineStyle(pen)
		c.Stroke(path)
	}
}

func thin(ink color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: width}
}

// unbroken cuts points at their gaps.
func unbroken(points []vg.Point) (stretches [][]vg.Point) {
	start := 0
	for end := range len(points) + 1 {
		if end < len(points) && !isGap(points[end]) {
			continue
		}
		if end > start {
			stretches = append(stretches, points[start:end:end])
		}
		start = end + 1
	}
	return stretches
}
