package report

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// withTestdata gives a casebook beside the files of a folder.
func withTestdata(t testing.TB, folder, code string) testkit.Files {
	entries, err := os.ReadDir(filepath.Join("testdata", folder))
	testkit.OK(t, err)
	f := testkit.Files{"a.md": testkit.Block(code)}
	for _, entry := range entries {
		f[entry.Name()] = string(testkit.Read(t, filepath.Join("testdata", folder, entry.Name())))
	}
	return f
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
		{`"edades.xlsx"`, `[t.hombres.values, t.hombres.grouped(5)[0]]`, `[[97, 100, 104, 106, 108, 560, 545, 3270], 515]`, "subtotals"},
		{`"projecao.xlsx"`, `t.where(block="MULHERES")[2010].values`, `[7260, 7780, 84300]`, "2 blocks"},
		{`"areas.xlsx", where={"block": "Sur"}`, `[t.casos.values, t.distinct("block_code")]`, `[[120, 135, 145], ["01002"]]`, "Total"},
		{`"censo.xlsx"`, `[t[c][0] for c in ["Total", "Homens", "Urbana Homens", "Rural Mulheres"]]`, `[410, 210, 170, 35]`, "Total"},
		{`"ex.xlsx"`, `t.where(Area="Country B").long("age")`, `{"0": 74.3, "1": 74.7, "5": 70.9, "10": 66, "15": 61.2}`, "title"},
		{`"obitos.csv", quiet=True`, `t.long("idade").where({"Área": "Norte"}).values`, `[247, 54, 27, 2780]`, ""},
		{`"edad.csv", dash="zero", quiet=True`, `[t.hombre.grouped([100, 105]).values, sum(t.mujer)]`, `[[22, 1], 54]`, ""},
		{`"asfr.txt", key="Age"`, `t.ASFR`, `{"12": 0.00001, "13": 0.00012, "14": 0.00105, "15": 0.0053}`, "title"},
		{`"population.txt", key="Age"`, `[t.where(Year=y).male.values for y in [1960, "1959+"]]`, `[[117, 917], [116, 916]]`, "title"},
		{`"synthetic_pop.tsv", key="age"`, `[t[2020].labels[-1], t[2018].values]`, `["3+", [51, 53, null, 4990]]`, "52 be"},
		{`"llamadas.csv"`, `[t.hombres.values, t.mujeres.values]`, `[[212, 41, 22, 9120], [171, null, null, 7045]]`, "No indicado"},
		{`"parentesis.csv"`, `[t.urbana.values, t.rural.values]`, `[[62, 21, 3], [118, 55, null]]`, "(3)"},
		{`"regiones.xlsx"`, `t.hombres`, `{"15": 1203, "1": 1834, "2": 3135, "13": 35828}`, "sheet="},
		{`"ficticio.xls"`, `t.hombres.values`, `[827, 822, 921]`, ""},
		{`"ficticio.ods"`, `t.hombres.values`, `[827, 822, 921]`, ""},
		{`"ficticio.dbf"`, `t.hombres.values`, `[827, 822, 921]`, ""},
		{`"ficticio.px"`, `t.hombres.values`, `[827, 822, 921]`, ""},
		{`"ficticio.csv.gz"`, `t.hombres.values`, `[827, 822, 921]`, ""},
	} {
		t.Run(c.arguments, func(t *testing.T) {
			got, warnings := withTestdata(t, "offices", "t = read_table("+c.arguments+")").Eval(t, c.code)
			testkit.Has(t, warnings, c.warning)
			if got != c.want || strings.Count(warnings, "warning:") != min(len(c.warning), 1) {
				t.Errorf("got %s, want %s and one warning at most:\n%s", got, c.want, warnings)
			}
		})
	}
}

type layoutCase struct{ name, csv, options, code, want, warning string }

func (c layoutCase) run(t *testing.T) {
	t.Run(c.name, func(t *testing.T) {
		got, warnings := tableFiles(c.csv, ", quiet=True"+c.options).Eval(t, c.code)
		testkit.Has(t, warnings, c.warning)
		if got != c.want || c.warning == "" && warnings != "" {
			t.Errorf("got %s, want %s\n%s", got, c.want, warnings)
		}
	})
}

func TestShapes(t *testing.T) {
	const bySex = `{"H": {"0": 1, "5": 2}, "M": {"0": 3, "5": 4}}`
	for _, c := range []layoutCase{
		{"headings", "edad;n\nH;\n0-4;1\n5+;2\nM;\n0-4;3\n5+;4\n", "", "t.n", bySex, ""},
		{"headings with totals", "edad;n\nH;3\n0-4;1\n5+;2\nM;7\n0-4;3\n5+;4\n", "", "t.n", bySex, ""},
		{"name beside each head", "H;;a;b\n;0-4;1;0\n;5+;2;0\nM;;a;b\n;0-4;3;0\n;5+;4;0\n", "", "t.a", bySex, ""},
		{"a source under each block", "H\nedad;n\n0-4;1\n5+;2\nFuente: x\nM\nedad;n\n0-4;3\n5+;4\nFuente: x\n", "", "t.n", bySex, ""},
		{
			"nested headings", "edad;n\nNorte\nH\n0-4;1\nM\n0-4;2\nSur\nH\n0-4;3\nM\n0-4;4\n", "",
			`t.distinct("block")`, `["Norte, H", "Norte, M", "Sur, H", "Sur, M"]`, "",
		},
		{"pages", "T\nedad;n\n0-4;1\nNota: a\nb\nT (conclusión)\nedad;n\n5+;2\n", "", "t.n", `{"0": 1, "5": 2}`, ""},
		{"more years below", "edad;2010\n0-4;1\n5+;2\nedad;2020\n0-4;3\n5+;4\n", "", `t[2020].values`, `[3, 4]`, ""},
		{"stub repeated", "edad;a;edad;b\n0-4;1;0-4;3\n5+;2;5+;4\n", "", "t.columns", `["edad", "a", "b"]`, ""},
		{"units", "edad;n;p\n;(miles);%\n0-4;1;2\n", "", `[t.columns, t["%"][0]]`, `[["edad", "n", "p"], 2]`, ""},
		{"dashes for units", "edad;n\n;-\n0-4;1\n", "", "t.n", `{"0": 1}`, ""},
		{"figures among the notes", "k;n\na;1\nb;2\nFuente: x\na;9\n", "", "t.n.values", `[1, 2]`, ""},
		{"figures like their heads", "k;1;2\na;1;2\nb;3;4\n", "", "t[1].values", `[1, 3]`, ""},
		{"a sparse column beside a key", "k;obs1;año;n\na;x;1970;1\nb;;1980;2\n", "", "t.n", `{"a": 1, "b": 2}`, ""},
		{"a block lacks a column", "AREA # 1;N\nedad;h;m\n0-4;1;2\nAREA # 2;S\nedad;m\n0-4;4\n", `, dash="zero"`, "[t.h, t.m]",
			`[{"N": {"0": 1}, "S": {"0": 0}}, {"N": {"0": 2}, "S": {"0": 4}}]`, ""},
		{"compact pivot", "k;n\nN;3\nR;1\nU;2\nS;7\nR;3\nU;4\nTotal general;10\n", `, dash="zero"`, `[sum(t.n), t.n["S", "U"]]`, `[10, 4]`, ""},
		{"unlabelled subtotals", "r;p;h;m\nN;a;1;1\n;b;2;1\n;;3;2\nS;c;3;1\n;d;4;1\n;;7;2\n;;10;4\n", `, dash="zero"`, "sum(t.h)", `10`, ""},
		{"days", "edad;n\n0 a 6 días;3\n7 días a 11 meses;2\n1-4;1\n", "", "t.n", `{"0": 5, "1": 1}`, ""},
		{"no names", "Alfa;317\nBeta;200\n", "", "len(t.columns)", `2`, "header=0"},
		{"a word for the first figure", "k;n\nAlfa;pendiente\nBeta;2\n", "", "len(t.columns)", `2`, "header=1"},
		{"odd heads", "k;Hasta 14;15-19;Media\na;1;2;3\n", "", `t.long("edad")`, `{"0": 1, "15": 2}`, "no age or year: Media"},
		{"numbered columns", "edad;n;p\n(1);(2);(3)\n0-4;1;2\n", "", "t.p", `{"0": 2}`, ""},
		{"codes as heads", "edad;Hijos;;\n;0;1;2\n15-19;7;2;1\n", "", `t[1][15]`, `2`, ""},
		{"three plain levels", ";A;;;;B;;;\n;U;;R;;U;;R;\nx;H;M;H;M;H;M;H;M\n0;1;2;3;4;5;6;7;8\n", "", `t["B U M"][0]`, `6`, ""},
		{"a figure in the title", "Año;2020\nCasos;15\nedad;h;m\n0;1;2\n1;3;4\n", "", "t.m.values", `[2, 4]`, ""},
		{"first row like years", "zona;a;b\nN;1850;1999\nS;3;4\n", "", "t.a.values", `[1850, 3]`, ""},
		{"a label with no figure", "zona;a\nN;1\nE;\nS;3\n", "", "t.a.values", `[1, null, 3]`, ""},
		{"notes are not carried", "zona;nota;año;n\nN;a;2010;1\nS;;2010;2\n", "", `t.rows()[1].nota`, `null`, ""},
		{"pivot totals", "s;edad;n\nH;0-4;1\n;5+;2\nTotal H;;3\nM;0-4;3\n;5+;4\nTotal M;;7\n", "", "sum(t.n)", `10`, ""},
		{"scratch", "edad;n\n0;1\n1;2\n2;3\n;0,44\n", "", "t.n.values", `[1, 2, 3]`, ""},
		{"two of one name", "k;n;n\na;1;2\n", "", "t.columns", `["k", "n (1)", "n (2)"]`, ""},
		{"range", "x\nk;a;b\nN;1;2\nS;3;4\nk;z\n", `, range="A2:B4"`, "t", `{"a": {"N": 1, "S": 3}}`, ""},
		{"rows", "x\nk;a\nN;1\nS;3\n", `, range="2:3"`, "t.a", `{"N": 1}`, ""},
		{"no head", "0;5\n1;6\n", ", header=0", "t.B.values", `[5, 6]`, ""},
		{"two head rows", "k;a;\n;1;1b\nN;5;6\n", ", header=2", "t.columns", `["k", "1", "1b"]`, ""},
		{"fixed", "1 0125\n2ñ0030\n", `, columns={"k": 1, "w": (3, 6, 1)}, text=["k"]`, "t.w.values", `[12.5, 3]`, ""},
	} {
		c.run(t)
	}
}

func TestTheDataAsWitness(t *testing.T) {
	const nested = "k;n\nPaís;17013\nNorte;4514\na;1204\nb;3310\nSur;12499\nc;2486\nd;10013\n"
	for _, c := range []layoutCase{
		{"nested areas", nested, "", `[sum(t.n), t.n["Norte"]]`, `[17013, 4514]`, ""},
		{"totals below", "k;n\na;1204\nb;3310\nN;4514\nc;2486\nd;10013\nS;12499\nP;17013\n", "", "sum(t.n)", `17013`, ""},
		{"two divisions", "k;n\nP;17013\nN;4514\nS;12499\na;1204\nc;2486\nb;3310\nd;10013\n", "", "sum(t.n)", `17013`, ""},
		{"after a filter", nested, "", `sum(t.where(k=["Norte", "c"]).n)`, `2486`, ""},
		{"kept", "k;n\nP;4514\na;1204\nb;3310\n", `, keep=["P"]`, "sum(t.n)", `9028`, ""},
		{"coded", "código;n\n0;4514\n2;1204\n1;3310\n", "", "[sum(t.n), t.n[0]]", `[4514, 4514]`, ""},
		{"round figures", "k;n\na;1000\nb;2000\nc;3000\n", "", "sum(t.n)", `6000`, ""},
		{"named as all", "k;n\nPaís;97\na;31\nb;43\nc;23\n", "", "sum(t.n)", `97`, ""},
		{"nearly a total", "k;n\nP;4520\na;1204\nb;3000\nc;310\n", "", "sum(t.n)", `9034`, "within 1%"},
		{"years", "año;n\n2000;1204\n2010;3310\n2020;4514\n", "", "sum(t.n)", `9028`, ""},
		{"added up", "k;edad;n\nP;0;4514\na;0;1204\nb;0;3310\n", `, key="edad", combine="sum"`, "t.n[0]", `4514`, ""},
		{"false total", "k;n\na;12\nb;33\nTotal;46\n", "", "sum(t.n)", `45`, `"Total" is 46 in the column "n", but the other rows add up to 45`},
		{"false total of ages", "edad;n\n0;12\n1+;33\nTotal;50\n", "", "sum(t.n)", `45`, "add up to 45"},
		{"false in one slice", "s;k;n\nH;a;1\nH;b;2\nH;Total;3\nM;a;1\nM;b;2\nM;Total;9\n", `, key=["s", "k"]`, "sum(t.n)", `6`, "d.csv:7:"},
		{"a mean", "k;n;p\na;12;0,2\nb;33;0,4\nTotal;45;0,35\n", "", "sum(t.n)", `45`, ""},
		{"area over its ages", "edad;n\nChile;45\n0;12\n1+;33\n", "", "t.n.values", `[12, 33]`, ""},
		{"broad groups", "edad;n\n0-4;1\n5-9;2\n10+;4\n0-9;3\n5+;6\n", "", "t.n.values", `[1, 2, 4]`, ""},
		{"months", "edad;n\n0;5\nMenos de 1 mes;2\n1 a 11 meses;3\n1+;4\n2 meses;0\n", `, drop=["2 meses"]`, "t.n.values", `[5, 4]`, ""},
		{"thousands", "k;n\na;870\nb;1.305\nTotal;2.175\n", "", "t.n.values", `[870, 1305, 2175]`, ""},
		{"zeros", "ent;n\n01;5\n02;7\n10;1\n", "", `[t.n.labels, t.n[1], t.n["02"], t.where(ent=2).n[2]]`, `[["01", "02", "10"], 5, 7, 7]`, ""},
		{"absent groups", "s;edad;n\nH;0-4;1\nH;10+;...\nM;0-4;-\n", `, key=["s", "edad"], dash="zero"`, "t.n.values", `[1, 0, null, 0, 0, 0]`, ""},
		{"chosen columns", "k;h;m;z\na;1;2;9\nb;3;4;9\n", "", `t.long("s", columns={"h": "H", "m": "M"}).sum("k")`, `{"H": 4, "M": 6}`, ""},
	} {
		c.run(t)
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
		f := tableFiles(csv, "")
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
		got, _ := tableFiles(csv, "").Eval(t, "sum(t.n)")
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

func TestTheCallThatInspectPrintsReadsTheFile(t *testing.T) {
	for _, folder := range []string{"offices", "formats"} {
		for name := range withTestdata(t, folder, "") {
			if name == "a.md" {
				continue
			}
			t.Run(name, func(t *testing.T) {
				text, err := Inspect(
					t.Context(),
					filepath.Join("testdata", folder, name),
					InspectOptions{Limits: patient.Limits},
				)
				testkit.OK(t, err)
				_, calls, _ := strings.Cut(text[strings.LastIndex(text[:strings.Index(text, ` = `)], "\n\n"):], "\n")
				calls = strings.ReplaceAll(calls, "testdata/"+folder+"/", "")
				series := "sum(p)"
				if !strings.Contains(calls, "tabulate") {
					series = "len(t[t.columns[-1]])"
				}
				got, _ := withTestdata(t, folder, calls).Eval(t, series+" > 0")
				testkit.Has(t, got, "true")
			})
		}
	}
	text, err := Inspect(t.Context(), "testdata/offices/areas.xlsx", InspectOptions{Limits: patient.Limits})
	testkit.OK(t, err)
	testkit.Has(
		t,
		strings.Join(strings.Fields(text), " "),
		"Excel (xlsx)",
		"Head A5:E5",
		"Block A14:E17, Sur",
		`"Edad", 3 ages`,
		"0 310 0.31",
	)
}
