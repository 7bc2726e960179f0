package tally

import (
	"context"
	"errors"
	"io"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
)

func open(file *format.File, r Request) (*source, error) {
	options := data.Options{Sheet: r.Sheet, Encoding: r.Encoding, Decimal: r.Decimal, Fields: r.Fields}
	err := options.Check(file)
	switch {
	case err != nil:
		return nil, err
	case file.Kind == format.Text:
		return openText(file, r)
	case file.Kind.HasRecords():
		return openRecords(file, r)
	}
	return openTable(file, options)
}

func point([]int) (rune, error) { return '.', nil }

func openRecords(file *format.File, r Request) (*source, error) {
	records, err := file.Records(r.Encoding)
	if err != nil {
		return nil, err
	}
	s := &source{file: &diag.File{Name: file.Name}, fields: records.Fields(), mark: point, omitted: records.Omitted}
	s.decode = func(raw string) string { return records.Decode([]byte(raw)) }
	s.feed = func(ctx context.Context, p *plan) error { return file.Damaged(feedRecords(ctx, p, records)) }
	return s, nil
}

func feedRecords(ctx context.Context, p *plan, records record.Reader) error {
	const between = 4096 // rows, from one look at ctx to the next
	c, row := p.newCounter(), make([]string, len(p.fields))
	for number := 1; number%between != 0 || ctx.Err() == nil; number++ {
		err := records.Next()
		if errors.Is(err, io.EOF) {
			return c.flush()
		}
		if err != nil {
			return err
		}
		for _, field := range p.used {
			value := records.Value(field)
			if value.IsNumber {
				row[field] = cell.Spell(value.Number)
			} else {
				row[field] = string(value.Text)
			}
		}
		column, err := c.count(row)
		if err != nil {
			return diag.Placed(p.file.Cell(number, column+1), err)
		}
	}
	return context.Cause(ctx)
}

// openTable reads whole a format that cannot be streamed, such as a workbook.
func openTable(file *format.File, o data.Options) (*source, error) {
	table, err := data.Read(file, o)
	if err != nil {
		return nil, err
	}
	s := &source{file: &diag.File{Name: file.Name}, mark: point, decode: func(raw string) string { return raw }}
	for _, name := range table.Names() {
		s.fields = append(s.fields, record.Field{Name: name})
	}
	s.feed = func(_ context.Context, p *plan) error {
		p.decimal = '.' // the table has read its numbers already
		c, row := p.newCounter(), make([]string, len(s.fields))
		for i := range table.Len() {
			for k, value := range table.Row(i) {
				row[k] = value.Text
				if value.Numeric && !cell.IsPadded(value.Text) {
					row[k] = cell.Spell(value.Value)
				}
			}
			_, err := c.count(row)
			if err != nil {
				return diag.Placed(table.RowPos(i), err)
			}
		}
		return c.flush()
	}
	return s, nil
}
