package adult

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// A Mean is a mean age.
type Mean struct {
	Age      float64
	Warnings []error
}

// ErrOpenMean is wrapped by the fault, or the warning, of an open group whose mean age is not given.
var ErrOpenMean error = series.Messagef("an open group has no middle")

// MeanAge is the mean of the groups' middle ages, weighted by counts or rates. A plain age starts a
// group that reaches the next, and the last is as wide as the one before it.
//
// An open group is placed at openMean. Without it, it is refused unless it has under 2% of the
// total; it is then taken to be as wide as the group before it, with a warning from 0.1%.
func MeanAge(counts *series.Series, openMean *float64) (Mean, error) {
	read, err := schedule.Of("the count", counts, schedule.NonNegative)
	if err != nil {
		return Mean{}, err
	}
	return meanOf(read, openMean)
}

func meanOf(read schedule.Schedule, openMean *float64) (Mean, error) {
	last, total := read.Len()-1, floats.Sum(read.Values)
	if total == 0 || read.Width(last) == 0 && openMean == nil {
		return Mean{}, series.Messagef("a mean age needs at least two groups and a total above zero")
	}
	middles := make([]float64, read.Len())
	for i := range middles {
		middles[i] = read.Middle(i)
	}
	var mean Mean
	group, share := read.Last(), read.Values[last]/total
	switch {
	case openMean != nil && !group.IsOpen() && !read.EndsUnknown(): // no group is open, so none takes openMean
	case openMean != nil && !numeric.Within(*openMean, group.At, series.MaxAge):
		return mean, series.Messagef("the mean age of the open group is %v, but it starts at %v", *openMean, group.At)
	case openMean != nil:
		middles[last] = *openMean
	case group.IsOpen() && share >= 0.02:
		return mean, series.Messagef("%w, and %s has %.0f%% of the total", ErrOpenMean, group, 100*share)
	case group.IsOpen() && share >= 0.001:
		form := "%w: %s, with %.1f%% of the total, is placed at age %v"
		mean.Warnings = []error{series.Messagef(form, ErrOpenMean, group, 100*share, middles[last])}
	}
	skipped := schedule.NoSkips(read)
	if skipped != nil {
		mean.Warnings = append(mean.Warnings, skipped)
	}
	mean.Age = stat.Mean(middles, read.Values)
	return mean, nil
}

// MeanAgeOfMothers is the mean age of the women who gave birth in a year, less the years from
// the births to the day their age was recorded (0.5 for the twelve months before a census).
func MeanAgeOfMothers(births *series.Series, lag float64, openMean *float64) (Mean, error) {
	if !numeric.Within(lag, 0, 5) {
		return Mean{}, series.Messagef("the lag is %v years; the valid range is 0 to 5", lag)
	}
	mean, err := meanAgeOfAdults(births, openMean)
	mean.Age -= lag
	return mean, err
}

// MeanAgeOfFathers adds to the mothers' mean age the gap between the mean ages of grooms and
// brides, assuming that parents differ in age as newlyweds do.
func MeanAgeOfFathers(mothers float64, grooms, brides *series.Series, openMean *float64) (Mean, error) {
	if !numeric.Within(mothers, 12, 55) {
		return Mean{}, series.Messagef("the mothers' mean age is %v; the valid range is 12 to 55", mothers)
	}
	men, errMen := meanAgeOfAdults(grooms, openMean)
	women, errWomen := meanAgeOfAdults(brides, openMean)
	mean := Mean{Age: mothers + men.Age - women.Age, Warnings: slices.Concat(men.Warnings, women.Warnings)}
	return mean, cmp.Or(errMen, errWomen)
}

// meanAgeOfAdults keeps a first group such as "under 20" out of childhood, where its middle lies. It is taken to
// start at 15 or, if it ends before 20, five years before its end.
func meanAgeOfAdults(counts *series.Series, openMean *float64) (Mean, error) {
	read, err := schedule.Of("the count", counts, schedule.NonNegative)
	if err != nil {
		return Mean{}, err
	}
	end := read.Age(0) + read.Width(0)
	if read.Age(0) >= 10 || end <= 10 || read.Values[0] == 0 {
		return meanOf(read, openMean)
	}
	given, start := series.Group(read.Age(0), read.Width(0)), min(15, end-5)
	read.Keys = slices.Clone(read.Keys)
	read.Keys[0] = series.Group(start, end-start)
	mean, err := meanOf(read, openMean)
	form := "those in the group %s are placed at age %v: give the group the age at which it really starts"
	mean.Warnings = append(mean.Warnings, series.Messagef(form, given, read.Middle(0)))
	return mean, err
}
