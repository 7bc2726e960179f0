// Package docx writes a report as a Word document that its author can go on editing: all text has a named style,
// and whatever is numbered is a list or a field, with its value filled in.
package docx

import (
	"context"
	"fmt"
	"math"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/write/flow"
	"example.com/cuadros/report/internal/write/office"
)

const (
	wordSpace  = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
	mediaType  = "application/vnd.openxmlformats-officedocument.wordprocessingml."
	namespaces = `xmlns:w="` + wordSpace + `" xmlns:r="` + office.Relations + `"` +
		` xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"` +
		` xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"` +
		` xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"` +
		` xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture"`
)

// Options are what Word needs besides the report.
type Options struct {
	Properties office.Properties
	// Book is the report's own pages. They give the indexes their first page numbers, and say which tables are turned.
	Book      *page.Book
	Reference *Reference // nil unless its styles are to be taken
}

type writer struct {
	*flow.Report
	Options
	ctx       context.Context
	file      *office.Package
	main      *office.Part
	footnotes *office.Part
	out       *office.Part // one of those two, or a header
	err       error        // the first

	styles    *styles
	numbering numbering
	drawings  map[*doc.Figure][]drawing
	headings  map[string]*doc.Heading // by their anchors
	bookmarks map[string]string       // the names of anchors
	noteIDs   map[*doc.Note]int
	ids       int // of bookmarks, drawings and parts
	sections
	inAnnex map[*doc.Heading]bool
	chapter *doc.Heading
}

// Write gives the document.
func Write(ctx context.Context, report *flow.Report, o Options) ([]byte, error) {
	w := &writer{Report: report, Options: o, ctx: ctx, file: &office.Package{}}
	w.bookmarks, w.noteIDs = map[string]string{}, map[*doc.Note]int{}
	w.survey()
	if o.Reference != nil {
		w.Report = new(*report)
		w.Template = o.Reference.onPaper(report.Template)
	}
	w.main, _ = w.file.Add(w.file.Root(), "officeDocument", "word/document.xml", mediaType+"document.main+xml")
	w.styles = newStyles(w.Template, o.Reference)
	w.numbering.template = w.Template
	w.drawFigures()
	w.startFootnotes()

	w.out = w.main
	w.main.Printf(`<w:document %s><w:body>`, namespaces)
	w.writeParts()
	w.main.WriteString(`</w:body></w:document>`)

	w.footnotes.WriteString(`</w:footnotes>`)
	w.numbering.write(w.part("numbering"), w.styles)
	w.styles.write(w.part("styles"), spoken(w.Language.Tag))
	w.writeSettings()
	w.file.Describe(o.Properties)
	if w.err != nil {
		return nil, w.err
	}
	return w.file.Bytes()
}

func (w *writer) part(kind string) *office.Part {
	part, _ := w.file.Add(w.main, kind, "word/"+kind+".xml", mediaType+kind+"+xml")
	return part
}

func (w *writer) writeParts() {
	for _, cover := range w.Covers {
		w.cover(cover)
	}
	w.begin(preliminaryPages)
	w.blocks(w.Preliminary, setting{isTop: true})
	w.begin(bodyPages)
	w.blocks(w.Body, setting{isTop: true})
	if w.Colophon != "" {
		w.paragraph(paragraph{style: colophon}, doc.Literal(w.Colophon), "")
	}
	w.endDocument()
}

func (w *writer) writeSettings() {
	out, t := w.part("settings"), w.Template
	out.Printf(`<w:settings %s>%s<w:defaultTabStop w:val="709"/>`, namespaces, flag("w:mirrorMargins", t.TwoSided))
	out.WriteString(flag("w:autoHyphenation", t.Paragraph.Hyphenate) + flag("w:doNotHyphenateCaps", t.Paragraph.Hyphenate))
	out.WriteString(flag("w:evenAndOddHeaders", t.TwoSided))
	out.WriteString(`<w:footnotePr><w:footnote w:id="-1"/><w:footnote w:id="0"/></w:footnotePr>`)
	out.WriteString(`<w:compat><w:doNotExpandShiftReturn/>`)
	const word2013 = `w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"`
	out.WriteString(`<w:compatSetting ` + word2013 + `/></w:compat>`)
	out.Printf(`<m:mathPr><m:mathFont m:val="%s"/></m:mathPr>`, mathFont)
	out.Printf(`<w:decimalSymbol w:val="%s"/></w:settings>`, w.Language.Marks.Decimal)
}

func (w *writer) nextID() int {
	w.ids++
	return w.ids
}

// spoken gives a language with a region, without which Word has no dictionary for it.
func spoken(tag string) string {
	usual := map[string]string{"es": "es-ES", "pt": "pt-BR", "en": "en-US", "fr": "fr-FR", "de": "de-DE", "it": "it-IT"}
	full, isBare := usual[strings.ToLower(tag)]
	if isBare {
		return full
	}
	return office.Escape(tag)
}

// twips are twentieths of a point.
func twips[T ~float64](points T) int { return int(math.Round(float64(points) * 20)) }

func flag(element string, isSet bool) string {
	if !isSet {
		return ""
	}
	return "<" + element + "/>"
}

// valued gives an element with one value, or nothing for the zero one.
func valued[T comparable](element string, value T) string {
	var zero T
	if value == zero {
		return ""
	}
	return fmt.Sprintf(`<%s w:val="%v"/>`, element, value)
}

func wrapped(element, content string) string {
	if content == "" {
		return ""
	}
	return "<" + element + ">" + content + "</" + element + ">"
}
