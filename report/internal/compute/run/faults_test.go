package run_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

func TestCases(t *testing.T) { testkit.Cases(t) }

func TestAHabitFromElsewhereIsAnsweredWithWhatWorks(t *testing.T) {
	for want, all := range map[string][]string{
		"write True":                 {"TRUE", "true", "T", "Verdadero", "VERDADERO", "Verdadeiro", "VERDADEIRO"},
		"write False":                {"FALSE", "false", "F", "Falso", "FALSO"},
		"write None":                 {"NULL", "NA", "null"},
		"write read_table(path)":     {"read_csv('a')", "read('a')"},
		"join texts with +":          {"paste(1)", "paste0(1)"},
		"num(x, 2) writes a number":  {"sprintf(1)", "format(1)", "'%.2f' % 1.5", "'{:.2f}'.format(1.5)"},
		"as in [1, 2, 3]":            {"c(1, 2)"},
		"write ln(x), or log10(x)":   {"log(2)"},
		"which stops before end":     {"seq(1, 5)", "x = 1:5"},
		"with no module":             {"x = math.sqrt(2)"},
		"a if condition else b":      {"ifelse(1, 2, 3)"},
		"write len(x)":               {"length([])"},
		"write reversed(x)":          {"rev([])"},
		"write 3.141592653589793":    {"pi"},
		"every function is built in": {"library(1)", "import math"},
		"write def name(x):":         {"f = function(x) x"},
		"curly quotes":               {"x = “west”"},
		"retype it as -":             {"x = 3 − 1"},
		"no-break space":             {"x =\u00a01"},
		"assign with =":              {"x <- 3", "x <- c(1 2)"},
		"write table.column":         {"t$n"},
		"write and, or":              {"x = 1 && 2", "x = 1 || 2"},
		"no marks but the decimal":   {"x = 1_000"},
		"write a < b and b < c":      {"x = 1 < 2 < 3"},
		`write ["def"] in place of`:  {"x = t.def"},
		"write x ** y, or pow(x, y)": {"x = 2^3", "x = 2\nx ^= 3"},
		"code uses a decimal point":  {"x = 0,5", "x = -1,25 # tasa"},
		"use a while loop":           {"def f():\n    f()\nf()"},
		"s.between(first, last)":     {"series([0], [1])[0:5]"},
		"s.merge({age: value})":      {"s = series([0], [1])\ns[0] = 2"},
		"put the *list last":         {"max(*[1], 2)"},
		"not with semicolons":        {"max(1; 2)"},
		"must end with a colon":      {"if True\n    pass"},
		"indent the lines":           {"if True:\npass"},
		"put r before a string":      {`x = "$\sigma$"`, `x = "\xff"`, `x = "\377"`},
		"it is set further on":       {"def f():\n    pass\n```\n`= later`\n```{starlark}\nlater = 1"},
		`did you mean "life_table"`:  {"x = lifetable(mx=1)"},
		`did you mean "tasas"`:       {"tasas = 1\nx = tassa", "def f(tasas):\n    return tassa"},
		"report doc tabla de vida":   {"tabla_de_vida(1)"},
	} {
		for _, code := range all {
			testkit.Has(t, testkit.Code(code).Faults(t).Error(), want)
		}
	}
	text, _ := testkit.Code("a, b = 0,5\npair = 0, 5\nless = a < -1").Eval(t, "[a, b, pair, less]")
	testkit.Has(t, text, "[0, 5, [0, 5], false]")
}

func TestAFaultInCodeHasItsLineAndColumn(t *testing.T) {
	for code, want := range map[string]string{
		"x = lifetable(mx=1)":      "a.md:3:5:",
		"x = TRUE":                 "a.md:3:5:",
		"x = c(1, 2)":              "a.md:3:5:",
		"x <- 3":                   "a.md:3:3:",
		"x = 2^3":                  "a.md:3:6:",
		"x = “west”":               "a.md:3:5:",
		"x = t.def":                "a.md:3:",
		"x = '%.2f' % 1.5":         "a.md:3:12:",
		"año = 1\nx = año + ln(0)": "a.md:4:11:",
		"x = f'ñ{1 + nada}'":       "a.md:3:13:",
		"x = f'{}'":                "a.md:3:7:",
		"x = 1e308 * 10":           "a.md:3:11:",
		"x = float('nan')":         "a.md:3:5:",
		"emit = markdown('a')\nmarkdown('Un `= nada`')": "a.md:4:17:",
	} {
		testkit.Has(t, testkit.Code(code).Faults(t).Error(), want)
	}
}

func TestFaultsShowTheirCallChain(t *testing.T) {
	files := testkit.Files{
		"a.md":   "Texto.\n\n{{< include b.md >}}\n",
		"b.md":   testkit.Block("load('c.star', 'f')\nf(0)"),
		"c.star": "def f(x):\n    return 1 / x\n",
	}
	faults := files.Faults(t).Error()
	testkit.Has(t, faults, "c.star:2:14:", "division by zero", "from b.md:4:1: the call of f", "from a.md:3:1: included here")
	for _, module := range []string{"f = 1 / 0", "f = nada", "f = (", "f = 2^3"} {
		files["c.star"] = module
		faults := files.Faults(t)
		testkit.Has(t, faults.Error(), "c.star:1:", "from b.md:3:1: loaded here")
		if len(faults.Diagnostics) != 1 {
			t.Errorf("%s: want one fault, not:\n%v", module, faults)
		}
	}
}

func TestIndependentFaultsComeInOneRun(t *testing.T) {
	first := testkit.Block("a = ln(0)\ncuadro(column('A', [a]), label='tbl-a')")
	second := testkit.Block("b = a + 1\nc = sqrt(-1)")
	faults := testkit.Files{"a.md": first + second + "`= b` `= nada` $\\foo$ @tbl-a @fig-no\n"}.Faults(t)
	testkit.Has(t, faults.Error(), "logarithm", "negative", "nada", `\foo`, "@fig-no refers")
	if len(faults.Diagnostics) != 5 {
		t.Errorf("want 5 faults, not:\n%v", faults)
	}
}

func TestWhatDependsOnAFaultIsNotReported(t *testing.T) {
	for _, code := range []string{
		"x = [ln(0)]",
		"x = []\nx.append(ln(0))",
		"x = {}\nx[0] = ln(0)",
		"for x in [[ln(0)]]:\n    pass",
		"x = []\ndef f():\n    x.append(ln(0))\nf()",
		"def f():\n    return a\na = [ln(0)]\nx = f()",
		"x <- [1]",
		"x = [1 2]",
		"load('nada.star', 'x')",
	} {
		faults := testkit.Files{"a.md": testkit.Block(code) + testkit.Block("y = x[0]") + "`= y` `= x[0]`"}.Faults(t)
		if len(faults.Diagnostics) != 1 {
			t.Errorf("%s: want one fault, not:\n%v", code, faults)
		}
	}
	// An argument or a field of the same name does not depend on it.
	faults := testkit.Code("x = ln(0)\ndict(x=sqrt(-1))\n[].x").Faults(t)
	testkit.Has(t, faults.Error(), "a.md:3:", "a.md:4:", "a.md:5:")
}

func TestWhatCannotBeRunOrPlacedIsRefused(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("(", depth) + "1" + strings.Repeat(")", depth) }
	const loop = "again = markdown('`= again`')"
	for casebook, want := range map[string]string{
		testkit.Block("x = " + nested(501)):                             "a.md:3:505: the code is nested more than 500 deep",
		"`= " + nested(501) + "`":                                       "nested more than 500 deep",
		testkit.Block(loop) + "`= again`":                               "inline values are nested more than 20 deep",
		testkit.Block("load('a.md', 'x')"):                              "a.md loads itself",
		"`= cuadro(column('A', [1]))`":                                  "not by an inline value",
		"`= 2^3`":                                                       "^ is not a power here",
		"Son `=  None`":                                                 "a.md:1:9: the value is missing",
		testkit.Block(`markdown("~~~{starlark}\n1\n~~~")`):              "computed Markdown cannot hold a block",
		testkit.Block("cuadro(column('A[^n]', [1]), notes={'m': 'x'})"): `define it in notes={"n": "its text"}`,
		"---\nabstract: |\n  ~~~{starlark}\n  1\n  ~~~\n---\n":          "the abstract can have inline values, but no computed block",
	} {
		testkit.Has(t, testkit.Files{"a.md": casebook}.Faults(t).Error(), want)
	}
	// Starlark's parser has a lower limit of its own.
	testkit.Code("x = " + nested(75)).Compute(t)
	testkit.Has(t, testkit.Code("x = "+nested(80)).Faults(t).Error(), "excessive nesting")
}
