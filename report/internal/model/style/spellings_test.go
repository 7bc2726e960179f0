package style

import "testing"

func TestEverySpellingOfLines(t *testing.T) {
	for _, text := range []string{"1.5 lines", "1.5line", "1,5 línea", "1,5 lineas", "1,5 linha"} {
		var got Spacing
		err := got.UnmarshalText([]byte(text))
		if err != nil || got != (Spacing{Times: 1.5, InLines: true}) {
			t.Errorf("%s is %v, %v", text, got, err)
		}
	}
}

func TestLessUsualWordsAndNumbers(t *testing.T) {
	spanish := &Language{Code: "es"}
	for _, c := range []struct{ got, want string }{
		{spanish.Plural("Álbum"), "Álbumes"},
		{spanish.Plural("Tribu"), "Tribus"},
		{spanish.Plural("Safari"), "Safaris"},
		{spanish.Plural("SERIES"), "SERIES"},
		{AndBefore("y", "“Ibarra”"), "e"},
		{AndBefore("y", `"Ibarra"`), "e"},
		{AndBefore("y", "'Ibarra'"), "e"},
		{AndBefore("y", "hioides"), "y"},
		{CodeOf("ES-mx"), "es"},
		{Numeral('I', 3999), "MMMCMXCIX"},
		{Number("A.i", []int{2, 4}, ""), "B.iv"},
		{Number("Anexo A", []int{2}, ""), "Anexo B"},
		{Heading{Numbering: "1.1"}.NumberingAt(5), "1.1.1"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
