package projection

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/series"
)

// A Trend is the straight line Level + Slope·(t − Origin).
type Trend struct{ Origin, Level, Slope float64 }

// knownDates gives the values in order, without the dates that have none, as when areas had their censuses in different years.
func knownDates(values *series.Series) *series.Series {
	if values == nil || len(values.Dims) != 1 || len(values.Dims[0].Keys) != len(values.Values) {
		return values // for the schedule to refuse
	}
	return inOrder(values.Present())
}

// FitTrend fits a least-squares line to values keyed by date, with its origin at the first.
func FitTrend(values *series.Series) (Trend, error) {
	dated, err := schedule.Of("the trend", knownDates(values))
	if err != nil {
		return Trend{}, err
	}
	if dated.Len() < 2 {
		return Trend{}, series.Messagef("a trend needs two dates at least, and there is only %v", dated.Age(0))
	}
	t := Trend{Origin: dated.Age(0)}
	elapsed := dated.Mapped(func(i int, _ float64) float64 { return dated.Age(i) - t.Origin })
	t.Level, t.Slope = stat.LinearRegression(elapsed.Values, dated.Values, nil, false)
	return t, nil
}

// At gives the line's value at a date.
func (t Trend) At(date float64) float64 { return t.Level + t.Slope*(date-t.Origin) }

// A Logistic is the path e(t) = Floor + (Ceiling − Floor)/(1 + exp(A + B·(t − Origin))).
type Logistic struct{ Floor, Ceiling, Origin, A, B float64 }

// FitLogistic draws the path through life expectancies keyed by date: exactly through two, and
// by least squares on ln((ceiling − e)/(e − floor)) among more. Its origin is the first date.
func FitLogistic(e0 *series.Series, floor, ceiling float64) (Logistic, error) {
	must := series.Messagef("strictly between the floor %v and the ceiling %v", floor, ceiling)
	bounded := schedule.Each(must, func(e float64) bool { return e > floor && e < ceiling && numeric.Finite(ceiling-floor) })
	dated, err := schedule.Of("e0", knownDates(e0), bounded)
	if err != nil {
		return Logistic{}, err
	}
	straight := dated.Mapped(func(_ int, e float64) float64 { return math.Log((ceiling - e) / (e - floor)) })
	line, err := FitTrend(straight.Series())
	return Logistic{Floor: floor, Ceiling: ceiling, Origin: line.Origin, A: line.Level, B: line.Slope}, err
}

// At gives the life expectancy at a date.
func (l Logistic) At(date float64) float64 {
	return l.Floor + (l.Ceiling-l.Floor)/(1+math.Exp(l.A+l.B*(date-l.Origin)))
}

// A LogitTrend projects mortality by extending α and β of past tables in time.
type LogitTrend struct {
	Alpha, Beta Trend
	Standard    *series.Series
}

// Survivors gives l(x) at a date.
func (t LogitTrend) Survivors(date float64) (*series.Series, error) {
	lx, err := logit.Survivors(t.Alpha.At(date), t.Beta.At(date), t.Standard, nil)
	if err != nil {
		return nil, series.Messagef("at %v: %w", date, err)
	}
	return lx, nil
}
