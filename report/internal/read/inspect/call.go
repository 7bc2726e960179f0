package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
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

// arguments gives the path and the options that both read_table and tabulate take.
func (in *inspection) arguments() []string {
	o, layout := in.options, in.table.Layout
	arguments := []string{strconv.Quote(in.path)}
	if len(layout.Sheets) > 1 {
		o.Sheet = layout.Sheet
	}
	for _, option := range [][2]string{
		{"member", o.Member}, {"sheet", o.Sheet}, {"encoding", o.Encoding}, {"separator", o.Separator}, {"decimal", o.Decimal},
	} {
		if option[1] != "" {
			arguments = append(arguments, fmt.Sprintf("%s=%q", option[0], option[1]))
		}
	}
	return arguments
}

// showCall writes the lines to paste.
func (in *inspection) showCall(keyFault error) {
	arguments := in.arguments()
	if in.isSample || in.weight() != "" || in.mayBePersons(keyFault) {
		call := fmt.Sprintf("p = tabulate(%s, by=[%s]%s)", strings.Join(arguments, ", "), in.columnsToCountBy(), in.weight())
		_, _ = fmt.Fprintf(in.out, "\n%s\n", call)
		if in.isSample {
			return
		}
	}
	if in.options.Range != "" {
		arguments = append(arguments, fmt.Sprintf("range=%q", in.options.Range))
	}
	if in.options.HeadRows != nil {
		arguments = append(arguments, fmt.Sprintf("header=%d", *in.options.HeadRows))
	}
	if in.key != nil {
		arguments = append(arguments, "key="+quoted(in.key))
	}
	_, _ = fmt.Fprintf(in.out, "\nt = read_table(%s)\n", strings.Join(arguments, ", "))
	names := in.levelNames()
	if names != nil && keyFault == nil {
		_, _ = fmt.Fprintf(in.out, "s = t.long(%s)\n", quoted(names))
	}
}

// weight gives the argument for the column by which the file was saved as weighted, if it was.
func (in *inspection) weight() string {
	name := record.Weight(in.table.Layout.Fields)
	if name == "" {
		return ""
	}
	return fmt.Sprintf(", weight=%q", name)
}

// mayBePersons tells rows that no columns tell apart, or that have a sex or an age outside their key.
func (in *inspection) mayBePersons(keyFault error) bool {
	const fewest = 500
	isTrait := func(name string) bool {
		return (label.IsSexName(name) || isAgeName(name)) && !slices.Contains(in.table.KeyNames(), name)
	}
	if keyFault != nil {
		return in.table.IsLong()
	}
	return in.table.Len() > fewest && (slices.ContainsFunc(in.table.Names(), isTrait) || in.table.Layout.Fields != nil)
}

func (in *inspection) columnsToCountBy() string {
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
	return strings.Trim(quoted(chosen), "[]")
}

func isAgeName(name string) bool {
	plain := diag.Fold(name)
	return label.IsAgeName(name) || strings.HasPrefix(plain, "edad") || strings.HasPrefix(plain, "idade")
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
		case label.IsAge(example):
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
