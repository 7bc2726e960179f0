package job_test

import (
	"testing"
	"time"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestCases(t *testing.T) { testkit.Cases(t) }

func TestEveryStagesFaultsNameTheirPlaceAndCure(t *testing.T) {
	const table = "```{data}\n#| name: t\nedad,mujeres\n0,1\n```\n"
	block := testkit.Block
	twice := block("cuadro(column('A', [1]), label='tbl-censo')\ncuadro(column('A', [1]), label=\"tbl-censo\")")
	for _, c := range []struct{ casebook, place, cure string }{
		{"Año ñandú `= nada`", "a.md:1:14:", "nada"},
		{block("coale_demeny('west', 'male', levl=3)"), "a.md:3:", `"level"`},
		{block("coale_demeny('wets', 'male', level=3)"), "a.md:3:", `"west"`},
		{table + block("t.mujers"), "a.md:8:", `"mujeres"`},
		{block("fit_logit(limit_table('male').lx, 'brass-general')"), "a.md:3:1:", ".survival"},
		{block("x = ln(0)"), "a.md:3:5:", "logarithm"},
		{"---\ntitle: Chile: 1970\n---\n", "a.md:2:", "quotes"},
		{"---\ntemplate: tesys\n---\n", "a.md:2:11:", `"tesis"`},
		{"---\ndate: today\n---\n", "a.md:2:7:", "SOURCE_DATE_EPOCH"},
		{"Una\n$\\alpah$", "a.md:2:2:", `\alpha`},
		{"$$\na \\\\\n\\logito{b}\n$$", "a.md:3:1:", `\logito`},
		{"Nota[^x]", "a.md:1:5:", "[^x]"},
		{"[@brass]", "a.md:1:2:", "bibliography"},
		{"![A](no.png)", "a.md:1:1:", "no.png"},
		{"|a|\n|-|\n|1|2|\n", "a.md:3:1:", "2 cells"},
		{"```{data}\n#| name: t\nx,y\n0,1\n1,1O\n2,3\n```", "a.md:5:3:", "1O"},
		{twice, "a.md:4:", "defined twice"},
		{twice, "a.md:4:", "a.md:3:"},
		{twice + "@tbl-cesno", "a.md:7:1:", `"tbl-censo"`},
	} {
		testkit.Has(t, testkit.Files{"a.md": c.casebook}.Faults(t).Error(), c.place, c.cure)
	}
}

func TestWhatHasNoEffectIsAWarning(t *testing.T) {
	for casebook, want := range map[string]string{
		"---\ntitel: T\n---\n":                  `a.md:2:1: warning: unknown key "titel"; did you mean "title"`,
		testkit.Block("line({0: 1})"):           "grafico(",
		testkit.Block("#| label: fig-a\nx = 1"): `label="fig-a"`,
		"`{python} x`":                          "`= expression`",
		"::: {.calout-note}\nA\n:::\n":          `did you mean ".callout-note"`,
	} {
		testkit.Has(t, testkit.Warnings(testkit.Files{"a.md": casebook}.Build(t)), want)
	}
}

// The works are made up.
const bibliography = `@book{b, author={Ficticia, Ana}, title={Obra}, publisher={Editora}, year=1999}
@article{c, author={Inventado, Luis and Ficticia, Ana}, title={Nota}, journal={Revista}, pages={1--9}, year=2001}
@techreport{n, author={{Oficina Ficticia}}, title={Informe}}`

func FuzzBuild(f *testing.F) {
	f.Add("---\ntitle: T\nauthor: [A, B]\nabstract: R[^1]\nparams: {a: 1}\nlabels: {table: T}\n---\n" +
		"# A {#sec-a}\n\n- *a* $x^2$ @sec-a `= params.a`\n\n[^1]: N\n")
	f.Add("|a|b|\n|-|:-:|\n|1,5|$|x|$ ^[n]|\n\n: T {#tbl-a .landscape}\n\n" +
		`> $$\frac{a}{\sqrt[3]{b}} \left( \hat x \right)$$ {#eq-a}`)
	f.Add("```{data}\n#| name: t\nx;y\n0;1,5\n1-4;2\n5+;3\n```\n" +
		testkit.Block("cuadro(t, total=True, title='T')\ngrafico(bars(t.y), y_scale='log')\ncheck('a', t.y, [1, 2, 3])"))
	f.Add(testkit.Block(`t = life_table(mx=series([0, 1, 5], [0.1, 0.01, 0.2]))
cuadro(group('G', columns(t)), scalars={'e': t.e0}, row_groups={'a': 1})
grafico(pyramid(t.lx, t.lx))`))
	f.Add("---\nbibliography: r.bib\ntemplate: tesis\n---\n[@b, p. 1; @n] @c\n\n# X {.appendix}\n\n```\n\tx\n```\n")
	small := job.Options{Limits: job.Limits{MaxTime: 2 * time.Second, MaxMemory: 200 << 20}}
	f.Fuzz(func(t *testing.T, casebook string) {
		err := testkit.Files{"a.md": casebook, "r.bib": bibliography}.Job(small).Build(t.Context())
		if err != nil {
			testkit.Lacks(t, err.Error(), "a fault of Cuadros")
		}
	})
}
