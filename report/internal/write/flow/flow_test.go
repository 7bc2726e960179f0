package flow

import (
	"testing"

	"example.com/cuadros/report/internal/model/doc"
)

func TestEachStretchOfWhiteSpaceIsOneSpace(t *testing.T) {
	for text, want := range map[string]string{
		"a b": "a b", "a  b": "a b", "a\nb": "a b", "a\tb": "a b", " \n a \t ": " a ", "a\u00A0\u00A0b\n": "a\u00A0\u00A0b ",
	} {
		got := Spaced(text)
		if got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestAnAddressHasOnlyWhatOneMayHave(t *testing.T) {
	for link, want := range map[string]string{
		"https://example.org/a(1)?b=2&c=%20#d": "https://example.org/a(1)?b=2&c=%20#d",
		"año 1\n\x7F":                          "a%C3%B1o%201%0A%7F",
		"\"<>\\^`{|}":                          "%22%3C%3E%5C%5E%60%7B%7C%7D",
	} {
		got := Address(link)
		if got != want {
			t.Errorf("%q gives %q, want %q", link, got, want)
		}
	}
}

// spelt gives a text with a bar after each piece of it, and a slash for a break.
func spelt(text doc.Inlines) (all string) {
	text.Each(func(node doc.Inline) {
		switch node := node.(type) {
		case *doc.Text:
			all += node.Value + "|"
		case *doc.Break:
			all += "/"
		}
	})
	return all
}

func TestOnlyTheSpaceAtTheStartIsTrimmed(t *testing.T) {
	word := func(value string) doc.Inline { return &doc.Text{Value: value} }
	for want, text := range map[string]doc.Inlines{
		"a | b|":  {word(" \n\ta "), word(" b")},
		"|a| b|":  {word(" "), &doc.Span{Text: doc.Literal(" a")}, word(" b")},
		"|a|":     {&doc.Span{Text: doc.Literal(" ")}, word(" a")},
		"/ a|":    {&doc.Break{}, word(" a")},
		"\u00A0|": {word("\u00A0")},
	} {
		before := spelt(text)
		got := spelt(Trimmed(text))
		if got != want || spelt(text) != before {
			t.Errorf("%q gives %q, want %q, and is now %q", before, got, want, spelt(text))
		}
	}
}

func TestOnlyWhatComesJustAfterAMarkFollowsIt(t *testing.T) {
	text := doc.Inlines{&doc.NoteRef{}, &doc.NoteRef{}, &doc.Text{Value: "a"}, &doc.NoteRef{}}
	for position, want := range []bool{false, true, true, false} {
		if FollowsMark(text, position) != want {
			t.Errorf("at %d, want %t", position, want)
		}
	}
}
