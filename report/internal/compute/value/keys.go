package value

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
	"golang.org/x/text/unicode/norm"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/read/cell"
)

// Key reads an age, a year, an age label or any other label.
func Key(name string, v starlark.Value) (series.Key, error) {
	text, isText := starlark.AsString(v)
	switch {
	case !isText && !IsNumber(v):
		return series.Key{}, WrongType(name, diag.Messagef("a number or a label"), v)
	case !isText:
		number, err := Number(name, v)
		return series.Plain(number), err
	case text == "":
		return series.Key{}, diag.Messagef("a row's label cannot be empty")
	}
	age, isAge := label.ParseAge(text)
	if isAge {
		return age, nil
	}
	return label.Named(norm.NFC.String(text)), nil
}

// fromStart is [FromKey] with every code as a number.
func fromStart(key series.Key) starlark.Value {
	key.Digits = 0
	return FromKey(key)
}

// FromKey gives a label, a code as it is written, or the number at which a key starts.
func FromKey(key series.Key) starlark.Value {
	if key.IsLabel() || key.Digits > 0 {
		return starlark.String(key.String())
	}
	return WholeOrFloat(key.At)
}

// NamedDim makes a dimension whose name an author chose. Its numbers are ages only if its name or
// its groups say so.
func NamedDim(name string, items []starlark.Value) (*series.Dim, error) {
	keys, err := Each(name, items, Key)
	if err != nil {
		return nil, err
	}
	if label.IsAgeName(name) {
		label.MarkUnknownAges(keys)
	}
	dim := series.NewDim(keys).Named(name)
	dim.ByAge = dim.ByAge && (label.IsAgeName(name) || slices.ContainsFunc(keys, series.Key.IsGroup))
	if dim.ByAge {
		label.Settle(keys)
		return dim, nil
	}
	for i, item := range items {
		text, isText := starlark.AsString(item)
		keys[i] = series.Numbered(keys[i].At)
		if isText {
			keys[i] = label.NotAge(norm.NFC.String(text))
		}
	}
	return dim, nil
}

// LabelDim makes a dimension whose keys stay as they were written, even those that read as ages or years.
func LabelDim(items []starlark.Value) (*series.Dim, error) {
	keys, err := Each("key", items, func(name string, item starlark.Value) (series.Key, error) {
		key, err := Key(name, item)
		text, isText := starlark.AsString(item)
		if !isText {
			text = key.String()
		}
		return label.Named(norm.NFC.String(text)), err
	})
	return series.NewDim(keys), err
}

// CheckKeys refuses keys that cannot be used, and gives the gaps among them as warnings.
func CheckKeys(dim *series.Dim) (gaps []error, err error) {
	for _, flaw := range dim.Flaws() {
		if flaw.Kind != series.Gap {
			return nil, flaw.Message
		}
		gaps = append(gaps, flaw.Message)
	}
	return gaps, nil
}

// Find takes a string as a label first, and then as an age group.
func Find(dim *series.Dim, v starlark.Value) (position int, found bool) {
	text, isText := starlark.AsString(v)
	if isText && text != "" {
		position, found = dim.Find(series.Labelled(text))
	}
	if found {
		return position, true
	}
	key, err := Key("", v)
	if err != nil {
		return -1, false
	}
	position, found = dim.Find(key)
	number, isWhole := cell.Whole(cell.WithoutCall(text))
	if !found && isWhole { // a code as it is written, or a year with its note call
		return dim.Find(series.Numbered(float64(number)))
	}
	if !found && key.IsAge() && !dim.ByAge {
		return findClass(dim, key)
	}
	return position, found
}

// findClass finds a label such as "7+" by its first number, or by another spelling, as it would an age group.
func findClass(dim *series.Dim, wanted series.Key) (position int, found bool) {
	const mostClasses = 200 // more are names, and reading each as a class would be slow
	if len(dim.Keys) > mostClasses {
		return -1, false
	}
	position = slices.IndexFunc(dim.Keys, func(key series.Key) bool {
		class, isClass := label.ParseAge(key.Label)
		return isClass && class.At == wanted.At && (!wanted.IsGroup() || class == wanted)
	})
	return position, position >= 0
}

// A Finder finds keys as an author may type them: whatever their case and accents, a number as
// text, or a code without its leading zeros.
type Finder struct {
	Dim   *series.Dim
	loose map[string]int // -1 where several keys are spelt alike
}

func looseSpelling(text string) string {
	number, err := strconv.ParseFloat(text, 64)
	if err == nil {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return strings.Join(strings.Fields(diag.Fold(text)), " ")
}

// Find gives the position of a key.
func (f *Finder) Find(v starlark.Value) (int, bool) {
	position, found := Find(f.Dim, v)
	if found {
		return position, true
	}
	if f.loose == nil {
		f.loose = make(map[string]int, len(f.Dim.Keys))
		for i, key := range f.Dim.Keys {
			spelling := looseSpelling(key.String())
			_, taken := f.loose[spelling]
			f.loose[spelling] = i
			if taken {
				f.loose[spelling] = -1
			}
		}
	}
	text, isText := starlark.AsString(v)
	if !isText {
		text = v.String()
	}
	position, found = f.loose[looseSpelling(text)]
	return position, found && position >= 0
}

// Position is Find for a key that must be there.
func (f *Finder) Position(v starlark.Value) (int, error) {
	position, found := f.Find(v)
	if !found {
		return -1, diag.Faultf("%s has no key %s", series.Mention(f.Dim), v).Hinted(keyHint(f.Dim, v))
	}
	return position, nil
}

// Row is [Find] for a row that must be there.
func Row(dim *series.Dim, v starlark.Value) (int, error) {
	position, found := Find(dim, v)
	if found {
		return position, nil
	}
	_, err := Key("key", v)
	if err != nil {
		return -1, err
	}
	return -1, diag.Faultf("the series has no row %s", v).Hinted(keyHint(dim, v))
}

func keyHint(dim *series.Dim, v starlark.Value) *diag.Message {
	all := diag.Messagef("it has %s", series.Describe(dim.Keys))
	if len(dim.Keys) == 0 {
		all = diag.Messagef("it is empty")
	}
	text, isText := starlark.AsString(v)
	if !isText {
		return all
	}
	return cmp.Or(diag.DidYouMean(text, Map(dim.Keys, series.Key.String)), all)
}

// DimNames lists what the dimensions are called.
func DimNames(dims []*series.Dim) []string { return Map(dims, (*series.Dim).Called) }

// FindAxis gives the place of a dimension by its name, whatever its case and accents, or -1. That
// of ages, one of years and one of keys also answer to those words in any of the three languages.
func FindAxis(dims []*series.Dim, name string) int {
	for _, answers := range []func(*series.Dim) bool{
		func(dim *series.Dim) bool { return dim.Called() == name },
		func(dim *series.Dim) bool { return series.SameName(dim.Called(), name) },
		func(dim *series.Dim) bool { return dim.ByAge && label.IsAgeName(name) },
		func(dim *series.Dim) bool { return dim.Loose && dim.ByYear() && label.IsYearName(name) },
		func(dim *series.Dim) bool {
			return dim.Name == "" && dim.Called() == "key" && (name == "clave" || name == "chave")
		},
	} {
		axis := slices.IndexFunc(dims, answers)
		if axis >= 0 {
			return axis
		}
	}
	return -1
}

// Axis is [FindAxis] for a dimension that must be there.
func Axis(dims []*series.Dim, name string) (int, error) {
	axis := FindAxis(dims, name)
	if axis >= 0 {
		return axis, nil
	}
	names := DimNames(dims)
	hint := diag.Messagef("the dimensions are %s", series.Mention(dims...))
	return -1, diag.Faultf("there is no dimension %q", name).Hinted(cmp.Or(diag.DidYouMean(name, names), hint))
}

// Axes gives the places of several dimensions, none named twice.
func Axes(dims []*series.Dim, names []string) (axes []int, err error) {
	for _, name := range names {
		axis, err := Axis(dims, name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(axes, axis) {
			return nil, diag.Messagef("the dimension %s is named twice", name)
		}
		axes = append(axes, axis)
	}
	return axes, nil
}

// AgeAxis gives the dimension along which a method works: the only one, or that of ages.
func AgeAxis(name string, dims []*series.Dim) (int, error) {
	axis := series.AgeAxis(dims)
	if axis >= 0 || len(dims) == 1 {
		return max(axis, 0), nil
	}
	return -1, diag.Faultf("%s has no dimension of ages, only %s", name, series.Mention(dims...)).
		WithHint("read_table(..., age=column) says which column holds the ages")
}

// YearAxis gives the dimension along which a trend runs: the only one, or that of years.
func YearAxis(name string, dims []*series.Dim) (int, error) {
	axis := slices.IndexFunc(dims, (*series.Dim).ByYear)
	if axis >= 0 || len(dims) == 1 {
		return max(axis, 0), nil
	}
	return -1, diag.Faultf("%s has no dimension of years, only %s", name, series.Mention(dims...))
}

// MainAxis gives the dimension of ages or, failing that, of years.
func MainAxis(name string, dims []*series.Dim) (int, error) {
	axis, err := AgeAxis(name, dims)
	years := slices.IndexFunc(dims, (*series.Dim).ByYear)
	if err != nil && years >= 0 {
		return years, nil
	}
	return axis, err
}

// Positions makes the dimension of a plain list, whose rows count from 0.
func Positions(count int) *series.Dim {
	keys := make([]series.Key, count)
	for i := range keys {
		keys[i] = series.Key{Kind: series.Code, At: float64(i)}
	}
	return series.NewDim(keys)
}
