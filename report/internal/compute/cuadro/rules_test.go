package cuadro_test

import (
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

func TestWhichTextsAreMarkupAndWhichAreData(t *testing.T) {
	check(t, []sample{
		{`column("Z", stack("k", {"*a*": n}))`, "Edad|Z / #*a* / 0-4|10 / 5-9|30"},
		{`column("*A*", n), row_groups={"*G*": 0}, rows={0: "*a*"}, total="*T*"`, "Edad|A / #G / a|10 / 5-9|30 / T|40"},
		{`column("C", [1]), scalars={"*a*": 2}`, "C / 1 / a=2"},
		{`columns(read_table("w.csv", key="k"), heads="*v*")`, "k|v / x|*a* / y|-"},
	})
}

func TestTheDecimalsThatAColumnChooses(t *testing.T) {
	check(t, []sample{
		{`column("C", t.m, format="percent"), stub=False`, "C / 150 % / 225 %"},
		{`column("C", t.m, printed=t.m, digits=3), stub=False`, "C / 1,500 / 2,250"},
		{`column("C", -n / 3), stub=False`, "C / -3,3333 / -10,0000"},
		{`column("C", {0: 0, 5: 1 / 3}), stub=False`, "C / 0,00000 / 0,33333"},
		{`column("C", {0: 50, 5: 0.000123}), stub=False`, "C / 50,00000 / 0,00012"},
		{`column("C", {0: 500, 5: 0.000123}), stub=False`, "C / 500,00 / 0,00"},
		{`column("C", {0: -1.5e-30, 5: 0}), stub=False`, "C / -1,5e-30 / 0"},
		{`column("C", [1990, None])`, "C / 1990 / -"},
	})
}

func TestTotalsInEachUnit(t *testing.T) {
	check(t, []sample{
		{`column("C", n / 40, format="per-thousand"), total=True`, "Edad|C / 0-4|250 ‰ / 5-9|750 ‰ / Total|1 000 ‰"},
		{`column("C", n * 1000, format="year"), total=True`, "Edad|C / 0-4|10000 / 5-9|30000 / Total|40000"},
		{`column("C", n / n, total=True)`, "Edad|C / 0-4|1 / 5-9|1 / Total|2"},
		{`A, column("C", ["a", "b"]), total=True`, "Edad|A|C / 0-4|10|a / 5-9|30|b / Total|40|"},
		{`A, stub=False, total=True`, "A / 10 / 30 / 40"},
		{`column("C", n, total=False)`, "Edad|C / 0-4|10 / 5-9|30"},
		{`A, total=True, scalars={"a": 3}`, "Edad|A / 0-4|10 / 5-9|30 / Total|40 / a=3"},
		{`column("", z / 100, format="percent", total=z.sum("edad") / 200), across="zona"`,
			"Edad|N|S / 0-4|10 %|20 % / 5-9|30 %|60 % / Total|20 %|40 %"},
		{`column("C", n, interval=[n - 1, n + 1]), total=True`,
			"Edad|C(Valor|Límite inferior|Límite superior) / 0-4|10|9|11 / 5-9|30|29|31 / Total|40||"},
		{`column("Z", stack("k", {"a": {"x": 1, "y": 2, "Total": 3}})), stub="K", total="Suma"`,
			"K|Z / #a / x|1 / y|2 / Total|3 / Suma|3"},
	})
}

func TestEachOptionOfAComparisonReachesItsColumn(t *testing.T) {
	const files = `own = read_table("own.csv", key="región")` + "\n"
	for arguments, want := range map[string]doc.Tally{
		`columns(own, printed=t)`:                                                                    {Compared: 4, Exact: 2, Failed: 2},
		`columns(own, printed=t, tolerance=1)`:                                                       {Compared: 4, Exact: 2},
		`columns(own, printed=t, tolerance={"m": 1})`:                                                {Compared: 4, Exact: 2, Failed: 1},
		`columns(own, printed=t, errata={"n": {"x": "Mal."}})`:                                       {Compared: 4, Exact: 2, Failed: 1},
		`columns(own, printed=t, given=["n"])`:                                                       {Compared: 2, Exact: 1, Failed: 1},
		`column("C", n / 100, format="percent", printed=n)`:                                          {Compared: 2, Exact: 2},
		`column("C", n, printed=series({0: 10, 20: 1}))`:                                             {Compared: 2, Exact: 1, Failed: 1},
		`A, scalars=column("a", 2, printed=3)`:                                                       {Compared: 1, Failed: 1},
		`column("", z, printed=z.where(zona=["N"])), across="zona"`:                                  {Compared: 2, Exact: 2},
		`column("", z, printed=z + 1, tolerance=stack("zona", {"N": n, "S": 0 * n})), across="zona"`: {Compared: 4, Failed: 2},
	} {
		f := casebook("")
		f["a.md"], f["own.csv"] = testkit.Block(data+files+"cuadro("+arguments+")"), "región,n,m\nx,18,1.50\ny,120000,2.75\n"
		_, tally := f.Compute(t).Casebook.Document.Tallies()
		got := doc.Tally{Compared: tally.Compared, Exact: tally.Exact, Failed: tally.Failed}
		if got != want {
			t.Errorf("cuadro(%s): got %+v, want %+v", arguments, got, want)
		}
	}
	testkit.Has(t, casebook(`column("C", n, errata={0: "x"})`).Faults(t).Error(), "printed")
}

func TestANoteSharedByErrataQuotesNoOneFigure(t *testing.T) {
	table := tableOf(t, `column("C", n, printed=[11, 31], errata={0: "Mal.", 5: "Mal."})`)
	text := table.Notes[0].Blocks[0].(*doc.Paragraph).Text.Plain()
	testkit.Has(t, text, "Mal.")
	testkit.Lacks(t, text, "11", "31")
}

func TestTheChoicesOfAResultCanBeLeftOut(t *testing.T) {
	j := testkit.Code(testkit.Stable + `cuadro(age_sex_accuracy(people, people), choices=False)`).Compute(t)
	remark := j.Casebook.Document.Tables[0].Remark.Plain()
	if remark != "" {
		t.Errorf("the note is %q", remark)
	}
}
