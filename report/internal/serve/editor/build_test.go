package editor

import (
	"net/http"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"

	"example.com/cuadros/report/internal/testkit/disk"
)

func typed(text string) order { return order{Casebook: "a.md", Texts: texts{"a.md": text}} }

func TestWhatIsTypedIsBuiltWithoutBeingSaved(t *testing.T) {
	d := edit(t, texts{"a.md": "guardado"})
	for _, route := range []string{"page/1.svg", "source?page=0", "place", "value?name=x", "works", "font/x"} {
		d.get("~" + route).is(http.StatusNotFound)
	}
	built := d.post("~build", typed("sec-uno\nsection _privada\n"))
	built.has(`"failed":false`, `"variables":["sec-uno","section"]`, `"references":[["sec-uno","Título"],["clave",""]]`)
	built.has(`"printed":"sec-uno\n`, `"query":"?casebook=a.md"`)
	d.get("~page/2.svg").has("section")
	d.get("~font/" + font.StandIn().Face(font.Regular).Name).has("glyf")
	d.get("~source?page=1&x=1&y=20").has(`{"file":"a.md","line":2,"column":1}`)
	d.get("~source?page=2").is(http.StatusNotFound)
	d.get("~source?page=-1").is(http.StatusNotFound)
	d.get("~place?path=a.md&offset=7").has(`"Page":0`)
	d.get("~place?path=a.md&offset=8").has(`"Page":1`)
	d.get("~value?name=nada").is(http.StatusUnprocessableEntity, "nada is not defined")
	d.post("~download/docx", typed("nuevo")).has("docx nuevo")
	disk.Holds(t, d.Folder, texts{"a.md": "guardado"})
}

func TestAFaultKeepsTheLastPagesAndTheFullerVariables(t *testing.T) {
	d := serve(t, Options{Folder: folderWith(t, texts{"a.md": ""}), Language: "pt"})
	d.post("~build", typed("a b"))
	d.post("~build", typed("zz")).has(`"failed":true`, "zz não está definido", `"variables":["a","b"]`, `"version":1`)
	d.post("~build", typed("c d zz")).has(`"variables":["c","d","zz"]`)
	d.get("~page/1.svg").has(">a")
	d.post("~build", typed("e")).has(`"variables":["e"]`, `"version":2`)
	d.get("words.js").has(`"Files":"Arquivos"`)
}

func TestEachOfTheLastFourCasebooksKeepsItsPages(t *testing.T) {
	d := edit(t, texts{"a.md": "primero x", "b.md": "x", "c.md": "x", "d.md": "cuarto x", "e.md": "x"})
	for _, name := range []string{"a.md", "b.md", "c.md", "d.md", "d.md"} {
		d.post("~build", order{Casebook: name}).has()
	}
	d.get("~page/1.svg").has("cuarto")
	d.get("~page/1.svg?casebook=a.md").has("primero")
	d.get("~value?casebook=a.md&name=x").has("x of a.md")
	d.get("~works?casebook=a.md").has(`{"clave":"Obra de a.md"}`)
	d.post("~build", order{Casebook: "e.md"})
	d.get("~page/1.svg?casebook=a.md").is(http.StatusNotFound)
	d.get("~page/1.svg?casebook=b.md").has()
}

func TestAStartersPictureIsItsRichestUprightPage(t *testing.T) {
	sheet := func(width float64, runs, paths int) *page.Page {
		frame := page.Frame{Width: width, Height: 80, Runs: make([]page.Run, runs), Paths: make([]page.Path, paths)}
		return &page.Page{Frame: frame}
	}
	graph := sheet(60, 10, 5)
	if richest([]*page.Page{sheet(60, 3, 0), sheet(100, 900, 0), graph, sheet(60, 50, 0)}) != graph {
		t.Error("it is not the page with the graph")
	}
	d := serve(t, Options{Home: t.TempDir()})
	d.get("picture/nada").is(http.StatusNotFound)
	picture := d.get("picture/tabla").has()
	if !strings.HasPrefix(picture.text, "\x89PNG") {
		t.Errorf("it starts with %.10q", picture.text)
	}
}
