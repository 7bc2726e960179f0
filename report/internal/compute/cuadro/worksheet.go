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
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/label"
)

// mostWorksheets is how many results show their whole working; more show only their main figures.
const mostWorksheets = 4

// A worksheet is what a method's result shows in a Cuadro.
type worksheet struct {
	value.Immutable
	*sheet.Result
	columns, scalars []*column
	across           []string
	isSummary        bool
	source           doc.Inlines // of the Cuadro that it follows, if it is a sequel
}

func (*worksheet) Type() string     { return "worksheet" }
func (w *worksheet) String() string { return w.Type() }

// worksheetOf gives nil for a value that has none. A life table has its usual columns instead.
func worksheetOf(c *bind.Call, v starlark.Value) (*worksheet, error) {
	ready, isReady := v.(*worksheet)
	if isReady || isLifeTable(v) {
		return ready, nil
	}
	result, err := sheet.Of(v)
	if result == nil {
		return nil, err
	}
	w, err := newWorksheet(c, result)
	if err == nil && len(w.columns) == 0 {
		return nil, diag.Messagef("this %s has no figure to show", v.Type())
	}
	return w, err
}

func newWorksheet(c *bind.Call, result *sheet.Result) (w *worksheet, err error) {
	w = &worksheet{Result: result}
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
	if err != nil || len(w.columns) == 0 {
		return w, err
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
		if field == nil || !w.Shows(d, c.MadeBy) {
			continue
		}
		col, err := newColumn(c, d.Head.Or(d.FormerHead, c.MadeBy).In(c.Language), field)
		if err != nil {
			return nil, err
		}
		col.field, col.worded, col.digits = d.Field, true, (*bind.Digits)(d.Digits)
		if d.Year {
			col.format = ungrouped
		}
		if d.PerThousand {
			col.format = perThousand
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

// countRows puts in the place of any microdata the account of their rows.
func (b *builder) countRows() (err error) {
	for i := 0; i < len(b.args.Columns) && err == nil; i++ {
		rows, areRows := b.args.Columns[i].(bind.Rows)
		if areRows {
			b.args.Columns[i], err = rows.Account(b.Call)
		}
	}
	return err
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
	if b.showsWholeResult() {
		w.addBothSexes(b.Call)
		b.args.Columns = starlark.Tuple{w}
	}
	if w.source != nil {
		b.table.Source = w.source
	}
	if !b.Given("title") {
		b.table.Title = b.Worded(w.Title.Or(w.FormerTitle, b.MadeBy).In(b.Language))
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

// showsWholeResult tells a Cuadro of one result's working and nothing else, which since 0.4.0 shows more of it.
func (b *builder) showsWholeResult() bool {
	return b.worksheet != nil && !b.worksheet.isSummary && len(b.args.Columns) == 1 && !b.MadeBy.Before(release.V040)
}

func (w *worksheet) addBothSexes(c *bind.Call) {
	for _, described := range w.Columns {
		i := slices.IndexFunc(w.columns, func(col *column) bool { return col.field == described.Field })
		if i >= 0 && described.BothSexes != nil {
			w.columns[i].values = withBothSexes(w.columns[i].series(), described.BothSexes.In(c.Language))
		}
	}
}

func withBothSexes(s value.Series, name string) value.Series {
	axis := slices.IndexFunc(s.Dims, label.BySex)
	if axis < 0 || len(s.Dims[axis].Keys) != 2 {
		return s
	}
	sexes := s.Dims[axis]
	all := sexes.With(append(slices.Clone(sexes.Keys), series.TotalOf(name)))
	return s.Like(s.Regroup(axis, all, [][]int{{0}, {1}, {0, 1}}))
}

// placeSequel adds the Cuadro that follows a worksheet, if it has one, with the same source.
func (b *builder) placeSequel() error {
	if !b.showsWholeResult() || b.worksheet.Next == nil {
		return nil
	}
	next, err := newWorksheet(b.Call, b.worksheet.Sequel())
	if err != nil {
		return err
	}
	next.source = b.table.Source.WithoutNotes()
	named := []starlark.Tuple{
		{starlark.String("annex"), starlark.Bool(b.args.Annex)},
		{starlark.String("choices"), starlark.False},
	}
	_, err = starlark.Call(b.Thread, bind.Once("cuadro", makeCuadro).Builtin(), starlark.Tuple{next}, named)
	return err
}

func resultOf(item starlark.Value) (*sheet.Result, error) {
	w, isWorksheet := item.(*worksheet)
	if isWorksheet {
		return w.Result, nil
	}
	return sheet.Of(item)
}

// remarkOnChoices adds to the Cuadro's note the choices behind the first result among its columns.
func (b *builder) remarkOnChoices() error {
	if !b.args.Choices || b.MadeBy.Before(release.V040) {
		return nil
	}
	for _, item := range b.args.Columns {
		result, err := resultOf(item)
		if err != nil {
			return err
		}
		if result == nil {
			continue
		}
		b.AddRemark(b.Worded(result.Remark(b.Env)))
		break
	}
	return nil
}
