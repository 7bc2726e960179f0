package grid

import (
	"slices"

	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/report/internal/base/diag"
)

// A Book is the sheets of a workbook.
type Book struct {
	Tabs []Tab
	Read func(tab int) (*Sheet, error)
}

// A Tab names a sheet.
type Tab struct {
	Name   string
	Hidden bool
}

// A Sheet is cells at their own rows and columns, counted from 0.
type Sheet struct {
	Rows     [][]string
	Merges   []Merge
	Unsolved func(row, column int) bool

	numbers [][]bool
}

// A Budget is how many bytes may yet be taken by the cells of a file. It stops one that claims
// far more cells than it holds.
type Budget int64

// ErrTooLarge is the fault of a file whose cells pass the budget.
var ErrTooLarge = diag.Faultf("the file holds more cells than the limit on memory allows").
	WithHint("tabulate() reads a file of persons of any size; --max-memory raises the limit")

// CellBytes is what a cell takes besides its text.
const CellBytes = 24

// Spend takes some bytes from the budget.
func (b *Budget) Spend(bytes int64) error {
	*b -= Budget(bytes)
	if *b < 0 || bytes < 0 {
		return ErrTooLarge
	}
	return nil
}

// Put sets a cell of a sheet that is being read.
func (s *Sheet) Put(row, column int, text string, isNumber bool, budget *Budget) error {
	newRows := max(row+1-len(s.Rows), 0)
	err := budget.Spend(int64(newRows) * 3 * CellBytes)
	if err != nil {
		return err
	}
	s.Rows = append(s.Rows, make([][]string, newRows)...)
	s.numbers = append(s.numbers, make([][]bool, newRows)...)
	newCells := max(column+1-len(s.Rows[row]), 0)
	err = budget.Spend(int64(newCells)*CellBytes + int64(len(text)))
	if err != nil {
		return err
	}
	s.Rows[row] = append(s.Rows[row], make([]string, newCells)...)
	s.numbers[row] = append(s.numbers[row], make([]bool, newCells)...)
	s.Rows[row][column], s.numbers[row][column] = text, isNumber
	return nil
}

// Grid gives the rows of a range that are not blank.
func (s *Sheet) Grid(file *diag.File, within Range) *Grid {
	g := &Grid{Start: file.Cell(within.Top+1, within.Left+1), Left: within.Left}
	for i := within.Top; i < len(s.Rows) && i <= within.Bottom; i++ {
		cells := within.Cut(s.Rows[i])
		for k, cell := range cells {
			cells[k] = norm.NFC.String(cell)
		}
		g.Add(cells, i)
	}
	g.Pos = func(row, column int) diag.Pos { return file.Cell(g.Origin(row)+1, g.Left+column+1) }
	numbers, unsolved := s.numbers, s.Unsolved
	g.Stored = func(row, column int) bool {
		ofRow := numbers[g.Origin(row)]
		return g.Left+column < len(ofRow) && ofRow[g.Left+column]
	}
	if unsolved != nil {
		g.Unsolved = func(row, column int) bool { return unsolved(g.Origin(row), g.Left+column) }
	}
	for _, m := range s.Merges {
		top, isKept := slices.BinarySearch(g.origins, int32(m.Top))
		end, _ := slices.BinarySearch(g.origins, int32(min(m.Bottom, len(s.Rows))+1))
		if isKept && m.Left >= g.Left && m.Right >= m.Left && end > top {
			g.Merges = append(g.Merges, Merge{top, m.Left - g.Left, end - 1, m.Right - g.Left})
		}
	}
	return g
}
