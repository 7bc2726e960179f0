package tables

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/shape"
	"example.com/cuadros/report/internal/read/tally"
)

type tabulateArgs struct {
	Path      string           `arg:"path"`
	By        []string         `arg:"by="`
	Weight    starlark.Value   `arg:"weight="`
	Sum       starlark.Value   `arg:"sum="`
	Where     []starlark.Tuple `arg:"where="`
	Age       string           `arg:"age="`
	Labels    bool             `arg:"labels=True"`
	Columns   []starlark.Tuple `arg:"columns="`
	Member    string           `arg:"member="`
	Sheet     starlark.Value   `arg:"sheet="`
	Decimal   string           `arg:"decimal="`
	Encoding  string           `arg:"encoding="`
	Separator string           `arg:"separator="`
	Quiet     bool             `arg:"quiet=False"`
	Private   bool             `arg:"private=True"`
}

func (args tabulateArgs) request() (r tally.Request, err error) {
	r = tally.Request{
		By:        args.By,
		Codes:     !args.Labels,
		Member:    args.Member,
		Decimal:   args.Decimal,
		Encoding:  args.Encoding,
		Separator: args.Separator,
	}
	var errWeight, errSums, errSheet, errFields error
	if args.Weight != starlark.None && !args.countsEachOnce() {
		r.Weight, errWeight = value.Text("weight", args.Weight)
	}
	if args.Sum != starlark.None {
		r.Sums, errSums = value.Texts("sum", args.Sum)
	}
	r.Sheet, errSheet = readSheet(args.Sheet)
	r.Fields, errFields = readFields(args.Columns)
	conditions, err := bind.Conditions{Named: args.Where}.Read()
	for _, condition := range conditions {
		values, errValues := value.Each(condition.Name, condition.Values, toText)
		if len(values) == 0 && errValues == nil {
			errValues = diag.Messagef("the list of values of %s is empty", condition.Name)
		}
		r.Where = append(r.Where, tally.Condition{Column: condition.Name, Values: values})
		err = cmp.Or(err, errValues)
	}
	return r, cmp.Or(err, errWeight, errSums, errSheet, errFields)
}

// countsEachOnce tells weight=1, which says that a file's own weight is left unused on purpose.
func (args tabulateArgs) countsEachOnce() bool {
	return value.IsNumber(args.Weight) && args.Weight.String() == "1"
}

func toText(name string, v starlark.Value) (string, error) {
	given, err := toCell(name, v)
	if given.Numeric {
		return cell.Spell(given.Value), err
	}
	return given.Text, err
}

// count gives a file's tally. It goes by way of its JSON, so that it is the same when it comes from an archive.
func (args tabulateArgs) count(c *bind.Call, path string, r tally.Request) (*tally.Tally, error) {
	const bytesPerValue = 3 // a cell takes the room of that many values of a series while it is counted
	read := func(stored *io.SectionReader) ([]byte, error) {
		file, err := format.Identify(c.Door.Name(path), stored, r.Member, c.Door.MaxBytes)
		if err != nil {
			return nil, err
		}
		counted, err := tally.Count(c.Context, file, r, int(c.Limit)/bytesPerValue)
		if err != nil {
			return nil, err
		}
		if c.MadeBy.Before(release.V040) { // the tally must be the one that its archive keeps
			counted.Notices = tally.Notices{}
		}
		return json.Marshal(counted)
	}
	request, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	var result []byte
	if args.Private {
		result, err = c.Door.Tabulate(c.Context, path, string(request), read)
	} else {
		result, err = readEmbedded(c.Door, path, string(request), read)
	}
	if err != nil {
		return nil, err
	}
	counted := &tally.Tally{}
	err = json.Unmarshal(result, counted)
	return counted, cmp.Or(err, counted.Check(r))
}

// readEmbedded counts a file that the report will hold, and that is therefore within the limits.
func readEmbedded(door *source.Door, path, request string, read func(*io.SectionReader) ([]byte, error)) ([]byte, error) {
	raw, err := door.Bytes(path)
	if err != nil {
		return nil, err
	}
	type tallyKey struct{ path, request string }
	return source.Memo(door.Cache, tallyKey{path, request}, func() ([]byte, error) {
		return read(io.NewSectionReader(bytes.NewReader(raw), 0, int64(len(raw))))
	})
}

func tabulate(c *bind.Call, args tabulateArgs) (starlark.Value, error) {
	r, errRequest := args.request()
	path, err := c.Door.Resolve(c.Caller().File, args.Path)
	if errRequest != nil || err != nil {
		return nil, cmp.Or(errRequest, err)
	}
	counted, err := args.count(c, path, r)
	if err != nil {
		return nil, err
	}
	dims, err := counted.Dims(args.Age)
	if err == nil {
		err = c.Admit(dims.Shape())
	}
	if err != nil {
		return nil, err
	}
	if args.countsEachOnce() {
		counted.UnusedWeight = ""
	}
	all, asides := dims.Series(r)
	remarks := data.Remarks{Warnings: counted.Doubts(c.Caller())}
	for _, aside := range asides {
		remarks.Asides = append(remarks.Asides, shape.Aside{Pos: c.Caller(), What: aside})
	}
	newTeller(c.Faults, args.Quiet).tell(remarks)
	if !value.IsList(args.Sum) || len(r.Sums) == 0 {
		return counts(all[0]), nil
	}
	fields := make([]value.Field, len(all))
	for i, s := range all {
		fields[i] = value.Field{Name: r.Sums[i], Value: counts(s)}
	}
	return value.NewRecord("tabulation", fields...), nil
}

func counts(s *series.Series) starlark.Value {
	if len(s.Dims) == 0 {
		return value.WholeOrFloat(s.Values[0])
	}
	persons := value.Counts(s)
	if !slices.ContainsFunc(s.Values, func(x float64) bool { return x != math.Trunc(x) }) {
		persons.Digits = new(0)
	}
	return persons
}
