// Package editor serves an editor, beside a casebook's pages, to the browser of this machine.
//
// Every route is under a random key, which only the printed address has. The browser names a project by a code that
// it was given, and a file by its path within the project; it can name nothing else.
package editor

import (
	"context"
	"crypto/subtle"
	"embed"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/safefile"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/serve/web"
)

//go:embed assets
var assets embed.FS

// A Source is a casebook among some files.
type Source struct {
	Files       fs.FS
	Casebook    string
	Tabulations *source.Cache // kept from one build to the next
	MaxTime     time.Duration // that the author has allowed; zero for the engine's own limit
}

// A Build is an edition, with what the author may refer to.
type Build struct {
	*web.Edition
	Globals   starlark.StringDict
	Citations []string
	Works     func() map[string]string // the author, year and title of each key; nil if nothing was read
	MoreTime  time.Duration            // the limit to try next, if that on time stopped it
}

// A Starter is a casebook to begin from.
type Starter struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
}

// An Engine does the program's own work for the editor.
type Engine interface {
	Build(ctx context.Context, s Source) *Build
	// Write gives the report as a pdf, docx, html or xlsx.
	Write(ctx context.Context, s Source, extension string) ([]byte, error)
	// Inspect describes a data file, and ends with the call that reads it by a name.
	Inspect(ctx context.Context, files fs.FS, path, name string) (string, error)
	// Verify says what recomputing a PDF showed, and whether that was in order.
	Verify(ctx context.Context, pdf []byte) (verdict string, isSound bool)
	// Sources gives those of a PDF, and which is its casebook.
	Sources(pdf []byte) (files []safefile.File, casebook string, err error)
	Starters() []Starter
	// Starter gives its files, the casebook first, or nil.
	Starter(name string) []safefile.File
	// Example gives a block that runs a function, and the files that it reads.
	Example(ctx context.Context, function string) (block string, files []safefile.File)
	// Explain gives an error in the user's language.
	Explain(err error) string
}

// Options say what is edited.
type Options struct {
	Key      string
	Language diag.Language
	Folder   string // of the project to open; if empty, the editor opens on its start page
	File     string // within it; may be empty
	Home     string // where new projects are made
	Recent   string // the file that lists recent work; may be empty
	MaxPDF   int64  // bytes
}

type server struct {
	Options
	engine Engine
	routes *http.ServeMux

	mu       sync.Mutex
	projects map[string]*project // by code
	pictures source.Cache        // of the starters
}

// Serve runs the editor until ctx ends.
func Serve(ctx context.Context, listener net.Listener, engine Engine, o Options) error {
	if !web.IsLoopback(listener) {
		return diag.Messagef("the editor listens only on loopback")
	}
	s := &server{Options: o, engine: engine, routes: http.NewServeMux(), projects: map[string]*project{}}
	defer s.closeProjects()
	web.Route(s.routes, assets, o.Language)
	s.route("GET /start", s.start)
	s.route("GET /picture/{starter}", s.picture)
	s.route("GET /reference", s.reference)
	s.route("POST /new", s.create)
	s.route("POST /verify", s.verify)
	s.route("POST /sources", s.openSources)
	s.routeProject("GET", "files", s.listFiles)
	s.routeProject("GET", "text", s.readText)
	s.routeProject("PUT", "text", s.saveText)
	s.routeProject("POST", "copy", s.keepCopy)
	s.routeProject("POST", "upload", s.upload)
	s.routeProject("POST", "example", s.example)
	s.routeProject("POST", "build", s.build)
	s.routeProject("POST", "more-time", allowMoreTime)
	s.routeProject("POST", "download/{extension}", s.download)
	s.routeProject("GET", "page/{number}", servePage)
	s.routeProject("GET", "font/{name}", serveFont)
	s.routeProject("GET", "source", sourceAt)
	s.routeProject("GET", "place", placeOf)
	s.routeProject("GET", "value", showValue)
	s.routeProject("GET", "works", listWorks)
	return web.Serve(ctx, listener, s)
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	web.Guard(w)
	key, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	origin := r.Header.Get("Origin")
	isOwn := web.IsLocal(r.Host) && (origin == "" || origin == "http://"+r.Host)
	if !isOwn || subtle.ConstantTimeCompare([]byte(key), []byte(s.Key)) != 1 {
		message := s.Language.Sprintf("open the editor at the whole address that the program printed")
		http.Error(w, message, http.StatusForbidden)
		return
	}
	http.StripPrefix("/"+s.Key, s.routes).ServeHTTP(w, r)
}

// A refusal is an error with a status of its own.
type refusal struct {
	status int
	*diag.Message
}

var errNotFound = refusal{http.StatusNotFound, diag.Messagef("there is no such file or folder")}

func (s *server) route(pattern string, answer func(http.ResponseWriter, *http.Request) error) {
	s.routes.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		err := answer(w, r)
		if err == nil {
			return
		}
		status := http.StatusUnprocessableEntity
		refused, hasStatus := errors.AsType[refusal](err)
		if hasStatus {
			status = refused.status
		}
		http.Error(w, s.engine.Explain(err), status)
	})
}

type projectRoute func(*project, http.ResponseWriter, *http.Request) error

func (s *server) routeProject(method, name string, answer projectRoute) {
	s.route(method+" /p/{project}/"+name, func(w http.ResponseWriter, r *http.Request) error {
		p, err := s.project(r.PathValue("project"))
		if err != nil {
			return err
		}
		return answer(p, w, r)
	})
}

func sendJSON[T any](w http.ResponseWriter, answer T) error {
	data, err := json.Marshal(answer)
	if err == nil {
		web.Send(w, "application/json", data)
	}
	return err
}

func receive[T any](r *http.Request) (request T, err error) {
	const mostTexts = 8
	err = json.NewDecoder(io.LimitReader(r.Body, mostTexts*longestText)).Decode(&request)
	return request, err
}
