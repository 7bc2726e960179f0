package quality

import (
	"cmp"
	"math"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Accuracy is the United Nations' age-sex accuracy index, with its working by five-year group.
type Accuracy struct {
	Index                            float64
	SexScore, MaleScore, FemaleScore float64
	// Allowance is what chance alone adds to the index of a population under a million.
	Allowance                    float64
	Male, Female                 *series.Series
	SexRatio, SexChange          *series.Series
	MaleAgeRatio, FemaleAgeRatio *series.Series
}

// AgeSexAccuracy gives three times the mean change in the sex ratio from one group to the next,
// plus each sex's mean distance from 100 of 100·2·G(i)/[G(i−1) + G(i+1)] (United Nations, Population
// Bulletin 2, 1952). By default it takes the closed groups to 70-74 that both sexes have. Real waves of births or
// migration raise it as errors do.
func AgeSexAccuracy(male, female *series.Series, ages *series.Ages) (*Accuracy, error) {
	males, errMen := readTable("male", ofKnownAge(male))
	females, errWomen := readTable("female", ofKnownAge(female))
	err := cmp.Or(errMen, errWomen)
	if err != nil {
		return nil, err
	}
	population := males.with(males.fives).Sum() + females.with(females.fives).Sum()
	a := &Accuracy{Allowance: max(3500/math.Sqrt(population)-3.5, 0)}
	men, women := males.fives.Closed(), females.fives.Closed()
	span := ages.Or(0, 70)
	if min(men.Len(), women.Len()) > 0 {
		span.Last = min(span.Last, men.Last().At, women.Last().At)
	}
	men, women = men.Within(span.First, span.Last), women.Within(span.First, span.Last)
	if min(men.Len(), women.Len()) < 3 {
		return nil, series.Messagef("the index needs three closed five-year groups or more")
	}
	_, errAges := schedule.SameAges(men, women)
	err = cmp.Or(errAges, schedule.Positive(men), schedule.Positive(women))
	if err != nil {
		return nil, err
	}
	ratio := men.Mapped(func(i int, count float64) float64 { return 100 * count / women.Values[i] })
	change := ratio.Slice(1, ratio.Len()).Mapped(func(i int, r float64) float64 { return r - ratio.Values[i] })
	maleRatio, femaleRatio := ageRatios(men), ageRatios(women)
	a.Male, a.Female = men.Series(), women.Series()
	a.SexRatio, a.SexChange, a.SexScore = ratio.Series(), change.Series(), meanDistance(change, 0)
	a.MaleAgeRatio, a.MaleScore = maleRatio.Series(), meanDistance(maleRatio, 100)
	a.FemaleAgeRatio, a.FemaleScore = femaleRatio.Series(), meanDistance(femaleRatio, 100)
	a.Index = 3*a.SexScore + a.MaleScore + a.FemaleScore
	return a, nil
}

func ageRatios(groups schedule.Schedule) schedule.Schedule {
	return groups.Slice(1, groups.Len()-1).Mapped(func(i int, count float64) float64 {
		return 100 * 2 * count / (groups.Values[i] + groups.Values[i+2])
	})
}

func meanDistance(s schedule.Schedule, from float64) float64 {
	return s.Mapped(func(_ int, x float64) float64 { return math.Abs(x - from) }).Mean()
}
