package mathbox

import (
	"math"
	"strings"
	"testing"
)

// The spaces are those of The TeXbook's table in chapter 18: thin is 3, medium 4 and thick 5.
func TestTheSpaceBetweenEachPairOfClasses(t *testing.T) {
	for formula, want := range map[string]float64{
		`\ln \ln`: 3, `\ln =`: 5, `\ln \dots`: 3, `\ln ,`: 0, `\ln )`: 0,
		`= \ln`: 5, `= (`: 5, `= \dots`: 5, `= )`: 0, `= ,`: 0,
		`( \ln`: 0, `( =`: 0, `( \dots`: 0,
		`) \ln`: 3, `) =`: 5, `) \dots`: 3, `) (`: 0, `) a`: 0,
		`, \ln`: 3, `, =`: 3, `, (`: 3, `, )`: 3, `, ,`: 3, `, \dots`: 3,
		`\dots \ln`: 3, `\dots =`: 5, `\dots (`: 3, `\dots )`: 0, `\dots ,`: 3, `\dots \dots`: 3,
		`a + \ln`: 8, `a + (`: 8, `\dots + \dots`: 8, `a + ,`: 0, `\ln + a`: 3,
	} {
		got := display(t, formula).Width
		for atom := range strings.FieldsSeq(formula) {
			got -= display(t, atom).Width
		}
		if !(math.Abs(got-want) <= 1e-9) {
			t.Errorf("%s has %v points of space; want %v", formula, got, want)
		}
	}
}

func TestTheFormulaHoldsWhatIsDrawnOverAndUnderIt(t *testing.T) {
	for _, formula := range []string{
		`\overbrace{x}`, `\underbrace{x}`, `\widehat{xy}`, `\overrightarrow{AB}`, `\boxed{y}`, `\sqrt{y}`, `\Bigg(`,
	} {
		frame := display(t, formula)
		whole, path := extent{0, frame.Width, -frame.Height, frame.Depth}, extentOf(t, frame, "path")
		if !relations["covers"](whole, path) {
			t.Errorf("%s is %.1f, and its stroke %.1f", formula, whole, path)
		}
	}
}

func TestAFormulaWithinTextIsSetSmallerThanOnItsOwnLine(t *testing.T) {
	o := options()
	for formula, want := range map[string]float64{
		`\frac xa`: 0.72, `\begin{aligned} \frac xa \end{aligned}`: 1, `a^{\begin{matrix} x \end{matrix}}`: 0.72,
	} {
		got := runOf(t, Inline(parse(t, formula), o)[0], "x").Size / o.Size
		if !(math.Abs(got-want) <= 1e-9) {
			t.Errorf("in %s, x has %v of the size, want %v", formula, got, want)
		}
	}
}
