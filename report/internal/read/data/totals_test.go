package data_test

import (
	"testing"
)

func TestTheFiguresShowWhichRowsAreTotals(t *testing.T) {
	const told = `from sums, the totals in "k"`
	check(t, []expected{
		{name: "of those after", file: "k;n / P;4514 / a;1204 / b;3310", want: "n: P*=4514 a=1204 b=3310", aside: told + " (P)"},
		{name: "of those before", file: "k;n / a;1204 / b;3310 / P;4514", want: "n: a=1204 b=3310 P*=4514", aside: told},
		{name: "of some", file: "k;n / z;77 / P;4514 / a;1204 / b;3310", want: "n: z=77 P*=4514 a=1204 b=3310", aside: told},
		{name: "rounded", file: "k;n / P;451,5 / a;120,4 / b;331,0 / c;0,0", want: "n: P*=451.5 a=120.4 b=331 c=0", aside: told},
		{name: "large and rounded", file: "k;n / P;45141 / a;12043 / b;33097", want: "n: P*=45141 a=12043 b=33097", aside: told},
		{name: "small and one off", file: "k;n / P;4515 / a;1204 / b;3310", want: "n: P=4515 a=1204 b=3310"},
		{name: "small figures", file: "k;n / P;45 / a;12 / b;33", want: "n: P=45 a=12 b=33"},
		{
			name: "small, but named as all", file: "k;n / a;12 / b;33 / Nacional;45",
			want: "n: a=12 b=33 Nacional*=45", aside: told,
		},
		{name: "round figures", file: "k;n / a;1000 / b;2000 / c;3000", want: "n: a=1000 b=2000 c=3000"},
		{name: "years", file: "k;n / 2000;1204 / 2010;3310 / 2020;4514", want: "n: 2000=1204 2010=3310 2020=4514"},
		{
			name: "kept", file: "k;n / P;4514 / a;1204 / b;3310", options: options{Keep: names{"P"}},
			want: "n: P=4514 a=1204 b=3310",
		},
		{name: "rates", file: "k;tasa / P;4514 / a;1204 / b;3310", want: "tasa: P=4514 a=1204 b=3310"},
		{name: "shares", file: "k;% / P;4514 / a;1204 / b;3310", want: "%: P=4514 a=1204 b=3310"},
		{name: "codes", file: "k;id / P;4514 / a;1204 / b;3310", want: "id: P=4514 a=1204 b=3310"},
		{
			name: "one column of three", file: "k;n;m;o / P;4514;1;1 / a;1204;5;5 / b;3310;7;7",
			want: "n: P=4514 a=1204 b=3310 | m: P=1 a=5 b=7 | o: P=1 a=5 b=7",
		},
		{
			name: "the largest of the full columns leads", file: "k;m;n;o / P;0;4514;90000 / a;0;1204; / b;0;3310;",
			want: "m: P*=0 a=0 b=0 | n: P*=4514 a=1204 b=3310 | o: P*=90000 a=· b=·", aside: told,
		},
		{
			name: "an area with one part", file: "k;n / N;4514 / a;1204 / b;3310 / E;7907 / e;7907 / S;12499 / c;2486 / d;10013",
			want: "n: N*=4514 a=1204 b=3310 E*=7907 e=7907 S*=12499 c=2486 d=10013", aside: "(N, E, S)",
		},
	})
}

func TestDoubtfulTotalsAreWarnedOf(t *testing.T) {
	const parts, read = " / a;1000 / b;3000 / c;1000", " a=1000 b=3000 c=1000"
	check(t, []expected{
		{
			name: "just within 1%", file: "k;n / P;5049" + parts, want: "n: P=5049" + read,
			warning: `d:2:1 … within 1% … drop=["P"]`,
		},
		{name: "just beyond", file: "k;n / P;5051" + parts, want: "n: P=5051" + read},
		{name: "the last row", file: "k;n" + parts + " / P;4951", want: "n:" + read + " P=4951", warning: "d:5:1 … within 1%"},
		{name: "confirmed", file: "k;n / P;5049" + parts, options: options{Keep: names{"P"}}, want: "n: P=5049" + read},
		{name: "few people", file: "k;n / P;504 / a;100 / b;300 / c;100", want: "n: P=504 a=100 b=300 c=100"},
		{
			name: "a false total", file: "k;n / Total;9" + parts, want: "n: Total*=9" + read, aside: "Total",
			warning: "is 9 … up to 5000",
		},
		{name: "a mean", file: "k;n / Total;1700" + parts, want: "n: Total*=1700" + read, aside: "Total"},
		{
			name: "a missing part", file: "k;n / Total;6000" + parts + " / d;",
			want: "n: Total*=6000" + read + " d=·", aside: "Total",
		},
		{
			name: "rounded in many columns", file: "k;a;b;c;d / x;1;1;1;1 / y;2;2;2;2 / Total;3;3;3;4", aside: "Total",
			want: "a: x=1 y=2 Total*=3 | b: x=1 y=2 Total*=3 | c: x=1 y=2 Total*=3 | d: x=1 y=2 Total*=4",
		},
		{name: "a subtotal over", file: "k;n / z;7 / Total;5000" + parts, want: "n: z=7 Total*=5000" + read, aside: "Total"},
	})
}

func TestAmongAgesTotalsAreSetAside(t *testing.T) {
	const ages, read = "edad;n / 0-4;12 / 5+;33", "n: 0-4=12 5+=33"
	check(t, []expected{
		{name: "a total and unknown ages", file: ages + " / Ignorada;1 / Total;46", want: read, aside: `("Ignorada", "Total")`},
		{name: "kept", file: ages + " / Ignorada;1", options: options{Keep: names{"Ignorada"}}, want: read + " Ignorada=1"},
		{name: "an area's name", file: ages + " / Chile;45", want: read, aside: `"Chile"`},
		{name: "a name that is no sum", file: ages + " / Chile;46", want: `error: "Chile" is not an age`},
		{name: "a subtotal", file: ages + " / 0+;45", want: read, aside: `such as "0+", that are subtotals`},
		{name: "a blank subtotal", file: ages + " / 0+;...", want: read, aside: "subtotals"},
		{name: "a kept subtotal", file: ages + " / 0+;45", options: options{Keep: names{"0+"}}, want: read + " 0+=45"},
		{name: "a false subtotal", file: ages + " / 0+;46", want: `error: d:4:1 … it is 46 in "n" … add up to 45 … drop=["0+"]`},
		{
			name: "a count within its parts' range", file: ages + " / 0+;20",
			want: "error: 0+ and 0-4 overlap … no sum of finer rows",
		},
		{
			name: "rates that cover a group", file: "edad;p / 0-4;0,2 / 0;0,5 / 1-4;0,1", want: "p: 0=0.5 1-4=0.1",
			aside: "subtotals",
		},
		{name: "rates that do not", file: "edad;p / 0-9;0,2 / 0;0,5 / 1-4;0,1", want: "error: no sum of finer rows"},
	})
}
