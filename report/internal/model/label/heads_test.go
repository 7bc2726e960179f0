package label

import "testing"

func TestAHeadMayHoldASexOrATotalAndThenAnAge(t *testing.T) {
	for head, want := range map[string][2]string{
		"Hombres 4 años y más":   {"Hombres", "4 años y más"},
		"Mujeres_1":              {"Mujeres", "1"},
		"Mujeres_5_a_9":          {"Mujeres", "5 a 9"},
		"Male.80+":               {"Male", "80+"},
		"Homens <1":              {"Homens", "<1"},
		"Hombres de 5 a 9 años":  {"Hombres", "de 5 a 9 años"},
		"Mujeres Menor de 1 año": {"Mujeres", "Menor de 1 año"},
		"Total 0":                {"Total", "0"},
		"Total_10-14":            {"Total", "10-14"},
	} {
		sex, age, ok := SplitSexAndAge(head)
		if !ok || [2]string{sex, age} != want {
			t.Errorf("%q gives %q and %q (%v), want %q", head, sex, age, ok, want)
		}
	}
	for _, head := range []string{"Zona 5", "Hombres", "Hombres 2020", "Mujeres de Lima", "5 a 9"} {
		_, _, ok := SplitSexAndAge(head)
		if ok {
			t.Errorf("%q is taken for a sex and an age", head)
		}
	}
}
