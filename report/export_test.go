package report

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/testkit"
)

func TestExport(t *testing.T) {
	casebook := testkit.Files{
		"a.md": testkit.Block(
			`cuadro(group("Grupo", column("Parte[^n]", [1 / 3, -2, None], digits=2), column("=Texto", ["=1+1", "\\@x", "+a"])),
    label="tbl-a", title="Título", source="Censo.", notes={"n": "Nota."}, scalars={"$e_0$": 62.5})
grafico(line({0: 1, 5: 2}, name="<b>&"), label="fig-a", title="G", y_title="Eje")`,
		),
	}.Write(t)
	folder := t.TempDir()
	exported := func(name string) []byte { return testkit.Read(t, filepath.Join(folder, name)) }
	for spanish, want := range map[bool]string{
		false: "Grupo / Parte,Grupo / =Texto\n0.3333333333333333,'=1+1\n-2,'@x\n,'+a\n,\ne0,62.5\n",
		true:  "\uFEFFGrupo / Parte;Grupo / =Texto\r\n0,3333333333333333;'=1+1\r\n-2;'@x\r\n;'+a\r\n;\r\ne0;62,5\r\n",
	} {
		written, _, err := Export(t.Context(), casebook, folder, ExportOptions{Options: patient, SpanishExcel: spanish})
		testkit.OK(t, err)
		if len(written) != 5 || string(exported("tbl-a.csv")) != want {
			t.Errorf("wrote %v, with %q", written, exported("tbl-a.csv"))
		}
	}

	testkit.Has(t, string(exported("fig-a.svg")), "<title>G</title>", "src:url(data:font/ttf;base64,", ">Gráfico")
	t.Run("validator", func(t *testing.T) { validateOffice(t, filepath.Join(folder, "a.xlsx")) })
	_, _, err := Export(t.Context(), casebook, folder, ExportOptions{Options: patient, Bare: true})
	testkit.OK(t, err)
	testkit.Has(t, string(exported("fig-a.csv")), "Serie,x,Valor\n<b>&,0,1\n<b>&,5,2\n")
	testkit.Lacks(t, string(exported("fig-a.svg")), ">Gráfico")

	book, err := excelize.OpenReader(bytes.NewReader(exported("a.xlsx")))
	testkit.OK(t, err)
	raw, err := book.GetRows("Cuadro 1", excelize.Options{RawCellValue: true})
	testkit.OK(t, err)
	testkit.Has(
		t,
		fmt.Sprint(raw),
		"[Título]",
		"[Grupo]",
		"[Parte a/ =Texto]",
		"[0.3333333333333333 =1+1]",
		"[e0 62.5]",
		"[Fuente: Censo.]",
		"[a/ Nota.]",
	)
	shown, _ := book.GetCellValue("Cuadro 1", "A6")
	formula, _ := book.GetCellFormula("Cuadro 1", "B6")
	kind, _ := book.GetCellType("Cuadro 1", "A6")
	if shown != "0.33" || formula != "" ||
		kind == excelize.CellTypeSharedString {
		t.Errorf("the number shows as %q and has type %v; the text has the formula %q", shown, kind, formula)
	}

	var picture struct {
		Texts []string `xml:"text"`
	}
	testkit.OK(t, xml.Unmarshal(exported("fig-a.svg"), &picture))
	if !slices.Contains(picture.Texts, "<b>&") {
		t.Errorf("the SVG has %q", picture.Texts)
	}
	config, err := png.DecodeConfig(bytes.NewReader(exported("fig-a.png")))
	testkit.OK(t, err)
	if config.Width < 6*300 || !bytes.Contains(exported("fig-a.png"), []byte("pHYs\x00\x00\x2e\x23")) {
		t.Errorf("the PNG is %d wide, or is not marked as 300 dpi", config.Width)
	}
}

func TestParametersTakeTheTypeOfTheirDefaults(t *testing.T) {
	casebook := testkit.Files{"a.md": "---\nparams: {n: 1, x: 1.5, s: a, b: false, código: \"01\"}\n---\n"}.Write(t)
	value, _, err := Eval(
		t.Context(),
		casebook,
		"params",
		Options{Params: map[string]string{"n": "7", "x": "2,5", "s": "3", "b": "sí", "código": "007"}},
	)
	testkit.OK(t, err)
	testkit.Has(t, value.Text, `{"n": 7, "x": 2.5, "s": "3", "b": true, "código": "007"}`)
	for name, want := range map[string]string{"n": "number", "codigo": `did you mean "código"`} {
		_, _, err := Eval(t.Context(), casebook, "1", Options{Params: map[string]string{name: "x"}})
		testkit.Has(t, fmt.Sprint(err), want)
	}
}

func TestBuildEach(t *testing.T) {
	casebook := testkit.Files{
		"a.md":      "---\nparams: {name: x, n: 1}\n---\n`= params.name`: `= 10 / params.n`\n",
		"other.csv": "name,m\nA,1\n",
		"rows.csv":  "Name;n\nSão José;2\nCero;0\n../fuera;1\nSÃO JOSÉ;3\nMala;x\nÚltima;5\n",
	}.Write(t)
	folder := filepath.Dir(casebook)
	outcomes := map[string]string{}
	testkit.OK(
		t,
		BuildEach(
			t.Context(),
			casebook,
			filepath.Join(folder, "rows.csv"),
			filepath.Join(folder, "out", "{name}.pdf"),
			patient,
			func(row Row) {
				outcomes[row.Place[strings.LastIndexByte(row.Place, ':')+1:]] = fmt.Sprint(row.Err)
			},
		),
	)
	for line, want := range map[string]string{"2": "<nil>", "3": "division by zero", "4": "file's name", "5": "already the output", "6": "not plainly a number", "7": "<nil>"} {
		testkit.Has(t, outcomes[line], want)
	}
	alone, err := Build(t.Context(), casebook, Options{Params: map[string]string{"name": "Última", "n": "5"}})
	testkit.OK(t, err)
	entries, _ := os.ReadDir(filepath.Join(folder, "out"))
	if len(entries) != 2 ||
		!bytes.Equal(testkit.Read(t, filepath.Join(folder, "out", "Última.pdf")), alone.PDF) {
		t.Errorf("it wrote %v, or other bytes than a single build", entries)
	}
	for _, c := range [][3]string{{"other.csv", "{name}.pdf", `no parameter "m"`}, {"rows.csv", "{nmae}.pdf", "no such column"}, {"rows.csv", "x.pdf", "every row"}} {
		testkit.Has(
			t,
			fmt.Sprint(
				BuildEach(
					t.Context(),
					casebook,
					filepath.Join(folder, c[0]),
					filepath.Join(folder, c[1]),
					patient,
					func(Row) { t.Error("a row ran") },
				),
			),
			c[2],
		)
	}
}
