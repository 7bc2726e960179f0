package bind_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestScripts(t *testing.T) { testkit.Scripts(t) }

func TestLikeWarningsAreToldOnce(t *testing.T) {
	const rates = `m = stack("k", {k: series(["0", "1-4"], [0.1, k / 100]) for k in range(1, 8)})`
	for _, call := range []string{`life_table(mx=m)`, `apply(lambda one: life_table(mx=one), m)`} {
		_, warnings := testkit.Code(rates+"\nx = "+call).Eval(t, "1")
		testkit.Has(t, warnings, "at k=1: the last group, 1-4, is taken as open (the first of 7 combinations")
		if strings.Count(warnings, "warning:") != 1 {
			t.Errorf("%s warns more than once:\n%s", call, warnings)
		}
	}
}
