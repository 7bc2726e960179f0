package run

import (
	"maps"
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/yamlin"
)

// Params gives the parameters in force as a JSON object.
func (r *Run) Params() ([]byte, error) { return value.JSON(r.params) }

// readParams takes the defaults from the front matter, and each override in its default's type.
func (r *Run) readParams() starlark.Value {
	node := r.casebook.Settings.Params
	var fields []value.Field
	var names []string
	for _, pair := range node.Pairs(r.Faults) {
		name, setting := pair.Key.Value, r.fromYAML(pair.Value, 0)
		text, given := r.Overrides[name]
		if given {
			converted, err := convert(text, setting)
			if err != nil {
				r.Faults.Errorf(pair.Value.Pos(), "the parameter %s: %v", name, err)
			} else {
				setting = converted
			}
		}
		fields = append(fields, value.Field{Name: name, Value: setting})
		names = append(names, name)
	}
	for _, name := range slices.Sorted(maps.Keys(r.Overrides)) {
		if !slices.Contains(names, name) {
			r.Faults.Error(r.casebook.File.At(node.Pos().Offset()), UnknownParameter(name, names))
		}
	}
	return value.NewRecord("params", fields...)
}

// UnknownParameter is the fault of a parameter that is not among those declared.
func UnknownParameter(name string, declared []string) error {
	hint := diag.Suggest(name, declared)
	if hint == nil {
		hint = diag.Messagef("declare it, with a default, under params: in the front matter")
	}
	return diag.Faultf("the casebook has no parameter %q", name).Hinted(hint)
}

func (r *Run) fromYAML(node yamlin.Node, depth int) starlark.Value {
	const deepest = 20
	switch {
	case !node.Set():
		return starlark.None
	case node.IsList() && depth < deepest:
		var items []starlark.Value
		for _, item := range node.Items() {
			items = append(items, r.fromYAML(item, depth+1))
		}
		return starlark.NewList(items)
	case node.IsMapping() && depth < deepest:
		dict := starlark.NewDict(0)
		for _, pair := range node.Pairs(r.Faults) {
			err := dict.SetKey(r.fromYAML(pair.Key, depth+1), r.fromYAML(pair.Value, depth+1))
			if err != nil {
				r.Faults.Error(pair.Key.Pos(), err)
			}
		}
		return dict
	case !node.IsScalar():
		r.Faults.Errorf(node.Pos(), "a parameter must be a number, a text, or lists and mappings of them, at most 20 deep")
		return starlark.String(node.Value)
	}
	return r.fromScalar(node)
}

// fromScalar gives a truth value or a number where YAML sees one, and otherwise the text.
func (r *Run) fromScalar(node yamlin.Node) starlark.Value {
	text := starlark.String(node.Value)
	if node.Tag == "!!bool" {
		var truth bool
		err := node.Decode(&truth)
		if err != nil {
			return text
		}
		return starlark.Bool(truth)
	}
	// A code such as 010, which YAML would read as octal, stays text.
	isCode := len(node.Value) > 1 && node.Value[0] == '0' && !strings.Contains(node.Value, ".")
	isNumber := node.Tag == "!!int" || node.Tag == "!!float"
	if isCode || !isNumber {
		return text
	}
	var number float64
	err := node.Decode(&number)
	if err != nil {
		return text
	}
	if !value.Finite(number) {
		r.Faults.Errorf(node.Pos(), "%s is not a finite number", node.Value)
	}
	whole, err := starlark.NumberToInt(starlark.Float(number))
	if err == nil && node.Tag == "!!int" {
		return whole
	}
	return starlark.Float(number)
}

// convert reads text as a value of the same type as like.
func convert(text string, like starlark.Value) (starlark.Value, error) {
	switch like := like.(type) {
	case starlark.Bool:
		switch diag.Fold(text) {
		case "true", "yes", "si", "sim", "verdadero", "verdadeiro", "1":
			return starlark.True, nil
		case "false", "no", "nao", "falso", "0":
			return starlark.False, nil
		}
		return nil, diag.Messagef("%q is not true or false, as its default is", text)
	case starlark.Int, starlark.Float:
		number, ok := cell.Number(text)
		_, whole := like.(starlark.Int)
		switch {
		case !ok:
			return nil, diag.Messagef("%q is not plainly a number, as its default is; write it as 1234.5", text)
		case whole && number != math.Trunc(number):
			form := "%q is not a whole number, as its default is; write the default as %s.0 to allow decimals"
			return nil, diag.Messagef(form, text, like)
		case whole:
			return starlark.NumberToInt(starlark.Float(number))
		}
		return starlark.Float(number), nil
	case *starlark.List:
		var items []starlark.Value
		var member starlark.Value = starlark.None
		if like.Len() > 0 {
			member = like.Index(0)
		}
		for part := range strings.SplitSeq(strings.Trim(text, "[] "), ",") {
			item, err := convert(strings.TrimSpace(part), member)
			if err != nil {
				return nil, err
			}
			items = append(items, item)
		}
		return starlark.NewList(items), nil
	case *starlark.Dict:
		return nil, diag.Messagef("a mapping can be set only in the front matter")
	}
	return starlark.String(text), nil
}
