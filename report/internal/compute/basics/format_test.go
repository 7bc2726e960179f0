package basics_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestScripts(t *testing.T) { testkit.Scripts(t) }

type evalCase struct{ code, want string }

func TestPowersAndFormattedStrings(t *testing.T) {
	for _, c := range []evalCase{
		{`[2 ** 3 ** 2, -2 ** 2, 2 ** -1, 3 * 2 ** 2, 2 ** 2 * 3, (1 + 1) ** 3 // 3, 16 // 2 ** 2, 2 ** -1 ** 2, 4 ** 0.5]`, `[512, -4, 0.5, 12, 12, 2, 4, 0.5, 2]`},
		{`[series([0], [3]) ** 2, 2 ** series([0], [3]), len(range(10 ** 2)), "a ** b"]`, `[{"0": 9}, {"0": 8}, 100, "a ** b"]`},
		{"3\nx **= 2", `9`},
		{`(lambda **kw: dict(a=1, **kw))(**{"b": 2 ** 2})`, `{"a": 1, "b": 4}`},
		{`f"{3.14159:.2f} {0.256:.1%} {12345.678:.1f} {13101} {13101:,d} {7:03d} {2.5:+.1f} {1 / 3} {2020.5:.1f}"`,
			"3,14 25,6\u00A0% 12\u00A0345,7 13101 13\u00A0101 007 +2,5 0,33333 2020,5"},
		{`f'{"a":>3}|{"b":*<3}|{5:^3}|{"c"!r}|{1234.5:.2e}|{0.012345:.2g}'`, `  a|b**| 5 |"c"|1,23e+03|0,012`},
		{`f"{{a}} { {"k": 2}["k"] ** 2 } {1.5:.{1 + 1}f} {[1, 2, 3]} {f"{1 != 2}"}\t."`, "{a} 4 1,50 1, 2 y 3 True\t."},
		{`[f"$\beta_{1}$", rf"\n{1}", f""]`, `["$\\beta_1$", "\\n1", ""]`},
		{"f'''a\n{1 +\n 1}''' # f\"{", "a\n2"},
	} {
		got, warnings := testkit.Code("x = "+c.code).Eval(t, "x")
		if got != c.want || warnings != "" {
			t.Errorf("%s\n got %s\nwant %s\n%s", c.code, got, c.want, warnings)
		}
	}
	testkit.Has(t, testkit.Words(testkit.Typeset(t, "---\nlang: en\n---\nIt is `= f\"{1234.5 ** 1:.2f}\"`.").Pages...), "1,234.50")
	for code, want := range map[string][]string{
		`x = f"año {nada:.1f}"`:    {"a.md:3:12:", "nada is not defined"},
		`x = f"ñ {1}" + 2 ** nada`: {"a.md:3:21:", "nada"},
		`x = f"{1 +}"`:             {"a.md:3:1", "syntax error"},
		"x = f'''a\n  {1 / 0}'''":  {"a.md:4:6:", "division by zero"},
		`x = 1 + (-8) ** 0.5`:      {"a.md:3:14:", "negative"},
		`x = f"${}_nq_x$"`:         {"a.md:3:8:", "empty", "{{"},
		`x = f"a } b"`:             {"a.md:3:9:", "closes no field"},
		`x = f"{1"`:                {"a.md:3:", "never closed"},
		`x = f"{1:.2q}"`:           {"a.md:3:8:", "not a format"},
		`x = f"{'a':.2f}"`:         {"for numbers"},
		`x = 9 ** 9 ** 9`:          {"too large"},
		`x = [1] ** 2`:             {"cannot compute list ** int"},
	} {
		testkit.Has(t, testkit.Code(code).Faults(t).Error(), want...)
	}
}
