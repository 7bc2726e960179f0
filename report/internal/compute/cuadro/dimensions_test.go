package cuadro_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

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
		j := testkit.States(code).Build(t)
		testkit.CheckPages(t, j)
		got := testkit.Grid(j.Casebook.Document.Tables[0])
		if got != want {
			t.Errorf("%s\n got %q\nwant %q", code, got, want)
		}
	}
}

func TestOnlyPartsOfAWholeGetATotal(t *testing.T) {
	for column, want := range map[string]string{
		`column("x", q), across="sexo"`:                                 "Total|130|70",
		`column("x", 100 * q / q.sum("zona")), across="sexo"`:           "Total|100,000|100,000",
		`column("x", 100 * q / q.sum("sexo")), across="sexo"`:           "Total|65|35",
		`column("x", q / q.where(zona="A")), across="sexo"`:             "Total||",
		`column("x", apply(lambda s: s["H"] / s["M"], q, over="zona"))`: "Total|",
		`column("x", q), column("y", q.sum("sexo"))`:                    "Total|100|",
	} {
		table := testkit.Code(`q = stack("zona", {"A": stack("sexo", {"H": 60, "M": 40}), "B": stack("sexo", {"H": 70, "M": 30})})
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

func TestCuadrosKeepGroupsApartAndAddOnlyCounts(t *testing.T) {
	const counts = `n, p = series(["0-4", "5+"], [1, 3]), series(["0-4", "5+"], [100, 200])` + "\n"
	for code, want := range map[string]string{
		`cuadro(column("A", series(["0-4", "5-9", "10+"], [1, 2, 3])), column("B", series(["0", "1-4", "5-9", "10-14", "15+"], [4, 5, 6, 7, 8])))`: "Edad|A|B\n" +
			"0|-|4\n0-4|1|-\n1-4|-|5\n5-9|2|6\n10-14|-|7\n10 y más|3|-\n15 y más|-|8",
		counts + `cuadro(column("n", n), column("m", 1000 * n / p), column("s", n / sum(n), format="percent"), ` +
			`column("q", n / 100, format="per-thousand"), column("c", n / series([0, 5], [0.5, 0.75])), total=True)`: "Edad|n|m|s|q|c\n" +
			"0-4|1|10|25 %|10 ‰|2\n5 y más|3|15|75 %|30 ‰|4\nTotal|4||100 %||6",
		`cuadro(columns(life_table(mx={0: 0.1, 5: 0.2}, ax="midpoint"), ["dx", "ex"]), total=True)`: "Edad|ndx|ex\n" +
			"0-4|40 000|7,00\n5 y más|60 000|5,00\nTotal|100 000|",
		`cuadro(column("n", series(["Norte", "Sur", "Total país"], [1, 2, 3])), total="Suma")`: "|n\nNorte|1\nSur|2\nTotal país|3\nSuma|3",
	} {
		got := testkit.Grid(testkit.Code(code).Build(t).Casebook.Document.Tables[0])
		if got != want {
			t.Errorf("%s\n got %q\nwant %q", code, got, want)
		}
	}
}

func TestChecksOverDimensions(t *testing.T) {
	j := testkit.States(`printed = n.merge(stack("uf", {"AM": stack("sexo", {"Mujeres": series(["0"], [9])})}))
check("N", n, printed)
cuadro(column("N", n, printed=printed), across="sexo")`).Build(t)
	_, tally := j.Casebook.Document.Tallies()
	if tally != (doc.Tally{Compared: 24, Exact: 22, Failed: 2}) {
		t.Errorf("the tally is %+v", tally)
	}
	testkit.Has(t, testkit.Warnings(j), "N, AM, Mujeres, 0: computed 4, printed 9", "N / Mujeres, AM, 0: computed 4")
}
