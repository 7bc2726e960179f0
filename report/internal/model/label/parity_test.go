package label

import (
	"strings"
	"testing"
)

func TestNumbersOfChildren(t *testing.T) {
	for want, labels := range map[string]string{
		"0":   "0|Ninguno|Sin hijos|Sem filhos|Nenhum|None|No children|No tuvo hijos",
		"1":   "1|1 hijo|1 hijo/a nacido vivo|1 child",
		"10+": "10 y más|10 hijos o más|10 filhos ou mais|10+",
		"999": "999",
	} {
		for text := range strings.SplitSeq(labels, "|") {
			got, ok := ParseParity(text)
			if !ok || got.String() != want {
				t.Errorf("%q is %v, %v; want %s", text, got, ok, want)
			}
		}
	}
	for _, text := range []string{"No", "Con hijos", "Sin dato"} {
		_, ok := ParseParity(text)
		if ok {
			t.Errorf("%q is taken for a number of children", text)
		}
	}
}
