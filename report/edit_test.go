package report

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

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
	o.Limits = cmp.Or(o.Limits, patient.Limits)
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

func (d *desk) call(method, route, content string) (status int, answer string) {
	d.Helper()
	request, err := http.NewRequestWithContext(d.Context(), method, d.address+route, strings.NewReader(content))
	testkit.OK(d, err)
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

func TestEachEditorHasAKeyOfItsOwn(t *testing.T) {
	casebook := testkit.Files{"a.md": "uno"}.Write(t)
	one, other := serveEditor(t, "0", EditOptions{Path: casebook}), serveEditor(t, "0", EditOptions{Path: casebook})
	key, otherKey := path.Base(one.address), path.Base(other.address)
	status := get(t, strings.Replace(one.address, key, otherKey, 1)+"start", "").StatusCode
	if len(key) < 20 || status != http.StatusForbidden {
		t.Errorf("the key is %s, and another editor's gave %d", key, status)
	}
}

func TestAnEditorGivenAFileKeepsWithinItsFolder(t *testing.T) {
	outer := filepath.Dir(testkit.Files{"a.md": "secreto", "in/a.md": "uno", "in/data/d.csv": "viejo"}.Write(t))
	d := serveEditor(t, "0", EditOptions{Path: filepath.Join(outer, "in", "a.md"), Home: outer})
	testkit.Has(t, d.must("GET", "start", ""), `"file":"a.md"`)
	built := d.must("POST", d.project+"build", `{"casebook": "a.md", "texts": {"a.md": "{{< include ../a.md >}}"}}`)
	testkit.Has(t, built, `"failed":true`, "outside")
	uploaded := d.must("POST", d.project+"upload?name=d.csv&casebook=a.md", "edad;n\n0;1,5\n5;2\n")
	testkit.Has(t, uploaded, `read_table(\"data/d-2.csv\")`)
	d.must("POST", "new?starter=life-table&name=../fuera", "")
	testkit.Has(t, string(testkit.Read(t, filepath.Join(outer, "in", "-fuera", "life-table.md"))), "life_table(")
}

func TestEditorBuildsWhatIsTypedAndFindsItsPlace(t *testing.T) {
	const text = "# Uno {#sec-uno}\n\nAño.\n\n{{< pagebreak >}}\n\nSegunda.\n"
	casebook := testkit.Files{"a.md": "guardado"}.Write(t)
	d := serveEditor(t, "0", EditOptions{Path: casebook, Language: "pt"})
	order := func(text string) string {
		data, _ := json.Marshal(map[string]any{"casebook": "a.md", "texts": map[string]string{"a.md": text}})
		return string(data)
	}
	code := testkit.Block(`t = life_table(mx={0: 0.1, 1: 0.01, "5+": 0.02})
s = stack("sexo", {"H": {0: 1, 5: 2}, "M": {0: 3, 5: None}})`)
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
	another := serveEditor(t, "0", EditOptions{Home: t.TempDir(), Recent: recent})
	testkit.Has(t, another.must("GET", "start", ""), `"name":"censo-2"`)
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

func TestTheEditorOffersMoreTimeAndBuildsWithIt(t *testing.T) {
	hasty := engine{Options{Limits: Limits{MaxTime: time.Nanosecond}}}
	slow := sourceOf(testkit.Block("x = [i * i for i in range(300000)]"))
	slow.MaxTime = hasty.Build(t.Context(), slow).MoreTime
	if slow.MaxTime != time.Minute {
		t.Fatalf("it offers %v", slow.MaxTime)
	}
	again := hasty.Build(t.Context(), slow)
	if again.Book == nil || again.MoreTime != 0 {
		t.Errorf("with more time: %v", again.Diagnostics)
	}
}
