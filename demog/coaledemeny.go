package demog

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/integrate"
)

// A CoaleDemenyModel is one set of the regional model life tables of Coale and Demeny (1966;
// second edition, with Vaughan, 1983), computed from their regressions. Level n is the female
// table with e0 = 17.5 + 2.5·n and the male table that goes with it. Between whole levels,
// l(x) and L(x) are interpolated linearly. Tables have ages 0, 1, 2, 3, 4, 5, 10, ... to 80
// (1966) or 100 (1983), on radix 100,000.
type CoaleDemenyModel struct {
	Family  Family
	Sex     Sex
	Edition int // 1966 (levels 1 to 24; also if zero) or 1983 (levels 1 to 25)
}

// AtLevel gives the table at a whole or fractional level.
func (m CoaleDemenyModel) AtLevel(level float64) (*LifeTable, error) {
	if err := m.checkLevel(level); err != nil {
		return nil, err
	}
	tables := m.tables()
	i := min(int(level), len(tables)-1)
	return blendTables(tables[i-1], tables[i], level-float64(i)), nil
}

// LevelOfE0 gives the level whose table has that life expectancy at birth.
func (m CoaleDemenyModel) LevelOfE0(e0 float64) (float64, error) {
	if err := m.validate(); err != nil {
		return 0, err
	}
	var byLevel []float64
	for _, table := range m.tables() {
		byLevel = append(byLevel, table.Ex[0])
	}
	position, ok := locate(byLevel, e0)
	if !ok {
		return 0, fmt.Errorf("e0 is %v, outside the model: the valid range is %.2f to %.2f", e0, byLevel[0], byLevel[len(byLevel)-1])
	}
	return position + 1, nil
}

// Levels gives the level that matches each ratio l(x)/l(base). With base 0 that is each l(x).
func (m CoaleDemenyModel) Levels(ratios Series, base float64) (Series, error) {
	atBase, err := m.survivorsByLevel(base)
	if err = firstError(err, ratios.require("lx", "between 0 and 1 (radix 1)", func(v float64) bool { return within(v, 0, 1) })); err != nil {
		return Series{}, err
	}
	var levels Series
	for i, age := range ratios.Ages {
		if age <= base {
			return Series{}, fmt.Errorf("age %v tells nothing about the level: ages must be above %v", age, base)
		}
		atAge, err := m.survivorsByLevel(age)
		if err != nil {
			return Series{}, err
		}
		// l(x) − ratio·l(base) is linear between whole levels, though the ratio itself is not.
		ratio, last := ratios.Values[i], len(atAge)-1
		gaps := make([]float64, len(atAge))
		for k := range gaps {
			gaps[k] = 1 + atAge[k] - ratio*atBase[k]
		}
		position, ok := locate(gaps, 1)
		if !ok {
			return Series{}, fmt.Errorf("survival to age %v is %s, outside the model: the valid range is %.5f to %.5f", age, short(ratio), atAge[0]/atBase[0], atAge[last]/atBase[last])
		}
		levels.add(age, position+1)
	}
	return levels, nil
}

// survivorsByLevel gives l(age) on radix 1 at each whole level, linear between the tables' ages.
func (m CoaleDemenyModel) survivorsByLevel(age float64) ([]float64, error) {
	if err := m.validate(); err != nil {
		return nil, err
	}
	tables := m.tables()
	position, ok := locate(tables[0].Ages, age)
	if !ok {
		return nil, fmt.Errorf("age %v is outside the model: the valid range is 0 to %v", age, slices.Max(tables[0].Ages))
	}
	values := make([]float64, len(tables))
	for i, table := range tables {
		values[i] = valueAt(table.Survivors, position) / defaultRadix
	}
	return values, nil
}

func (m CoaleDemenyModel) validate() error {
	if m.Edition != 0 && m.Edition != 1966 && m.Edition != 1983 {
		return fmt.Errorf("the editions are 1966 and 1983, not %d", m.Edition)
	}
	return firstError(known("family", m.Family, South), known("sex", m.Sex, Female))
}

func (m CoaleDemenyModel) levelCount() int {
	if m.Edition == 1983 {
		return 25
	}
	return 24
}

func (m CoaleDemenyModel) checkLevel(level float64) error {
	if !within(level, 1, float64(m.levelCount())) {
		return fmt.Errorf("the level is %v; the valid range is 1 to %d", level, m.levelCount())
	}
	return m.validate()
}

// coaleDemenyCache holds the whole levels, by edition and family, from their first use.
var coaleDemenyCache [2][4]struct {
	once  sync.Once
	bySex [3][]*LifeTable
}

// maleIndexLines give the male index from the female one. They are not the book's own figures:
// they were fitted to its male tables, which they match within 0.002 years.
var maleIndexLines = [4][2]float64{
	West: {2.33679, 0.912405}, North: {-0.83784, 0.967112}, East: {8.96776, 0.795854}, South: {5.86047, 0.848958},
}

func (m CoaleDemenyModel) tables() []*LifeTable {
	entry := &coaleDemenyCache[m.levelCount()-24][m.Family]
	entry.once.Do(func() {
		for level := 1; level <= m.levelCount(); level++ {
			// Every root lies in this range, so the search cannot fail.
			index, female, _, _ := solveE0(func(index float64) (*LifeTable, error) {
				return m.fromIndex(Female, index), nil
			}, 17.5+2.5*float64(level), 20, 85)
			line := maleIndexLines[m.Family]
			male := m.fromIndex(Male, line[0]+line[1]*index)
			for sex, table := range [3]*LifeTable{Both: blendSexes(male, female), Male: male, Female: female} {
				entry.bySex[sex] = append(entry.bySex[sex], table)
			}
		}
	})
	return entry.bySex[m.Sex]
}

func blendSexes(male, female *LifeTable) *LifeTable {
	return blendTables(male, female, 1/(1+SexRatioAtBirth))
}

// blendTables interpolates l and L from a (t = 0) to b (t = 1), which have the same ages.
func blendTables(a, b *LifeTable, t float64) *LifeTable {
	survivors, years := make([]float64, len(a.Ages)), make([]float64, len(a.Ages))
	for i := range a.Ages {
		survivors[i] = lerp(a.Survivors[i], b.Survivors[i], t)
		years[i] = lerp(a.PersonYears[i], b.PersonYears[i], t)
	}
	return tableOf(a.Ages, survivors, years)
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
		West:  {Female: {0.489, 0.260, 0.112}, Male: {0.484, 0.258, 0.110}},
		North: {Female: {0.589, 0.336, 0.145}, Male: {0.584, 0.331, 0.143}},
		East:  {Female: {0.473, 0.249, 0.102}, Male: {0.466, 0.244, 0.103}},
		South: {Female: {0.457, 0.207, 0.075}, Male: {0.458, 0.208, 0.074}},
	}
	childWeightSlopes = [3][3]float64{Female: {0.656, 0.601, 0.370}, Male: {1.353, 1.089, 0.571}}
)

// fromIndex builds the table of one sex from the regressions' index, nominally e10.
func (m CoaleDemenyModel) fromIndex(sex Sex, index float64) *LifeTable {
	var qx [17]float64
	for i, c := range coaleDemenyRegressions[m.Family][sex] {
		qx[i] = blendedProbability(c, index)
	}
	l := chainSurvivors(qx[:])
	for i := range l {
		l[i] *= defaultRadix
	}
	ages := append(make([]float64, 0, 25), 0, 1)
	survivors := append(make([]float64, 0, 25), l[:2]...)
	for i, weight := range childWeights[m.Family][sex] {
		weight += childWeightSlopes[sex][i] * max(0.1-qx[0], 0)
		ages, survivors = append(ages, float64(i+2)), append(survivors, lerp(l[2], l[1], weight))
	}
	for i, value := range l[2:] {
		ages, survivors = append(ages, float64(5+5*i)), append(survivors, value)
	}
	years := make([]float64, len(ages)-1, 25)
	for i := range years {
		n := ages[i+1] - ages[i]
		a := n / 2
		switch {
		case i == 0:
			a = coaleDemenyA0(m.Family, sex, qx[0])
		case m.Edition == 1983 && ages[i] == 5:
			a = 2.25
		case m.Edition == 1983 && within(ages[i], 10, 70):
			a = 2.6
		}
		years[i] = a*survivors[i] + (n-a)*survivors[i+1]
	}
	// The published factor for ages 1-4 is rounded apart from the weights; it rules the sum.
	a1 := coaleDemenyA1(m.Family, sex, qx[0])
	years[1] = a1*l[1] + (4-a1)*l[2] - years[2] - years[3] - years[4]
	if m.Edition != 1983 {
		return tableOf(ages, survivors, append(years, l[17]*(3.725+0.0000625*l[17])))
	}
	at77 := (l[16] - l[17]) / years[len(years)-1]
	at105 := [3]float64{Female: 0.613, Male: 0.551}[sex] + 1.75*qx[16]
	slope := math.Log(at105/at77) / 27.5
	old := gompertz{force: at77 * math.Exp(2.5*slope), slope: slope}
	for t := 0.0; t < 20; t += 5 {
		years = append(years, l[17]*old.yearsLived(t, t+5))
		ages, survivors = append(ages, 85+t), append(survivors, l[17]*old.survival(t+5))
	}
	return tableOf(ages, survivors, append(years, l[17]*old.yearsLived(20, 40)))
}

// gompertz is a force of mortality that grows exponentially from time 0.
type gompertz struct{ force, slope float64 }

func (g gompertz) survival(t float64) float64 {
	return math.Exp(-g.force / g.slope * math.Expm1(g.slope*t))
}

// yearsLived sums trapezoids of a fifth of a year, as the 1983 edition does.
func (g gompertz) yearsLived(from, to float64) float64 {
	steps := int(math.Round((to - from) * 5))
	times, alive := make([]float64, steps+1), make([]float64, steps+1)
	for i := range times {
		times[i] = from + float64(i)/5
		alive[i] = g.survival(times[i])
	}
	return integrate.Trapezoidal(times, alive)
}
