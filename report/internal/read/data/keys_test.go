package data_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func TestAges(t *testing.T) {
	check(t, []expected{
		{name: "abridged", file: "edad;n / 0;1 / 1;2 / 5;4 / 10+;8", want: "n: 0=1 1-4=2 5-9=4 10+=8"},
		{name: "Eurostat's", file: "age;n / Y1-4;2 / Y5T9;4 / Y_GE10;8 / Y_LT1;1", want: "n: 0=1 1-4=2 5-9=4 10+=8"},
		{name: "Eurostat's open group", file: "age;n / Y1;2 / Y_OPEN;4 / Y_LT1;1", want: "n: 0=1 1=2 2+=4"},
		{name: "and under", file: "age;n / 12-;1 / 13;2", want: "n: 12=1 13=2"},
		{name: "a note call", file: "edad;n / 0-4 a/;1 / Más de 5 (1);2", want: "n: 0-4=1 5+=2"},
		{name: "over the last age", file: "edad;n / 80-84;1 / Más de 84;2", want: "n: 80-84=1 85+=2"},
		{name: "over the next age", file: "edad;n / 80-84;1 / Más de 85;2", want: "n: 80-84=1 85+=2"},
		{name: "over another", file: "edad;n / 80-84;1 / Más de 86;2", want: "error: d:3:1 … write 86+ or 87+"},
		{name: "over nothing", file: "edad;n / Más de 85;2", want: "error: write 85+ or 86+"},
		{
			name: "a serial date", file: "edad;n / 0;1 / 43922;2 / 5+;4", want: "n: 0=1 1-4=2 5+=4",
			warning: `"43922" as the ages 1-4`,
		},
		{name: "another date", file: "edad;n / 0;1 / 1;2 / 12-dic;4", want: "error: d:4:1 … turned one into a date … retype"},
		{name: "another word", file: "edad;n / 0;1 / 1;2 / Otra;4", want: `error: d:4:1 … is not an age … keep=["Otra"]`},
		{name: "kept", file: "edad;n / 0;1 / 1;2 / Otra;4", options: options{Keep: names{"Otra"}}, want: "n: 0=1 1=2 Otra=4"},
		{name: "dropped", file: "edad;n / 0;1 / 1;2 / Otra;4", options: options{Drop: names{"Otra"}}, want: "n: 0=1 1=2"},
		{
			name: "not there to drop", file: "k;n / a;1", options: options{Drop: names{"1"}},
			want: `error: drop names "1", which no row`,
		},
		{name: "all dropped", file: "k;n / a;1", options: options{Drop: names{"a"}}, want: "error: drop leaves no row"},
		{
			name: "days make up age 0", file: "edad;n / 0 a 27 días;1 / 1 a 11 meses;2 / 1-4;4", want: "n: 0=3 1-4=4",
			aside: "as age 0",
		},
		{name: "days under age 0", file: "edad;n / 0;3 / 0 a 27 días;1 / 1-4;4", want: "n: 0=3 1-4=4", aside: `"0 a 27 días"`},
		{name: "a gap", file: "edad;n / 0-4;1 / 10-14;2", want: "n: 0-4=1 10-14=2", warning: `d:3:1 … dash="zero"`},
		{name: "a repeat", file: "edad;n / 0;1 / 1;2 / 0;4", want: `error: d:4:1 … "0" is repeated … line 2 … combine="sum"`},
		{name: "disorder", file: "edad;n / 5-9;1 / 0-4;2", want: "error: d:3:1 … sort=True"},
		{name: "sorted", file: "edad;n / 5-9;1 / 0-4;2", options: options{Sort: true}, want: "n: 0-4=2 5-9=1"},
		{name: "an overlap", file: "edad;n / 0-4;1 / 3-9;2", want: `error: d:3:1 … overlap … drop=["3-9"]`},
		{name: "not the key", file: "n;edad / 7;0 / 9;1", want: "edad: 7=0 9=1", warning: `not by age … key="edad"`},
	})
}

func TestWhichKeysAreAges(t *testing.T) {
	const byCode = "s;p07;n / H;3;1 / H;4;2"
	for _, c := range []struct {
		file    string
		options options
		want    string // each dimension, and whether it is of ages
	}{
		{"k;n / 1;5 / 2;7", options{}, "k true: 1, 2"},
		{"k;n / 2;5 / 1;7", options{}, "k false: 2, 1"},
		{"k;n / 01;5 / 02;7", options{}, "k false: 01, 02"},
		{"k;n / 00;5 / 01;7", options{}, "k true: 0, 1"},
		{"edad;n / 01;5 / 02;7", options{}, "edad true: 1, 2"},
		{"código;n / 1;5 / 2;7", options{}, "código false: 1, 2"},
		{"código;n / 1;5 / 2;7", options{Age: "código"}, "código true: 1, 2"},
		{"año;n / 2010;5 / 2020*;7", options{}, "año false: 2010, 2020"},
		{"k;n / 1;5 / 2;7", options{Text: names{"k"}}, "k false: 1, 2"},
		{byCode, options{Key: keys("s", "p07")}, "s false: H; p07 false: 3, 4"},
		{byCode, options{Key: keys("s", "p07"), Age: "p07"}, "s false: H; p07 true: 3, 4"},
		{"s;g;n / H;0-4;1 / H;5+;2", options{Key: keys("s", "g")}, "s false: H; g true: 0-4, 5+"},
	} {
		table, err := load(lines(c.file), c.options)
		testkit.OK(t, err)
		var dims []string
		for _, dim := range table.Dims() {
			dims = append(dims, fmt.Sprintf("%s %v: %s", dim.Name, dim.ByAge, series.Describe(dim.Keys)))
		}
		formattest.Check(t, c.file, strings.Join(dims, "; "), c.want)
	}
}

func TestLongFiles(t *testing.T) {
	both := options{Key: keys("k", "edad")}
	summed := options{Key: key("edad"), Combine: data.Sum}
	const sparse = "k;edad;n / b;1;1 / b;0;2 / a;1;4"
	check(t, []expected{
		{name: "ages are sorted, and no row is missing", file: sparse, options: both, want: "n: b,0=2 b,1=1 a,0=· a,1=4"},
		{
			name: "no row is zero", file: sparse, options: options{Key: both.Key, Dash: data.Zero},
			want: "n: b,0=2 b,1=1 a,0=0 a,1=4",
		},
		{name: "years are sorted", file: "año;n / 2020;1 / 2010;2", options: options{Key: keys("año")}, want: "n: 2010=2 2020=1"},
		{name: "codes are not", file: "k;n / 13;1 / 2;2", options: options{Key: keys("k")}, want: "n: 13=1 2=2"},
		{name: "unless asked", file: "k;n / 13;1 / 2;2", options: options{Key: keys("k"), Sort: true}, want: "n: 2=2 13=1"},
		{name: "two spellings", file: "k;edad;n / a;85+;1 / b;85 y más;2", options: both, want: "n: a,85+=1 b,85+=2"},
		{
			name: "each keeps its open group", file: "k;edad;n / a;80+;1 / b;80-84;2 / b;85+;4", options: both,
			want: "n: a,80-84=· a,80+=1 a,85+=· b,80-84=2 b,80+=· b,85+=4",
		},
		{
			name: "totals are keys", file: "k;edad;n / H;0;1 / H;Total;1 / Ambos sexos;0;1", options: both,
			want: "n: H,0=1 H,Total*=1 Ambos sexos*,0=1 Ambos sexos*,Total*=·",
		},
		{name: "a repeat", file: sparse + " / b;0;8", options: both, want: "error: d:5:1 … k=b, edad=0 is repeated … line 3"},
		{
			name: "a key is lacking", file: "edad;s;n / 0;H;1 / 0;M;2 / 1;H;4 / 1;M;8",
			want: `error: key=["edad", "s"] tells the rows apart; where={"s": "H"}`,
		},
		{name: "an overlap", file: "k;edad;n / a;0-4;1 / a;3-9;2", options: both, want: "error: overlap … drop="},
		{name: "added up", file: "edad;n / 0;1 / 1;2 / 0;4", options: summed, want: "n: 0=5 1=2"},
		{name: "a missing term", file: "edad;n / 0;1 / 0;...", options: summed, want: "n: 0=·"},
		{
			name: "without totals", file: "s;edad;n / Total;0;3 / H;0;1 / M;0;2", options: summed,
			want: "s: 0=· | n: 0=3", aside: `the rows with "Total" in "s"`,
		},
		{name: "totals alone", file: "s;edad;n / Total;0;3", options: summed, want: `s: 0="Total" | n: 0=3`},
		{
			name: "two of ages", file: "edad;edad madre;n / 0;20;1",
			options: options{Key: keys("edad", "edad madre")}, want: "error: both … age=",
		},
		{
			name: "age outside the key", file: sparse, options: options{Key: both.Key, Age: "n"},
			want: "error: not among the key columns",
		},
		{name: "a column twice", file: sparse, options: options{Key: keys("k", "K")}, want: `error: the column "k" twice`},
		{
			name: "a blank key", file: "n;k / 1;a / 2;", options: options{Key: key("k")},
			want: `error: d:3: … nothing in the key column "k"`,
		},
		{
			name: "too many", file: sparse, options: options{Key: both.Key, MaxCells: 3},
			want: "error: 4 combinations (k 2 × edad 2)",
		},
	})
}

func TestFilters(t *testing.T) {
	table, err := load(lines("edad;zona;año;n / 0;Norte;2010;1 / 1;Norte;2010; / 0;Sur;2020;4"), options{})
	testkit.OK(t, err)
	for _, c := range []struct {
		column string
		values []data.Cell
		want   string
	}{
		{"zona", []data.Cell{{Text: "Sur"}}, `zona: 0="Sur" | año: 0=2020 | n: 0=4`},
		{"año", []data.Cell{{Text: "2020"}, {Value: 2020, Numeric: true}}, `zona: 0="Sur" | año: 0=2020 | n: 0=4`},
		{"n", []data.Cell{{}, {Text: "1.0"}}, `zona: 0="Norte" 1="Norte" | año: 0=2010 1=2010 | n: 0=1 1=·`},
		{"zona", []data.Cell{{Text: "Sur"}, {Text: "Norta"}}, `error: no row has "Norta" … did you mean "Norte"`},
		{"año", []data.Cell{{Text: "2011"}}, "error: its values include 2010, 2020"},
	} {
		formattest.Check(t, c.column, figures(table.Where(c.column, c.values)), c.want)
	}
}

func TestWideFiles(t *testing.T) {
	const levels = "k;Total;H;;M; / ;;2010;2020;2010;2020 / a;15;1;2;4;8"
	one, two := names{"d"}, names{"s", "año"}
	for _, c := range []struct {
		names  names
		chosen []data.Choice
		expected
	}{
		{one, nil, expected{name: "all figures", file: "k;id;h;m / a;7;1;2 / b;9;4;8", want: "value: a,h=1 a,m=2 b,h=4 b,m=8"}},
		{one, nil, expected{name: "one row", file: "k;h;m / a;1;2", want: "value: h=1 m=2"}},
		{
			one, nil,
			expected{name: "years", file: "k;2020*;km;2010 / a;1;9;2", want: "value: 2010=2 2020=1", warning: "or year: km"},
		},
		{one, nil, expected{name: "ages", file: "k;0-4;5+;Total / a;1;2;3", want: "value: 0-4=1 5+=2", aside: `"Total"`}},
		{one, []data.Choice{{Column: "m"}}, expected{name: "chosen", file: "k;h;m / a;1;2", want: "value: m=2"}},
		{two, nil, expected{
			name: "two levels", file: levels, aside: "totals",
			want: "value: Total*,2010=· Total*,2020=· Total*,Total*=15 H,2010=1 H,2020=2 H,Total*=· M,2010=4 M,2020=8 M,Total*=·",
		}},
		{one, nil, expected{
			name: "dropped", file: "k;h;m / a;1;2 / b;4;8", options: options{Drop: names{"b", "m"}}, want: "value: a,h=1",
		}},
		{two, nil, expected{name: "one level", file: "k;h;m / a;1;2", want: "error: 2 names, but the heads have 1 level"}},
		{names{"K"}, nil, expected{name: "a taken name", file: "k;h / a;1 / b;2", want: "error: already a dimension K"}},
		{one, nil, expected{name: "no figures", file: "k;t / a;b", want: "error: no columns of figures"}},
		{
			one, []data.Choice{{Column: "t"}},
			expected{name: "text", file: "k;t / a;b", want: `error: "b" in the column "t" is not a`},
		},
		{
			one, []data.Choice{{"h", names{"x"}}, {"m", names{"x"}}},
			expected{name: "alike", file: "k;h;m / a;1;2", want: "error: both be x"},
		},
		{
			one, nil,
			expected{name: "too many", file: "k;h;m / a;1;2", options: options{MaxCells: 1}, want: "error: 2 figures, over"},
		},
	} {
		table, err := load(lines(c.file), c.options)
		testkit.OK(t, err)
		long, err := table.Long(c.names, c.chosen)
		c.compare(t, long, err)
	}
}
