package cuadro

import (
	"cmp"
	"math"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/check"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
)

// A column describes one column of a Cuadro or, if it has children, a head that spans them.
type column struct {
	value.Immutable
	pos       diag.Pos
	head      string
	literal   bool   // the head comes from a file, so it is not markup
	worded    bool   // by the program
	field     string // of the result that it comes from, if any
	children  []*column
	hasLimits bool // its children are a value and its two limits

	values starlark.Value // a series, a tuple or, under a table, a number
	digits *bind.Digits
	format format
	align  doc.Align
	total  starlark.Value
	notes  []starlark.Tuple
	limits []starlark.Value // the lower and the upper, shaped as the values, if they share their cells
	check.Print

	wholes  []float64       // by row, what each figure was divided by, if it is a part of that
	owned   []bool          // the rows at which its series has a key; nil for a list
	reasons []*value.Reason // by row, for those that are to call a note on why they have no figure
}

func (c *column) has(row int) bool { return c.owned == nil || c.owned[row] }

func (*column) Type() string             { return "column" }
func (c *column) String() string         { return "column(" + starlark.String(c.head).String() + ")" }
func (*column) HowToShow() *diag.Message { return value.ShowInCuadro }

type format int

const (
	plainNumber format = iota
	percent
	perThousand
	ungrouped
	pValue
)

func (f format) factor() float64 {
	switch f {
	case percent:
		return 100
	case perThousand:
		return 1000
	}
	return 1
}

func (f format) sign() string {
	switch f {
	case percent:
		return "\u00A0%"
	case perThousand:
		return "\u00A0‰"
	}
	return ""
}

func newColumn(c *bind.Call, head string, values starlark.Value) (col *column, err error) {
	switch {
	case value.IsDict(values):
		values, err = c.ToSeries("values", values)
	case value.IsList(values):
		values = starlark.Tuple(value.OneOrMany(values))
	case !value.IsSeries(values) && !value.IsNumber(values) && values != starlark.None:
		err = value.WrongType("values", diag.Messagef("a series or a list"), values)
	}
	return &column{pos: c.Caller(), head: head, values: values, total: starlark.None, Print: check.NoPrint}, err
}

type columnArgs struct {
	Head   string         `arg:"head"`
	Values starlark.Value `arg:"values"`
	Digits *bind.Digits   `arg:"digits="`
	check.Print
	Format   format           `arg:"format=number" choices:"number,percent,per-thousand,year,p"`
	Align    doc.Align        `arg:"align=" choices:",left,center,right"`
	Total    starlark.Value   `arg:"total="`
	Notes    []starlark.Tuple `arg:"notes="`
	Interval starlark.Value   `arg:"interval="`
	Limits   limitStyle       `arg:"limits=columns" choices:"columns,inline"`
}

func makeColumn(c *bind.Call, args columnArgs) (starlark.Value, error) {
	col, err := newColumn(c, args.Head, args.Values)
	col.digits, col.format, col.align = args.Digits, args.Format, args.Align
	col.total, col.notes, col.Print = args.Total, args.Notes, args.Print
	err = cmp.Or(err, c.OnlyWith("printed", "tolerance", "errata"), c.OnlyWith("interval", "limits"))
	if err == nil && c.Given("interval") {
		return col.withLimits(c, args.Interval, args.Limits)
	}
	return col, err
}

type groupArgs struct {
	Items starlark.Tuple `arg:"*head_and_columns"`
}

func makeGroup(c *bind.Call, args groupArgs) (starlark.Value, error) {
	if len(args.Items) < 2 {
		return nil, diag.Messagef("a group needs a head and at least one column")
	}
	head, errHead := value.Text("the head", args.Items[0])
	children, err := flatten(c, args.Items[1:], 0)
	if err == nil && len(children) == 0 {
		err = diag.Messagef("a group needs at least one column")
	}
	return &column{head: head, children: children}, cmp.Or(errHead, err)
}

// flatten reads columns, groups and tables, in lists or not.
func flatten(c *bind.Call, items []starlark.Value, depth int) (columns []*column, err error) {
	if depth > 20 {
		return nil, diag.Messagef("the columns are nested more than 20 deep")
	}
	for _, item := range items {
		col, isColumn := item.(*column)
		more := []*column{col}
		switch {
		case isColumn:
		case value.IsList(item):
			more, err = flatten(c, value.OneOrMany(item), depth+1)
		default:
			more, err = expand(c, item, nil)
		}
		if err != nil {
			return nil, err
		}
		columns = append(columns, more...)
	}
	return columns, nil
}

// decimals is how many decimals the column shows: as asked, as printed, as read, or enough for
// five significant digits of its largest value and, among rates, two of its smallest.
func (c *column) decimals(values []float64) int {
	printed, _ := c.Printed.(value.Series)
	own, _ := c.values.(value.Series)
	switch {
	case c.digits != nil:
		return int(*c.digits)
	case printed.Digits != nil:
		return *printed.Digits
	case c.format == pValue:
		return numfmt.PDigits
	case own.Digits != nil && c.format.factor() == 1:
		return *own.Digits
	}
	largest, smallest, needed := 0.0, math.Inf(1), 0
	for _, x := range values {
		if !math.IsNaN(x) && x != 0 {
			largest, smallest = max(largest, math.Abs(x)), min(smallest, math.Abs(x))
			needed = max(needed, numfmt.Decimals(x))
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

// isExtreme tells a column whose values are all tiny, or some of them huge, and whose decimals nobody chose. No one
// number of decimals suits it, so each figure is written by itself.
func (c *column) isExtreme(values []float64, marks numfmt.Marks) bool {
	if c.digits != nil || c.Printed != starlark.None || c.format == pValue {
		return false
	}
	largest := 0.0
	for _, x := range values {
		if math.Abs(x) > largest {
			largest = math.Abs(x)
		}
	}
	return marks.NeedsExponent(largest)
}

// settleDigits chooses the decimals from all the column's values, so that its slices and its limits are alike.
func (c *column) settleDigits(marks numfmt.Marks) {
	values := c.shown()
	if !c.isExtreme(values, marks) {
		c.digits = new(bind.Digits(c.decimals(values)))
	}
}

// leavesOf lists the columns under any heads that span them.
func leavesOf(columns []*column, depth int) (leaves []*column, err error) {
	for _, col := range columns {
		more := []*column{col}
		if col.children != nil {
			more, err = leavesOf(col.children, depth+1)
		}
		leaves = append(leaves, more...)
		if err != nil || depth > maxLevels || len(leaves) > maxColumns {
			return nil, errTooWide
		}
	}
	return leaves, nil
}
