package tables

import (
	"cmp"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/text"
)

// Functions declares the functions.
func Functions() []*bind.Function {
	return []*bind.Function{bind.Once("read_table", readTable)}
}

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
	Header    starlark.Value   `arg:"header="`
	Dash      data.Dash        `arg:"dash=missing" choices:",missing,zero"`
	Drop      starlark.Value   `arg:"drop="`
	Columns   []starlark.Tuple `arg:"columns="`
	Member    string           `arg:"member="`
	Labels    bool             `arg:"labels=True"`
	Quiet     bool             `arg:"quiet=False"`
	Private   bool             `arg:"private=False"`
	Names     []string         `arg:"names="`
	Layout    string           `arg:"layout="`
}

func (args readArgs) options(c *bind.Call) (o data.Options, err error) {
	o = data.Options{
		Member:     args.Member,
		LayoutName: args.Layout,
		Range:      args.Range,
		Decimal:    args.Decimal,
		Encoding:   args.Encoding,
		Separator:  args.Separator,
		Text:       args.Text,
		Keep:       args.Keep,
		Sort:       args.Sort,
		Combine:    args.Combine,
		Dash:       args.Dash,
		Age:        args.Age,
		Codes:      !args.Labels,
		MaxCells:   int(c.Limit),
		IsEarlier:  c.MadeBy.Before(release.V040),
	}
	if len(args.Names) > 0 {
		o.Names = args.Names
	}
	var errSheet, errFields, errHeader, errDrop, errLayout error
	o.Key, err = readKey("key", args.Key)
	o.Sheet, errSheet = readSheet(args.Sheet)
	o.Fields, errFields = readFields(args.Columns)
	o.HeadRows, errHeader = readHeadRows(args.Header)
	if args.Drop != starlark.None {
		o.Drop, errDrop = heads("drop", args.Drop)
	}
	o.Layout, errLayout = readLayout(c, args.Layout, o.Sheet)
	return o, cmp.Or(err, errSheet, errFields, errHeader, errDrop, errLayout)
}

func readSheet(v starlark.Value) (string, error) {
	switch {
	case v == starlark.None:
		return "", nil
	case value.IsNumber(v):
		return v.String(), nil
	}
	return value.Text("sheet", v)
}

func readHeadRows(v starlark.Value) (*int, error) {
	const most = 20
	if v == starlark.None {
		return nil, nil
	}
	rows, err := value.Integer("header", v, 0, most)
	return &rows, err
}

// readFields reads the places of fixed-width columns: a position, or the first and the last, and
// perhaps the decimals that are implied.
func readFields(pairs []starlark.Tuple) (fields []text.Field, err error) {
	const widest, mostDecimals = 1 << 20, 20
	readPlace := func(name string, v starlark.Value) (int, error) { return value.Integer(name, v, 0, widest) }
	for _, pair := range pairs {
		name, errName := value.Text("a column's name", pair[0])
		places, err := value.Each("columns", value.OneOrMany(pair[1]), readPlace)
		if errName != nil || err != nil {
			return nil, cmp.Or(errName, err)
		}
		if len(places) == 1 {
			places = append(places, places[0])
		}
		if len(places) == 2 {
			places = append(places, 0)
		}
		if len(places) != 3 || places[0] < 1 || places[1] < places[0] || places[2] > mostDecimals {
			return nil, diag.Faultf("the column %q needs its first and last positions, counted from 1", name).
				WithHint(`as in columns={"sexo": 1, "edad": (2, 4), "factor": (5, 12, 3)}, where 3 is implied decimals`)
		}
		fields = append(fields, text.Field{Name: name, First: places[0], Last: places[1], Decimals: places[2]})
	}
	return fields, nil
}

func readTable(c *bind.Call, args readArgs) (starlark.Value, error) {
	options, errOptions := args.options(c)
	conditions, errWhere := bind.Conditions{Named: args.Where}.Read()
	path, err := c.Door.Resolve(c.Caller().File, args.Path)
	err = cmp.Or(errOptions, errWhere, err)
	if err != nil {
		return nil, err
	}
	request := options.Request("")
	options.Follow = c.Door.Followed(path, request)
	whole, err := data.Load(c.Door, path, options)
	if err != nil {
		return nil, err
	}
	c.HasDashes = c.HasDashes || whole.HasDashes() && args.Dash != data.Zero
	if args.Private {
		c.Door.Withhold(path)
	}
	table, err := filter(whole, conditions)
	if err != nil {
		return nil, err
	}
	if whole.HasFoundKey() {
		table = withoutSpentKeys(table, conditions)
	}
	if table != whole {
		table.Remarks = whole.Remarks
	}
	return newTable(table, newTeller(c.Faults, args.Quiet), c.Door.Understood(path, whole.Record(request)))
}

// FromBlock reads a {data} block. Its reading is recorded under the file that has it.
func FromBlock(env *bind.Env, chunk *doc.Chunk, o data.Options) (*Table, error) {
	var content strings.Builder
	for _, line := range chunk.Lines {
		content.WriteString("\n" + line.Text)
	}
	path, request := chunk.Pos.File.Path, o.Request(content.String())
	o.Follow, o.IsEarlier = env.Door.Followed(path, request), env.MadeBy.Before(release.V040)
	table, err := data.Block(chunk.Pos, chunk.Lines, o)
	if err != nil {
		return nil, err
	}
	return newTable(table, newTeller(env.Faults, false), env.Door.Understood(path, table.Record(request)))
}
