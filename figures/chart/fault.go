package chart

import "fmt"

// A fault keeps its form apart from its arguments, so that whoever shows it can translate it.
type fault struct {
	form string
	args []any
}

func faultf(form string, args ...any) error { return &fault{form: form, args: args} }

func (f *fault) Error() string { return fmt.Errorf(f.form, f.args...).Error() }

// Parts gives the form, a format of package fmt, and its arguments.
func (f *fault) Parts() (form string, args []any) { return f.form, f.args }

var (
	errNothing = faultf("the graph has nothing to draw")
	errNoRoom  = faultf("the graph's labels and legend leave no room for its plot: shorten them, or make it taller")
)
