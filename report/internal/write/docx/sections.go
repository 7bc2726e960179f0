package docx

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A division of the pages has its own rules for their numbers.
type division int

const (
	outerCover division = iota
	innerCovers
	preliminaryPages
	bodyPages
)

// A section is pages of one size, numbering and running head.
type section struct {
	division
	isTurned bool
	start    string       // nextPage, oddPage or continuous
	chapter  *doc.Heading // that the running head names
	opens    bool         // its first page is the chapter's, and has no running head
	restarts bool         // its numbers do, from 1
}

type sections struct {
	current    section
	hasContent bool
	// lastProperties is the offset at which the last paragraph's properties end, since a section's own must be
	// put there. It is zero if a table came after that paragraph.
	lastProperties int
	// endsInObject tells a last paragraph with a formula or a picture and no text. If it also ended a section,
	// LibreOffice would move what it holds into the next paragraph.
	endsInObject bool
	isOnNewPage  bool // the next paragraph needs no break of its own
	wantsNewPage bool
	furniture    map[string]string // the ids of headers and footers, by their content
}

// open ends the section, if it has anything, and starts another.
func (w *writer) open(next section) {
	if w.hasContent {
		if w.lastProperties == 0 || w.endsInObject {
			w.paragraph(paragraph{style: spacer}, nil, "")
		}
		rest := slices.Clone(w.main.Bytes()[w.lastProperties:])
		w.main.Truncate(w.lastProperties)
		w.main.WriteString(w.sectionXML())
		w.main.Write(rest)
	} else {
		next.restarts = next.restarts || w.current.restarts
	}
	if next.start == "" {
		next.start = "nextPage"
	}
	w.current, w.hasContent, w.lastProperties = next, false, 0
	w.isOnNewPage, w.wantsNewPage = next.start != "continuous", false
}

func (w *writer) rightPage() string {
	if w.Template.TwoSided {
		return "oddPage"
	}
	return "nextPage"
}

func (w *writer) begin(next division) {
	restarts := false
	switch w.Template.PageNumber.Front {
	case "arabic":
	case "counted":
		restarts = w.current.division == outerCover && next != outerCover
	default:
		restarts = next == bodyPages
	}
	w.open(section{division: next, start: w.rightPage(), restarts: restarts})
}

// turn goes on in a section of its own, on its side or upright.
func (w *writer) turn(isTurned bool) {
	w.open(section{division: w.current.division, chapter: w.current.chapter, isTurned: isTurned})
}

// openChapter gives a chapter a section, if its running head or its side of the leaf call for one.
func (w *writer) openChapter(h *doc.Heading, isOnNewPage bool) {
	t := w.Template
	if !t.RunningHead && (!t.TwoSided || !isOnNewPage) {
		return
	}
	next := section{division: w.current.division, isTurned: w.current.isTurned, chapter: h, start: "continuous"}
	if isOnNewPage || w.wantsNewPage || w.isOnNewPage {
		next.start, next.opens = w.rightPage(), true
	}
	if !isOnNewPage && next.opens {
		next.start = "nextPage"
	}
	w.open(next)
}

func (w *writer) endDocument() {
	if w.lastProperties == 0 {
		w.paragraph(paragraph{style: spacer}, nil, "")
	}
	w.main.WriteString(w.sectionXML())
}

func (w *writer) paper() style.Paper {
	if w.current.isTurned {
		return style.Paper{Width: w.Template.Paper.Height, Height: w.Template.Paper.Width}
	}
	return w.Template.Paper
}

func (w *writer) textWidth() float64 {
	return w.paper().Width - float64(w.Template.Margins.Left+w.Template.Margins.Right)
}

func (w *writer) sectionXML() string {
	t, s, m := w.Template, w.current, w.Template.Margins
	text := ""
	kindsOfPage := []string{"default"}
	if t.TwoSided {
		kindsOfPage = append(kindsOfPage, "even")
	}
	if s.opens {
		kindsOfPage = append(kindsOfPage, "first")
	}
	for _, place := range []margin{topMargin, bottomMargin} {
		for _, pages := range kindsOfPage {
			text += fmt.Sprintf(`<w:%sReference w:type="%s" r:id="%s"/>`, place.kind, pages, w.furnish(place, pages))
		}
	}
	orientation, format, start := "portrait", "decimal", ""
	if s.isTurned {
		orientation = "landscape"
	}
	if s.division < bodyPages && t.PageNumber.Front == "roman" {
		format = "lowerRoman"
	}
	if s.restarts {
		start = ` w:start="1"`
	}
	header := max(cmp.Or(t.PageNumber.Top, 0.62*m.Top-0.8*t.FontSize), 0)
	paper := w.paper()
	const margins = `<w:pgMar w:top="%d" w:right="%d" w:bottom="%d" w:left="%d"`
	text += valued("w:type", s.start)
	text += fmt.Sprintf(`<w:pgSz w:w="%d" w:h="%d" w:orient="%s"/>`, twips(paper.Width), twips(paper.Height), orientation)
	text += fmt.Sprintf(margins, twips(m.Top), twips(m.Right), twips(m.Bottom), twips(m.Left))
	text += fmt.Sprintf(` w:header="%d" w:footer="%d" w:gutter="0"/>`, twips(header), twips(0.45*m.Bottom))
	text += fmt.Sprintf(`<w:pgNumType w:fmt="%s"%s/>`, format, start)
	return wrapped("w:sectPr", text+flag("w:titlePg", s.opens))
}

func (w *writer) showsNumber() bool {
	switch w.Template.PageNumber.Front {
	case "arabic":
		return true
	case "counted":
		return w.current.division == bodyPages
	}
	return w.current.division >= preliminaryPages
}

// A margin holds a header or a footer. It has Word's name for that, its root element, and the template's name for the edge.
type margin struct{ kind, root, edge string }

var (
	topMargin    = margin{kind: "header", root: "hdr", edge: "top"}
	bottomMargin = margin{kind: "footer", root: "ftr", edge: "bottom"}
)

// furnish gives the id of the header or footer of some pages of the section.
func (w *writer) furnish(place margin, pages string) string {
	t, s, kind := w.Template, w.current, place.kind
	var slots [3]string // at the left, in the middle and at the right
	edge, side, _ := strings.Cut(t.PageNumber.Position, "-")
	if w.showsNumber() && edge == place.edge {
		before, after, _ := strings.Cut(t.PageNumber.Format, "{page}")
		look, slot := run{style: pageNumber}, 1
		if side == "right" && pages == "even" {
			slot = 0
		} else if side == "right" {
			slot = 2
		}
		slots[slot] = w.words(before, look) + w.field("PAGE", "1", look) + w.words(after, look)
	}
	p := paragraph{style: styleID(kind)}
	namesChapter := t.RunningHead && s.chapter != nil && !s.chapter.OfIndex
	if place == topMargin && namesChapter && pages != "first" {
		slot := 0
		if slots[slot] != "" {
			slot = 2
		}
		slots[slot] = w.field("STYLEREF 1", s.chapter.Text.Plain(), run{})
		p.borders = border("bottom", 0.4, 3, t.RuleColor)
	}
	if s.isTurned {
		p.tabs = []tab{
			{kind: "clear", at: t.TextWidth() / 2}, {kind: "clear", at: t.TextWidth()},
			{kind: "center", at: w.textWidth() / 2}, {kind: "right", at: w.textWidth()},
		}
	}
	line := strings.TrimSuffix(strings.TrimSuffix(strings.Join(slots[:], tabRun), tabRun), tabRun)
	const form = `<w:%s %s><w:p><w:pPr>%s</w:pPr>%s</w:p></w:%[1]s>`
	content := fmt.Sprintf(form, place.root, namespaces, p.xml(w.styles), line)
	if w.furniture == nil {
		w.furniture = map[string]string{}
	}
	if w.furniture[content] == "" {
		name := "word/" + kind + strconv.Itoa(len(w.furniture)+1) + ".xml"
		part, id := w.file.Add(w.main, kind, name, mediaType+kind+"+xml")
		part.WriteString(content)
		w.furniture[content] = id
	}
	return w.furniture[content]
}
