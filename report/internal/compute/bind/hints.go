package bind

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
)

// argumentWords are what an author may call an argument in Spanish or Portuguese, without accents.
var argumentWords = map[string]string{
	"ages":       "edades idades",
	"age":        "edad idade",
	"births":     "nacimientos nascimentos",
	"by":         "por segun",
	"columns":    "columnas colunas",
	"date":       "fecha data",
	"deaths":     "defunciones muertes obitos mortes",
	"digits":     "decimales decimais digitos",
	"height":     "alto altura",
	"key":        "clave llave chave",
	"label":      "etiqueta rotulo",
	"labels":     "etiquetas rotulos",
	"name":       "nombre nome",
	"notes":      "nota notas",
	"panels":     "paneles paineis",
	"population": "poblacion populacao",
	"radix":      "raiz",
	"range":      "rango intervalo",
	"sex":        "sexo",
	"sheet":      "hoja planilha aba",
	"source":     "fuente fonte",
	"stacked":    "apilado apiladas empilhado",
	"weight":     "peso factor fator ponderador",
	"where":      "donde onde filtro",
	"women":      "mujeres mulheres",
	"years":      "anos anios",
}

func (c *Call) suggestArgument(name string) *diag.Message {
	names := c.names()
	meant := meantBy(name, names, argumentWords)
	if meant >= 0 {
		return diag.Messagef("did you mean %q?", names[meant])
	}
	return diag.Suggest(name, names)
}

// usageAfter is the hint for too many arguments. Two whole numbers in a row may be one with a decimal comma.
func (f *Function) usageAfter(args starlark.Tuple) *diag.Message {
	for i := 1; i < len(args); i++ {
		if args[i-1].Type() == "int" && args[i].Type() == "int" {
			return diag.Messagef("it is %s; a number with decimals takes a point, as in 0.5", f.Signature())
		}
	}
	return diag.Messagef("it is %s", f.Signature())
}
