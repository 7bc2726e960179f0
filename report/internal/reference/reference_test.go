package reference

import (
	"flag"
	"os"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/reference.md")

func TestManualPageIsCurrent(t *testing.T) {
	const path = "../../../docs/reference.md"
	if *update {
		if err := os.WriteFile(path, []byte(Markdown()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if page, err := os.ReadFile(path); err != nil || string(page) != Markdown() {
		t.Errorf("docs/reference.md is out of date (%v): run this test with -update", err)
	}
}
