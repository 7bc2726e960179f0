package numeric

import (
	"gonum.org/v1/gonum/mathext"

	"example.com/cuadros/demog/series"
)

// NormalLimit gives the z of an interval at a level of confidence: 1.96 for 0.95.
func NormalLimit(level float64) (float64, error) {
	if !(level > 0 && level < 1) {
		return 0, series.Messagef("the level is %v; it must be between 0 and 1, such as 0.95", level)
	}
	return mathext.NormalQuantile((1 + level) / 2), nil
}
