package bind

import (
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

// WarnOfTwins tells of a dimension that two series name differently, such as country and pais,
// which crosses every key with every other.
func (e *Env) WarnOfTwins(a, b []*series.Dim) {
	for _, first := range a {
		for _, second := range b {
			areApart := value.FindAxis(b, first.Called()) < 0 && value.FindAxis(a, second.Called()) < 0
			doAlign := first.Loose || second.Loose || first.ByAge && second.ByAge
			if !areApart || doAlign || !haveSameKeys(first, second) {
				continue
			}
			form := "%s and %s have the same keys but are two dimensions, so each key is crossed with every other"
			name, otherName := first.Called(), second.Called()
			warning := diag.Errorf(e.Caller(), form, series.Mention(first), series.Mention(second))
			e.Tell(warning.WithHint("if they are one, write .rename(%q, %q) on the second series", otherName, name))
		}
	}
}

func haveSameKeys(a, b *series.Dim) bool {
	lacks := func(key series.Key) bool {
		_, found := b.Find(key)
		return !found || key.Kind == series.Code
	}
	return len(a.Keys) > 1 && len(a.Keys) == len(b.Keys) && !slices.ContainsFunc(a.Keys, lacks)
}
