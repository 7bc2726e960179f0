package series_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	. "example.com/cuadros/demog/internal/demotest"
	"example.com/cuadros/demog/series"
)

var none = math.NaN()

func shown(s *series.Series) string { return fmt.Sprint(s.Dims[0].Keys, s.Values) }

func TestEachKeyIsSpelled(t *testing.T) {
	for want, key := range map[string]series.Key{
		"0": series.Plain(math.Copysign(0, -1)), "7": series.Group(7, 1), "5-9": series.Group(5, 5), "85+": series.Open(85),
		"2.5-7.5": series.Group(2.5, 5), "09": series.Padded(9, 2), "1990.5": series.Numbered(1990.5),
		"Sur": series.Labelled("Sur"),
	} {
		Equal(t, "key", key.String(), want)
	}
	Equal(t, "a long list", series.Describe(Flat(1, 15, 1, 0).Dims[0].Keys), "1, 2, 3, 4, 5, 6, 7, 8, 9, 10, …, 14, 15")
	keys := Dim("b 5+ a 5-9 0").Keys
	slices.SortStableFunc(keys, series.Compare)
	Equal(t, "order", fmt.Sprint(keys), "[0 5-9 5+ b a]")
}

func TestADimensionKnowsWhatItIs(t *testing.T) {
	for keys, want := range map[string]string{"0 5+ unknown": "age", "1990 2000 Total": "year", "5 1990": "key", "a b": "key"} {
		Equal(t, keys, Dim(keys).Called(), want)
	}
	Equal(t, "names that differ in case and accents", series.SameName("Año_censal", "ano censal"), true)
	Equal(t, "names with no letters", series.SameName("%", "#"), false)
	position, _ := Flat(0, 99, 1, 0).Dims[0].Find(series.Plain(64))
	Equal(t, "position among many keys", position, 64)
}

func TestFlawsOfKeys(t *testing.T) {
	for keys, want := range map[string]struct {
		kind    series.FlawKind
		message string
	}{
		"a a":     {series.Repeat, "a is repeated"},
		"5 0":     {series.Disorder, "0 follows 5"},
		"0-9 5+":  {series.Overlap, "0-9 and 5+ overlap"},
		"0-4 10+": {series.Gap, "between the groups 0-4 and 10+"},
	} {
		flaw := Dim(keys).Flaws()[0]
		Equal(t, keys, flaw, series.Flaw{Kind: want.kind, Position: 1, Message: flaw.Message})
		Refuses(t, flaw.Message, want.message)
	}
	Equal(t, "flaws of plain ages", len(Dim("0 1 5 Total").Flaws()), 0)
	Equal(t, "a gap is no overlap", Keyed("0-4 10+", 1, 2).CheckOverlaps(), nil)
}

func TestPlainAgesBecomeGroups(t *testing.T) {
	Equal(t, "open", fmt.Sprint(Must(Dim("0 1 5 10 Total").AsGroups(true)).Keys), "[0 1-4 5-9 10+ Total]")
	Equal(t, "closed", fmt.Sprint(Must(Dim("0-2 5 10").AsGroups(false)).Keys), "[0-2 5-9 10-14]")
	Refuses(t, Err(Dim("5").AsGroups(false)), "one age does not tell")
	Refuses(t, Err(Dim("5 0").AsGroups(true)), "out of order")
	Refuses(t, Err(Dim("1990").AsGroups(true)), "1990 is not an age")
}

func TestAgesAreSummedIntoGroups(t *testing.T) {
	grouped := func(keys string, open bool, starts ...float64) (*series.Series, error) {
		return Keyed(keys, 1, 2, 4, 8).Grouped(0, starts, open)
	}
	Equal(t, "single years", shown(Must(grouped("0 1 2 3", false, 0, 2))), "[0-1 2-3] [3 12]")
	Equal(t, "an open end and a total", shown(Must(grouped("0-4 5-9 10+ Total", false, 0, 5))), "[0-4 5+ Total] [1 6 8]")
	Equal(t, "absent old ages", shown(Must(grouped("0 1 2 9", true, 0, 1))), "[0 1+] [1 14]")
	OfKind(t, Err(grouped("0 1 2 9", false, 0, 1)), series.ErrPlainAges)
	OfKind(t, Err(grouped("0 1 2 unknown", false, 0)), series.ErrNotAge)
	Refuses(t, Err(grouped("0 1 2 1", true, 0)), "jump from 2 to 1")
	Refuses(t, Err(grouped("0 1 2 3", false, 1)), "the series' first age, 0")
	Refuses(t, Err(grouped("0 1 2 3", false, 0, 9)), "ends before age 9")
	Refuses(t, Err(grouped("0-4 5-9 10-14 15+", false, 0, 7)), "5-9 cannot be split at age 7")
}

func TestSlicesWithTheirOwnOpenGroupsAreSummedAlike(t *testing.T) {
	s := Grid(labels("censo", "a", "b"), Dim("0-4 5-9 5+ 10+"), 1, none, 2, none, 4, 8, none, 16)
	Equal(t, "all", fmt.Sprint(s.Sum(0, 1).Values), "[31]")
	Equal(t, "present", fmt.Sprint(s.Select(0, []int{0}).Present().Dims[1].Keys), "[0-4 5+]")
	Equal(t, "totals alone", shown(Keyed("Total", 7).WithoutTotals(0)), "[Total] [7]")
	Equal(t, "a combination", series.Combination(s.Dims, 6), "censo=b, age=5+")
	Equal(t, "blank", Keyed("a b", none, none).IsBlank() && !Keyed("a b", none, 1).IsBlank(), true)
}

func TestAStrictAlignmentNamesWhatDiffers(t *testing.T) {
	align := func(a, b string) (*series.Alignment, error) {
		return series.Align(series.Strict, []*series.Dim{Dim(a)}, []*series.Dim{Dim(b)})
	}
	Equal(t, "groups over ages, less a total", fmt.Sprint(Must(align("0 5 Total", "0-4 5+")).Dims[0].Keys), "[0-4 5+]")
	Refuses(t, Err(align("0 5", "0")), "ages differ: only in the first, 5")
	Refuses(t, Err(align("a", "a b")), "keys differ in key: only in the second, b")
	Refuses(t, Err(align("a b", "a c")), "only in the first, b; only in the second, c")
	Refuses(t, Err(align("0-4", "0-9")), "one has the group 0-4 and the other 0-9")
}

func TestSeriesAreMergedAndStacked(t *testing.T) {
	unite := func(a, b *series.Series) *series.Alignment { return Must(series.Align(series.Union, a.Dims, b.Dims)) }
	a, b := Keyed("5 10", 1, 2), Keyed("0 5", 3, 4)
	Equal(t, "merged", shown(Must(unite(a, b).Merge(a, b))), "[0 5 10] [3 4 2]")
	Equal(t, "offsets", fmt.Sprint(unite(a, b).Offsets(0)), "[-1 0 1]")
	stacked := unite(a, b).Stack([]*series.Dim{labels("zona", "a", "b")}, []*series.Series{a, b})
	Equal(t, "stacked", shown(stacked), "[a b] [NaN 1 2 3 4 NaN]")
	Equal(t, "repeats over the zones", unite(a, stacked).Has(0, 0), false)

	wide, narrow := Keyed("0-9", 1), Keyed("0-4", 2)
	Refuses(t, Err(unite(wide, narrow).Merge(wide, narrow)), "overlap")
	wide.Dims[0].Anchored = true
	Equal(t, "an anchored group goes where it starts", shown(unite(wide, narrow).Spread(0, wide)), "[0-4] [1]")
}

func TestAMessageKeepsItsFormAndItsCauses(t *testing.T) {
	message := series.Messagef("at %v: %w", 5, series.ErrMissing).Of(series.ErrNotAge)
	form, args := message.Parts()
	Equal(t, "parts", fmt.Sprint(form, len(args)), "at %v: %w2")
	Equal(t, "text", message.Error(), "at 5: a value is missing")
	OfKind(t, message, series.ErrMissing)
	OfKind(t, message, series.ErrNotAge)
}

func TestChosenAgesReplaceTheUsualOnes(t *testing.T) {
	var unchosen *series.Ages
	Equal(t, "usual", unchosen.Or(5, 65), series.Ages{First: 5, Last: 65})
	chosen := Span(15, 60).Or(5, 65)
	for age, want := range map[float64]bool{14: false, 15: true, 60: true, 61: false} {
		Equal(t, fmt.Sprint("has ", age), chosen.Has(age), want)
	}
}

func TestAGroupOfAnotherSliceSumsToNothingKnown(t *testing.T) {
	s := Keyed("0-4 5-9 5+", 1, none, 2)
	Equal(t, "sums", shown(s.Regroup(0, Dim("a b"), [][]int{{1}, {}})), "[a b] [NaN 0]")
}
