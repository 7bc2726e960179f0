package syntax

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
)

// notice warns of a habit of another program, once for each kind.
func (s *parsing) notice(kind string, pos diag.Pos, fault *diag.Error) {
	if !s.told[kind] {
		s.told[kind] = true
		s.faults.Warn(pos, fault)
	}
}

// spellings has our way to write what some commands of LaTeX and bookdown do.
var spellings = []struct {
	commands string
	hint     *diag.Message
}{
	{
		"ref eqref autoref cref Cref pageref",
		diag.Messagef("refer to a label as @tbl-name, @fig-name, @eq-name or @sec-name"),
	},
	{"@ref", diag.Messagef("refer to a label as @tbl-name, @fig-name, @eq-name or @sec-name")},
	{"label", diag.Messagef("put a label at the end of a heading or a title, as {#sec-name}")},
	{
		"cite citep citet parencite textcite autocite citeonline",
		diag.Messagef("cite as [@key], or @key within a sentence"),
	},
	{"input include", diag.Messagef("write {{< include file.md >}} on a line of its own")},
	{"includegraphics", diag.Messagef("write ![Title](file.png)")},
	{"chapter section subsection subsubsection", diag.Messagef("start a heading with # and a space")},
	{"textbf textit emph textsc underline", diag.Messagef("write *italics*, **bold** or [small capitals]{.smallcaps}")},
	{"footnote", diag.Messagef("write ^[the note]")},
	{
		"tableofcontents listoftables listoffigures",
		diag.Messagef("the index is made by itself; {{< contents >}} moves it"),
	},
	{"appendix", diag.Messagef("put {.appendix} after each annex's heading")},
	{"newpage clearpage pagebreak", diag.Messagef("write {{< pagebreak >}} on a line of its own")},
	{
		"noindent indent vspace hspace bigskip medskip smallskip",
		diag.Messagef("indents and spaces are the template's; remove it"),
	},
	{
		"begin end item centering",
		diag.Messagef("use Markdown's lists and tables, or a ::: block; a formula goes between $$"),
	},
}

var (
	texCommand = lazy.Regexp(`(?:^|[^\\])(\\(@ref|[A-Za-z]{2,}))`)
	pathStart  = lazy.Regexp(`[\w:.]$`)
)

func (s *parsing) noticeTeX(text string, pos diag.Pos) {
	if !strings.Contains(text, `\`) {
		return
	}
	for _, at := range texCommand().FindAllStringSubmatchIndex(text, -1) {
		name := text[at[4]:at[5]]
		fault := diag.Faultf(`\%s is printed as typed: LaTeX works only within a formula`, name)
		kind := ""
		for _, known := range spellings {
			if slices.Contains(strings.Fields(known.commands), name) {
				kind, fault.Hint = known.commands, known.hint
			}
		}
		if kind == "" && pathStart().MatchString(text[at[0]:at[2]]) { // as in C:\datos
			continue
		}
		fault.Hint = cmp.Or(fault.Hint, diag.Messagef(`put a formula between $ and $, or write \\ for the sign`))
		s.notice("latex "+kind, pos.Add(at[2]), fault)
	}
}

// signs are the marks of other programs that are plain text here. Each is sought only where its clue is.
var signs = []struct {
	clue string
	form func() *regexp.Regexp
	hint *diag.Message
}{
	{"==", lazy.Regexp(`==\pL[^=\n]*\pL==`), diag.Messagef("there is no highlighting; write *italics* or **bold**")},
	{
		"{{<",
		lazy.Regexp(`\{\{< *\w+`),
		diag.Messagef("the shortcodes are include, pagebreak and contents, each on a line of its own"),
	},
	{"``", lazy.Regexp("``\\pL[^`]*''"), diag.Messagef(`write "quotes" as they are`)},
	{"~", lazy.Regexp(`[\pL.]~\d`), diag.Messagef(`a space that does not break is written "\ "`)},
	{"] ", lazy.Regexp(`^\[[ xX]\] `), diag.Messagef("a list has no boxes to tick")},
	{
		" #",
		lazy.Regexp(`\{[^{}]+, \d{4} #\d+\}`),
		diag.Messagef("export EndNote's library as BibTeX, and cite as [@key]"),
	},
	{"(@)", lazy.Regexp(`^\(@\) `), diag.Messagef("number a list with 1., and a formula with {#eq-name}")},
	{
		"$ ",
		lazy.Regexp(`\$ [^$\n]*[\^_=][^$\n]* \$`),
		diag.Messagef("a formula has no space after its first $ or before its last"),
	},
	{
		"**",
		lazy.Regexp(`\*\*\pL[^*]* \*\*|\*\* \pL[^*]*\*\*`),
		diag.Messagef("the ** go next to the words, with any space outside"),
	},
}

func (s *parsing) noticeSigns(text string, pos diag.Pos) {
	for _, sign := range signs {
		if !strings.Contains(text, sign.clue) {
			continue
		}
		at := sign.form().FindStringIndex(text)
		if at != nil {
			fault := diag.Faultf("%q is printed as typed", text[at[0]:min(at[1], at[0]+40)])
			s.notice("sign "+sign.clue, pos.Add(at[0]), fault.Hinted(sign.hint))
		}
	}
}

var tightHeading = lazy.Regexp(`^#{1,6}(\p{Lu}|\d+[. ]|\x{A0})`)

func (s *parsing) noticeLines(lines []doc.Line) {
	if tightHeading().MatchString(lines[0].Text) {
		fault := diag.Faultf("this is printed as typed, not as a heading")
		s.notice("heading", lines[0].Pos, fault.WithHint("put a space after the #"))
	}
	if strings.HasPrefix(lines[0].Text, "% ") {
		fault := diag.Faultf("a line that starts with %% is printed as typed")
		s.notice("comment", lines[0].Pos, fault.WithHint("a comment goes between <!-- and -->"))
	}
	if len(lines) > 1 && strings.Contains(lines[0].Text, "\t") && strings.Contains(lines[1].Text, "\t") {
		fault := diag.Faultf("these lines have tabs, and are run together as a paragraph")
		s.notice("tabs", lines[0].Pos, fault.WithHint("put pasted cells in a {data} block, or part them by | as a pipe table"))
	}
	if strings.HasPrefix(lines[0].Text, "|") && len(lines) > 1 && strings.HasPrefix(lines[1].Text, "|") {
		fault := diag.Faultf("these lines start with |, and are run together as a paragraph")
		s.notice("bars", lines[0].Pos, fault.WithHint(`a table needs |---|---| under its heads; a line of verse ends with \`))
	}
}

func (c *converter) noticeBareFence(node *ast.FencedCodeBlock) {
	engine := string(node.Language(c.source))
	if engine == "starlark" || engine == "data" {
		fault := diag.Faultf("a %s block without braces is printed, not run", engine)
		c.notice("fence", c.pos(node), fault.WithHint("write ```{%s} to run it, or ```text to print it", engine))
	}
}

var sentenceForm = lazy.Regexp(`^[¿¡«“"]?\p{Lu}[\pL,]*( [\pL\pN,.%]+){3}`)

// noticeIndent tells of a paragraph that was indented as in a word processor.
func (c *converter) noticeIndent(node *ast.CodeBlock) {
	start := node.Lines().At(0).Start
	line := c.linesOf(node)[0]
	afterTab := start > 0 && c.text[start-1] == '\t'
	if afterTab || sentenceForm().MatchString(line.Text) {
		fault := diag.Faultf("a paragraph that starts with a tab or four spaces is printed as code")
		c.notice("indent", line.Pos, fault.WithHint("remove them: the template indents; code goes between lines of ```"))
	}
}

var columnsRule = lazy.Regexp(`^ *-{3,}( +-{3,})+ *\n.`)

func (c *converter) noticeSimpleTable(node ast.Node) {
	if columnsRule().MatchString(c.text[max(node.Pos(), 0):]) {
		fault := diag.Faultf("a table whose columns are parted by spaces is run together as a paragraph")
		c.notice("simple table", c.pos(node), fault.WithHint("part its cells by | as a pipe table"))
	}
}
