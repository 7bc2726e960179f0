package lifetable

// ChildFactors gives Coale and Demeny's 1a0 and 4a1, the years lived at ages 0 and 1-4 by those who
// die in them, from the probability of dying in the first year.
func (f Family) ChildFactors(sex Sex, q0 float64) (a0, a1 float64) {
	a0 = sex.blend(func(sex Sex) float64 { return f.firstYear(sex, q0) })
	a1 = sex.blend(func(sex Sex) float64 { return f.nextFourYears(sex, q0) })
	return a0, a1
}

func (f Family) firstYear(sex Sex, q0 float64) float64 {
	a := 0.05 + 3*min(q0, 0.1)
	if sex == Male {
		a = 0.0425 + 2.875*min(q0, 0.1)
	}
	if f == East {
		a -= 0.04
	}
	return a
}

// By family and sex, 4a1 is a constant once q0 reaches 0.1, and below that a line in q0 with these intercepts.
var (
	a1AtHighMortality = [4][3]float64{
		West:  {Male: 1.352, Female: 1.361},
		North: {Male: 1.558, Female: 1.570},
		East:  {Male: 1.313, Female: 1.324},
		South: {Male: 1.240, Female: 1.239},
	}
	a1Intercepts = [4][3]float64{
		West:  {Male: 1.653, Female: 1.524},
		North: {Male: 1.859, Female: 1.733},
		East:  {Male: 1.614, Female: 1.487},
		South: {Male: 1.541, Female: 1.402},
	}
)

func (f Family) nextFourYears(sex Sex, q0 float64) float64 {
	switch {
	case q0 >= 0.1:
		return a1AtHighMortality[f][sex]
	case sex == Male:
		return a1Intercepts[f][sex] - 3.013*q0
	}
	return a1Intercepts[f][sex] - 1.627*q0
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
	westA0ByRate = piecewise{
		Male:   {{0.107, 0.045, 2.684}, {0, 0.330, 0}},
		Female: {{0.107, 0.053, 2.800}, {0, 0.350, 0}},
	}
	westA1ByRate = piecewise{
		Male:   {{0.107, 1.651, -2.816}, {0, 1.352, 0}},
		Female: {{0.107, 1.522, -1.518}, {0, 1.361, 0}},
	}
	andreevByRate = piecewise{
		Male:   {{0.02300, 0.14929, -1.99545}, {0.08307, 0.02832, 3.26021}, {0, 0.29915, 0}},
		Female: {{0.01724, 0.14903, -2.05527}, {0.06891, 0.04667, 3.88089}, {0, 0.31411, 0}},
	}
	andreevByProbability = piecewise{
		Male:   {{0.0226, 0.1493, -2.0367}, {0.0785, 0.0244, 3.4994}, {0, 0.2991, 0}},
		Female: {{0.0170, 0.1490, -2.0867}, {0.0658, 0.0438, 4.1075}, {0, 0.3141, 0}},
	}
)

// WestFactorsByRate gives 1a0 and 4a1 of the West family from the death rate of the first year.
func WestFactorsByRate(sex Sex, m0 float64) (a0, a1 float64) {
	return westA0ByRate.at(sex, m0), westA1ByRate.at(sex, m0)
}

// childFactors gives 1a0 and 4a1 from q0 if qx is known, and from m0 otherwise.
func (o Options) childFactors(mx, qx []float64) (a0, a1 float64) {
	switch {
	case qx != nil:
		a0, a1 = o.Family.ChildFactors(o.Sex, qx[0])
	case o.Rule != UnitedNations && o.Family == West:
		a0, a1 = WestFactorsByRate(o.Sex, mx[0])
	default:
		// q0 hardly depends on a0, so a few rounds settle both to full precision.
		for range 12 {
			a0, a1 = o.Family.ChildFactors(o.Sex, probability(mx[0], a0, 1))
		}
	}
	if o.Rule == AndreevKingkade && qx != nil {
		a0 = andreevByProbability.at(o.Sex, qx[0])
	} else if o.Rule == AndreevKingkade {
		a0 = andreevByRate.at(o.Sex, mx[0])
	}
	return a0, a1
}
