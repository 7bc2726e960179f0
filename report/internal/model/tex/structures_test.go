package tex

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/unicode/runenames"
)

func TestSynonymsOfCommands(t *testing.T) {
	for text, same := range map[string]string{
		`\smash{a}\mathclap{b}\ensuremath{c}`:   `{a}{b}{c}`,
		`\dbinom ab \tbinom ab`:                 `\binom ab \binom ab`,
		`a \mod b`:                              `a \bmod b`,
		`\prescript{a}{b}{c}`:                   `{{}^a_b{c}}`,
		`\textrm{a}\textnormal{a}\textup{a}`:    `\text{a}\text{a}\hbox{a}`,
		`\pmb a \mathbbm 1`:                     `\boldsymbol a \mathds 1`,
		`\vert \Vert \varnothing \Box \ldots`:   `| \| \emptyset \square \dots`,
		`\dotsc \dotso \dotsb \dotsm \dotsi`:    `\dots \dots \cdots \cdots \cdots`,
		`\textperthousand`:                      `\permil`,
		"a\\\nb":                                `a\ b`,
		"a\u200Bb\u2061c\u2064":                 `abc`,
		`a \\[-1.5 ex] b`:                       `a \\ b`,
		`\providecommand*{\q}{a} \q`:            `a`,
		`\DeclareMathOperator{\m}{logit} \m`:    `\operatorname{logit}`,
		`\def\q{\ln} \def\r#1{#1x} \r\q`:        `\ln x`,
		`\def\q#1{#1x} \q\pi`:                   `\pi x`,
		`\def\q#1{\sqrt{#1}} \q{{a}b}`:          `\sqrt{{a}b}`,
		"\\def\\q#1{#1+1} \\q`= v`":             "`= v`+1",
		`\newcommand{\q}[9]{#9#1} \q abcdefghi`: `ia`,
		`\mathbb{R}\mathrm{R}`:                  `\mathbb{R}{\rm R}`,
		`\begin{array}{l r} a \end{array}`:      `\begin{array}{lr} a \end{array}`,
		`a \nonumber \tag{1}`:                   `a \notag \tag{1}`,
	} {
		if !reflect.DeepEqual(mustParse(t, text), mustParse(t, same)) {
			t.Errorf("%s is not %s", text, same)
		}
	}
}

func TestEachArgumentGoesToItsPlace(t *testing.T) {
	a, b := mustParse(t, "a").List, mustParse(t, "b").List
	inStyle := func(style Style) List { return List{{Class: Glue, Nucleus: style}, {Nucleus: Fraction{a, b, true}}} }
	for text, want := range map[string]Nucleus{
		`\dfrac ab`:          inStyle(Display),
		`\tfrac ab`:          inStyle(Text),
		`a \atop b`:          Fraction{a, b, false},
		`\binom ab`:          Delimited{'(', ')', List{{Nucleus: Fraction{a, b, false}}}},
		`\overset ab`:        List{{Nucleus: b, Sup: a, Limits: Stacked}},
		`\underset ab`:       List{{Nucleus: b, Sub: a, Limits: Stacked}},
		`\substack{a \\ b}`:  Array{Columns: "c", Rows: [][]List{{a}, {b}}},
		`\not a`:             Accent{"not", a},
		`\big(`:              Big{'(', 1.2},
		`\Big/`:              Big{'/', 1.8},
		`\bigg\lfloor`:       Big{'⌊', 2.4},
		`\Bigg\backslash`:    Big{'\\', 3},
		`\displaystyle`:      Display,
		`\textstyle`:         Text,
		`\scriptstyle`:       Script,
		`\scriptscriptstyle`: ScriptScript,
		`\textsf{a}`:         Symbol{Text: "a", Alphabet: SansSerif},
		`\texttt{a}`:         Symbol{Text: "a", Alphabet: Typewriter},
		`\sum`:               Symbol{Text: "∑", Large: true},
	} {
		got := mustParse(t, text).List[0].Nucleus
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s is %+v, want %+v", text, got, want)
		}
	}
	const marks = `hat widehat bar overline underline tilde widetilde dot ddot vec overrightarrow overleftarrow mathring
		acute grave check breve overbrace underbrace boxed phantom hphantom vphantom cancel`
	for mark := range strings.FieldsSeq(marks) {
		got := mustParse(t, `\`+mark+" a").List[0].Nucleus
		if !reflect.DeepEqual(got, Accent{mark, a}) {
			t.Errorf("%s is %+v", mark, got)
		}
	}
}

func TestFunctionsAreOperatorsAndOnlySomeTakeLimits(t *testing.T) {
	const beside = `arccos arcsin arctan arg cos cosh cot coth csc deg dim exp hom ker lg ln log sec sen senh sech sin sinh
		tan tanh tg iint iiint oint`
	const stacked = "argmax argmin det gcd inf lim liminf limsup max min Pr sup prod coprod bigcup bigcap"
	for names, want := range map[string]Limits{beside: Beside, stacked: StackedInDisplay} {
		for name := range strings.FieldsSeq(names) {
			atom := mustParse(t, `\`+name).List[0]
			if atom.Class != Op || atom.Limits != want {
				t.Errorf("%s is %+v", name, atom)
			}
		}
	}
}

func TestHowEachEnvironmentSetsItsCells(t *testing.T) {
	for names, want := range map[string]string{
		"aligned split":                 "rlr paired display",
		"align flalign":                 "rlr paired display numbered",
		"eqnarray":                      "rcl display numbered",
		"gather":                        "ccc display numbered",
		"gathered equation displaymath": "ccc display",
		"multline":                      "ccc display staggered",
		"matrix smallmatrix pmatrix":    "ccc",
		"cases":                         "lll",
		"dcases":                        "lll display",
	} {
		for name := range strings.FieldsSeq(names) {
			formula := mustParse(t, fmt.Sprintf(`\begin{%s} a \tag{1} \\ b \end{%[1]s}`, name))
			nucleus := formula.List[0].Nucleus
			delimited, isDelimited := nucleus.(Delimited)
			if isDelimited {
				nucleus = delimited.Body[0].Nucleus
			}
			array := nucleus.(Array)
			got := string([]byte{array.Aligns(0), array.Aligns(1), array.Aligns(2)})
			for i, holds := range []bool{array.Paired, array.Display, array.Staggered, len(formula.Lines) == 2} {
				if holds {
					got += []string{" paired", " display", " staggered", " numbered"}[i]
				}
			}
			if got != want {
				t.Errorf("%s is %s, want %s", name, got, want)
			}
		}
	}
	ruled := mustParse(t, `\begin{array}{|l|r} \hline a & b \\ c \\ \hline \end{array}`).List[0].Nucleus.(Array)
	got := fmt.Sprintf("%v %c%c %d", ruled.Rules, ruled.Aligns(0), ruled.Aligns(1), ruled.Width())
	if got != "[0 2] lr 2" {
		t.Errorf("its rules, columns and width are %s", got)
	}
}

func TestRarerCommandsHaveTheirCharacters(t *testing.T) {
	for command, want := range map[string]string{
		"varkappa": "KAPPA SYMBOL", "varpi": "PI SYMBOL", "varrho": "RHO SYMBOL", "Phi": "CAPITAL LETTER PHI", "aleph": "ALEF",
		"Epsilon": "CAPITAL LETTER EPSILON", "prime": "PRIME", "angle": "ANGLE", "triangle": "TRIANGLE", "hbar": "PLANCK",
		"Re": "CAPITAL R", "Im": "CAPITAL I", "imath": "DOTLESS I", "jmath": "DOTLESS J", "S": "SECTION", "nexists": "NOT EXIST",
		"checkmark": "CHECK", "blacksquare": "BLACK SQUARE", "square": "WHITE SQUARE", "male": "MALE", "setminus": "SET MINUS",
		"dagger": "DAGGER", "doteq": "APPROACHES", "coloneqq": "COLON EQUALS", "nsim": "NOT TILDE", "nmid": "NOT DIVIDE",
		"triangleq": "DELTA EQUAL", "leftrightarrow": "LEFT RIGHT ARROW", "Leftrightarrow": "LEFT RIGHT DOUBLE",
		"Longrightarrow": "LONG RIGHTWARDS DOUBLE", "Longleftarrow": "LONG LEFTWARDS DOUBLE", "updownarrow": "UP DOWN",
	} {
		got := runenames.Name([]rune(mustParse(t, `\`+command).Plain())[0])
		if !strings.Contains(got, want) {
			t.Errorf(`\%s is %s, want %s`, command, got, want)
		}
	}
}

func TestTheLettersThatKeepTheirShapeInPlainText(t *testing.T) {
	got := mustParse(t, `\mathcal{BEFHILMRA} \mathbb{CHNPQRZA} \mathscr{B} \mathds{R} R`).Plain()
	if got != "ℬℰℱℋℐℒℳℛAℂℍℕℙℚℝℤABRR" {
		t.Error(got)
	}
}
