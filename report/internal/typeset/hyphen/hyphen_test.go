package hyphen

import (
	"slices"
	"strings"
	"testing"
)

func TestPoints(t *testing.T) {
	for language, words := range map[string][]string{
		"es": {"mor-ta-li-dad", "po-bla-ción", "Es-pe-ran-za", "ni-ñez", "de-sa-rro-llo", "edad", "ca-sa"},
		"pt": {"po-pu-la-ção", "so-bre-vi-ven-tes", "casa"},
		"en": {"hy-phen-ation", "ta-ble", "project", "as-so-ciate", "city"},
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

func TestWhatIsNeverDivided(t *testing.T) {
	if For("fr") != nil {
		t.Error("there are patterns for French")
	}
	// The second has a capital whose lower case is shorter, so that offsets would not match.
	for _, word := range []string{strings.Repeat("ma", 41), "İnternacional"} {
		points := For("es").Points(word)
		if points != nil {
			t.Errorf("%s is divided at %v", word, points)
		}
	}
}

func TestARememberedWordIsDividedAlike(t *testing.T) {
	for range 2 {
		points := For("es").Points("censales")
		if !slices.Equal(points, []int{3, 5}) {
			t.Errorf("got %v", points)
		}
	}
}
