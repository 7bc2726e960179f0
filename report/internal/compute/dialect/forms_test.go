package dialect

import "testing"

func TestWhatMayStandBeforeAPower(t *testing.T) {
	parsesAs(t, map[string]string{
		"a \\\n ** b":  "(a ** b)",
		"_ ** b":       "(_ ** b)",
		"'a' ** b":     "(a ** b)",
		"{} ** b":      "(*syntax.DictExpr ** b)",
		"x[a ** b]":    "x[(a ** b)]",
		"g(a ** b, c)": "g((a ** b), c)",
		"a ** b * c":   "((a ** b) * c)",
	})
}

func TestEverySpellingOfAnFString(t *testing.T) {
	parsesAs(t, map[string]string{
		`Rf"\t{x}"`:         `<\t{x!:<>}>`,
		`fr"\t{x}"`:         `<\t{x!:<>}>`,
		`f"{x!s}"`:          "<{x!s:<>}>",
		`f"{x:'>9}"`:        "<{x!:<'>9>}>",
		`f"{x::>9}"`:        "<{x!:<:>9>}>",
		`f"{d['}']}"`:       "<{d[}]!:<>}>",
		`f"{x[1:2]}"`:       "<{*syntax.SliceExpr!:<>}>",
		`f"{ {1: 2} }"`:     "<{*syntax.DictExpr!:<>}>",
		`f"{(lambda a:1)}"`: "<{lambda a!:<>}>",
		`f"{{" + "}"`:       "(<{> + })",
	})
}

func TestTheFirstFaultyFStringIsTold(t *testing.T) {
	_, err := Parse("x = f'a}'\ny = f'{ }'", start)
	if err == nil || err.Error() != "this } closes no field" {
		t.Errorf("got %v", err)
	}
}
