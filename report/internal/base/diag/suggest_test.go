package diag

import (
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	for _, c := range []struct{ typed, among, want string }{
		{"mujers", "hombres mujeres", "mujeres"},
		{"wets", "north west", "west"}, // a swap is one slip
		{"REGION", "región religión", "región"},
		{"ano", "Año año", "año"},
		{"cat", "hat bat", "bat"},
		{"lifetable", "life_table limit_table", "life_table"},
		{"abcd", "abxy", ""},
		{"abcde", "abcxy", "abcxy"},
		{"x", "y", ""},
		{"edad", "edad", ""},
		{strings.Repeat("a", 101), strings.Repeat("a", 100), ""},
	} {
		got := Nearest(c.typed, strings.Fields(c.among))
		if got != c.want {
			t.Errorf("%s among %s: got %q, want %q", c.typed, c.among, got, c.want)
		}
	}
}

func TestSuggestListsTheChoicesOnlyIfTheyAreFew(t *testing.T) {
	for among, want := range map[string]string{
		"north west":                 `did you mean "west"?`,
		"north south":                "the choices are north, south",
		"":                           "",
		strings.Repeat("north ", 25): "",
	} {
		got := Suggest("wets", strings.Fields(among)).Error()
		if got != want {
			t.Errorf("among %s: got %q, want %q", among, got, want)
		}
	}
}

func TestFold(t *testing.T) {
	got := Fold("São JOSÉ, Ñuble") + Fold(" ABC")
	if got != "sao jose, nuble abc" {
		t.Error(got)
	}
}
