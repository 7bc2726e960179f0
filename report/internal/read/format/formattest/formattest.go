// Package formattest makes small data files for tests, and writes what is read from them as one line of text:
// cells parted by ";" and rows by " / ".
package formattest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/grid"
)

// MaxBytes is the limit on memory of the files that [File] gives.
const MaxBytes = 4 << 20

// File identifies a file's content.
func File(name, content, member string) (*format.File, error) {
	stored := io.NewSectionReader(strings.NewReader(content), 0, int64(len(content)))
	return format.Identify(name, stored, member, MaxBytes)
}

// Padded fills a text with zeros up to a width.
func Padded(text string, width int) string { return text + strings.Repeat("\x00", width-len(text)) }

// Encoded writes a text in an encoding that has all its characters.
func Encoded(e encoding.Encoding, text string) string {
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return encoded
}

// Gzipped packs a file.
func Gzipped(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, content) // to memory
	_ = w.Close()
	return packed.String()
}

// Zipped packs files in the order of their names.
func Zipped(members map[string]string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		member, _ := w.Create(name) // in memory
		_, _ = io.WriteString(member, members[name])
	}
	_ = w.Close()
	return packed.String()
}

// Told writes a fault or a warning with its place and its hint.
func Told(err error) string {
	d := diag.Placed(diag.Pos{}, err).Diagnostic(false)
	return d.Heading() + " | " + d.Hint
}

const faultMark = "error: "

// Fault writes an error as [Check] expects it.
func Fault(err error) string { return faultMark + Told(err) }

// Check compares what was read with what should be. A want that starts with "error: " asks for a [Fault] that has
// each of its parts, between which stands " … ".
func Check(t testing.TB, name, got, want string) {
	t.Helper()
	parts, wantsFault := strings.CutPrefix(want, faultMark)
	isRight := got == want
	if wantsFault {
		isRight = strings.HasPrefix(got, faultMark) && HasParts(got, parts)
	}
	if !isRight {
		t.Errorf("%s:\n got %.1000s\nwant %.1000s", name, got, want)
	}
}

// HasParts tells whether a text has each of some parts, between which stands " … ".
func HasParts(text, parts string) bool {
	isAbsent := func(part string) bool { return !strings.Contains(text, part) }
	return !slices.ContainsFunc(strings.Split(parts, " … "), isAbsent)
}

// Records writes the names of a file's fields and then its records, with texts in quotes, and then what it omits.
func Records(r record.Reader, err error) string {
	if err != nil {
		return Fault(err)
	}
	var names []string
	for _, field := range r.Fields() {
		names = append(names, field.Name)
	}
	rows := []string{strings.Join(names, ";")}
	for {
		err = r.Next()
		if errors.Is(err, io.EOF) {
			for _, aside := range r.Omitted().Asides() {
				rows = append(rows, "aside "+aside.Error())
			}
			return strings.Join(rows, " / ")
		}
		if err != nil {
			return Fault(err)
		}
		cells := make([]string, len(names))
		for i := range cells {
			cells[i] = quotedIfText(record.Spell(r, r.Value(i)), r.Value(i).IsNumber)
		}
		rows = append(rows, strings.Join(cells, ";"))
	}
}

// Drain reads the first records of a file that may be damaged, for a fuzz target: any fault will do, but no panic.
func Drain(content, member string) {
	const mostRows = 1000
	file, err := File("d", content, member)
	if err != nil || !file.Kind.HasRecords() {
		return
	}
	records, err := file.Records("")
	if err == nil {
		_, _ = file.RecordGrid(records, true, mostRows)
	}
}

// Sample gives a file of the package's testdata.
func Sample(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// Open identifies a file of records, and opens it.
func Open(name, content, member string) (record.Reader, error) {
	file, err := File(name, content, member)
	if err != nil {
		return nil, err
	}
	return file.Records("")
}

// Fields writes each field's name, and whatever else is known of it.
func Fields(r record.Reader, err error) string {
	if err != nil {
		return Fault(err)
	}
	var all []string
	for _, field := range r.Fields() {
		text := field.Name
		if field.Title != "" {
			text += " " + strconv.Quote(field.Title)
		}
		if field.IsText {
			text += " text"
		}
		if field.IsWeight {
			text += " weight"
		}
		if field.Labels != nil {
			text += " " + fmt.Sprint(field.Labels)
		}
		all = append(all, text)
	}
	return strings.Join(all, ";")
}

func quotedIfText(cell string, isNumber bool) string {
	if isNumber || cell == "" {
		return cell
	}
	return strconv.Quote(cell)
}

// Grid writes a grid's rows.
func Grid(g *grid.Grid, err error) string {
	if err != nil {
		return Fault(err)
	}
	var rows []string
	for row := range g.Rows() {
		rows = append(rows, strings.Join(g.Row(row), ";"))
	}
	return strings.Join(rows, " / ")
}

// Book writes each sheet's name and its cells by their places, as in `Hoja: A1="edad" B1=5 merged A1:A2`.
func Book(book *grid.Book, err error) string {
	if err != nil {
		return Fault(err)
	}
	var sheets []string
	for i, tab := range book.Tabs {
		sheet, err := book.Read(i)
		if err != nil {
			return Fault(err)
		}
		name := tab.Name
		if tab.Hidden {
			name += " (hidden)"
		}
		sheets = append(sheets, name+":"+cellsOf(sheet))
	}
	return strings.Join(sheets, " / ")
}

func cellsOf(sheet *grid.Sheet) string {
	var text strings.Builder
	place := func(row, column int) string { return grid.Letters(column) + strconv.Itoa(row+1) }
	g := sheet.Grid(&diag.File{}, grid.Everything)
	for row := range g.Rows() {
		for column, cell := range g.Row(row) {
			if cell != "" {
				fmt.Fprintf(&text, " %s=%s", place(g.Origin(row), column), quotedIfText(cell, g.IsStored(row, column)))
			}
		}
	}
	for _, m := range sheet.Merges {
		fmt.Fprintf(&text, " merged %s:%s", place(m.Top, m.Left), place(m.Bottom, m.Right))
	}
	return text.String()
}
