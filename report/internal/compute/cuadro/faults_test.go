package cuadro_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestGuards(t *testing.T) {
	for arguments, want := range map[string]string{
		``:                                       "a Cuadro needs at least one column",
		`n`:                                      "give a series its head",
		`A, label="fig-a"`:                       "tbl-",
		`[A] * 1001`:                             "1000 columns under 8 levels",
		`column("C", "a")`:                       "a series or a list",
		`column("C", [1, [2]])`:                  "each value, if not a number",
		`A, column("C", [1])`:                    `column "C": it has 1 value, but the Cuadro has 2 rows`,
		`column("C", [])`:                        "it has 0 values",
		`column("C", [1e308], format="percent")`: `column "C"`,
		`column("C", n, tolerance=1)`:            "printed",
		`column("C", n, notes={7: "a"})`:         "7",
		`column("C", n, notes={5: []})`:          "a note's key",
		`group("G")`:                             "a group needs a head and at least one column",
		`group("G", [])`:                         "a group needs at least one column",
		`group(A, B)`:                            "the head",

		`column("C", [1]), across="zona"`:                    "across= needs columns that are series",
		`column("Z", z), across="país"`:                      "país",
		`A, rows=["a"]`:                                      "rows has 1 label for 2 rows",
		`A, rows={20: "a"}`:                                  "20",
		`A, stub=3`:                                          "stub",
		`A, row_groups={"G": 20}`:                            "20",
		`column("Z", z), row_groups={"G": 0}`:                "row_groups= has no use here",
		`A, scalars=B`:                                       "each of scalars must hold one number",
		`A, scalars=group("G", column("a", 1))`:              "each of scalars must hold one number",
		`A, scalars={1: 2}`:                                  "a scalar's name",
		`column("Z", z, printed=stack("zona", {"Este": n}))`: "Este",
		`column("C", n, total=z)`:                            "zona",

		`column("C", n, interval=3)`:      "a result with .low and .high",
		`column("C", n, interval=[1, 2])`: "must both be series, or neither",
		`column("C", n, interval=[z, z])`: "but their interval is by",

		`columns(n, ["a"])`:                       "expected a column, a group",
		`columns(t, ["q"])`:                       `"q"`,
		`columns(t, heads={"q": "Q"})`:            `heads names "q", which is not among the columns`,
		`columns(t, digits={"q": 1})`:             `digits names "q"`,
		`columns(t, printed=t, errata={"q": {}})`: `errata names "q"`,
		`columns(t, printed=n)`:                   "a data table",
		`columns(t, printed=t, given=["n", "m"])`: "every column is given",

		strings.Repeat(`group("G", `, 9) + "A" + strings.Repeat(")", 9): "1000 columns under 8 levels",
		strings.Repeat("[", 22) + "A" + strings.Repeat("]", 22):         "nested more than 20 deep",
	} {
		t.Run(arguments, func(t *testing.T) { testkit.Has(t, casebook(arguments).Faults(t).Error(), want) })
	}
}

func TestAFaultIsPlacedAtItsColumn(t *testing.T) {
	code := "short = column('B', [1])\ncuadro(column('A', [1, 2]), short)"
	testkit.Has(t, testkit.Code(code).Faults(t).Error(), "a.md:3:")
}

func TestWarnings(t *testing.T) {
	for arguments, want := range map[string]string{
		`column("C", {0: 1, 5: None}), total=True`:         `the total of "C" leaves out its missing values`,
		`column("C", [1, None]), total=True`:               `the total of "C" leaves out its missing values`,
		`column("C", {0: 1, 5: None})`:                     "",
		`A, column("C", series(["0-9"], [5])), total=True`: "",
		`column("C", n, interval=[n + 1, n + 2])`:          "the value 10 is not between its limits, 11 and 12",
		`column("C", n, interval=[n - 2, n - 1])`:          "the value 10 is not between its limits, 8 and 9",
		`column("C", n, interval=[n, n])`:                  "",

		`column("", stack("k", {"a": n, "b": series(["0-9"], [5])})), across="k", total=True`: "",
	} {
		got := testkit.Warnings(casebook(arguments).Compute(t))
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("cuadro(%s) warns %q, want %q", arguments, got, want)
		}
	}
}

func TestTheCellsAreLimited(t *testing.T) {
	options := job.Options{Limits: job.Limits{MaxMemory: 256 << 20}}
	faults := testkit.Code(`cuadro([column("C", range(10000))] * 1000)`).FaultsWith(t, options)
	testkit.Has(t, faults.Error(), "the Cuadro has 10000000 cells, over the limit", "--max-memory")
}
