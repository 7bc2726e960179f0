package lifetable

import (
	"errors"
	"math"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Closing is a rule for the open group of a table whose last death rate is unknown.
type Closing int

// The closing rules, with l on a radix of 100,000 births.
const (
	NoClosing          Closing = iota
	CloseByLog10               // L = l·log10(l), the United Nations rule for 85 and over
	CloseByCoaleDemeny         // e = 3.725 + 0.0000625·l, their 1966 rule for 80 and over
)

// ErrOpenGroup is wrapped by the error for a table that its options do not close.
var ErrOpenGroup error = series.Messagef("the open group has no death rate, so its years lived must be given")

func (b *builder) openAge() float64 { return b.ages[len(b.ages)-1] }

// openYears gives L of the open group, which that many survivors enter.
func (b *builder) openYears(survivors float64) (float64, error) {
	age := b.openAge()
	per100000 := survivors / b.radix() * DefaultRadix
	switch {
	case !(survivors > 0):
		return 0, series.Messagef("nobody survives to age %v: end the table earlier", age)
	case b.OpenLx != nil:
		return *b.OpenLx, nil
	case b.OpenEx != nil:
		return *b.OpenEx * survivors, nil
	case b.Closing == CloseByLog10 && per100000 <= 1:
		form := "the log10 rule needs more than 1 survivor per 100,000, and age %v has %.9g"
		return 0, series.Messagef(form, age, per100000)
	case b.Closing == CloseByLog10:
		return survivors * math.Log10(per100000), nil
	case b.Closing == CloseByCoaleDemeny && age != 80:
		return 0, series.Messagef("the Coale-Demeny rule closes a table at age 80, not at %v", age)
	case b.Closing == CloseByCoaleDemeny:
		return survivors * (3.725 + 0.0000625*per100000), nil
	}
	return 0, series.Messagef("age %v and over: %w", age, ErrOpenGroup)
}

// ErrImpossibleEx is the kind of the warning of an open group whose life expectancy no population has.
var ErrImpossibleEx = errors.New("no population has that life expectancy")

// longestLives bound the life expectancy at some ages. The highest that the United Nations estimate or project
// for Latin America are 20 years at 70, 12 at 80, 7 at 90 and 4 at 100.
var longestLives = schedule.At([]float64{0, 70, 80, 90, 100, 110}, []float64{110, 25, 18, 11, 7, 4})

// isPossible tells a life expectancy that some population could have at an age. The bounds lie well
// outside the model tables of every level. Past their last age, it may be as short as a law of mortality makes it.
func isPossible(age, expectancy float64) bool {
	next, _ := longestLives.Index(age)
	if next == longestLives.Len() {
		return expectancy <= longestLives.Values[next-1]
	}
	next = max(next, 1)
	along := (age - longestLives.Age(next-1)) / (longestLives.Age(next) - longestLives.Age(next-1))
	longest := numeric.Lerp(longestLives.Values[next-1], longestLives.Values[next], along)
	shortest := max(0.3, min((100-age)/10, 3))
	return expectancy <= longest && (expectancy >= shortest || age > extremeAge)
}

// checkRadix refuses an L of the open group that makes sense only on the radix of the given l(x).
func (b *builder) checkRadix(survivors, givenRadix float64) error {
	if b.OpenLx == nil {
		return nil
	}
	expectancy, scale := *b.OpenLx/survivors, b.radix()/givenRadix
	if isPossible(b.openAge(), expectancy) || !isPossible(b.openAge(), expectancy*scale) {
		return nil
	}
	form := "the open group's Lx is %v, which on the table's radix of %.9g gives it a life expectancy of %.2g years: " +
		"give it as %.9g, or set the radix to %.9g"
	return series.Messagef(form, *b.OpenLx, b.radix(), expectancy, *b.OpenLx*scale, givenRadix)
}

// doubtsOnClosing warns of an open group that was closed in a way that does not suit it.
func (b *builder) doubtsOnClosing(expectancy float64) (warnings []error) {
	age := b.openAge()
	warn := func(form string, args ...any) { warnings = append(warnings, series.Messagef(form, args...)) }
	if b.Closing == CloseByLog10 && age < 85 {
		form := "the log10 rule is for 85 and over; at age %v it gives too short a life expectancy, %.1f years"
		warn(form, age, expectancy)
	} else if !isPossible(age, expectancy) {
		form := "the open group, age %v and over, has a life expectancy of %.4g years, which no population has"
		warnings = append(warnings, series.Messagef(form, age, expectancy).Of(ErrImpossibleEx))
	}
	if b.Closing != NoClosing && b.ages[0] > 0 {
		warn("the closing rule needs survivors from birth, but the table starts at age %v", b.ages[0])
	}
	given, isGiven := b.ax.Value(age)
	const rounding = 0.01 // a printed ax is 1/m to a few figures
	if isGiven && math.Abs(given-expectancy) > rounding*expectancy {
		warn("ax at age %v is not used: the group is open, and its rate or closing gives it %.4g years", age, expectancy)
	}
	return warnings
}
