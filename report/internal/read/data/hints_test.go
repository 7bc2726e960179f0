package data_test

import (
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/testkit"
)

func TestWhatStandsAmongFiguresAndAges(t *testing.T) {
	const figures = "k;n / a;1 / b;2 / c;4 / d;8 / e;"
	check(t, []expected{
		{name: "a phrase", file: figures + "Creado en 2021", want: "n: a=1 b=2 c=4 d=8 e=·", aside: `such as "Creado en 2021"`},
		{name: "a slip", file: figures + "1O5", want: "error: is not a number"},
		{name: "too many phrases", file: "k;n / a;1 / b;Creado en 2021", want: "error: is not a number"},
		{
			name: "two ages", file: "idade;n / 15 a 19 anos;45 / 15 a 17 anos;12 / 18 ou 19 anos;33",
			want: "n: 15-17=12 18-19=33", aside: "subtotals",
		},
		{name: "two counts", file: "hijos;n / 1 o 2;5 / 3 o 4;7", want: "n: 1 o 2=5 3 o 4=7"},
		{
			name: "a share beside counts", file: "k;n;p / Total;4514;52.5 / a;1204;66.5 / b;3310;65.5",
			want: "n: Total*=4514 a=1204 b=3310 | p: Total*=52.5 a=66.5 b=65.5", aside: "Total",
		},
	})
}

func TestTheHintsOfWarningsAreTried(t *testing.T) {
	for file, want := range map[string]string{
		"folio;edad;n / 1001;0;5 / 1002;1;7":       `key="edad" keys them by age`,
		"folio;edad;n / 1001;0;5 / 1002;0;7":       "",
		"edad;n / 0-4;1 / 10+;2":                   `if the ages that are absent have no cases, dash="zero" says so`,
		"k,n / a,1.305 / b,2.500":                  `decimal="," reads them as thousands, and decimal="." confirms the decimals`,
		"k,n / a,1.305 / b,20 / c,7 / Total,1.400": `decimal="," reads the file, though "Total" is 1400 in the column "n", but the other rows add up to 1332; decimal="." reads the file`,
	} {
		table, err := load(lines(file), options{})
		testkit.OK(t, err)
		ofKeys, _ := table.CheckKeys()
		hint := append(table.Warnings, ofKeys.Warnings...)[0].Hint
		got := ""
		if hint != nil {
			got = hint.Error()
		}
		if got != want {
			t.Errorf("%s: the hint is %q, want %q", file, got, want)
		}
	}
}

func hintOf(err error) string { return diag.Placed(diag.Pos{}, err).Hint.Error() }

func TestBothDecimalMarksAreTriedAndNeitherIsPreferred(t *testing.T) {
	_, err := load(lines("edad;n / 0-4;1.305 / 5+;2.500"), options{})
	testkit.Has(t, hintOf(err), "the decimal mark is the other one")
	_, err = load(lines("edad;n / 5+;1.305 / 0-4;2.500"), options{})
	testkit.Has(t, hintOf(err), `decimal=",", sort=True reads the file; decimal=".", sort=True reads the file`)
}

func TestTheHintOfLongIsTried(t *testing.T) {
	const rest = ";Hombres 0;Hombres 1;Mujeres 0;Mujeres 1 / a;11;25;37;49 / b;52;68;71;83"
	for first, want := range map[string]string{"zona": "makes a dimension of each", "sexo": "there is already a dimension sexo"} {
		table, err := load(lines(first+rest), options{})
		testkit.OK(t, err)
		_, err = table.Long(names{"edad"}, nil)
		testkit.Has(t, hintOf(err), want)
	}
}

func TestWhatATotalDoesNotCoverIsNamed(t *testing.T) {
	table, err := load(lines("k;n / U;1701311 / E;451407 / O;1249904 / a;248611 / b;120403 / c;1332297 / Isla;11889"), options{})
	testkit.OK(t, err)
	testkit.Has(t, hintOf(table.Mismatches()[0]), `drop=["Isla"] leaves out`)
}

func TestAnArchiveSaysWhichRowsAreHomonyms(t *testing.T) {
	file := lines("k;n / Alba;4514 / Alba;1204 / Uno;3310 / Brea;12499 / Dos;2486 / Tres;10013")
	table, err := load(file, options{})
	testkit.OK(t, err)
	record := table.Record("")
	_, keying := table.Keying()
	keying.Homonyms[0].Total, keying.Totals = 4, nil // Brea's row, which no rule would choose
	record.Keyings = append(record.Keyings, keying)
	testkit.Has(t, figures(load(file, data.Options{Follow: &record})), "Alba (Brea)=1204")
}
