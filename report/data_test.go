package report

import (
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/cuadros/report/internal/testkit"
)

func encoded(t testing.TB, e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	testkit.OK(t, err)
	return out
}

func tableFiles(csv, options string) testkit.Files {
	return testkit.Files{"d.csv": csv, "a.md": testkit.Block(`t = read_table("d.csv"` + options + `)`)}
}

func TestDataFilesAsPeopleSaveThem(t *testing.T) {
	const year, ages = `{"1970": 1234.5}`, `{"0": 10, "1": 20, "5": 30, "10": 40}`
	for _, c := range []struct{ name, csv, options, column, want, warning string }{
		{"windows", encoded(t, charmap.Windows1252, "Año;Población\r\n1970;1.234,5\r\n"), "", "Población", year, ""},
		{"bom", "\uFEFFAño;Población\n1970;1.234,5\n", "", "Población", year, ""},
		{"utf-16", encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Año\tPoblación\r\n1970\t1.234,5\r\n"), "", "Población", year, ""},
		{"sep line", "sep=|\naño|n\n1970|1234.5\n", "", "n", year, ""},
		{"quoted", "año,n\n1970,\"1,234.5\"\n", "", "n", year, ""},
		{"aligned", "edad     n\n0       10\n1-4     20\n5 a 9   30\n10 y más  40\n", "", "n", ages, ""},
		{"told the mark", "edad;n\n0;1.305\n1;1.636\n", `, decimal=","`, "n", `{"0": 1305, "1": 1636}`, ""},
		{"clue elsewhere", "edad;n;p\n0;1.305;0,5\n", "", "n", `{"0": 1305}`, ""},
		{"thousands", "k;n\na;1 234\nb;1\u00A0234\nc;1'234\nd;−5\ne;.9625\n", "", "n", `{"a": 1234, "b": 1234, "c": 1234, "d": -5, "e": 0.9625}`, ""},
		{"missing", "edad,n\n0,\n1,-\n2,0\n", "", "n", `{"0": null, "1": null, "2": 0}`, ""},
		{"surroundings", "Cuadro 1. Población\n\nedad;n\nTotal;105\n0;10\n1-4;20\n\n5-9;30\n10+;40\nEdad ignorada;5\n\nFuente: censo.\n", "", "n", ages, "Edad ignorada"},
		{"dates", "edad;n\n0;10\n01-abr;20\n05-sep;30\noct-14;40\n", "", "n", ages, ""},
		{"spanish", "edad;n\nMenores de 1 año;10\n1 a 4 años;20\nDe 5 a 9;30\n10 y más;40\n", "", "n", ages, ""},
		{"portuguese", "idade;n\n<1;10\n1 a 4 anos;20\n5 a 9 anos;30\n10 anos ou mais;40\n", "", "n", ages, ""},
		{"english", "age,n\nUnder 1,10\n1 to 4,20\n5–9,30\n10 and over,40\n", "", "n", ages, ""},
		{"over its first age", "edad;n\n0;10\n1-4;20\n5-9;30\nMás de 10 años;40\n", "", "n", ages, ""},
		{"over the age before", "edad;n\n0;10\n1-4;20\n5-9;30\nMayores de 9;40\n", "", "n", ages, ""},
		{"over shared ends", "age,n\n0-1,10\n1-5,20\n5-10,30\n>10,40\n", "", "n", ages, ""},
		{"header case", "Edad, MUJERES \n0,1\n", "", "mujeres", `{"0": 1}`, ""},
		{"lx and Lx", "x,lx,Lx\n0,1,2\n", "", "Lx", `{"0": 2}`, ""},
		{"codes", "cod,n\n01101,1\n13101,2\n", "", "n", `{"01101": 1, "13101": 2}`, ""},
		{"wide date", "edad;n\n0;1\n1-4;2\nmay-14;3\n15+;4\n", "", "n", `{"0": 1, "1": 2, "5": 3, "15": 4}`, "5-14"},
		{"age not first", "n,edad\n1,0\n2,1\n", "", "edad", `{"1": 0, "2": 1}`, `key="edad"`},
		{"gap", "edad,n\n0-4,1\n10-14,2\n", "", "n", `{"0": 1, "10": 2}`, "10-14"},
		{"long", "área,sexo,edad,n\nA,h,0,1\nA,m,0,2\nA,m,1,3\nB,m,0,4\n", `, key="edad", where={"área": "A", "sexo": "m"}`, "n", `{"0": 2, "1": 3}`, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, warnings := tableFiles(c.csv, c.options).Eval(t, `t["`+c.column+`"]`)
			testkit.Has(t, warnings, c.warning)
			if got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestAmbiguousOrBrokenDataIsRefused(t *testing.T) {
	for csv, want := range map[string][]string{
		"edad;tasa\n0;1.305\n1;1.636\n":                                  {"d.csv:2:3:", "tasa", "decimal="},
		"edad,n\n0,1\n1,0 .9 6 2\n2,3\n":                                 {"d.csv:3:3:", "0 .9 6 2"},
		"edad,n\n0,104\n1,1O5\n2,106\n":                                  {"d.csv:3:3:", "1O5"},
		"edad,n\n0-4,1\n3-9,2\n":                                         {"d.csv:3:1:", "overlap"},
		"edad,n\n0-4,1\nMás de 9,2\n":                                    {"d.csv:3:1:", "9+ or 10+"},
		"edad,n\n0,1\n1,1\n1,2\n":                                        {"d.csv:4:1:"},
		"edad,sexo,n\n0,h,1\n0,m,2\n1,h,3\n1,m,4\n":                      {"where", "sexo"},
		"edad,n\n0,NaN\n1,Inf\n2,1e999\n3,1\n":                           {"d.csv:"},
		"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1" + strings.Repeat("\x00", 600): {".xls", "xlsx"},
		"": {"d.csv"},
	} {
		f := tableFiles(csv, "")
		f["a.md"] += testkit.Block("t[t.columns[-1]] + 1")
		testkit.Has(t, f.Faults(t).Error(), want...)
	}
}

func TestLongFormat(t *testing.T) {
	got, _ := tableFiles(
		"área,edad,n\nA,0,1\nA,1,2\nA,2,3\nA,3,4\nB,0,9\n",
		`, key="edad"`,
	).Eval(t, `[t.distinct("área"), t.where(área="A").n.grouped(2)]`)
	testkit.Has(t, got, `[["A", "B"], {"0": 3, "2": 7}]`)
}

func TestWorkbook(t *testing.T) {
	book := excelize.NewFile()
	_, err := book.NewSheet("Censo")
	testkit.OK(t, err)
	testkit.OK(t, book.SetCellStr("Censo", "A1", "Población por edad"))
	testkit.OK(t, book.MergeCell("Censo", "A1", "C1"))
	testkit.OK(t, book.SetSheetRow("Censo", "A3", &[]string{"Edad", "Hombres", "Doble"}))
	testkit.OK(t, book.SetSheetCol("Censo", "A4", &[]string{"0-4", "5 y más"}))
	testkit.OK(t, book.SetSheetCol("Censo", "B4", &[]float64{1.305, 1636}))
	testkit.OK(t, book.SetSheetCol("Censo", "C4", &[]float64{2.61, 3272}))
	file, err := book.WriteToBuffer()
	testkit.OK(t, err)
	f := testkit.Files{"d.xlsx": file.String(), "a.md": testkit.Block(`t = read_table("d.xlsx", sheet="Censo")
u = read_table("d.xlsx", sheet="Censo", range="A3:B4")`)}
	got, _ := f.Eval(t, "[t.hombres, t.doble[5], u]")
	testkit.Has(t, got, `[{"0": 1.305, "5": 1636}, 3272, {"Hombres": {"0": 1.305}}]`)
	f["a.md"] = testkit.Block(`read_table("d.xlsx", sheet="Senso")`)
	testkit.Has(t, f.Faults(t).Error(), `did you mean "Censo"`)
}

func TestEveryTextFileMayHaveAnyEncoding(t *testing.T) {
	clean := testkit.Files{
		"a.md": "---\ntitle: Niñez\ntemplate: t.yaml\nbibliography: r.bib\n---\n\n{{< include b.md >}}\n" + testkit.Block(
			`load("c.star", "año")`,
		) + "`= año` [@a]\n",
		"b.md":   "Población\\\ny más.\n",
		"c.star": "año = \"ñ\"\n",
		"t.yaml": "cover: [{text: Economía}]\n",
		"r.bib":  "@book{a,\n author={Peña},\n title={Sí}, year=2000}\n",
	}
	want := testkit.Words(clean.Build(t).Book.Pages...)
	for name, change := range map[string]func(string) string{
		"bom":    func(s string) string { return "\uFEFF" + s },
		"crlf":   func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
		"1252":   func(s string) string { return encoded(t, charmap.Windows1252, s) },
		"utf-16": func(s string) string { return encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), s) },
	} {
		saved := testkit.Files{}
		for path, text := range clean {
			saved[path] = change(text)
		}
		j := saved.Build(t)
		if testkit.Words(j.Book.Pages...) != want || bytes.Equal(j.Data, clean.Build(t).Data) {
			t.Errorf("%s changes the pages, or is not embedded as it was saved", name)
		}
	}
}

func TestFrontMatterPastedWithNoBreakSpaces(t *testing.T) {
	got, _ := testkit.Files{"a.md": "---\ntitle:\u00A0T\nparams:\n\u00A0\u00A0n:\u00A03\n---\n"}.Eval(t, "params")
	testkit.Has(t, got, `{"n": 3}`)
}

func TestLifeTableCases(t *testing.T) {
	for _, c := range []struct{ code, want, warning string }{
		{`max(life_table(mx=series([75, 80, 85], [0.2, 0.55, 0.7]), ax="midpoint").qx.between(75, 80)) < 1`, "true", "80"},
		{`life_table(deaths=series([5, 10, 15, 20], [1, 0, 0, 9]), population=series([5, 10, 15, 20], [99] * 4)).qx.between(10, 15)`, `{"10": 0, "15": 0}`, ""},
		{`[(t.qx[80], t.ex[80], t.ax[0], t.qx.labels[-1]) for t in [life_table(mx=series([0, 1, 80], [0.05, 0.005, 0.2]), ax={0: 0.25})]]`, `[[1, 5, 0.25, "80+"]]`, ""},
		{`life_table(mx=series([0, 2, 5, 10], [0.05, 0.01, 0.01, 0.1]), ax="midpoint").lx.ages`, "[0, 2, 5, 10]", ""},
		{`intercensal({0: 10, 5: 9, 10: 8}, {0: 9, 5: 11, 10: 8}, interval=5).Px[0]`, "1.1", "above 1"},
		{`series(["55-64", "65+"], [1, 2]).between(60, 99)`, `{"65": 2}`, "cut through the group 55-64"},
		{`round(project(coale_demeny("west", "male", level=17).abridged(), limit_table("male"), e0=70).e0, 4)`, "70", ""},
		{`orphanhood({45: 0.3, 50: 0.24}, parent="father", mean_age=33).w[85]`, "-0.524", ""},
	} {
		got, warnings := testkit.Files{"a.md": testkit.Block("x = " + c.code)}.Eval(t, "x")
		testkit.Has(t, warnings, c.warning)
		if got != c.want {
			t.Errorf("%s = %s, want %s", c.code, got, c.want)
		}
	}
	for code, want := range map[string][]string{
		`life_table(deaths={0: 1, 5: 0}, population={0: 9, 5: 9})`:                                              {"open"},
		`life_table(deaths={0: 1, 5: 1, 10: 1}, population={0: 9, 5: 0, 10: 9})`:                                {"age 5"},
		`life_table(mx=series([0, 1, 10, 5], [0.1] * 4))`:                                                       {"10", "5"},
		`life_table(lx={0: 1, 1: 0.9, 5: 0.95}, open_ex=5)`:                                                     {"age 5", "0.95"},
		`trussell(women={15: 9, 20: 9, 25: 9}, born={15: 1, 20: 9, 25: 20}, surviving={15: 1, 20: 10, 25: 19})`: {"20", "10"},
		`logit(series([1, 5], [91000, 88000]))`:                                                                 {"age 1", "91000"},
		`orphanhood({15: 0.9, 20: 0.8}, mean_age=45)`:                                                           {"45", "22", "30"},
		`project(limit_table("male"), limit_table("female"), e0=90)`:                                            {"90", "82.5"},
		`intercensal({0: 9, 5: 9, 10: 9}, {0: 9, 5: 9, 10: 9}, interval=7)`:                                     {"7", "10"},
		`series([0, 5], [1, 2]) + series([0, 10], [1, 2])`:                                                      {"5", "10"},
	} {
		testkit.Has(t, testkit.Files{"a.md": testkit.Block(code)}.Faults(t).Error(), append(want, "a.md:3:")...)
	}
}
