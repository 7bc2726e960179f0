package resolve

import (
	"slices"

	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/style"
)

// checkAnnex tells how the figures agree with the print: by table, then each one that differs.
func (r *resolver) checkAnnex() []doc.Block {
	l := r.Language
	summary := plainTable(l.CheckWhere, l.CheckCompared, l.CheckExact, l.CheckWithin, l.CheckErrata, l.CheckFailed)
	addTally := func(kind doc.RowKind, name doc.Inlines, t doc.Tally) {
		row := doc.Row{Kind: kind, Cells: []doc.Cell{{Text: name}}}
		for _, count := range []int{t.Compared, t.Exact, t.WithinTolerance, t.Errata, t.Failed} {
			written := l.Marks.Format(float64(count), 0, true)
			row.Cells = append(row.Cells, doc.NumberCell(float64(count), written, l.Marks.Decimal))
		}
		summary.Rows = append(summary.Rows, row)
	}
	byTable, total := r.document.Tallies()
	for _, t := range byTable {
		addTally(doc.DataRow, r.where(t.Table), t.Tally)
	}
	addTally(doc.TotalRow, doc.Worded(l.Total), total)
	fromInputs, fromPrinted := r.document.Origins()
	inputs, printed := l.Marks.Format(float64(fromInputs), 0, true), l.Marks.Format(float64(fromPrinted), 0, true)
	origins := style.Fill(l.CheckOrigins, "inputs", inputs, "printed", printed)
	blocks := []doc.Block{
		&doc.Heading{Level: 1, Appendix: true, Text: doc.Worded(l.CheckTitle)},
		&doc.Paragraph{Text: doc.Worded(l.CheckIntro + " " + origins)},
		summary,
	}
	blocks = append(blocks, r.differences(l.CheckErrata, doc.Erratum)...)
	return append(blocks, r.differences(l.CheckFailed, doc.Failed)...)
}

func plainTable(heads ...string) *doc.Table {
	table := &doc.Table{Stubs: 1}
	for _, head := range heads {
		table.Head = append(table.Head, &doc.HeadCell{Text: doc.Worded(head)})
	}
	return table
}

func (r *resolver) where(table *doc.Table) doc.Inlines {
	switch {
	case table == nil:
		return doc.Worded(r.Language.CheckOther)
	case table.Label == "":
		return doc.Worded(table.Name)
	}
	return doc.Inlines{&doc.Ref{Label: table.Label}}
}

func (r *resolver) differences(title string, verdict doc.Verdict) []doc.Block {
	l := r.Language
	table := plainTable(l.CheckFigure, l.CheckPrinted, l.CheckComputed, l.CheckReason)
	if verdict == doc.Failed {
		table.Head = table.Head[:3]
	}
	byTable := map[*doc.Table][]*doc.Check{}
	for _, check := range r.document.Checks {
		if check.Verdict == verdict {
			byTable[check.NumberedTable()] = append(byTable[check.NumberedTable()], check)
		}
	}
	var checks []*doc.Check
	for _, table := range append(slices.Clip(r.document.Tables), nil) {
		checks = append(checks, byTable[table]...)
	}
	var last *doc.Check
	for _, check := range checks {
		if last == nil || last.NumberedTable() != check.NumberedTable() {
			where := doc.Cell{Text: r.where(check.NumberedTable())}
			table.Rows = append(table.Rows, doc.Row{Kind: doc.GroupHeading, Cells: []doc.Cell{where}})
		}
		figure := func(value *float64) doc.Cell {
			if value == nil {
				return doc.Missing
			}
			// Figures of every kind share the column, so they line up at their ends.
			written := l.Marks.Format(*value, check.Digits, true)
			return doc.Cell{Figure: written, Units: len(written)}
		}
		name, reason := check.Name, check.Reason
		if check.Row != "" {
			name = slices.Concat(name, doc.Literal(", "+check.Row))
		}
		if last != nil && last.Table == check.Table && last.Reason.Plain() == reason.Plain() {
			reason = doc.Worded("Id.")
		}
		cells := []doc.Cell{{Text: name}, figure(check.Printed), figure(check.Computed), {Text: reason}}
		table.Rows, last = append(table.Rows, doc.Row{Cells: cells[:len(table.Head)]}), check
	}
	if last == nil {
		return nil
	}
	return []doc.Block{&doc.Heading{Level: 2, Unnumbered: true, Unlisted: true, Text: doc.Worded(title)}, table}
}
