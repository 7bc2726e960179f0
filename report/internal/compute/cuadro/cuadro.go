// Package cuadro declares the functions that describe a table, and builds it.
package cuadro

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/caption"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
)

const maxColumns, maxLevels = 1000, 8

var errTooWide error = diag.Messagef("a Cuadro can have %d columns under %d levels of heads at most", maxColumns, maxLevels)

// Functions declares the functions.
func Functions() []*bind.Function {
	return []*bind.Function{
		bind.Once("cuadro", makeCuadro),
		bind.Once("column", makeColumn),
		bind.Once("group", makeGroup),
		bind.Once("columns", makeColumns),
	}
}

type ageStyle int

const (
	_ ageStyle = iota // as groups
	exactAges
)

type cuadroArgs struct {
	Columns starlark.Tuple `arg:"*columns"`
	caption.Args
	Across        []string         `arg:"across="`
	Stub          starlark.Value   `arg:"stub="`
	Rows          starlark.Value   `arg:"rows="`
	Ages          ageStyle         `arg:"ages=groups" choices:"groups,exact"`
	RowGroups     []starlark.Tuple `arg:"row_groups="`
	Total         starlark.Value   `arg:"total=False"`
	Scalars       starlark.Value   `arg:"scalars="`
	ColumnNumbers bool             `arg:"column_numbers=False"`
	Fit           doc.Fit          `arg:"fit=auto" choices:"auto,landscape,panels,long"`
	Annex         bool             `arg:"annex=False"`
	Choices       bool             `arg:"choices=True"`
}

// A builder makes one Cuadro.
type builder struct {
	*caption.Writer
	args    cuadroArgs
	table   *doc.Table
	leaves  []*column
	names   []doc.Inlines // of each leaf, with the heads that span it
	rows    rows
	totals  bool // whether each section ends in a row of totals
	marked  []markedCell
	gaps    []gapCell
	limited []limitedCell

	worksheet *worksheet // of the first result among the columns, or nil
}

func makeCuadro(c *bind.Call, args cuadroArgs) (starlark.Value, error) {
	b := &builder{
		args:  args,
		table: &doc.Table{NumberColumns: args.ColumnNumbers, AnnexSeries: args.Annex, Stubs: 1, Fit: args.Fit},
	}
	var err error
	b.Writer, err = args.Fill(c, &b.table.Caption, "tbl-")
	if err != nil {
		return nil, err
	}
	steps := []func() error{b.countRows, b.adoptWorksheet, b.arrange, b.fillRows, b.addScalars, b.remarkOnChoices}
	for _, step := range steps {
		err = step()
		if err != nil {
			return nil, err
		}
	}
	b.writeLimits()
	b.markDifferences()
	b.noteGaps()
	err = c.Place(b.table)
	if err != nil {
		return nil, err
	}
	return starlark.None, b.placeSequel()
}

// arrange finds the heads and the rows.
func (b *builder) arrange() error {
	columns, err := flatten(b.Call, b.args.Columns, 0)
	if err != nil {
		return err
	}
	if len(columns) == 0 {
		return diag.Messagef("a Cuadro needs at least one column")
	}
	columns, b.rows, err = b.pivot(columns)
	if err == nil {
		b.leaves, err = leavesOf(columns, 0)
	}
	if err != nil {
		return err
	}
	if b.rows.Dim == nil {
		b.rows = listRows(max(starlark.Len(b.leaves[0].values), 1))
	}
	b.table.Head = b.head(columns, nil)
	return b.admit(len(b.rows.Keys), len(b.leaves))
}

func (b *builder) admit(rows, columns int) error {
	most := int(b.Limit) / 10
	switch {
	case rows == 0:
		return diag.Messagef("the Cuadro has no rows")
	case rows*columns > most:
		return diag.Faultf("the Cuadro has %d cells, over the limit of %d", rows*columns, most).
			WithHint("--max-memory raises the limit")
	}
	return nil
}

func (b *builder) head(columns []*column, above doc.Inlines) (cells []*doc.HeadCell) {
	for _, col := range columns {
		cell := &doc.HeadCell{Text: b.headText(col), Align: col.align}
		path := cell.Text.WithoutNotes()
		if len(above) > 0 {
			path = doc.Join([]doc.Inlines{above, path}, " / ")
		}
		cell.Children = b.head(col.children, path)
		if col.children == nil {
			b.names = append(b.names, path)
		}
		cells = append(cells, cell)
	}
	return cells
}

func (b *builder) headText(col *column) doc.Inlines {
	if col.literal {
		return b.Literal(col.head)
	}
	if col.worded {
		return b.Worded(col.head)
	}
	return b.Marked(col.head)
}

// fillRows sets every cell, with the headings of the groups of rows and their totals.
func (b *builder) fillRows() error {
	labels, err := b.rowLabels()
	if err != nil {
		return err
	}
	stubs := min(len(labels), 1)
	if stubs > 0 {
		head, err := b.stubHead()
		if err != nil {
			return err
		}
		b.table.Head = slices.Insert(b.table.Head, 0, &doc.HeadCell{Text: head, Align: doc.Left})
	}
	hasTotal := func(col *column) bool { return col.total != starlark.None && col.total != starlark.False }
	b.totals = b.args.Total.Truth() == starlark.True || slices.ContainsFunc(b.leaves, hasTotal)

	count, width := len(b.rows.Keys), stubs+len(b.leaves)
	cells := make([]doc.Cell, (count+len(b.rows.sections))*width) // the totals come after the rows
	row := func(i int) []doc.Cell { return cells[i*width : (i+1)*width : (i+1)*width] }
	for i, label := range labels {
		row(i)[0] = label
	}
	for k, col := range b.leaves {
		err := b.fill(col, b.names[k], b.rows, func(i int) *doc.Cell { return &row(i)[stubs+k] })
		if err != nil {
			return err
		}
	}
	return b.assemble(row)
}

func (b *builder) assemble(row func(int) []doc.Cell) error {
	headings, err := b.headings()
	add := func(kind doc.RowKind, cells []doc.Cell) {
		b.table.Rows = append(b.table.Rows, doc.Row{Kind: kind, Cells: cells})
	}
	for n, section := range b.rows.sections {
		for i := section.first; i < section.end; i++ {
			heading, isHeaded := headings[i]
			if isHeaded {
				add(doc.GroupHeading, []doc.Cell{{Text: heading}})
			}
			add(doc.DataRow, row(i))
		}
		if b.totals {
			totals := row(len(b.rows.Keys) + n)
			if !totals[0].Numeric {
				totals[0].Text = b.totalLabel()
			}
			add(doc.TotalRow, totals)
		}
	}
	return err
}

func (b *builder) totalLabel() doc.Inlines {
	label, err := value.Text("total", b.args.Total)
	if err != nil { // it is True, or only some columns have a total
		return b.Literal(b.Language.Total)
	}
	return b.Marked(label)
}

// scalarColumns reads a dict of figures, or columns of one number each.
func (b *builder) scalarColumns() (columns []*column, err error) {
	dict, isDict := b.args.Scalars.(*starlark.Dict)
	if !isDict {
		columns, err = flatten(b.Call, []starlark.Value{b.args.Scalars}, 0)
		return apart(columns), err
	}
	for key, figure := range dict.Entries() {
		_, isText := figure.(starlark.String)
		if isText {
			figure = starlark.Tuple{figure}
		}
		name, errName := value.Text("a scalar's name", key)
		col, err := newColumn(b.Call, name, figure)
		if errName != nil || err != nil {
			return nil, cmp.Or(errName, err)
		}
		columns = append(columns, col)
	}
	return columns, nil
}

func (b *builder) addScalars() error {
	if b.args.Scalars == starlark.None {
		return nil
	}
	columns, err := b.scalarColumns()
	if err != nil {
		return err
	}
	b.table.Scalars, b.totals = make([]doc.Scalar, len(columns)), false
	for i, col := range columns {
		scalar := &b.table.Scalars[i]
		if value.IsSeries(col.values) || col.children != nil {
			return diag.Messagef(`each of scalars must hold one number, as in column("$P_b$", t.Pb, digits=6)`)
		}
		scalar.Name = b.headText(col)
		err = b.fill(col, scalar.Name.WithoutNotes(), listRows(1), func(int) *doc.Cell { return &scalar.Value })
		if err != nil {
			return err
		}
	}
	return nil
}
