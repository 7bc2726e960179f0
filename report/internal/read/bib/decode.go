package bib

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/tex"
)

var accents = map[string]string{
	"'": "\u0301",
	"`": "\u0300",
	"^": "\u0302",
	"~": "\u0303",
	`"`: "\u0308",
	"=": "\u0304",
	".": "\u0307",
	"c": "\u0327",
	"v": "\u030C",
	"u": "\u0306",
	"H": "\u030B",
	"r": "\u030A",
	"k": "\u0328",
	"d": "\u0323",
}

var commands = map[string]string{
	"i":                  "i",
	"j":                  "j",
	"o":                  "ø",
	"O":                  "Ø",
	"l":                  "ł",
	"L":                  "Ł",
	"ss":                 "ß",
	"ae":                 "æ",
	"AE":                 "Æ",
	"oe":                 "œ",
	"OE":                 "Œ",
	"aa":                 "å",
	"AA":                 "Å",
	"textendash":         "–",
	"textemdash":         "—",
	"textquoteleft":      "‘",
	"textquoteright":     "’",
	"textquotesingle":    "'",
	"textquotedblleft":   "“",
	"textquotedblright":  "”",
	"textquotedbl":       `"`,
	"guillemotleft":      "«",
	"guillemotright":     "»",
	"textquestiondown":   "¿",
	"textexclamdown":     "¡",
	"textless":           "<",
	"textgreater":        ">",
	"textbar":            "|",
	"textbackslash":      `\`,
	"textasciitilde":     "~",
	"textasciicircum":    "^",
	"textunderscore":     "_",
	"textbraceleft":      "{",
	"textbraceright":     "}",
	"textdegree":         "°",
	"textordmasculine":   "º",
	"textordfeminine":    "ª",
	"textperiodcentered": "·",
	"textregistered":     "®",
	"textcopyright":      "©",
	"ldots":              "…",
	"dots":               "…",
	"textellipsis":       "…",
	"S":                  "§",
	"TeX":                "TeX",
	"LaTeX":              "LaTeX",
	`\`:                  " ",
	",":                  " ",
	"-":                  "",
	"/":                  "",
	// These only change the type of what follows.
	"emph":            "",
	"textit":          "",
	"textbf":          "",
	"textsc":          "",
	"textrm":          "",
	"textsl":          "",
	"texttt":          "",
	"textsuperscript": "",
	"textsubscript":   "",
	"em":              "",
	"it":              "",
	"bf":              "",
	"sc":              "",
	"rm":              "",
	"itshape":         "",
	"mbox":            "",
	"url":             "",
	"relax":           "",
	"protect":         "",
	"mkbibquote":      "",
}

var texToken = lazy.Regexp(`(?s)\\(?:(['^~"=.` + "`" + `])\s*|([cvuHrkd])\b\s*)\{?\s*(?:\\([ij])\b\s*|(\pL))` +
	`|\\([A-Za-z]+)\s*|\\(.)|\$[^$]+\$|---?|''|` + "``|[?!]`" + `|[{}~]`)

var ligatures = map[string]string{"--": "–", "---": "—", "``": "“", "''": "”", "?`": "¿", "!`": "¡", "~": "\u00A0"}

// decode turns TeX into plain text. A command that it does not know is kept as typed and reported.
func decode(source string, unknown func(command string)) string {
	text := texToken().ReplaceAllStringFunc(source, func(token string) string {
		match := texToken().FindStringSubmatch(token)
		command := match[5] + match[6]
		known, isKnown := commands[command]
		switch {
		case match[1]+match[2] != "":
			return match[3] + match[4] + accents[match[1]+match[2]]
		case isKnown:
			return known
		case match[6] != "":
			return command
		case command != "":
			unknown(command)
			return token
		case token[0] == '$':
			if formula, err := tex.Parse(tex.Source{Text: strings.Trim(token, "$"), Decimal: "."}); err == nil {
				return formula.Plain()
			}
			return token
		}
		return ligatures[token]
	})
	return norm.NFC.String(strings.Join(strings.FieldsFunc(text, isSpace), " "))
}

func isSpace(r rune) bool { return r == ' ' || r == '\n' || r == '\t' }

// splitOutsideBraces cuts text at the given characters, and drops empty parts.
func splitOutsideBraces(text string, isCut func(rune) bool) (parts []string) {
	depth, start := 0, 0
	for i, r := range text + "\x00" {
		switch {
		case i == len(text) || depth == 0 && isCut(r):
			if strings.TrimSpace(text[start:i]) != "" {
				parts = append(parts, text[start:i])
			}
			start = i + 1
		case r == '{':
			depth++
		case r == '}':
			depth--
		}
	}
	return parts
}
