package yamlin

import (
	"strings"
	"testing"
)

func TestEveryValueThatNeedsQuotesIsShownWithThem(t *testing.T) {
	for _, value := range []string{"`= x` casos", "%5 de error", "*Censo* de 1970", "Fuentes:", "$e_0$: niveles"} {
		told := read("title: "+value, &settings{})
		if !strings.Contains(told, "put it in quotes: title: '"+value+"'") {
			t.Errorf("%s gives %s", value, told)
		}
	}
}

func TestAPastedListHasPlainSpacesAfterItsDashes(t *testing.T) {
	var got settings
	told := read("sides:\n\u00A0-\u00A0left\n\u00A0-\u00A0right", &got)
	if told != "" || strings.Join(got.Sides, " ") != "left right" {
		t.Errorf("got %q, and %s", got.Sides, told)
	}
}
