package lang

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/series"
)

// A column describes one column of a Cuadro or, if it has children, a head that spans them.
type column struct {
	immutable
	pos      diag.Pos
	head     string
	literal  bool // the head comes from a file, so it is not markup
	children []*column

	values starlark.Value // a Series, a list or, under a table, a number
	digits starlark.Value
	format format
	align  doc.Align
	total  starlark.Value
	notes  starlark.Value
	comparison
}

func (*column) Type() string     { return "column" }
func (c *column) String() string { return "column(" + starlark.String(c.head).String() + ")" }

type format int

const (
	plainNumber format = iota
	percent
	perThousand
	ungrouped
)

func (f format) factor() float64 { return [...]float64{1, 100, 1000, 1}[f] }
func (f format) sign() string    { return [...]string{"", "\u00A0%", "\u00A0‰", ""}[f] }

func (c *call) newColumn(head string, values starlark.Value) *column {
	switch values.(type) {
	case Series, starlark.Int, starlark.Float, starlark.NoneType:
	case *starlark.Dict:
		values = Series{toSeries("values", values)}
	default:
		if !isList(values) {
			wrongType("values", "a series or a list", values)
		}
		values = starlark.Tuple(toList("values", values))
	}
	none := starlark.None
	return &column{pos: c.Caller(), head: head, values: values, digits: none, total: none, notes: none, comparison: comparison{none, none, none}}
}

func makeColumn(c *call) starlark.Value {
	col := c.newColumn(c.text("head"), c.value("values"))
	if c.has("digits") {
		col.digits = starlark.MakeInt(c.digits())
	}
	col.format = choice[format](c, "format", "number", "percent", "per-thousand", "year")
	col.align = choice[doc.Align](c, "align", "", "left", "center", "right")
	col.total, col.notes, col.comparison = c.value("total"), c.value("notes"), c.comparison()
	return col
}

var lifeTableHeads = map[string]string{"mx": "${}_nm_x$", "qx": "${}_nq_x$", "ax": "${}_na_x$", "lx": "$l_x$", "dx": "${}_nd_x$",
	"Lx": "${}_nL_x$", "Tx": "$T_x$", "ex": "$e_x$", "Px": "$P_x$"}

// usualColumns names what a life table or a data table shows by default.
func usualColumns(table starlark.Value) []string {
	if data, ok := table.(*Table); ok {
		return data.valueNames()
	}
	if asLifeTable(table) == nil {
		failWithHint(`give a series its head: column("Edad", values)`, "expected a column, a group, a life table or a data table, not a value of type %s", table.Type())
	}
	return []string{"mx", "qx", "lx", "dx", "Lx", "Tx", "ex"}
}

// expand gives the named columns of a life table or a data table.
func (c *call) expand(table starlark.Value, names []string) []*column {
	_, isData := table.(*Table)
	return mapList(names, func(name string) *column {
		values, _, err := table.(starlark.Mapping).Get(starlark.String(name))
		col := c.newColumn(name, must(values, err))
		if col.literal = true; !isData && lifeTableHeads[name] != "" {
			col.head, col.literal = lifeTableHeads[name], false
		}
		return col
	})
}

// makeColumns takes each of its options as one value, or as a dict by column.
func makeColumns(c *call) starlark.Value {
	names := usualColumns(c.value("table"))
	if c.has("names") {
		names = c.texts("names")
	}
	option := func(argument, name string) starlark.Value {
		if _, byColumn := c.value(argument).(*starlark.Dict); !byColumn {
			return c.value(argument)
		}
		found := starlark.Value(starlark.None)
		for _, item := range toDict(argument, c.value(argument)) {
			if key := toText("each key of "+argument, item[0]); key == name {
				found = item[1]
			} else if !slices.Contains(names, key) {
				failWithHint(diag.Suggest(key, names), "%s names %q, which is not among the columns", argument, key)
			}
		}
		return found
	}
	printed, isTable := c.value("printed").(*Table)
	if c.has("printed") && !isTable {
		wrongType("printed", "a data table", c.value("printed"))
	}
	columns, given, compared := c.expand(c.value("table"), names), c.texts("given"), 0
	for i, name := range names {
		col := columns[i]
		if head := option("heads", name); head != starlark.None {
			col.head, col.literal = toText("a head", head), false
		}
		col.digits, col.errata = option("digits", name), option("errata", name)
		if isTable && !slices.Contains(given, name) {
			col.printed, col.tolerance = must(printed.column(name)), option("tolerance", name)
			compared++
		}
	}
	if isTable && compared == 0 {
		fail("every column is given, so nothing is compared with the print")
	}
	return starlark.NewList(mapList(columns, func(col *column) starlark.Value { return col }))
}

// flatten reads columns, groups and tables, in lists or not.
func (c *call) flatten(items []starlark.Value, depth int) (columns []*column) {
	if depth > 20 {
		fail("the columns are nested more than 20 deep")
	}
	for _, item := range items {
		if col, ok := item.(*column); ok {
			columns = append(columns, col)
		} else if isList(item) {
			columns = append(columns, c.flatten(toList("columns", item), depth+1)...)
		} else {
			columns = append(columns, c.expand(item, usualColumns(item))...)
		}
	}
	return columns
}

func makeGroup(c *call) starlark.Value {
	if len(c.rest) < 2 {
		fail("a group needs a head and at least one column")
	}
	group := &column{head: toText("the head", c.rest[0]), children: c.flatten(c.rest[1:], 0)}
	if len(group.children) == 0 {
		fail("a group needs at least one column")
	}
	return group
}

// decimals is how many decimals the column shows: as asked, as printed, as read, or enough for
// five significant digits of its largest value and, among rates, two of its smallest.
func (col *column) decimals(values []float64) int {
	if col.digits != starlark.None {
		return toInteger("digits", col.digits, -numfmt.MaxDigits, numfmt.MaxDigits)
	}
	if printed, ok := col.printed.(Series); ok && printed.Digits != series.Unknown {
		return printed.Digits
	}
	if own, ok := col.values.(Series); ok && own.Digits != series.Unknown && col.format.factor() == 1 {
		return own.Digits
	}
	largest, smallest, needed := 0.0, math.Inf(1), 0
	for _, x := range values {
		if !math.IsNaN(x) && x != 0 {
			largest, smallest, needed = max(largest, math.Abs(x)), min(smallest, math.Abs(x)), max(needed, numfmt.Decimals(x))
		}
	}
	if largest == 0 {
		return 0
	}
	decimals := max(5-int(math.Ceil(math.Log10(largest))), 0)
	if largest < 100 {
		decimals = max(decimals, min(2-int(math.Ceil(math.Log10(smallest))), 6))
	}
	return min(needed, decimals)
}
