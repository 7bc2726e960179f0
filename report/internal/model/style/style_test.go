package style

import (
	"math"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
)

func TestLengths(t *testing.T) {
	for text, want := range map[string]float64{"12": 12, "12pt": 12, "2,54 cm": 72, "25.4mm": 72, ".5in": 36, "5000": 5000} {
		var got Length
		err := got.UnmarshalText([]byte(text))
		if err != nil || !(math.Abs(float64(got)-want) <= 1e-9) {
			t.Errorf("%s is %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestPapers(t *testing.T) {
	const mm, inch = 72 / 25.4, 72
	for text, want := range map[string]Paper{
		"Letter": {8.5 * inch, 11 * inch}, "carta": {8.5 * inch, 11 * inch}, "us-letter": {8.5 * inch, 11 * inch},
		"legal": {8.5 * inch, 14 * inch}, "oficio": {8.5 * inch, 13 * inch}, "17cm x 24cm": {170 * mm, 240 * mm},
		"A4": {210 * mm, 297 * mm}, "a5": {148 * mm, 210 * mm}, "b5": {176 * mm, 250 * mm},
	} {
		var got Paper
		err := got.UnmarshalText([]byte(text))
		if err != nil || math.Hypot(got.Width-want.Width, got.Height-want.Height) > 0.01 {
			t.Errorf("%s is %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestAColourIsRedGreenAndBlue(t *testing.T) {
	var got Color
	err := got.UnmarshalText([]byte("#0172B2"))
	if err != nil || got != (Color{1, 0x72, 0xB2, 255}) {
		t.Errorf("got %v, %v", got, err)
	}
}

// Word sets single-spaced Times at 12 points 13.8 points apart.
func TestSpacings(t *testing.T) {
	template := Template{Font: font.BuiltIn("times")}
	for text, want := range map[string]float64{"1,36": 1.36, "1 line": 1.15, "2 líneas": 2.3, "2 linhas": 2.3, "0": 7} {
		var spacing Spacing
		err := spacing.UnmarshalText([]byte(text))
		got := template.Ems(spacing, 7)
		if err != nil || !(math.Abs(got-want) <= 0.001) {
			t.Errorf("%s is %v ems, %v; want %v", text, got, err, want)
		}
	}
}

func TestWhatIsNoMeasureIsRefused(t *testing.T) {
	for _, c := range []struct {
		read       func([]byte) error
		text, want string
	}{
		{new(Length).UnmarshalText, "-1cm", "not a length"},
		{new(Length).UnmarshalText, "2 em", "not a length"},
		{new(Length).UnmarshalText, "70in", "larger than any page"},
		{new(Paper).UnmarshalText, "17cm", "unknown paper size"},
		{new(Paper).UnmarshalText, "ancho x 24cm", "unknown paper size"},
		{new(Color).UnmarshalText, "#FFF", "not a colour"},
		{new(Color).UnmarshalText, "#GG0000", "not a colour"},
		{new(Spacing).UnmarshalText, "double", "not a spacing"},
	} {
		err := c.read([]byte(c.text))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gives %v, want %s", c.text, err, c.want)
		}
	}
}

func TestLevelsBeyondTheFourthAreSetAsIt(t *testing.T) {
	var template Template
	h := &template.Headings
	h.Chapter.Size, h.Section.Size, h.Subsection.Size, h.Minor.Size = 1, 2, 3, 4
	for level := 1; level <= 6; level++ {
		got := int(template.Heading(level).Size)
		if got != min(level, 4) {
			t.Errorf("level %d is set as level %d", level, got)
		}
	}
}

func TestTheTextIsWithinTheMargins(t *testing.T) {
	template := Template{Paper: Paper{600, 800}}
	m := &template.Margins
	m.Top, m.Bottom, m.Left, m.Right = 1, 2, 10, 20
	if template.TextWidth() != 570 || template.TextHeight() != 797 {
		t.Errorf("it is %v by %v", template.TextWidth(), template.TextHeight())
	}
}

func TestNumbers(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Numeral('I', 1994), "MCMXCIV"}, {Numeral('I', 3888), "MMMDCCCLXXXVIII"}, {Numeral('i', 449), "cdxlix"},
		{Numeral('I', 4000), "4000"}, {Numeral('A', 0), "0"}, {Numeral('1', 12), "12"},
		{Numeral('A', 26), "Z"}, {Numeral('A', 27), "AA"}, {Numeral('a', 53), "ba"},
		{Number("a)", []int{1, 2, 3}, ""), "c)"},
		{Number("I.1", []int{9, 4, 3}, ""), "IV.3"},
		{Number("1.1", []int{2, 3}, "B"), "B.3"},
		{Number("1.", []int{2, 3}, "B"), "3."},
		{Number("Capítulo I.", []int{4}, ""), "Capítulo IV."},
		{Number("Lição 1", []int{4}, ""), "Lição 4"},
		{Number("Guía 1", []int{4}, ""), "Guía 4"},
		{BareNumber("Capítulo I.", []int{4}, ""), "IV"},
		{BareNumber("(1.a)", []int{4, 2}, ""), "4.b"},
		{BareNumber("", []int{4}, ""), ""},
		{Heading{Numbering: "1.1.1.1"}.NumberingAt(4), "1.1.1.1"},
		{Heading{Numbering: "1.1.1.1"}.NumberingAt(6), "1.1.1.1.1.1"},
		{Heading{Numbering: "1)"}.NumberingAt(6), "1)"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestPlurals(t *testing.T) {
	for code, plurals := range map[string]map[string]string{
		"es": {
			"Cuadro": "Cuadros", "Ilustración": "Ilustraciones", "Director de tesis": "Directores de tesis",
			"Análisis": "Análisis", "Fig.": "Fig.", "": "", "Tabla": "Tablas", "Apéndice": "Apéndices",
		},
		"pt": {"Ilustração": "Ilustrações", "Imagem": "Imagens", "Orientador": "Orientadores"},
		"en": {"Appendix": "Appendices", "Thesis advisor": "Thesis advisors", "Diagram": "Diagrams"},
	} {
		for label, want := range plurals {
			got := (&Language{Code: code}).Plural(label)
			if got != want {
				t.Errorf("%s: got %q, want %q", code, got, want)
			}
		}
	}
}

func TestGenders(t *testing.T) {
	feminine := "Tabla,Ilustración,Seção,Imagen,Imagem,Parte,Foto,Fig.,Tab.,Ec.,Eq.,Sec.,Tabla de anexo"
	masculine := "Cuadro,Gráfico,Mapa,Diagrama,Esquema,Apéndice,Cuadro de mando"
	for labels, want := range map[string]bool{feminine: true, masculine: false} {
		for label := range strings.SplitSeq(labels, ",") {
			if IsFeminine(label) != want {
				t.Errorf("%s is feminine: want %v", label, want)
			}
		}
	}
}

func TestSpanishTurnsYIntoEBeforeTheSoundOfI(t *testing.T) {
	for next, want := range map[string]string{
		"Ibarra": "e", "Hidalgo": "e", "«índices»": "e", "Iowa": "e", "hierro": "y", "hiato": "y", "Paz": "y", "": "y",
	} {
		if AndBefore("y", next) != want || AndBefore("and", next) != "and" {
			t.Errorf("before %q: got %s, want %s", next, AndBefore("y", next), want)
		}
	}
}

func TestDatesAndTitles(t *testing.T) {
	l := Language{Code: "es"}
	l.Months = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
	l.FullDate, l.MonthDate, l.Table, l.Figure = "{day} de {month} de {year}", "{month} de {year}", "Cuadro", "Mapa"
	for text, want := range map[string]string{
		"1981-03-04": "4 de marzo de 1981, 1981-03-04",
		"1981-12":    "Diciembre de 1981, 1981-12-01",
		"1981":       "1981, 1981-01-01",
		"otoño":      "otoño, 0001-01-01",
		"1981-02-30": "1981-02-30, 0001-01-01",
	} {
		spelt, instant := l.SpellDate(text)
		got := spelt + instant.Format(", 2006-01-02")
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	title := l.ListTitle("{tables} {figures} {Tables} {Figures} {other}")
	if title != "cuadros mapas Cuadros Mapas {other}" {
		t.Error(title)
	}
	filled := Fill("{a} {b}", "a", "{b}", "b", Capitalize("índice"))
	if filled != "{b} Índice" {
		t.Errorf("a value was filled in again: %s", filled)
	}
}
