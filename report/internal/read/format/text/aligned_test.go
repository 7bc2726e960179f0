package text_test

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
)

func TestAmongSpacesOnlyTheWordsOfAnAgeAreJoined(t *testing.T) {
	for _, c := range []struct{ name, line, want string }{
		{"a dash between figures is a cell", "1 - 7 8", "1;-;7;8"},
		{"and so are several", "0 - 4 - 9", "0;-;4;-;9"},
		{"a dash after an age in words", "5 a 9 - 7", "5 a 9;-;7"},
		{"figures that could be the ends of a group", "0 4 120 130", "0;4;120;130"},
		{"an age of many words", "De 5 a 9 años 12 13", "De 5 a 9 años;12;13"},
		{"an age of two words", "1 año 12", "1 año;12"},
		{"the last figure is never part of the age", "5 a 9", "5;a;9"},
		{"words that are no age", "El Sur 12", "El;Sur;12"},
		{"tabs and a Windows line end", "85 y más\t3 4\r", "85 y más;3;4"},
	} {
		formattest.Check(t, c.name, formattest.Grid(split(c.line+"\n", " ", "")), c.want)
	}
}

func TestAWideGapIsTwoSpacesOrATab(t *testing.T) {
	for line, want := range map[string]string{
		"0 - 4  1 200  -":   "0 - 4;1 200;-",
		"El Sur\t12 \t 13":  "El Sur;12;13",
		"   El Sur  12  \r": "El Sur;12",
	} {
		formattest.Check(t, line, formattest.Grid(split(line+"\n", "  ", "")), want)
	}
}
