package tables_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestCases(t *testing.T) { testkit.Cases(t) }

const long = "zona;edad;n\nN;0;1\nN;1;2\nS;0;4\nS;1;\n"

func TestOptionsAndMethodsOfATable(t *testing.T) {
	const both, runsDown = `, key=["zona", "edad"]`, "zona;edad;n\nN;0;1\n;1;2\nS;0;4\n"
	for _, c := range []struct{ name, file, options, code, want, warning string }{
		{"one value spends its key", long, both, `t.where(zona="N").n`, `{"0": 1, "1": 2}`, ""},
		{"a list keeps it", long, both, `t.where(zona=["N"]).n`, `{"N": {"0": 1, "1": 2}}`, ""},
		{"where= keeps a listed key", long, both + `, where={"zona": "N"}`, `t.n.dims`, `["zona", "edad"]`, ""},
		{"where= spends a found key", runsDown, `, where={"zona": "N"}`, `t.n`, `{"0": 1, "1": 2}`, ""},
		{"missing values", long, "", `[r.zona for r in t.where(n=None).rows()]`, `["S"]`, ""},
		{"by", long, "", `t.by(["edad", "zona"]).n[0]`, `{"N": 1, "S": 4}`, ""},
		{"distinct", long, "", `[t.distinct("zona"), t.distinct("n")]`, `[["N", "S"], [1, 2, 4, null]]`, ""},
		{"filled", "zona;edad;n\nN;0;1\nS;1;2\n", both, `t.n.fill(0).values`, `[1, 0, 0, 2]`, ""},
		{"ordered", long, both, `t.n.order("zona", keys=["S", "N"]).keys("zona")`, `["S", "N"]`, ""},
		{"as text", long, "", `[str(t), type(t)]`, `["table(4 rows; zona, edad, n)", "table"]`, ""},
		{"a column hides a method", "k;rows;columns\na;1;2\n", "", `[t.rows["a"], t.columns["a"]]`, `[1, 2]`, ""},
		{"years as names", "año;2010\n2000;1\n2001;2\n", ", drop=2000", `t[2010]`, `{"2001": 2}`, ""},
		{"a total can be read", "k;n\na;1\nb;2\nTotal;3\n", "", `[t.n["Total"], sum(t.n)]`, `[3, 3]`, ""},
		{"a code by text or number", "k;n\n01;5\n09;7\n", "", `[t.n["09"], t.n[9]]`, `[7, 7]`, ""},
		{"age=", "s;p;n\nH;3;1\nH;4;2\n", `, key=["s", "p"], age="p"`, `t.n["H"].grouped([3])[3]`, `3`, ""},
		{"encoding= and separator=", "k:n\n\xA4u:1\n", `, encoding="cp850", separator=":"`, `t.n`, `{"ñu": 1}`, ""},
		{"rates added up", "edad;tasa\n0;1\n0;2\n", `, combine="sum"`, `t.tasa[0]`, `3`, `"tasa" seems to hold rates`},
		{"a filter's own warning", "z;edad;n\nN;0-4;1\nN;10+;2\nS;0-4;4\n", `, key="edad"`, `t.where(z="N").n[10]`, `2`, "gap"},
		{"columns in a list", "k;h;m\na;1;2\n", "", `t.long("s", columns=["m"])`, `{"m": 2}`, ""},
	} {
		t.Run(c.name, func(t *testing.T) { testkit.CheckTable(t, c.file, c.options, c.code, c.want, c.warning) })
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	const positions = `the column "k" needs its first and last positions`
	for code, want := range map[string]string{
		`read_table("d.csv", header=21)`:                   "header",
		`read_table("d.csv", header=-1)`:                   "header",
		`read_table("d.csv", sheet=2)`:                     "sheet is for workbooks",
		`read_table("d.csv", dash="nada")`:                 "zero",
		`read_table("d.csv", columns={"k": 0})`:            positions,
		`read_table("d.csv", columns={"k": (2, 1)})`:       positions,
		`read_table("d.csv", columns={"k": (1, 2, 21)})`:   positions,
		`read_table("d.csv", columns={"k": (1, 2, 1, 1)})`: positions,
		`read_table("../d.csv")`:                           "../d.csv",
		`tabulate("../d.csv")`:                             "../d.csv",
		`tabulate("d.csv", where={"zona": []})`:            "the list of values of zona is empty",
		`tabulate("d.csv", sheet=1)`:                       "sheet is for workbooks",
		`tabulate("d.csv", member="a")`:                    "member is for zip files",
		`t.n`:                                              `the key "N" is repeated`,
		`t.long("s")`:                                      `the key "N" is repeated`,
		`t.long("")`:                                       "the dimension needs a name",
		`t.by(["zona", "edad"]).long("s", columns=[])`:     "no columns of figures",
		`t.by("zone")`:                                     `did you mean "zona"`,
		`t.by(["zona", "edad"]).zona + 1`:                  "not a number",
	} {
		f := testkit.Table(long, "")
		f["a.md"] += testkit.Block("x = " + code)
		testkit.Has(t, f.Faults(t).Error(), want)
	}
}

func TestWhatIsSetAsideIsToldOnceInOneWarning(t *testing.T) {
	const file = "Censo\nz;edad;n\nN;0;1\nN;1;2\nN;Total;3\nS;0;4\nS;1;5\nS;Total;9\n"
	const code = `[t.where(z=z).n[0] for z in ["N", "S"]]`
	_, warnings := testkit.Table(file, `, key="edad"`).Eval(t, code)
	testkit.Has(t, warnings, `set aside the title ("Censo"); what is not an age group ("Total")`)
	if strings.Count(warnings, "warning:") != 1 {
		t.Errorf("it is not one warning:\n%s", warnings)
	}
	_, warnings = testkit.Table(file, `, key="edad", where={"z": "N"}`).Eval(t, "1")
	testkit.Has(t, warnings, `the title ("Censo")`)
	testkit.CheckTable(t, file, `, key="edad"`, code, "[1, 4]", "")
}

func TestOptionsOfTabulate(t *testing.T) {
	f := testkit.Beside(t, "../../read/data/testdata/formats", "")
	f["p.csv"] = "k:w\n\xA4u:1.305\n"
	for code, want := range map[string]string{
		`tabulate("p.csv", by="k", weight="w", separator=":", decimal=",", encoding="cp850")`: `{"ñu": 1305}`,
		`tabulate("p.csv", sum=["w"], separator=":", decimal=".", private=False)`:             `{"w": 1.305}`,
		`tabulate("personas.sav", by="sexo", labels=False).labels`:                            `["1", "2"]`,
	} {
		got, _ := f.Eval(t, code)
		if got != want {
			t.Errorf("%s = %s, want %s", code, got, want)
		}
	}
}

func TestWholeCountsAreShownWithoutDecimals(t *testing.T) {
	f := testkit.Code(`cuadro(column("N", tabulate("p.csv", by="k", weight="w")), title="T")`)
	f["p.csv"] = "k;w\na;17\nb;29\n"
	testkit.Has(t, testkit.Words(f.Build(t).Book.Pages...), "a 17 b 29")
}

func TestADataBlockTakesOptions(t *testing.T) {
	for _, c := range []struct{ options, rows, code, want string }{
		{`decimal: ","`, "k;n\na;1.305", "t.n", `{"a": 1305}`},
		{`separator: ":"`, "k:n\na:1", "t.n", `{"a": 1}`},
		{"key: k", "n;k\n1;a", "t.n", `{"a": 1}`},
		{"key: [s, p]\n#| age: p", "s;p;n\nH;3;1\nH;4;2", `t.n["H"].grouped([3])[3]`, "3"},
		{"combine: sum", "k;n\na;1\na;2", "t.n", `{"a": 3}`},
		{"text: [n]", "k;n\na;1\nb;1O5", `t.n["b"]`, "1O5"},
		{"keep: [Otra]", "edad;n\n0;1\n1;2\nOtra;4", `t.n["Otra"]`, "4"},
	} {
		got, _ := testkit.Files{"a.md": "```{data}\n#| name: t\n#| " + c.options + "\n" + c.rows + "\n```\n"}.Eval(t, c.code)
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.options, got, c.want)
		}
	}
}
