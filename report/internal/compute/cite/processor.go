// Package cite writes citations and bibliographies by a style of the Citation Style Language 1.0.2.
//
// It works on a whole document at once. The works are numbered and sorted, those that would be cited alike are
// told apart, and only then is each citation written, in order, since that decides what is "ibid.".
package cite

import (
	"context"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/csl"
)

// A Cluster is one citation, of one work or of several.
type Cluster struct {
	Cites []Cite
	Note  int // the number of the footnote in which it stands; 0 in the text
	// Narrative makes its authors part of the sentence, as in "Brass (1974)".
	Narrative bool
	// Enclosed is set if it stands within the author's own brackets.
	Enclosed bool
	// Apart is set if it is read out of order, as under a table, so that it is no "ibid." and leads to none.
	Apart bool
}

// A Cite is one work of a citation.
type Cite struct {
	Item           *csl.Item
	Prefix, Suffix csl.Text
	Label, Locator string
	WithoutAuthor  bool
	RunsOn         bool // its suffix leads to the next one, as "apud" does
}

// A Written is a citation as its style has it. Each run that belongs to one work links to "#" and its ID.
type Written struct {
	Authors csl.Text // of a narrative one, which stand before the rest
	Text    csl.Text
}

// An Entry is a work in the bibliography.
type Entry struct {
	Item        *csl.Item
	Label, Text csl.Text
}

// A work is an item with what tells it from the others of a document.
type work struct {
	*csl.Item
	number      int
	yearSuffix  int // from 1
	leastNames  int
	givenLevels map[csl.Name]givenLevel
	isAmbiguous bool // so that the condition "disambiguate" holds
	citeKeys    []string
}

// A Processor writes the citations of one document.
type Processor struct {
	ctx    context.Context
	style  *csl.Style
	locale *locale
	macros map[string]*csl.Element
	works  []*work // in the bibliography's order
	byItem map[*csl.Item]*work

	placesSuffix bool // the style says where a year's letter goes
	history
	err error
}

// New prepares to cite some items, given in the order of their first citation. Of the locales, the later
// ones prevail, and the style's own over them all. The language is a tag such as es-MX.
func New(ctx context.Context, style *csl.Style, language string, locales []*csl.Locale, items []*csl.Item) *Processor {
	p := &Processor{
		ctx:     ctx,
		style:   style,
		locale:  newLocale(language, locales, style.Locales),
		macros:  map[string]*csl.Element{},
		byItem:  map[*csl.Item]*work{},
		history: newHistory(),
	}
	for _, macro := range style.Macros {
		p.macros[macro.Name] = macro
	}
	for i, item := range items {
		p.byItem[item] = &work{Item: item, number: i + 1}
		p.works = append(p.works, p.byItem[item])
	}
	isSuffixListed := style.Bibliography != nil && uses(style.Bibliography.Layout, "year-suffix")
	p.placesSuffix = isSuffixListed || uses(style.Citation.Layout, "year-suffix")
	p.sortWorks()
	p.disambiguate()
	return p
}

// uses tells whether an element, or a macro that it calls, writes a variable.
func uses(root *csl.Element, variable string) bool {
	seen := map[*csl.Element]bool{}
	var search func(e *csl.Element) bool
	search = func(e *csl.Element) bool {
		if e == nil || seen[e] {
			return false
		}
		seen[e] = true
		isWritten := e.Variable == variable && (e.Kind() == "text" || e.Kind() == "number")
		return isWritten || search(e.Called) || slices.ContainsFunc(e.Children, search)
	}
	return search(root)
}

// ShareYears gives each work the letter that its year has in another processor's bibliography.
func (p *Processor) ShareYears(other *Processor) {
	for item, w := range p.byItem {
		w.yearSuffix = other.byItem[item].yearSuffix
	}
}

// Err is the fault of a style that asks for more work than any real one.
func (p *Processor) Err() error { return p.err }

func (p *Processor) overwork() {
	if p.err == nil {
		p.err = diag.Errorf(p.style.Pos, "the style takes too many steps, or writes too much, for one work").
			WithHint("its macros call each other too often; download it again, or choose another")
	}
}

// Bibliography writes the list of works, if the style has one.
func (p *Processor) Bibliography() (entries []Entry) {
	section := p.style.Bibliography
	if section == nil {
		return nil
	}
	var previous []string
	for _, w := range p.works {
		r := p.renderer(section, w)
		r.previousAuthors = previous
		label, text := r.entry()
		previous = r.authorNames
		if len(text) > 0 {
			entries = append(entries, Entry{w.Item, p.locale.finish(label), p.locale.finish(text)})
		}
	}
	return entries
}

// entry parts what hangs at the left of an entry from the rest.
func (r *renderer) entry() (label, text csl.Text) {
	layout := r.section.Layout
	parts := r.parts(layout.Children)
	if r.section.SecondFieldAlign != "" && len(parts) > 1 {
		parts = slices.Insert(parts, 1, csl.Text{{Kind: csl.EndOfLabel}})
	}
	text = withFont(affixed(slices.Concat(parts...), layout), layout.Font)
	end := slices.IndexFunc(text, func(run csl.Run) bool { return run.Kind == csl.EndOfLabel })
	if end < 0 {
		return nil, text
	}
	return text[:end], text[end+1:]
}
