package tables

import (
	"cmp"

	"go.starlark.net/starlark"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/rows"
	"example.com/cuadros/report/internal/read/shape"
)

// FileArgs say how a file of persons is read.
type FileArgs struct {
	Labels    bool             `arg:"labels=True"`
	Columns   []starlark.Tuple `arg:"columns="`
	Member    string           `arg:"member="`
	Sheet     starlark.Value   `arg:"sheet="`
	Decimal   string           `arg:"decimal="`
	Encoding  string           `arg:"encoding="`
	Separator string           `arg:"separator="`
	Quiet     bool             `arg:"quiet=False"`
	Private   bool             `arg:"private=True"`
	Layout    string           `arg:"layout="`
}

// Options gives those that cut the file into cells.
func (args FileArgs) Options(c *bind.Call) (rows.Options, error) {
	o := rows.Options{Member: args.Member, Decimal: args.Decimal, Encoding: args.Encoding, Separator: args.Separator}
	var errSheet, errFields, errLayout error
	o.Sheet, errSheet = readSheet(args.Sheet)
	o.Fields, errFields = readFields(args.Columns)
	o.Layout, errLayout = readLayout(c, args.Layout, o.Sheet)
	if o.Layout != nil {
		o.LayoutMark = o.Layout.Mark
	}
	return o, cmp.Or(errSheet, errFields, errLayout)
}

// CellText writes a number, a text or None as a cell would have it.
func CellText(name string, v starlark.Value) (string, error) {
	given, err := toCell(name, v)
	if given.Numeric {
		return cell.Spell(given.Value), err
	}
	return given.Text, err
}

// Tell gives some warnings and, unless quiet, one more of all that was set aside at a place.
func Tell(env *bind.Env, at diag.Pos, quiet bool, warnings []*diag.Error, asides []*diag.Message) {
	remarks := data.Remarks{Warnings: warnings}
	for _, aside := range asides {
		remarks.Asides = append(remarks.Asides, shape.Aside{Pos: at, What: aside})
	}
	newTeller(env.Faults, quiet).tell(remarks)
}
