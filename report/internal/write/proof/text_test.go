package proof

import (
	"crypto/sha256"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/write/pdf"
)

func TestWhatCountsInAText(t *testing.T) {
	for text, want := range map[string]string{
		"La «Niñez», así: ¿sí?":        "laniñezasísí",
		"mor- talidad ﬁnal":            "mortalidadfinal",
		"1,25 1.25 1/2 1:2 .5":         "1,251.251/21:2.5",
		"Son 5. Y 6, 7":                "son5y67",
		"-3 −3 –3 0-4 COVID-19":        "-3-3-30-4covid19",
		"+<>=≤≥≠≈±×%‰$ *#()":           "+<>=≤≥≠≈±×%‰$",
		"𝑥 𝐀 ℝ ς":                      "xarσ",
		string(font.FigureMinus) + "3": "-3",
	} {
		got := letters(signsOf(text, 0))
		if got != want {
			t.Errorf("%q counts as %q, want %q", text, got, want)
		}
	}
	numbers := numbersOf(signsOf("Cuadro 12, p. 3-45", 0))
	if !slices.Equal(numbers, []string{"12", "3", "45"}) {
		t.Errorf("the numbers are %q", numbers)
	}
}

// edition makes pages of lines. Each has a digest of its own text, spaces included.
func edition(texts ...string) (pages []pdf.DrawnPage) {
	for _, text := range texts {
		p := pdf.DrawnPage{Digest: sha256.Sum256([]byte(text))}
		for i, line := range strings.Fields(text) {
			p.Runs = append(p.Runs, pdf.DrawnRun{Text: line, Y: 20 * float64(i), Size: 10})
		}
		pages = append(pages, p)
	}
	return pages
}

func TestEditions(t *testing.T) {
	old := edition("a b", "c c")
	for name, c := range map[string]struct {
		now  []pdf.DrawnPage
		want []Change
	}{
		"the same":          {edition("a b", "c c"), nil},
		"a line changed":    {edition("a x", "c c"), []Change{{1, "b", "x"}}},
		"one of two gone":   {edition("a b", "c"), []Change{{2, "c", ""}}},
		"gone, then come":   {edition("a", "c c x"), []Change{{1, "b", ""}, {2, "", "x"}}},
		"come, then gone":   {edition("a b x", "c"), []Change{{1, "", "x"}, {2, "c", ""}}},
		"another layout":    {edition("a b", "c  c"), []Change{{Page: 2}}},
		"a line moved":      {edition("a", "b c c"), []Change{{Page: 1}, {Page: 2}}},
		"a blank page more": {edition("a b", "c c", ""), []Change{{Page: 3}}},
	} {
		got := Editions(old, c.now)
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}
