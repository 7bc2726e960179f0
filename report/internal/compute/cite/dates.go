package cite

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/csl"
)

func (r *renderer) date(e *csl.Element) csl.Text {
	date, known := r.work.Dates[e.Variable]
	if !known || r.substituted[e.Variable] {
		r.count(e.Variable, false)
		return nil
	}
	parts, delimiter := r.dateParts(e)
	var text csl.Text
	switch {
	case date.From.Year == 0:
		text = csl.Plain(date.Literal)
		if slices.ContainsFunc(parts, isYear) && e.Variable == "issued" {
			text = append(text, r.impliedSuffix()...)
		} else if !slices.ContainsFunc(parts, isYear) {
			text = nil
		}
	case r.sortKey != nil:
		text = csl.Plain(dateKey(date, parts))
	default:
		text = r.dateRange(date, parts, delimiter, e.Variable == "issued")
	}
	r.count(e.Variable, len(text) > 0)
	return text
}

func isYear(part *csl.Element) bool { return part.Name == "year" }

// dateParts gives the parts that a date shows: its own, or those of the language's format as it changes them.
func (r *renderer) dateParts(e *csl.Element) (parts []*csl.Element, delimiter string) {
	format := r.locale.dates[e.Form]
	if format == nil {
		return e.Children, e.Delimiter()
	}
	for _, usual := range format.Children {
		if !strings.Contains(cmp.Or(e.DateParts, "year-month-day"), usual.Name) {
			continue
		}
		part := *usual
		for _, own := range e.Children {
			if own.Name == part.Name {
				part.Form, part.TextCase = cmp.Or(own.Form, part.Form), cmp.Or(own.TextCase, part.TextCase)
				part.Font = cmp.Or(own.Font, part.Font)
				part.RangeDelimiter = cmp.Or(own.RangeDelimiter, part.RangeDelimiter)
				part.StripPeriods = own.StripPeriods || part.StripPeriods
			}
		}
		parts = append(parts, &part)
	}
	// "month-day" is not CSL's. It drops the " de " or the comma that would lead to the year.
	if len(parts) > 0 && e.DateParts == "month-day" {
		parts[len(parts)-1].Suffix = ""
	}
	return parts, format.Delimiter()
}

func partOf(day csl.Day, name string) int {
	switch name {
	case "year":
		return day.Year
	case "month":
		return day.Month
	}
	return day.Day
}

// dateKey writes the parts that are shown so that they sort as text.
func dateKey(date csl.Date, parts []*csl.Element) (key string) {
	const beforeAll = 100000
	for _, day := range []csl.Day{date.From, date.To} {
		for _, name := range []string{"year", "month", "day"} {
			value := 0
			if parts == nil || slices.ContainsFunc(parts, func(p *csl.Element) bool { return p.Name == name }) {
				value = partOf(day, name)
			}
			key += strconv.Itoa(2*beforeAll + value)
		}
	}
	return key
}

// dateRange writes twice the parts up to the largest that differs between the ends of a range.
func (r *renderer) dateRange(date csl.Date, parts []*csl.Element, delimiter string, takesSuffix bool) csl.Text {
	write := func(day csl.Day, parts []*csl.Element, takesSuffix bool) csl.Text {
		var written []csl.Text
		for _, part := range parts {
			text := r.datePart(day, part)
			if takesSuffix && isYear(part) {
				text = append(text, r.impliedSuffix()...)
			}
			written = append(written, r.dressed(text, part))
		}
		return joined(written, delimiter)
	}
	rank := func(part *csl.Element) int { return strings.Index("day month year", part.Name) }
	var largest *csl.Element
	for _, part := range parts {
		differs := date.To.Year != 0 && partOf(date.From, part.Name) != partOf(date.To, part.Name)
		if differs && (largest == nil || rank(part) > rank(largest)) {
			largest = part
		}
	}
	if largest == nil {
		return write(date.From, parts, takesSuffix)
	}
	first, end := len(parts), 0
	for i, part := range parts {
		if rank(part) <= rank(largest) && partOf(date.From, part.Name)+partOf(date.To, part.Name) != 0 {
			first, end = min(first, i), i+1
		}
	}
	// The affixes on either side of the dash are dropped.
	from, to := slices.Clone(parts[first:end]), slices.Clone(parts[first:end])
	beforeDash, afterDash := *parts[end-1], *parts[first]
	beforeDash.Suffix, afterDash.Prefix = "", ""
	from[len(from)-1], to[0] = &beforeDash, &afterDash
	before := write(date.From, parts[:first], takesSuffix)
	dash := csl.Plain(cmp.Or(largest.RangeDelimiter, "–"))
	span := slices.Concat(write(date.From, from, false), dash, write(date.To, to, takesSuffix))
	return joined([]csl.Text{before, span, write(date.To, parts[end:], takesSuffix)}, delimiter)
}

// impliedSuffix is the year's letter, for the first year of a style that does not place it.
func (r *renderer) impliedSuffix() csl.Text {
	if r.placesSuffix || r.hasSuffix {
		return nil
	}
	return r.yearSuffix()
}

func (r *renderer) datePart(day csl.Day, e *csl.Element) csl.Text {
	value := partOf(day, e.Name)
	text := strconv.Itoa(value)
	switch {
	case value == 0:
		return nil
	case e.Name == "year" && e.Form == "short":
		text = fmt.Sprintf("%02d", value%100)
	case e.Name == "year" && value < 0:
		text = text[1:] + r.locale.term("bc", "", false)
	case e.Name == "year" && value < 1000:
		text += r.locale.term("ad", "", false)
	case e.Name == "month" && value > 12:
		text = r.locale.term(fmt.Sprintf("season-%02d", value-12), "", false)
	case e.Form == "numeric-leading-zeros":
		text = fmt.Sprintf("%02d", value)
	case e.Name == "month" && e.Form != "numeric":
		text = r.locale.term(fmt.Sprintf("month-%02d", value), e.Form, false)
	case e.Form == "ordinal" && (value == 1 || !r.locale.onlyFirstDay):
		text = r.locale.ordinal(value, fmt.Sprintf("month-%02d", day.Month))
	}
	return r.own(text)
}
