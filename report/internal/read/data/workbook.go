package data

import (
	"archive/zip"
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/report/internal/base/diag"
)

const oleSignature = "\xD0\xCF\x11\xE0"

func notReadable(name, what string) error {
	return diag.Faultf(
		"%s is %s, which cannot be read: open it in Excel or LibreOffice, and use Save As to make an .xlsx or a CSV",
		name,
		what,
	)
}

func checkArchive(name string, raw []byte, maxBytes int64) error {
	if bytes.HasPrefix(raw, []byte(oleSignature)) {
		return notReadable(name, "an old .xls workbook, or one with a password")
	}
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return diag.Messagef("%s is damaged or incomplete: %w", name, err)
	}
	// The zip reader holds each part to the size that it declares.
	var unpacked float64
	isWorkbook := false
	for _, part := range archive.File {
		unpacked += float64(part.UncompressedSize64)
		isWorkbook = isWorkbook || strings.HasSuffix(part.Name, "workbook.xml")
	}
	if unpacked > float64(maxBytes) {
		return diag.Faultf("%s unpacks to %.0f MiB, over the limit of %d MiB", name, unpacked/(1<<20), maxBytes>>20).
			WithHint("save the sheet as CSV; --max-memory raises the limit")
	}
	if !isWorkbook {
		return notReadable(name, "an .ods spreadsheet or another kind of archive")
	}
	return nil
}

// A sheet is one worksheet being read, within a range of cells counted from 1.
type sheet struct {
	book                     *excelize.File
	name                     string
	left, top, right, bottom int
}

func readWorkbook(file *diag.File, raw []byte, maxBytes int64, o Options) (t *Table, err error) {
	if err := checkArchive(file.Name, raw, maxBytes); err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil { // excelize indexes by what a damaged file says
			t, err = nil, diag.Messagef("%s is damaged: %v", file.Name, cause)
		}
	}()
	// Equal limits keep excelize from unpacking into temporary files.
	book, err := excelize.OpenReader(
		bytes.NewReader(raw),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: maxBytes, UnzipXMLSizeLimit: maxBytes},
	)
	if err != nil {
		return nil, diag.Messagef("%s is not a readable workbook: %w", file.Name, err)
	}
	defer book.Close()
	s := &sheet{book: book, left: 1, top: 1, right: math.MaxInt, bottom: math.MaxInt}
	if err := s.choose(o.Sheet, o.Range); err != nil {
		return nil, err
	}
	if book.SheetCount > 1 {
		file.Name += "[" + s.name + "]"
	}
	g, err := s.read(file)
	if err != nil {
		return nil, diag.Messagef("%s is damaged: %w", file.Name, err)
	}
	if t, err = newTable(g, file.Cell(s.top, s.left), o); err != nil {
		return nil, err
	}
	if o.Sheet == "" && book.SheetCount > 1 {
		t.warn(t.pos, "read the sheet %q; sheet= chooses among %s", s.name, strings.Join(book.GetSheetList(), ", "))
	}
	g.native = nil // it holds the whole workbook
	return t, s.checkFormulas(t)
}

func (s *sheet) choose(name, cells string) error {
	names := s.book.GetSheetList()
	i := slices.IndexFunc(names, func(candidate string) bool {
		visible, _ := s.book.GetSheetVisible(candidate)
		return name == "" && visible ||
			name != "" && diag.Fold(strings.TrimSpace(candidate)) == diag.Fold(strings.TrimSpace(name))
	})
	if number, err := strconv.Atoi(name); i < 0 && err == nil && number >= 1 && number <= len(names) {
		i = number - 1
	}
	if i < 0 {
		return diag.Faultf("the workbook has no sheet %q", name).Hinted(diag.Suggest(name, names))
	}
	if s.name = names[i]; cells == "" {
		return nil
	}
	from, to, _ := strings.Cut(strings.ReplaceAll(cells, "$", ""), ":")
	var errFrom, errTo error
	s.left, s.top, errFrom = excelize.CellNameToCoordinates(from)
	s.right, s.bottom, errTo = excelize.CellNameToCoordinates(to)
	if errFrom != nil || errTo != nil || s.right < s.left || s.bottom < s.top {
		return diag.Messagef("%q is not a range of cells such as B4:E25", cells)
	}
	return nil
}

func (s *sheet) cellName(g *grid, row, column int) string {
	name, _ := excelize.CoordinatesToCellName(s.left+column, int(g.origins[row])) // a bad one finds no cell
	return name
}

func (s *sheet) read(file *diag.File) (*grid, error) {
	rows, err := s.book.GetRows(s.name)
	if err != nil {
		return nil, err
	}
	if err := s.fillMergedRows(rows); err != nil {
		return nil, err
	}
	g := &grid{}
	for i, cells := range rows {
		if i+1 < s.top || i+1 > s.bottom {
			continue
		}
		for k, cell := range cells {
			cells[k] = norm.NFC.String(cell)
		}
		g.add(cells[min(s.left-1, len(cells)):min(s.right, len(cells))], i+1)
	}
	g.pos = func(row, column int) diag.Pos { return file.Cell(int(g.origins[row]), s.left+column) }
	g.native = func(row, column int) bool {
		kind, _ := s.book.GetCellType(s.name, s.cellName(g, row, column))
		return kind == excelize.CellTypeNumber || kind == excelize.CellTypeUnset
	}
	return g, nil
}

// fillMergedRows repeats a cell merged down one column, as an area's name beside its ages is.
func (s *sheet) fillMergedRows(rows [][]string) error {
	merged, err := s.book.GetMergeCells(s.name, true)
	for _, cells := range merged {
		left, top, _ := excelize.CellNameToCoordinates(cells.GetStartAxis())
		right, bottom, _ := excelize.CellNameToCoordinates(cells.GetEndAxis())
		if left != right || top < 1 || top > len(rows) || left > len(rows[top-1]) ||
			isNumber(rows[top-1][left-1]) && !yearForm().MatchString(rows[top-1][left-1]) {
			continue
		}
		for row := top; row < min(bottom, len(rows)); row++ {
			if left <= len(rows[row]) && hasFigures(rows[top-1]) {
				rows[row][left-1] = rows[top-1][left-1]
			}
		}
	}
	return err
}

// checkFormulas refuses a formula with no stored value, which would pass for a missing figure.
func (s *sheet) checkFormulas(t *Table) error {
	for _, row := range t.rows {
		for _, c := range t.columns {
			if t.text(row, c) != "" {
				continue
			}
			name := s.cellName(t.grid, int(row), c.place)
			formula, _ := s.book.GetCellFormula(s.name, name)
			if formula != "" && !strings.Contains(formula, `""`) {
				return diag.Errorf(t.cellPos(row, c), "the formula in %s has no stored value", name).
					WithHint("open the workbook in Excel or LibreOffice, and save it")
			}
		}
	}
	return nil
}
