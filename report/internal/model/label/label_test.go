package label

import (
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/numfmt"
)

func TestWhatLabelsAndNamesMean(t *testing.T) {
	isOfParity := func(name string) bool { return ByParity(dimension(name, "0|1")) }
	for _, c := range []struct {
		name       string
		is         func(string) bool
		are, arent string
	}{
		{
			"a total", IsTotal,
			"Total|TOTALES|Totais|Subtotal Norte|Población total|Suma|Soma|Todos|All|Ambos sexos|Ambos os sexos|Both sexes|" +
				"Todas las edades|Todas as idades|All ages|All causes|Todos los años",
			"Norte|Totalán|Sumatra|Todos Santos|Valle|Total fertility|Tasa total|Fecundidad total",
		},
		{
			"unknown", IsUnknown,
			"Ignorado|Edad desconocida|Desconhecida|Unknown|UNK|Missing|NS/NR|Blanco|No especificado|Não declarada|Not stated|" +
				"No sabe|No consta|No aplica|Sin dato|Sem informação|Edad no precisada|Don't know|No answer|NIU|" +
				"Not in universe|No corresponde|Refused|No contesta|Rechazo|Recusa|n.e.|N/S",
			"Norte|No|Niue|Total|Sin hijos|Río Blanco",
		},
		{"a summary", IsSummary, "Total|Subtotal|Población total|Todas|All ages|Suma|Ignorada", "Norte|Allende|15"},
		{
			"within infancy", IsInfantAge,
			"Menos de 1 mes|1 a 11 meses|0 a 6 días|7 días a 11 meses|1 semana|24 horas|1-5 months|28 days|Menor 1 ano (ign)",
			"1 año|meses|0-4|15",
		},
		{"a date", LooksLikeDate, "01-abr|4/1/2020|2020-04-01 00:00", "2020|Norte|1 a 4"},
		{"a sex", IsSex, "Hombres|Varón|MASC|Homens|Males|Mujer|Población femenina|Mulheres|Women", "H|Total|Hombres y mujeres"},
		{"called ages", IsAgeName, "x|Edad|Grupo de edades|Faixa etária|Grupo etario|idade|Age group|AgeGrp", "X|Ciudad|Average"},
		{"called years", IsYearName, "Año|anio|Years|TIME_PERIOD|Período|Fecha|Date", "Edad|Urbano"},
		{"called sexes", IsSexName, "Sexo|SEX|Género|Gender", "Sexto|Zona"},
		{"called codes", IsCodeName, "Código|codmun|Country code|CD_MUN|id|Index|CVE_ENT|Clave|Ubigeo|LocID", "Codornices|Idade"},
		{"called notes", IsNotesName, "Nota|Notes|Footnotes|Obs.|Observaciones|Observações", "Norte|Notario"},
		{
			"called rates", IsRateName,
			"lx|Tx|mx|qx|ex|ax|px|nMx|nqx|nax|e0|ASFR|TFR|TGF|Tasa bruta|Taxas|Rate|Esperanza de vida|Esperança|" +
				"Life expectancy|Promedio|Razón|Razão|Sex ratio|Paridez|Parity",
			"Lx|dx|Población|Sexo",
		},
		{"called parity", isOfParity, "Paridez|Paridade|Parturição|Hijos nacidos|Filhos|Children|parity", "Edad"},
	} {
		check := func(labels string, want bool) {
			for text := range strings.SplitSeq(labels, "|") {
				if c.is(text) != want {
					t.Errorf("%q is %s: %v", text, c.name, !want)
				}
			}
		}
		check(c.are, true)
		check(c.arent, false)
	}
}

func TestKeysThatAreNoAges(t *testing.T) {
	for text, want := range map[string]series.Key{
		"2020":            series.Numbered(2020),
		"0":               series.Numbered(0),
		"09":              series.Padded(9, 2),
		"01101":           series.Labelled("01101"),
		"+5":              series.Labelled("+5"),
		"123456789012345": series.Labelled("123456789012345"),
		"Total":           series.TotalOf("Total"),
	} {
		if NotAge(text) != want {
			t.Errorf("%q is %+v, want %+v", text, NotAge(text), want)
		}
	}
}

func dimension(name, labels string) *series.Dim {
	var keys []series.Key
	for text := range strings.SplitSeq(labels, "|") {
		keys = append(keys, NotAge(text))
	}
	return series.NewDim(keys).Named(name)
}

func TestSexesOfADimension(t *testing.T) {
	const male, female, both = lifetable.Male, lifetable.Female, lifetable.Both
	type sexes = []lifetable.Sex
	for _, c := range []struct {
		name, labels string
		want         sexes
	}{
		{"grupo", "Total|Mujeres|Hombres", sexes{both, female, male}},
		{"sexo", "H|M|Ignorado", sexes{male, female, both}},
		{"sexo", "v|m", sexes{male, female}},
		{"sex", "M|F", sexes{male, female}},
		{"sex", "M|W", sexes{male, female}},
		{"sexo", "Total", sexes{both}},
		{"sexo", "M", nil},
		{"sexo", "1|2", nil},
		{"grupo", "H|M", nil},
		{"grupo", "Total", nil},
		{"grupo", "Mujeres|Niños", nil},
		{"sexo", "H|M|a|b|c|d|e", nil},
	} {
		dim := dimension(c.name, c.labels)
		if !slices.Equal(Sexes(dim), c.want) || BySex(dim) != (c.want != nil) {
			t.Errorf("%s %s: got %v, want %v", c.name, c.labels, Sexes(dim), c.want)
		}
	}
}

func TestPeriods(t *testing.T) {
	for labels, want := range map[string]bool{
		"2010|2020": true, "2010-2015|2015/20|2020 – 2025": true, "2010|Total": true, "2010|Norte": false, "1|2": false,
	} {
		if ByPeriod(dimension("t", labels)) != want {
			t.Errorf("%s are periods: %v", labels, !want)
		}
	}
	for _, key := range []series.Key{series.Labelled("2010-2015"), series.Numbered(2010), series.Group(2010, 5)} {
		year, isOne := StartYear(key)
		if year != 2010 || !isOne {
			t.Errorf("%+v starts in %v, %v", key, year, isOne)
		}
	}
}

func TestKeysAreSpeltWithADocumentsMarks(t *testing.T) {
	marks := numfmt.Marks{Decimal: ",", Thousands: "."}
	for key, want := range map[series.Key]string{series.Plain(2.5): "2,5", series.Open(85): "85 y más", series.Numbered(2020): "2020"} {
		got := Spell(key, marks, " y más")
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
