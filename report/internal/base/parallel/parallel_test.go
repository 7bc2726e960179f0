package parallel

import (
	"slices"
	"testing"
)

func TestEachIndexIsWorkedOnce(t *testing.T) {
	for _, count := range []int{0, 1, 7, 4096, 4097, 10000} {
		visits := make([]int, count)
		For(count, func(i int) { visits[i]++ })
		if !slices.Equal(visits, slices.Repeat([]int{1}, count)) {
			t.Errorf("For missed or repeated one of %d", count)
		}
		visits = make([]int, 3+count+2)
		Each(3, 3+count, func(i int) { visits[i]++ })
		want := slices.Concat([]int{0, 0, 0}, slices.Repeat([]int{1}, count), []int{0, 0})
		if !slices.Equal(visits, want) {
			t.Errorf("Each missed or repeated one of %d, or left its range", count)
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		cause := recover()
		if cause != "at 5" {
			t.Errorf("it ended with %v", cause)
		}
	}()
	For(10, func(i int) {
		if i == 5 {
			panic("at 5")
		}
	})
}
