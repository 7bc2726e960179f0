package label

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/lazy"
)

var (
	dateForm = lazy.Regexp(
		`^(?i)(\d{1,4}|[a-z]{3,4})\.?[-/. ](\d{1,4}|[a-z]{3,4})\.?(?:[-/. ](\d{1,4}))?(?:[ T]0?0:00(?::00)?)?$`,
	)
	monthNames = strings.Fields("ene,jan feb,fev mar abr,apr may,mai jun jul ago,aug sep,set oct,out nov dic,dez,dec")
)

// LooksLikeDate tells a text such as 01-abr or 4/1/2020.
func LooksLikeDate(text string) bool { return dateForm().MatchString(text) }

// GroupFromDate undoes what a spreadsheet does to 1-4, 5-9, 5-14 and 10-14, the only usual
// groups that it can take for dates.
func GroupFromDate(text string) (key series.Key, isDate bool) {
	var parts []int
	match := dateForm().FindStringSubmatch(text)
	if match != nil {
		for _, part := range match[1:] {
			number, err := strconv.Atoi(part)
			if err != nil && part != "" {
				number = 1 + slices.IndexFunc(
					monthNames,
					func(names string) bool { return strings.Contains(names, strings.ToLower(part[:3])) },
				)
				if number == 0 {
					return key, false
				}
			}
			parts = append(parts, number)
		}
	} else if serial, err := strconv.Atoi(text); err == nil && serial > 20000 && serial < 80000 {
		date := time.Date(1899, 12, 30+serial, 0, 0, 0, 0, time.UTC)
		parts = []int{date.Day(), int(date.Month()), date.Year()}
	} else {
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
