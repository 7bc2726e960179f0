package lifetable

import "example.com/cuadros/demog/internal/numeric"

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

// Validate refuses a value that is none of the constants.
func (s Sex) Validate() error { return numeric.Known("sex", s, Female) }

// blend gives value for one sex, or its mean over the births of both.
func (s Sex) blend(value func(Sex) float64) float64 {
	if s != Both {
		return value(s)
	}
	return (SexRatioAtBirth*value(Male) + value(Female)) / (1 + SexRatioAtBirth)
}

// Family is one of Coale and Demeny's regional families.
type Family int

// The four families.
const (
	West Family = iota
	North
	East
	South
)

// Validate refuses a value that is none of the constants.
func (f Family) Validate() error { return numeric.Known("family", f, South) }
