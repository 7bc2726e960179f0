package label

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/lazy"
)

const (
	datePart = `(\d{1,4}|[a-z]{3,4})\.?` // a number or a month's name
	midnight = `[ T]0?0:00(?::00)?`
)

var (
	dateForm   = lazy.Regexp(`^(?i)` + datePart + `[-/. ]` + datePart + `(?:[-/. ](\d{1,4}))?(?:` + midnight + `)?$`)
	monthNames = strings.Fields("ene,jan feb,fev mar abr,apr may,mai jun jul ago,aug sep,set oct,out nov dic,dez,dec")
)

// LooksLikeDate tells a text such as 01-abr or 4/1/2020.
func LooksLikeDate(text string) bool { return dateForm().MatchString(text) }

// GroupFromDate undoes what a spreadsheet does to 1-4, 5-9, 5-14 and 10-14, the only usual
// groups that it can take for dates.
func GroupFromDate(text string) (key series.Key, isDate bool) {
	parts := dateParts(text)
	if parts == nil {
		return key, false
	}
	has := func(n int) bool { return slices.Contains(parts, n) }
	switch {
	case has(10) && (has(14) || has(2014)):
		key = series.Group(10, 5)
	case has(5) && has(9):
		key = series.Group(5, 5)
	case has(1) && has(4):
		key = series.Group(1, 4)
	case has(5) && (has(14) || has(2014)) && !has(1):
		key = series.Group(5, 10)
	}
	return key, true
}

// dateParts gives the numbers in a date, in any order, or nil for another text.
func dateParts(text string) (parts []int) {
	match := dateForm().FindStringSubmatch(text)
	if match == nil {
		return serialParts(text)
	}
	for _, part := range match[1:] {
		number, err := strconv.Atoi(part)
		if err != nil && part != "" {
			isMonth := func(names string) bool { return strings.Contains(names, strings.ToLower(part[:3])) }
			number = 1 + slices.IndexFunc(monthNames, isMonth)
			if number == 0 {
				return nil
			}
		}
		parts = append(parts, number)
	}
	return parts
}

// serialParts reads a date as a spreadsheet stores it, in days from the end of 1899.
func serialParts(text string) []int {
	const in1954, in2119 = 20000, 80000
	serial, err := strconv.Atoi(text)
	if err != nil || serial <= in1954 || serial >= in2119 {
		return nil
	}
	date := time.Date(1899, 12, 30+serial, 0, 0, 0, 0, time.UTC)
	return []int{date.Day(), int(date.Month()), date.Year()}
}
