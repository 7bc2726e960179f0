package report

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// Each of these would keep Starlark busy for centuries, where it cannot be interrupted.
func TestWhatCannotBeInterruptedIsRefused(t *testing.T) {
	const bulky = "a, b, l = (1,), (1,), [1]\nfor i in range(9):\n    a, b, l = (a,) * 200, (b,) * 200, [l] * 200\n"
	small := Options{Limits: Limits{MaxTime: time.Minute, MaxMemory: 24 << 20}}
	for _, code := range []string{
		"a == b", "a < b", "a in [b]", "a not in {}", "{a: 1}", "{x: 1 for x in [a]}", "{}[a]", "{}.get(a)", "[b].index(a)",
		"str(l)", "print(l)", "fail(l)", `"%s" % [l]`, `"{}".format([l])`, `f"{l}"`, `f"{l!r}"`, "sorted([a, b])", "max(a, b)",
		"sorted([1, 2], key=lambda x: [a, b][x - 1])", "dict([(a, 1)])", "{}.update([(a, 1)])", "series([a], [1])", "num(l)",
		`int("9" * 2000000)`, `("é" * 600000).strip("à" * 600000 + "é")`, `"x" * 2000000 + "a" in ["x" * 2000000 + "b"] * 300000`,
	} {
		t.Run(code, func(t *testing.T) {
			faults := testkit.Files{"a.md": testkit.Block(bulky + "x = " + code)}.FaultsWith(t, job.Options{Limits: job.Limits(small.Limits)})
			testkit.Has(t, faults.Error(), "a.md:6:")
			testkit.Lacks(t, faults.Error(), "still running", "needs more memory")
		})
	}
	text, _ := testkit.Files{
		"a.md": testkit.Block("l = [1]\nl.append(l)\nd = {(1, 2): 3}\nd[1, 2] += 1"),
	}.Eval(t, "str([l, d, 2 not in l])")
	testkit.Has(t, text, "[[1, [...]], {(1, 2): 4}, True]")
}

func TestARunawayReportFailsAloneInABatch(t *testing.T) {
	const rows = 12
	table := "n\n"
	for n := range rows {
		table += fmt.Sprintln(n)
	}
	casebook := testkit.Files{
		"filas.csv": table,
		"a.md": "---\nparams: {n: 0}\n---\n" + testkit.Block(`x = []
while params.n == 1:
    x.append("y" * 100000 + str(len(x)))
for i in range(400000):
    pass`),
	}.Write(t)
	folder, o := filepath.Dir(casebook), Options{Limits: Limits{MaxTime: time.Minute, MaxMemory: 64 << 20}}
	var failed []string
	err := BuildEach(
		t.Context(),
		casebook,
		filepath.Join(folder, "filas.csv"),
		filepath.Join(folder, "out", "{n}.pdf"),
		o,
		func(row Row) {
			if row.Err != nil {
				failed = append(failed, filepath.Base(row.Output))
			}
		},
	)
	testkit.OK(t, err)
	written, err := os.ReadDir(filepath.Join(folder, "out"))
	testkit.OK(t, err)
	if strings.Join(failed, " ") != "1.pdf" || len(written) != rows-1 {
		t.Errorf("%v failed, and %d were written", failed, len(written))
	}
}

func TestALongSortIsRightAndCanBeStopped(t *testing.T) {
	const code = "x = sorted(range(60000), key=lambda i: i % 3, reverse=True)"
	text, _ := (testkit.Files{"a.md": testkit.Block(code)}).Eval(t, "[x[:2], x[-1], sorted(x)[59999]]")
	if text != "[[2, 5], 59997, 59999]" {
		t.Error(text)
	}

	// The last key stops the build, so the sort is never seen to fail on it.
	ctx, stop := context.WithCancel(t.Context())
	j := testkit.Files{"a.md": testkit.Block(`x = sorted(range(60000), key=lambda i: print("stop") if i == 59999 else i)`)}.Job(job.Options{})
	j.Options.Print = stopper(stop)
	defer func() {
		cause := recover()
		if cause != context.Canceled { //nolint:errorlint // it is no wrapped error
			t.Errorf("it ended with %v and %v", cause, j.Faults.All())
		}
	}()
	j.Compute(ctx)
}

type stopper func()

func (s stopper) Write(data []byte) (int, error) {
	s()
	return len(data), nil
}
