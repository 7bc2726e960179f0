package schedule

import (
	"fmt"
	"math"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

func read(s *series.Series, rules ...Rule) Schedule { return Must(Of("x", s, rules...)) }

func shown(s Schedule) string { return fmt.Sprint(s.Keys, s.Values) }

func TestWhatIsNoScheduleIsRefused(t *testing.T) {
	for want, s := range map[string]*series.Series{
		"x is empty":                 nil,
		"one dimension, not 0":       One(1),
		"2 ages but 1 values":        Keyed("0 5", 1),
		"an age of NaN":              Keyed("NaN", 1),
		"0-9 and 5-9 overlap":        Keyed("0-9 5-9", 1, 1),
		"0+ and 5-9 overlap":         Keyed("0+ 5-9", 1, 1),
		"must rise, but 5 follows 5": Keyed("5 5", 1, 1),
		"no usable value at age 5":   Keyed("5", math.Inf(1)),
	} {
		Refuses(t, Err(Of("x", s)), want)
	}
	OfKind(t, Err(Of("x", Keyed("5 unknown", 1, 1))), series.ErrNotAge)
	OfKind(t, Err(Of("x", Keyed("5", math.NaN()))), series.ErrMissing)
	Refuses(t, Err(Of("x", Keyed("5 Total", -1, -1), Positive)), "x at age 5 is -1; it must be above zero")
}

func TestWhatIsNotAskedForIsLeftOut(t *testing.T) {
	none := math.NaN()
	Equal(t, "a total", shown(read(Keyed("0 5 Total", 1, 2, 3))), "[0 5] [1 2]")
	Equal(t, "another slice's group", shown(read(Keyed("0-4 5-9 5+", 1, none, 2))), "[0-4 5+] [1 2]")
	Equal(t, "optional values", shown(Must(Optional("x", Keyed("0 5", none, 2)))), "[5] [2]")
	Equal(t, "no series", Must(Optional("x", nil)).Len(), 0)
	Equal(t, "other ages", shown(Must(Between("x", Keyed("0 5 10 15 unknown", none, 2, 3, none, 9), 5, 10))), "[5 10] [2 3]")
	Refuses(t, Err(Between("x", Keyed("0", 1), 5, 10)), "no ages from 5 to 10")
}

func TestEachRule(t *testing.T) {
	for want, c := range map[string]struct {
		rule      Rule
		good, bad *series.Series
	}{
		"zero or more":                   {NonNegative, Keyed("0", 0), Keyed("0", -0.1)},
		"above zero":                     {Positive, Keyed("0", 0.1), Keyed("0", 0)},
		"between 0 and 1":                {Proportions, Fives(0, 0, 1), Keyed("0", 1.1)},
		"not per thousand":               {PerWoman, Fives(0, 0, 1), Keyed("0", 1.1)},
		"rises at age 5, from 1 to 2":    {NotRising, Fives(0, 1, 1), Fives(0, 1, 2)},
		"between the groups 0-4 and 6-9": {NoGaps, Keyed("0 9", 1, 1), Keyed("0-4 6-9", 1, 1)},
		"lacks age 15":                   {NoSkips, Keyed("0 15 20 25", 1, 1, 1, 1), Keyed("5 10 20 25", 1, 1, 1, 1)},
		"and has the group 0-9":          {FiveYearGroups, Keyed("0-4 5+", 1, 1), Keyed("0-9", 1)},
		"age 10 breaks them":             {FiveYearGroups, Fives(0, 1, 1), Keyed("0 10", 1, 1)},
		"age 2 breaks them":              {FiveYearGroups, Fives(5, 1, 1), Fives(2, 1, 1)},
	} {
		Equal(t, want, Err(Of("x", c.good, c.rule)), nil)
		Refuses(t, Err(Of("x", c.bad, c.rule)), want)
	}
}

func TestALastAgeThatStandsBareHasNoWidthOfItsOwn(t *testing.T) {
	bare := read(series.New([]series.Key{series.Group(75, 5), series.Group(80, 1)}, List(1, 2)), FiveYearGroups)
	AllNear(t, "width and middle", List(bare.Width(1), bare.Middle(1)), List(5, 82.5), 0)
	Equal(t, "its end is unknown", bare.EndsUnknown(), true)
	Equal(t, "it ends as another does", fmt.Sprint(Must(SameAges(bare, read(Census(75, 1, 2))))), "[75-79 80+]")
	Refuses(t, Err(SameAges(read(Groups(75, 1, 2)), read(Census(75, 1, 2)))), "must have the same ages")
	Near(t, "the width of one plain age", read(Keyed("5", 1)).Width(0), 0, 0)
}

func TestCountsAreSummedIntoFiveYears(t *testing.T) {
	Equal(t, "abridged", shown(Must(FiveYearCounts("x", Abridged(1, 2, 3, 4)))), "[0-4 5-9 10-14] [3 3 4]")
	Equal(t, "short of five years", shown(Must(FiveYearCounts("x", Flat(0, 6, 1, 1)))), "[0-4 5+] [5 2]")
	Equal(t, "open within a group", shown(Must(FiveYearCounts("x", Keyed("0-4 5-6 7+", 1, 2, 3)))), "[0-4 5+] [1 5]")
	Refuses(t, Err(FiveYearCounts("x", Keyed("1-4 5-9", 1, 1))), "and has 1-4")
	Refuses(t, Err(FiveYearCounts("x", Keyed("0-4 5-14", 1, 1))), "and has 5-14")
	Refuses(t, Err(FiveYearCounts("x", Keyed("0-4 10-14", 1, 1))), "gap")
}

func TestMigrantsTakeAPopulationsGroups(t *testing.T) {
	population := read(Census(5, 9, 9, 9))
	Equal(t, "none", shown(Must(population.Migrants(nil))), "[5-9 10-14 15+] [0 0 0]")
	Equal(t, "younger and older", shown(Must(population.Migrants(Groups(0, 1, 2, -3, 4, 5)))), "[5-9 10-14 15+] [2 -3 9]")
	Refuses(t, Err(population.Migrants(Census(5, 1, 1))), "open group, 10+, spans several")
}

func TestRespondentsAreClosedGroupsFromAnAge(t *testing.T) {
	s, warnings, err := Respondents("x", Census(10, 1, 2, 3), 15, 20)
	Equal(t, "groups", shown(Must(s, err)), "[15-19] [2]")
	Warns(t, warnings, "the open group 20+ is not used")
	_, warnings, err = Respondents("x", Census(10, 1, 2, 3), 15, 15)
	Warns(t, Must(warnings, err))
}

func TestDerivedSchedulesLeaveTheirSourceWhole(t *testing.T) {
	s := read(Groups(0, 1, 2, 3))
	Equal(t, "opened", shown(s.OpenAt(5)), "[0-4 5+] [1 5]")
	Equal(t, "closed again", shown(s.OpenAt(5).Closed()), "[0-4] [1]")
	Equal(t, "within", shown(s.Within(1, 10)), "[5-9 10-14] [2 3]")
	Equal(t, "cumulated", shown(s.Cumulated()), "[0-4 5-9 10-14] [6 5 3]")
	Equal(t, "inserted", shown(s.Exact().Inserted(7, 9)), "[0 5 7 10] [1 2 9 3]")
	Near(t, "drift", s.Drift(), (3-1)/2.0, 1e-12)
	Equal(t, "the source", shown(s), "[0-4 5-9 10-14] [1 2 3]")
}

func TestTheLastGroupOfAWholePopulationIsOpen(t *testing.T) {
	s, warnings, err := OpenEnded("x", Keyed("0-4 5-9 Total", 1, 2, 3))
	Equal(t, "groups", shown(Must(s, err)), "[0-4 5+] [1 2]")
	Warns(t, warnings, "the last group of x, 5-9, is taken as open")
	_, warnings, err = OpenEnded("x", Fives(0, 1, 2))
	Warns(t, Must(warnings, err))
}
