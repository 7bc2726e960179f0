package lang

import (
	"math"
	"slices"
	"strconv"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/series"
	"example.com/cuadros/report/internal/model/style"
)

const maxColumns = 1000

func cuadroFunctions() []function {
	return []function{
		{"cuadro(*columns, " + captionArguments + `, stub=, rows=, ages="groups", row_groups=, total=False, scalars=, column_numbers=False, fit="auto", annex=False)`, makeCuadro},
		{`column(head, values, digits=, printed=, tolerance=, errata=, format="number", align=, total=, notes=)`, makeColumn},
		{"group(*head_and_columns)", makeGroup},
		{"columns(table, names=, heads=, digits=, printed=, tolerance=, errata=, given=)", makeColumns},
		{"check(name, computed, printed, digits=, tolerance=, errata=)", checkFigures},
	}
}

type cuadro struct {
	*captioned
	table  *doc.Table
	leaves []*column
	heads  []doc.Inlines // of each leaf, with those that span it
	rows   *series.Index // positions from 0 if there is no series
	keyed  bool
	totals bool
	marked []markedCell
}

// A markedCell is one that differs from the print.
type markedCell struct {
	cell  *doc.Cell
	check *doc.Check
}

func makeCuadro(c *call) starlark.Value {
	b := &cuadro{table: &doc.Table{NumberColumns: c.flag("column_numbers"), AnnexSeries: c.flag("annex"), Stubs: 1,
		Fit: choice[doc.Fit](c, "fit", "auto", "landscape", "panels")}}
	b.captioned = c.captioned(&b.table.Caption, "tbl-")
	b.table.Head = b.head(c.flatten(c.rest, 0), nil, 0)
	b.findRows()
	labels := b.rowLabels()
	if labels != nil {
		b.table.Head = slices.Insert(b.table.Head, 0, &doc.HeadCell{Text: b.stubHead(), Align: doc.Left})
	}
	stubs, count := min(len(labels), 1), len(b.rows.Keys)
	b.totals = c.value("total").Truth() == starlark.True || slices.ContainsFunc(b.leaves, func(col *column) bool { return col.total != starlark.None && col.total != starlark.False })
	width := stubs + len(b.leaves)
	cells := make([]doc.Cell, (count+1)*width)
	for i := range count + 1 {
		b.table.Rows = append(b.table.Rows, doc.Row{Cells: cells[i*width : (i+1)*width : (i+1)*width]})
	}
	for i, label := range labels {
		b.table.Rows[i].Cells[0] = label
	}
	for k, col := range b.leaves {
		b.inColumn(col, func() { b.fill(col, b.heads[k], func(row int) *doc.Cell { return &b.table.Rows[row].Cells[stubs+k] }) })
	}
	b.finishTotals()
	b.addScalars()
	b.markDifferences()
	b.addRowGroups()
	check(c.Place(b.table))
	return starlark.None
}

// inColumn places a fault at the call that made the column.
func (b *cuadro) inColumn(col *column, run func()) {
	if _, err := attempt(func() starlark.Value { run(); return nil }); err != nil {
		placed := diag.Placed(col.pos, err)
		placed.Message = "column " + strconv.Quote(col.head) + ": " + placed.Message
		check(placed)
	}
}

func (b *cuadro) head(columns []*column, above doc.Inlines, depth int) (cells []*doc.HeadCell) {
	for _, col := range columns {
		if depth > 8 || len(b.leaves) >= maxColumns {
			fail("a Cuadro can have %d columns under 8 levels of heads at most", maxColumns)
		}
		cell := &doc.HeadCell{Text: b.headText(col), Align: col.align}
		path := cell.Text.WithoutNotes()
		if len(above) > 0 {
			path = doc.Join([]doc.Inlines{above, path}, " / ")
		}
		if cell.Children = b.head(col.children, path, depth+1); col.children == nil {
			b.leaves, b.heads = append(b.leaves, col), append(b.heads, path)
		}
		cells = append(cells, cell)
	}
	return cells
}

func (b *cuadro) headText(col *column) doc.Inlines {
	if col.literal {
		return b.literal(col.head)
	}
	return b.markup(col.head)
}

func (b *cuadro) literal(text string) doc.Inlines {
	return doc.Inlines{&doc.Text{Pos: b.caption.Pos.Pinned(), Value: text}}
}

func (b *cuadro) findRows() {
	if len(b.leaves) == 0 {
		fail("a Cuadro needs at least one column")
	}
	var indexes []*series.Index
	for _, col := range b.leaves {
		if s, ok := col.values.(Series); ok {
			indexes = append(indexes, s.Index)
		}
	}
	if b.keyed = indexes != nil; b.keyed {
		b.rows = series.Union(indexes...)
	} else {
		b.rows = positions(max(starlark.Len(b.leaves[0].values), 1))
	}
	if cells := len(b.rows.Keys) * len(b.leaves); len(b.rows.Keys) == 0 {
		fail("the Cuadro has no rows")
	} else if cells > b.MaxItems()/10 {
		failWithHint("--max-memory raises the limit", "the Cuadro has %d cells, over the limit of %d", cells, b.MaxItems()/10)
	}
}

// rowLabels gives the stub's cells, or nil if the table has no stub of its own.
func (b *cuadro) rowLabels() []doc.Cell {
	if b.value("stub") == starlark.False || !b.keyed && !b.has("rows") && !b.has("stub") {
		return nil
	}
	exact := choice[int](b.call, "ages", "groups", "exact") == 1
	labels := mapList(b.rows.Keys, func(key series.Key) doc.Cell {
		if !b.keyed {
			key.Age++
		} else if exact {
			key.Width = 0
		}
		return doc.Cell{Text: b.literal(b.spellKey(key))}
	})
	label := func(value starlark.Value) doc.Cell {
		if isNumber(value) {
			return doc.Cell{Text: b.literal(b.Language.Marks.Exact(toNumber("a row's label", value)))}
		}
		return doc.Cell{Text: b.markup(toText("a row's label", value))}
	}
	if rows := b.value("rows"); isList(rows) {
		if labels = mapList(toList("rows", rows), label); len(labels) != len(b.rows.Keys) {
			fail("rows has %d labels for %d rows", len(labels), len(b.rows.Keys))
		}
	} else if b.has("rows") {
		for _, item := range toDict("rows", rows) {
			labels[mustFind(b.rows, item[0])] = label(item[1])
		}
	}
	return labels
}

func (b *cuadro) stubHead() doc.Inlines {
	if b.has("stub") {
		return b.markup(b.text("stub"))
	}
	for _, item := range b.rest {
		if table, ok := item.(*Table); ok {
			return b.literal(table.KeyName())
		}
	}
	for _, col := range b.leaves {
		if s, ok := col.values.(Series); ok && s.Name != "" {
			return b.literal(s.Name)
		}
	}
	if first := b.rows.Keys[0]; b.keyed && first.Label == "" && first.Age <= series.MaxAge {
		return b.literal(b.Language.Age)
	}
	return nil
}

// numbers gives a column's values by row, in the unit shown, and sets the cells that are text.
func (b *cuadro) numbers(col *column, cell func(row int) *doc.Cell) []float64 {
	values := slices.Repeat([]float64{math.NaN()}, len(b.rows.Keys))
	for row := range values {
		*cell(row) = doc.Missing
	}
	s, isSeries := col.values.(Series)
	if isSeries {
		for i, key := range s.Keys {
			row, _ := b.rows.Find(key.ID)
			if values[row] = bounded(s.Values[i] * col.format.factor()); s.Texts != nil && s.Has(i) {
				*cell(row) = doc.Cell{Text: b.literal(s.Texts[i])}
			}
		}
		return values
	}
	items, isTuple := col.values.(starlark.Tuple)
	if !isTuple {
		items = starlark.Tuple{col.values}
	}
	if len(items) != len(values) {
		fail("it has %d values, but the Cuadro has %d rows", len(items), len(values))
	}
	for row, item := range items {
		if isNumber(item) || item == starlark.None {
			values[row] = bounded(toOptional("each value", item) * col.format.factor())
		} else {
			*cell(row) = doc.TextCell(b.markup(toText("each value, if not a number,", item)), b.Language.Marks.Decimal)
		}
	}
	return values
}

func (b *cuadro) fill(col *column, name doc.Inlines, cell func(row int) *doc.Cell) {
	values := b.numbers(col, cell)
	_, isSeries := col.values.(Series)
	digits := col.decimals(values)
	grouped := col.format != ungrouped && slices.ContainsFunc(values, func(x float64) bool { return !math.IsNaN(x) && !numfmt.IsYear(x) })
	write := func(x float64) doc.Cell {
		shown := digits
		if !isSeries && col.digits == starlark.None && col.printed == starlark.None {
			shown = numfmt.Decimals(x) // a plain list may hold figures of any kind
		}
		return doc.NumberCell(x, b.Language.Marks.Format(x, shown, grouped)+col.format.sign(), b.Language.Marks.Decimal)
	}
	j := &judge{call: b.call, comparison: col.comparison, pos: col.pos, table: b.table, name: name, digits: digits, rows: b.rows}
	if isNumber(col.values) || col.values == starlark.None {
		j.rows = nil
	} else if s, ok := col.values.(Series); ok && isList(col.printed) {
		j.printed = Series{byRow(s.Index, "printed", col.printed)}
	}
	for row, check := range j.compare(values) {
		if !math.IsNaN(values[row]) {
			*cell(row) = write(values[row])
		}
		if check != nil && check.Verdict >= doc.Erratum {
			b.marked = append(b.marked, markedCell{cell(row), check})
		}
	}
	if col.notes != starlark.None {
		for _, item := range toDict("notes", col.notes) {
			target := cell(mustFind(b.rows, item[0]))
			target.Text = append(target.Text, b.markup("[^"+noteKey(item[1])+"]")...)
		}
	}
	present := slices.DeleteFunc(values, math.IsNaN)
	switch {
	case !b.totals:
	case isNumber(col.total):
		*cell(len(b.rows.Keys)) = write(bounded(toNumber("total", col.total) * col.format.factor()))
	case len(present) > 0 && (col.total == starlark.True || col.total == starlark.None && b.value("total").Truth() == starlark.True):
		if len(present) < starlark.Len(col.values) {
			b.Faults.Warnf(col.pos, "the total of %q leaves out its missing values", col.head)
		}
		*cell(len(b.rows.Keys)) = write(total(present))
	}
}

func (b *cuadro) finishTotals() {
	last := len(b.table.Rows) - 1
	if !b.totals {
		b.table.Rows = b.table.Rows[:last]
		return
	}
	row := &b.table.Rows[last]
	row.Kind, b.totals = doc.TotalRow, false
	if _, named := b.value("total").(starlark.String); named && !row.Cells[0].Numeric {
		row.Cells[0].Text = b.markup(b.text("total"))
	} else if !row.Cells[0].Numeric {
		row.Cells[0].Text = b.literal(b.Language.Total)
	}
}

func (b *cuadro) addScalars() {
	var columns []*column
	if _, isDict := b.value("scalars").(*starlark.Dict); isDict {
		columns = mapList(toDict("scalars", b.value("scalars")), func(item starlark.Tuple) *column {
			if text, ok := item[1].(starlark.String); ok {
				item[1] = starlark.Tuple{text}
			}
			return b.newColumn(toText("a scalar's name", item[0]), item[1])
		})
	} else if b.has("scalars") {
		columns = b.flatten([]starlark.Value{b.value("scalars")}, 0)
	}
	rows := b.rows
	defer func() { b.rows = rows }()
	b.rows, b.table.Scalars = positions(1), make([]doc.Scalar, len(columns))
	for i, col := range columns {
		if _, isSeries := col.values.(Series); isSeries || col.children != nil {
			fail("each of scalars must hold one number, as in column(\"$P_b$\", t.Pb, digits=6)")
		}
		scalar := &b.table.Scalars[i]
		scalar.Name = b.headText(col)
		b.inColumn(col, func() { b.fill(col, scalar.Name.WithoutNotes(), func(int) *doc.Cell { return &scalar.Value }) })
	}
}

// markDifferences gives a note to each erratum and failure. Errata with one reason share theirs.
func (b *cuadro) markDifferences() {
	sharing := map[string]int{}
	for _, m := range b.marked {
		sharing[m.check.Reason.Plain()]++
	}
	notes, labels := map[string]*doc.Note{}, b.Language
	for _, m := range b.marked {
		reason := m.check.Reason.Plain()
		if notes[reason] == nil {
			label := labels.ErrataNote
			if m.check.Verdict == doc.Failed {
				label = labels.FailedNote
			} else if sharing[reason] == 1 {
				label = style.Fill(labels.ErratumNote, "printed", labels.Marks.Fixed(*m.check.Printed, m.check.Digits))
			}
			notes[reason] = doc.TextNote(append(doc.Literal(style.Fill(label, "reason", "")), m.check.Reason...))
		}
		m.cell.Failed = m.check.Verdict == doc.Failed
		m.cell.Text = append(m.cell.Text, &doc.NoteRef{Note: notes[reason]})
	}
}

func (b *cuadro) addRowGroups() {
	if !b.has("row_groups") {
		return
	}
	headings := map[int]doc.Inlines{}
	for _, item := range toDict("row_groups", b.value("row_groups")) {
		headings[mustFind(b.rows, item[1])] = b.markup(toText("a row group's name", item[0]))
	}
	var rows []doc.Row
	for i, row := range b.table.Rows {
		if heading, ok := headings[i]; ok {
			rows = append(rows, doc.Row{Kind: doc.GroupHeading, Cells: []doc.Cell{{Text: heading}}})
		}
		rows = append(rows, row)
	}
	b.table.Rows = rows
}
