package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/model/tex"
)

// afterParagraph adds what CommonMark takes for a paragraph. To Pandoc, or to whoever pasted it from a word
// processor, it may be a list, a definition or a table.
func (c *converter) afterParagraph(blocks []doc.Block, node ast.Node) []doc.Block {
	lines := c.linesOf(node)
	switch {
	case len(lines) == 0:
		return blocks
	case len(lines) == 1 && slices.Contains([]string{`\newpage`, `\pagebreak`}, strings.TrimSpace(lines[0].Text)):
		return append(blocks, &doc.PageBreak{})
	case c.reading == AsTyped && c.isReferencesMark(node):
		return append(blocks, &doc.Division{Kind: doc.References})
	case c.reading == AsTyped:
		return append(blocks, c.paragraph(node)...)
	case len(lines) == 1 && strings.TrimSpace(lines[0].Text) == `\clearpage`:
		return append(blocks, &doc.PageBreak{})
	case tex.HasDefinition(lines[0].Text):
		written := string(node.Lines().Value(c.source))
		return append(blocks, c.runOn(c.defineMacros(written, lines[0].Pos), lines[0].Pos)...)
	case gridRule().MatchString(lines[0].Text) && len(lines) > 2:
		return append(blocks, c.gridTable(lines)...)
	}
	definition := slices.IndexFunc(lines, isDefinition)
	if definition == 1 || definition == 0 && endsInTerm(blocks) {
		return c.withDefinitions(blocks, lines)
	}
	first := firstItem(lines, blocks, node.Parent().Kind() == ast.KindListItem)
	if first >= 0 {
		return c.withList(blocks, lines, first)
	}
	c.noticeLines(lines)
	return append(blocks, c.paragraph(node)...)
}

// isReferencesMark tells a paragraph that is ::: {#refs}, the only such block that releases before 0.3 knew.
func (c *converter) isReferencesMark(node ast.Node) bool {
	lines := node.Lines()
	written := c.text[lines.At(0).Start:lines.At(lines.Len()-1).Stop]
	return strings.Trim(written, ": \n") == "{#refs}"
}

var definitionStart = lazy.Regexp(`^[:~][ \t]+`)

func isDefinition(line doc.Line) bool { return definitionStart().MatchString(line.Text) }

func lastOf[T doc.Block](blocks []doc.Block) (last T, ok bool) {
	if len(blocks) > 0 {
		last, ok = blocks[len(blocks)-1].(T)
	}
	return last, ok
}

func endsInTerm(blocks []doc.Block) bool {
	const longestTerm = 120
	_, isList := lastOf[*doc.Definitions](blocks)
	term, isParagraph := lastOf[*doc.Paragraph](blocks)
	return isList || isParagraph && len(term.Text.Plain()) < longestTerm
}

// withDefinitions reads a term and what it means. A term may also be the paragraph before.
func (c *converter) withDefinitions(blocks []doc.Block, lines []doc.Line) []doc.Block {
	var term doc.Inlines
	paragraph, ok := lastOf[*doc.Paragraph](blocks)
	if ok && isDefinition(lines[0]) {
		term, blocks = paragraph.Text, blocks[:len(blocks)-1]
	}
	list, continues := lastOf[*doc.Definitions](blocks)
	if !continues {
		list = &doc.Definitions{}
		blocks = append(blocks, list)
	}
	for len(lines) > 0 {
		if !isDefinition(lines[0]) {
			term, lines = c.reparseLines(lines[:1], 0), lines[1:]
		}
		if term != nil || len(list.Items) == 0 {
			list.Items, term = append(list.Items, doc.Definition{Term: term}), nil
		}
		end := 1
		for end < len(lines) && !isDefinition(lines[end]) && !startsTerm(lines[end:]) {
			end++
		}
		item := &list.Items[len(list.Items)-1]
		item.Blocks, lines = append(item.Blocks, &doc.Paragraph{Text: c.reparseLines(lines[:end], 1)}), lines[end:]
	}
	return blocks
}

// startsTerm tells a line at the margin that has a definition under it.
func startsTerm(lines []doc.Line) bool {
	return len(lines) > 1 && isDefinition(lines[1]) && lines[0].Pos.Place().Column <= lines[1].Pos.Place().Column
}

// itemStart is a bullet, or a number as CommonMark has none. A capital and a point need two spaces, or they
// would be an initial.
var itemStart = lazy.Regexp(`^(?:` + bulletPattern + `|` + numberPattern + `)`)

const (
	bulletPattern = `[•◦▪●·\x{F0B7}\x{F0A7}][ \t\x{A0}]+|o\t+`
	numberPattern = `(\(?)([a-zA-Z]|[ivx]{2,5}|[IVX]{2,5}|\d{1,2})(\)[ \t]+|\.[ \t]+)`
)

// markerOf gives the pattern of a list that an item would start, which is empty for bullets.
func markerOf(line doc.Line) (pattern string, starts bool) {
	match := itemStart().FindStringSubmatch(line.Text)
	switch {
	case match == nil:
		return "", false
	case match[2] == "":
		return "", true
	}
	opener, numeral, closer := match[1], match[2], match[3]
	isFirst := len(numeral) == 1 && strings.Contains("aAiI1", numeral)
	isInitial := closer == ". " && numeral != strings.ToLower(numeral)
	isMarker := numeral != "1" // "1." and "1)" are CommonMark's own
	if opener != "" {
		isMarker = closer[0] == ')'
	}
	return opener + numeral + closer[:1], isFirst && isMarker && !isInitial
}

// bulletOf tells a word processor's second level from its first.
func bulletOf(line doc.Line) string {
	if strings.HasPrefix(line.Text, "o") || strings.HasPrefix(line.Text, "◦") {
		return "◦"
	}
	return "•"
}

// isNext tells the line that starts a list's next item.
func isNext(line doc.Line, list *doc.List) bool {
	pattern, _ := markerOf(line)
	if !list.Ordered {
		return itemStart().MatchString(line.Text) && pattern == "" && list.Pattern == bulletOf(line)
	}
	return pattern == style.Number(list.Pattern, []int{list.Start + len(list.Items)}, "")
}

// firstItem gives the line at which a list starts or goes on, or -1. Within a paragraph, a number starts one only
// after a colon or under an item, and if the next follows, since a sentence may run "a) this and b) that".
func firstItem(lines []doc.Line, blocks []doc.Block, isInItem bool) int {
	list, afterList := lastOf[*doc.List](blocks)
	if afterList && isNext(lines[0], list) {
		return 0
	}
	for i, line := range lines {
		pattern, starts := markerOf(line)
		second := func(later doc.Line) bool { return isNext(later, &doc.List{Ordered: true, Pattern: pattern, Start: 2}) }
		isAnnounced := isInItem || i > 0 && strings.HasSuffix(strings.TrimSpace(lines[i-1].Text), ":")
		if starts && (i == 0 || pattern == "" || isAnnounced && slices.ContainsFunc(lines[i:], second)) {
			return i
		}
	}
	return -1
}

func (c *converter) withList(blocks []doc.Block, lines []doc.Line, first int) []doc.Block {
	if first > 0 {
		blocks, lines = append(blocks, &doc.Paragraph{Text: c.reparseLines(lines[:first], 0)}), lines[first:]
	}
	list, continues := lastOf[*doc.List](blocks)
	if continues && isNext(lines[0], list) {
		list.Tight = false
	} else {
		pattern, _ := markerOf(lines[0])
		list = &doc.List{Ordered: pattern != "", Pattern: cmp.Or(pattern, bulletOf(lines[0])), Start: 1, Tight: true}
		blocks = append(blocks, list)
	}
	for len(lines) > 0 {
		list.Items = append(list.Items, nil)
		end := 1
		for end < len(lines) && !isNext(lines[end], list) {
			end++
		}
		list.Items[len(list.Items)-1], lines = c.item(lines[:end]), lines[end:]
	}
	return blocks
}

// item reads the lines of one, the last of which may be a list within it.
func (c *converter) item(lines []doc.Line) (blocks []doc.Block) {
	own := firstItem(lines[1:], nil, true) + 1
	if own == 0 || c.depth > MaxNesting {
		own = len(lines)
	}
	text := c.reparseLines(lines[:own], len(itemStart().FindString(lines[0].Text)))
	if len(text) > 0 {
		blocks = append(blocks, &doc.Paragraph{Text: text})
	}
	if own == len(lines) {
		return blocks
	}
	c.depth++
	defer func() { c.depth-- }()
	return c.withList(blocks, lines[own:], 0)
}
