package syntax

import (
	"strings"
	"testing"
)

func TestEveryCommandOfLaTeXHasItsOwnHint(t *testing.T) {
	for commands, hint := range map[string]string{
		"ref autoref cref Cref pageref":                     "@tbl-name",
		"cite citet parencite textcite autocite citeonline": "cite as [@key]",
		"include":                                        "{{< include file.md >}}",
		"chapter subsection subsubsection":               "start a heading with #",
		"textit emph textsc underline":                   "**bold**",
		"listoftables listoffigures":                     "{{< contents >}}",
		"clearpage pagebreak":                            "{{< pagebreak >}}",
		"indent vspace hspace bigskip medskip smallskip": "indents and spaces are the template's",
		"end item centering":                             "use Markdown's lists",
	} {
		for command := range strings.FieldsSeq(commands) {
			tells(t, map[string]string{`a\` + command + " b": hint})
		}
	}
}

func TestEveryFormOfAHabitIsTold(t *testing.T) {
	tells(t, map[string]string{
		"´{r} x´":                 "printed as code, not run",
		"´{python} x´":            "printed as code, not run",
		"´r x´":                   "printed as code, not run",
		"##1. Datos":              "put a space after the #",
		"#\u00A0datos":            "put a space after the #",
		"- [ ] falta":             "no boxes to tick",
		"- [X] hecho":             "no boxes to tick",
		"a ** b c**":              "the ** go next to the words",
		"$ x^2 $":                 "a formula has no space",
		"$ l_x $":                 "a formula has no space",
		"cuadro~3":                "a space that does not break",
		"´´´starlark\na\n´´´":     "write ```{starlark} to run it",
		"    ¿Cuántos son los 3?": "starts with a tab or four spaces",
	})
	_, faults := files{"a.md": `\cite{a} y \ref{b} y \cite{c}`}.parse("a.md", Current)
	if len(faults) != 2 {
		t.Errorf("two kinds of habit give %q", faults)
	}
	reads(t, map[string]string{
		"a\tb\nc":       "a\tb c",
		"| a\nb":        "| a b",
		`.\datos`:       `.\datos`,
		`datos\censo`:   `datos\censo`,
		"´´r x´´":       "code(r x)",
		`´a\|b´`:        `code(a\|b)`,
		"%5 de los dos": "%5 de los dos",
	})
}

func TestEveryMarkerOfAList(t *testing.T) {
	for _, bullet := range []string{"▪ ", "●\t", "·\u00A0", "\uF0B7\t", "\uF0A7 "} {
		reads(t, map[string]string{bullet + "a\n" + bullet + "b": "list(a | b)"})
	}
	reads(t, map[string]string{
		"• a\n◦ b\n• c":    "list(a ¶ list(b) | c)",
		"I) uno\nII) dos":  `list."I)" from 1(uno | dos)`,
		"a. uno\nb. dos":   `list."a." from 1(uno | dos)`,
		"a)\tuno\nb)\tdos": `list."a)" from 1(uno | dos)`,
		"I. Paz lo dice":   "I. Paz lo dice",
		"o bien no":        "o bien no",
		"A\n:\tuno":        "terms(A = uno)",
	})
}

func TestOtherSpellingsOfBlocksAndKeys(t *testing.T) {
	const table = "|a|\n|-|\n|1|\n"
	reads(t, map[string]string{
		"::: .center\na\n:::":          "center(a)",
		"::: center :::\na\n:::":       "center(a)",
		"a\n::: center\nb\n:::":        "a ¶ center(b)",
		"::: {.center lang=en}\n:::":   "center.lang=en()",
		"::: callout-tip\n:::":         "callout.tip()",
		"\\[\nx\n\\] donde":            "equation(x) ¶ continues(donde)",
		"\\[\nx\n\\]\nDonde":           "equation(x) ¶ Donde",
		table + "Table: T":             "table.title=T(a / 1)",
		table + ": Sexo: H":            "table.title=Sexo: H(a / 1)",
		table + `: T {source=“$\pi$”}`: `table.title=T.source=math(\pi)(a / 1)`,
		table + "\n´p\\|q´":            `table(a / 1) ¶ code(p\|q)`,
		"|a|b|\n|-|-|\n|´p|q´|2|":      "table(a,b / code(p|q),2)",
		"[@paz, p. 3; p. 9; ver @rey]": "cite(<paz>, p. 3; p. 9 | ver<rey>)",
		"@sec:a @Tbl:b @FIG-c":         "ref(sec-a) ref.capital(tbl-b) ref.capital(fig-c)",
		"@fig y @eq":                   "cite.inText(<fig>) y cite.inText(<eq>)",
		"[a](http://a.example)":        "url=http://a.example(a)",
		"<https://a.example>":          "url=https://a.example(https://a.example)",
	})
}
