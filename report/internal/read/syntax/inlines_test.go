package syntax

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
)

func TestType(t *testing.T) {
	reads(t, map[string]string{
		"*a* **b** ´c´":                            "i(a) b(b) code(c)",
		"km^2^ CO~2~ ~~no va~~":                    "kmsup(2) COsub(2) struck(no va)",
		`x^a\ b^`:                                  "xsup(a\u00A0b)",
		"a^b c^, ~5-~10, ~~ no~~ y ~~no ~~":        "a^b c^, ~5-~10, ~~ no~~ y ~~no ~~",
		"[a]{.smallcaps} [b]{.underline} [c]{.ul}": "caps(a) u(b) u(c)",
		"[a [b] *c*]{lang=pt_BR}":                  "lang=pt-BR(a [b] i(c))",
		"<sup>a</sup> <SUB>b</SUB> <u>c</u>":       "sup(a) sub(b) u(c)",
		"<i>a</i> <em>b</em> <b>c</b>":             "i(a) i(b) b(c)",
		"<strong>a</strong><s>b</s><del>c</del>":   "b(a)struck(b)struck(c)",
		"a<br>b<br />c\\\nd\ne":                    "a↵b↵c↵d e",
		"¡Sí![a]{.smallcaps}":                      "¡Sí![a]{.smallcaps}", // ![ can only start an image
		"~~a\nb~~ [c]{d} e^[f":                     "struck(a b) [c]{d} e^[f",
		"a<!-- oculto -->b":                        "ab",
		`\*a\* &amp; &#233; &nada; a\ b`:           "*a* & é &nada; a\u00A0b",
	})
}

func TestAnEscapedQuoteOrHyphenIsNotMarkedAsTyped(t *testing.T) {
	var literal []string
	for _, inline := range parsed(t, `"a" \"b\' c\-- \.`).Body[0].(*doc.Paragraph).Text {
		text := inline.(*doc.Text)
		if !text.Typed {
			literal = append(literal, text.Value)
		}
	}
	same(t, "what is not typed", strings.Join(literal, " "), `" ' - .`)
}

func TestOnlyHarmlessLinksAreKept(t *testing.T) {
	reads(t, map[string]string{
		"[a](https://a.example/?b&amp;c)": "url=https://a.example/?b&c(a)",
		"[a](FTP://a.example)":            "url=FTP://a.example(a)",
		"<ana@a.example>":                 "url=mailto:ana@a.example(ana@a.example)",
		"[a](#sec-b)":                     "anchor=sec-b(a)",
	})
	for _, address := range []string{"javascript:run()", "file:///etc/a", "a.exe", "data:text/html,http://a"} {
		f := files{"a.md": "[a](" + address + ")"}
		f.tell(t, "1:1: warning: the link to…is set as plain text")
		casebook, _ := f.parse("a.md", Current)
		same(t, address, outline(casebook.Document.Body), "a")
	}
}

func TestInlineValues(t *testing.T) {
	reads(t, map[string]string{
		"´= a +\nb´ y ´{starlark} c´": "value(a + b) y value(c)",
		"´´= a´´ ´=´ ´== b´ ´r´":      "code(= a) code(=) code(== b) code(r)",
		"$y = ´= a´$":                 "math.value= a(y = `= a`)",
	})
}

func TestMathAndWhatOnlyLooksLikeIt(t *testing.T) {
	reads(t, map[string]string{
		"$x$, $a\nb$ y $\\$$":           `math(x), math(a b) y math(\$)`,
		"de $5 a $10":                   "de $5 a $10",
		"US$5-$10":                      "US$5-$10",
		"$ 5 o 6$":                      "$ 5 o 6$",
		"$a ´b$´":                       "$a code(b$)",
		`\(q_x\), \(x\), \(f(t)\)`:      "math(q_x), math(x), math(f(t))",
		`\(sic\) y \[1\]`:               "(sic) y [1]",
		"$$x$$ y\nz":                    "equation(x) ¶ continues(y z)",
		"a $$x\ny$$ y \\(a +\nb\\)":     "a ¶ equation(x\ny) ¶ continues(y math(a + b))",
		"# $$x$$":                       "h1(math(x))",
		"a\n\\[\nx\n\\]":                "a ¶ equation(x)",
		"$$x$$ {#eq-a}":                 "equation.label=eq-a(x)",
		"$$\na\n- b\n=\n$$ {#eq-a} y":   "equation.label=eq-a(a\n- b\n=) ¶ continues(y)",
		"Sea $$x$$ {#eq-a} donde":       "Sea ¶ equation.label=eq-a(x) ¶ continues(donde)",
		`Sea \[x = 1\] y`:               "Sea ¶ equation(x = 1) ¶ continues(y)",
		"\\[\nx\n\\] {#eq-a}":           "equation.label=eq-a(x)",
		`\begin{align*} x \end{align*}`: `equation(\begin{align*} x \end{align*})`,
	})
}

func TestMacrosAreGatheredAndNotShown(t *testing.T) {
	f := files{"a.md": "---\nmacros: '\\def\\a{1}'\n---\n\\def\\b{2}\n\n$$\\def\\c{3}$$\n\nFin"}
	casebook, faults := f.parse("a.md", Current)
	if len(casebook.Macros) != 3 || faults != nil {
		t.Errorf("the macros are %v, with the faults %q", casebook.Macros, faults)
	}
	same(t, "macros", outline(casebook.Document.Body), "Fin")
}

func TestCitationsAndReferences(t *testing.T) {
	reads(t, map[string]string{
		"[véase @paz, cap. 2; -@rey]":  "cite(véase<paz>, cap. 2 | <rey.yearOnly>)",
		"[*cf.* @paz;\n@rey]":          "cite(i(cf.)<paz> | <rey>)",
		"[@paz apud @rey]":             "cite(<paz.runsOn>apud | <rey>)",
		"[@paz, citado en @rey]":       "cite(<paz.runsOn>, citado en | <rey>)",
		"[@paz, p. 3, @rey]":           "cite(<paz>, p. 3 | <rey>)",
		"[@paz, de a@b.example]":       "cite(<paz>, de a@b.example)",
		"[@paz @rey]":                  "cite(<paz> | <rey>)",
		"@paz [p. 3] y @paz:2001.":     "cite.inText(<paz>p. 3) y cite.inText(<paz:2001>).",
		"@{Paz.} [@{Rey.}]":            "cite.inText(<Paz.>) cite(<Rey.>)",
		"@paz [a](#b)":                 "cite.inText(<paz>) anchor=b(a)",
		"[@paz](#b)":                   "anchor=b(cite.inText(<paz>))",
		"a@b.example y a.example/@paz": "a@b.example y a.example/@paz",
		"@tbl-a [x] @Fig-b @eq:c":      "ref(tbl-a) [x] ref.capital(fig-b) ref(eq-c)",
		"[-@sec-a]":                    "ref.bare(sec-a)",
		"[@tbl-a; @tbl-b]":             "ref(tbl-a)ref.listed(tbl-b)",
		"[ver @tbl-a; y @fig-b, mapa]": "ver ref(tbl-a), y ref(fig-b), mapa",
		"[@tbl-a; @paz]":               "ref(tbl-a) cite(<paz>)",
		"@tabla-a":                     "cite.inText(<tabla-a>)",
	})
}

func TestNotes(t *testing.T) {
	reads(t, map[string]string{
		"a[^n]\n\n[^n]: Uno.\n\n    Dos.":    "anote(Uno. ¶ Dos.)",
		"a^[Ver [b] *c*\\].]":                "anote(Ver [b] i(c)].)",
		"[a[^n]]{.smallcaps}\n\n[^n]: Nota.": "caps(anote(Nota.))",
	})
	tells(t, map[string]string{
		"a[^1]":                                 "1:2: error: the note [^1] is not defined (define it on a line of its own: [^1]",
		"a[^censo]\n\n[^censos]: Nota.":         "did you mean [^censos]?",
		"a[^12]\n\n[^13]: Nota.":                "define it on a line",
		"a[^1]\n\n[^1]: Una.\n\n[^1]: Otra.":    "5:1: error: the note [^1] is defined twice; the first is at a.md:3:1",
		"a[^1]\n\n[^1]: # Título":               "3:1: error: a footnote holds text",
		"a[^1]\n\n[^1]: |a|\n    |-|":           "a footnote holds text",
		"a[^1]\n\n[^1]: {{< pagebreak >}}":      "a footnote holds text",
		"a[^1]\n\n[^1]: {{< contents >}}":       "a footnote holds text",
		"a[^1]\n\n[^1]: ´´´{starlark}\n    ´´´": "a footnote holds text",
		"a[^1]\n\n[^1]: ![a](a.png)":            "a footnote holds text",
	})
}

func TestComputedMarkdownIncludesNothingAndLeavesMarksUnlinked(t *testing.T) {
	casebook, faults := &Casebook{}, &diag.List{}
	origin := (&diag.File{Name: "a.md"}).At(0).Pinned()
	same(t, "inline", spelt(casebook.Inline(" # *a*[^n]\n\n- b ", origin, faults)), "# i(a)unlinked(n)↵- b")
	same(t, "blocks", outline(casebook.Blocks("# a\n\n{{< include b.md >}}", origin, faults)), "h1(a)")
	same(t, "faults", strings.Join(linesOf(faults), "\n"), "a.md:1:1: error: computed Markdown cannot include files ()")
}

func TestHabitsOfOtherProgramsGetOurSpelling(t *testing.T) {
	tells(t, map[string]string{
		`Ver \eqref{a} y \ref{b}`:  `1:5: warning: \eqref is printed as typed…@tbl-name`,
		`Ver \@ref(tab:a)`:         `\@ref is printed…@tbl-name`,
		`a\label{b}`:               "{#sec-name}",
		`\citep{a}`:                "cite as [@key]",
		`\input{a}`:                "{{< include file.md >}}",
		`\includegraphics{a}`:      "![Title](file.png)",
		`\section{a}`:              "start a heading with #",
		`\textbf{a}`:               "**bold**",
		`\footnote{a}`:             "^[the note]",
		`\tableofcontents`:         "{{< contents >}}",
		`\appendix`:                "{.appendix}",
		`a \newpage`:               "{{< pagebreak >}}",
		`\noindent a`:              "indents and spaces are the template's",
		`\begin{itemize}`:          "use Markdown's lists",
		`a \alpha`:                 "put a formula between $ and $",
		"a ==marca==":              `1:3: warning: "==marca==" is printed as typed (there is no highlighting`,
		"a {{< var b >}}":          "the shortcodes are include",
		"´´dicho''":                `write "quotes" as they are`,
		"Fig.~3":                   "a space that does not break",
		"- [x] hecho":              "no boxes to tick",
		"{Paz, 2001 #12}":          "export EndNote's library",
		"(@) uno":                  "number a list with 1.",
		"$ x = 1 $":                "a formula has no space",
		"**a b **":                 "the ** go next to the words",
		"´r x´ y ´{python} y´":     "printed as code, not run…`= expression`",
		"<span>a</span>":           "1:1: warning: HTML is printed as typed",
		"<b>a <b>b</b>":            "1:1: warning: HTML is printed as typed",
		"#Título":                  "put a space after the #",
		"% nota":                   "a comment goes between <!-- and -->",
		"a\tb\n1\t2":               "these lines have tabs",
		"| a\n| b":                 "a table needs |---|---|",
		"´´´data\na\n´´´":          "write ```{data} to run it",
		"\tx = 1":                  "starts with a tab or four spaces",
		"    El censo de ese año":  "starts with a tab or four spaces",
		"a  b\n\n---  ---\n1    2": "parted by spaces",
	})
	reads(t, map[string]string{
		`C:\datos y \\cite`: `C:\datos y \cite`,
		"#hashtag":          "#hashtag",
		"    x = 1":         "listing(x = 1)",
	})
}
