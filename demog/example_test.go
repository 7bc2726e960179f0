package demog_test

import (
	"fmt"
	"log"

	"example.com/cuadros/demog"
)

func ExampleLifeTableFromRates() {
	mx := demog.Series{Ages: []float64{75, 80, 85}, Values: []float64{0.11840, 0.16226, 0.23745}}
	table, err := demog.LifeTableFromRates(mx, demog.TableOptions{Sex: demog.Male})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("e80 = %.2f\n", table.Ex[1])
	// Output: e80 = 5.31
}

func ExampleTrussell() {
	ages := []float64{15, 20, 25}
	women := demog.Series{Ages: ages, Values: []float64{172243, 130865, 91442}}
	born := demog.Series{Ages: ages, Values: []float64{18779, 131797, 243425}}
	surviving := demog.Series{Ages: ages, Values: []float64{17115, 119491, 219311}}
	reports, err := demog.NewChildReports(women, born, surviving)
	if err != nil {
		log.Fatal(err)
	}
	estimate, err := demog.Trussell(reports, demog.West)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("q(2) = %.5f\n", estimate.Q.Values[1])
	// Output: q(2) = 0.10255
}

func ExampleFitLogit() {
	lx := demog.Series{Ages: []float64{1, 5, 20, 40, 60, 80}, Values: []float64{0.95, 0.93, 0.91, 0.85, 0.68, 0.22}}
	fit, err := demog.FitLogit(lx, demog.BrassGeneralStandard(), demog.FitOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("α = %.4f, β = %.4f\n", fit.Alpha, fit.Beta)
	// Output: α = -0.6442, β = 1.0344
}

func ExampleOrphanhood() {
	alive := demog.Series{Ages: []float64{15, 20}, Values: []float64{0.9252, 0.8807}}
	estimate, err := demog.Orphanhood(demog.OrphanhoodInput{Alive: alive, Parent: demog.Mother, MeanAge: 28.8})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("l(45)/l(25) = %.3f\n", estimate.Ratio.Values[0])
	// Output: l(45)/l(25) = 0.925
}

func ExampleCoaleDemenyModel_AtLevel() {
	table, err := demog.CoaleDemenyModel{Family: demog.West, Sex: demog.Female}.AtLevel(9)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("e0 = %.1f, l(1) = %.0f\n", table.Ex[0], table.Survivors[1])
	// Output: e0 = 40.0, l(1) = 82226
}
