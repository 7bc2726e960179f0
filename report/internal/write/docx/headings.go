package docx

import (
	"cmp"
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/write/flow"
)

// survey notes which headings are in annexes, and the words that the lists of chapters and annexes have.
func (w *writer) survey() {
	w.headings, w.inAnnex = map[string]*doc.Heading{}, map[*doc.Heading]bool{}
	isInAnnex := false
	for _, h := range w.Headings {
		switch {
		case h.Appendix:
			w.numbering.annexWord = cmp.Or(w.numbering.annexWord, h.Word)
			isInAnnex = h.Word == w.numbering.annexWord
		case h.Level == 1:
			w.numbering.chapter, isInAnnex = cmp.Or(w.numbering.chapter, h.Word), false
		}
		w.headings[h.Label], w.inAnnex[h] = h, isInAnnex
	}
}

// isCounted tells a heading whose number Word's own list would give.
func (w *writer) isCounted(h *doc.Heading) bool {
	if h.Appendix { // Word's list has one word for them all
		return h.Number != "" && h.Word == w.numbering.annexWord
	}
	if h.Number == "" {
		return false
	}
	skipsLevel := slices.Contains(h.Counters[1:], 0) // Word would count 1.1.1 where we have 1.0.1
	return !skipsLevel && (h.Counters[0] > 0 || w.inAnnex[h])
}

// endsInSeparator tells a number such as "Apêndice A –", whose dash Word would copy into a reference.
func (w *writer) endsInSeparator(h *doc.Heading) bool {
	level := h.Style(w.Template)
	return h.Word != "" && !level.Stacked && !level.Spaced && cmp.Or(level.Separator, ".") != "."
}

func (w *writer) heading(h *doc.Heading, next doc.Block, in setting) {
	level := h.Style(w.Template)
	look := paragraph{style: headingStyle(min(h.Level, 6)), list: &listPlace{noList, 0}}
	isOnNewPage := level.NewPage || h.Front
	index, ok := next.(*doc.Index)
	if ok && index.Follows {
		isOnNewPage = false
	}
	if h.Level == 1 {
		w.chapter = h
		if in.isTop {
			w.openChapter(h, isOnNewPage)
		}
	}
	if h.OfIndex || h.Unlisted && h.Level == 1 {
		look.style = indexTitle
	}
	own := w.styles.byName[look.style]
	isOnNewPage = isOnNewPage && !w.isOnNewPage
	if isOnNewPage != *own.newPage {
		look.newPage = &isOnNewPage
	}
	if look.style == indexTitle && !isOnNewPage && !w.isOnNewPage {
		look.spacing = &spacing{before: 1.5 * float64(level.Before), after: float64(level.After)}
	}
	align := cmp.Or(level.Align, "left")
	if align != own.align && w.Reference == nil {
		look.align = align
	}
	content := w.number(h, level, &look) + w.inlines(flow.Trimmed(h.Text), run{lang: h.Lang})
	w.paragraphOf(look, w.marked(h.Label, content))
}

// number puts a heading in the list that numbers it, and gives what must stand before its title.
func (w *writer) number(h *doc.Heading, level style.Heading, look *paragraph) string {
	switch {
	case h.Number == "":
		return ""
	case !w.isCounted(h) && h.Word != "" && level.Stacked:
		return w.words(h.Word+" "+h.Number, run{}) + breakRun
	case !w.isCounted(h):
		return w.words(h.Lead+" ", run{})
	}
	look.list = &listPlace{chapterList, min(h.Level, 6) - 1}
	if w.inAnnex[h] {
		look.list.id = annexList
	}
	if h.Word != "" && (level.Stacked || level.Spaced) {
		return breakRun
	}
	return ""
}
