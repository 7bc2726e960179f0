package demotest

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/demog/series"
)

// Key reads a key such as 5, 5-9, 85+, Total, or any other label.
func Key(text string) series.Key {
	first, last, isGroup := strings.Cut(strings.TrimSuffix(text, "+"), "-")
	at, err := strconv.ParseFloat(first, 64)
	switch {
	case text == "Total":
		return series.TotalOf(text)
	case err != nil:
		return series.Labelled(text)
	case strings.HasSuffix(text, "+"):
		return series.Open(at)
	case isGroup:
		return series.Group(at, Must(strconv.ParseFloat(last, 64))+1-at)
	}
	return series.Plain(at)
}

// Dim makes a dimension of keys written apart by spaces.
func Dim(keys string) *series.Dim {
	var read []series.Key
	for text := range strings.FieldsSeq(keys) {
		read = append(read, Key(text))
	}
	return series.NewDim(read)
}

// Keyed makes a series at keys written apart by spaces.
func Keyed(keys string, values ...float64) *series.Series { return Dim(keys).Series(values) }

// Grid makes a series of two dimensions, row by row.
func Grid(rows, columns *series.Dim, values ...float64) *series.Series {
	return &series.Series{Dims: []*series.Dim{rows, columns}, Values: values}
}

func keyedBy(values []float64, key func(position float64) series.Key) *series.Series {
	keys := make([]series.Key, len(values))
	for i := range keys {
		keys[i] = key(float64(i))
	}
	return series.New(keys, values)
}

// Fives keys values by plain ages five years apart.
func Fives(first float64, values ...float64) *series.Series {
	return keyedBy(values, func(i float64) series.Key { return series.Plain(first + 5*i) })
}

// Groups keys values by closed five-year groups.
func Groups(first float64, values ...float64) *series.Series {
	return keyedBy(values, func(i float64) series.Key { return series.Group(first+5*i, 5) })
}

// Census keys values by five-year groups, the last of them open.
func Census(first float64, values ...float64) *series.Series {
	s := Groups(first, values...)
	last := &s.Dims[0].Keys[len(values)-1]
	*last = series.Open(last.At)
	return s
}

// Abridged keys values by the plain ages 0, 1, 5, 10, ...
func Abridged(values ...float64) *series.Series {
	return keyedBy(values, func(i float64) series.Key { return series.Plain(max(i, 5*(i-1))) })
}

// Curve gives a function of age at plain ages, from the first to the last in steps.
func Curve(first, last, step float64, f func(age float64) float64) *series.Series {
	values := make([]float64, int((last-first)/step)+1)
	ages := keyedBy(values, func(i float64) series.Key { return series.Plain(first + step*i) })
	return Mapped(ages, func(age, _ float64) float64 { return f(age) })
}

// Flat gives one value at plain ages, from the first to the last in steps.
func Flat(first, last, step, value float64) *series.Series {
	return Curve(first, last, step, func(float64) float64 { return value })
}

// Get gives the value at an age, or NaN.
func Get(s *series.Series, age float64) float64 {
	value, found := s.At(series.Plain(age))
	if !found {
		return math.NaN()
	}
	return value
}

// KeysOf writes the keys of a series' first dimension, apart by spaces.
func KeysOf(s *series.Series) string {
	var texts []string
	for _, key := range s.Dims[0].Keys {
		texts = append(texts, key.String())
	}
	return strings.Join(texts, " ")
}

// Mapped gives f(age, value) at the same keys.
func Mapped(s *series.Series, f func(age, value float64) float64) *series.Series {
	values := slices.Clone(s.Values)
	for i, key := range s.Dims[0].Keys {
		values[i] = f(key.At, values[i])
	}
	return s.With(values)
}

// Scaled multiplies each value.
func Scaled(s *series.Series, factor float64) *series.Series {
	return Mapped(s, func(_, value float64) float64 { return value * factor })
}

// Over divides each value by that of another series at the same age.
func Over(s, divisors *series.Series) *series.Series {
	return Mapped(s, func(age, value float64) float64 { return value / Get(divisors, age) })
}

// Plus adds to each value that of another series at the same age.
func Plus(s, other *series.Series) *series.Series {
	return Mapped(s, func(age, value float64) float64 { return value + Get(other, age) })
}

// Changed gives a copy with another value at one age.
func Changed(s *series.Series, age, value float64) *series.Series {
	values := slices.Clone(s.Values)
	position, _ := s.Dims[0].FindStart(series.Plain(age))
	values[position] = value
	return s.With(values)
}

// Only keeps the keys that start at some ages.
func Only(s *series.Series, ages ...float64) *series.Series {
	return s.Select(0, s.Dims[0].Where(func(key series.Key) bool { return slices.Contains(ages, key.At) }))
}

// Cut keeps the keys that start from one age to another.
func Cut(s *series.Series, first, last float64) *series.Series {
	return s.Select(0, s.Dims[0].Where(func(key series.Key) bool { return key.At >= first && key.At <= last }))
}

// Span gives the ages that a method is to use.
func Span(first, last float64) *series.Ages { return &series.Ages{First: first, Last: last} }

// SumOf adds the values.
func SumOf(s *series.Series) float64 { return s.Sum(0).Values[0] }
