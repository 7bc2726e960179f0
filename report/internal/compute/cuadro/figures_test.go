package cuadro_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/csv"
)

// figured are made up.
const figured = `
r = stack("sexo", {"H": stack("zona", {"N": 1.38, "S": 12.5}), "M": stack("zona", {"N": 2, "S": None})})
q = stack("zona", {"A": stack("sexo", {"H": 60, "M": 40}), "B": stack("sexo", {"H": 270, "M": 30})})
h, m, pct = q["H"], q["M"], 100 * q / q.sum("sexo")
years = stack("año", {2000: q + 7, 2010: q})
def inline(values, low, high, **more): return column("x", values, interval=[low, high], limits="inline", **more)
`

func figuredTable(t *testing.T, arguments string) *doc.Table {
	t.Helper()
	j := testkit.Code(figured + "cuadro(" + arguments + ")").Build(t)
	testkit.CheckPages(t, j)
	difference := testkit.ProofOf(t, j, j.Book).Difference
	if difference != nil {
		t.Errorf("%s: its pages are not confirmed: %+v", arguments, difference)
	}
	return j.Casebook.Document.Tables[0]
}

func checkRows(t *testing.T, cases map[string]string) {
	t.Helper()
	for arguments, want := range cases {
		_, rows, _ := strings.Cut(testkit.Grid(figuredTable(t, arguments)), "\n")
		if rows != want {
			t.Errorf("%s\n got %q\nwant %q", arguments, rows, want)
		}
	}
}

func TestPValues(t *testing.T) {
	checkRows(t, map[string]string{
		`column("p", [0.0456, 0.001, 0.00099, 0, 1, None], format="p")`: "0,046\n0,001\n< 0,001\n< 0,001\n1,000\n-",
		`column("p", {"a": 0.0007, "b": 1e-30}, format="p", digits=4)`:  "a|0,0007\nb|< 0,0001",
		`column("p", {"a": 0.4, "b": 0.6}, format="p"), total=True`:     "a|0,400\nb|0,600\nTotal|",
	})
	testkit.Has(t, testkit.Code(`cuadro(column("p", [4.5], format="p"))`).Faults(t).Error(), `column "p"`, "4.5 is not a p value")
	j := testkit.Code(`cuadro(column("p", [0.0004], format="p", printed=[0.0005], digits=4))`).Compute(t)
	testkit.Has(t, j.Casebook.Document.Checks[0].Problem.Error(), "computed 0.0004, printed 0.0005")
}

func TestLimitsWithinTheCell(t *testing.T) {
	checkRows(t, map[string]string{
		`inline([1.38], [1.33], [1.44])`:                             "1,38 (1,33–1,44)",
		`inline([-0.1, 0.2], [-0.3, 0.1], [0.05, 0.3], digits=2)`:    "-0,10 (-0,30; 0,05)\n0,20 (0,10; 0,30)",
		`inline([0.123], [0.1], [0.15], format="percent")`:           "12,3 % (10,0–15,0)",
		`inline([1, None, 3], [None, None, 2], [None, None, 4])`:     "1\n-\n3 (2–4)",
		`inline([1, None], [0, 1], [None, 2])`:                       "1 (0; -)\n- (1; 2)",
		`inline([2e-9], [1e-9], [3e-9])`:                             "2e-9 (1e-9; 3e-9)",
		`inline(h, h - 5, h + 5), total=True`:                        "A|60 (55–65)\nB|270 (265–275)\nTotal|330",
		`column("n", r * 0), inline(r, r - 1, r + 1), across="sexo"`: "N|0|1,38 (0,38–2,38)|0|2,00 (1,00–3,00)\nS|0|12,50 (11,50–13,50)|-|-",
	})
	for arguments, want := range map[string]string{
		`inline([1, 2], [0], [3, 4])`:       "interval: it has 1 value",
		`inline(["a"], [0], [3])`:           "not for text",
		`column("x", [1], limits="inline")`: "limits= has no use without interval=",
	} {
		testkit.Has(t, testkit.Code(figured+"cuadro("+arguments+")").Faults(t).Error(), want)
	}
}

const mixed = `inline(q, q - 0.125, q + 1, digits=0), column("p", 1 / h / 10, format="p"), across="sexo", total=True,
    scalars=[inline(-1.5, -2, -1), column("p", 1e-9, format="p"), column("z", 1.23456e-30)]`

func TestASpreadsheetHasEachNumberInACellOfItsOwn(t *testing.T) {
	table := figuredTable(t, mixed)
	written := string(csv.Table(table, csv.Dialect{}))
	testkit.Has(t, written, "Zona,x / H / Valor,x / H / Límite inferior,x / H / Límite superior,x / M / Valor,",
		"\nB,270,269.875,271,30,29.875,31,0.00037037", "\nTotal,330,,,70,,,\n", "\nx,-1.5,", "\nx / Límite inferior,-2,")
	testkit.Has(t, string(csv.Table(table, csv.Dialect{AsShown: true})), "\nB,270,270,271,30,30,31,0.000\n", "z,1.2346e-30")

	files := testkit.Code(figured + "cuadro(" + mixed + ")").Build(t).ExportNumbers(false)
	workbook := testkit.PartsOf(t, files[len(files)-1].Data)
	testkit.Has(t, workbook["xl/worksheets/sheet1.xml"], "<v>269.875</v>", "<v>1e-09</v>")
	testkit.Has(t, workbook["xl/styles.xml"], "0.0000E+0", "[&lt;0.001]")
}

func TestEachFormatShowsLimitsAndBounds(t *testing.T) {
	files := testkit.Code(figured + "cuadro(" + mixed + ")")
	testkit.Has(t, testkit.Words(files.Build(t).Book.Pages...), "270 (270; 271)", "x = -1,5 (-2,0; -1,0)", "p < 0,001", "z = 1,2346e-30")
	_, page := files.As(t, job.HTML, "")
	testkit.Has(t, string(page), "270\u00A0(270;\u00A0271)", "−1,5\u00A0(−2,0;\u00A0−1,0)", "p &lt;\u00A00,001")
	_, word := files.As(t, job.Word, "")
	testkit.Has(t, testkit.PartsOf(t, word)["word/document.xml"], "270\u00A0(270;\u00A0271)", "(−2,0;\u00A0−1,0)")
}

func TestTinyAndHugeNumbersHaveAnExponent(t *testing.T) {
	checkRows(t, map[string]string{
		`column("x", [1e-30, 0.5, -2.5e20, 0.000001])`:  "1e-30\n0,5\n-2,5e+20\n0,000001",
		`column("x", {"a": 1.5e-30, "b": 0})`:           "a|1,5e-30\nb|0",
		`column("x", {"a": 1e-30, "b": 0.5}, digits=1)`: "a|0,0\nb|0,5",
		`column("x", q * 1e-20), across="sexo"`:         "A|6e-19|4e-19\nB|2,7e-18|3e-19",
	})
}

func TestRowPercentagesHaveThoseOfAllTheRowsForATotal(t *testing.T) {
	const together = "Total|82,5|17,5" // 330 and 70 of 400
	for columns, want := range map[string]string{
		`column("x", pct, digits=1), across="sexo"`:                                               together,
		`column("x", q / q.sum("sexo") * 100, digits=1), across="sexo"`:                           together,
		`column("H", 100 * h / (h + m), digits=1), column("M", 100 * m / (h + m), digits=1)`:      together,
		`column("x", (100 * years / years.sum("sexo")).where(año=2010), digits=1), across="sexo"`: together,
		`column("H", pct["H"], digits=1)`:                                                         "Total|82,5",
		`column("H", pct["H"].where(zona=["B"]), digits=1)`:                                       "Total|90,0",
		`column("H", h / (h + m), format="percent", digits=1)`:                                    "Total|82,5 %",
		`column("H", pct["H"] - 1), column("M", 1 / pct["M"])`:                                    "Total||",
		`column("a rate", 1000 * m / h)`:                                                          "Total|",
	} {
		rows := strings.Split(testkit.Grid(figuredTable(t, columns+", total=True")), "\n")
		if rows[len(rows)-1] != want {
			t.Errorf("%s: got %s, want %s", columns, rows[len(rows)-1], want)
		}
	}
}

func TestAnEarlierReleasesReportKeepsItsFigures(t *testing.T) {
	code := figured + `cuadro(column("x", pct), across="sexo", total=True, scalars={"a": 1e-8, "b": 12345.5})`
	j := testkit.Files{"a.md": "---\nlang: es-MX\n---\n" + testkit.Block(code)}.Job(job.Options{MadeBy: release.Parse("0.3.1")})
	testkit.OK(t, j.Build(t.Context()))
	testkit.Has(t, testkit.Words(j.Book.Pages...), "Total a = 0,00000001 b = 12 346")
}
