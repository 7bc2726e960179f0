package shape

import (
	"slices"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/read/grid"
)

// takeDeclared reads a format that states its columns, and in which every row is data.
func (f *finder) takeDeclared() error {
	if f.Rows() == 0 {
		return diag.Errorf(f.Start, "the file has no row of data")
	}
	s := &f.shape
	s.Rows, s.Roles, s.Levels = rowsOf(Span{0, f.Rows()}), allData(f.Grid), f.Declared.Levels
	s.HasFigures, s.isDeclared = true, true
	for place, path := range f.Declared.Heads {
		s.Columns = append(s.Columns, f.columnAt(place, path))
	}
	s.Key = slices.Clone(s.Columns[:f.Declared.Keys])
	settleNames(s.Columns)
	return f.rename()
}

// takeRectangle reads the cells as the author states them: so many rows of head, and data in all the rest.
func (f *finder) takeRectangle() error {
	s := &f.shape
	s.Head = Span{0, *f.HeadRows}
	if s.Head.End >= f.Rows() {
		return diag.Errorf(f.Start, "the file has no row of data")
	}
	s.Rows, s.HasFigures = rowsOf(Span{s.Head.End, f.Rows()}), true
	widest := 0
	for row := s.Head.End; row < f.Rows(); row++ {
		widest = max(widest, f.Width(row))
		switch {
		case f.Faults[row] != nil:
			return f.Faults[row]
		case f.Width(row) > len(f.Names) && f.profile(row).reach > len(f.Names):
			reach := f.profile(row).reach
			form := "this row has cells up to the column %s, but names has only %d"
			return diag.Errorf(f.Pos(row, reach-1), form, grid.Letters(f.Left+reach-1), len(f.Names)).Hinted(namesHint)
		}
	}
	if widest < len(f.Names) && f.fillsEveryRow() {
		return f.miscounted(widest)
	}
	for place := range f.Names {
		s.Columns = append(s.Columns, f.columnAt(place, nil))
	}
	f.account()
	return f.rename()
}

var namesHint = diag.Messagef("give one name for each column; range= leaves columns out")

func (f *finder) miscounted(columns int) error {
	return diag.Errorf(f.Start, "the table has %d columns, but names has %d", columns, len(f.Names)).Hinted(namesHint)
}

// rename gives the columns the author's names, if there are any. Those that name blocks keep their own.
func (f *finder) rename() error {
	if f.Names == nil {
		return nil
	}
	columns := slices.DeleteFunc(slices.Clone(f.shape.Columns), func(c *Column) bool { return c.IsLabel })
	if len(columns) != len(f.Names) {
		return f.miscounted(len(columns))
	}
	for i, c := range columns {
		c.Name, c.Path, c.Aliases = f.Names[i], []string{f.Names[i]}, nil
	}
	for _, alike := range groupBy(f.shape.Columns, func(c *Column) string { return c.Name }) {
		if len(alike) > 1 {
			return diag.Errorf(f.Start, "two columns would be called %q", alike[0].Name)
		}
	}
	return nil
}
