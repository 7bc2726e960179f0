package cite

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/model/csl"
)

// finish settles the punctuation where runs meet, and gives quotes their signs.
func (l *locale) finish(text csl.Text) csl.Text {
	var out csl.Text
	for _, run := range text {
		switch {
		case run.Kind == csl.Words && run.Math == nil:
			out = l.meet(out, run)
		case run.Kind == csl.LineBreak && (len(out) == 0 || out[len(out)-1].Kind == csl.LineBreak):
		case run.Kind != csl.EndOfLabel:
			out = append(out, run)
		}
	}
	for len(out) > 0 && out[len(out)-1].Kind == csl.LineBreak {
		out = out[:len(out)-1]
	}
	if len(out) > 0 {
		out[0].Text = strings.TrimLeft(out[0].Text, " ")
		out[len(out)-1].Text = strings.TrimRight(out[len(out)-1].Text, " ")
	}
	l.signQuotes(out)
	return out
}

// Pairs of signs of which only the first is kept, or only the second.
var (
	firstPrevails  = []string{"..", "!.", "?.", ":.", ";.", "!:", "?:", "::", ";:", ";;", ",,", "!!", "??", "  ", "…."}
	secondPrevails = []string{":!", ":?", ";!", ";?", " ,", " ;", " ."}
)

// meet appends a run, less any sign that repeats the one before it.
func (l *locale) meet(out csl.Text, run csl.Run) csl.Text {
	if run.Text == "" {
		return out
	}
	quotes := len(out)
	for quotes > 0 && out[quotes-1].Kind == csl.CloseQuote {
		quotes--
	}
	if quotes < len(out) && l.punctuationInQuote && strings.ContainsAny(run.Text[:1], ".,") {
		closing, sign := slices.Clone(out[quotes:]), run
		sign.Text, run.Text = run.Text[:1], run.Text[1:]
		return l.meet(append(l.meet(out[:quotes], sign), closing...), run)
	}
	if len(out) == 0 || out[len(out)-1].Text == "" {
		return append(out, run)
	}
	last := &out[len(out)-1]
	isPair := func(pair string) bool {
		return strings.HasSuffix(last.Text, pair[:len(pair)-1]) && run.Text[0] == pair[len(pair)-1]
	}
	switch {
	case slices.ContainsFunc(firstPrevails, isPair):
		run.Text = run.Text[1:]
		return l.meet(out, run)
	case slices.ContainsFunc(secondPrevails, isPair):
		last.Text = last.Text[:len(last.Text)-1]
		if last.Text == "" {
			out = out[:len(out)-1]
		}
		return l.meet(out, run)
	}
	return append(out, run)
}

func (l *locale) signQuotes(text csl.Text) {
	depth := 0
	for i := range text {
		run := &text[i]
		switch run.Kind {
		case csl.OpenQuote:
			run.Text = l.quote("open", depth)
			depth++
		case csl.CloseQuote:
			depth = max(depth-1, 0)
			run.Text = l.quote("close", depth)
		default:
			continue
		}
		run.Kind = csl.Words
	}
}

// quote gives the sign that opens or closes a quotation within so many others.
func (l *locale) quote(side string, depth int) string {
	if depth%2 == 1 {
		return l.term(side+"-inner-quote", "", false)
	}
	return l.term(side+"-quote", "", false)
}
