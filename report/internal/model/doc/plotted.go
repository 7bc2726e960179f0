package doc

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/model/style"
)

func nameOn(axis *chart.Axis, place float64) (name string, isNamed bool) {
	if !(place >= 0 && place < float64(len(axis.Categories))) {
		return "", false
	}
	return axis.Categories[int(place)], true
}

// PlaceOf says where one point of a layer stands.
func PlaceOf(panel *chart.Panel, layer *chart.Layer, point int, number func(float64) string) string {
	if layer.Kind == chart.Histogram {
		return number(layer.Spans[point].From) + "–" + number(layer.Spans[point].To)
	}
	var parts []string
	for _, cell := range placeCells(panel, layer, point) {
		if cell.Numeric {
			cell.Text = Literal(number(cell.Value))
		}
		parts = append(parts, cell.Text.Plain())
	}
	if layer.Kind == chart.Lexis && layer.Labels != nil {
		parts = append(parts, layer.Labels[point])
	}
	return strings.Join(parts, ", ")
}

// Tell names one point of a layer, and gives its value.
func (f *Figure) Tell(panel *chart.Panel, layer *chart.Layer, point int, number func(float64) string) string {
	name, values := f.Texts[cmp.Or(layer.Name, layer.Key)].Plain(), []float64{layer.Y[point]}
	switch {
	case layer.IsShaded():
		name, values[0] = "", layer.Z[point]
	case layer.High != nil:
		values = append(values, layer.High[point])
	case layer.Kind == chart.Boxes:
		values = FiveOf(layer, point)
	}
	if layer.Labels != nil && !layer.IsShaded() {
		name += ", " + layer.Labels[point]
	}
	told := strings.TrimLeft(name+", "+PlaceOf(panel, layer, point, number), ", ") + ": "
	for i, value := range values {
		if i > 0 || math.IsNaN(value) {
			told += " – "
		}
		if !math.IsNaN(value) {
			told += number(value)
		}
	}
	return told
}

// FiveOf gives the figures of one of a layer's boxes, from the end of one whisker to that of the other.
func FiveOf(layer *chart.Layer, point int) []float64 {
	box := layer.Quantiles[point]
	return []float64{box.Low, box.Lower, layer.Y[point], box.Upper, box.High}
}

// placeCells gives one cell or, for a heat map or a Lexis diagram, two.
func placeCells(panel *chart.Panel, layer *chart.Layer, point int) []Cell {
	cellAt := func(axis *chart.Axis, place float64) Cell {
		name, isNamed := nameOn(axis, place)
		if isNamed {
			return Cell{Text: Literal(name)}
		}
		return exactCell(place)
	}
	switch {
	case layer.Kind == chart.Map:
		return []Cell{{Text: Literal(layer.Labels[point])}}
	case layer.Kind == chart.Heat, layer.Kind == chart.Lexis:
		return []Cell{cellAt(&panel.X, layer.X[point]), cellAt(&panel.Y, layer.Y[point])}
	case layer.IsPyramid() && layer.Spans != nil:
		return []Cell{exactCell(layer.Spans[point].From)}
	}
	return []Cell{cellAt(panel.Places(), layer.X[point])}
}

func exactCell(value float64) Cell {
	if math.IsNaN(value) {
		return Missing
	}
	return Cell{Value: value, Numeric: true}
}

// Plotted gives a graph's numbers as a table with a row for each point, whose cells have values and no figures.
func (f *Figure) Plotted(l *style.Language) *Table {
	table := &Table{Caption: f.Caption}
	heads := []string{
		l.Panel, l.Series, "x", "y", "x_end", l.Estimate, l.Density, l.LowerLimit, "q1", l.Median, "q3", l.UpperLimit, "label",
	}
	for _, panel := range f.Graph.Panels {
		for k := range panel.Layers {
			layer := &panel.Layers[k]
			if layer.IsRemark() {
				continue
			}
			for i := range layer.X {
				table.Rows = append(table.Rows, Row{Cells: f.pointCells(panel, layer, i, len(heads))})
			}
		}
	}
	// A column that no point uses is left out.
	for column := len(heads) - 1; column >= 0; column-- {
		isUsed := func(row Row) bool { return row.Cells[column].Numeric || row.Cells[column].Text != nil }
		if slices.ContainsFunc(table.Rows, isUsed) {
			table.Head = slices.Insert(table.Head, 0, &HeadCell{Text: Literal(heads[column])})
			continue
		}
		for i := range table.Rows {
			table.Rows[i].Cells = slices.Delete(table.Rows[i].Cells, column, column+1)
		}
	}
	return table
}

func (f *Figure) pointCells(panel *chart.Panel, layer *chart.Layer, i, count int) []Cell {
	const place, end, value, density, low, high, label = 2, 4, 5, 6, 7, 11, 12
	cells := make([]Cell, count)
	cells[0].Text = f.Texts[panel.Title].WithoutNotes()
	cells[1].Text = f.Texts[cmp.Or(layer.Name, layer.Key)].WithoutNotes()
	copy(cells[place:], placeCells(panel, layer, i))
	switch {
	case layer.IsShaded():
		cells[value] = exactCell(layer.Z[i])
	case layer.High != nil:
		cells[low], cells[high] = exactCell(layer.Y[i]), exactCell(layer.High[i])
	case layer.Kind == chart.Boxes:
		for k, figure := range FiveOf(layer, i) {
			cells[low+k] = exactCell(figure)
		}
	default:
		cells[value] = exactCell(layer.Y[i])
	}
	if layer.Kind == chart.Histogram {
		cells[end] = exactCell(layer.Spans[i].To)
	}
	if layer.PerUnit {
		cells[density] = exactCell(layer.Height(i))
	}
	if layer.Labels != nil && layer.Kind != chart.Map {
		cells[label].Text = Literal(layer.Labels[i])
	}
	return cells
}
