package data_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

// The workbook has texts that cross records, negative and hundredth numbers, merges and formulas.
func TestWorkbooksOfEveryFormatReadAlike(t *testing.T) {
	const code = `[
    t.columns,
    [i for i, r in enumerate(t.rows()[:120]) if r.Texto != "%d " % i + ("ñ" if i % 2 else "ω") * (90 + i % 7)],
    [i for i, r in enumerate(t.rows()[:120]) if r.Hombres != (-i if i % 2 else i * 1000003)],
    [i for i, r in enumerate(t.rows()[:120]) if abs(r.Mujeres - (i / 100 if i % 3 else i / 7)) > 1e-12],
    [t["Censo " + sex][row] for row in ["Fórmula", "Igual"] for sex in ["Hombres", "Mujeres"]],
]`
	for _, name := range []string{"libro.xlsx", "libro.xls", "libro.ods"} {
		got, _ := testkit.Beside(t, "testdata/formats", `t = read_table("`+name+`")`+"\nx = "+code).Eval(t, "x")
		want := `[["Zona", "Hombres", "Mujeres", "Texto"], [], [], [], [-2, 1.01, 5, 5]]`
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestLabelsAndMissingValuesOfRecords(t *testing.T) {
	for _, name := range []string{"personas.sav", "personas.zsav", "personas.dta"} {
		f := testkit.Beside(t, "testdata/formats", `t = read_table("`+name+`")
codes = read_table("`+name+`", labels=False)`)
		const code = `[t.distinct("sexo"), t.distinct("zona"), [r.hijos for r in t.rows()], codes.distinct("hijos")]`
		got, warnings := f.Eval(t, code)
		testkit.Has(t, got, `[["Hombre", "Mujer"], ["Ñuble", "Aysén"], [null, null, 2, null, 0, 1], [null, 2, 9, 0, 1]]`)
		testkit.Has(t, warnings, `no answer in "hijos"`)
	}
}

func TestAnyFormatMayBePackedAndNoneCutShort(t *testing.T) {
	for name, content := range testkit.Beside(t, "testdata/formats", "") {
		if name == "a.md" {
			continue
		}
		want, _ := testkit.Table(content, "").Eval(t, "t.rows()")
		for _, packed := range []string{
			formattest.Gzipped(content),
			formattest.Zipped(testkit.Files{"datos/" + name: content, "léame.pdf": ""}),
			formattest.Zipped(testkit.Files{name + ".gz": formattest.Gzipped(content)}),
		} {
			got, _ := testkit.Table(packed, "").Eval(t, "t.rows()")
			if got != want {
				t.Errorf("%s differs when packed", name)
			}
		}
		for _, cut := range []string{content[:len(content)*7/10], formattest.Gzipped(content)[:60]} {
			testkit.Has(t, testkit.Table(cut, "").Faults(t).Error(), "damaged or incomplete")
		}
	}
}

func TestMembersOfAZipFile(t *testing.T) {
	packed := formattest.Zipped(testkit.Files{"a/h.csv": "k,n\na,1\n", "a/m.csv": "k,n\na,2\n"})
	got, _ := testkit.Table(packed, `, member="M.csv"`).Eval(t, "t.n")
	testkit.Has(t, got, `{"a": 2}`)
	testkit.Has(t, testkit.Table(packed, "").Faults(t).Error(), "a/h.csv", "a/m.csv", "member=")
}

func TestPCAxis(t *testing.T) {
	const px = `CHARSET="ANSI";
NOTE="Cifras; ficticias";
STUB="zona","edad"; HEADING="sexo","año";
VALUES("zona")="Norte ""grande"; VALUES("edad")="0-4",
"5 y más"; VALUES[en]("edad")="a","b";
VALUES("sexo")="H","M"; VALUES("año")="2010","2020";
DATA=
1.305 2 3 "-"
5 ".." 7 8;`
	got, _ := testkit.Table(px, "").Eval(t, `[t.long(["sexo", "año"]).values, t.distinct("zona")]`)
	testkit.Has(t, got, `[[1.305, 2, 3, 0, 5, null, 7, 8], ["Norte grande"]]`)
	testkit.Has(t, testkit.Table(strings.TrimSuffix(px, " 8;"), "").Faults(t).Error(), "8 figures", "incomplete")
}

func TestFormatsThatAreNotReadAreNamed(t *testing.T) {
	for name, c := range map[string]struct{ content, remedy string }{
		"x.feather": {"ARROW1\x00", "Parquet"},
		"x.xls":     {"<HTML><table>", "Save As"},
	} {
		for _, function := range []string{"read_table", "tabulate"} {
			f := testkit.Files{name: c.content, "a.md": testkit.Block(function + `("` + name + `")`)}
			testkit.Has(t, f.Faults(t).Error(), "which is not read", c.remedy)
		}
	}
}

func TestWhatUnpacksWithoutEndIsRefused(t *testing.T) {
	const repeated = `<d><table name="a"><table-row number-rows-repeated="1000000">` +
		`<table-cell number-columns-repeated="1000000"><p>x</p></table-cell></table-row></table></d>`
	var small job.Options
	small.MaxMemory = 100 << 20
	endlessText := formattest.Gzipped(strings.Repeat("1,2\n", 8<<20))
	for _, content := range []string{endlessText, formattest.Zipped(testkit.Files{"content.xml": repeated})} {
		testkit.Has(t, testkit.Table(content, "").FaultsWith(t, small).Error(), "d.csv", "--max-memory")
	}
}

func TestARaisedNoteCallIsNoDigit(t *testing.T) {
	for _, name := range []string{"llamadas.xlsx", "llamadas.xls", "llamadas.ods"} {
		got, _ := testkit.Beside(t, "testdata/formats", "").Eval(t, `read_table("`+name+`")[2020].values`)
		testkit.Has(t, got, "[1417, 2306]")
	}
}
