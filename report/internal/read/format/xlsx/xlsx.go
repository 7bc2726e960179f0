// Package xlsx reads the values of an Excel workbook, as ECMA-376 describes them. It is ours because
// excelize's time grows with the square of a sheet's merged cells, of which offices make thousands.
package xlsx

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/numformat"
	"example.com/cuadros/report/internal/read/grid"
)

type workbook struct {
	archive *zip.Reader
	strings []string
	styles  numformat.Styles
	parts   []string // of each sheet
	budget  grid.Budget
}

// IsMainPart tells the part that lists a workbook's sheets.
func IsMainPart(part *zip.File) bool { return strings.HasSuffix(part.Name, "workbook.xml") }

// Open reads a workbook's list of sheets and its shared texts.
func Open(archive *zip.Reader, budget grid.Budget) (*grid.Book, error) {
	w := &workbook{archive: archive, budget: budget}
	book := &grid.Book{Read: w.readSheet}
	main := partName(archive.File[slices.IndexFunc(archive.File, IsMainPart)].Name)
	links, err := w.readLinks(main)
	if err != nil {
		return nil, err
	}
	err = w.walk(main, func(_ *xml.Decoder, element xml.StartElement) error {
		switch element.Name.Local {
		case "workbookPr":
			from1904 := attribute(element, "date1904")
			w.styles.From1904 = w.styles.From1904 || from1904 == "1" || from1904 == "true"
		case "sheet":
			hidden := strings.HasSuffix(strings.ToLower(attribute(element, "state")), "hidden")
			book.Tabs = append(book.Tabs, grid.Tab{Name: attribute(element, "name"), Hidden: hidden})
			w.parts = append(w.parts, links.byID[attribute(element, "id")])
		}
		return nil
	})
	if err == nil {
		err = w.readStyles(links.styles)
	}
	if err != nil || w.part(links.texts) == nil {
		return book, err
	}
	return book, w.walk(links.texts, func(d *xml.Decoder, element xml.StartElement) error {
		if element.Name.Local != "si" {
			return nil
		}
		text, err := richText(d)
		w.strings = append(w.strings, text)
		return errors.Join(err, w.budget.Spend(grid.CellBytes))
	})
}

// links name the parts that the main one refers to.
type links struct {
	byID          map[string]string
	texts, styles string
}

func (w *workbook) readLinks(main string) (links, error) {
	folder := path.Dir(main)
	l := links{byID: map[string]string{}, texts: path.Join(folder, "sharedStrings.xml"), styles: path.Join(folder, "styles.xml")}
	err := w.walk(path.Join(folder, "_rels", path.Base(main)+".rels"), func(_ *xml.Decoder, element xml.StartElement) error {
		target := strings.ReplaceAll(attribute(element, "Target"), `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join(folder, target)
		}
		l.byID[attribute(element, "Id")] = target
		switch path.Base(attribute(element, "Type")) {
		case "sharedStrings":
			l.texts = target
		case "styles":
			l.styles = target
		}
		return nil
	})
	return l, err
}

// readStyles reads the number format of each style. If they are absent or damaged the values can still be read,
// unless some are dates that count from 1904.
func (w *workbook) readStyles(part string) error {
	formatOf := func(element xml.StartElement) int {
		number, _ := strconv.Atoi(attribute(element, "numFmtId")) // 0 is the general format
		return number
	}
	err := w.walk(part, func(d *xml.Decoder, list xml.StartElement) error {
		if list.Name.Local != "numFmts" && list.Name.Local != "cellXfs" {
			return nil
		}
		return children(d, func(element xml.StartElement) error {
			if element.Name.Local == "numFmt" {
				w.styles.Define(formatOf(element), attribute(element, "formatCode"))
			} else {
				w.styles.Add(formatOf(element))
			}
			return d.Skip()
		})
	})
	if w.styles.From1904 && w.part(part) != nil {
		return err
	}
	return nil
}

func partName(name string) string { return strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/") }

func (w *workbook) part(name string) *zip.File {
	for _, part := range w.archive.File {
		if strings.EqualFold(partName(part.Name), partName(name)) {
			return part
		}
	}
	return nil
}

// walk visits each element of a part. A visit may read on to its end.
func (w *workbook) walk(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	part := w.part(name)
	if part == nil {
		return diag.Messagef("it lacks the part %q", name)
	}
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer func() { _ = content.Close() }() // it was only read
	d := xml.NewDecoder(bufio.NewReaderSize(content, 1<<16))
	d.CharsetReader = decodeCharset
	for {
		token, err := d.Token()
		element, isStart := token.(xml.StartElement)
		if isStart {
			err = visit(d, element)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func decodeCharset(name string, content io.Reader) (io.Reader, error) {
	charset, err := htmlindex.Get(name)
	if err != nil {
		return nil, err
	}
	return charset.NewDecoder().Reader(content), nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// escapeForm is how a character that XML cannot hold is written.
var escapeForm = lazy.Regexp(`_x[0-9A-Fa-f]{4}_`)

// richText reads the runs of a text up to its end, without their phonetic readings.
func richText(d *xml.Decoder) (string, error) {
	var text string
	err := children(d, func(element xml.StartElement) error {
		var run string
		var err error
		isRaised := false
		switch element.Name.Local {
		case "t":
			run, err = characters(d)
		case "r":
			err = children(d, func(inner xml.StartElement) (err error) {
				if inner.Name.Local != "t" {
					return children(d, func(property xml.StartElement) error {
						isRaised = isRaised || attribute(property, "val") == "superscript"
						return d.Skip()
					})
				}
				run, err = characters(d)
				return err
			})
		default:
			err = d.Skip()
		}
		text = cell.Styled(text, run, isRaised)
		return err
	})
	if !strings.Contains(text, "_x") {
		return text, err
	}
	return escapeForm().ReplaceAllStringFunc(text, func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the form ensures it
		return string(rune(code))
	}), err
}

// children visits the elements inside the current one. Each visit reads on to its element's end.
func children(d *xml.Decoder, visit func(xml.StartElement) error) error {
	for {
		token, err := d.Token()
		switch element := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			err = visit(element)
		}
		if err != nil {
			return err
		}
	}
}

// characters reads the text of the current element.
func characters(d *xml.Decoder) (string, error) {
	var text []byte
	for {
		token, err := d.Token()
		switch part := token.(type) {
		case xml.EndElement:
			return string(text), nil
		case xml.CharData:
			text = append(text, part...)
		case xml.StartElement:
			err = d.Skip()
		}
		if err != nil {
			return "", err
		}
	}
}
