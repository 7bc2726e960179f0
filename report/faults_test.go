package report

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

func TestFaultsNameTheirPlaceAndCure(t *testing.T) {
	const table = "```{data}\n#| name: t\nedad,mujeres\n0,1\n```\n"
	for casebook, want := range map[string][]string{
		"Año ñandú `= nada`":                                                {"a.md:1:14:", "nada"},
		testkit.Block("x = lifetable(mx=1)"):                                {"a.md:3:5:", `"life_table"`},
		testkit.Block("coale_demeny('west', 'male', levl=3)"):               {"a.md:3:", `"level"`},
		testkit.Block("coale_demeny('wets', 'male', level=3)"):              {"a.md:3:", `"west"`},
		table + testkit.Block("t.mujers"):                                   {"a.md:8:", `"mujeres"`},
		testkit.Block("x <- 3"):                                             {"a.md:3:", "="},
		testkit.Block("x = TRUE"):                                           {"a.md:3:5:", "True"},
		testkit.Block("x = c(1, 2)"):                                        {"a.md:3:5:", "[1, 2"},
		testkit.Block("x = 2^3"):                                            {"a.md:3:6:", "pow("},
		testkit.Block("x = '%.2f' % 1.5"):                                   {"a.md:3:", "num("},
		testkit.Block("x = “west”"):                                         {"a.md:3:5:", "quotes"},
		testkit.Block("x = t.def"):                                          {"a.md:3:", `["def"]`},
		testkit.Block("fit_logit(limit_table('male').lx, 'brass-general')"): {"a.md:3:1:", ".survival"},
		testkit.Block("x = ln(0)"):                                          {"a.md:3:5:", "logarithm"},
		testkit.Block("x = 1e308 * 10"):                                     {"a.md:3:", "too large"},
		testkit.Block("x = float('nan')"):                                   {"a.md:3:"},
		"---\ntitle: Chile: 1970\n---\n":                                    {"a.md:2:", "quotes"},
		"---\ntemplate: tesys\n---\n":                                       {"a.md:2:11:", `"tesis"`},
		"---\ndate: today\n---\n":                                           {"a.md:2:7:", "SOURCE_DATE_EPOCH"},
		"Una\n$\\alpah$":                                                    {"a.md:2:2:", `\alpha`},
		"$$\na \\\\\n\\logito{b}\n$$":                                       {"a.md:3:1:", `\logito`},
		"Nota[^x]":                                                          {"a.md:1:5:", "[^x]"},
		"[@brass]":                                                          {"a.md:1:2:", "bibliography"},
		"![A](no.png)":                                                      {"a.md:1:1:", "no.png"},
		"|a|\n|-|\n|1|2|\n":                                                 {"a.md:3:1:", "2 cells"},
		"```{data}\n#| name: t\nx,y\n0,1\n1,1O\n2,3\n```":                   {"a.md:5:3:", "1O"},
		testkit.Block("cuadro(column('A', [1]), label='tbl-censo')\ncuadro(column('A', [1]), label=\"tbl-censo\")") + "@tbl-cesno": {
			"a.md:4:", "defined twice", "a.md:3:", "a.md:7:1:", `"tbl-censo"`},
	} {
		testkit.Has(t, testkit.Files{"a.md": casebook}.Faults(t).Error(), want...)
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
		testkit.Has(t, (&Error{testkit.Files{"a.md": casebook}.Build(t).Faults.All()}).Error(), want)
	}
}

func TestFaultsShowTheirCallChain(t *testing.T) {
	faults := testkit.Files{
		"a.md":   "Texto.\n\n{{< include b.md >}}\n",
		"b.md":   testkit.Block("load('c.star', 'f')\nf(0)"),
		"c.star": "def f(x):\n    return 1 / x\n",
	}.Faults(t)
	testkit.Has(t, faults.Error(), "c.star:2:14:", "division by zero", "from b.md:4:1", "from a.md:3:1: included here")
}

func TestIndependentFaultsComeInOneRun(t *testing.T) {
	faults := testkit.Files{
		"a.md": testkit.Block(
			"a = ln(0)\ncuadro(column('A', [a]), label='tbl-a')",
		) + testkit.Block(
			"b = a + 1\nc = sqrt(-1)",
		) + "`= b` `= nada` $\\foo$ @tbl-a @fig-no\n",
	}.Faults(t)
	testkit.Has(t, faults.Error(), "logarithm", "negative", "nada", `\foo`, "@fig-no refers")
	if len(faults.Diagnostics) != 5 {
		t.Errorf("want 5 faults, not:\n%v", faults)
	}
}

func TestNothingIsReadOutsideTheRoot(t *testing.T) {
	outer := filepath.Dir(testkit.Files{"a.md": "", "secret.csv": "x,y\n0,1\n", "in/a.md": ""}.Write(t))
	casebook, secret := filepath.Join(outer, "in", "a.md"), filepath.Join(outer, "secret.csv")
	names := []string{"../secret.csv", filepath.ToSlash(secret)}
	if os.Symlink(secret, filepath.Join(outer, "in", "link.csv")) == nil {
		names = append(names, "link.csv")
	}
	for _, name := range names {
		for _, use := range []string{testkit.Block("read_table('%')"), testkit.Block("load('%', 'x')"), "{{< include % >}}", "![A](%)", "---\nbibliography: \"%\"\n---\n", "---\ntemplate: \"%\"\n---\n"} {
			testkit.OK(t, os.WriteFile(casebook, []byte(strings.ReplaceAll(use, "%", name)), 0o600))
			_, err := Build(t.Context(), casebook, patient)
			if err == nil ||
				!strings.Contains(err.Error(), "outside") {
				t.Errorf("%s in %q: %v", name, use, err)
			}
		}
	}
	testkit.OK(t, os.WriteFile(casebook, []byte(testkit.Block("read_table('../secret.csv')")), 0o600))
	_, err := Build(t.Context(), casebook, Options{Root: outer, Limits: patient.Limits})
	testkit.OK(t, err)
}

// hugePNG claims 40,000 by 40,000 pixels.
func hugePNG() string {
	header := append([]byte("IHDR"), 0, 0, 0x9C, 0x40, 0, 0, 0x9C, 0x40, 8, 6, 0, 0, 0)
	return "\x89PNG\r\n\x1a\n\x00\x00\x00\x0D" + string(
		binary.BigEndian.AppendUint32(header, crc32.ChecksumIEEE(header)),
	)
}

func swollenWorkbook(t testing.TB) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, size := range map[string]int{"[Content_Types].xml": 1, "xl/workbook.xml": 1, "xl/worksheets/sheet1.xml": 64} {
		part, err := archive.Create(name)
		testkit.OK(t, err)
		_, err = part.Write(make([]byte, size<<20))
		testkit.OK(t, err)
	}
	testkit.OK(t, archive.Close())
	return out.String()
}

func TestHostileCasebooksEndWithAMessage(t *testing.T) {
	small := job.Options{Limits: job.Limits{MaxTime: time.Minute, MaxMemory: 64 << 20}}
	for name, c := range map[string]struct {
		testkit.Files
		want string
	}{
		"huge list":       {testkit.Files{"a.md": testkit.Block("x = [0] * 1000000000")}, "a.md:3:"},
		"huge range":      {testkit.Files{"a.md": testkit.Block("x = max(range(2000000000))")}, "a.md:3:"},
		"doubling string": {testkit.Files{"a.md": testkit.Block("s = 'x'\nwhile True:\n    s += s")}, "a.md:5:"},
		"growing list":    {testkit.Files{"a.md": testkit.Block("x = []\nwhile True:\n    x.append('y' * 100000 + str(len(x)))")}, "memory"},
		"wide template":   {testkit.Files{"a.md": testkit.Block("x = ('{0}' * 900).format('x' * 8000000)")}, "over the limit"},
		"wide percent":    {testkit.Files{"a.md": testkit.Block("x = ('%s' * 900) % tuple(['x' * 8000000] * 900)")}, "over the limit"},
		"wide zip":        {testkit.Files{"a.md": testkit.Block("x = zip(*[range(1000000)] * 900)")}, "over the limit"},
		"split string":    {testkit.Files{"a.md": testkit.Block("x = (' ' * 8000000).split(' ')")}, "over the limit"},
		"recursion":       {testkit.Files{"a.md": testkit.Block("def f():\n    f()\nf()")}, "a.md:4:"},
		"include cycle":   {testkit.Files{"a.md": "{{< include b.md >}}", "b.md": "{{< include a.md >}}"}, "cycle"},
		"load cycle":      {testkit.Files{"a.md": testkit.Block("load('b.star', 'x')"), "b.star": "load('b.star', 'y')"}, "cycle"},
		"deep math":       {testkit.Files{"a.md": "$" + strings.Repeat("{", 20000) + strings.Repeat("}", 20000) + "$"}, "nested"},
		"deep lists":      {testkit.Files{"a.md": strings.Repeat("- ", 20000) + "x"}, "nested"},
		"deep quotes":     {testkit.Files{"a.md": strings.Repeat(">", 20000) + "x"}, "nested"},
		"deep code":       {testkit.Files{"a.md": testkit.Block("x = " + strings.Repeat("(", 20000) + strings.Repeat(")", 20000))}, "nested"},
		"huge image":      {testkit.Files{"a.md": "![A](a.png)", "a.png": hugePNG()}, "million pixels"},
		"huge workbook":   {testkit.Files{"a.md": testkit.Block("read_table('a.xlsx')"), "a.xlsx": swollenWorkbook(t)}, "limit"},
	} {
		t.Run(name, func(t *testing.T) { testkit.Has(t, c.FaultsWith(t, small).Error(), c.want, "a.md:") })
	}
	endless := testkit.Files{
		"a.md": testkit.Block("x = 0\nwhile True:\n    x += 1"),
	}.FaultsWith(
		t,
		job.Options{Limits: job.Limits{MaxTime: 200 * time.Millisecond}},
	)
	testkit.Has(t, endless.Error(), "a.md:", "still running", "--max-seconds")
}

func TestSavingLosesNothing(t *testing.T) {
	casebook := testkit.Files{"a.md": testkit.Block("read_table('d.csv')"), "d.csv": "x,y\n0,1\n", "taken/x": "otro"}.Write(t)
	folder := filepath.Dir(casebook)
	r, err := Build(t.Context(), casebook, patient)
	testkit.OK(t, err)
	for _, name := range []string{"a.md", "d.csv", "taken/../d.csv", "taken", "taken/x", "d.csv/a.pdf"} {
		if r.Save(folder+"/"+name) == nil {
			t.Errorf("%s was overwritten", name)
		}
	}
	testkit.OK(t, r.Save(filepath.Join(folder, "a.pdf")))
	testkit.OK(t, r.Save(filepath.Join(folder, "a.pdf")))
	entries, _ := os.ReadDir(folder)
	if len(entries) != 4 ||
		string(testkit.Read(t, filepath.Join(folder, "d.csv"))) != "x,y\n0,1\n" {
		t.Errorf("the folder has %v", entries)
	}
}

func FuzzBuild(f *testing.F) {
	for _, seed := range []string{
		"---\ntitle: T\nauthor: [A, B]\nabstract: R[^1]\nparams: {a: 1}\nlabels: {table: T}\n---\n# A {#sec-a}\n\n- *a* $x^2$ @sec-a `= params.a`\n\n[^1]: N\n",
		"|a|b|\n|-|:-:|\n|1,5|$|x|$ ^[n]|\n\n: T {#tbl-a .landscape}\n\n> $$\\frac{a}{\\sqrt[3]{b}} \\left( \\hat x \\right)$$ {#eq-a}\n",
		"```{data}\n#| name: t\nx;y\n0;1,5\n1-4;2\n5+;3\n```\n" + testkit.Block("cuadro(t, total=True, title='T')\ngrafico(bars(t.y), y_scale='log')\ncheck('a', t.y, [1, 2, 3])"),
		testkit.Block("t = life_table(mx=series([0, 1, 5], [0.1, 0.01, 0.2]))\ncuadro(group('G', columns(t)), scalars={'e': t.e0}, row_groups={'a': 1})\ngrafico(pyramid(t.lx, t.lx))"),
		"---\nbibliography: r.bib\ntemplate: tesis\n---\n[@b, p. 1; @n] @c\n\n# X {.appendix}\n\n```\n\tx\n```\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, casebook string) {
		j := testkit.Files{
			"a.md":  casebook,
			"r.bib": bibliography,
		}.Job(
			job.Options{Limits: job.Limits{MaxTime: 2 * time.Second, MaxMemory: 200 << 20}},
		)
		err := j.Build(t.Context())
		if err != nil {
			testkit.Lacks(t, err.Error(), "a fault of Cuadros")
		}
	})
}
