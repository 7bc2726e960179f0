package docx_test

import (
	"fmt"
	"regexp"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestEachKindOfType(t *testing.T) {
	all := check(t, "",
		has("km^2^ CO~3~", `[vertAlign=superscript]"2"`, `[vertAlign=subscript]"3"`),
		has("*a* **b** `c`", `[rStyle=Emphasis]"a"`, `[rStyle=Strong]"b"`, `[rStyle=VerbatimChar]"c"`),
		has("**a *b*** *c `d`*", `[rStyle=Emphasis b]"b"`, `[rStyle=VerbatimChar i]"d"`),
		has("*a _b_ c*", `[rStyle=Emphasis]"a " "b" [rStyle=Emphasis]" c"`),
		has("~~a~~ [b]{.smallcaps} [c]{.underline}", `[strike]"a"`, `[smallCaps]"b"`, `[u=single]"c"`),
		has("[a]{lang=pt} [b]{lang=fr} [c]{lang=en-GB}", `[lang=pt-BR]"a"`, `[lang=fr-FR]"b"`, `[lang=en-GB]"c"`),
		has("::: {lang=en}\na\n:::", `[lang=en-US]"a"`),
		has("a<br>b", `"a" br "b"`),
		has("[a](https://example.org)", `hyperlink(id=rId2 [rStyle=Hyperlink]"a")`),
		has("## S {#sec-a}\n\n[a](#sec-a)", "bookmarkStart(id=1 name=_Ref100000)", `hyperlink(anchor=_Ref100000 "a")`),
	)
	testkit.Snapshot(t, "type", all)
}

func TestALinkIsARelationOfThePartThatHoldsIt(t *testing.T) {
	_, data := testkit.Files{"a.md": "[a](https://example.org/ñ?a=1&b=2)^[<https://example.org/n>]"}.As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	testkit.Has(t, parts["word/_rels/document.xml.rels"], `"https://example.org/%C3%B1?a=1&amp;b=2" TargetMode="External"`)
	testkit.Has(t, parts["word/_rels/footnotes.xml.rels"], `"https://example.org/n" TargetMode="External"`)
}

func TestFootnotes(t *testing.T) {
	d := written(t, "", "a[^x][^y] b[^x]\n\n[^x]: Una[^z]\n\n    Más.\n\n    - Punto\n\n[^y]: Dos.\n\n[^z]: Dentro.\n", nil)
	testkit.Has(t, d("document"), `footnoteReference(id=1) bookmarkEnd(id=1) [rStyle=FootnoteReference]","`)
	testkit.Has(t, d("document"), "footnoteReference(id=2)", `{NOTEREF _Ref100000 \f \h | [rStyle=FootnoteReference]"1"}`)
	testkit.Has(t, d("footnotes"), `p([pStyle=FootnoteText] footnoteRef " " "Una" " (" "Dentro." ")")`)
	testkit.Has(t, d("footnotes"), `p([pStyle=FootnoteText] "Más.")`, "p([pStyle=FootnoteText [ilvl=0")
	testkit.Has(t, d("styles"), "name=footnote reference qFormat [vertAlign=superscript]")
	testkit.Snapshot(t, "footnotes", d("footnotes"))
}

func TestOnlyAParagraphThatStartsSomethingIsNotIndented(t *testing.T) {
	const casebook = "Uno\n\nDos\n\n## T\n\nTres\n\n$$x$$\n\ndonde\n\n$$y$$\n\nOtro\n"
	for changes, want := range map[string]string{
		"":                                "[FirstParagraph BodyText FirstParagraph FirstParagraph BodyText]",
		"paragraph: {indent-first: true}": "[BodyText BodyText BodyText FirstParagraph BodyText]",
	} {
		got := testkit.Matches(written(t, changes, casebook, nil)("document"), `pStyle=(FirstParagraph|BodyText)`)
		if fmt.Sprint(got) != want {
			t.Errorf("with %q: %v, want %s", changes, got, want)
		}
	}
}

func TestEachKindOfBlock(t *testing.T) {
	all := check(t, "",
		has("> a\n>\n> > b", `p([pStyle=Quote] "a")`, `p([pStyle=Quote ind(left=1096 right=288 firstLine=0)] "b")`),
		has("```\na  b\n\tc\n```", `p([pStyle=SourceCode] "a  b" br "    c")`),
		has("a\n\n***\n\nb", "p([pStyle=Spacer pBdr(bottom("),
		has("a\n\n{{< pagebreak >}}\n\nb\n\nc", `pageBreakBefore=true] "b")`, `p([pStyle=BodyText] "c")`),
		has("a\n: b", `p([pStyle=DefinitionTerm] "a")`, `p([pStyle=Definition] "b")`),
		has("::: {.key-figures}\n9\n: b\n:::", `p([pStyle=KeyFigure] "9")`, `p([pStyle=FirstParagraph] "b")`),
		has("::: {.center}\na\n\n> b\n:::", `p([pStyle=Centred] "a")`, `p([pStyle=Centred] "b")`),
		has("::: {.right}\na\n:::", `p([pStyle=AtRight] "a")`),
		has("x\n\n::: {.dedication}\na\n:::\n\n::: {.epigraph}\nb\n:::", "[pStyle=Dedication ", `[pStyle=Epigraph] "b"`),
		has("::: {.callout-tip title=T}\na\n\n$$x$$\n:::", `[pStyle=CalloutTitle] "T"`, `Callout] "a"`, "Callout] oMathPara"),
	)
	testkit.Snapshot(t, "blocks", all)
}

func TestListsAreWordsOwn(t *testing.T) {
	d := written(t, "", "- a\n  - b\n\n  c\n\nx\n\n3. d\n\nx\n\n(i) e\n(ii) e\n\nx\n\n7. f\n", nil)
	testkit.Has(t, d("document"), `[pStyle=ListBullet [ilvl=0 numId=3] ind(left=520 right=0 hanging=390)] "a"`)
	testkit.Has(t, d("document"), `[pStyle=ListBullet [ilvl=1 numId=4] ind(left=1040 right=0 hanging=390)] "b"`)
	testkit.Has(t, d("document"), `[pStyle=ListContinue ind(left=520 right=0 firstLine=0)] "c"`)
	testkit.Has(t, d("document"), "[pStyle=ListNumber [ilvl=0 numId=5]", "[pStyle=ListNumber [ilvl=0 numId=7]")
	lists := d("numbering")
	testkit.Has(t, lists, "ilvl=0 start=1 numFmt=bullet lvlText=•", "ilvl=1 start=1 numFmt=bullet lvlText=–")
	testkit.Has(t, lists, "numFmt=decimal lvlText=%1. ", "numFmt=lowerRoman lvlText=(%1) ")
	testkit.Has(t, lists, "num(numId=5 abstractNumId=4 lvlOverride(ilvl=0 startOverride=3))")
	testkit.Has(t, lists, "num(numId=6 abstractNumId=5 lvlOverride(ilvl=0 startOverride=1))")
	testkit.Has(t, lists, "num(numId=7 abstractNumId=4 lvlOverride(ilvl=0 startOverride=7))")
}

func TestHeadingsAreNumberedByWordWhereItWouldAgree(t *testing.T) {
	all := check(t, "running-head: false",
		has("# A\n\n## B", `[ilvl=0 numId=1]]`, ` br "A"`, `[pStyle=Heading2 [ilvl=1 numId=1]]`),
		has("# A\n\n# B", "[pStyle=Heading1 pageBreakBefore=false ", "[pStyle=Heading1 [ilvl=0 numId=1]]"),
		has("# A {.unnumbered}", `[ilvl=0 numId=0]] bookmarkStart(id=1 name=_Ref100000) "A"`),
		has("# A {.unnumbered .unlisted}", "[pStyle=TOCHeading "),
		has("# A\n\n### B", `[pStyle=Heading3 [ilvl=0 numId=0]]`, `"1.0.1 " "B"`),
		has("# A {.appendix}\n\n## B", "[ilvl=0 numId=2]]", "[pStyle=Heading2 [ilvl=1 numId=2]]"),
		has("# A {#sec-a}\n\nEl @sec-a. @Sec-a.", `{REF _Ref100000 \h \w \* Lower \* CHARFORMAT | "capítulo 1"}`,
			`{REF _Ref100000 \h \w \* CHARFORMAT | "Capítulo 1"}`),
	)
	testkit.Snapshot(t, "headings", all)
	for template, want := range map[string][]string{
		"tesis":  {"decimal Capítulo %1", "decimal %1.%2", "decimal %1.%2.%3", "none ", "upperLetter Anexo %1"},
		"celade": {"upperRoman %1.", "decimal %2.", "lowerLetter %3)", "lowerRoman %4)", "upperRoman Anexo %1"},
		"abnt":   {"decimal %1", "decimal %1.%2.%3.%4", "upperLetter Apêndice %1 –"},
	} {
		lists := written(t, "extends: "+template, "# A\n\n# B {.appendix}", nil)("numbering")
		levels := regexp.MustCompile(`numFmt=(\w+) .*lvlText=(.*) lvlJc`).ReplaceAllString(lists, "<$1 $2>")
		for _, level := range want {
			testkit.Has(t, levels, "<"+level+">")
		}
	}
}

func TestTheBibliographyIsText(t *testing.T) {
	works := testkit.Files{"r.bib": "@book{a, author={Peña, A.}, title={Sí}, year=2000}"}
	const casebook = "---\nbibliography: r.bib\n---\nDice [@a]."
	plain := written(t, "", casebook, works)("document")
	testkit.Has(t, plain, "p([pStyle=Bibliography] bookmarkStart(", "Peña", "p([pStyle=Colophon] ")
	testkit.Lacks(t, plain, "{")
	numbered := written(t, "citations: vancouver", casebook, works)("document")
	testkit.Has(t, numbered, "p([pStyle=Bibliography ind(left=520 right=0 hanging=520)] bookmarkStart(", `" tab "`)
}
