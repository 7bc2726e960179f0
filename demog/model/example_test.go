package model_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/model"
)

func Example() {
	west := model.CoaleDemeny{Family: lifetable.West, Sex: lifetable.Female}
	table, err := west.AtLevel(9)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("e0 = %.1f, l(1) = %.0f\n", table.Ex[0], table.Survivors[1])
	// Output: e0 = 40.0, l(1) = 82226
}
