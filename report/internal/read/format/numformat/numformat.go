// Package numformat has what the workbook formats must agree on: the number that stands for a date, and the
// zeros that a cell's format puts before a code.
package numformat

import (
	"strconv"
	"strings"
	"time"

	"example.com/cuadros/report/internal/base/lazy"
	"example.com/cuadros/report/internal/read/cell"
)

// Styles are the number formats of an Excel workbook. The zero value has none, and counts days from 1900.
type Styles struct {
	From1904 bool // as Excel for the Mac once counted them

	defined map[int]format
	ofStyle []int // the number of each one's format
}

type format struct {
	isDate bool
	digits int // of a code, if the format is zeros alone
}

// ornament is what a format has besides its figures: quoted or escaped text, padding, colours and locales.
var ornament = lazy.Regexp(`"[^"]*"|[\\_*].|\[[^\]]*\]`)

// elapsed is the hours, minutes or seconds of a duration.
var elapsed = lazy.Regexp(`\[(h+|m+|s+)\]`)

// Define takes the code of a format that is not built in, such as 000000 or dd/mm/yyyy.
func (s *Styles) Define(number int, code string) {
	const longestCode = 20
	code = strings.ToLower(code)
	bare, _, _ := strings.Cut(ornament().ReplaceAllString(code, ""), ";")
	hasTime := strings.ContainsAny(bare, "hs") || elapsed().MatchString(code)
	hasMonth := strings.Contains(bare, "m") && !hasTime // beside hours or seconds, m is minutes
	f := format{isDate: strings.ContainsAny(bare, "dy") || hasMonth}
	zeros := strings.TrimSuffix(code, ";@")
	if strings.Trim(zeros, "0") == "" {
		f.digits = min(len(zeros), longestCode)
	}
	if s.defined == nil {
		s.defined = map[int]format{}
	}
	s.defined[number] = f
}

// Add appends a style that has the format with that number.
func (s *Styles) Add(number int) { s.ofStyle = append(s.ofStyle, number) }

func (s *Styles) formatOf(style int) format {
	if style < 0 || style >= len(s.ofStyle) {
		return format{}
	}
	number := s.ofStyle[style]
	f, isDefined := s.defined[number]
	if !isDefined {
		f.isDate = isBuiltInDate(number)
	}
	return f
}

// isBuiltInDate tells the formats of dates that a file need not define. Those from 27 are East Asia's.
func isBuiltInDate(number int) bool {
	between := func(first, last int) bool { return number >= first && number <= last }
	return between(14, 17) || number == 22 || between(27, 31) || number == 36 || between(50, 58)
}

// Read gives the text of a number that is stored in a cell of some style.
func (s *Styles) Read(number string, style int) string {
	const daysTo1904 = 1462
	f := s.formatOf(style)
	if f.isDate && s.From1904 {
		days, err := strconv.ParseFloat(number, 64)
		if err == nil {
			return cell.Spell(days + daysTo1904)
		}
	}
	if len(number) >= f.digits {
		return number
	}
	_, isWhole := cell.Whole(number)
	if !isWhole {
		return number
	}
	return strings.Repeat("0", f.digits-len(number)) + number
}

// Serial gives the days from 30 December 1899 to a date, or a date and a time, written as in ISO 8601.
func Serial(date string) (days string, isDate bool) {
	const secondsInDay, daysTo1970 = 86400, 25569
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04:05", time.RFC3339} {
		moment, err := time.Parse(layout, date)
		if err == nil {
			_, offset := moment.Zone() // a sheet shows the time as it was written
			return cell.Spell(daysTo1970 + float64(moment.Unix()+int64(offset))/secondsInDay), true
		}
	}
	return date, false
}

// Duration gives the days in a time such as PT12H30M00S.
func Duration(span string) (days string, isDuration bool) {
	length, err := time.ParseDuration(strings.ToLower(strings.Replace(span, "PT", "", 1)))
	if err != nil {
		return span, false
	}
	return cell.Spell(length.Hours() / 24), true
}
