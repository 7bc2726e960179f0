package lifetable_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

// The rates are those of men from age 75 in United Nations, Model Life Tables for Developing Countries (1982).
func Example() {
	ages := series.NewDim([]series.Key{series.Group(75, 5), series.Group(80, 5), series.Open(85)})
	mx := ages.Series([]float64{0.11840, 0.16226, 0.23745})
	table, err := lifetable.FromRates(mx, lifetable.Options{Sex: lifetable.Male})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("e80 = %.2f\n", table.Ex[1])
	// Output: e80 = 5.31
}
