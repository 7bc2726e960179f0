package quality

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// A table is counts in five-year groups, with any of other widths that stand before and after them.
type table struct{ before, fives, after schedule.Schedule }

// readTable sums narrower groups into fives. It sets apart a start such as 0-14 or 12-14, and an end such as 65-74, 75+.
func readTable(name string, counts *series.Series) (t table, err error) {
	all, err := schedule.Of(name, counts, schedule.NoGaps, schedule.NonNegative)
	if err != nil {
		return t, err
	}
	isWide := func(key series.Key) bool { return key.Width > 5 }
	from := slices.IndexFunc(all.Keys, func(key series.Key) bool { return math.Mod(key.At, 5) == 0 && !isWide(key) })
	if from < 0 || all.Keys[from].IsOpen() { // there are no fives, and reading the whole says so
		t.fives, err = schedule.FiveYearCounts(name, counts)
		return t, err
	}
	to := from
	for to < all.Len() && !isWide(all.Keys[to]) {
		to++
	}
	t.before, t.after = all.Slice(0, from), all.Slice(to, all.Len())
	t.fives, err = schedule.FiveYearCounts(name, all.Slice(from, to).Series())
	return t, err
}

// with gives other counts in the place of the five-year groups.
func (t table) with(counts schedule.Schedule) schedule.Schedule {
	counts.Keys = slices.Concat(t.before.Keys, counts.Keys, t.after.Keys)
	counts.Values = slices.Concat(t.before.Values, counts.Values, t.after.Values)
	return counts
}

// doubtUnreached tells of the closed groups that come back as they were: some of the fives, and all those set apart.
func (t table) doubtUnreached(fives []series.Key) []error {
	keys := slices.Concat(t.before.Keys, fives, t.after.Closed().Keys)
	if len(keys) == 0 {
		return nil
	}
	form := "the formula does not reach the groups %s, which stay as reported"
	return []error{series.Messagef(form, series.Describe(keys))}
}

// ofKnownAge leaves out the rows that are no age.
func ofKnownAge(counts *series.Series) *series.Series {
	if counts == nil || len(counts.Dims) != 1 || len(counts.Dims[0].Keys) != len(counts.Values) {
		return counts
	}
	return counts.Select(0, counts.Dims[0].Where(func(key series.Key) bool { return !key.IsLabel() }))
}

// lastOfWhole is the last age of the whole stretches of single ages that a population has from one age on.
func lastOfWhole(population *series.Series, from, stretch float64) float64 {
	years := 0.0
	if population == nil || len(population.Dims) != 1 {
		return from - 1
	}
	for _, key := range population.Own().Dims[0].Keys {
		if key.IsAge() && key.At == from+years && key.End() <= key.At+1 {
			years++
		}
	}
	return from + stretch*math.Floor(years/stretch) - 1
}
