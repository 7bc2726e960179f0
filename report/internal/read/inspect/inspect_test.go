package inspect_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/inspect"
	"example.com/cuadros/report/internal/testkit"
)

const samples = "../data/testdata/"

// described gives what is said of a file, with single spaces between its words.
func described(t *testing.T, name, content string, o data.Options) (told string, err error) {
	t.Helper()
	return searched(t, name, content, o, "")
}

func searched(t *testing.T, name, content string, o data.Options, find string) (told string, err error) {
	t.Helper()
	file, err := formattest.File(name, content, o.Member)
	testkit.OK(t, err)
	o.MaxCells = 1 << 20
	var out strings.Builder
	err = inspect.Describe(&out, name, file, o, find, "en")
	for line := range strings.Lines(out.String()) {
		told += strings.Join(strings.Fields(line), " ") + "\n"
	}
	return told, err
}

func TestADescriptionInFull(t *testing.T) {
	const want = `Format text, utf8, in gzip
Head A2:C2
Data A3:C5, 3 rows
Text "edad"
Numbers "h", "m"
Rows 1 title, 2 head, 3-5 data
Columns A head, B-C data
Key "edad", 3 ages: 0-4, 10+, Ignorada
Marks cells parted by ";"; decimal ","; dashes are missing values, unless dash="zero"
Set aside the title ("Censo")
Warning line 4: there is a gap between the groups 0-4 and 10+

edad h m
0-4 1305 2.5
10+ 7
Ignorada 1 1

t = read_table("d.gz", keep=["Ignorada"])
# keep= counts the people of unknown age, whom prorate shares out among the ages
`
	got, err := described(t, "d.gz", formattest.Gzipped("Censo\nedad;h;m\n0-4;1.305;2,5\n10+;7;-\nIgnorada;1;1\n"), data.Options{})
	testkit.OK(t, err)
	formattest.Check(t, "a small file", got, want)
}

func TestWhatIsSaidOfEachKindOfFile(t *testing.T) {
	for name, parts := range map[string][]string{
		"offices/areas.xlsx":         {"Excel (xlsx)", "Head A5:E5", "Block A14:E17, Sur", `"Edad", 3 ages`, "0 310 0.31"},
		"offices/regiones.xlsx":      {"Sheets ", `sheet=`, `key="Región")`},
		"offices/anos.csv":           {`"Ano", 4 years`},
		"offices/censos.csv":         {`s = t.long(["año", "sexo"])`},
		"offices/obitos.csv":         {`s = t.long("edad")`, `keep=["Idade ignorada"])`},
		"offices/ficticio.px":        {"Format PC-Axis\nData 3 rows", `s = t.long("sexo")`},
		"offices/ex.xlsx":            {"Index Area Notes Period 0 1 5 10 …\n"},
		"layouts/weeks.csv":          {`key=["Year", "Week", "Sex"])`},
		"layouts/legend.xlsx":        {"11-12 note", `key=["AGE", "GEO/TIME"])`},
		"layouts/estados.csv":        {"Rows 1 head, 2 total, 3-5 data, 6 total", `Total "Beta", of Beta A, Beta B, Beta C`},
		"layouts/notes.xlsx":         {"Columns A data, B head, C data, D note, E data, F note"},
		"layouts/grupos.csv":         {`key=["SEXO", "GRUPEDAD"], age="GRUPEDAD", keep=["Sin especificar"])`},
		"layouts/sexo-y-edad.xlsx":   {`s = t.long(["sexo", "edad"])`},
		"layouts/year-and-sex.csv":   {`s = t.long(["año", "sexo"])`},
		"layouts/numbered-rows.csv":  {`key=["Jahr", "Gruppe"])`, `s = t.long("nivel1")`},
		"layouts/areas-first.csv":    {`key="NAME")`},
		"layouts/ordinals.csv":       {`age="edad_madre", keep=["Sin especificar"])`},
		"layouts/no-information.csv": {`keep=["no information"])`, "people of unknown age"},
		"formats/personas.sav":       {"Format SPSS", "Variable sexo: ", "1 = Hombre, 2 = Mujer"},
	} {
		got, err := described(t, "d", string(testkit.Read(t, samples+name)), data.Options{})
		testkit.OK(t, err)
		testkit.Has(t, got, parts...)
	}
}

const (
	unweighted = "\n# It counts each row as one person; if a column says how many each stands for, name it in weight="
	zeroed     = "\n" + `# dash="zero" says that nobody is where the file has a dash or no row`
)

func TestTheCallToPaste(t *testing.T) {
	var many strings.Builder
	for i := range 501 {
		fmt.Fprintf(&many, "p%d;%d\n", i, i%7)
	}
	districts, towns := "entidad;distrito;n\n", "cod_prov;cod_mun;nombre;n\n"
	for i := range 50 {
		districts += fmt.Sprintf("%d;%d;%d\n", max(i/2, 10)-9, min(i+1, 22+i%2)-21*(i/22), 1000+i*i)
		towns += fmt.Sprintf("%02d;%04d;p%d;%d\n", i%5+1, i%21+1, i%49, 1000+i*i)
	}
	two := formattest.Zipped(map[string]string{"a.csv": "k;n\na;1\n", "b.csv": ""})
	given := data.Options{Encoding: "cp850", Separator: ";", Decimal: ",", Range: "1:2", HeadRows: new(1)}
	for _, c := range []struct {
		file    string
		options data.Options
		want    string
	}{
		{"k;n\na;1\n", given, `t = read_table("d", encoding="cp850", separator=";", decimal=",", range="1:2", header=1)`},
		{two, data.Options{Member: "a.csv"}, `t = read_table("d", member="a.csv")`},
		{"cod;zona;año;n\n1;a;2010;5\n1;a;2020;6\n2;b;2010;7\n", data.Options{}, `t = read_table("d", key=["zona", "año"])`},
		{"año;2010;2020\na;1;2\n", data.Options{}, "t = read_table(\"d\")\n" + `s = t.long("nivel1")`},
		{"z;edad2;sexo\na;1;H\na;1;H\n", data.Options{}, `p = tabulate("d", by=["sexo", "edad2"])` + unweighted},
		{"z;a;b\na;1;2\na;1;2\n", data.Options{}, `p = tabulate("d", by=["z"])` + unweighted},
		{"a;b;c;sexo\n1;1;1;H\n1;2;2;H\n1;1;2;H\n2;2;1;M\n2;3;3;M\n3;3;3;M\n", data.Options{}, `p = tabulate("d", by=["sexo"])` + unweighted},
		{"z;grupedad;cuenta\na;01_0 a 9;2\na;01_0 a 9;3\n", data.Options{}, `p = tabulate("d", by=["grupedad"], weight="cuenta")`},
		{"z;edad;nacimientos_cantidad\na;1;2\na;1;3\n", data.Options{}, `p = tabulate("d", by=["edad"], weight="nacimientos_cantidad")`},
		{strings.Replace(towns, "cod_prov;cod_mun", "cpro;cmun", 1), data.Options{}, `t = read_table("d", key=["cpro", "cmun"], dash="zero")` + zeroed},
		{"edad;n\n0-4;1\n5-9;2\nviejos;7\n", data.Options{}, `t = read_table("d", keep=["viejos"])` + "\n" +
			`# Mind its ages: "viejos" could not be read as an age, and stays a label`},
		{districts, data.Options{}, `t = read_table("d", key=["entidad", "distrito"], dash="zero")` + zeroed},
		{towns, data.Options{}, `t = read_table("d", key=["cod_prov", "cod_mun"], dash="zero")` + zeroed},
		{"k;n\na;12\nb;-\nc;33\nTotal;45\n", data.Options{}, `t = read_table("d", dash="zero")` + zeroed},
		{"k;n\na;12\nb;-\nc;33\nTotal;50\n", data.Options{}, `t = read_table("d")`},
		{
			"zona;comuna;sexo;n\nN;a;H;1\n;;M;2\n;b;H;4\n;;M;8\nS;c;H;16\n;;M;32\n", data.Options{},
			`t = read_table("d", key=["comuna", "sexo"])`,
		},
		{"edad;n\n5+;1\n0-4;2\n", data.Options{}, `t = read_table("d", sort=True)`},
		{"k;n\na;1\nb;2\nTotal;9\n", data.Options{}, "t = read_table(\"d\")\n" +
			`# Mind its sums: "Total" is 9 in the column "n", but the other rows add up to 3`},
		{"k;n\na;1\n;2\nb;4\n", data.Options{}, `No call that was tried reads it: this row has nothing in the key column "k"`},
		{"nombre;edad\n" + many.String(), data.Options{}, `p = tabulate("d", by=["edad"])` + unweighted + "\n\nt = read_table(\"d\")"},
	} {
		got, err := described(t, "d", c.file, c.options)
		testkit.OK(t, err)
		formattest.Check(t, c.want, callsIn(got), c.want+"\n")
	}
}

// callsIn gives what follows the description and the first rows.
func callsIn(told string) string { return strings.SplitN(told, "\n\n", 3)[2] }

func TestTheCallThatIsPrintedReadsTheFile(t *testing.T) {
	for _, folder := range []string{"offices", "formats", "layouts"} {
		for name, content := range testkit.Beside(t, samples+folder, "") {
			if name == "a.md" {
				continue
			}
			t.Run(name, func(t *testing.T) {
				told, err := described(t, name, content, data.Options{})
				testkit.OK(t, err)
				size := "len(t[t.columns[-1]])"
				if strings.Contains(told, "tabulate") {
					size = "sum(p)"
				}
				got, _ := testkit.Files{name: content, "a.md": testkit.Block(callsIn(told))}.Eval(t, size+" > 0")
				testkit.Has(t, got, "true")
			})
		}
	}
}

func TestAKeyThatNoOptionMendsIsToldHowToTakeOver(t *testing.T) {
	got, err := described(t, "d", "k;n\na;1\n;2\nb;4\n", data.Options{})
	testkit.OK(t, err)
	testkit.Has(t, got, "names=, with header=0, range= and key=")
}

func TestWhatWasUnderstoodBeforeAFaultIsTold(t *testing.T) {
	got, err := described(t, "d", formattest.Zipped(map[string]string{"a.csv": "k;n\na;1.305\n"}), data.Options{})
	testkit.Has(t, fmt.Sprint(err), "decimal")
	formattest.Check(t, "told", got, "Format text, utf8, in zip\nMembers a.csv\n")
}

func TestControlCharactersNeverReachTheTerminal(t *testing.T) {
	got, err := described(t, "d", "T\x1B[2J\nk\x1B[2J;n\na\x1B[2J;1\n", data.Options{})
	testkit.OK(t, err)
	testkit.Has(t, got, "[2J")
	testkit.Lacks(t, got, "\x1B")
}

func TestOnlyTheStartOfAHugeTextIsRead(t *testing.T) {
	row := "H;" + strings.Repeat("a", 1021) + "\n" // 1 KiB, of which the first MiB has 1023 after the head
	got, err := described(t, "d", "sexo;t\n"+strings.Repeat(row, 32<<10), data.Options{})
	testkit.OK(t, err)
	testkit.Has(t, got, "only the first 1023 rows were read")
	formattest.Check(t, "the call", callsIn(got), `p = tabulate("d", by=["sexo"])`+unweighted+"\n")
}
