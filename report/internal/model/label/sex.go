package label

import (
	"slices"
	"strings"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
)

var (
	maleWords = []string{
		"hombre", "hombres", "varon", "varones", "masculino", "masculina", "masc", "homem", "homens",
		"male", "males", "men", "man", "boys",
	}
	femaleWords = []string{
		"mujer", "mujeres", "femenino", "femenina", "fem", "mulher", "mulheres", "feminino", "feminina",
		"female", "females", "women", "woman", "girls",
	}
)

// IsSexName tells the name of a column or dimension of sexes.
func IsSexName(name string) bool {
	return hasWord(name, "sexo", "sexos", "sex", "sexes", "genero", "gender")
}

// Sexes gives the sex of each key of a dimension of sexes, and nil for any other dimension or one
// whose keys do not tell. A total, or a sex that was not stated, counts as both.
func Sexes(dim *series.Dim) []lifetable.Sex {
	const mostKeys = 6
	if len(dim.Keys) > mostKeys {
		return nil
	}
	named := IsSexName(dim.Name)
	sexes := make([]lifetable.Sex, len(dim.Keys))
	known := false
	for i, key := range dim.Keys {
		sexes[i] = sexOfWords(key.Label)
		if sexes[i] == lifetable.Both && named {
			sexes[i] = sexOfLetter(key.Label, dim)
		}
		if sexes[i] == lifetable.Both && !named && !key.IsTotal() {
			return nil
		}
		isLoneTotal := named && key.IsTotal() && len(dim.Keys) == 1
		known = known || sexes[i] != lifetable.Both || isLoneTotal
	}
	if !known {
		return nil
	}
	return sexes
}

func sexOfWords(label string) lifetable.Sex {
	male, female := hasWord(label, maleWords...), hasWord(label, femaleWords...)
	switch {
	case male && !female:
		return lifetable.Male
	case female && !male:
		return lifetable.Female
	}
	return lifetable.Both
}

// sexOfLetter reads an initial. M is mujer beside H or V, and male beside F.
func sexOfLetter(letter string, dim *series.Dim) lifetable.Sex {
	has := func(letters ...string) bool {
		return slices.ContainsFunc(dim.Keys, func(key series.Key) bool {
			return slices.Contains(letters, strings.ToUpper(key.Label))
		})
	}
	switch strings.ToUpper(letter) {
	case "H", "V":
		return lifetable.Male
	case "F", "W":
		return lifetable.Female
	case "M":
		if has("H", "V") {
			return lifetable.Female
		}
		if has("F", "W") {
			return lifetable.Male
		}
	}
	return lifetable.Both
}

// IsSex tells a label that names one sex.
func IsSex(label string) bool { return sexOfWords(label) != lifetable.Both }
