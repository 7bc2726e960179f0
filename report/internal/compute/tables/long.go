package tables

import (
	"cmp"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/data"
)

type longArgs struct {
	receiver
	Name    starlark.Value `arg:"name"`
	Columns starlark.Value `arg:"columns="`
}

// heads reads one name or several, of which some may be numbers, such as years.
func heads(name string, v starlark.Value) ([]string, error) {
	return value.Each(name, value.OneOrMany(v), func(name string, item starlark.Value) (string, error) {
		if value.IsNumber(item) {
			return item.String(), nil
		}
		return value.Text(name, item)
	})
}

// choices reads a list of columns, or a dict that gives each its keys.
func (args longArgs) choices() ([]data.Choice, error) {
	if args.Columns == starlark.None {
		return nil, nil
	}
	if !value.IsDict(args.Columns) {
		names, err := heads("columns", args.Columns)
		choices := make([]data.Choice, len(names)) // never nil, which would stand for no choice at all
		for i, name := range names {
			choices[i].Column = name
		}
		return choices, err
	}
	pairs, err := value.Dict("columns", args.Columns)
	choices := []data.Choice{}
	for _, pair := range pairs {
		column, errColumn := heads("columns", pair[0])
		keys, errKeys := heads("columns", pair[1])
		err = cmp.Or(err, errColumn, errKeys)
		choices = append(choices, data.Choice{Column: strings.Join(column, " "), Keys: keys})
	}
	return choices, err
}

func long(_ *bind.Call, args longArgs) (starlark.Value, error) {
	names, errNames := value.Texts("name", args.Name)
	choices, err := args.choices()
	if errNames != nil || err != nil {
		return nil, cmp.Or(errNames, err)
	}
	if len(names) == 0 || slices.Contains(names, "") {
		return nil, diag.Messagef("the dimension needs a name")
	}
	_, err = args.Self.CheckKeys()
	if err == nil || args.Self.IsLong() && args.Self.Len() > 1 { // other faults are for the long table to show
		err = args.Self.recordKeys()
		if err != nil {
			return nil, err
		}
	}
	table, err := args.Self.Long(names, choices)
	if err != nil {
		return nil, err
	}
	args.Self.teller.tell(table.Remarks)
	return args.Self.derived(table).Column(data.ValueColumn)
}
