package data_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func TestCases(t *testing.T) { testkit.Cases(t) }

func TestDataFilesAsPeopleSaveThem(t *testing.T) {
	const year, ages = `{"1970": 1234.5}`, `{"0": 10, "1": 20, "5": 30, "10": 40}`
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for _, c := range []struct{ name, csv, options, column, want, warning string }{
		{"windows", formattest.Encoded(charmap.Windows1252, "Año;Población\r\n1970;1.234,5\r\n"), "", "Población", year, ""},
		{"bom", "\uFEFFAño;Población\n1970;1.234,5\n", "", "Población", year, ""},
		{
			"utf-16",
			formattest.Encoded(utf16, "Año\tPoblación\r\n1970\t1.234,5\r\n"),
			"", "Población", year, "",
		},
		{"sep line", "sep=|\naño|n\n1970|1234.5\n", "", "n", year, ""},
		{"quoted", "año,n\n1970,\"1,234.5\"\n", "", "n", year, ""},
		{"aligned", "edad     n\n0       10\n1-4     20\n5 a 9   30\n10 y más  40\n", "", "n", ages, ""},
		{"told the mark", "edad;n\n0;1.305\n1;1.636\n", `, decimal=","`, "n", `{"0": 1305, "1": 1636}`, ""},
		{"clue elsewhere", "edad;n;p\n0;1.305;0,5\n", "", "n", `{"0": 1305}`, ""},
		{
			"thousands", "k;n\na;1 234\nb;1\u00A0234\nc;1'234\nd;−5\ne;.9625\n", "", "n",
			`{"a": 1234, "b": 1234, "c": 1234, "d": -5, "e": 0.9625}`, "",
		},
		{"missing", "edad,n\n0,\n1,-\n2,0\n", "", "n", `{"0": null, "1": null, "2": 0}`, ""},
		{
			"surroundings",
			"Cuadro 1. Población\n\nedad;n\nTotal;105\n0;10\n1-4;20\n\n5-9;30\n10+;40\nEdad ignorada;5\n\nFuente: censo.\n",
			"", "n", ages, "Edad ignorada",
		},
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
		{
			"long", "área,sexo,edad,n\nA,h,0,1\nA,m,0,2\nA,m,1,3\nB,m,0,4\n",
			`, key="edad", where={"área": "A", "sexo": "m"}`, "n", `{"0": 2, "1": 3}`, "",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, warnings := testkit.Table(c.csv, c.options).Eval(t, `t["`+c.column+`"]`)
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
		f := testkit.Table(csv, "")
		f["a.md"] += testkit.Block("t[t.columns[-1]] + 1")
		testkit.Has(t, f.Faults(t).Error(), want...)
	}
}

func TestLongFormat(t *testing.T) {
	f := testkit.Table("área,edad,n\nA,0,1\nA,1,2\nA,2,3\nA,3,4\nB,0,9\n", `, key="edad"`)
	got, _ := f.Eval(t, `[t.distinct("área"), t.where(área="A").n.grouped(2)]`)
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

func TestOfficesLayouts(t *testing.T) {
	for _, c := range []struct{ arguments, code, want, warning string }{
		{`"cruce.csv", key="Edad"`, `t.where(Sexo="Mujer").casos.values`, `[98, 27, 560, 1725]`, "runs down"},
		{`"cruce.csv"`, `t.casos.sum("Edad")`, `{"Hombre": 2545, "Mujer": 2410}`, "runs down"},
		{`"regioes.csv"`, `[sum(t.obitos), t.obitos["Total"]]`, `[7000, 7000]`, "the totals"},
		{`"anos.csv"`, `[sum(t.nascimentos), t.nascimentos[2019]]`, `[14810, 4987]`, "the totals"},
		{`"hoja.csv", quiet=True`, `t.hombres.values`, `[1.305, 5.12, 6.45, 870]`, `decimal=","`},
		{`"censos.csv"`, `[t["2010 Total"].values, t["2020 Total"].values]`, `[[200, 410, 900], [180, 395, 1000]]`, "title"},
		{`"censos.csv", quiet=True`, `t.long(["año", "sexo"]).sum("Edad", "sexo")`, `{"2010": 1510, "2020": 1575}`, ""},
		{`"tabnet.csv"`, `t.Masc.values`, `[212, 41, 22, 9120]`, "Idade ignorada"},
		{`"sidra.csv"`, `t["População (Pessoas)"].values`, `[23150, 106200, 5440]`, "Fonte"},
		{
			`"edades.xlsx"`, `[t.hombres.values, t.hombres.grouped(5)[0]]`,
			`[[97, 100, 104, 106, 108, 560, 545, 3270], 515]`, "subtotals",
		},
		{`"projecao.xlsx"`, `t.where(block="MULHERES")[2010].values`, `[7260, 7780, 84300]`, "2 blocks"},
		{
			`"areas.xlsx", where={"block": "Sur"}`, `[t.casos.values, t.distinct("block_code")]`,
			`[[120, 135, 145], ["01002"]]`, "Total",
		},
		{
			`"censo.xlsx"`, `[t[c][0] for c in ["Total", "Homens", "Urbana Homens", "Rural Mulheres"]]`,
			`[410, 210, 170, 35]`, "Total",
		},
		{
			`"ex.xlsx"`, `t.where(Area="Country B").long("age")`,
			`{"0": 74.3, "1": 74.7, "5": 70.9, "10": 66, "15": 61.2}`, "title",
		},
		{`"obitos.csv", quiet=True`, `t.long("idade").where({"Área": "Norte"}).values`, `[247, 54, 27, 2780]`, ""},
		{`"edad.csv", dash="zero", quiet=True`, `[t.hombre.grouped([100, 105]).values, sum(t.mujer)]`, `[[22, 1], 54]`, ""},
		{`"asfr.txt", key="Age"`, `t.ASFR`, `{"12": 0.00001, "13": 0.00012, "14": 0.00105, "15": 0.0053}`, "title"},
		{
			`"population.txt", key="Age"`, `[t.where(Year=y).male.values for y in [1960, "1959+"]]`,
			`[[117, 917], [116, 916]]`, "title",
		},
		{`"synthetic_pop.tsv", key="age"`, `[t[2020].labels[-1], t[2018].values]`, `["3+", [51, 53, null, 4990]]`, "52 be"},
		{
			`"llamadas.csv"`, `[t.hombres.values, t.mujeres.values]`, `[[212, 41, 22, 9120], [171, null, null, 7045]]`,
			"No indicado",
		},
		{`"parentesis.csv"`, `[t.urbana.values, t.rural.values]`, `[[62, 21, 3], [118, 55, null]]`, "(3)"},
		{`"regiones.xlsx"`, `t.hombres`, `{"15": 1203, "1": 1834, "2": 3135, "13": 35828}`, "sheet="},
		{`"ficticio.xls"`, `t.hombres.values`, `[827, 822, 921]`, ""},
		{`"ficticio.ods"`, `t.hombres.values`, `[827, 822, 921]`, ""},
		{`"ficticio.dbf"`, `t.hombres.values`, `[827, 822, 921]`, ""},
		{`"ficticio.px"`, `t.hombres.values`, `[827, 822, 921]`, ""},
		{`"ficticio.csv.gz"`, `t.hombres.values`, `[827, 822, 921]`, ""},
	} {
		t.Run(c.arguments, func(t *testing.T) {
			got, warnings := testkit.Beside(t, "testdata/offices", "t = read_table("+c.arguments+")").Eval(t, c.code)
			testkit.Has(t, warnings, c.warning)
			if got != c.want || strings.Count(warnings, "warning:") != min(len(c.warning), 1) {
				t.Errorf("got %s, want %s and one warning at most:\n%s", got, c.want, warnings)
			}
		})
	}
}

func TestTheDataAsWitness(t *testing.T) {
	const nested = "k;n\nPaís;17013\nNorte;4514\na;1204\nb;3310\nSur;12499\nc;2486\nd;10013\n"
	for _, c := range []struct{ name, csv, options, code, want, warning string }{
		{"nested areas", nested, "", `[sum(t.n), t.n["Norte"]]`, `[17013, 4514]`, ""},
		{"totals below", "k;n\na;1204\nb;3310\nN;4514\nc;2486\nd;10013\nS;12499\nP;17013\n", "", "sum(t.n)", `17013`, ""},
		{"two divisions", "k;n\nP;17013\nN;4514\nS;12499\na;1204\nc;2486\nb;3310\nd;10013\n", "", "sum(t.n)", `17013`, ""},
		{"after a filter", nested, "", `sum(t.where(k=["Norte", "c"]).n)`, `7000`, ""},
		{"kept", "k;n\nP;4514\na;1204\nb;3310\n", `, keep=["P"]`, "sum(t.n)", `9028`, ""},
		{"coded", "código;n\n0;4514\n2;1204\n1;3310\n", "", "[sum(t.n), t.n[0]]", `[4514, 4514]`, ""},
		{"round figures", "k;n\na;1000\nb;2000\nc;3000\n", "", "sum(t.n)", `6000`, "counted twice"},
		{"named as all", "k;n\nPaís;97\na;31\nb;43\nc;23\n", "", "sum(t.n)", `97`, ""},
		{"nearly a total", "k;n\nP;4520\na;1204\nb;3000\nc;310\n", "", "sum(t.n)", `9034`, "within 1%"},
		{"years", "año;n\n2000;1204\n2010;3310\n2020;4514\n", "", "sum(t.n)", `9028`, ""},
		{"added up", "k;edad;n\nP;0;4514\na;0;1204\nb;0;3310\n", `, key="edad", combine="sum"`, "t.n[0]", `4514`, ""},
		{
			"false total", "k;n\na;12\nb;33\nTotal;46\n", "", "sum(t.n)", `45`,
			`"Total" is 46 in the column "n", but the other rows add up to 45`,
		},
		{"false total of ages", "edad;n\n0;12\n1+;33\nTotal;50\n", "", "sum(t.n)", `45`, "add up to 45"},
		{
			"false in one slice", "s;k;n\nH;a;1\nH;b;2\nH;Total;3\nM;a;1\nM;b;2\nM;Total;9\n", `, key=["s", "k"]`,
			"sum(t.n)", `6`, "d.csv:7:",
		},
		{"a mean", "k;n;p\na;12;0,2\nb;33;0,4\nTotal;45;0,35\n", "", "sum(t.n)", `45`, ""},
		{"area over its ages", "edad;n\nChile;45\n0;12\n1+;33\n", "", "t.n.values", `[12, 33]`, ""},
		{"broad groups", "edad;n\n0-4;1\n5-9;2\n10+;4\n0-9;3\n5+;6\n", "", "t.n.values", `[1, 2, 4]`, ""},
		{
			"months", "edad;n\n0;5\nMenos de 1 mes;2\n1 a 11 meses;3\n1+;4\n2 meses;0\n", `, drop=["2 meses"]`,
			"t.n.values", `[5, 4]`, "",
		},
		{"thousands", "k;n\na;870\nb;1.305\nTotal;2.175\n", "", "t.n.values", `[870, 1305, 2175]`, ""},
		{
			"zeros", "ent;n\n01;5\n02;7\n10;1\n", "", `[t.n.labels, t.n[1], t.n["02"], t.where(ent=2).n[2]]`,
			`[["01", "02", "10"], 5, 7, 7]`, "",
		},
		{
			"absent groups", "s;edad;n\nH;0-4;1\nH;10+;...\nM;0-4;-\n", `, key=["s", "edad"], dash="zero"`, "t.n.values",
			`[1, 0, null, 0, 0, 0]`, "",
		},
		{
			"chosen columns", "k;h;m;z\na;1;2;9\nb;3;4;9\n", "", `t.long("s", columns={"h": "H", "m": "M"}).sum("k")`,
			`{"H": 4, "M": 6}`, "",
		},
	} {
		t.Run(c.name, func(t *testing.T) { testkit.CheckTable(t, c.csv, c.options, c.code, c.want, c.warning) })
	}
}

func TestEveryRefusalNamesItsRemedy(t *testing.T) {
	for csv, want := range map[string][]string{
		"edad;n\n0-1;9\n0;2\n1;3\n2+;1\n":               {"d.csv:2:1:", "is 9", "add up to 5", `drop=["0-1"]`},
		"k;a\nN;1\nS;2\nOtro\nedad;h;m\n0;1;2\n1;3;4\n": {"d.csv:5:", "A1:B3, A5:C7", `range="A1:B3"`},
		"k;n\nAlfa;1O5\nBeta;2\nGamma;3\n":              {"d.csv:2:6:", "text="},
		"0;5\n1;6\n":                                    {"header=0"},
		"k;a\nN;1;2\nS;2\n":                             {"range=", "header="},
		"k;a\nN;1\n\"S;2\nE;3\n":                        {"d.csv:3:1:", "quote", "range="},
		"edad;n\n0;-\n1;2\n":                            {`dash="zero"`},
		"edad;n\n0;1\nOtra;2\n1;1\n":                    {"keep=", "drop="},
	} {
		f := testkit.Table(csv, "")
		f["a.md"] += testkit.Block("sum(t[t.columns[-1]])")
		testkit.Has(t, f.Faults(t).Error(), want...)
	}
}

func TestChanceSumsAreNotTakenForTotals(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	mistaken := 0
	const tables = 100
	for range tables {
		csv, sum := "k;n\n", 0
		scale := []int{10, 100, 3000, 100000}[random.IntN(4)]
		for row := range 3 + random.IntN(300) {
			n := 1 + random.IntN(scale)*random.IntN(4)
			csv, sum = csv+fmt.Sprintf("z%d;%d\n", row, n), sum+n
		}
		got, _ := testkit.Table(csv, "").Eval(t, "sum(t.n)")
		if got != fmt.Sprint(sum) {
			mistaken++
		}
	}
	if mistaken > 0 {
		t.Errorf("%d of %d tables of random counts lost a row", mistaken, tables)
	}
}

func TestATypedTableHasOneDecimalMarkAndKeepsItsCodes(t *testing.T) {
	j := testkit.Files{"a.md": "| c | p |\n|-|-|\n| 01101 | 0.975 |\n| 13101 | 1.025 |\n"}.Build(t)
	rows := j.Casebook.Document.Tables[0].Rows
	if rows[0].Cells[0].Numeric || rows[1].Cells[0].Numeric || rows[1].Cells[1].Value != 1.025 {
		t.Errorf("got %+v", rows)
	}
	_, warnings := testkit.Files{"a.md": "| p |\n|-|\n| 0.9 |\n| 0,9 |\n"}.Eval(t, "1")
	testkit.Has(t, warnings, "both a decimal point and a decimal comma")
}
