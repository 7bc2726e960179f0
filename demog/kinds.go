package demog

import "fmt"

// Sex selects the coefficients or the model table of one sex, or their blend.
type Sex int

// Both is the zero value. It blends the sexes at [SexRatioAtBirth].
const (
	Both Sex = iota
	Male
	Female
)

// SexRatioAtBirth is the number of boys born per girl wherever the sexes are blended.
const SexRatioAtBirth = 1.05

// Family is one of Coale and Demeny's regional families.
type Family int

// The four families.
const (
	West Family = iota
	North
	East
	South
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

// blend gives value for one sex, or its mean over the births of both.
func (s Sex) blend(value func(Sex) float64) float64 {
	if s != Both {
		return value(s)
	}
	return (SexRatioAtBirth*value(Male) + value(Female)) / (1 + SexRatioAtBirth)
}

// known refuses a constant outside 0 to last.
func known[T ~int](name string, value, last T) error {
	if value < 0 || value > last {
		return fmt.Errorf("unknown %s %d", name, int(value))
	}
	return nil
}
