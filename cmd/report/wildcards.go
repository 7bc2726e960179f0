package main

import (
	"path/filepath"
	"runtime"
	"strings"
)

// expandWildcards does for *.md what the shells of Windows leave undone.
func expandWildcards(args []string) (expanded []string) {
	for _, arg := range args {
		var matches []string
		if runtime.GOOS == "windows" && strings.HasSuffix(arg, "md") && strings.ContainsAny(arg, "*?") {
			matches, _ = filepath.Glob(arg) // a bad pattern is taken as a name
		}
		if matches == nil {
			matches = []string{arg}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}
