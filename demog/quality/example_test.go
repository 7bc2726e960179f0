package quality_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/quality"
	"example.com/cuadros/demog/series"
)

// The counts are made up, with twice as many at the ages that end in 0 or 5.
func Example() {
	var ages []series.Key
	var counts []float64
	for age := range 100 {
		count := 1000.0
		if age%5 == 0 {
			count = 2000
		}
		ages, counts = append(ages, series.Plain(float64(age))), append(counts, count)
	}
	whipple, err := quality.Whipple(series.New(ages, counts), nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Whipple's index is %.0f\n", whipple.Index)
	// Output: Whipple's index is 167
}
