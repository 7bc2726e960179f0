package oldage_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/oldage"
	"example.com/cuadros/demog/series"
)

// The rates are made up, and double every five years.
func Example() {
	ages := series.NewDim([]series.Key{series.Group(70, 5), series.Group(75, 5), series.Open(80)})
	fit, err := oldage.NewFit(ages.Series([]float64{0.03, 0.06, 0.2}), oldage.Gompertz, nil)
	if err != nil {
		log.Fatal(err)
	}
	extended, err := fit.Extend(90)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v\n%.2f\n", extended.Rates.Dims[0].Keys, extended.Rates.Values)
	// Output:
	// [70-74 75-79 80-84 85-89 90+]
	// [0.03 0.06 0.12 0.24 0.45]
}
