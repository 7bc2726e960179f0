package demotest

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/demog/series"
)

// checkTables has, for the optional tests, figures that may not be part of the repository.
const checkTables = "../../../shared/reference"

// A Row is a line of a CSV file, whose cells are known by the names of their columns.
type Row struct{ names, cells []string }

// Text gives a cell as it is written.
func (r Row) Text(column string) string { return r.cells[slices.Index(r.names, column)] }

// Number gives the figure in a cell, or NaN if it is empty.
func (r Row) Number(column string) float64 {
	if r.Text(column) == "" {
		return math.NaN()
	}
	return Must(strconv.ParseFloat(r.Text(column), 64))
}

// Numbers gives the figures from one column to another.
func (r Row) Numbers(first, last string) (numbers []float64) {
	for _, name := range r.names[slices.Index(r.names, first) : slices.Index(r.names, last)+1] {
		numbers = append(numbers, r.Number(name))
	}
	return numbers
}

// String gives the line, to name it in a failure.
func (r Row) String() string { return strings.Join(r.cells, ",") }

// A Sheet is the rows of a CSV file.
type Sheet []Row

// Where keeps the rows that have a text in a column. There must be some, or a test would compare nothing.
func (s Sheet) Where(column, text string) Sheet {
	kept := slices.DeleteFunc(slices.Clone(s), func(row Row) bool { return row.Text(column) != text })
	if len(kept) == 0 {
		panic(column + "=" + text)
	}
	return kept
}

// Column gives a column's figures, keyed by the first column. Empty cells are left out.
func (s Sheet) Column(name string) *series.Series { return s.ColumnBy(s[0].names[0], name) }

// ColumnBy is [Sheet.Column] with the keys of another column.
func (s Sheet) ColumnBy(keyColumn, name string) *series.Series {
	var keys []series.Key
	var values []float64
	for _, row := range s {
		if row.Text(name) != "" {
			keys, values = append(keys, Key(row.Text(keyColumn))), append(values, row.Number(name))
		}
	}
	return series.New(keys, values)
}

// Grid gives a column's figures by the keys of the first two columns. Absent combinations are missing.
func (s Sheet) Grid(name string) *series.Series {
	grid := series.Missing([]*series.Dim{s.distinct(0), s.distinct(1)})
	for _, row := range s {
		outer, _ := grid.Dims[0].Find(Key(row.cells[0]))
		inner, _ := grid.Dims[1].Find(Key(row.cells[1]))
		grid.Values[outer*len(grid.Dims[1].Keys)+inner] = row.Number(name)
	}
	return grid
}

func (s Sheet) distinct(column int) *series.Dim {
	var keys []series.Key
	for _, row := range s {
		key := Key(row.cells[column])
		if !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return series.NewDim(keys)
}

// Published reads a CSV file of the package's testdata.
func Published(t testing.TB, name string) Sheet {
	t.Helper()
	return readSheet(t, filepath.Join("testdata", name+".csv"))
}

// CheckTable reads a CSV file of the optional check tables, and skips the test if they are absent.
func CheckTable(t testing.TB, name string) Sheet {
	t.Helper()
	_, err := os.Stat(checkTables)
	if err != nil {
		t.Skip(err)
	}
	return readSheet(t, filepath.Join(checkTables, name+".csv"))
}

func readSheet(t testing.TB, path string) (sheet Sheet) {
	t.Helper()
	lines := Must(csv.NewReader(bytes.NewReader(Must(os.ReadFile(path)))).ReadAll())
	if len(lines) < 2 {
		t.Fatalf("%s: %d lines", path, len(lines))
	}
	for _, cells := range lines[1:] {
		sheet = append(sheet, Row{names: lines[0], cells: cells})
	}
	return sheet
}

// Results are what a worked example gave: by quantity, a series that has the expected keys or a single
// number. A quantity whose keys are not ages is entered once for each, as in "myers 10-89".
type Results map[string]*series.Series

// One makes a result of a single number.
func One(number float64) *series.Series { return series.Number(number) }

// Agrees compares results with every row of an expected.csv: quantity, key, value and tolerance.
func Agrees(t testing.TB, expected Sheet, got Results) {
	t.Helper()
	for _, row := range expected {
		quantity, key := row.Text("quantity"), row.Text("key")
		Near(t, quantity+" "+key, got.at(quantity, key), row.Number("value"), row.Number("tolerance"))
	}
}

func (r Results) at(quantity, key string) float64 {
	result := cmp.Or(r[quantity+" "+key], r[quantity])
	switch {
	case result == nil:
		return math.NaN()
	case len(result.Dims) == 0:
		return result.Values[0]
	}
	return Get(result, Key(key).At)
}

// Worked reads the inputs and the expected values of a worked example in the package's testdata.
func Worked(t testing.TB, name string) (inputs, expected Sheet) {
	t.Helper()
	return Published(t, name+"/inputs"), Published(t, name+"/expected")
}

// WorkedOutside is [Worked] for an example whose inputs are only in the optional check tables.
func WorkedOutside(t testing.TB, name string) (inputs, expected Sheet) {
	t.Helper()
	return CheckTable(t, "examples/"+name+"/inputs"), CheckTable(t, "examples/"+name+"/expected")
}
