// Package demotest is what the tests of the demography share: short ways to write a series, to state
// a right value, and to read the published tables and worked examples in a package's testdata.
package demotest

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// Must gives a call's value, and panics if it failed.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Err gives a call's error.
func Err[T any](_ T, err error) error { return err }

// Equal asserts that two values are the same.
func Equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// Near asserts that a number is within a tolerance of the right one. NaN is near nothing.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.9g, want %.9g (off by %.2g, tolerance %g)", what, got, want, got-want, tolerance)
	}
}

// AllNear is [Near] for each number of a list.
func AllNear(t testing.TB, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Errorf("%s = %.9g, want %.9g", what, got, want)
		return
	}
	for i := range want {
		Near(t, what, got[i], want[i], tolerance)
	}
}

// List makes a list of numbers.
func List(numbers ...float64) []float64 { return numbers }

// Refuses asserts that there is an error, and that it says each of some things.
func Refuses(t testing.TB, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Errorf("error = nil, want %q", parts)
		return
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("error = %q, want %q", err, part)
		}
	}
}

// OfKind asserts that an error or a warning is of a kind, by which callers offer a remedy.
func OfKind(t testing.TB, err, kind error) {
	t.Helper()
	if !errors.Is(err, kind) {
		t.Errorf("error = %v, want kind %q", err, kind)
	}
}

// Warns asserts that there is one warning for each part, in order, that says it, and no other.
func Warns(t testing.TB, warnings []error, parts ...string) {
	t.Helper()
	if len(warnings) != len(parts) {
		t.Errorf("warnings = %q, want %q", warnings, parts)
		return
	}
	for i, part := range parts {
		Refuses(t, warnings[i], part)
	}
}

// WarnsAmong asserts that one of the warnings says something, whatever the others do.
func WarnsAmong(t testing.TB, warnings []error, part string) {
	t.Helper()
	Refuses(t, errors.Join(warnings...), part)
}

// ForRandom calls check a hundred times, with a seeded source of numbers between two bounds.
func ForRandom(check func(between func(low, high float64) float64)) {
	random := rand.New(rand.NewPCG(1981, 12))
	for range 100 {
		check(func(low, high float64) float64 { return low + random.Float64()*(high-low) })
	}
}
