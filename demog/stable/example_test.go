package stable_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/demog/stable"
)

// In these made-up figures, each girl born has two daughters, at the age of 27.5.
func Example() {
	ages := series.NewDim([]series.Key{series.Group(0, 25), series.Group(25, 5), series.Open(30)})
	personYears := ages.Series([]float64{22, 4, 30})
	daughters := series.New([]series.Key{series.Group(25, 5)}, []float64{0.5})
	growth, err := stable.IntrinsicGrowth(personYears, daughters)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("NRR = %.1f, r = %.4f\n", growth.NRR, growth.R)
	// Output: NRR = 2.0, r = 0.0252
}
