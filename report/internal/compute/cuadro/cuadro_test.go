package cuadro_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

// data are made up.
const data = `
n = series(["0-4", "5-9"], [10, 30])
z = stack("zona", {"N": n, "S": 2 * n})
zs = stack("sexo", {"H": z, "M": z + 1})
t = read_table("t.csv", key="región")
A, B = column("A", n), column("B", 2 * n)
`

const figures = "región,n,m\nx,17,1.50\ny,120000,2.25\n"

func casebook(arguments string) testkit.Files {
	return testkit.Files{"a.md": testkit.Block(data + "cuadro(" + arguments + ")"), "t.csv": figures, "w.csv": "k,*w*\nx,*a*\ny,\n"}
}

func tableOf(t *testing.T, arguments string) *doc.Table {
	t.Helper()
	return casebook(arguments).Compute(t).Casebook.Document.Tables[0]
}

// heads writes those that a head spans in brackets after it.
func heads(cells []*doc.HeadCell) string {
	var parts []string
	for _, cell := range cells {
		text := cell.Text.Plain()
		if cell.Children != nil {
			text += "(" + heads(cell.Children) + ")"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "|")
}

func cellText(cell doc.Cell) string {
	text := cell.Figure + cell.Text.WithoutNotes().Plain()
	cell.Text.Each(func(inline doc.Inline) {
		note, isNote := inline.(*doc.NoteRef)
		if isNote {
			text += "^" + note.Note.Mark
		}
	})
	return text
}

// sketch writes a table on one line: its head, its rows and its scalars, parted by slashes. A heading starts with #.
func sketch(table *doc.Table) string {
	lines := []string{heads(table.Head)}
	for _, row := range table.Rows {
		var cells []string
		for _, cell := range row.Cells {
			cells = append(cells, cellText(cell))
		}
		if row.Kind == doc.GroupHeading {
			cells[0] = "#" + cells[0]
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	for _, scalar := range table.Scalars {
		lines = append(lines, scalar.Name.Plain()+"="+cellText(scalar.Value))
	}
	return strings.Join(strings.Fields(strings.Join(lines, " / ")), " ")
}

// A sample is the arguments of a cuadro, and its sketch.
type sample struct{ arguments, want string }

func check(t *testing.T, samples []sample) {
	t.Helper()
	for _, s := range samples {
		got := sketch(tableOf(t, s.arguments))
		if got != s.want {
			t.Errorf("cuadro(%s)\n got %s\nwant %s", s.arguments, got, s.want)
		}
	}
}

func TestRowsAndTheirLabels(t *testing.T) {
	check(t, []sample{
		{`A, B`, "Edad|A|B / 0-4|10|20 / 5-9|30|60"},
		{`A, column("C", series(["5-9", "10-14"], [1, 2]))`, "Edad|A|C / 0-4|10|- / 5-9|30|1 / 10-14|-|2"},
		{`A, column("C", ["*a*", None])`, "Edad|A|C / 0-4|10|a / 5-9|30|-"},
		{`A, ages="exact"`, "Edad|A / 0|10 / 5|30"},
		{`A, stub=False`, "A / 10 / 30"},
		{`A, stub="*Grupo*", rows=["a", 1.5]`, "Grupo|A / a|10 / 1,5|30"},
		{`A, rows={5: "b"}`, "Edad|A / 0-4|10 / b|30"},
		{`A, row_groups={"G": 5}`, "Edad|A / 0-4|10 / #G / 5-9|30"},
		{`column("C", [7, 8])`, "C / 7 / 8"},
		{`column("C", [7, 8]), stub="Fila"`, "Fila|C / 1|7 / 2|8"},
		{`column("C", {"*a*": 1}), stub="K"`, "K|C / *a*|1"},
		{`group("G", A, group("H", [B]))`, "Edad|G(A|H(B)) / 0-4|10|20 / 5-9|30|60"},
	})
}

func TestDimensionsGoDownOrAcross(t *testing.T) {
	const sparse = `stack("a", {"p": stack("b", {"x": n}), "q": stack("b", {"y": n})})`
	check(t, []sample{
		{`column("Z", z)`, "Edad|Z / #N / 0-4|10 / 5-9|30 / #S / 0-4|20 / 5-9|60"},
		{`column("Z", z), across="zona"`, "Edad|Z(N|S) / 0-4|10|20 / 5-9|30|60"},
		{`column("", z), across="zona"`, "Edad|N|S / 0-4|10|20 / 5-9|30|60"},
		{`column("Y", z), column("Z", z + 1), A, across="zona"`,
			"Edad|N(Y|Z)|S(Y|Z)|A / 0-4|10|11|20|21|10 / 5-9|30|31|60|61|30"},
		{`column("", zs), across=["zona", "sexo"]`, "Edad|N(H|M)|S(H|M) / 0-4|10|11|20|21 / 5-9|30|31|60|61"},
		{`column("", n), across="edad"`, "0-4|5-9 / 10|30"},
		{`column("", z), across="edad"`, "Zona|0-4|5-9 / N|10|30 / S|20|60"},
		{`column("", ` + sparse + `), across=["a", "b"]`, "Edad|p(x)|q(y) / 0-4|10|10 / 5-9|30|30"},
		{`column("Z", ` + sparse + `)`, "Edad|Z / #p, x / 0-4|10 / 5-9|30 / #q, y / 0-4|10 / 5-9|30"},
		{`column("", stack("k", {"*a*": n, "b": n / 4})), across="k"`, "Edad|*a*|b / 0-4|10,0|2,5 / 5-9|30,0|7,5"},
	})
}

func TestHowFiguresAreWritten(t *testing.T) {
	check(t, []sample{
		{`column("Tasa", t.n / 100000)`, "región|Tasa / x|0,00017 / y|1,20000"},
		{`t`, "región|n|m / x|17|1,50 / y|120 000|2,25"},
		{`column("C", n / 3), stub=False`, "C / 3,3333 / 10,0000"},
		{`column("C", n * 100 / 3 + 1), stub=False`, "C / 334,3 / 1 001,0"},
		{`column("C", n / 3, digits=1), stub=False`, "C / 3,3 / 10,0"},
		{`column("C", t.m + 0.001, printed=t.m), stub=False`, "C / 1,50 / 2,25"},
		{`column("C", [0.5, 12.345, 7])`, "C / 0,5 / 12,345 / 7"},
		{`column("C", [0.125], format="percent"), column("D", [0.125], format="per-thousand")`, "C|D / 12,5 %|125 ‰"},
		{`column("C", [1990, 2020]), column("D", [1990, 7]), column("E", [12345, 7], format="year")`,
			"C|D|E / 1990|1 990|12345 / 2020|7|7"},
	})
}

func TestTotals(t *testing.T) {
	check(t, []sample{
		{`A, B, total=True`, "Edad|A|B / 0-4|10|20 / 5-9|30|60 / Total|40|80"},
		{`A, column("C", n, total=False), total="Todos"`, "Edad|A|C / 0-4|10|10 / 5-9|30|30 / Todos|40|"},
		{`A, column("C", n, total=True)`, "Edad|A|C / 0-4|10|10 / 5-9|30|30 / Total||40"},
		{`column("C", n / 100, total=0.2, format="percent")`, "Edad|C / 0-4|10 % / 5-9|30 % / Total|20 %"},
		{`column("C", n / 40, format="percent"), total=True`, "Edad|C / 0-4|25 % / 5-9|75 % / Total|100 %"},
		{`column("C", n / 100, format="percent"), total=True`, "Edad|C / 0-4|10 % / 5-9|30 % / Total|"},
		{`column("C", [0.5, 0.499], format="percent"), rows=[1, 2], total=True`, "|C / 1|50 % / 2|49,9 % / Total|99,9 %"},
		{`column("C", [0.5, 0.49], format="percent"), rows=[1, 2], total=True`, "|C / 1|50 % / 2|49 % / Total|"},
		{`column("Tasa", n / n), total=True`, "Edad|Tasa / 0-4|1 / 5-9|1 / Total|"},
		{`column("C", n + 1990, format="year"), total=True`, "Edad|C / 0-4|2000 / 5-9|2020 / Total|"},
		{`column("C", {"a": 1, "Total": 1}), stub="K", total="Suma"`, "K|C / a|1 / Total|1 / Suma|1"},
		{`column("C", {"Total": 3}), stub="K", total="Suma"`, "K|C / Total|3 / Suma|3"},
		{`column("Z", z), total=True`, "Edad|Z / #N / 0-4|10 / 5-9|30 / Total|40 / #S / 0-4|20 / 5-9|60 / Total|80"},
		{`column("", z, total=z.sum("edad") / 2), across="zona"`, "Edad|N|S / 0-4|10|20 / 5-9|30|60 / Total|20|40"},

		// Shares that make a whole across each row do not add up down a column.
		{`column("", 100 * z / z.sum("zona"), digits=0), across="zona", total=True`, "Edad|N|S / 0-4|33|67 / 5-9|33|67 / Total|33|67"},

		// A figure that is repeated down the rows has no sum.
		{`column("Z", z), column("R", z.sum("edad")), across="zona", total=True`,
			"Edad|N(Z|R)|S(Z|R) / 0-4|10|40|20|80 / 5-9|30|40|60|80 / Total|40||80|"},
	})
}

func TestIntervalsAndScalars(t *testing.T) {
	const limits = "Valor|Límite inferior|Límite superior"
	check(t, []sample{
		{`column("C", n, interval=[n - 1, n + 2]), stub=False`, "C(" + limits + ") / 10|9|12 / 30|29|32"},
		{`column("C", n / 100, format="percent", interval=record(low=n / 300, high=n / 50)), stub=False`,
			"C(" + limits + ") / 10 %|3 %|20 % / 30 %|10 %|60 %"},
		{`column("C", [2, 5], interval=[record(low=1, high=3), record(low=4, high=6)])`, "C(" + limits + ") / 2|1|3 / 5|4|6"},
		{`column("C", {5: 2}, interval=[{0: 9, 5: 1}, {0: 9, 5: 3}]), stub=False`, "C(" + limits + ") / 2|1|3"},
		{`column("C", [1]), scalars={"a": 1.5, "b": "*x*", "c": None}`, "C / 1 / a=1,5 / b=x / c=-"},
		{`column("C", [1]), scalars=column("a", 2, digits=1, interval=[1, 3])`,
			"C / 1 / a=2,0 / Límite inferior=1,0 / Límite superior=3,0"},
	})
}

func TestColumnsOfATable(t *testing.T) {
	check(t, []sample{
		{`columns(t, ["m", "n"], heads={"n": "*N*"}, digits={"m": 3})`, "región|m|N / x|1,500|17 / y|2,250|120 000"},
		{`read_table("w.csv", key="k")`, "k|*w* / x|*a* / y|-"},
		{`columns(t, digits=2)`, "región|n|m / x|17,00|1,50 / y|120 000,00|2,25"},
	})
	life := casebook(`limit_table("male")`).Compute(t).Casebook.Document.Tables[0]
	var letters []string
	for _, head := range life.Head[1:] {
		letters = append(letters, testkit.Matches(head.Text.Plain(), `([mqldLTe])_?x`)...)
	}
	testkit.Has(t, strings.Join(letters, " "), "m q l d L T e")
	testkit.Has(t, sketch(life), "|100 000|")
}

func TestNotesAndDifferencesFromThePrint(t *testing.T) {
	check(t, []sample{
		{`column("C", n, notes={5: "k"}), notes={"k": "Nota."}`, "Edad|C / 0-4|10 / 5-9|30^a"},
		{`column("C", n, printed=[10, 31], tolerance=1)`, "Edad|C / 0-4|10 / 5-9|30"},
		{`column("C", n, printed=[11, 31], errata={0: "x", 5: "x"})`, "Edad|C / 0-4|10^a / 5-9|30^a"},
		{`column("C", n, printed=[11, 31], errata={0: "x", 5: "y"})`, "Edad|C / 0-4|10^a / 5-9|30^b"},
		{`column("", z, printed=z + stack("zona", {"N": 0 * n, "S": n - 10})), across="zona"`,
			"Edad|N|S / 0-4|10|20 / 5-9|30|60^a"},
		{`columns(t, printed=read_table("t.csv", key="región"), given=["n"])`, "región|n|m / x|17|1,50 / y|120 000|2,25"},
	})
	erratum := tableOf(t, `column("C", n, printed=[10, 31], errata={5: "Mal copiado."})`)
	testkit.Has(t, erratum.Notes[0].Blocks[0].(*doc.Paragraph).Text.Plain(), "31", "Mal copiado.")
	failure := tableOf(t, `column("C", n, printed=[10, 31])`)
	if erratum.Rows[1].Cells[1].Failed || failure.Rows[0].Cells[1].Failed || !failure.Rows[1].Cells[1].Failed {
		t.Error("only the figure that differs with no reason should be marked as failed")
	}
}

func TestACellKeepsItsNumberInTheUnitShown(t *testing.T) {
	cell := tableOf(t, `column("C", [0.0625], format="percent", digits=0)`).Rows[0].Cells[0]
	if !cell.Numeric || cell.Value != 6.25 {
		t.Errorf("the cell is %+v", cell)
	}
}

func TestOptionsOfTheLayout(t *testing.T) {
	fits := map[string]doc.Fit{"auto": doc.Automatic, "landscape": doc.Landscape, "panels": doc.Panels, "long": doc.Long}
	for name, want := range fits {
		if tableOf(t, `A, fit="`+name+`"`).Fit != want {
			t.Errorf("fit=%q is taken for another", name)
		}
	}
	for name, want := range map[string]doc.Align{"left": doc.Left, "center": doc.Center, "right": doc.Right} {
		if tableOf(t, `column("C", n, align="`+name+`")`).Head[1].Align != want {
			t.Errorf("align=%q is taken for another", name)
		}
	}
	numbered, annex := tableOf(t, `A, column_numbers=True`), tableOf(t, `A, annex=True`)
	if !numbered.NumberColumns || numbered.AnnexSeries || annex.NumberColumns || !annex.AnnexSeries {
		t.Error("column_numbers= or annex= is not obeyed")
	}
}

func TestAResultShowsItsWorksheet(t *testing.T) {
	const result = `growth_balance(limit_table("male").abridged().Lx, limit_table("male").abridged().dx / 2)`
	whole := tableOf(t, result)
	testkit.Has(t, whole.Title.Plain(), "ecuación de equilibrio")
	testkit.Has(t, sketch(whole), "|Recta / ", "Integridad=0,")
	own := tableOf(t, result+`, title="Mío", stub="Grupo", scalars={"a": 1}`)
	testkit.Has(t, own.Title.Plain()+" "+sketch(own), "Mío Grupo|", "a=1")
	testkit.Lacks(t, sketch(own), "Integridad")
	testkit.Has(t, sketch(tableOf(t, `columns(`+result+`, ["fitted"])`)), "|Recta / ")
}
