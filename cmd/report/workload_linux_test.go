package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// A markup writes the parts of a thesis for one program. Its texts are formats of package fmt.
type markup struct {
	start, chapter, section, footnote string
	formulas                          [2]string
	table, graph, value               string // take a region's number, and its α
}

var casebookMarkup = markup{
	start:    "---\ntitle: Carga de prueba\ntemplate: tesis\n---\n\n",
	chapter:  "# Zona %d",
	section:  "## Región %d",
	footnote: "^[%s]",
	formulas: [2]string{
		`$$ l_x = \frac{1}{1 + e^{2 (\alpha_{%d} + \beta Y^s_x)}} $$ {#eq-a%[1]d}`,
		`$$ e_x^{(%d)} = \frac{1}{l_x} \sum_{y=x}^{\omega} {}_nL_y $$ {#eq-b%[1]d}`,
	},
	table: `~~~{starlark}
t = life_table(lx=brass_lx(%[2]v, 1.1, "brass-general", ages=[0, 1] + list(range(5, 100, 5))), open_ex=2)
cuadro(t, label="tbl-t%[1]d", title="Tabla de vida de la región")
~~~`,
	graph: `~~~{starlark}
grafico(line(t.survival, name="Región"), line(standard("brass-general"), name="Estándar"), label="fig-g%[1]d", title="Sobrevivientes")
~~~`,
	value: "El @tbl-t%[1]d da `= num(t.e0, 2)` años.",
}

// workload writes a thesis that has, for each unit of size, 5 chapters of filler, 10 computed life
// tables, 3 graphs, 15 footnotes and 20 numbered formulas: about 25 pages.
func (m markup) workload(size int) string {
	random := rand.New(rand.NewPCG(7, 7))
	words := strings.Fields(`de la el en los las que se por con una para según entre mortalidad población censo edad tabla
		estimación sobrevivientes defunciones registro cohorte nacimientos probabilidad fecundidad período regional quinquenal
		ajuste omisión`)
	filler := func(count int) string {
		text := "Se"
		for range count {
			text += " " + words[random.IntN(len(words))]
		}
		return text + "."
	}
	var out strings.Builder
	add := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n\n", args...) }
	out.WriteString(m.start)
	for i := range 10 * size {
		alpha := -0.9 + float64(i)/float64(10*size)
		if i%2 == 0 {
			add(m.chapter, i/2+1)
		}
		add(m.section, i+1)
		add("%s"+m.footnote, filler(120), filler(35))
		add("%s", filler(100))
		add(m.formulas[0], i)
		add("%s%s", filler(120), strings.Repeat(fmt.Sprintf(m.footnote, filler(35)), i%2))
		add(m.formulas[1], i)
		add(m.table, i, alpha)
		if i%10%3 == 2 {
			add(m.graph, i, alpha)
		}
		add(m.value+" %[3]s", i, alpha, filler(90))
		add("%s", filler(120))
	}
	return out.String()
}

// census writes so many made-up persons.
func census(persons int) string {
	random := rand.New(rand.NewPCG(5, 5))
	rows := []byte("hogar,region,sexo,edad,parentesco,estudios,hijos,factor\n")
	for i := range persons {
		rows = fmt.Appendf(rows, "%d,R%02d,%c,%d,", i/4, random.IntN(32), "HM"[random.IntN(2)], random.IntN(100))
		rows = fmt.Appendf(rows, "%d,%d,%d,%d\n", random.IntN(9), random.IntN(20), random.IntN(8), 1+random.IntN(39))
	}
	return string(rows)
}

// longFile writes made-up deaths and population by municipality, sex and 19 groups of ages.
func longFile(places int) string {
	random := rand.New(rand.NewPCG(6, 6))
	rows := []byte("municipio,sexo,edad,defunciones,poblacion\n")
	sexes := []string{"Hombres", "Mujeres"}
	for slice := range 2 * places {
		for group := range 19 {
			age, people := max(5*(group-1), min(group, 1)), 2000+random.IntN(7000)
			deaths := 1 + int(float64(people)*(0.001+0.00005*math.Exp(0.09*float64(age))))
			rows = fmt.Appendf(rows, "M%d,%s,%d,%d,%d\n", slice/2, sexes[slice%2], age, deaths, people)
		}
	}
	return string(rows)
}

const (
	countPersons = `~~~{starlark}
answer = sum(tabulate("data.csv", by=["region", "sexo", "edad"], weight="factor").where(sexo="M"))
~~~`
	makeLifeTables = `~~~{starlark}
d = read_table("data.csv", key=["municipio", "sexo", "edad"])
answer = sum(life_table(deaths=d.defunciones, population=d.poblacion, ax="midpoint").e0)
~~~`
)

// cited writes a casebook that cites so many made-up works, by a tenth as many authors.
func cited(works int) map[string]string {
	text, entries := []byte("---\nbibliography: a.bib\ncsl: apa\n---\n\n"), []byte{}
	for i := range works {
		text = fmt.Appendf(text, "Así se ha dicho [@k%d, p. 3].\n\n", i)
		const entry = "@book{k%d, author={Autora%d, Ana}, title={Obra %[1]d}, year=%[3]d}\n"
		entries = fmt.Appendf(entries, entry, i, i/10, 1990+i%7)
	}
	return map[string]string{"a.md": string(text), "a.bib": string(entries)}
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
