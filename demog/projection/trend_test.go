package projection

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/logit"
)

func TestTheLogitsFollowTheirTrend(t *testing.T) {
	alpha := Must(FitTrend(Keyed("1950 1960 1970", 0, -0.2, -0.4)))
	trend := LogitTrend{Alpha: alpha, Beta: Trend{Level: 1}, Standard: logit.GeneralStandard()}
	Near(t, "l(50) in 1990", Get(Must(trend.Survivors(1990)), 50), logit.Inverse(-0.8-0.0212), 1e-12)
	trend.Beta = Trend{Origin: 1950, Level: 1, Slope: -0.02}
	Refuses(t, Err(trend.Survivors(2010)), "at 2010", "beta")
}

func TestBadTrendsAreRefused(t *testing.T) {
	Refuses(t, Err(FitTrend(Keyed("1950", 1))), "two dates at least")
	Refuses(t, Err(FitLogistic(Keyed("1950 1960", 50, 60), 50, 76)), "1950 is 50", "strictly between the floor 50")
	Refuses(t, Err(FitLogistic(Keyed("1950 1960", 55, 76), 50, 76)), "1960 is 76")
}
