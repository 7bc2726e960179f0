package layout

import "testing"

func TestHowTypedTextIsPrepared(t *testing.T) {
	first := func(text string) string {
		word, _ := firstWord(text)
		return word
	}
	for _, c := range []struct{ got, want string }{
		{first("1 234 567 y"), "1\u00A0234\u00A0567"},
		{first("12\n% y"), "12\u00A0%"},
		{first("7 ‰"), "7\u00A0‰"},
		{first("12 1970"), "12"},
		{first("12 34"), "12"},
		{first("en 234"), "en"},
		{withMinus("-5"), "\uFE635"},
		{withMinus("(-5)"), "(\uFE635)"},
		{withMinus("15-19"), "15-19"},
		{withMinus("-a"), "-a"},
		{withMinus("-"), "-"},
		{printable("a\u2009b\u202Fc\u2003d\u2011e"), "a\u00A0b\u00A0c d-e"},
		{printable("a\u200Db\u2060c\u200Bd"), "abc\u200Bd"},
		{printable("\uFEFFa\uFE0F"), "a"},
		{capitals("año α µ"), "AÑO α µ"},
		{withSpacesKept("\ta  b \t"), "\u00A0\u00A0\u00A0 a\u00A0 b"},
		{letterSpaced("ab c"), "a\u00A0b\u00A0 c"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestCapitalsAreNeverHyphenated(t *testing.T) {
	if !(&look{caps: true}).keepsWordsWhole() || (&look{}).keepsWordsWhole() {
		t.Error("the wrong text is kept whole")
	}
}
