package cite

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/cuadros/report/internal/model/csl"
	"example.com/cuadros/report/internal/model/style"
)

func joined(parts []csl.Text, delimiter string) (text csl.Text) {
	for _, part := range parts {
		if len(text) > 0 && len(part) > 0 {
			text = append(text, csl.Plain(delimiter)...)
		}
		text = append(text, part...)
	}
	return text
}

func affixed(text csl.Text, e *csl.Element) csl.Text {
	if len(text) == 0 || e.Prefix+e.Suffix == "" {
		return text
	}
	return slices.Concat(csl.Plain(e.Prefix), text, csl.Plain(e.Suffix))
}

// withFont sets what the runs have not set themselves.
func withFont(text csl.Text, font csl.Font) csl.Text {
	for i := range text {
		own := &text[i].Font
		own.Style, own.Variant = cmp.Or(own.Style, font.Style), cmp.Or(own.Variant, font.Variant)
		own.Weight, own.Align = cmp.Or(own.Weight, font.Weight), cmp.Or(own.Align, font.Align)
		own.Decoration = cmp.Or(own.Decoration, font.Decoration)
	}
	return text
}

// dressed gives text the case, type, quotes, affixes and display that an element asks for.
func (r *renderer) dressed(text csl.Text, e *csl.Element) csl.Text {
	if len(text) == 0 || e == nil {
		return text
	}
	r.steps += len(text) / 16
	if e.StripPeriods {
		for i := range text {
			text[i].Text = strings.ReplaceAll(text[i].Text, ".", "")
		}
	}
	r.setCase(text, e.TextCase)
	if e.Quotes {
		text = slices.Concat(csl.Text{{Kind: csl.OpenQuote}}, text, csl.Text{{Kind: csl.CloseQuote}})
	}
	text = affixed(withFont(text, e.Font), e)
	switch e.Display {
	case "left-margin":
		return append(text, csl.Run{Kind: csl.EndOfLabel})
	case "block", "indent":
		return slices.Concat(csl.Text{{Kind: csl.LineBreak}}, text, csl.Text{{Kind: csl.LineBreak}})
	}
	return text
}

func (r *renderer) isEnglish() bool {
	language := cmp.Or(r.work.Texts["language"].String(), r.locale.language)
	return strings.HasPrefix(strings.ToLower(language), "en")
}

func (r *renderer) setCase(text csl.Text, textCase string) {
	switch textCase {
	case "lowercase":
		eachWord(text, func(w word) string { return strings.ToLower(w.text) })
	case "uppercase":
		// Braces in BibTeX only guard capitals, so {Brasil} is raised. What starts in lower case, as a year's letter, is not.
		for i := range text {
			if text[i].URL == "" && (!text[i].KeepCase || style.Capitalize(text[i].Text) == text[i].Text) {
				text[i].Text = strings.ToUpper(text[i].Text)
			}
		}
	case "capitalize-first":
		eachWord(text, func(w word) string { return w.capitalizedIf(w.isFirst) })
	case "uppercase-first-word": // not CSL's: it is how ABNT enters a work by its title
		eachWord(text, word.inCapitalsIfFirst)
	case "capitalize-all":
		eachWord(text, func(w word) string { return w.capitalizedIf(true) })
	case "sentence":
		eachWord(text, word.inSentence)
	case "title":
		if r.isEnglish() {
			eachWord(text, word.inTitle)
		}
	}
}

type word struct {
	text            string
	isFirst, isLast bool
	startsClause    bool // it follows a colon or the like
	isShouted       bool // all of its text is in capitals
}

// capitalizedIf leaves alone a word such as "eBay", that has a capital already.
func (w word) capitalizedIf(wanted bool) string {
	if !wanted || strings.ContainsFunc(w.text, unicode.IsUpper) {
		return w.text
	}
	return style.Capitalize(w.text)
}

func (w word) inCapitalsIfFirst() string {
	if w.isFirst {
		return strings.ToUpper(w.text)
	}
	return w.text
}

func (w word) inSentence() string {
	lower := strings.ToLower(w.text)
	if w.isShouted || style.Capitalize(lower) == w.text {
		w.text = lower
	}
	return w.capitalizedIf(w.isFirst || w.startsClause)
}

var stopWords = strings.Fields(`a about across against among an and as at between but by de down during for from in into
	nor of on onto or over so the through till to toward under up van via von vs with within without yet`)

func (w word) inTitle() string {
	first, _ := utf8.DecodeRuneInString(w.text)
	isMinor := slices.Contains(stopWords, w.text) || unicode.Is(unicode.Greek, first) || len(w.text) == 1
	return w.capitalizedIf(!isMinor || w.isFirst || w.isLast || w.startsClause)
}

func isInWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '\'' || r == '’'
}

// eachWord rewrites the words of the runs that may change their case.
func eachWord(text csl.Text, rewrite func(word) string) {
	whole := text.String()
	w := word{isFirst: true, isShouted: strings.ToUpper(whole) == whole}
	remaining, continues := len(strings.TrimRightFunc(whole, func(r rune) bool { return !isInWord(r) })), false
	for i := range text {
		var rewritten strings.Builder
		for rest := text[i].Text; rest != ""; {
			first, length := utf8.DecodeRuneInString(rest)
			if isInWord(first) {
				length = len(rest) - len(strings.TrimLeftFunc(rest, isInWord))
			}
			w.text, rest = rest[:length], rest[length:]
			remaining -= length
			w.isLast = remaining == 0
			mayChange := !text[i].KeepCase && text[i].Math == nil && !continues
			if isInWord(first) && mayChange {
				w.text = rewrite(w)
			}
			if isInWord(first) {
				w.isFirst, w.startsClause = false, false
			} else if strings.ContainsRune(":?!", first) {
				w.startsClause = true
			}
			continues = isInWord(first)
			rewritten.WriteString(w.text)
		}
		text[i].Text = rewritten.String()
	}
}
