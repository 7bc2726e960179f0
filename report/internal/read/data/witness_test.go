package data_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func TestOnlyCountsShowATotal(t *testing.T) {
	const others = "Porcentaje|Percent|Acumulado|Cumulative|Índice|Relación|Densidad|Media|Mediana|Año|Edad|Sexo|Rank"
	for mark, heads := range map[string]string{"": others, "*": "Medianos|5 años|Sexo femenino"} {
		for head := range strings.SplitSeq(heads, "|") {
			got := figures(load(lines("k;"+head+" / P;4514 / a;1204 / b;3310"), options{}))
			formattest.Check(t, head, got, head+": P"+mark+"=4514 a=1204 b=3310")
		}
	}
}

func TestWhatANameOrACodeSaysOfATotal(t *testing.T) {
	for _, c := range []struct {
		name, file string
		options    options
		want       string
	}{
		{"Suma amid the rows", "k;n / a;12 / Suma;45 / b;33", options{}, "n: a=12 Suma=45 b=33"},
		{"a small Suma", "k;n / a;12 / b;33 / Suma;5", options{}, "n: a=12 b=33 Suma=5"},
		{"Suma before 0.4", "k;n / a;12 / b;33 / Suma;5", options{IsEarlier: true}, "n: a=12 b=33 Suma*=5"},
		{"Soma first", "k;n / Soma;45 / a;12 / b;33", options{}, "n: Soma*=45 a=12 b=33"},
		{"Suma kept", "k;n / a;12 / b;33 / Suma;45", options{Keep: names{"Suma"}}, "n: a=12 b=33 Suma=45"},
		{"Total kept", "k;n / a;12 / b;33 / Total;45", options{Keep: names{"Total"}}, "n: a=12 b=33 Total*=45"},
		{"the code 0", "código;n / 0;45 / 1;12 / 2;33", options{}, "n: 0*=45 1=12 2=33"},
		{"codes like years", "código;n / 2000;4514 / 2001;1204 / 2002;3310", options{}, "n: 2000*=4514 2001=1204 2002=3310"},
		{
			"codes that end in zeros", "código;n / 1101;400 / 1201;700 / 1100;1003 / 1102;600 / 1200;1596 / 1202;900", options{},
			"n: 1101=400 1201=700 1100*=1003 1102=600 1200*=1596 1202=900",
		},
		{
			"levels under their parts", "k;nivel;n / a;m;400 / b;m;600 / N;e;1003 / c;m;700 / d;m;900 / S;e;1596", options{},
			`nivel: a="m" b="m" N*="e" c="m" d="m" S*="e" | n: a=400 b=600 N*=1003 c=700 d=900 S*=1596`,
		},
		{
			"nothing is guessed of a rectangle", "P;4514 / a;1204 / b;3310", options{Names: names{"k", "n"}, HeadRows: new(0)},
			"n: P=4514 a=1204 b=3310",
		},
		{"the world over countries", "k;n / a;12 / Mundo;90 / b;33", options{}, "n: a=12 Mundo*=90 b=33"},
		{"a small Mundo", "k;n / a;12 / Mundo;9 / b;33", options{}, "n: a=12 Mundo=9 b=33"},
		{"Micronesia the country", "k;n / World;90 / Micronesia;3 / a;12", options{}, "n: World*=90 Micronesia=3 a=12"},
		{
			"Micronesia the region", "k;n / World;90 / Micronesia;3 / Melanesia;7 / a;12", options{},
			"n: World*=90 Micronesia*=3 Melanesia*=7 a=12",
		},
		{"M49", "código;n / 1;90 / 32;12 / 142;50 / 76;21", options{}, "n: 1*=90 32=12 142*=50 76=21"},
		{"a number that M49 skips", "código;n / 1;90 / 3;12 / 142;50 / 76;21", options{}, "n: 1=90 3=12 142=50 76=21"},
		{"M49's world is the largest", "código;n / 1;9 / 32;12 / 142;50 / 76;21", options{}, "n: 1=9 32=12 142=50 76=21"},
	} {
		formattest.Check(t, c.name, figures(load(lines(c.file), c.options)), c.want)
	}
}

func TestAMeasureBelowAThousandShowsTheDecimalMark(t *testing.T) {
	for name := range strings.FieldsSeq("TGF TFT ASFR mx nMx qx ax ex e0 TFR2") {
		for _, figure := range []string{"1.305", "1,305"} {
			formattest.Check(t, name, figures(load(lines("k;"+name+" / a;"+figure), options{})), name+": a=1.305")
		}
	}
	check(t, []expected{
		{name: "not before 0.4", file: "k;TGF / a;1.305", options: options{IsEarlier: true}, want: "error: could have a decimal"},
		{name: "thousands with a flag", file: "k;n / a;1.305 p / b;2,5", want: "n: a=1305 b=2.5", aside: "1.305 p"},
	})
}

func TestEachNameOfACover(t *testing.T) {
	const (
		covers = "Nota|Notes|Portada|Carátula|Capa|Cover|Presentación|Apresentação|Metadatos|Metadata|Léame|README|Info|" +
			"Información|Ficha técnica|Glosario|Summary"
		contents = "Index|Contenido|Contenidos|Contents|Sumário"
	)
	for sheets, rows := range map[string]string{
		covers:   "Sigla;Sentido / H;Hombres / M;Mujeres",
		contents: "Cuadro;Página / Edad;2 / Sexo;3 / Zona;4",
	} {
		for name := range strings.SplitSeq(sheets, "|") {
			read, err := load(workbook(t, sheet{name: name, rows: rows}, sheet{name: "Datos", rows: "k;n / a;1"}), options{})
			testkit.OK(t, err)
			formattest.Check(t, name, read.Layout.Sheet, "Datos")
		}
	}
}

func TestSumsAreOfferedOnlyForOtherPeople(t *testing.T) {
	for name, want := range map[string]bool{"zona": true, "escenario": false, "periodo": false} {
		table, err := load(lines("edad;"+name+";n / 0;a;1 / 1;a;2 / 0;b;4 / 1;b;8"), options{})
		testkit.OK(t, err)
		hint := hintOf(table.KeyFault())
		if strings.Contains(hint, `combine="sum"`) != want {
			t.Errorf("with the column %s, the hint is %s", name, hint)
		}
	}
}

func TestSubtotalsOfAgesAreFoundInEachPartOfASum(t *testing.T) {
	const file = "s;edad;n / H;0-4;12 / H;5+;33 / H;0+;45 / M;0-4;20 / M;5+;50 / M;0+;70"
	got := figures(load(lines(file), options{Key: key("edad"), Combine: data.Sum}))
	testkit.Has(t, got, "n: 0-4=32 5+=83")
	testkit.Lacks(t, got, "0+=")
}
