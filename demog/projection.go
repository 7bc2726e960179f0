package demog

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// LimitTable gives CELADE's limit table for one sex, with e0 = 76 (male) or 82.5 (female), at
// ages 0 to 4 and then every five years to 95 (Pujol, 1982).
func LimitTable(sex Sex) (*LifeTable, error) {
	if sex != Male && sex != Female {
		return nil, fmt.Errorf("there is a male and a female limit table, but none for both sexes")
	}
	var qx Series
	for i, q := range limitProbabilities[sex] {
		qx.add(max(float64(i), 5*float64(i-4)), q)
	}
	return LifeTableFromProbabilities(qx, TableOptions{Rule: Midpoint, OpenEx: 2.5,
		Ax: Series{[]float64{0, 1, 2, 3, 4}, []float64{0.10, 0.41, 0.47, 0.48, 0.48}}})
}

// ProjectionMethod names the function that is interpolated between two tables.
type ProjectionMethod int

const (
	// ByLogits takes Y = ω·Y(initial) + (1 − ω)·Y(limit). Child mortality falls early.
	ByLogits ProjectionMethod = iota
	// ByProbabilities takes q = ω·q(initial) + (1 − ω)·q(limit). Every age closes the same
	// share of its gap.
	ByProbabilities
)

// A Projection moves a life table toward a limit table with the same ages, as in Pujol,
// Procedimientos de proyección de la mortalidad utilizados en CELADE (1982). The weight ω is
// that of the initial table: 1 at the start, 0 at the limit.
type Projection struct {
	Initial, Limit *LifeTable
	Method         ProjectionMethod
	// Ax fixes the years lived at some ages. The rest, and the open group's life expectancy,
	// are weighted between the two tables by ω.
	Ax Series
}

// AtWeight gives the table at ω.
func (p Projection) AtWeight(weight float64) (*LifeTable, error) {
	if p.Initial == nil || p.Limit == nil {
		return nil, fmt.Errorf("a projection needs an initial and a limit table")
	}
	from, to := p.Initial.Survival(), p.Limit.Survival()
	if err := firstError(known("method", p.Method, ByProbabilities), requireSameAges("the initial table", from, "the limit table", to)); err != nil {
		return nil, err
	}
	if !within(weight, 0, 1) {
		return nil, fmt.Errorf("the weight is %s; the valid range is 0 (the limit table) to 1 (the initial one)", short(weight))
	}
	last := from.Len() - 1
	o := TableOptions{Rule: Midpoint, Radix: p.Initial.Survivors[0], OpenEx: lerp(p.Limit.Ex[last], p.Initial.Ex[last], weight)}
	if p.Ax.Len() > 0 {
		if err := (TableOptions{Ax: p.Ax}).validate(from.Ages); err != nil {
			return nil, err
		}
	}
	lx := Series{from.Ages, make([]float64, from.Len())}
	lx.Values[0] = 1
	for i, age := range from.Ages[:last] {
		a, given := p.Ax.At(age)
		if !given {
			a = lerp(p.Limit.Ax[i], p.Initial.Ax[i], weight)
		}
		o.Ax.add(age, a)
		if p.Method == ByProbabilities {
			lx.Values[i+1] = lx.Values[i] * (1 - lerp(p.Limit.Qx[i], p.Initial.Qx[i], weight))
			continue
		}
		y := lerp(logit(to.Values[i+1]), logit(from.Values[i+1]), weight)
		if !finite(y) {
			return nil, fmt.Errorf("one table has no deaths before age %v, so its logit there is infinite", from.Ages[i+1])
		}
		lx.Values[i+1] = min(InverseLogit(y), lx.Values[i])
	}
	return LifeTableFromSurvivors(lx, o)
}

// AtE0 finds the table with the life expectancy e0, its ω, and the trials of the search.
func (p Projection) AtE0(e0 float64) (weight float64, table *LifeTable, trials []Trial, err error) {
	return solveE0(p.AtWeight, e0, 0, 1)
}

// WeightAtDate is ω = (limit − date)/(limit − start), which falls evenly from the date of the
// initial table to the date at which the limit is reached.
func WeightAtDate(date, start, limit float64) (float64, error) {
	if !(limit > start) || !finite(limit-start) {
		return 0, fmt.Errorf("the limit date, %v, must come after the start, %v", limit, start)
	}
	if !within(date, start, limit) {
		return 0, fmt.Errorf("the date is %v; the valid range is %v to %v", date, start, limit)
	}
	return (limit - date) / (limit - start), nil
}

// ImpliedLimitDate is when the limit would be reached if ω went on falling at the pace it has
// kept from the start to date: start + (date − start)/(1 − ω).
func ImpliedLimitDate(weight, date, start float64) (float64, error) {
	if !(weight >= 0 && weight < 1 && date > start) || !finite(date-start) {
		return 0, fmt.Errorf("a weight of %s at %v implies no limit date: it must be under 1, at a date after %v", short(weight), date, start)
	}
	return start + (date-start)/(1-weight), nil
}

// A Logistic is the path e(t) = Floor + (Ceiling − Floor)/(1 + exp(A + B·(t − Origin))).
type Logistic struct{ Floor, Ceiling, Origin, A, B float64 }

// FitLogistic draws the path through life expectancies keyed by date: exactly through two, and
// by least squares on ln((ceiling − e)/(e − floor)) among more. Its origin is the first date.
func FitLogistic(e0 Series, floor, ceiling float64) (Logistic, error) {
	rule := fmt.Sprintf("strictly between the floor %v and the ceiling %v", floor, ceiling)
	if err := e0.require("e0", rule, func(e float64) bool { return e > floor && e < ceiling && finite(ceiling-floor) }); err != nil {
		return Logistic{}, err
	}
	line, err := FitTrend(e0.mapped(func(_ int, e float64) float64 { return math.Log((ceiling - e) / (e - floor)) }))
	return Logistic{Floor: floor, Ceiling: ceiling, Origin: line.Origin, A: line.Level, B: line.Slope}, err
}

// At gives the life expectancy at a date.
func (l Logistic) At(date float64) float64 {
	return l.Floor + (l.Ceiling-l.Floor)/(1+math.Exp(l.A+l.B*(date-l.Origin)))
}

// A Trend is the straight line Level + Slope·(t − Origin).
type Trend struct{ Origin, Level, Slope float64 }

// FitTrend fits a least-squares line to values keyed by date, with its origin at the first.
func FitTrend(values Series) (Trend, error) {
	if err := values.validate("the trend"); err != nil {
		return Trend{}, err
	}
	if values.Len() < 2 {
		return Trend{}, fmt.Errorf("a trend needs two dates at least, and there is only %v", values.Ages[0])
	}
	t := Trend{Origin: values.Ages[0]}
	elapsed := values.mapped(func(i int, _ float64) float64 { return values.Ages[i] - t.Origin })
	t.Level, t.Slope = stat.LinearRegression(elapsed.Values, values.Values, nil, false)
	return t, nil
}

// At gives the line's value at a date.
func (t Trend) At(date float64) float64 { return t.Level + t.Slope*(date-t.Origin) }

// A LogitTrend projects mortality by extending α and β of past tables in time.
type LogitTrend struct {
	Alpha, Beta Trend
	Standard    Series
}

// FitLogitTrend fits a line to each parameter, keyed by date. An empty beta is held at 1.
func FitLogitTrend(alpha, beta, standard Series) (LogitTrend, error) {
	t := LogitTrend{Beta: Trend{Level: 1}, Standard: standard}
	var err error
	if t.Alpha, err = FitTrend(alpha); err == nil && beta.Len() > 0 {
		t.Beta, err = FitTrend(beta)
	}
	return t, err
}

// Survivors gives l(x) at a date.
func (t LogitTrend) Survivors(date float64) (Series, error) {
	lx, err := BrassSurvivors(t.Alpha.At(date), t.Beta.At(date), t.Standard, nil)
	if err != nil {
		return Series{}, fmt.Errorf("at %v: %w", date, err)
	}
	return lx, nil
}
