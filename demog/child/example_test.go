package child_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/child"
	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// The counts are those of Panama in 1976, from Manual X.
func Example() {
	mothers := series.NewDim([]series.Key{series.Group(15, 5), series.Group(20, 5), series.Group(25, 5)})
	women := mothers.Series([]float64{2695, 2095, 1828})
	born := mothers.Series([]float64{557, 2633, 4757})
	surviving := mothers.Series([]float64{517, 2503, 4445})
	reports, err := child.FromSurviving(women, born, surviving)
	if err != nil {
		log.Fatal(err)
	}
	estimate, err := child.Trussell(reports, lifetable.West)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("q(2) = %.3f, %.1f years before the survey\n", estimate.Q.Values[1], estimate.YearsAgo.Values[1])
	// Output: q(2) = 0.051, 2.4 years before the survey
}
