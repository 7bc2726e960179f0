package rdata

import (
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/read/cell"
	"example.com/cuadros/report/internal/read/format/record"
)

// A column is a vector with the meaning that its attributes give it.
type column struct {
	vector   *object
	isBinary bool
	meaning  func(stored record.Value) record.Value
	cursor   *cursor // nil until a value is asked for
	current  record.Value
}

func (f *file) column(name, title string, vector *object) (record.Field, column) {
	field := record.Field{Name: name, Title: title, IsText: vector.isText()}
	own := f.texts(vector.attribute("label"))
	if len(own) == 1 {
		field.Title = own[0]
	}
	classes := f.texts(vector.attribute("class"))
	c := column{vector: vector, isBinary: slices.Contains(classes, "integer64")}
	switch {
	case slices.Contains(classes, "factor") && !field.IsText:
		c.meaning = asFactor(&field, f.texts(vector.attribute("levels")))
	case slices.Contains(classes, "Date") && !field.IsText:
		field.IsText, c.meaning = true, ofNumbers(record.Date)
	case slices.Contains(classes, "POSIXct") && !field.IsText:
		field.IsText, c.meaning = true, ofNumbers(record.Moment)
	default:
		field.Labels, c.meaning = f.labels(vector), f.withoutMissing(vector)
	}
	return field, c
}

func ofNumbers(convert func(float64) record.Value) func(record.Value) record.Value {
	return func(stored record.Value) record.Value {
		if !stored.IsNumber {
			return record.Value{}
		}
		return convert(stored.Number)
	}
}

// asFactor makes labels of the levels, so that they keep their order. Levels that are codes themselves, as 2 or I219 are,
// become the values instead: the level 2 must not be taken for the second level.
func asFactor(field *record.Field, levels []string) func(record.Value) record.Value {
	isWords := func(level string) bool {
		return strings.Contains(level, " ") || !strings.ContainsAny(level, "0123456789")
	}
	field.IsText = slices.ContainsFunc(levels, cell.IsNumber) || !slices.ContainsFunc(levels, isWords)
	if !field.IsText {
		field.Labels, field.IsFactor = map[string]string{}, true
	}
	values := make([]record.Value, len(levels))
	for i, level := range levels {
		switch {
		case level == "":
		case field.IsText:
			values[i] = record.Value{Text: []byte(level)}
		default:
			values[i] = record.Numeric(float64(i + 1))
			field.Labels[strconv.Itoa(i+1)] = level
		}
	}
	return ofNumbers(func(code float64) record.Value {
		if code < 1 || code > float64(len(values)) {
			return record.Value{}
		}
		return values[int(code)-1]
	})
}

// labels gives those that package haven, or foreign, kept from a file of SPSS or Stata.
func (f *file) labels(vector *object) (labels map[string]string) {
	named := vector.attribute("labels")
	if named == null {
		named = vector.attribute("value.labels")
	}
	codes, names := f.texts(named), f.texts(named.attribute("names"))
	for i, code := range codes[:min(len(codes), len(names))] {
		if code == "" {
			continue
		}
		if labels == nil {
			labels = map[string]string{}
		}
		labels[code] = names[i]
	}
	return labels
}

// withoutMissing applies the values and the range that SPSS declared missing. It is nil if there are none.
func (f *file) withoutMissing(vector *object) func(record.Value) record.Value {
	codes, ends := f.texts(vector.attribute("na_values")), f.values(vector.attribute("na_range"))
	if codes == nil && ends == nil {
		return nil
	}
	return func(stored record.Value) record.Value {
		isInRange := len(ends) == 2 && stored.IsNumber && stored.Number >= ends[0].Number && stored.Number <= ends[1].Number
		if isInRange || slices.Contains(codes, f.spell(stored)) {
			return record.Value{}
		}
		return stored
	}
}
