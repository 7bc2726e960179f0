// Package csv writes a Cuadro as comma-separated values.
package csv

import (
	"bytes"
	"encoding/csv"
	"strings"

	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
)

// A Dialect is how a CSV file is written. The zero value is RFC 4180 at full precision.
type Dialect struct {
	SpanishExcel bool // semicolons, decimal commas and a byte order mark
	AsShown      bool // only the decimals that the report shows
}

// Table gives a table's heads and rows and, after an empty row, its scalars. A missing value is an empty cell.
func Table(table *doc.Table, dialect Dialect) []byte {
	table = table.WithLimitsApart()
	var out bytes.Buffer
	w, marks := csv.NewWriter(&out), numfmt.Plain
	if dialect.SpanishExcel {
		out.WriteString("\uFEFF")
		w.Comma, w.UseCRLF, marks.Decimal = ';', true, ","
	}
	columns := table.Columns()
	record := make([]string, len(columns))
	for i, column := range columns {
		record[i] = inert(column.Name())
	}
	_ = w.Write(record) // writing to memory cannot fail
	for _, row := range table.Rows {
		clear(record)
		for i := range row.Cells {
			record[i] = dialect.spell(&row.Cells[i], marks)
		}
		_ = w.Write(record)
	}
	for i, scalar := range table.Scalars {
		record = make([]string, max(len(columns), 2))
		if i == 0 {
			_ = w.Write(record)
		}
		record[0], record[1] = inert(scalar.Name.Plain()), dialect.spell(&scalar.Value, marks)
		_ = w.Write(record)
	}
	w.Flush()
	return out.Bytes()
}

func (d Dialect) spell(cell *doc.Cell, marks numfmt.Marks) string {
	switch {
	case cell.Numeric && d.AsShown && cell.HasExponent():
		return marks.Free(cell.Value, false)
	case cell.Numeric && d.AsShown:
		return marks.Format(cell.Value, cell.Decimals(), false)
	case cell.Numeric:
		return marks.Exact(numfmt.Clean(cell.Value))
	case cell.Figure == "":
		return inert(cell.Text.Plain())
	}
	return ""
}

// inert keeps a spreadsheet from running text as a formula.
func inert(text string) string {
	if text != "" && strings.ContainsAny(text[:1], "=+-@") {
		return "'" + text
	}
	return text
}
