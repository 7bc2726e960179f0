package reference

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/reference.md")

// manualPage gives the whole reference in Markdown.
func manualPage() string {
	var out strings.Builder
	out.WriteString(
		"# Function reference\n\n<!-- Written by: go test ./report/internal/compute/reference -update -->\n\n" +
			"`report doc NAME` prints the same text. In a signature, `name=` is optional and `None` counts as not given.\n" +
			"A series argument also takes a dict by age, and every method [repeats over dimensions](dimensions.md).\n" +
			"In an example, `# →` gives the value of the line.\n",
	)
	out.WriteString(
		"\n## Which method\n\n" + guide + "\n`cuadro(result)` gives a method's worksheet, and `grafico(result)` its plot.\n",
	)
	group := ""
	for _, e := range entries() {
		if e.group != group {
			group = e.group
			out.WriteString("\n## " + group + "\n")
		}
		fmt.Fprintf(
			&out,
			"\n### %s\n\n```text\n%s\n```\n\n%s\n\n```python\n%s\n```\n",
			e.name,
			e.signature(),
			e.text,
			e.example,
		)
	}
	return out.String()
}

func TestManualPageIsCurrent(t *testing.T) {
	const path = "../../../../docs/reference.md"
	if *update {
		if err := os.WriteFile(path, []byte(manualPage()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if page, err := os.ReadFile(path); err != nil || string(page) != manualPage() {
		t.Errorf("docs/reference.md is out of date (%v): run this test with -update", err)
	}
}
