package text

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/grid"
)

// A Field is a column of fixed-width text, from its first character to its last, counted from 1.
type Field struct {
	Name     string `json:"name"`
	First    int    `json:"first"`
	Last     int    `json:"last"`
	Decimals int    `json:"decimals,omitempty"` // implied: the file has no mark for them
}

// Cut gives a field of a line, trimmed. A line that is not UTF-8 has a byte to a character.
func (f Field) Cut(line string) string {
	first, last := f.First-1, f.Last
	if !isASCII(line[:min(last, len(line))]) && utf8.ValidString(line) {
		first, last = byteOffset(line, first), byteOffset(line, last)
	}
	field := strings.TrimSpace(line[min(first, len(line)):min(last, len(line))])
	if f.Decimals == 0 {
		return field
	}
	digits, isNegative := strings.CutPrefix(strings.TrimPrefix(field, "+"), "-")
	digits = strings.TrimLeft(digits, " ") // a sign may stand at the field's edge
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return field
	}
	// Without leading zeros, and with an exponent, no mark can be mistaken.
	digits = strings.TrimLeft(digits[:len(digits)-1], "0") + digits[len(digits)-1:]
	if isNegative {
		digits = "-" + digits
	}
	return digits + "e-" + cell.Spell(float64(f.Decimals))
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func byteOffset(line string, characters int) int {
	for offset := range line {
		if characters == 0 {
			return offset
		}
		characters--
	}
	return len(line)
}

// runOfFields is more digits together than a figure or a column's name has.
var runOfFields = lazy.Regexp(`[-\d]{10}\d\d`)

// LooksFixed tells a text with no head and no separators, in each of whose first lines figures run into one another.
func LooksFixed(text string) bool {
	lines := sample(text)
	isOther := func(line string) bool { return strings.ContainsAny(line, "\t;|,") || !runOfFields().MatchString(line) }
	return len(lines) > 1 && !slices.ContainsFunc(lines, isOther)
}

// FixedAdvice is what to say of such a text.
var FixedAdvice = diag.Messagef(`the file looks fixed-width: name its codebook in layout=, or give the places, as in columns={"sexo": 1, "edad": (2, 4)}`)

// SplitFixed cuts the lines of a range into fields.
func SplitFixed(file *diag.File, fields []Field, within grid.Range, budget grid.Budget) (*grid.Grid, error) {
	start := lineStart(file.Text, within.Top)
	g := &grid.Grid{Start: file.At(start), Declared: &grid.Declared{}}
	g.Pos = func(row, column int) diag.Pos { return file.At(g.Origin(row)).AddRunes(fields[column].First - 1) }
	for _, field := range fields {
		g.Declared.Heads = append(g.Declared.Heads, []string{field.Name})
	}
	cells := make([]string, len(fields))
	for line := within.Top; line <= within.Bottom && start < len(file.Text); line++ {
		err := budget.Spend(int64(len(cells)) * grid.CellBytes)
		if err != nil {
			return nil, err
		}
		end := start + lineLength(file.Text[start:])
		for i, field := range fields {
			cells[i] = field.Cut(file.Text[start:end])
		}
		g.Add(cells, start)
		start = end
	}
	return g, nil
}
