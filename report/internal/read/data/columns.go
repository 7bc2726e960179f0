package data

import (
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
)

type column struct {
	name   string
	place  int       // in the grid
	values []float64 // by row of the grid; nil for a column of text
	digits int
	first  [readings]int // the first row with each reading, or 0, which is never data
}

// readColumns decides which columns are numbers, and reads them with the one decimal mark
// that the whole table supports.
func (t *Table) readColumns(o Options) error {
	var text []*column
	for _, name := range o.Text {
		c, err := t.column(name)
		if err != nil {
			return err
		}
		text = append(text, c)
	}
	for _, c := range t.columns {
		if slices.Contains(text, c) {
			t.labels = append(t.labels, c)
		} else if err := t.scan(c); err != nil {
			return err
		}
	}
	decimal, err := t.decimalMark(o.Decimal)
	if err != nil {
		return err
	}
	for _, c := range t.columns {
		if c.values == nil || c.first[ambiguous] == 0 || decimal == '.' {
			continue
		}
		c.digits = 0
		for _, row := range t.rows {
			if value, digits, ok := parseNumber(t.text(row, c), decimal); ok && !t.isNative(row, c) {
				c.values[row], c.digits = value, max(c.digits, digits)
			} else if !math.IsNaN(c.values[row]) {
				c.digits = 99
			}
		}
	}
	return nil
}

func (t *Table) isNative(row int32, c *column) bool {
	return t.grid.native != nil && t.grid.native(int(row), c.place)
}

// scan reads a column as numbers, unless most of it is text, or the rest of it is age labels.
func (t *Table) scan(c *column) error {
	var values []float64
	numbers, others, ages := 0, 0, 0
	odd := map[string]bool{} // the texts met, while they are few enough to be age labels
	for n, row := range t.rows {
		cell := t.text(row, c)
		value := math.NaN()
		if isCode(cell) {
			return nil
		}
		if !isMissing(cell) {
			number, digits, kind := readNumber(cell)
			if (kind == point || kind == ambiguous) && t.isNative(row, c) {
				kind = noMark
			}
			if c.first[kind] == 0 {
				c.first[kind] = int(row)
			}
			if kind != notNumber {
				value, c.digits = number, max(c.digits, digits)
				numbers++
			} else if others++; len(odd) < 300 && !odd[cell] {
				if odd[cell] = true; isAge(cell) || dateForm().MatchString(cell) || isSummary(cell) {
					ages++
				}
			}
		}
		if 2*others > len(t.rows) || n == 5000 && numbers == 0 && others > 0 {
			return nil
		}
		if values == nil {
			values = make([]float64, t.grid.rows())
		}
		values[row] = value
	}
	switch {
	case others == 0:
		c.values = values
	case others <= numbers && ages < len(odd) && !slices.Contains(t.keyColumns, c):
		return t.notANumber(c)
	}
	return nil
}

// isCode tells the likes of 01101, whose leading zero a number would lose.
func isCode(cell string) bool {
	return len(cell) >= 4 && cell[0] == '0' && strings.Trim(cell, "0") != "" && strings.Trim(cell, "0123456789") == ""
}

func (t *Table) notANumber(c *column) error {
	row := int32(c.first[notNumber])
	if row == 0 {
		return diag.Faultf("the column %q is text, not numbers", c.name)
	}
	return diag.Errorf(t.cellPos(row, c), "%q in the column %q is not a number", t.text(row, c), c.name).
		WithHint("correct it, or write a dash if it is missing; text=[%q] reads the column as text", c.name)
}

func (t *Table) decimalMark(given string) (rune, error) {
	var witness [readings]*column
	for _, c := range slices.Backward(t.columns) {
		for kind, row := range c.first {
			if row > 0 && c.values != nil {
				witness[kind] = c
			}
		}
	}
	where := func(kind reading) (diag.Pos, string) {
		row := int32(witness[kind].first[kind])
		return t.cellPos(row, witness[kind]), t.text(row, witness[kind])
	}
	for mark, against := range map[string]reading{".": comma, ",": point} {
		if given == mark && witness[against] != nil {
			pos, cell := where(against)
			return 0, diag.Errorf(
				pos,
				"%q in the column %q is not a number with decimal=%q",
				cell,
				witness[against].name,
				given,
			)
		}
	}
	switch {
	case given == "." || given == ",":
		return rune(given[0]), nil
	case given != "":
		return 0, diag.Faultf(`decimal must be "," or ".", not %q`, given)
	case witness[point] != nil && witness[comma] != nil:
		pointPos, pointCell := where(point)
		pos, cell := where(comma)
		return 0, diag.Errorf(pos, "%q needs a decimal comma, but %q at %s needs a decimal point", cell, pointCell, pointPos).
			WithHint("use one decimal mark in the whole table")
	case witness[comma] != nil:
		return ',', nil
	case witness[point] != nil || witness[ambiguous] == nil:
		return '.', nil
	}
	pos, cell := where(ambiguous)
	if t.grid.separator == "," && !t.anyCellHasComma() {
		return '.', nil // a program that parts cells by commas writes decimal points
	}
	return 0, diag.Errorf(pos, `%q in the column %q could have a decimal or a thousands mark, and nothing else in the table tells which: set decimal="," or decimal="."`, cell, witness[ambiguous].name).
		WithHint(`in a {data} block, write a first line such as #| decimal: ","`)
}

func (t *Table) anyCellHasComma() bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool {
		return c.values != nil && c.first[ambiguous] > 0 &&
			slices.ContainsFunc(t.rows, func(row int32) bool { return strings.Contains(t.text(row, c), ",") })
	})
}

// shownDigits is the decimals that the file has, unless they are a program's full precision.
func (c *column) shownDigits() *int {
	if c.digits > 8 {
		return nil
	}
	return &c.digits
}
