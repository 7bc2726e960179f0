package layout

import (
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/page"
)

// The order of the parts of a report that are not its body, whose blocks count from zero.
const (
	coverOrder = iota - 3
	preliminaryOrder
	colophonOrder = 1 << 30
)

// The order of the parts of a float.
const (
	captionOrder = iota
	contentOrder
	footingOrder
)

// as gives the shape of a part of what is being set. A fixed order, as among front matter, comes first.
func (s shape) as(role page.Role, order int) shape {
	if s.order != 0 {
		order = s.order
	}
	s.tag, s.order = s.tag.Nth(role, order), 0
	if s.tag != nil {
		s.tag.Lang, s.tag.Source = s.tagLang, s.source
	}
	s.tagLang, s.source = "", diag.Pos{}
	return s
}

// within gives a look for text that has a tag, or is furniture if that is nil.
func (l look) within(tag *page.Tag) look {
	l.tag = tag
	return l
}

// furniture gives copies of rows for where they are repeated.
func furniture(rows []*row) []*row {
	copies := make([]*row, len(rows))
	for i, r := range rows {
		copies[i] = new(*r)
		copies[i].Frame = r.Furniture()
	}
	return copies
}

// tableTags are those of one table, however many panels and pages it takes. What a later panel repeats
// is furniture.
type tableTags struct {
	float   *page.Tag
	heads   map[*doc.HeadCell]*page.Tag
	numbers []*page.Tag   // of the columns, if they are numbered
	cells   [][]*page.Tag // by row and column
}

func newTableTags(table *doc.Table, float *page.Tag) *tableTags {
	tags := &tableTags{float: float, heads: map[*doc.HeadCell]*page.Tag{}}
	whole, columns := float.Nth(page.Table, contentOrder), table.Columns()
	head, body := whole.Cell(page.TableHead), whole.Cell(page.TableBody)
	depth := 0
	for _, column := range columns {
		depth = max(depth, len(column))
	}
	for level := range depth {
		tags.addHeads(head.Cell(page.TableRow), columns, level, depth)
	}
	if table.NumberColumns {
		line := head.Cell(page.TableRow)
		for range columns {
			tags.numbers = append(tags.numbers, line.Cell(page.HeadCell))
		}
	}
	for _, r := range table.Rows {
		line := body.Cell(page.TableRow)
		for column := range r.Cells {
			cell := line.Cell(page.DataCell)
			if column < table.Stubs || r.Kind == doc.GroupHeading {
				cell.Role, cell.HeadsRow = page.HeadCell, true
			}
			if r.Kind == doc.GroupHeading {
				cell.Columns = len(columns)
				break
			}
		}
		tags.cells = append(tags.cells, slices.Clone(line.Cells))
	}
	return tags
}

func (t *tableTags) addHeads(line *page.Tag, columns []doc.Column, level, depth int) {
	for _, column := range columns {
		if level >= len(column) {
			continue
		}
		cell := column[level]
		if t.heads[cell] == nil {
			t.heads[cell] = line.Cell(page.HeadCell)
		}
		t.heads[cell].Columns++
		if cell == column.Leaf() {
			t.heads[cell].RowSpan = depth - level
		}
	}
}

// head gives a head's tag the first time that it is set.
func (t *tableTags) head(cell *doc.HeadCell) *page.Tag {
	tag := t.heads[cell]
	delete(t.heads, cell)
	return tag
}

// take does the same for one of a row's tags.
func take(tags []*page.Tag, column int) *page.Tag {
	tag := tags[column]
	tags[column] = nil
	return tag
}
