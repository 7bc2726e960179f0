package inspect

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/format"
	"example.com/cuadros/report/internal/read/format/record"
	"example.com/cuadros/report/internal/read/rows"
	"example.com/cuadros/report/internal/read/tally"
)

// sampleRecords reads the first rows of a file of records, fewer the wider they are.
func (in *inspection) sampleRecords() error {
	const mostCells, fewestRows, mostRows = 3_000_000, 500, 100_000
	records, err := in.file.Records(in.options.Encoding)
	if err != nil {
		return err
	}
	for _, field := range records.Fields() {
		in.variables = append(in.variables, newVariable(field))
	}
	most := min(max(mostCells/len(in.variables), fewestRows), mostRows)
	partial, isPartial := records.(record.PartlyHeld)
	if isPartial {
		most = min(most, partial.RowsHeld())
	}
	for row := 0; ; row++ {
		err = records.Next()
		if err != nil || row == most {
			break
		}
		for i, v := range in.variables {
			v.add(record.Spell(records, records.Value(i)))
		}
	}
	in.isSample, in.omitted = err == nil, records.Omitted()
	if errors.Is(err, io.EOF) {
		return nil
	}
	return in.file.Damaged(err)
}

// areOnlyMicrodata tells records that nobody would read as a table, so that no time is spent on finding its keys.
func (in *inspection) areOnlyMicrodata() bool {
	const widestTable, longestWideTable = 30, 500
	isLarge := len(in.variables) > widestTable && in.variables[0].rows > longestWideTable
	return in.isSample || isLarge || in.file.Kind == format.Coded
}

func (in *inspection) describeMicrodata() {
	in.say("Data", "%s", in.countRows(in.variables[0].rows))
	for _, aside := range in.omitted.Asides() {
		in.say("Set aside", "%v", aside)
	}
	in.listVariables()
	if in.variables[0].rows == 0 {
		return
	}
	call, err := in.microdataCall()
	if err != nil {
		call = diag.Printable(in.Sprintf("No call that was tried reads it: %v", err))
	}
	_, _ = fmt.Fprintf(in.out, "\n%s\n", call)
}

// microdataCall gives the lines to paste, once their plan has counted the first rows.
func (in *inspection) microdataCall() (string, error) {
	request := tally.Request{By: in.variablesToCountBy()}
	counting := fmt.Sprintf("by=[%s]", strings.Trim(quoted(request.By), "[]"))
	weight := slices.IndexFunc(in.variables, func(v *variable) bool { return v.IsWeight })
	if weight >= 0 {
		request.Weight = in.variables[weight].Name
		counting += fmt.Sprintf(", weight=%q", request.Weight)
	}
	call := fmt.Sprintf("personas = microdata(%s)\np = tabulate(personas, %s)", in.arguments(in.sharedOptions()), counting)
	if weight < 0 {
		call += "\n" + in.unweightedNote()
	}
	file := &rows.File{Name: in.file.Name, Options: in.rowOptions()}
	reader, err := rows.NewReader(in.file, file.Options)
	if err != nil {
		return "", err
	}
	reader.StopAfter(in.variables[0].rows)
	file.Head, file.Reader = reader.Head(), reader
	_, err = tally.Count(in.setting(), rows.Read(diag.Pos{}, file), request, in.options.MaxCells)
	return call, err
}

// variablesToCountBy gives sex and age, by their names or the start of their labels, or else the first with a few values.
func (in *inspection) variablesToCountBy() (chosen []string) {
	const oldest = 130
	isFew := func(v *variable) bool { return len(v.seen) > 1 && len(v.seen) <= mostListed }
	firstWord := func(v *variable) string { return strings.SplitN(v.Title, " ", 2)[0] }
	isSex := func(v *variable) bool { return isFew(v) && (label.IsSexName(v.Name) || label.IsSexName(firstWord(v))) }
	isAge := func(v *variable) bool {
		areYears := len(v.seen) > 1 && v.missing < v.rows/2 && !v.hasWords && v.low >= 0 && v.high <= oldest
		return areYears && (isAgeName(v.Name) || isAgeName(firstWord(v)))
	}
	for _, isKind := range []func(*variable) bool{isSex, isAge} {
		i := slices.IndexFunc(in.variables, isKind)
		if i >= 0 && !slices.Contains(chosen, in.variables[i].Name) {
			chosen = append(chosen, in.variables[i].Name)
		}
	}
	if chosen == nil {
		chosen = []string{in.variables[max(slices.IndexFunc(in.variables, isFew), 0)].Name}
	}
	return chosen
}
