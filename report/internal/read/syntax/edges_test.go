package syntax

import (
	"strings"
	"testing"
)

func TestAValueInAFormulaMayGoOnInTheNextLine(t *testing.T) {
	whole := outline(parsed(t, "a $x = ´= 1 + 2´$ b").Body)
	broken := outline(parsed(t, "a $x = ´= 1 +\n2´$ b").Body)
	same(t, "broken", strings.ReplaceAll(broken, "\n", " "), whole)
}

func TestQuotesNestAHundredDeep(t *testing.T) {
	got := outline(parsed(t, strings.Repeat("> ", 99)+"a").Body)
	if strings.Count(got, "quote") != 99 {
		t.Errorf("got %s", got)
	}
	tells(t, map[string]string{strings.Repeat("> ", 300) + "a": "a.md:1:…error: the text is nested more than 100 deep"})
}
