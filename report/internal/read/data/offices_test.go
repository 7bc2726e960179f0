package data_test

import (
	"cmp"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

const madeUp = "edad;hombres;mujeres / 0;827;805 / 1;822;799 / 2;921;886"

// offices has every row of data in each file, with its numbers as they should be understood and a dot for each
// that is missing.
var offices = map[string]string{
	"anos.csv": "Ano;Nascimentos / 2018;5120 / 2019;4987 / 2020;4703 / Total;14810",
	"areas.xlsx": "Edad;Casos;%;Acumulado %;block;block_code / " +
		"0;310;0.31;0.31;Norte;01001 / 1;325;0.325;0.635;Norte;01001 / 2;365;0.365;1;Norte;01001 / Total;1000;1;1;Norte;01001 / " +
		"0;120;0.3;0.3;Sur;01002 / 1;135;0.3375;0.6375;Sur;01002 / 2;145;0.3625;1;Sur;01002 / Total;400;1;1;Sur;01002",
	"asfr.txt": "Year;Age;ASFR / 2000;12-;0.00001 / 2000;13;0.00012 / 2000;14;0.00105 / 2000;15+;0.0053",
	"censo.xlsx": "Idade;Total;Homens;Mulheres;Urbana Homens;Urbana Mulheres;Rural Homens;Rural Mulheres / " +
		"Total;6000;2950;3050;2330;2500;620;550 / 0 a 4 anos;410;210;200;170;165;40;35 / " +
		"5 a 9 anos;450;230;220;180;175;50;45 / 10 anos ou mais;5140;2510;2630;1980;2160;530;470",
	"censos.csv": "Edad;2010 Total;2010 Hombres;2010 Mujeres;2020 Total;2020 Hombres;2020 Mujeres / " +
		"0-4;200;101;99;180;92;88 / 5-14;410;208;202;395;200;195 / 15 y más;900;440;460;1000;490;510",
	"cruce.csv": "Sexo;Edad;Casos / Hombre;0-4;120 / Hombre;5-14;35 / Hombre;15-64;910 / Hombre;65 y más;1480 / " +
		"Mujer;0-4;98 / Mujer;5-14;27 / Mujer;15-64;560 / Mujer;65 y más;1725",
	"edad.csv": "Edad;Hombre;Mujer / 100;14;31 / 101;6;12 / 102;·;7 / 103;2;· / 105;1;3 / 106;·;1",
	"edades.xlsx": ";Total;Hombres;Mujeres / Total;9930;4900;5030 / De 0 a 4 años;1010;515;495 / 0 Años;190;97;93 / " +
		"1 Año;196;100;96 / 2 Años;204;104;100 / 3 Años;208;106;102 / 4 Años;212;108;104 / De 5 a 9 años;1100;560;540 / " +
		"De 10 a 14 años;1080;545;535 / 15 años y más;6720;3270;3450 / No especificado;20;10;10",
	"ex.xlsx": "Index;Area;Notes;Period;0;1;5;10;15+ / 1;Region A;a;2010-2015;70.9;72.6;69.5;64.8;60.1 / " +
		"2;Country B;1;2010-2015;74.3;74.7;70.9;66;61.2 / 3;Country C;2;2010-2015;78.8;78.4;74.5;69.6;64.7 / " +
		"4;Country D;·;2010-2015;67.2;69.1;66.3;61.7;57.1",
	"ficticio.csv.gz": madeUp,
	"ficticio.dbf":    madeUp,
	"ficticio.ods":    madeUp,
	"ficticio.px":     madeUp,
	"ficticio.xls":    madeUp,
	// Its points set off thousands, which nothing in the file shows. It is read as the warning says.
	"hoja.csv": "Edad;Hombres;Mujeres / 0;1.305;1.248 / 1-4;5.12;4.98 / 5-9;6.45;6.21 / 10 y más;870;955",
	"llamadas.csv": "Edad;Hombres;Mujeres / Menores de 1 año a/;212;171 / 1-4;41;· / 5-9;22;· / 10 y más (1);9120;7045 / " +
		"No indicado;12;3",
	"obitos.csv": "Área;Menor 1 ano;1 a 4 anos;5 a 9 anos;10 anos e mais;Idade ignorada;Total / " +
		"Norte;247;54;27;2780;15;3123 / Sul;220;35;17;5190;7;5469",
	"parentesis.csv": "Edad;Urbana;Rural / 35-39;62;118 / 40-44;21;55 / 45-49;3;·",
	"population.txt": "Year;Age;Female;Male / 1958;0;100;105 / 1958;1+;900;905 / 1959-;0;101;106 / 1959-;1+;901;906 / " +
		"1959+;0;111;116 / 1959+;1+;911;916 / 1960;0;112;117 / 1960;1+;912;917",
	"projecao.xlsx": "GRUPO ETÁRIO;2010;2011;block / Total;95480;96320;HOMENS / 0-4;7590;7510;HOMENS / 5-9;8090;7960;HOMENS / " +
		"10+;79800;80850;HOMENS / Total;99340;100220;MULHERES / 0-4;7260;7180;MULHERES / 5-9;7780;7640;MULHERES / " +
		"10+;84300;85400;MULHERES",
	"regioes.csv": "Região;Óbitos / 1 Norte;1204 / 2 Leste;3310 / 3 Sul;2486 / Total;7000",
	"regiones.xlsx": "Código región;Región;Hombres;Mujeres / 15;Norte;1203;1241 / 1;Costa;1834;1862 / 2;Valle;3135;3219 / " +
		"13;Capital;35828;38178",
	"sidra.csv": "Município;Ano;População (Pessoas) / Vila Alta (XX);2018;23150 / Rio Claro (XX);2018;106200 / " +
		"Serra Azul (XX);2018;5440",
	"synthetic_pop.tsv": "unit;sex;age;geo;2020;2019;2018 / NR;F;TOTAL;XX;5230;5195;· / NR;F;Y_LT1;XX;48;50;51 / " +
		"NR;F;Y1;XX;51;52;53 / NR;F;Y2;XX;53;54;· / NR;F;Y_OPEN;XX;5078;5039;4990 / NR;F;UNK;XX;0;0;0",
	"tabnet.csv": "Faixa Etária;Masc;Fem;Total / Menor 1 ano;212;171;383 / 1 a 4 anos;41;33;74 / 5 a 9 anos;22;17;39 / " +
		"10 anos e mais;9120;7045;16165 / Idade ignorada;12;3;15 / Total;9407;7269;16676",
}

func rowsOf(table *data.Table) string {
	rows := []string{strings.Join(table.Names(), ";")}
	for i := range table.Len() {
		var cells []string
		for _, cell := range table.Row(i) {
			if cell.Numeric {
				cell.Text = strconv.FormatFloat(cell.Value, 'f', -1, 64)
			}
			cells = append(cells, cmp.Or(cell.Text, "·"))
		}
		rows = append(rows, strings.Join(cells, ";"))
	}
	return strings.Join(rows, " / ")
}

func samples(t *testing.T, pattern string) []string {
	paths, err := filepath.Glob(pattern)
	if err != nil || paths == nil {
		t.Fatal("there are no files", pattern, err)
	}
	return paths
}

func TestEveryFigureOfEachOffice(t *testing.T) {
	for _, path := range samples(t, "testdata/offices/*") {
		table, err := load(string(testkit.Read(t, path)), options{})
		testkit.OK(t, err)
		got, want := rowsOf(table), offices[filepath.Base(path)]
		if want == madeUp { // some of these formats keep names in capitals
			got = strings.ToLower(got)
		}
		formattest.Check(t, path, got, want)
	}
}

// altered gives a binary file with one bit changed, and a text without one line, with one twice, or cut short.
func altered(content string) (all []string) {
	const firstBytes, firstLines = 6000, 25
	bitsChanged := 100
	if strings.HasPrefix(content, "PK") || len(content) > firstBytes { // slow to read, and a zip file has checksums
		bitsChanged = 8
	}
	if strings.Contains(content, "\x00") {
		random := rand.New(rand.NewPCG(3, 3))
		for range bitsChanged {
			changed := []byte(content)
			changed[random.IntN(min(len(changed), firstBytes))] ^= 1 << random.IntN(8)
			all = append(all, string(changed))
		}
		return all
	}
	rows := strings.SplitAfter(content, "\n")
	for i := range min(len(rows), firstLines) {
		before, after := strings.Join(rows[:i], ""), strings.Join(rows[i+1:], "")
		all = append(all, before+after, before+rows[i]+rows[i]+after, before)
	}
	return all
}

func TestAnAlteredFileGivesATableOrAFaultThatNamesIt(t *testing.T) {
	for _, path := range slices.Concat(samples(t, "testdata/offices/*"), samples(t, "testdata/formats/*")) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			for i, content := range altered(string(testkit.Read(t, path))) {
				_, err := load(content, options{})
				if err == nil {
					mustBeSound(t, []byte(content))
					continue
				}
				told := formattest.Told(err)
				namesFile := strings.HasPrefix(err.Error(), "d") || diag.Placed(diag.Pos{}, err).Pos.File != nil
				if !namesFile || !diag.IsFormed(err) {
					t.Errorf("version %d: %s", i, told)
				}
			}
		})
	}
}
