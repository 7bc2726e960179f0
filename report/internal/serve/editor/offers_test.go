package editor

import (
	"fmt"
	"testing"

	"example.com/cuadros/report/internal/model/doc"
)

func TestEveryKindOfTextOpensAndOnlyDataGoInTheirFolder(t *testing.T) {
	d := edit(t, texts{"a.md": ""})
	for _, extension := range []string{"qmd", "star", "yaml", "yml", "bib", "csl", "json", "csv", "tsv", "txt"} {
		d.get("~text?path=x." + extension).has()
	}
	beside := []string{"qmd", "star", "yaml", "yml", "csl", "json", "geojson", "jpg", "jpeg", "svg", "docx", "ttf", "otf"}
	for _, extension := range beside {
		d.call("POST ~upload?casebook=a.md&name=x."+extension, "x").has(`"path":"x.` + extension + `"`)
	}
}

func TestEveryKindOfLabelIsOfferedWithItsTitle(t *testing.T) {
	table, figure := &doc.Table{}, &doc.Figure{}
	table.Label, table.Title = "tbl-a", doc.Literal("Tasas")
	figure.Label, figure.Title = "fig-b", doc.Literal("Curva")
	body := []doc.Block{table, figure, &doc.Equation{Label: "eq-c"}, &doc.Heading{Label: "otro-d"}, &doc.Heading{Label: "sec"}}
	document := &doc.Document{}
	document.Body = body
	got := fmt.Sprint(labelsOf(document))
	if got != "[[tbl-a Tasas] [fig-b Curva] [eq-c ]]" {
		t.Error(got)
	}
}

func TestAFailedBuildThatGotAsFarGivesItsVariables(t *testing.T) {
	d := edit(t, texts{"a.md": ""})
	d.post("~build", typed("a b"))
	d.post("~build", typed("c zz")).has(`"variables":["c","zz"]`)
}

func TestADownloadIsNamedAfterItsCasebookWithoutTheFolder(t *testing.T) {
	d := edit(t, texts{"a.md": "", "cap/uno.qmd": "x"})
	got := d.post("~download/docx", order{Casebook: "cap/uno.qmd"}).has().header.Get("Content-Disposition")
	if got != "attachment; filename=uno.docx" {
		t.Error(got)
	}
}
