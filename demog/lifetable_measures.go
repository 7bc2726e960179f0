package demog

import (
	"errors"
	"fmt"
	"slices"
)

// ErrOpenGroup is wrapped by the error for a table that its options do not close.
var ErrOpenGroup = errors.New("the open group has no death rate, so its years lived must be given")

// Survival gives l(x) on radix 1 at the table's first age.
func (t *LifeTable) Survival() Series {
	return Series{t.Ages, t.Survivors}.mapped(func(_ int, l float64) float64 { return l / t.Survivors[0] })
}

// Probability gives the probability of dying between two of the table's ages,
// 1 − l(to)/l(from); 45q15 is Probability(15, 60).
func (t *LifeTable) Probability(from, to float64) (float64, error) {
	if to < from {
		return 0, fmt.Errorf("age %v comes before age %v", to, from)
	}
	l, err := Series{t.Ages, t.Survivors}.pick("the table", []float64{from, to})
	if err != nil {
		return 0, err
	}
	return 1 - l.Values[1]/l.Values[0], nil
}

// SurvivalRatios carry a population forward by Step years.
type SurvivalRatios struct {
	Step     float64 // the width of the table's widest closed group
	Birth    float64 // Pb = L(0, Step) / (Step·l(0)), if HasBirth
	HasBirth bool
	Px       Series // L(x+Step)/L(x), ending with the open ratio T(x+Step)/T(x) if HasOpen
	HasOpen  bool
}

// SurvivalRatios gives the table's ratios, with narrower groups summed to the widest.
func (t *LifeTable) SurvivalRatios() SurvivalRatios {
	var r SurvivalRatios
	for i := 1; i < len(t.Ages); i++ {
		r.Step = max(r.Step, t.Ages[i]-t.Ages[i-1])
	}
	if r.Step == 0 {
		return r
	}
	tx := Series{t.Ages, t.Tx}
	if after, ok := tx.At(r.Step); ok && t.Ages[0] == 0 {
		r.Birth, r.HasBirth = (t.Tx[0]-after)/(r.Step*t.Survivors[0]), true
	}
	// The groups are counted back from the open one, so that a table starting at 1 has them too.
	for i, age := range slices.Backward(t.Ages) {
		middle, ok := tx.At(age + r.Step)
		if !ok || r.Px.Len() > 0 && age+r.Step != r.Px.lastAge() {
			continue
		}
		if age+r.Step == tx.lastAge() {
			r.Px.add(age, middle/t.Tx[i])
			r.HasOpen = true
		} else if end, ok := tx.At(age + 2*r.Step); ok {
			r.Px.add(age, (middle-end)/(t.Tx[i]-middle))
		}
	}
	slices.Reverse(r.Px.Ages)
	slices.Reverse(r.Px.Values)
	return r
}

// Abridge gives the table in wider groups that start at ages, all of which it must have.
func (t *LifeTable) Abridge(ages []float64) (*LifeTable, error) {
	l, err := Series{t.Ages, t.Survivors}.pick("the table", ages)
	if err == nil {
		err = l.validate("the abridged table")
	}
	if err != nil {
		return nil, err
	}
	tx, _ := Series{t.Ages, t.Tx}.pick("", ages) // the same ages were just found
	for i := range len(ages) - 1 {
		tx.Values[i] -= tx.Values[i+1]
	}
	return tableOf(ages, l.Values, tx.Values), nil
}
