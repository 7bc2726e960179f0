package doc

import "testing"

func limited(value, low, high Cell) Cell {
	value.SetLimits(Limits{Low: low, High: high}, " a ")
	return value
}

func TestLimitsFollowTheirValue(t *testing.T) {
	figure := func(written string) Cell { return NumberCell(0, written, ",") }
	for _, c := range []struct {
		value, low, high Cell
		want             string
		hasDash          bool
	}{
		{figure("2\u00A0%"), figure("1\u00A0%"), figure("3\u00A0%"), "2\u00A0%\u00A0(1 a 3)", false},
		{figure("2‰"), figure("-1‰"), figure("3‰"), "2‰\u00A0(-1 a 3)", true},
		{figure("2"), figure("1"), Missing, "2\u00A0(1 a -)", true},
		{figure("2"), Missing, figure("3"), "2\u00A0(- a 3)", true},
		{figure("2"), Missing, Missing, "2", false},
	} {
		cell := limited(c.value, c.low, c.high)
		same(t, c.want, []any{cell.Figure, cell.Limits.HaveDash()}, []any{c.want, c.hasDash})
	}
}

func TestLimitsGetColumnsOfTheirOwnInACopy(t *testing.T) {
	one, two, three := NumberCell(1, "1", ","), NumberCell(2, "2", ","), NumberCell(3, "3", ",")
	sample := func() *Table {
		return &Table{
			LimitNames: LimitNames{"v", "low", "high"},
			Head:       []*HeadCell{head("A", head("B"), head("C")), head("D")},
			Rows: []Row{
				{GroupHeading, []Cell{one, {}, {}}},
				{DataRow, []Cell{one, limited(two, one, three), three}},
				{TotalRow, []Cell{one, two, three}},
			},
			Scalars: []Scalar{{Literal("k"), one}, {Literal("e"), limited(two, one, three)}},
		}
	}
	table := sample()
	apart := table.WithLimitsApart()
	var names, scalars []string
	for _, column := range apart.Columns() {
		names = append(names, column.Name())
	}
	for _, scalar := range apart.Scalars {
		scalars = append(scalars, scalar.Name.Plain()+scalar.Relation(" ")+scalar.Value.Figure)
	}
	same(t, "columns", names, []string{"A / B", "A / C / v", "A / C / low", "A / C / high", "D"})
	same(t, "scalars", scalars, []string{"k = 1", "e = 2", "e / low = 1", "e / high = 3"})
	same(t, "rows", apart.Rows, []Row{
		{GroupHeading, []Cell{one, {}, {}}},
		{DataRow, []Cell{one, two, one, three, three}},
		{TotalRow, []Cell{one, two, {}, {}, three}},
	})
	same(t, "the original", table, sample())
}

func TestFiguresWithAnExponentOrABound(t *testing.T) {
	small, whole := NumberCell(-1.25e-30, "-1,25e-30", ","), NumberCell(1e30, "1e30", ",")
	figure, units := small.Signed('−')
	same(t, "signed", []string{figure, figure[:units]}, []string{"−1,25e−30", "−1"})
	same(t, "its decimals", small.Decimals(), 2)
	same(t, "the units of a whole one", whole.Units, 1)
	same(t, "exponents", []bool{small.HasExponent(), Missing.HasExponent()}, []bool{true, false})
	same(t, "a bound's relation", (&Scalar{Value: Cell{Figure: "< 0,001"}}).Relation(" "), " ")
}

func TestASignDoesNotHideAFiguresMark(t *testing.T) {
	for typed, want := range map[string]float64{
		"+0.125": 0.125, "-0.125": -0.125, "−0.125": -0.125, "-100.125": -100125, "1.025 %": 1025, "1.025‰": 1025, "1.2345": 1.2345,
	} {
		same(t, typed, TextCell(Literal(typed), ",").Value, want)
	}
	same(t, "a dash's note", len(TextCell(append(Literal("-"), mark("a")), ",").Text), 1)
	table := Table{Rows: []Row{{Cells: []Cell{{Text: Literal("01")}}}, {Cells: []Cell{{Text: Literal("1,5")}}}}}
	table.SettleFigures(",")
	same(t, "a fraction among codes", table.Rows[1].Cells[0].Value, 1.5)
}
