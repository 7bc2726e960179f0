package check_test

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
		document := testkit.Code(start + code).Compute(t).Casebook.Document
		fromInputs, fromPrinted := document.Origins()
		_, tally := document.Tallies()
		got := [2]int{fromInputs, fromPrinted}
		if got != want || tally.Failed > 0 {
			t.Errorf("%s: %v from inputs and from print, want %v; %d fail", code, got, want, tally.Failed)
		}
	}
}

func TestAPrintedValueChangesNothingButTheCounts(t *testing.T) {
	var printed strings.Builder
	code := "x = printed_value(series({1: 0.5}))\nprint(x[1], printed_value(4))\ncheck('a', x[1], 0.5)"
	j := testkit.Code(code).Job(job.Options{Print: &printed})
	err := j.Build(t.Context())
	testkit.OK(t, err)
	if printed.String() != "0.5 4\n" {
		t.Errorf("it printed %q", printed.String())
	}
	testkit.Has(t, testkit.Words(j.Book.Pages...), "datos de entrada: 0.", "prueban menos: 1.")
}
