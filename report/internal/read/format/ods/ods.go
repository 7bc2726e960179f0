// Package ods reads the sheets of an OpenDocument spreadsheet, from its content.xml.
package ods

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/numformat"
	"example.com/cuadros/report/internal/read/grid"
)

// mostRepeats is above the rows of any sheet, and keeps sums of repeats from overflowing.
const mostRepeats = 1 << 24

// A filled cell is one of the row being read.
type filled struct {
	column, repeats int
	text            string
	isNumber        bool
}

type reader struct {
	*xml.Decoder
	book   grid.Book
	sheets []*grid.Sheet
	budget grid.Budget

	style        string // being defined
	hiddenStyles []string
	raisedStyles []string
	row, column  int
	rowRepeats   int
	cells        []filled
}

// Open reads every sheet.
func Open(content io.Reader, budget grid.Budget) (*grid.Book, error) {
	r := &reader{Decoder: xml.NewDecoder(content), budget: budget}
	r.book.Read = func(tab int) (*grid.Sheet, error) { return r.sheets[tab], nil }
	for {
		token, err := r.Token()
		switch element := token.(type) {
		case xml.StartElement:
			err = r.enter(element)
		case xml.EndElement:
			if element.Name.Local == "table-row" {
				err = r.endRow()
			}
		}
		if errors.Is(err, io.EOF) {
			return &r.book, nil
		}
		if err != nil {
			return nil, err
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func count(element xml.StartElement, name string) int {
	number, _ := strconv.Atoi(attribute(element, name)) // absent is one
	return min(max(number, 1), mostRepeats)
}

func (r *reader) enter(element xml.StartElement) error {
	switch element.Name.Local {
	case "style":
		r.style = attribute(element, "name")
	case "table-properties":
		if attribute(element, "display") == "false" {
			r.hiddenStyles = append(r.hiddenStyles, r.style)
		}
	case "text-properties":
		position := attribute(element, "text-position")
		if position != "" && !strings.ContainsAny(position[:1], "-0") && !strings.HasPrefix(position, "sub") {
			r.raisedStyles = append(r.raisedStyles, r.style)
		}
	case "table":
		hidden := slices.Contains(r.hiddenStyles, attribute(element, "style-name"))
		r.book.Tabs = append(r.book.Tabs, grid.Tab{Name: attribute(element, "name"), Hidden: hidden})
		r.sheets, r.row = append(r.sheets, &grid.Sheet{}), 0
		return r.budget.Spend(10 * grid.CellBytes)
	case "table-row":
		r.column, r.cells, r.rowRepeats = 0, r.cells[:0], count(element, "number-rows-repeated")
	case "table-cell":
		return r.readCell(element)
	case "covered-table-cell":
		r.column += count(element, "number-columns-repeated")
		return r.Skip()
	case "shapes", "dde-links":
		return r.Skip()
	}
	return nil
}

func (r *reader) readCell(element xml.StartElement) error {
	text, err := r.readText()
	if err != nil || r.sheets == nil {
		return err
	}
	c := filled{column: r.column, repeats: count(element, "number-columns-repeated")}
	c.text, c.isNumber = valueOf(element, text)
	rows, columns := count(element, "number-rows-spanned"), count(element, "number-columns-spanned")
	if c.text != "" && rows*columns > 1 && r.row < mostRepeats {
		sheet := r.sheets[len(r.sheets)-1]
		merge := grid.Merge{Top: r.row, Left: r.column, Bottom: r.row + rows - 1, Right: r.column + columns - 1}
		sheet.Merges = append(sheet.Merges, merge)
	}
	if c.text != "" {
		r.cells = append(r.cells, c)
	}
	r.column += c.repeats
	return nil
}

// valueOf gives what a cell stores, as Excel would have it, or else the text that it shows.
func valueOf(element xml.StartElement, shown string) (text string, isNumber bool) {
	isError := slices.ContainsFunc(element.Attr, func(a xml.Attr) bool {
		return a.Name.Local == "value-type" && a.Value == "error"
	})
	if isError { // its text, such as #DIV/0!, says more than the zero that is stored with it
		return shown, false
	}
	switch attribute(element, "value-type") {
	case "float", "percentage", "currency":
		value := attribute(element, "value")
		isCode := cell.IsPadded(shown) && strings.TrimLeft(shown, "0") == strings.TrimLeft(value, "0")
		if isCode {
			return shown, true
		}
		return value, true
	case "date":
		return numformat.Serial(attribute(element, "date-value"))
	case "time":
		return numformat.Duration(attribute(element, "time-value"))
	case "boolean":
		if attribute(element, "boolean-value") == "true" {
			return "1", true
		}
		return "0", true
	}
	return shown, false
}

// readText reads a cell's paragraphs up to its end, without its comments and drawings.
func (r *reader) readText() (string, error) {
	var text strings.Builder
	isRaised := false
	for depth := 0; depth >= 0; {
		token, err := r.Token()
		switch element := token.(type) {
		case xml.CharData:
			if depth > 0 {
				end := text.String()[max(text.Len()-2, 0):]
				text.WriteString(cell.Styled(end, string(element), isRaised)[len(end):])
			}
		case xml.EndElement:
			depth, isRaised = depth-1, false
		case xml.StartElement:
			name := element.Name.Local
			if depth == 0 && name != "p" {
				err = r.Skip()
				break
			}
			depth++
			isRaised = slices.Contains(r.raisedStyles, attribute(element, "style-name"))
			if text.Len() > 0 && slices.Contains([]string{"p", "s", "tab", "line-break"}, name) {
				text.WriteByte(' ')
			}
		}
		if err != nil {
			return "", err
		}
	}
	return text.String(), nil
}

func (r *reader) endRow() error {
	for _, c := range r.cells {
		for i := range r.rowRepeats * c.repeats {
			row, column := r.row+i/c.repeats, c.column+i%c.repeats
			err := r.sheets[len(r.sheets)-1].Put(row, column, c.text, c.isNumber, &r.budget)
			if err != nil {
				return err
			}
		}
	}
	r.row, r.cells = r.row+r.rowRepeats, r.cells[:0]
	return nil
}
