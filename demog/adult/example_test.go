package adult_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/adult"
	"example.com/cuadros/demog/series"
)

// The proportions with a mother alive are those of Bolivia in 1975, from Manual X.
func Example() {
	alive := series.New([]series.Key{series.Group(15, 5), series.Group(20, 5)}, []float64{0.9252, 0.8807})
	estimate, err := adult.Orphanhood(adult.OrphanhoodInput{Alive: alive, Parent: adult.Mother, MeanAge: 28.8})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("l(45)/l(25) = %.3f\n", estimate.Ratio.Values[0])
	// Output: l(45)/l(25) = 0.925
}
