// Package library gathers every function that a casebook can call.
package library

import (
	"maps"
	"slices"
	"sync"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/compute/basics"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/check"
	"example.com/cuadros/report/internal/compute/cuadro"
	"example.com/cuadros/report/internal/compute/grafico"
	"example.com/cuadros/report/internal/compute/guard"
	"example.com/cuadros/report/internal/compute/methods"
	"example.com/cuadros/report/internal/compute/microdata"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
)

var declared = sync.OnceValue(func() []*bind.Function {
	return slices.Concat(
		basics.Functions(),
		tables.Functions(),
		microdata.Functions(),
		methods.Functions(),
		cuadro.Functions(),
		check.Functions(),
		grafico.Functions(),
	)
})

// Functions gives those that are called by their name alone, without the methods of results.
func Functions() []*bind.Function {
	return slices.DeleteFunc(slices.Clone(declared()), func(f *bind.Function) bool { return f.Kind != "" })
}

// Builtins gives every function by name, with those that rewritten code calls, and gives each type
// its methods. The result must not be changed.
var Builtins = sync.OnceValue(func() starlark.StringDict {
	byType := map[string][]*bind.Function{}
	for _, f := range declared() {
		if f.Kind != "" {
			byType[f.Kind] = append(byType[f.Kind], f)
		}
	}
	byType[value.Series{}.Type()] = basics.SeriesMethods()
	byType[value.ResultsType] = basics.ShapeMethods()
	byType[tables.Type] = tables.Methods()
	for typeName, all := range byType {
		value.SetMethods(typeName, value.Map(all, (*bind.Function).Builtin))
	}
	all := guard.Builtins()
	maps.Copy(all, basics.FormatBuiltins())
	for _, f := range Functions() {
		all[f.Name] = f.Builtin()
	}
	return all
})

// Signatures gives how each function is called, by name.
func Signatures() map[string]string {
	all := map[string]string{}
	for _, f := range Functions() {
		all[f.Name] = f.Signature()
	}
	return all
}
