package syntax

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/doc"
)

var gridRule = lazy.Regexp(`^\+([-=:]+\+)+\s*$`)

// A grid is a table drawn with + - = and |, as Pandoc reads it. Only its heads may span columns or rows.
type grid struct {
	*converter
	lines []doc.Line
	signs [][]rune
	edges []int // of the columns
}

func (c *converter) gridTable(lines []doc.Line) []doc.Block {
	g := &grid{converter: c, lines: lines}
	body := 0
	for i, line := range lines {
		signs := []rune(strings.TrimRight(line.Text, " \t"))
		g.signs = append(g.signs, signs)
		if len(signs) != len(g.signs[0]) || !strings.ContainsRune("+|", signs[0]) {
			fault := diag.Faultf("this line of a grid table is not as long as its first")
			c.faults.Warn(line.Pos, fault.WithHint("line up its bars, or write a pipe table; it is printed as typed"))
			return []doc.Block{&doc.Paragraph{Text: c.reparseLines(lines, 0)}}
		}
		if gridRule().MatchString(line.Text) {
			g.addEdges(signs)
			if body == 0 && strings.Contains(line.Text, "=") {
				body = i
			}
		}
	}
	table := &doc.Table{Caption: doc.Caption{Pos: lines[0].Pos}, Stubs: 1, Head: g.heads(0, body, 0, len(g.edges)-1)}
	for i, column := range table.Columns() {
		rule := string(g.signs[body][g.edges[i]+1 : g.edges[i+1]])
		column.Leaf().Align = alignOf(strings.HasPrefix(rule, ":"), strings.HasSuffix(rule, ":"))
	}
	for top := body; top < len(lines)-1; {
		bottom := g.below(top, len(lines)-1, 0)
		table.Rows, top = append(table.Rows, g.row(top, bottom)), bottom
	}
	c.lastTable = table
	return []doc.Block{table}
}

func (g *grid) addEdges(rule []rune) {
	for i, sign := range rule {
		place, known := slices.BinarySearch(g.edges, i)
		if sign == '+' && !known {
			g.edges = slices.Insert(g.edges, place, i)
		}
	}
}

// below gives the line that closes a cell of a column.
func (g *grid) below(top, last, column int) int {
	for i := top + 1; i < last; i++ {
		if g.signs[i][g.edges[column]] == '+' && strings.ContainsRune("-=:", g.signs[i][g.edges[column]+1]) {
			return i
		}
	}
	return last
}

// after gives the column that follows a cell.
func (g *grid) after(top, column, last int) int {
	column++
	for column < last && g.signs[top+1][g.edges[column]] != '|' {
		column++
	}
	return column
}

func (g *grid) cell(top, bottom, first, end int) doc.Inlines {
	var parts []string
	for _, signs := range g.signs[top+1 : bottom] {
		parts = append(parts, strings.TrimSpace(string(signs[g.edges[first]+1:g.edges[end]])))
	}
	// A cell holds no blocks, so each item of a list becomes a line that starts with a dash.
	text := strings.ReplaceAll(strings.Join(parts, "\n"), "\n- ", "\n\n– ")
	rest, startsWithItem := strings.CutPrefix(text, "- ")
	if startsWithItem {
		text = "– " + rest
	}
	return g.reparse(text, g.lines[top+1].Pos.Pinned())
}

func (g *grid) heads(top, body, first, end int) (heads []*doc.HeadCell) {
	for column := first; column < end; {
		if top == body {
			heads, column = append(heads, &doc.HeadCell{}), column+1
			continue
		}
		next, bottom := g.after(top, column, end), g.below(top, body, column)
		head := &doc.HeadCell{Text: g.cell(top, bottom, column, next)}
		if bottom < body || next-column > 1 {
			head.Children = g.heads(bottom, body, column, next)
		}
		heads, column = append(heads, head), next
	}
	return heads
}

func (g *grid) row(top, bottom int) doc.Row {
	columns := len(g.edges) - 1
	row := doc.Row{Cells: make([]doc.Cell, columns)}
	for column := 0; column < columns; {
		next := g.after(top, column, columns)
		row.Cells[column].Text = g.cell(top, bottom, column, next)
		switch {
		case next-column == columns && columns > 1:
			return doc.Row{Kind: doc.GroupHeading, Cells: row.Cells[:1]}
		case next-column > 1 || g.below(top, len(g.lines)-1, column) != bottom:
			fault := diag.Faultf("only heads may span; this cell is set in its first place")
			g.notice("spanning cell", g.lines[top+1].Pos, fault)
		}
		column = next
	}
	return row
}
