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
	var parts []string
	for _, cell := range placeCells(panel, layer, point) {
		if cell.Numeric {
			cell.Text = Literal(number(cell.Value))
		}
		parts = append(parts, cell.Text.Plain())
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

// placeCells gives one cell or, for a heat map, two.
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
	case layer.Kind == chart.Heat:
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
	heads := []string{l.Panel, l.Series, "x", "y", l.Estimate, l.LowerLimit, l.UpperLimit, "label"}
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
	const place, value, low, high, label = 2, 4, 5, 6, 7
	cells := make([]Cell, count)
	cells[0].Text = f.Texts[panel.Title].WithoutNotes()
	cells[1].Text = f.Texts[cmp.Or(layer.Name, layer.Key)].WithoutNotes()
	copy(cells[place:], placeCells(panel, layer, i))
	switch {
	case layer.IsShaded():
		cells[value] = exactCell(layer.Z[i])
	case layer.High != nil:
		cells[low], cells[high] = exactCell(layer.Y[i]), exactCell(layer.High[i])
	default:
		cells[value] = exactCell(layer.Y[i])
	}
	if layer.Labels != nil && !layer.IsShaded() {
		cells[label].Text = Literal(layer.Labels[i])
	}
	return cells
}
