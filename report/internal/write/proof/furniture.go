package proof

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/page"
)

const (
	digits = "0123456789"
	// longestLabel is that of "Página 3 de" or "Cuadro 3 (continuación)", in any wording.
	longestLabel = 40
)

var folioForm = lazy.Regexp(`^(\d+|l?x{0,3}(ix|xl|iv|v?i{0,3}))$`)

func (c *comparison) isEcho(r run) bool { return strings.Contains(c.echoes.String(), letters(r.signs)) }

// isRunningHead tells a line of a page's number, with any word for it, and of a chapter's title.
func (c *comparison) isRunningHead(l *line) bool {
	const longestFolio = 16
	others := slices.DeleteFunc(slices.Clone(l.runs), c.isEcho)
	if len(others) == 0 {
		return true
	}
	folio := letters(others[0].signs)
	isNumber := len(numbersOf(others[0].signs)) == 1 || strings.ContainsAny(folio[len(folio)-1:], "ivxlc")
	isFolio := len(folio) <= longestFolio || strings.Contains(c.folios, strings.Trim(folio, digits))
	return len(others) == 1 && isNumber && isFolio
}

// isAtIndex tells where the lines of an index may stand: on a roman page, or just where the text has one.
func (c *comparison) isAtIndex() bool {
	isHere := func(w way) bool { return slices.Contains(c.part.indexes, w.at) }
	return c.page.Numbering == page.Roman || slices.ContainsFunc(c.part.passages[runningText].ways, isHere)
}

// isIndexEntry tells a line of a heading or a caption, and perhaps its page's number.
func (c *comparison) isIndexEntry(l *line) bool { return c.areEchoes(l.runs) }

func (c *comparison) areEchoes(runs []run) bool {
	if len(runs) > 0 && folioForm().MatchString(letters(runs[len(runs)-1].signs)) {
		runs = runs[:len(runs)-1]
	}
	isForeign := func(r run) bool { return !c.isEcho(r) && !strings.Contains(c.folios, letters(r.signs)) }
	return !slices.ContainsFunc(runs, isForeign)
}

// isIndexLabel tells a line of an index whose first word differs, as "Tabla 1" does from "Cuadro 1".
func (c *comparison) isIndexLabel(l *line) bool {
	const longest = 16
	return c.hasIndex && len(l.runs[0].signs) <= longest && c.areEchoes(l.runs[1:])
}

// isContinuation tells the line that names a table or figure again, at the top of a page.
func (c *comparison) isContinuation(l *line) bool {
	if c.open == nil || c.open.lacking() == "" {
		return false
	}
	t := c.open.table
	if t != nil && (t.latest == nil || t.latest.page != l.page) && c.open.repeatsTitle(l) {
		return true
	}
	if !l.isFirst || len(c.open.caption.wordings) == 0 {
		return false
	}
	name := c.open.caption.wordings[0]
	return len(l.signs) <= longestLabel && slices.Equal(numbersOf(l.signs), name.numbers)
}

var pageMark = lazy.Regexp(`^\(\pL{1,14}\)$`)

// repeatsTitle tells a line of a table's caption, or a word such as (continua).
func (f *float) repeatsTitle(l *line) bool {
	if !f.caption.isDone() {
		return false
	}
	return strings.Contains(letters(f.caption.signs), letters(l.signs)) || pageMark().MatchString(l.text)
}
