package web

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// The pages get users' text as JSON, and must put it in nodes of text. A browser shows that they do; this holds the
// rule where there is none. The one markup that they parse is a page's SVG, which the server has escaped.
func TestNoScriptTurnsTextIntoMarkupOrCode(t *testing.T) {
	sinks := regexp.MustCompile(`(inner|outer|Adjacent)HTML|setHTML|srcdoc|document\.write|ContextualFragment|` +
		`\beval\(|new Function|"text/html"`)
	scripts, err := filepath.Glob("../*/assets/*.js")
	if err != nil || len(scripts) < 10 {
		t.Fatalf("found %v: %v", scripts, err)
	}
	for _, name := range scripts {
		if filepath.Base(name) == "codemirror.js" {
			continue
		}
		text, err := os.ReadFile(name)
		if err != nil || sinks.Match(text) {
			t.Errorf("%s uses %q: %v", name, sinks.Find(text), err)
		}
	}
}
