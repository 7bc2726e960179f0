package cuadro

import (
	"cmp"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/caption"
	"example.com/cuadros/report/internal/compute/check"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// A markedCell is one that differs from the print.
type markedCell struct {
	cell  *doc.Cell
	check *doc.Check
}

// A filler sets the cells of one column.
type filler struct {
	*builder
	col  *column
	rows rows
	cell func(row int) *doc.Cell // the rows, and then the total of each section

	values  []float64 // by row, in the unit shown
	digits  int
	grouped bool
	isFree  bool // each figure has the digits that suit it
}

// fill sets a column's cells, and places a fault at the call that made the column.
func (b *builder) fill(col *column, name doc.Inlines, in rows, cell func(row int) *doc.Cell) error {
	f := &filler{builder: b, col: col, rows: in, cell: cell}
	err := f.readValues()
	if err == nil {
		err = f.writeFigures(name)
	}
	if err == nil {
		f.markGaps()
		err = cmp.Or(f.readLimits(), f.addNotes(), f.addTotals())
	}
	if err != nil {
		return diag.Placed(col.pos, diag.Within(diag.Messagef("column %q", col.head), value.Explain(err)))
	}
	return nil
}

// readValues finds the numbers, and sets the cells that are text or empty.
func (f *filler) readValues() error {
	f.values = slices.Repeat([]float64{math.NaN()}, len(f.rows.Keys))
	s, isSeries := f.col.values.(value.Series)
	items, isTuple := f.col.values.(starlark.Tuple)
	if !isTuple {
		items = starlark.Tuple{f.col.values}
	}
	if !isSeries && len(items) != len(f.values) {
		return diag.Messagef("it has %d {value|values}, but the Cuadro has %d {row|rows}", len(items), len(f.values))
	}
	for row := range f.values {
		*f.cell(row) = doc.Missing
		var err error
		switch {
		case isSeries && s.Words == nil:
			f.values[row] = s.Values[row]
		case isSeries && s.Has(row):
			*f.cell(row) = doc.Cell{Text: f.Literal(s.TextAt(row))}
		case isSeries:
		case value.IsNumber(items[row]) || items[row] == starlark.None:
			f.values[row], err = value.Optional("each value", items[row])
		default:
			var text string
			text, err = value.Text("each value, if not a number,", items[row])
			*f.cell(row) = doc.TextCell(f.Marked(text), f.Language.Marks.Decimal)
		}
		if err == nil {
			f.values[row], err = value.Bounded(f.values[row] * f.col.format.factor())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// write sets a row's cell to a figure, unless that is missing.
func (f *filler) write(row int, x float64) (err error) {
	marks := f.Language.Marks
	var text string
	switch {
	case math.IsNaN(x):
		return nil
	case f.col.format == pValue:
		text, err = marks.P(x, f.digits)
	case f.isFree:
		text = marks.Free(x, f.grouped)
	default:
		text = marks.Format(x, f.digits, f.grouped)
	}
	*f.cell(row) = doc.NumberCell(x, text+f.col.format.sign(), marks.Decimal)
	return err
}

func (f *filler) writeFigures(name doc.Inlines) error {
	isNoYear := func(x float64) bool { return !math.IsNaN(x) && !numfmt.IsYear(x) }
	f.digits = f.col.decimals(f.values)
	f.grouped = f.col.format != ungrouped && slices.ContainsFunc(f.values, isNoYear)
	isPlainList := !value.IsSeries(f.col.values) && f.col.digits == nil && f.col.Printed == starlark.None
	f.isFree = isPlainList || f.col.isExtreme(f.values, f.Language.Marks) // a plain list may hold figures of any kind
	judge := &check.Judge{Env: f.Env, Print: f.col.Print, Pos: f.col.pos, Table: f.table, Name: name, Digits: f.digits}
	if !value.IsNumber(f.col.values) && f.col.values != starlark.None {
		judge.Rows = f.rows.Dim
	}
	checks, err := judge.Compare(f.values)
	for row, compared := range checks {
		err = cmp.Or(err, f.write(row, f.values[row]))
		if compared != nil && compared.Verdict >= doc.Erratum {
			f.marked = append(f.marked, markedCell{f.cell(row), compared})
		}
	}
	return err
}

func (f *filler) addNotes() error {
	for _, pair := range f.col.notes {
		row, errRow := value.Row(f.rows.Dim, pair[0])
		key, err := caption.NoteKey(pair[1])
		if errRow != nil || err != nil {
			return cmp.Or(errRow, err)
		}
		f.cell(row).Text = append(f.cell(row).Text, f.Marked("[^"+key+"]")...)
	}
	return nil
}

// markDifferences gives a note to each erratum and failure. Errata with one reason share theirs.
func (b *builder) markDifferences() {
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
			notes[reason] = doc.TextNote(append(doc.Worded(style.Fill(label, "reason", "")), m.check.Reason...))
		}
		m.cell.Failed = m.check.Verdict == doc.Failed
		m.cell.Text = append(m.cell.Text, &doc.NoteRef{Note: notes[reason]})
	}
}
