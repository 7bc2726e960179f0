package tables

import (
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/read/codebook"
)

// readLayout reads the codebook that layout= names, or gives nil if it names none. sheet= chooses among its parts.
func readLayout(c *bind.Call, name, sheet string) (*codebook.Layout, error) {
	if name == "" {
		return nil, nil
	}
	path, err := c.Door.Resolve(c.Caller().File, name)
	if err != nil {
		return nil, err
	}
	return codebook.Load(c.Door, path, sheet)
}
