package methods_test

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"runtime"
	"strconv"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func regionalTables(t *testing.T) (text string) {
	text, _ = testkit.Casebook(t, "regional").Eval(t, `life_table(mx=datos.mx).e0`)
	return text
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	want := regionalTables(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 7} {
		runtime.GOMAXPROCS(cores)
		if regionalTables(t) != want {
			t.Errorf("the tables differ on %d cores", cores)
		}
		failing := testkit.Block(`x = life_table(mx=stack("k", {k: {0: 0.1, 1: 1 if k < 40 else -k} for k in range(400)}))`)
		_, warnings := testkit.Files{"a.md": failing}.Eval(t, "1")
		testkit.Has(t, warnings, "360 as at k=40:", "(also k=41; k=42; …)")
	}
}

// The published values are those of World Population Prospects 2019.
func TestRegionalTablesGiveThePublishedE0(t *testing.T) {
	var e0 map[string]map[string]map[string]float64
	testkit.OK(t, json.Unmarshal([]byte(regionalTables(t)), &e0))
	published := [][]string{
		{"ARG", "1950", "65.14", "60.41"},
		{"CHL", "2015", "82.32", "77.44"},
		{"HTI", "2015", "65.68", "61.37"},
	}
	all, err := os.Open("../../../../../shared/data/wpp/indicators.csv")
	if err == nil { // the whole table, where it is at hand
		defer func() { _ = all.Close() }()
		published, err = csv.NewReader(all).ReadAll()
		testkit.OK(t, err)
		published = published[1:]
	}
	for _, row := range published {
		for i, sex := range []string{"female", "male"} {
			want, err := strconv.ParseFloat(row[2+i], 64)
			testkit.OK(t, err)
			got := e0[row[0]][sex][row[1]]
			if !(math.Abs(got-want) <= 0.2) {
				t.Errorf("%s, %s, %s: e0 is %.2f, and %.2f was published", row[0], sex, row[1], got, want)
			}
		}
	}
}
