package run_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestEverySpellingOfAHabitHasItsHint(t *testing.T) {
	for code, want := range map[string]string{
		"x = ‘a’":             "curly quotes",
		"x = «a»":             "curly quotes",
		"x = 3 – 1":           "retype it as -",
		"x = 3 — 1":           "retype it as -",
		"from math import ln": "every function is built in",
		"x = list(1:5)":       "which stops before end",
		"x = 3 >= 2.5 > 1":    "write a < b and b < c",
		"x = [][0].in":        `write ["in"] in place of`,
		"x = dict().class":    `write ["class"] in place of`,
		"x = parms":           `did you mean "params"`,
		"x = sortd([])":       `did you mean "sorted"`,
	} {
		testkit.Has(t, testkit.Code(code).Faults(t).Error(), want)
	}
	for keyword := range strings.FieldsSeq("and or not if else for pass load del from global is as") {
		testkit.Has(t, testkit.Code("x = t."+keyword).Faults(t).Error(), `write ["`+keyword+`"] in place of`)
	}
}

func TestOnlyOpenBracketsCountAsNesting(t *testing.T) {
	testkit.Code("x = [" + strings.Repeat("(), [], {}, ", 501) + "]").Compute(t)
	for _, bracket := range []string{"[", "{"} {
		testkit.Has(t, testkit.Code("x = "+strings.Repeat(bracket, 501)).Faults(t).Error(), "nested more than 500 deep")
	}
}

func TestLessUsualParameters(t *testing.T) {
	for _, c := range []struct{ yaml, override, want string }{
		{"false", "", "False"},
		{"-3", "", "-3"},
		{`"12"`, "", `"12"`},
		{"{5: a}", "", `{5: "a"}`},
		{"[1.5, a]", "2, 3", "[2.0, 3.0]"},
		{"null", "3", `"3"`},
	} {
		got := parameter(t, c.yaml, c.override)
		if got != c.want {
			t.Errorf("%s set to %q: got %s, want %s", c.yaml, c.override, got, c.want)
		}
	}
}
