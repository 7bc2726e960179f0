package reference

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/testkit"
)

const notice = "<!-- Written by: go test ./report/internal/compute/reference -update -->\n\n"

var pages = []struct {
	language           diag.Language
	path, start, after string
}{
	{
		"en", "../../../../docs/reference.md",
		"# Function reference\n\n" + notice +
			"`report doc NAME` prints the same text. In a signature, `name=` is optional and `None` counts as not given.\n" +
			"A series argument also takes a dict by age, and every method [repeats over dimensions](dimensions.md).\n" +
			"A choice may be in Spanish or Portuguese, as in `sex=\"hombres\"`. In an example, `# →` gives the value of the line.\n" +
			"\n## Which method\n\n| With these data | For | Use |\n",
		"\n`cuadro(result)` gives a method's worksheet, and `grafico(result)` its plot.\n",
	},
	{
		"es", "../../../../docs/es/funciones.md",
		"# Las funciones\n\n" + notice +
			"`report doc NOMBRE` muestra el mismo texto. En cada llamada, `nombre=` es opcional y `None` equivale a omitirlo.\n" +
			"Donde va una serie sirve un diccionario por edad, y todo método [se repite por dimensiones](dimensiones.md).\n" +
			"Las opciones pueden ir en español, como `sex=\"hombres\"`. En los ejemplos, `# →` da el valor de la línea.\n" +
			"\n## Qué método usar\n\n| Con estos datos | Para | Use |\n",
		"\n`cuadro(resultado)` da la hoja de cálculo de un método, y `grafico(resultado)`, su gráfico.\n",
	},
}

func guide(l diag.Language) string {
	table := "| --- | --- | --- |\n"
	for _, row := range manualIn(l).guide {
		table += fmt.Sprintf("| %s | %s | `%s` |\n", row.data, row.purpose, strings.Join(row.functions, "`, `"))
	}
	return table
}

func markdown(l diag.Language) string {
	var out strings.Builder
	group := ""
	for _, e := range Entries(l) {
		if e.Group != group {
			group = e.Group
			out.WriteString("\n## " + group + "\n")
		}
		const entry = "\n### %s\n\n```text\n%s\n```\n\n%s\n\n```python\n%s\n```\n"
		fmt.Fprintf(&out, entry, e.Name, e.Signature(), e.Text, e.Example)
	}
	return out.String()
}

func TestManualPagesAreCurrent(t *testing.T) {
	for _, page := range pages {
		want := page.start + guide(page.language) + page.after + markdown(page.language)
		if string(testkit.Kept(t, page.path, []byte(want))) != want {
			t.Errorf("%s is out of date: run this test with -update", page.path)
		}
	}
}

func TestTranslationsNameWhatTheEnglishNames(t *testing.T) {
	identifier := regexp.MustCompile("`\\.?([a-zA-Z_0-9]+)=?`")
	for i, english := range Entries("en") {
		spanish, portuguese := Entries("es")[i], Entries("pt")[i]
		if spanish.Name != english.Name || portuguese.Name != english.Name {
			t.Fatalf("%s stands where %s and %s do", english.Name, spanish.Name, portuguese.Name)
		}
		for _, name := range identifier.FindAllStringSubmatch(english.Text, -1) {
			if !strings.Contains(spanish.Text, name[1]) {
				t.Errorf("%s: the Spanish lacks %s", english.Name, name[0])
			}
		}
	}
}

func TestSubjectsAreFoundInAnyLanguage(t *testing.T) {
	for subject, want := range map[string]string{
		"tabla de vida": "life_table", "tábua de vida": "life_table", "Life tables": "life_table",
		"orfandad": "orphanhood", "pirâmide": "pyramid", "mortalidad en la niñez": "trussell",
	} {
		list, _ := Search("es", subject)
		if !strings.Contains(list, "  "+want+" ") || strings.Contains(list, "read_table") {
			t.Errorf("%s gives:\n%s", subject, list)
		}
	}
	list, found := Search("es", "zanahoria")
	if found {
		t.Error(list)
	}
}
