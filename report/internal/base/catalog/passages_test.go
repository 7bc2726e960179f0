package catalog

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"example.com/cuadros/report/internal/base/subject"
)

const root = "../../../../"

// A passage is a text that users read, with its translations.
type passage struct {
	where string
	wording
}

func allPassages(t *testing.T) (all []passage) {
	for _, entry := range All() {
		text := wording{entry.English, entry.Spanish, entry.Portuguese}
		if entry.IsFinished {
			text[0] = "" // its English is a library's
		}
		all = append(all, passage{entry.Code, text})
	}
	for _, file := range subject.All() {
		for _, part := range file.Parts {
			all = append(all, passagesOf(t, file, part)...)
		}
	}
	all = append(all, triplesIn(t, "heads.yaml", readFile(t, root+"templates/functions/heads.yaml"))...)
	return slices.Concat(all, labels(t), manual(t))
}

func readFile(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func passagesOf(t *testing.T, file subject.File, part subject.Part) []passage {
	where := part.Kind + " " + part.Name
	var whole, summary wording
	switch part.Kind {
	case "worksheet":
		return triplesIn(t, where, part.Text)
	case "subject", "guide":
		for i, language := range languages {
			whole[i] = part.In(language)
		}
	case "en":
		for i, language := range languages {
			whole[i] = file.Find(language, part.Name).Text
			summary[i], _, _ = strings.Cut(whole[i], "\n")
		}
	}
	return []passage{{where, whole}, {where, summary}}
}

// alias may name an anchor of another part, so it is not followed.
var alias = regexp.MustCompile(`([ \[])\*[\w-]+`)

// triplesIn gives a worksheet's texts, which are lists in Spanish, Portuguese and English.
func triplesIn(t *testing.T, where, text string) (all []passage) {
	var top yaml.Node
	err := yaml.Unmarshal([]byte(alias.ReplaceAllString(text, "${1}x")), &top)
	if err != nil {
		t.Fatal(where, err)
	}
	var visit func(node *yaml.Node)
	visit = func(node *yaml.Node) {
		items := node.Content
		if node.Kind == yaml.SequenceNode && len(items) == len(languages) {
			all = append(all, passage{where, wording{items[2].Value, items[0].Value, items[1].Value}})
		}
		for i, item := range items {
			isForVerify := i > 0 && strings.HasPrefix(items[i-1].Value, "former_")
			if !isForVerify {
				visit(item)
			}
		}
	}
	visit(&top)
	return all
}

func labels(t *testing.T) (all []passage) {
	var byLanguage [3]map[string]string
	for i, language := range languages {
		err := yaml.Unmarshal([]byte(readFile(t, root+"templates/lang/"+language+".yaml")), &byLanguage[i])
		if err != nil {
			t.Fatal(err)
		}
	}
	for name, english := range byLanguage[0] {
		all = append(all, passage{"the label " + name, wording{english, byLanguage[1][name], byLanguage[2][name]}})
	}
	return all
}

// manual leaves out the glossary itself, and the pages that are made from the functions' descriptions.
func manual(t *testing.T) (all []passage) {
	english, _ := filepath.Glob(root + "docs/*.md") // the patterns are sound
	spanish, _ := filepath.Glob(root + "docs/es/*.md")
	for _, path := range slices.Concat(english, spanish) {
		name := filepath.Base(path)
		switch {
		case name == "glossary.md" || name == "reference.md" || name == "funciones.md":
		case name == "primeros-pasos.md" || slices.Contains(spanish, path):
			all = append(all, passage{path, wording{1: readFile(t, path)}})
		default:
			all = append(all, passage{path, wording{0: readFile(t, path)}})
		}
	}
	return all
}
