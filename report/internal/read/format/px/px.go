// Package px reads PC-Axis files, as Statistics Sweden specifies them: the variables of the stub key
// the rows, and those of the heading make the columns.
package px

import (
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/grid"
)

const firstKeywords = `CHARSET|AXIS-VERSION|CODEPAGE|LANGUAGE|CREATION-DATE|DECIMALS|MATRIX|SUBJECT-AREA|TITLE`

var opening = lazy.Regexp(`^\x{FEFF}?\s*(` + firstKeywords + `) ?= ?("|\d+;)`)

// Starts tells whether a text starts as a PC-Axis file does.
func Starts(head string) bool { return opening().MatchString(head[:min(len(head), 100)]) }

type variable struct {
	name   string
	values []string
}

// Read gives the table in the file's main language.
func Read(file *diag.File, budget grid.Budget) (*grid.Grid, error) {
	s := &scanner{file: file}
	keywords, err := s.keywords()
	if err != nil {
		return nil, err
	}
	stub, err := s.variables(keywords, "STUB")
	if err != nil {
		return nil, err
	}
	heading, err := s.variables(keywords, "HEADING")
	if err != nil {
		return nil, err
	}
	if len(stub) == 0 && len(heading) > 0 {
		stub, heading = heading[:1], heading[1:]
	}
	if len(stub) == 0 {
		return nil, diag.Errorf(file.At(0), "the file has neither STUB nor HEADING")
	}
	cells := size(stub)*(size(heading)+float64(len(stub))) + size(heading)*float64(len(heading))
	if size(stub)*size(heading) > float64(len(file.Text)) {
		return nil, s.tooFew(stub, heading)
	}
	err = budget.Spend(int64(cells) * grid.CellBytes)
	if err != nil {
		return nil, err
	}
	g := &grid.Grid{Start: file.At(0), Declared: declare(stub, heading)}
	g.Pos = func(row, _ int) diag.Pos { return file.At(g.Origin(row)) }
	g.Stored = func(int, int) bool { return true }
	return g, s.readData(g, stub, heading)
}

func (s *scanner) variables(keywords map[string][]string, keyword string) (all []variable, err error) {
	for _, name := range keywords[keyword] {
		values := keywords[`VALUES("`+name+`")`]
		switch {
		case keywords[`KEYS("`+name+`")`] != nil:
			return nil, diag.Errorf(s.file.At(0), "PC-Axis files with KEYS are not read").
				WithHint("download the table again as CSV, or save it without KEYS from PX-Win")
		case len(values) == 0:
			return nil, diag.Errorf(s.file.At(0), "the variable %q has no VALUES", name)
		}
		all = append(all, variable{name, values})
	}
	return all, nil
}

func size(variables []variable) float64 {
	product := 1.0
	for _, v := range variables {
		product *= float64(len(v.values))
	}
	return product
}

// combination gives the values at a position among all of them, the last variable changing fastest.
func combination(variables []variable, position int) []string {
	values := make([]string, len(variables))
	for i, v := range slices.Backward(variables) {
		values[i] = strings.TrimSpace(v.values[position%len(v.values)])
		position /= len(v.values)
	}
	return values
}

func declare(stub, heading []variable) *grid.Declared {
	declared := &grid.Declared{Keys: len(stub)}
	if size(heading) > 1 { // a variable with one value tells no column from another
		heading = slices.DeleteFunc(slices.Clone(heading), func(v variable) bool { return len(v.values) == 1 })
	}
	for _, v := range stub {
		declared.Heads = append(declared.Heads, []string{v.name})
	}
	for _, v := range heading {
		declared.Levels = append(declared.Levels, v.name)
	}
	for column := range int(size(heading)) {
		declared.Heads = append(declared.Heads, combination(heading, column))
	}
	if len(heading) == 0 {
		declared.Heads[len(stub)] = []string{"value"}
	}
	return declared
}

func (s *scanner) tooFew(stub, heading []variable) error {
	form := "DATA ends before the %.0f figures that the variables call for: the file is incomplete"
	return diag.Errorf(s.file.At(s.offset), form, size(stub)*size(heading))
}

func (s *scanner) readData(g *grid.Grid, stub, heading []variable) error {
	for row := range int(size(stub)) {
		cells := combination(stub, row)
		s.skipGaps()
		start := s.offset
		for range int(size(heading)) {
			figure, found := s.item()
			if !found {
				return s.tooFew(stub, heading)
			}
			if figure == "-" { // the format's own sign for zero
				figure = "0"
			}
			cells = append(cells, figure)
		}
		g.Add(cells, start)
	}
	_, hasMore := s.item()
	if hasMore {
		return diag.Errorf(s.file.At(s.offset), "DATA has more figures than the variables call for")
	}
	return nil
}
