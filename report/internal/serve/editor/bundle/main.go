// Command bundle makes the editor's copy of CodeMirror, with its notices, from the packages that package-lock.json
// pins. It needs npm. Run it in this folder: go run .
//
// It is a module of its own, so that the program does not depend on esbuild.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

func main() {
	for _, step := range []func() error{install, bundle, gatherLicences} {
		err := step()
		if err != nil {
			log.Fatal(err)
		}
	}
}

func install() error {
	npm := exec.Command("npm", "ci", "--ignore-scripts")
	npm.Stdout, npm.Stderr = os.Stdout, os.Stderr
	return npm.Run()
}

func bundle() error {
	result := api.Build(api.BuildOptions{
		EntryPoints: []string{"exports.js"},
		Outfile:     "../assets/codemirror.js",
		Banner: map[string]string{
			"js": "// CodeMirror and Lezer, under the MIT licence: see LICENSE-CodeMirror.txt.",
		},
		Format:            api.FormatESModule,
		Bundle:            true,
		MinifyWhitespace:  true,
		MinifyIdentifiers: true,
		MinifySyntax:      true,
		Write:             true,
	})
	if len(result.Errors) > 0 {
		return fmt.Errorf("esbuild: %s", result.Errors[0].Text)
	}
	return nil
}

func gatherLicences() error {
	plain, _ := filepath.Glob("node_modules/*/LICENSE") // the patterns are sound
	scoped, _ := filepath.Glob("node_modules/@*/*/LICENSE")
	var all strings.Builder
	for _, file := range append(scoped, plain...) {
		text, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		name := strings.TrimPrefix(filepath.ToSlash(filepath.Dir(file)), "node_modules/")
		fmt.Fprintf(&all, "== %s\n\n%s\n", name, text)
	}
	return os.WriteFile("../assets/LICENSE-CodeMirror.txt", []byte(all.String()), 0o644)
}
