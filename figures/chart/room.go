package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A room knows which parts of a plot are taken, to the nearest cell.
type room struct {
	vg.Rectangle
	columns, rows int
	taken         []bool
}

const cellSize = 1.25

func newRoom(box vg.Rectangle) *room {
	r := &room{Rectangle: box, columns: int(box.Size().X/cellSize) + 1, rows: int(box.Size().Y/cellSize) + 1}
	r.taken = make([]bool, r.columns*r.rows)
	return r
}

// cells visits each row's part of a box.
func (r *room) cells(box vg.Rectangle) func(func([]bool) bool) {
	low, high := nearest(r.Rectangle, box.Min).Sub(r.Min), nearest(r.Rectangle, box.Max).Sub(r.Min)
	return func(yield func([]bool) bool) {
		for row := int(low.Y / cellSize); row <= int(high.Y/cellSize); row++ {
			start := row * r.columns
			if !yield(r.taken[start+int(low.X/cellSize) : start+int(high.X/cellSize)+1]) {
				return
			}
		}
	}
}

func (r *room) take(box vg.Rectangle) {
	for cells := range r.cells(box) {
		for i := range cells {
			cells[i] = true
		}
	}
}

func (r *room) isFree(box vg.Rectangle) bool {
	if !holds(r.Rectangle, box.Min) || !holds(r.Rectangle, box.Max) {
		return false
	}
	for cells := range r.cells(box) {
		if slices.Contains(cells, true) {
			return false
		}
	}
	return true
}

// along visits points of a straight line, a cell apart or less.
func along(from, to vg.Point) func(func(vg.Point) bool) {
	steps := math.Floor(float64(distance(from, to)/cellSize)) + 1
	return func(yield func(vg.Point) bool) {
		for i := 0.0; i <= steps; i++ {
			if !yield(from.Add(to.Sub(from).Scale(vg.Length(i / steps)))) {
				return
			}
		}
	}
}

// takeLine takes one that lies within the plot.
func (r *room) takeLine(points []vg.Point) {
	for i := 1; i < len(points); i++ {
		for point := range along(points[i-1], points[i]) {
			r.take(around(point, 0.9))
		}
	}
}

func (r *room) takeRing(outline ring) {
	crossings := crossingsOf([]ring{outline}, vg.Point{X: 1}, vg.Point{Y: 1}, cellSize)
	for line, distances := range crossings {
		y := vg.Length(line) * cellSize
		for pair := range slices.Chunk(distances, 2) {
			r.take(between(vg.Point{X: pair[0], Y: y}, vg.Point{X: pair[len(pair)-1], Y: y}))
		}
	}
	r.takeLine(outline)
}

// freePlace gives the free box of a size that costs least.
func (r *room) freePlace(size vg.Point, cost func(vg.Rectangle) vg.Length) (best vg.Rectangle, found bool) {
	const steps = 24
	spare, least := r.Size().Sub(size), vg.Length(math.Inf(1))
	if spare.X < 0 || spare.Y < 0 {
		return best, false
	}
	for i := range (steps + 1) * (steps + 1) {
		column, row := vg.Length(i%(steps+1)), vg.Length(i/(steps+1))
		back := vg.Point{X: spare.X * column / steps, Y: spare.Y * row / steps}
		box := boxAt(r.Max.Sub(back), size, 1, 1)
		if cost(box) < least-1e-6 && r.isFree(box) {
			best, least, found = box, cost(box), true
		}
	}
	return best, found
}
