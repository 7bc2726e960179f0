package layout_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

func TestWhatIsEmptyLosesNothingAroundIt(t *testing.T) {
	for _, empty := range []string{"#", "## {-}", "`= ''`", "::: {.callout-note}\n:::", "::: key-figures\n:::", "-", ">"} {
		j := testkit.Files{"a.md": "Antes.\n\n" + empty + "\n\nDespués."}.Build(t)
		testkit.CheckPages(t, j)
		testkit.Has(t, testkit.Words(j.Book.Pages...), "Antes.", "Después.")
	}
}

func TestASpaceBeforeABreakDoesNotMoveALineThatIsSetRight(t *testing.T) {
	book := testkit.Typeset(t, "::: dedication\nPara Ana <br>Para Eva\n:::\n\nTexto.")
	first, second := testkit.Find(t, book, "Ana"), testkit.Find(t, book, "Eva")
	apart := first.X + first.Advance() - second.X - second.Advance()
	if strings.HasSuffix(first.Text, " ") || !(math.Abs(apart) < 0.01) {
		t.Errorf("%q and %q end %v points apart", first.Text, second.Text, apart)
	}
}

func TestFormulasWithNoSpaceBetweenThemAreBrokenAtTheMargin(t *testing.T) {
	j := testkit.Files{"a.md": strings.Repeat(`$\frac{a}{b}$-`, 90)}.Build(t)
	testkit.CheckPages(t, j)
}

func TestAnUnderlinePassesBeneathAFormula(t *testing.T) {
	j := underTemplate(t, "extends: tesis\nemphasis: underline", "colophon: false\n---\n*$x_{q_j}$*")
	lowest := testkit.Ink(testkit.FindAll(j.Book, "")[2].Run)
	rules := j.Book.Pages[0].Rules
	isThrough := func(rule page.Rule) bool { return rule.Y < lowest.Y+lowest.Height }
	if len(rules) == 0 || slices.ContainsFunc(rules, isThrough) {
		t.Errorf("the rules are %+v, and the lowest sign is at %+v", rules, lowest)
	}
}

func TestOnlyATableOfSeveralPagesSaysThatItContinues(t *testing.T) {
	for rows, isLong := range map[int]bool{3: false, 150: true} {
		code := fmt.Sprintf(`cuadro(column("Casos", [7] * %d), title="Casos", fit="long")`, rows)
		j, _ := testkit.Code(code).As(t, job.PDF, "abnt")
		words := testkit.Words(j.Book.Pages...)
		if strings.Contains(words, "(continua)") != isLong || strings.Contains(words, "(conclusão)") != isLong {
			t.Errorf("with %d rows: %.200s", rows, words)
		}
	}
}
