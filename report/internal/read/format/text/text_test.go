package text_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/read/grid"
)

func split(content, separator, cells string) (*grid.Grid, error) {
	within, err := grid.ParseRange(cells)
	if err != nil {
		return nil, err
	}
	return text.Split(content, separator, within, (&diag.File{Name: "d", Text: content}).At)
}

func TestTheSeparatorIsTheOneThatCutsTheLinesAlike(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"commas", "k,n\na,1\n", "k;n / a;1"},
		{"semicolons and decimal commas", "k;n;p\na;1,5;2,5\n", "k;n;p / a;1,5;2,5"},
		{"tabs", "k\tn\na, b\t1\n", "k;n / a, b;1"},
		{"bars", "k|n\na b|1\n", "k;n / a b;1"},
		{"aligned", "zona alta   n\nEl Sur   1,5\n", "zona alta;n / El Sur;1,5"},
		{"single spaces", "k n\na 1\n", "k;n / a;1"},
		{
			"an age among spaces", "edad n m\n5 a 9 años 1 2\n10 y más 3 4\n0 5 6\n1 - 7\n",
			"edad;n;m / 5 a 9 años;1;2 / 10 y más;3;4 / 0;5;6 / 1;-;7",
		},
		{
			"commas beat the spaces of titles", "Un censo\nDos censos\nTres censos\nk,n\na,1\n",
			"Un censo / Dos censos / Tres censos / k;n / a;1",
		},
		{"decimal commas do not", "k n\na 1,5\nb 2,5\n", "k;n / a;1,5 / b;2,5"},
		{"a semicolon in a title", "Censo; 2020\nk,n\na,1\nb,2\n", "Censo; 2020 / k;n / a;1 / b;2"},
		{"one column", "zona\nEl Sur\nNorte\nEste\n", "zona / El Sur / Norte / Este"},
		{
			"notes do not count", "k,n\na,1\nb,2\nc,3\nFuente: x\na|b\nc|d\ne|f\n",
			"k;n / a;1 / b;2 / c;3 / Fuente: x / a|b / c|d / e|f",
		},
		{"Excel's line", "sep=:\nk,x:n\n", "k,x;n"},
		{"Excel's line, saved again", "\"SEP=:\";;\r\nk:n\n", "k;n"},
	} {
		formattest.Check(t, c.name, formattest.Grid(split(c.text, "", "")), c.want)
	}
}

func TestAGivenSeparatorAndRange(t *testing.T) {
	const square = "a,b,c\nd,e,f\ng,h,i\n"
	for _, c := range []struct{ text, separator, cells, want string }{
		{"a,b\tc\n", "tab", "", "a,b;c"},
		{"a,b\tc\n", `\t`, "", "a,b;c"},
		{"a¦\"b¦c\"\n", "¦", "", "a;b¦c"},
		{"sep=,\na,b:c\n", ":", "", "a,b;c"},
		{"a b  c\n", " ", "", "a;b;c"},
		{square, `"`, "", "error: cannot separate cells"},
		{square, "\n", "", "error: cannot separate cells"},
		{square, "", "B2:C3", "e;f / h;i"},
		{square, "", "2:2", "d;e;f"},
		{square, "", "A:A", "a / d / g"},
		{"\"a \"\"b\"\"\" , \"c\nd\",e\r\nf\r\n", ",", "", "a \"b\";c\nd;e / f"},
	} {
		formattest.Check(t, c.text, formattest.Grid(split(c.text, c.separator, c.cells)), c.want)
	}
}

func TestCellsAndBrokenQuotesHaveTheirPlaces(t *testing.T) {
	g, err := split("Título\n\nñu;1;;1\n\"a\"b;2\n\"c;3\n", ";", "")
	if err != nil {
		t.Fatal(err)
	}
	for column, want := range []string{"d:3:1", "d:3:4", "d:3:6", "d:3:7"} {
		formattest.Check(t, "place", g.Pos(1, column).String(), want)
	}
	if len(g.Faults) != 2 {
		t.Fatalf("the faults are %v", g.Faults)
	}
	formattest.Check(t, "text after a quote", formattest.Fault(g.Faults[2]), "error: d:4:1 … after its closing quote")
	formattest.Check(t, "an open quote", formattest.Fault(g.Faults[3]), "error: d:5:1 … is not closed")
}

func TestAFieldIsCutByCharacters(t *testing.T) {
	for _, c := range []struct {
		line                  string
		first, last, decimals int
		want                  string
	}{
		{"abcde", 2, 4, 0, "bcd"},
		{"ñú 7 x", 3, 5, 0, "7"},
		{"\xF1\xFA 7 x", 3, 5, 0, "7"},
		{"ab", 2, 9, 0, "b"},
		{"ñ", 5, 9, 0, ""},
		{"00125", 1, 5, 2, "125e-2"},
		{"-0125", 1, 5, 3, "-125e-3"},
		{"000", 1, 3, 1, "0e-1"},
		{"1.25", 1, 4, 1, "1.25"}, // a mark that is written wins
		{"    ", 1, 4, 1, ""},
	} {
		formattest.Check(t, c.line, text.Field{First: c.first, Last: c.last, Decimals: c.decimals}.Cut(c.line), c.want)
	}
}

func TestFixedWidthText(t *testing.T) {
	file := &diag.File{Name: "d", Text: "1ab\n2cd\n3ef\n4gh"}
	fields := []text.Field{{Name: "k", First: 1, Last: 1}, {Name: "t", First: 2, Last: 3}}
	g, err := text.SplitFixed(file, fields, grid.Range{Top: 1, Bottom: 2}, 1<<10)
	formattest.Check(t, "two lines", formattest.Grid(g, err), "2;cd / 3;ef")
	formattest.Check(t, "place", g.Pos(1, 1).String(), "d:3:2")
	file.Text = strings.Repeat("1ab\n", 100)
	g, err = text.SplitFixed(file, fields, grid.Everything, 1<<10)
	formattest.Check(t, "no room", formattest.Grid(g, err), "error: more cells than the limit")
}
