package fertility

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Multipliers turn cumulated rates into the parity F of each group.
type Multipliers int

// Work before 1983 used Brass's own, which are for ages at the survey.
const (
	CoaleTrussell Multipliers = iota // F = φ(i−1) + a·f(i) + b·f(i+1) + c·φ(7)
	Brass                            // F = φ(i−1) + k·f(i)
)

// PFOptions choose the variant of the method.
type PFOptions struct {
	Groups      []float64 // the first ages of those whose ratios are averaged; 20-24 if empty
	AgeAt       AgeAt
	Multipliers Multipliers
}

// PF is Brass's comparison of parities with current fertility.
type PF struct {
	K, TFR                         float64
	Reported, Cumulated, Parity, F *series.Series
	Multipliers                    *series.Series // Brass's k; nil for Coale and Trussell's
	Ratio, Chosen                  *series.Series
	Moved                          *series.Series // the rates at true ages; nil if they were by age at the birth
	Rates                          *series.Series // at true ages, times K
	Warnings                       []error
}

// PFRatio takes the shape of fertility from the rates, and its level from young women's parities
// (United Nations, Manual X, 1983, chapter II). It assumes steady fertility, births misreported in
// the same proportion at every age, and parities well reported by the young.
func PFRatio(asfr, parity *series.Series, o PFOptions) (*PF, error) {
	rates, warnings, errRates := sevenRates(asfr)
	parities, errParities := readParities(parity)
	errOptions := cmp.Or(numeric.Known("age", o.AgeAt, AtBirth), numeric.Known("multipliers", o.Multipliers, Brass))
	err := cmp.Or(errRates, errParities, errOptions)
	if err == nil && o.Multipliers == Brass && o.AgeAt == AtBirth {
		err = series.Messagef("Brass's multipliers are for ages at the survey, not at the birth")
	}
	if err != nil {
		return nil, err
	}
	phi := cumulated(rates)
	pf := &PF{Reported: rates.Series(), Cumulated: phi.Series(), Parity: parities.Series(), Warnings: warnings}
	implied := coaleTrussell(rates, phi, o.AgeAt)
	if o.Multipliers == Brass {
		implied = pf.brass(rates, phi)
	}
	var ratios schedule.Schedule
	for i, key := range parities.Keys {
		f := implied.Values[groupPosition(key.At)]
		if f > 0 {
			ratios.Add(key, parities.Values[i]/f)
		}
	}
	ratios.Name = "P/F"
	if len(o.Groups) == 0 {
		o.Groups = []float64{20}
	}
	chosen, err := ratios.Pick(slices.Compact(slices.Sorted(slices.Values(o.Groups))))
	if err != nil {
		return nil, err
	}
	pf.K = chosen.Mean()
	pf.F, pf.Ratio, pf.Chosen = implied.Series(), ratios.Series(), chosen.Series()
	pf.TFR = pf.K * phi.Values[groups-1]
	if o.AgeAt == AtSurvey {
		rates = atTrueAges(rates)
		pf.Moved = rates.Series()
	}
	pf.Rates = rates.Scaled(pf.K).Series()
	pf.Warnings = append(pf.Warnings, doubtsOnRatios(ratios.Within(20, 35))...)
	if !numeric.Within(pf.K, 0.5, 2.5) {
		form := "K is %.2f, too far from 1 to come from misdated births: the rates must be of one year, and both figures of all women"
		pf.Warnings = append(pf.Warnings, series.Messagef(form, pf.K))
	}
	return pf, nil
}

func coaleTrussell(rates, phi schedule.Schedule, age AgeAt) schedule.Schedule {
	return rates.Mapped(func(i int, f float64) float64 {
		neighbour := i + 1
		if neighbour == groups {
			neighbour = i - 1
		}
		c := interpolation[age][i]
		return phi.Values[i] - 5*f + c[0]*f + c[1]*rates.Values[neighbour] + c[2]*phi.Values[groups-1]
	})
}

// brass enters the table by f1/f2 for the first three groups, and by the mean age for the rest.
func (pf *PF) brass(rates, phi schedule.Schedule) schedule.Schedule {
	early := rates.Values[0] / max(rates.Values[1], 1e-12)
	meanAge := stat.Mean(groupAges, rates.Values) + 2
	young, youngInside := numeric.Nearest(brassRateRatios, early)
	old, oldInside := numeric.Nearest(brassMeanAges, meanAge)
	if !youngInside || !oldInside {
		form := "f1/f2 is %.3f and the mean age %.1f; one is beyond Brass's table, whose end column is taken"
		pf.Warnings = append(pf.Warnings, series.Messagef(form, early, meanAge))
	}
	k := rates.Mapped(func(i int, _ float64) float64 {
		if i < 3 {
			return numeric.ValueAt(brassMultipliers[i], young)
		}
		return numeric.ValueAt(brassMultipliers[i], old)
	})
	pf.Multipliers = k.Series()
	return rates.Mapped(func(i int, f float64) float64 { return phi.Values[i] - 5*f + k.Values[i]*f })
}

// atTrueAges moves part of each group's rate to the group before, which keeps their sum.
func atTrueAges(rates schedule.Schedule) schedule.Schedule {
	f, total := rates.Values, 5*rates.Sum()
	moved := rates.WithRoom(0)
	for i, c := range shiftWeights {
		part := (c[0] + c[1]*f[i]/total + c[2]*f[i+1]/total) * f[i+1]
		moved.Values[i] += part
		moved.Values[i+1] -= part
	}
	return moved
}

func doubtsOnRatios(ratios schedule.Schedule) []error {
	if ratios.Len() < 3 {
		return nil
	}
	change := ratios.Drift()
	first, last := ratios.Values[0], ratios.Values[ratios.Len()-1]
	switch {
	case change > 0.1:
		form := "the ratios climb with age, from %.2f to %.2f, which suggests falling fertility: K then overstates its level"
		return []error{series.Messagef(form, first, last)}
	case change < -0.1:
		form := "the ratios fall with age, from %.2f to %.2f, which suggests that older women leave children out"
		return []error{series.Messagef(form, first, last)}
	}
	return nil
}
