package cuadro

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
)

// rows are those of a Cuadro, in one dimension however many they come from.
type rows struct {
	*series.Dim
	stub     *series.Dim // the dimension that labels them; nil if no series does
	stubKeys []int       // each row's position in it
	sections []section
}

// A section is the rows of one combination of the dimensions before the stub's.
type section struct {
	heading    string // empty if there is only the stub's dimension
	first, end int
}

// listRows are those of plain lists.
func listRows(count int) rows {
	return rows{Dim: value.Positions(count), sections: []section{{end: count}}}
}

// rowLabels gives the stub's cells, or nil if the table has no stub of its own.
func (b *builder) rowLabels() ([]doc.Cell, error) {
	hasLabels := b.rows.stub != nil || b.Given("rows") || b.Given("stub")
	if !hasLabels || b.args.Stub == starlark.False {
		return nil, nil
	}
	labelled := cmp.Or(b.rows.stub, b.rows.Dim)
	labels := value.Map(labelled.Keys, func(key series.Key) doc.Cell {
		if b.rows.stub == nil {
			key.At++ // plain rows are numbered from 1
		} else if b.args.Ages == exactAges {
			key.Width = 0
		}
		return doc.Cell{Text: b.Literal(b.SpellKey(key))}
	})
	err := b.relabel(labelled, labels)
	if b.rows.stub == nil {
		return labels, err
	}
	return value.Map(b.rows.stubKeys, func(position int) doc.Cell { return labels[position] }), err
}

// relabel applies the argument rows, a list or a dict by key.
func (b *builder) relabel(labelled *series.Dim, labels []doc.Cell) error {
	if b.args.Rows == starlark.None {
		return nil
	}
	if value.IsList(b.args.Rows) {
		given, err := value.ListOf("rows", b.args.Rows, b.rowLabel)
		if err == nil && len(given) != len(labels) {
			return diag.Messagef("rows has %d labels for %d rows", len(given), len(labels))
		}
		copy(labels, given)
		return err
	}
	pairs, err := value.Dict("rows", b.args.Rows)
	for _, pair := range pairs {
		position, err := value.Row(labelled, pair[0])
		if err == nil {
			labels[position], err = b.rowLabel("rows", pair[1])
		}
		if err != nil {
			return err
		}
	}
	return err
}

func (b *builder) rowLabel(name string, label starlark.Value) (doc.Cell, error) {
	if value.IsNumber(label) {
		number, err := value.Number(name, label)
		return doc.Cell{Text: b.Literal(b.Language.Marks.Exact(number))}, err
	}
	text, err := value.Text(name, label)
	return doc.Cell{Text: b.Marked(text)}, err
}

func (b *builder) stubHead() (doc.Inlines, error) {
	if b.Given("stub") {
		text, err := value.Text("stub", b.args.Stub)
		return b.Marked(text), err
	}
	w := b.worksheet
	hasOwnStub := w != nil && w.Stub != nil && !w.isSummary
	if hasOwnStub && !b.Given("across") {
		return b.Worded(w.Stub.In(b.Language)), nil
	}
	stub := b.rows.stub
	if stub != nil && !stub.Loose {
		return b.Literal(b.DimTitle(stub)), nil
	}
	for _, item := range b.args.Columns {
		table, isTable := item.(*tables.Table)
		if isTable {
			return b.Literal(table.KeyNames()[0]), nil
		}
	}
	for _, col := range b.leaves {
		s, _ := col.values.(value.Series)
		if s.Stub != "" {
			return b.Literal(s.Stub), nil
		}
	}
	if stub != nil && stub.Keys[0].IsAge() {
		return b.Literal(b.Language.Age), nil
	}
	return nil, nil
}

// headings gives those of the groups of rows, by the row that each precedes.
func (b *builder) headings() (map[int]doc.Inlines, error) {
	headings := map[int]doc.Inlines{}
	for _, s := range b.rows.sections {
		if s.heading != "" {
			headings[s.first] = b.Literal(s.heading)
		}
	}
	if len(headings) > 0 && b.args.RowGroups != nil {
		return nil, diag.Messagef("row_groups= has no use here, since the dimensions already make groups of rows")
	}
	for _, pair := range b.args.RowGroups {
		name, errName := value.Text("a row group's name", pair[0])
		row, err := value.Row(b.rows.Dim, pair[1])
		if errName != nil || err != nil {
			return nil, cmp.Or(errName, err)
		}
		headings[row] = b.Marked(name)
	}
	return headings, nil
}

// parts gives the rows of a section that its total counts: all but those that are totals, if there are others.
func (r rows) parts(s section) []int {
	within := make([]int, 0, s.end-s.first)
	for row := s.first; row < s.end; row++ {
		within = append(within, row)
	}
	parts := slices.DeleteFunc(slices.Clone(within), func(row int) bool { return r.Keys[row].IsTotal() })
	if len(parts) == 0 {
		return within
	}
	return parts
}
