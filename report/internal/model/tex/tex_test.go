package tex

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
)

func parse(text string) (*Formula, error) {
	return Parse(Source{Text: text, Pos: (&diag.File{Text: text}).At(0), Decimal: ","})
}

var plainForms = map[string]string{
	`{}_nq_x`:                            "nqx",
	`\frac12 \ln \frac{1-l_x}{l_x}`:      "1/2ln(1−lx)/lx",
	`\sqrt[4]{0.5}`:                      "4√0,5",
	`f(1, 2)`:                            "f(1,2)",
	`\left. x' \right|_{-\infty}`:        "x′|−∞",
	`\text{si } \operatorname{sech}^2 x`: "si sech^2x",
	`\begin{cases}a&b\\c&d\end{cases}`:   "{a b ; c d ",
}

func TestPlainForms(t *testing.T) {
	for text, want := range plainForms {
		formula, err := parse(text)
		if err != nil || formula.Plain() != want {
			t.Errorf("%s gives %v, %v; want %q", text, formula, err, want)
		}
	}
}

func TestFaultsHaveTheirColumn(t *testing.T) {
	for text, want := range map[string]string{`a + \logito`: ":1:5", `x^`: ":1:3", `a {b`: ":1:3", `\left( x`: ":1:1", `x^1^2`: ":1:4", `a \begin{foo}`: ":1:3"} {
		_, err := parse(text)
		if err == nil || !strings.HasSuffix(diag.Placed(diag.Pos{}, err).Pos.String(), want) {
			t.Errorf("%s gives %#v; want a fault at %s", text, err, want)
		}
	}
}
