package proof

import (
	"slices"
	"strings"
)

const (
	digits = "0123456789"
	// longestLabel is that of "Página 3 de" or "Cuadro 3 (continuación)", in any wording.
	longestLabel = 40
)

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
	return len(others) == 1 && isNumber &&
		(len(folio) <= longestFolio || strings.Contains(c.folios, strings.Trim(folio, digits)))
}

// isIndexEntry tells a line of a heading or a caption, and perhaps its page's number.
func (c *comparison) isIndexEntry(l *line) bool { return c.areEchoes(l.runs) }

func (c *comparison) areEchoes(runs []run) bool {
	if len(runs) > 0 && strings.Trim(letters(runs[len(runs)-1].signs), digits) == "" {
		runs = runs[:len(runs)-1]
	}
	return !slices.ContainsFunc(
		runs,
		func(r run) bool { return !c.isEcho(r) && !strings.Contains(c.folios, letters(r.signs)) },
	)
}

// isIndexLabel tells such a line that starts with another word for a table or an annex, or that word alone.
func (c *comparison) isIndexLabel(l *line) bool {
	const longest = 16
	return c.hasIndex && len(l.runs[0].signs) <= longest && c.areEchoes(l.runs[1:])
}

// isContinuation tells the line that names a table or figure again, at the top of a page.
func (c *comparison) isContinuation(l *line) bool {
	if !l.isFirst || c.open == nil || len(c.open.caption.wordings) == 0 || c.open.lacking() == "" {
		return false
	}
	name := c.open.caption.wordings[0]
	return len(l.signs) <= longestLabel && slices.Equal(numbersOf(l.signs), name.numbers)
}
