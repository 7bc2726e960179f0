package methods

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/model/label"
)

// withoutUnknownAge leaves out the respondents of unknown age, with a warning. An indirect method works with each
// group's own proportions, so it has no need to share them out.
func withoutUnknownAge(c *bind.Call, argument string, given *series.Series) *series.Series {
	if given == nil {
		return nil
	}
	isKnown := func(key series.Key) bool {
		return !key.IsLabel() || !label.IsUnknownAge(key.Label)
	}
	known := given.Dims[0].Where(isKnown)
	if len(known) == len(given.Values) {
		return given
	}
	c.Drops(argument, given, isKnown)
	return given.Select(0, known)
}

// inAnyOf accepts the keys that are among some groups, or part of one.
func inAnyOf(groups []series.Key) func(series.Key) bool {
	return func(key series.Key) bool {
		holdsKey := func(group series.Key) bool {
			return key == group || key.At >= group.At && key.At < group.End() && key.End() <= group.End()
		}
		return !key.IsLabel() && slices.ContainsFunc(groups, holdsKey)
	}
}

// footnoted are parts of a result that only its worksheet's note asks for, so they are not listed among its fields.
type footnoted map[string]starlark.Value

func (footnoted) PartNames() []string                        { return nil }
func (f footnoted) Part(name string) (starlark.Value, error) { return f[name], nil }
