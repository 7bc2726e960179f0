package doc

import (
	"cmp"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
)

var (
	typedFigure = lazy.Regexp(`^[-+−]?(\d{1,3}([ \x{A0}'.,]\d{3})+|\d+)([.,]\d+)?[ \x{A0}]?[%‰]?$`)
	typedCode   = lazy.Regexp(`^0\d+$`)
	digitsAlone = lazy.Regexp(`^\d+$`)
)

// splitTyped gives the plain text that starts a cell, and the note marks that end it. The text is
// empty if the cell holds anything else.
func splitTyped(text Inlines) (typed string, marks Inlines) {
	const longest = 40
	for _, node := range text {
		plain, isPlain := node.(*Text)
		_, isMark := node.(*NoteRef)
		switch {
		case isPlain && marks == nil && len(typed) < longest:
			typed += plain.Value
		case isMark:
			marks = append(marks, node)
		default:
			return "", nil
		}
	}
	return strings.ReplaceAll(strings.TrimSpace(typed), " ", "\u00A0"), marks
}

// ownMark gives the mark that can only be a figure's decimal one, or nothing.
func ownMark(figure string) string {
	i := strings.LastIndexAny(figure, ".,")
	if i < 0 || !typedFigure().MatchString(figure) {
		return ""
	}
	mark, units := figure[i:i+1], strings.TrimLeft(figure[:i], "-+−")
	other := "."
	if mark == "." {
		other = ","
	}
	decimals := len(strings.TrimRight(figure[i+1:], "\u00A0%‰"))
	switch {
	case strings.Contains(units, mark): // a mark that comes twice sets off thousands
		return other
	case decimals != 3 || units == "0" || len(units) > 3: // no group of thousands looks like this
		return mark
	}
	return ""
}

// TextCell makes a cell of text. Text that is a number becomes a figure, as it was typed, with the decimal
// mark given unless it can only have the other. A code such as 01101 stays text.
func TextCell(text Inlines, decimal string) Cell {
	figure, marks := splitTyped(text)
	if figure == "-" || figure == "–" || figure == "—" {
		return Cell{Figure: figure, Units: len(figure), Text: marks}
	}
	if !typedFigure().MatchString(figure) || typedCode().MatchString(figure) {
		return Cell{Text: text}
	}
	decimal = cmp.Or(ownMark(figure), decimal)
	plain := strings.Map(func(r rune) rune {
		switch {
		case string(r) == decimal:
			return '.'
		case r == '-' || r == '−':
			return '-'
		case r >= '0' && r <= '9':
			return r
		}
		return -1
	}, figure)
	value, err := strconv.ParseFloat(plain, 64)
	if err != nil {
		return Cell{Text: text}
	}
	cell := NumberCell(value, figure, decimal)
	cell.Text = marks
	return cell
}

// SettleFigures makes figures of a typed table's numbers. Their decimal mark is the one that some of them
// show, or else the usual one. A column that has a code keeps all its codes as text. It tells whether the
// table shows both marks.
func (t *Table) SettleFigures(usual string) (isMixed bool) {
	shown := map[string]bool{}
	hasCodes := map[int]bool{}
	for _, row := range t.Rows {
		for column, cell := range row.Cells {
			typed, _ := splitTyped(cell.Text)
			shown[ownMark(typed)] = true
			hasCodes[column] = hasCodes[column] || typedCode().MatchString(typed)
		}
	}
	decimal := usual
	if shown["."] && !shown[","] {
		decimal = "."
	} else if shown[","] && !shown["."] {
		decimal = ","
	}
	for _, row := range t.Rows {
		for column, cell := range row.Cells {
			typed, _ := splitTyped(cell.Text)
			if !hasCodes[column] || !digitsAlone().MatchString(typed) {
				row.Cells[column] = TextCell(cell.Text, decimal)
			}
		}
	}
	return shown["."] && shown[","]
}
