package demog

import "math"

// UNModel gives the table of a United Nations pattern (Model Life Tables for Developing
// Countries, 1982) with life expectancy e0, and the loading a1 that gives it:
// ½·ln(q/(1 − q)) = pattern + a1·U1 for the groups 0, 1-4, ..., 80-84. Both sexes are the
// blend of the male and female tables with one a1.
//
// The published rule for age 85 and over was not found. Here the force of mortality goes on
// along the Gompertz curve through the groups 75-79 and 80-84, so a table can differ slightly
// from the printed one of the same e0.
func UNModel(pattern Pattern, sex Sex, e0 float64) (table *LifeTable, a1 float64, err error) {
	if err := firstError(known("pattern", pattern, FarEastern), known("sex", sex, Female)); err != nil {
		return nil, 0, err
	}
	a1, table, _, err = solveE0(func(a1 float64) (*LifeTable, error) {
		if sex != Both {
			return unTable(pattern, sex, a1)
		}
		male, errMale := unTable(pattern, Male, a1)
		female, errFemale := unTable(pattern, Female, a1)
		if err := firstError(errMale, errFemale); err != nil {
			return nil, err
		}
		return blendSexes(male, female), nil
	}, e0, -7, 5)
	return table, a1, err
}

func unTable(pattern Pattern, sex Sex, a1 float64) (*LifeTable, error) {
	var qx Series
	for i, row := range unPatterns[sex] {
		qx.add(max(float64(i), 5*float64(i-1)), 1-InverseLogit(row[pattern]+a1*row[5]))
	}
	at77, at82 := -math.Log1p(-qx.Values[16])/5, -math.Log1p(-qx.Values[17])/5
	slope := math.Log(at82/at77) / 5
	old := gompertz{force: at82 * math.Exp(2.5*slope), slope: slope}
	qx.add(85, 1)
	return LifeTableFromProbabilities(qx, TableOptions{Sex: sex, OpenEx: old.yearsLived(0, 45)})
}
