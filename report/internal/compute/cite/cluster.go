package cite

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/model/csl"
)

// A rendered is one cite as it would stand alone.
type rendered struct {
	Cite
	work   *work
	place  place
	text   csl.Text
	author string
	joint  string // before it
}

// Cite writes the next citation of the document.
func (p *Processor) Cite(c Cluster) Written {
	section := p.style.Citation
	c.Cites = p.sorted(c.Cites)
	var written Written
	var cites []*rendered
	for i, place := range p.places(&c) {
		cite := &rendered{
			Cite:  c.Cites[i],
			work:  p.byItem[c.Cites[i].Item],
			place: place,
			joint: section.Layout.Delimiter(),
		}
		if c.Narrative && i == 0 && (!c.Enclosed || !p.isInParentheses()) {
			written.Authors = p.narrate(cite)
		}
		r := p.citeRenderer(cite)
		r.introducesAcronyms = !cite.WithoutAuthor
		cite.text = joined(r.parts(section.Layout.Children), "")
		p.introduce(r)
		plain := p.citeRenderer(cite)
		plain.parts(section.Layout.Children)
		cite.author = plain.author.String()
		cites = append(cites, cite)
	}
	written.Text = p.locale.finish(p.enclosed(p.collapsed(cites), c))
	if p.style.IsForNotes() && !c.Enclosed {
		eachWord(written.Text, func(w word) string { return w.capitalizedIf(w.isFirst) })
	}
	return written
}

func (p *Processor) isInParentheses() bool {
	return p.style.Citation.Layout.Prefix == "(" && !p.isNumeric()
}

func (p *Processor) isNumeric() bool { return uses(p.style.Citation.Layout, "citation-number") }

// sorted sorts each stretch of cites that has no words of the author's within it, since those would lose their sense.
func (p *Processor) sorted(cites []Cite) []Cite {
	cites = slices.Clone(cites)
	if slices.ContainsFunc(cites, func(c Cite) bool { return c.RunsOn }) {
		return cites
	}
	for start := 0; start < len(cites); {
		end := start + 1
		for end < len(cites) && cites[end].Prefix == nil && cites[end-1].Suffix == nil {
			end++
		}
		stretch := cites[start:end]
		prefix, suffix := stretch[0].Prefix, stretch[len(stretch)-1].Suffix
		if suffix != nil { // it speaks of the last work alone
			stretch = stretch[:len(stretch)-1]
		}
		cites[start].Prefix = nil
		p.sortStretch(stretch)
		cites[start].Prefix = prefix
		start = end
	}
	return cites
}

// sortStretch sorts by the style's keys. Our own styles that have none keep the typed order of authors, and put
// each one's works in the bibliography's.
func (p *Processor) sortStretch(cites []Cite) {
	section := p.style.Citation
	if len(section.Keys) > 0 || !p.style.IsOurs || section.Collapse == "" {
		slices.SortStableFunc(cites, func(a, b Cite) int {
			return compareKeys(section, p.byItem[a.Item].citeKeys, p.byItem[b.Item].citeKeys)
		})
		return
	}
	firsts, places := map[string]int{}, map[*csl.Item]int{}
	for i, cite := range cites {
		r, _ := p.probe(p.byItem[cite.Item])
		firsts[r.author.String()] = cmp.Or(firsts[r.author.String()], i+1)
		places[cite.Item] = firsts[r.author.String()]
	}
	slices.SortStableFunc(cites, func(a, b Cite) int {
		return cmp.Or(places[a.Item]-places[b.Item], p.byItem[a.Item].number-p.byItem[b.Item].number)
	})
}

func (p *Processor) citeRenderer(cite *rendered) *renderer {
	r := p.renderer(p.style.Citation, cite.work)
	r.cite, r.place, r.omitsAuthor = cite.Cite, cite.place, cite.WithoutAuthor
	return r
}

func (p *Processor) introduce(r *renderer) {
	for _, name := range r.shownNames {
		if r.introducesAcronyms {
			p.introduced[name.Acronym] = true
		}
	}
}

// inSentence writes the authors for a style whose citations have none, or have them in full.
var inSentence = &csl.Element{
	XMLName:  xml.Name{Local: "names"},
	Variable: "author",
	Children: []*csl.Element{
		{
			XMLName:     xml.Name{Local: "name"},
			Form:        "short",
			NameOptions: csl.NameOptions{EtAlMin: new(3), EtAlFirst: new(1)},
		},
		{XMLName: xml.Name{Local: "substitute"}, Children: []*csl.Element{
			{XMLName: xml.Name{Local: "names"}, Variable: "editor"},
			{XMLName: xml.Name{Local: "text"}, Variable: "title", Form: "short"},
		}},
	},
}

// narrate gives the authors that stand in the sentence, and takes them out of the citation.
func (p *Processor) narrate(cite *rendered) csl.Text {
	elements := p.style.Citation.Layout.Children
	if p.style.IsForNotes() || p.isNumeric() {
		elements = []*csl.Element{inSentence}
	} else {
		cite.WithoutAuthor = true
	}
	r := p.renderer(p.style.Citation, cite.work)
	r.place.position = min(cite.place.position, subsequent)
	r.isNarrative, r.introducesAcronyms = true, cite.WithoutAuthor
	r.parts(elements)
	for _, name := range r.shownNames {
		if r.introducesAcronyms && name.Acronym != "" && !p.introduced[name.Acronym] && p.style.Acronyms == "" {
			cite.Prefix = append(cite.Prefix, csl.Run{Text: name.Acronym + ", "})
		}
	}
	p.introduce(r)
	return linked(p.locale.finish(r.author), cite.Item)
}

func linked(text csl.Text, item *csl.Item) csl.Text {
	for i := range text {
		text[i].URL = cmp.Or(text[i].URL, "#"+item.ID)
	}
	return text
}

// enclosed joins the cites, with the author's words around each and the style's brackets around them all.
func (p *Processor) enclosed(cites []*rendered, c Cluster) (text csl.Text) {
	for i, cite := range cites {
		opening, _ := utf8.DecodeRuneInString(cite.Prefix.String())
		switch {
		case i == 0:
		case cites[i-1].RunsOn:
			text = append(text, csl.Run{Text: " "})
		case !strings.ContainsRune(",.;", opening):
			text = append(text, csl.Plain(cite.joint)...)
		}
		if !p.style.IsForNotes() {
			linked(cite.text, cite.Item)
		}
		text = slices.Concat(text, cite.Prefix, gapAfter(cite.Prefix), cite.text, cite.Suffix)
	}
	layout := *p.style.Citation.Layout
	if c.Enclosed && (p.isInParentheses() || p.style.IsForNotes()) {
		layout.Prefix, layout.Suffix = "", ""
	}
	return withFont(affixed(text, &layout), layout.Font)
}

func gapAfter(prefix csl.Text) csl.Text {
	last, size := utf8.DecodeLastRuneInString(prefix.String())
	if size == 0 || unicode.IsSpace(last) || last == '(' || last == '[' {
		return nil
	}
	return csl.Plain(" ")
}
