package proof_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/templates"
)

func TestAFontMayNotDrawOneDigitForAnother(t *testing.T) {
	j := testkit.Files{"a.md": "Son 38."}.Build(t)
	sourced := testkit.Files{"a.md": "Son 38."}.Build(t).Book
	mono := testkit.Files{"a.md": "x"}.BuildExtending(t, "tesis", testkit.OtherLayout).Book.Pages[0].Runs[0].Face
	run := &j.Book.Pages[0].Runs[0]
	impostor, err := font.Parse(mono.Data)
	testkit.OK(t, err)
	impostor.Name, run.Face = run.Face.Name, impostor
	testkit.Has(t, fmt.Sprint(testkit.ProofOf(t, j, sourced).Difference), "another shape")
}

func TestHonestPagesPassInAnotherLayout(t *testing.T) {
	tables := testkit.Code(`cuadro(column("Estrecho y plegado", {age: 1000 + age for age in range(70)}), title="Plegado")
cuadro([column("Paridez %d" % k, {age: 100000 + k for age in range(50)}) for k in range(14)], fit="panels")`)
	testkit.CheckHonestPages(t, "tables", tables)
	testkit.CheckHonestPages(t, "rarities", testkit.Files{"a.md": string(testkit.Read(t, "../testdata/rarities.md"))})
}

func TestAnAuthorsFontIsCheckedToo(t *testing.T) {
	f := testkit.Files{"a.md": "Son 38.", "f.ttf": string(templates.CourierPrime)}
	f["f.ttf"] = strings.ReplaceAll(f["f.ttf"], "C\x00o\x00u\x00r", "P\x00r\x00o\x00p") // so that no built-in font has its name
	f["f.ttf"] = strings.ReplaceAll(f["f.ttf"], "Cour", "Prop")
	const own = "font: {regular: f.ttf}"
	drawn, sourced := f.BuildExtending(t, "tesis", own), f.BuildExtending(t, "tesis", own).Book
	testkit.Has(t, fmt.Sprint(testkit.ProofOf(t, drawn, sourced).Difference), "<nil>")
	impostor, err := font.Parse(templates.CourierPrimeBold)
	testkit.OK(t, err)
	run := &drawn.Book.Pages[0].Runs[0]
	impostor.Name, run.Face = run.Face.Name, impostor
	testkit.Has(t, fmt.Sprint(testkit.ProofOf(t, drawn, sourced).Difference), "another shape, in the font Propier")
}
