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
)

func TestFaultsNameTheirPlaceAndCure(t *testing.T) {
	const table = "```{data}\n#| name: t\nedad,mujeres\n0,1\n```\n"
	for casebook, want := range map[string][]string{
		"Año ñandú `= nada`":                           {"a.md:1:14:", "nada"},
		block("x = lifetable(mx=1)"):                   {"a.md:3:5:", `"life_table"`},
		block("coale_demeny('west', 'male', levl=3)"):  {"a.md:3:", `"level"`},
		block("coale_demeny('wets', 'male', level=3)"): {"a.md:3:", `"west"`},
		table + block("t.mujers"):                      {"a.md:8:", `"mujeres"`},
		block("x <- 3"):                                {"a.md:3:", "="},
		block("x = TRUE"):                              {"a.md:3:5:", "True"},
		block("x = c(1, 2)"):                           {"a.md:3:5:", "[1, 2"},
		block("x = 2^3"):                               {"a.md:3:6:", "pow("},
		block("x = '%.2f' % 1.5"):                      {"a.md:3:", "num("},
		block("x = “west”"):                            {"a.md:3:5:", "quotes"},
		block("x = t.def"):                             {"a.md:3:", `["def"]`},
		block("fit_logit(limit_table('male').lx, 'brass-general')"): {"a.md:3:1:", ".survival"},
		block("x = ln(0)"):               {"a.md:3:5:", "logarithm"},
		block("x = 1e308 * 10"):          {"a.md:3:", "too large"},
		block("x = float('nan')"):        {"a.md:3:"},
		"---\ntitle: Chile: 1970\n---\n": {"a.md:2:", "quotes"},
		"---\ntemplate: tesys\n---\n":    {"a.md:2:11:", `"tesis"`},
		"---\ndate: today\n---\n":        {"a.md:2:7:", "SOURCE_DATE_EPOCH"},
		"Una\n$\\alpah$":                 {"a.md:2:2:", `\alpha`},
		"$$\na \\\\\n\\logito{b}\n$$":    {"a.md:3:1:", `\logito`},
		"Nota[^x]":                       {"a.md:1:5:", "[^x]"},
		"[@brass]":                       {"a.md:1:2:", "bibliography"},
		"![A](no.png)":                   {"a.md:1:1:", "no.png"},
		"|a|\n|-|\n|1|2|\n":              {"a.md:3:1:", "2 cells"},
		"```{data}\n#| name: t\nx,y\n0,1\n1,1O\n2,3\n```": {"a.md:5:3:", "1O"},
		block("cuadro(column('A', [1]), label='tbl-censo')\ncuadro(column('A', [1]), label=\"tbl-censo\")") + "@tbl-cesno": {
			"a.md:4:", "defined twice", "a.md:3:", "a.md:7:1:", `"tbl-censo"`},
	} {
		has(t, files{"a.md": casebook}.faults(t, patient).Error(), want...)
	}
}

func TestWhatHasNoEffectIsAWarning(t *testing.T) {
	for casebook, want := range map[string]string{
		"---\ntitel: T\n---\n":          `a.md:2:1: warning: unknown key "titel"; did you mean "title"`,
		block("line({0: 1})"):           "grafico(",
		block("#| label: fig-a\nx = 1"): `label="fig-a"`,
		"`{python} x`":                  "`= expression`",
		"::: {.calout-note}\nA\n:::\n":  `did you mean ".callout-note"`,
	} {
		has(t, (&Error{files{"a.md": casebook}.build(t).faults.All()}).Error(), want)
	}
}

func TestFaultsShowTheirCallChain(t *testing.T) {
	faults := files{
		"a.md":   "Texto.\n\n{{< include b.md >}}\n",
		"b.md":   block("load('c.star', 'f')\nf(0)"),
		"c.star": "def f(x):\n    return 1 / x\n",
	}.faults(t, patient)
	has(t, faults.Error(), "c.star:2:14:", "division by zero", "from b.md:4:1", "from a.md:3:1: included here")
}

func TestIndependentFaultsComeInOneRun(t *testing.T) {
	faults := files{
		"a.md": block(
			"a = ln(0)\ncuadro(column('A', [a]), label='tbl-a')",
		) + block(
			"b = a + 1\nc = sqrt(-1)",
		) + "`= b` `= nada` $\\foo$ @tbl-a @fig-no\n",
	}.faults(t, patient)
	has(t, faults.Error(), "logarithm", "negative", "nada", `\foo`, "@fig-no refers")
	if len(faults.Diagnostics) != 5 {
		t.Errorf("want 5 faults, not:\n%v", faults)
	}
}

func TestNothingIsReadOutsideTheRoot(t *testing.T) {
	outer := filepath.Dir(files{"a.md": "", "secret.csv": "x,y\n0,1\n", "in/a.md": ""}.write(t))
	casebook, secret := filepath.Join(outer, "in", "a.md"), filepath.Join(outer, "secret.csv")
	names := []string{"../secret.csv", filepath.ToSlash(secret)}
	if os.Symlink(secret, filepath.Join(outer, "in", "link.csv")) == nil {
		names = append(names, "link.csv")
	}
	for _, name := range names {
		for _, use := range []string{block("read_table('%')"), block("load('%', 'x')"), "{{< include % >}}", "![A](%)", "---\nbibliography: \"%\"\n---\n", "---\ntemplate: \"%\"\n---\n"} {
			ok(t, os.WriteFile(casebook, []byte(strings.ReplaceAll(use, "%", name)), 0o600))
			_, err := Build(t.Context(), casebook, patient)
			if err == nil ||
				!strings.Contains(err.Error(), "outside") {
				t.Errorf("%s in %q: %v", name, use, err)
			}
		}
	}
	ok(t, os.WriteFile(casebook, []byte(block("read_table('../secret.csv')")), 0o600))
	_, err := Build(t.Context(), casebook, Options{Root: outer, Limits: patient.Limits})
	ok(t, err)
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
		ok(t, err)
		_, err = part.Write(make([]byte, size<<20))
		ok(t, err)
	}
	ok(t, archive.Close())
	return out.String()
}

func TestHostileCasebooksEndWithAMessage(t *testing.T) {
	small := Options{Limits: Limits{MaxTime: time.Minute, MaxMemory: 64 << 20}}
	for name, c := range map[string]struct {
		files
		want string
	}{
		"huge list":       {files{"a.md": block("x = [0] * 1000000000")}, "a.md:3:"},
		"huge range":      {files{"a.md": block("x = max(range(2000000000))")}, "a.md:3:"},
		"doubling string": {files{"a.md": block("s = 'x'\nwhile True:\n    s += s")}, "a.md:5:"},
		"growing list":    {files{"a.md": block("x = []\nwhile True:\n    x.append('y' * 100000 + str(len(x)))")}, "memory"},
		"wide template":   {files{"a.md": block("x = ('{0}' * 900).format('x' * 8000000)")}, "over the limit"},
		"wide percent":    {files{"a.md": block("x = ('%s' * 900) % tuple(['x' * 8000000] * 900)")}, "over the limit"},
		"wide zip":        {files{"a.md": block("x = zip(*[range(1000000)] * 900)")}, "over the limit"},
		"split string":    {files{"a.md": block("x = (' ' * 8000000).split(' ')")}, "over the limit"},
		"recursion":       {files{"a.md": block("def f():\n    f()\nf()")}, "a.md:4:"},
		"include cycle":   {files{"a.md": "{{< include b.md >}}", "b.md": "{{< include a.md >}}"}, "cycle"},
		"load cycle":      {files{"a.md": block("load('b.star', 'x')"), "b.star": "load('b.star', 'y')"}, "cycle"},
		"deep math":       {files{"a.md": "$" + strings.Repeat("{", 20000) + strings.Repeat("}", 20000) + "$"}, "nested"},
		"deep lists":      {files{"a.md": strings.Repeat("- ", 20000) + "x"}, "nested"},
		"deep quotes":     {files{"a.md": strings.Repeat(">", 20000) + "x"}, "nested"},
		"deep code":       {files{"a.md": block("x = " + strings.Repeat("(", 20000) + strings.Repeat(")", 20000))}, "nested"},
		"huge image":      {files{"a.md": "![A](a.png)", "a.png": hugePNG()}, "million pixels"},
		"huge workbook":   {files{"a.md": block("read_table('a.xlsx')"), "a.xlsx": swollenWorkbook(t)}, "limit"},
	} {
		t.Run(name, func(t *testing.T) { has(t, c.faults(t, small).Error(), c.want, "a.md:") })
	}
	endless := files{
		"a.md": block("x = 0\nwhile True:\n    x += 1"),
	}.faults(
		t,
		Options{Limits: Limits{MaxTime: 200 * time.Millisecond}},
	)
	has(t, endless.Error(), "a.md:", "still running", "--max-seconds")
}

func TestSavingLosesNothing(t *testing.T) {
	casebook := files{"a.md": block("read_table('d.csv')"), "d.csv": "x,y\n0,1\n", "taken/x": "otro"}.write(t)
	folder := filepath.Dir(casebook)
	r, err := Build(t.Context(), casebook, patient)
	ok(t, err)
	for _, name := range []string{"a.md", "d.csv", "taken/../d.csv", "taken", "taken/x", "d.csv/a.pdf"} {
		if r.Save(folder+"/"+name) == nil {
			t.Errorf("%s was overwritten", name)
		}
	}
	ok(t, r.Save(filepath.Join(folder, "a.pdf")))
	ok(t, r.Save(filepath.Join(folder, "a.pdf")))
	entries, _ := os.ReadDir(folder)
	if len(entries) != 4 ||
		string(read(t, filepath.Join(folder, "d.csv"))) != "x,y\n0,1\n" {
		t.Errorf("the folder has %v", entries)
	}
}

func FuzzBuild(f *testing.F) {
	for _, seed := range []string{
		"---\ntitle: T\nauthor: [A, B]\nabstract: R[^1]\nparams: {a: 1}\nlabels: {table: T}\n---\n# A {#sec-a}\n\n- *a* $x^2$ @sec-a `= params.a`\n\n[^1]: N\n",
		"|a|b|\n|-|:-:|\n|1,5|$|x|$ ^[n]|\n\n: T {#tbl-a .landscape}\n\n> $$\\frac{a}{\\sqrt[3]{b}} \\left( \\hat x \\right)$$ {#eq-a}\n",
		"```{data}\n#| name: t\nx;y\n0;1,5\n1-4;2\n5+;3\n```\n" + block("cuadro(t, total=True, title='T')\ngrafico(bars(t.y), y_scale='log')\ncheck('a', t.y, [1, 2, 3])"),
		block("t = life_table(mx=series([0, 1, 5], [0.1, 0.01, 0.2]))\ncuadro(group('G', columns(t)), scalars={'e': t.e0}, row_groups={'a': 1})\ngrafico(pyramid(t.lx, t.lx))"),
		"---\nbibliography: r.bib\ntemplate: tesis\n---\n[@b, p. 1; @n] @c\n\n# X {.appendix}\n\n```\n\tx\n```\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, casebook string) {
		j := files{
			"a.md":  casebook,
			"r.bib": bibliography,
		}.job(
			Options{Limits: Limits{MaxTime: 2 * time.Second, MaxMemory: 200 << 20}},
		)
		_, err := j.build(t.Context())
		if err != nil {
			lacks(t, err.Error(), "a fault of Cuadros")
		}
	})
}
