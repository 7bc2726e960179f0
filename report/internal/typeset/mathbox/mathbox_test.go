package mathbox

import (
	"math"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/model/tex"
)

func options() Options {
	return Options{Family: font.BuiltIn("liberation-serif"), Size: 18, Missing: func(string) {}}
}

func display(t *testing.T, text string) *page.Frame {
	t.Helper()
	return Display(parse(t, text), options())
}

// At 18 points, TeX's unit of math space is one point.
func TestSpacingFollowsAtomClasses(t *testing.T) {
	for _, c := range []struct {
		spaced, tight string
		points        float64
	}{
		{`a+b`, `a{+}b`, 8}, {`a=b`, `a{=}b`, 10}, {`a,b`, `a{,}b`, 3}, {`\ln x`, `{\ln} x`, 3},
		{`(-b)`, `({-}b)`, 0}, {`x_{a+b}`, `x_{a{+}b}`, 0}, {`a\!b`, `ab`, -3},
		{`(a)+b`, `(a){+}b`, 8}, {`a=-b`, `a={-}b`, 0}, {`a+=b`, `a{+}=b`, 0}, {`a+`, `a{+}`, 0}, {`(a+)`, `(a{+})`, 0},
		{`a\ln x`, `a{\ln}x`, 6}, {`\ln(x)`, `{\ln}(x)`, 0}, {`x_{\ln a}`, `x_{{\ln}a}`, 3 * 0.72},
		{`a\dots b`, `a{\dots}b`, 6}, {`a\quad b`, `ab`, 18}, {`a<=b`, `a{<=}b`, 10}, {`a{}_nq`, `{a}{{}_nq}`, 2},
	} {
		got := display(t, c.spaced).Width - display(t, c.tight).Width
		if !(math.Abs(got-c.points) <= 1e-9) {
			t.Errorf("%s has %v points of space; want %v", c.spaced, got, c.points)
		}
	}
}

func TestDelimitersCoverTheirBody(t *testing.T) {
	const body = `\frac{\frac{a}{b}}{\sum_i x}`
	inner, outer := display(t, body), display(t, `\left\{`+body+`\right]`)
	covers := outer.Height >= inner.Height-1e-9 && outer.Depth >= inner.Depth-1e-9
	isSnug := outer.Height+outer.Depth <= 1.5*(inner.Height+inner.Depth)
	if len(outer.Paths) != 2 || !covers || !isSnug {
		t.Errorf("%d delimiters reach %v and %v around %+v", len(outer.Paths), outer.Height, outer.Depth, inner)
	}
}

func FuzzFormula(f *testing.F) {
	for _, seed := range []string{
		`{}_n^a q'_x = \frac{1}{\sqrt[3]{2}}`,
		`\left( a \middle| \Big\{ \right.`,
		`\int\limits_0^\infty \widehat{\bar x} \overbrace{a}^b \dot{}`,
		`\begin{array}{|l|c}\hline a & \text{b} \\ \vdots \end{array} \tag{2}`,
		`\begin{aligned} a &= \mathbf{b} \\ &\not= \scriptstyle c \end{aligned}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := tex.Parse(tex.Source{Text: text, Decimal: ","})
		if err != nil {
			return
		}
		for _, frame := range append(Inline(formula, options()), Display(formula, options())) {
			size := frame.Width + frame.Height + frame.Depth
			if math.IsNaN(size) || math.IsInf(size, 0) {
				t.Errorf("its size is %v", size)
			}
		}
	})
}

func TestAnUnderlineStandsClearOfItsLetters(t *testing.T) {
	gap := display(t, `\underline{y}`).Rules[0].Y - display(t, "y").Depth
	if gap < 1 || gap > 4 {
		t.Errorf("it is %.2f points under them", gap)
	}
}
