package fertility

import (
	"cmp"
	"math"
	"slices"

	"example.com/cuadros/demog/internal/schedule"
	"example.com/cuadros/demog/series"
)

// Rates divides births by woman-years. The women may be in other groups, and of other ages too. Where their groups
// do not say how many women a birth belongs to, it makes the assumptions of which [MeasureBirths] warns.
func Rates(births, women *series.Series) (*series.Series, error) {
	d, err := divide(births, women)
	if err != nil {
		return nil, err
	}
	return d.rates.Series(), nil
}

// A division matches births with the women who had them.
type division struct {
	given, born  schedule.Schedule // the births as they came, and in the groups of the rates
	women, rates schedule.Schedule
	used         []series.Key // of the women
	warnings     []error
}

func (d *division) warn(form string, args ...any) {
	d.warnings = append(d.warnings, series.Messagef(form, args...))
}

func divide(births, women *series.Series) (*division, error) {
	given, errBirths := schedule.Of("births", births, schedule.NoGaps, schedule.NoSkips, schedule.NonNegative)
	exposed, errWomen := byAge("women", women)
	err := cmp.Or(errBirths, errWomen)
	if err != nil {
		return nil, err
	}
	d := &division{given: given, women: exposed}
	err = d.placeBirths()
	if err != nil {
		return nil, err
	}
	d.foldOutliers()
	d.joinBirths()
	d.rates = d.born.WithRoom(0)
	for i, group := range d.born.Keys {
		if d.born.Values[i] == 0 {
			continue
		}
		total, err := d.womenOf(group)
		if err != nil {
			return nil, err
		}
		if total == 0 {
			return nil, series.Messagef("there are %v births at ages %s, but no women", d.born.Values[i], group)
		}
		d.rates.Values[i] /= total
	}
	return d, nil
}

// placeBirths narrows their unbounded groups. Those of "under 20" and "45 and over" need no word: nearly all their
// births are in the five years taken.
func (d *division) placeBirths() (err error) {
	d.born, err = narrowed(d.given.WithRoom(0))
	if err != nil {
		return err
	}
	for i, key := range asGroups(d.given).Keys {
		taken := d.born.Keys[i]
		losesYoung := startsUnbounded(key) && taken.At > firstAge
		losesOld := endsUnbounded(key) && taken.At < 45 && taken.End() < endAge
		if (losesYoung || losesOld) && d.given.Values[i] > 0 {
			d.warn("the births of %s are taken as those of %s", key, taken)
		}
	}
	first, youngest := d.born.Keys[0], d.women.Age(0)
	if first.At < youngest && youngest < min(first.End(), firstAge) { // as when a census asks from age 12
		d.born.Keys[0] = series.Group(youngest, first.End()-youngest)
	}
	return nil
}

// foldOutliers adds to the nearest group the few births under 15 or past 49 whose women are not given, as yearbooks do.
func (d *division) foldOutliers() {
	isYoung := func(key series.Key) bool { return key.End() <= min(d.women.Age(0), firstAge) }
	isOld := func(key series.Key) bool { return key.At >= max(d.women.Last().End(), endAge) }
	from := slices.IndexFunc(d.born.Keys, func(key series.Key) bool { return !isYoung(key) })
	to := slices.IndexFunc(d.born.Keys, isOld)
	if to < 0 {
		to = d.born.Len()
	}
	young, old := d.born.Slice(0, max(from, 0)), d.born.Slice(to, d.born.Len())
	if from < 0 || from >= to || young.Sum()+old.Sum() == 0 {
		return
	}
	d.born = d.born.Slice(from, to)
	d.addBirths(young, 0)
	d.addBirths(old, d.born.Len()-1)
}

func (d *division) addBirths(outliers schedule.Schedule, position int) {
	if outliers.Sum() > 0 {
		d.born.Values[position] += outliers.Sum()
		form := "no women of %s are given, so their births are added to those of %s"
		d.warn(form, series.Describe(outliers.Keys), d.born.Keys[position])
	}
}

// joinBirths sums them into the women's groups, where those are wider.
func (d *division) joinBirths() {
	joined, isNeeded := schedule.Schedule{Name: d.born.Name}, false
	for i, key := range d.born.Keys {
		holder := slices.IndexFunc(d.women.Keys, func(group series.Key) bool {
			return isInside(key, group) && !startsUnbounded(group) && !endsUnbounded(group)
		})
		if holder >= 0 && d.women.Keys[holder] != key {
			key, isNeeded = d.women.Keys[holder], isNeeded || d.born.Values[i] > 0
		}
		if joined.Len() == 0 || joined.Last() != key {
			joined.Add(key, 0)
		}
		joined.Values[joined.Len()-1] += d.born.Values[i]
	}
	if isNeeded {
		d.born = joined
	}
}

// womenOf adds up the women of a group of births.
func (d *division) womenOf(group series.Key) (total float64, err error) {
	years := 0.0
	for i, key := range d.women.Keys {
		var count float64
		switch {
		case !key.Overlaps(group):
			continue
		case isInside(key, group):
			count, err = d.use(i)
		case d.women.Len() > 1 && (startsUnbounded(key) || endsUnbounded(key)):
			count, err = d.estimate(i, series.Group(max(key.At, group.At), overlap(key, group)))
		default:
			continue
		}
		if err != nil {
			return 0, err
		}
		total, years = total+count, years+overlap(key, group)
	}
	if math.Abs(years-group.Width) > 1e-9 {
		return 0, series.Messagef("%s has no groups that add up to %s", d.women.Name, group)
	}
	return total, nil
}

// count gives the women at a position, who must be there.
func (d *division) count(i int) (float64, error) {
	_, err := schedule.Of(d.women.Name, d.women.Slice(i, i+1).Series(), schedule.NonNegative)
	return d.women.Values[i], err
}

func (d *division) use(i int) (float64, error) {
	d.used = append(d.used, d.women.Keys[i])
	return d.count(i)
}

// estimate gives the women of some ages within an unbounded group. In a table of mothers' ages, such a group often
// holds just the years next to its neighbour; if it is too large for that, each year has as many as the neighbour's.
func (d *division) estimate(i int, ages series.Key) (float64, error) {
	const mostOverNeighbour = 1.5
	neighbour, span := i+1, 5.0
	if i == d.women.Len()-1 {
		neighbour, span = i-1, max(span, d.women.Width(i-1))
	}
	own, errOwn := d.count(i)
	beside, errBeside := d.count(neighbour)
	count := own * (ages.Width / span)
	likeNeighbour := beside * (ages.Width / d.women.Width(neighbour))
	source := i
	if count > mostOverNeighbour*likeNeighbour {
		count, source = likeNeighbour, neighbour
	}
	d.used = append(d.used, d.women.Keys[source])
	form := "the group of women %s does not say how many are %s, so they are taken as %.0f, going by %s: " +
		"give those ages a group of their own"
	d.warn(form, d.women.Keys[i], ages, count, d.women.Keys[source])
	return count, cmp.Or(errOwn, errBeside)
}

// generalRate gives all the births per woman aged 15 to 49, or nil if the women's groups do not make up those ages.
func (d *division) generalRate() *float64 {
	women, areWhole := partsOf(d.women, childbearing)
	if !areWhole || !(women.Sum() > 0) || slices.Min(women.Values) < 0 {
		return nil
	}
	d.used = append(d.used, women.Keys...)
	return new(d.born.Sum() / women.Sum())
}
