package projection_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/projection"
	"example.com/cuadros/demog/series"
)

// Five years in a made-up population of women, a tenth of whom die on the way into each closed group.
func Example() {
	ages := series.NewDim([]series.Key{
		series.Group(0, 5), series.Group(5, 5), series.Group(10, 5), series.Group(15, 5), series.Open(20),
	})
	step := projection.Step{
		Women: projection.Cohorts{
			Population:  ages.Series([]float64{100, 100, 100, 100, 100}),
			PersonYears: ages.Series([]float64{4.5, 4.05, 3.645, 3.2805, 3.2805}),
		},
		Fertility: series.New([]series.Key{series.Group(15, 5)}, []float64{0.2}),
		SexRatio:  1.05,
	}
	stepped, err := step.Run()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f births; women: %.0f\n", stepped.Births.Values[0], stepped.Women.After.Values)
	// Output: 95 births; women: [42 90 90 90 100]
}
