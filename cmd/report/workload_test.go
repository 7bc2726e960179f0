package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// workload writes a thesis that has, for each unit of size, 5 chapters of filler, 10 computed life
// tables, 3 graphs, 15 footnotes and 20 numbered formulas: about 20 pages.
func workload(size int) string {
	random := rand.New(rand.NewPCG(7, 7))
	words := strings.Fields(
		`de la el en los las que se por con una para según entre mortalidad población censo edad tabla estimación
		sobrevivientes defunciones registro cohorte nacimientos probabilidad fecundidad período regional quinquenal ajuste omisión`,
	)
	filler := func(count int) string {
		text := "Se"
		for range count {
			text += " " + words[random.IntN(len(words))]
		}
		return text + "."
	}
	var out strings.Builder
	out.WriteString("---\ntitle: Carga de prueba\ntemplate: tesis\n---\n\n")
	for i := range 10 * size {
		if i%2 == 0 {
			fmt.Fprintf(&out, "# Zona %d\n\n", i/2+1)
		}
		fmt.Fprintf(&out, "## Región %d\n\n%s^[%s]\n\n%s\n\n", i+1, filler(120), filler(35), filler(100))
		fmt.Fprintf(
			&out,
			"$$ l_x = \\frac{1}{1 + e^{2 (\\alpha_{%d} + \\beta Y^s_x)}} $$ {#eq-a%[1]d}\n\n%s%s\n\n",
			i,
			filler(120),
			strings.Repeat("^["+filler(35)+"]", i%2),
		)
		fmt.Fprintf(&out, "$$ e_x^{(%d)} = \\frac{1}{l_x} \\sum_{y=x}^{\\omega} {}_nL_y $$ {#eq-b%[1]d}\n\n", i)
		fmt.Fprintf(
			&out,
			"```{starlark}\nt = life_table(lx=brass_lx(%v, 1.1, \"brass-general\", ages=[0, 1] + list(range(5, 100, 5))), open_ex=2)\n",
			-0.9+float64(i)/float64(10*size),
		)
		fmt.Fprintf(&out, "cuadro(t, label=\"tbl-t%d\", title=\"Tabla de vida de la región\")\n", i)
		if i%10%3 == 2 {
			out.WriteString(
				"grafico(line(t.survival, name=\"Región\"), line(standard(\"brass-general\"), name=\"Estándar\"), title=\"Sobrevivientes\", x_title=\"Edad\")\n",
			)
		}
		fmt.Fprintf(&out, "```\n\nEl @tbl-t%d da `= num(t.e0, 2)` años. %s\n\n%s\n\n", i, filler(90), filler(120))
	}
	return out.String()
}

// municipalities writes a casebook of five pages, the one data file that all its reports read,
// and a table with a row of parameters for each.
func municipalities(count int) map[string]string {
	var rows, data strings.Builder
	rows.WriteString("municipio\n")
	data.WriteString("municipio,edad,poblacion,defunciones\n")
	for i := range count {
		fmt.Fprintf(&rows, "M%d\n", i)
		for age := 0; age <= 85; age += 5 {
			fmt.Fprintf(&data, "M%d,%d,%d,%d\n", i, age, 9000-90*age+i, 5+age*age/40+i%7)
		}
	}
	return map[string]string{
		"rows.csv": rows.String(),
		"data.csv": data.String(),
		"a.md": "---\ntitle: Tabla de vida de `= params.municipio`\nparams: {municipio: M0}\n---\n" + `
~~~{starlark}
datos = read_table("data.csv", key="edad", where={"municipio": params.municipio})
t = life_table(deaths=datos.defunciones, population=datos.poblacion, ax="midpoint")
~~~

# Resultados

` + strings.Repeat("La esperanza de vida al nacer es de `= num(t.e0, 1)` años, según el @tbl-vida. ", 25) + `

~~~{starlark}
cuadro(column("Población", datos.poblacion), column("Defunciones", datos.defunciones), total=True, title="Datos")
cuadro(t, label="tbl-vida", title="Tabla de vida")
grafico(line(t.mx), title="Tasas", y_scale="log")
~~~
`,
	}
}
