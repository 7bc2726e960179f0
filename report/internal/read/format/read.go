package format

import (
	"errors"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/format/dbf"
	"example.com/cuadros/report/internal/read/format/dta"
	"example.com/cuadros/report/internal/read/format/ods"
	"example.com/cuadros/report/internal/read/format/parquet"
	"example.com/cuadros/report/internal/read/format/px"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/format/sav"
	"example.com/cuadros/report/internal/read/format/xls"
	"example.com/cuadros/report/internal/read/format/xlsx"
	"example.com/cuadros/report/internal/read/grid"
)

// dosLatin is the code page in which Windows writes the names in a zip file, in Spanish and Portuguese.
var dosLatin = charmap.CodePage850

// Budget is the room for the file's cells.
func (f *File) Budget() grid.Budget { return grid.Budget(f.MaxBytes) }

// Book opens a workbook.
func (f *File) Book() (*grid.Book, error) {
	if f.Kind == XLS {
		raw, err := f.Bytes()
		if err != nil {
			return nil, err
		}
		book, err := xls.Open(raw, f.Budget())
		return book, f.Damaged(err)
	}
	archive, err := f.directory()
	if err != nil {
		return nil, err
	}
	if f.Kind == XLSX {
		book, err := xlsx.Open(archive, f.Budget())
		return book, f.Damaged(err)
	}
	content, err := partNamed(archive, "content.xml").Open()
	if err != nil {
		return nil, f.Damaged(err)
	}
	book, err := ods.Open(buffered(content), f.Budget())
	return book, f.Damaged(err)
}

// Text decodes a whole file. An empty encoding is the one that it declares, or else the one that it seems to have.
func (f *File) Text(encoding string) (*diag.File, error) {
	raw, err := f.Bytes()
	if err != nil {
		return nil, err
	}
	if f.Kind == PX && encoding == "" {
		raw = px.AsDeclared(raw)
	}
	decoded := &diag.File{Name: f.Name}
	return decoded, source.Decode(decoded, raw, encoding)
}

// A Layout reads the lines of a text as records. The code page is nil unless the author gave one.
type Layout func(lines io.Reader, codePage encoding.Encoding) (record.Reader, error)

// LayOut makes a text into a file of records.
func (f *File) LayOut(layout Layout) error {
	if f.Kind != Text {
		return diag.Messagef("layout is for text, and %s is %s", f.Name, f.Kind)
	}
	f.Kind, f.layout = Coded, layout
	return nil
}

// Records opens a file of records. An empty encoding is the one that it declares.
func (f *File) Records(encoding string) (record.Reader, error) {
	codePage, err := source.Encoding(encoding)
	if err != nil {
		return nil, err
	}
	open := dbf.Open
	switch f.Kind {
	case R:
		return f.frameRecords(codePage)
	case Stata:
		records, err := dta.Open(f.Open, codePage)
		return records, f.Damaged(err)
	case Parquet:
		stored, err := f.whole()
		if err != nil {
			return nil, err
		}
		records, err := parquet.Open(stored, codePage)
		return records, f.Damaged(err)
	case SPSS:
		open = sav.Open
	case Coded:
		open = f.layout
	}
	stream, err := f.Open()
	if err != nil {
		return nil, f.Damaged(err)
	}
	records, err := open(stream, codePage)
	return records, f.Damaged(err)
}

// RecordGrid reads up to so many records as rows. With labels, values give way to their names.
func (f *File) RecordGrid(records record.Reader, labels bool, most int) (*grid.Grid, error) {
	file, fields, budget := &diag.File{Name: f.Name}, records.Fields(), f.Budget()
	g := &grid.Grid{Start: file.Cell(1, 1), Declared: &grid.Declared{}}
	g.Pos = func(row, column int) diag.Pos { return file.Cell(g.Origin(row), column+1) }
	g.Stored = func(_, column int) bool { return !fields[column].IsText }
	cells := make([]string, len(fields))
	read := 0
	for read < most {
		err := records.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		size := len(cells) * grid.CellBytes
		for i := 0; i < len(cells) && err == nil; i++ {
			cells[i] = record.Spell(records, records.Value(i))
			size += len(cells[i])
		}
		if err == nil {
			err = budget.Spend(int64(size))
		}
		if err != nil {
			return nil, f.Damaged(err)
		}
		read++
		g.Add(cells, read)
	}
	g.Notes = notesOn(records, read-g.Rows())
	for i, field := range fields {
		g.Declared.Heads = append(g.Declared.Heads, []string{field.Name})
		if labels && len(field.Labels) > 0 {
			nameValues(g, i, field)
		}
	}
	return g, nil
}

// notesOn says what a grid lacks of a file's records, so many of which were blank.
func notesOn(records record.Reader, blank int) []*diag.Message {
	notes := records.Omitted().Asides()
	if blank > 0 {
		notes = append(notes, diag.Messagef("the rows (%d) that have no value in any column", blank))
	}
	weight := record.Weight(records.Fields())
	if weight != "" {
		form := "the weighting with which the file was saved: tabulate() applies it with weight=%q"
		notes = append(notes, diag.Messagef(form, weight))
	}
	return notes
}

// nameValues puts labels in a column. Among numbers, a code for no answer is missing instead,
// unless they are ages, among which it is a key to set aside.
func nameValues(g *grid.Grid, column int, field record.Field) {
	values := make([]string, g.Rows())
	for row := range values {
		values[row] = g.Cell(row, column)
	}
	names, areLabels := field.Names(values)
	unknowns := false
	for row, value := range values {
		switch {
		case !areLabels && field.IsUnknown(value) && !label.IsAgeName(field.Name):
			g.Set(row, column, "")
			unknowns = true
		case names[value] != "":
			g.Set(row, column, names[value])
		}
	}
	if unknowns {
		g.Notes = append(g.Notes, diag.Messagef("the codes for no answer in %q", field.Name))
	}
}
