package resolve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// addIndex puts the index, the lists and the acronyms where {{< contents >}} stands, or else last among the
// preliminary pages.
func (r *resolver) addIndex() {
	d := r.document
	blocks, isPlaced := r.indexBlocks(), false
	place := func(block doc.Block) ([]doc.Block, bool) {
		mark, ok := block.(*doc.Index)
		if ok && isPlaced {
			r.Faults.Errorf(mark.Pos, "the index has a place already")
		}
		if !ok || isPlaced {
			return nil, ok
		}
		isPlaced = true
		return blocks, true
	}
	d.Preliminary, d.Body = doc.Splice(d.Preliminary, place), doc.Splice(d.Body, place)
	if !isPlaced {
		d.Preliminary = append(d.Preliminary, blocks...)
	}
}

// indexBlocks gives those that a report asks for. One with a title and headings has all that it does not turn off.
func (r *resolver) indexBlocks() []doc.Block {
	d, front := r.document, &r.document.Front
	isAuthors := func(h *doc.Heading) bool { return h.Pos.File != nil }
	hasTitleAndHeadings := len(front.Title) > 0 && slices.ContainsFunc(d.Headings, isAuthors)
	hasPlace := slices.ContainsFunc(slices.Concat(d.Preliminary, d.Body), isIndex)
	isIndexed := isWanted(front.Contents, hasTitleAndHeadings || hasPlace)
	var contents []doc.Block
	var tables, figures []*doc.Caption
	if isIndexed {
		contents = r.listed(r.Language.Contents, r.headingEntries())
	}
	for _, table := range d.Tables {
		if table.Numbered() && isWanted(front.ListOfTables, isIndexed) {
			tables = append(tables, &table.Caption)
		}
	}
	for _, figure := range d.Figures {
		if figure.Numbered() && isWanted(front.ListOfFigures, isIndexed) {
			figures = append(figures, &figure.Caption)
		}
	}
	l := r.Language
	if r.Template.Index.ListsFirst {
		return slices.Concat(r.lists(l.ListOfFigures, figures), r.lists(l.ListOfTables, tables), r.acronyms(), contents)
	}
	lists := slices.Concat(r.lists(l.ListOfTables, tables), r.lists(l.ListOfFigures, figures))
	if r.Template.ListsTogether && tables != nil && figures != nil {
		lists = r.listed(l.ListTitle(l.ListOfBoth), r.captionEntries(tables), r.captionEntries(figures))
	}
	for i := 1; i < len(lists); i += 2 { // each list is a heading and an index
		lists[i].(*doc.Index).Follows = r.Template.PageNumber.Front != "arabic" && (i > 1 || contents != nil)
	}
	return slices.Concat(contents, lists, r.acronyms())
}

// isWanted gives the author's choice, if there is one.
func isWanted(choice *bool, usual bool) bool {
	if choice == nil {
		return usual
	}
	return *choice
}

func (r *resolver) frontHeading(title string) *doc.Heading {
	label := "front " + strconv.Itoa(r.next("(front)"))
	return &doc.Heading{Level: 1, Front: true, Unnumbered: true, Unlisted: true, Label: label, Text: doc.Worded(title)}
}

func (r *resolver) listed(title string, groups ...[]doc.IndexEntry) []doc.Block {
	if len(groups[0]) == 0 {
		return nil
	}
	heading := r.frontHeading(title)
	heading.OfIndex = true
	return []doc.Block{heading, &doc.Index{Groups: groups}}
}

func (r *resolver) headingEntries() (entries []doc.IndexEntry) {
	const levels = 3
	for _, h := range r.document.Headings {
		if !h.Unlisted && (h.Level <= levels || r.Template.Index.Flat && h.Number != "") {
			entry := doc.IndexEntry{
				Number:  h.Lead,
				Text:    h.Text.WithoutNotes(),
				Anchor:  h.Label,
				Level:   h.Level,
				IsAnnex: h.Appendix,
			}
			entries = append(entries, entry)
		}
	}
	return entries
}

func (r *resolver) captionEntries(captions []*doc.Caption) (entries []doc.IndexEntry) {
	separator := strings.TrimPrefix(r.Template.Captions.Separator, ".")
	for _, c := range captions {
		entry := doc.IndexEntry{Number: c.Name + separator, Text: c.Title.WithoutNotes(), Anchor: c.Anchor(), Series: c.Series}
		entries = append(entries, entry)
	}
	return entries
}

// lists gives one for the usual series, and one for each that the author named, as of maps.
func (r *resolver) lists(title string, captions []*doc.Caption) (blocks []doc.Block) {
	words, series := []string{""}, map[string][]*doc.Caption{}
	for _, c := range captions {
		word := r.ownWords[c]
		if word == r.Language.Table || word == r.Language.Figure {
			word = ""
		}
		if !slices.Contains(words, word) {
			words = append(words, word)
		}
		series[word] = append(series[word], c)
	}
	for _, word := range words {
		named := style.Language{Code: r.Language.Code, Labels: r.Language.Labels}
		named.Table, named.Figure = cmp.Or(word, named.Table), cmp.Or(word, named.Figure)
		blocks = append(blocks, r.listed(named.ListTitle(title), r.captionEntries(series[word]))...)
	}
	return blocks
}

func (r *resolver) acronyms() []doc.Block {
	list := &doc.Definitions{Beside: true}
	for _, acronym := range r.document.Front.Acronyms {
		meaning := &doc.Paragraph{Text: acronym.Long}
		list.Items = append(list.Items, doc.Definition{Term: acronym.Short, Blocks: []doc.Block{meaning}})
	}
	if list.Items == nil {
		return nil
	}
	slices.SortStableFunc(list.Items, func(a, b doc.Definition) int {
		return strings.Compare(diag.Fold(a.Term.Plain()), diag.Fold(b.Term.Plain()))
	})
	return []doc.Block{r.frontHeading(r.Language.Acronyms), list}
}
