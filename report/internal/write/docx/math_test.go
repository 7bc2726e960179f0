package docx_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func formulaOf(t *testing.T, changes, markdown string) string {
	t.Helper()
	body := written(t, changes, markdown, nil)("document")
	return strings.Join(testkit.Matches(body, `oMath\((.*?)\)+(?:\n| \[headerR)`), "\n")
}

func TestEachPartOfAFormula(t *testing.T) {
	// The brackets that close each are left out.
	for source, want := range map[string]string{
		`x_i`:                 `sSub(e("x") sub("i"`,
		`x^n`:                 `sSup(e("x") sup("n"`,
		`x_i^n`:               `sSubSup(e("x") sub("i") sup("n"`,
		`{}_nq`:               `sPre(sub("n") sup("∅") e("q"`,
		`{}^nq`:               `sPre(sub("∅") sup("n") e("q"`,
		`\frac ab`:            `f(num("a") den("b"`,
		`\binom ab`:           `d([begChr=( endChr=)] e(f([type=noBar] num("a") den("b"`,
		`\sqrt a`:             `rad([degHide=1] deg e("a"`,
		`\sqrt[n]a`:           `rad(deg("n") e("a"`,
		`\left[a\right.`:      `d([begChr=[ endChr=] e("a"`,
		`\sum_i^n a + b`:      `nary([chr=∑ limLoc=undOvr] sub("i") sup("n") e("a")) [sty=p]"+" "b"`,
		`\sum_i (a+b) = c`:    `supHide=1] sub("i") sup e([sty=p]"(" "a" [sty=p]"+" "b" [sty=p]")")) [sty=p]"=" "c"`,
		`\int^n`:              `nary([chr=∫ limLoc=subSup subHide=1] sub sup("n") e("∅"`,
		`\lim_n a`:            `limLow(e([nor]"lim") lim("n")) "·" "a"`,
		`\ln(a)`:              `[nor]"ln" [sty=p]"("`,
		`\xrightarrow[b]{a}`:  `limUpp(e(limLow(e([sty=p]"→") lim("b"))) lim("a"`,
		`= a +`:               `"∅" [sty=p]"=" "a" [sty=p]"+" "∅"`,
		`[a, b)`:              `[nor]"[" "a" [sty=p]"," "b" [nor]")"`,
		`\Big[`:               `[sty=p]"["`,
		`|a|`:                 `[nor]"|" "a" [nor]"|"`,
		`1.5`:                 `[nor]"1,5"`,
		`\mathbf a \mathit b`: `[sty=b]"a" [sty=i]"b"`,
		`\boldsymbol a`:       `[sty=bi]"a"`,
		`\mathbb R`:           `[sty=p]"ℝ"`,
		`a \qquad b \, c`:     `"a" [nor]"␣␣" "b" "·" "c"`,
		`\hat a \bar b`:       "acc([chr=\u0302] e(\"a\")) acc([chr=\u0305] e(\"b\"",
		`\overline a`:         `bar([pos=top] e("a"`,
		`\underline a`:        `bar([pos=bot] e("a"`,
		`\overbrace a`:        `groupChr([chr=⏞ pos=top vertJc=bot] e("a"`,
		`\underbrace a`:       `groupChr([chr=⏟ pos=bot vertJc=top] e("a"`,
		`\boxed a`:            `borderBox(e("a"`,
		`\cancel a`:           `borderBox([hideTop=1 hideBot=1 hideLeft=1 hideRight=1 strikeBLTR=1] e("a"`,
		`\phantom a`:          `phant([show=0] e("a"`,
		`\hphantom a`:         `phant([show=0 zeroAsc=1 zeroDesc=1] e("a"`,
		`\vphantom a`:         `phant([show=0 zeroWid=1] e("a"`,

		`\begin{array}{lr} a & b \\ c \end{array}`: `mcJc=left]) mc([count=1 mcJc=right]))] mr(e("a") e("b")) mr(e("c") e("∅"`,
		`\begin{aligned} a & b \end{aligned}`:      `cGpRule=3 cGp=60 mcs(mc([count=1 mcJc=right]) mc([count=1 mcJc=left])`,
	} {
		testkit.Has(t, formulaOf(t, "", "$$"+source+"$$"), want)
	}
}

func TestAFormulaFollowsItsPlaceAndTheTemplate(t *testing.T) {
	testkit.Has(t, formulaOf(t, "", `$\sum_i a$`), "limLoc=subSup")
	testkit.Has(t, formulaOf(t, "math: upright", "$a$"), `[sty=p]"a"`)
}

func TestANumberedFormulaIsARowOfATableWithoutBorders(t *testing.T) {
	const lines = `\begin{align} a &= b \label{eq-a} \\ c &= d \nonumber \\ e &= f \tag{T} \end{align}`
	all := check(t, "",
		has("$$a$$", `p([pStyle=Equation] oMathPara([jc=center] oMath("a")))`),
		has("$$a$$ {#eq-a}", "tbl([tblStyle=NormalTable ", `{SEQ Ecuación \* ARABIC | "1"} bookmarkEnd(id=1) ")"`),
		has(`$$a \tag{*}$$`, `"(" "*" ")"`),
		has(lines, `oMathPara([jc=right] oMath("a"))`, `oMathPara([jc=left] oMath("∅" [sty=p]"=" "b"))`, `"(" "T" ")"`),
	)
	testkit.Lacks(t, all, `| "2"}`, "Borders")
	testkit.Snapshot(t, "equations", all)
}

func TestANoteThatEndsInANumberedFormulaEndsInAParagraph(t *testing.T) {
	notes := written(t, "", "a[^n]\n\n[^n]: Así:\n\n    $$x \\tag{*}$$\n", nil)("footnotes")
	testkit.Has(t, notes, `"*" ")"))))`+"\np([pStyle=Spacer]))")
}

func TestANumberedFormulaInABoxHasItsTint(t *testing.T) {
	check(t, `callout: {tint: "#102030"}`, has("::: {.callout-note}\n$$x$$ {#eq-a}\n:::", "fill=102030) vAlign=center]"))
}
