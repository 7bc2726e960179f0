package demog

import (
	"fmt"
	"math"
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

// coaleDemenyA0 is their factor for age 0, for one sex.
func coaleDemenyA0(family Family, sex Sex, q0 float64) float64 {
	a := 0.05 + 3*min(q0, 0.1)
	if sex == Male {
		a = 0.0425 + 2.875*min(q0, 0.1)
	}
	if family == East {
		a -= 0.04
	}
	return a
}

// coaleDemenyA1 is their factor for ages 1-4, for one sex.
func coaleDemenyA1(family Family, sex Sex, q0 float64) float64 {
	switch {
	case sex == Male && q0 >= 0.1:
		return [4]float64{West: 1.352, North: 1.558, East: 1.313, South: 1.240}[family]
	case sex == Male:
		return [4]float64{West: 1.653, North: 1.859, East: 1.614, South: 1.541}[family] - 3.013*q0
	case q0 >= 0.1:
		return [4]float64{West: 1.361, North: 1.570, East: 1.324, South: 1.239}[family]
	}
	return [4]float64{West: 1.524, North: 1.733, East: 1.487, South: 1.402}[family] - 1.627*q0
}

// A segment of a piecewise rule holds below its bound.
type segment struct{ bound, intercept, slope float64 }

type piecewise [3][]segment // by sex

func (p *piecewise) at(sex Sex, x float64) float64 {
	return sex.blend(func(sex Sex) float64 {
		segments := p[sex]
		for len(segments) > 1 && x >= segments[0].bound {
			segments = segments[1:]
		}
		return segments[0].intercept + segments[0].slope*x
	})
}

var (
	westA0ByRate = piecewise{Male: {{0.107, 0.045, 2.684}, {0, 0.330, 0}}, Female: {{0.107, 0.053, 2.800}, {0, 0.350, 0}}}
	westA1ByRate = piecewise{Male: {{0.107, 1.651, -2.816}, {0, 1.352, 0}}, Female: {{0.107, 1.522, -1.518}, {0, 1.361, 0}}}

	andreevByRate = piecewise{
		Male:   {{0.02300, 0.14929, -1.99545}, {0.08307, 0.02832, 3.26021}, {0, 0.29915, 0}},
		Female: {{0.01724, 0.14903, -2.05527}, {0.06891, 0.04667, 3.88089}, {0, 0.31411, 0}},
	}
	andreevByProbability = piecewise{
		Male:   {{0.0226, 0.1493, -2.0367}, {0.0785, 0.0244, 3.4994}, {0, 0.2991, 0}},
		Female: {{0.0170, 0.1490, -2.0867}, {0.0658, 0.0438, 4.1075}, {0, 0.3141, 0}},
	}
)

// childFactors gives 1a0 and 4a1 from q0 if qx is known, and from m0 otherwise.
func (o TableOptions) childFactors(mx, qx []float64) (a0, a1 float64) {
	fromQ0 := func(q0 float64) (float64, float64) {
		return o.Sex.blend(func(s Sex) float64 { return coaleDemenyA0(o.Family, s, q0) }),
			o.Sex.blend(func(s Sex) float64 { return coaleDemenyA1(o.Family, s, q0) })
	}
	switch {
	case qx != nil:
		a0, a1 = fromQ0(qx[0])
	case o.Rule != UnitedNations && o.Family == West:
		a0, a1 = westA0ByRate.at(o.Sex, mx[0]), westA1ByRate.at(o.Sex, mx[0])
	default:
		// q0 hardly depends on a0, so a few rounds settle both to full precision.
		for range 12 {
			a0, a1 = fromQ0(probability(mx[0], a0, 1))
		}
	}
	if o.Rule == AndreevKingkade && qx != nil {
		a0 = andreevByProbability.at(o.Sex, qx[0])
	} else if o.Rule == AndreevKingkade {
		a0 = andreevByRate.at(o.Sex, mx[0])
	}
	return a0, a1
}

// greville gives his 5ax. Without deaths on both sides, the slope of ln m takes the value
// that he found usual.
func greville(ages, mx []float64, i int) float64 {
	if mx[i] == 0 {
		return 2.5
	}
	k := 0.095
	if i > 0 && ages[i]-ages[i-1] == 5 && mx[i-1] > 0 && mx[i+1] > 0 {
		k = math.Log(mx[i+1]/mx[i-1]) / 10
	}
	return 2.5 - 25.0/12*(mx[i]-k)
}

// constantForceAx is nax under a constant force of mortality m.
func constantForceAx(m, n float64) float64 { return 1/m - n/math.Expm1(n*m) }

// yearsLived gives nax for each closed group. qx is nil for a table from rates.
func (o TableOptions) yearsLived(ages, mx, qx []float64) (ax []float64, warnings []string, err error) {
	ax = make([]float64, len(ages))
	var a0, a1 float64
	childRule := o.Rule != Midpoint && ages[0] == 0 && len(ages) > 1
	if childRule && ages[1] == 1 {
		a0, a1 = o.childFactors(mx, qx)
	}
	for i, age := range ages[:len(ages)-1] {
		n := ages[i+1] - age
		a, given := o.Ax.At(age)
		switch {
		case given && qx == nil && a*mx[i] >= 1:
			return nil, nil, fmt.Errorf("at age %v, mx = %s with ax = %v makes qx reach 1: ax must be under %.4g", age, short(mx[i]), a, 1/mx[i])
		case given:
		case childRule && i == 0 && n != 1:
			return nil, nil, fmt.Errorf("the first group runs from age 0 to %v, but the rule for ax needs age 0 on its own: give that group's ax, or use the midpoint rule", n)
		case childRule && i == 0:
			a = a0
		case childRule && i == 1 && age == 1 && n == 4:
			a = a1
		case o.Rule == UnitedNations && age >= 15 && n == 5:
			a = greville(ages, mx, i)
		default:
			a = n / 2
		}
		if !given && (a <= 0 || a >= n || qx == nil && a*mx[i] >= 1) {
			a = constantForceAx(mx[i], n)
			if a*mx[i] >= 1 && qx == nil {
				return nil, nil, fmt.Errorf("mx at age %v is %s, which leaves no survivors: rates are per person, not per thousand", age, short(mx[i]))
			}
			warnings = append(warnings, fmt.Sprintf("mx at age %v is %.4g, too high for the ax rule; the group takes a constant force of mortality (ax = %.3f)", age, mx[i], a))
		}
		ax[i] = a
	}
	return ax, warnings, nil
}

// yearsLivedFromProbabilities iterates, because Greville's rule needs the rates and the rates
// need ax.
func (o TableOptions) yearsLivedFromProbabilities(ages, qx []float64, openRate float64) ([]float64, []string, error) {
	last := len(ages) - 1
	mx := make([]float64, len(ages))
	for i := range last {
		mx[i] = -math.Log1p(-qx[i]) / (ages[i+1] - ages[i])
	}
	mx[last] = openRate
	if o.Rule != UnitedNations {
		return o.yearsLived(ages, mx, qx)
	}
	worst := 0
	for range 500 {
		ax, warnings, err := o.yearsLived(ages, mx, qx)
		if err != nil {
			return nil, nil, err
		}
		change := 0.0
		for i := range last {
			n := ages[i+1] - ages[i]
			m := qx[i] / (n - (n-ax[i])*qx[i])
			if gap := math.Abs(m - mx[i]); gap > change {
				change, worst = gap, i
			}
			mx[i] = m
		}
		if change < 1e-14 {
			return ax, warnings, nil
		}
	}
	// Greville's rule has no solution for a q very near 1.
	n := ages[worst+1] - ages[worst]
	if _, given := o.Ax.At(ages[worst]); given {
		return nil, nil, fmt.Errorf("the rule for ax does not converge at age %v", ages[worst])
	}
	a := constantForceAx(-math.Log1p(-qx[worst])/n, n)
	o.Ax = o.Ax.with(ages[worst], a)
	ax, warnings, err := o.yearsLivedFromProbabilities(ages, qx, openRate)
	return ax, append(warnings, fmt.Sprintf("qx at age %v is %.4g, too high for the ax rule; the group takes a constant force of mortality (ax = %.3f)", ages[worst], qx[worst], a)), err
}
