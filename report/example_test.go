package report_test

import (
	"context"
	"fmt"
	"log"

	"example.com/cuadros/report"
)

func ExampleBuild() {
	r, err := report.Build(context.Background(), "../casebooks/chile-1970-2000.md", report.Options{Template: "tesis"})
	if err != nil {
		log.Fatal(err)
	}
	// r.Save("chile.pdf") would write it.
	fmt.Println(r.Checks.Compared, "figures compared;", r.Checks.Failed, "failed")
	// Output: 1475 figures compared; 0 failed
}

func ExampleEval() {
	const casebook = "../casebooks/santa-catarina-1970.md"
	value, _, err := report.Eval(context.Background(), casebook, "round(tabla.e0, 2)", report.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(value.Text)
	// Output: 62.33
}
