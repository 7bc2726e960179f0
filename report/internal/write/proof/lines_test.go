package proof

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/write/pdf"
)

func TestWhichRunsShareALine(t *testing.T) {
	at := func(text string, x, y, size float64) pdf.DrawnRun {
		return pdf.DrawnRun{Text: text, X: x, Y: y, Width: 10, Size: size}
	}
	for name, c := range map[string]struct {
		runs []pdf.DrawnRun
		want string
	}{
		"touching":              {[]pdf.DrawnRun{at("a", 0, 50, 10), at("b", 11, 50, 10)}, "ab"},
		"apart":                 {[]pdf.DrawnRun{at("a", 0, 50, 10), at("b", 12, 50, 10)}, "a b"},
		"a script above":        {[]pdf.DrawnRun{at("a", 0, 50, 10), at("b", 10, 43, 7)}, "ab"},
		"a script below":        {[]pdf.DrawnRun{at("a", 0, 50, 10), at("b", 10, 57, 7)}, "ab"},
		"a line above":          {[]pdf.DrawnRun{at("a", 0, 50, 10), at("b", 10, 42, 10)}, "a|b"},
		"a line below":          {[]pdf.DrawnRun{at("a", 0, 50, 10), at("b", 10, 58, 10)}, "a|b"},
		"only punctuation":      {[]pdf.DrawnRun{at("…", 0, 20, 10), at("b", 0, 50, 10)}, "b"},
		"beside a large figure": {[]pdf.DrawnRun{at("9", 0, 50, 30), at("a", 20, 45, 10), at("b", 20, 57, 10)}, "9 a|b"},
		"a fraction first":      {[]pdf.DrawnRun{at("1", 0, 45, 7), at("2", 0, 54, 7), at("a", 20, 50, 10)}, "1 2 a"},
	} {
		var texts []string
		for i, l := range linesOf(&pdf.DrawnPage{Runs: c.runs}, 1) {
			texts = append(texts, l.text)
			if l.isFirst != (i == 0) {
				t.Errorf("%s: line %d is wrong about being the first", name, i)
			}
		}
		if strings.Join(texts, "|") != c.want {
			t.Errorf("%s: %q, want %s", name, texts, c.want)
		}
	}
}

func TestAMarkCountsOnlyWithinANumber(t *testing.T) {
	for text, want := range map[string]string{"a /5": "a5", "p.5": "p5", "a−b": "a-b", "3-a": "3a", "½ ²": "½²"} {
		got := letters(signsOf(text, 0))
		if got != want {
			t.Errorf("%q counts as %q, want %q", text, got, want)
		}
	}
}

func TestTheFormsOfAPagesNumberAndOfAWordOfContinuing(t *testing.T) {
	for text, want := range map[string]bool{"12": true, "iv": true, "ix": true, "xviii": true, "xl": true, "lii": true, "civil": false, "1a": false} {
		if folioForm().MatchString(text) != want {
			t.Errorf("%s: want %t", text, want)
		}
	}
	for text, want := range map[string]bool{"(continuación)": true, "(conclusão)": true, "(continua) no": false, "no (continua)": false} {
		if continuingMark().MatchString(text) != want {
			t.Errorf("%s: want %t", text, want)
		}
	}
}
