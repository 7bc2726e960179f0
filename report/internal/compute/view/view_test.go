package view_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/compute/view"
	"example.com/cuadros/report/internal/testkit"
)

func TestEachKindOfValueIsLaidOut(t *testing.T) {
	code := `s = stack("sexo", {"H": {0: 1, 5: 2}, "M": {0: 3, 5: None}})
d = read_table("d.csv")
zona = d.zona
t = life_table(lx={0: 1000, 1: 900, "5+": 800}, open_ex=10)
mixed = [1 / 3, 123456789.4, 1e20, "a", True, None, {1: 2}, len]
long, many, words, n = list(range(600)), series(range(600), range(600)), "x" + "ñ" * 2000, 7`
	files := testkit.Files{"a.md": testkit.Block(code), "d.csv": "edad;zona;n\n0;Norte;1,5\n5;Sur;2\n"}
	globals := files.Compute(t).Run.Globals()
	show := func(path string) *view.Table { return view.Show(path, view.Find(globals, path)) }
	s, d, lifeTable := show("s"), show("d"), show("t")
	for _, c := range []struct{ got, want string }{
		{fmt.Sprint(s.Rows), "[[H 0 1] [H 5 2] [M 0 3] [M 5 ]]"},
		{fmt.Sprint(s.Heads, s.Dims, s.Keys, s.Length), "[sexo age s] [sexo age] 2 4"},
		{fmt.Sprint(d.Heads, d.Rows, d.Length, d.IsData), "[edad zona n] [[0 Norte 1.5] [5 Sur 2]] 2 true"},
		{fmt.Sprint(show("zona").Rows), "[[0 Norte] [5 Sur]]"},
		{fmt.Sprint(show("t.qx").Rows[0]), "[0 0.1]"},
		{fmt.Sprint(show("n").Others), "[[n 7]]"},
		{fmt.Sprint(show("mixed").Rows[:4]), "[[0 0.3333333] [1 123456789] [2 1e+20] [3 a]]"},
		{fmt.Sprint(show("mixed").Rows[4:]), "[[4 True] [5 None] [6 dict (1)] [7 builtin_function_or_method]]"},
		{fmt.Sprint(len(show("long").Rows), show("long").Length), "500 600"},
		{fmt.Sprint(len(show("many").Rows), show("many").Length), "500 600"},
		{show("words").Others[0][1], "x" + strings.Repeat("ñ", 999)},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
	testkit.Has(t, fmt.Sprint(lifeTable.Heads), " qx ", " lx ")
	testkit.Has(t, fmt.Sprint(lifeTable.Others), "[e0 ")
	testkit.Has(t, fmt.Sprint(lifeTable.Parts), "e0", "lx")
	for _, path := range []string{"nada", "nada.x", "n.x", "t.nada", "t.nada.x"} {
		if view.Find(globals, path) != nil {
			t.Errorf("%s is found", path)
		}
	}
}
