package microdata

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/tables"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/read/rows"
	"example.com/cuadros/report/internal/read/tally"
)

type tabulateArgs struct {
	Path   starlark.Value   `arg:"path" or:"rows"`
	By     []string         `arg:"by="`
	Weight starlark.Value   `arg:"weight="`
	Sum    starlark.Value   `arg:"sum="`
	Where  []starlark.Tuple `arg:"where="`
	Age    string           `arg:"age="`
	tables.FileArgs
}

// maxCells bounds a tally, each of whose cells takes the room of three values of a series while it is counted.
func maxCells(env *bind.Env) int { return int(env.Limit) / 3 }

func (args tabulateArgs) request(c *bind.Call) (r tally.Request, err error) {
	r = tally.Request{By: args.By, Codes: !args.Labels, IsCoarse: c.MadeBy.Before(release.V040)}
	var errWeight, errSums, errOptions error
	if args.Weight != starlark.None && !args.countsEachOnce() {
		r.Weight, errWeight = value.Text("weight", args.Weight)
	}
	if args.Sum != starlark.None {
		r.Sums, errSums = value.Texts("sum", args.Sum)
	}
	r.Options, errOptions = args.Options(c)
	r.Where, err = readConditions(bind.Conditions{Named: args.Where})
	return r, cmp.Or(err, errWeight, errSums, errOptions)
}

// countsEachOnce tells weight=1, which says that a file's own weight is left unused on purpose.
func (args tabulateArgs) countsEachOnce() bool {
	return value.IsNumber(args.Weight) && args.Weight.String() == "1"
}

func (args tabulateArgs) countFile(c *bind.Call, r tally.Request) (*tally.Tally, error) {
	name, err := value.Text("path", args.Path)
	if err != nil {
		return nil, err
	}
	path, err := c.Door.Resolve(c.Caller().File, name)
	if err != nil {
		return nil, err
	}
	file := &rows.File{Path: path, Options: r.Options}
	count := func(s rows.Setting) (*tally.Tally, error) {
		counted, err := tally.CountFile(s, file, r, maxCells(c.Env))
		if err == nil && c.MadeBy.Before(release.V040) { // the tally must be the one that its archive keeps
			counted.Notices = tally.Notices{}
		}
		return counted, err
	}
	var counted *tally.Tally
	if args.Private {
		counted, err = compute(c.Env, []*rows.File{file}, r, false, count)
	} else {
		counted, err = countEmbedded(c.Env, path, r, count)
	}
	if err == nil {
		err = counted.Check(r)
	}
	if err == nil && args.Private {
		warnOfExposure(c.Env, counted, nil)
	}
	return counted, err
}

// countEmbedded counts a file that the report will hold, and that is therefore within the limits.
func countEmbedded(env *bind.Env, path string, r tally.Request, count func(rows.Setting) (*tally.Tally, error)) (*tally.Tally, error) {
	raw, errRead := env.Door.Bytes(path)
	request, err := json.Marshal(r)
	if errRead != nil || err != nil {
		return nil, cmp.Or(errRead, err)
	}
	type tallyKey struct{ path, request string }
	return source.Memo(env.Door.Cache, tallyKey{path, string(request)}, func() (*tally.Tally, error) {
		return count(settingOf(env, source.Opened{path: io.NewSectionReader(bytes.NewReader(raw), 0, int64(len(raw)))}))
	})
}

func warnOfExposure(env *bind.Env, counted *tally.Tally, p *rows.Plan) {
	exposure := counted.Exposure(env.Caller(), p)
	if exposure != nil {
		env.Faults.Warn(exposure.Pos, exposure)
	}
}

// A counting makes a tally of a plan.
type counting func(s rows.Setting, p *rows.Plan, r tally.Request, maxCells int) (*tally.Tally, error)

// tally runs the plan, and tells what became of its rows.
func (r *Rows) tally(request tally.Request, quiet bool, count counting) (*tally.Tally, error) {
	files := r.plan.Files()
	counted, err := compute(r.env, files, request, false, func(s rows.Setting) (*tally.Tally, error) {
		return count(s, r.plan, request, maxCells(r.env))
	})
	if err != nil {
		return nil, err
	}
	err = cmp.Or(counted.Check(request), r.tell(counted.Steps, quiet))
	if err != nil || !slices.ContainsFunc(files, func(f *rows.File) bool { return !f.Embedded }) {
		return counted, err
	}
	warnOfExposure(r.env, counted, r.plan)
	return counted, nil
}

func (args tabulateArgs) countRows(c *bind.Call, given *Rows, r tally.Request) (*tally.Tally, error) {
	plan, err := given.plan.Where(c.Caller(), r.Where)
	if err != nil {
		return nil, err
	}
	err = cmp.Or(onlyForFiles(c, fileOptions[1:]), r.Check(plan))
	if err != nil {
		return nil, err
	}
	r.Plan, r.Where = plan.Digest, nil
	return given.with(plan).tally(r, args.Quiet, tally.Count)
}

func tabulate(c *bind.Call, args tabulateArgs) (starlark.Value, error) {
	r, err := args.request(c)
	if err != nil {
		return nil, err
	}
	var counted *tally.Tally
	given, areRows := args.Path.(*Rows)
	if areRows {
		args.Quiet = args.Quiet || given.isQuiet
		counted, err = args.countRows(c, given, r)
	} else {
		counted, err = args.countFile(c, r)
	}
	if err != nil {
		return nil, err
	}
	own := *counted // which a batch may share
	if args.countsEachOnce() {
		own.UnusedWeight = ""
	}
	_, all, err := seriesOf(c, &own, r, args.Age, args.Quiet)
	if err != nil {
		return nil, err
	}
	if !value.IsList(args.Sum) || len(r.Sums) == 0 {
		return counts(all[0]), nil
	}
	fields := make([]value.Field, len(all))
	for i, s := range all {
		fields[i] = value.Field{Name: r.Sums[i], Value: counts(s)}
	}
	return value.NewRecord("tabulation", fields...), nil
}

// seriesOf gives a tally's figures, and tells of the rows that are in none.
func seriesOf(c *bind.Call, counted *tally.Tally, r tally.Request, age string, quiet bool) (*tally.Dims, []*series.Series, error) {
	dims, err := counted.Dims(age)
	if err == nil {
		err = c.Admit(dims.Shape())
	}
	if err != nil {
		return nil, nil, err
	}
	all, asides := dims.Series(r)
	tables.Tell(c.Env, c.Caller(), quiet, counted.Doubts(c.Caller()), asides)
	return dims, all, nil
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
