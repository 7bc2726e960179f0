package hyphen

import (
	"slices"
	"strings"
	"testing"
)

func TestPoints(t *testing.T) {
	for language, words := range map[string][]string{
		"es": {"mor-ta-li-dad", "po-bla-ción", "Es-pe-ran-za", "ni-ñez", "de-sa-rro-llo"},
		"pt": {"po-pu-la-ção", "so-bre-vi-ven-tes"},
		"en": {"hy-phen-ation", "ta-ble", "project"},
	} {
		for _, want := range words {
			got := strings.ReplaceAll(want, "-", "")
			for _, point := range slices.Backward(For(language).Points(got)) {
				got = got[:point] + "-" + got[point:]
			}
			if got != want {
				t.Errorf("%s: got %s, want %s", language, got, want)
			}
		}
	}
}
