package schedule

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/cuadros/demog/series"
)

func TestTheQuickCheckPassesNothingThatTheFullOneRefuses(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	keys := []series.Key{
		series.Plain(0), series.Plain(1), series.Plain(5), series.Plain(math.NaN()), series.Open(5), series.Open(10),
		series.Group(0, 1), series.Group(0, 5), series.Group(1, 4), series.Group(5, 5),
		series.Labelled("Ignorada"), series.TotalOf("Total"),
	}
	values := []float64{0, 1, 2, 3, 4, 5, math.NaN(), math.Inf(1)}
	sound := 0
	for range 5000 {
		var s Schedule
		for range 2 + random.IntN(2) {
			s.Add(keys[random.IntN(len(keys))], values[random.IntN(len(values))])
		}
		if !s.isSound() {
			continue
		}
		sound++
		err := s.validate()
		if err != nil {
			t.Fatalf("%v passes, though %v", s, err)
		}
	}
	if sound < 100 {
		t.Errorf("only %d schedules pass", sound)
	}
}
