package demog

import (
	"fmt"
	"reflect"
	"testing"

	"example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

// old gives a series in the form of this package, without the conversion that is under test.
func old(s *series.Series) (converted Series) {
	for i, key := range s.Dims[0].Keys {
		converted.Ages, converted.Values = append(converted.Ages, key.At), append(converted.Values, s.Values[i])
	}
	return converted
}

func at(ages string, values ...float64) Series { return old(demotest.Keyed(ages, values...)) }

// mirrors asserts that a wrapper's result holds what the current package's does, in each field of the same name.
func mirrors(t *testing.T, what string, wrapped, current any) {
	t.Helper()
	s, isSeries := current.(*series.Series)
	if isSeries {
		current = old(s)
	}
	got, want := reflect.Indirect(reflect.ValueOf(wrapped)), reflect.Indirect(reflect.ValueOf(current))
	switch {
	case got.Kind() == reflect.Struct:
		for i := range got.NumField() {
			name := got.Type().Field(i).Name
			field := want.FieldByName(name)
			if got.Type().Field(i).Anonymous {
				field = want
			}
			mirrors(t, what+"."+name, got.Field(i).Interface(), field.Interface())
		}
	case got.Kind() == reflect.Slice && got.Len() == want.Len():
		for i := range got.Len() {
			mirrors(t, what, got.Index(i).Interface(), want.Index(i).Interface())
		}
	default:
		demotest.Equal(t, what, fmt.Sprint(wrapped), fmt.Sprint(current))
	}
}
