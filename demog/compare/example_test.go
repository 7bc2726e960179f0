package compare_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/compare"
	"example.com/cuadros/demog/series"
)

// The rates are made up.
func Example() {
	ages := series.NewDim([]series.Key{series.Group(0, 15), series.Group(15, 50), series.Open(65)})
	perThousand := ages.Series([]float64{1, 3, 50})
	standard, err := compare.Segi.Population() // 31%, 62% and 7% are in those groups
	if err != nil {
		log.Fatal(err)
	}
	rate, warnings, err := compare.Standardize(perThousand, standard)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f per thousand, with %d warnings\n", rate, len(warnings))
	// Output: 5.67 per thousand, with 0 warnings
}
