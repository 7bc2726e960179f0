package web

import (
	"mime"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/cuadros/report/internal/base/diag"
)

func TestOnlyThisMachinesNamesAreLocal(t *testing.T) {
	for host, want := range map[string]bool{
		"localhost": true, "LOCALHOST:4871": true, "127.0.0.1:4871": true, "[::1]:4871": true, "[::1]": true,
		"": false, "a.invalid": false, "localhost.invalid:80": false, "127.0.0.1.invalid": false,
		"xlocalhost": false, "0.0.0.0:4871": false, "192.0.2.1": false,
	} {
		if IsLocal(host) != want {
			t.Errorf("%q: want %v", host, want)
		}
	}
}

// A claimed listener has an address, and no socket.
type claimed struct {
	net.Listener
	address net.Addr
}

func (c claimed) Addr() net.Addr { return c.address }

func TestOnlyLoopbackIsOutOfOtherMachinesReach(t *testing.T) {
	for address, want := range map[net.Addr]bool{
		&net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}: true,
		&net.TCPAddr{IP: net.IPv6loopback}:       true,
		&net.TCPAddr{IP: net.IPv4zero}:           false,
		&net.TCPAddr{IP: net.IPv4(192, 0, 2, 1)}: false,
		&net.UnixAddr{Name: "a"}:                 false,
	} {
		if IsLoopback(claimed{address: address}) != want {
			t.Errorf("%v: want %v", address, want)
		}
	}
}

func TestGuardAllowsNoScriptFrameOrReaderFromElsewhere(t *testing.T) {
	answer := httptest.NewRecorder()
	Guard(answer)
	const policy = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
	for name, want := range map[string]string{
		"Content-Security-Policy":      policy,
		"Cross-Origin-Resource-Policy": "same-origin",
		"X-Content-Type-Options":       "nosniff",
		"Referrer-Policy":              "no-referrer", // the address holds the editor's key
		"Cache-Control":                "no-store",
	} {
		if answer.Header().Get(name) != want {
			t.Errorf("%s is %q, want %q", name, answer.Header().Get(name), want)
		}
	}
}

func TestADownloadsNameStaysAName(t *testing.T) {
	const hostile = "año\"; x=\"1\r\nSet-Cookie: a.pdf"
	answer := httptest.NewRecorder()
	Download(answer, hostile, "application/pdf", nil)
	header := answer.Header().Get("Content-Disposition")
	kind, parameters, err := mime.ParseMediaType(header)
	if err != nil || kind != "attachment" || parameters["filename"] != hostile || strings.ContainsAny(header, "\r\n") {
		t.Errorf("%q: %v", header, err)
	}
}

func TestAssetsAreServedWithTheirTypesAndTheirWords(t *testing.T) {
	own := fstest.MapFS{
		"assets/index.html": {Data: []byte(`<p data-t>Files</p><p data-t-label="Pages">`)},
		"assets/a.js":       {Data: []byte(`t("Tables")`)},
	}
	for _, c := range []struct {
		language              diag.Language
		path, mediaType, want string
	}{
		{"es", "/", "text/html", "<p data-t>"},
		{"es", "/page.js", "text/javascript", "export"},
		{"es", "/words.js", "text/javascript", `"Files":"Archivos"`},
		{"es", "/words.js", "text/javascript", `"Pages":"Páginas"`},
		{"en", "/words.js", "text/javascript", `"Tables":"Tables"`},
		{"pt", "/words.js", "text/javascript", `language = "pt";`},
		{`";alert(1)//`, "/words.js", "text/javascript", `language = "en";`},
		{"es", "/other.js", "text/plain", "404"},
	} {
		routes, answer := http.NewServeMux(), httptest.NewRecorder()
		Route(routes, own, c.language)
		routes.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, c.path, nil))
		mediaType := answer.Header().Get("Content-Type")
		if mediaType != c.mediaType+"; charset=utf-8" || !strings.Contains(answer.Body.String(), c.want) {
			t.Errorf("%s in %s is %s: %.200s", c.path, c.language, mediaType, answer.Body)
		}
	}
}

func TestOnlyTheStartOfWhatIsPrintedIsKept(t *testing.T) {
	var printed Output
	line := strings.Repeat("x", 1000)
	for range 100 {
		written, err := printed.Write([]byte(line))
		if written != len(line) || err != nil {
			t.Fatalf("wrote %d: %v", written, err)
		}
	}
	if printed.String() != strings.Repeat("x", 64<<10)+"…" {
		t.Errorf("%d bytes are kept", len(printed.String()))
	}
}
