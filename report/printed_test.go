package report

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestChecksFollowAPrintedValue(t *testing.T) {
	const start = "p, q, own = printed_value(3.25), printed_value(3.25), 2\n" +
		"lx = printed_value(series({0: 1000, 1: 900, 5: 850}))\n"
	for code, want := range map[string][2]int{
		`check("a", own * 2, 4)`:                              {1, 0},
		`check("a", own, printed_value(2))`:                   {1, 0},
		`check("a", 1 if p < 4 else 0, 1)`:                    {0, 1},
		`check("a", round(p / 10), 0)`:                        {0, 1},
		`check("a", p * 3.3 / p, 3.3)`:                        {1, 0},
		`check("a", p * own, 6.5)`:                            {0, 1},
		`check("a", p / q, 1)`:                                {0, 1},
		`check("a", round(p), 3)`:                             {0, 1},
		`check("a", 1 if p > 2 else 0, 1)`:                    {0, 1},
		`check("a", [own, p, own], [2, 3.25, 2])`:             {2, 1},
		`check("a", printed_value(0) + own, 2)`:               {0, 1},
		`check("a", [5, 6, 7][printed_value(1)], 6)`:          {0, 1},
		`check("a", {7: 1}[printed_value(7)], 1)`:             {0, 1},
		`check("a", printed_value([1.5, 2])[0], 1.5)`:         {0, 1},
		`check("a", lx.merge(series({10: 800}))[10], 800)`:    {1, 0},
		`check("a", life_table(lx=lx, open_ex=9).qx[0], 0.1)`: {0, 1},
		`cuadro(column("a", lx, printed={0: 1000, 1: 900}))`:  {0, 2},

		"def f(x):\n    check('a', x, x)\nf(own)\nf(p)\nf(own)":                       {2, 1},
		"def f(x):\n    check('a', x, x)\nf(sqrt(p - 3))\nf(own)":                     {1, 1},
		"if p > 3:\n    check('a', own, 2)\ncheck('b', own, 2)":                       {1, 1},
		"def f():\n    check('a', own, 2)\n    return 1\n```\n`= f()`\n```{starlark}": {1, 0},
	} {
		checks := checksOf(testkit.Code(start + code).Build(t))
		got := [2]int{checks.FromInputs, checks.FromPrinted}
		if got != want || checks.Failed > 0 {
			t.Errorf("%s: %v from inputs and from print, want %v; %d fail", code, got, want, checks.Failed)
		}
	}
}

func TestAPrintedValueChangesNothingButTheCounts(t *testing.T) {
	var printed strings.Builder
	code := "x = printed_value(series({1: 0.5}))\nprint(x[1], printed_value(4))\ncheck('a', x[1], 0.5)"
	j := testkit.Files{"a.md": testkit.Block(code)}.Job(job.Options{Print: &printed})
	err := j.Build(t.Context())
	testkit.OK(t, err)
	if printed.String() != "0.5 4\n" {
		t.Errorf("it printed %q", printed.String())
	}
	testkit.Has(t, testkit.Words(j.Book.Pages...), "datos de entrada: 0.", "prueban menos: 1.")
}

func printedBy(t *testing.T, f testkit.Files) string {
	t.Helper()
	var printed strings.Builder
	j := f.Job(job.Options{Print: &printed})
	testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute))
	return printed.String()
}

// Each paper's own chain, which its abstract quotes, must feel every kind of input.
func TestAnInputReachesItsPapersResult(t *testing.T) {
	for _, c := range []struct{ paper, result, file, from, to string }{
		{"santa-catarina-1970", "propia.e0", "hijos.csv", "119491", "118491"},
		{"santa-catarina-1970", "propia.e0", "censos.csv", "288737", "288937"},
		{"santa-catarina-1970", "propia.e0", "mexico-1970.csv", "85454", "85554"},
		{"costa-rica-1968", "propia.e0", "orfandad.csv", "1047", "1048"},
		{"costa-rica-1968", "propia.e0", "hombres-1963.csv", "0.84799", "0.84899"},
		{"costa-rica-1968", "propia.e0", "ambos-sexos-1963.csv", "1.1213", "1.1313"},
		{"chile-1970-2000", "exacta_q.hombres.weight", "probabilidades.csv", "0.08916", "0.08926"},
		{"brass-model", "e0[1][1]", "estandar-general.csv", "0.6525", "0.6528"},
	} {
		f, path := testkit.Casebook(t, c.paper), "data/"+c.paper+"/"+c.file
		f["a.md"] += testkit.Block("print(" + c.result + ")")
		before := printedBy(t, f)
		f[path] = strings.Replace(f[path], c.from, c.to, 1)
		after := printedBy(t, f)
		if before == after {
			t.Errorf("%s does not reach %s, which stays at %q", path, c.result, before)
		}
	}
}
