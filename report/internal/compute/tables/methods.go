package tables

import (
	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/data"
)

// Methods declares the methods of a table.
func Methods() []*bind.Function {
	return []*bind.Function{
		bind.Once("where", where),
		bind.Once("by", by),
		bind.Once("distinct", distinct),
		bind.Once("rows", listRows),
		bind.Once("long", long),
	}
}

type receiver struct {
	Self *Table `arg:"self"`
}

type whereArgs struct {
	receiver
	bind.Conditions
}

func where(_ *bind.Call, args whereArgs) (starlark.Value, error) {
	conditions, err := args.Read()
	if err != nil {
		return nil, err
	}
	table, err := filter(args.Self.Table, conditions)
	if err != nil {
		return nil, err
	}
	return args.Self.derived(withoutSpentKeys(table, conditions)), nil
}

// withoutSpentKeys drops the dimensions of which the conditions leave one key.
func withoutSpentKeys(table *data.Table, conditions []bind.Condition) *data.Table {
	for _, condition := range conditions {
		if condition.Single {
			table = table.WithoutKey(condition.Name)
		}
	}
	return table
}

func filter(table *data.Table, conditions []bind.Condition) (*data.Table, error) {
	for _, condition := range conditions {
		cells, err := value.Each(condition.Name, condition.Values, toCell)
		if err == nil {
			table, err = table.Where(condition.Name, cells)
		}
		if err != nil {
			return nil, err
		}
	}
	return table, nil
}

func toCell(name string, v starlark.Value) (cell data.Cell, err error) {
	switch {
	case v == starlark.None:
	case value.IsNumber(v):
		cell.Numeric = true
		cell.Value, err = value.Number(name, v)
	default:
		cell.Text, err = value.Text(name, v)
	}
	return cell, err
}

func fromCell(cell data.Cell) starlark.Value {
	switch {
	case cell.Numeric:
		return value.WholeOrFloat(cell.Value)
	case cell.Text == "":
		return starlark.None
	}
	return starlark.String(cell.Text)
}

type byArgs struct {
	receiver
	Column starlark.Value `arg:"column"`
}

func by(_ *bind.Call, args byArgs) (starlark.Value, error) {
	key, err := readKey("column", args.Column)
	if err != nil {
		return nil, err
	}
	table, err := args.Self.By(key)
	return args.Self.derived(table), err
}

type distinctArgs struct {
	receiver
	Column string `arg:"column"`
}

func distinct(_ *bind.Call, args distinctArgs) (starlark.Value, error) {
	cells, err := args.Self.Distinct(args.Column)
	return value.NewList(cells, fromCell), err
}

func listRows(_ *bind.Call, args receiver) (starlark.Value, error) {
	names := args.Self.Names()
	records := make([]starlark.Value, args.Self.Len())
	for i := range records {
		fields := make([]value.Field, 0, len(names))
		for k, cell := range args.Self.Row(i) {
			fields = append(fields, value.Field{Name: names[k], Value: fromCell(cell)})
		}
		records[i] = value.NewRecord("row", fields...)
	}
	return starlark.NewList(records), nil
}
