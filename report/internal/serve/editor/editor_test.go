package editor

import (
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/testkit/disk"
)

func TestAnotherSitesHostOrOriginIsRefused(t *testing.T) {
	d := edit(t, texts{"a.md": "secreto"})
	for _, c := range []struct {
		host, origin string
		want         int
	}{
		{"", "", http.StatusOK},
		{"", d.origin, http.StatusOK},
		{"localhost:1", "http://localhost:1", http.StatusOK},
		{"a.invalid", "", http.StatusForbidden},
		{"a.invalid", "http://a.invalid", http.StatusForbidden},
		{"", "http://a.invalid", http.StatusForbidden},
		{"", d.origin + ".invalid", http.StatusForbidden},
		{"", "null", http.StatusForbidden},
		{"", "http://127.0.0.1:1", http.StatusForbidden},
	} {
		request := d.request("GET ~text?path=a.md", "")
		request.Host = c.host
		request.Header.Set("Origin", c.origin)
		got := d.send(request)
		if got.status != c.want || strings.Contains(got.text, "secreto") != (c.want == http.StatusOK) {
			t.Errorf("%+v: got %d, %s", c, got.status, got.text)
		}
	}
}

func TestNothingIsServedWithoutTheWholeKey(t *testing.T) {
	d := edit(t, texts{"a.md": ""})
	for _, path := range []string{"/", "/start", "/main.js", "//start", "/LLAV/start", "/LLAVES/start", "/llave/start"} {
		request := d.request("GET start", "")
		request.URL.Path = path
		d.send(request).is(http.StatusForbidden, "the whole address")
	}
}

func TestEveryAnswerForbidsOtherScripts(t *testing.T) {
	d := edit(t, texts{"a.md": "uno"})
	d.post("~build", order{Casebook: "a.md"})
	for _, route := range []string{"", "start", "~page/1.svg", "~text?path=x.exe"} {
		policy := d.get(route).header.Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'self';") {
			t.Errorf("%s has the policy %q", route, policy)
		}
	}
}

// A publicListener claims every interface, and has no socket.
type publicListener struct{ net.Listener }

func (publicListener) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero} }

func TestTheEditorListensOnlyOnLoopback(t *testing.T) {
	err := Serve(t.Context(), publicListener{}, fakeEngine{}, Options{Key: key})
	if err == nil || !strings.Contains(err.Error(), "loopback") {
		t.Errorf("got %v", err)
	}
}

func TestNoPathOrLinkLeadsOutOfTheProject(t *testing.T) {
	files := texts{"fuera/a.md": "secreto", "in/a.md": "uno", "in/.git/b.txt": "secreto", "in/.c.md": "secreto", "in/d.exe": "secreto"}
	outer := folderWith(t, files)
	outside, folder := filepath.Join(outer, "fuera"), filepath.Join(outer, "in")
	for name, target := range map[string]string{"enlace.md": filepath.Join(outside, "a.md"), "data": outside, "cerca.md": ".c.md"} {
		err := os.Symlink(target, filepath.Join(folder, name))
		if err != nil {
			t.Skip("this system makes no links")
		}
	}
	d := serve(t, Options{Folder: folder, Home: folder})
	leaving := []string{"../fuera/a.md", filepath.Join(outside, "a.md"), "enlace.md", "data/a.md", "data/nuevo.md"}
	notOffered := []string{".git/b.txt", ".git/nuevo.md", "x/.y/z.md", ".c.md", "cerca.md", "d.exe", `x\.git\b.txt`, "a.md:x.md"}
	for _, path := range append(leaving, notOffered...) {
		d.get("~text?path="+url.QueryEscape(path)).is(http.StatusForbidden, "not a text of this project")
		d.save(path, "x", "").is(http.StatusForbidden)
		d.post("~copy?path="+url.QueryEscape(path), text{Text: "x"}).is(http.StatusForbidden)
	}
	for _, path := range leaving {
		d.post("~build", order{Casebook: path}).lacks("secreto")
		d.post("~download/pdf", order{Casebook: path}).lacks("secreto")
	}
	d.post("~build", order{Casebook: "../fuera/a.md"}).is(http.StatusNotFound)
	d.call("POST ~upload?name=d.csv&casebook=a.md", "x").is(http.StatusUnprocessableEntity)
	d.call("POST ~example?function=f&casebook=a.md", "").is(http.StatusUnprocessableEntity)
	d.get("~files").has("a.md").lacks("enlace", "cerca", "b.txt", ".c.md", `"data/`)
	disk.Holds(t, outer, files)
}

func TestUsersTextIsNeverServedAsMarkup(t *testing.T) {
	const hostile = `<img/src=x/onerror=alert(1)>`
	d := edit(t, texts{"a.md": hostile})
	for _, got := range []answer{
		d.get("~text?path=a.md"),
		d.post("~build", order{Casebook: "a.md"}),
		d.get("~value?name=" + url.QueryEscape(hostile)),
		d.get("~page/1.svg"),
		d.call("POST verify", hostile),
	} {
		got.has("onerror").lacks("<img")
	}
	refusal := d.get("~text?path="+url.QueryEscape(hostile)).is(http.StatusForbidden, hostile)
	if !strings.HasPrefix(refusal.header.Get("Content-Type"), "text/plain") {
		t.Errorf("a refusal is sent as %s", refusal.header.Get("Content-Type"))
	}
	download := d.post("~download/html", order{Casebook: "a.md"}).has(hostile).header
	if download.Get("Content-Type") != "application/octet-stream" || download.Get("Content-Disposition") != "attachment; filename=a.html" {
		t.Errorf("a report in HTML is sent with %v", download)
	}
}
