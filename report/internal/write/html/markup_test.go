package html_test

import (
	"encoding/base64"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// written gives the page of a casebook in the template tesis, with any changes to that.
func written(t *testing.T, changes string, f testkit.Files) string {
	t.Helper()
	f["t.yaml"] = "extends: tesis\n" + changes
	_, data := f.As(t, job.HTML, "t.yaml")
	return strings.ReplaceAll(string(data), "\u00A0", "~")
}

var encoded = regexp.MustCompile(`base64,[^"]*`)

func mainOf(t *testing.T, changes, markdown string) string {
	t.Helper()
	main := testkit.Matches(written(t, changes, testkit.Files{"a.md": markdown}), `(?s)<main>\n(.*)</main>`)[0]
	return encoded.ReplaceAllString(main, "…")
}

// check asserts what each piece of Markdown must give, and gives all that is written for them.
func check(t *testing.T, changes string, wanted map[string]string) (all string) {
	t.Helper()
	for _, markdown := range slices.Sorted(maps.Keys(wanted)) {
		main := mainOf(t, changes, markdown)
		testkit.Has(t, strings.ReplaceAll(main, "\n", ""), wanted[markdown])
		all += "\n== " + strconv.Quote(markdown) + "\n" + main
	}
	return all
}

func TestEachKindOfType(t *testing.T) {
	check(t, "", map[string]string{
		"km^2^ CO~3~":                    "km<sup>2</sup> CO<sub>3</sub>",
		"*a* **b** `c`":                  "<em>a</em> <strong>b</strong> <code>c</code>",
		"~~a~~ [b]{.underline}":          "<s>a</s> <u>b</u>",
		"[a]{.smallcaps} [b]{lang=fr}":   `<span class="small-caps">a</span> <span lang="fr">b</span>`,
		"a<br>b":                         "a<br>b",
		"[a](https://example.org/ñ?b&c)": `<a href="https://example.org/%C3%B1?b&amp;c">a</a>`,
		"[a^[N]](https://example.org)":   `">a</a><sup><a href="#note:1"`,
		"## S {#sec-a}\n\n[a](#sec-a)":   `<a href="#sec-a">a</a>`,
	})
}

func TestEachKindOfBlock(t *testing.T) {
	all := check(t, "", map[string]string{
		"> a":                                "<blockquote><p>a</p></blockquote>",
		"```\n<b>  &\n```":                   "<pre><code>&lt;b&gt;  &amp;</code></pre>",
		"a\n\n***":                           "<hr>",
		"a\n\n{{< pagebreak >}}\n\nb":        `<div class="new-page"></div><p>b</p>`,
		"a\n: b":                             "<dl><dt>a</dt><dd><p>b</p></dd></dl>",
		"- a\n- b":                           `<ul class="tight"><li><p>a</p></li><li><p>b</p></li></ul>`,
		"3. a\n\n4. b":                       `<ol start="3" type="1"><li>`,
		"a) a\nb) b":                         `<ol start="1" type="a" class="tight bracketed">`,
		"::: {lang=en}\na\n:::":              `<div lang="en"><p>a</p></div>`,
		"::: {.callout-tip title=T}\na\n:::": `<div class="callout"><p class="title">T</p><p>a</p></div>`,
		"# A {#sec-a}":                       `<h2 id="sec-a" class="level-1"><span class="number">1</span> A</h2>`,
		"# A\n\n#### B {#sec-b}":             `<h3 id="sec-b" class="level-4">B</h3>`,
		"# {.unnumbered #sec-a}":             `<div id="sec-a"></div>`,
		"$$a$$ {#eq-a}":                      `display="block"><mi>a</mi></math><span class="number">(1)</span></div>`,

		`\begin{align} a &b \label{eq-a} \\ c &d \end{align}`: `<mi>b</mi></math><span class="number" id="eq-a">(1)</span>`,
	})
	testkit.Snapshot(t, "blocks", all)
}

func TestANoteIsListedOnceAndLeadsBack(t *testing.T) {
	main := mainOf(t, "", "a[^x] b[^x]\n\n[^x]: Una[^y]\n\n[^y]: Dos\n")
	testkit.Has(t, main, `a<sup><a href="#note:1" id="note:1:mark" `, `b<sup><a href="#note:1" role="doc-noteref">1<`)
	testkit.Has(t, main, `<li id="note:2" value="2"><p>Dos</p>`, `<a href="#note:2:mark" role="doc-backlink"`)
	if strings.Count(main, "<li") != 2 {
		t.Errorf("there must be two notes in:\n%s", main)
	}
	testkit.Snapshot(t, "notes", main)
}

func TestEachPartOfAFormula(t *testing.T) {
	// Each variable is written here without its <mi>, and each element closes with a bare </>.
	variable, end := regexp.MustCompile(`<mi>(\w)</mi>`), regexp.MustCompile(`</\w+>`)
	for source, want := range map[string]string{
		`x_i`:                "<msub>xi</>",
		`x^n`:                "<msup>xn</>",
		`x_i^n`:              "<msubsup>xin</>",
		`{}_a^bx_c^d`:        "<mmultiscripts>xcd<mprescripts></>ab</>",
		`\sum_i`:             `<munder><mo movablelimits="false">∑</>i</>`,
		`\sum^n`:             `<mover><mo movablelimits="false">∑</>n</>`,
		`\sum_i^n`:           `<munderover><mo movablelimits="false">∑</>in</>`,
		`\frac ab`:           "<mfrac>ab</>",
		`\binom ab`:          `(</><mfrac linethickness="0">ab</>`,
		`\sqrt a \sqrt[n]b`:  "<msqrt>a</><mroot>bn</>",
		`\left[a\right.`:     `<mo stretchy="true">[</>a<mrow></>`,
		`\Big(`:              `minsize="1.8em" maxsize="1.8em">(`,
		`a < 1.5`:            `a<mo stretchy="false">&lt;</><mn>1,5</>`,
		`\ln a`:              `<mi mathvariant="normal">ln</><mspace width="0.17em"></>a`,
		`\ln(a)`:             `ln</><mo stretchy="false">(`,
		`\text{a b}`:         "<mtext>a~b</>",
		`\mathbf a`:          `class="bold">a`,
		`\mathit a`:          `class="italic">a`,
		`\boldsymbol a`:      `class="bold italic">a`,
		`\mathbb R`:          ">ℝ<",
		`a \quad b \! c`:     `a<mspace width="1.00em"></>b<mspace width="0.00em"></>c`,
		`\xrightarrow[b]{a}`: `<munderover><mo stretchy="true">→</>ba</>`,
		`\hat a`:             `<mover accent="true">a<mo stretchy="false">ˆ`,
		`\widehat a`:         `<mover accent="true">a<mo stretchy="true">^`,
		`\overbrace a`:       "<mover>a<mo>⏞",
		`\underbrace a`:      "<munder>a<mo>⏟",
		`\boxed a \cancel b`: `<mrow class="boxed">a</><mrow class="cancel">b</>`,
		`\overline a`:        `<mrow class="overline">a</>`,
		`\underline a`:       `<mrow class="underline">a</>`,
		`\phantom a`:         `block"><mphantom>a</>`,
		`\hphantom a`:        `<mpadded height="0" depth="0"><mphantom>a</>`,
		`\vphantom a`:        `<mpadded width="0"><mphantom>a</>`,

		`\begin{array}{lr} a & b \end{array}`: `<mtable displaystyle="false"><mtr><mtd class="l">a</><mtd class="r">b</>`,
		`\begin{aligned} a & b \end{aligned}`: `class="paired"><mtr><mtd class="r">a</><mtd class="l"><mrow><mi></>b`,
	} {
		main := mainOf(t, "", "$$"+source+"$$")
		testkit.Has(t, end.ReplaceAllString(variable.ReplaceAllString(main, "$1"), "</>"), want)
	}
	testkit.Has(t, mainOf(t, "", `$\sum_i$`), `<math alttext="∑i"><msub>`)
	testkit.Has(t, mainOf(t, "math: upright", "$a$"), `<mi mathvariant="normal">a</mi>`)
}

func TestACuadro(t *testing.T) {
	code := `cuadro(group("G", column("A[^n]", {"x": 1.5, "y": -2}), column("$b$", {"x": 1, "y": 2}, total=True)), stub="Fila",
    total=True, column_numbers=True, scalars={"e": 6}, notes={"n": "Una."}, source="Ficticia.", label="tbl-a", title="T")`
	main := mainOf(t, "", testkit.Block(code))
	testkit.Has(t, main, `<figcaption id="tbl-a:title"><span class="name">Cuadro~1.</span> T<`, `aria-labelledby="tbl-a:title"`)
	testkit.Has(t, main, `A<sup><a href="#tbl-a:a">a</a></sup>`, `<div class="note" id="tbl-a:a"><sup>a</sup> <p>Una.</p>`)
	testkit.Has(t, main, `</math></span><span class="unseen">b</span>`, `<td class="left">(1)</td><td class="right">(2)</td>`)
	testkit.Has(t, main, `<tr class="total"><th scope="row">Total</th>`, "<span>e = 6</span>", ": Ficticia.</p>")
	testkit.Has(t, main, `<a download="tbl-a.csv"`)
	testkit.Snapshot(t, "cuadro", main)
}

func TestTypedTables(t *testing.T) {
	const small = "| a |\n|-|\n| 1 |\n\n: T"
	wide := strings.Repeat("| a ", 10) + "|\n" + strings.Repeat("|-", 10) + "|\n" + strings.Repeat("| 1 ", 10) + "|\n"
	check(t, "", map[string]string{
		// A mark is half as wide as a digit.
		"| a | n |\n|-|-|\n| x | 1 |\n| y | 2,5 |\n| z | 3,25 |": `<td style="--rest:2.5ch">1</td></tr>` +
			`<tr><th scope="row">y</th><td style="--rest:1ch">2,5</td></tr><tr><th scope="row">z</th><td>3,25</td>`,
		"| a | n |\n|-|-|\n| x | 1 |\n| y | 2^[N] |": `<td style="--rest:1ch">1</td>`,
		"| a | b | c |\n|-|:-:|-:|\n| d | e | f |":   `<td class="center">e</td><td class="right">f</td>`,
		"| | b |\n|-|-|\n| d | e |":                  `<thead><tr><td class="left"></td><th scope="col"`,
		"| | |\n|-|-|\n| d | e |":                    "<table><tbody>",
		wide:                                         `<div class="wide" style="--columns:10"><table>`,
	})
	check(t, "captions: {separator: ' –'}", map[string]string{small: ">Cuadro~1 –</span>"})
	check(t, "captions: {stacked: true}", map[string]string{small: ">Cuadro~1</span>"})
}

func TestWithoutItsSourcesAPageGivesAwayNoMoreDecimals(t *testing.T) {
	for embed, want := range map[string]string{"true": "A\n0.125\n", "false": "A\n0.1\n"} {
		casebook := "---\nembed: " + embed + "\n---\n" + testkit.Block(`cuadro(column("A", [0.125], digits=1))`)
		link := testkit.Matches(written(t, "", testkit.Files{"a.md": casebook}), `text/csv;charset=utf-8;base64,([^"]*)`)[0]
		got, err := base64.StdEncoding.DecodeString(link)
		if err != nil || string(got) != want {
			t.Errorf("with embed: %s, the CSV is %q, want %q: %v", embed, got, want, err)
		}
	}
}

func TestTheHeadAndTheOutline(t *testing.T) {
	const casebook = "---\ntitle: T\nsubtitle: S\nauthor: [Ana, Luis]\nkeywords: [k, l]\njury: [Eva]\n---\n" +
		"# A {#sec-a}\n\n## B {.unlisted}\n\n### C {#sec-c}\n\n#### D\n\n![Foto](a.png){#fig-a width=50% fig-alt=Gris}\n"
	image := testkit.GreyPNG(t, 2, 1)
	page := written(t, "logo: a.png", testkit.Files{"a.md": casebook, "a.png": image})
	testkit.Has(t, page, `content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"`)
	testkit.Has(t, page, "<title>T</title>", `name="author" content="Ana; Luis"`, `name="description" content="S"`)
	testkit.Has(t, page, `name="keywords" content="k, l"`, `name="viewport" content="width=device-width`, "<footer><p>")
	testkit.Has(t, page, `<img class="logo" alt="Logo" src="data:image/png;base64,`, `<img alt="Gris" style="width:50%;`)
	testkit.Has(t, page, "<li><a href=\"#fig-a\">Gráfico~1</a> Foto</li>", `<p class="jury">`)
	testkit.Lacks(t, page, "____", `<li><a href="#sec-a">`)
	for _, once := range []string{"<h1", `<p class="subtitle">S</p>`} { // though two covers have them
		if strings.Count(page, once) != 1 {
			t.Errorf("%s occurs %d times", once, strings.Count(page, once))
		}
	}
	outline := testkit.Matches(page, `<li class="level-\d"><a href="#(sec-.)`)
	if !slices.Equal(outline, []string{"sec-a", "sec-c"}) {
		t.Errorf("the outline has %q", outline)
	}
	untitled := written(t, "", testkit.Files{"a.md": "Texto."})
	testkit.Has(t, untitled, `<h1 class="unseen">a.md</h1>`)
	testkit.Lacks(t, untitled, "<nav", "<section")
}

func TestThePageFollowsItsTemplate(t *testing.T) {
	const changes = `paper: letter
margins: {top: 70pt, right: 80pt, bottom: 90pt, left: 100pt}
font: courier-prime
heading-font: source-sans
link-color: "#102030"
rule-color: "#111213"
callout: {color: "#212223", tint: "#313233"}
tables: {head-tint: "#414243", lines: "#515253"}
headings: {section: {bold: false, italic: true, caps: true, color: "#405060", align: right}}
captions: {stacked: true}
cover: [{field: title, ground: "#616263"}]
`
	page := written(t, changes, testkit.Files{"a.md": "a"})
	testkit.Has(t, page, `--text:"Courier Prime"`, `--display:"Source Sans 3"`, "figcaption .name{display:block}")
	testkit.Has(t, page, "--link:#102030;--accent:#212223;--tint:#313233;--rule:#111213;--head:#414243;--lines:#515253}")
	testkit.Has(t, page, "main .level-2{color:#405060;text-align:right;font-weight:400;font-style:italic;"+
		"text-transform:uppercase;font-variant:normal;text-decoration:none}")
	testkit.Has(t, page, "@page{size:612pt 792pt;margin:70pt 80pt 90pt 100pt;", "header a{background:#616263;")
	usual := written(t, "", testkit.Files{"a.md": "a"})
	testkit.Has(t, usual, `--text:"Libertinus Serif"`, "position:sticky", "@media print")
}

func TestTwoMarksInARowAreParted(t *testing.T) {
	testkit.Has(t, mainOf(t, "", "a^[Una]^[Dos]"), "1</a></sup><sup>,</sup><sup>")
}

func TestTheHeadingOfSomeRowsSpansTheTable(t *testing.T) {
	main := mainOf(t, "", testkit.Block(`cuadro(column("A", {"x": 1}), row_groups={"Costa": "x"})`))
	testkit.Has(t, main, `<tr class="group"><th scope="rowgroup" colspan="2">Costa</th></tr>`)
}

func TestANumberedWorkHasItsNumberAndIsLinked(t *testing.T) {
	f := testkit.Files{"a.md": "---\nbibliography: r.bib\n---\n[@a]", "r.bib": "@book{a, title={Sí}, year=2000}"}
	page := written(t, "citations: vancouver", f)
	entry := testkit.Matches(page, `<p class="entry" id="([^"]*)"><span class="number">1`)
	if len(entry) != 1 || !strings.Contains(page, `href="#`+entry[0]+`"`) {
		t.Errorf("the numbered entries are %q, or no citation leads there", entry)
	}
}
