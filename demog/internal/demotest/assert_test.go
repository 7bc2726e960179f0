package demotest

import (
	"errors"
	"math"
	"testing"
)

// A spy counts the failures that a helper reports.
type spy struct {
	testing.TB
	failures int
}

func (s *spy) Errorf(string, ...any) { s.failures++ }

func TestEachAssertionCanFail(t *testing.T) {
	fault := errors.New("too old")
	expected := Sheet{{names: []string{"quantity", "key", "value", "tolerance"}, cells: []string{"ex", "5", "60", "0.1"}}}
	for name, assert := range map[string]func(t testing.TB){
		"unequal":            func(t testing.TB) { Equal(t, "x", 1, 2) },
		"too far":            func(t testing.TB) { Near(t, "x", 1, 1.2, 0.1) },
		"NaN":                func(t testing.TB) { Near(t, "x", math.NaN(), 1, 100) },
		"too few":            func(t testing.TB) { AllNear(t, "x", List(1), List(1, 2), 0) },
		"the last too far":   func(t testing.TB) { AllNear(t, "x", List(1, 3), List(1, 2), 0) },
		"no error":           func(t testing.TB) { Refuses(t, nil) },
		"another error":      func(t testing.TB) { Refuses(t, fault, "young") },
		"another kind":       func(t testing.TB) { OfKind(t, fault, errors.ErrUnsupported) },
		"an extra warning":   func(t testing.TB) { Warns(t, []error{fault}) },
		"another warning":    func(t testing.TB) { Warns(t, []error{fault}, "young") },
		"no warning":         func(t testing.TB) { WarnsAmong(t, nil, "old") },
		"an absent quantity": func(t testing.TB) { Agrees(t, expected, Results{"lx": One(60)}) },
		"an absent key":      func(t testing.TB) { Agrees(t, expected, Results{"ex": Keyed("0", 60)}) },
		"another value":      func(t testing.TB) { Agrees(t, expected, Results{"ex": Keyed("0 5", 60, 61)}) },
	} {
		s := &spy{TB: t}
		assert(s)
		if s.failures != 1 {
			t.Errorf("%s: %d failures, want 1", name, s.failures)
		}
	}
}
