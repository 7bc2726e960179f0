package model

import (
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// Limit gives CELADE's limit table for one sex, with e0 = 76 (male) or 82.5 (female), at ages 0 to 4
// and then every five years to 95 (Pujol, 1982).
func Limit(sex lifetable.Sex) (*lifetable.Table, error) {
	if sex != lifetable.Male && sex != lifetable.Female {
		return nil, series.Messagef("there is a male and a female limit table, but none for both sexes")
	}
	var qx schedule.Schedule
	for i, q := range limitProbabilities[sex] {
		qx.AddAt(max(float64(i), 5*float64(i-4)), q)
	}
	return lifetable.FromProbabilities(qx.Series(), lifetable.Options{
		Rule:   lifetable.Midpoint,
		Ax:     schedule.At([]float64{0, 1, 2, 3, 4}, []float64{0.10, 0.41, 0.47, 0.48, 0.48}).Series(),
		OpenEx: new(2.5),
	})
}
