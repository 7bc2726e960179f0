package bind

import "go.starlark.net/starlark"

// Rows are microdata, as the functions that also take other values see them.
type Rows interface {
	// Pool makes one set of rows of several, each after its key, with the keys in a new column.
	Pool(c *Call, column string, pairs []starlark.Tuple) (starlark.Value, error)
	// Account gives a result whose worksheet says how many rows were read, and how many each step left out.
	Account(c *Call) (starlark.Value, error)
}
