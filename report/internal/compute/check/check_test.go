package check_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/testkit"
)

var verdicts = map[doc.Verdict]string{doc.Exact: "exact", doc.WithinTolerance: "within", doc.Erratum: "erratum", doc.Failed: "failed"}

// judge gives each check of a call as its row, verdict and any reason.
func judge(t *testing.T, arguments string) string {
	const tables = "a = series({0: 1, 5: 2})\ns = stack('zona', {'N': a, 'S': a * 10})\n"
	var all []string
	for _, c := range testkit.Code(tables + "check('x', " + arguments + ")").Compute(t).Run.Checks() {
		all = append(all, c.Row+" "+verdicts[c.Verdict]+" "+c.Problem.Error()+c.Reason.Plain())
	}
	for i := range all {
		all[i] = strings.TrimSpace(all[i])
	}
	return strings.Join(all, "; ")
}

func TestAFigureIsComparedAsItWasPrinted(t *testing.T) {
	const stale = "failed an erratum is declared, but computed "
	for arguments, want := range map[string]string{
		"62.326, 62.33":                           "exact",
		"2.675, 2.68":                             "exact",
		"62.324, 62.33":                           "failed computed 62.32, printed 62.33",
		"62.34, 62.3":                             "exact",
		"62.34, 62.3, digits=2":                   "failed computed 62.34, printed 62.30",
		"1.1, 1.0, digits=1, tolerance=0.1":       "within",
		"0.9, 1.0, digits=1, tolerance=0.1":       "within",
		"0.89, 1.0, digits=2, tolerance=0.1":      "failed computed 0.89, printed 1.00, beyond the tolerance of 0.1",
		"5, 3, errata='Mal *leída*.'":             "erratum Mal leída.",
		"3, 3, errata='Ya no.'":                   stale + "3 no longer differs from printed 3",
		"4, 3, errata='Ya no.', tolerance=1":      stale + "4 no longer differs from printed 3",
		"None, 3":                                 "failed 3 is printed, but nothing is computed there",
		"None, 3, errata='No excusa.'":            "failed 3 is printed, but nothing is computed there",
		"[1.04, 2.25], [1, 2.25]":                 "0 failed computed 1.04, printed 1.00; 1 exact",
		"a, [None, 2]":                            "5 exact",
		"a, {5: 2, 9: 7}":                         "5 exact; 9 failed 7 is printed, but nothing is computed there",
		"{'0-4': 1, '5+': 2}, {0: 1}":             "0-4 exact",
		"a, [2, 3], tolerance={5: 1}":             "0 failed computed 1, printed 2; 5 within",
		"a, [1, 3], errata={5: 'Mal.'}":           "0 exact; 5 erratum Mal.",
		"a, [1, None], errata={5: 'Mal.'}":        "5 failed an erratum is declared, but nothing is printed there; 0 exact",
		"s, stack('zona', {'S': {0: 10, 5: 21}})": "S, 0 exact; S, 5 failed computed 20, printed 21",
	} {
		got := judge(t, arguments)
		if got != want {
			t.Errorf("%s: got %q, want %q", arguments, got, want)
		}
	}
}

func TestAPrintedColumnKeepsTheZerosThatEndItsFigures(t *testing.T) {
	files := testkit.Files{"a.md": testkit.Block("check('x', {0: 1.54}, read_table('d.csv').n)"), "d.csv": "edad,n\n0,1.50\n"}
	testkit.Has(t, files.Compute(t).Run.Checks()[0].Problem.Error(), "computed 1.54, printed 1.50")
}

func TestACheckThatCouldNotFailIsRefused(t *testing.T) {
	for arguments, want := range map[string]string{
		"1, None":                           "printed is missing (None)",
		"[1, 2], [None, None]":              "printed has no figure to compare with",
		"[1, 2], [1]":                       "printed has 1 value for 2 rows",
		"1, 1, tolerance=-1":                "it must be zero or more",
		"[1], [1], tolerance=[-1]":          "it must be zero or more",
		"1, 2, errata=''":                   "an erratum needs its reason",
		"[1], [2], errata={0: ''}":          "an erratum needs its reason",
		"{0: 1}, stack('z', {'N': {0: 1}})": "printed is by z, age, but the computed figures are by age",
	} {
		testkit.Has(t, testkit.Code("check('x', "+arguments+")").Faults(t).Error(), want)
	}
}
