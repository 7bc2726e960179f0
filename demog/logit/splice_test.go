package logit

import (
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
)

// chackiel is the example of Chackiel, El modelo de mortalidad de Brass (CELADE, 1977).
func chackiel() SpliceInput {
	child, ratios := Keyed("2 3 5", .92529, .91470, .90410), Fives(35, .94580, .91378, .87526, .82636)
	return SpliceInput{Child: child, Ratios: ratios, Base: 25, Standard: general}
}

func TestChackielsPasses(t *testing.T) {
	s := Must(Splice(chackiel()))
	for i, want := range List(1.285192, 1.165393, 1.214342, 1.194104) {
		Near(t, "a pass's beta", s.Passes[i].NextBeta, want, 1e-6)
	}
	AllNear(t, "alpha and beta", List(s.Alpha, s.Beta), List(-0.4, 1.2), 2e-5)
	Warns(t, s.Warnings)
}

func TestGivenSlopesReplaceTheIteration(t *testing.T) {
	in := chackiel()
	in.Betas = List(1.1, 1.8)
	s := Must(Splice(in))
	AllNear(t, "passes, first and last beta", List(float64(len(s.Passes)), s.Passes[0].Beta, s.Beta), List(2, 1.1, 1.8), 0)
	Warns(t, s.Warnings, "beta is 1.800")
}

func TestBadSplicesAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(in *SpliceInput){
		"the base age 35 must lie": func(in *SpliceInput) { in.Base = 35 },
		"the base age 5 must lie":  func(in *SpliceInput) { in.Base = 5 },
		"above 0 and at most 1":    func(in *SpliceInput) { in.Ratios = Fives(35, 1.1) },
		"the ratio at age 35 is 0": func(in *SpliceInput) { in.Ratios = Fives(35, 0) },
		"interpolate at 100":       func(in *SpliceInput) { in.Ratios = Fives(100, 0.1) },
		"lx is empty":              func(in *SpliceInput) { in.Child = nil },
		"unknown method 2":         func(in *SpliceInput) { in.Method = 2 },
		"does not converge":        func(in *SpliceInput) { in.Betas = List(-1) },
	} {
		in := chackiel()
		spoil(&in)
		Refuses(t, Err(Splice(in)), want)
	}
}
