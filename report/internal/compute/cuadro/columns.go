package cuadro

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/methods"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
)

var lifeTableHeads = map[string]string{
	"mx": "${}_nm_x$", "qx": "${}_nq_x$", "ax": "${}_na_x$", "lx": "$l_x$", "dx": "${}_nd_x$",
	"Lx": "${}_nL_x$", "Tx": "$T_x$", "ex": "$e_x$", "Px": "$P_x$",
}

func isLifeTable(v starlark.Value) bool {
	results, areResults := v.(*value.Results)
	if areResults {
		return slices.ContainsFunc(results.Items, isLifeTable)
	}
	return v.Type() == methods.LifeTableKind
}

// usualColumns gives those that a life table, a data table or a method's result shows by default.
func usualColumns(c *bind.Call, table starlark.Value) ([]*column, error) {
	w, err := worksheetOf(c, table)
	switch {
	case err != nil:
		return nil, err
	case w != nil:
		return w.columns, nil
	case isLifeTable(table):
		return namedColumns(c, table, []string{"mx", "qx", "lx", "dx", "Lx", "Tx", "ex"})
	case table.Type() == tables.Type:
		return namedColumns(c, table, table.(value.Parts).PartNames())
	}
	return nil, notColumns(table)
}

func notColumns(v starlark.Value) error {
	form := "expected a column, a group, a method's result or a data table, not a value of type %s"
	return diag.Faultf(form, v.Type()).WithHint(`give a series its head: column("Edad", values)`)
}

func namedColumns(c *bind.Call, table starlark.Value, names []string) ([]*column, error) {
	columns := make([]*column, len(names))
	for i, name := range names {
		values, _, err := table.(starlark.Mapping).Get(starlark.String(name))
		if err == nil {
			columns[i], err = newColumn(c, name, values)
		}
		if err != nil {
			return nil, err
		}
		columns[i].field, columns[i].literal = name, true
		if lifeTableHeads[name] != "" && isLifeTable(table) {
			columns[i].head, columns[i].literal = lifeTableHeads[name], false
		}
	}
	return columns, nil
}

// expand gives the named columns of a table or a result, or its usual ones if names is nil.
func expand(c *bind.Call, table starlark.Value, names []string) ([]*column, error) {
	if names == nil {
		return usualColumns(c, table)
	}
	w, err := worksheetOf(c, table)
	if err != nil {
		return nil, err
	}
	hasColumns := w != nil || isLifeTable(table) || table.Type() == tables.Type
	if !hasColumns {
		return nil, notColumns(table)
	}
	columns, err := namedColumns(c, table, names)
	if err != nil || w == nil {
		return columns, err
	}
	for i := range columns { // one that the worksheet shows keeps its head and decimals
		usual := slices.IndexFunc(w.columns, func(col *column) bool { return col.field == names[i] })
		if usual >= 0 {
			columns[i] = new(*w.columns[usual])
		}
	}
	return columns, nil
}

type columnsArgs struct {
	Table     starlark.Value `arg:"table"`
	Names     []string       `arg:"names="`
	Heads     starlark.Value `arg:"heads="`
	Digits    starlark.Value `arg:"digits="`
	Printed   starlark.Value `arg:"printed="`
	Tolerance starlark.Value `arg:"tolerance="`
	Errata    starlark.Value `arg:"errata="`
	Given     []string       `arg:"given="`
}

// byColumn reads an option that is one value for all the columns, or a dict by their names.
func byColumn(argument string, option starlark.Value, names []string) ([]starlark.Value, error) {
	dict, isDict := option.(*starlark.Dict)
	if !isDict {
		return slices.Repeat([]starlark.Value{option}, len(names)), nil
	}
	values := slices.Repeat([]starlark.Value{starlark.None}, len(names))
	for key, item := range dict.Entries() {
		named, err := value.Text(argument, key)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(names, named) {
			fault := diag.Faultf("%s names %q, which is not among the columns", argument, named)
			return nil, fault.Hinted(diag.Suggest(named, names))
		}
		for i, name := range names {
			if name == named {
				values[i] = item
			}
		}
	}
	return values, nil
}

func makeColumns(c *bind.Call, args columnsArgs) (starlark.Value, error) {
	columns, err := expand(c, args.Table, args.Names)
	args.Names = value.Map(columns, func(col *column) string { return col.field })
	heads, errHeads := byColumn("heads", args.Heads, args.Names)
	digits, errDigits := byColumn("digits", args.Digits, args.Names)
	err = cmp.Or(err, errHeads, errDigits)
	for i := 0; i < len(columns) && err == nil; i++ {
		err = columns[i].restyle(heads[i], digits[i])
	}
	if err == nil {
		err = args.compareWithPrint(columns)
	}
	return value.NewList(columns, func(col *column) starlark.Value { return col }), err
}

func (c *column) restyle(head, digits starlark.Value) (err error) {
	if head != starlark.None {
		c.literal, c.worded = false, false
		c.head, err = value.Text("heads", head)
	}
	if digits != starlark.None && err == nil {
		c.digits = new(bind.Digits)
		*c.digits, err = bind.ReadDigits(digits)
	}
	return err
}

func (args columnsArgs) compareWithPrint(columns []*column) error {
	errata, err := byColumn("errata", args.Errata, args.Names)
	if args.Printed == starlark.None || err != nil {
		return err
	}
	printed, isTable := args.Printed.(*tables.Table)
	if !isTable {
		return value.WrongType("printed", diag.Messagef("a data table"), args.Printed)
	}
	tolerances, err := byColumn("tolerance", args.Tolerance, args.Names)
	compared := 0
	for i := 0; i < len(columns) && err == nil; i++ {
		if !slices.Contains(args.Given, args.Names[i]) {
			columns[i].Tolerance, columns[i].Errata = tolerances[i], errata[i]
			columns[i].Printed, err = printed.Column(args.Names[i])
			compared++
		}
	}
	if err == nil && compared == 0 {
		return diag.Messagef("every column is given, so nothing is compared with the print")
	}
	return err
}
