package look

import (
	"cmp"
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/style"
)

func (l *loader) validate(at diag.Pos) {
	t := &l.template
	if t.TextWidth() < 200 || t.TextHeight() < 280 {
		width, height := t.TextWidth()*2.54/72, t.TextHeight()*2.54/72
		l.faults.Errorf(at, "the paper and margins leave %.1f by %.1f cm for text; 7.1 by 9.9 cm are the least", width, height)
	}
	bounded := func(key string, value, low, high float64) {
		if !(value >= low && value <= high) {
			l.faults.Errorf(at, "the template's %s is %.4g; the valid range is %v to %v", key, value, low, high)
		}
	}
	bounded("font-size", float64(t.FontSize), 6, 20)
	bounded("line-spacing", t.LineSpacing, 0.9, 3)
	bounded("page-number top", float64(t.PageNumber.Top), 0, float64(t.Margins.Top))
	bounded("drop of a dedication or epigraph", max(t.Dedication.Drop, t.Epigraph.Drop), 0, 1)
	bounded("references indent", float64(*cmp.Or(t.References.Indent, new(style.Length))), 0, 100)
	bounded("references spacing", float64(*cmp.Or(t.References.Gap, new(style.Length))), 0, 72)
	bounded("paragraph indent", float64(t.Paragraph.Indent), 0, 100)
	bounded("paragraph spacing", float64(t.Paragraph.Spacing), 0, 72)
	bounded("footnote size", float64(t.Footnotes.Size), 5, 20)
	bounded("table size", float64(t.Tables.Size), 7, 20)
	bounded("table note-size", float64(t.Tables.NoteSize), 5, 20)
	bounded("table row-spacing", t.Tables.RowSpacing, 1, 3)
	bounded("table rule", float64(t.Tables.Rule), 0.1, 3)
	bounded("graph size", float64(t.Graphs.Size), 5, 16)
	bounded("graph height", float64(t.Graphs.Height), 100, 1000)
	bounded("number of graph colors", float64(len(t.Graphs.Colors)), 1, 100)
	h := &t.Headings
	texts := []style.Text{t.Captions.Label, t.Captions.Title, t.HeadStyle, t.Dedication.Text, t.Epigraph.Text}
	texts = append(texts, style.Text{Size: t.Quote.Size}, style.Text{Size: t.PageNumber.Size})
	spacings := []style.Spacing{t.Quote.Spacing, t.References.Spacing}
	for _, heading := range []style.Heading{h.Chapter, h.Section, h.Subsection, h.Minor, h.Appendix} {
		bounded("space around a heading", float64(max(heading.Before, heading.After, heading.Drop)), 0, 150)
		bounded("rule under a heading", float64(heading.Rule), 0, 5)
		texts = append(texts, heading.Text, *cmp.Or(heading.Label, &heading.Text))
		spacings = append(spacings, heading.Spacing)
	}
	for _, line := range slices.Concat(t.Cover, t.TitlePage, t.ApprovalPage) {
		spacings = append(spacings, line.Spacing)
		bounded("cover fill", line.Fill, 0, 1000)
		if line.Field != "logo" {
			texts = append(texts, line.Text)
		}
	}
	for _, spacing := range spacings {
		bounded("line-spacing", t.Ems(spacing, 1), 0.9, 3)
	}
	for _, text := range texts {
		if text.Size != 0 {
			bounded("size of a heading, caption or cover line", float64(text.Size), 5, 48)
		}
	}
}
