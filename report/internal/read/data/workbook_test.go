package data_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/cuadros/report/internal/read/format/formattest"
	"example.com/cuadros/report/internal/read/format/text"
	"example.com/cuadros/report/internal/testkit"
)

// A sheet's rows are as [lines] takes them. A cell is stored as a number if it can be, and is a formula if it starts
// with "=". An apostrophe keeps it text.
type sheet struct {
	name, rows string
	merges     string // such as "A2:A3 B1:C1"
	isHidden   bool
}

func workbook(t *testing.T, sheets ...sheet) string {
	t.Helper()
	book := excelize.NewFile()
	testkit.OK(t, book.SetSheetName("Sheet1", sheets[0].name))
	for _, s := range sheets {
		tab, err := book.NewSheet(s.name)
		testkit.OK(t, err)
		book.SetActiveSheet(tab)
		for row, cells := range strings.Split(s.rows, " / ") {
			for column, cell := range strings.Split(cells, ";") {
				place, _ := excelize.CoordinatesToCellName(column+1, row+1) // it is within the sheet
				testkit.OK(t, setCell(book, s.name, place, cell))
			}
		}
		for merge := range strings.FieldsSeq(s.merges) {
			first, last, _ := strings.Cut(merge, ":")
			testkit.OK(t, book.MergeCell(s.name, first, last))
		}
	}
	for _, s := range sheets {
		testkit.OK(t, book.SetSheetVisible(s.name, !s.isHidden))
	}
	file, err := book.WriteToBuffer()
	testkit.OK(t, err)
	return file.String()
}

func setCell(book *excelize.File, sheet, place, cell string) error {
	number, err := strconv.ParseFloat(cell, 64)
	switch {
	case err == nil:
		return book.SetCellValue(sheet, place, number)
	case strings.HasPrefix(cell, "="):
		return book.SetCellFormula(sheet, place, cell[1:])
	}
	return book.SetCellStr(sheet, place, strings.TrimPrefix(cell, "'"))
}

func TestTheFirstSheetThatIsNoCoverIsRead(t *testing.T) {
	const table = "k;n / a;1 / b;2 / c;4"
	for want, firsts := range map[string][]sheet{
		"Datos": {
			{name: "Hoja", rows: ""},
			{name: "Hoja", rows: "Censo / Zona / Norte / Las cifras de estas hojas son todas ficticias"},
			{name: "Notas", rows: "Sigla;Sentido / H;Hombres / M;Mujeres"},
			{name: "Índice", rows: "Cuadro;Página / Edad;2 / Sexo;3 / Zona;4"},
			{name: "Hoja", rows: table, isHidden: true},
		},
		"Hoja": {
			{name: "Hoja", rows: table},
			{name: "Hoja", rows: "Zona / Norte / Sur / Oeste"},
			{name: "Hoja", rows: "Sigla;Sentido / H;Hombres"},
		},
		"Summary": {{name: "Summary", rows: table}},
		"Índice":  {{name: "Índice", rows: "k;h;m / a;1;2 / b;3;4 / c;5;9"}},
	} {
		for _, first := range firsts {
			read, err := load(workbook(t, first, sheet{name: "Datos", rows: table}), options{})
			testkit.OK(t, err)
			formattest.Check(t, first.rows, read.Layout.Sheet, want)
			asides, _ := remarksOn(read)
			testkit.Has(t, asides, `the sheets other than "`+want+`" (sheet= chooses among `+first.name+", Datos)")
		}
	}
}

func TestASheetIsChosenByNameOrElseByNumber(t *testing.T) {
	spoilt := sheet{name: "3", rows: "k;n / a;1 / b;1O5"}
	file := workbook(t, spoilt, sheet{name: "Año ", rows: "k;n / a;2"}, sheet{name: "C", rows: "k;n / a;3"})
	for name, want := range map[string]string{
		"ano": "n: a=2",
		"2":   "n: a=2",
		"3":   "error: d[3]:3:2",
		"":    "error: d[3]:3:2 … text= … sheet= chooses among 3, Año , C",
		"4":   `error: no sheet "4"`,
		"0":   `error: no sheet "0"`,
	} {
		formattest.Check(t, name, figures(load(file, options{Sheet: name})), want)
	}
}

func TestAWorkbookIsRefusedWhatItCannotGive(t *testing.T) {
	file := workbook(t, sheet{name: "H", rows: "k;n / a;1"})
	formattest.Check(t, "a range", figures(load(file, options{Range: "B"})), "error: is not a range of cells")
	formattest.Check(t, "fixed width", figures(load(file, options{Fields: []text.Field{{}}})), "error: columns is for")
	const hidden = `<d><style name="s"><table-properties display="false"/></style><table name="H" style-name="s"/></d>`
	file = formattest.Zipped(map[string]string{"content.xml": hidden})
	formattest.Check(t, "all hidden", figures(load(file, options{})), `error: no sheet that is shown: sheet= chooses among ["H"]`)
}

func TestWhatOnlyASheetCanHold(t *testing.T) {
	for _, c := range []struct{ name, rows, merges, want string }{
		{"stored numbers have no mark", "k;n / a;1.305 / b;'2,5 / c;'1.305", "", "n: a=1.305 b=2.5 c=1305"},
		{
			"a formula with no value", "edad;a;b / 0;11;23 / 5;37;=B3*2 / 10;43;47", "",
			"error: the formula in C3 has no stored value",
		},
		{"a formula among the notes", "k;n / a;1 / Fuente: x;=B2", "", "n: a=1"},
		{
			"a label merged down", "zona;edad;n / Norte;0-4;11 / ;5-9;23 / Sur;0-4;37 / ;5-9;41", "A2:A3 A4:A5",
			"n: Norte,0-4=11 Norte,5-9=23 Sur,0-4=37 Sur,5-9=41",
		},
		{"a figure merged down", "k;n;m / a;1;2 / b;;4", "B2:B3", "n: a=1 b=· | m: a=2 b=4"},
		{"a merged head stops at its end", "k;A;;;B / ;h;m;h;m / a;1;2;3;4", "B1:C1", "A h: a=1 | A m: a=2 | h: a=3 | B m: a=4"},
	} {
		file := workbook(t, sheet{name: "H", rows: c.rows, merges: c.merges})
		formattest.Check(t, c.name, figures(load(file, options{})), c.want)
	}
}
