package report

import (
	"context"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/cuadros/report/internal/compute/reference"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/serve/editor"
	"example.com/cuadros/report/internal/testkit"
)

// A desk is an editor under test.
type desk struct {
	testing.TB
	address string
	project string // the start of its routes
	stop    func()
}

func serveEditor(t testing.TB, port string, o EditOptions) *desk {
	listener, err := net.Listen("tcp", "127.0.0.1:"+port)
	testkit.OK(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	ready, ended := make(chan string), make(chan struct{})
	o.Limits = patient.Limits
	go func() {
		defer close(ended)
		err := Edit(ctx, listener, o, func(address string) { ready <- address })
		if err != nil {
			t.Error(err)
		}
	}()
	d := &desk{TB: t, address: <-ready}
	d.stop = func() { cancel(); <-ended }
	t.Cleanup(d.stop)
	var start struct{ Open struct{ Code string } }
	d.decode(d.must("GET", "start", ""), &start)
	d.project = "p/" + start.Open.Code + "/"
	return d
}

func (d *desk) call(method, route, content string, header ...string) (status int, answer string) {
	d.Helper()
	request, err := http.NewRequestWithContext(d.Context(), method, d.address+route, strings.NewReader(content))
	testkit.OK(d, err)
	if header != nil {
		request.Header.Set(header[0], header[1])
		request.Host = request.Header.Get("Host")
	}
	response, err := http.DefaultClient.Do(request)
	testkit.OK(d, err)
	defer func() { _ = response.Body.Close() }()
	data, err := io.ReadAll(response.Body)
	testkit.OK(d, err)
	return response.StatusCode, string(data)
}

func (d *desk) must(method, route, content string) string {
	d.Helper()
	status, answer := d.call(method, route, content)
	if status != http.StatusOK {
		d.Fatalf("%s %s: %d %s", method, route, status, answer)
	}
	return answer
}

func (d *desk) decode(answer string, into any) { testkit.OK(d, json.Unmarshal([]byte(answer), into)) }

type savedText struct {
	Text    string `json:"text"`
	Version string `json:"version"`
}

func (d *desk) open(path string) (opened savedText) {
	d.decode(d.must("GET", d.project+"text?path="+path, ""), &opened)
	return opened
}

func (d *desk) save(path string, text savedText) (status int, answer string) {
	data, err := json.Marshal(text)
	testkit.OK(d, err)
	return d.call("PUT", d.project+"text?path="+url.QueryEscape(path), string(data))
}

func TestEditorKeepsEncodingAndLineEnds(t *testing.T) {
	for name, c := range map[string]struct{ old, typed, want string }{
		"plain":        {"añ\n", "b\n", "añ\nb\n"},
		"Windows":      {"a\xf1o\r\n", "é\n", "a\xf1o\r\n\xe9\r\n"},
		"with a mark":  {"\uFEFFa\r\n", "b", "\uFEFFa\r\nb"},
		"UTF-16":       {"\xff\xfea\x00\r\x00\n\x00", "β", "\xff\xfea\x00\r\x00\n\x00\xb2\x03"},
		"old Mac":      {"a\r", "b\n", "a\rb\r"},
		"now in UTF-8": {"a\xf1o\r\n", "β", "año\r\nβ"},
	} {
		casebook := testkit.Files{"a.md": c.old}.Write(t)
		d := serveEditor(t, "0", EditOptions{Path: casebook})
		text := d.open("a.md")
		text.Text += c.typed
		_, answer := d.save("a.md", text)
		got := string(testkit.Read(t, casebook))
		if got != c.want ||
			strings.Contains(answer, "UTF-8") != (name == "now in UTF-8") {
			t.Errorf("%s: saved %q, and said %s", name, got, answer)
		}
	}
}

func TestEditorOverwritesNothingThatItHasNotSeen(t *testing.T) {
	casebook := testkit.Files{"a.md": "uno", "data/d.csv": "viejo"}.Write(t)
	d := serveEditor(t, "0", EditOptions{Path: casebook})
	text := d.open("a.md")
	saveByRename(t, casebook, "de otro")
	for _, version := range []string{text.Version, ""} {
		status, _ := d.save("a.md", savedText{"mío", version})
		if status != http.StatusConflict {
			t.Errorf("a save over another's gave %d", status)
		}
	}
	testkit.Has(t, d.must("POST", d.project+"copy?path=a.md", `{"text": "mío"}`), "a-2.md")
	testkit.Has(
		t,
		d.must("POST", d.project+"upload?name=d.csv&casebook=a.md", "edad;n\n0;1,5\n5;2\n"),
		`read_table(\"data/d-2.csv\")`,
	)
	for name, want := range map[string]string{"a.md": "de otro", "a-2.md": "mío", "data/d.csv": "viejo"} {
		got := string(testkit.Read(t, filepath.Join(filepath.Dir(casebook), name)))
		if got != want {
			t.Errorf("%s has %q", name, got)
		}
	}
}

func TestEditorLetsNobodyIn(t *testing.T) {
	casebook := testkit.Files{"a.md": "uno"}.Write(t)
	d := serveEditor(t, "0", EditOptions{Path: casebook})
	route := d.project + "text?path=a.md"
	for _, header := range [][]string{{"Host", "example.org"}, {"Origin", "http://example.org"}, {"Origin", "null"}, {"Origin", "http://127.0.0.1:1"}} {
		status, _ := d.call("GET", route, "", header...)
		if status != http.StatusForbidden {
			t.Errorf("%v gave %d", header, status)
		}
	}
	origin := d.address[:strings.LastIndex(d.address[:len(d.address)-1], "/")+1]
	other := serveEditor(t, "0", EditOptions{Path: casebook}).address
	for _, key := range []string{"", "x/", other[strings.LastIndex(other[:len(other)-1], "/")+1:]} {
		status := get(t, origin+key+route, "").StatusCode
		if status != http.StatusForbidden {
			t.Errorf("the key %q gave %d", key, status)
		}
	}
	testkit.Has(t, get(t, d.address, "").Header.Get("Content-Security-Policy"), "default-src 'self'")

	err := Edit(t.Context(), publicListener{}, EditOptions{Path: casebook}, func(string) {})
	if err == nil || !strings.Contains(err.Error(), "loopback") {
		t.Errorf("on every interface, it gave %v", err)
	}
}

type publicListener struct{ net.Listener }

func (publicListener) Addr() net.Addr { return &net.TCPAddr{IP: net.IPv4zero} }

func TestEditorKeepsWithinItsProject(t *testing.T) {
	outside := filepath.Dir(testkit.Files{"a.md": "secreto"}.Write(t))
	casebook := testkit.Files{"a.md": "uno", ".git/config.txt": "secreto"}.Write(t)
	folder := filepath.Dir(casebook)
	for name, target := range map[string]string{"enlace.md": filepath.Join(outside, "a.md"), "data": outside} {
		if os.Symlink(target, filepath.Join(folder, name)) != nil {
			t.Skip("this system makes no links")
		}
	}
	d := serveEditor(t, "0", EditOptions{Path: casebook})
	climbing, err := filepath.Rel(folder, filepath.Join(outside, "a.md"))
	testkit.OK(t, err)
	for _, path := range []string{climbing, filepath.Join(outside, "a.md"), "enlace.md", "data/a.md", "data/nuevo.md", ".git/config.txt", "a.exe"} {
		status, answer := d.call("GET", d.project+"text?path="+url.QueryEscape(path), "")
		saved, _ := d.save(path, savedText{Text: "x"})
		_, built := d.call("POST", d.project+"build", `{"casebook": "`+filepath.ToSlash(path)+`"}`)
		if status == http.StatusOK || saved == http.StatusOK ||
			path != ".git/config.txt" && strings.Contains(built, `"failed":false`) {
			t.Errorf("%s: read with %d (%s), saved with %d, built as %.80s", path, status, answer, saved, built)
		}
	}
	d.call("POST", d.project+"upload?name=d.csv&casebook=a.md", "x")
	d.call("POST", d.project+"upload?name=n.md&casebook="+url.QueryEscape(climbing), "x")
	testkit.Has(t, d.must("POST", "new?starter=life-table&name=../fuera", ""), "-fuera")
	testkit.Lacks(t, d.must("GET", d.project+"files", ""), "enlace", "config", `"data/`)
	entries, _ := os.ReadDir(outside)
	if len(entries) != 1 ||
		string(testkit.Read(t, filepath.Join(outside, "a.md"))) != "secreto" {
		t.Errorf("the folder outside has %v", entries)
	}
}

func TestEditorBuildsWhatIsTypedAndFindsItsPlace(t *testing.T) {
	const text = "# Uno {#sec-uno}\n\nAño.\n\n{{< pagebreak >}}\n\nSegunda.\n"
	casebook := testkit.Files{"a.md": "guardado"}.Write(t)
	d := serveEditor(t, "0", EditOptions{Path: casebook, Language: "pt"})
	order := func(text string) string {
		data, _ := json.Marshal(map[string]any{"casebook": "a.md", "texts": map[string]string{"a.md": text}})
		return string(data)
	}
	code := testkit.Block(
		`t = life_table(mx={0: 0.1, 1: 0.01, "5+": 0.02})` + "\n" + `s = stack("sexo", {"H": {0: 1, 5: 2}, "M": {0: 3, 5: None}})`,
	)
	testkit.Has(t, d.must("POST", d.project+"build", order(text+code)), `"variables":["s","t"]`, `["sec-uno","Uno"]`)
	testkit.Has(t, d.must("GET", d.project+"page/2.svg", ""), "Segunda")
	testkit.Has(t, d.must("GET", d.project+"source?page=1&x=100&y=80", ""), `"line":7`)
	testkit.Has(t, d.must("GET", d.project+"place?path=a.md&offset=50", ""), `"Page":1`)
	testkit.Has(t, d.must("GET", d.project+"place?path=a.md&offset=20", ""), `"Page":0`)
	testkit.Has(t, d.must("GET", d.project+"value?name=s", ""), `["H","5","2"],["M","0","3"],["M","5",""]`)
	testkit.Has(t, d.must("GET", d.project+"value?name=t.lx", ""), `["0","100000"]`)
	testkit.Has(t, d.must("GET", d.project+"value?name=t", ""), `"qx","ax","lx"`, `["e0",`)
	for extension, start := range map[string]string{"pdf": "%PDF", "docx": "PK", "xlsx": "PK", "html": "<!DOCTYPE"} {
		testkit.Has(t, d.must("POST", d.project+"download/"+extension, order(code+testkit.Block("cuadro(t)")))[:10], start)
	}
	testkit.Has(t, d.must("POST", d.project+"build", order("`= zz`")), "zz não está definido", `"failed":true`)
	testkit.Has(t, d.must("GET", d.project+"page/2.svg", ""), "Segunda")
	testkit.Has(t, d.must("GET", "words.js", ""), `"Files":"Arquivos"`)
	testkit.Has(t, string(testkit.Read(t, casebook)), "guardado")
}

func TestEditorKeepsEachCasebooksPagesAndWorks(t *testing.T) {
	casebook := testkit.Files{
		"a.md":  "---\nbibliography: a.bib\n---\n\nPrimero.\n\n" + testkit.Block("x = 111"),
		"b.md":  "Segundo.\n\n" + testkit.Block("x = 222"),
		"a.bib": "@book{k, author={Ficticia, Ana}, title={Obra inventada}, year=1999}",
	}.Write(t)
	d := serveEditor(t, "0", EditOptions{Path: casebook})
	testkit.Has(t, d.must("POST", d.project+"build", `{"casebook": "a.md"}`), `"query":"?casebook=a.md"`)
	d.must("POST", d.project+"build", `{"casebook": "b.md"}`)
	testkit.Has(t, d.must("GET", d.project+"page/1.svg?casebook=a.md", ""), "Primero")
	testkit.Has(t, d.must("GET", d.project+"page/1.svg", ""), "Segundo")
	testkit.Has(t, d.must("GET", d.project+"value?casebook=a.md&name=x", ""), "111")
	testkit.Has(t, d.must("GET", d.project+"works?casebook=a.md", ""), `"k":"Ficticia, 1999, Obra inventada"`)
}

func TestEditorVerifiesAPDFAndOpensItsSources(t *testing.T) {
	home, recent := t.TempDir(), filepath.Join(t.TempDir(), "recent.json")
	pdf := string(testkit.Files{"a.md": "Son `= 6 * 7`."}.Build(t).Data)
	d := serveEditor(t, "0", EditOptions{Home: home, Recent: recent})
	testkit.Has(t, d.must("POST", "verify", pdf), `"sound":true`, `"sources":true`)
	testkit.Has(t, d.must("POST", "verify", pdf[:len(pdf)/2]), `"sound":false`, "truncated")
	d.must("POST", "sources?name=censo.pdf", pdf)
	d.must("POST", "sources?name=censo.pdf", pdf)
	testkit.Has(t, string(testkit.Read(t, filepath.Join(home, "censo-2", "a.md"))), "6 * 7")
	testkit.Has(
		t,
		serveEditor(t, "0", EditOptions{Home: t.TempDir(), Recent: recent}).must("GET", "start", ""),
		`"name":"censo-2"`,
	)
}

func TestEveryFunctionIsInsertedReadyToRun(t *testing.T) {
	for _, entry := range reference.Entries("en") {
		block, data := engine{patient}.Example(t.Context(), entry.Name)
		f := testkit.Files{"a.md": block}
		for _, file := range data {
			f[file.Path] = string(file.Data)
		}
		j := f.Job(job.Options{})
		err := j.Perform(t.Context(), (*job.Job).Compute, (*job.Job).Resolve)
		if err != nil || !strings.Contains(block, entry.Name+"(") {
			t.Errorf("%s: %v", block, err)
		}
		if entry.Name == "trussell" || entry.Name == "whipple" || entry.Name == "graduate" {
			testkit.Has(t, block, "\ncuadro(")
		}
	}
}

func sourceOf(casebook string) editor.Source {
	return editor.Source{Files: fstest.MapFS{"a.md": {Data: []byte(casebook)}}, Casebook: "a.md"}
}
