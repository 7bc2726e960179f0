package sheet_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/compute/sheet"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// resultsOfEachKind has results which, between them, have every field that their kind's sheet names.
var resultsOfEachKind = map[string][]string{
	"whipple":          {`whipple(t.Lx)`},
	"myers":            {`myers(t.Lx)`},
	"bachi":            {`bachi(t.Lx)`},
	"age_sex_accuracy": {`age_sex_accuracy(west.Lx, people)`},

	"age_structure":     {`age_structure(both(people))`},
	"population_growth": {`growth(1000, 1500, 10)`, `growth(1000, 900, 10)`},

	"growth_balance":  {`growth_balance(people, dead)`},
	"ggb":             {`ggb(people, later, between, 10)`},
	"preston_coale":   {`preston_coale(people, dead)`},
	"seg":             {`seg(people, later, between, 10)`, `seg(people, later, between, 10, ratios="groups")`},
	"life_table":      {`west`},
	"child_mortality": {`trussell(parity=parity, proportion_dead=0.1 + parity / 50, date=2000)`},
	"orphanhood":      {`orphanhood(alive, mean_age=27, date=2000)`},
	"siblings":        {`siblings(alive, date=2000)`},
	"widowhood":       {`widowhood(alive, "husband", 20, 24, date=2000)`},
	"intercensal":     {`intercensal(people, later, Lx={10: 450000})`},
	"chain":           {`intercensal(people, later).chain({10: 450000})`},
	"smoothing":       {`smooth_by_logit(young, "brass-general")`, `smooth_by_level("west", "both", young)`},
	"logit_fit":       {`fit_logit(west.survival.between(1, 80), "brass-general")`},
	"splice": {
		`splice_logit(young, west.survival.between(35, 60) / west.survival[25], 25, "brass-general")`,
	},
	"logit_model":        {`trend.at(2010)`},
	"logit_trend":        {`trend`},
	"logistic":           {`logistic_e0({1970: 58, 2000: 66}, floor=50, ceiling=76)`},
	"sex_split":          {`split_by_sex("west", young)`},
	"extension":          {`extend_mx(west.mx, method="makeham")`},
	"smr":                {`smr(900, people, dead / people)`},
	"kitagawa":           {`kitagawa(dead / people, people, 0.8 * dead / people, t.Lx.grouped(5, open=85))`},
	"arriaga":            {`arriaga(west, coale_demeny("west", "female", level=20).abridged())`},
	"years_lost":         {`years_lost(west)`},
	"ex_interval":        {`ex_interval(life_table(deaths=dead / 50, population=people / 50, ax="midpoint"))`},
	"interval":           {`interval(draws(round(dead), n=50))`},
	"fertility":          {`fertility(asfr=asfr, table=west)`},
	"pf_ratio":           {`pf_ratio(asfr, parity, method="brass")`},
	"gompertz_fertility": {`gompertz_fertility(asfr, parity)`},
	"el_badry":           {`el_badry(1000 + 0 * asfr, 100 / parity, 20 + 50 / parity, 900 * parity)`},
	"smam":               {`smam(0.2 / parity)`},
	"cohort_component":   {`cohort_component(both(people), t, asfr, 2000, 2015)`},
	"residual_migration": {`residual_migration(people, 1.1 * people, t)`},
	"lee_carter":         {`lee`},
	"forecast":           {`lee.forecast(2010)`},
	"projection": {
		`project(life_table(mx=2 * west.mx), west, weight={"2000-2005": 0.9, "2005-2010": 0.8})`,
	},
	"growth":            {`intrinsic_growth(west.survival.between(15, 45) * 5, asfr / 2.05)`},
	"stable_population": {`stable_population(t.abridged(range(0, 95, 5)).Lx / 100000, r=0.02, open_ex=t.ex[90])`},
}

const moreInputs = `
parity = series(asfr.ages, [0.25, 1.2, 2.5, 3.6, 4.4, 4.9, 5.1])
alive = series(range(15, 55, 5), [0.93, 0.9, 0.85, 0.78, 0.7, 0.6, 0.48, 0.35])
young = series({2: 0.9, 3: 0.89, 5: 0.88})
trend = logit_trend({1990: 0, 2000: -0.2}, {1990: 1, 2000: 1.1}, "brass-general")
lee = lee_carter(stack("year", {2000 + i: west.mx ** k for i, k in enumerate([1, 1.01, 1.03, 1.035])}))
`

func fieldsOf(s *sheet.Sheet) (names []string) {
	for _, column := range slices.Concat(s.Columns, s.Scalars) {
		names = append(names, column.Field)
	}
	for _, panel := range slices.Concat(s.Plots...) {
		for _, layer := range panel.Layers {
			names = append(names, layer.X, layer.Y, layer.High)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

func TestEveryResultHasItsWorksheetAndPlot(t *testing.T) {
	sheets, err := sheet.All()
	testkit.OK(t, err)
	sheets = maps.Clone(sheets)
	delete(sheets, "microdata_account") // no function gives it: cuadro(rows) makes it, and package microdata tests that
	if !slices.Equal(slices.Sorted(maps.Keys(sheets)), slices.Sorted(maps.Keys(resultsOfEachKind))) {
		t.Fatal("some sheet has no result to try it on, or the reverse")
	}
	for kind, results := range resultsOfEachKind {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			s := sheets[kind]
			code := testkit.Stable + moreInputs + "results = [" + strings.Join(results, ", ") + "]\n"
			for _, field := range fieldsOf(s) {
				code += "[getattr(r, '" + field + "') for r in results if hasattr(r, '" + field + "')][0]\n"
			}
			code += "for r in results:\n    cuadro(r)\n"
			if s.Plots != nil {
				code += "    grafico(r)\n"
			}
			for i, language := range []string{"es", "pt", "en"} {
				j := testkit.Files{"a.md": "---\ntemplate: tesis\nlang: " + language + "\n---\n" + testkit.Block(code)}.Build(t)
				testkit.CheckPages(t, j)
				for _, title := range []sheet.Text{s.Title, s.PlotTitle} {
					if title != nil {
						testkit.Has(t, strings.ReplaceAll(testkit.Words(j.Book.Pages...), "’", "'"), title[i])
					}
				}
			}
		})
	}
}

func TestWorksheetsOfSeveralResults(t *testing.T) {
	for code, want := range map[string][]string{
		`cuadro(growth_balance(both(people), both(dead, 0.5)))`:              {"Hombres 5 ", "Integridad, Hombres = 0,35", "Mujeres = 0,70"},
		`cuadro(whipple(stack("zona", {z: t.Lx for z in "ABCDE".elems()})))`: {"Zona Índice de Whipple A 100,0 B"},
		`cuadro(years_lost(west, causes=stack("causa", {"Una": 0 * west.mx + 0.25, "Otra": 0 * west.mx + 0.75})))`: {
			"Una Otra 0 ", "Total",
		},
		`cuadro(siblings(stack("zona", {z: {20: 0.9447} for z in "ABCDE".elems()})))`:           {"25 A 0,9454 B"},
		`cuadro(column("A", {5: 2}, interval=[{0: 7, 5: 1}, {0: 9, 5: 3}]))`:                    {"superior 5 2 1 3"},
		`cuadro(myers(t.Lx), title="Mío", stub="Cifra", scalars={"Otro": 1})`:                   {"MÍO", "Cifra", "Otro = 1"},
		`cuadro(columns(fertility(asfr=asfr), ["asfr"], printed=None, digits=1))`:               {"mujer y año 15-19 0,1"},
		`grafico(ggb(both(people), both(later), both(between), 10))`:                            {"Hombres", "Mujeres", "Recta"},
		`grafico(west, line(t.mx, name="Otra"), y_title="Mío")`:                                 {"Otra", "Mío", "Edad"},
		`cuadro(column("Tasa", {0: 0.25}, format="percent", interval=[{0: 0.2}, {0: 0.3333}]))`: {"25 % 20 % 33 %"},
		`cuadro(column("A", [1]), scalars=[column("Razón", 1, digits=2, interval=smr(100, {0: 1000}, {0: 0.1}))])`: {
			"Razón = 1,00 Límite inferior = 0,81",
		},
	} {
		testkit.Has(t, testkit.Words(testkit.Typeset(t, testkit.Block(testkit.Stable+code)).Pages...), want...)
	}
}

func TestAWorksheetNamesItsChoicesAndWhatItLeavesAside(t *testing.T) {
	const code = evenCensus + `cuadro(whipple(p, digit=5), note="Censo ficticio.")`
	text := testkit.Words(testkit.Typeset(t, testkit.Block(code)).Pages...)
	testkit.Has(t, text, "Censo ficticio. Dígito: 5; edades: 23-62. El método no usa: población, 0-22, 63 y más.")

	earlier := testkit.Code(code).Job(job.Options{MadeBy: release.Parse("0.3.1")})
	testkit.OK(t, earlier.Build(t.Context()))
	unasked := testkit.Typeset(t, testkit.Block(evenCensus+`cuadro(whipple(p), choices=False)`))
	testkit.Lacks(t, testkit.Words(earlier.Book.Pages...)+testkit.Words(unasked.Pages...), "23-62")
}

const evenCensus = "p = series(range(100), [500 - 3 * x for x in range(100)], open=True)\n"

func TestHeadsFollowTheChoicesAndTheRelease(t *testing.T) {
	for _, c := range []struct{ options, version, want string }{
		{``, "", "Edad|Defunciones|r(x)|Entradas según las defunciones|Entradas según los censos|Razón\n"},
		{`, ratios="grupos"`, "", "Edad|Defunciones|r(x)|Según las defunciones|Según el censo|Razón\n"},
		{``, "0.3.1", "Edad|Defunciones|r(x)|Según las defunciones|Según el censo|Razón\n"},
	} {
		f := testkit.Code(testkit.Stable + "cuadro(seg(people, later, between, 10" + c.options + "))")
		j := f.Job(job.Options{MadeBy: release.Parse(c.version)})
		testkit.OK(t, j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve))
		table := j.Casebook.Document.Tables
		testkit.Has(t, testkit.Grid(table[0]), c.want)
		if strings.HasPrefix(table[0].Title.Plain(), "Cobertura") != (c.version != "") {
			t.Errorf("as made by %q, the title is %s", c.version, table[0].Title.Plain())
		}
	}
}
