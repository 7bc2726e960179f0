package projection

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

func TestATrendPassesOverDatesThatHaveNoValue(t *testing.T) {
	none := math.NaN()
	e0 := Keyed("1950 1960 1970 1980", none, 50, none, 60)
	Equal(t, "the line", Must(FitTrend(e0)), Trend{Origin: 1960, Level: 50, Slope: 0.5})

	// 50 and 60 lie alike about the middle of 30 and 80.
	path := Must(FitLogistic(e0, 30, 80))
	AllNear(t, "the path", List(path.At(1960), path.At(1970), path.At(1980)), List(50, 55, 60), 1e-9)

	Refuses(t, Err(FitTrend(Keyed("1950 1960", none, 50))), "two dates at least", "only 1960")
}

func TestATrendTakesItsDatesInAnyOrder(t *testing.T) {
	Equal(t, "the line", Must(FitTrend(Keyed("1980 1960", 60, 50))), Trend{Origin: 1960, Level: 50, Slope: 0.5})
}
