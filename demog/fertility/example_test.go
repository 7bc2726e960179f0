package fertility_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/fertility"
	"example.com/cuadros/demog/series"
)

// The rates are those of Malawi's census of 2008.
func Example() {
	var mothers []series.Key
	for age := 15.0; age < 50; age += 5 {
		mothers = append(mothers, series.Group(age, 5))
	}
	rates := series.New(mothers, []float64{0.111, 0.245, 0.230, 0.195, 0.147, 0.072, 0.032})
	measures, err := fertility.Measure(rates, fertility.Options{SexRatio: 1.05})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("TFR = %.2f, GRR = %.2f\n", measures.TFR, measures.GRR)
	// Output: TFR = 5.16, GRR = 2.52
}
