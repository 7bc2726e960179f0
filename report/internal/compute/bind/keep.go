package bind

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// A dimKind tells the dimensions of one kind.
type dimKind func(*series.Dim) bool

var dimKinds = map[string]dimKind{
	"ages":   func(dim *series.Dim) bool { return dim.ByAge },
	"years":  label.ByPeriod,
	"sexes":  label.BySex,
	"parity": label.ByParity,
}

func parseKinds(tag string) []dimKind {
	if tag == "" {
		return nil
	}
	return value.Map(strings.Split(tag, ","), func(name string) dimKind { return dimKinds[name] })
}

// spreadKeeping cuts an argument by all its dimensions but those of the parameter's kinds, or gives
// nil if it has no other.
func (p *parameter) spreadKeeping(env *Env, given starlark.Value) (spread *Spread, err error) {
	if value.IsDict(given) {
		given, err = env.ToSeries(p.name, given)
	}
	shaped, hasDims := given.(value.Shaped)
	if err != nil || !hasDims {
		return nil, err
	}
	var kept []int
	for axis, dim := range shaped.Shape() {
		if slices.ContainsFunc(p.keeps, func(isOfKind dimKind) bool { return isOfKind(dim) }) {
			kept = append(kept, axis)
		}
	}
	results, areResults := given.(*value.Results)
	switch {
	case len(kept) == len(shaped.Shape()):
		return nil, nil
	case areResults:
		return new(SpreadResults(results, kept...)), nil
	}
	return new(SpreadSeries(given.(value.Series), kept...)), nil
}
