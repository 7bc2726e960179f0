package cite

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/model/csl"
)

// A givenLevel is how much more of a given name is shown than the style asks, to tell it from another.
type givenLevel int

const (
	asStyled givenLevel = iota
	withInitials
	inFull
)

func (s nameStyle) hasInitials() bool { return s.InitializeWith != nil && csl.Or(s.Initialize, true) }

func (s nameStyle) part(name string) *csl.Element {
	for _, part := range s.name.Children {
		if part.Name == name {
			return part
		}
	}
	return &csl.Element{}
}

func (r *renderer) name(n csl.Name, s nameStyle, isInverted bool) csl.Text {
	r.bytes += len(n.Literal) + len(n.Family) + len(n.Given)
	level := r.work.givenLevels[n]
	isShort := s.NameForm == "short" && level == asStyled
	if r.style.Names == "abnt" {
		n.Dropping, n.NonDropping = strings.TrimSpace(n.Dropping+" "+n.NonDropping), ""
	}
	given := n.Given
	if s.InitializeWith != nil {
		given = initials(given, *s.InitializeWith, s.hasInitials() && level < inFull, r.style.InitialsHyphen != "false")
	}
	switch {
	case r.sortKey != nil:
		return csl.Plain(r.nameKey(n, given, isShort))
	case n.Literal != "" || n.Family == "":
		return r.institution(n, s)
	}
	familyPart, givenPart := s.part("family"), s.part("given")
	inType := func(text string, part *csl.Element) csl.Text {
		bare := csl.Element{Font: part.Font, TextCase: part.TextCase}
		return r.dressed(csl.Plain(text), &bare)
	}
	first, dropping := inType(given, givenPart), inType(n.Dropping, givenPart)
	particle, family := inType(n.NonDropping, familyPart), inType(n.Family, familyPart)
	suffix, separator := csl.Plain(n.Suffix), csl.Or(s.SortSeparator, ", ")
	switch {
	case isShort:
		return affixed(spaced(particle, family), familyPart)
	case !isInverted:
		joint := " "
		if n.CommaSuffix {
			joint = ", "
		}
		last := joined([]csl.Text{spaced(dropping, particle, family), suffix}, joint)
		return spaced(affixed(first, givenPart), affixed(last, familyPart))
	case cmp.Or(r.style.DemoteParticle, "display-and-sort") == "display-and-sort":
		first = spaced(first, dropping, particle)
	default:
		first, family = spaced(first, dropping), spaced(particle, family)
	}
	return joined([]csl.Text{affixed(family, familyPart), affixed(first, givenPart), suffix}, separator)
}

// spaced joins the parts of a name, with no space after a particle such as d'.
func spaced(parts ...csl.Text) (text csl.Text) {
	for _, part := range parts {
		if len(text) > 0 && len(part) > 0 {
			last, _ := utf8.DecodeLastRuneInString(text[len(text)-1].Text)
			if !strings.ContainsRune("'’-\u00A0", last) {
				text = append(text, csl.Run{Text: " "})
			}
		}
		text = append(text, part...)
	}
	return text
}

// institution writes a name in one piece. Its acronym is given with it once, and then stands for it.
func (r *renderer) institution(n csl.Name, s nameStyle) csl.Text {
	text, isListed := cmp.Or(n.Literal, n.Given), r.section == r.style.Bibliography
	isLeading := r.style.Acronyms == "leading"
	switch {
	case n.Acronym == "" || r.hasAuthor || isListed && !isLeading:
	case isListed:
		text = n.Acronym + " (" + text + ")"
	case isLeading && r.style.IsForNotes() && s.NameForm != "short":
		text += " (" + n.Acronym + ")"
	case !isLeading && r.introducesAcronyms && !r.introduced[n.Acronym]:
		if !r.isNarrative {
			text += " [" + n.Acronym + "]"
		}
	default:
		text = n.Acronym
	}
	above, body, isPart := strings.Cut(text, ". ")
	if isPart && r.style.Names == "abnt" {
		first := r.dressed(csl.Plain(above), s.part("family"))
		if !isListed {
			return first
		}
		return append(first, csl.Plain(". "+body)...)
	}
	return r.dressed(csl.Plain(text), s.part("family"))
}

// nameKey orders the parts of a name as they are sorted.
func (r *renderer) nameKey(n csl.Name, given string, isShort bool) string {
	family, particles := n.Family, n.Dropping+" "+n.NonDropping
	if r.style.DemoteParticle == "never" {
		family, particles = n.NonDropping+" "+n.Family, n.Dropping
	}
	switch {
	case n.SortAs != "":
		family, particles = n.SortAs, ""
	case n.Acronym != "" && r.style.Acronyms == "leading":
		family = n.Acronym
	case n.Literal != "":
		family = strings.TrimPrefix(n.Literal, "The ")
	}
	if isShort {
		return family + endOfName
	}
	return strings.Join([]string{family, given, particles, n.Suffix}, endOfPart) + endOfName
}

// initials writes given names with a mark after each initial. If cut is false, whole names stay whole.
func initials(given, mark string, cut, keepsHyphen bool) string {
	var text strings.Builder
	for word := range strings.FieldsSeq(strings.ReplaceAll(given, ".", ". ")) {
		for i, part := range strings.Split(word, "-") {
			letters, isAbbreviated := strings.CutSuffix(part, ".")
			first, size := utf8.DecodeRuneInString(letters)
			isWhole := !isAbbreviated && size < len(letters)
			if letters == "" || i > 0 && cut && unicode.IsLower(first) {
				continue
			}
			if i > 0 && (keepsHyphen || !cut) {
				before := strings.TrimRight(text.String(), " ")
				text.Reset()
				text.WriteString(before + "-")
			}
			switch {
			case unicode.IsLower(first) || isWhole && !cut:
				if i == 0 {
					text.WriteString(" ")
				}
				text.WriteString(letters + " ")
			case isWhole && len(letters) <= 3 && !slices.ContainsFunc([]rune(letters), unicode.IsLower):
				text.WriteString(strings.Join(strings.Split(letters, ""), mark) + mark) // as PubMed writes them
			case isWhole:
				text.WriteString(letters[:size] + mark)
			default:
				text.WriteString(letters + mark)
			}
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}
