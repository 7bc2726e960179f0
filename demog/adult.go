package demog

import (
	"example.com/cuadros/demog/adult"
	"example.com/cuadros/demog/series"
)

// Parent is the one whose survival respondents report.
type Parent int

// The two parents.
const (
	Mother Parent = iota
	Father
)

// OrphanhoodMethod turns proportions not orphaned into survival ratios.
type OrphanhoodMethod int

const (
	// BrassHill weighs two adjacent groups: W·S(n−5) + (1 − W)·S(n) estimates l(25+n)/l(25)
	// for mothers, and l(35+n)/l(32.5) or l(40+n)/l(37.5) for fathers. Dates follow Manual X
	// (1983), chapter IV, and stop where the parents' age passes 75.
	BrassHill OrphanhoodMethod = iota
	// Timaeus regresses l(25+n)/l(25) or l(35+n)/l(35) on the mean age and the proportions
	// (Population Bulletin of the United Nations 33, 1992). Dates follow Brass and Bamgboye.
	Timaeus
)

// OrphanhoodInput is a survey's answers on the survival of one parent.
type OrphanhoodInput struct {
	Alive   Series // proportion with the parent alive, by respondent's five-year group
	Parent  Parent
	MeanAge float64 // of those parents at the birth of their children
	Method  OrphanhoodMethod
	// Base chooses the fathers' Brass-Hill table, 32.5 or 37.5. If zero, the mean age does.
	Base float64
	// Brass-Hill dates need the proportion among respondents aged n−5 to n+4. It is TenYear(n)
	// if given, or else the mean of the two groups, weighted by Respondents if given.
	TenYear, Respondents Series
}

// AdultSurvival is an estimate from orphanhood. It assumes that a parent's risk does not
// depend on the number or survival of the children. Its series are keyed by the age reached.
type AdultSurvival struct {
	Base     float64
	Ratio    Series // l(x)/l(Base)
	N        Series // the respondents' age that gives each ratio
	Weight   Series // Brass-Hill's W, which may be negative or above 1
	U        Series // Brass-Hill's correction to the date
	YearsAgo Series // at the ages that can be dated
	Warnings []string
}

// Orphanhood estimates adult survival from the proportions with a parent alive.
func Orphanhood(in OrphanhoodInput) (*AdultSurvival, error) {
	a, err := adult.Orphanhood(adult.OrphanhoodInput{
		Alive:       in.Alive.keyed(),
		Parent:      adult.Parent(in.Parent),
		MeanAge:     in.MeanAge,
		Method:      adult.OrphanhoodMethod(in.Method),
		Base:        unlessZero(in.Base),
		TenYear:     in.TenYear.unlessEmpty(),
		Respondents: in.Respondents.unlessEmpty(),
	})
	if err != nil {
		return nil, err
	}
	return &AdultSurvival{
		Base:     a.Base,
		Ratio:    plain(a.Ratio),
		N:        plain(a.N),
		Weight:   plain(a.Weight),
		U:        plain(a.U),
		YearsAgo: plain(a.YearsAgo),
		Warnings: textsOf(a.Warnings),
	}, nil
}

// MeanAge is the mean of the groups' middle ages, weighted by counts or rates. The last group
// is taken to be as wide as the one before it.
func MeanAge(counts Series) (float64, error) {
	mean, err := adult.MeanAge(counts.keyed(), nil)
	return mean.Age, err
}

// MeanAgeOfMothers is the mean age of the women who gave birth in a year, less the years from
// the births to the day their age was recorded (0.5 for the twelve months before a census).
func MeanAgeOfMothers(births Series, lag float64) (float64, error) {
	mean, err := adult.MeanAgeOfMothers(births.keyed(), lag, nil)
	return mean.Age, err
}

// MeanAgeOfFathers adds to the mothers' mean age the gap between the mean ages of grooms and
// brides, assuming that parents differ in age as newlyweds do.
func MeanAgeOfFathers(mothers float64, grooms, brides Series) (float64, error) {
	mean, err := adult.MeanAgeOfFathers(mothers, grooms.keyed(), brides.keyed(), nil)
	return mean.Age, err
}

// Censuses are two counts of a closed population, each by age at its own date in five-year
// groups, with the same coverage.
type Censuses struct {
	First, Second Series
	Interval      float64 // years between them: 5 or 10
	Open          bool    // whether both end in an open group
	// ChainOpen treats the open ratio as one more closed ratio, as some papers do. It gains
	// one group and overstates mortality there.
	ChainOpen bool
}

// CohortSurvival is the survival of cohorts from one census to the next.
type CohortSurvival struct {
	Ratios   Series // over the interval, by age at the first census; the last is open if HasOpen
	HasOpen  bool
	FiveYear Series // 5Px
	Warnings []string
}

// Intercensal divides each cohort at the second census by itself at the first. Over ten years
// it derives five-year ratios by Brass's smoothing, 5Px = (10P(x−5)·10P(x))^¼. A ratio above
// 1 betrays migration or errors of count; it is kept, with a warning.
func Intercensal(c Censuses) (*CohortSurvival, error) {
	options := adult.IntercensalOptions{Interval: c.Interval, ChainOpen: c.ChainOpen}
	s, err := adult.Intercensal(c.First.inFiveYears(c.Open), c.Second.inFiveYears(c.Open), options)
	if err != nil {
		return nil, err
	}
	return &CohortSurvival{
		Ratios:   plain(s.Ratios),
		HasOpen:  endsOpen(s.Ratios),
		FiveYear: plain(s.FiveYear),
		Warnings: textsOf(s.Warnings),
	}, nil
}

// A SurvivalChain is the stationary population that five-year ratios imply, on the radix of
// the value that started it.
type SurvivalChain struct {
	PersonYears Series // 5L(x+5) = 5Lx·5Px
	Midpoints   Series // l(x+2.5) = 5Lx/5, keyed by x+2.5, from the group 5-9 on
	Survivors   Series // l(x), the mean of the midpoints on either side
}

// Chain multiplies out the five-year ratios from a known 5Lx at one age.
func (s *CohortSurvival) Chain(age, personYears float64) (*SurvivalChain, error) {
	cohorts := adult.CohortSurvival{FiveYear: s.FiveYear.keyed()}
	c, err := cohorts.Chain(series.Plain(age), personYears)
	if err != nil {
		return nil, err
	}
	return &SurvivalChain{
		PersonYears: plain(c.PersonYears),
		Midpoints:   plain(c.Midpoints),
		Survivors:   plain(c.Survivors),
	}, nil
}

// inFiveYears gives a census with its last group marked as open or as closed.
func (s Series) inFiveYears(open bool) *series.Series {
	keys := each(s.Ages, series.Plain)
	if len(keys) > 0 {
		last := &keys[len(keys)-1]
		*last = series.Group(last.At, 5)
		if open {
			*last = series.Open(last.At)
		}
	}
	return series.New(keys, s.Values)
}
