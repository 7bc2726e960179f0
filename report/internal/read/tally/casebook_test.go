package tally_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func TestCases(t *testing.T) { testkit.Cases(t) }

// Made-up persons.
const persons = `id,zona,sexo,edad,hijos,factor
secreto1,Ñuble,H,0,,1.5
secreto2,Ñuble,M,1,,2.25
secreto3,Aysén,M,3,2,10
secreto4,Aysén,M,03,1,1
secreto5,Aysén,H,999,0,4
`

func personFiles(content, arguments string) testkit.Files {
	return testkit.Files{"p.csv": content, "a.md": testkit.Block(`p = tabulate("p.csv"` + arguments + `)`)}
}

func TestTabulate(t *testing.T) {
	for _, c := range []struct{ arguments, want, warning string }{
		{``, `5`, ""},
		{`, by="zona"`, `{"Aysén": 3, "Ñuble": 2}`, ""},
		{
			`, by=["SEXO", "edad"], weight="factor"`,
			`{"H": {"0": 1.5, "1": 0, "2": 0, "3": 0}, "M": {"0": 0, "1": 2.25, "2": 0, "3": 11}}`, `(1) whose edad`,
		},
		{`, by="sexo", sum="hijos", weight="factor"`, `{"H": 0, "M": 21}`, "(2) with no value"},
		{`, sum=["hijos", "factor"], quiet=True`, `{"hijos": 3, "factor": 18.75}`, ""},
		{`, by="zona", where={"sexo": "m", "edad": range(2, 50)}`, `{"Aysén": 2}`, ""},
		{`, where={"hijos": None}`, `2`, ""},
	} {
		got, warnings := personFiles(persons, c.arguments).Eval(t, "p")
		testkit.Has(t, warnings, c.warning)
		if got != c.want || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %s, want %s\n%s", c.arguments, got, c.want, warnings)
		}
	}
}

func TestPersonsAsPeopleSaveThem(t *testing.T) {
	const arguments = `, by=["zona", "sexo"], weight="factor"`
	want, _ := personFiles(persons, arguments).Eval(t, "p")
	semicolons := strings.NewReplacer(",", ";", ".", ",").Replace(persons)
	for name, content := range map[string]string{
		"excel":  formattest.Encoded(charmap.Windows1252, strings.ReplaceAll(semicolons, "\n", "\r\n")),
		"utf-16": formattest.Encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(persons, ",", "\t")),
		"mac":    strings.ReplaceAll(persons, "\n", "\r"),
		"quoted": "\uFEFF\"" + strings.NewReplacer(",", `","`, "\n", "\"\n\"", "secreto2", "a,\nb").Replace(persons) + `"`,
		"titled": "Censo ficticio\n\n" + persons + "\nFuente: ninguna\n",
		"packed": formattest.Zipped(testkit.Files{"p.gz": formattest.Gzipped(persons)}),
	} {
		got, _ := personFiles(content, arguments).Eval(t, "p")
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	const fixed = `, by="ent", weight="w", columns={"ent": (2, 3), "w": (4, 6, 2)}`
	got, _ := personFiles("101015\n209225\n101005\n", fixed).Eval(t, "p")
	testkit.Has(t, got, `{"01": 0.2, "09": 2.25}`)
}

func TestTabulateRecords(t *testing.T) {
	for name, want := range map[string]string{
		"personas.sav":  `{"Mujer": {"1": 2.25, "2": 0, "3": 11.5}}`,
		"personas.zsav": `{"Mujer": {"1": 2.25, "2": 0, "3": 11.5}}`,
		"personas.dta":  `{"Mujer": {"1": 2.25, "2": 0, "3": 11.5}}`,
		"personas.dbf":  `{"2": {"1": 2.25, "2": 0, "3": 11.5}}`,
	} {
		code := `p = tabulate("` + name + `", by=["sexo", "edad"], weight="factor", where={"sexo": 2})`
		got, _ := testkit.Beside(t, "../data/testdata/formats", code).Eval(t, "p")
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	got, _ := testkit.Beside(t, "../data/testdata/formats", "").Eval(t, `[
		tabulate("personas.sav", sum="hijos", where={"sexo": "Mujer"}), tabulate("libro.xls", sum="Mujeres", where={"Zona": "Igual"})]`)
	testkit.Has(t, got, "[3, 5]")
}

func TestARangeOfAgesAmongPersons(t *testing.T) {
	const ages = "edad\n0.5\n70\n85 y más\nIgnorada\n"
	got, _ := personFiles(ages, "").Eval(t, `[tabulate("p.csv", where={"edad": r}) for r in [range(5), range(65, 120)]]`)
	testkit.Has(t, got, "[1, 2]")
	testkit.Has(t, personFiles(ages, `, where={"edad": range(65, 90)}`).Faults(t).Error(), "cut through the group 85+")
	_, warnings := personFiles("sexo,n\nH,1\nAmbos sexos,1\nsexo,n\n", `, sum="n"`).Eval(t, "p")
	testkit.Has(t, warnings, `"sexo" has totals`)
}

func TestFaultsInPersons(t *testing.T) {
	for _, c := range []struct{ content, arguments, want string }{
		{persons, `, by="sex"`, `did you mean "sexo"`},
		{persons, `, where={"zona": "Nube"}`, `no row has "Nube"`},
		{persons, `, weight="zona"`, `p.csv:2:2: "Ñuble" in the column "zona" is not a number`},
		{persons + "secreto6,Ays", ``, "p.csv:7:1: this row has 2 cells"},
		{"a;w\nx;1.305\n", `, weight="w"`, "decimal="},
		{"a;w\n", ``, "no row"},
		{formattest.Gzipped(strings.Repeat(persons, 99))[:120], ``, "incomplete"},
	} {
		testkit.Has(t, personFiles(c.content, c.arguments).Faults(t).Error(), c.want)
	}
}

// manyPersons fills several chunks, with cells of several lines among them, and gives each zone's count.
func manyPersons(rows int) (content string, counts [3]int) {
	random := rand.New(rand.NewPCG(5, 6))
	var text strings.Builder
	text.WriteString("nota,zona,factor\n")
	for range rows {
		zone := random.IntN(len(counts))
		counts[zone]++
		fmt.Fprintf(&text, "\"una\nnota, \"\"larga\"\"\",%d,%.7f\n", zone, random.ExpFloat64())
	}
	return text.String(), counts
}

func TestATabulationIsTheSameOnAnyNumberOfCores(t *testing.T) {
	content, counts := manyPersons(120_000)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var results []string
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		f := personFiles(content, `, by="zona", weight="factor"`)
		got, _ := f.Eval(t, `[tabulate("p.csv", by="zona").values, p]`)
		results = append(results, got)
	}
	testkit.Has(t, results[0], fmt.Sprintf("[[%d, %d, %d], ", counts[0], counts[1], counts[2]), results[1])
	testkit.Has(t, personFiles(content+"x,1,y\n", `, weight="factor"`).Faults(t).Error(), "p.csv:240002:3:")
}

func BenchmarkTabulate(b *testing.B) {
	content, _ := manyPersons(1_000_000)
	b.SetBytes(int64(len(content)))
	f := personFiles(content, `, by="zona", weight="factor"`)
	for b.Loop() {
		f.Eval(b, "p")
	}
}
