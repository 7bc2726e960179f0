package fertility

import (
	"math"

	"example.com/cuadros/demog/series"
)

// mostChildren is a birth every 18 months from age 12, by group.
var mostChildren = [groups]float64{5, 8, 12, 15, 18, 22, 25}

// isNoAnswer tells the numbers, such as 98, 99 or -1, that cannot be of children.
func isNoAnswer(parity series.Key) bool {
	return !parity.IsLabel() && (parity.At > 40 || parity.At < 0)
}

func isImplausible(age, parity series.Key) bool {
	group := groupPosition(age.At)
	return group >= 0 && parity.At > mostChildren[group]
}

// ReportsByParity sums a table of women by age, its first dimension, and parity. A label, or a code such as 99, stands
// for the unknown, and a missing cell for nobody. With trim, implausible parities count as unknown too.
func ReportsByParity(table *series.Series, trim bool) (ParityReports, []error, error) {
	if table == nil || len(table.Dims) != 2 {
		return ParityReports{}, nil, series.Messagef("women must be by age and parity")
	}
	table = table.WithoutTotals(1).Filled(0)
	ages, parities := table.Dims[0], table.Dims[1].Keys
	column := func() *series.Series { return ages.Series(make([]float64, len(ages.Keys))) }
	r := ParityReports{column(), column(), column(), column()}
	for offset, women := range table.Values {
		row, parity := offset/len(parities), parities[offset%len(parities)]
		r.Women.Values[row] += women
		switch {
		case women < 0:
			form := "women at age %s and parity %s is %v; it must be zero or more"
			return r, nil, series.Messagef(form, ages.Keys[row], parity, women)
		case parity.IsLabel(), isNoAnswer(parity), trim && isImplausible(ages.Keys[row], parity):
			r.Unknown.Values[row] += women
		case parity.Width > 1 || parity.At != math.Trunc(parity.At):
			return r, nil, series.Messagef("%s is no number of children: give one number to a key, or give born=", parity)
		case parity.At == 0:
			r.Childless.Values[row] += women
		default:
			r.Born.Values[row] += women * parity.At
		}
	}
	return r, doubtsOnParities(table, r.Women, trim), nil
}

func doubtsOnParities(table, women *series.Series, trim bool) (warnings []error) {
	var codes []series.Key
	for position, parity := range table.Dims[1].Keys {
		counts := table.Slice(1, position)
		switch {
		case parity.IsLabel() || counts.Sum(0).Values[0] == 0:
		case isNoAnswer(parity):
			codes = append(codes, parity)
		case !trim && isCommonThoughImplausible(parity, counts, women):
			form := "many young women have the parity %s: if it is a code for no answer, give it a name with .rename()"
			warnings = append(warnings, series.Messagef(form, parity))
		case parity.IsOpen():
			form := "the women of parity %s are counted as having %v children"
			warnings = append(warnings, series.Messagef(form, parity, parity.At))
		}
	}
	if codes != nil && !trim {
		form := "the women of parity %s are counted as giving no answer"
		warnings = append(warnings, series.Messagef(form, series.Describe(codes)))
	}
	return warnings
}

// isCommonThoughImplausible tells a code such as 9, which only the young show to be no number of children.
func isCommonThoughImplausible(parity series.Key, counts, women *series.Series) bool {
	for row, age := range counts.Dims[0].Keys {
		if isImplausible(age, parity) && counts.Values[row] > max(0.01*women.Values[row], 1) {
			return true
		}
	}
	return false
}
