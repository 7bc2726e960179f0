package subject

import (
	"slices"
	"testing"
)

func TestAFileIsCutAtItsHeads(t *testing.T) {
	f := File{Parts: parse("-- subject --\nen\tLife\nes\tVida\n\n-- guide a b --\nx\n-- en a --\nOne -- two.\n\nThree.\n")}
	want := []Part{{"subject", "", "en\tLife\nes\tVida"}, {"guide", "a b", "x"}, {"en", "a", "One -- two.\n\nThree."}}
	if !slices.Equal(f.Parts, want) {
		t.Errorf("got %q", f.Parts)
	}
	title := f.Find("subject", "").In("es")
	if title != "Vida" {
		t.Errorf("the Spanish title is %q", title)
	}
}

func TestEveryFunctionIsDescribedInEachLanguage(t *testing.T) {
	kinds := []string{"subject", "guide", "en", "es", "pt", "example", "worksheet", "messages"}
	for _, f := range All() {
		for _, part := range f.Parts {
			switch part.Kind {
			case "subject", "guide":
				if part.In("en") == "" || part.In("es") == "" || part.In("pt") == "" {
					t.Errorf("%s: %s %s lacks a language", f.Name, part.Kind, part.Name)
				}
			case "en", "es", "pt", "example":
				isLacking := func(kind string) bool { return f.Find(kind, part.Name).Text == "" }
				if slices.ContainsFunc([]string{"en", "es", "pt", "example"}, isLacking) {
					t.Errorf("%s: %s lacks a language or its example", f.Name, part.Name)
				}
			}
			if !slices.Contains(kinds, part.Kind) {
				t.Errorf("%s: no part is called %q", f.Name, part.Kind)
			}
		}
	}
}
