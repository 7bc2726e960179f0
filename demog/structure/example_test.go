package structure_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/demog/structure"
)

// The counts are made up.
func Example() {
	ages := []series.Key{series.Group(0, 15), series.Group(15, 25), series.Group(40, 25), series.Open(65)}
	summary, err := structure.OfAges(series.New(ages, []float64{300, 400, 200, 100}), structure.Options{})
	if err != nil {
		log.Fatal(err)
	}
	rates, err := structure.Growth(1000, 1210, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("The median age is %.1f, with %.0f dependants per hundred\n", summary.MedianAge, *summary.Dependency)
	fmt.Printf("It grows by %.0f%% a year\n", 100*rates.Geometric)
	// Output:
	// The median age is 27.5, with 67 dependants per hundred
	// It grows by 10% a year
}
