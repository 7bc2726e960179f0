package inspect_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/testkit"
)

// workbook has a sheet for each state, named H1, H2 and so on, all with the same small table.
func workbook(states ...string) string {
	const table = `<worksheet><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>` +
		`<row><c t="s"><v>2</v></c><c><v>7</v></c></row></worksheet>`
	var sheets strings.Builder
	for i, state := range states {
		fmt.Fprintf(&sheets, `<sheet name="H%d" state=%q r:id="a"/>`, i+1, state)
	}
	return formattest.Zipped(map[string]string{
		"xl/workbook.xml":            "<workbook>" + sheets.String() + "</workbook>",
		"xl/_rels/workbook.xml.rels": `<all><Relationship Id="a" Target="worksheets/1.xml"/></all>`,
		"xl/sharedStrings.xml":       `<sst><si><t>zona</t></si><si><t>n</t></si><si><t>Norte</t></si></sst>`,
		"xl/worksheets/1.xml":        table,
	})
}

func TestSheetsAreListedWithTheHiddenOnesMarked(t *testing.T) {
	got, err := described(t, "d.xlsx", workbook("hidden", "visible", "veryHidden"), data.Options{})
	testkit.OK(t, err)
	testkit.Has(t, got, `Sheets "H1" (hidden), "H2", "H3" (hidden); this is "H2"`+"\n")
}

func TestALongListOfSheetsCountsThoseLeftOut(t *testing.T) {
	got, err := described(t, "d.xlsx", workbook(strings.Fields(strings.Repeat("visible ", 15))...), data.Options{})
	testkit.OK(t, err)
	testkit.Has(t, got, `"H11", "H12" and 3 more; this is "H1"`+"\n")
}

func TestALoneSheetIsNotListed(t *testing.T) {
	got, err := described(t, "d.xlsx", workbook("visible"), data.Options{})
	testkit.OK(t, err)
	testkit.Has(t, got, "Norte 7\n")
	testkit.Lacks(t, got, "Sheets")
}

func TestTheMembersOfAnArchiveAreListed(t *testing.T) {
	file := formattest.Zipped(map[string]string{"a.csv": "k;n\nx;1\n", "b.csv": "k;n\ny;2\n"})
	got, err := described(t, "d.zip", file, data.Options{Member: "b.csv"})
	testkit.OK(t, err)
	testkit.Has(t, got, "Members a.csv, b.csv\n", "\ny 2\n")
}

func TestDashesAreCalledMissingOnlyWhileTheyAre(t *testing.T) {
	got, err := described(t, "d.csv", "k;n\na;1\nb;-\n", data.Options{Dash: data.Zero})
	testkit.OK(t, err)
	testkit.Has(t, got, `Marks cells parted by ";"`)
	testkit.Lacks(t, got, "dashes are missing")
}
