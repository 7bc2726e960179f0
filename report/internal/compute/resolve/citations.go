package resolve

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/halt"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/compute/cite"
	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/bib"
)

// Sources are the works that may be cited, and how.
type Sources struct {
	Entries         []*bib.Entry // of the bibliography files
	HasBibliography bool
	Style           *csl.Style
	IsOwnStyle      bool               // it is one of the templates' two, which take their words from the labels
	Uncited         []doc.CitationItem // listed all the same; the key * stands for every work
}

type citing struct {
	entries   map[string][]*bib.Entry // by key; only the first can be cited
	stems     map[string][]*bib.Entry // those whose keys have punctuation, by what stands before it
	items     map[string]*csl.Item
	cited     []*csl.Item // in order
	citations []citation
}

// A citation is written when all are known.
type citation struct {
	cite.Cluster
	pos           diag.Pos
	authors, text *doc.Span
}

var stemForm = lazy.Regexp(`^[\pL\pN_]+(?:[-:./+][\pL\pN_]+)*`)

func (r *resolver) indexEntries() {
	r.entries, r.stems, r.items = map[string][]*bib.Entry{}, map[string][]*bib.Entry{}, map[string]*csl.Item{}
	for _, entry := range r.Entries {
		r.entries[entry.Key] = append(r.entries[entry.Key], entry)
		stem := stemForm().FindString(entry.Key)
		if stem != entry.Key {
			r.stems[stem] = append(r.stems[stem], entry)
		}
	}
}

// wholeKey gives a key such as Mendeley's "Paz2001Mort.", if what follows the typed one completes it.
func (r *resolver) wholeKey(typed string, following doc.Inlines) (key string, taken int) {
	if len(following) == 0 || r.entries[typed] != nil {
		return typed, 0
	}
	next, isText := following[0].(*doc.Text)
	for _, entry := range r.stems[typed] {
		if isText && strings.HasPrefix(next.Value, entry.Key[len(typed):]) {
			return entry.Key, len(entry.Key) - len(typed)
		}
	}
	return typed, 0
}

// item gives the work with a key, or nil.
func (r *resolver) item(key string, pos diag.Pos) *csl.Item {
	halt.IfDone(r.Context)
	entries := r.entries[key]
	switch {
	case r.items[key] != nil:
		return r.items[key]
	case entries == nil && r.HasBibliography && r.Entries == nil && r.salvaging:
		return nil // the file could not be read, which has been said
	case entries == nil:
		fault := diag.Errorf(pos, "the bibliography has no entry with the key %s", key)
		fault.Hint = diag.Messagef("name a BibTeX file in the front matter, as in bibliography: refs.bib")
		if r.HasBibliography && r.maySuggest() {
			fault.Hint = diag.Suggest(key, slices.Sorted(maps.Keys(r.entries)))
		}
		r.Faults.Error(pos, fault)
		return nil
	}
	for _, repeat := range entries[1:] {
		r.Faults.Warnf(repeat.Pos, "the key %s is taken by the entry at %s, so this one cannot be cited", key, entries[0].Pos)
	}
	item := entries[0].Item(r.Language, r.Faults)
	r.abbreviate(item)
	r.items[key], r.cited = item, append(r.cited, item)
	return item
}

// abbreviate gives an institution the acronym that the list of them has for it.
func (r *resolver) abbreviate(item *csl.Item) {
	for i, name := range item.Names["author"] {
		if name.Literal == "" || name.Acronym != "" {
			continue
		}
		for _, acronym := range r.document.Front.Acronyms {
			if strings.EqualFold(acronym.Long.Plain(), name.Literal) {
				item.Names["author"][i].Acronym = acronym.Short.Plain()
			}
		}
	}
}

// cites gives a citation's works, and how much of the text after it is still its key.
func (r *resolver) cites(c *doc.Citation, after doc.Inlines) (cites []cite.Cite, taken int) {
	for _, typed := range c.Items {
		key, suffix := typed.Key, richOf(typed.Suffix, csl.Run{})
		if c.InText {
			key, taken = r.wholeKey(key, after)
		} else {
			whole, length := r.wholeKey(key, typed.Suffix)
			if length > 0 {
				key, suffix[0].Text = whole, suffix[0].Text[length:]
			}
		}
		one := cite.Cite{Item: r.item(key, typed.Pos), Prefix: richOf(typed.Prefix, csl.Run{})}
		one.WithoutAuthor, one.RunsOn = typed.YearOnly, typed.RunsOn
		one.Label, one.Locator, one.Suffix = splitSuffix(suffix, c.InText)
		if one.Item != nil {
			cites = append(cites, one)
		}
	}
	if taken > 0 && endsSentence(after[0].(*doc.Text).Value, taken) {
		taken--
	}
	return cites, taken
}

// endsSentence tells whether the point that ends a key also ends the sentence: a capital, or nothing, follows it.
func endsSentence(text string, taken int) bool {
	rest := []rune(strings.TrimLeft(text[taken:], " \n"))
	return text[taken-1] == '.' && (len(rest) == 0 || unicode.IsUpper(rest[0]))
}

func splitSuffix(typed csl.Text, needsComma bool) (label, locator string, suffix csl.Text) {
	if len(typed) == 0 {
		return "", "", nil
	}
	label, locator, typed[0].Text = cite.SplitLocator(typed[0].Text)
	rest := typed.String()
	switch {
	case strings.Trim(rest, ", \n") == "":
		return label, locator, nil
	case needsComma && locator == "":
		suffix = csl.Plain(", ")
	case !strings.ContainsAny(rest[:1], ",;:. "):
		suffix = csl.Plain(" ")
	}
	for _, run := range typed {
		before, after, hasApud := strings.Cut(run.Text, "apud")
		if hasApud && after == "" {
			suffix, run.Text, run.Emphasis = append(suffix, csl.Run{Text: before}), "apud", true
		}
		suffix = append(suffix, run)
	}
	return label, locator, suffix
}

func (s *settling) citation(c *doc.Citation, before *doc.Text, after doc.Inlines) (written doc.Inlines, taken int) {
	if c.InText && !s.HasBibliography {
		item := c.Items[0]
		typed := strings.TrimSuffix("@"+item.Key+" ["+item.Suffix.Plain()+"]", " []")
		return doc.Inlines{&doc.Text{Pos: c.Pos, Value: typed}}, 0
	}
	cites, taken := s.cites(c, after)
	if len(cites) == 0 || s.Style == nil {
		return nil, taken
	}
	pending := citation{pos: c.Pos.Pinned(), authors: &doc.Span{Worded: true}, text: &doc.Span{Worded: true}}
	pending.Cluster = cite.Cluster{Cites: cites, Narrative: c.InText, Apart: s.notes.local, Enclosed: s.brackets > 0}
	if !s.notes.local {
		pending.Note = s.notes.within
	}
	var text doc.Inline = pending.text
	isMark := s.Style.Citation.Layout.Align == "sup"
	switch {
	case !s.Style.IsForNotes() || s.notes.local && s.Style.Bibliography == nil:
	case s.notes.local || s.notes.within > 0:
		pending.Narrative, pending.Enclosed = false, true
	default:
		text, isMark = s.mark(doc.TextNote(doc.Inlines{pending.text}), s.notes), true
		pending.Note, pending.Enclosed = len(s.notes.notes), false
	}
	if isMark && before != nil && !c.InText { // a citation is typed after a space, but a mark is not set so
		before.Value = strings.TrimRight(before.Value, " \n")
	}
	s.citations = append(s.citations, pending)
	return doc.Inlines{pending.authors, text}, taken
}

func (r *resolver) processor(style *csl.Style, isOwn bool) *cite.Processor {
	locales := []*csl.Locale{bib.Locale(r.Language)}
	if isOwn {
		locales = append(locales, bib.Labels(r.Language))
	}
	return cite.New(r.Context, style, r.Language.Tag, locales, r.cited)
}

func (r *resolver) addUncited() {
	for _, wanted := range r.Uncited {
		if wanted.Key != "*" {
			r.item(wanted.Key, wanted.Pos)
			continue
		}
		for _, entry := range r.Entries {
			r.item(entry.Key, wanted.Pos)
		}
	}
}

// writeCitations fills them all in, and gives the bibliography. A style for notes that has none takes that of
// author and year, by which it also cites under tables.
func (r *resolver) writeCitations() (entries []doc.Block) {
	r.addUncited()
	if r.cited == nil || r.Style == nil {
		return nil
	}
	inText := r.processor(r.Style, r.IsOwnStyle)
	listing := inText
	if r.Style.IsForNotes() && r.Style.Bibliography == nil {
		listing = r.processor(bib.BuiltInStyle(bib.AuthorDate), true)
		inText.ShareYears(listing)
	}
	for _, c := range r.citations {
		processor := inText
		if c.Apart {
			processor = listing
		}
		written := processor.Cite(c.Cluster)
		isRaised := len(written.Text) > 0 && written.Text[0].Align == "sup"
		isMark := isRaised || processor == inText && r.Style.IsForNotes()
		if len(written.Authors) > 0 && len(written.Text) > 0 && !isMark {
			written.Authors = append(written.Authors, csl.Run{Text: " "})
		}
		c.authors.Text, c.text.Text = inlinesOf(written.Authors, c.pos), inlinesOf(written.Text, c.pos)
	}
	for _, entry := range listing.Bibliography() {
		worded := func(text csl.Text) doc.Inlines {
			if len(text) == 0 {
				return nil
			}
			return doc.Inlines{&doc.Span{Text: inlinesOf(text, entry.Item.Pos.Pinned()), Worded: true}}
		}
		listed := &doc.Paragraph{Text: worded(entry.Text), Number: worded(entry.Label), Entry: entryAnchor(entry.Item.ID)}
		entries = append(entries, listed)
	}
	err := cmp.Or(inText.Err(), listing.Err())
	if err != nil {
		r.Faults.Error(r.Style.Pos, err)
	}
	return entries
}

func entryAnchor(key string) string { return "entry " + key }
