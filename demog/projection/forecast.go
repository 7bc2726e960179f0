package projection

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

// ForecastOptions choose where a forecast starts, and its limits.
type ForecastOptions struct {
	Level        float64
	FromObserved bool    // start from the last rates observed, not from those fitted
	KnownDrift   bool    // leave the drift's own error out of the limits
	Step         float64 // the years between the forecast's dates; 0 for the model's own
}

// A Forecast has k by year, and the rates by year and age. The high rates give the low life expectancy.
type Forecast struct {
	K, KLow, KHigh   *series.Series
	Rates, Low, High *series.Series
}

// datesTo gives those of a forecast. If they go on at the pace of the data, they keep in step with its last date.
// Otherwise, as after censuses, they are counted back from the end.
func (m *LeeCarter) datesTo(end, step float64) (dates []float64, err error) {
	const rounding = 1e-6
	past := m.K.Dims[0].Keys
	origin := past[len(past)-1].At
	steps := math.Ceil((end-origin)/step - rounding)
	from := origin
	if step != evenStep(past) {
		from = end - steps*step
	}
	if !numeric.Within(steps, 1, 500) || step < 0 || math.Abs(from+steps*step-end) > rounding {
		form := "the forecast cannot end in %v: it goes on from %v in steps of %v, 500 at most"
		return nil, series.Messagef(form, end, origin, step)
	}
	for h := 1.0; h <= steps; h++ {
		dates = append(dates, from+h*step)
	}
	return dates, nil
}

// Forecast carries k on to a date: k(T) + h·drift after h steps, with a variance of h·σ² + h²·DriftError². The limits
// leave out the error of a and b and any change of trend, so they are too narrow.
func (m *LeeCarter) Forecast(to float64, o ForecastOptions) (*Forecast, error) {
	z, err := numeric.NormalLimit(o.Level)
	if err != nil {
		return nil, err
	}
	past := m.K.Dims[0]
	last := len(past.Keys) - 1
	origin := past.Keys[last].At
	dates, err := m.datesTo(to, cmp.Or(o.Step, m.Step))
	if err != nil {
		return nil, err
	}
	base := m.A.Values
	if o.FromObserved {
		base = m.rates.Slice(0, last).Values
		logs := make([]float64, len(base))
		for x, rate := range base {
			logs[x] = math.Log(rate)
		}
		base = floats.AddScaledTo(logs, logs, -m.K.Values[last], m.B.Values)
	}
	var years []series.Key
	var k, kLow, kHigh, rates, low, high []float64
	for _, date := range dates {
		h := (date - origin) / m.Step
		variance := h * m.Sigma * m.Sigma
		if !o.KnownDrift {
			variance += h * h * m.DriftError * m.DriftError
		}
		centre, margin := m.K.Values[last]+h*m.Drift, z*math.Sqrt(variance)
		years = append(years, series.Numbered(date))
		k, kLow, kHigh = append(k, centre), append(kLow, centre-margin), append(kHigh, centre+margin)
		rates = append(rates, m.ratesAt(base, centre)...)
		above := m.ratesAt(base, centre+margin)
		for x, below := range m.ratesAt(base, centre-margin) {
			low, high = append(low, min(below, above[x])), append(high, max(below, above[x]))
		}
	}
	if !numeric.Finite(floats.Sum(high)) {
		return nil, series.Messagef("the rates grow without bound before %v", to)
	}
	future := past.With(years)
	surface := &series.Series{Dims: []*series.Dim{future, m.A.Dims[0]}, Values: rates}
	return &Forecast{
		K:     future.Series(k),
		KLow:  future.Series(kLow),
		KHigh: future.Series(kHigh),
		Rates: surface,
		Low:   surface.With(low),
		High:  surface.With(high),
	}, nil
}
