package methods

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/floats"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/label"
)

// A period runs from one date up to another. The zero value, which a total has, holds no time.
type period struct{ from, to float64 }

// instant is a time too short to be anything but rounding.
const instant = 1e-6

func (p period) length() float64 { return p.to - p.from }
func (p period) String() string  { return fmt.Sprintf("%v-%v", p.from, p.to) }

// shared gives the years that two periods have in common.
func (p period) shared(other period) float64 {
	years := min(p.to, other.to) - max(p.from, other.from)
	if years < instant {
		return 0
	}
	return years
}

// periodsOf gives the time that each key of a dimension by period stands for. A bare year names the five years that
// start in it, unless some two are closer than that: then each is one year.
func periodsOf(dim *series.Dim) []period {
	periods := make([]period, len(dim.Keys))
	var starts []float64
	var written []period
	for _, position := range dim.Parts() {
		key := dim.Keys[position]
		from, _ := label.StartYear(key) // the dimension is by period
		periods[position], starts = period{from, from + key.Width}, append(starts, from)
		if key.IsLabel() {
			periods[position].to = lastYear(key.Label, from)
			written = append(written, periods[position])
		}
	}
	bareLength, inclusive := 5.0, includeLastYear(written)
	slices.Sort(starts)
	for i := 1; i < len(starts); i++ {
		if starts[i]-starts[i-1] < 5-instant {
			bareLength = 1
		}
	}
	for _, position := range dim.Parts() {
		key := dim.Keys[position]
		switch {
		case key.IsLabel() && inclusive:
			periods[position].to++
		case !key.IsLabel() && key.Width == 0:
			periods[position].to += bareLength
		}
	}
	return periods
}

// lastYear reads the end of a label such as 2020-2025 or 1995-00.
func lastYear(text string, first float64) float64 {
	digits := text[len(strings.TrimRightFunc(text, unicode.IsDigit)):]
	year, _ := strconv.ParseFloat(digits, 64) // they are digits
	if len(digits) == 4 {
		return year
	}
	cycle := math.Pow10(len(digits))
	return first + math.Mod(year-math.Mod(first, cycle)+cycle, cycle)
}

// includeLastYear tells periods written as 2020-2024 and 2025-2029 from those written as 2020-2025 and 2025-2030.
func includeLastYear(written []period) bool {
	starts := map[float64]bool{}
	for _, p := range written {
		starts[p.from] = true
	}
	meetsNext := func(p period) bool { return p.length() > 0 && starts[p.to] }
	endsShort := func(p period) bool { return starts[p.to+1] || p.length() == 0 || math.Mod(p.length(), 5) == 4 }
	return !slices.ContainsFunc(written, meetsNext) && slices.ContainsFunc(written, endsShort)
}

// atMiddles dates the values of periods such as 2020-2025 at their middles. Those keyed by dates stay as they are.
func atMiddles(dated *series.Series) *series.Series {
	if len(dated.Dims) != 1 || !label.ByPeriod(dated.Dims[0]) {
		return dated
	}
	dim := dated.Dims[0]
	keys := slices.Clone(dim.Keys)
	for i, p := range periodsOf(dim) {
		if keys[i].Kind == series.Label {
			keys[i] = series.Numbered((p.from + p.to) / 2)
		}
	}
	return dated.WithDim(0, dim.With(keys))
}

// periodAround gives the argument's period that holds all of a step, if any, and whether it is by period at all.
func (s spanning) periodAround(step period) (around period, isDated bool) {
	dim, _ := s.dim(label.ByPeriod)
	if dim == nil {
		return around, false
	}
	for _, p := range periodsOf(dim) {
		if p.shared(step) > step.length()-instant {
			around = p
		}
	}
	return around, true
}

// A calendar fits the years and periods of a projection's inputs to its steps, and tells what does not fit.
type calendar struct {
	*bind.Call
	whole  period
	partly map[string][]series.Key // by argument, the steps that it covers only in part
}

// A portion is an argument's value for one of its periods, with the years that it has in a step.
type portion struct {
	spanning
	period
	key   series.Key
	years float64
}

// portions gives those of a step, in order of time. A period with no value at all is not among them.
func (s spanning) portions(step period) (portions []portion, err error) {
	dim, axis := s.dim(label.ByPeriod)
	var others []series.Key
	for position, p := range periodsOf(dim) {
		if p.shared(step) == 0 {
			others = append(others, dim.Keys[position])
			continue
		}
		piece := s.cut(axis, position)
		if !piece.isBlank() {
			portions = append(portions, portion{piece, p, dim.Keys[position], p.shared(step)})
		}
	}
	if portions == nil {
		return nil, s.lacksYear(step.from, others)
	}
	slices.SortFunc(portions, func(a, b portion) int { return cmp.Compare(a.from, b.from) })
	for i := 1; i < len(portions); i++ {
		if portions[i].shared(portions[i-1].period) > 0 {
			return nil, diag.Messagef("in %s, the periods %s and %s overlap", s.name, portions[i-1].key, portions[i].key)
		}
	}
	return portions, nil
}

// over gives an argument's value for a step. Counts are summed, each period giving the share of its years that fall in
// the step; anything else is averaged by those years. An argument with no years holds throughout.
func (c *calendar) over(step period, s spanning, read func(spanning) (*series.Series, error)) (*series.Series, error) {
	dim, _ := s.dim(label.ByPeriod)
	if dim == nil {
		return read(s)
	}
	portions, err := s.portions(step)
	if err != nil {
		return nil, err
	}
	covered := floats.Sum(value.Map(portions, func(p portion) float64 { return p.years }))
	if covered < step.length()-instant {
		c.notePartly(s.name, step)
	}
	var sum *series.Series
	for _, p := range portions {
		figures, err := read(p.spanning)
		if err != nil {
			return nil, err
		}
		weight := p.years / covered
		if c.Quantity(s.name).AddsOverTime() {
			weight = p.years / p.length()
		}
		figures = scaled(figures, weight)
		if sum == nil {
			sum = figures
			continue
		}
		if !haveSameAges(sum, figures) {
			return nil, diag.Messagef("%s must have values at the same ages in %s and in %s", s.name, portions[0].key, p.key)
		}
		floats.Add(sum.Values, figures.Values)
	}
	return sum, nil
}

func haveSameAges(a, b *series.Series) bool {
	sameKeys := func(x, y *series.Dim) bool { return slices.Equal(x.Keys, y.Keys) }
	sameGap := func(x, y float64) bool { return math.IsNaN(x) == math.IsNaN(y) }
	return slices.EqualFunc(a.Dims, b.Dims, sameKeys) && slices.EqualFunc(a.Values, b.Values, sameGap)
}

func (c *calendar) notePartly(name string, step period) {
	if c.partly == nil {
		c.partly = map[string][]series.Key{}
	}
	key := series.Labelled(step.String())
	if !slices.Contains(c.partly[name], key) {
		c.partly[name] = append(c.partly[name], key)
	}
}

// tell names, after the last step, the years of each argument that were lacking, split or not used.
func (c *calendar) tell(arguments ...spanning) {
	for _, s := range arguments {
		sizes := s.sizeBy(label.ByPeriod)
		if sizes == nil {
			continue
		}
		periods := map[series.Key]period{}
		for position, p := range periodsOf(sizes.Dims[0]) {
			periods[sizes.Dims[0].Keys[position]] = p
		}
		isUsed := func(key series.Key) bool { return periods[key].shared(c.whole) > 0 }
		if c.Quantity(s.name).AddsOverTime() {
			c.Drops(s.name, sizes, isUsed)
		} else {
			c.LeavesAside(s.name, sizes, isUsed)
		}
		c.tellPartly(s.name)
		used := sizes.Dims[0].Select(sizes.Dims[0].Where(isUsed))
		c.tellSplit(s.name, used.Keys, periods)
	}
}

func (c *calendar) tellPartly(name string) {
	steps := c.partly[name]
	switch {
	case steps == nil:
	case c.Quantity(name).AddsOverTime():
		c.Warnf("%s covers only some years of %s, and the others count as zero", name, series.Describe(steps))
	default:
		c.Warnf("%s covers only some years of %s, whose mean serves for all five", name, series.Describe(steps))
	}
}

// tellSplit warns of the first bare year that is out of step, since it may well be the middle of its period, and of
// each count that is only partly within the projection.
func (c *calendar) tellSplit(name string, used []series.Key, periods map[series.Key]period) {
	for _, key := range used {
		p := periods[key]
		isInStep := math.Abs(math.Remainder(p.from-c.whole.from, 5)) < instant
		if key.Kind == series.Year && p.length() > 1+instant && !isInStep {
			form := "no step starts in %s, so the value of %s for it is taken as that of %v, and shared between steps"
			c.Warn(diag.Faultf(form, key, name, p.String()).WithHint(`write each period whole, as in "2020-2025", to say which is meant`))
			return
		}
		inside := p.shared(c.whole)
		if c.Quantity(name).AddsOverTime() && inside < p.length()-instant {
			form := "%s of %s is shared out evenly over its years, and the %.3g %% that falls outside %s is not used"
			c.Warnf(form, name, key, 100*(1-inside/p.length()), c.whole.String())
		}
	}
}
