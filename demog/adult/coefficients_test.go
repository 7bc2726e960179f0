package adult

import (
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

// falling is a made-up proportion alive, different in each group of respondents.
var falling = Curve(5, 65, 5, func(age float64) float64 { return 0.95 - age/100 })

var parents = map[string]Parent{"mother": Mother, "father": Father}

func TestEveryWeightOfBrassAndHill(t *testing.T) {
	for _, row := range Published(t, "brass-hill-weights") {
		base := row.Number("base_age")
		parent := parents[row.Text("parent")]
		s := Must(Orphanhood(OrphanhoodInput{Alive: falling, Parent: parent, MeanAge: row.Number("M"), Base: &base}))
		n, w := row.Number("n"), row.Number("W")
		reached := 5*math.Ceil(base/5) + n
		Near(t, row.String(), Get(s.Weight, reached), w, 1e-12)
		Near(t, "ratio of "+row.String(), Get(s.Ratio, reached), w*Get(falling, n-5)+(1-w)*Get(falling, n), 1e-12)
	}
}

func TestEveryValueOfTheDatingFunction(t *testing.T) {
	AllNear(t, "Z", datingZ[:], Published(t, "orphanhood-time-z").Column("Z").Values, 0)
}

func TestEveryCoefficientOfTimaeus(t *testing.T) {
	for name, parent := range parents {
		s := Must(Orphanhood(OrphanhoodInput{Alive: falling, Parent: parent, MeanAge: 30, Method: Timaeus}))
		rows := Published(t, "timaeus-orphanhood").Where("parent", name)
		Equal(t, "estimates", len(s.Ratio.Values), len(rows))
		for _, row := range rows {
			n := row.Number("n")
			want := row.Number("a") + row.Number("b")*30 + row.Number("c")*Get(falling, n-5)
			if parent == Father {
				want += row.Number("d") * Get(falling, n)
			}
			Near(t, row.String(), Get(s.Ratio, row.Number("base_age")+n), want, 1e-12)
			Near(t, "base", s.Base, row.Number("base_age"), 0)
		}
	}
}

func TestEveryCoefficientOfSiblings(t *testing.T) {
	s := Must(Siblings(falling))
	for _, row := range Published(t, "siblings-timaeus") {
		n := row.Number("n")
		alive := Get(falling, n-5)
		Near(t, row.String(), Get(s.Ratio, n), row.Number("a")+row.Number("b")*alive, 1e-12)
		Near(t, "t of "+row.String(), Get(s.YearsAgo, n), row.Number("time_c")-row.Number("time_d")*math.Log(alive), 1e-12)
	}
}

func TestEveryCoefficientOfWidowhood(t *testing.T) {
	const women, men = 21, 26
	for spouse, name := range []string{Husband: "husband", Wife: "wife"} {
		s := Must(Widowhood(falling, Spouse(spouse), women, men))
		for _, row := range Published(t, "widowhood-hill-trussell").Where("spouse", name) {
			n, c := row.Number("n"), row.Numbers("a", "d")
			respondents := n
			if name == "husband" {
				respondents = n - 5
			}
			Near(t, row.String(), Get(s.Ratio, n), c[0]+c[1]*women+c[2]*men+c[3]*Get(falling, respondents), 1e-12)
		}
	}
}
