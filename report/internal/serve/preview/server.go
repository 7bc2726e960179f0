package preview

import (
	"embed"
	"fmt"
	"mime"
	"net"
	"net/http"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/write/csv"
	"example.com/cuadros/report/internal/write/svg"
)

//go:embed assets
var assets embed.FS

type server struct {
	routes *http.ServeMux

	mu      sync.Mutex
	current *state
	changed chan struct{} // closed when current is replaced
}

func newServer() *server {
	s := &server{routes: http.NewServeMux(), current: &state{}, changed: make(chan struct{})}
	for route, asset := range map[string][2]string{"/{$}": {"index.html", "text/html"}, "/preview.js": {"preview.js", "text/javascript"}, "/preview.css": {"preview.css", "text/css"}} {
		s.routes.HandleFunc("GET "+route, func(w http.ResponseWriter, _ *http.Request) {
			data, _ := assets.ReadFile("assets/" + asset[0]) // embedded
			send(w, asset[1]+"; charset=utf-8", data)
		})
	}
	s.routes.HandleFunc("GET /events", s.events)
	s.routes.HandleFunc("GET /page/{number}", s.built(servePage))
	s.routes.HandleFunc("GET /font/{name}", s.built(serveFont))
	s.routes.HandleFunc("GET /csv/{file}", s.built(serveCSV))
	s.routes.HandleFunc("GET /report.pdf", s.built(servePDF))
	return s
}

func (s *server) publish(e *Edition) {
	s.mu.Lock()
	defer s.mu.Unlock()
	close(s.changed)
	s.current, s.changed = s.current.after(e), make(chan struct{})
}

func (s *server) latest() (*state, <-chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.current, s.changed
}

// isLocal refuses the name of another site that was made to resolve to this machine.
func isLocal(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	return strings.EqualFold(host, "localhost") || net.ParseIP(strings.Trim(host, "[]")).IsLoopback()
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if !isLocal(r.Host) {
		http.Error(w, "the preview answers only to localhost", http.StatusForbidden)
		return
	}
	header := w.Header()
	header.Set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-store")
	s.routes.ServeHTTP(w, r)
}

func send(w http.ResponseWriter, mediaType string, data []byte) {
	w.Header().Set("Content-Type", mediaType)
	_, _ = w.Write(data) // the browser has gone
}

func download(w http.ResponseWriter, name, mediaType string, data []byte) {
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	send(w, mediaType, data)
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
		if current.edition == nil || !serve(current, w, r) {
			http.NotFound(w, r)
		}
	}
}

func servePage(s *state, w http.ResponseWriter, r *http.Request) bool {
	number, _ := strconv.Atoi(strings.TrimSuffix(r.PathValue("number"), ".svg"))
	found := number >= 1 && number <= len(s.edition.Book.Pages)
	if found {
		send(w, "image/svg+xml", svg.Page(s.edition.Book.Pages[number-1]))
	}
	return found
}

func serveFont(s *state, w http.ResponseWriter, r *http.Request) bool {
	face := s.faces[r.PathValue("name")]
	if face != nil {
		send(w, "font/ttf", face.Data)
	}
	return face != nil
}

func serveCSV(s *state, w http.ResponseWriter, r *http.Request) bool {
	table := s.table(r.PathValue("file"))
	if table != nil {
		download(
			w,
			table.ID+".csv",
			"text/csv; charset=utf-8",
			csv.Table(table, csv.Dialect{SpanishExcel: r.URL.Query().Has("spanish-excel")}),
		)
	}
	return table != nil
}

func servePDF(s *state, w http.ResponseWriter, _ *http.Request) bool {
	if data, err := s.edition.PDF(); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	} else {
		download(w, strings.TrimSuffix(filepath.Base(s.Name), filepath.Ext(s.Name))+".pdf", "application/pdf", data)
	}
	return true
}
