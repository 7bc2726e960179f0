package logit_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/logit"
	"example.com/cuadros/demog/series"
)

// The survivors are made up.
func Example() {
	var ages []series.Key
	for _, age := range []float64{1, 5, 20, 40, 60, 80} {
		ages = append(ages, series.Plain(age))
	}
	lx := series.New(ages, []float64{0.95, 0.93, 0.91, 0.85, 0.68, 0.22})
	line, err := logit.Fit(lx, logit.GeneralStandard(), logit.FitOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("α = %.4f, β = %.4f\n", line.Alpha, line.Beta)
	// Output: α = -0.6442, β = 1.0344
}
