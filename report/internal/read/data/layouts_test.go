package data_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

func TestScripts(t *testing.T) { testkit.Scripts(t) }

// Each file is in a layout that once gave a wrong figure or no remedy. The right values can be added up from the file.
func TestLayoutsOfOffices(t *testing.T) {
	const ine = `"blancos.csv", key=["Total Nacional", "Provincias", "Municipios", "Sexo", "Periodo"]`
	for _, c := range []struct{ arguments, expression, want, warning string }{
		{`"estados.csv", key="Entidad", where={"Nivel": "estado"}`, "sum(t.Hombres)", "23265", ""},
		{`"estados.csv", key="Entidad"`, "sum(t.Hombres)", "23263", ""},
		{ine, "sum(t.Total)", "576727", ""},
		{ine, `t.Total["Total Nacional", "Alba", "Total", "Hombres", 2024]`, "72006", ""},
		{`"blancos.csv", key=["Sexo", "Periodo"], combine="sum"`, "sum(t.Total)", "576727", ""},
		{`"wonder.txt"`, "[t.columns[:3], sum(t.Deaths)]", `[["Notes", "Age Group", "Age Group Code"], 11648]`, ""},
		{`"wonder.txt", header=1`, "[sum(t.Deaths), t.Population[0]]", "[11648, 334766]", ""},
		{`"sexo-y-edad.xlsx"`, `sum(t.long(["sexo", "edad"]).where(AÑO=2020))`, "22038", ""},
		{`"sexo-y-edad.xlsx"`, `t.long(["edad", "sexo"]).where(AÑO=2020, sexo="Mujeres").values`, "[2248, 537, 2340, 2805, 3529]", ""},
		{`"areas-y-categorias.xlsx"`, `[t.Hombres.sum("block")["Ninguno"], t.Hombres["Alba (2)", "Ninguno"]]`, "[7015, 1821]", ""},
		{`"mundo.csv", key=["Location", "Time"]`, "sum(t.Value.where(Time=2020))", "147797", "(World, High income)"},
		{
			`"estimadores.csv", key=["Tamaño de localidad", "Sexo", "Estimador"]`,
			`sum(t["Población ocupada"].where(Estimador="Parámetro"))`, "276046", "", // its percentages are drawn at random
		},
		{`"departamentos.csv"`, "t.Total.labels[:3]", `["05", "08", "11"]`, ""},
		{`"suma.csv"`, "sum(t.Hombres)", "7795", ""},
		{`"cubo.xlsx"`, `[t.Hombre.dims, t.Hombre[1, 1990, 1991]]`, `[["A", "B", "C"], 1893]`, "the other rows add up to"},
		{`"flags.tsv"`, "t[2019].values", "[1301, 2144, 937]", ""},
		{`"tfr.txt"`, "t.TFR[1950]", "3.917", ""},
		{`"anuario.csv"`, "t.columns[2:]", `["Year", "Series", "Value", "Footnotes", "Source"]`, ""},
		{`"paginas.xlsx"`, `[t.distinct("block"), t.columns[1:7], t[2016]["Hombres", 15]]`,
			`[["Total", "Hombres"], ["2011", "2012", "2013", "2014", "2015", "2016"], 1556]`, ""},
		{`"pages.xlsx"`, `[len(t.columns), t["Year 2003 Deceased Females"][65]]`, "[9, 1226]", ""},
		{`"grupos.csv", key=["SEXO", "GRUPEDAD"], age="GRUPEDAD"`, `t.CUENTA.where(SEXO=1).labels`, `["0", "1-9", "10-14", "15+"]`, ""},
		{`"legend.xlsx", key=["AGE", "GEO/TIME"]`, `sum(t["2011"])`, "11894", ""},
		{`"meses.csv"`, "sum(t.Pessoas)", "9630", ""},
		{`"mayusculas.csv", key=["region", "sexo"]`, `t.defunciones.sum("sexo")`, `{"Norte": 66, "Sur": 32}`, ""},
		{`"notes.xlsx"`, `[t.columns, t["Value 2017"]["Borduria"], t.block["Drusia"]]`,
			`[["Rank", "Country", "Value 2017", "Female 2017", "block"], 0.983, "HIGH DEVELOPMENT"]`, ""},
		{`"como-anos.csv"`, "len(t.rows())", "10", ""},
		{`"como-anos.csv", key=["Provincias", "Municipios", "Sexo"]`, "sum(t.Total)", "15378", ""},
		{`"denominator.csv", key=["Year", "Intent"]`, "sum(t.Deaths)", "1422", ""},
		{`"year-and-sex.csv"`, `[t["1998 Males"][0], sum(t.long(["year", "sex"]).where(year=1999))]`, "[12, 114]", ""},
		{`"year-and-sex.csv"`, `sum(t.long("head").where(head="1998 Males"))`, "48", ""},
		{`"ordinals.csv", key=["zona", "edad_madre"], age="edad_madre"`, `t.nacimientos_cantidad["N", 15]`, "40", ""},
		{`"ordinals.csv", key=["zona", "edad_madre"]`, `t.nacimientos_cantidad["N", "2.15 a 19"]`, "40", ""},
		{`"deciles.csv"`, `sum(t["1 year"].where(A="Females"))`, "1105", ""},
		{`"deciles.csv", key=["", "Decile"]`, `t["1 year"]["Males", 2]`, "383", ""},
		{`"rare-notes.tsv"`, `[sum(t["20-24"]), t.columns[-1]]`, `[1209, "Note"]`, ""},
		{`"numbered-rows.csv", key=["Jahr", "Gruppe"]`, `sum(t["1"].where(Jahr=2020))`, "1655", ""},
		{`"numbered-rows.csv", key=["Jahr", "Gruppe"], keep=["Zusammen"]`, `sum(t["1"].where(Jahr=2020))`, "3310", "is the sum of the other rows"},
	} {
		t.Run(c.arguments, func(t *testing.T) {
			t.Parallel()
			code := "t = read_table(" + c.arguments + ", quiet=True)\nanswer = " + c.expression
			got, warnings := testkit.Beside(t, "testdata/layouts", code).Eval(t, "answer")
			formattest.Check(t, c.expression, strings.TrimSpace(got), c.want)
			if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("it warns %q, want %q", warnings, c.warning)
			}
		})
	}
}
