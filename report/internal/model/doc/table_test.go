package doc

import (
	"fmt"
	"strings"
	"testing"
)

func head(text string, children ...*HeadCell) *HeadCell {
	return &HeadCell{Text: Literal(text), Children: children}
}

func TestHeadsSpanTheirColumns(t *testing.T) {
	table := Table{Head: []*HeadCell{head("A"), head("B", head("", head("C"), head("D")), head("E"))}}
	var names, places []string
	for _, column := range table.Columns() {
		names = append(names, column.Name())
	}
	for row, heads := range table.HeadRows() {
		for _, h := range heads {
			places = append(places, fmt.Sprintf("%s at %d,%d is %dx%d", h.Text.Plain(), row, h.Column, h.Rows, h.Columns))
		}
	}
	same(t, "names", names, []string{"A", "B / C", "B / D", "B / E"})
	same(t, "places", places, []string{
		"A at 0,0 is 3x1", "B at 0,1 is 1x3", " at 1,1 is 1x2", "E at 1,3 is 2x1", "C at 2,1 is 1x1", "D at 2,2 is 1x1",
	})
	same(t, "it has heads", table.HasHeads(), true)
	same(t, "empty ones count", (&Table{Head: []*HeadCell{head("")}}).HasHeads(), false)
}

func TestTypedFigures(t *testing.T) {
	for _, c := range []struct {
		typed    string
		value    float64
		whole    string
		decimals int
	}{
		{"12", 12, "12", 0},
		{" -0,50 ", -0.5, "-0", 2},
		{"−3", -3, "−3", 0},
		{"1.025", 1025, "1.025", 0}, // in doubt, the usual mark decides
		{"1,025", 1.025, "1", 3},
		{"1.25", 1.25, "1", 2},
		{"0.125", 0.125, "0", 3},
		{"1234.567", 1234.567, "1234", 3},
		{"1,234,567", 1234567, "1,234,567", 0},
		{"1 234,5", 1234.5, "1\u00A0234", 1},
		{"1'234.5", 1234.5, "1'234", 1},
		{"12.5 %", 12.5, "12", 1},
		{"7‰", 7, "7", 0},
	} {
		cell := TextCell(append(Literal(c.typed), mark("a")), ",")
		got := []any{cell.Numeric, cell.Value, cell.Figure[:cell.Units], cell.Decimals(), len(cell.Text)}
		same(t, c.typed, got, []any{true, c.value, c.whole, c.decimals, 1})
	}
}

func TestWhatIsNoFigureStaysText(t *testing.T) {
	for _, text := range []Inlines{
		Literal("01101"), Literal("15-19"), Literal("12 años"), Literal("1,2,3"),
		{&Span{Text: Literal("12")}}, {&Text{Value: "1"}, mark("a"), &Text{Value: "2"}},
	} {
		same(t, text.Plain(), TextCell(text, ","), Cell{Text: text})
	}
	for _, dash := range []string{"-", "–", "—"} {
		same(t, dash, TextCell(Literal(dash), ","), Cell{Figure: dash, Units: len(dash)})
	}
}

func TestATableSettlesItsDecimalMark(t *testing.T) {
	for _, c := range []struct {
		usual, other string
		want         float64
		isMixed      bool
	}{{",", "7", 1025, false}, {",", "0.5", 1.025, false}, {".", "0,5", 1025, false}, {".", "0,5 0.5", 1.025, true}} {
		cells := []Cell{{Text: Literal("1.025")}}
		for other := range strings.FieldsSeq(c.other) {
			cells = append(cells, Cell{Text: Literal(other)})
		}
		isMixed := (&Table{Rows: []Row{{Cells: cells}}}).SettleFigures(c.usual)
		same(t, "1.025 beside "+c.other, []any{cells[0].Value, isMixed}, []any{c.want, c.isMixed})
	}
}

func TestAColumnOfCodesStaysText(t *testing.T) {
	row := func(code string) Row { return Row{Cells: []Cell{{Text: Literal(code)}, {Text: Literal("13101")}}} }
	table := Table{Rows: []Row{row("01101"), row("13101")}}
	table.SettleFigures(",")
	same(t, "which are numbers", []bool{table.Rows[1].Cells[0].Numeric, table.Rows[1].Cells[1].Numeric}, []bool{false, true})
}

func TestACellShowsATrueMinusAndAFailureInBold(t *testing.T) {
	cell := NumberCell(-1.5, "-1,5", ",")
	same(t, "shown", cell.Shown(), Literal("−1,5"))
	same(t, "plain", cell.Plain(), "-1,5")
	same(t, "missing", Missing.Shown(), Literal("-"))
	cell.Failed = true
	same(t, "failed", cell.Shown(), Inlines{&Span{Text: Literal("−1,5"), Strong: true}})
}
