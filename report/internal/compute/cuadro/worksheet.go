package cuadro

import (
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/release"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/sheet"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// mostWorksheets is how many results show their whole working; more show only their main figures.
const mostWorksheets = 4

// A worksheet is what a method's result shows in a Cuadro.
type worksheet struct {
	*sheet.Result
	columns, scalars []*column
	across           []string
	isSummary        bool
}

// worksheetOf gives nil for a value that has none. A life table has its usual columns instead.
func worksheetOf(c *bind.Call, v starlark.Value) (*worksheet, error) {
	if isLifeTable(v) {
		return nil, nil
	}
	result, err := sheet.Of(v)
	if result == nil {
		return nil, err
	}
	w := &worksheet{Result: result}
	columns, scalars := w.Columns, w.Scalars
	areMany := series.Size(w.Dims) > mostWorksheets
	switch {
	case len(w.Dims) > 0 && w.ByKeys != "":
		isOther := func(col sheet.Column) bool { return col.Field != w.ByKeys }
		columns, scalars = slices.DeleteFunc(slices.Clone(columns), isOther), nil
		w.across = []string{w.Dims[len(w.Dims)-1].Called()}
	case areMany && w.Many != nil:
		columns, scalars, w.isSummary = []sheet.Column{*w.Many}, nil, true
	case len(columns) == 0, areMany && len(scalars) > 0:
		columns, scalars, w.isSummary = scalars, nil, true
	}
	w.columns, err = w.made(c, columns)
	if err != nil {
		return nil, err
	}
	if len(w.columns) == 0 {
		return nil, diag.Messagef("this %s has no figure to show", v.Type())
	}
	first, _ := w.columns[0].values.(value.Series)
	switch {
	case w.isSummary && w.Many != nil:
		w.across = []string{first.Dims[len(first.Dims)-1].Called()}
	case w.YearsAcross:
		w.across = []string{first.Dims[slices.IndexFunc(first.Dims, label.ByPeriod)].Called()}
	}
	figures, err := w.made(c, scalars)
	for _, col := range figures {
		w.scalars = append(w.scalars, oneByOne(c, col)...)
	}
	return w, err
}

func (w *worksheet) made(c *bind.Call, described []sheet.Column) (columns []*column, err error) {
	for _, d := range described {
		field, err := w.Field(d.Field)
		if err != nil {
			return nil, err
		}
		if field == nil || c.MadeBy.Before(release.Parse(d.Since)) {
			continue
		}
		col, err := newColumn(c, d.Head.In(c.Language), field)
		if err != nil {
			return nil, err
		}
		col.field, col.worded, col.digits = d.Field, true, (*bind.Digits)(d.Digits)
		if d.Year {
			col.format = ungrouped
		}
		columns = append(columns, col)
	}
	return columns, nil
}

// oneByOne gives a figure for each result, named by its keys.
func oneByOne(c *bind.Call, col *column) (figures []*column) {
	s, isSeries := col.values.(value.Series)
	if !isSeries {
		return []*column{col}
	}
	for offset := range s.Values {
		one := *col
		one.values = s.ValueAt(offset)
		for axis, position := range series.Positions(s.Dims, offset) {
			one.head += ", " + value.Escape(c.KeyTitle(s.Dims[axis], position))
		}
		figures = append(figures, &one)
	}
	return figures
}

// adoptWorksheet takes from the first result among the columns whatever the author left unsaid.
func (b *builder) adoptWorksheet() (err error) {
	for i := 0; i < len(b.args.Columns) && b.worksheet == nil && err == nil; i++ {
		b.worksheet, err = worksheetOf(b.Call, b.args.Columns[i])
	}
	w := b.worksheet
	if w == nil {
		return err
	}
	if !b.Given("title") {
		b.table.Title = b.Worded(w.Title.In(b.Language))
	}
	if !b.Given("across") {
		b.args.Across = w.across
	}
	if !b.Given("total") && !w.isSummary {
		b.args.Total = starlark.Bool(w.Total)
	}
	if !b.Given("scalars") {
		b.args.Scalars = value.NewList(w.scalars, func(col *column) starlark.Value { return col })
	}
	return nil
}

// remarkOnChoices adds to the Cuadro's note the choices behind the first result among its columns.
func (b *builder) remarkOnChoices() error {
	if !b.args.Choices || b.MadeBy.Before(release.V040) {
		return nil
	}
	for _, item := range b.args.Columns {
		result, err := sheet.Of(item)
		if err != nil {
			return err
		}
		if result == nil {
			continue
		}
		remark := b.Worded(result.Remark(b.Env))
		if remark != nil && len(b.table.Remark) > 0 {
			b.table.Remark = append(b.table.Remark, b.Literal(" ")...)
		}
		b.table.Remark = append(b.table.Remark, remark...)
		break
	}
	return nil
}
