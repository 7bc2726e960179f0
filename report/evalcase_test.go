package report

import (
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// An evalCase is an expression, its JSON, and part of its one warning, if it has any.
type evalCase struct{ code, want, warning string }

func (c evalCase) run(t *testing.T, in func(code string) testkit.Files) {
	t.Helper()
	got, warnings := in("x = "+c.code).Eval(t, "x")
	if got != c.want || c.warning == "" && warnings != "" {
		t.Errorf("%s\n got %s\nwant %s\n%s", c.code, got, c.want, warnings)
	}
	testkit.Has(t, warnings, c.warning)
}
