package adult

import (
	"cmp"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// A kinEstimate gathers survival ratios that come from one group of respondents each.
type kinEstimate struct {
	reports                schedule.Schedule
	alive, ratio, yearsAgo schedule.Schedule
	used                   []series.Key
	warnings               []error
}

// readAlive reads the proportions of some kin alive. It also tells whether the respondents weighted single ages.
func readAlive(survey *schedule.Survey, alive, respondents *series.Series) (schedule.Schedule, bool, error) {
	reports, areWeighted, err := survey.Means("the proportion alive", alive, respondents, schedule.Proportions)
	if err == nil && reports.Values[0] < min(0.5, reports.Values[reports.Len()-1]) {
		survey.Warnf("the proportion alive starts at %.3g and rises with age: check that it is not the proportion dead", reports.Values[0])
	}
	return reports, areWeighted, err
}

func newKinEstimate(alive *series.Series, lastGroup float64) (*kinEstimate, error) {
	survey := &schedule.Survey{First: 20, Last: lastGroup}
	reports, _, err := readAlive(survey, alive, nil)
	return &kinEstimate{reports: reports, warnings: survey.Warnings}, err
}

// add keeps the survival to age n from the group that starts at an age, if it is possible, and tells whether it did.
func (k *kinEstimate) add(n, group, alive, ratio float64) bool {
	if ratio > 1 || ratio <= 0 {
		form := "survival to age %v comes out as %.5f, so it is left out"
		k.warnings = append(k.warnings, series.Messagef(form, n, ratio))
		return false
	}
	k.used = append(k.used, series.Group(group, 5))
	k.alive.AddAt(n, alive)
	k.ratio.AddAt(n, ratio)
	return true
}

func (k *kinEstimate) result(base float64) (*Survival, error) {
	if k.ratio.Len() == 0 {
		return nil, series.Messagef("respondents aged %s give no estimate", series.Describe(k.reports.Keys))
	}
	return &Survival{
		Base:     base,
		Ratio:    k.ratio.Series(),
		N:        k.ratio.Mapped(func(i int, _ float64) float64 { return k.ratio.Age(i) }).Series(),
		Alive:    k.alive.Series(),
		YearsAgo: k.yearsAgo.Series(),
		Used:     Used{Alive: k.used},
		Warnings: k.warnings,
	}, nil
}

// Siblings gives l(n)/l(15) = a + b·S(n−5), dated c − d·ln S years before the survey, from the share S
// still alive of the brothers or sisters who reached 15 (Timaeus, Zaba and Ali, 2001). Dead siblings
// tend to be left out, more so by older respondents.
func Siblings(alive *series.Series) (*Survival, error) {
	k, err := newKinEstimate(alive, 45)
	if err != nil {
		return nil, err
	}
	for i, c := range siblingCoefficients {
		n := 25 + 5*float64(i)
		share, found := k.reports.Value(n - 5)
		if !found {
			continue
		}
		kept := k.add(n, n-5, share, c[0]+c[1]*share)
		if kept {
			k.yearsAgo.AddAt(n, c[2]-c[3]*math.Log(share))
		}
	}
	return k.result(15)
}

// Spouse is the one whose survival ever-married respondents report.
type Spouse int

// Women report on their first Husband, and men on their first Wife.
const (
	Husband Spouse = iota
	Wife
)

// Widowhood gives l(n)/l(20) = a + b·Mf + c·Mm + d·NW, from the share NW whose first spouse is alive
// and the singulate mean ages at marriage (Hill and Trussell, Population Studies 31(2), 1977; Manual X,
// chapter IV). It measures the mortality of those who marry. Its dates have no published example.
func Widowhood(alive *series.Series, spouse Spouse, smamFemale, smamMale float64) (*Survival, error) {
	k, err := newKinEstimate(alive, 55)
	err = cmp.Or(numeric.Known("spouse", spouse, Wife), err)
	if err == nil && !(numeric.Within(smamFemale, 12, 40) && numeric.Within(smamMale, 12, 40)) {
		form := "the ages at marriage are %v and %v; the valid range is 12 to 40"
		err = series.Messagef(form, smamFemale, smamMale)
	}
	if err != nil {
		return nil, err
	}
	own, spouses, younger := smamFemale, smamMale, 5.0
	if spouse == Wife {
		own, spouses, younger = smamMale, smamFemale, 0
	}
	for i, c := range widowhoodCoefficients[spouse] {
		n := 25 + 5*float64(i)
		share, found := k.reports.Value(n - younger)
		if !found {
			continue
		}
		kept := k.add(n, n-younger, share, c[0]+c[1]*smamFemale+c[2]*smamMale+c[3]*share)
		if !kept {
			continue
		}
		married := n - younger + 2.5 - own
		if married > 0 && share > 0 && numeric.Within(spouses+married, 26, 75) {
			u := 0.3333*math.Log(share) + numeric.ValueAt(datingZ[:], spouses+married-26) + 0.0037*(27-spouses)
			k.yearsAgo.AddAt(n, married*(1-u)/2)
		}
	}
	return k.result(20)
}
