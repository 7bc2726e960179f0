package guard_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/dialect"
	"example.com/cuadros/report/internal/compute/guard"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// outcome runs guarded code under a limit of 100 items, and so of 800 bytes or 400 parts. It gives x, or the fault.
func outcome(t *testing.T, code string) string {
	statements, err := dialect.Parse(code, syntax.MakePosition(new("a"), 1, 1))
	testkit.OK(t, err)
	for _, statement := range statements {
		guard.Statement(statement)
	}
	names := guard.Builtins()
	program, err := starlark.FileProgram(&syntax.File{Stmts: statements, Options: dialect.Options}, names.Has)
	testkit.OK(t, err)
	thread := &starlark.Thread{}
	(&bind.Env{Limit: 100, Context: t.Context()}).Attach(thread)
	globals, err := program.Init(thread, names)
	if err != nil {
		return diag.Placed(diag.Pos{}, err).Diagnostic(false).String()
	}
	return globals["x"].String()
}

func TestGuardedCodeMeansWhatItDoesInPython(t *testing.T) {
	for code, want := range map[string]string{
		"x = [7 + 2, 7 - 2, 7 * 2, 7 / 2, 7 % 2, 7 // 2]":    "[9, 5, 14, 3.5, 1, 3]",
		"x = [2 ** 70, 2 ** -1, 4.0 ** 2, 9 ** 0.5, 5 ** 0]": "[1180591620717411303424, 0.5, 16.0, 3.0, 1]",
		"x = 7\nx += 3\nx -= 1\nx *= 2\nx %= 11\nx /= 2":     "3.5",
		"x = ['a' + 'b', 2 * 'a', [1] * 2, '%d' % 3]":        `["ab", "aa", [1, 1], "3"]`,
		"x = list(set([1, 2]) - set([2]))":                   "[1]",
		"x = [1]\nsame = x\nsame += (2,)":                    "[1, 2]",
		"x = [1 in [1], 1 not in [1], 'a' not in 'b']":       "[True, False, True]",
		"x = [0, 1]\nl = [5, 5]\nl[x.pop()] += 1":            "[0]", // the target is evaluated once
		"x = {(1, 2): 3}\nx[1, 2] += 1":                      "{(1, 2): 4}",
		"x = sorted([1, 3, 2], key=lambda i: -i)":            "[3, 2, 1]",
		"x = dict(f=len)['f'] == len":                        "True",
		"x = len([0] * 100 + []) + len('a' * 800)":           "900",
		"x = len(zip(range(100), range(50)))":                "50",
	} {
		got := outcome(t, code)
		if got != want {
			t.Errorf("%s: got %s, want %s", code, got, want)
		}
	}
}

func TestArithmeticWithNoMeaningIsRefused(t *testing.T) {
	for code, want := range map[string]string{
		"1 + None":           "one side of + is a missing value",
		"None * 2":           "one side of * is a missing value",
		"'a' + 1":            "cannot compute string + int\n  hint: num(x, digits)",
		"[1] - [1]":          "cannot compute list - list\n  hint: series(ages, values)",
		"[1] * 1.5":          "cannot compute list * float",
		"[1] + (1,)":         "cannot compute list + tuple",
		"[1] ** 2":           "cannot compute list ** int",
		"1e308 * 10":         "too large",
		"1e308\nx += x":      "too large",
		"-1e308\nx -= 1e308": "too large",
		"1e308\nx /= 0.1":    "too large",
		"float('nan')":       "is not a finite number",
		"float('-inf')":      "is not a finite number",
		"2 ** 70000":         "too large",
		"2 ** 40000\nx *= x": "too large",
	} {
		testkit.Has(t, code+": "+outcome(t, "x = "+code), want)
	}
}

func TestAValueOverTheLimitIsRefusedBeforeItIsMade(t *testing.T) {
	const start = "l, s = [0] * 60, 'a' * 500\nx = "
	for want, all := range map[string][]string{
		"items, over the limit of 100": {
			"l + l", "l * 2", "2 * l", "l\nx += l", "l\nx *= 2", "l.extend(l)", "range(101)", "zip(l, l)",
			"s.split('a')", "s.rsplit('a')", "s.splitlines()", "s.elems()", "s.elem_ords()", "s.codepoints()", "s.codepoint_ords()",
		},
		"bytes, over the limit of 800": {
			"s + s", "s * 2", "s\nx += s", "''.join([s, s])", "s.join(['', '', ''])", "s.replace('a', 'bb')",
			"'%s%s' % (s, s)", "'%s%s'\nx %= (s, s)", "'%(a)s%(a)s' % {'a': s}", "'{0}{0}'.format(s)", "'{a}{a}'.format(a=s)",
			"s.strip(s)", "s.lstrip(s)", "s.rstrip(s)",
		},
	} {
		for _, code := range all {
			testkit.Has(t, code+": "+outcome(t, start+code), want, "--max-memory")
		}
	}
}

func TestAValueThatRepeatsItsPartsIsWeighedBeforeItIsGoneThrough(t *testing.T) {
	const start = "a = ((1,) * 30,) * 30\nd, s = {}, set()\nx = "
	all := strings.Fields(`a==a a!=a a<a a>a a<=a a>=a {a:1} d[a] '%s'%[a] '{}'.format(a)
		str(a) repr(a) print(a) fail(a) sorted(a) min(a) max(a) dict(k=a) set([a])
		[1].index(a) [1].remove(a) d.get(a) d.pop(a) d.setdefault(a) d.update([(a,1)]) s.add(a) s.discard(a)
		s.union([a]) s.intersection([a]) s.difference([a]) s.symmetric_difference([a]) s.issubset([a]) s.issuperset([a])`)
	all = append(all, "a in d", "a not in d", "a in [a]", "(1,) in [a]", "{k: 1 for k in [a]}", "dict([(a, 1)])")
	for _, code := range append(all, "max([1], key=lambda i: a)", "sorted([1, 2], key=lambda i: a)") {
		testkit.Has(t, code+": "+outcome(t, start+code), "too many parts")
	}
	// These end at once, whatever a holds.
	for _, code := range []string{"a == 1", "1 in a", "'k' in a"} {
		testkit.Has(t, outcome(t, start+code), "False")
	}
}

// Each of these would keep Starlark busy for centuries, where it cannot be interrupted.
func TestWhatCannotBeInterruptedIsRefused(t *testing.T) {
	const bulky = "a, b, l = (1,), (1,), [1]\nfor i in range(9):\n    a, b, l = (a,) * 200, (b,) * 200, [l] * 200\n"
	small := job.Options{Limits: job.Limits{MaxMemory: 24 << 20}}
	for _, code := range []string{
		"a == b", `f"{l}"`, `f"{l!r}"`, "series([a], [1])", "num(l)",
		`int("9" * 2000000)`, `("é" * 600000).strip("à" * 600000 + "é")`, `"x" * 2000000 + "a" in ["x" * 2000000 + "b"] * 300000`,
	} {
		t.Run(code, func(t *testing.T) {
			faults := testkit.Code(bulky+"x = "+code).FaultsWith(t, small).Error()
			testkit.Has(t, faults, "a.md:6:")
			testkit.Lacks(t, faults, "still running", "needs more memory")
		})
	}
	text, _ := testkit.Code("l = [1]\nl.append(l)\nd = {(1, 2): 3}\nd[1, 2] += 1").Eval(t, "str([l, d, 2 not in l])")
	testkit.Has(t, text, "[[1, [...]], {(1, 2): 4}, True]")
}

type stopper func()

func (s stopper) Write(data []byte) (int, error) {
	s()
	return len(data), nil
}

func TestALongSortIsRightAndCanBeStopped(t *testing.T) {
	const code = "x = sorted(range(60000), key=lambda i: i % 3, reverse=True)"
	text, _ := testkit.Code(code).Eval(t, "[x[:2], x[-1], sorted(x)[59999]]")
	if text != "[[2, 5], 59997, 59999]" {
		t.Error(text)
	}

	// The last key stops the build. Were the sort to go on, it would fail on comparing that key, which is None.
	ctx, stop := context.WithCancel(t.Context())
	casebook := testkit.Code(`x = sorted(range(60000), key=lambda i: print("stop") if i == 59999 else i)`)
	j := casebook.Job(job.Options{Print: stopper(stop)})
	defer func() {
		cause, _ := recover().(error)
		if !errors.Is(cause, context.Canceled) {
			t.Errorf("it ended with %v and %v", cause, j.Faults.All())
		}
	}()
	j.Compute(ctx)
}

func TestAQuotientWithNothingToDivideByIsMissingAndTold(t *testing.T) {
	casebook := testkit.Code(`s = stack("zona", {"N": {0: 2, 5: 4}, "S": {0: 0, 5: 8}})`)
	text, warnings := casebook.Eval(t, "s / s")
	testkit.Has(t, text, `"S": {"0": null, "5": 1}`)
	testkit.Has(t, warnings, "the quotient is missing where there is nothing to divide by")
	_, warnings = casebook.Eval(t, "s * s")
	testkit.Lacks(t, warnings, "quotient")
}
