package bind

import (
	"reflect"

	"go.starlark.net/starlark"
)

// settings are the arguments with which one result was computed, kept for its worksheet to name.
type settings struct {
	parameters []parameter
	values     []starlark.Value // as given for that combination
	arguments  reflect.Value
}

// Setting gives an argument or its default, with a choice under its own name whatever the language it was typed in.
func (s settings) Setting(name string) starlark.Value {
	for i, p := range s.parameters {
		if p.name != name {
			continue
		}
		if p.choices != nil {
			return starlark.String(p.choices[s.arguments.FieldByIndex(p.field).Int()])
		}
		if s.values[i] != nil && s.values[i] != starlark.None {
			return s.values[i]
		}
		return p.fallback
	}
	return nil
}
