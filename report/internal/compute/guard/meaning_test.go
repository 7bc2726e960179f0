package guard_test

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestGuardsPassOnAllThatTheyAreGiven(t *testing.T) {
	for code, want := range map[string]string{
		"x = [(1,) + (2,), (1,) * 2, b'a' * 2]":        `[(1, 2), (1, 1), b"aa"]`,
		"x = [int('11', 2), int('11', base=16)]":       "[3, 17]",
		"x = ['{a}{0}'.format(1, a=2), zip()]":         `["21", []]`,
		"x = [(-2) ** 3, 0 ** 0, 1 ** 100000]":         "[-8, 1, 1]",
		"x = list(range(9, 0, -4))":                    "[9, 5, 1]",
		"x = [min([1, 2], key=lambda i: -i)]":          "[2]",
		"x = [1]\nother = x\nother = other + [2]":      "[1]",
		"x = (1,)\nx += (2,)":                          "(1, 2)",
		"x = len(zip(range(50), range(9), range(99)))": "9",
	} {
		got := outcome(t, code)
		if got != want {
			t.Errorf("%s: got %s, want %s", code, got, want)
		}
	}
}

func TestARefusalHoldsFromEitherSide(t *testing.T) {
	const start = "a, s = ((1,) * 30,) * 30, 'a' * 500\nx = "
	for code, want := range map[string]string{
		"1 + 'a'":           "cannot compute int + string\n  hint: num(x, digits)",
		"1.5 * [1]":         "cannot compute float * list",
		"set([1]) - [1]":    "cannot compute set - list",
		"[1] - set([1])":    "cannot compute list - set",
		"[1] % 2":           "cannot compute list % int",
		"{} + {}":           "cannot compute dict + dict",
		"[1]\nx += 2":       "cannot compute list + int",
		"b'a' * 801":        "801 bytes, over the limit of 800",
		"'%s%s' % s":        "1000 bytes, over the limit of 800",
		"'%s%s' % (s, 'a')": "1000 bytes, over the limit of 800",
		"(1,) in (a,)":      "too many parts",
	} {
		testkit.Has(t, code+": "+outcome(t, start+code), want)
	}
}
