package basics

import (
	"maps"
	"slices"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/data"
)

// warnOfLevels tells what the file of some counts showed to be doubtful in their sum or, failing that, what they do themselves.
func warnOfLevels(c *bind.Call, s value.Series, axis int) {
	var doubts []*diag.Error
	if !s.NoCount {
		doubts = data.DoubtsOfSum(s.Series, axis)
	}
	for _, doubt := range doubts {
		c.Warn(doubt)
	}
	nest := s.Dims[axis].Nest
	isConfirmed := nest != nil && slices.Contains(slices.Collect(maps.Values(nest.Doubts)), series.Dispelled)
	if doubts != nil {
		return
	}
	find := hiddenTotal
	if isConfirmed {
		find = countryAmongAreas
	}
	_, warning := find(s, axis)
	if warning != nil {
		c.Warn(warning)
	}
}
