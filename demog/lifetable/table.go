// Package lifetable builds life tables from rates, probabilities or survivors, and derives their
// usual measures.
package lifetable

import (
	"cmp"
	"math"
	"slices"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/search"
	"example.com/cuadros/demog/series"
)

// A Table has one entry per age group in each column. The last group is open. [Table.Groups] and
// [Table.ExactAges] make a column into a series.
type Table struct {
	Ages        []float64 // where each group starts
	Mx          []float64 // central death rate
	Qx          []float64 // probability of dying in the group
	Ax          []float64 // years lived in the group by those who die in it
	Survivors   []float64 // l(x)
	Deaths      []float64 // d(x)
	PersonYears []float64 // L(x)
	Tx          []float64 // years lived from x on
	Ex          []float64 // life expectancy
	Warnings    []error
	// Built is how the table was made from its inputs, or nil for one that was derived from l and L.
	Built *Options
}

// Of derives every other column from l and L, which it keeps and does not check.
func Of(ages, survivors, personYears []float64) *Table {
	n := len(ages)
	room := make([]float64, 7*n) // one allocation, since tables are made by the thousand
	column := func(i int) []float64 { return room[i*n : (i+1)*n : (i+1)*n] }
	t := &Table{
		Ages: column(0), Survivors: survivors, PersonYears: personYears,
		Mx: column(1), Qx: column(2), Ax: column(3), Deaths: column(4), Tx: column(5), Ex: column(6),
	}
	copy(t.Ages, ages)
	var total, next, width float64
	for i := n - 1; i >= 0; i-- {
		if i < n-1 {
			next, width = survivors[i+1], ages[i+1]-ages[i]
		}
		total += personYears[i]
		d := survivors[i] - next
		t.Deaths[i], t.Qx[i], t.Mx[i] = d, d/survivors[i], d/personYears[i]
		t.Tx[i], t.Ex[i] = total, total/survivors[i]
		t.Ax[i] = width / 2
		if d > 0 {
			t.Ax[i] = (personYears[i] - width*next) / d
		}
	}
	return t
}

func groupsAt(ages []float64) *series.Dim {
	keys := make([]series.Key, len(ages))
	for i, age := range ages {
		keys[i] = series.Open(age)
		if i+1 < len(ages) {
			keys[i] = series.Group(age, ages[i+1]-age)
		}
	}
	return series.NewDim(keys)
}

// Groups is the dimension of Mx, Qx, Ax, Deaths and PersonYears.
func (t *Table) Groups() *series.Dim { return groupsAt(t.Ages) }

// ExactAges is the dimension of Survivors, Tx and Ex.
func (t *Table) ExactAges() *series.Dim { return series.NewDim(schedule.At(t.Ages, nil).Keys) }

func (t *Table) column(values []float64) schedule.Schedule {
	s := schedule.At(t.Ages, values)
	s.Name = "the table"
	return s
}

// Survival gives l(x) on radix 1 at the table's first age.
func (t *Table) Survival() *series.Series {
	return t.column(t.Survivors).Mapped(func(_ int, l float64) float64 { return l / t.Survivors[0] }).Series()
}

// Probability gives the probability of dying between two of the table's ages, 1 − l(to)/l(from);
// 45q15 is Probability(15, 60).
func (t *Table) Probability(from, to float64) (float64, error) {
	if to < from {
		return 0, series.Messagef("age %v comes before age %v", to, from)
	}
	l, err := t.column(t.Survivors).Pick([]float64{from, to})
	if err != nil {
		return 0, err
	}
	return 1 - l.Values[1]/l.Values[0], nil
}

// Abridge gives the table in wider groups that start at ages, all of which it must have.
func (t *Table) Abridge(ages []float64) (*Table, error) {
	l, errAges := t.column(t.Survivors).Pick(ages)
	_, errOrder := schedule.Of("ages", l.Series())
	err := cmp.Or(errAges, errOrder)
	if err != nil {
		return nil, err
	}
	years, _ := t.column(t.Tx).Pick(ages) // the same ages were just found
	for i := range len(ages) - 1 {
		years.Values[i] -= years.Values[i+1]
	}
	abridged := Of(ages, l.Values, years.Values)
	abridged.Built = t.Built
	return abridged, nil
}

// AbridgedAges are the table's first age, and those of its others that are 1 or a multiple of 5.
func (t *Table) AbridgedAges() []float64 {
	return slices.DeleteFunc(slices.Clone(t.Ages), func(age float64) bool {
		return age != t.Ages[0] && age != 1 && math.Mod(age, 5) != 0
	})
}

// Ratios carry a population forward by Step years.
type Ratios struct {
	Step  float64  // the width of the table's widest closed group
	Birth *float64 // Pb = L(0, Step) / (Step·l(0)), if the table has those ages
	// Px is L(x+Step)/L(x). If its last group is open, that ratio is T(x+Step)/T(x).
	Px *series.Series
}

// SurvivalRatios gives the table's ratios, with narrower groups summed to the widest.
func (t *Table) SurvivalRatios() Ratios {
	var r Ratios
	for i := 1; i < len(t.Ages); i++ {
		r.Step = max(r.Step, t.Ages[i]-t.Ages[i-1])
	}
	var px schedule.Schedule
	tx := t.column(t.Tx)
	after, reachesStep := tx.Value(r.Step)
	if r.Step > 0 && reachesStep && t.Ages[0] == 0 {
		r.Birth = new((t.Tx[0] - after) / (r.Step * t.Survivors[0]))
	}
	// The groups are counted back from the open one, so that a table starting at 1 has them too.
	for i, age := range slices.Backward(t.Ages) {
		middle, hasMiddle := tx.Value(age + r.Step)
		end, hasEnd := tx.Value(age + 2*r.Step)
		isOutOfStep := px.Len() > 0 && age+r.Step != px.Last().At
		switch {
		case r.Step == 0 || !hasMiddle || isOutOfStep:
		case age+r.Step == tx.Last().At:
			px.Add(series.Open(age), middle/t.Tx[i])
		case hasEnd:
			px.Add(series.Group(age, r.Step), (middle-end)/(t.Tx[i]-middle))
		}
	}
	slices.Reverse(px.Keys)
	slices.Reverse(px.Values)
	r.Px = px.Series()
	r.Px.Dims[0].Anchored = true
	return r
}

// A Found is the member of a family of tables that has a given life expectancy.
type Found struct {
	Parameter float64
	Table     *Table
	Trials    []search.Trial // of the parameter and the life expectancy
}

// Find searches between low and high for the parameter whose table has that life expectancy at its
// first age.
func Find(build func(parameter float64) (*Table, error), expectancy, low, high float64) (*Found, error) {
	parameter, trials, err := search.Solve(func(x float64) (float64, error) {
		table, err := build(x)
		if err != nil {
			return 0, err
		}
		return table.Ex[0], nil
	}, expectancy, low, high)
	if err != nil {
		return nil, series.Messagef("e0: %w", err)
	}
	table, err := build(parameter)
	return &Found{Parameter: parameter, Table: table, Trials: trials}, err
}
