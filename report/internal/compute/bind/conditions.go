package bind

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/compute/value"
)

// Conditions are the arguments of a selection: name=value, or dicts for names with spaces.
type Conditions struct {
	Dicts starlark.Tuple   `arg:"*dicts"`
	Named []starlark.Tuple `arg:"**conditions"`
}

// A Condition asks for one value of a dimension or column, or for any of a list.
type Condition struct {
	Name   string
	Values []starlark.Value
	Single bool // it was not a list
}

// Read gives the conditions in the order written.
func (c Conditions) Read() ([]Condition, error) {
	dicts, err := value.Each("the argument of where", c.Dicts, value.Dict)
	if err != nil {
		return nil, err
	}
	var all []Condition
	for _, pair := range slices.Concat(append(dicts, c.Named)...) {
		name, err := value.Text("a name", pair[0])
		if err != nil {
			return nil, err
		}
		all = append(all, Condition{Name: name, Values: value.OneOrMany(pair[1]), Single: !value.IsList(pair[1])})
	}
	return all, nil
}
