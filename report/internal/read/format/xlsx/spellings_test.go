package xlsx_test

import (
	"testing"

	"example.com/cuadros/report/internal/read/format/formattest"
)

// Excel writes 1 and LibreOffice true. The two calendars are 1,462 days apart.
func TestTheCalendarMayBeNamedByAFigureOrAWord(t *testing.T) {
	for flag, want := range map[string]string{"1": "1562", "true": "1562", "0": "100", "false": "100"} {
		book := parts(`<row><c s="1"><v>100</v></c></row>`)
		book["xl/styles.xml"] = `<s><cellXfs><xf/><xf numFmtId="14"/></cellXfs></s>`
		book["xl/workbook.xml"] = `<w><workbookPr date1904="` + flag + `"/><sheet name="H" r:id="a"/></w>`
		formattest.Check(t, "date1904="+flag, formattest.Book(open(book)), "H: A1="+want)
	}
}

func TestEachWayOfHidingASheet(t *testing.T) {
	for state, want := range map[string]bool{"hidden": true, "veryHidden": true, "visible": false, "": false} {
		files := parts("")
		files["xl/workbook.xml"] = `<w><sheet name="H" state="` + state + `" r:id="a"/></w>`
		book, err := open(files)
		if err != nil {
			t.Fatal(err)
		}
		if book.Tabs[0].Hidden != want {
			t.Errorf("with the state %q, hidden is %v", state, !want)
		}
	}
}

func TestEachWayOfNamingASheetsPart(t *testing.T) {
	for _, target := range []string{"/xl/worksheets/1.xml", `worksheets\1.xml`, "Worksheets/1.XML", "../xl/worksheets/1.xml"} {
		book := parts("<row><c><v>7</v></c></row>")
		book["xl/_rels/workbook.xml.rels"] = `<all><Relationship Id="a" Target="` + target + `"/></all>`
		formattest.Check(t, target, formattest.Book(open(book)), "H: A1=7")
	}
}
