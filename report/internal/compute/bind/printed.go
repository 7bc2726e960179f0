package bind

import "math"

// PrintedValues are the numbers that one run takes from a publication's own results.
type PrintedValues struct {
	Nudge float64 // the share by which to lower them; zero but in a run that seeks their effect
	Taken int
}

// Take gives a printed number as the run is to use it. Each moves by a share of its own, so that
// a ratio or a difference of two moves too.
func (p *PrintedValues) Take(x float64) float64 {
	p.Taken++
	_, scatter := math.Modf(float64(p.Taken) * math.Phi)
	share := p.Nudge * (0.4 + 0.6*scatter)
	if x == 0 && share != 0 {
		return math.Abs(share)
	}
	return x * (1 - share)
}
