package grafico

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/microdata"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/style"
	"example.com/cuadros/report/internal/read/tally"
)

const (
	fewestInBox = 10 // rows
	blended     = 3  // rows, of which each figure is the mean, so that it is not one person's value
)

type boxesArgs struct {
	Rows   microdata.Rows `arg:"rows"`
	Column string         `arg:"column"`
	Split
	Weight   string  `arg:"weight="`
	Whiskers float64 `arg:"whiskers=5"`
	Named
	Horizontal *bool `arg:"horizontal="`
	Sort       bool  `arg:"sort=False"`
	Colored
}

// The figures of a group: those of its box, and then how many rows it has.
const (
	lowFigure = iota
	lowerFigure
	medianFigure
	upperFigure
	highFigure
	rowsFigure
	figureCount
)

func boxes(c *bind.Call, args boxesArgs) (starlark.Value, error) {
	if args.Whiskers < 1 || args.Whiskers >= 25 {
		return nil, diag.Faultf("whiskers is the percentile of the lower one, from 1 to below 25, not %v", args.Whiskers).
			WithHint("the least and the greatest values are single persons', so they are never drawn")
	}
	statistic := microdata.Statistic{Column: args.Column, By: args.By, Weight: args.Weight, Figures: figureCount}
	statistic.Name, statistic.Of = fmt.Sprint("boxes ", args.Whiskers), args.figuresOf
	all, err := args.Rows.Statistics(c, statistic)
	if err != nil {
		return nil, err
	}
	if len(args.By) == 0 {
		only := series.NewDim([]series.Key{series.Labelled(args.Column)})
		all = value.Map(all, func(s *series.Series) *series.Series { return only.Series(s.Values) })
	}
	l := &layer{y: all[medianFigure], colors: args.Color, isSorted: args.Sort, sideways: args.Horizontal}
	l.Layer = chart.Layer{Kind: chart.Boxes, Name: args.Name}
	l.quantiles = []*series.Series{all[lowFigure], all[lowerFigure], all[upperFigure], all[highFigure]}
	low, high := c.Language.Marks.Bare(args.Whiskers), c.Language.Marks.Bare(100-args.Whiskers)
	l.notes = []string{style.Fill(c.Language.BoxesNote, "low", low, "high", high)}
	if args.Weight != "" {
		l.notes = append(l.notes, c.Language.WeightedNote)
	}
	withhold := func(fewest int, note string, figures ...*series.Series) {
		for offset, rows := range all[rowsFigure].Values {
			if !(rows < float64(fewest)) || math.IsNaN(l.y.Values[offset]) {
				continue
			}
			l.notes = append(l.notes, style.Fill(note, "count", strconv.Itoa(fewest)))
			for _, s := range figures {
				s.Values[offset] = math.NaN()
			}
		}
	}
	withhold(fewestInBox, c.Language.FewRowsNote, all[:rowsFigure]...)
	withhold(args.fewestForWhiskers(), c.Language.NoWhiskersNote, all[lowFigure], all[highFigure])
	if l.y.IsBlank() {
		return nil, diag.Messagef("no group has the rows (%d) that a box needs", fewestInBox)
	}
	l.notes = slices.Compact(l.notes)
	return l.checked()
}

// fewestForWhiskers is how many rows leave half of those that are blended beyond a whisker.
func (args boxesArgs) fewestForWhiskers() int {
	return int(math.Ceil(100 * blended / 2 / args.Whiskers))
}

// figuresOf leaves at zero what is not to be drawn, since the archive keeps all that it gives.
func (args boxesArgs) figuresOf(d *tally.Distribution) []float64 {
	figures := make([]float64, figureCount)
	figures[rowsFigure] = float64(d.Rows)
	if d.Rows >= fewestInBox {
		figures[lowerFigure], figures[medianFigure], figures[upperFigure] = args.near(d, 0.25), args.near(d, 0.5), args.near(d, 0.75)
	}
	if d.Rows >= int64(max(args.fewestForWhiskers(), fewestInBox)) {
		figures[lowFigure] = min(args.near(d, args.Whiskers/100), figures[lowerFigure])
		figures[highFigure] = max(args.near(d, 1-args.Whiskers/100), figures[upperFigure])
	}
	return figures
}

// near gives the mean of the values around a quantile, over the weight of a few rows.
func (args boxesArgs) near(d *tally.Distribution, share float64) float64 {
	const heaviest = 10 // times the mean weight, beyond which a value is taken for that of several rows
	total := 0.0
	for _, weight := range d.Weights {
		total += weight
	}
	quantile, meanWeight := d.Quantile(share), total/float64(d.Rows)
	place, _ := slices.BinarySearch(d.Values, quantile)
	reach := blended * meanWeight / 2
	areMostlyDistinct := 2*int64(len(d.Values)) > d.Rows
	if args.Weight != "" && areMostlyDistinct && d.Weights[place] < heaviest*meanWeight {
		reach = max(reach, d.Weights[place]) // one heavy row must not fill it
	}
	from, to := max(share*total-reach, 0), min(share*total+reach, total)
	below, excess := 0.0, 0.0
	for i, weight := range d.Weights {
		within := min(below+weight, to) - max(below, from)
		if within > 0 {
			excess += float64(within * (d.Values[i] - quantile)) // the conversion keeps a processor from fusing the operations
		}
		below += weight
	}
	return quantile + excess/(to-from)
}
