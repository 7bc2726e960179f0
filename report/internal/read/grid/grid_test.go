package grid

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
)

func rowsOf(g *Grid) string {
	var rows []string
	for row := range g.Rows() {
		rows = append(rows, fmt.Sprint(g.Origin(row), ":", strings.Join(g.Row(row), ";")))
	}
	return strings.Join(rows, " ")
}

func TestRanges(t *testing.T) {
	for text, want := range map[string]Range{
		"":          Everything,
		"B4:E25":    {Top: 3, Left: 1, Bottom: 24, Right: 4},
		"$b$4:$b$4": {Top: 3, Left: 1, Bottom: 3, Right: 1},
		"4:25":      {Top: 3, Bottom: 24, Right: unbounded},
		"Z:AB":      {Left: 25, Bottom: unbounded - 1, Right: 27},
		"B4:E":      {Top: 3, Left: 1, Bottom: unbounded - 1, Right: 4},
	} {
		got, err := ParseRange(text)
		if got != want || err != nil {
			t.Errorf("%q is %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"B4", "0:3", "5:4", "C1:B2", "AAAA1:B2", "B4-E25"} {
		_, err := ParseRange(text)
		if err == nil || !strings.Contains(err.Error(), "is not a range of cells") {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestColumnsAreLetteredAsInASpreadsheet(t *testing.T) {
	for letters, number := range map[string]int{"A": 0, "Z": 25, "AA": 26, "AZ": 51, "BA": 52, "ZZ": 701, "XFD": 16383} {
		if Letters(number) != letters || ColumnNumber(letters) != number {
			t.Errorf("%s is %d, and %d is %s", letters, ColumnNumber(letters), number, Letters(number))
		}
	}
}

func TestCellsAreCleaned(t *testing.T) {
	for cell, want := range map[string]string{
		" a b\t":            "a b",
		"\uFEFFa\u200B":     "a",
		"ñu\u00A0":          "ñu",
		`="1-4"`:            "1-4",
		"=CONCATENAR(0; 1)": "01",
		"=A1":               "=A1",
	} {
		if Clean(cell) != want {
			t.Errorf("%q gives %q, want %q", cell, Clean(cell), want)
		}
	}
}

func TestBlankRowsAndRulesAreLeftOut(t *testing.T) {
	g := &Grid{}
	for i, row := range [][]string{{"a", "b"}, {"", " "}, {"---", ":==:", "+_ _+"}, {"-", "--"}, nil, {"---", "1"}} {
		g.Add(row, i)
	}
	g.Set(0, 1, "c")
	g.Set(0, 2, "beyond")
	if rowsOf(g) != "0:a;c 3:-;-- 5:---;1" || g.Cell(0, 2) != "" || g.IsStored(2, 1) {
		t.Error(rowsOf(g))
	}
}

func TestARangeOfASheetKeepsPlacesKindsAndMerges(t *testing.T) {
	sheet := &Sheet{Unsolved: func(row, column int) bool { return row == 4 && column == 2 }}
	budget := Budget(1 << 20)
	for row, cells := range map[int]string{0: "x x x", 1: "x an\u0303o n x", 3: "x a 1", 4: "x b", 5: "x x x"} {
		for column, cell := range strings.Fields(cells) {
			_ = sheet.Put(row, column, cell, cell == "1", &budget) // the budget is ample
		}
	}
	sheet.Merges = []Merge{{1, 1, 3, 2}, {0, 1, 0, 2}, {3, 0, 3, 1}} // the last two start outside
	g := sheet.Grid(&diag.File{Name: "d"}, Range{Top: 1, Left: 1, Bottom: 4, Right: 2})
	got := fmt.Sprint(rowsOf(g), " ", g.Merges, " ", g.Start, " ", g.Pos(1, 1), " ", g.Spell(1, 2, 2))
	if got != "1:año;n 3:a;1 4:b [{0 0 1 1}] d:2:2 d:4:3 B4:C5" {
		t.Error(got)
	}
	if !g.IsStored(1, 1) || g.IsStored(1, 0) || g.IsStored(2, 1) {
		t.Error("C4 alone is stored as a number")
	}
	if !g.Unsolved(2, 1) || g.Unsolved(1, 1) {
		t.Error("C5 alone is unsolved")
	}
}

func TestTheBudgetCountsRowsCellsAndText(t *testing.T) {
	for name, c := range map[string]struct {
		row, column int
		text        string
	}{"a far row": {row: 100}, "a far column": {column: 100}, "a long text": {text: strings.Repeat("a", 1000)}} {
		budget := Budget(1000)
		err := (&Sheet{}).Put(c.row, c.column, c.text, false, &budget)
		if !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s: %v", name, err)
		}
	}
	budget := Budget(10)
	if budget.Spend(10) != nil || budget.Spend(-1) == nil {
		t.Error("all of a budget may be spent, but no count that has overflowed")
	}
}
