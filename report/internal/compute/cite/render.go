package cite

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

// Limits on writing one work once. APA's style takes about 2,000 steps.
const (
	mostSteps = 200_000
	mostBytes = 4 << 20
)

// A renderer writes one work once.
type renderer struct {
	*Processor
	section *csl.Section
	work    *work
	cite    Cite
	place   place
	sortKey *csl.Key // if it writes a key to sort by

	isNarrative, omitsAuthor, omitsSuffix bool
	introducesAcronyms                    bool
	previousAuthors                       []string // of the entry above

	steps, bytes   int
	called, filled int             // variables, for the groups under way
	substituted    map[string]bool // variables that stood for the author, and are not written again
	substituting   int
	outerNames     *csl.Element // whose substitute is being tried
	hasSuffix      bool         // the year's letter has been written

	// Of the first names that were written.
	hasAuthor   bool
	author      csl.Text
	authorNames []string
	shownNames  []shownName
	hiddenNames int
}

func (p *Processor) renderer(section *csl.Section, w *work) *renderer {
	return &renderer{Processor: p, section: section, work: w, place: place{position: outside}}
}

// parts writes elements, without those that give nothing. A choice's branch counts as its siblings.
func (r *renderer) parts(elements []*csl.Element) (parts []csl.Text) {
	for _, e := range elements {
		if r.isOverworked() {
			return nil
		}
		if e.Kind() == "choose" {
			parts = append(parts, r.parts(r.branch(e))...)
			continue
		}
		text := r.element(e)
		if len(text) > 0 {
			parts = append(parts, text)
			r.bytes += len(e.Prefix) + len(e.Suffix) + len(e.Delimiter())*len(text) + len(e.Value)
		}
	}
	return parts
}

func (r *renderer) isOverworked() bool {
	r.steps++
	if r.steps > mostSteps || r.bytes > mostBytes {
		r.overwork()
	}
	isCancelled := r.steps%256 == 1 && r.ctx.Err() != nil // asked only now and then, for speed
	return r.err != nil || isCancelled
}

func (r *renderer) element(e *csl.Element) csl.Text {
	switch e.Kind() {
	case "text":
		return r.text(e)
	case "number":
		return r.dressed(r.number(e), e)
	case "label":
		return r.dressed(r.label(e), e)
	case "date":
		return r.dressed(r.date(e), e)
	case "names":
		return r.names(e)
	case "group":
		return r.dressed(r.group(e.Children, e.Delimiter()), e)
	}
	return nil
}

// group gives nothing if its elements ask for variables and all of those are empty.
func (r *renderer) group(elements []*csl.Element, delimiter string) csl.Text {
	called, filled := r.called, r.filled
	text := joined(r.parts(elements), delimiter)
	if r.called > called && r.filled == filled {
		return nil
	}
	if len(text) > 0 {
		r.filled++
	}
	return text
}

// count notes that a variable was asked for.
func (r *renderer) count(variable string, isFilled bool) {
	r.called++
	if !isFilled {
		return
	}
	r.filled++
	if r.substituting > 0 {
		r.substituted[variable] = true
	}
}

func (r *renderer) text(e *csl.Element) csl.Text {
	switch {
	case e.Called != nil:
		return r.dressed(r.group(e.Called.Children, ""), e)
	case e.Term == "no date":
		term := r.own(r.locale.term(e.Term, e.Form, false))
		suffix := r.impliedSuffix()
		if suffix != nil {
			term = slices.Concat(term, csl.Plain("-"), suffix)
		}
		return r.dressed(term, e)
	case e.Term != "":
		return r.dressed(r.own(r.locale.term(e.Term, e.Form, e.Plural == "true")), e)
	case e.Variable == "":
		return r.dressed(csl.Plain(e.Value), e)
	case e.Variable == "year-suffix": // a group that has only this and "n.d." is still written
		return r.dressed(r.yearSuffix(), e)
	}
	text := r.variable(e.Variable)
	if e.Form == "short" && len(text) > 0 && len(r.work.Texts[e.Variable+"-short"]) > 0 {
		text = slices.Clone(r.work.Texts[e.Variable+"-short"])
	}
	r.count(e.Variable, len(text) > 0)
	r.bytes += len(text.String())
	switch {
	case len(text) == 0:
		return nil
	case e.Variable == "page" || e.Variable == "locator":
		text = csl.Plain(r.pages(e.Variable, text.String()))
	case r.sortKey != nil && isNumberVariable(e.Variable):
		text = csl.Plain(padded(text.String()))
	case e.Variable == "URL" || e.Variable == "DOI":
		return r.link(text.String(), e)
	}
	return r.dressed(text, e)
}

// own makes text of a term, and counts it against the limit, since a style may define one of any length.
func (r *renderer) own(term string) csl.Text {
	r.bytes += len(term)
	return csl.Plain(term)
}

func (r *renderer) yearSuffix() csl.Text {
	if r.work.yearSuffix == 0 || r.omitsSuffix || r.sortKey != nil {
		return nil
	}
	r.hasSuffix = true
	return csl.Text{{Text: style.Numeral('a', r.work.yearSuffix), KeepCase: true}}
}

// link writes an address, together with the prefix that makes one of a DOI.
func (r *renderer) link(address string, e *csl.Element) csl.Text {
	run, around := csl.Run{Text: address, URL: address, KeepCase: true}, *e
	if e.Variable == "DOI" {
		run.URL = "https://doi.org/" + address
	}
	start := strings.Index(e.Prefix, "http")
	if start >= 0 {
		run.Text, around.Prefix = e.Prefix[start:]+address, e.Prefix[:start]
	}
	if !strings.HasPrefix(run.URL, "http://") && !strings.HasPrefix(run.URL, "https://") {
		run.URL = ""
	}
	return r.dressed(csl.Text{run}, &around)
}

// variable gives a copy of a variable's text.
func (r *renderer) variable(name string) csl.Text {
	if r.substituted[name] {
		return nil
	}
	return slices.Clone(r.value(name))
}

func (r *renderer) value(name string) csl.Text {
	switch name {
	case "locator":
		return csl.Plain(r.cite.Locator)
	case "citation-number":
		return csl.Plain(strconv.Itoa(r.work.number))
	case "first-reference-note-number":
		if r.place.firstNote == 0 {
			return nil
		}
		return csl.Plain(strconv.Itoa(r.place.firstNote))
	case "citation-label":
		return r.citationLabel()
	case "citation-key":
		return csl.Plain(r.work.ID)
	case "year-suffix":
		return r.yearSuffix()
	case "page-first":
		isJoint := func(c rune) bool { return strings.ContainsRune("-–, ", c) }
		pages := strings.FieldsFunc(r.work.Texts["page"].String(), isJoint)
		return csl.Plain(strings.Join(pages[:min(len(pages), 1)], ""))
	}
	return r.work.Texts[name]
}

// labelLetters has, by the number of authors, how many letters each gives to a label.
var labelLetters = map[int][]int{1: {4}, 2: {2, 2}, 3: {2, 1, 1}, 4: {1, 1, 1, 1}}

// citationLabel makes a label such as Bras74 for a work that has none.
func (r *renderer) citationLabel() csl.Text {
	label := r.work.Texts["citation-label"].String()
	if label == "" {
		names := r.work.Names["author"]
		names = names[:min(len(names), 4)]
		for i, name := range names {
			letters := []rune(cmp.Or(name.Family, name.Literal))
			length := labelLetters[len(names)][i]
			label += string(letters[:min(len(letters), length)])
		}
		twoDigits := strconv.Itoa(100 + r.work.Dates["issued"].From.Year%100)[1:]
		label = cmp.Or(label, "Xyz") + twoDigits
	}
	if r.placesSuffix {
		return csl.Plain(label)
	}
	return append(csl.Plain(label), r.yearSuffix()...)
}

func (r *renderer) branch(choice *csl.Element) []*csl.Element {
	for _, branch := range choice.Children {
		if branch.Kind() == "else" || r.holds(branch) {
			return branch.Children
		}
	}
	return nil
}

func (r *renderer) holds(e *csl.Element) bool {
	tested, held := 0, 0
	test := func(values string, holds func(string) bool) {
		for value := range strings.FieldsSeq(values) {
			tested++
			if holds(value) {
				held++
			}
		}
	}
	test(e.Type, func(kind string) bool { return kind == r.work.Type })
	test(e.Variable, r.has)
	test(e.IsNumeric, func(name string) bool { return isNumeric(r.value(name).String()) })
	test(e.IsUncertain, func(name string) bool { return r.work.Dates[name].Circa })
	test(e.Locator, func(label string) bool { return r.cite.Locator != "" && r.cite.Label == label })
	test(e.Position, r.place.is)
	test(e.Disambiguate, func(wanted string) bool { return wanted == strconv.FormatBool(r.work.isAmbiguous) })
	r.steps += tested / 4
	switch e.Match {
	case "any":
		return held > 0
	case "none":
		return held == 0
	}
	return held == tested
}

func (r *renderer) has(variable string) bool {
	_, isDate := r.work.Dates[variable]
	return isDate || len(r.work.Names[variable]) > 0 || len(r.value(variable)) > 0
}
