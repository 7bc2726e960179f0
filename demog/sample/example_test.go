package sample_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/sample"
	"example.com/cuadros/demog/series"
)

// A count of 400 deaths has a standard error of 20, its square root.
func Example() {
	options := sample.Options{N: 20000, DesignEffect: 1, Seed: [2]uint64{1, 2}}
	draws, _, err := sample.Draws(series.Number(400), options)
	if err != nil {
		log.Fatal(err)
	}
	limits, err := sample.Interval(draws, 0.95)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("standard error: %.0f\n", limits.StandardError.Values[0])
	// Output: standard error: 20
}
