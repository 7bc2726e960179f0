package logit

import (
	"math"

	"example.com/cuadros/demog/series"
)

// Comparable gives the part of some survivors that can be set beside a standard. It leaves out missing values, those
// of 0 or 1, which have no logit, and the ages beyond the standard's. If nothing would be left, or either series is
// faulty, it gives them whole, for the method to say what is wrong.
func Comparable(survivors, standard *series.Series) *series.Series {
	r, err := readStandard(standard)
	if err != nil || survivors == nil || len(survivors.Dims) != 1 || len(survivors.Dims[0].Keys) != len(survivors.Values) {
		return survivors
	}
	var kept []int
	for i, key := range survivors.Dims[0].Keys {
		l := survivors.Values[i]
		isBeyond := key.IsAge() && key.At > 0 && (key.At < r.logits.Age(0) || key.At > r.logits.Last().At)
		if !isBeyond && l != 0 && l != 1 && !math.IsNaN(l) {
			kept = append(kept, i)
		}
	}
	if kept == nil {
		return survivors
	}
	return survivors.Select(0, kept)
}
