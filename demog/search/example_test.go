package search_test

import (
	"fmt"
	"log"
	"math"

	"example.com/cuadros/demog/search"
)

// Which rate of growth doubles a population in 35 years?
func Example() {
	grown := func(r float64) (float64, error) { return math.Exp(35 * r), nil }
	r, _, err := search.Solve(grown, 2, 0, 0.1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("r = %.4f\n", r)
	// Output: r = 0.0198
}
