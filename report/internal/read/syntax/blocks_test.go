package syntax

import (
	"fmt"
	"strings"
	"testing"
)

func TestHeadings(t *testing.T) {
	reads(t, map[string]string{
		"## A {#sec-a .unlisted}":                "h2.label=sec-a.unlisted(A)",
		"# A {-}":                                "h1.unnumbered(A)",
		"# A {.unnumbered .front}":               "h1.unnumbered.front(A)",
		"# A {.appendix}":                        "h1.appendix(A)",
		"# A {.annex}":                           "h1.appendix.annex(A)",
		"# A ´{#b}´":                             "h1(A code({#b}))",
		"# A {1, 2}":                             "h1(A {1, 2})",
		"# A {lang=en}\n\na\n\n## B\n\n# C\n\nc": "h1.lang=en(A) ¶ lang=en(a) ¶ h2.lang=en(B) ¶ h1(C) ¶ c",
	})
	tells(t, map[string]string{
		"# A {.apendix}":      "1:5: warning: the attribute .apendix has no effect here….appendix",
		"# A {lang=español}":  `error: "español" is not the tag of a language`,
		"# ![a](a.png)":       "error: an image must stand in a paragraph",
		"$$x$$ {#a}":          `error: the label "a" must start with eq- (write eq-a)`,
		"$$x$$ {.grande}":     "warning: the attribute .grande has no effect",
		"[a]{.grande}":        "warning: the attribute .grande has no effect",
		"![a](a.png){alto=2}": "warning: the attribute alto has no effect",
	})
}

func TestALabelMustServeAsAFilesName(t *testing.T) {
	longest := "tbl-" + strings.Repeat("a", 146)
	for label, isValid := range map[string]bool{
		"tbl-año_1.2": true, longest: true, longest + "a": false,
		"tbl-a/b": false, "tbl-a:b": false, `tbl-a\b`: false, "tbl-a b": false, "tbl-a.": false, "tbl-..": false, "fig-a": false,
	} {
		err := CheckLabel(label, "tbl-")
		if (err == nil) != isValid {
			t.Errorf("%s: %v", label, err)
		}
	}
}

func TestPlainBlocks(t *testing.T) {
	reads(t, map[string]string{
		"> a\n\n***":                              "quote(a) ¶ Separator()",
		"a\n\n<!-- uno\n\n# dos\n-->\n\nb":        "a ¶ b",
		"{{< pagebreak >}} a":                     "PageBreak() ¶ continues(a)",
		"{{< contents >}}":                        "Index()",
		"\\newpage\n\n\\pagebreak\n\n\\clearpage": "PageBreak() ¶ PageBreak() ¶ PageBreak()",
		"´´´python\n:::\n´´´":                     "listing(:::)",
	})
	tells(t, map[string]string{
		"a\n\n$$\nx":             "3:1: error: this $$ is never closed by $$",
		"<!-- a\n\nb":            "error: this <!-- is never closed by -->",
		"{{< incluye a >}}":      `error: unknown shortcode "incluye"…include`,
		"\\begin{align}\nx\n\ny": `error: this formula is never closed by \end{align}, or has a blank line`,
		`$\newcommand{a}$`:       "1:…error",
	})
}

func TestLists(t *testing.T) {
	reads(t, map[string]string{
		"- a\n- b":                      "list(a | b)",
		"3) a\n\n4) b":                  `list."1)" from 3.loose(a | b)`,
		"a) uno\nb) dos\nsigue":         `list."a)" from 1(uno | dos sigue)`,
		"(i) uno\n\n(ii) dos":           `list."(i)" from 1.loose(uno | dos)`,
		"(1) uno\n(2) dos":              `list."(1)" from 1(uno | dos)`,
		"A.  uno\nB.  dos":              `list."A." from 1(uno | dos)`,
		"a) uno\nc) tres":               `list."a)" from 1(uno c) tres)`,
		"Fines:\na) uno\nb) dos":        `Fines: ¶ list."a)" from 1(uno | dos)`,
		"a) uno\n  i) x\n  ii) y\nb) z": `list."a)" from 1(uno ¶ list."i)" from 1(x | y) | z)`,
		"Así\n• a\no\tb\n• c":           "Así ¶ list(a ¶ list(b) | c)",
		"A. Paz lo dice":                "A. Paz lo dice",
		"b) solo":                       "b) solo",
		"(a. no":                        "(a. no",
		"Sirve\na) uno y\nb) dos":       "Sirve a) uno y b) dos",
		"Fines:\na) uno":                "Fines: a) uno",
	})
}

func TestDefinitions(t *testing.T) {
	long := strings.Repeat("a", 120)
	reads(t, map[string]string{
		"A\n: uno\n: dos\nB\n~ tres":       "terms(A = uno ¶ dos | B = tres)",
		"A\n\n: uno\n\n: dos\n\nB\n: tres": "terms(A = uno ¶ dos | B = tres)",
		"A\n: uno\n  sigue\n: dos":         "terms(A = uno sigue ¶ dos)",
		long + "\n\n: no":                  long + " ¶ : no",
	})
}

func TestDivisions(t *testing.T) {
	for _, kind := range []string{"center", "right", "landscape", "dedication", "epigraph", "key-figures"} {
		reads(t, map[string]string{"::: {." + kind + "}\na\n:::": kind + "(a)"})
	}
	for _, kind := range []string{"note", "tip", "warning", "important", "caution"} {
		reads(t, map[string]string{"::: callout-" + kind + "\na\n:::": "callout." + kind + "(a)"})
	}
	reads(t, map[string]string{
		"a\n\n:::: center\nb\n\n::: right\nc\n:::\n::::\n\nd": "a ¶ center(b ¶ right(c)) ¶ d",
		"::: {.callout-tip title=\"*T*\"}\n## U\n:::":         "callout.tip.title=i(T)(h2(U))",
		"::: {.callout-tip}\n## T\na\n:::":                    "callout.tip.title=T(a)",
		"::: {lang=en}\na\n:::\n\nb":                          "lang=en(a) ¶ b",
		"::: {#refs} :::\n\na":                                "refs() ¶ a",
		"::: {#fig-a}\n![](a.png)\n\nTítulo\n:::":             "image.label=fig-a.title=Título(a.png)",
		"::: {#tbl-a}\n|a|\n|-|\n|1|\n\nTítulo\n:::":          "table.label=tbl-a.title=Título(a / 1)",
	})
	tells(t, map[string]string{
		"a\n\n:::":                      "3:1: warning: this ::: closes no block",
		"a\n\n::: center\nb":            "3:1: warning: this ::: block is never closed",
		"::: {.centro}\na\n:::":         "the attribute .centro has no effect….center",
		"::: {.center} texto\na\n:::":   "is not how a ::: block starts",
		"::: {#fig-a}\na\n:::":          "warning: the label fig-a has no effect here",
		"::: {#tbl-a}\n![](a.png)\n:::": "error: the label \"tbl-a\" must start with fig-",
	})
}

func TestImages(t *testing.T) {
	reads(t, map[string]string{
		"a ![T](b%20c.png) d":                             "a ¶ image.title=T(b c.png) ¶ continues(d)",
		"![](a.png){#fig-a width=60% fig-align=left}":     "image.label=fig-a.width=0.6(a.png)",
		"![](50%.png)":                                    "image(50%.png)",
		"![](a.png){width=2in}":                           "image.width=144(a.png)",
		"![](a.png){width=1pt}":                           "image.width=2(a.png)",
		`![](a.png){source="*S*" note=“N n” name=Mapa}`:   "image.source=i(S).note=N n.name=Mapa(a.png)",
		`![](a.png){fig-alt="Un mapa"} ![](b.png){alt=B}`: "image.alt=Un mapa(a.png) ¶ image.alt=B(b.png)",
	})
	tells(t, map[string]string{
		"![](a.png){width=101%}":  "error: the width is 101%; the valid range is 1% to 100%",
		"![](a.png){width=0.5%}":  "the valid range",
		"![](a.png){width=NaN%}":  "the valid range",
		"![](a.png){width=ancho}": "1:11: error",
	})
}

func TestPipeTables(t *testing.T) {
	const table = "|a|\n|-|\n|1|\n"
	reads(t, map[string]string{
		"a | b | c | d\n:- | :-: | -: | -\n1 | 2": "table(a<,b^,c>,d / 1,2,,)",
		"|a|b|c|\n|-|-|-|\n|$|x|$|´p\\|q´|r\\|s|": "table(a,b,c / math(|x|),code(p|q),r|s)",
		"a|b\n-|:":                                     "a|b -|:",
		"Antes\n" + table + ": T {#tbl-a}":             "Antes ¶ table.label=tbl-a.title=T(a / 1)",
		"Table: T {.annex .landscape}\n\n" + table:     "table.title=T.annex.landscape(a / 1)",
		table + "\n: T {source=\"S\" note=\"$\\pi$\"}": `table.title=T.source=S.note=math(\pi)(a / 1)`,
		table + "\n: T {name=Quadro}\n\nOtro":          "table.title=T.name=Quadro(a / 1) ¶ Otro",
	})
	tells(t, map[string]string{
		table + "|1|2|":         "4:1: error: this row has 2 cells, but the table has 1 column",
		"|a|\n|-|-|":            "1:1: error: this row has 1 cell, but the table has 2 columns",
		table + ": T {#fig-a}":  "must start with tbl-",
		table + ": T {.grande}": "the attribute .grande has no effect",
	})
}

func TestGridTables(t *testing.T) {
	reads(t, map[string]string{`
+-----+-------+
| Año | Sexo  |
|     +---+---+
|     | H | M |
+:====+:=:+==:+
| Zona urbana |
+-----+---+---+
| - a | 1 | 2 |
| - b |   | 3 |
+-----+---+---+

: T`: "table.title=T(Año<,Sexo[H^,M>] / group Zona urbana / – a↵– b,1,2 3)",
		"+---+--:+\n| 1 | 2 |\n+---+---+": "table(,> / 1,2)",
	})
	tells(t, map[string]string{
		"+---+\n| ab |\n+---+":                        "2:1: warning: this line of a grid table is not as long as its first",
		"+---+---+---+\n| a     | b |\n+---+---+---+": "2:1: warning: only heads may span",
	})
}

func fence(engine string, lines ...string) string {
	return "´´´{" + engine + "}\n" + strings.Join(lines, "\n") + "\n´´´\n"
}

func TestChunks(t *testing.T) {
	const loud = "---\nexecute: {echo: true, warning: false}\n---\n"
	reads(t, map[string]string{
		fence("starlark", "a", "#| echo: true"):                         "chunk(a / #| echo: true)",
		fence("starlark", "#| echo: true", "#| label: a", "a"):          "chunk.echo(a)",
		fence("starlark", "#| eval: false"):                             "chunk.skipped()",
		fence("starlark", "#| include: false"):                          "chunk.hidden()",
		fence("starlark", "#| setup: true"):                             "chunk.setup()",
		fence("starlark", "#| warning: false"):                          "chunk.quiet()",
		loud + fence("starlark", "a") + fence("data", "#| name: año_1"): "chunk.echo.quiet(a) ¶ chunk.quiet.data=año_1()",
		loud + fence("starlark", "#| echo: false", "#| warning: true"):  "chunk()",
		"> ~~~{starlark}\n> a\n> ~~~":                                   "quote(chunk(a))",
	})
	tells(t, map[string]string{
		fence("starlak", "a"):                 "warning: a {starlak} block is printed, not run…starlark",
		fence("starlark echo=true", "a"):      "error: a block's options do not go in its braces",
		fence("starlark", "#| label: tbl-a"):  `warning: a block's label does not label what it places…label="tbl-a"`,
		fence("starlark", "#| label: fig-a"):  "does not label what it places",
		fence("starlark", "#| name: a"):       "2:4: warning…name",
		fence("starlark", "#| echo: [true"):   "a.md:2:…error",
		fence("data", "a;b"):                  "error: a {data} block needs a name",
		fence("data", "#| name: 1a"):          "error: a {data} block needs a name",
		"a\n\n´´´{starlark}\nx = 1\n\nTexto.": "3:1: error: this block is never closed",
	})
	casebook, _ := files{"a.md": fence("data", "a") + "´´´{starlark}\nTexto."}.parse("a.md", Current)
	same(t, "faulty chunks", outline(casebook.Document.Body), "chunk.skipped(a) ¶ chunk.skipped()")
}

func TestNestingIsLimited(t *testing.T) {
	const fault = "error: the text is nested more than 100 deep"
	nested := func(opener, closer string, depth int) string {
		return strings.Repeat(opener, depth) + "a\n" + strings.Repeat(closer, depth)
	}
	for _, text := range []string{nested("> ", "", 90), nested("- ", "", 90), nested("::: center\n", ":::\n", 100)} {
		parsed(t, text)
	}
	emphasis := strings.Repeat("*a _b ", 200) + "c" + strings.Repeat("_*", 200)
	notes := strings.Repeat("^[", 99) + "a" + strings.Repeat("]", 99)
	tooDeep := []string{nested("> ", "", 300), nested("- ", "", 300), nested("::: center\n", "", 101), emphasis, "> > > " + notes}
	for _, text := range tooDeep {
		_, faults := files{"a.md": text}.parse("a.md", Current)
		if !strings.Contains(strings.Join(faults, "\n"), fault) {
			t.Errorf("%.20q… has the faults %.200q", text, faults)
		}
	}
}

func TestIncludes(t *testing.T) {
	f := files{
		"a.md":   "a[^n][^m]\n\n{{< include \"c/b.md\" >}}\n\n[^n]: De a.",
		"c/b.md": "b[^n]\n\n{{< include d.md >}}\n\n[^n]: De b.\n\n[^m]: Ajena.",
		"c/d.md": "d",
	}
	casebook, faults := f.parse("a.md", Current)
	same(t, "includes", outline(casebook.Document.Body)+strings.Join(faults, ""), "anote(De a.)note(Ajena.) ¶ bnote(De b.) ¶ d")

	const b = "{{< include b.md >}}\n"
	files{"a.md": "\n" + b}.tell(t, "a.md:2:1: error…b.md")
	files{"a.md": b, "b.md": b}.tell(t, "b.md:1:1: error: b.md includes itself, in a cycle")
	files{"a.md": b, "b.md": "{{< include a.md >}}"}.tell(t, "a.md includes itself, in a cycle")
	files{"a.md": b, "b.md": "---\ntitle: T\n---\n"}.tell(t, "b.md:1:1: warning: the front matter of an included file is not used")

	doubling := files{"a.md": "{{< include 0.md >}}", "14.md": "x"}
	for i := range 14 {
		doubling[fmt.Sprint(i, ".md")] = strings.Repeat(fmt.Sprintf("{{< include %d.md >}}\n", i+1), 2)
	}
	doubling.tell(t, "a.md:1:1: error: the casebook includes more than 10000 files")
}

func TestADataFileGivenAsTheCasebookIsToldOf(t *testing.T) {
	_, faults := files{"a.CSV": "a;b"}.parse("a.CSV", Current)
	if len(faults) != 1 || !strings.Contains(faults[0], "warning: this seems to be a data file") {
		t.Errorf("got %q", faults)
	}
	casebook, faults := files{}.parse("a.md", Current)
	if casebook != nil || len(faults) != 1 {
		t.Errorf("a missing file gives %v and %q", casebook, faults)
	}
}

func TestTheReadingOfEarlierReleasesLeavesLaterHabitsAsTyped(t *testing.T) {
	for text, want := range map[string]string{
		"km^2^ <b>a</b> [b]{.smallcaps}":    "km^2^ <b>a</b> [b]{.smallcaps}",
		"a) uno\nb) dos":                    "a) uno b) dos",
		"::: center\na\n:::":                "::: center a :::",
		"::: {#refs}\n:::\n\n\\newpage":     "refs() ¶ PageBreak()",
		"# A {.front .annex lang=en}":       "h1(A)",
		"@tbl:a":                            "cite.inText(<tbl:a>)",
		fence("starlark", "#| setup: true"): "chunk()",
		"---\nexecute: {echo: true}\n---\n" + fence("starlark", "a"): "chunk(a)",
	} {
		casebook, _ := files{"a.md": text}.parse("a.md", AsTyped)
		same(t, text, outline(casebook.Document.Body), want)
	}
	casebook, _ := files{"a.md": "---\ncsl: apa\nnocite: '@*'\njury: Ana\n---\n"}.parse("a.md", AsTyped)
	if casebook.Settings.CSL.Set() || casebook.Settings.NoCite.Set() || casebook.Document.Front.Jury != nil {
		t.Errorf("later keys are read: %+v", casebook.Settings)
	}
}
