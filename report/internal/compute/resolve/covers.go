package resolve

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// addCovers fills the template's cover, title page and page for the jury with the front matter.
func (r *resolver) addCovers() {
	f, t := &r.document.Front, r.Template
	if len(f.Title)+len(f.Subtitle)+len(f.Authors)+len(f.Institutions) == 0 {
		return
	}
	add := func(kind doc.CoverKind, lines []style.CoverLine) {
		cover := doc.Cover{Kind: kind}
		for _, line := range lines {
			cover.Lines = append(cover.Lines, r.coverLines(line)...)
		}
		if len(lines) > 0 {
			r.document.Covers = append(r.document.Covers, cover)
		}
	}
	add(doc.OuterCover, t.Cover)
	add(doc.TitlePage, t.TitlePage)
	if f.Card != nil {
		card := doc.CoverLine{
			CoverLine: style.CoverLine{Text: style.Text{Size: t.Footnotes.Size, Align: "left"}},
			Text:      f.Card,
		}
		lines := []doc.CoverLine{{CoverLine: style.CoverLine{Fill: 1}}, card}
		r.document.Covers = append(r.document.Covers, doc.Cover{Kind: doc.CatalogueCard, Lines: lines})
	}
	if f.Jury != nil || f.Approval != nil {
		add(doc.ApprovalPage, t.ApprovalPage)
	}
	r.warnOfUnshown()
}

func (r *resolver) shows(field string) bool {
	t := r.Template
	hasField := func(line style.CoverLine) bool { return line.Field == field }
	return slices.ContainsFunc(slices.Concat(t.Cover, t.TitlePage, t.ApprovalPage), hasField)
}

func (r *resolver) warnOfUnshown() {
	for _, field := range []string{"coadvisor", "nature", "doi", "license", "jury"} {
		texts := r.coverTexts(field)
		isBorrowed := field == "nature" && r.document.Front.Nature == nil // it is the series, which the author gave as such
		if len(texts) > 0 && !r.shows(field) && !isBorrowed {
			r.Faults.Warnf(texts[0].Pos(), "the template's cover has no line for %s, so it is not shown", field)
		}
	}
}

func (r *resolver) coverTexts(field string) []doc.Inlines {
	f := &r.document.Front
	nature, year, fullTitle := f.Nature, f.Date, f.Title
	if nature == nil && !r.shows("series") {
		nature = f.Series
	}
	if !f.Time.IsZero() && !f.UsesSourceDate {
		year = doc.Worded(strconv.Itoa(f.Time.Year()))
	}
	if f.Subtitle != nil {
		fullTitle = slices.Concat(f.Title, doc.Literal(":"), doc.Inlines{&doc.Break{}}, f.Subtitle)
	}
	byField := map[string][]doc.Inlines{
		"institution": f.Institutions, "author": f.Authors, "advisor": f.Advisors, "coadvisor": f.Coadvisors, "jury": f.Jury,
		"series": {f.Series}, "title": {f.Title}, "subtitle": {f.Subtitle}, "full-title": {fullTitle}, "nature": {nature},
		"place": {f.Place}, "date": {f.Date}, "year": {year}, "doi": {f.DOI}, "license": {f.License}, "approval": {f.Approval},
	}
	return slices.DeleteFunc(slices.Clone(byField[field]), func(text doc.Inlines) bool { return len(text) == 0 })
}

// coverLines gives what one line of the template stands for: nothing, or a line for each of several texts.
func (r *resolver) coverLines(line style.CoverLine) (lines []doc.CoverLine) {
	texts := r.coverTexts(line.Field)
	switch {
	case line.Field == "" || line.Field == "logo":
		return []doc.CoverLine{{CoverLine: line, Text: doc.Worded(line.Fixed)}}
	case line.Field == "approval" && len(texts) == 0: // it is written in by hand
		texts = []doc.Inlines{doc.Literal("____/____/________")}
	case len(texts) == 0:
		return []doc.CoverLine{{CoverLine: style.CoverLine{Fill: line.Fill}}}
	}
	if line.Field == "jury" {
		return r.juryLines(line, texts)
	}
	if line.Labelled {
		texts = []doc.Inlines{r.labelled(line, texts)}
	}
	for _, text := range texts {
		lines = append(lines, doc.CoverLine{CoverLine: line, Text: text})
		line.Before, line.Fill = 0, 0
	}
	return lines
}

// labelled puts one name after its label, and several each on a line under its plural.
func (r *resolver) labelled(line style.CoverLine, texts []doc.Inlines) doc.Inlines {
	l := r.Language
	singular, plural := l.Author, l.Authors
	switch {
	case line.Fixed != "":
		singular, plural = line.Fixed, l.Plural(line.Fixed)
	case line.Field == "advisor" && l.Advisor+l.Advisors != "":
		singular, plural = l.Advisor, l.Advisors
	case line.Field == "coadvisor" && l.Coadvisor+l.Coadvisors != "":
		singular, plural = l.Coadvisor, l.Coadvisors
	case line.Field == "approval" && l.Approval != "":
		singular, plural = l.Approval, l.Approval
	}
	colon := ":"
	if line.Caps {
		colon = "\u00A0:"
	}
	if len(texts) == 1 {
		return slices.Concat(doc.Worded(singular+colon+" "), texts[0])
	}
	text := doc.Worded(plural + colon)
	for _, name := range texts {
		text = append(append(text, &doc.Break{}), name...)
	}
	return text
}

// juryLines gives each member a line to sign on.
func (r *resolver) juryLines(line style.CoverLine, members []doc.Inlines) (lines []doc.CoverLine) {
	const width, roomToSign = 280, 44
	if line.Labelled {
		label := line
		label.Bold = true
		lines = append(lines, doc.CoverLine{CoverLine: label, Text: doc.Worded(cmp.Or(line.Fixed, r.Language.Jury))})
	}
	rule := style.CoverLine{Text: line.Text, Rule: width, Before: roomToSign * 4 / style.Length(max(len(members), 4))}
	line.Before, line.Fill, line.Spacing = 3, 0, style.Spacing{Times: 1.2}
	for _, member := range members {
		lines = append(lines, doc.CoverLine{CoverLine: rule}, doc.CoverLine{CoverLine: line, Text: member})
	}
	return lines
}
