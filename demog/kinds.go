package demog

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
