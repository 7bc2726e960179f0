package report

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"

	"example.com/cuadros/casebooks"
	"example.com/cuadros/report/internal/compute/reference"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/serve/editor"
)

// Example turns a function's example into a block that shows its result in the best way that runs.
func (e engine) Example(ctx context.Context, function string) (block string, files []File) {
	entries := reference.Entries("en")
	found := slices.IndexFunc(entries, func(entry reference.Entry) bool { return entry.Name == function })
	if found < 0 {
		return "", nil
	}
	code, _, hasValue := strings.Cut(entries[found].Example, "  # → ")
	for _, c := range casebooks.All() {
		if strings.Contains(code, "data/"+c.Name+"/") {
			files = append(files, e.Starter(c.Name)[1:]...)
		}
	}
	candidates := []string{code}
	if hasValue {
		candidates = waysToShow(code, function)
	}
	// An author's own variables so often have these names that the example must not take them.
	ownName := regexp.MustCompile(`(^|[^.\pL\d_"$])([tdps])\b`)
	remark := e.Language.Sprintf("These figures are only an example: put yours in their place.")
	for _, candidate := range candidates {
		renamed := ownName.ReplaceAllString(candidate, "${1}${2}_ejemplo")
		block = "```{starlark}\n# " + remark + "\n" + renamed + "\n```\n"
		trial := editor.Overlay(fstest.MapFS{}, append([]File{{Path: "a.md", Data: []byte(block)}}, files...))
		j := projectOf(editor.Source{Files: trial, Casebook: "a.md"}).newJob(e.Options)
		err := j.Perform(ctx, (*job.Job).Compute)
		if err == nil {
			break
		}
	}
	return block, files
}

// waysToShow rewrites an example, whose last statement is a value, so that it places the function's whole result.
func waysToShow(code, function string) []string {
	starts := regexp.MustCompile(`(?m)^\S`).FindAllStringIndex(code, -1)
	lastStart := starts[len(starts)-1][0]
	before, last := code[:lastStart], code[lastStart:]
	name, result := "ejemplo", before+"ejemplo = "+leadingCall(last)+"\n"
	assigned := regexp.MustCompile(`(?m)^(\w+) = ` + function + `\(`).FindStringSubmatch(before)
	if assigned != nil {
		name, result = assigned[1], before
	}
	return []string{
		result + "cuadro(" + name + ")",
		result + `cuadro(column("` + function + `", ` + name + "))",
		before + "print(" + last + ")",
	}
}

// leadingCall gives an expression up to where its first parenthesis closes.
func leadingCall(expression string) string {
	depth := 0
	for i, r := range expression {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return expression[:i+1]
			}
		}
	}
	return expression
}
