package data_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/testkit"
)

// Archives know a reading by these texts, in this order.
func TestEveryOptionIsSpeltAsItsArgument(t *testing.T) {
	all := options{
		Member: "m", LayoutName: "l", Sheet: "s", Encoding: "e", Separator: ":", Decimal: ",", Range: "1:2", HeadRows: new(0),
		Fields: []text.Field{{Name: "f", First: 1, Last: 3, Decimals: 2}}, Names: names{"a", "b"}, Key: keys("a"), Age: "b",
		Combine: data.Sum, Dash: data.Zero, Text: names{"t"}, Keep: names{"k"}, Drop: names{"d"}, Sort: true, Codes: true,
	}
	const want = `member="m" layout="l" sheet="s" encoding="e" separator=":" decimal="," range="1:2" header=0 ` +
		`columns={"f": (1, 3, 2)} names=["a", "b"] key=["a"] age="b" combine="sum" dash="zero" text=["t"] keep=["k"] ` +
		`drop=["d"] sort=True labels=False`
	formattest.Check(t, "all", strings.Join(all.Arguments(), " "), want)
	one := options{Key: key("a"), Dash: data.Missing}
	formattest.Check(t, "one", strings.Join(one.Arguments(), " "), `key="a"`)
	if one.Request("x") == one.Request("y") || one.Request("") == all.Request("") {
		t.Error("two readings have one mark")
	}
}

func TestEachNameOfAllNeedsOnlyAnExactSum(t *testing.T) {
	for name := range strings.SplitSeq("T|El país|Todo el país|O país|República|Country|National|Resumen|Conjunto|General", "|") {
		got := figures(load(lines("k;n / a;12 / b;33 / "+name+";45"), options{}))
		formattest.Check(t, name, got, "n: a=12 b=33 "+name+"*=45")
	}
}

func TestWhichSmallNumbersAreNoAges(t *testing.T) {
	for _, c := range []struct {
		file    string
		options options
		byAge   bool
	}{
		{"sexo;n / 1;5 / 2;7", options{}, false},
		{"sexo;n / 1;5 / 2;7", options{IsEarlier: true}, true},
		{"fila;n / 1;5 / 2;7", options{}, false},
		{"k;n / 02;5 / 03;7", options{}, false},
		{"k;n / 05;5 / 10;7", options{}, true},
		{"k;t;n / 1;a;5 / 2;b;7 / 3;c;9", options{}, false},
		{"k;t;n / 0;a;5 / 1;b;7 / 2;c;9", options{}, true},
		{"k;t;n / 1;a;5 / 2;a;7 / 3;c;9", options{}, true},
		{"k;nota;n / 1;a;5 / 2;b;7 / 3;c;9", options{}, true},
		{"k;n / 2;5 / 1;7", options{Sort: true}, true},
		{"k;n / 2;5 / 1;7", options{Combine: data.Sum}, true},
		{"k;n / 0;5 / 1;7 / 2;9 / 999;4", options{}, false},
	} {
		table, err := load(lines(c.file), c.options)
		testkit.OK(t, err)
		if table.Dims()[0].ByAge != c.byAge {
			t.Errorf("%s, with %v, is by age: %v", c.file, c.options.Arguments(), !c.byAge)
		}
	}
}

func TestKeysAsTheyAreWritten(t *testing.T) {
	const cased = "k;año;n / SUR;2010;1 / Sur;2020;2"
	check(t, []expected{
		{
			name: "capitals give way", file: cased, options: options{Key: keys("k", "año")},
			want: "n: Sur,2010=1 Sur,2020=2", aside: `between "SUR" and "Sur"`,
		},
		{
			name: "but not before 0.4", file: cased, options: options{Key: keys("k", "año"), IsEarlier: true},
			want: "n: SUR,2010=1 SUR,2020=· Sur,2010=· Sur,2020=2",
		},
		{
			name: "nor in sums", file: "k;n / SUR;1 / Sur;2", options: options{Key: key("k"), Combine: data.Sum},
			want: "n: SUR=1 Sur=2", warning: "differ only in their case … regroup",
		},
		{
			name: "numbered ages", file: "g;n / 1. 0-4;1 / 2. 5+;2 / 3. Otra;4", options: options{Age: "g", Keep: names{"3. Otra"}},
			want: "n: 0-4=1 5+=2 3. Otra=4",
		},
		{name: "over a single age", file: "edad;n / 83;1 / 84;2 / Más de 84;4", want: "n: 83=1 84=2 85+=4"},
		{name: "over an open group", file: "edad;n / 84+;1 / Más de 85;2", want: "error: write 85+ or 86+"},
		{name: "open after groups", file: "age;n / Y_LT5;1 / Y5-9;2 / Y_OPEN;4", want: "n: 0-4=1 5-9=2 10+=4"},
		{name: "dropped by another text", file: "k;t;n / a;u;1 / b;v;2", options: options{Drop: names{"v"}}, want: `t: a="u" | n: a=1`},
		{
			name: "a kept sum of ages", file: "edad;n / 0-4;1204 / 5+;3310 / Chile;4514", options: options{Keep: names{"Chile"}},
			want: "n: 0-4=1204 5+=3310 Chile=4514", warning: `"Chile" is the sum of the other rows … drop=["Chile"]`,
		},
		{name: "idade is not the key", file: "n;Idade / 7;0 / 9;1", want: "Idade: 7=0 9=1", warning: "not by age"},
		{name: "age is not the key", file: "n;Age / 7;0 / 9;1", want: "Age: 7=0 9=1", warning: "not by age"},
		{name: "words among codes", file: "k;n;id / a;1;7 / b;2;sin dato", want: `n: a=1 b=2 | id: a="7" b="sin dato"`},
		{name: "words among ages", file: "k;n;edad / a;1;7 / b;2;Ignorada", want: `n: a=1 b=2 | edad: a="7" b="Ignorada"`},
		{name: "periods among years", file: "k;n;p / a;1;2010 / b;2;2015/20", want: `n: a=1 b=2 | p: a="2010" b="2015/20"`},
	})
}

func TestWhichColumnsBecomeKeys(t *testing.T) {
	for _, c := range []struct {
		names names
		expected
	}{
		{names{"d"}, expected{name: "no notes", file: "k;h;m;nota / a;1;2;7", want: "value: h=1 m=2"}},
		{names{"d"}, expected{name: "codes go untold", file: "k;id;2010;2020 / a;7;1;2", want: "value: 2010=1 2020=2"}},
		{names{"d"}, expected{name: "one year is no series", file: "k;2010;km / a;1;2", want: "value: 2010=1 km=2"}},
		{names{"edad", "sexo"}, expected{
			name: "ages first", file: "k;Hombres 0-4;Hombres 5+;Mujeres 0-4;Mujeres 5+ / a;1;2;4;8",
			want: "value: 0-4,Hombres=1 0-4,Mujeres=4 5+,Hombres=2 5+,Mujeres=8",
		}},
		{names{"año", "sexo"}, expected{
			name: "years and sexes", file: "k;1998 Males;1998 Females;1999 Males;1999 Females / a;1;2;4;8",
			want: "value: 1998,Males=1 1998,Females=2 1999,Males=4 1999,Females=8",
		}},
	} {
		table, err := load(lines(c.file), c.options)
		testkit.OK(t, err)
		long, err := table.Long(c.names, nil)
		c.compare(t, long, err)
	}
}
