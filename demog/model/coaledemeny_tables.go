package model

import (
	"math"
	"sync"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/lifetable"
)

// wholeLevels holds the tables by edition and family, from their first use.
var wholeLevels [2][4]struct {
	once  sync.Once
	bySex [3][]*lifetable.Table
}

// maleIndexLines give the male index from the female one. They are not the book's own figures:
// they were fitted to its male tables, which they match within 0.002 years.
var maleIndexLines = [4][2]float64{
	lifetable.West:  {2.33679, 0.912405},
	lifetable.North: {-0.83784, 0.967112},
	lifetable.East:  {8.96776, 0.795854},
	lifetable.South: {5.86047, 0.848958},
}

func (m CoaleDemeny) tables() []*lifetable.Table {
	entry := &wholeLevels[m.Edition][m.Family]
	entry.once.Do(func() {
		femaleAt := func(index float64) (*lifetable.Table, error) { return m.fromIndex(lifetable.Female, index), nil }
		line := maleIndexLines[m.Family]
		for level := 1; level <= m.levelCount(); level++ {
			female, _ := lifetable.Find(femaleAt, 17.5+2.5*float64(level), 20, 85) // every root lies in this range
			male := m.fromIndex(lifetable.Male, line[0]+line[1]*female.Parameter)
			for sex, table := range [3]*lifetable.Table{blendSexes(male, female.Table), male, female.Table} {
				entry.bySex[sex] = append(entry.bySex[sex], table)
			}
		}
	})
	return entry.bySex[m.Sex]
}

// blendedProbability takes the linear regression at high mortality, the logarithmic one at
// low mortality, and their mean between the two points where they cross.
func blendedProbability(c [4]float64, index float64) float64 {
	linear := c[0] + c[1]*index
	logarithmic := math.Exp(math.Ln10*(c[2]+c[3]*index)) / 10000
	switch {
	case linear > logarithmic:
		return (linear + logarithmic) / 2
	case math.Abs(c[3])*math.Ln10*logarithmic > math.Abs(c[1]):
		return linear
	}
	return logarithmic
}

// childWeights place l(2), l(3) and l(4) between l(5) and l(1) when q0 is 0.1 or more;
// childWeightSlopes raise them below that. No published l(4) was seen: its figures follow
// from the factor for ages 1-4, which is 0.5 plus the three weights.
var (
	childWeights = [4][3][3]float64{
		lifetable.West:  {lifetable.Female: {0.489, 0.260, 0.112}, lifetable.Male: {0.484, 0.258, 0.110}},
		lifetable.North: {lifetable.Female: {0.589, 0.336, 0.145}, lifetable.Male: {0.584, 0.331, 0.143}},
		lifetable.East:  {lifetable.Female: {0.473, 0.249, 0.102}, lifetable.Male: {0.466, 0.244, 0.103}},
		lifetable.South: {lifetable.Female: {0.457, 0.207, 0.075}, lifetable.Male: {0.458, 0.208, 0.074}},
	}
	childWeightSlopes = [3][3]float64{lifetable.Female: {0.656, 0.601, 0.370}, lifetable.Male: {1.353, 1.089, 0.571}}
)

// A draft is a table to age 80, whose open group has no L yet.
type draft struct{ ages, survivors, years []float64 }

// fromIndex builds the table of one sex from the regressions' index, nominally e10.
func (m CoaleDemeny) fromIndex(sex lifetable.Sex, index float64) *lifetable.Table {
	var qx [17]float64
	l := [18]float64{1} // at ages 0, 1, 5, 10, ..., 80
	for i, c := range coaleDemenyRegressions[m.Family][sex] {
		qx[i] = blendedProbability(c, index)
		l[i+1] = l[i] * (1 - qx[i])
	}
	for i := range l {
		l[i] *= lifetable.DefaultRadix
	}
	d := draft{ages: append(make([]float64, 0, 25), 0, 1), survivors: append(make([]float64, 0, 25), l[:2]...)}
	for i, weight := range childWeights[m.Family][sex] {
		weight += childWeightSlopes[sex][i] * max(0.1-qx[0], 0)
		d.add(float64(i+2), numeric.Lerp(l[2], l[1], weight))
	}
	for i, survivors := range l[2:] {
		d.add(float64(5+5*i), survivors)
	}
	a0, a1 := m.Family.ChildFactors(sex, qx[0])
	d.setYears(a0, m.Edition)
	// The published 4a1 and the weights were rounded separately, so they disagree slightly. L(1) takes the
	// difference, so that ages 1-4 add up to what the factor gives.
	d.years[1] = a1*l[1] + (4-a1)*l[2] - d.years[2] - d.years[3] - d.years[4]
	if m.Edition == Edition1966 {
		return d.closed(l[17] * (3.725 + 0.0000625*l[17]))
	}
	return d.extended(sex, qx[16])
}

func (d *draft) add(age, survivors float64) {
	d.ages, d.survivors = append(d.ages, age), append(d.survivors, survivors)
}

func (d *draft) setYears(a0 float64, edition Edition) {
	d.years = make([]float64, len(d.ages)-1, 25)
	for i := range d.years {
		n := d.ages[i+1] - d.ages[i]
		a := n / 2
		switch {
		case i == 0:
			a = a0
		case edition == Edition1983 && d.ages[i] == 5:
			a = 2.25
		case edition == Edition1983 && numeric.Within(d.ages[i], 10, 70):
			a = 2.6
		}
		d.years[i] = a*d.survivors[i] + (n-a)*d.survivors[i+1]
	}
}

func (d *draft) closed(openYears float64) *lifetable.Table {
	return lifetable.Of(d.ages, d.survivors, append(d.years, openYears))
}

// extended goes on from age 80 to 100 along the Gompertz curve of the second edition.
func (d *draft) extended(sex lifetable.Sex, q75 float64) *lifetable.Table {
	last := len(d.ages) - 1
	l80 := d.survivors[last]
	at77 := (d.survivors[last-1] - l80) / d.years[last-1]
	at105 := 0.613 + 1.75*q75
	if sex == lifetable.Male {
		at105 = 0.551 + 1.75*q75
	}
	slope := math.Log(at105/at77) / 27.5
	old := numeric.Gompertz{Force: at77 * math.Exp(2.5*slope), Slope: slope}
	for t := 0.0; t < 20; t += 5 {
		d.years = append(d.years, l80*old.YearsLived(t, t+5))
		d.add(85+t, l80*old.Survival(t+5))
	}
	return d.closed(l80 * old.YearsLived(20, 40))
}
