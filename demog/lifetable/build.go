package lifetable

import (
	"cmp"
	"errors"
	"slices"

	"example.com/cuadros/demog/internal/numeric"
	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// A builder makes one table.
type builder struct {
	Options
	asked      Options // before the builder filled in a closing
	ages       []float64
	ax         schedule.Schedule // as given
	byExactAge bool              // so that an absent row only makes a wider group
	warnings   []error
}

func (o Options) newBuilder(ages []float64) (*builder, error) {
	if ages[0] < 0 {
		return nil, series.Messagef("age %v is negative", ages[0])
	}
	ax, err := readAx(o.Ax, ages)
	return &builder{Options: o, asked: o, ages: ages, ax: ax}, cmp.Or(o.validate(), err)
}

// newGroupBuilder starts a table whose input is by groups, the last of which it takes as open.
func (o Options) newGroupBuilder(input schedule.Schedule) (*builder, error) {
	b, err := o.newBuilder(input.Ages())
	if err == nil && input.Last().Width > 1 {
		b.warnings = []error{series.Messagef("the last group, %s, is taken as open", input.Last())}
	}
	return b, err
}

func (b *builder) width(i int) float64 { return b.ages[i+1] - b.ages[i] }

// ErrNobodyExposed is the kind of the fault of a group that has no population.
var ErrNobodyExposed = errors.New("nobody is exposed to risk")

var (
	mustBeExposed = series.Messagef("above zero, since a rate needs people exposed to risk: merge the group with its neighbour")
	exposed       = schedule.Each(mustBeExposed.Of(ErrNobodyExposed), func(people float64) bool { return people > 0 })
)

// FromDeaths builds a table from a year's deaths and the mid-year population, taking their ratio as
// mx. See [FromRates].
func FromDeaths(deaths, population *series.Series, o Options) (*Table, error) {
	dead, errDeaths := schedule.Of("deaths", deaths, schedule.NoGaps, schedule.NonNegative)
	people, errPeople := schedule.Of("population", population, schedule.NoGaps, exposed)
	err := cmp.Or(errDeaths, errPeople)
	if err != nil {
		return nil, err
	}
	mx := dead.Mapped(func(i int, d float64) float64 { return d / people.Values[min(i, people.Len()-1)] })
	mx.Keys, err = schedule.SameAges(dead, people)
	if err != nil {
		return nil, err
	}
	return FromRates(mx.Series(), o)
}

// FromRates builds a table from central death rates, in groups of any width from any first age:
// q = n·m / (1 + (n − a)·m), L = n·l(x+n) + a·d, and L = l/m in the open group (Preston, Heuveline
// and Guillot, Demography, 2001, chapter 3). Where a would make q reach 1, the group takes
// a constant force of mortality instead, with a warning under age 100.
func FromRates(rates *series.Series, o Options) (*Table, error) {
	mx, err := schedule.Of("mx", rates, schedule.NoGaps, schedule.NonNegative)
	if err != nil {
		return nil, err
	}
	b, err := o.newGroupBuilder(mx)
	if err != nil {
		return nil, err
	}
	err = b.checkScale(mx.Values)
	if err != nil {
		return nil, err
	}
	last := mx.Len() - 1
	if b.ClosesByRate() && mx.Values[last] == 0 {
		form := "the open group, age %v and over, has no deaths: " +
			"merge it with the group before, or give its life expectancy"
		return nil, series.Messagef(form, b.openAge())
	}
	if b.ClosesByRate() {
		b.OpenEx = new(1 / mx.Values[last])
	}
	ax, warnings, err := b.yearsLived(mx.Values, nil)
	if err != nil {
		return nil, err
	}
	survivors := make([]float64, mx.Len())
	survivors[0] = b.radix()
	for i, m := range mx.Values[:last] {
		survivors[i+1] = survivors[i] * surviving(m, ax[i], b.width(i))
	}
	return b.assemble(survivors, ax, warnings)
}

// FromProbabilities builds a table from nqx, whose last value, the open group's, is 1. The options
// must close the table.
func FromProbabilities(probabilities *series.Series, o Options) (*Table, error) {
	qx, err := schedule.Of("qx", probabilities, schedule.NoGaps, schedule.Proportions)
	if err != nil {
		return nil, err
	}
	last := qx.Len() - 1
	if qx.Values[last] != 1 {
		form := "qx at age %v is %.9g, but the last group is open and its qx must be 1: add the open group"
		return nil, series.Messagef(form, qx.Age(last), qx.Values[last])
	}
	certain := slices.Index(qx.Values, 1)
	if certain < last {
		return nil, series.Messagef("qx at age %v is 1, which leaves nobody for the later ages", qx.Age(certain))
	}
	b, err := o.newGroupBuilder(qx)
	if err != nil {
		return nil, err
	}
	survivors := make([]float64, qx.Len())
	survivors[0] = 1
	for i, q := range qx.Values[:last] {
		survivors[i+1] = survivors[i] * (1 - q)
	}
	return b.fromSurvivors(survivors)
}

// FromSurvivors builds a table from l(x) on any radix, rescaled so that its first value is the
// table's radix. The options must close the table, unless l ends at zero.
func FromSurvivors(survivors *series.Series, o Options) (*Table, error) {
	lx, err := schedule.Of("lx", survivors, schedule.NonNegative, schedule.NotRising)
	if err != nil {
		return nil, err
	}
	b, err := o.newBuilder(lx.Ages())
	if err != nil {
		return nil, err
	}
	b.byExactAge = true
	return b.fromSurvivors(lx.Values)
}

func (b *builder) fromSurvivors(given []float64) (*Table, error) {
	end := slices.Index(given, 0)
	if end == 0 {
		return nil, series.Messagef("lx at age %v is 0: the table has nobody to start with", b.ages[0])
	}
	var extinction *float64 // the open group's life expectancy, if l ends at zero
	if end > 0 {
		extinction = new(b.width(end-1) / 2)
		b.ages, given = b.ages[:end], given[:end]
	}
	openAx, hasOpenAx := b.ax.Value(b.openAge())
	if b.closings() == 0 && hasOpenAx && openAx > 0 {
		b.OpenEx = &openAx
	} else if b.closings() == 0 {
		b.OpenEx = extinction
	}
	b.asked.OpenEx = b.OpenEx

	last := len(given) - 1
	survivors, qx := make([]float64, len(given)), make([]float64, len(given))
	for i, l := range given {
		survivors[i] = l / given[0] * b.radix()
	}
	for i := range last {
		qx[i] = 1 - survivors[i+1]/survivors[i]
	}
	open, err := b.openYears(survivors[last])
	err = cmp.Or(err, b.checkRadix(survivors[last], given[0]))
	if err != nil {
		return nil, err
	}
	ax, warnings, err := b.yearsLivedFromProbabilities(qx, survivors[last]/open)
	if err != nil {
		return nil, err
	}
	return b.assemble(survivors, ax, warnings)
}

func (b *builder) assemble(survivors, ax []float64, warnings []error) (*Table, error) {
	last := len(b.ages) - 1
	years := make([]float64, len(b.ages))
	for i := range last {
		years[i] = b.width(i)*survivors[i+1] + ax[i]*(survivors[i]-survivors[i+1])
	}
	var err error
	years[last], err = b.openYears(survivors[last])
	if err != nil {
		return nil, err
	}
	table := Of(b.ages, survivors, years)
	copy(table.Ax, ax[:last])
	for i, age := range b.ages {
		if !numeric.Finite(table.Ex[i] + table.Mx[i]) {
			return nil, series.Messagef("the table overflows at age %v: check the scale of its inputs", age)
		}
	}
	table.Built = new(b.asked)
	table.Warnings = slices.Concat(b.warnings, firstOfEachKind(warnings), b.doubtsOnClosing(table.Ex[last]))
	return table, nil
}
