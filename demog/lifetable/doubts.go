package lifetable

import (
	"slices"

	"example.com/cuadros/demog/series"
)

// extremeAge is where true rates near 1 begin, which no rule for ax suits and which hardly move any other figure.
const extremeAge = 100

// checkScale refuses rates that are per thousand. One wild rate does not show that, since a small group can have
// more deaths in a year than people at its middle.
func (b *builder) checkScale(mx []float64) error {
	const leavesNobody = 36 // a force of mortality times a width, at which q rounds to 1
	groups, aboveOne, fatal := 0, 0, -1
	for i, m := range mx[:len(mx)-1] {
		if b.ages[i] >= extremeAge {
			break
		}
		groups++
		if m > 1 {
			aboveOne++
		}
		if fatal < 0 && m*b.width(i) > leavesNobody {
			fatal = i
		}
	}
	if fatal < 0 || 4*aboveOne <= groups {
		return nil
	}
	form := "mx at age %v is %.9g, which leaves no survivors: rates are per person, not per thousand"
	return series.Messagef(form, b.ages[fatal], mx[fatal])
}

// doubtsOnGroup tells of a closed group whose width does not suit its ax, given or not.
func (b *builder) doubtsOnGroup(mx []float64, i int) []error {
	const widestUsual, fewDeaths = 10, 0.05
	age, width := b.ages[i], b.width(i)
	ax, isGiven := b.ax.Value(age)
	// Only in the first year of life and at the oldest ages do deaths crowd into the start of a group.
	isFraction := ax < 1 && width >= 4 && age >= 1 && age < 95
	switch {
	case isGiven && isFraction:
		form := "ax at age %v is %.4g, in a group of %v years: ax is in years, so multiply a fraction by its group's width"
		return []error{series.Messagef(form, age, ax, width)}
	case isGiven:
	case !b.byExactAge && b.breaksPattern(i):
		form := "the group %s is wider than those beside it, as if a row were absent: " +
			"add the row or, if the group is so wide, give its ax"
		return []error{series.Messagef(form, series.Group(age, width))}
	case width > widestUsual && mx[i]*width >= fewDeaths:
		form := "the deaths of the wide group %s are placed at its middle, which may be years off: give its ax"
		return []error{series.Messagef(form, series.Group(age, width))}
	}
	return nil
}

// breaksPattern tells a group that is wider than its neighbours, or the last closed one after a long run of narrower ones.
func (b *builder) breaksPattern(i int) bool {
	const widestUsual, longRun = 10, 6
	width := b.width(i) - 1e-9
	if i > 0 && b.width(i-1) >= width {
		return false
	}
	if i+2 < len(b.ages) {
		return b.width(i+1) < width && b.width(i+1) <= widestUsual
	}
	return i >= longRun && b.ages[i]-b.ages[i-longRun] == longRun*b.width(i-1)
}

// firstOfEachKind keeps a fault that runs through a whole column from being told at every age.
func firstOfEachKind(warnings []error) []error {
	var forms []string
	return slices.DeleteFunc(warnings, func(warning error) bool {
		form := warning.(*series.Message).Form //nolint:errorlint // the builder's own
		isKnown := slices.Contains(forms, form)
		forms = append(forms, form)
		return isKnown
	})
}
