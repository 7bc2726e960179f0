package check

import (
	"cmp"
	"math"
	"strings"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/numfmt"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
)

// A Print is what a publication printed, and how far it may differ. Each part is None, one value,
// or values by row.
type Print struct {
	Printed   starlark.Value `arg:"printed="`
	Tolerance starlark.Value `arg:"tolerance="`
	Errata    starlark.Value `arg:"errata="`
}

// NoPrint is that of figures which are compared with nothing.
var NoPrint = Print{Printed: starlark.None, Tolerance: starlark.None, Errata: starlark.None}

// Series points to those of the figures and tolerances that are series.
func (p *Print) Series() (parts []*starlark.Value) {
	for _, part := range []*starlark.Value{&p.Printed, &p.Tolerance} {
		if value.IsSeries(*part) {
			parts = append(parts, part)
		}
	}
	return parts
}

// Flat gives a row for each combination of some dimensions, labelled as in "Norte, 0-4".
func Flat(env *bind.Env, dims []*series.Dim) *series.Dim {
	keys := make([]series.Key, int(series.Size(dims)))
	labels := make([]string, len(dims))
	for offset := range keys {
		keys[offset].Kind = series.Label
		for axis, position := range series.Positions(dims, offset) {
			key := dims[axis].Keys[position]
			labels[axis] = env.SpellKey(key)
			if key.IsTotal() && axis == len(dims)-1 {
				keys[offset].Kind = series.Total
			}
		}
		keys[offset].Label = strings.Join(labels, ", ")
	}
	return series.NewDim(keys)
}

// A Judge compares one column, or one number, with the print.
type Judge struct {
	*bind.Env
	Print
	Pos    diag.Pos
	Table  *doc.Table
	Name   doc.Inlines
	Digits int
	// Rows names the computed values. It is nil for a number, and counts from 0 for a plain list.
	Rows *series.Dim
}

// ByRow reads a series, a dict, or a list that has a value for each row.
func (j *Judge) ByRow(rows *series.Dim, name string, v starlark.Value) (value.Series, error) {
	if !value.IsList(v) {
		s, err := j.ToSeries(name, v)
		if err == nil {
			err = SameDims([]*series.Dim{rows}, s.Dims)
		}
		return s, err
	}
	values, err := value.ListOf(name, v, value.Optional)
	if err == nil && len(values) != len(rows.Keys) {
		err = diag.Messagef("%s has %d values for %d rows", name, len(values), len(rows.Keys))
	}
	return value.Counts(rows.Series(values)), err
}

// Compare records a check for each printed figure, and gives them by the row of values; a row
// that has no printed figure has none.
func (j *Judge) Compare(values []float64) ([]*doc.Check, error) {
	checks := make([]*doc.Check, len(values))
	switch {
	case j.Printed == starlark.None:
		return checks, nil
	case j.Rows == nil:
		printed, errPrinted := value.Number("printed", j.Printed)
		tolerance, errTolerance := readTolerance(j.Tolerance)
		reason, errReason := readReason(j.Errata)
		err := cmp.Or(errPrinted, errTolerance, errReason)
		if err == nil {
			checks[0] = j.one(figure{"", values[0], printed, tolerance, reason})
		}
		return checks, err
	}
	return checks, j.compareRows(values, checks)
}

func (j *Judge) compareRows(values []float64, checks []*doc.Check) error {
	printed, err := j.ByRow(j.Rows, "printed", j.Printed)
	if err != nil {
		return err
	}
	if printed.Len() == 0 || printed.IsBlank() {
		return diag.Messagef("printed has no figure to compare with")
	}
	reasons, errReasons := j.reasons(printed.Series)
	toleranceAt, err := j.tolerances()
	err = cmp.Or(errReasons, err)
	for i := 0; i < printed.Len() && err == nil; i++ {
		if !printed.Has(i) {
			continue
		}
		key := printed.Dims[0].Keys[i]
		f := figure{computed: math.NaN(), printed: printed.Values[i], reason: reasons[i]}
		f.tolerance, err = readTolerance(toleranceAt(key))
		row, found := j.rowOf(key)
		if found {
			key, f.computed = j.Rows.Keys[row], values[row]
		}
		f.row = j.SpellKey(key)
		check := j.one(f)
		if found {
			checks[row] = check
		}
	}
	return err
}

// rowOf finds a printed row among the computed ones. A print labels its rows as it likes, so
// where no group is the same, the one that starts alike will do.
func (j *Judge) rowOf(key series.Key) (int, bool) {
	row, found := j.Rows.Find(key)
	if found {
		return row, true
	}
	return j.Rows.FindStart(key)
}

// reasons gives each erratum's reason, by its row in the print. An erratum for a row with no printed figure is
// recorded as a failed check.
func (j *Judge) reasons(printed *series.Series) (map[int]string, error) {
	if j.Errata == starlark.None {
		return nil, nil
	}
	pairs, err := value.Dict("errata", j.Errata)
	reasons := map[int]string{}
	for _, pair := range pairs {
		key, errKey := value.Key("errata", pair[0])
		reason, err := readReason(pair[1])
		if errKey != nil || err != nil {
			return nil, cmp.Or(errKey, err)
		}
		row, found := value.Find(printed.Dims[0], pair[0])
		if found && printed.Has(row) {
			reasons[row] = reason
		} else {
			j.one(figure{j.SpellKey(key), math.NaN(), math.NaN(), 0, reason})
		}
	}
	return reasons, err
}

func (j *Judge) tolerances() (at func(series.Key) starlark.Value, err error) {
	if value.IsNumber(j.Tolerance) || j.Tolerance == starlark.None {
		return func(series.Key) starlark.Value { return j.Tolerance }, nil
	}
	byRow, err := j.ByRow(j.Rows, "tolerance", j.Tolerance)
	return func(key series.Key) starlark.Value {
		row, found := byRow.Dims[0].FindStart(key)
		if !found {
			return starlark.None
		}
		return byRow.ValueAt(row)
	}, err
}

func readReason(v starlark.Value) (string, error) {
	if v == starlark.None {
		return "", nil
	}
	reason, err := value.Text("errata", v)
	if err == nil && reason == "" {
		err = diag.Messagef("an erratum needs its reason")
	}
	return reason, err
}

func readTolerance(v starlark.Value) (float64, error) {
	if v == starlark.None {
		return 0, nil
	}
	tolerance, err := value.Number("tolerance", v)
	if err == nil && tolerance < 0 {
		err = diag.Messagef("the tolerance is %v; it must be zero or more", tolerance)
	}
	return tolerance, err
}

// A figure is one comparison. NaN stands for a side that is absent.
type figure struct {
	row                          string
	computed, printed, tolerance float64
	reason                       string // if it is a declared erratum
}

func present(x float64) *float64 {
	if math.IsNaN(x) {
		return nil
	}
	return &x
}

func (j *Judge) one(f figure) *doc.Check {
	check := &doc.Check{
		Pos: j.Pos, Table: j.Table, Name: j.Name, Row: f.row, Digits: j.Digits,
		Computed: present(f.computed), Printed: present(f.printed),
	}
	check.Verdict, check.Problem = f.verdict(j.Digits)
	if check.Verdict == doc.Erratum {
		check.Reason = j.Markup(f.reason, nil)
	}
	j.Env.Compare(check)
	return check
}

func (f figure) verdict(digits int) (doc.Verdict, *diag.Message) {
	switch {
	case math.IsNaN(f.printed):
		return doc.Failed, diag.Messagef("an erratum is declared, but nothing is printed there")
	case math.IsNaN(f.computed):
		printed := numfmt.Plain.Fixed(f.printed, digits)
		return doc.Failed, diag.Messagef("%s is printed, but nothing is computed there", printed)
	}
	computed, printed := numfmt.Plain.Fixed(f.computed, digits), numfmt.Plain.Fixed(f.printed, digits)
	// The slack keeps a gap of exactly the tolerance from failing on its binary rounding.
	within := math.Abs(f.computed-f.printed) <= f.tolerance+1e-12*math.Abs(f.printed)
	switch {
	case f.reason != "" && (computed == printed || within):
		form := "an erratum is declared, but computed %s no longer differs from printed %s"
		return doc.Failed, diag.Messagef(form, computed, printed)
	case computed == printed:
		return doc.Exact, nil
	case within:
		return doc.WithinTolerance, nil
	case f.reason != "":
		return doc.Erratum, nil
	case f.tolerance > 0:
		form := "computed %s, printed %s, beyond the tolerance of %s"
		return doc.Failed, diag.Messagef(form, computed, printed, numfmt.Plain.Exact(f.tolerance))
	}
	return doc.Failed, diag.Messagef("computed %s, printed %s", computed, printed)
}
