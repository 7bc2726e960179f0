package grafico_test

import (
	"slices"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

// A key comes from the data, so it is never read as Markdown, whatever part it has in a graph.
func TestKeysStayTextWhereverTheyAreDrawn(t *testing.T) {
	const marked = `
def keyed(name, x):
    return stack(name, {"*%s1*" % name: x, "$%s_2$" % name: 2 * x})
`
	ofA, ofB := []string{"*a1*", "$a_2$"}, []string{"*b1*", "$b_2$"}
	for arguments, keys := range map[string][]string{
		`line(keyed("a", keyed("b", s)), by=["a", "b"])`:      slices.Concat(ofA, ofB),
		`points(keyed("a", keyed("b", s)), by=["a", "b"])`:    slices.Concat(ofA, ofB),
		`line(keyed("a", s), "Uno"), line(keyed("a", 3 * s))`: ofA,
		`line(keyed("a", s)), panels="a"`:                     ofA,
		`bars(keyed("a", keyed("b", s)), by=["a", "b"])`:      slices.Concat(ofA, ofB),
		`pyramid(keyed("a", men), keyed("a", women), by="a")`: ofA,
		`heatmap(keyed("a", s))`:                              ofA,
	} {
		t.Run(arguments, func(t *testing.T) {
			j := testkit.Code(data + marked + "grafico(" + arguments + ")").Build(t)
			testkit.Has(t, testkit.Words(j.Book.Pages...), keys...)
		})
	}
}
