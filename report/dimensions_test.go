package report

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

// Made-up figures.
const byState = `uf,sexo,año,edad,n,p
AC,Hombres,2020,0,2,100
AC,Hombres,2020,1+,30,2000
AC,Mujeres,2020,0,1,90
AC,Mujeres,2020,1+,28,2100
AM,Hombres,2020,0,5,300
AM,Hombres,2020,1+,80,6000
AM,Mujeres,2020,0,4,290
AM,Mujeres,2020,1+,75,6100
RS,Hombres,2020,0,3,400
RS,Hombres,2020,1+,120,9000
RS,Mujeres,2020,0,2,380
RS,Mujeres,2020,1+,118,9500
`

func stateFiles(code string) testkit.Files {
	return testkit.Files{
		"d.csv": byState,
		"r.csv": "sigla,region\nAC,Norte\nAM,Norte\nRS,Sul\nSP,Sudeste\n",
		"a.md": testkit.Block(`d = read_table("d.csv", key=["uf", "sexo", "año", "edad"])
n, p = d.n.where(año=2020), d.p.where(año=2020)
t = life_table(deaths=n, population=p)
` + code),
	}
}

// An evalCase is an expression, its JSON, and part of its one warning, if it has any.
type evalCase struct{ code, want, warning string }

func (c evalCase) run(t *testing.T, in func(code string) testkit.Files) {
	t.Helper()
	got, warnings := in("x = "+c.code).Eval(t, "x")
	if got != c.want || c.warning == "" && warnings != "" {
		t.Errorf("%s\n got %s\nwant %s\n%s", c.code, got, c.want, warnings)
	}
	testkit.Has(t, warnings, c.warning)
}

func TestSeriesWithDimensions(t *testing.T) {
	for _, c := range []evalCase{
		{`[d.n.dims, d.n.keys("uf"), d.n.keys("ano"), d.n.keys("age")]`, `[["uf", "sexo", "año", "edad"], ["AC", "AM", "RS"], [2020], [0, 1]]`, ""},
		{`n.where(uf="AM", sexo="mujeres", edad="1+")`, `75`, ""},
		{`n.where({"uf": ["RS", "AC"]}, edad=0)`, `{"RS": {"Hombres": 3, "Mujeres": 2}, "AC": {"Hombres": 2, "Mujeres": 1}}`, ""},
		{`[n[0]["AM"], n["RS", "Mujeres"], "AM" in n, 7 in n]`, `[{"Hombres": 5, "Mujeres": 4}, {"0": 2, "1": 118}, true, false]`, ""},
		{`[n.sum("edad", "sexo"), n.sum(), sum(n)]`, `[{"AC": 61, "AM": 164, "RS": 243}, 468, 468]`, ""},
		{`sum([n["AC"], n["AM"]])["Mujeres"]`, `{"0": 5, "1": 103}`, ""},
		{`n[0].mean("uf", weights={"AC": 1, "AM": 1, "RS": 2})`, `{"Hombres": 3.25, "Mujeres": 2.25}`, ""},
		{`mean([n[0]["AC"], n[0]["AM"]])`, `{"Hombres": 3.5, "Mujeres": 2.5}`, ""},
		{`n[0].regroup("uf", {"Sul": ["RS"], "Norte": ["AC", "AM"]})["Hombres"]`, `{"Sul": 3, "Norte": 7}`, ""},
		{`n.regroup("uf", read_table("r.csv").region, name="región").sum("sexo", "edad").where(region="Norte")`, `225`, ""},
		{`n[0].regroup("uf", {"N": ["AC", "AM", "RR"], "S": "RS"})["Mujeres"]`, `{"N": 5, "S": 2}`, `no "RR"`},
		{`n.rename("sexo", {"Hombres": "H"}).rename("uf", "estado").where(estado="AC", edad=0)`, `{"H": 2, "Mujeres": 1}`, ""},
		{`n.order("uf", keys=["RS"]).keys("uf")`, `["RS", "AC", "AM"]`, ""},
		{`n.order("uf", by=n[0]["Hombres"], reverse=True).keys("uf")`, `["AM", "RS", "AC"]`, ""},
		{`stack("uf", n.each("uf")) == n`, `true`, ""},
		{`stack("k", {"a": 1, "b": None}).fill(7).map(lambda x: x * 2)`, `{"a": 2, "b": 14}`, ""},
		{`stack("k", {"a": {0: 1}, "b": {0: 2, 5: 3}}).sum("k")`, `{"0": 3, "5": null}`, ".fill(0)"},
		{`series([0, 5, 10], [1, 2, 3]).as_groups().labels + series([0, 5], [1, 2]).as_groups(open=False).labels`, `["0-4", "5-9", "10+", "0-4", "5-9"]`, ""},
		{`round(n / n.sum("edad"), 2)["AC"]`, `{"Hombres": {"0": 0.06, "1": 0.94}, "Mujeres": {"0": 0.03, "1": 0.97}}`, ""},
		{`(stack("a", {1: 1, 2: 2}) * stack("b", {1: 10, 2: 20}))`, `{"1": {"1": 10, "2": 20}, "2": {"1": 20, "2": 40}}`, ""},
		{`(n[0]["Hombres"] * series(["RS", "AM", "AC"], [1, 10, 100]))`, `{"AC": 200, "AM": 50, "RS": 3}`, ""},
		{`(n[0]["Hombres"] * n[0]["Hombres"].rename("uf", "estado")).dims`, `["uf", "estado"]`, "two dimensions"},
		{`cumsum(n, reverse=True)["AC", "Hombres"]`, `{"0": 32, "1": 30}`, ""},
		{`interpolate(stack("k", {"a": {0: 0, 10: 1}, "b": {0: 2, 10: 4}}), 5)`, `{"a": 0.5, "b": 3}`, ""},
		{`apply(lambda s, u: s[0] / u[0], n, p)["AC", "Hombres"]`, `0.02`, ""},
		{`apply(lambda s: record(todo=sum(s), cero=s[0]), n, over="uf").cero["RS"]`, `{"Hombres": 3, "Mujeres": 2}`, ""},
		{`apply(lambda one: len(one.dims), t, over="sexo")`, `{"Hombres": 1, "Mujeres": 1}`, ""},
		{`[t.dims, t.mx.dims, t.where(uf="AC", sexo="Hombres").mx.dims, t.where(uf="AC").q(0, 1).dims]`,
			`[["uf", "sexo"], ["uf", "sexo", "edad"], ["edad"], ["sexo"]]`, ""},
		{`[k for k, _ in t.each("sexo")]`, `["Hombres", "Mujeres"]`, ""},
		{`round(coale_demeny("west", e0=stack("sex", {"male": 60, "female": 60})).level, 1)`, `{"male": 18.5, "female": 17}`, ""},
		{`t.e0.sum("uf").dims`, `["sexo"]`, "do not add up over uf"},
		{`d.where(uf="AC", año=2020).n.dims`, `["sexo", "edad"]`, ""},
		{`read_table("d.csv", key=["sexo"], combine="sum").n`, `{"Hombres": 240, "Mujeres": 228}`, ""},
		{`d.by(["edad", "sexo", "uf"]).n[0].dims`, `["sexo", "uf"]`, ""},
		{`d.rows()[1].p`, `2000`, ""},
	} {
		c.run(t, stateFiles)
	}
}

func TestFaultsOverDimensionsNameTheirKeys(t *testing.T) {
	for code, want := range map[string][]string{
		`n.where(sexo="Mujer")`:                       {`no key "Mujer"`, `"Mujeres"`},
		`n.sum("estado")`:                             {`no dimension "estado"`, "uf, sexo, edad"},
		`n + n.where(uf=["AC", "AM"])`:                {"keys differ in uf", "only in the first, RS"},
		`n.regroup("uf", {"N": ["AC", "AM"]})`:        {"in no group: RS"},
		`n.regroup("uf", {"N": ["AC"], "S": ["AC"]})`: {`AC is in both "N" and "S"`},
		`n.rename("uf", {"AC": "AM"})`:                {"AM is repeated", ".regroup"},
		`life_table(deaths=n, population=p - 290)`:    {"life_table: at uf=AC, sexo=Hombres: population at age 0"},
		`life_table(mx=n.sum("edad"))`:                {"no dimension of ages", "age="},
		`apply(lambda s: 1 / (s[0] - 5), n)`:          {"a.md:6:23: at uf=AM, sexo=Hombres:", "division by zero"},
		`1 / (n - 75)`:                                {"at uf=AM, sexo=Mujeres, edad=1+: division by zero"},
		`stack("uf", {"a": n})`:                       {"already a dimension uf"},
		`stack("k", {"a": n, "b": t})`:                {"cannot be stacked"},
		`read_table("d.csv", key=["uf", "edad"]).n`:   {"d.csv:4:1:", "uf=AC, edad=0 is repeated", "line 2", `"sexo"`, `combine="sum"`},
		`grafico(line(d.n))`:                          {"still has uf, sexo, año, edad", "by="},
		`cuadro(column("A", n), across="region")`:     {`no dimension "region"`},
		`check("A", n[0]["AC"], n[0])`:                {"printed is by"},
		`stack("a", {i: 1 for i in range(9999)}) * stack("b", {i: 1 for i in range(9999)})`: {"99980001 values", "a 9999 × b 9999"},
	} {
		testkit.Has(t, stateFiles("x = "+code).Faults(t).Error(), want...)
	}
}

func TestSparseKeysAreRefusedBeforeTheyAreAllocated(t *testing.T) {
	var file strings.Builder
	file.WriteString("a,b,n\n")
	for i := range 100_000 {
		fmt.Fprintf(&file, "a%d,b%d,1\n", i, i)
	}
	testkit.Has(
		t,
		tableFiles(file.String(), `, key=["a", "b"]`).Faults(t).Error(),
		"10000000000 combinations",
		"a 100000 × b 100000",
	)
}

func TestTotalsAreNeverCountedTwice(t *testing.T) {
	const file = "sexo,edad,n\nAmbos sexos,Total,10\nAmbos sexos,0,4\nAmbos sexos,1,6\n" +
		"Hombres,Total,3\nHombres,0,1\nHombres,1,2\nMujeres,Total,7\nMujeres,0,3\nMujeres,1,4\n"
	in := func(code string) testkit.Files {
		return testkit.Files{"d.csv": file, "a.md": testkit.Block(`n = read_table("d.csv", key=["sexo", "edad"]).n` + "\n" + code)}
	}
	for _, c := range []evalCase{
		{`[sum(n), n.sum("sexo")[0], n.where(sexo="Ambos sexos", edad="Total"), mean(n)]`, `[10, 4, 10, 2.5]`, ""},
		{`sum(n.where(sexo=["Ambos sexos"]))`, `10`, ""},
		{`n.grouped(2)["Mujeres"]`, `{"0": 7, "Total": 7}`, ""},
		{`cumsum(n["Hombres"])`, `{"0": 1, "1": 3, "Total": null}`, ""},
		{`n.regroup("sexo", {"x": ["Hombres", "Mujeres", "Ambos sexos"]})[0]`, `{"x": 4}`, ""},
		{`sum(n.rename("sexo", {"Ambos sexos": "País"}))`, `10`, ""},
		{`life_table(mx=n / 100).mx.keys("edad")`, `[0, 1]`, ""},
		{`sum(series(["Todas las demás causas", "Todos Santos", "Total"], [1, 2, 3]))`, `3`, ""},
		{`read_table("d.csv", key="edad", combine="sum").n`, `{"0": 4, "1": 6}`, "Ambos sexos"},
	} {
		c.run(t, in)
	}
}

func TestADimensionOfSexesSuppliesSex(t *testing.T) {
	const a0 = `round(life_table(mx=stack(%s, {%s: m, %s: m})%s).ax[0], 3).values`
	in := func(code string) testkit.Files {
		return testkit.Files{"a.md": testkit.Block("m = {0: 0.2, 1: 0.02}\n" + code)}
	}
	for _, c := range []evalCase{
		{fmt.Sprintf(a0, `"x1"`, `"Homens"`, `"Mulheres"`, ""), `[0.33, 0.35]`, ""},
		{fmt.Sprintf(a0, `"sexo"`, `"H"`, `"M"`, ""), `[0.33, 0.35]`, ""},
		{fmt.Sprintf(a0, `"sex"`, `"F"`, `"M"`, ""), `[0.35, 0.33]`, ""},
		{fmt.Sprintf(a0, `"sexo"`, `"Total"`, `"Varones"`, ""), `[0.34, 0.33]`, ""},
		{fmt.Sprintf(a0, `"sexo"`, `"H"`, `"M"`, `, sex="female"`), `[0.35, 0.35]`, ""},
		{fmt.Sprintf(a0, `"sexo"`, `1`, `2`, ""), `[0.34, 0.34]`, "which sex is which"},
		{fmt.Sprintf(a0, `"zona"`, `"H"`, `"M"`, ""), `[0.34, 0.34]`, ""},
	} {
		c.run(t, in)
	}
}

func TestSlicesKeepTheirOwnGroups(t *testing.T) {
	const file = "año,edad,n\n2020,0,1\n2020,1-4,2\n2020,5-9,3\n2020,10+,4\n2010,0-4,10\n2010,5 y más,20\n2000,0-4,\n"
	in := func(code string) testkit.Files {
		return testkit.Files{"d.csv": file, "a.md": testkit.Block(`n = read_table("d.csv", key=["año", "edad"]).n` + "\n" + code)}
	}
	for _, c := range []evalCase{
		{`[n[2010].labels, n[2020].labels]`, `[["0-4", "5+"], ["0", "1-4", "5-9", "10+"]]`, ""},
		{`n.where(año=[2010, 2020]).sum("edad")`, `{"2010": 30, "2020": 10}`, ""},
		{`n.where(año=[2010, 2020]).grouped([0, 5])`, `{"2010": {"0": 10, "5": 20}, "2020": {"0": 3, "5": 7}}`, ""},
		{`sum(n.fill(0))`, `40`, ""},
		{`round(life_table(mx=n / 400, ax="midpoint").ex[0], 1)`, `{"2000": null, "2010": 22.4, "2020": 103.9}`, "at año=2000: there are no data"},
	} {
		c.run(t, in)
	}
	testkit.Has(
		t,
		tableFiles("a,edad,n\nx,0-4,1\nx,0,2\ny,0,2\n", `, key=["a", "edad"]`).Faults(t).Error(),
		"0-4 and 0 overlap",
	)
}

func TestLikeWarningsAreToldOnce(t *testing.T) {
	for _, call := range []string{`life_table(mx=m)`, `apply(lambda one: life_table(mx=one), m)`} {
		_, warnings := testkit.Files{
			"a.md": testkit.Block(
				`m = stack("k", {k: series(["0", "1-4"], [0.1, k / 100]) for k in range(1, 8)})` + "\nx = " + call,
			),
		}.Eval(t, "1")
		testkit.Has(t, warnings, "at k=1: the last group, 1-4, is taken as open (the first of 7 combinations")
		if strings.Count(warnings, "warning:") != 1 {
			t.Errorf("%s warns more than once:\n%s", call, warnings)
		}
	}
}

// grid gives a table's heads and rows, a line each.
func grid(table *doc.Table) string {
	var heads []string
	for _, column := range table.Columns() {
		heads = append(heads, column.Name())
	}
	lines := []string{strings.Join(heads, "|")}
	for _, row := range table.Rows {
		var cells []string
		for _, cell := range row.Cells {
			cells = append(cells, strings.ReplaceAll(cell.Plain(), "\u00A0", " "))
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return strings.Join(lines, "\n")
}

func TestCuadrosOverDimensions(t *testing.T) {
	for code, want := range map[string]string{
		`cuadro(column("N", n.sum("edad")), across="sexo", total=True)`: "Uf|N / Hombres|N / Mujeres\nAC|32|29\nAM|85|79\nRS|123|120\nTotal|240|228",
		`cuadro(column("N", n["AC"]), column("P", p["AC"]), across=["sexo"])`: "Edad|Hombres / N|Hombres / P|Mujeres / N|Mujeres / P\n" +
			"0|2|100|1|90\n1 y más|30|2 000|28|2 100",
		`cuadro(column("T", n[0].sum("sexo")), column("", n[0]), across="sexo", stub="UF")`: "UF|T|Hombres|Mujeres\nAC|3|2|1\nAM|9|5|4\nRS|5|3|2",
		`cuadro(column("N", n["AC"]), column("m", (n / p)["AC"], digits=3, total=n["AC"].sum("edad") / p["AC"].sum("edad")), total=True)`: "Edad|N|m\n" +
			"Hombres\n0|2|0,020\n1 y más|30|0,015\nTotal|32|0,015\nMujeres\n0|1|0,011\n1 y más|28|0,013\nTotal|29|0,013",
		`cuadro(column("N", n["AC"]), across=["sexo", "edad"])`:                                       "N / Hombres / 0|N / Hombres / 1 y más|N / Mujeres / 0|N / Mujeres / 1 y más\n2|30|1|28",
		`cuadro(column("N", stack("r", {"N": stack("uf", {"AC": 1}), "S": stack("uf", {"RS": 2})})))`: "Uf|N\nN\nAC|1\nS\nRS|2",
		`cuadro(columns(t.where(uf="AC"), ["lx"]), across="sexo", rows={0: "Al nacer"})`:              "Edad|lx / Hombres|lx / Mujeres\nAl nacer|100 000|100 000\n1|98 035|98 900",
	} {
		j := stateFiles(code).Build(t)
		testkit.CheckPages(t, j)
		got := grid(j.Casebook.Document.Tables[0])
		if got != want {
			t.Errorf("%s\n got %q\nwant %q", code, got, want)
		}
	}
}

func TestChecksOverDimensions(t *testing.T) {
	j := stateFiles(`printed = n.merge(stack("uf", {"AM": stack("sexo", {"Mujeres": series(["0"], [9])})}))
check("N", n, printed)
cuadro(column("N", n, printed=printed), across="sexo")`).Build(t)
	checks := checksOf(j)
	want := (Tally{Compared: 24, Exact: 22, Failed: 2})
	if checks.Tally != want {
		t.Errorf("the tally is %+v", checks.Tally)
	}
	testkit.Has(
		t,
		(&Error{checks.Failures}).Error(),
		"N, AM, Mujeres, 0: computed 4, printed 9",
		"N / Mujeres, AM, 0: computed 4",
	)
}

func TestGraphsOverDimensions(t *testing.T) {
	j := stateFiles(`grafico(line(n, by="sexo"), hline(50), panels="uf", y_title="Muertes")`).Build(t)
	testkit.CheckPages(t, j)
	panels := j.Casebook.Document.Figures[0].Graph.Panels
	got := fmt.Sprint(
		len(panels),
		panels[1].Title,
		panels[1].Layers[1].Name,
		panels[1].Layers[1].Y,
		len(panels[1].Layers),
	)
	if got != "3AMMujeres[4 75] 3" {
		t.Errorf("the panels have %s", got)
	}
	for text, want := range map[string]int{"Mujeres": 1, "Muertes": 1, "100": 1} {
		got := len(testkit.FindAll(j.Book, text))
		if got != want {
			t.Errorf("%q is drawn %d times", text, got)
		}
	}
	free := stateFiles(`grafico(bars(n.sum("edad")), panels="uf", scales="free")`).Build(t)
	testkit.Has(t, testkit.Words(free.Book.Pages...), "30", "80", "125")
	testkit.CheckPages(
		t,
		stateFiles(`grafico(pyramid(p.where(sexo="Hombres"), p.where(sexo="Mujeres")), panels="uf")`).Build(t),
	)
	testkit.CheckPages(
		t,
		testkit.Files{
			"a.md": testkit.Block(`grafico(line(stack("k", {k: {1950: k, 2020: 2 * k} for k in range(60)})), panels="k")`),
		}.Build(t))
}

func regionalTables(t *testing.T) (text string) {
	text, _ = testkit.Casebook(t, "regional").Eval(t, `life_table(mx=datos.mx).e0`)
	return text
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	want := regionalTables(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 7} {
		runtime.GOMAXPROCS(cores)
		if regionalTables(t) != want {
			t.Errorf("the tables differ on %d cores", cores)
		}
		failing := testkit.Block(`x = life_table(mx=stack("k", {k: {0: 0.1, 1: 1 if k < 40 else -k} for k in range(400)}))`)
		testkit.Has(t, testkit.Files{"a.md": failing}.Faults(t).Error(), "at k=40:")
	}
}

// The published values are those of World Population Prospects 2019.
func TestRegionalTablesGiveThePublishedE0(t *testing.T) {
	var e0 map[string]map[string]map[string]float64
	testkit.OK(t, json.Unmarshal([]byte(regionalTables(t)), &e0))
	published := [][]string{
		{"ARG", "1950", "65.14", "60.41"},
		{"CHL", "2015", "82.32", "77.44"},
		{"HTI", "2015", "65.68", "61.37"},
	}
	all, err := os.Open("../../shared/data/wpp/indicators.csv")
	if err == nil { // the whole table, where it is at hand
		defer func() { _ = all.Close() }()
		published, err = csv.NewReader(all).ReadAll()
		testkit.OK(t, err)
		published = published[1:]
	}
	for _, row := range published {
		for i, sex := range []string{"female", "male"} {
			want, err := strconv.ParseFloat(row[2+i], 64)
			testkit.OK(t, err)
			got := e0[row[0]][sex][row[1]]
			if math.Abs(got-want) > 0.2 {
				t.Errorf("%s, %s, %s: e0 is %.2f, and %.2f was published", row[0], sex, row[1], got, want)
			}
		}
	}
}

func TestWhatIsLegalButSeldomMeant(t *testing.T) {
	for _, c := range []evalCase{
		{`(n * 0 / (n - 2)).where(uf="AC", edad=0)`, `{"Hombres": null, "Mujeres": 0}`, "uf=AC"},
		{`series(["15-19", "20+"], [1, 2]).between(15, 49).values`, `[1, 2]`, "cut through the group 20+"},
		{`d.n.between(2000, 2020).keys("año")`, `[2020]`, ""},
		{`len(n.merge(n.sum("uf")).dims)`, `3`, "copied to every key"},
		{`len(stack("x", {"a": n, "b": n.sum("uf")}).dims)`, `4`, "copied to every key"},
		{`n.where(uf=["AC"]).regroup("uf", read_table("r.csv").region).sum()`, `61`, `no "AM"`},
		{`len(life_table(deaths=n, population=p.rename("uf", "estado")).dims)`, `3`, "are two dimensions"},
		{
			`stack("c", {"a": {0: 1, 5: 2}, "b": {0: 1, 5: 2, 10: 3}}).as_groups().grouped(5, open=5)`,
			`{"a": {"0": 1, "5": 2}, "b": {"0": 1, "5": 5}}`, "",
		},
	} {
		c.run(t, stateFiles)
	}
	for code, want := range map[string]string{
		`series({0: 1}) / series({0: 0})`: "at age 0: division by zero",
		`n / (n - 2)`:                     "uf=AC",
		`n.where(uf=[])`:                  "empty",
	} {
		testkit.Has(t, stateFiles(code).Faults(t).Error(), want)
	}
}

func TestOnlyPartsOfAWholeGetATotal(t *testing.T) {
	for column, want := range map[string]string{
		`column("x", q), across="sexo"`:                                 "Total|130|70",
		`column("x", 100 * q / q.sum("zona")), across="sexo"`:           "Total|100,000|100,000",
		`column("x", 100 * q / q.sum("sexo")), across="sexo"`:           "Total||",
		`column("x", q / q.where(zona="A")), across="sexo"`:             "Total||",
		`column("x", apply(lambda s: s["H"] / s["M"], q, over="zona"))`: "Total|",
		`column("x", q), column("y", q.sum("sexo"))`:                    "Total|100|",
	} {
		table := alone(`q = stack("zona", {"A": stack("sexo", {"H": 60, "M": 40}), "B": stack("sexo", {"H": 70, "M": 30})})
cuadro(` + column + `, total=True)`).Build(t).Casebook.Document.Tables[0]
		var cells []string
		for _, cell := range table.Rows[len(table.Rows)-1].Cells {
			cells = append(cells, cell.Plain())
		}
		got := strings.Join(cells, "|")
		if got != want {
			t.Errorf("%s: got %s, want %s", column, got, want)
		}
	}
}
