package docx

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/write/office"
)

// The styles, by their names. Those in lower case are spelt as Word's own are in a file.
const (
	normal         styleID = "Normal"
	bodyText       styleID = "Body Text"
	firstParagraph styleID = "First Paragraph"
	indexTitle     styleID = "TOC Heading"
	listOfFigures  styleID = "table of figures"
	captionLine    styleID = "caption"
	tableText      styleID = "Table Text"
	tableHead      styleID = "Table Head"
	tableNote      styleID = "Table Note"
	figureLine     styleID = "Figure"
	equationLine   styleID = "Equation"
	quotation      styleID = "Quote"
	sourceCode     styleID = "Source Code"
	bibliography   styleID = "Bibliography"
	bulleted       styleID = "List Bullet"
	numbered       styleID = "List Number"
	continued      styleID = "List Continue"
	term           styleID = "Definition Term"
	definition     styleID = "Definition"
	acronym        styleID = "Acronym"
	keyFigure      styleID = "Key Figure"
	callout        styleID = "Callout"
	calloutTitle   styleID = "Callout Title"
	dedication     styleID = "Dedication"
	epigraph       styleID = "Epigraph"
	centred        styleID = "Centred"
	atRight        styleID = "At Right"
	footnoteText   styleID = "footnote text"
	headerLine     styleID = "header"
	footerLine     styleID = "footer"
	colophon       styleID = "Colophon"
	spacer         styleID = "Spacer"

	emphasis     styleID = "Emphasis"
	strong       styleID = "Strong"
	verbatim     styleID = "Verbatim Char"
	hyperlink    styleID = "Hyperlink"
	footnoteMark styleID = "footnote reference"
	captionLabel styleID = "Caption Label"
	pageNumber   styleID = "page number"

	normalTable styleID = "Normal Table"
	ruledTable  styleID = "Cuadro"
)

func headingStyle(level int) styleID { return styleID("heading " + strconv.Itoa(min(level, 9))) }

func entryStyle(level int) styleID { return styleID("toc " + strconv.Itoa(min(level, 9))) }

type definedStyle struct {
	kind    string // paragraph, character or table
	name    styleID
	basedOn styleID
	next    styleID
	paragraph
	run
	table string
}

// styles are those of a template or, where it has them, of a reference document.
type styles struct {
	*style.Template
	reference *Reference
	all       []*definedStyle
	byName    map[styleID]*definedStyle
}

// use gives a style's id. Word has no spaces in those.
func (s *styles) use(name styleID) string {
	id := s.reference.idOf(name)
	if id != "" {
		return id
	}
	for word := range strings.FieldsSeq(string(name)) {
		id += style.Capitalize(word)
	}
	id = strings.Replace(id, "Toc", "TOC", 1)
	for s.reference.hasID(id) {
		id += "_"
	}
	return id
}

func (s *styles) add(d definedStyle) styleID {
	if s.byName[d.name] == nil {
		d.kind = cmp.Or(d.kind, "paragraph")
		s.all, s.byName[d.name] = append(s.all, &d), &d
	}
	return d.name
}

// lines gives a spacing as Word has it.
func (s *styles) lines(given style.Spacing, otherwise float64) float64 {
	if given.InLines {
		return given.Times
	}
	const single = 1.15 // ems, in the fonts that every computer has
	return cmp.Or(given.Times, otherwise) / single
}

// display gives the type of what is not running text.
func (s *styles) display(text style.Text) run {
	r := run{Text: text}
	if s.HeadFont != s.Font {
		r.font = s.HeadFont.Common
	}
	return r
}

func newStyles(t *style.Template, reference *Reference) *styles {
	s := &styles{Template: t, reference: reference, byName: map[styleID]*definedStyle{}}
	s.add(definedStyle{name: normal})
	s.addText()
	s.addHeadings()
	s.addDivisions()
	s.addFloats()
	s.addFurniture()
	for _, d := range []definedStyle{
		{name: emphasis, run: run{Text: style.Text{Italic: t.Emphasis == "italic", Underline: t.Emphasis == "underline"}}},
		{name: strong, run: run{Text: style.Text{Bold: true}}},
		{name: verbatim, run: run{font: t.CodeFont.Common, noProof: true}},
		{name: hyperlink, run: run{Text: style.Text{Color: t.LinkColor}}},
		{name: footnoteMark, run: run{script: "superscript"}},
		{name: pageNumber, run: s.display(style.Text{Size: cmp.Or(t.PageNumber.Size, t.FontSize)})},
	} {
		d.kind = "character"
		s.add(d)
	}
	return s
}

// plain adds a paragraph style whose spacing, indents and alignment owe nothing to a reference document's Normal.
func (s *styles) plain(name styleID, p paragraph, r run) styleID {
	p.spacing, p.indent = cmp.Or(p.spacing, &spacing{lines: 1}), cmp.Or(p.indent, &indent{})
	p.align = cmp.Or(p.align, r.Align, "left")
	return s.add(definedStyle{name: name, basedOn: normal, paragraph: p, run: r})
}

func (s *styles) addText() {
	size, gap, lines := float64(s.FontSize), float64(s.Paragraph.Spacing), s.lines(s.Spacing, 0)
	body := paragraph{spacing: &spacing{after: gap, lines: lines}, indent: &indent{first: float64(s.Paragraph.Indent)}}
	if s.Paragraph.Justify {
		body.align = "justify"
	}
	s.plain(bodyText, body, run{})
	like := func(name styleID, p paragraph, r run) {
		p.indent = cmp.Or(p.indent, &indent{})
		s.add(definedStyle{name: name, basedOn: bodyText, paragraph: p, run: r})
	}
	like(firstParagraph, paragraph{}, run{})
	s.byName[firstParagraph].next = bodyText
	listed := paragraph{spacing: &spacing{after: max(gap, 0.35*size)}, isTight: true}
	like(bulleted, listed, run{})
	like(numbered, listed, run{})
	like(continued, paragraph{indent: &indent{left: listIndent}}, run{})
	like(term, paragraph{keepNext: true, align: "left"}, run{Text: style.Text{Bold: true}})
	like(definition, paragraph{indent: &indent{left: 2 * size}}, run{})
	like(acronym, paragraph{indent: &indent{left: 7 * size, first: -7 * size}, align: "left"}, run{})
	like(centred, paragraph{align: "center"}, run{})
	like(atRight, paragraph{align: "right"}, run{})

	quoted := paragraph{indent: &indent{left: 2.4 * size, right: 1.2 * size}}
	if s.Quote.Indent > 0 {
		quoted.indent = &indent{left: float64(s.Quote.Indent)}
	}
	quoted.spacing = &spacing{size / 2, size / 2, s.lines(s.Quote.Spacing, min(s.LineSpacing, 1.28))}
	like(quotation, quoted, run{Text: style.Text{Size: s.Quote.Size}})

	hang := float64(*cmp.Or(s.References.Indent, new(style.Length(2.4*size))))
	after := float64(*cmp.Or(s.References.Gap, new(style.Length(0.55*size))))
	entry := paragraph{indent: &indent{left: hang, first: -hang}, unhyphenated: true, keepLines: true}
	entry.spacing = &spacing{after: after, lines: s.lines(s.References.Spacing, min(s.LineSpacing, 1.3))}
	s.plain(bibliography, entry, run{})
	code := paragraph{spacing: &spacing{size / 2, size / 2, 1}, indent: &indent{left: size}, unhyphenated: true}
	s.plain(sourceCode, code, run{font: s.CodeFont.Common, Text: style.Text{Size: 0.82 * s.FontSize}, noProof: true})
	s.plain(equationLine, paragraph{spacing: &spacing{size / 2, size / 2, 1}, align: "center"}, run{})
	note := paragraph{spacing: &spacing{after: 2, lines: 1}, align: body.align}
	s.plain(footnoteText, note, run{Text: style.Text{Size: s.Footnotes.Size}})
}

func (s *styles) headingProperties(h style.Heading) paragraph {
	p := paragraph{
		keepNext:     true,
		keepLines:    true,
		unhyphenated: true,
		newPage:      &h.NewPage,
		align:        cmp.Or(h.Align, "left"),
	}
	p.spacing = &spacing{float64(h.Before), float64(h.After), s.lines(h.Spacing, 1.2)}
	if h.NewPage {
		p.spacing.before = float64(h.Drop)
	}
	if h.Rule > 0 {
		p.borders = border("bottom", float64(h.Rule), 4, h.Color)
	}
	return p
}

func (s *styles) addHeadings() {
	const levels = 6
	size := float64(s.FontSize)
	for level := 1; level <= levels; level++ {
		p := s.headingProperties(s.Heading(level))
		p.outline, p.list = level, &listPlace{chapterList, level - 1}
		face := s.display(s.Heading(level).Text)
		s.add(definedStyle{name: headingStyle(level), basedOn: normal, next: bodyText, paragraph: p, run: face})

		entry := paragraph{spacing: &spacing{before: 0.2 * size, lines: 1}, tabs: []tab{{"right", s.TextWidth(), true}}}
		entry.indent = &indent{left: 1.6 * size * float64(level-1)}
		look := style.Text{}
		switch {
		case s.Index.Flat:
			entry.indent.left, entry.spacing.lines, look = 0, s.lines(s.Spacing, 0), s.Heading(level).Text
			look.Size, look.Align = 0, ""
		case level == 1:
			entry.spacing.before = 0.7 * size
			look = style.Text{Bold: s.Headings.Chapter.Bold, Caps: s.Headings.Chapter.Caps}
		}
		s.plain(entryStyle(level), entry, s.display(look))
	}
	chapter := s.Headings.Chapter
	chapter.NewPage, chapter.Align = true, cmp.Or(chapter.UnnumberedAlign, chapter.Align)
	s.plain(indexTitle, s.headingProperties(chapter), s.display(chapter.Text))
	listed := paragraph{spacing: &spacing{before: 0.35 * size, lines: 1}}
	listed.tabs = []tab{{"right", s.TextWidth(), true}}
	s.plain(listOfFigures, listed, s.display(style.Text{}))
}

func (s *styles) addDivisions() {
	size := float64(s.FontSize)
	inscription := func(name styleID, look style.Inscription) {
		p := paragraph{
			indent: &indent{left: min(float64(look.Indent), 0.6*s.TextWidth())},
			align:  cmp.Or(look.Align, "right"),
		}
		s.add(definedStyle{name: name, basedOn: bodyText, paragraph: p, run: run{Text: look.Text}})
	}
	inscription(dedication, s.Dedication)
	inscription(epigraph, s.Epigraph)

	box := paragraph{spacing: &spacing{size / 2, size / 2, 1.1}, indent: &indent{left: size, right: size}}
	box.shade, box.borders = s.Callout.Tint, border("left", 2.25, size*0.7, s.Callout.Color)
	if hex(box.shade) == "FFFFFF" { // with no tint, only a frame sets it apart
		box.borders = frame(size/2, s.Callout.Color)
	}
	s.plain(callout, box, s.display(style.Text{Size: 0.94 * s.FontSize}))
	title := run{Text: style.Text{Bold: true, Color: s.Callout.Color}}
	s.add(definedStyle{name: calloutTitle, basedOn: callout, next: callout, paragraph: paragraph{keepNext: true}, run: title})
	large := s.display(style.Text{Size: 2.3 * s.FontSize, Bold: true, Color: s.Callout.Color})
	s.plain(keyFigure, paragraph{keepNext: true, spacing: &spacing{before: size / 2, lines: 1}}, large)
}

func (s *styles) addFloats() {
	size, look := float64(s.FontSize), s.Captions.Title
	caption := paragraph{keepNext: true, keepLines: true, unhyphenated: true, spacing: &spacing{1.3 * size, size / 2, 1}}
	s.plain(captionLine, caption, s.display(look))
	// In Word, bold in a character style undoes bold in the paragraph's, so the label sets only what differs.
	label := s.Captions.Label
	label.Bold, label.Italic = label.Bold != look.Bold, label.Italic != look.Italic
	label.Caps, label.SmallCaps = label.Caps != look.Caps, label.SmallCaps != look.SmallCaps
	s.add(definedStyle{kind: "character", name: captionLabel, run: run{Text: label}})

	padding := max(s.Tables.RowSpacing-1.17, 0) * float64(s.Tables.Size) / 2
	cell := paragraph{spacing: &spacing{padding, padding, 1}, unhyphenated: true}
	s.plain(tableText, cell, s.display(style.Text{Size: s.Tables.Size}))
	head := paragraph{keepNext: true, align: "center", spacing: &spacing{2, 2, 1}}
	s.add(definedStyle{name: tableHead, basedOn: tableText, paragraph: head})
	note := paragraph{spacing: &spacing{0.4 * size, 1.3 * size, 1}, isTight: true, keepLines: true}
	s.plain(tableNote, note, s.display(style.Text{Size: s.Tables.NoteSize}))
	s.plain(figureLine, paragraph{align: "center", spacing: &spacing{after: size / 3, lines: 1}}, run{})
	s.plain(spacer, paragraph{}, run{Text: style.Text{Size: 6}})

	const form = `<w:tblCellMar><w:left w:w="%d" w:type="dxa"/><w:right w:w="%[1]d" w:type="dxa"/></w:tblCellMar>`
	margins := fmt.Sprintf(form, twips(cellMargin))
	s.add(definedStyle{kind: "table", name: normalTable, table: wrapped("w:tblPr", margins)})
	thickness := float64(s.Tables.Rule)
	rules := border("top", thickness, 0, s.RuleColor) + border("bottom", thickness, 0, s.RuleColor)
	if s.Tables.Lines.A > 0 {
		rules += border("insideH", 0.25, 0, s.Tables.Lines)
	}
	ruled := wrapped("w:tblPr", wrapped("w:tblBorders", rules)+margins)
	s.add(definedStyle{kind: "table", name: ruledTable, basedOn: normalTable, table: ruled})
}

// smaller gives a style of table text in another size.
func (s *styles) smaller(name styleID, size float64) styleID {
	if size == float64(s.Tables.Size) {
		return name
	}
	sized := styleID(fmt.Sprintf("%s %.0f", name, size))
	return s.add(definedStyle{name: sized, basedOn: name, run: run{Text: style.Text{Size: style.Length(size)}}})
}

func (s *styles) addFurniture() {
	tabs := []tab{{kind: "center", at: s.TextWidth() / 2}, {kind: "right", at: s.TextWidth()}}
	head := s.HeadStyle
	head.Size, head.Align = cmp.Or(head.Size, 0.85*s.FontSize), ""
	s.plain(headerLine, paragraph{tabs: tabs}, s.display(head))
	s.plain(footerLine, paragraph{tabs: tabs}, run{})
	s.plain(colophon, paragraph{spacing: &spacing{before: 18, lines: 1}}, run{Text: style.Text{Size: 7}, noProof: true})
}

// builtIn has the names that Word itself knows, besides those in lower case.
var builtIn = []styleID{
	normal, bodyText, indexTitle, quotation, bibliography, bulleted, numbered, continued, emphasis, strong, hyperlink,
	normalTable, "Title", "Subtitle", "Date",
}

func (s *styles) write(out *office.Part, lang string) {
	out.Printf(`<w:styles xmlns:w="%s"><w:docDefaults><w:rPrDefault>`, wordSpace)
	if s.reference != nil {
		out.WriteString(wrapped("w:rPr", s.reference.defaultRun+valued("w:lang", lang)))
		out.WriteString(`</w:rPrDefault><w:pPrDefault>` + wrapped("w:pPr", s.reference.defaultParagraph))
	} else {
		out.WriteString(run{font: s.Font.Common, Text: style.Text{Size: s.FontSize}, lang: lang}.xml(s))
		out.WriteString(`</w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/></w:pPr>`)
	}
	out.WriteString(`</w:pPrDefault></w:docDefaults>`)
	for _, d := range s.all {
		if s.reference.idOf(d.name) == "" {
			s.writeStyle(out, d)
		}
	}
	if s.reference != nil {
		out.WriteString(s.reference.styles)
	}
	out.WriteString(`</w:styles>`)
}

func (s *styles) writeStyle(out *office.Part, d *definedStyle) {
	out.Printf(`<w:style w:type="%s" w:styleId="%s"`, d.kind, s.use(d.name))
	name := string(d.name)
	switch {
	case d.name == normal || d.name == normalTable:
		out.WriteString(` w:default="1"`)
	case name != strings.ToLower(name) && !slices.Contains(builtIn, d.name):
		out.WriteString(` w:customStyle="1"`)
	}
	out.WriteString(">" + valued("w:name", d.name) + valued("w:basedOn", s.use(d.basedOn)) + valued("w:next", s.use(d.next)))
	out.WriteString("<w:qFormat/>" + wrapped("w:pPr", d.paragraph.xml(s)) + d.run.xml(s) + d.table + "</w:style>")
}

// standInExcess widens each measured text a little: a reference document's font, or a formula, may take more room.
const standInExcess = 1.06

// measured gives a face with the widths of the one that Word will use for tables and covers.
func (s *styles) measured(look font.Style) *font.Face {
	return cmp.Or(font.BuiltIn(s.HeadFont.Common), s.HeadFont).Face(look)
}

// widthOf measures a text in the font of tables, in ems.
func (s *styles) widthOf(text string) float64 {
	return s.measured(font.Regular).Width(text, 1) * standInExcess
}
