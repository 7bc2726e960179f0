package diag

import (
	"testing"

	"example.com/cuadros/demog/series"
)

func TestADimensionWithNoNameIsNamedInTheReadersLanguage(t *testing.T) {
	ages, named := &series.Dim{}, &series.Dim{}
	ages.ByAge, ages.Keys = true, []series.Key{series.Plain(5)}
	named.Name, named.Keys = "age", []series.Key{series.Plain(7)}
	dims := []*series.Dim{ages, named}
	for language, want := range map[Language]string{
		"en": "age, age; age=5, age=7",
		"es": "edad, age; edad=5, age=7",
		"pt": "idade, age; idade=5, age=7",
	} {
		got := language.Sprintf("%s; %s", series.Mention(dims...), series.MentionAt(dims, 0))
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
