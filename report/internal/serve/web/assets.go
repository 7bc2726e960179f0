package web

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

//go:embed assets
var shared embed.FS

var mediaTypes = map[string]string{
	".html": "text/html",
	".js":   "text/javascript",
	".css":  "text/css",
	".txt":  "text/plain",
}

// Route serves the files of a folder named assets, and those that are shared, by their names; index.html at the
// root; and in words.js their texts in a language.
func Route(routes *http.ServeMux, own fs.FS, language diag.Language) {
	files := map[string]fs.FS{}
	for _, folder := range []fs.FS{shared, own} {
		names, _ := fs.Glob(folder, "assets/*") // the pattern is sound
		for _, name := range names {
			files[name] = folder
			route := strings.Replace(path.Base(name), "index.html", "{$}", 1)
			routes.HandleFunc("GET /"+route, func(w http.ResponseWriter, _ *http.Request) {
				data, _ := fs.ReadFile(folder, name) // embedded
				Send(w, mediaTypes[path.Ext(name)]+"; charset=utf-8", data)
			})
		}
	}
	script := sync.OnceValue(func() []byte { return wordsScript(files, language) })
	routes.HandleFunc("GET /words.js", func(w http.ResponseWriter, _ *http.Request) {
		Send(w, "text/javascript; charset=utf-8", script())
	})
}

// A text is given to t() by a script, or marked data-t in a page.
var text = lazy.Regexp(`\bt\("([^"]+)"|data-t>([^<]+)<|data-t-label="([^"]+)"`)

func wordsScript(files map[string]fs.FS, language diag.Language) []byte {
	words := map[string]string{}
	for name, folder := range files {
		if path.Base(name) == "codemirror.js" {
			continue
		}
		data, _ := fs.ReadFile(folder, name) // embedded
		for _, match := range text().FindAllStringSubmatch(string(data), -1) {
			english := strings.Join(match[1:], "")
			words[english] = language.Translate(english)
		}
	}
	if language != "es" && language != "pt" {
		language = "en"
	}
	encoded, _ := json.Marshal(words) // it is only text
	return fmt.Appendf(nil, "export const language = %q;\nexport const words = %s;\n", language, encoded)
}
