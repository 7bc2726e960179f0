package methods

import (
	"math"
	"slices"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// A spanning argument may keep its sexes or years, for its method to cut. The first fault of a chain
// of cuts is kept, and told when the value is read.
type spanning struct {
	name  string
	value starlark.Value // nil if it was not given
	err   error
}

func (s *spanning) Read(env *bind.Env, name string, v starlark.Value) (err error) {
	if value.IsDict(v) {
		v, err = env.ToSeries(name, v)
	}
	*s = spanning{name: name, value: v}
	return err
}

// dim gives its dimension of some kind, or nil.
func (s spanning) dim(isOfKind func(*series.Dim) bool) (dim *series.Dim, axis int) {
	shaped, hasDims := s.value.(value.Shaped)
	if !hasDims || s.err != nil {
		return nil, -1
	}
	axis = slices.IndexFunc(shaped.Shape(), isOfKind)
	if axis < 0 {
		return nil, -1
	}
	return shaped.Shape()[axis], axis
}

func (s spanning) cut(axis, position int) spanning {
	s.value = s.value.(value.Shaped).Cut(axis, position)
	return s
}

// ofSex chooses one sex, if the argument varies by sex.
func (s spanning) ofSex(sex lifetable.Sex) spanning {
	dim, axis := s.dim(label.BySex)
	if dim == nil {
		return s
	}
	position := slices.Index(label.Sexes(dim), sex)
	if position < 0 {
		s.err = diag.Messagef("%s lacks one of the sexes: it has only %s", s.name, series.Describe(dim.Keys))
		return s
	}
	return s.cut(axis, position)
}

// inYear chooses the year, or the period that starts in it, if the argument varies by year.
func (s spanning) inYear(year float64) spanning {
	dim, axis := s.dim(label.ByPeriod)
	if dim == nil {
		return s
	}
	position := slices.IndexFunc(dim.Keys, func(key series.Key) bool {
		start, isYear := label.StartYear(key)
		return isYear && start == year
	})
	if position < 0 {
		s.err = s.lacksYear(year, dim.Keys)
		return s
	}
	return s.cut(axis, position)
}

func (s spanning) lacksYear(year float64, others []series.Key) error {
	if others == nil {
		return diag.Messagef("%s is empty", s.name)
	}
	return diag.Faultf("%s has no value for %v, only for %s", s.name, year, series.Describe(others)).
		WithHint("name each step by its first year; .where() chooses one year to hold throughout")
}

// isBlank tells a cut that has no figure, or no result.
func (s spanning) isBlank() bool {
	figures, isSeries := s.value.(value.Series)
	return s.value == starlark.None || isSeries && figures.IsBlank()
}

// sizeBy says how much the argument has at each key of its dimension of some kind: the sum of its figures without
// their signs, 1 for results, or a missing value for nothing. It is nil if there is no such dimension.
func (s spanning) sizeBy(isOfKind func(*series.Dim) bool) *series.Series {
	dim, axis := s.dim(isOfKind)
	if dim == nil {
		return nil
	}
	sizes := series.Missing([]*series.Dim{dim})
	for position := range dim.Keys {
		piece := s.cut(axis, position)
		figures, isSeries := piece.value.(value.Series)
		number, isNumber := starlark.AsFloat(piece.value)
		switch {
		case piece.isBlank():
		case isSeries:
			sizes.Values[position] = floats.Norm(figures.Filled(0).Values, 1)
		case isNumber:
			sizes.Values[position] = math.Abs(number)
		default:
			sizes.Values[position] = 1
		}
	}
	return sizes
}

// series gives nil for an argument that was not given.
func (s spanning) series(c *bind.Call) (*series.Series, error) {
	if s.err != nil || s.value == nil {
		return nil, s.err
	}
	read, err := c.ToSeries(s.name, s.value)
	return read.Series, err
}

func (s spanning) number() (float64, error) {
	if s.err != nil {
		return 0, s.err
	}
	return value.Number(s.name, s.value)
}

// total reads a number, or the sum of a series.
func (s spanning) total(c *bind.Call) (float64, error) {
	if !value.IsSeries(s.value) {
		return s.number()
	}
	parts, err := s.series(c)
	if err != nil {
		return 0, err
	}
	return value.Number(s.name, value.Counts(parts.Own().Sum(0)).Reduced())
}

// personYears reads a life table, or its nLx on a radix, and gives them on radix 1.
func (s spanning) personYears(c *bind.Call, radix bind.Positive) (*series.Series, error) {
	table, isTable := asTable(s.value)
	if isTable && s.err == nil {
		if table.Ages[0] != 0 {
			return nil, diag.Messagef("%s starts at age %v, so survival from birth is unknown", s.name, table.Ages[0])
		}
		return scaled(table.Groups().Series(table.PersonYears), 1/table.Survivors[0]), nil
	}
	if s.err == nil && s.isBlank() {
		return nil, diag.Messagef("%s is empty", s.name)
	}
	years, err := s.series(c)
	if years == nil {
		return nil, err
	}
	return scaled(years, 1/float64(radix)), nil
}

func scaled(s *series.Series, factor float64) *series.Series {
	return s.With(value.Map(s.Values, func(x float64) float64 { return x * factor }))
}

// An ageRange is an argument written [first, last].
type ageRange series.Ages

func (a *ageRange) Read(_ *bind.Env, name string, v starlark.Value) error {
	ends, err := value.ListOf(name, v, value.Number)
	if err != nil {
		return err
	}
	if len(ends) != 2 || ends[0] > ends[1] || ends[0] < 0 || ends[1] > series.MaxAge {
		return diag.Messagef("%s must be the first age and the last, as in [15, 60]", name)
	}
	*a = ageRange{ends[0], ends[1]}
	return nil
}

func (a *ageRange) ages() *series.Ages { return (*series.Ages)(a) }
