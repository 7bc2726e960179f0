package bind

import (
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
	at, latest   int // combinations
	combinations int
}

func (t *tally) add(warning *diag.Error) {
	kind := warningKind{warning.Pos, warning.Message.Form}
	known := t.kinds[kind]
	if known == nil {
		if t.kinds == nil {
			t.kinds = map[warningKind]*tallied{}
		}
		known = &tallied{first: warning, at: t.current, latest: -1}
		t.kinds[kind], t.order = known, append(t.order, known)
	}
	if known.latest != t.current {
		known.latest = t.current
		known.combinations++
	}
}

func (t *tally) summary() (warnings []error) {
	if sample.Axis(t.dims) >= 0 {
		return nil // the estimate from the data themselves gives those that matter
	}
	for _, kind := range t.order {
		warning := diag.Within(value.Place(t.dims, kind.at), kind.first)
		if kind.combinations > 1 {
			form := "%v (the first of %d combinations with this warning, out of %.0f)"
			warning.Message = diag.Messagef(form, warning.Message, kind.combinations, series.Size(t.dims))
		}
		warnings = append(warnings, warning)
	}
	return warnings
}
