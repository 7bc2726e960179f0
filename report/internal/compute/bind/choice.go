package bind

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/value"
)

// synonyms are the Spanish and Portuguese words for each choice, without accents.
var synonyms = map[string]string{
	"west":           "oeste",
	"north":          "norte",
	"east":           "este leste",
	"south":          "sur sul",
	"male":           "hombres hombre varones varon masculino homens homem",
	"female":         "mujeres mujer femenino mulheres mulher feminino",
	"both":           "ambos ambos-sexos ambos-os-sexos",
	"mother":         "madre mae",
	"father":         "padre pai",
	"husband":        "esposo marido",
	"wife":           "esposa",
	"latin-american": "latinoamericano latino-americano",
	"chilean":        "chileno",
	"general":        "geral",
	"south-asian":    "sur-de-asia sul-da-asia",
	"far-eastern":    "lejano-oriente extremo-oriente",
	"un":             "onu",
	"united-nations": "naciones-unidas nacoes-unidas",
	"who":            "oms",
	"europe":         "europa",
	"left":           "izquierda esquerda",
	"center":         "centro",
	"right":          "derecha direita",
	"linear":         "lineal",
	"log":            "logaritmica",
	"logit":          "logito",
	"exponential":    "exponencial",
	"cubic":          "cubica",
	"solid":          "continua",
	"dashed":         "discontinua tracejada",
	"dotted":         "punteada pontilhada",
	"circle":         "circulo",
	"cross":          "cruz",
	"triangle":       "triangulo",
	"square":         "cuadrado quadrado",
	"dot":            "punto ponto",
	"shared":         "comunes comuns",
	"free":           "libres livres",
	"none":           "ninguno ninguna nenhum nenhuma",
	"missing":        "faltante ausente",
	"zero":           "cero",
	"sum":            "suma soma",
	"mean":           "media",
	"median":         "mediana",
	"average":        "promedio media",
	"geometric":      "geometrica",
	"arithmetic":     "aritmetica",
	"midpoint":       "punto-medio ponto-medio",
	"forward":        "prospectivo",
	"reverse":        "retrospectivo",
	"strong":         "fuerte forte",
	"fitted":         "ajustado ajustadas",
	"observed":       "observado observadas",
	"exact":          "exactas exatas",
	"groups":         "grupos",
	"survey":         "encuesta pesquisa",
	"birth":          "nacimiento nascimento",
	"deaths":         "defunciones obitos",
	"least-squares":  "minimos-cuadrados minimos-quadrados",
	"orthogonal":     "ortogonal",
	"number":         "numero",
	"percent":        "porcentaje porcentagem",
	"per-thousand":   "por-mil",
	"year":           "ano",
	"landscape":      "apaisado paisagem",
	"panels":         "paneles paineis",
	"long":           "largo longo",
}

// Choice gives the position of an argument among the choices, in which _ or a space may stand for -.
func Choice(name string, given starlark.Value, choices ...string) (int, error) {
	text, err := value.Text(name, given)
	if err != nil {
		return 0, err
	}
	typed := strings.ReplaceAll(strings.ReplaceAll(text, "_", "-"), " ", "-")
	position := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, typed) })
	if position < 0 {
		position = meantBy(typed, choices, synonyms)
	}
	if position >= 0 {
		return position, nil
	}
	choices = slices.DeleteFunc(slices.Clone(choices), func(choice string) bool { return choice == "" })
	fault := diag.Faultf("%s is %q; the choices are %s", name, text, strings.Join(choices, ", "))
	return 0, fault.Hinted(diag.DidYouMean(text, choices))
}

// meantBy gives the position of the name for which a word is one of its translations, or -1.
func meantBy(word string, names []string, translations map[string]string) int {
	word = diag.Fold(word)
	return slices.IndexFunc(names, func(name string) bool {
		return slices.Contains(strings.Fields(translations[name]), word)
	})
}
