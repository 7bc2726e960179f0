package xlsx_test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/testkit"
	"example.com/cuadros/report/internal/write/office"
	"example.com/cuadros/report/internal/write/xlsx"
)

func language() *style.Language {
	l := &style.Language{}
	l.Source, l.Note = "Fuente", "Nota"
	return l
}

// written gives a workbook, and what another library reads of it.
func written(t *testing.T, tables ...*doc.Table) ([]byte, *excelize.File) {
	t.Helper()
	data, err := xlsx.Workbook(office.Properties{}, tables, language())
	testkit.OK(t, err)
	book, err := excelize.OpenReader(bytes.NewReader(data))
	testkit.OK(t, err)
	return data, book
}

func rowsOf(t *testing.T, book *excelize.File) [][]string {
	t.Helper()
	rows, err := book.GetRows(book.GetSheetName(0), excelize.Options{RawCellValue: true})
	testkit.OK(t, err)
	return rows
}

func styleOf(t *testing.T, book *excelize.File, cell string) *excelize.Style {
	t.Helper()
	id, err := book.GetCellStyle(book.GetSheetName(0), cell)
	testkit.OK(t, err)
	look, err := book.GetStyle(id)
	testkit.OK(t, err)
	return look
}

func head(text string, children ...*doc.HeadCell) *doc.HeadCell {
	return &doc.HeadCell{Text: doc.Literal(text), Children: children}
}

func words(text string) doc.Cell { return doc.Cell{Text: doc.Literal(text)} }

// alone makes a table whose one cell is A2.
func alone(cell doc.Cell) *doc.Table {
	rows := []doc.Row{{Cells: []doc.Cell{cell}}}
	return &doc.Table{Caption: doc.Caption{ID: "t"}, Head: []*doc.HeadCell{head("A")}, Rows: rows}
}

func cuadro() *doc.Table {
	note := doc.TextNote(doc.Literal("Estimada."))
	note.Mark = "a"
	marked := &doc.HeadCell{Text: append(doc.Literal("B"), &doc.NoteRef{Note: note})}
	table := &doc.Table{
		Head: []*doc.HeadCell{head("Zona"), head("Tasa", head("A"), marked)},
		Rows: []doc.Row{
			{Kind: doc.GroupHeading, Cells: []doc.Cell{words("Costa")}},
			{Cells: []doc.Cell{words("Sur\u00A0alto"), doc.NumberCell(1.0/3, "0,33", ","), doc.Missing}},
			{Kind: doc.TotalRow, Cells: []doc.Cell{words("Total"), doc.NumberCell(-2, "-2", ","), doc.NumberCell(5, "5", ",")}},
		},
		Scalars: []doc.Scalar{{Name: doc.Literal("e0"), Value: doc.NumberCell(62.5, "62,5", ",")}},
	}
	table.Name, table.Title = "Cuadro\u00A01", doc.Literal("Tasas")
	table.Source, table.Remark = doc.Literal("Ficticia."), doc.Literal("Por mil.")
	table.Notes = []*doc.Note{doc.TextNote(doc.Literal("Sin llamada.")), note}
	return table
}

func TestASheetHasAllOfACuadro(t *testing.T) {
	data, book := written(t, cuadro())
	const want = "[[Cuadro 1] [Tasas] [] [Zona Tasa] [ A B a/] [Costa] [Sur alto 0.3333333333333333] [Total -2 5] []" +
		" [e0 62.5] [Fuente: Ficticia.] [Nota: Por mil.] [Sin llamada.] [a/ Estimada.]]"
	got := fmt.Sprint(rowsOf(t, book))
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	parts := testkit.PartsOf(t, data)
	sheet := parts["xl/worksheets/sheet1.xml"]
	testkit.Has(t, sheet, `<dimension ref="A1:C14"/>`, `ySplit="5" topLeftCell="A6"`, `ref="A4:A5"`, `ref="B4:C4"`)
	startsLine := regexp.MustCompile(`<(row|cols|mergeCells|xf|fonts|fills|border)\b`)
	testkit.Snapshot(t, "sheet", startsLine.ReplaceAllString(sheet, "\n$0"))
	testkit.Snapshot(t, "styles", startsLine.ReplaceAllString(parts["xl/styles.xml"], "\n$0"))
	t.Run("validator", func(t *testing.T) { testkit.ValidateOffice(t, testkit.SaveAs(t, "a.xlsx", data)) })
}

func TestHeadsAndTotalsAreBoldAndRuled(t *testing.T) {
	table := cuadro()
	table.Rows = append(table.Rows, doc.Row{Cells: []doc.Cell{words("Otra")}})
	_, book := written(t, table)
	for cell, want := range map[string]string{
		"A1": "bold", "A4": "bold top bottom", "C4": "bold top bottom",
		"A6": "bold", "B7": "", "B8": "bold top", "A9": "bottom",
	} {
		look := styleOf(t, book, cell)
		var got []string
		if look.Font != nil && look.Font.Bold {
			got = append(got, "bold")
		}
		for _, border := range look.Border {
			got = append(got, border.Type)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s is %q, want %q", cell, got, want)
		}
	}
}

func TestANumberIsShownAsInTheReportAndStaysANumber(t *testing.T) {
	tenth := 0.1
	marked := doc.NumberCell(3, "3", ",")
	marked.Text = doc.Inlines{&doc.NoteRef{Note: &doc.Note{Mark: `a"<`}}}
	for _, c := range []struct {
		cell          doc.Cell
		value, format string
	}{
		{doc.NumberCell(1234.567, "1 234,57", ","), "1234.567", "#,##0.00"},
		{doc.NumberCell(1970, "1970", ","), "1970", "0"},
		{doc.NumberCell(1970, "1 970", ","), "1970", "#,##0"},
		{doc.NumberCell(tenth+0.2, "0,3%", ","), "0.3", `#,##0.0"%"`},
		{marked, "3", `#,##0"a</"`},
	} {
		data, book := written(t, alone(c.cell))
		parts := testkit.PartsOf(t, data)
		testkit.Has(t, parts["xl/worksheets/sheet1.xml"], `<c r="A2" s="2"><v>`+c.value+"</v>")
		format := *styleOf(t, book, "A2").CustomNumFmt
		if format != c.format {
			t.Errorf("%s has the format %s, want %s", c.cell.Figure, format, c.format)
		}
	}
}

func TestTextStaysTextInEveryPlace(t *testing.T) {
	const hostile = `=1+1</t>"&amp;_x0041_%s`
	text := doc.Literal(hostile)
	table := alone(words(hostile))
	table.Name, table.Title, table.Head[0].Text, table.Source, table.Remark = hostile, text, text, text, text
	table.Scalars, table.Notes = []doc.Scalar{{Name: text, Value: words(hostile)}}, []*doc.Note{doc.TextNote(text)}
	data, book := written(t, table)
	got := slices.Concat(rowsOf(t, book)...)
	want := append(slices.Repeat([]string{hostile}, 6), "Fuente: "+hostile, "Nota: "+hostile, hostile)
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	parts := testkit.PartsOf(t, data)
	testkit.Lacks(t, parts["xl/worksheets/sheet1.xml"], "<f>")
	testkit.Has(t, parts["xl/styles.xml"], `formatCode="@"`)
}

func TestEachSheetHasANameOfItsOwnThatExcelAllows(t *testing.T) {
	long := strings.Repeat("ñ", 40)
	var tables []*doc.Table
	for _, name := range []string{"Cuadro\u00A01", "CUADRO 1", "cuadro 1", "", `a:\/?*[]'b`, `<"&>`, long, long} {
		table := alone(words("x"))
		table.Name = name
		tables = append(tables, table)
	}
	_, book := written(t, tables...)
	cut := strings.Repeat("ñ", 24)
	want := []string{"Cuadro 1", "CUADRO 1 (2)", "cuadro 1 (3)", "t", "a        b", `<"&>`, cut, cut + " (2)"}
	if !slices.Equal(book.GetSheetList(), want) {
		t.Errorf("got %q, want %q", book.GetSheetList(), want)
	}
}

func TestColumnsAreLetteredPastZ(t *testing.T) {
	for columns, last := range map[int]string{26: "Z1", 27: "AA1", 52: "AZ1", 53: "BA1", 703: "AAA1"} {
		data, _ := written(t, &doc.Table{Head: slices.Repeat([]*doc.HeadCell{head("A")}, columns)})
		testkit.Has(t, testkit.PartsOf(t, data)["xl/worksheets/sheet1.xml"], `<dimension ref="A1:`+last+`"/>`)
	}
}

func TestAWorkbookCutsATextThatNoCellCouldHold(t *testing.T) {
	const mostInACell = 32767 // of which each of these letters takes two
	data, _ := written(t, alone(words(strings.Repeat("𝑥", 40000))))
	kept := strings.Count(testkit.PartsOf(t, data)["xl/sharedStrings.xml"], "𝑥")
	if kept < 10000 || 2*kept > mostInACell {
		t.Errorf("%d characters are kept", kept)
	}
}

func TestATableOfMoreRowsThanASheetHoldsIsRefused(t *testing.T) {
	table := alone(words("x"))
	table.Rows = slices.Repeat([]doc.Row{{Cells: []doc.Cell{doc.Missing}}}, 1<<20) // and the head makes one more
	_, err := xlsx.Workbook(office.Properties{}, []*doc.Table{table}, language())
	testkit.Has(t, fmt.Sprint(err), "t has more rows than a sheet can hold")
}
