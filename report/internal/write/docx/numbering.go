package docx

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/write/office"
)

// The first two lists number the headings. No list has the id 0, which takes a number away.
const (
	noList = iota
	chapterList
	annexList
)

const listIndent, listLevels = 26.0, 9

// numbering gathers the lists of a document.
type numbering struct {
	template           *style.Template
	chapter, annexWord string   // that go before the number
	patterns           []string // of the kinds of ordinary list; empty for bullets
	lists              []list
}

type list struct{ pattern, level, start int }

// add gives the id of a new list.
func (n *numbering) add(pattern string, level, start int) int {
	kind := slices.Index(n.patterns, pattern)
	if kind < 0 {
		kind, n.patterns = len(n.patterns), append(n.patterns, pattern)
	}
	n.lists = append(n.lists, list{kind, level, start})
	return annexList + len(n.lists)
}

var numberFormats = map[byte]string{
	'1': "decimal",
	'I': "upperRoman",
	'i': "lowerRoman",
	'A': "upperLetter",
	'a': "lowerLetter",
}

// levelText gives a pattern such as 1.1 as Word has it at a level, counted from 0, and the form of its own number.
func levelText(pattern string, level int) (text, format string) {
	tokens := style.Tokens(pattern)
	if len(tokens) == 0 {
		return "", "none"
	}
	format = numberFormats[pattern[tokens[len(tokens)-1]]]
	for k := len(tokens) - 1; k >= 0; k-- {
		shown := max(level-(len(tokens)-1-k), 0) + 1
		pattern = pattern[:tokens[k]] + "%" + strconv.Itoa(shown) + pattern[tokens[k]+1:]
	}
	return office.Escape(pattern), format
}

func bulletAt(level int) string {
	if level == 0 {
		return "•"
	}
	return "–"
}

// levelStart takes a list's level and the form of its numbers.
const levelStart = `<w:lvl w:ilvl="%d"><w:start w:val="1"/><w:numFmt w:val="%s"/>`

func (n *numbering) write(out *office.Part, s *styles) {
	out.Printf(`<w:numbering xmlns:w="%s">`, wordSpace)
	for _, id := range []int{chapterList, annexList} {
		out.Printf(`<w:abstractNum w:abstractNumId="%d"><w:multiLevelType w:val="multilevel"/>`, id)
		for level := range 6 {
			n.writeHeading(out, s, id, level)
		}
		out.WriteString(`</w:abstractNum>`)
	}
	for i, pattern := range n.patterns {
		out.Printf(`<w:abstractNum w:abstractNumId="%d"><w:multiLevelType w:val="multilevel"/>`, annexList+1+i)
		for level := range listLevels {
			text, format := levelText(pattern, level)
			if pattern == "" {
				text, format = bulletAt(level), "bullet"
			}
			hang := &indent{left: listIndent * float64(level+1), first: -0.75 * listIndent}
			out.Printf(levelStart+`<w:lvlText w:val="%s"/>`, level, format, text)
			out.Printf(`<w:lvlJc w:val="left"/><w:pPr>%s</w:pPr></w:lvl>`, hang.xml())
		}
		out.WriteString(`</w:abstractNum>`)
	}
	const open = `<w:num w:numId="%d"><w:abstractNumId w:val="%d"/>`
	out.Printf(open+`</w:num>`+open+`</w:num>`, chapterList, chapterList, annexList, annexList)
	for i, l := range n.lists {
		out.Printf(open, annexList+1+i, annexList+1+l.pattern)
		out.Printf(`<w:lvlOverride w:ilvl="%d"><w:startOverride w:val="%d"/></w:lvlOverride></w:num>`, l.level, l.start)
	}
	out.WriteString(`</w:numbering>`)
}

func (n *numbering) writeHeading(out *office.Part, s *styles, id, level int) {
	look, word := n.template.Heading(level+1), n.chapter
	if id == annexList && level == 0 {
		look, word = n.template.Headings.Appendix, n.annexWord
	}
	text, format := levelText(look.NumberingAt(level+1), level)
	suffix, label := "space", ""
	switch {
	case format == "none":
		suffix = "nothing"
	case level > 0 || word == "":
	case look.Stacked || look.Spaced: // the title starts with a break
		text, suffix = office.Escape(word)+" "+text, "nothing"
		label = run{Text: *cmp.Or(look.Label, &look.Text), unsets: true}.xml(s)
	default:
		text = office.Escape(word) + " " + text + office.Escape(cmp.Or(look.Separator, "."))
	}
	out.Printf(levelStart, level, format)
	if id == chapterList && s.reference.idOf(headingStyle(level+1)) == "" {
		out.WriteString(valued("w:pStyle", s.use(headingStyle(level+1))))
	}
	out.Printf(`<w:suff w:val="%s"/><w:lvlText w:val="%s"/><w:lvlJc w:val="left"/>%s</w:lvl>`, suffix, text, label)
}
