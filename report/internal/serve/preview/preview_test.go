package preview

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/serve/web"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A session is a preview of a.md, whose text stands for its one page, its table's title and its PDF.
type session struct {
	*testing.T
	folder, address string
	events          *bufio.Reader
	stuck           chan struct{} // told when a build enters an endless loop
}

func (s *session) build(ctx context.Context, files fs.FS) *web.Edition {
	e := &web.Edition{Name: "tesis/año.md"}
	_, _ = fs.Stat(files, "a.md") // as the door does
	data, _ := fs.ReadFile(files, "a.md")
	text := string(data)
	_, _ = e.Printed.Write(data)
	switch text {
	case "loop":
		s.stuck <- struct{}{}
		<-ctx.Done()
		return e
	case "zz":
		e.Diagnostics = []diag.Diagnostic{diag.Faultf("%s is not defined", text).Diagnostic(false)}
		return e
	}
	run := page.Run{Text: text, Face: font.StandIn().Face(font.Regular), Size: 10}
	table := &doc.Table{}
	table.ID, table.Title = "tbl-año?", doc.Literal(text)
	e.Book = &page.Book{Pages: []*page.Page{{Frame: page.Frame{Runs: []page.Run{run}}}}}
	e.Document = &doc.Document{Tables: []*doc.Table{table}}
	e.PDF = func() ([]byte, error) {
		if text == "unwritable" {
			return nil, errors.New("no PDF")
		}
		return data, nil
	}
	return e
}

func start(t *testing.T, text string) *session {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	s := &session{T: t, folder: t.TempDir(), address: "http://" + listener.Addr().String(), stuck: make(chan struct{}, 9)}
	s.save(text)
	ended := make(chan error)
	go func() { ended <- Serve(t.Context(), listener, os.DirFS(s.folder), "es", s.build) }()
	t.Cleanup(func() { must(t, <-ended) })
	s.events = bufio.NewReader(s.get("/events", "").Body)
	return s
}

func (s *session) save(text string) {
	path := filepath.Join(s.folder, "a.md")
	must(s.T, os.WriteFile(path+"~", []byte(text), 0o600))
	must(s.T, os.Rename(path+"~", path))
}

func (s *session) get(path, host string) *http.Response {
	request, err := http.NewRequestWithContext(s.Context(), http.MethodGet, s.address+path, nil)
	must(s.T, err)
	request.Host = host
	client := http.Client{Timeout: time.Minute} // an event that never comes must not hang the test
	response, err := client.Do(request)
	must(s.T, err)
	s.Cleanup(func() { _ = response.Body.Close() })
	return response
}

func (s *session) body(path string) string {
	data, err := io.ReadAll(s.get(path, "").Body)
	must(s.T, err)
	return string(data)
}

func (s *session) next() string {
	for {
		line, err := s.events.ReadString('\n')
		must(s.T, err)
		if strings.HasPrefix(line, "data: ") {
			return line
		}
	}
}

func (s *session) has(text string, parts ...string) {
	s.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			s.Errorf("%s is missing from %q", part, text)
		}
	}
}

func TestAFaultIsToldOverTheLastGoodPages(t *testing.T) {
	s := start(t, "uno")
	s.has(s.body("/page/1.svg"), "uno") // it waits for the first build
	s.has(s.next(), `"failed":false`, `"printed":"uno"`, `"name":"tbl-año?"`, `"url":"/csv/tbl-a%C3%B1o%3F.csv"`)
	s.save("zz")
	s.has(s.next(), `"failed":true`, `{"warning":false,"text":"zz no está definido"}`, `"version":1`, `"title":"uno"`)
	s.has(s.body("/report.pdf"), "uno")
	s.save("unwritable")
	s.has(s.next(), `"failed":false`, `"version":2`)
	s.has(s.get("/report.pdf", "").Status, "500")
}

func TestASaveEndsABuildThatIsStuck(t *testing.T) {
	s := start(t, "loop")
	<-s.stuck
	s.save("mended")
	s.has(s.next(), `"printed":"mended"`)
}

func TestOnlyTheReportIsServedAndOnlyToThisMachine(t *testing.T) {
	s := start(t, "uno")
	for _, path := range []string{"/a.md", "/csv/..%2Fa.md", "/csv/x.csv", "/page/0.svg", "/page/2.svg", "/font/x"} {
		s.has(path+" "+s.get(path, "").Status, path+" 404")
	}
	for _, path := range []string{"/", "/events", "/page/1.svg", "/report.pdf"} {
		s.has(path+" "+s.get(path, "a.invalid").Status, path+" 403")
		s.has(s.get(path, "").Header.Get("Content-Security-Policy"), "default-src 'self'")
	}
	s.has(s.get("/report.pdf", "").Header.Get("Content-Disposition"), "attachment; filename*=utf-8''a%C3%B1o.pdf")
	const table, mark = "/csv/tbl-a%C3%B1o%3F.csv", "\uFEFF"
	if strings.HasPrefix(s.body(table), mark) || !strings.HasPrefix(s.body(table+"?spanish-excel"), mark) {
		t.Error("only the CSV for Spanish Excel starts with a byte-order mark")
	}
}

func TestThereIsNothingToServeUntilABuildSucceeds(t *testing.T) {
	s := start(t, "zz")
	for _, path := range []string{"/report.pdf", "/csv/a.csv", "/page/1.svg"} {
		s.has(s.get(path, "").Status, "404")
	}
}

func TestUsersTextIsNeitherMarkupNorAnEvent(t *testing.T) {
	s := start(t, "<script>\n\ndata: {}")
	s.has(s.next(), `"printed":"\u003cscript\u003e\n\ndata: {}"`)
	s.has(s.body("/page/1.svg"), "&lt;script&gt;")
}

// A publicListener claims every interface, and has no socket.
type publicListener struct{ net.Listener }

func (publicListener) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero} }

func TestThePreviewListensOnlyOnLoopback(t *testing.T) {
	err := Serve(t.Context(), publicListener{}, nil, "en", nil)
	if err == nil || !strings.Contains(err.Error(), "loopback") {
		t.Errorf("got %v", err)
	}
}
