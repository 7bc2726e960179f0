package tables_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestWhatATableTakesAndGives(t *testing.T) {
	for _, c := range []struct{ name, file, options, code, want string }{
		{"an empty key is the first", "k;n\na;1\n", `, key=""`, "t.n", `{"a": 1}`},
		{"no names are the file's", "k;n\na;1\n", ", names=[]", "t.columns", `["k", "n"]`},
		{"one position is one character", "a12\nb34\n", `, columns={"k": 1, "n": 2}`, "t.n", `{"a": 1, "b": 3}`},
		{"years to take", "k;2010;2020\na;1;2\n", "", `t.long("año", columns=[2020])`, `{"2020": 2}`},
		{"a column by its path", "k;H 2010;M 2010\na;1;2\n", "", `t.long("s", columns={("M", 2010): "m"})`, `{"m": 2}`},
		{"the file's order, each row once", "k;n\na;1\nb;2\nc;4\n", "", `t.where(k=["c", "a", "c"]).n.values`, "[1, 4]"},
		{"one number in two spellings", "k;n\na;2\nb;2,0\n", "", `t.distinct("n")`, "[2]"},
		{"its attributes", "k;n\na;1\n", "", `[name in dir(t) for name in ["n", "columns", "where"]]`, "[true, true, true]"},
	} {
		t.Run(c.name, func(t *testing.T) { testkit.CheckTable(t, c.file, c.options, c.code, c.want, "") })
	}
}

func TestKeepIsAdvisedOnlyForUnknownAges(t *testing.T) {
	for row, want := range map[string]bool{"Ignorada;4": true, "Total;3": false} {
		_, warnings := testkit.Table("edad;n\n0-4;1\n5+;2\n"+row+"\n", "").Eval(t, "1")
		if strings.Contains(warnings, "unless keep= names their rows") != want {
			t.Errorf("with the row %s:\n%s", row, warnings)
		}
	}
}
