package grafico

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/base/lazy"
)

// This file reads the limits of classes from their names: "0-99", "100 a menos de 500", "[0,5; 1)", "500 y más".

const limitPattern = `([-−]?\d+(?:[.,]\d+|[ \x{A0}\x{202F}\x{2009}]\d{3})*)`

func classPattern(pattern string) func() *regexp.Regexp {
	return lazy.Regexp(`^` + strings.ReplaceAll(pattern, "#", limitPattern) + `$`)
}

var (
	halfOpenClass = classPattern(`(?:de |from |\[)?#\s*(?:[-–]\s*<|(?:a|to|ate) (?:<|menos de|under|less than)|;|, |\|-+)\s*#[^\d]*`)
	closedClass   = classPattern(`(?:de |from )?#\s*(?:[-–—]|a|to|ate)\s*#[^\d]*`)
	classAbove    = classPattern(`(?:(?:>=?|≥|mas de|mais de|over)\s*#[^\d]*|#[^\d]*(?:\+|mas|mais|over|more|above))`)
	classBelow    = classPattern(`(?:<|menos de|menor(?:es)? de|under|less than|below)\s*#[^\d]*`)
	oneValue      = classPattern(`#`)
	thousands     = lazy.Regexp(`^-?[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:,\d{3})+)$`)
)

// A class is what its name says of its limits. An open end is infinite.
type class struct {
	chart.Span
	// last, if it is not zero, is the unit of the last digit of an end that may be the last value within the class.
	last float64
}

// readLimit gives a number and the unit of its last digit. Of 2.500 only the decimal mark tells what it is.
func readLimit(text, decimalMark string) (x, unit float64) {
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, "−", "-")), "")
	isGrouped := thousands().MatchString(text) && !strings.Contains(text, decimalMark)
	if isGrouped {
		text = strings.NewReplacer(".", "", ",", "").Replace(text)
	}
	whole, decimals, _ := strings.Cut(strings.ReplaceAll(text, ",", "."), ".")
	x, err := strconv.ParseFloat(whole+"."+decimals, 64)
	if err != nil {
		return math.NaN(), 0
	}
	return x, math.Pow10(-len(decimals))
}

func readClass(name, decimalMark string) (c class, isClass bool) {
	name = diag.Fold(strings.TrimSpace(name))
	var limits []float64
	var unit float64
	matches := func(pattern func() *regexp.Regexp) bool {
		match := pattern().FindStringSubmatch(name)
		for i := 1; i < len(match); i++ {
			if match[i] != "" {
				x, own := readLimit(match[i], decimalMark)
				limits, unit = append(limits, x), own
			}
		}
		return match != nil
	}
	switch {
	case matches(halfOpenClass):
		c.From, c.To = limits[0], limits[1]
	case matches(closedClass):
		c.From, c.To, c.last = limits[0], limits[1], unit
	case matches(classAbove):
		c.From, c.To = limits[0], math.Inf(1)
	case matches(classBelow):
		c.From, c.To = math.Inf(-1), limits[0]
	case matches(oneValue):
		c.From, c.To = limits[0], limits[0]+unit
	}
	return c, c.To > c.From
}

// spansOfClasses settles whether classes end at their second number, as 0-5 and 5-10 do, or take it in, as 0-4 and 5-9 do.
// Where no neighbour tells, a class takes it in unless it is round without it.
func spansOfClasses(classes []class) []chart.Span {
	startsAt := func(x float64) int {
		return slices.IndexFunc(classes, func(c class) bool { return isNear(c.From, x) })
	}
	shareEnds := slices.ContainsFunc(classes, func(c class) bool { return c.last > 0 && startsAt(c.To) >= 0 })
	spans := make([]chart.Span, len(classes))
	for i, c := range classes {
		spans[i] = c.Span
		next := startsAt(c.To + c.last)
		switch {
		case startsAt(c.To) >= 0:
			spans[i].To = classes[startsAt(c.To)].From
		case c.last == 0 || shareEnds:
		case next >= 0:
			spans[i].To = classes[next].From
		case math.Mod(math.Round((c.To-c.From)/c.last), 5) != 0:
			spans[i].To += c.last
		}
	}
	return spans
}

func isNear(a, b float64) bool {
	return math.Abs(a-b) <= 1e-9*min(math.Abs(a), math.Abs(b)) && !math.IsInf(a-b, 0)
}

func widthOf(span chart.Span) float64 { return span.To - span.From }
