package demog

import (
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
	"example.com/cuadros/demog/projection"
)

// LimitTable gives CELADE's limit table for one sex, with e0 = 76 (male) or 82.5 (female), at
// ages 0 to 4 and then every five years to 95 (Pujol, 1982).
func LimitTable(sex Sex) (*LifeTable, error) {
	return tableOf(model.Limit(lifetable.Sex(sex)))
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
	return tableOf(p.current().AtWeight(weight))
}

// AtE0 finds the table with the life expectancy e0, its ω, and the trials of the search.
func (p Projection) AtE0(e0 float64) (weight float64, table *LifeTable, trials []Trial, err error) {
	return foundOf(p.current().AtExpectancy(e0))
}

// WeightAtDate is ω = (limit − date)/(limit − start), which falls evenly from the date of the
// initial table to the date at which the limit is reached.
func WeightAtDate(date, start, limit float64) (float64, error) {
	return projection.WeightAtDate(date, start, limit)
}

// ImpliedLimitDate is when the limit would be reached if ω went on falling at the pace it has
// kept from the start to date: start + (date − start)/(1 − ω).
func ImpliedLimitDate(weight, date, start float64) (float64, error) {
	return projection.ImpliedLimitDate(weight, date, start)
}

// A Logistic is the path e(t) = Floor + (Ceiling − Floor)/(1 + exp(A + B·(t − Origin))).
type Logistic struct{ Floor, Ceiling, Origin, A, B float64 }

// FitLogistic draws the path through life expectancies keyed by date: exactly through two, and
// by least squares on ln((ceiling − e)/(e − floor)) among more. Its origin is the first date.
func FitLogistic(e0 Series, floor, ceiling float64) (Logistic, error) {
	path, err := projection.FitLogistic(e0.keyed(), floor, ceiling)
	return Logistic(path), err
}

// At gives the life expectancy at a date.
func (l Logistic) At(date float64) float64 {
	return projection.Logistic(l).At(date)
}

// A Trend is the straight line Level + Slope·(t − Origin).
type Trend struct{ Origin, Level, Slope float64 }

// FitTrend fits a least-squares line to values keyed by date, with its origin at the first.
func FitTrend(values Series) (Trend, error) {
	line, err := projection.FitTrend(values.keyed())
	return Trend(line), err
}

// At gives the line's value at a date.
func (t Trend) At(date float64) float64 {
	return projection.Trend(t).At(date)
}

// A LogitTrend projects mortality by extending α and β of past tables in time.
type LogitTrend struct {
	Alpha, Beta Trend
	Standard    Series
}

// FitLogitTrend fits a line to each parameter, keyed by date. An empty beta is held at 1.
func FitLogitTrend(alpha, beta, standard Series) (LogitTrend, error) {
	t := LogitTrend{Beta: Trend{Level: 1}, Standard: standard}
	var err error
	t.Alpha, err = FitTrend(alpha)
	if err == nil && beta.Len() > 0 {
		t.Beta, err = FitTrend(beta)
	}
	return t, err
}

// Survivors gives l(x) at a date.
func (t LogitTrend) Survivors(date float64) (Series, error) {
	trend := projection.LogitTrend{
		Alpha:    projection.Trend(t.Alpha),
		Beta:     projection.Trend(t.Beta),
		Standard: t.Standard.keyed(),
	}
	return plainOr(trend.Survivors(date))
}

func (p Projection) current() projection.TowardLimit {
	return projection.TowardLimit{
		Initial: p.Initial.current(),
		Limit:   p.Limit.current(),
		Method:  projection.Method(p.Method),
		Ax:      p.Ax.unlessEmpty(),
	}
}
