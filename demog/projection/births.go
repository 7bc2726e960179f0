package projection

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// birthsTo gives five years' births to the mean of the women at two dates.
func birthsTo(before, after schedule.Schedule, asfr *series.Series) (births schedule.Schedule, warnings []error, err error) {
	rates, warnings, err := fiveYearFertility(asfr)
	if err != nil {
		return births, nil, err
	}
	for i, f := range rates.Values {
		position, _ := before.Index(rates.Age(i))
		switch {
		case f == 0 && !isFertile(rates.Keys[i]):
		case position >= before.Len()-1:
			return births, nil, series.Messagef("there are births at ages %s, within the women's open group", rates.Keys[i])
		default:
			births.Add(rates.Keys[i], 5*f*(before.Values[position]+after.Values[position])/2)
		}
	}
	return births, warnings, nil
}

func isFertile(key series.Key) bool { return key.IsAge() && key.At >= 15 && key.At < 50 }

// fiveYearFertility gives each five-year group the mean of the rates at its five ages. An age with no rate has no births.
func fiveYearFertility(asfr *series.Series) (rates schedule.Schedule, warnings []error, err error) {
	given, warnings, err := readFertility(asfr)
	if err != nil {
		return rates, nil, err
	}
	for i, f := range given.Values {
		key := given.Keys[i]
		from, to := motherhood(given, i)
		switch {
		case f == 0:
		case to <= 5:
			warnings = append(warnings, series.Messagef("asfr has a value at age %s, which is not used", key))
		case from != key.At || key.IsOpen():
			warnings = append(warnings, series.Messagef("the rate of asfr at %s is taken as that of %s", key, series.Group(from, to-from)))
		}
		for start := max(5*math.Floor(from/5), 5); start < to; start += 5 {
			if rates.Len() == 0 || rates.Last().At < start {
				rates.Add(series.Group(start, 5), 0)
			}
			share := (min(to, start+5) - max(from, start)) / 5
			rates.Values[rates.Len()-1] += share * f
		}
	}
	if rates.Len() == 0 {
		return rates, nil, series.Messagef("%s is empty", given.Name)
	}
	return rates, warnings, nil
}

// readFertility passes over empty cells at either end, since a table of all ages has them.
func readFertility(asfr *series.Series) (given schedule.Schedule, warnings []error, err error) {
	if asfr != nil && len(asfr.Dims) == 1 {
		asfr = asfr.Own()
		var blank []series.Key
		for i, key := range asfr.Dims[0].Keys {
			if isFertile(key) && !asfr.Has(i) {
				blank = append(blank, key)
			}
		}
		if blank != nil {
			warnings = append(warnings, series.Messagef("asfr has no value at %s, so those ages have no births", series.Describe(blank)))
		}
		asfr = asfr.Present()
	}
	given, err = schedule.Of("asfr", asfr, schedule.PerWoman, schedule.NoGaps)
	if err != nil || slices.ContainsFunc(given.Closed().Keys, series.Key.IsGroup) {
		return given, warnings, err
	}
	if given.Width(0) == 1 {
		return given, warnings, given.Require(schedule.NoSkips)
	}
	return given, warnings, given.Require(schedule.FiveYearGroups)
}

// motherhood gives the ages that the rate at a position is for. A group such as "under 20" or "45 and over" stands
// for its five years next to the other groups, where nearly all its births are.
func motherhood(rates schedule.Schedule, i int) (from, to float64) {
	key, width := rates.Keys[i], rates.Width(i)
	switch {
	case key.IsOpen() || width == 0:
		return key.At, key.At + 5
	case key.At == 0 && width > 5:
		return width - 5, width
	}
	return key.At, key.At + width
}
