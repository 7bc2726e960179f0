package shape_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestCases(t *testing.T) { testkit.Cases(t) }

func TestShapes(t *testing.T) {
	const bySex = `{"H": {"0": 1, "5": 2}, "M": {"0": 3, "5": 4}}`
	for _, c := range []struct{ name, csv, options, code, want, warning string }{
		{"headings", "edad;n\nH;\n0-4;1\n5+;2\nM;\n0-4;3\n5+;4\n", "", "t.n", bySex, ""},
		{"headings with totals", "edad;n\nH;3\n0-4;1\n5+;2\nM;7\n0-4;3\n5+;4\n", "", "t.n", bySex, ""},
		{"name beside each head", "H;;a;b\n;0-4;1;0\n;5+;2;0\nM;;a;b\n;0-4;3;0\n;5+;4;0\n", "", "t.a", bySex, ""},
		{
			"a source under each block", "H\nedad;n\n0-4;1\n5+;2\nFuente: x\nM\nedad;n\n0-4;3\n5+;4\nFuente: x\n", "",
			"t.n", bySex, "",
		},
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
		{
			"compact pivot", "k;n\nN;3\nR;1\nU;2\nS;7\nR;3\nU;4\nTotal general;10\n", `, dash="zero"`,
			`[sum(t.n), t.n["S", "U"]]`, `[10, 4]`, "",
		},
		{
			"unlabelled subtotals", "r;p;h;m\nN;a;1;1\n;b;2;1\n;;3;2\nS;c;3;1\n;d;4;1\n;;7;2\n;;10;4\n", `, dash="zero"`,
			"sum(t.h)", `10`, "",
		},
		{"days", "edad;n\n0 a 6 días;3\n7 días a 11 meses;2\n1-4;1\n", "", "t.n", `{"0": 5, "1": 1}`, ""},
		{"no names", "Alfa;317\nBeta;200\n", "", "t.B.values", `[317, 200]`, "called by their letters"},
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
		t.Run(c.name, func(t *testing.T) { testkit.CheckTable(t, c.csv, c.options, c.code, c.want, c.warning) })
	}
}
