package bib

import (
	"strings"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/csl"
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
	"mbox":               "",
	"url":                "",
	"relax":              "",
	"protect":            "",
	"mkbibquote":         "",
	"textrm":             "",
	"texttt":             "",
	"rm":                 "",
}

// typeCommands change the type of their argument, and typeSwitches that of the rest of their group, as these
// tags of CSL JSON do.
var (
	typeCommands = map[string]string{
		"emph": "i", "textit": "i", "textsl": "i", "mkbibemph": "i", "textbf": "b", "textsc": "sc",
		"textsuperscript": "sup", "textsubscript": "sub",
	}
	typeSwitches = map[string]string{"em": "i", "it": "i", "itshape": "i", "bf": "b", "sc": "sc"}
)

var texToken = lazy.Regexp(`(?s)\\(?:(['^~"=.` + "`" + `])\s*|([cvuHrkd])\b\s*)\{?\s*(?:\\([ij])\b\s*|(\pL))` +
	`|\\([A-Za-z]+)\s*|\\(.)|\$[^$]+\$|---?|''|` + "``|[?!]`" + `|[{}~]`)

var ligatures = map[string]string{"--": "–", "---": "—", "``": "“", "''": "”", "?`": "¿", "!`": "¡", "~": "\u00A0"}

// decode turns TeX into text. A command that it does not know is kept as typed and reported.
func decode(source string, unknown func(command string)) csl.Text {
	d := texDecoder{unknown: unknown}
	end := 0
	for _, at := range texToken().FindAllStringIndex(source, -1) {
		d.pending.WriteString(source[end:at[0]])
		end = at[1]
		d.take(source[at[0]:end], source[end:])
	}
	d.pending.WriteString(source[end:])
	return d.text()
}

type texDecoder struct {
	richText
	unknown  func(command string)
	nextType string // of the group that follows a command
}

func (d *texDecoder) take(token, rest string) {
	match := texToken().FindStringSubmatch(token)
	command := match[5] + match[6]
	known, isKnown := commands[command]
	switch {
	case match[1]+match[2] != "":
		if strings.Contains(token, "{") {
			d.open()
		}
		d.pending.WriteString(match[3] + match[4] + accents[match[1]+match[2]])
	case typeCommands[command] != "":
		d.nextType = typeCommands[command]
	case typeSwitches[command] != "":
		d.change(typeSwitches[command])
	case isKnown:
		d.pending.WriteString(known)
	case match[6] != "":
		d.pending.WriteString(command)
	case command != "":
		d.unknown(command)
		d.pending.WriteString(token)
	case token == "{":
		d.openGroup(rest)
	case token == "}":
		d.close()
	case token[0] == '$':
		d.addMath(token)
	default:
		d.pending.WriteString(ligatures[token])
	}
}

// openGroup keeps the case of words in braces, unless these only hold an accent.
func (d *texDecoder) openGroup(rest string) {
	d.open()
	if d.nextType == "" && !strings.HasPrefix(rest, `\`) {
		d.nextType = "nocase"
	}
	d.change(d.nextType)
	d.nextType = ""
}

func (d *texDecoder) addMath(token string) {
	formula, err := tex.Parse(tex.Source{Text: strings.Trim(token, "$"), Decimal: "."})
	if err != nil {
		d.pending.WriteString(token)
		return
	}
	d.flush()
	d.runs = append(d.runs, csl.Run{Text: formula.Plain(), Math: formula, KeepCase: true})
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
