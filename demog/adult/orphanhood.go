// Package adult estimates adult mortality from orphanhood and from the survival of cohorts between
// two censuses.
package adult

import (
	"cmp"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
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
	Alive   *series.Series // proportion with the parent alive, by respondent's five-year group
	Parent  Parent
	MeanAge float64 // of those parents at the birth of their children
	Method  OrphanhoodMethod
	// Base chooses the fathers' Brass-Hill table, 32.5 or 37.5. If nil, the mean age does.
	Base *float64
	// Brass-Hill dates need the proportion among respondents aged n−5 to n+4. TenYear gives it at
	// n, or for that group; otherwise it is the mean of two groups, weighted by any Respondents.
	TenYear, Respondents *series.Series
}

// Survival is an estimate from the survival of kin. It assumes that their risk does not depend on the
// number or survival of those who report on them. Its series are keyed by the age reached.
type Survival struct {
	Base     float64
	Ratio    *series.Series // l(x)/l(Base)
	N        *series.Series // the respondents' age that gives each ratio
	Alive    *series.Series // the proportion behind it or, if there are two, the younger group's
	Weight   *series.Series // Brass-Hill's W, which may be negative or above 1
	U        *series.Series // Brass-Hill's correction to the date
	YearsAgo *series.Series // at the ages that can be dated
	Used     Used
	Warnings []error
}

// Used are the ages of each input on which an estimate rests.
type Used struct{ Alive, Respondents, TenYear []series.Key }

type weightTable struct {
	firstMeanAge float64
	rows         [][9]float64
}

// An orphanSurvey is an input that has been checked, and the estimate being made from it.
type orphanSurvey struct {
	OrphanhoodInput
	alive, respondents, tenYear schedule.Schedule
	warnings                    []error
	weighsSingleAges            bool
	tenYearKeys                 map[float64]series.Key // as they were given, by n
	used                        Used

	base                          float64
	ratio, n, weight, u, yearsAgo schedule.Schedule
}

func (in OrphanhoodInput) read() (s *orphanSurvey, err error) {
	s = &orphanSurvey{OrphanhoodInput: in, tenYearKeys: map[float64]series.Key{}}
	survey := &schedule.Survey{First: 5, Last: 55}
	s.alive, s.weighsSingleAges, err = readAlive(survey, in.Alive, in.Respondents)
	err = cmp.Or(numeric.Known("parent", in.Parent, Father), numeric.Known("method", in.Method, Timaeus), err)
	if err != nil {
		return nil, err
	}
	if in.Respondents != nil {
		s.respondents, err = readRespondents(survey, in.Respondents, s.alive)
	}
	s.warnings = survey.Warnings
	tenYear, errTenYear := schedule.Optional("the ten-year proportion", in.TenYear, schedule.Proportions)
	for i, key := range tenYear.Keys {
		n := key.At
		if key.Width == 10 {
			n += 5
		}
		s.tenYear.AddAt(n, tenYear.Values[i])
		s.tenYearKeys[n] = key
	}
	return s, cmp.Or(err, errTenYear)
}

// readRespondents needs some in every group whose proportion the method can use.
func readRespondents(survey *schedule.Survey, given *series.Series, alive schedule.Schedule) (schedule.Schedule, error) {
	counts, err := survey.Counts("respondents", given, schedule.NonNegative)
	if err == nil {
		counts, err = counts.Pick(alive.Within(survey.First, survey.Last+5).Ages())
	}
	counts.Name = "respondents"
	return counts, cmp.Or(err, schedule.Positive(counts))
}

// Orphanhood estimates adult survival from the proportions with a parent alive.
func Orphanhood(in OrphanhoodInput) (*Survival, error) {
	s, err := in.read()
	if err != nil {
		return nil, err
	}
	estimate := s.brassHill
	if in.Method == Timaeus {
		estimate = s.timaeus
	}
	err = estimate()
	switch {
	case err != nil:
		return nil, err
	case s.ratio.Len() == 0:
		return nil, series.Messagef("the method has no coefficients for respondents aged %s", series.Describe(s.alive.Keys))
	case in.Base != nil && *in.Base != s.base:
		return nil, series.Messagef("the base age is %v for this parent and method, not %v", s.base, *in.Base)
	}
	for i, ratio := range s.ratio.Values {
		if !numeric.Within(ratio, 0, 1) || i > 0 && ratio > s.ratio.Values[i-1] {
			form := "survival to age %v is %.5f, which is not between 0 and that of the age before"
			s.warnings = append(s.warnings, series.Messagef(form, s.ratio.Age(i), ratio))
		}
	}
	if s.weighsSingleAges {
		s.used.Respondents = s.used.Alive
	}
	return &Survival{
		Base:     s.base,
		Ratio:    s.ratio.Series(),
		N:        s.n.Series(),
		Alive:    s.n.Mapped(s.youngerAlive).Series(),
		Weight:   s.weight.Series(),
		U:        s.u.Series(),
		YearsAgo: s.yearsAgo.Series(),
		Used:     s.used,
		Warnings: s.warnings,
	}, nil
}

func (s *orphanSurvey) youngerAlive(_ int, n float64) float64 {
	alive, _ := s.alive.Value(n - 5) // no ratio is made without it
	return alive
}

// A weighting is the Brass-Hill table for some parents.
type weighting struct {
	weightTable
	base      float64
	offset    float64 // from the respondents' age to that reached by the parents
	gestation float64 // years before the birth at which a father is known to be alive
}

func (s *orphanSurvey) weighting() (weighting, error) {
	w := weighting{weightTable: youngFatherWeights, base: 32.5, offset: 35, gestation: 0.75}
	switch {
	case s.Parent == Mother:
		w = weighting{weightTable: motherWeights, base: 25, offset: 25}
	case s.Base == nil && !numeric.Within(s.MeanAge, 28, 44):
		form := "the mean age is %v, outside the tables of weights: the valid range is 28 to 44"
		return w, series.Messagef(form, s.MeanAge)
	case s.Base == nil && s.MeanAge > 36, s.Base != nil && *s.Base == 37.5:
		w.weightTable, w.base, w.offset = oldFatherWeights, 37.5, 40
	}
	if !numeric.Within(s.MeanAge, w.firstMeanAge, w.firstMeanAge+8) {
		form := "the mean age is %v, outside the table of weights: the valid range is %v to %v"
		return w, series.Messagef(form, s.MeanAge, w.firstMeanAge, w.firstMeanAge+8)
	}
	return w, nil
}

func (s *orphanSurvey) brassHill() error {
	table, err := s.weighting()
	if err != nil {
		return err
	}
	s.base = table.base
	for i, row := range table.rows {
		n := 10 + 5*float64(i)
		younger, hasYounger := s.alive.Value(n - 5)
		older, hasOlder := s.alive.Value(n)
		if !hasYounger || !hasOlder {
			continue
		}
		reached := table.offset + n
		w := numeric.ValueAt(row[:], s.MeanAge-table.firstMeanAge)
		s.used.Alive = append(s.used.Alive, groupsAround(n)...)
		s.n.AddAt(reached, n)
		s.weight.AddAt(reached, w)
		s.ratio.AddAt(reached, numeric.Lerp(older, younger, w))

		pooled := s.pooled(n, younger, older)
		age := s.MeanAge + n + table.gestation
		if age <= 75 && pooled > 0 {
			u := 0.3333*math.Log(pooled) + numeric.ValueAt(datingZ[:], age-26) + 0.0037*(27-s.MeanAge+table.gestation)
			s.notePooling(n)
			s.u.AddAt(reached, u)
			s.yearsAgo.AddAt(reached, (n+table.gestation)*(1-u)/2)
		}
	}
	return nil
}

func groupsAround(n float64) []series.Key {
	return []series.Key{series.Group(n-5, 5), series.Group(n, 5)}
}

// notePooling notes which input gave the ten-year proportion behind a date.
func (s *orphanSurvey) notePooling(n float64) {
	_, isGiven := s.tenYear.Value(n)
	if isGiven {
		s.used.TenYear = append(s.used.TenYear, s.tenYearKeys[n])
	} else {
		s.used.Respondents = append(s.used.Respondents, groupsAround(n)...)
	}
}

func (s *orphanSurvey) pooled(n, younger, older float64) float64 {
	given, isGiven := s.tenYear.Value(n)
	if isGiven {
		return given
	}
	youngerCount, weighted := s.respondents.Value(n - 5)
	if !weighted {
		return (younger + older) / 2
	}
	olderCount, _ := s.respondents.Value(n)
	return numeric.Lerp(younger, older, olderCount/(youngerCount+olderCount))
}

func (s *orphanSurvey) timaeus() error {
	// The regressions state no range of mean ages; this is that of the Brass-Hill tables, a little widened.
	base, youngest, oldest := 25.0, 20.0, 33.0
	if s.Parent == Father {
		base, youngest, oldest = 35, 26, 44
	}
	s.base = base
	m := s.MeanAge
	if !numeric.Within(m, youngest, oldest) {
		return series.Messagef("the mean age is %v; the valid range is %v to %v", m, youngest, oldest)
	}
	dating, latest := true, math.Inf(-1)
	for i, c := range timaeusCoefficients[s.Parent] {
		n := 10 + 5*float64(i)
		younger, hasYounger := s.alive.Value(n - 5)
		older, hasOlder := s.alive.Value(n)
		if !hasYounger || s.Parent == Father && !hasOlder {
			continue
		}
		s.used.Alive = append(s.used.Alive, series.Group(n-5, 5))
		if s.Parent == Father {
			s.used.Alive = append(s.used.Alive, series.Group(n, 5))
		}
		s.n.AddAt(s.base+n, n)
		s.ratio.AddAt(s.base+n, c[0]+c[1]*m+c[2]*younger+c[3]*older)
		t := (n - 2.5) / 2 * (1 - math.Log(younger)/3 + math.Log((80-m-n+2.5)/(80-m))/3)
		if s.Parent == Father {
			t = (n + 0.75) / 2 * (1 - math.Log(younger*older)/6 + math.Log((80-m-n)/(80-m+0.75))/3)
		}
		// Once the dates stop going back with age, the formula has left its range.
		dating = dating && numeric.Finite(t) && t > latest
		if dating {
			s.yearsAgo.AddAt(s.base+n, t)
			latest = t
		}
	}
	return nil
}
