package bib

import (
	"cmp"
	"strings"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// Year is the year as cited, with its letter if it needs one.
func (w *Work) Year() string { return w.year }

// Authors names the work in running text.
func (w *Work) Authors() string {
	switch {
	case len(w.names) == 0:
		return cmp.Or(w.shortTitle(), w.Key)
	case len(w.names) > 2 || w.others:
		return w.names[0].family + " et\u00A0al."
	case len(w.names) == 2:
		return w.names[0].family + w.and(w.names[1].family)
	}
	return w.names[0].family
}

// and joins the last name of a list. Spanish turns y into e before the sound of i.
func (w *Work) and(last string) string {
	word := w.language.And
	if word == "y" && (strings.HasPrefix(last, "I") || strings.HasPrefix(last, "Í")) {
		word = "e"
	}
	return " " + word + " " + last
}

func (w *Work) shortTitle() string {
	title, _, _ := strings.Cut(w.field("shorttitle", "title"), ":")
	if words := strings.Fields(title); len(words) > 6 {
		return strings.Join(words[:5], " ") + "…"
	}
	return title
}

func (w *Work) fullNames(names []name, others, firstInverted bool) string {
	var text strings.Builder
	for i, n := range names {
		written := strings.TrimSpace(n.given + " " + n.family)
		switch {
		case i == 0 && firstInverted && n.given != "":
			written = n.family + ", " + n.given
		case i > 0 && i == len(names)-1 && !others:
			written = w.and(written)
		case i > 0:
			written = ", " + written
		}
		text.WriteString(written)
	}
	if others {
		text.WriteString(" et\u00A0al.")
	}
	return text.String()
}

func (w *Work) text(value string) doc.Inlines {
	if value == "" {
		return nil
	}
	return doc.Inlines{&doc.Text{Pos: w.Pos.Pinned(), Value: value}}
}

func (w *Work) emphasised(value string) doc.Inlines {
	if value == "" {
		return nil
	}
	return doc.Inlines{&doc.Span{Text: w.text(value), Emphasis: true}}
}

func (w *Work) container() string { return w.field("journal", "journaltitle", "booktitle") }

func (w *Work) title(title string) doc.Inlines {
	if w.container() == "" || title == "" {
		return w.emphasised(title)
	}
	return w.text(style.Fill(w.language.Quotes, "text", title))
}

func (w *Work) labelled(label, value string) doc.Inlines {
	if value == "" {
		return nil
	}
	return w.text(label + "\u00A0" + value)
}

// publication says where the work appeared.
func (w *Work) publication(withPages bool) (parts []doc.Inlines) {
	l := w.language
	if book := w.field("booktitle"); book != "" {
		in := l.In + " "
		if editors, others := w.nameList("editor"); editors != nil && !w.edited {
			in += w.fullNames(editors, others, false) + " (" + l.Editors + "), "
		}
		parts = append(parts, append(w.text(in), w.emphasised(book)...))
	} else {
		parts = append(parts, w.emphasised(w.container()))
	}
	kind := map[string]string{"phdthesis": l.DoctoralThesis, "mastersthesis": l.MastersThesis}[w.kind]
	edition := w.field("edition")
	if edition != "" && strings.Trim(edition, "0123456789") == "" {
		edition = l.Edition + "\u00A0" + edition
	}
	parts = append(parts, w.text(cmp.Or(w.field("type"), kind)), w.text(edition), w.text(w.field("series")),
		w.labelled(l.Volume, w.field("volume")), w.labelled(l.Issue, w.field("number", "issue")))
	if publisher := w.field(
		"publisher",
		"school",
		"institution",
		"organization",
		"howpublished",
	); w.kind != "article" &&
		publisher != w.Authors() {
		parts = append(parts, w.text(publisher))
	}
	parts = append(parts, w.text(w.field("address", "location")))
	if withPages {
		parts = append(parts, w.labelled(l.Pages, w.field("pages")))
	}
	return parts
}

func list(separator string, parts ...doc.Inlines) doc.Inlines {
	var present []doc.Inlines
	for _, part := range parts {
		if len(part) > 0 {
			present = append(present, part)
		}
	}
	return doc.Join(present, separator)
}

// Sentence ends text with a full stop, unless it has an end already.
func Sentence(text doc.Inlines) doc.Inlines {
	if plain := text.Plain(); plain == "" || strings.ContainsAny(plain[len(plain)-1:], ".?!") {
		return text
	}
	return append(text, doc.Literal(".")...)
}

func (w *Work) byline(firstInverted bool) doc.Inlines {
	names := w.fullNames(w.names, w.others, firstInverted)
	if w.edited {
		names += " (" + w.language.Editors + ")"
	}
	return w.text(names)
}

// Note cites the work in a footnote: in full, or by op. cit. if it was cited before.
func (w *Work) Note(again bool, locator string) doc.Inlines {
	if !again {
		parts := append([]doc.Inlines{w.byline(false), w.title(w.field("title"))}, w.publication(false)...)
		return list(", ", append(parts, w.text(w.year), doc.Literal(locator))...)
	}
	var title doc.Inlines
	if w.sibling {
		title = w.title(w.shortTitle())
	}
	return list(", ", w.text(w.Authors()), title, w.emphasised("op.\u00A0cit."), doc.Literal(locator))
}

// Reference is the work's entry in the bibliography.
func (w *Work) Reference() doc.Inlines {
	first, title := w.byline(true), w.title(w.field("title"))
	if first == nil {
		first, title = title, nil
	}
	publication := list(", ", w.publication(true)...)
	if len(publication) > 0 {
		if opening, ok := publication[0].(*doc.Text); ok && !strings.Contains(opening.Value, "://") {
			opening.Value = style.Capitalize(opening.Value)
		}
	}
	return list(" ", list(" ", first, w.text("("+w.year+").")), Sentence(title), Sentence(publication), w.link())
}

func (w *Work) link() doc.Inlines {
	verbatim := strings.NewReplacer(`\`, "", "{", "", "}", "", " ", "", "\n", "")
	address := verbatim.Replace(cmp.Or(w.fields["doi"], w.fields["url"]))
	if strings.HasPrefix(address, "10.") {
		address = "https://doi.org/" + address
	}
	if !strings.HasPrefix(address, "http://") && !strings.HasPrefix(address, "https://") {
		return w.text(address)
	}
	return doc.Inlines{&doc.Span{Text: w.text(address), URL: address}}
}
