package report

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit"
)

const module = "example.com/cuadros/"

// stageFolders are those of report/internal. Each may import itself and those before it.
var stageFolders = []string{"base", "model", "read", "compute", "typeset", "write", "serve", "job", "testkit"}

func stageOf(folder string) int {
	inner, isInternal := strings.CutPrefix(folder, "report/internal/")
	if !isInternal {
		return -1
	}
	name, _, _ := strings.Cut(inner, "/")
	return slices.Index(stageFolders, name)
}

func isUnder(folder string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool {
		return folder == root || strings.HasPrefix(folder, root+"/")
	})
}

func mayImport(from, to string) bool {
	switch {
	case isUnder(from, "cmd"):
		return to == "report" || isUnder(to, "cmd", "casebooks", "templates")
	case from == "report":
		return !isUnder(to, "cmd")
	case isUnder(from, "demog") && from != "demog/series":
		return isUnder(to, "demog")
	case from == "figures":
		return isUnder(to, "figures")
	case stageOf(from) >= 0 && isUnder(to, "report"):
		return stageOf(to) >= 0 && stageOf(to) <= stageOf(from)
	case stageOf(from) >= 0:
		return isUnder(to, "demog", "figures", "templates") || from == "report/internal/testkit" && to == "casebooks"
	}
	return false
}

func TestEachStageImportsOnlyThoseBeforeIt(t *testing.T) {
	repository := os.DirFS("..")
	imports := 0
	testkit.OK(t, fs.WalkDir(repository, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		folder := path.Dir(name)
		if isUnder(folder, "report/internal") && stageOf(folder) < 0 {
			t.Errorf("%s belongs to no stage", name)
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			target, isOurs := strings.CutPrefix(imported, module)
			if !isOurs {
				continue
			}
			imports++
			if !mayImport(folder, target) {
				t.Errorf("%s must not import %s", name, target)
			}
		}
		return nil
	}))
	if imports < 100 {
		t.Errorf("only %d imports were seen", imports)
	}
}
