package casebooks

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestEveryFileBelongsToOneListedCasebook(t *testing.T) {
	var listed []string
	for _, c := range All() {
		own, err := c.Files()
		if err != nil || own[0].Path != c.Name+".md" {
			t.Fatalf("%s does not start with its text: %v", c.Name, err)
		}
		for _, file := range own {
			listed = append(listed, file.Path)
			onDisk, err := os.ReadFile(file.Path)
			if err != nil || string(onDisk) != string(file.Data) {
				t.Errorf("%s is not as it is on disk: %v", file.Path, err)
			}
		}
	}
	check := func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasSuffix(path, "README.md") && !slices.Contains(listed, path) {
			t.Errorf("%s belongs to no casebook", path)
		}
		return err
	}
	err := fs.WalkDir(files, ".", check)
	if err != nil {
		t.Error(err)
	}
}

func TestTheListStartsWithALifeTableAndHasFourPapers(t *testing.T) {
	var papers []string
	for _, c := range All() {
		if c.Paper {
			papers = append(papers, c.Name)
		}
	}
	if All()[0].Name != "life-table" || strings.Join(papers, " ") != "santa-catarina-1970 costa-rica-1968 chile-1970-2000 brass-model" {
		t.Errorf("it starts with %s, and the papers are %v", All()[0].Name, papers)
	}
}

func TestACasebookThatDoesNotExistIsAnError(t *testing.T) {
	_, err := Casebook{Name: "nada"}.Files()
	if err == nil {
		t.Error("it has files")
	}
}
