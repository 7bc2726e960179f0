package grafico

import (
	"math"
	"slices"

	"go.starlark.net/starlark"

	"example.com/cuadros/demog/lifetable"
	"example.com/cuadros/demog/series"
	"example.com/cuadros/figures/chart"
	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/compute/bind"
	"example.com/cuadros/report/internal/compute/value"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/label"
	"example.com/cuadros/report/internal/model/style"
)

var pyramidSides = []chart.Kind{chart.LeftBars, chart.RightBars}

type pyramidArgs struct {
	Male   *series.Series `arg:"male"`
	Female *series.Series `arg:"female="`
	Names  []string       `arg:"names="`
	Split
	Share bool `arg:"share=False"`
	Colored
}

func pyramid(c *bind.Call, args pyramidArgs) (starlark.Value, error) {
	names := args.Names
	if names == nil {
		names = []string{c.Language.Men, c.Language.Women}
	}
	if len(names) != 2 {
		return nil, diag.Messagef("names must be two: the left side's and the right side's")
	}
	sides, err := args.sides(c)
	if err != nil {
		return nil, err
	}
	// The sexes are already the two sides, so by= need not split them.
	by := slices.DeleteFunc(slices.Clone(args.By), func(name string) bool {
		return args.Female == nil && value.FindAxis(args.Male.Dims, name) == sexAxis(args.Male)
	})
	var layers starlark.Tuple
	for i, kind := range pyramidSides {
		negative := slices.IndexFunc(sides[i].Values, func(x float64) bool { return x < 0 })
		if negative >= 0 {
			place := value.Place(sides[i].Dims, negative)
			return nil, diag.Messagef("a count %v is negative; the left side needs no sign", place)
		}
		l := &layer{Layer: chart.Layer{Kind: kind, Name: names[i]}, y: sides[i], by: by, colors: args.Color}
		if args.Share {
			warnOfGaps(c, sides[i])
			l.y, l.unit = sharesOf(sides, i), "\u00A0%"
		}
		layers = append(layers, l)
	}
	_, err = value.Axes(sides[0].Dims, by)
	return layers, err
}

func sexAxis(s *series.Series) int { return slices.IndexFunc(s.Dims, label.BySex) }

func (args pyramidArgs) sides(c *bind.Call) ([]*series.Series, error) {
	if args.Female != nil {
		return c.Align(series.Strict, args.Male, args.Female)
	}
	var sides []*series.Series
	axis := sexAxis(args.Male)
	if axis >= 0 && len(args.Male.Dims) > 1 {
		for _, sex := range []lifetable.Sex{lifetable.Male, lifetable.Female} {
			position := slices.Index(label.Sexes(args.Male.Dims[axis]), sex)
			if position >= 0 {
				sides = append(sides, args.Male.Slice(axis, position))
			}
		}
	}
	if len(sides) != 2 {
		return nil, diag.Faultf("a pyramid needs men and women, by age").
			WithHint("give one series with a dimension of sexes, or two: pyramid(hombres, mujeres)")
	}
	return sides, nil
}

// sharesOf gives one side as percentages of both, within each combination of the dimensions other than age.
func sharesOf(sides []*series.Series, side int) *series.Series {
	dims := sides[side].Dims
	ages := max(series.AgeAxis(dims), 0)
	stride := int(series.Size(dims[ages+1:]))
	count := len(dims[ages].Keys)
	firstAge := func(offset int) int { return offset - offset/stride%count*stride }
	totals := map[int]float64{}
	for _, s := range sides {
		for offset, x := range s.Values {
			if !math.IsNaN(x) && !dims[ages].Keys[offset/stride%count].IsTotal() {
				totals[firstAge(offset)] += x
			}
		}
	}
	shares := slices.Clone(sides[side].Values)
	for offset := range shares {
		total := max(totals[firstAge(offset)], math.SmallestNonzeroFloat64*1e20) // an empty pyramid has shares of zero
		shares[offset] *= 100 / total
	}
	return sides[side].With(shares)
}

// placePyramids readies a panel for them. A second pyramid is drawn as an outline over the first.
func placePyramids(p *chart.Panel, sides []*layer) error {
	hasOthers := slices.ContainsFunc(sides, func(l *layer) bool { return !l.IsPyramid() })
	if hasOthers || p.X.Scale != chart.Linear {
		return diag.Messagef("a pyramid takes a linear graph to itself; set two side by side with panel()")
	}
	p.X.Unit = sides[0].unit
	if len(sides) > 2 && sides[0].Variant == "" {
		for _, side := range sides[2:] {
			side.Outline, side.Variant = true, side.Name
		}
	}
	return nil
}

// ageSpans gives nil unless all the keys are ages. An open group has no end until the pyramids are settled.
func ageSpans(keys []series.Key) []chart.Span {
	isOther := func(key series.Key) bool { return !key.IsAge() }
	if len(keys) == 0 || slices.ContainsFunc(keys, isOther) {
		return nil
	}
	spans, last := spansOf(keys), len(keys)-1
	if keys[last].IsOpen() {
		spans[last].To = math.Inf(1)
	}
	return spans
}

// settlePyramids names each bar of the pyramids if all their groups are alike. If they are not, it sets them along
// a scale of ages, with the area of each bar true to its count.
func (b *builder) settlePyramids() {
	const oldest, mostNamed = 100, 25
	var sides []*chart.Layer
	isOther := func(p *chart.Panel) bool { return !p.Has(chart.LeftBars) }
	panels := slices.DeleteFunc(slices.Clone(b.figure.Graph.Panels), isOther)
	for _, p := range panels {
		for i := range p.Layers {
			sides = append(sides, &p.Layers[i])
		}
	}
	if len(sides) == 0 {
		return
	}
	open := closeOpenEnds(sides)
	isEven, isSingle := true, true
	for _, side := range sides {
		for _, span := range side.Spans {
			first := sides[0].Spans
			isEven = isEven && slices.Equal(side.Spans, first) && span.To-span.From == first[0].To-first[0].From
			isSingle = isSingle && span.To-span.From == 1
		}
	}
	isLabelled := slices.ContainsFunc(sides, func(side *chart.Layer) bool { return side.Spans == nil })
	fitsNames := isEven && (!isSingle || len(sides[0].Spans) <= mostNamed)
	if isLabelled || fitsNames {
		for _, side := range sides {
			side.Spans = nil
		}
		return
	}
	for _, last := range open {
		last.To = max(oldest, last.From+min(last.To-last.From, 5))
	}
	for _, p := range panels {
		p.Y.Categories = nil
		if !isSingle {
			p.X.Title = b.qualified(p.X.Title, b.Language.PerYearOfAge)
		}
	}
}

// closeOpenEnds makes each open group as wide as the one before it, and gives those groups.
func closeOpenEnds(sides []*chart.Layer) (open []*chart.Span) {
	for _, side := range sides {
		count := len(side.Spans)
		if count == 0 || !math.IsInf(side.Spans[count-1].To, 1) {
			continue
		}
		last, width := &side.Spans[count-1], 1.0
		if count > 1 {
			width = side.Spans[count-2].To - side.Spans[count-2].From
		}
		last.To, open = last.From+width, append(open, last)
	}
	return open
}

// qualified gives a title with some words of the program's after it.
func (b *builder) qualified(title, words string) string {
	text := title + "\x00" + words
	b.figure.Texts[text] = slices.Concat(b.figure.Texts[title], doc.Worded(" ("+words+")"))
	if title == "" {
		b.figure.Texts[text] = doc.Worded(style.Capitalize(words))
	}
	return text
}
