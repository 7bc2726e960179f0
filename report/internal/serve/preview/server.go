package preview

import (
	"embed"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/serve/web"
	"example.com/cuadros/report/internal/write/csv"
)

//go:embed assets
var assets embed.FS

type server struct {
	routes   *http.ServeMux
	language diag.Language

	mu      sync.Mutex
	current *state
	changed chan struct{} // closed when current is replaced
}

func newServer(language diag.Language) *server {
	s := &server{routes: http.NewServeMux(), language: language, current: &state{}, changed: make(chan struct{})}
	web.Route(s.routes, assets, language)
	s.routes.HandleFunc("GET /events", s.events)
	s.routes.HandleFunc("GET /page/{number}", s.built((*state).ServePage))
	s.routes.HandleFunc("GET /font/{name}", s.built((*state).ServeFont))
	s.routes.HandleFunc("GET /csv/{file}", s.built(serveCSV))
	s.routes.HandleFunc("GET /report.pdf", s.built(servePDF))
	return s
}

func (s *server) publish(e *web.Edition) {
	s.mu.Lock()
	defer s.mu.Unlock()
	close(s.changed)
	s.current, s.changed = s.current.after(e, s.language), make(chan struct{})
}

func (s *server) latest() (*state, <-chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.current, s.changed
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if !web.IsLocal(r.Host) {
		http.Error(w, s.language.Sprintf("the preview answers only to localhost"), http.StatusForbidden)
		return
	}
	web.Guard(w)
	s.routes.ServeHTTP(w, r)
}

// events streams the state, now and after each build.
func (s *server) events(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		current, changed := s.latest()
		if current.Name != "" {
			_, _ = fmt.Fprintf(w, "retry: 500\ndata: %s\n\n", current.encode()) // Flush tells of a fault
		}
		if http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}

// built serves from the last good pages, once the first build has ended. serve tells whether
// there is such a thing.
func (s *server) built(serve func(*state, http.ResponseWriter, *http.Request) bool) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		current, changed := s.latest()
		if current.Name == "" {
			select {
			case <-changed:
			case <-r.Context().Done():
			}
			current, _ = s.latest()
		}
		if current.Edition == nil || !serve(current, w, r) {
			http.NotFound(w, r)
		}
	}
}

func serveCSV(s *state, w http.ResponseWriter, r *http.Request) bool {
	table := s.table(r.PathValue("file"))
	if table != nil {
		dialect := csv.Dialect{SpanishExcel: r.URL.Query().Has("spanish-excel")}
		web.Download(w, table.ID+".csv", "text/csv; charset=utf-8", csv.Table(table, dialect))
	}
	return table != nil
}

func servePDF(s *state, w http.ResponseWriter, _ *http.Request) bool {
	data, err := s.Edition.PDF()
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	} else {
		web.Download(w, strings.TrimSuffix(filepath.Base(s.Name), filepath.Ext(s.Name))+".pdf", "application/pdf", data)
	}
	return true
}
