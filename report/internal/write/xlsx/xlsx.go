// Package xlsx writes Cuadros as a workbook.
package xlsx

import (
	"cmp"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/write/office"
)

const (
	namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	mediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	mostRows  = 1 << 20
)

// A cellStyle is the formatting of a cell, in a form that can key a map.
type cellStyle struct {
	bold, head  bool
	top, bottom bool // ruled there
	format      string
}

// A roll numbers things in the order in which they are met.
type roll[T comparable] struct {
	items  []T
	places map[T]int
}

func (r *roll[T]) of(item T) int {
	place, isKnown := r.places[item]
	if !isKnown {
		if r.places == nil {
			r.places = map[T]int{}
		}
		place, r.items = len(r.items), append(r.items, item)
		r.places[item] = place
	}
	return place
}

type workbook struct {
	language *style.Language
	styles   roll[cellStyle]
	texts    roll[string]
}

// Workbook gives an xlsx file with a formatted sheet for each table.
func Workbook(properties office.Properties, tables []*doc.Table, language *style.Language) ([]byte, error) {
	w, file := &workbook{language: language}, &office.Package{}
	w.styles.of(cellStyle{})
	book, _ := file.Add(file.Root(), "officeDocument", "xl/workbook.xml", mediaType+"sheet.main+xml")
	book.Printf(`<workbook xmlns="%s" xmlns:r="%s">`, namespace, office.Relations)
	book.WriteString(`<bookViews><workbookView/></bookViews><sheets>`)
	taken := map[string]bool{}
	for i, table := range tables {
		s := &sheet{workbook: w}
		s.fill(table)
		if len(s.rows) > mostRows {
			return nil, diag.Messagef("%s has more rows than a sheet can hold", cmp.Or(table.Name, table.ID))
		}
		name := "xl/worksheets/sheet" + strconv.Itoa(i+1) + ".xml"
		part, id := file.Add(book, "worksheet", name, mediaType+"worksheet+xml")
		s.write(part)
		book.Printf(`<sheet name="%s" sheetId="%d" r:id="%s"/>`, office.Escape(sheetName(table, taken)), i+1, id)
	}
	book.WriteString("</sheets></workbook>")
	styles, _ := file.Add(book, "styles", "xl/styles.xml", mediaType+"styles+xml")
	w.writeStyles(styles)
	texts, _ := file.Add(book, "sharedStrings", "xl/sharedStrings.xml", mediaType+"sharedStrings+xml")
	texts.Printf(`<sst xmlns="%s">`, namespace)
	for _, text := range w.texts.items {
		literal := strings.ReplaceAll(text, "_x", "_x005F_x") // or Excel would read _x0041_ as A
		texts.Printf(`<si><t xml:space="preserve">%s</t></si>`, office.Escape(literal))
	}
	texts.WriteString("</sst>")
	file.Describe(properties)
	return file.Bytes()
}

// sheetName keeps within Excel's 31 characters and its alphabet.
func sheetName(table *doc.Table, taken map[string]bool) string {
	base := []rune(strings.Map(func(r rune) rune {
		if r == '\u00A0' || strings.ContainsRune(`:\/?*[]'`, r) {
			return ' '
		}
		return r
	}, cmp.Or(table.Name, table.ID)))
	stem := string(base[:min(len(base), 24)])
	name := stem
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = stem + " (" + strconv.Itoa(n) + ")"
	}
	taken[strings.ToLower(name)] = true
	return name
}

// places gives those of a style's font and border, in the lists that writeStyles writes.
func (s cellStyle) places() (font, border int) {
	const boldFont, ruledAbove, ruledBelow = 1, 1, 2
	if s.bold || s.head {
		font = boldFont
	}
	if s.top || s.head {
		border += ruledAbove
	}
	if s.bottom || s.head {
		border += ruledBelow
	}
	return font, border
}

func (w *workbook) writeStyles(out *office.Part) {
	const firstOwnFormat = 164
	var formats roll[string]
	var cells office.Part
	for _, s := range w.styles.items {
		format := 0
		if s.format != "" {
			format = firstOwnFormat + formats.of(s.format)
		}
		font, border := s.places()
		cells.Printf(`<xf numFmtId="%d" fontId="%d" fillId="0" borderId="%d" xfId="0"`, format, font, border)
		cells.WriteString(` applyNumberFormat="1" applyFont="1" applyBorder="1"`)
		if s.head {
			cells.WriteString(` applyAlignment="1"><alignment horizontal="center" vertical="center" wrapText="1"/></xf>`)
		} else {
			cells.WriteString("/>")
		}
	}
	out.Printf(`<styleSheet xmlns="%s"><numFmts>`, namespace)
	for i, format := range formats.items {
		out.Printf(`<numFmt numFmtId="%d" formatCode="%s"/>`, firstOwnFormat+i, office.Escape(format))
	}
	const face, rule = `<sz val="11"/><name val="Calibri"/>`, ` style="thin"`
	out.Printf(`</numFmts><fonts><font>%s</font><font><b/>%[1]s</font></fonts>`, face)
	out.WriteString(`<fills><fill><patternFill patternType="none"/></fill>`)
	out.WriteString(`<fill><patternFill patternType="gray125"/></fill></fills><borders>`)
	for _, sides := range [][2]string{{"", ""}, {rule, ""}, {"", rule}, {rule, rule}} {
		out.Printf(`<border><left/><right/><top%s/><bottom%s/><diagonal/></border>`, sides[0], sides[1])
	}
	out.WriteString(`</borders><cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>`)
	out.Printf(`<cellXfs>%s</cellXfs>`, cells.Bytes())
	out.WriteString(`<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`)
}
