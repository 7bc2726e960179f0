package bind

import (
	"slices"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

// A tally gathers the warnings of a repeated call, so that like ones are told once, with a count.
type tally struct {
	dims    []*series.Dim
	current int // the combination being run
	kinds   map[warningKind]*tallied
	order   []*tallied
}

type warningKind struct {
	pos  diag.Pos
	form string
}

type tallied struct {
	first        *diag.Error
	combinations []int
}

func (t *tally) add(warning *diag.Error) {
	kind := warningKind{warning.Pos, warning.Message.Form}
	known := t.kinds[kind]
	if known == nil {
		if t.kinds == nil {
			t.kinds = map[warningKind]*tallied{}
		}
		known = &tallied{first: warning, combinations: []int{t.current}}
		t.kinds[kind], t.order = known, append(t.order, known)
	}
	if known.combinations[len(known.combinations)-1] != t.current {
		known.combinations = append(known.combinations, t.current)
	}
}

// isPlain tells a warning with no hint or place of its own, which loses nothing if it is told with others.
func (k *tallied) isPlain() bool { return k.first.Hint == nil && k.first.Pos.File == nil }

// Among many combinations, some will give each warning that a method has. Those are then told as one.
const mostApart, manyCombinations = 2, 10

// together counts the combinations that have any of some kinds of warning, and gives the commonest kind first.
func (t *tally) together(kinds []*tallied) *diag.Error {
	slices.SortStableFunc(kinds, func(a, b *tallied) int { return len(b.combinations) - len(a.combinations) })
	warned := map[int]bool{}
	var told *diag.Message
	for _, kind := range kinds {
		for _, combination := range kind.combinations {
			warned[combination] = true
		}
		first := diag.Messagef("%v: %v", value.Place(t.dims, kind.combinations[0]), kind.first.Message)
		counted := diag.Messagef("%d %v", 1, first)
		if len(kind.combinations) > 1 {
			counted = diag.Messagef("%d as %v", len(kind.combinations), first)
		}
		told = joined(told, counted)
	}
	return diag.Faultf("%d of the %d combinations have warnings. %v.", len(warned), int(series.Size(t.dims)), told)
}

func (t *tally) summary() (warnings []error) {
	if sample.Axis(t.dims) >= 0 {
		return nil // the estimate from the data themselves gives those that matter
	}
	apart := t.order
	plain := slices.DeleteFunc(slices.Clone(t.order), func(kind *tallied) bool { return !kind.isPlain() })
	if len(plain) > mostApart && series.Size(t.dims) >= manyCombinations {
		warnings = append(warnings, t.together(plain))
		apart = slices.DeleteFunc(slices.Clone(t.order), (*tallied).isPlain)
	}
	for _, kind := range apart {
		warning := diag.Within(value.Place(t.dims, kind.combinations[0]), kind.first)
		if len(kind.combinations) > 1 {
			form := "%v (the first of %d combinations with this warning, out of %.0f)"
			warning.Message = diag.Messagef(form, warning.Message, len(kind.combinations), series.Size(t.dims))
		}
		warnings = append(warnings, warning)
	}
	return warnings
}
