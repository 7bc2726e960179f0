// Package quality measures how well ages were stated, and smooths and splits counts by age.
package quality

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// singleAges reads the count at every age of a range.
func singleAges(population *series.Series, ages series.Ages) (schedule.Schedule, error) {
	counts, err := schedule.Between("the population", population, ages.First, ages.Last, schedule.NonNegative)
	if err != nil {
		return counts, err
	}
	lacking := func(cause error) error {
		return series.Messagef("the index needs every single age from %v to %v, but %v", ages.First, ages.Last, cause)
	}
	for i, key := range counts.Keys {
		switch {
		case key.IsOpen() || key.Width > 1:
			return counts, lacking(series.Messagef("the population has the group %s", key))
		case key.At != ages.First+float64(i):
			return counts, lacking(series.Messagef("age %v is absent", ages.First+float64(i)))
		}
	}
	switch {
	case counts.Last().At != ages.Last:
		return counts, lacking(series.Messagef("the population ends at %v", counts.Last().At))
	case counts.Sum() == 0:
		return counts, series.Messagef("there is nobody from age %v to %v", ages.First, ages.Last)
	}
	return counts, nil
}

// Concentration is Whipple's index with its working, by the stretch of ages around each favoured one.
type Concentration struct {
	Index    float64        // 100 if no digit is preferred
	Counts   *series.Series // the single ages used
	Favoured *series.Series // the count at the favoured age of each stretch
	Around   *series.Series // that of the whole stretch
	Indices  *series.Series
}

// Whipple gives 100·5·[P(25) + P(30) + … + P(60)] / [P(23) + … + P(62)], which assumes that true
// numbers change in a straight line (United Nations, Manual II, 1955). Other ages must run from one
// ending in 3 or 8 to one ending in 2 or 7. With a digit, it counts that one alone, times 10.
func Whipple(population *series.Series, ages *series.Ages, digit *int) (*Concentration, error) {
	span := ages.Or(23, 62)
	step, favoured := 5, 0
	if digit != nil {
		step, favoured = 10, *digit
	}
	length := span.Last - span.First + 1
	switch {
	case favoured < 0 || favoured > 9:
		return nil, series.Messagef("the digit is %d; the valid range is 0 to 9", favoured)
	case math.Mod(span.First, 5) != 3 || math.Mod(length, 5) != 0 || length <= 0:
		form := "the ages are %v to %v; they must run from one ending in 3 or 8 to one ending in 2 or 7"
		return nil, series.Messagef(form, span.First, span.Last)
	case int(length)%step != 0:
		return nil, series.Messagef("for one digit the ages must span whole decades, not %v to %v", span.First, span.Last)
	}
	counts, err := singleAges(population, span)
	fitting := lastOfWhole(population, span.First, float64(step))
	if err != nil && fitting > span.First && fitting < span.Last {
		return nil, series.Messagef("%v: ages=[%v, %v] fits this table", err, span.First, fitting)
	}
	if err != nil {
		return nil, err
	}
	var at, around schedule.Schedule
	for from := 0; from < counts.Len(); from += step {
		stretch := counts.Slice(from, from+step)
		key := series.Group(stretch.Age(0), float64(step))
		at.Add(key, stretch.Values[(favoured+step-int(key.At)%step)%step])
		around.Add(key, stretch.Sum())
	}
	scale := 100 * float64(step)
	return &Concentration{
		Index:    scale * at.Sum() / around.Sum(),
		Counts:   counts.Series(),
		Favoured: at.Series(),
		Around:   around.Series(),
		Indices:  at.Mapped(func(i int, count float64) float64 { return scale * count / around.Values[i] }).Series(),
	}, nil
}

// Preference is an index of digit preference. Its series are by final digit.
type Preference struct {
	Index     float64 // half the sum of the absolute deviations, from 0 to 90
	Ages      series.Ages
	Counts    *series.Series // weighted, for Myers; summed over both windows, for Bachi
	Percent   *series.Series
	Deviation *series.Series // from 10
	Warnings  []error
}

func newPreference(ages series.Ages, counts, percent []float64) *Preference {
	keys, deviation := make([]series.Key, 10), make([]float64, 10)
	for digit := range keys {
		keys[digit], deviation[digit] = series.Numbered(float64(digit)), percent[digit]-10
	}
	digits := series.NewDim(keys)
	return &Preference{
		Index:     floats.Norm(deviation, 1) / 2,
		Ages:      ages,
		Counts:    digits.Series(counts),
		Percent:   digits.Series(percent),
		Deviation: digits.Series(deviation),
	}
}

// Blending is how Myers' weights end.
type Blending int

// Both rise from 1 to 10 over the first decade.
const (
	Balanced Blending = iota // they fall from 9 to 0 over the last decade
	Long                     // they stay at 10, as in the Census Bureau's workbooks
)

// Myers gives the blended index over whole decades, by default 10 to 89 or as far as the single ages go.
// The weights give each digit the same share of a population that falls in a straight line (Myers, Transactions of the
// Actuarial Society of America 41, 1940).
func Myers(population *series.Series, ages *series.Ages, blending Blending) (*Preference, error) {
	span := ages.Or(10, 89)
	var warnings []error
	fitting := lastOfWhole(population, span.First, 10)
	if ages == nil && fitting >= 59 && fitting < span.Last {
		span.Last = fitting
		form := "the single ages do not reach 89, so the index is of 10 to %v: to compare it, give others the same ages="
		warnings = append(warnings, series.Messagef(form, fitting))
	}
	length := span.Last - span.First + 1
	err := numeric.Known("blending", blending, Long)
	isDecades := math.Mod(length, 10) == 0 && length >= 20
	startsAtAnAge := math.Mod(span.First, 1) == 0 && span.First >= 0
	if err == nil && (!isDecades || !startsAtAnAge) {
		err = series.Messagef("the ages are %v to %v; they must span two or more whole decades", span.First, span.Last)
	}
	if err != nil {
		return nil, err
	}
	counts, err := singleAges(population, span)
	if err != nil {
		return nil, err
	}
	blended := make([]float64, 10)
	for i, count := range counts.Values {
		weight := min(i+1, 10)
		if blending == Balanced {
			weight = min(weight, counts.Len()-1-i)
		}
		blended[int(counts.Age(i))%10] += float64(weight) * count
	}
	total := floats.Sum(blended)
	if total == 0 {
		return nil, series.Messagef("there is nobody from age %v to %v", span.First, span.Last-1)
	}
	p := newPreference(span, blended, floats.ScaleTo(make([]float64, 10), 100/total, blended))
	p.Warnings = warnings
	return p, nil
}

// Windows says how Bachi's two windows are joined.
type Windows int

// The Census Bureau's workbooks pool the counts; DemoTools averages the shares.
const (
	Pooled Windows = iota
	Averaged
)

// Bachi applies Whipple's idea to each digit, in two windows of 50 ages between 23 and 77 (Bulletin
// of the International Statistical Institute 33, 1951). The windows come from one transcription.
func Bachi(population *series.Series, windows Windows) (*Preference, error) {
	span := series.Ages{First: 23, Last: 77}
	counts, err := singleAges(population, span)
	if err == nil {
		err = numeric.Known("method", windows, Averaged)
	}
	if err != nil {
		return nil, err
	}
	sums, percent := make([]float64, 10), make([]float64, 10)
	for digit := range sums {
		var ending, all [2]float64
		for w := range 2 {
			from := (digit+2)%5 + w
			window := counts.Slice(from, from+50)
			all[w] = window.Sum()
			for i := (digit + 10 - int(window.Age(0))%10) % 10; i < window.Len(); i += 10 {
				ending[w] += window.Values[i]
			}
			if all[w] == 0 {
				return nil, series.Messagef("there is nobody from age %v to %v", window.Age(0), window.Last().At)
			}
		}
		sums[digit] = ending[0] + ending[1]
		percent[digit] = 100 * sums[digit] / (all[0] + all[1])
		if windows == Averaged {
			percent[digit] = 100 * (ending[0]/all[0] + ending[1]/all[1]) / 2
		}
	}
	return newPreference(span, sums, percent), nil
}
