package fertility

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

func gompit(share float64) float64 { return -math.Log(-math.Log(share)) }

func standardGompit(age float64) float64 { return numeric.ValueAt(standardGompits, 2*(age-11)) }

// GompertzOptions say how the rates were collected, and choose the points.
type GompertzOptions struct {
	// Shift is how much younger the mothers were at the birth: 0.5 for the last year's births by age
	// at the survey, and 0 for ages at the birth.
	Shift float64
	// The points from the rates and from the parities, each named by the younger of its two groups.
	// By default they are 15-19 to 30-34, a cautious choice and no published rule.
	RateAges, ParityAges *series.Ages
}

// Points are those of one kind in Zaba's plot, of Y = z − e against X = g.
type Points struct{ X, Y, Fitted, Chosen *series.Series }

// A Gompertz model makes the gompit of cumulated fertility α + β times that of Booth's standard.
type Gompertz struct {
	Alpha, Beta, TFR        float64
	Reported, Parity        *series.Series
	FromRates, FromParities Points
	Rates                   *series.Series // fitted, for the true ages 10-14 to 45-49
	Warnings                []error
}

// pointSet holds one kind of point while the line is fitted.
type pointSet struct {
	observed     schedule.Schedule // cumulated rates, or parities
	standard     [groups]float64   // the standard's gompit for each of them
	x, y, chosen schedule.Schedule
	curvature    float64 // Zaba's c
}

func (p *pointSet) place(ages *series.Ages) error {
	span := ages.Or(15, 30)
	if span.First < 15 || span.Last > 44 {
		return series.Messagef("the ages are %v to %v, but there are points only from 15 to 40", span.First, span.Last)
	}
	for i, age := range groupAges[:groups-1] {
		y1, y2 := p.standard[i], p.standard[i+1]
		u, v := math.Exp(-y1), math.Exp(-y2)
		g := (y1*u - y2*v) / (u - v)
		if i < 3 {
			p.curvature += (y1 - y2) * (y1 - y2) * u * v / ((u - v) * (u - v)) / 3
		}
		younger, _ := p.observed.Value(age)
		older, _ := p.observed.Value(age + 5)
		if !(younger > 0 && younger < older) {
			if ages != nil && span.Has(age) {
				form := "%s does not rise from the group at %v to the next (%.4g, %.4g), so it gives no point"
				return series.Messagef(form, p.observed.Name, age, younger, older)
			}
			continue
		}
		e := -math.Log(u-v) - g
		p.x.Add(series.Group(age, 5), g)
		p.y.Add(series.Group(age, 5), gompit(younger/older)-e)
	}
	p.chosen = p.x.Within(span.First, span.Last)
	return nil
}

func (p *pointSet) chosenY() schedule.Schedule {
	return p.chosen.Mapped(func(i int, _ float64) float64 {
		y, _ := p.y.Value(p.chosen.Age(i)) // x and y have the same ages
		return y
	})
}

// points gives the set as a result, beside the line that was fitted.
func (p *pointSet) points(intercept, slope float64) Points {
	fitted := p.x.Mapped(func(_ int, g float64) float64 { return intercept + slope*g })
	return Points{X: p.x.Series(), Y: p.y.Series(), Fitted: fitted.Series(), Chosen: p.chosenY().Series()}
}

// FitGompertz fits the relational model by Zaba's ratio method, which needs no total (Zaba, 1981;
// IUSSP, Tools for Demographic Estimation, 2013). The level comes from the parities or, if those are
// nil, stays as reported. The standard suits medium and high fertility.
func FitGompertz(asfr, parity *series.Series, o GompertzOptions) (*Gompertz, error) {
	sets, model, err := readPoints(asfr, parity, o)
	if err != nil {
		return nil, err
	}
	var x, y []float64
	curvature := 0.0
	for _, set := range sets {
		x, y = append(x, set.chosen.Values...), append(y, set.chosenY().Values...)
		curvature += set.curvature / float64(len(sets))
	}
	level := sets[len(sets)-1]
	if len(x) < 3 || level.chosen.Len() == 0 {
		return nil, series.Messagef("the line needs three points, and one of each kind; there are %d", len(x))
	}
	intercept, beta := stat.LinearRegression(x, y, nil, false)
	if !(beta > 0) {
		return nil, series.Messagef("the points do not rise, so they give no model")
	}
	model.Alpha, model.Beta = intercept-curvature/2*(beta-1)*(beta-1), beta
	model.FromRates = sets[0].points(intercept, beta)
	if parity != nil {
		model.FromParities = sets[1].points(intercept, beta)
	}
	model.setRates(level)
	if math.Abs(model.Alpha) > 0.3 || !numeric.Within(beta, 0.8, 1.25) {
		form := "α is %.2f and β is %.2f; beyond ±0.3, or 0.8 to 1.25, the standard suits this population poorly"
		model.Warnings = append(model.Warnings, series.Messagef(form, model.Alpha, beta))
	}
	r2 := stat.RSquared(x, y, nil, intercept, beta)
	if r2 < 0.98 {
		form := "the points lie far from one line (R² is %.3f), which suggests changing fertility or faulty reports"
		model.Warnings = append(model.Warnings, series.Messagef(form, r2))
	}
	return model, nil
}

func readPoints(asfr, parity *series.Series, o GompertzOptions) ([]*pointSet, *Gompertz, error) {
	rates, warnings, err := sevenRates(asfr)
	if err == nil && !numeric.Within(o.Shift, 0, 2.5) {
		err = series.Messagef("the shift is %v; the valid range is 0 to 2.5 years", o.Shift)
	}
	if err != nil {
		return nil, nil, err
	}
	model := &Gompertz{Reported: rates.Series(), Warnings: warnings}
	fromRates := &pointSet{observed: cumulated(rates)}
	fromParities := &pointSet{}
	for i, age := range groupAges {
		fromRates.standard[i] = standardGompit(age + 5 - o.Shift)
		fromParities.standard[i] = gompit(standardParities[i])
	}
	fromRates.observed.Name = "cumulated fertility"
	err = fromRates.place(o.RateAges)
	if err != nil || parity == nil {
		return []*pointSet{fromRates}, model, err
	}
	fromParities.observed, err = readParities(parity)
	if err != nil {
		return nil, nil, err
	}
	model.Parity = fromParities.observed.Series()
	return []*pointSet{fromRates, fromParities}, model, fromParities.place(o.ParityAges)
}

// share is the part of total fertility reached where the standard has that gompit.
func (g *Gompertz) share(standard float64) float64 {
	return math.Exp(-math.Exp(-(g.Alpha + g.Beta*standard)))
}

func (g *Gompertz) setRates(level *pointSet) {
	total := level.chosen.Mapped(func(i int, _ float64) float64 {
		age := level.chosen.Age(i)
		observed, _ := level.observed.Value(age) // it made the point
		return observed / g.share(level.standard[groupPosition(age)])
	}).Mean()
	var rates schedule.Schedule
	for _, age := range slices.Concat([]float64{10}, groupAges) {
		reached := total * g.share(standardGompit(age+5))
		rates.Add(series.Group(age, 5), (reached-g.TFR)/5)
		g.TFR = reached
	}
	g.Rates = rates.Series()
}
