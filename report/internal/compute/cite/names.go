package cite

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

// A nameStyle is how one <names> element writes its lists.
type nameStyle struct {
	csl.NameOptions
	name, etAl, label *csl.Element // the last two may be nil
	labelFirst        bool
}

func (r *renderer) nameStyle(e *csl.Element) nameStyle {
	if len(e.Children) == 0 && r.outerNames != nil {
		e = r.outerNames
	}
	s := nameStyle{name: cmp.Or(e.Child("name"), &csl.Element{}), etAl: e.Child("et-al"), label: e.Child("label")}
	s.labelFirst = s.label != nil && slices.Index(e.Children, s.label) < slices.Index(e.Children, s.name)
	own := s.name.NameOptions
	own.NameForm, own.NameDelimiter = s.name.Form, s.name.Joint
	s.NameOptions = own.Within(r.section.NameOptions).Within(r.style.NameOptions)
	if r.place.is("subsequent") {
		s.EtAlMin, s.EtAlFirst = cmp.Or(s.SubsequentMin, s.EtAlMin), cmp.Or(s.SubsequentFirst, s.EtAlFirst)
	}
	key := r.sortKey
	if key != nil {
		s.EtAlMin, s.EtAlFirst = cmp.Or(key.NamesMin, s.EtAlMin), cmp.Or(key.NamesUseFirst, s.EtAlFirst)
		s.EtAlLast, s.SortOrder, s.And, s.label = cmp.Or(key.NamesUseLast, s.EtAlLast), "all", "", nil
	}
	if r.isNarrative {
		s.And, s.NameDelimiter = "text", new(", ")
		if !strings.HasPrefix(r.locale.language, "en") {
			s.BeforeLast = "never"
		}
	}
	return s
}

func (r *renderer) names(e *csl.Element) csl.Text {
	isAuthor := !r.hasAuthor && r.substituting == 0
	text := r.nameLists(e)
	if len(text) == 0 {
		text = r.substitute(e)
	}
	if !isAuthor || len(text) == 0 {
		return r.dressed(text, e)
	}
	r.hasAuthor, r.author = true, slices.Clone(text)
	if r.authorNames == nil { // a title or a term stood for them
		r.authorNames = []string{text.String()}
		if r.section.SameAuthor != nil && slices.Equal(r.authorNames, r.previousAuthors) {
			text = csl.Plain(*r.section.SameAuthor)
		}
	}
	if r.omitsAuthor {
		return nil
	}
	return r.dressed(text, e)
}

func (r *renderer) substitute(e *csl.Element) csl.Text {
	substitute := e.Child("substitute")
	if substitute == nil {
		return nil
	}
	if r.substituted == nil {
		r.substituted = map[string]bool{}
	}
	outer := r.outerNames
	r.outerNames = e
	r.substituting++
	defer func() { r.outerNames, r.substituting = outer, r.substituting-1 }()
	for i := range substitute.Children {
		text := slices.Concat(r.parts(substitute.Children[i : i+1])...)
		if len(text) > 0 {
			r.filled++
			return text
		}
	}
	return nil
}

func (r *renderer) nameLists(e *csl.Element) csl.Text {
	s, roles, all := r.nameStyle(e), strings.Fields(e.Variable), r.work.Names
	hasBothRoles := slices.Contains(roles, "editor") && slices.Contains(roles, "translator")
	isOnePerson := hasBothRoles && slices.Equal(all["editor"], all["translator"]) && !r.substituted["editor"]
	var lists []csl.Text
	count := 0
	for _, role := range roles {
		names := all[role]
		if r.substituted[role] {
			names = nil
		}
		r.count(role, len(names) > 0)
		if len(names) == 0 || isOnePerson && role == "translator" {
			continue
		}
		if isOnePerson && role == "editor" {
			role = "editortranslator"
		}
		count += r.shownCount(names, s)
		lists = append(lists, r.labelled(r.dressed(r.nameList(names, s), s.name), role, len(names) > 1, s))
	}
	if s.NameForm == "count" && count > 0 {
		text := strconv.Itoa(count)
		if r.sortKey != nil {
			text = padded(text)
		}
		return csl.Plain(text)
	}
	return joined(lists, csl.Or(cmp.Or(e.Joint, s.NameListsDelimiter), ""))
}

func (r *renderer) labelled(list csl.Text, role string, isPlural bool, s nameStyle) csl.Text {
	if s.label == nil {
		return list
	}
	label := r.dressed(r.labelFor(role, s.label, isPlural), s.label)
	if s.labelFirst {
		return append(label, list...)
	}
	return append(list, label...)
}

// shownCount is how many names stand before "et al.".
func (r *renderer) shownCount(names []csl.Name, s nameStyle) int {
	count := len(names)
	if names[count-1].Others {
		count--
	}
	if s.EtAlMin == nil || s.EtAlFirst == nil || len(names) < *s.EtAlMin {
		return count
	}
	first := max(*s.EtAlFirst, 0)
	if !r.hasAuthor && r.sortKey == nil {
		first = max(first, r.work.leastNames)
	}
	return min(first, count)
}

func (r *renderer) nameList(names []csl.Name, s nameStyle) csl.Text {
	count := r.shownCount(names, s)
	if count == 0 {
		return nil
	}
	written := make([]csl.Text, count)
	for i, name := range names[:count] {
		written[i] = r.name(name, s, s.isInverted(i))
	}
	r.steps += count / 16
	if !r.hasAuthor && r.authorNames == nil {
		r.noteAuthors(names, written, s)
		if r.replaceRepeated(written) {
			return csl.Plain(*r.section.SameAuthor)
		}
	}
	delimiter := csl.Or(s.NameDelimiter, ", ")
	r.bytes += count * len(delimiter)
	last := names[len(names)-1]
	switch {
	case count+1 < len(names) && csl.Or(s.EtAlLast, false) && !last.Others:
		return slices.Concat(joined(written, delimiter), csl.Plain(delimiter+"… "), r.name(last, s, s.isInverted(count)))
	case count < len(names):
		return r.withEtAl(joined(written, delimiter), s, s.delimiterFollows(s.BeforeEtAl, names, count-1))
	case count == 1 || s.And == "":
		return joined(written, delimiter)
	}
	and := "&"
	if s.And == "text" {
		and = style.AndBefore(r.and(), written[count-1].String())
	}
	joint := " "
	takesNoComma := r.style.IsOurs && !strings.HasPrefix(r.locale.language, "en")
	if s.delimiterFollows(s.BeforeLast, names, count-2) && !takesNoComma {
		joint = delimiter
	}
	return slices.Concat(joined(written[:count-1], delimiter), csl.Plain(joint), csl.Plain(and+" "), written[count-1])
}

// delimiterFollows applies a rule for the delimiter between one of some names and the "and" or "et al." after it.
func (s nameStyle) delimiterFollows(rule string, names []csl.Name, i int) bool {
	switch rule {
	case "after-inverted-name":
		return s.isInverted(i) && names[i].Literal == "" && s.NameForm != "short"
	case "", "contextual":
		return i > 0
	}
	return rule == "always"
}

// and gives the conjunction, which in a sentence is always a word.
func (r *renderer) and() string {
	and := r.locale.term("and", "", false)
	if and == "&" && r.isNarrative {
		return "and"
	}
	return and
}

func (s nameStyle) isInverted(i int) bool {
	return s.SortOrder == "all" || s.SortOrder == "first" && i == 0
}

func (r *renderer) withEtAl(list csl.Text, s nameStyle, afterDelimiter bool) csl.Text {
	term, joint := "et-al", " "
	if s.etAl != nil {
		term = cmp.Or(s.etAl.Term, term)
	}
	etAl := r.dressed(r.own(r.locale.term(term, "", false)), s.etAl)
	if len(etAl) == 0 || r.sortKey != nil {
		return list
	}
	if afterDelimiter {
		joint = csl.Or(s.NameDelimiter, ", ")
	}
	return slices.Concat(list, csl.Plain(joint), etAl)
}

func (r *renderer) noteAuthors(names []csl.Name, written []csl.Text, s nameStyle) {
	r.hiddenNames = len(names) - len(written)
	for i, text := range written {
		r.authorNames = append(r.authorNames, text.String())
		r.shownNames = append(r.shownNames, shownName{names[i], s.hasInitials()})
	}
	if r.hiddenNames > 0 {
		r.authorNames = append(r.authorNames, "")
	}
}

// replaceRepeated puts the style's dash for the names that the entry above has. It tells whether one dash
// stands for the whole list.
func (r *renderer) replaceRepeated(written []csl.Text) (isWhole bool) {
	if r.section.SameAuthor == nil {
		return false
	}
	same := 0
	for same < min(len(written), len(r.previousAuthors)) && r.authorNames[same] == r.previousAuthors[same] {
		same++
	}
	isSame := slices.Equal(r.authorNames, r.previousAuthors)
	rule := r.section.SameAuthorRule
	switch {
	case rule == "partial-first":
		same = min(same, 1)
	case rule == "partial-each" || rule == "complete-each" && isSame:
	default:
		return isSame
	}
	for i := range same {
		written[i] = csl.Plain(*r.section.SameAuthor)
	}
	return false
}
