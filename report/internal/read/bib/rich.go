package bib

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/csl"
)

// A richText gathers the runs of a field, whose type changes within groups.
type richText struct {
	runs    csl.Text
	pending strings.Builder // of the last run
	current csl.Run
	outer   []csl.Run
}

func (t *richText) flush() {
	if t.pending.Len() > 0 {
		run := t.current
		run.Text = t.pending.String()
		t.runs = append(t.runs, run)
		t.pending.Reset()
	}
}

func (t *richText) open() { t.outer = append(t.outer, t.current) }

func (t *richText) close() {
	if len(t.outer) > 0 {
		t.set(t.outer[len(t.outer)-1])
		t.outer = t.outer[:len(t.outer)-1]
	}
}

func (t *richText) set(look csl.Run) {
	if look != t.current {
		t.flush()
		t.current = look
	}
}

// change sets the type that a tag of CSL JSON stands for.
func (t *richText) change(tag string) {
	look := t.current
	switch {
	case tag == "i":
		look.Emphasis = !look.Emphasis
	case tag == "b":
		look.Weight = "bold"
	case tag == "sup" || tag == "sub":
		look.Align, look.KeepCase = tag, true
	case tag == "sc" || strings.Contains(tag, "small-caps"):
		look.Variant, look.KeepCase = "small-caps", true
	case strings.Contains(tag, "nocase"):
		look.KeepCase = true
	}
	t.set(look)
}

var blanks = lazy.Regexp(`[ \t\n]+`)

// text gives the runs with single spaces between words, and with their quotes as such.
func (t *richText) text() (text csl.Text) {
	t.flush()
	before := ' '
	for _, run := range t.runs {
		if run.Math == nil {
			run.Text = norm.NFC.String(blanks().ReplaceAllString(run.Text, " "))
		}
		if before == ' ' {
			run.Text = strings.TrimPrefix(run.Text, " ")
		}
		if run.Text != "" {
			text = append(text, run)
			before, _ = utf8.DecodeLastRuneInString(run.Text)
		}
	}
	last := len(text) - 1
	if before == ' ' && last >= 0 {
		text[last].Text = strings.TrimSuffix(text[last].Text, " ")
	}
	return withQuotes(text)
}

func apostrophes(text string) string { return strings.ReplaceAll(text, "'", "’") }

// withQuotes marks the double quotes that are in pairs, so that a style can nest them in its own.
func withQuotes(text csl.Text) (marked csl.Text) {
	const quotes = `"“”«»`
	count := 0
	for i, run := range text {
		for _, quote := range quotes {
			count += strings.Count(run.Text, string(quote))
		}
		if run.Math == nil {
			text[i].Text = singleQuotes(run.Text, i == 0)
		}
	}
	if count == 0 || count%2 == 1 {
		return text
	}
	depth := 0
	for _, run := range text {
		for run.Math == nil && strings.ContainsAny(run.Text, quotes) {
			at := strings.IndexAny(run.Text, quotes)
			quote, size := utf8.DecodeRuneInString(run.Text[at:])
			words, kind := run, csl.CloseQuote
			words.Text, run.Text = run.Text[:at], run.Text[at+size:]
			if quote == '“' || quote == '«' || depth == 0 {
				kind = csl.OpenQuote
				depth++
			} else {
				depth--
			}
			marked = append(marked, words, csl.Run{Kind: kind, Emphasis: run.Emphasis})
		}
		marked = append(marked, run)
	}
	return marked
}

func singleQuotes(text string, isFirst bool) string {
	previous := 'a'
	if isFirst {
		previous = ' '
	}
	return strings.Map(func(r rune) rune {
		isOpening := unicode.IsSpace(previous)
		previous = r
		switch {
		case r != '\'':
			return r
		case isOpening:
			return '‘'
		}
		return '’'
	}, text)
}

var htmlTag = lazy.Regexp(`<(/?)(i|b|sup|sub|sc|span(?: [^<>]*)?)>`)

// decodeHTML reads the few tags that a field of CSL JSON may have.
func decodeHTML(source string) csl.Text {
	var t richText
	end := 0
	for _, tag := range htmlTag().FindAllStringSubmatchIndex(source, -1) {
		t.pending.WriteString(html.UnescapeString(source[end:tag[0]]))
		end = tag[1]
		if tag[3] > tag[2] {
			t.close()
			continue
		}
		t.open()
		t.change(source[tag[4]:tag[5]])
	}
	t.pending.WriteString(html.UnescapeString(source[end:]))
	return t.text()
}
