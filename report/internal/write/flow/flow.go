// Package flow is what the formats that make their own pages, Word and HTML, are written from.
package flow

import (
	"context"
	"fmt"
	"strings"

	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/typeset/layout"
)

// A Report is a resolved document with its look.
type Report struct {
	*doc.Document
	layout.Options
	Title       string // that it has, or is known by
	Producer    string
	Fingerprint string // of its inputs
	IsPrivate   bool   // it gives away no more decimals than it shows
}

// Plots draws all the graphs, on all cores.
func (r *Report) Plots(ctx context.Context, hasSpots bool) map[*doc.Figure][]layout.Plot {
	drawn := make([][]layout.Plot, len(r.Figures))
	parallel.For(len(drawn), func(i int) {
		if r.Figures[i].Graph != nil && ctx.Err() == nil {
			drawn[i] = layout.Plots(ctx, r.Figures[i], hasSpots, r.Options)
		}
	})
	plots := map[*doc.Figure][]layout.Plot{}
	for i, figure := range r.Figures {
		plots[figure] = drawn[i]
	}
	return plots
}

// Spaced gives a text with one space for each stretch of white space, as a paragraph has it.
func Spaced(text string) string {
	if !strings.ContainsAny(text, "\n\t") && !strings.Contains(text, "  ") {
		return text
	}
	var out strings.Builder
	wasBlank := false
	for _, r := range text {
		isBlank := r == ' ' || r == '\n' || r == '\t'
		if !isBlank {
			out.WriteRune(r)
		} else if !wasBlank {
			out.WriteByte(' ')
		}
		wasBlank = isBlank
	}
	return out.String()
}

// Address gives a link with all that an address cannot have written as %XX.
func Address(link string) string {
	var out strings.Builder
	for _, b := range []byte(link) {
		if b <= ' ' || b >= 0x7F || strings.IndexByte("\"<>\\^`{|}", b) >= 0 {
			fmt.Fprintf(&out, "%%%02X", b)
		} else {
			out.WriteByte(b)
		}
	}
	return out.String()
}

// Trimmed gives a text without the white space at its start, which Word would show.
func Trimmed(text doc.Inlines) doc.Inlines {
	isOpen := true
	return text.Rewrite(func(node doc.Inline) (doc.Inlines, bool) {
		words, isWords := node.(*doc.Text)
		_, isSpan := node.(*doc.Span)
		if !isOpen || !isWords {
			isOpen = isOpen && isSpan
			return nil, false
		}
		rest := *words
		rest.Value = strings.TrimLeft(rest.Value, " \n\t")
		isOpen = rest.Value == ""
		return doc.Inlines{&rest}, true
	})
}

// FollowsMark tells a position that comes just after a note's mark, so that 1 and 2 would read as 12.
func FollowsMark(text doc.Inlines, position int) bool {
	if position == 0 {
		return false
	}
	_, isMark := text[position-1].(*doc.NoteRef)
	return isMark
}
