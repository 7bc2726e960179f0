// Package text cuts text into cells: at a separator, at runs of spaces, or at fixed places.
package text

import (
	"cmp"
	"math"
	"strings"
	"unicode/utf8"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/grid"
)

var separatorLine = lazy.Regexp(`^"?(?i:sep)=(.)"?[;,\t ]*\r?\n`)

// Separator settles what parts the cells: the one given, that of Excel's first line, or the one that
// the text shows. It also gives the length of that line.
func Separator(text, given string) (separator string, skipped int, err error) {
	separator = given
	if given == `\t` || given == "tab" {
		separator = "\t"
	}
	match := separatorLine().FindStringSubmatch(text[:min(len(text), 200)])
	if match != nil {
		separator, skipped = cmp.Or(separator, match[1]), len(match[0])
	}
	if separator == "" {
		return detectSeparator(text), 0, nil
	}
	if IsAligned(separator) {
		return separator, skipped, nil
	}
	first, size := utf8.DecodeRuneInString(separator)
	if strings.ContainsRune("\"\r\n\x00\uFFFD", first) {
		return "", 0, diag.Messagef("%q cannot separate cells", separator)
	}
	return separator[:size], skipped, nil
}

// IsAligned tells the separators of columns that are aligned with spaces.
func IsAligned(separator string) bool { return strings.TrimLeft(separator, " ") == "" }

// lineStart gives the offset of a line, counted from 0, or the text's length if it has fewer.
func lineStart(text string, line int) int {
	offset := 0
	for ; line > 0 && offset < len(text); line-- {
		offset += lineLength(text[offset:])
	}
	return offset
}

// lineLength counts the first line with its end.
func lineLength(text string) int {
	return cmp.Or(strings.IndexByte(text, '\n')+1, len(text))
}

// Split cuts the lines of a range into cells. at gives the place of a byte offset in the text.
func Split(text, separator string, within grid.Range, at func(offset int) diag.Pos) (*grid.Grid, error) {
	start := lineStart(text, within.Top)
	if within.Bottom < len(text) {
		text = text[:lineStart(text, within.Bottom+1)]
	}
	separator, skipped, err := Separator(text[start:], separator)
	if err != nil {
		return nil, err
	}
	if len(text) > math.MaxInt32 {
		return nil, grid.ErrTooLarge
	}
	g := cutter{text, separator, within, at}.cut(start + skipped)
	g.Start, g.Separator, g.Left = at(start), separator, within.Left
	g.Pos = func(row, column int) diag.Pos { return at(offsetOf(g, text, row, column)) }
	return g, nil
}

// BrokenQuote is the fault of a row whose quotes do not pair.
func BrokenQuote(pos diag.Pos) error {
	return diag.Errorf(pos, "a quoted cell in this row is not closed, or has text after its closing quote").
		WithHint(`inside quotes, write "" for a quote; range= leaves out rows that are no data`)
}

func offsetOf(g *grid.Grid, text string, row, column int) int {
	offset := g.Origin(row)
	cells := g.Row(row)
	for i, cell := range cells[:min(column+1, len(cells))] {
		line := text[offset : offset+lineLength(text[offset:])]
		found := strings.Index(line, cell)
		if found >= 0 && i == column {
			return offset + found
		}
		if found >= 0 {
			offset, line = offset+found+len(cell), line[found+len(cell):]
		}
		if i < column {
			offset += strings.Index(line, g.Separator) + 1
		}
	}
	return offset
}

// Row appends the cells of the row that starts a text, and gives its length. In a broken row, a quote
// that does not pair is read as any other character.
func Row(cells []string, text, separator string) (all []string, length int, isBroken bool) {
	end := lineLength(text)
	if IsAligned(separator) {
		return append(cells, splitAligned(text[:end], separator)...), end, false
	}
	if len(separator) == 1 && strings.IndexByte(text[:end], '"') < 0 {
		return splitPlain(cells, text[:end], separator[0]), end, false
	}
	for start := 0; ; start += len(separator) {
		content, quoted := unquote(text[start:], separator)
		if quoted > 0 {
			start += quoted
			if start >= end {
				end = start + lineLength(text[start:])
			}
		}
		isBroken = isBroken || quoted < 0
		rest, _, hasMore := strings.Cut(text[start:end], separator)
		start += len(rest)
		if quoted <= 0 {
			content = strings.TrimRight(rest, "\r\n")
		}
		cells = append(cells, content)
		if !hasMore {
			return cells, end, isBroken
		}
	}
}

func splitPlain(cells []string, line string, separator byte) []string {
	start := 0
	for i := range len(line) {
		if line[i] == separator {
			cells, start = append(cells, line[start:i]), i+1
		}
	}
	return append(cells, strings.TrimSuffix(strings.TrimSuffix(line[start:], "\n"), "\r"))
}

// unquote reads the quoted cell that starts a text. Its length is 0 if the cell has no quotes, and -1
// if they do not close it.
func unquote(text, separator string) (content string, length int) {
	opening := len(text) - len(strings.TrimLeft(text, " "))
	if opening == len(text) || text[opening] != '"' {
		return "", 0
	}
	for closing := opening + 1; ; closing += 2 {
		next := strings.IndexByte(text[closing:], '"')
		if next < 0 {
			return "", -1
		}
		closing += next
		after := text[closing+1:]
		if strings.HasPrefix(after, `"`) {
			continue
		}
		after = strings.TrimLeft(after, " \r")
		if after != "" && after[0] != '\n' && !strings.HasPrefix(after, separator) {
			return "", -1
		}
		return strings.ReplaceAll(text[opening+1:closing], `""`, `"`), closing + 1
	}
}

var wideGap = lazy.Regexp(` {2,}| *\t[\t ]*`)

// splitAligned cuts at runs of two spaces or, with a one-space separator, at any, in which
// case the words of an age label are put together again.
func splitAligned(line, separator string) []string {
	if len(separator) > 1 {
		return wideGap().Split(strings.TrimSpace(line), -1)
	}
	fields := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t\r\n", r) })
	for words := min(len(fields)-1, 6); words > 1; words-- {
		if words == 2 && cell.IsNumber(fields[1]) && cell.IsNumber(fields[0]) {
			break
		}
		joined := strings.Join(fields[:words], " ")
		if fields[1] != "-" && label.IsAge(joined) {
			return append([]string{joined}, fields[words:]...)
		}
	}
	return fields
}
