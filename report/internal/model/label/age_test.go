package label

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/demog/series"
)

// Here and below, bars part the labels of a case.
func TestAgesInThreeLanguages(t *testing.T) {
	for want, labels := range map[series.Key]string{
		series.Plain(0):     "0|00|0 años",
		series.Plain(15):    "15|15 años cumplidos|Age 15|15 years old|15 anos de idade|'15",
		series.Plain(150):   "150",
		series.Plain(2.5):   "2,5|2.5",
		series.Group(0, 1):  "<1|-1|Menores de 1 año|Menor 1 ano|Menos de un año|menos de um ano|Under one|Less than 1|below 1",
		series.Group(0, 15): "<15|Menor que 15|Hasta 14|até 14|up to 14|<=14|≤14|14 y menos|14 ou menos|14 or younger",
		series.Group(5, 5):  "5-9|05 - 09|5–9|5—9|5 a 9 años|De 5 a 9|5 al 9|5 até 9|5 to 9|Entre 5 y 9|from 5 to 9|[5-9]",
		series.Open(85):     "85+|85 y más|85 o más|De 85 años y más|85 anos ou mais|85 e mais|85 and over|85 or older|85 plus",
		series.Open(80):     "80 y +|80 en adelante|80 em diante|80-w|80-ω|>=80|≥ 80|+80|80 & above|80 and up|80 or more",
	} {
		for text := range strings.SplitSeq(labels, "|") {
			got, ok := ParseAge(text)
			if got != want || !ok {
				t.Errorf("%q is %+v, %v; want %+v", text, got, ok, want)
			}
		}
	}
	for text := range strings.SplitSeq("|Total|151|1970|2010-2015|9-5|-5|140-160|<0|5 meses|Zona 5|Más de 85", "|") {
		got, ok := ParseAge(text)
		if ok {
			t.Errorf("%q is taken for %v", text, got)
		}
	}
}

func TestOverAnAge(t *testing.T) {
	const labels = ">85|Más de 85 años|Mais de 85|Mayores de 85|Mayor a 85|Maiores que 85|Acima de 85|Over 85|" +
		"above 85|Older than 85|more than 85"
	for text := range strings.SplitSeq(labels, "|") {
		age, ok := ParseOver(text)
		if age != 85 || !ok || !IsAge(text) {
			t.Errorf("%q is over %v, %v", text, age, ok)
		}
	}
	if IsAge("Más de 150") || IsAge("Más de todo") {
		t.Error("nobody is over 150")
	}
}

func ages(labels string) (keys []series.Key) {
	for text := range strings.FieldsSeq(labels) {
		key, isAge := ParseAge(text)
		if !isAge {
			key = Named(text)
		}
		keys = append(keys, key)
	}
	return keys
}

func TestPlainAgesAmongGroupsGetWidths(t *testing.T) {
	for labels, want := range map[string]string{
		"0 1 5 10":          "0, 1, 5, 10",
		"0 1 5 10+":         "0, 1-4, 5-9, 10+",
		"Total 0 5 Otra 9+": "Total, 0-4, 5-8, Otra, 9+",
		"0 5-9 10+":         "0, 5-9, 10+",
		"0-1 1-5 5-10 10+":  "0, 1-4, 5-9, 10+",
		"0-1 1-5":           "0-1, 1-5", // one shared end may be a mistake
		"0-1 1-5 5-9 10+":   "0-1, 1-5, 5-9, 10+",
	} {
		keys := ages(labels)
		Settle(keys)
		if series.Describe(keys) != want {
			t.Errorf("%s gives %s, want %s", labels, series.Describe(keys), want)
		}
	}
	keys := ages("0 1-4")
	Settle(keys)
	if keys[0] != series.Group(0, 1) {
		t.Errorf("0 before 1-4 is %+v", keys[0])
	}
}

func TestGapsAreFilledWithGroupsLikeTheirNeighbours(t *testing.T) {
	for labels, want := range map[string]string{
		"0 3 4":     "0, 1, 2, 3, 4 [0 3 4]",
		"<1 3":      "0, 1, 2, 3 [0 3]",
		"2 5+":      "2, 3, 4, 5+ [0 3]",
		"0 1 5 15":  "0, 1, 5, 15 [0 1 2 3]",
		"0-4 15-19": "0-4, 5-9, 10-14, 15-19 [0 3]",
		"<1 10-14":  "0, 1-4, 5-9, 10-14 [0 3]",
		"10-19 35+": "10-19, 20-29, 30-34, 35+ [0 3]",
		"0-4 Otra":  "0-4, Otra [0 1]",
		"80+ 95-99": "80+, 95-99 [0 1]",
	} {
		all, positions := FillGaps(ages(labels))
		got := fmt.Sprint(series.Describe(all), " ", positions)
		if got != want {
			t.Errorf("%s gives %s, want %s", labels, got, want)
		}
	}
}

func TestGroupsThatBecameDates(t *testing.T) {
	for want, labels := range map[series.Key]string{
		series.Group(1, 4):  "01-abr|4-Jan|Apr-01|1/4/2020|2020-04-01 00:00:00|43922", // 43922 is 1 April 2020
		series.Group(5, 5):  "05-sep|9-May|5-set.|09/mai|5 sept|2020-09-05T00:00|44079",
		series.Group(10, 5): "oct-14|out/14|14-Oct|01/10/2014|41913",
		series.Group(5, 10): "may-14|14/05/2020",
		{}:                  "12-dic|02-feb|01/05/2014|20001",
	} {
		for text := range strings.SplitSeq(labels, "|") {
			got, isDate := GroupFromDate(text)
			if got != want || !isDate {
				t.Errorf("%q is %+v, %v; want %v", text, got, isDate, want)
			}
		}
	}
	for _, text := range []string{"Norte", "1 Sur", "20000", "80000", "15"} {
		_, isDate := GroupFromDate(text)
		if isDate {
			t.Errorf("%q is taken for a date", text)
		}
	}
}

func FuzzAge(f *testing.F) {
	for seed := range strings.SplitSeq("0|<1|Menores de 1 año|1-4|15 a 19 años|De 5 a 9|85+|85 y más|80 anos ou mais|2,5", "|") {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		key, ok := ParseAge(text)
		if !ok {
			return
		}
		again, ok := ParseAge(key.String())
		if !ok || again.At != key.At || again.IsOpen() != key.IsOpen() {
			t.Errorf("%q is %+v, but written as %q it is %+v", text, key, key, again)
		}
	})
}
