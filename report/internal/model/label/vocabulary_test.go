package label

import (
	"strings"
	"testing"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

func TestEachWordOfAVocabulary(t *testing.T) {
	isMale := func(text string) bool { return sexOfWords(text) == lifetable.Male }
	isFemale := func(text string) bool { return sexOfWords(text) == lifetable.Female }
	for _, c := range []struct {
		name       string
		is         func(string) bool
		are, arent string // parted by bars
	}{
		{"male", isMale, "Hombre|Varones|Masculino|Masculina|Homem|Male|Men|Man|Boys", "Women|Boys and girls"},
		{"female", isFemale, "Mujeres|Femenino|Fem.|Mulher|Feminino|Feminina|Female|Females|Woman|Girls", "Men|Boys and girls"},
		{
			"a cause", IsCauseName,
			"Causa|Causas|Cause|Causes|CIE-10|CIE10|CID|CID10|ICD|ICD10|Capítulo|Chapter|Orden|Birth order|Ordem", "Ciudad|Sexo",
		},
		{
			"a variant", IsVariantName,
			"Escenario|Escenarios|Scenario|Scenarios|Cenário|Cenários|Variante|Variant|Hipótesis|Hipótese|Hypothesis|" +
				"Supuesto|Assumption|Método|Method|Fuente|Fonte|Source",
			"Variable|Zona",
		},
		{"a group", IsGroupName, "Grupo|Grupos|Group|Groups|Tramo|Rango|Faixa|Quinquenio|Cohorte|Coorte|Cohort", "Zona"},
		{"an unknown age's code", IsUnknownAgeCode, "777|888|997|998|999|9998|9999", "99|98|996|1999"},
		{
			"a level", IsLevel,
			"World|Mundo|Nacional|National|País|Country|Country/Area|Región|Subregion|Gran región|Grande Região|Estado|State|" +
				"Entidad|Entidad federativa|UF|Unidade da Federação|Provincia|Province|Departamento|Department|Municipio|" +
				"Municipality|Comuna|Cantón|County|Distrito|District|Parroquia|Localidad|Locality",
			"Estado civil|Distrito Federal|Otro país",
		},
		{
			"the whole", IsWhole,
			"Total|Total general|Total geral|Total nacional|Total país|Total del país|Total do país|Todos|Todas|All|Ambos|Both|" +
				"Ambos sexos|Ambos los sexos|Ambos os sexos|Both sexes",
			"Total Norte|Subtotal",
		},
		{"perhaps a place", MayBePlace, "Suma|SOMA", "Total|Suma total|Lima"},
		{
			"in place of a figure", StandsForFigure,
			"Suppressed|Unreliable|Confidential|Confidencial|Reservado|No disponible|Not available|Sem dado|Sem dados|Sin dato",
			"Creado en 2021|Norte",
		},
		{"an explanation", ExplainsNoFigure, "Suppressed|Creado en 2021", "1O5|Norte|a 12|12 de más"},
		{
			"a count", IsCountName,
			"Cuenta|Conteo|Cantidad|Casos|Frecuencia|Contagem|Quantidade|Frequência|Count|Freq|Frequency|Nacimientos cuenta|" +
				"Deaths count|Óbitos contagem|Cantidad de defunciones|Conteo muertes|Quantidade de nascimentos",
			"Cantidad de hijos|Nacimientos|Cuenta bancaria",
		},
		{
			"a measure", IsMeasure,
			"Error estándar|Errores|Erro padrão|Límite inferior|Lower limit|DEFF|CV|Coeficiente|Intervalo|Interval|Porcentaje|" +
				"Percent|Promedio|Tasa|Taxa|Rate",
			"Estimación|Cerro|Limitación",
		},
		{"of time", IsTimeName, "Año|Period|Week|Semana|Month|Mes|Quarter|Trimestre|Semestre|Day|Día", "Edad|Mesa"},
		{"an ordinal", IsOrdinalName, "Renglón|Fila|Row|Linha|Rank|HDI rank|Ranking|No.|Nro|Núm.|Ítem", "No sabe|Num hijos"},
		{
			"called ages", IsAgeName,
			"Idades|Ages|Grupos etarios|Faixas etárias|AgeGroup|AgeGrpStart|AgeStart|GrupoEdad|gedad|EdadQuinquenal", "Agente",
		},
		{"called sexes", IsSexName, "Sexos|Sexes", "Essex"},
		{"called codes", IsCodeName, "Área código|Mun cod|CODIGOUF", "Codificado"},
		{"called notes", IsNotesName, "Notas|Note|Footnote", "Notable"},
		{
			"a total", IsTotal,
			"Totals|Subtotales|Todas|Ambos|Both|Ambos los sexos|Todos los sexos|All sexes|Todas las causas|Todas las regiones|" +
				"Todas as regiões|All regions|All areas|All years",
			"Taxa total|Total rate|All Saints|Área urbana total",
		},
		{
			"unknown", IsUnknown,
			"Ign|NS-NC|NR|DK|n/d|Not specified|No se declara|No informado|Not reported|No indicado|No responde|Not applicable|" +
				"Sin especificar|Sem declaração|Sin respuesta|Idade não determinada|Age not given",
			"Nigeria|Ignacio",
		},
		{"a summary", IsSummary, "Todos|Soma|Valores totales|Valores totais", "Sumatra"},
		{"within infancy", IsInfantAge, "1 month|1 day|2 weeks|1 hour|23 hours|1 día|1 hora|3 semanas", "3 años"},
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

func TestLessUsualSpellingsOfAges(t *testing.T) {
	for want, labels := range map[series.Key]string{
		series.Plain(15):    "15 yrs|15 de edad|15 years of age|15 anos completos|Edad 15|Aged 15|(15)",
		series.Group(0, 1):  "In the 1st year of life|In first year|Menor a uno",
		series.Group(0, 15): "14 o menos|14 e menos|14 or less|14 and under",
		series.Group(5, 5):  "5‐9|5‑9|5−9|Entre 5 e 9|Ages 5-9",
		series.Group(18, 2): "18 ou 19 anos|18 o 19 años|18 or 19 years",
		series.Group(7, 2):  "7 u 8 años",
	} {
		for text := range strings.SplitSeq(labels, "|") {
			got, ok := ParseAge(text)
			if got != want || !ok {
				t.Errorf("%q is %+v, %v; want %+v", text, got, ok, want)
			}
		}
	}
	for _, text := range []string{"18 o 20 años", "1 o 2", "2.15 a 19"} {
		got, ok := ParseAge(text)
		if ok {
			t.Errorf("%q is taken for %v", text, got)
		}
	}
}

func TestLessUsualSpellingsOfChildren(t *testing.T) {
	for want, labels := range map[float64]string{
		0: "Ninguna|Ningún hijo|Nenhuma|Cero|Zero|Childless|No tiene hijos|Não teve filhos|Não tem filhos",
		2: "2 hijas nacidas vivas|2 filhas nascidas vivas|2 hijos tenidos|2 filhos tidos|2 hijos/as|2 children",
	} {
		for text := range strings.SplitSeq(labels, "|") {
			got, ok := ParseParity(text)
			if !ok || got != series.Plain(want) {
				t.Errorf("%q is %v, %v; want %v", text, got, ok, want)
			}
		}
	}
}

func TestTheNumberThatOrdersALabelIsDropped(t *testing.T) {
	for text, want := range map[string]string{
		"03_10 a 14": "10 a 14", "3_ 10-14": "10-14", "3. 10-14": "10-14", "3) 10-14": "10-14", "2.15 a 19": "15 a 19",
		"01.Menor de 1": "Menor de 1", "18.85+": "85+", "2.5": "2.5", "0.5 a 1": "0.5 a 1", "10 a 14": "10 a 14",
	} {
		if WithoutOrdinal(text) != want {
			t.Errorf("%q gives %q, want %q", text, WithoutOrdinal(text), want)
		}
	}
}

func TestAHeadMayHoldAYearAndASexInEitherOrder(t *testing.T) {
	for head, want := range map[string]string{
		"1998 Males": "1998|Males", "2020_Mujeres": "2020|Mujeres", "Total_2020": "2020|Total",
		"Ambos sexos 2010": "2010|Ambos sexos", "2020 Urbana": "", "Hombres 3000": "",
	} {
		year, sex, ok := SplitYearAndSex(head)
		if ok != (want != "") || ok && year+"|"+sex != want {
			t.Errorf("%q gives %q and %q (%v), want %q", head, year, sex, ok, want)
		}
	}
}

func TestNinesAreAnUnknownAgeOnlyAmongAges(t *testing.T) {
	for labels, want := range map[string]bool{"999 0 1 2": true, "999 0 1 2 Total": true, "999 0 1": false, "999 0 1 2 500": false} {
		keys := ages(labels)
		for i, text := range strings.Fields(labels) {
			if !keys[i].IsAge() {
				keys[i] = NotAge(text)
			}
		}
		MarkUnknownAges(keys)
		if keys[0].IsLabel() != want {
			t.Errorf("in %s, 999 is a label: %v", labels, !want)
		}
	}
}

func TestEurostatsAggregates(t *testing.T) {
	const names = "EU28|EU27_2020|EA19|EEA31|EFTA|European Union - 27 countries (from 2020)|Euro area - 19 countries|" +
		"European Economic Area|European Free Trade Association"
	for name := range strings.SplitSeq(names, "|") {
		if AggregateNamed(name) != OtherGroups {
			t.Errorf("%q is of the family %d", name, AggregateNamed(name))
		}
	}
	for code, want := range map[string]string{"FX": "FR", "DE_TOT": "DE", "FR": ""} {
		if CountryRepeatedBy(code) != want {
			t.Errorf("%s repeats %q, want %q", code, CountryRepeatedBy(code), want)
		}
	}
	if AggregateCoded("world") != NoAggregate {
		t.Error("a name is taken for a code")
	}
}
