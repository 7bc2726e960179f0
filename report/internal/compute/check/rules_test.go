package check_test

import "testing"

func TestSignsKeysAndTolerancesOfAComparison(t *testing.T) {
	for arguments, want := range map[string]string{
		"-1.1, -1.0, digits=1, tolerance=0.1":      "within",
		"-62.324, -62.33":                          "failed computed -62.32, printed -62.33",
		"-3, 3":                                    "failed computed -3, printed 3",
		"[1.24, 2], [1.25, 2]":                     "0 failed computed 1.24, printed 1.25; 1 exact",
		"a, [2, 3], tolerance=[1, None]":           "0 within; 5 failed computed 2, printed 3",
		"a, {5: 3}, errata={5: 'Mal.'}":            "5 erratum Mal.",
		"a, [1, 2], errata={9: 'Mal.'}":            "9 failed an erratum is declared, but nothing is printed there; 0 exact; 5 exact",
		"5, 3, errata='Mal.', tolerance=1":         "erratum Mal.",
		"{'0-4': 1}, {'0-4': 2}, tolerance={0: 1}": "0-4 within",
		"s, stack('zona', {'S': {0: 11, 5: 21}}), tolerance=stack('zona', {'S': {0: 0, 5: 1}})": "S, 0 failed computed 10, printed 11; S, 5 within",
	} {
		got := judge(t, arguments)
		if got != want {
			t.Errorf("%s: got %q, want %q", arguments, got, want)
		}
	}
}
