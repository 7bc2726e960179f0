// Package methods declares the demography's functions for casebooks. Each takes the arguments of
// one population; package bind repeats it over any other dimensions.
package methods

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
)

// Functions declares the functions, and the methods of their results.
func Functions() []*bind.Function {
	return slices.Concat(
		lifeTableFunctions(),
		childFunctions(),
		adultFunctions(),
		logitFunctions(),
		modelFunctions(),
		projectionFunctions(),
		stableFunctions(),
		structureFunctions(),
		qualityFunctions(),
		completenessFunctions(),
		scheduleFunctions(),
		compareFunctions(),
		fertilityFunctions(),
		populationFunctions(),
		sampleFunctions(),
	)
}

func number(name string, x float64) value.Field {
	return value.Field{Name: name, Value: starlark.Float(x + 0)}
}

// measure is a field whose values do not add up over ages.
func measure(name string, s *series.Series) value.Field {
	return value.Field{Name: name, Value: value.Rates(s)}
}

// count is a field whose values do.
func count(name string, s *series.Series) value.Field {
	return value.Field{Name: name, Value: value.Counts(s)}
}

// ifAny gives a field of measures, or none for a nil series.
func ifAny(name string, s *series.Series) []value.Field {
	if s == nil {
		return nil
	}
	return []value.Field{measure(name, s)}
}

func list[T any](name string, items []T, convert func(T) starlark.Value) value.Field {
	return value.Field{Name: name, Value: value.NewList(items, convert)}
}

// measures gives a series of measures as a function's whole result.
func measures(s *series.Series, err error) (starlark.Value, error) {
	if err != nil {
		return nil, err
	}
	return value.Rates(s), nil
}

// passes gives the steps of a search, with these names for what was tried and what it gave.
func passes(trials []search.Trial, x, y string) value.Field {
	return list("passes", trials, func(trial search.Trial) starlark.Value {
		return value.NewRecord("pass", number(x, trial.X), number(y, trial.Y))
	})
}

// Dating is the argument that puts a date to estimates.
type Dating struct {
	Date *float64 `arg:"date="`
}

// fields gives how long ago each estimate applies and, if the survey's date was given, when.
func (d Dating) fields(yearsAgo *series.Series) []value.Field {
	fields := []value.Field{measure("years_ago", yearsAgo)}
	if d.Date != nil {
		dates := value.Map(yearsAgo.Values, func(years float64) float64 { return *d.Date - years })
		fields = append(fields, measure("date", yearsAgo.With(dates)))
	}
	return fields
}

// A subject is a result of demog, kept behind a record's fields for its methods to work on.
type subject[T any] struct{ result T }

func (subject[T]) PartNames() []string                 { return nil }
func (subject[T]) Part(string) (starlark.Value, error) { return nil, nil }

// Read takes the subject from a method's receiver.
func (s *subject[T]) Read(_ *bind.Env, _ string, receiver starlark.Value) error {
	*s = receiver.(*value.Record).Source.(subject[T])
	return nil
}

func recordOf[T any](kind string, result T, fields ...value.Field) *value.Record {
	return &value.Record{Kind: kind, Source: subject[T]{result}, Fields: fields}
}

func optional(x *bind.Positive) *float64 { return (*float64)(x) }
