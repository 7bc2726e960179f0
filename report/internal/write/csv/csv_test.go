package csv

import (
	"bytes"
	"encoding/csv"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
)

func head(text string, children ...*doc.HeadCell) *doc.HeadCell {
	return &doc.HeadCell{Text: doc.Literal(text), Children: children}
}

func words(text string) doc.Cell { return doc.Cell{Text: doc.Literal(text)} }

func TestEachDialect(t *testing.T) {
	tenth := 0.1
	table := &doc.Table{
		Head: []*doc.HeadCell{head("Zona"), head("Tasa", head("A"), head("B"))},
		Rows: []doc.Row{
			{Cells: []doc.Cell{words("Sur, alto"), doc.NumberCell(12345.678, "12 345,7", ","), doc.Missing}},
			{Cells: []doc.Cell{words("Norte; bajo"), doc.NumberCell(-2, "-2", ","), doc.NumberCell(tenth+0.2, "0,30", ",")}},
			{Kind: doc.GroupHeading, Cells: []doc.Cell{words("Resto")}},
		},
		Scalars: []doc.Scalar{
			{Name: doc.Literal("e0"), Value: doc.NumberCell(62.54, "62,5", ",")},
			{Name: doc.Literal("Familia"), Value: words("Oeste")},
		},
	}
	for dialect, want := range map[Dialect]string{
		{}: "Zona,Tasa / A,Tasa / B\n\"Sur, alto\",12345.678,\nNorte; bajo,-2,0.3\nResto,,\n" +
			",,\ne0,62.54,\nFamilia,Oeste,\n",
		{AsShown: true}: "Zona,Tasa / A,Tasa / B\n\"Sur, alto\",12345.7,\nNorte; bajo,-2,0.30\nResto,,\n" +
			",,\ne0,62.5,\nFamilia,Oeste,\n",
		{SpanishExcel: true}: "\uFEFFZona;Tasa / A;Tasa / B\r\nSur, alto;12345,678;\r\n\"Norte; bajo\";-2;0,3\r\n" +
			"Resto;;\r\n;;\r\ne0;62,54;\r\nFamilia;Oeste;\r\n",
	} {
		got := string(Table(table, dialect))
		if got != want {
			t.Errorf("%+v gives\n%q, want\n%q", dialect, got, want)
		}
	}
}

func TestTextStaysTextInEveryPlace(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+a": "'+a", "-a": "'-a", "@a": "'@a", "\t=1": "'=1", "a=1": "a=1", `a","=1`: `a","=1`,
	} {
		table := &doc.Table{
			Head:    []*doc.HeadCell{head(text), head(text)},
			Rows:    []doc.Row{{Cells: []doc.Cell{words(text), words(text)}}},
			Scalars: []doc.Scalar{{Name: doc.Literal(text), Value: words(text)}},
		}
		records, err := csv.NewReader(bytes.NewReader(Table(table, Dialect{}))).ReadAll()
		if err != nil || len(records) != 4 {
			t.Fatalf("%q gives %q: %v", text, records, err)
		}
		for place, row := range map[string]int{"head": 0, "cell": 1, "scalar": 3} {
			if records[row][0] != want || records[row][1] != want {
				t.Errorf("%q as a %s gives %q, want %q", text, place, records[row], want)
			}
		}
	}
}

func TestAScalarHasRoomUnderOneColumn(t *testing.T) {
	scalar := doc.Scalar{Name: doc.Literal("n"), Value: doc.NumberCell(3, "3", ",")}
	got := string(Table(&doc.Table{Head: []*doc.HeadCell{head("A")}, Scalars: []doc.Scalar{scalar}}, Dialect{}))
	if got != "A\n,\nn,3\n" {
		t.Errorf("%q", got)
	}
}
