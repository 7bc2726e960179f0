package lifetable

import (
	"errors"
	"math"

	"example.com/cuadros/demog/series"
)

// AxRule estimates nax, the years lived in a group by those who die in it. Groups that a rule
// does not mention take half their width.
type AxRule int

const (
	// UnitedNations takes the Coale-Demeny factors in terms of q0 for ages 0 and 1-4, and
	// Greville's a = 2.5 − (25/12)(m − k) for five-year groups from age 15, where k is the
	// slope of ln m across the neighbouring groups.
	UnitedNations AxRule = iota
	// CoaleDemeny takes their factors for ages 0 and 1-4. Given rates and the West family, it
	// uses the form in terms of m0 of Preston, Heuveline and Guillot (2001), table 3.3.
	CoaleDemeny
	// AndreevKingkade takes their a0 (Demographic Research 33, 2015) and Coale-Demeny's 4a1.
	AndreevKingkade
	// Midpoint takes half the width of every group.
	Midpoint
)

func probability(m, a, n float64) float64 { return n * m / (1 + (n-a)*m) }

// constantForceAx is nax under a constant force of mortality m.
func constantForceAx(m, n float64) float64 { return 1/m - n/math.Expm1(n*m) }

// greville gives his 5ax. Without deaths on both sides, the slope of ln m takes the value that he
// found usual.
func (b *builder) greville(mx []float64, i int) float64 {
	if mx[i] == 0 {
		return 2.5
	}
	k := 0.095
	followsFiveYears := i > 0 && b.width(i-1) == 5
	if followsFiveYears && mx[i-1] > 0 && mx[i+1] > 0 {
		span := 10.0 // between the middles of the neighbours; the open group counts as five years
		if i+2 < len(b.ages) {
			span = 7.5 + b.width(i+1)/2
		}
		k = math.Log(mx[i+1]/mx[i-1]) / span
	}
	return 2.5 - 25.0/12*(mx[i]-k)
}

// surviving gives 1 − q. Under a constant force it does without q, which at the oldest ages rounds to 1.
func surviving(m, a, n float64) float64 {
	if a == constantForceAx(m, n) {
		return math.Exp(-n * m)
	}
	return 1 - probability(m, a, n)
}

// yearsLived gives nax for each closed group. qx is nil for a table from rates.
func (b *builder) yearsLived(mx, qx []float64) (ax []float64, warnings []error, err error) {
	ax = make([]float64, len(b.ages))
	for i, age := range b.ages[:len(b.ages)-1] {
		a, isGiven := b.ax.Value(age)
		if !isGiven {
			a, err = b.byRule(mx, qx, i)
		}
		if err != nil {
			return nil, nil, err
		}
		fitsGroup := isGiven || a > 0 && a < b.width(i)
		leavesSurvivors := qx != nil || a*mx[i] < 1
		if fitsGroup && leavesSurvivors {
			ax[i] = a
			warnings = append(warnings, b.doubtsOnGroup(mx, i)...)
			continue
		}
		ax[i] = constantForceAx(mx[i], b.width(i))
		if isGiven {
			form := "at age %v, mx = %.4g with ax = %v makes qx reach 1, so that ax is not used; " +
				"the group takes a constant force of mortality"
			warnings = append(warnings, series.Messagef(form, age, mx[i], a))
		} else if age < extremeAge {
			warnings = append(warnings, constantForceWarning("mx", age, mx[i], ax[i]))
		}
	}
	return ax, warnings, nil
}

// ErrWideFirstGroup is the kind of fault of a first group that joins age 0 to others, for which no rule gives ax.
var ErrWideFirstGroup = errors.New("age 0 is not on its own")

func (b *builder) byRule(mx, qx []float64, i int) (float64, error) {
	age, n := b.ages[i], b.width(i)
	hasChildRule := b.Rule != Midpoint && b.ages[0] == 0
	switch {
	case hasChildRule && i == 0 && n != 1:
		form := "the first group runs from age 0 to %v, but the rule for ax needs age 0 on its own: " +
			"give that group's ax, or use the midpoint rule"
		return 0, series.Messagef(form, n).Of(ErrWideFirstGroup)
	case hasChildRule && i == 0:
		a0, _ := b.childFactors(mx, qx)
		return a0, nil
	case hasChildRule && i == 1 && age == 1 && n == 4:
		_, a1 := b.childFactors(mx, qx)
		return a1, nil
	case b.Rule == UnitedNations && age >= 15 && n == 5:
		return b.greville(mx, i), nil
	}
	return n / 2, nil
}

func constantForceWarning(name string, age, value, ax float64) error {
	form := "%s at age %v is %.4g, too high for the ax rule; the group takes a constant force of mortality (ax = %.3f)"
	return series.Messagef(form, name, age, value, ax)
}

// yearsLivedFromProbabilities iterates, because Greville's rule needs the rates and the rates
// need ax.
func (b *builder) yearsLivedFromProbabilities(qx []float64, openRate float64) ([]float64, []error, error) {
	last := len(b.ages) - 1
	mx := make([]float64, len(b.ages))
	for i := range last {
		mx[i] = -math.Log1p(-qx[i]) / b.width(i)
	}
	mx[last] = openRate
	if b.Rule != UnitedNations {
		return b.yearsLived(mx, qx)
	}
	worst := 0
	for range 500 {
		ax, warnings, err := b.yearsLived(mx, qx)
		if err != nil {
			return nil, nil, err
		}
		change := 0.0
		for i := range last {
			n := b.width(i)
			m := qx[i] / (n - (n-ax[i])*qx[i])
			if math.Abs(m-mx[i]) > change {
				change, worst = math.Abs(m-mx[i]), i
			}
			mx[i] = m
		}
		if change < 1e-14 {
			return ax, warnings, nil
		}
	}
	return b.withConstantForceAt(worst, qx, openRate)
}

// withConstantForceAt tries again without Greville's rule in one group, since the rule has no
// solution for a q very near 1.
func (b *builder) withConstantForceAt(i int, qx []float64, openRate float64) ([]float64, []error, error) {
	age, n := b.ages[i], b.width(i)
	_, given := b.ax.Value(age)
	if given {
		return nil, nil, series.Messagef("the rule for ax does not converge at age %v", age)
	}
	a := constantForceAx(-math.Log1p(-qx[i])/n, n)
	b.ax = b.ax.Inserted(age, a)
	ax, warnings, err := b.yearsLivedFromProbabilities(qx, openRate)
	return ax, append(warnings, constantForceWarning("qx", age, qx[i], a)), err
}
