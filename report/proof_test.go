package report

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/testkit"
)

// These tests take verify over whole casebooks. Those of package proof are its quick ones.

func TestHonestPagesPassInAnyLayout(t *testing.T) {
	for _, c := range casebooks.All() {
		testkit.CheckHonestPages(t, c.Name, testkit.Casebook(t, c.Name))
	}
	for seed := range uint64(10) {
		testkit.CheckHonestPages(t, fmt.Sprint(seed), testkit.RandomCasebook(seed, 2))
	}
}

func isInGraph(run *page.Run) bool {
	tag := run.Tag
	for tag != nil && tag.Role != page.Figure && tag.Role != page.Index {
		tag = tag.Parent
	}
	return tag != nil
}

func TestAnyChangeToTheAuthorsTextIsFound(t *testing.T) {
	changeLast := func(among string, change func(byte) string) func(string) string {
		return func(text string) string {
			i := strings.LastIndexAny(text, among)
			if i < 0 {
				return text
			}
			return text[:i] + change(text[i]) + text[i+1:]
		}
	}
	changes := []func(string) string{
		changeLast("012345678", func(digit byte) string { return string(digit + 1) }),
		changeLast("aeiou", func(byte) string { return "k" }),
		changeLast("0123456789aeiou", func(byte) string { return "" }),
		func(text string) string {
			if strings.ContainsAny(text, "0123456789aeiou") {
				return ""
			}
			return text
		},
	}
	for _, name := range []string{"specimen", "santa-catarina-1970"} {
		for _, base := range []string{"celade", "tesis"} {
			t.Run(name+"/"+base, func(t *testing.T) {
				t.Parallel()
				random := rand.New(rand.NewPCG(7, 8))
				drawn, _ := testkit.Casebook(t, name).As(t, job.PDF, base)
				sourced, _ := testkit.Casebook(t, name).As(t, job.PDF, base)
				for tried := 0; tried < 30; {
					number := random.IntN(len(drawn.Book.Pages))
					runs := drawn.Book.Pages[number].Runs
					run := &runs[random.IntN(len(runs))]
					honest := run.Text
					if run.Tag == nil || run.Worded || isInGraph(run) {
						continue
					}
					run.Text = changes[random.IntN(len(changes))](honest)
					if run.Text != honest && testkit.ProofOf(t, drawn, sourced.Book).Difference == nil {
						t.Errorf("page %d passes with %q for %q", number+1, run.Text, honest)
					}
					run.Text, tried = honest, tried+1
				}
			})
		}
	}
}
