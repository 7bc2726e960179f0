package completeness

import (
	"math"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/series"
)

// doubtFewDeaths warns where chance alone moves the result by a tenth or more. Counts with decimals are means,
// weighted or in thousands, and do not tell how many cases there were.
func (c *counts) doubtFewDeaths() {
	const few = 100
	deaths := c.deaths.Within(5, series.MaxAge)
	hasDecimals := slices.ContainsFunc(deaths.Values, func(count float64) bool { return count != math.Trunc(count) })
	if deaths.Sum() < few && !hasDecimals {
		form := "the deaths from age 5 are only %.0f, so chance weighs heavily on the completeness: join areas or average several years"
		c.warnings = append(c.warnings, series.Messagef(form, deaths.Sum()))
	}
}

func (c *counts) doubtMigrants() {
	const mostInAYear = 0.05
	rate := math.Abs(c.migrants.Sum()) / c.mean().Sum()
	if rate > mostInAYear && c.years > 1 {
		form := "the net migrants are %.0f %% of the population each year; if they are those of the whole period, divide them by %.6g"
		c.warnings = append(c.warnings, series.Messagef(form, 100*rate, c.years))
	}
}

// doubts tells what an unusual completeness suggests. It is in proportion to the deaths, so one that the interval
// would bring to a likely value points to the deaths of the wrong period.
func (c *counts) doubts(completeness float64) []error {
	isLikely := func(completeness float64) bool { return numeric.Within(completeness, 0.5, 1.5) }
	var doubt error
	switch {
	case completeness > 1.5 && isLikely(completeness/c.years):
		form := "the completeness is %.2f, as if the deaths were those of the whole period: divide them by %.6g, for a yearly mean"
		doubt = series.Messagef(form, completeness, c.years)
	case completeness > 1.15:
		form := "the completeness is %.2f, which suggests that the census missed people, that ages at death are " +
			"overstated, or that the deaths cover more than a year"
		doubt = series.Messagef(form, completeness)
	case completeness < 0.3 && isLikely(completeness*c.years):
		form := "the completeness is %.2f, as if one year's deaths had been divided by the interval, %.6g: give those of a whole year"
		doubt = series.Messagef(form, completeness, c.years)
	case completeness < 0.15:
		form := "the completeness is %.2f: check that the deaths are those of a whole year, and in the same units as the population"
		doubt = series.Messagef(form, completeness)
	case completeness < 0.5:
		form := "the completeness is %.2f; with so few deaths registered, their ages may not stand for the rest"
		doubt = series.Messagef(form, completeness)
	default:
		return nil
	}
	return []error{doubt}
}
