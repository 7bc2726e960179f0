package run_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

var block = testkit.Block

func words(t *testing.T, casebook string) string {
	t.Helper()
	return testkit.Words(testkit.Typeset(t, casebook).Pages...)
}

func TestEachValueSeesTheGlobalsAtItsPlace(t *testing.T) {
	casebook := "---\ntitle: Final `= x`\n---\n\nAntes `= base`.\n" +
		block("x = 1\ndef f():\n    return x") + "Uno `= x`[^n], $a = `= x`$.\n" +
		block("x = 2") + "Dos `= f()`.\n" +
		block("#| setup: true\nbase = 7") + "[^n]: Nota `= x`.\n"
	testkit.Has(t, strings.ToLower(words(t, casebook)), "final 2", "antes 7.", "uno 1", "dos 2.", "nota 1.")
}

func TestABlocksOptionsChooseWhatRunsAndShows(t *testing.T) {
	const code = "x = 2\nmarkdown('Sal' + 'ida')"
	for option, c := range map[string]struct{ has, lacks []string }{
		"":                    {[]string{"Salida", "Es 2"}, []string{"markdown"}},
		"#| echo: true\n":     {[]string{"markdown", "Salida"}, nil},
		"#| include: false\n": {[]string{"Es 2"}, []string{"Salida"}},
		"#| eval: false\n":    {[]string{"Es 1"}, []string{"Salida"}},
	} {
		text := words(t, block("x = 1")+block(option+code)+"Es `= x`.")
		testkit.Has(t, text, c.has...)
		testkit.Lacks(t, text, c.lacks...)
	}
}

func TestWarningsAreQuietOnlyInTheBlockThatAsks(t *testing.T) {
	j := testkit.Files{"a.md": block("#| warning: false\nline({0: 1})") + block("bars({0: 1})")}.Compute(t)
	if len(j.Faults.All()) != 1 {
		t.Errorf("want one warning, not:\n%s", testkit.Warnings(j))
	}
	testkit.Has(t, testkit.Warnings(j), "a.md:9:1:", "is not shown")
}

func TestDoubtfulTextIsAWarning(t *testing.T) {
	for casebook, want := range map[string]string{
		"Texto.\n\n[^n]: Suelta.\n":         "the note [^n] is never referred to",
		"|a|\n|-|\n|1,5|\n|2.5|\n|1.025|\n": "both a decimal point and a decimal comma",
		"$1.025$ y $2.025$":                 "write 1{,}025 for decimals, or 1{.}025 for thousands",
	} {
		j := testkit.Files{"a.md": casebook}.Compute(t)
		testkit.Has(t, testkit.Warnings(j), want)
		if len(j.Faults.All()) != 1 {
			t.Errorf("want one warning, not:\n%s", testkit.Warnings(j))
		}
	}
}

func TestAValueIsWrittenInTheLanguageAroundIt(t *testing.T) {
	casebook := "[a `= 1.5`]{lang=en} b `= 2.5`\n\n::: {lang=en}\nc `= 3.5`\n" + block("markdown('d ' + num(4.5, 1))") + ":::\n\ne `= 5.5`"
	testkit.Has(t, words(t, casebook), "a 1.5", "b 2,5", "c 3.5", "d 4.5", "e 5,5")
}

func TestTeXInAPlainStringKeepsItsBackslashes(t *testing.T) {
	text, _ := testkit.Code(`x = "$\beta$\t"`).Eval(t, "x")
	if text != "$\\beta$\t" {
		t.Errorf("%q", text)
	}
}

func TestADataBlocksOptionsReachItsReader(t *testing.T) {
	for _, c := range []struct{ options, rows, expression, want string }{
		{"decimal: ','", "edad;n\n0;1.305", "t.n[0]", "1305"},
		{"combine: sum", "edad,n\n0,1\n0,2", "t.n[0]", "3"},
		{"key: [zona, edad]", "zona,edad,n\nN,0,1\nS,0,2", "t.n.where(zona='S')[0]", "2"},
		{"separator: '!'", "edad!n\n0!4", "t.n[0]", "4"},
	} {
		casebook := "```{data}\n#| name: t\n#| " + c.options + "\n" + c.rows + "\n```\n"
		got, _ := testkit.Files{"a.md": casebook}.Eval(t, c.expression)
		if strings.TrimSuffix(got, ".0") != c.want {
			t.Errorf("%s: got %s, want %s", c.options, got, c.want)
		}
	}
}

func printed(t *testing.T, files testkit.Files) string {
	var out strings.Builder
	_ = files.Job(job.Options{Print: &out}).Perform(t.Context(), (*job.Job).Compute) // some have a fault on purpose
	return out.String()
}

func TestWhatIsPrintedIsShownOnceAndSafely(t *testing.T) {
	files := testkit.Files{
		"a.md":   block("load('m.star', 'a')\nload('m.star', 'b')\nprint('a\\x1b[2J\\tb')\nln(0)\nprint('after')"),
		"m.star": "print('loaded')\na, b = 1, 2",
	}
	got := printed(t, files)
	if got != "loaded\na [2J\tb\n" {
		t.Errorf("%q", got)
	}
}

func TestPrintShowsSixteenMiB(t *testing.T) {
	got := printed(t, testkit.Code("for i in range(20):\n    print('x' * 1000000)"))
	if strings.Count(got, "x\n") != 16 || !strings.HasSuffix(got, "x\n(the rest of what is printed is left out)\n") {
		t.Errorf("%d bytes, which end with %q", len(got), got[max(len(got)-50, 0):])
	}
}

func TestACasebookHasNoClockNetworkOrEnvironment(t *testing.T) {
	for _, name := range []string{"time", "now", "open", "os", "getenv", "http", "exec"} {
		testkit.Has(t, testkit.Code("x = "+name).Faults(t).Error(), name+" is not defined")
	}
}
