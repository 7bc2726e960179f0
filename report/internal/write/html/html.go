// Package html writes a report as one web page, which needs no network and no script.
package html

import (
	"bytes"
	"cmp"
	"context"
	_ "embed" // for the style sheet
	"fmt"
	"html"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/typeset/layout"
	"example.com/cuadros/report/internal/write/flow"
	"example.com/cuadros/report/internal/write/svg"
)

//go:embed page.css
var pageCSS string

// policy lets nothing run and nothing be fetched, whatever the page might hold.
const policy = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"

type writer struct {
	*flow.Report
	bytes.Buffer
	ctx       context.Context
	plots     map[*doc.Figure][]layout.Plot
	footnotes []*doc.Note
	cited     map[*doc.Note]bool
	level     int          // of the last heading
	under     *doc.Caption // the table or figure whose notes are being marked
}

// Write gives the page.
func Write(ctx context.Context, report *flow.Report) []byte {
	w := &writer{Report: report, ctx: ctx, plots: report.Plots(ctx, true), cited: map[*doc.Note]bool{}, level: 1}
	w.head()
	w.WriteString("<body>\n")
	w.covers()
	w.outline()
	w.WriteString("<main>\n")
	w.blocks(w.Preliminary)
	w.blocks(w.Body)
	w.endnotes()
	w.WriteString("</main>\n")
	if w.Colophon != "" {
		w.printf("<footer><p>%s</p></footer>\n", escape(w.Colophon))
	}
	w.WriteString("</body>\n</html>\n")
	return w.Bytes()
}

// printf writes markup. Any text among the arguments must have been through escape.
func (w *writer) printf(format string, args ...any) { fmt.Fprintf(&w.Buffer, format, args...) }

func escape(text string) string { return html.EscapeString(diag.PrintableLines(text)) }

// id gives an anchor as an element's id, which has no spaces.
func id(anchor string) string { return escape(strings.Join(strings.Fields(anchor), "_")) }

func attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + escape(value) + `"`
}

func (w *writer) head() {
	front := &w.Front
	w.printf("<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n", escape(w.Language.Tag))
	w.printf("<meta http-equiv=\"Content-Security-Policy\" content=\"%s\">\n<title>%s</title>\n", policy, escape(w.Title))
	for _, meta := range [][2]string{
		{"viewport", "width=device-width, initial-scale=1"},
		{"generator", w.Producer},
		{"cuadros-fingerprint", w.Fingerprint},
		{"author", doc.Join(front.Authors, "; ").Plain()},
		{"description", front.Subtitle.Plain()},
		{"keywords", doc.Join(front.Keywords, ", ").Plain()},
	} {
		if meta[1] != "" {
			w.printf("<meta name=\"%s\" content=\"%s\">\n", meta[0], escape(meta[1]))
		}
	}
	var fonts svg.Fonts
	for _, figure := range w.Figures {
		for _, plot := range w.plots[figure] {
			fonts.Add(plot.Page)
		}
	}
	w.WriteString("<link rel=\"icon\" href=\"data:,\">\n")
	w.printf("<style>\n%s%s%s</style>\n</head>\n", pageCSS, themeOf(w.Template), fonts.CSS())
}

// covers gives what all the covers say, once, as the page's head.
func (w *writer) covers() {
	w.WriteString("<header>\n")
	shown, hasTitle := map[string]bool{}, false
	for _, cover := range w.Covers {
		for _, line := range cover.Lines {
			isTitle := line.Field == "title" || line.Field == "full-title"
			key := line.Field + line.Text.Plain()
			isForSigning := strings.Contains(key, "____")
			switch {
			case shown[key] || isTitle && hasTitle || isForSigning:
			case line.Field == "logo" && w.Template.Logo != nil:
				alt := cmp.Or(doc.Join(w.Front.Institutions, ", ").Plain(), "Logo")
				w.printf("<img class=\"logo\" alt=\"%s\" src=\"%s\">\n", escape(alt), svg.DataAddress(w.Template.Logo))
			case len(line.Text) == 0:
			case isTitle:
				w.printf("<h1>%s</h1>\n", w.inlines(line.Text))
				hasTitle = true
			default:
				w.printf("<p%s>%s</p>\n", attribute("class", line.Field), w.inlines(line.Text))
			}
			shown[key] = true
		}
	}
	if !hasTitle {
		w.printf("<h1 class=\"unseen\">%s</h1>\n", escape(w.Title))
	}
	w.WriteString("</header>\n")
}

func isListed(h *doc.Heading) bool {
	return h.Level <= 3 && (!h.Unlisted || h.Front) && len(h.Text) > 0
}

func (w *writer) outline() {
	var listed []*doc.Heading
	for _, h := range w.Headings {
		if isListed(h) {
			listed = append(listed, h)
		}
	}
	if listed == nil {
		return
	}
	name := escape(w.Language.Contents)
	w.printf("<nav class=\"outline\" aria-label=\"%s\"><details open><summary>%[1]s</summary><ol>\n", name)
	for _, h := range listed {
		title := w.inlines(h.Numbered().WithoutLinks())
		w.printf("<li class=\"level-%d\"><a href=\"#%s\">%s</a></li>\n", h.Level, id(h.Label), title)
	}
	w.WriteString("</ol></details></nav>\n")
}

func noteID(note *doc.Note) string { return "note:" + note.Mark }

func (w *writer) endnotes() {
	if w.footnotes == nil {
		return
	}
	w.printf("<section class=\"notes\" role=\"doc-endnotes\"><h2>%s</h2><ol>\n", escape(w.Language.Notes))
	for i := 0; i < len(w.footnotes); i++ { //nolint:intrange // a note may cite another, which lengthens the list
		note := w.footnotes[i]
		number, _ := strconv.Atoi(note.Mark) // a footnote's mark is always a number
		w.printf("<li id=\"%s\" value=\"%d\">", noteID(note), number)
		w.blocks(note.Blocks)
		const back = `<a href="#%s:mark" role="doc-backlink" aria-label="%s">↩︎</a></li>` + "\n"
		w.printf(back, noteID(note), escape(w.Language.BackToText))
	}
	w.WriteString("</ol></section>\n")
}
