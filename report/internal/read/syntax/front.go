package syntax

import (
	"cmp"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/yamlin"
)

type frontMatter struct {
	Settings
	Title       yamlin.Node `yaml:"title"`
	Subtitle    yamlin.Node `yaml:"subtitle"`
	Author      yamlin.Node `yaml:"author"`
	Advisor     yamlin.Node `yaml:"advisor"`
	Institution yamlin.Node `yaml:"institution"`
	Series      yamlin.Node `yaml:"series"`
	Place       yamlin.Node `yaml:"place"`
	Date        yamlin.Node `yaml:"date"`
	Abstract    yamlin.Node `yaml:"abstract"`
	Keywords    yamlin.Node `yaml:"keywords"`
	TOC         *bool       `yaml:"toc"`
	LOT         *bool       `yaml:"lot"`
	LOF         *bool       `yaml:"lof"`
	thesisKeys
}

type thesisKeys struct {
	Coadvisor yamlin.Node `yaml:"coadvisor"`
	Nature    yamlin.Node `yaml:"nature"`
	Jury      yamlin.Node `yaml:"jury"`
	Approval  yamlin.Node `yaml:"approval"`
	Card      yamlin.Node `yaml:"catalog-card"`
	Acronyms  yamlin.Node `yaml:"acronyms"`
	DOI       yamlin.Node `yaml:"doi"`
	License   yamlin.Node `yaml:"license"`
	Macros    yamlin.Node `yaml:"macros"`
}

// forgetLaterKeys drops the keys that releases before 0.3 did not know, and so did not print.
func (f *frontMatter) forgetLaterKeys() {
	f.thesisKeys, f.CSL, f.NoCite, f.Execute.Echo = thesisKeys{}, yamlin.Node{}, yamlin.Node{}, false
}

func (s *parsing) scalar(node yamlin.Node) string {
	if node.Set() && !node.IsScalar() {
		fault := diag.Faultf("expected text here")
		s.faults.Error(node.Pos(), fault.WithHint("put text that has a colon, or starts with [ or {, in quotes"))
	}
	if !node.IsScalar() {
		return ""
	}
	return node.Value
}

func (s *parsing) text(node yamlin.Node) doc.Inlines {
	return s.parseInline(s.scalar(node), node.Pos(), 0)
}

// people reads a name, or a list of them. One with a role or an affiliation has those on lines of their own,
// if they are wanted.
func (s *parsing) people(node yamlin.Node, withPosts bool) (texts []doc.Inlines) {
	for _, item := range node.Items() {
		var person struct {
			Name        yamlin.Node `yaml:"name"`
			Role        yamlin.Node `yaml:"role"`
			Affiliation yamlin.Node `yaml:"affiliation"`
		}
		if item.IsMapping() {
			yamlin.Into(item, &person, s.faults)
		}
		if !person.Name.Set() {
			person.Name = item
		}
		text := s.text(person.Name)
		for _, post := range []yamlin.Node{person.Role, person.Affiliation} {
			if post.Set() && withPosts {
				text = slices.Concat(text, doc.Inlines{&doc.Break{}}, s.text(post))
			} else if post.Set() {
				fault := diag.Faultf("a role or an affiliation is shown only for the jury")
				s.faults.Warn(post.Pos(), fault.WithHint("name the author's under institution"))
			}
		}
		texts = append(texts, text)
	}
	return texts
}

func (s *parsing) document(f *frontMatter) *doc.Document {
	for _, definitions := range f.Macros.Items() {
		s.defineMacros(s.scalar(definitions), definitions.Pos().Pinned())
	}
	front := doc.Front{
		Title:         s.text(f.Title),
		Subtitle:      s.text(f.Subtitle),
		Series:        s.text(f.Series),
		Nature:        s.text(f.Nature),
		Place:         s.text(f.Place),
		Date:          s.text(f.Date),
		Approval:      s.text(f.Approval),
		License:       s.text(f.License),
		Card:          s.lines(f.Card),
		DOI:           s.doi(f.DOI),
		Authors:       s.people(f.Author, false),
		Advisors:      s.people(f.Advisor, false),
		Coadvisors:    s.people(f.Coadvisor, false),
		Institutions:  s.people(f.Institution, false),
		Jury:          s.people(f.Jury, true),
		Contents:      f.TOC,
		ListOfTables:  f.LOT,
		ListOfFigures: f.LOF,
	}
	for _, pair := range f.Acronyms.Pairs(s.faults) {
		front.Acronyms = append(front.Acronyms, doc.Acronym{Short: s.text(pair.Key), Long: s.text(pair.Value)})
	}
	document := &doc.Document{Front: front}
	s.addAbstracts(document, f)
	return document
}

// lines keeps the lines of a text apart.
func (s *parsing) lines(node yamlin.Node) (text doc.Inlines) {
	for line := range strings.Lines(strings.TrimSpace(s.scalar(node))) {
		text = append(append(text, s.parseInline(line, node.Pos().Pinned(), 0)...), &doc.Break{})
	}
	return text
}

func (s *parsing) doi(node yamlin.Node) doc.Inlines {
	_, name, isDOI := strings.Cut(s.scalar(node), "10.")
	if !isDOI {
		if node.Set() {
			s.faults.Errorf(node.Pos(), "a DOI starts with 10., as in 10.5281/zenodo.1234")
		}
		return nil
	}
	address := "https://doi.org/10." + name
	return doc.Inlines{&doc.Span{URL: address, Text: doc.Inlines{&doc.Text{Pos: node.Pos(), Value: address}}}}
}

// byLanguage gives a value under each of its languages' tags or, if it names none, under the report's own.
func (s *parsing) byLanguage(node yamlin.Node, own string) (tags []string, values []yamlin.Node) {
	if node.Set() && !node.IsMapping() {
		return []string{own}, []yamlin.Node{node}
	}
	for _, pair := range node.Pairs(s.faults) {
		tags, values = append(tags, s.languageTag(pair.Key.Value, pair.Key.Pos())), append(values, pair.Value)
	}
	return tags, values
}

func (s *parsing) addAbstracts(document *doc.Document, f *frontMatter) {
	tags, texts := s.byLanguage(f.Abstract, "")
	for i, text := range texts {
		blocks := s.parse(s.scalar(text), text.Pos().Pinned(), 0)
		doc.Speak(blocks, tags[i])
		document.Abstracts = append(document.Abstracts, &doc.Abstract{Spoken: doc.Spoken{Lang: tags[i]}, Blocks: blocks})
	}
	firstTag := ""
	if len(tags) > 0 {
		firstTag = tags[0]
	}
	keywordTags, lists := s.byLanguage(f.Keywords, firstTag)
	for i, list := range lists {
		if i == 0 {
			document.Front.Keywords = s.people(list, false)
		}
		isOf := func(tag string) bool {
			return style.CodeOf(cmp.Or(tag, keywordTags[0])) == style.CodeOf(keywordTags[i])
		}
		place := slices.IndexFunc(tags, isOf)
		switch {
		case place >= 0:
			document.Abstracts[place].Keywords = s.people(list, false)
		case i > 0:
			s.faults.Warnf(list.Pos(), "there is no abstract in %s for these keywords to follow", keywordTags[i])
		}
	}
}
