package report

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/base/parallel"
	"example.com/cuadros/report/internal/compute/run"
	"example.com/cuadros/report/internal/job"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/syntax"
)

// A Row is the outcome of one report of a batch.
type Row struct {
	Total  int    // rows in the batch
	Place  string // file:line of the row
	Output string
	Report *Report // nil if it failed
	Err    error
}

var placeholder = lazy.Regexp(`\{[^{}]*\}`)

type batch struct {
	table   *data.Table
	pattern string
	columns []string
	params  []string // the parameter that each column sets; empty if it only names the output
}

// BuildEach builds and saves a report for each row of a table whose columns are parameters, on
// all cores. In pattern, {column} stands for the row's value; if empty, the first column is added
// to the casebook's name. It calls done once for each row, one call at a time, and returns an
// error only if the batch as a whole cannot run. Options.Print must be safe for concurrent use.
func BuildEach(ctx context.Context, casebook, table, pattern string, o Options, done func(Row)) error {
	p, err := openProject(casebook, o)
	if err != nil {
		return err
	}
	defer p.close()
	rows, err := openProject(table, Options{})
	if err != nil {
		return err
	}
	defer rows.close()
	asked, err := FormatOf(placeholder().ReplaceAllString(pattern, "0"))
	if err != nil {
		return fileError(pattern, err)
	}
	o.Format = cmp.Or(o.Format, asked)
	b, j := &batch{pattern: pattern}, p.newJob(o)
	err = j.Perform(ctx, func(j *job.Job, _ context.Context) { b.plan(j, rows) })
	if err != nil {
		return err
	}
	outputs, faults := b.outputs()
	var reporting sync.Mutex
	var machine sync.RWMutex
	parallel.For(b.table.Len(), func(i int) {
		if ctx.Err() != nil {
			return
		}
		row := Row{Total: b.table.Len(), Output: outputs[i], Err: faults[i]}
		if row.Err == nil {
			row.Report, row.Err = p.buildAmongOthers(ctx, b.options(o, i), &machine)
		}
		if row.Err == nil {
			row.Err = row.Report.Save(row.Output, table)
			if row.Err != nil {
				row.Report = nil
			}
		}
		place := b.table.RowPos(i).Place()
		row.Place = fmt.Sprintf("%s:%d", place.File, place.Line)
		reporting.Lock()
		defer reporting.Unlock()
		if ctx.Err() == nil {
			done(row)
		}
	})
	return context.Cause(ctx)
}

// buildAmongOthers builds one report of a batch. Those under way share the heap and the cores, so a limit may strike
// one for another's excess: it is then built again with the machine to itself.
func (p *project) buildAmongOthers(ctx context.Context, o Options, machine *sync.RWMutex) (*Report, error) {
	machine.RLock()
	j := p.newJob(o)
	r, err := build(ctx, j)
	machine.RUnlock()
	if !j.WasStopped || ctx.Err() != nil {
		return r, err
	}
	machine.Lock()
	defer machine.Unlock()
	runtime.GC() // or what the others left would count as room
	defer runtime.GC()
	o.Print = nil // it has been seen
	return build(ctx, p.newJob(o))
}

// plan reads the table, and matches its columns with the casebook's parameters and the pattern.
func (b *batch) plan(j *job.Job, rows *project) {
	casebook := syntax.Parse(j.Door, syntax.Current, j.Faults)
	whole := (&diag.File{Name: rows.display(rows.casebook)}).At(0)
	var err error
	b.table, err = data.Load(rows.newDoor(Limits(j.Options.Limits)), rows.casebook, data.Options{AllText: true})
	if err != nil {
		j.Faults.Error(whole, err)
	}
	if j.Faults.Failed() {
		return
	}
	b.columns = b.table.Names()
	if b.pattern == "" {
		name := casebook.File.Name
		stem, format := strings.TrimSuffix(name, filepath.Ext(name)), cmp.Or(j.Options.Format, job.PDF)
		b.pattern = fmt.Sprintf("%s-{%s}.%s", stem, b.columns[0], format)
	}
	named := placeholder().FindAllString(b.pattern, -1)
	for _, slot := range named {
		name := strings.Trim(slot, "{}")
		if match(b.columns, name) < 0 {
			fault := diag.Faultf("the output's name has %s, but the table has no such column", slot)
			j.Faults.Error(whole, fault.Hinted(diag.Suggest(name, b.columns)))
		}
	}
	if named == nil && b.table.Len() > 1 {
		fault := diag.Faultf("every row would be written to %s", b.pattern)
		j.Faults.Error(whole, fault.WithHint("put a column in the name, as in out/{%s}.pdf", b.columns[0]))
	}
	var declared []string
	for _, pair := range casebook.Settings.Params.Pairs(j.Faults) {
		declared = append(declared, pair.Key.Value)
	}
	b.params = make([]string, len(b.columns))
	for i, column := range b.columns {
		k := match(declared, column)
		if k >= 0 {
			b.params[i] = declared[k]
		} else if match(named, "{"+column+"}") < 0 {
			j.Faults.Error(whole, run.UnknownParameter(column, declared))
		}
	}
	for name := range j.Options.Params {
		if !slices.Contains(declared, name) {
			j.Faults.Error(casebook.File.At(0), run.UnknownParameter(name, declared))
		} else if slices.Contains(b.params, name) {
			j.Faults.Errorf(whole, "the parameter %s is set both by a column and for all the rows", name)
		}
	}
}

// match finds a name as it is or, failing that, whatever its case and accents.
func match(names []string, name string) int {
	i := slices.Index(names, name)
	if i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(other string) bool { return diag.Fold(other) == diag.Fold(name) })
}

func (b *batch) options(o Options, row int) Options {
	params := map[string]string{}
	maps.Copy(params, o.Params)
	for i, cell := range b.table.Row(row) {
		if b.params[i] != "" {
			params[b.params[i]] = cell.Text
		}
	}
	o.Params = params
	return o
}

// outputs names each row's file, or says why it cannot have one. Names that differ only in
// case collide, as they would on Windows and macOS.
func (b *batch) outputs() (outputs []string, faults []error) {
	first := map[string]int{}
	for i := range b.table.Len() {
		var fault error
		cells := b.table.Row(i)
		output := placeholder().ReplaceAllStringFunc(b.pattern, func(slot string) string {
			value := cells[match(b.columns, strings.Trim(slot, "{}"))].Text
			if !fitsInName(value) {
				form := `%q cannot be part of a file's name: it must not be empty or only dots, nor have any of / \ : * ? " < > |`
				fault = diag.Messagef(form, value)
			}
			return value
		})
		key := strings.ToLower(filepath.Clean(output))
		earlier, taken := first[key]
		if taken && fault == nil {
			fault = diag.Messagef("%s is already the output of the row at %s", output, b.table.RowPos(earlier))
		} else if fault == nil {
			first[key] = i
		}
		outputs, faults = append(outputs, output), append(faults, fault)
	}
	return outputs, faults
}

// fitsInName tells a text that can be part of a file's name on every system, and leads to no other folder.
func fitsInName(text string) bool {
	isBlank := strings.Trim(text, ". ") == ""
	hasSigns := strings.ContainsAny(text, `/\:*?"<>|`) || diag.Printable(text) != text
	return !isBlank && !hasSigns && filepath.IsLocal(text)
}
