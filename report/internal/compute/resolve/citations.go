package resolve

import (
	"maps"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/bib"
)

func (r *resolver) indexEntries() {
	r.entries = map[string]*bib.Entry{}
	for _, entry := range r.Entries {
		if first := r.entries[entry.Key]; first != nil {
			r.Faults.Warnf(
				entry.Pos,
				"the key %s is taken by the entry at %s, so this one cannot be cited",
				entry.Key,
				first.Pos,
			)
		} else {
			r.entries[entry.Key] = entry
		}
	}
}

func entryAnchor(work *bib.Work) string { return "entry " + work.Key }

type citedItem struct {
	doc.CitationItem
	work *bib.Work
}

func (r *resolver) lookUp(c *doc.Citation) (items []citedItem) {
	for _, item := range c.Items {
		entry := r.entries[item.Key]
		if entry == nil && r.HasBibliography && r.Entries == nil && r.salvaging {
			continue // the file could not be read, which has been said
		} else if entry == nil {
			fault := diag.Errorf(item.Pos, "the bibliography has no entry with the key %s", item.Key)
			fault.Hint = diag.Messagef("name a BibTeX file in the front matter, as in bibliography: refs.bib")
			if r.HasBibliography && r.next("(unknown)") <= 100 {
				fault.Hint = diag.Suggest(item.Key, slices.Sorted(maps.Keys(r.entries)))
			}
			r.Faults.Error(item.Pos, fault)
			continue
		}
		if r.cited[item.Key] == nil {
			r.cited[item.Key] = entry.Work(r.Language, r.Faults)
			r.citedOrder = append(r.citedOrder, r.cited[item.Key])
		}
		item.Locator = strings.ReplaceAll(item.Locator, ". ", ".\u00A0")
		items = append(items, citedItem{item, r.cited[item.Key]})
	}
	return items
}

func (r *resolver) citation(c *doc.Citation, notes *scope) doc.Inlines {
	if c.InText && !r.HasBibliography {
		return doc.Inlines{
			&doc.Text{Pos: c.Pos, Value: strings.TrimSuffix("@"+c.Items[0].Key+" ["+c.Items[0].Locator+"]", " []")},
		}
	}
	items, span := r.lookUp(c), &doc.Span{Worded: true}
	switch {
	case len(items) == 0:
		return nil
	case r.Template.Citations != "notes" || notes.local:
		r.pending = append(r.pending, func() { span.Text = authorDate(items, c) })
		return doc.Inlines{span}
	case notes.depth > 0:
		r.pending = append(r.pending, func() { span.Text = r.inNote(items, c) })
		return doc.Inlines{span}
	}
	items[0].Prefix = style.Capitalize(items[0].Prefix)
	r.pending = append(r.pending, func() { span.Text = bib.Sentence(r.inNote(items, c)) })
	mark := r.mark(doc.TextNote(doc.Inlines{span}), notes)
	if c.InText {
		return doc.Inlines{&doc.Span{Text: doc.Inlines{typed(c, items[0].work.Authors())}, Worded: true}, mark}
	}
	return doc.Inlines{mark}
}

func typed(c *doc.Citation, text string) *doc.Text {
	return &doc.Text{Pos: c.Pos.Pinned(), Value: text}
}

func (r *resolver) inNote(items []citedItem, c *doc.Citation) doc.Inlines {
	var parts []doc.Inlines
	for _, item := range items {
		text := item.work.Note(r.next(entryAnchor(item.work)) > 1, item.Locator)
		if item.Prefix != "" {
			text = slices.Insert(text, 0, doc.Inline(typed(c, item.Prefix+" ")))
		}
		parts = append(parts, text)
	}
	return doc.Join(parts, "; ")
}

func authorDate(items []citedItem, c *doc.Citation) doc.Inlines {
	var parts []doc.Inlines
	for _, item := range items {
		text := item.work.Year()
		if item.Locator != "" {
			text += ", " + item.Locator
		}
		if c.InText {
			text = item.work.Authors() + " (" + text + ")"
		} else if !item.YearOnly {
			text = item.work.Authors() + ", " + text
		}
		parts = append(
			parts,
			doc.Inlines{
				&doc.Span{
					Anchor: entryAnchor(item.work),
					Text:   doc.Inlines{typed(c, strings.TrimSpace(item.Prefix+" "+text))},
				},
			},
		)
	}
	if c.InText {
		return parts[0]
	}
	return slices.Concat(doc.Literal("("), doc.Join(parts, "; "), doc.Literal(")"))
}

var bibliographyTitles = []string{
	"bibliografia",
	"referencias",
	"referencias bibliograficas",
	"bibliography",
	"references",
}

// addBibliography lists the cited works where Quarto's ::: {#refs} stands, or under the author's
// own heading for them, or else under a new heading before the annexes.
func (r *resolver) addBibliography() {
	var entries []doc.Block
	for _, work := range r.citedOrder {
		text := doc.Inlines{&doc.Span{Text: work.Reference(), Worded: true}}
		entries = append(entries, &doc.Paragraph{Text: text, Entry: entryAnchor(work)})
	}
	body := r.document.Body
	if i := slices.IndexFunc(body, func(block doc.Block) bool {
		paragraph, ok := block.(*doc.Paragraph)
		return ok && len(paragraph.Text) == 1 && isRefsDiv(paragraph.Text[0])
	}); i >= 0 {
		r.document.Body = slices.Replace(body, i, i+1, entries...)
		return
	}
	if entries == nil {
		return
	}
	at, own := len(body), false
	for i, block := range body {
		heading, ok := block.(*doc.Heading)
		if !ok {
			continue
		}
		if title := diag.Fold(
			heading.Text.Plain(),
		); title == diag.Fold(r.Language.Bibliography) ||
			slices.Contains(bibliographyTitles, title) {
			at, own = len(body), true
		} else if (own || heading.Appendix) &&
			at == len(body) {
			at = i
		}
	}
	if !own {
		entries = slices.Insert(
			entries,
			0,
			doc.Block(&doc.Heading{Level: 1, Unnumbered: true, Text: doc.Worded(r.Language.Bibliography)}),
		)
	}
	r.document.Body = slices.Insert(body, at, entries...)
}

func isRefsDiv(node doc.Inline) bool {
	text, ok := node.(*doc.Text)
	return ok && strings.HasPrefix(text.Value, ":::") && strings.Trim(text.Value, ": \n") == "{#refs}"
}
