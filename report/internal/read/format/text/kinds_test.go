package text_test

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/text"
)

func TestWhichLinesNameASource(t *testing.T) {
	for line, want := range map[string]bool{
		"Fuentes: x": true, "FONTE: x": true, "Fontes : x": true, ` "Source: x"`: true, "Sources: x": true,
		"Fuente de agua;1": false, "Otra fuente: x": false,
	} {
		if text.IsSourceLine(line) != want {
			t.Errorf("%q names a source: %v", line, !want)
		}
	}
}

func TestWhichTextsLookFixed(t *testing.T) {
	const line = "123456789012\n"
	for second, want := range map[string]bool{
		line: true, "12345-789012\n": true, "": false, "12345678901\n": false,
		"1;" + line: false, "1," + line: false, "1|" + line: false, "1\t" + line: false,
	} {
		if text.LooksFixed(line+second) != want {
			t.Errorf("with the second line %q, it looks fixed: %v", second, !want)
		}
	}
}

func TestASignMayStandAtTheEdgeOfAField(t *testing.T) {
	field := text.Field{First: 1, Last: 5, Decimals: 1}
	for line, want := range map[string]string{"+0125": "125e-1", "+  25": "25e-1", "-  25": "-25e-1", "    -": "-"} {
		formattest.Check(t, line, field.Cut(line), want)
	}
}
