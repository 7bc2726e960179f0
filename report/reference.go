package report

import (
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/reference"
)

// Functions lists the functions that casebooks can call.
func Functions() []string { return reference.Names() }

// Doc is [DocIn] English.
func Doc(name string) (string, error) { return DocIn("en", name) }

// DocIn explains a function: its arguments, method, source and an example. With a subject, in any of the three
// languages, it lists the functions for it; and with no name, all.
func DocIn(l Language, name string) (string, error) {
	if name == "" {
		return reference.Index(l), nil
	}
	text, found := reference.Text(l, name)
	if !found {
		text, found = reference.Search(l, name)
	}
	if !found {
		fault := diag.Faultf("there is no function %s", name).Hinted(diag.Suggest(name, Functions()))
		return "", &Error{Diagnostics: []Diagnostic{fault.Diagnostic(false)}}
	}
	return text, nil
}
