package report

import (
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/reference"
)

// Functions lists the functions that casebooks can call.
func Functions() []string { return reference.Names() }

// Doc explains a function: its arguments, method, source and an example. With an empty name it
// lists them all.
func Doc(name string) (string, error) {
	if name == "" {
		return reference.Index(), nil
	}
	text, found := reference.Text(name)
	if !found {
		fault := diag.Faultf("there is no function %s", name).Hinted(diag.Suggest(name, Functions()))
		return "", &Error{[]Diagnostic{fault.Diagnostic(false)}}
	}
	return text, nil
}
