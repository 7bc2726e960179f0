package resolve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

func (r *resolver) heading(h *doc.Heading) {
	own := r.Language.For(h.Lang)
	t := target{pos: h.Pos, word: func(l *style.Language) string { return l.Section }}
	if h.Appendix {
		h.Level = 1
	}
	if h.Level == 1 {
		r.annex, r.chapter, r.sections = "", "", []int{0}
		t.word = func(l *style.Language) string { return l.Chapter }
	}
	level := r.Template.Heading(h.Level)
	isCompound := len(style.Tokens(level.Numbering)) > 1
	if h.Level == 1 {
		r.isInUnnumbered = h.Unnumbered
	} else if r.isInUnnumbered && isCompound && !r.AsTyped { // its number would start with that of another chapter
		h.Unnumbered = true
	}
	if !r.AsTyped {
		level.Numbering = level.NumberingAt(h.Level)
	}
	switch {
	case h.Unnumbered:
	case h.Appendix:
		t.word = func(l *style.Language) string { return annexWord(l, h) }
		count := r.next("(annex) " + t.word(r.Language))
		r.annex = style.BareNumber(r.Template.Headings.Appendix.Numbering, []int{count}, "")
		h.Number, h.Word, t.number, r.chapter = r.annex, t.word(own), r.annex, r.annex
		h.Lead = h.Word + "\u00A0" + h.Number + cmp.Or(r.Template.Headings.Appendix.Separator, ".")
	default:
		r.countSection(h.Level)
		t.isNamed = level.Numbering == ""
		if !t.isNamed {
			h.Number, t.number = withoutZeros(style.Number(level.Numbering, r.sections, r.annex)), r.path()
			if isCompound && !r.AsTyped {
				t.number = withoutZeros(style.BareNumber(level.Numbering, r.sections, r.annex))
			}
			h.Lead, h.Counters = h.Number, slices.Clone(r.sections)
		}
		if h.Level == 1 && level.Stacked && len(level.Numbering) == 1 {
			h.Word = style.Capitalize(own.Chapter)
		}
	}
	if h.Number != "" && typedNumber().MatchString(h.Text.Plain()) && r.next("(typed number)") == 1 {
		warning := diag.Faultf("this heading has a number typed in it, and the template adds another")
		r.Faults.Warn(h.Pos, warning.WithHint("remove the typed one, or end the heading with {-}"))
	}
	if t.number == "" {
		t.heading = h
	}
	r.define(h.Label, t)
}

var typedNumber = lazy.Regexp(`^(\d{1,2}(\.\d{1,2})+\.?|\d{1,2}\.|[IVX]+\.) \p{Lu}`)

func annexWord(l *style.Language, h *doc.Heading) string {
	if h.Attachment {
		return l.Attachment
	}
	return l.Appendix
}

func (r *resolver) countSection(level int) {
	r.sections = append(r.sections, make([]int, level)...)[:level]
	r.sections[level-1]++
	if level == 1 {
		r.sections[0] = r.next("(chapter)")
		r.chapter = cmp.Or(r.path(), strconv.Itoa(r.sections[0]))
	}
}

// path is the current section's number with those of all the levels above it, as in II.3.a.
func (r *resolver) path() string {
	var path string
	for level := range r.sections {
		number := style.BareNumber(r.Template.Heading(level+1).Numbering, r.sections[:level+1], r.annex)
		if path == "" || strings.Contains(number, ".") {
			path = number
		} else if number != "" {
			path += "." + number
		}
	}
	return withoutZeros(path)
}

// withoutZeros drops the numbers of outer levels that the document has not used.
func withoutZeros(number string) string {
	for strings.HasPrefix(number, "0.") {
		number = number[2:]
	}
	return number
}
