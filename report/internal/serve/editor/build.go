package editor

import (
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/compute/view"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/serve/web"
)

// An order names a casebook, and has the texts that are not saved yet.
type order struct {
	Casebook string            `json:"casebook"`
	Texts    map[string]string `json:"texts"` // by path
}

func (p *project) sourceOf(r *http.Request) (Source, error) {
	o, err := receive[order](r)
	if err != nil {
		return Source{}, err
	}
	if !fs.ValidPath(o.Casebook) {
		return Source{}, errNotFound
	}
	var typed []safefile.File
	for name, text := range o.Texts {
		typed = append(typed, safefile.File{Path: name, Data: []byte(text)})
	}
	files := Overlay(p.root.FS(), typed)
	return Source{Files: files, Casebook: o.Casebook, Tabulations: &p.tabulations, MaxTime: p.timeFor(o.Casebook)}, nil
}

// An outcome is what the browser is told of a build.
type outcome struct {
	web.Pages
	Query       string            `json:"query"` // that ends the address of each page
	Failed      bool              `json:"failed"`
	Diagnostics []diag.Diagnostic `json:"diagnostics"`
	Printed     string            `json:"printed"`
	Variables   []string          `json:"variables"`
	References  [][2]string       `json:"references"`            // labels and citation keys, each with what it names
	MoreSeconds int               `json:"moreSeconds,omitempty"` // that the author may allow, since it ran out of time
}

func (s *server) build(p *project, w http.ResponseWriter, r *http.Request) error {
	from, err := p.sourceOf(r)
	if err != nil {
		return err
	}
	built := s.engine.Build(r.Context(), from)
	if r.Context().Err() != nil {
		return nil // the author has typed on, and the browser has dropped this request
	}
	answer := outcome{Failed: built.Book == nil, Printed: built.Printed.String()}
	for _, d := range built.Diagnostics {
		answer.Diagnostics = append(answer.Diagnostics, d.In(s.Language))
	}
	shown := p.keep(from.Casebook, built)
	answer.Pages, answer.MoreSeconds = shown.pages, int(shown.offered.Seconds())
	answer.Variables = slices.DeleteFunc(shown.last.Globals.Keys(), isPrivate)
	answer.Query = "?" + url.Values{"casebook": {from.Casebook}}.Encode()
	if answer.Edition != nil {
		answer.References = labelsOf(answer.Edition.Document)
	}
	for _, key := range built.Citations {
		answer.References = append(answer.References, [2]string{key})
	}
	return sendJSON(w, answer)
}

func isPrivate(name string) bool { return strings.HasPrefix(name, "_") }

func labelsOf(document *doc.Document) (labels [][2]string) {
	add := func(label string, title doc.Inlines) {
		kind, _, hasKind := strings.Cut(label, "-")
		if hasKind && slices.Contains([]string{"tbl", "fig", "sec", "eq"}, kind) {
			labels = append(labels, [2]string{label, title.Plain()})
		}
	}
	doc.Walk(document.Body, func(block doc.Block) {
		switch block := block.(type) {
		case *doc.Heading:
			add(block.Label, block.Text)
		case *doc.Equation:
			add(block.Label, nil)
		case *doc.Table:
			add(block.Label, block.Title)
		case *doc.Figure:
			add(block.Label, block.Title)
		}
	})
	return labels
}

func (s *server) download(p *project, w http.ResponseWriter, r *http.Request) error {
	from, err := p.sourceOf(r)
	if err != nil {
		return err
	}
	extension := r.PathValue("extension")
	data, err := s.engine.Write(r.Context(), from, extension)
	if err == nil {
		name := strings.TrimSuffix(path.Base(from.Casebook), path.Ext(from.Casebook))
		web.Download(w, name+"."+extension, "application/octet-stream", data)
	}
	return err
}

func number(r *http.Request, name string) float64 {
	value, _ := strconv.ParseFloat(r.FormValue(name), 64) // or 0
	return value
}

// sourceAt tells where the text at a point of a page was written.
func sourceAt(p *project, w http.ResponseWriter, r *http.Request) error {
	shown, index := p.shown(r).pages, int(number(r, "page"))
	if index < 0 || index >= len(shown.Sizes) {
		return errNotFound
	}
	return sendJSON(w, shown.Edition.Book.Pages[index].SourceAt(number(r, "x"), number(r, "y")).Place())
}

// placeOf tells where the pages show what is written up to an offset, in bytes, of a file.
func placeOf(p *project, w http.ResponseWriter, r *http.Request) error {
	shown := p.shown(r).pages
	if shown.Edition == nil {
		return errNotFound
	}
	place, _ := shown.Edition.Book.PlaceOf(r.FormValue("path"), int(number(r, "offset"))) // or the first page
	return sendJSON(w, place)
}

func showValue(p *project, w http.ResponseWriter, r *http.Request) error {
	name, last := r.FormValue("name"), p.shown(r).last
	p.mu.Lock() // some values compute a part when it is first asked for, and store it
	defer p.mu.Unlock()
	if last == nil {
		return errNotFound
	}
	found := view.Find(last.Globals, name)
	if found == nil {
		return diag.Messagef("%s is not defined", name)
	}
	return sendJSON(w, view.Show(name, found))
}
