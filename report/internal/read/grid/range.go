package grid

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// A Range is a block of a file's cells, counted from 0. Its last row and column are within it.
type Range Merge

const unbounded = math.MaxInt32

// Everything is the range of a whole file.
var Everything = Range{Bottom: unbounded, Right: unbounded}

var rangeForm = lazy.Regexp(`^([A-Z]{0,3})(\d{0,9}):([A-Z]{0,3})(\d{0,9})$`)

// ParseRange reads B4:E25, the rows 4:25, the columns B:E, or B4:E, which runs to the end.
func ParseRange(text string) (Range, error) {
	if text == "" {
		return Everything, nil
	}
	bad := diag.Messagef("%q is not a range of cells such as B4:E25, or of rows such as 4:25", text)
	match := rangeForm().FindStringSubmatch(strings.ToUpper(strings.ReplaceAll(text, "$", "")))
	if match == nil {
		return Range{}, bad
	}
	top, _ := strconv.Atoi(cmp.Or(match[2], "1"))
	bottom, _ := strconv.Atoi(cmp.Or(match[4], strconv.Itoa(unbounded)))
	r := Range{Top: top - 1, Bottom: bottom - 1, Left: max(ColumnNumber(match[1]), 0), Right: unbounded}
	if match[3] != "" {
		r.Right = ColumnNumber(match[3])
	}
	if r.Top < 0 || r.Bottom < r.Top || r.Right < r.Left {
		return Range{}, bad
	}
	return r, nil
}

// ColumnNumber reads a column's letters. It is below zero if they are none, or too many.
func ColumnNumber(letters string) int {
	if len(letters) > 3 {
		return -1
	}
	number := 0
	for _, letter := range letters {
		number = number*26 + int(letter-'A') + 1
	}
	return number - 1
}

// Letters names a column as a spreadsheet does.
func Letters(column int) string {
	last := string(rune('A' + column%26))
	if column < 26 {
		return last
	}
	return Letters(column/26-1) + last
}

// HasAllColumns tells a range that leaves out rows, at most.
func (r Range) HasAllColumns() bool { return r.Left == 0 && r.Right == unbounded }

// Cut gives those of a row's cells that are within the range.
func (r Range) Cut(cells []string) []string {
	if r.Right < len(cells) {
		cells = cells[:r.Right+1]
	}
	return cells[min(r.Left, len(cells)):]
}

// Spell gives the range that range= takes for some rows of a grid, from the first to the last.
func (g *Grid) Spell(first, last, width int) string {
	top, bottom := g.Pos(first, 0).Place().Line, g.Pos(last, 0).Place().Line
	return fmt.Sprintf("%s%d:%s%d", Letters(g.Left), top, Letters(g.Left+max(width, 1)-1), bottom)
}
