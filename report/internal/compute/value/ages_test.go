package value_test

import (
	"testing"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/testkit"
)

func TestTheNameOfTheAgesReachesEverySeriesOfAResult(t *testing.T) {
	ages := series.NewDim([]series.Key{series.Group(15, 5), series.Group(20, 5)})
	rates := value.Rates(ages.Series([]float64{1, 2}))
	result := value.NewRecord("result",
		value.Field{Name: "own", Value: rates},
		value.Field{Name: "listed", Value: starlark.NewList([]starlark.Value{rates})},
		value.Field{Name: "inner", Value: value.NewRecord("inner", value.Field{Name: "own", Value: rates})},
	)
	part := func(record starlark.Value, name string) starlark.Value {
		found, err := record.(*value.Record).Part(name)
		testkit.OK(t, err)
		return found
	}
	named := value.NameAges(result, "edad")
	for where, found := range map[string]starlark.Value{
		"a field":         part(named, "own"),
		"a list":          part(named, "listed").(*starlark.List).Index(0),
		"an inner record": part(part(named, "inner"), "own"),
	} {
		name := found.(value.Series).Dims[0].Name
		if name != "edad" {
			t.Errorf("in %s the ages are called %q", where, name)
		}
	}
}
