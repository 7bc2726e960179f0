package editor

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/serve/web"
)

// A fakeEngine makes a page of each line of a casebook, and a variable, named by it, of each word. It fails on "zz",
// and runs out of time on "lento".
// Its PDFs are the casebook's text after "PDF ".
type fakeEngine struct{}

func (fakeEngine) Build(_ context.Context, s Source) *Build {
	built := &Build{Edition: &web.Edition{}, Globals: starlark.StringDict{}}
	data, err := fs.ReadFile(s.Files, s.Casebook)
	file := &diag.File{Name: s.Casebook, Path: s.Casebook, Text: string(data)}
	for word := range strings.FieldsSeq(file.Text) {
		built.Globals[word] = starlark.String(word + " of " + s.Casebook)
	}
	_, _ = built.Printed.Write(data)
	if strings.Contains(file.Text, "lento") {
		built.MoreTime = 10 * max(s.MaxTime, 6*time.Second)
		return built
	}
	if err != nil || strings.Contains(file.Text, "zz") {
		built.Diagnostics = []diag.Diagnostic{diag.Errorf(file.At(0), "%s is not defined", "zz").Diagnostic(false)}
		return built
	}
	built.Book, built.Document = &page.Book{}, &doc.Document{}
	offset := 0
	for line := range strings.Lines(file.Text) {
		tag := &page.Tag{Source: file.At(offset)}
		run := page.Run{Text: strings.TrimSpace(line), Face: font.StandIn().Face(font.Regular), Size: 10, Y: 20, Tag: tag}
		frame := page.Frame{Width: 60, Height: 80, Runs: []page.Run{run}}
		built.Book.Pages = append(built.Book.Pages, &page.Page{Frame: frame})
		built.Document.Body = append(built.Document.Body, &doc.Heading{Label: run.Text, Text: doc.Literal("Título")})
		offset += len(line)
	}
	built.Citations = []string{"clave"}
	built.Works = func() map[string]string { return map[string]string{"clave": "Obra de " + s.Casebook} }
	return built
}

func (fakeEngine) Write(_ context.Context, s Source, extension string) ([]byte, error) {
	data, err := fs.ReadFile(s.Files, s.Casebook)
	return fmt.Appendf(nil, "%s %s within %v", extension, data, s.MaxTime), err
}

func (fakeEngine) Inspect(_ context.Context, files fs.FS, path, name string) (string, error) {
	data, err := fs.ReadFile(files, path)
	if len(data) == 0 {
		return "", errors.New("it is empty")
	}
	return "read " + name, err
}

func (fakeEngine) Verify(_ context.Context, pdf []byte) (string, bool) {
	return "checked " + string(pdf), strings.HasPrefix(string(pdf), "PDF ")
}

func (fakeEngine) Sources(pdf []byte) ([]safefile.File, string, error) {
	name, isPDF := strings.CutPrefix(string(pdf), "PDF ")
	if !isPDF {
		return nil, "", errors.New("no sources")
	}
	return []safefile.File{{Path: name, Data: []byte("fuente")}}, name, nil
}

func (fakeEngine) Starters() []Starter { return []Starter{{Name: "tabla"}} }

func (fakeEngine) Starter(name string) []safefile.File {
	if name != "tabla" {
		return nil
	}
	return []safefile.File{{Path: "tabla.md", Data: []byte("inicio")}, {Path: "data/d.csv", Data: []byte("1")}}
}

func (fakeEngine) Example(_ context.Context, function string) (string, []safefile.File) {
	return function + "()", []safefile.File{{Path: "data/e.csv", Data: []byte("ejemplo")}}
}

func (fakeEngine) Explain(err error) string { return err.Error() }

type texts = map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func folderWith(t *testing.T, files texts) string {
	folder := t.TempDir()
	for name, text := range files {
		must(t, safefile.Replace(filepath.Join(folder, name), []byte(text), nil))
	}
	return folder
}

const key = "LLAVE"

// A desk is an editor under test, on a port of its own.
type desk struct {
	*testing.T
	Options
	origin string
}

func serve(t *testing.T, o Options) *desk {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	o.Key, o.MaxPDF = key, 100
	ended := make(chan error)
	go func() { ended <- Serve(t.Context(), listener, fakeEngine{}, o) }()
	t.Cleanup(func() { must(t, <-ended) })
	return &desk{t, o, "http://" + listener.Addr().String()}
}

// edit opens a new folder, as "report edit DIR" does.
func edit(t *testing.T, files texts) *desk {
	folder := folderWith(t, files)
	return serve(t, Options{Folder: folder, Home: folder})
}

// request takes a line such as "GET start". A route that starts with ~ is one of the open project's.
func (d *desk) request(line, content string) *http.Request {
	method, route, _ := strings.Cut(line, " ")
	route = strings.Replace(route, "~", "p/"+workAt(d.Folder).Code+"/", 1)
	request, err := http.NewRequestWithContext(d.Context(), method, d.origin+"/"+key+"/"+route, strings.NewReader(content))
	must(d.T, err)
	return request
}

type answer struct {
	*testing.T
	status int
	header http.Header
	text   string
}

func (d *desk) send(request *http.Request) answer {
	response, err := http.DefaultClient.Do(request)
	must(d.T, err)
	defer func() { _ = response.Body.Close() }()
	data, err := io.ReadAll(response.Body)
	must(d.T, err)
	return answer{d.T, response.StatusCode, response.Header, string(data)}
}

func (d *desk) call(line, content string) answer { return d.send(d.request(line, content)) }

func (d *desk) get(route string) answer { return d.call("GET "+route, "") }

func (d *desk) post(route string, content any) answer {
	data, err := json.Marshal(content)
	must(d.T, err)
	return d.call("POST "+route, string(data))
}

func (d *desk) open(path string) (opened text) {
	d.Helper()
	found := d.get("~text?path=" + url.QueryEscape(path)).has()
	must(d.T, json.Unmarshal([]byte(found.text), &opened))
	return opened
}

func (d *desk) save(path, typed, version string) answer {
	data, err := json.Marshal(text{Text: typed, Version: version})
	must(d.T, err)
	return d.call("PUT ~text?path="+url.QueryEscape(path), string(data))
}

func (a answer) is(status int, parts ...string) answer {
	a.Helper()
	if a.status != status {
		a.Errorf("got %d, want %d: %.300s", a.status, status, a.text)
	}
	for _, part := range parts {
		if !strings.Contains(a.text, part) {
			a.Errorf("%s is missing from %.1000s", part, a.text)
		}
	}
	return a
}

func (a answer) has(parts ...string) answer {
	a.Helper()
	return a.is(http.StatusOK, parts...)
}

func (a answer) lacks(parts ...string) {
	a.Helper()
	for _, part := range parts {
		if strings.Contains(a.text, part) {
			a.Errorf("%s should not be in %.1000s", part, a.text)
		}
	}
}
