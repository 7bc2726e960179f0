package docx_test

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/testkit"
)

const smallTable = "| A | B |\n|---|---|\n| x | 1 |\n\n"

func TestACuadro(t *testing.T) {
	const code = `cuadro(group("G", column("A[^n]", {"x": 1.5, "y": -2}), column("B", {"x": 1, "y": 2}, total=True)),
    stub="Fila", total=True, column_numbers=True, scalars={"e": 6, "f": 7},
    notes={"n": "Una."}, source="Ficticia.", title="T")`
	all := check(t, "", has(testkit.Block(code),
		`p([pStyle=Caption keepNext] [rStyle=CaptionLabel]"Cuadro~"`, `{SEQ Cuadro \* ARABIC | [rStyle=CaptionLabel]"1"}`,
		"tbl([tblStyle=Cuadro ", "tblCaption=Cuadro~1", "gridSpan=2", "vMerge=restart", " vMerge vAlign",
		`"A" [vertAlign=superscript]"a"`, `"(1)"`, `"(3)"`, `jc=right] "−2,0")`, "tcBorders(top(",
		`"e" "~=~" "6" "␣ " "f" "~=~" "7"`, `"Fuente" ": " "Ficticia."`, `[vertAlign=superscript]"a" " " "Una."`,
	))
	if strings.Count(all, "tr([cantSplit tblHeader]") != 3 || strings.Count(all, "tcBorders(top(") != 3 {
		t.Error("three rows of heads must repeat, and the three cells of the total be ruled")
	}
	testkit.Snapshot(t, "cuadro", all)
}

func TestTypedTables(t *testing.T) {
	check(t, "",
		has("| a | b | c |\n|:-|:-:|-:|\n| d | e | f |\n", `jc=left] "a"`, `TableHead] "b"`, `jc=right] "c"`,
			`TableText] "d"`, `jc=center] "e"`, `jc=right] "f"`),
		has("a\n\n{{< pagebreak >}}\n\n"+smallTable, "p([pStyle=Spacer keepNext pageBreakBefore=true])\ntbl("),
		has(testkit.Block(`cuadro(column("A", [1]), label="tbl-a")`), `"1"} bookmarkEnd(id=1))`),
		has(smallTable+": T {name=\"2 Mapa-x\"}", `{SEQ S2_Mapa_x \* ARABIC`),
	)
	check(t, "captions: {separator: ' –'}", has(smallTable+": T", `[rStyle=CaptionLabel]" – " "T"`))
	check(t, "captions: {stacked: true}", has(smallTable+": T", `) br "T"`))
	check(t, "number-by: chapter", has("# A {.appendix}\n\n"+smallTable+": T", `{STYLEREF 1 \s | [rStyle=CaptionLabel]"A"}`))
	check(t, `tables: {head-tint: "#102030"}`, has(smallTable, "fill=102030"))
	testkit.Lacks(t, check(t, "", has("| | |\n|-|-|\n| a | b |\n", `"a"`)), "tblHeader", "Caption")
}

// sized gives the document of a table of that many columns and rows, besides its stub and its heads.
func sized(t *testing.T, columns, rows int, arguments string) string {
	const code = `cuadro([column("C%%d" %% k, {"r%%d" %% i: 100000 for i in range(%d)}) for k in range(%d)], title="T"%s)`
	return written(t, "", "Antes"+testkit.Block(fmt.Sprintf(code, rows, columns, arguments))+"Después", nil)("document")
}

func TestAWideTableIsSetSmallerOrTurnedOrParted(t *testing.T) {
	for _, c := range []struct {
		columns           int
		arguments         string
		isSmaller, turned bool
		panels            int
	}{
		{3, "", false, false, 1},
		{3, `, fit="landscape"`, false, true, 1},
		{9, "", true, false, 1},
		{16, "", true, true, 1},
		{16, `, fit="panels"`, true, false, 2},
	} {
		body := sized(t, c.columns, 1, c.arguments)
		got := c
		got.isSmaller = !strings.Contains(body, "pStyle=TableText]")
		got.turned, got.panels = strings.Contains(body, "landscape"), strings.Count(body, `"r0"`)
		if got != c || strings.Count(body, `"100~000"`) != c.columns {
			t.Errorf("got %+v, want %+v, or a cell is lost", got, c)
		}
		_, after, _ := strings.Cut(body, "Después")
		testkit.Has(t, after, "orient=portrait")
	}
}

func TestAShortTableStaysOnOnePageAndALongOneLeavesNoRowAlone(t *testing.T) {
	for rows, want := range map[int]string{3: "[r0 r1]", 31: "[r0 r29]"} {
		got := testkit.Matches(sized(t, 1, rows, `, fit="long"`), `keepNext\] "(r\d+)"`)
		if fmt.Sprint(got) != want {
			t.Errorf("of %d rows, %v are kept with the next, want %s", rows, got, want)
		}
	}
}

func TestAGraphIsAnSVGWithAPNGAndADescription(t *testing.T) {
	f := testkit.Code(`grafico(line({0: 1, 5: 2}), title="G", alt="Sube", source="Ficticia.")`)
	_, data := f.As(t, job.Word, "tesis")
	parts := testkit.PartsOf(t, data)
	body := parts["word/document.xml"]
	for element, start := range map[string]string{"a:blip": "\x89PNG", "asvg:svgBlip": "<svg"} {
		id := testkit.Matches(body, "<"+element+` [^>]*r:embed="(\w+)"`)[0]
		name := testkit.Matches(parts["word/_rels/document.xml.rels"], `Id="`+id+`"[^>]*Target="([^"]*)"`)[0]
		if !strings.HasPrefix(parts["word/"+name], start) {
			t.Errorf("%s names %s, which is of another kind", element, name)
		}
	}
	testkit.Has(t, brief(t, body), "{SEQ Gráfico ", "p([pStyle=Figure keepNext] drawing(inline(", "descr=Sube", `"Ficticia."`)
	testkit.Has(t, parts["[Content_Types].xml"], `.svg" ContentType="image/svg+xml"`, `.png" ContentType="image/png"`)
}

func TestAnImageHasItsSize(t *testing.T) {
	d := written(t, "", "![A](a.png){width=72pt}", testkit.Files{"a.png": testkit.GreyPNG(t, 40, 20)})
	testkit.Has(t, d("document"), "extent(cx=914400 cy=457200)") // an inch by half an inch
}

func TestANotesMarkDoesNotMoveItsFigure(t *testing.T) {
	body := written(t, "tables: {size: 10pt}", "| n |\n|-:|\n| 1 |\n| 2^[N] |\n", nil)("document")
	// The mark takes 0.3 em, which is 60 twips.
	testkit.Has(t, body, `right=60 firstLine=0) jc=right] "1"`, `right=0 firstLine=0) jc=right] "2"`)
}

func TestTheHeadingOfSomeRowsSpansTheTableAndStaysWithThem(t *testing.T) {
	body := written(t, "", testkit.Block(`cuadro(column("A", {"x": 1}), row_groups={"Costa": "x"})`), nil)("document")
	testkit.Has(t, body, "gridSpan=2]\n"+`p([pStyle=TableText keepNext] [rStyle=Emphasis]"Costa")`)
}

func TestAPhotographTakenOnItsSideIsUpright(t *testing.T) {
	var photo bytes.Buffer
	testkit.OK(t, jpeg.Encode(&photo, image.NewGray(image.Rect(0, 0, 40, 20)), nil))
	const quarterTurn = "\xFF\xE1\x00\x22Exif\x00\x00MM\x00\x2A\x00\x00\x00\x08" +
		"\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	file := photo.String()[:2] + quarterTurn + photo.String()[2:]
	_, data := testkit.Files{"a.md": "![](a.jpg)", "a.jpg": file}.As(t, job.Word, "")
	parts := testkit.PartsOf(t, data)
	name := testkit.Matches(parts["word/_rels/document.xml.rels"], `"(media/[^"]*)"`)[0]
	size, _, err := image.DecodeConfig(strings.NewReader(parts["word/"+name]))
	if err != nil || size.Width != 20 || size.Height != 40 {
		t.Errorf("%s is %d by %d: %v", name, size.Width, size.Height, err)
	}
}
