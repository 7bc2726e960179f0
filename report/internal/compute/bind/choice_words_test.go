package bind_test

import (
	"strings"
	"testing"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/compute/bind"
)

// Casebooks already use these words, so none may be dropped.
func TestChoicesAnswerToTheirSpanishAndPortugueseWords(t *testing.T) {
	for choice, words := range map[string]string{
		"south": "sur,sul", "male": "hombre,varones,masculino,homem", "female": "mujer,femenino,mulheres,mulher",
		"both": "ambos,ambos os sexos", "mother": "madre,mãe", "father": "padre,pai", "husband": "esposo,marido", "wife": "esposa",
		"latin-american": "latinoamericano,Latin_American", "chilean": "chileno", "general": "geral",
		"south-asian": "sur de Asia,sul da Ásia", "far-eastern": "Lejano Oriente,Extremo Oriente",
		"un": "ONU", "united-nations": "Naciones Unidas,Nações Unidas", "who": "OMS", "europe": "Europa",
		"left": "izquierda,esquerda", "center": "centro", "right": "derecha,direita",
		"linear": "lineal", "log": "logarítmica", "logit": "logito", "exponential": "exponencial", "cubic": "cúbica",
		"solid": "continua", "dashed": "discontinua,tracejada", "dotted": "punteada,pontilhada",
		"circle": "círculo", "cross": "cruz", "triangle": "triángulo", "square": "cuadrado,quadrado", "dot": "punto,ponto",
		"shared": "comunes,comuns", "free": "libres,livres", "none": "ninguno,ninguna,nenhum,nenhuma",
		"missing": "faltante,ausente", "zero": "cero", "sum": "suma,soma", "mean": "media", "median": "mediana",
		"average": "promedio,média", "geometric": "geométrica", "arithmetic": "aritmética", "midpoint": "punto medio,ponto médio",
		"forward": "prospectivo", "reverse": "retrospectivo", "strong": "fuerte,forte",
		"fitted": "ajustado,ajustadas", "observed": "observado,observadas", "exact": "exactas,exatas", "groups": "grupos",
		"survey": "encuesta,pesquisa", "birth": "nacimiento,nascimento", "deaths": "defunciones,óbitos",
		"least-squares": "mínimos cuadrados,mínimos quadrados", "orthogonal": "ortogonal",
		"number": "número", "percent": "porcentaje,porcentagem", "per-thousand": "por mil", "year": "año",
		"landscape": "apaisado,paisagem", "panels": "paneles,painéis", "long": "largo,longo",
	} {
		for word := range strings.SplitSeq(words, ",") {
			position, err := bind.Choice("x", starlark.String(word), "other", choice)
			if err != nil || position != 1 {
				t.Errorf("%q is not taken as %s: %v", word, choice, err)
			}
		}
	}
}
