package data_test

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/source"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format/formattest"
)

type (
	options = data.Options
	names   = []string
)

func key(column string) data.Key { return data.Key{Columns: names{column}} }

func keys(columns ...string) data.Key { return data.Key{Columns: columns, Listed: true} }

// lines makes a file of a text in which " / " ends each line.
func lines(rows string) string { return strings.ReplaceAll(rows, " / ", "\n") + "\n" }

func load(content string, o options) (*data.Table, error) {
	o.MaxCells = cmp.Or(o.MaxCells, 1<<16)
	files := fstest.MapFS{"d": {Data: []byte(content)}}
	return data.Load(&source.Door{Files: files, MaxBytes: max(1<<22, 2*int64(len(content)))}, "d", o)
}

// figures writes the columns outside the key, as in "h: 0-4=1 5+=· Total*=3 | m: …". An asterisk marks a total, and
// a dot a missing value. The keys of several dimensions are parted by commas.
func figures(table *data.Table, err error) string {
	if err != nil {
		return formattest.Fault(err)
	}
	var columns []string
	for _, name := range table.Names() {
		if slices.Contains(table.KeyNames(), name) {
			continue
		}
		column, err := table.Column(name)
		if err != nil {
			return formattest.Fault(err)
		}
		columns = append(columns, strings.TrimPrefix(name, "\x00")+":"+valuesOf(column))
	}
	return strings.Join(columns, " | ")
}

func valuesOf(column *data.Column) (all string) {
	for offset, value := range column.Values {
		var place []string
		for axis, position := range series.Positions(column.Dims, offset) {
			key := column.Dims[axis].Keys[position]
			name := key.String()
			if key.IsTotal() {
				name += "*"
			}
			place = append(place, name)
		}
		shown := strconv.FormatFloat(value, 'f', -1, 64)
		switch {
		case math.IsNaN(value):
			shown = "·"
		case column.NotNumeric != nil:
			shown = strconv.Quote(column.Texts[int(value)])
		}
		all += " " + strings.Join(place, ",") + "=" + shown
	}
	return all
}

// remarksOn writes what was set aside, and the warnings.
func remarksOn(table *data.Table) (asides, warnings string) {
	ofKeys, _ := table.CheckKeys() // figures tells its fault
	for _, aside := range slices.Concat(table.Asides, ofKeys.Asides) {
		asides += aside.What.Error() + "\n"
	}
	for _, warning := range slices.Concat(table.Warnings, ofKeys.Warnings) {
		warnings += formattest.Told(warning) + "\n"
	}
	return asides, warnings
}

// An expected reading is a file, as [lines] takes it, and its [figures] or its fault.
type expected struct {
	name, file string
	options    options
	want       string
	// Parts of what is set aside and of the warnings. Where one is empty, there must be none.
	aside, warning string
}

func check(t *testing.T, readings []expected) {
	t.Helper()
	for _, r := range readings {
		table, err := load(lines(r.file), r.options)
		r.compare(t, table, err)
	}
}

func (r expected) compare(t *testing.T, table *data.Table, err error) {
	t.Helper()
	formattest.Check(t, r.name, figures(table, err), r.want)
	if err != nil || strings.HasPrefix(r.want, "error: ") {
		return
	}
	asides, warnings := remarksOn(table)
	if !formattest.HasParts(asides, r.aside) || r.aside == "" && asides != "" {
		t.Errorf("%s: it sets aside %q, want %q", r.name, asides, r.aside)
	}
	if !formattest.HasParts(warnings, r.warning) || r.warning == "" && warnings != "" {
		t.Errorf("%s: it warns %q, want %q", r.name, warnings, r.warning)
	}
}
