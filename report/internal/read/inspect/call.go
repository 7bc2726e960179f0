package inspect

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/data"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/rows"
	"example.com/cuadros/report/internal/read/tally"
)

func quoted(names []string) string {
	var all []string
	for _, name := range names {
		all = append(all, strconv.Quote(name))
	}
	if len(all) == 1 {
		return all[0]
	}
	return "[" + strings.Join(all, ", ") + "]"
}

// arguments gives the path and the options, with the sheet that was read if there are several.
func (in *inspection) arguments(o data.Options) string {
	if in.table != nil && len(in.table.Layout.Sheets) > 1 {
		o.Sheet = in.table.Layout.Sheet
	}
	return strings.Join(slices.Insert(o.Arguments(), 0, strconv.Quote(in.path)), ", ")
}

// showCalls writes the lines to paste. Each has been run; where none serves, it says what stands in the way.
func (in *inspection) showCalls(keyFault error) {
	var calls []string
	obstacle := keyFault
	if in.isSample || record.Weight(in.table.Layout.Fields) != "" || in.mayBePersons(keyFault) {
		call, err := in.tabulateCall()
		obstacle = cmp.Or(obstacle, err)
		if err == nil {
			calls = append(calls, call)
		}
	}
	if keyFault == nil && !in.isSample {
		calls = append(calls, in.readCall())
	}
	if calls == nil {
		calls = append(calls, diag.Printable(in.Sprintf("No call that was tried reads it: %v", obstacle)))
	}
	for _, call := range calls {
		_, _ = fmt.Fprintf(in.out, "\n%s\n", call)
	}
}

// sharedOptions are those that tabulate takes too.
func (in *inspection) sharedOptions() data.Options {
	o := in.options
	return data.Options{
		Member:     o.Member,
		LayoutName: o.LayoutName,
		Sheet:      o.Sheet,
		Encoding:   o.Encoding,
		Separator:  o.Separator,
		Decimal:    o.Decimal,
	}
}

// rowOptions have no codebook, since the file has been given it already.
func (in *inspection) rowOptions() rows.Options {
	o := in.options
	return rows.Options{Member: o.Member, Sheet: o.Sheet, Encoding: o.Encoding, Separator: o.Separator, Decimal: o.Decimal}
}

func (in *inspection) setting() rows.Setting {
	open := func(*rows.File) (*format.File, error) { return in.file, nil }
	return rows.Setting{Context: context.Background(), Open: open}
}

func (in *inspection) unweightedNote() string {
	return in.Sprintf("# It counts each row as one person; if a column says how many each stands for, name it in weight=")
}

func (in *inspection) tabulateCall() (string, error) {
	request := tally.Request{
		By:      in.columnsToCountBy(),
		Weight:  cmp.Or(record.Weight(in.table.Layout.Fields), in.columnOfCounts()),
		Options: in.rowOptions(),
	}
	_, err := tally.CountFile(in.setting(), &rows.File{}, request, in.options.MaxCells)
	arguments := fmt.Sprintf("%s, by=[%s]", in.arguments(in.sharedOptions()), strings.Trim(quoted(request.By), "[]"))
	if request.Weight != "" {
		arguments += fmt.Sprintf(", weight=%q", request.Weight)
	}
	call := fmt.Sprintf("p = tabulate(%s)", arguments)
	if request.Weight == "" {
		call += "\n" + in.unweightedNote()
	}
	return call, err
}

// columnOfCounts names the one that says how many cases each row is, if there is any.
func (in *inspection) columnOfCounts() string {
	for i, name := range in.table.Names() {
		if label.IsCountName(name) && !in.table.IsText(i) {
			return name
		}
	}
	return ""
}

// readCall gives the call of read_table, that of long if it serves, and a comment on sums that do not reconcile.
func (in *inspection) readCall() string {
	names := in.levelNames()
	if names != nil {
		in.table = in.table.WithUnknownAgesAcross(names)
	}
	lines := []string{fmt.Sprintf("t = read_table(%s)", in.arguments(in.table.Options()))}
	mismatches := in.table.Mismatches()
	if names != nil {
		long, err := in.table.Long(names, nil)
		if err == nil && long.KeyFault() == nil {
			lines, mismatches = append(lines, fmt.Sprintf("s = t.long(%s)", quoted(names))), append(mismatches, long.Mismatches()...)
		}
	}
	if mismatches != nil {
		lines = append(lines, diag.Printable(in.Sprintf("# Mind its sums: %v", mismatches[0].Message)))
	}
	if in.table.Options().Dash == data.Zero {
		lines = append(lines, in.Sprintf(`# dash="zero" says that nobody is where the file has a dash or no row`))
	}
	if slices.ContainsFunc(in.table.Options().Keep, label.IsUnknown) {
		lines = append(lines, in.Sprintf("# keep= counts the people of unknown age, whom prorate shares out among the ages"))
	}
	oddities := slices.DeleteFunc(slices.Clone(in.table.Options().Keep), label.IsUnknown)
	if len(oddities) > 0 {
		lines = append(lines, in.Sprintf("# Mind its ages: %s could not be read as an age, and stays a label", quoted(oddities)))
	}
	return strings.Join(lines, "\n")
}

// mayBePersons tells rows that no columns tell apart, or that have a sex or an age outside their key.
func (in *inspection) mayBePersons(keyFault error) bool {
	const fewest = 500
	isTrait := func(name string) bool {
		return (label.IsSexName(name) || isAgeName(name)) && !slices.Contains(in.table.KeyNames(), name)
	}
	if keyFault != nil {
		return in.table.IsLong() && !in.table.HasTotalsAmongRows()
	}
	return in.table.Len() > fewest && (slices.ContainsFunc(in.table.Names(), isTrait) || in.table.Layout.Fields != nil)
}

func (in *inspection) columnsToCountBy() []string {
	all := in.table.Names()
	var chosen []string
	for _, isKind := range []func(string) bool{label.IsSexName, isAgeName} {
		i := slices.IndexFunc(all, isKind)
		if i >= 0 {
			chosen = append(chosen, all[i])
		}
	}
	if chosen == nil {
		chosen = all[:1]
	}
	return chosen
}

var agePrefix = lazy.Regexp(`^(grupo?)?(edad|idade)`)

func isAgeName(name string) bool {
	plain := diag.Fold(name)
	return label.IsAgeName(name) || agePrefix().MatchString(plain)
}

// levelNames names the dimensions that run across the columns, if any is of ages or years.
func (in *inspection) levelNames() (names []string) {
	examples, areDated := in.table.Levels()
	declared := in.table.Layout.Levels
	if len(declared) == len(examples) && len(examples) > 0 {
		return declared
	}
	if !areDated {
		return nil
	}
	for level, example := range examples {
		name := ""
		switch {
		case cell.IsYear(example[:min(len(example), 4)]):
			name = "año"
		case label.IsAge(example) && series.AgeAxis(in.table.Dims()) < 0: // beside ages, numbers are weeks or orders
			name = "edad"
		case label.IsSex(example):
			name = "sexo"
		}
		isTaken := func(other string) bool { return strings.EqualFold(other, name) }
		if slices.ContainsFunc(slices.Concat(names, in.table.KeyNames()), isTaken) {
			name = ""
		}
		names = append(names, cmp.Or(name, fmt.Sprintf("nivel%d", level+1)))
	}
	return names
}
