package run_test

import (
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

// parameter gives the value of x as Starlark writes it, or the fault. An override is given unless it is empty.
func parameter(t *testing.T, yaml, override string) string {
	var out strings.Builder
	o := job.Options{Print: &out}
	if override != "" {
		o.Params = map[string]string{"x": override}
	}
	casebook := "---\nparams:\n  x: " + yaml + "\n---\n" + block("print(repr(params.x))")
	err := testkit.Files{"a.md": casebook}.Job(o).Perform(t.Context(), (*job.Job).Compute)
	if err != nil {
		return err.Error()
	}
	return strings.TrimSpace(out.String())
}

func TestAParameterTakesTheTypeOfItsDefault(t *testing.T) {
	for _, c := range []struct{ yaml, override, want string }{
		{"1", "", "1"},
		{"0", "", "0"},
		{"1.0", "", "1.0"},
		{"0.5", "", "0.5"},
		{"010", "", `"010"`},
		{"true", "", "True"},
		{"null", "", "None"},
		{"{a: [1, b]}", "", `{"a": [1, "b"]}`},
		{"1", "7", "7"},
		{"1.5", "2,5", "2.5"},
		{"1.5", "2", "2.0"},
		{"a", "3", `"3"`},
		{`"01"`, "007", `"007"`},
		{"[1]", "[2, 3]", "[2, 3]"},
		{"[]", "a, 2", `["a", "2"]`},
		{"[false]", "true,yes,sí,SIM,verdadero,verdadeiro,1", "[True, True, True, True, True, True, True]"},
		{"[true]", "False,no,não,falso,0", "[False, False, False, False, False]"},
	} {
		got := parameter(t, c.yaml, c.override)
		if got != c.want {
			t.Errorf("%s set to %q: got %s, want %s", c.yaml, c.override, got, c.want)
		}
	}
}

func TestAParameterThatDoesNotFitIsRefused(t *testing.T) {
	for _, c := range []struct{ yaml, override, want string }{
		{"1", "x", `a.md:3:6: the parameter x: "x" is not plainly a number`},
		{"1", "1.5", "write the default as 1.0 to allow decimals"},
		{"[1]", "2, x", "not plainly a number"},
		{"true", "quizá", "is not true or false"},
		{"{a: 1}", "b", "a mapping can be set only in the front matter"},
		{".inf", "", "is not a finite number"},
		{".nan", "", "is not a finite number"},
		{strings.Repeat("[", 21) + strings.Repeat("]", 21), "", "at most 20 deep"},
	} {
		testkit.Has(t, parameter(t, c.yaml, c.override), c.want)
	}
	o := job.Options{Params: map[string]string{"codigo": "x"}}
	for casebook, want := range map[string]string{
		"---\nparams: {código: a}\n---\n": `did you mean "código"`,
		"Texto.":                          "declare it, with a default",
	} {
		testkit.Has(t, testkit.Files{"a.md": casebook}.FaultsWith(t, o).Error(), `no parameter "codigo"`, want)
	}
}
