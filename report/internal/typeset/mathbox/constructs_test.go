package mathbox

import (
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/tex"
	"example.com/cuadros/report/internal/model/vector"
)

// An extent is the box around something drawn.
type extent struct{ left, right, top, bottom float64 }

func (e extent) middle() float64 { return (e.left + e.right) / 2 }

// extentOf finds the run with that text, or the first "rule", or the first "path". A run is as wide as its
// advance and as high as its ink.
func extentOf(t *testing.T, frame *page.Frame, name string) extent {
	t.Helper()
	if name == "rule" && len(frame.Rules) > 0 {
		r := frame.Rules[0]
		return extent{r.X, r.X + r.Width, r.Y, r.Y + r.Height}
	}
	if name == "path" && len(frame.Paths) > 0 {
		path := frame.Paths[0]
		low, high := vector.Bounds(path.Segments)
		return extent{path.X + low.X, path.X + high.X, path.Y + low.Y, path.Y + high.Y}
	}
	run := runOf(t, frame, name)
	low, high := vector.Bounds(run.Outline().Segments)
	return extent{run.X, run.X + run.Advance(), low.Y, high.Y}
}

func runOf(t *testing.T, frame *page.Frame, text string) page.Run {
	t.Helper()
	for _, run := range frame.Runs {
		if run.Text == text {
			return run
		}
	}
	t.Fatalf("nothing is %q in %+v", text, frame)
	return page.Run{}
}

const slack = 0.05 // points, for the rounding of a font's measures

var relations = map[string]func(a, b extent) bool{
	"over":    func(a, b extent) bool { return a.bottom <= b.top+slack },
	"before":  func(a, b extent) bool { return a.right <= b.left+slack },
	"higher":  func(a, b extent) bool { return a.bottom < b.bottom-2 },
	"level":   func(a, b extent) bool { return math.Abs(a.top+a.bottom-b.top-b.bottom) < 4*slack },
	"centred": func(a, b extent) bool { return math.Abs(a.middle()-b.middle()) < slack },
	"starts":  func(a, b extent) bool { return math.Abs(a.left-b.left) < slack },
	"ends":    func(a, b extent) bool { return math.Abs(a.right-b.right) < slack },
	"spans":   func(a, b extent) bool { return a.left <= b.left+slack && a.right >= b.right-slack },
	"covers":  func(a, b extent) bool { return a.top <= b.top+slack && a.bottom >= b.bottom-slack },
}

func TestEachPartStandsWhereItShould(t *testing.T) {
	for _, c := range []struct{ formula, claims string }{
		{`{}_n q_x^s`, "n before q, q before x, q before s, s over x, s higher q"},
		{`m_x`, "m higher x"},
		{`{}_{10}^a q`, "a ends 10, a over 10, a before q"},
		{`\prescript{a}{b}{c}`, "a over b, b before c"},
		{`\left(\frac ab\right)^n_m`, "n higher a, a over m"},
		{`\frac{a}{100} + 1`, "a over rule, rule over 100, a centred 100, rule spans 100, rule level +"},
		{`\frac{g_j}{H^H}`, "j over rule, rule over H"},
		{`\binom{n}{k}`, "n over k, path before n, path covers n, path covers k"},
		{`\sqrt[3]{x}`, "3 before x, 3 higher x, path spans x, path covers x"},
		{`\sum_{i}^{n} + x`, "n over ∑, ∑ over i, n centred ∑, i centred ∑, ∑ level +"},
		{`\textstyle\sum_{i}^{n}`, "∑ before i, ∑ before n, n over i"},
		{`\int_a^b \sum`, "b over a, a before b, ∫ covers ∑"},
		{`\lim_{n}`, "lim over n, n centred lim"},
		{`\overset{a}{=} \underset{b}{x}`, "a over =, x over b"},
		{`\bar{x}`, "rule over x, rule centred x"},
		{`\overline{x + y}`, "rule over x, rule starts x, rule spans y"},
		{`\underline{y}`, "y over rule, rule spans y"},
		{`\hat{H}`, "ˆ over H"},
		{`\dot{x}^2`, "˙ over x, x before 2"},
		{`\widehat{xy}`, "path over x, path spans y"},
		{`\widetilde{xy}`, "path higher x, path spans y"},
		{`\overrightarrow{AB}`, "rule over A, path ends rule, A before path"},
		{`\overleftarrow{AB}`, "rule over A, path starts rule, path before B"},
		{`\xrightarrow[b]{a}`, "a over rule, rule over b, a centred rule, path ends rule"},
		{`\xleftarrow{a}`, "a over rule, path starts rule"},
		{`\overbrace{x}^{n}`, "n over path, path over x, path spans x"},
		{`\underbrace{x}_{n}`, "x over path, path over n, path spans x"},
		{`\boxed{y} z`, "path spans y, path covers y, path before z"},
		{`\cancel{y}`, "path starts y, path ends y, path covers y"},
		{`\not\to`, "path covers →, → spans path"},
		{`\left. \frac ab \middle| c \right.`, "a before path, path before c, path covers a, path covers b"},
		{`\Bigg( +`, "path level +"},
		{`\begin{matrix} a & b \\ 100 & 200 \end{matrix}`, "a centred 100, b centred 200, a over 100, 100 before 200"},
		{`\begin{cases} a \\ 100 \end{cases}`, "a starts 100, path before a, path covers a, path covers 100"},
		{`\begin{array}{r|l} a & b \\ 100 & 200 \end{array}`, "a ends 100, b starts 200, 100 before rule, rule before 200"},
		{`\begin{array}{c} a \\ \hline b \end{array}`, "a over rule, rule over b, rule spans a"},
		{`\begin{aligned} a &= b \\ 100 &< 200 \end{aligned}`, "a ends 100, = starts <, b starts 200"},
		{`\begin{eqnarray} a &=& b \\ 100 &\iff& 200 \end{eqnarray}`, "a ends 100, = centred ⟺, b starts 200"},
		{`\begin{multline} a \\ 100 \\ b \end{multline}`, "a before 100, 100 before b"},
		{`a \\ 100`, "a over 100, a centred 100"},
		{`\sum_{\substack{a \\ b}}`, "∑ over a, a over b"},
	} {
		frame := display(t, c.formula)
		for claim := range strings.SplitSeq(c.claims, ", ") {
			words := strings.Fields(claim)
			a, b := extentOf(t, frame, words[0]), extentOf(t, frame, words[2])
			if !relations[words[1]](a, b) {
				t.Errorf("in %s, not %s: %.1f and %.1f", c.formula, claim, a, b)
			}
		}
		whole := extent{0, frame.Width, -frame.Height, frame.Depth}
		for _, run := range frame.Runs {
			if !relations["covers"](whole, extentOf(t, frame, run.Text)) {
				t.Errorf("in %s, %s is beyond the formula's height", c.formula, run.Text)
			}
		}
	}
}

func TestSizesOfType(t *testing.T) {
	const text, script, scriptScript = 1, 0.72, 0.58
	for formula, want := range map[string]float64{
		`a^x`: script, `a_{b_x}`: scriptScript, `a^{b^{c^x}}`: scriptScript, `\sqrt[x]{a}`: scriptScript,
		`\frac xa`: text, `\tfrac xa`: script, `\frac{\frac xa}{b}`: script, `a^{\dfrac xa}`: text,
		`\scriptstyle x`: script, `\scriptscriptstyle x`: scriptScript, `{\scriptstyle a} x`: text,
		`\begin{cases} \frac xa \end{cases}`: script, `\begin{dcases} \frac xa \end{dcases}`: text,
	} {
		got := runOf(t, display(t, formula), "x").Size / options().Size
		if !(math.Abs(got-want) <= 1e-9) {
			t.Errorf("in %s, x has %v of the size, want %v", formula, got, want)
		}
	}
}

func TestHeightsOfDelimitersAndOperatorsInEms(t *testing.T) {
	for formula, want := range map[string]float64{
		`\big(`: 1.2, `\Big[`: 1.8, `\bigg\{`: 2.4, `\Bigg|`: 3,
		`\sum`: 1.4, `\textstyle\sum`: 1, `\int`: 2.1, `\textstyle\int`: 1.2,
	} {
		frame := display(t, formula)
		got := (frame.Height + frame.Depth) / options().Size
		if !(math.Abs(got-want) <= 1e-9) {
			t.Errorf("%s is %v high, want %v", formula, got, want)
		}
	}
}

func TestTallDelimitersFaceTheRightWay(t *testing.T) {
	// Where the stroke starts and ends: at the left or right, and at the top or bottom.
	for delimiter, want := range map[string]string{
		`[`: "rt rb", `]`: "lt lb", `\{`: "rt rb", `\}`: "lt lb", `\langle`: "rt rb", `\rangle`: "lt lb",
		`(`: "rt rt", `)`: "lt lt",
		`\lfloor`: "lt rb", `\rfloor`: "rt lb", `\lceil`: "rt lb", `\rceil`: "lt rb",
		`/`: "rt lb", `\backslash`: "lt rb", `\|`: "lt rb",
	} {
		segments := display(t, `\Big`+delimiter).Paths[0].Segments
		low, high := vector.Bounds(segments)
		corner := func(p page.Point) string {
			across, down := "l", "t"
			if p.X > (low.X+high.X)/2 {
				across = "r"
			}
			if p.Y > (low.Y+high.Y)/2 {
				down = "b"
			}
			return across + down
		}
		last := segments[len(segments)-1].Used()
		got := corner(segments[0].Points[0]) + " " + corner(last[len(last)-1])
		if got != want {
			t.Errorf("%s goes %s, want %s", delimiter, got, want)
		}
	}
}

func TestWhatIsNotDrawn(t *testing.T) {
	y := display(t, "y")
	for formula, want := range map[string][2]float64{
		`\phantom y`: {y.Width, y.Depth}, `\hphantom y`: {y.Width, 0}, `\vphantom y`: {0, y.Depth},
	} {
		got := display(t, formula)
		if len(got.Runs) > 0 || got.Width != want[0] || got.Depth != want[1] {
			t.Errorf("%s is %+v", formula, got)
		}
	}
	if display(t, `\binom nk`).Rules != nil || display(t, `a \atop b`).Rules != nil {
		t.Error("a binomial has a rule")
	}
	if display(t, `\left( x \right)`).Paths != nil || display(t, `\left. \frac ab \right.`).Paths != nil {
		t.Error("a delimiter is drawn where the font's own, or none, is asked for")
	}
	prime := runOf(t, display(t, "x'"), "′")
	if prime.Y != 0 || prime.Size != options().Size {
		t.Errorf("a prime is raised twice: %+v", prime)
	}
	runOf(t, display(t, "-x"), string(font.FigureMinus))
}

func parse(t *testing.T, text string) *tex.Formula {
	t.Helper()
	formula, err := tex.Parse(tex.Source{Text: text, Decimal: "."})
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

func TestFaces(t *testing.T) {
	for _, c := range []struct {
		formula          string
		isItalic, isBold bool
		want             string
	}{
		{"x", false, false, ""}, {"x", true, false, "-Italic"}, {"1", true, false, ""}, {"x", true, true, "-BoldItalic"},
		{`\mathbf x`, true, false, "-Bold"}, {`\mathit x`, false, false, "-Italic"}, {`\bm x`, false, false, "-BoldItalic"},
	} {
		o := options()
		o.Italic, o.Bold = c.isItalic, c.isBold
		got := Display(parse(t, c.formula), o).Runs[0].Face.Name
		if got != "LiberationSerif"+c.want {
			t.Errorf("%+v is in %s", c, got)
		}
	}
}

func TestAMissingCharacterIsTold(t *testing.T) {
	o, told := options(), ""
	o.Missing = func(character string) { told += character }
	Display(parse(t, `a^字 \text{b 中}`), o)
	if told != "字中" {
		t.Errorf("told of %q", told)
	}
}

func TestALineMayEndAfterAnOperatorOutsideBrackets(t *testing.T) {
	var pieces []string
	for _, frame := range Inline(parse(t, `a <= b + (c + d) \cdot {e + f}`), options()) {
		text := ""
		for _, run := range frame.Runs {
			text += run.Text
		}
		pieces = append(pieces, text)
	}
	got := strings.Join(pieces, " ")
	if got != "a<= b+ (c+d)· e+f" {
		t.Error(got)
	}
}

func TestLinesGivesTheBaselineOfEachRow(t *testing.T) {
	frame, baselines := Lines(parse(t, `a \frac12 \\ b`), options())
	for i, name := range []string{"a", "b"} {
		if !(math.Abs(baselines[i]-runOf(t, frame, name).Y) <= 1e-9) {
			t.Errorf("row %d is said to be at %v, and is at %v", i, baselines[i], runOf(t, frame, name).Y)
		}
	}
}
