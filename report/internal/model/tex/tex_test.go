package tex

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"

	"example.com/cuadros/report/internal/base/diag"
)

func parse(text string) (*Formula, error) {
	return Parse(Source{Text: text, Pos: (&diag.File{Text: text}).At(0), Decimal: ",", Values: map[string]string{" v": "7,5"}})
}

var plainForms = map[string]string{
	`{}_nq_x`:                              "nqx",
	`\frac12 \ln \frac{1-l_x}{l_x}`:        "1/2ln(1−lx)/lx",
	`\sqrt[4]{0.5}`:                        "4√0,5",
	`f(1, 2)`:                              "f(1,2)",
	`\left. x' \right|_{-\infty}`:          "x′|−∞",
	`\text{si } \operatorname{sech}^2 x`:   "si sech^2x",
	`\begin{cases}a&b\\c&d\end{cases}`:     "{a b ; c d ",
	`x^{a+b} a*b`:                          "x^(a+b)a∗b",
	`\xleftarrow[b]{a} \xrightarrow{c}`:    "←ab→c",
	`\not= \not\in \not\equiv \not\subset`: "≠∉≢⊄",
	`\not< \not> \not\sim \not\approx`:     "≮≯≁≉",
	`a \bmod b \pmod{c}`:                   "amodb (mod c)",
	`\left< a \middle\| b \right>`:         "⟨a‖b⟩",
	`\text{a~b\,{c} \alpha \%}`:            "a b c α %",
	`\mathbb{R} \mathcal{L} a\!b\,c`:       "ℝℒab c",
	"x = `= v` \\text{ y `= v`}":           "x=7,5 y 7,5",
}

func TestPlainForms(t *testing.T) {
	for text, want := range plainForms {
		formula, err := parse(text)
		if err != nil || formula.Plain() != want {
			t.Errorf("%s gives %v, %v; want %q", text, formula, err, want)
		}
	}
}

func mustParse(t *testing.T, text string) *Formula {
	t.Helper()
	formula, err := parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return formula
}

func TestFaultsHaveTheirColumnAndCause(t *testing.T) {
	for text, want := range map[string]string{
		`a + \logito`:                 `1:5 unknown math command \logito; for a function of your own, write \operatorname{logito}`,
		`\alpah`:                      `1:1 unknown math command \alpah; did you mean \alpha?`,
		`\eqref{a}`:                   `1:1 unknown math command \eqref; refer to an equation outside`,
		`x^`:                          `1:3 ^ lacks an argument`,
		`\frac a_b`:                   `1:8 \frac lacks an argument`,
		`a {b`:                        `1:3 this { is never closed`,
		`\text{b`:                     `1:6 this { is never closed`,
		`a}`:                          `1:2 this } closes no {`,
		`a & b`:                       `1:3 & parts columns only inside an environment`,
		`a \right)`:                   `1:3 \right has no place here`,
		`\left( x`:                    `1:1 this \left has no \right`,
		`\left x \right.`:             `1:7 \left needs a delimiter`,
		`x^1^2`:                       `1:4 a second ^ on the same symbol; group with braces`,
		`x_1_2`:                       `1:4 a second _ on`,
		`x^1'`:                        `1:4 a second ' on`,
		`a \begin{foo}`:               `1:3 unknown environment "foo"`,
		`\begin{cases} a`:             `1:1 this \begin{cases} has no \end`,
		`\begin{cases}\end{array}`:    `1:18 this \end does not match \begin{cases}`,
		`\begin{array}{p}\end{array}`: `1:1 an array's columns are given by`,
		`\begin{array}{|}\end{array}`: `1:1 an array's columns are given by`,
		`\sqrt[3`:                     `1:1 the root's [ is never closed`,
		`\xrightarrow[3`:              `1:1 this [ is never closed`,
		`\substack a`:                 `1:1 \substack needs its argument in braces`,
		`\text a`:                     `1:7 \text needs its argument in braces`,
		`\text{\frac}`:                `1:7 \frac cannot stand inside \text`,
		`\hspace{much}`:               `1:1 \hspace needs a length`,
		`\limits`:                     `1:1 \limits has no place here`,
		`5 $`:                         `1:3 $ has no place in a formula; write \$ for`,
		`#`:                           `1:1 # has no place in a formula`,
		"`v`":                         `1:1 a backtick in a formula must open an inline value`,
		`\newcommand{q}{a}`:           `1:1 \newcommand lacks the name of a command`,
		`\newcommand{\q}[12x]{a}`:     `1:1 a macro takes up to 9 arguments`,
		`\def\q{a`:                    `1:7 this { is never closed`,
		`\def\q#1{a}\q`:               `1:14 \q lacks an argument`,
		`\def\q{\q}\q`:                `1:1 the macro \q never ends`,
		`\def\q#1{\q{#1#1}}\q a`:      `1:1 the macro \q never ends`,
		strings.Repeat("{", 101):      `1:101 the formula is nested more than 100 deep`,
		strings.Repeat(`\over`, 101):  `1:501 the formula is nested more than 100 deep`,
	} {
		_, err := parse(text)
		if err == nil {
			t.Errorf("%s is accepted", text)
			continue
		}
		d := diag.Placed(diag.Pos{}, err).Diagnostic(false)
		got := fmt.Sprintf("%d:%d %s; %s", d.Line, d.Column, d.Message, d.Hint)
		if !strings.HasPrefix(got, want) {
			t.Errorf("%.40s gives %s; want %s", text, got, want)
		}
	}
}

func TestSpellingsThatMeanTheSame(t *testing.T) {
	for text, same := range map[string]string{
		`a \over b`:                 `\frac{a}{b}`,
		`a \choose b`:               `\binom a b`,
		`\cfrac a b`:                `\dfrac a b`,
		`\stackrel a =`:             `\overset{a}{=}`,
		`x^a_b`:                     `x_{b}^{a}`,
		`x^12`:                      `x^{1}2`,
		`a~b`:                       `a\ b`,
		`{\bf a}b`:                  `\mathbf{a}b`,
		`{\rm a}{\it b}{\cal c}`:    `\mathrm{a}\mathit{b}\mathcal{c}`,
		"𝑞𝛼ℎ\u2062":                 `q\alpha h`,
		`α ≤ ∑ × ⟨`:                 `\alpha \le \sum \times \langle`,
		`\hspace{1em}\hspace{20pt}`: `\quad\qquad`,
		`\,\:\;\!\>`:                `\thinspace\medspace\thickspace\negthinspace\medspace`,
		`a \\[2pt] b \\`:            `a \\ b`,
		`\begin{alignat}{2} a &= b \end{alignat}`:    `\begin{align} a &= b \end{align}`,
		`\newcommand{\q}[2][5]{#1-#2} \q a \q[1]{b}`: `5-a 1-b`,
		`\def\q#1#2{#2\ln#1} \q x\pi y`:              `\pi\ln x y`,
		`\def\q{a} \renewcommand{\q}{b} \q`:          `b`,
		`\DeclareMathOperator*{\m}{mín} \m`:          `\operatorname*{mín}`,
	} {
		if !reflect.DeepEqual(mustParse(t, text), mustParse(t, same)) {
			t.Errorf("%s is not %s", text, same)
		}
	}
}

func TestAFormulasOwnMacrosDoNotLeak(t *testing.T) {
	shared := Macros{}
	rest, err := shared.Define(`\def\a{1}\def\b{2} x`, diag.Pos{})
	if err != nil || rest != strings.Repeat(" ", 19)+"x" || !HasDefinition(`\def\a{1}`) || HasDefinition(`x \def\a{1}`) {
		t.Fatalf("%q, %v", rest, err)
	}
	for _, c := range [][2]string{{`\def\a{x}\a\b`, "x2"}, {`\a\b`, "12"}} {
		formula, err := Parse(Source{Text: c[0], Macros: shared, Decimal: "."})
		if err != nil || formula.Plain() != c[1] {
			t.Errorf("%s gives %v, %v; want %s", c[0], formula, err, c[1])
		}
	}
}

func TestALonePointIsTheDecimalMark(t *testing.T) {
	for text, want := range map[string]struct{ shown, doubtful string }{
		`0.125`: {"0,125", ""}, `1.025`: {"1,025", "1.025"}, `1234.567`: {"1234,567", ""}, `1.25`: {"1,25", ""},
		`100.000`: {"100.000", ""}, `1.234.567`: {"1.234.567", ""}, `2{.}500`: {"2.500", ""}, `1{,}025`: {"1,025", ""},
		`1.234,5`: {"1.234,5", ""},
	} {
		got := mustParse(t, text)
		if len(got.List) != 1 || got.Plain() != want.shown || got.Doubtful != want.doubtful {
			t.Errorf("%s is %s, with %q in doubt; want %v", text, got.Plain(), got.Doubtful, want)
		}
	}
	english, err := Parse(Source{Text: "1.025", Decimal: "."})
	if err != nil || english.Doubtful != "" {
		t.Errorf("in English it is %+v, %v", english, err)
	}
}

func TestHowLinesAreNumbered(t *testing.T) {
	for text, want := range map[string]string{
		`a \tag*{7} \label{eq:a}`:                           "{7 eq-a false} []",
		`a \\ b \label{b}`:                                  "{ eq-b false} []",
		`a \tag{1} \\ b \tag{2}`:                            "{  false} [{1  false} {2  false}]",
		`\begin{align} a \label{a} \end{align}`:             "{ eq-a false} []",
		`\begin{align} a \label{a} \\ b \notag \end{align}`: "{  false} [{ eq-a false} {  true}]",
		`\begin{gather*} a \tag{1} \\ b \end{gather*}`:      "{  false} [{1  true} {  true}]",
		`\begin{aligned} a \tag{1} \\ b \end{aligned}`:      "{1  false} []",
	} {
		formula := mustParse(t, text)
		got := fmt.Sprint(formula.Line, formula.Lines)
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// Unicode's names are the oracle: a command's character has these words in its name.
func TestCommandsHaveTheirCharacters(t *testing.T) {
	names := map[string]string{
		"lambda": "SMALL LETTER LAMDA", "Lambda": "CAPITAL LETTER LAMDA", "epsilon": "LUNATE EPSILON", "phi": "PHI SYMBOL",
		"varepsilon": "LETTER EPSILON", "varphi": "LETTER PHI", "vartheta": "THETA SYMBOL", "varsigma": "FINAL SIGMA",
		"ell": "SCRIPT SMALL L", "infty": "INFINITY", "partial": "PARTIAL", "nabla": "NABLA", "forall": "FOR ALL",
		"exists": "THERE EXISTS", "permil": "PER MILLE", "degree": "DEGREE", "female": "FEMALE", "emptyset": "EMPTY SET",
		"pm": "PLUS-MINUS", "mp": "MINUS-OR-PLUS", "times": "MULTIPLICATION", "div": "DIVISION", "cdot": "MIDDLE DOT",
		"cap bigcap": "INTERSECTION", "cup bigcup": "UNION", "wedge land bigwedge": "LOGICAL AND", "vee lor bigvee": "LOGICAL OR",
		"le leq leqslant": "LESS-THAN OR EQUAL", "ge geq geqslant": "GREATER-THAN OR EQUAL", "ne neq": "NOT EQUAL",
		"lt ll lesssim nleq": "LESS-THAN", "gt gg gtrsim ngeq": "GREATER-THAN", "approx": "ALMOST EQUAL", "sim": "TILDE",
		"equiv": "IDENTICAL", "propto": "PROPORTIONAL", "in": "ELEMENT OF", "notin": "NOT AN ELEMENT", "ni": "CONTAINS",
		"subset subseteq": "SUBSET", "supset supseteq": "SUPERSET", "prec preceq": "PRECEDES", "succ succeq": "SUCCEEDS",
		"to rightarrow longrightarrow mapsto": "RIGHTWARDS ARROW", "gets leftarrow longleftarrow": "LEFTWARDS ARROW",
		"Rightarrow implies": "RIGHTWARDS DOUBLE", "Leftarrow impliedby": "LEFTWARDS DOUBLE", "iff": "LEFT RIGHT DOUBLE",
		"uparrow Uparrow": "UPWARDS", "downarrow Downarrow": "DOWNWARDS", "therefore": "THEREFORE", "because": "BECAUSE",
		"lbrace lbrack langle lfloor lceil": "LEFT", "rbrace rbrack rangle rfloor rceil": "RIGHT",
		"lfloor rfloor": "FLOOR", "lceil rceil": "CEILING", "sum": "SUMMATION", "prod": "N-ARY PRODUCT", "int": "INTEGRAL",
		"oplus bigoplus": "CIRCLED PLUS", "ominus": "CIRCLED MINUS", "otimes bigotimes": "CIRCLED TIMES", "odot": "CIRCLED DOT",
		"circ": "RING", "ast": "ASTERISK", "star": "STAR", "bullet": "BULLET", "ddagger": "DOUBLE DAGGER", "neg lnot": "NOT SIGN",
		"simeq": "ASYMPTOTICALLY", "cong": "APPROXIMATELY", "perp bot": "UP TACK", "top": "DOWN TACK", "parallel": "PARALLEL",
		"nearrow": "NORTH EAST", "searrow": "SOUTH EAST", "ddots": "DIAGONAL", "euro": "EURO", "pounds": "POUND",
		"iint": "DOUBLE INTEGRAL", "iiint": "TRIPLE INTEGRAL", "oint": "CONTOUR", "cdots": "MIDLINE", "vdots": "VERTICAL",
	}
	const greek = "alpha beta gamma delta zeta eta theta iota kappa mu nu xi omicron pi rho sigma tau upsilon chi psi omega"
	for letter := range strings.FieldsSeq(greek) {
		upper := strings.ToUpper(letter)
		names[letter], names[upper[:1]+letter[1:]] = "SMALL LETTER "+upper, "CAPITAL LETTER "+upper
	}
	for commands, want := range names {
		for command := range strings.FieldsSeq(commands) {
			got := runenames.Name([]rune(mustParse(t, `\`+command).Plain())[0])
			if !strings.Contains(got, want) {
				t.Errorf(`\%s is %s, want %s`, command, got, want)
			}
		}
	}
}

func TestAlphabetsAreUnicodesOwn(t *testing.T) {
	for command, want := range map[string]string{
		"mathcal": "SCRIPT", "mathscr": "SCRIPT", "mathfrak": "FRAKTUR", "mathbb": "DOUBLE-STRUCK", "mathds": "DOUBLE-STRUCK",
		"mathsf": "SANS-SERIF", "mathtt": "MONOSPACE",
	} {
		for _, letter := range "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz" {
			got := firstSymbol(mustParse(t, `\`+command+" "+string(letter)).List).Letters()
			name := strings.Replace(runenames.Name([]rune(got)[0]), "BLACK-LETTER", "FRAKTUR", 1)
			if norm.NFKC.String(got) != string(letter) || !strings.Contains(name, want) {
				t.Errorf(`\%s %c is %s`, command, letter, name)
			}
		}
	}
	for text, want := range map[string]string{`\mathbb 1`: "𝟙", `\mathsf 1`: "𝟣", `\mathtt 1`: "𝟷", `\mathcal 1`: "1"} {
		got := firstSymbol(mustParse(t, text).List).Letters()
		if got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func firstSymbol(list List) Symbol {
	inner, isGroup := list[0].Nucleus.(List)
	if isGroup {
		return firstSymbol(inner)
	}
	return list[0].Nucleus.(Symbol)
}

func TestTheTypeOfEachSymbol(t *testing.T) {
	for want, texts := range map[Alphabet][]string{
		Variable:   {`x`, `\alpha`, `𝑥`, `\mathnormal 1`},
		Upright:    {`1`, `\Gamma`, `\ln`, `\mathrm x`, `\text{x}`, `\mbox{x}`, `\mathbf +`},
		Italic:     {`\mathit x`, `\textit{x}`, `\emph{x}`},
		Bold:       {`\mathbf x`, `\textbf{x}`, `𝐱`, `𝛂`, `𝟕`},
		BoldItalic: {`\boldsymbol x`, `\bm x`, `𝒙`, `𝜶`},
	} {
		for _, text := range texts {
			got := firstSymbol(mustParse(t, text).List).Alphabet
			if got != want {
				t.Errorf("%s is in alphabet %d, want %d", text, got, want)
			}
		}
	}
}

func TestClasses(t *testing.T) {
	for want, text := range map[Class]string{
		Ord: `x 1 | \| / \big( \mathord+`, Op: `\sum \ln \mathop x \operatorname{f}`, Bin: `+ - * \cdot \bmod \mathbin x`,
		Rel: `= < : \to \bigm| \mathrel x \overset a= \not\to`, Open: `( [ \{ \Bigl| \mathopen x`,
		Close: `) ] ! \} \biggr| \mathclose x`, Punct: `, ; \colon`, Inner: `\dots \frac ab \left(\right)`,
	} {
		for i, atom := range mustParse(t, text).List {
			if atom.Class != want {
				t.Errorf("atom %d of %s has class %d, want %d", i, text, atom.Class, want)
			}
		}
	}
}

func TestWhereLimitsGo(t *testing.T) {
	for text, want := range map[string]struct{ inText, inDisplay bool }{
		`\sum`: {false, true}, `\lim`: {false, true}, `\max`: {false, true}, `\operatorname*{f}`: {false, true},
		`\int`: {}, `\ln`: {}, `\operatorname{f}`: {}, `\sum\nolimits`: {}, `\int\limits`: {true, true},
		`\underbrace a`: {true, true},
	} {
		atom := mustParse(t, text).List[0]
		if atom.Stacks(false) != want.inText || atom.Stacks(true) != want.inDisplay {
			t.Errorf("%s: want them stacked %+v", text, want)
		}
	}
}

func TestSpacesInEighteenthsOfAnEm(t *testing.T) {
	for text, want := range map[string]float64{
		`\,`: 3, `\:`: 4, `\;`: 5, `\!`: -3, `\ `: 6, `\enspace`: 9, `\quad`: 18, `\qquad`: 36,
		`\hspace{1cm}`: 51.3, `\hspace{10mm}`: 51.3, `\hspace{-9em}`: -18,
	} {
		got := 18 * float64(mustParse(t, text).List[0].Nucleus.(Space))
		if !(math.Abs(got-want) <= 1e-9) {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
	}
}

func TestAccentsHaveTheirCombiningSigns(t *testing.T) {
	for marks, want := range map[string]string{
		"hat widehat": "CIRCUMFLEX", "tilde widetilde": "TILDE", "dot": "DOT ABOVE", "ddot": "DIAERESIS", "mathring": "RING",
		"acute": "ACUTE", "grave": "GRAVE", "check": "CARON", "breve": "BREVE", "bar": "LINE|MACRON",
		"vec overrightarrow": "RIGHT", "overleftarrow": "LEFT",
	} {
		for mark := range strings.FieldsSeq(marks) {
			spacing, combining := Accent{Mark: mark}.Signs()
			name := regexp.MustCompile(want)
			if !name.MatchString(runenames.Name(spacing)) || !name.MatchString(runenames.Name(combining)) {
				t.Errorf("%s is %U and %U", mark, spacing, combining)
			}
		}
	}
}

func TestEnvironmentsHaveTheirDelimiters(t *testing.T) {
	for name, want := range map[string]string{
		"matrix": "a ", "pmatrix": "(a )", "bmatrix": "[a ]", "Bmatrix": "{a }", "vmatrix": "|a |", "Vmatrix": "‖a ‖",
		"dcases": "{a ", "equation*": "a ",
	} {
		got := mustParse(t, `\begin{`+name+`}a\end{`+name+`}`).Plain()
		if got != want || !IsEnvironment(name) {
			t.Errorf("%s gives %q, want %q", name, got, want)
		}
	}
	if IsEnvironment("itemize") {
		t.Error("a list is taken for math")
	}
}

func TestWhatWritersAskOfAFormula(t *testing.T) {
	plain := func(list List) string { return (&Formula{List: list}).Plain() }
	terms := mustParse(t, `{}_nq_x' {}^a = y^2`).List.Terms()
	if len(terms) != 4 || plain(terms[0].Before.Sub) != "n" || plain(terms[0].Sub) != "x" || terms[1].Before != nil {
		t.Errorf("the terms are %+v", terms)
	}
	if !terms[0].IsPrimed() || terms[2].IsPrimed() || terms[3].IsPrimed() {
		t.Error("the wrong terms are primed")
	}
	formula := mustParse(t, `\begin{align} z \\ a &= b & c &= d \end{align}`)
	left, right := formula.Sides(1)
	width := formula.List[0].Nucleus.(Array).Width()
	if plain(left) != "a" || plain(right) != "=b c=d" || width != 4 || formula.Row(2) != nil {
		t.Errorf("the sides are %q and %q, in %d cells", plain(left), plain(right), width)
	}
}
