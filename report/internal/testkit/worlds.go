package testkit

import (
	_ "embed"

	"golang.org/x/tools/txtar"
)

// Stable is code that makes a stable population with its life table, censuses and fertility.
//
//go:embed testdata/stable.inc
var Stable string

//go:embed testdata/states.inc
var states string

// worlds are the made-up data that a script can include.
var worlds = map[string]string{"stable": Stable, "states": states}

// States is a casebook whose code can use three states' deaths n, population p and life tables t.
func States(code string) Files {
	world := txtar.Parse([]byte(states))
	f := Code(string(world.Comment) + code)
	for _, file := range world.Files {
		f[file.Name] = string(file.Data)
	}
	return f
}
