package completeness_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/completeness"
	"example.com/cuadros/demog/series"
)

// The counts are those of the women of El Salvador in 1961, from Manual X.
func Example() {
	var groups []series.Key
	for age := 0.0; age < 75; age += 5 {
		groups = append(groups, series.Group(age, 5))
	}
	ages := series.NewDim(append(groups, series.Open(75)))
	population := ages.Series([]float64{
		214089, 190234, 149538, 125040, 113490, 91663, 77711, 72936, 56942, 46205, 38616, 26154, 29273, 14964, 11205, 16193,
	})
	deaths := ages.Series([]float64{6909, 610, 214, 266, 291, 271, 315, 349, 338, 357, 385, 387, 647, 449, 504, 1360})
	balance, err := completeness.GrowthBalance(population, deaths, 0, completeness.BalanceOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f%% of adult deaths were registered\n", 100*balance.Completeness)
	// Output: 82% of adult deaths were registered
}
