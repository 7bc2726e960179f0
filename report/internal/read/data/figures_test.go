package data_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/testkit"
)

func TestOneDecimalMarkServesTheWholeFile(t *testing.T) {
	point, comma := options{Decimal: "."}, options{Decimal: ","}
	check(t, []expected{
		{name: "a comma elsewhere", file: "k;n;p / a;1.305;0,5", want: "n: a=1305 | p: a=0.5"},
		{name: "a point elsewhere", file: "k;n;p / a;1,305;0.5", want: "n: a=1305 | p: a=0.5"},
		{name: "three decimals", file: "k;n;p / a;1,305;0,5", want: "n: a=1.305 | p: a=0.5"},
		{
			name: "a text is no witness", file: "k;t;n / a;0,5;1.5 / b;x y;2 / c;z y;3",
			want: `t: a="0,5" b="x y" c="z y" | n: a=1.5 b=2 c=3`,
		},
		{name: "both marks", file: "k;n / a;0.5 / b;0,5", want: `error: d:3:3 … "0,5" needs a decimal comma, but "0.5" at d:2:3`},
		{name: "in doubt", file: "k;n / a;1.305", want: `error: d:2:3 … decimal="," … the decimal mark is the other one`},
		{
			name: "in doubt among commas", file: "k,n / a,1.305", want: "n: a=1.305",
			warning: "read with a decimal point … decimal=",
		},
		{name: "a quoted comma in doubt", file: `k,n / a,"1,305"`, want: "error: could have a decimal or a thousands mark"},
		{name: "told a point", file: "k,n / a,1.305", options: point, want: "n: a=1.305"},
		{name: "told a comma", file: "k,n / a,1.305", options: comma, want: "n: a=1305"},
		{name: "against a point", file: "k;n / a;0,5", options: point, want: `error: d:2:3 … not a number with decimal="."`},
		{name: "against a comma", file: "k;n / a;0.5", options: comma, want: `error: d:2:3 … not a number with decimal=","`},
		{name: "another mark", file: "k;n / a;1", options: options{Decimal: "'"}, want: `error: decimal must be "," or "."`},
		{name: "a total over", file: "k;n / Total;1.305 / a;1.000 / b;305", want: "n: Total*=1305 a=1000 b=305", aside: "totals"},
		{name: "a total under", file: "k;n / a;1.250 / b;2 / Total;3.250", want: "n: a=1.25 b=2 Total*=3.25", aside: "totals"},
		{name: "a total under either mark", file: "k;n / a;1.250 / b;2.000 / Total;3.250", want: "error: could have a decimal"},
	})
}

func TestWhatStandsInPlaceOfAFigure(t *testing.T) {
	zero := options{Dash: data.Zero}
	for _, sign := range []string{"", ".", "...", "NA", "n.d.", "s/d", "X", ":", "n.e.", "....", ": c"} {
		got := figures(load(lines("k;n / a;1 / b;"+sign+" / c;2"), zero))
		formattest.Check(t, sign, got, "n: a=1 b=· c=2")
	}
	check(t, []expected{
		{name: "dashes", file: "k;n / a;1 / b;- / c;–", want: "n: a=1 b=· c=·"},
		{name: "dashes for zero", file: "k;n / a;1 / b;- / c;– (1)", options: zero, want: "n: a=1 b=0 c=0", aside: "– (1)"},
		{name: "absent ages for zero", file: "edad;n / 2;1 / 4;2", options: zero, want: "n: 2=1 3=0 4=2"},
		{name: "a dash is no age", file: "edad;n / 1;1 / -;2", options: zero, want: "error: d:3:1 … nothing in the key column"},
		{
			name: "calls, flags and brackets", file: "k;n / z;1 / a;41 b/ / b;120 (1) / c;52 be / d;(3)",
			want: "n: z=1 a=41 b=120 c=52 d=3", aside: `of 4 cells … "41 b/" … brackets are no minus`,
		},
		{
			name: "text among numbers", file: "k;n / a;1 / b;1O5 / c;2",
			want: `error: d:3:3 … "1O5" in the column "n" … text=["n"]`,
		},
		{name: "as text", file: "k;n / a;1 / b;1O5", options: options{Text: names{"n"}}, want: `n: a="1" b="1O5"`},
		{name: "no such text", file: "k;n / a;1", options: options{Text: names{"m"}}, want: `error: no column "m"`},
		{name: "a number among texts", file: "k;n;t / a;1;7 / b;2;u v / c;4;w", want: `n: a=1 b=2 c=4 | t: a="7" b="u v" c="w"`},
		{name: "ages among numbers", file: "k;n;e / a;1;0 / b;2;1-4", want: `n: a=1 b=2 | e: a="0" b="1-4"`},
		{name: "notes", file: "k;n;nota / a;1;1 / b;2;a/", want: `n: a=1 b=2 | nota: a="1" b="a/"`},
		{name: "a column of X", file: "k;n;m / a;1;X / b;2;X", want: `n: a=1 b=2 | m: a="X" b="X"`},
		{name: "long codes", file: "k;n;c / a;1;01101 / b;2;13101", want: `n: a=1 b=2 | c: a="01101" b="13101"`},
	})
}

func TestAColumnKeepsItsDecimalsAndTheHeadOfItsKeys(t *testing.T) {
	for file, want := range map[string]string{
		"zona;n / a;1,50 / b;2,5":  "2 zona",
		"edad;n / 0;1.305 / 1;2,5": "1 ",
		"grupo;n / 0-4;1":          "0 ",
		"x;n / 0;1":                "0 ",
		"año;n / 2020;0,12345678":  "8 año",
		"año;n / 2020;0,123456789": "full año",
	} {
		table, err := load(lines(file), options{})
		testkit.OK(t, err)
		column, err := table.Column("n")
		testkit.OK(t, err)
		digits := "full"
		if column.Digits != nil {
			digits = strconv.Itoa(*column.Digits)
		}
		formattest.Check(t, file, digits+" "+column.Stub, want)
	}
}

func TestAColumnAnswersToItsWholePathHoweverItIsWritten(t *testing.T) {
	table, err := load(lines("k;Área urbana;;Rural;;Todos / ;Homens;Mulheres;Homens;Mulheres;Año a/ / a;1;2;3;4;5"), options{})
	testkit.OK(t, err)
	for name, want := range map[string]string{
		"Área urbana Mulheres": " a=2",
		"area_urbana_homens":   " a=1",
		"RURAL  homens":        " a=3",
		"Todos Año a/":         " a=5",
		"ano":                  " a=5",
		"Rural":                `error: could be the column "Rural Homens" or "Rural Mulheres"`,
		"Rural Homes":          `error: no column "Rural Homes" … did you mean "Rural Homens"`,
	} {
		column, err := table.Column(name)
		if err != nil {
			formattest.Check(t, name, formattest.Fault(err), want)
			continue
		}
		formattest.Check(t, name, valuesOf(column), want)
	}
}

func TestAnOptionThatMeansNothingForAFormatIsRefused(t *testing.T) {
	const px = `CHARSET="ANSI";STUB="k";VALUES("k")="a";DATA=1;`
	fields := []text.Field{{Name: "k", First: 1, Last: 1}, {Name: "n", First: 2, Last: 3}}
	check(t, []expected{
		{name: "sheet", file: "k;n / a;1", options: options{Sheet: "1"}, want: "error: sheet is for workbooks, and d is text"},
		{name: "range", file: px, options: options{Range: "1:2"}, want: "error: range and header are for text and workbooks"},
		{name: "header", file: px, options: options{HeadRows: new(1)}, want: "error: range and header are for"},
		{name: "columns", file: px, options: options{Fields: fields}, want: "error: columns is for fixed-width text"},
		{name: "fixed under a head", file: "k n / a12", options: options{Fields: fields, HeadRows: new(1)}, want: "n: a=12"},
		{name: "fixed and empty", file: "", options: options{Fields: fields}, want: "error: no row of data"},
		{name: "encoding", file: "k;n / \xA4u;1", options: options{Encoding: "cp850"}, want: "n: ñu=1"},
	})
}

func TestOneFileIsReadAgainUnderOtherOptions(t *testing.T) {
	files := fstest.MapFS{"d": {Data: []byte(lines("k;n / a;1.305"))}}
	door := &source.Door{Files: files, MaxBytes: 1 << 20, Cache: &source.Cache{}}
	formattest.Check(t, "a point", figures(data.Load(door, "d", options{Decimal: "."})), "n: a=1.305")
	formattest.Check(t, "a comma", figures(data.Load(door, "d", options{Decimal: ","})), "n: a=1305")
	for rows, want := range []string{"A B", "k n"} {
		table, err := data.Load(door, "d", options{HeadRows: &rows, AllText: true})
		testkit.OK(t, err)
		formattest.Check(t, "header", strings.Join(table.Names(), " "), want)
	}
}

func BenchmarkMillionRows(b *testing.B) {
	var file strings.Builder
	file.WriteString("área;año;sexo;edad;población\n")
	sexes := []string{"Hombres", "Mujeres"}
	for i := range 1_000_000 {
		area, year, sex, age := i/1000, 1970+i/200%5*10, sexes[i/100%2], i%100
		fmt.Fprintf(&file, "Municipio %d;%d;%s;%d;%d,5\n", area, year, sex, age, i%9973)
	}
	b.SetBytes(int64(file.Len()))
	b.ReportAllocs()
	for b.Loop() {
		table, err := load(file.String(), options{Key: key("edad")})
		if err == nil {
			table, err = table.Where("área", []data.Cell{{Text: "Municipio 7"}})
		}
		if err != nil || table.Len() != 1000 {
			b.Fatal(err)
		}
	}
}
