package xlsx_test

import (
	"archive/zip"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/xlsx"
	"example.com/cuadros/report/internal/read/grid"
)

// parts are those of a workbook with one sheet, H, and two shared texts.
func parts(sheet string) map[string]string {
	return map[string]string{
		"xl/workbook.xml":            `<workbook><sheet name="H" r:id="a"/></workbook>`,
		"xl/_rels/workbook.xml.rels": `<all><Relationship Id="a" Target="worksheets/1.xml"/></all>`,
		"xl/sharedStrings.xml":       `<sst><si><t>Norte</t></si><si><t>01</t></si></sst>`,
		"xl/worksheets/1.xml":        "<worksheet>" + sheet + "</worksheet>",
	}
}

func open(parts map[string]string) (*grid.Book, error) {
	file := formattest.Zipped(parts)
	archive, _ := zip.NewReader(strings.NewReader(file), int64(len(file))) // it was just made
	return xlsx.Open(archive, 1<<16)
}

func TestCells(t *testing.T) {
	row := func(cells string) string { return "<row>" + cells + "</row>" }
	inline := func(text string) string { return row(`<c t="inlineStr"><is>` + text + "</is></c>") }
	run := func(position string) string { return `<r><rPr><vertAlign val="` + position + `"/></rPr><t>1</t></r>` }
	for _, c := range []struct{ name, sheet, want string }{
		{"numbers", row(`<c><v>1.305</v></c><c t="n"><v>2</v></c>`), "H: A1=1.305 B1=2"},
		{"shared texts", row(`<c t="s"><v>1</v></c><c t="s"><v> 0 </v></c>`), `H: A1="01" B1="Norte"`},
		{"places", `<row r="3"><c r="AB3"><v>1</v></c><c><v>2</v></c></row>` + row("<c><v>3</v></c>"), "H: AB3=1 AC3=2 A4=3"},
		{"a formula gives its stored value", row("<c><f>1+1</f><v>5</v></c>"), "H: A1=5"},
		{"a date gives its serial number", row(`<c s="14"><v>43922</v></c>`), "H: A1=43922"},
		{"a date in figures", row(`<c t="d"><v>2020-04-01T12:00:00Z</v></c>`), "H: A1=43922.5"},
		{"a flag", row(`<c t="b"><v>1</v></c>`), "H: A1=1"},
		{"a hidden row", `<row hidden="1"><c><v>1</v></c></row>`, "H: A1=1"},
		{"an error", row(`<c t="e"><v>#N/A</v></c>`), `H: A1="#N/A"`},
		{"a raised call", inline("<r><t>120</t></r>" + run("superscript")), `H: A1="120 (1)"`},
		{"a lowered run", inline("<r><t>120</t></r>" + run("subscript")), `H: A1="1201"`},
		{"a phonetic reading", inline("<t>a</t><rPh><t>no</t></rPh>"), `H: A1="a"`},
		{"escapes", inline("<t>a_x00F1_o_xZZ_</t>"), `H: A1="año_xZZ_"`},
		{"merges", `<mergeCell ref="B1:D2"/><mergeCell ref="?"/>`, "H: merged B1:D2"},
		{"a text beyond the last", row(`<c t="s"><v>2</v></c>`), "error: refers to a text that it lacks"},
		{"a text before the first", row(`<c t="s"><v>-1</v></c>`), "error: refers to a text that it lacks"},
		{"no row", "<c><v>1</v></c>", "error: a cell has no place"},
		{"no column", row(`<c r="AAAA1"><v>1</v></c>`), "error: a cell has no place"},
		{"a far row", `<row r="1000000"><c><v>1</v></c></row>`, "error: more cells than the limit"},
		{"cut short", "<row><c><v>1", "error: XML syntax error"},
	} {
		formattest.Check(t, c.name, formattest.Book(open(parts(c.sheet))), c.want)
	}
}

func TestCodesKeepTheirZerosAndDatesCountFrom1900(t *testing.T) {
	book := parts(`<row><c><v>42460</v></c><c s="1"><v>42460</v></c><c s="2"><v>42460</v></c></row>`)
	book["xl/styles.xml"] = `<s><numFmts><numFmt numFmtId="164" formatCode="000000"/></numFmts>
		<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
		<cellXfs><xf/><xf numFmtId="14"><alignment/></xf><xf numFmtId="164"/></cellXfs>
		<dxfs><numFmt numFmtId="164" formatCode="0"/></dxfs></s>`
	formattest.Check(t, "1900", formattest.Book(open(book)), "H: A1=42460 B1=42460 C1=042460")
	from1900 := book["xl/workbook.xml"]
	book["xl/workbook.xml"] = `<w><workbookPr date1904="1"/><sheet name="H" r:id="a"/><x15:workbookPr/></w>`
	formattest.Check(t, "1904", formattest.Book(open(book)), "H: A1=42460 B1=43922 C1=042460")
	book["xl/styles.xml"] = "<s><cellXfs>"
	formattest.Check(t, "1904, with damaged styles", formattest.Book(open(book)), "error: XML syntax error")
	book["xl/workbook.xml"] = from1900
	formattest.Check(t, "1900, with damaged styles", formattest.Book(open(book)), "H: A1=42460 B1=42460 C1=42460")
}

func TestAFormulaWithNoValueIsUnsolvedUnlessItMayGiveNothing(t *testing.T) {
	for cell, want := range map[string]bool{
		"<c><f>B1*2</f></c>":                  true,
		`<c t="str"><f>B1</f><v/></c>`:        true,
		`<c><f t="shared"/></c>`:              true,
		"<c><f>B1*2</f><v>4</v></c>":          false,
		`<c t="str"><f>IF(B1,"",1)</f></c>`:   false,
		`<c t="str"><f t="shared"/><v/></c>`:  false,
		`<c/><c><f>A1</f></c><c><v>1</v></c>`: false,
	} {
		book, err := open(parts("<row>" + cell + "</row>"))
		if err != nil {
			t.Fatal(err)
		}
		sheet, err := book.Read(0)
		got := sheet.Unsolved != nil && sheet.Unsolved(0, 0)
		if err != nil || got != want {
			t.Errorf("%s: the first cell is unsolved: %v, %v", cell, got, err)
		}
	}
}

func TestPartsAreFoundAsAnyProgramNamesThem(t *testing.T) {
	odd := map[string]string{
		`libro\workbook.xml`: `<w><sheet name="A" id="b" state="veryHidden"/><sheet name="B" id="a" state="visible"/></w>`,
		"libro/_rels/workbook.xml.rels": `<all><r Id="a" Target="/OTRA/1.xml"/><r Id="b" Target="hojas\2.xml"/>` +
			`<r Id="c" Type="tipos/sharedStrings" Target="textos.xml"/></all>`,
		"libro/textos.xml":  "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><sst><si><t>a\xF1o</t></si></sst>",
		"otra/1.xml":        `<row><c t="s"><v>0</v></c></row>`,
		"libro/hojas/2.xml": "<row><c><v>2</v></c></row>",
	}
	formattest.Check(t, "odd names", formattest.Book(open(odd)), `A (hidden): A1=2 / B: A1="año"`)
	delete(odd, "otra/1.xml")
	formattest.Check(t, "no sheet", formattest.Book(open(odd)), `error: it lacks the part "/OTRA/1.xml"`)
	numbers := parts("<row><c><v>2</v></c></row>")
	delete(numbers, "xl/sharedStrings.xml")
	formattest.Check(t, "no texts", formattest.Book(open(numbers)), "H: A1=2")
	numbers["xl/sharedStrings.xml"] = "<sst>" + strings.Repeat("<si/>", 3000) + "</sst>"
	formattest.Check(t, "too many texts", formattest.Book(open(numbers)), "error: more cells than the limit")
}
