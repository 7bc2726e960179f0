package lang

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/data"
)

// A Table is data read from a file or a block. Its columns are series.
type Table struct {
	immutable
	*data.Table
	faults *diag.List
}

// NewTable reports what the reader set aside, and any fault in the keys that no filter could mend.
func NewTable(t *data.Table, faults *diag.List) (*Table, error) {
	table := &Table{Table: t, faults: faults}
	for _, warning := range t.Warnings {
		faults.Warn(warning.Pos, warning)
	}
	if t.IsLong() {
		return table, nil
	}
	return table, table.checkKeys()
}

func (t *Table) checkKeys() error {
	_, warnings, err := t.Index()
	for _, warning := range warnings {
		t.faults.Warn(warning.Pos, warning)
	}
	return err
}

// Type names the kind of value.
func (*Table) Type() string { return "table" }

func (t *Table) String() string {
	return fmt.Sprintf("table(%d rows; %s)", t.Len(), strings.Join(t.Names(), ", "))
}

func (t *Table) column(name string) (starlark.Value, error) {
	s, err := t.Series(name)
	if err != nil {
		return nil, err
	}
	return Series{s}, t.checkKeys()
}

// valueNames lists the columns but the key.
func (t *Table) valueNames() []string {
	return slices.DeleteFunc(t.Names(), func(name string) bool { return name == t.KeyName() })
}

// Get gives a column by its name.
func (t *Table) Get(key starlark.Value) (starlark.Value, bool, error) {
	value, err := attempt(func() starlark.Value {
		if isNumber(key) {
			key = starlark.String(key.String()) // a year
		}
		return must(t.column(toText("a column's name", key)))
	})
	return value, err == nil, err
}

var tableMethods = []string{"columns", "where", "by", "distinct", "rows"}

// AttrNames lists the columns and methods.
func (t *Table) AttrNames() []string { return append(t.Names(), tableMethods...) }

// Attr gives a column or, if none has that name, a method.
func (t *Table) Attr(name string) (starlark.Value, error) {
	if !slices.Contains(tableMethods, name) || t.Has(name) {
		return t.column(name)
	}
	switch name {
	case "columns":
		return starlark.NewList(mapList(t.Names(), func(name string) starlark.Value { return starlark.String(name) })), nil
	case "where":
		return starlark.NewBuiltin(name, t.where), nil
	}
	return method(t, []function{
		{"by(column)", func(c *call) starlark.Value { return t.derived(must(t.By(c.text("column")))) }},
		{"distinct(column)", func(c *call) starlark.Value {
			return starlark.NewList(mapList(must(t.Distinct(c.text("column"))), fromCell))
		}},
		{"rows()", func(*call) starlark.Value { return t.rows() }},
	}, name)
}

func (t *Table) derived(table *data.Table) *Table { return &Table{Table: table, faults: t.faults} }

func fromCell(cell data.Cell) starlark.Value {
	switch {
	case cell.Numeric:
		return wholeOrFloat(cell.Value)
	case cell.Text == "":
		return starlark.None
	}
	return starlark.String(cell.Text)
}

func (t *Table) rows() *starlark.List {
	names := t.Names()
	rows := make([]starlark.Value, t.Len())
	for i := range rows {
		row := &Record{kind: "row", fields: make([]Field, len(names))}
		for k, cell := range t.Row(i) {
			row.fields[k] = Field{names[k], fromCell(cell)}
		}
		rows[i] = row
	}
	return starlark.NewList(rows)
}

// where takes any names, so it cannot be declared by a signature.
func (t *Table) where(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	return attempt(func() starlark.Value {
		for _, conditions := range args {
			kwargs = append(slices.Clip(kwargs), toDict("the argument of where", conditions)...)
		}
		return t.derived(filter(t.Table, kwargs))
	})
}

func filter(t *data.Table, conditions []starlark.Tuple) *data.Table {
	for _, condition := range conditions {
		name, values := toText("a column's name", condition[0]), []starlark.Value{condition[1]}
		if isList(condition[1]) {
			values = toList(name, condition[1])
		}
		t = must(t.Where(name, mapList(values, func(value starlark.Value) data.Cell {
			switch {
			case value == starlark.None:
				return data.Cell{}
			case isNumber(value):
				return data.Cell{Value: toNumber(name, value), Numeric: true}
			}
			return data.Cell{Text: toText(name, value)}
		})))
	}
	return t
}

func dataFunctions() []function {
	return []function{{"read_table(path, sheet=, decimal=, encoding=, range=, separator=, key=, where=, text=, keep=, sort=False)", func(c *call) starlark.Value {
		options := data.Options{Range: c.text("range"), Decimal: c.text("decimal"), Encoding: c.text("encoding"), Separator: c.text("separator"),
			Key: c.text("key"), Text: c.texts("text"), Keep: c.texts("keep"), Sort: c.flag("sort")}
		if isNumber(c.value("sheet")) {
			options.Sheet = c.value("sheet").String()
		} else {
			options.Sheet = c.text("sheet")
		}
		table := must(data.Load(c.Door, must(c.Door.Resolve(c.Caller().File, c.text("path"))), options))
		if c.has("where") {
			warnings := table.Warnings
			if filtered := filter(table, toDict("where", c.value("where"))); filtered != table {
				table, filtered.Warnings = filtered, warnings
			}
		}
		return must(NewTable(table, c.Faults))
	}}}
}
