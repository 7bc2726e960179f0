package model

import (
	"cmp"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/lifetable"
)

// Pattern is one of the United Nations age patterns of 1982.
type Pattern int

// The five patterns.
const (
	General Pattern = iota
	LatinAmerican
	Chilean
	SouthAsian
	FarEastern
)

// Validate refuses a value that is none of the constants.
func (p Pattern) Validate() error { return numeric.Known("pattern", p, FarEastern) }

// UnitedNations finds the table of a pattern (Model Life Tables for Developing Countries, 1982) with
// life expectancy e0. Its parameter is the loading a1 in ½·ln(q/(1 − q)) = pattern + a1·U1, for the
// groups 0, 1-4, ..., 80-84. Both sexes are the blend of the male and female tables with one a1.
//
// The published rule for age 85 and over was not found. Here the force of mortality goes on
// along the Gompertz curve through the groups 75-79 and 80-84, so a table can differ slightly
// from the printed one of the same e0.
func UnitedNations(pattern Pattern, sex lifetable.Sex, e0 float64) (*lifetable.Found, error) {
	err := cmp.Or(pattern.Validate(), sex.Validate())
	if err != nil {
		return nil, err
	}
	return lifetable.Find(func(a1 float64) (*lifetable.Table, error) {
		if sex != lifetable.Both {
			return pattern.table(sex, a1)
		}
		male, errMale := pattern.table(lifetable.Male, a1)
		female, errFemale := pattern.table(lifetable.Female, a1)
		if errMale != nil || errFemale != nil {
			return nil, cmp.Or(errMale, errFemale)
		}
		return blendSexes(male, female), nil
	}, e0, -7, 5)
}

func (p Pattern) table(sex lifetable.Sex, a1 float64) (*lifetable.Table, error) {
	var qx schedule.Schedule
	for i, row := range unPatterns[sex] {
		qx.AddAt(max(float64(i), 5*float64(i-1)), 1-numeric.InverseLogit(row[p]+a1*row[5]))
	}
	at77, at82 := -math.Log1p(-qx.Values[16])/5, -math.Log1p(-qx.Values[17])/5
	slope := math.Log(at82/at77) / 5
	old := numeric.Gompertz{Force: at82 * math.Exp(2.5*slope), Slope: slope}
	qx.AddAt(85, 1)
	return lifetable.FromProbabilities(qx.Series(), lifetable.Options{Sex: sex, OpenEx: new(old.YearsLived(0, 45))})
}
