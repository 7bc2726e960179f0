package tables

import (
	"cmp"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/data"
)

// Functions declares the functions.
func Functions() []*bind.Function { return []*bind.Function{bind.Once("read_table", readTable)} }

// readKey reads the name of one key column, or a list of those that make the dimensions.
func readKey(name string, v starlark.Value) (key data.Key, err error) {
	if v == starlark.None || v == starlark.String("") {
		return key, nil
	}
	key.Columns, err = value.Texts(name, v)
	key.Listed = value.IsList(v)
	return key, err
}

type readArgs struct {
	Path      string           `arg:"path"`
	Sheet     starlark.Value   `arg:"sheet="`
	Decimal   string           `arg:"decimal="`
	Encoding  string           `arg:"encoding="`
	Range     string           `arg:"range="`
	Separator string           `arg:"separator="`
	Key       starlark.Value   `arg:"key="`
	Where     []starlark.Tuple `arg:"where="`
	Text      []string         `arg:"text="`
	Keep      []string         `arg:"keep="`
	Sort      bool             `arg:"sort=False"`
	Combine   data.Combine     `arg:"combine=" choices:",sum"`
	Age       string           `arg:"age="`
}

func (args readArgs) options(c *bind.Call) (o data.Options, err error) {
	o = data.Options{
		Range:     args.Range,
		Decimal:   args.Decimal,
		Encoding:  args.Encoding,
		Separator: args.Separator,
		Text:      args.Text,
		Keep:      args.Keep,
		Sort:      args.Sort,
		Combine:   args.Combine,
		Age:       args.Age,
		MaxCells:  int(c.Limit),
	}
	o.Key, err = readKey("key", args.Key)
	var errSheet error
	if value.IsNumber(args.Sheet) {
		o.Sheet = args.Sheet.String()
	} else if args.Sheet != starlark.None {
		o.Sheet, errSheet = value.Text("sheet", args.Sheet)
	}
	return o, cmp.Or(err, errSheet)
}

func readTable(c *bind.Call, args readArgs) (starlark.Value, error) {
	options, errOptions := args.options(c)
	conditions, errWhere := bind.Conditions{Named: args.Where}.Read()
	path, err := c.Door.Resolve(c.Caller().File, args.Path)
	err = cmp.Or(errOptions, errWhere, err)
	if err != nil {
		return nil, err
	}
	whole, err := data.Load(c.Door, path, options)
	if err != nil {
		return nil, err
	}
	table, err := filter(whole, conditions)
	if err != nil {
		return nil, err
	}
	if table != whole {
		table.Warnings = whole.Warnings
	}
	return New(table, c.Faults)
}
