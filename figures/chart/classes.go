package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const mostBreaks = 19

// classes part the values of all a chart's shaded layers.
type classes struct {
	layer   *Layer // the first
	breaks  []tick
	centre  *float64
	hasGaps bool
	paints  []paint
}

// classes gives nil if no layer is shaded.
func (c *Chart) classes(hasOneInk bool) (*classes, error) {
	var k *classes
	low, high := math.Inf(1), math.Inf(-1)
	for layer := range c.layers {
		if layer.IsShaded() && !layer.Shading.Off {
			k = cmp.Or(k, &classes{layer: layer})
			least, greatest := limitsOf(layer.Z)
			low, high = min(low, least), max(high, greatest)
			k.hasGaps = k.hasGaps || slices.ContainsFunc(layer.Z, math.IsNaN)
		}
	}
	if k == nil {
		return nil, nil
	}
	if low > high {
		return nil, errNothing
	}
	most := k.layer.Kind.behaviour().(shadedKind).mostClasses(hasOneInk)
	return k, k.divide(low, high, most)
}

func (k *classes) divide(low, high float64, most int) error {
	shading := &k.layer.Shading
	var axis Axis
	spansPowers := low > 0 && high > 200*low
	if shading.Scale != nil {
		axis.Scale = *shading.Scale
	} else if spansPowers && shading.Centre == nil {
		axis.Scale = Log
	}
	k.centre = shading.Centre
	if k.centre == nil && low < 0 && high > 0 {
		k.centre = new(0.0)
	}
	err := cmp.Or(axis.admit(low), axis.admit(high))
	switch {
	case err != nil:
		return err
	case shading.Breaks != nil:
		return k.takeBreaks(shading.Breaks)
	case high-low <= 1e-9*math.Abs(high):
		k.breaks = []tick{{value: low, decimals: decimalsOf(low)}}
	case axis.Scale == Log && high > 8*low:
		k.breaks = logBreaks(low, high, most)
	case k.centre != nil:
		k.breaks = evenBreaks(low, high, most, *k.centre)
	default:
		k.breaks = evenBreaks(low, high, most, 0)
	}
	return nil
}

func (k *classes) takeBreaks(breaks []float64) error {
	for i, value := range breaks {
		if i > 0 && !(value > breaks[i-1]) || i == mostBreaks {
			return faultf("the breaks must rise, and be %d at most", mostBreaks)
		}
		k.breaks = append(k.breaks, tick{value: value, decimals: decimalsOf(value)})
	}
	return nil
}

// decimalsOf gives how many a value needs, up to its fourth significant digit.
func decimalsOf(value float64) (decimals int) {
	isWhole := func(x float64) bool { return math.Abs(x-math.Round(x)) <= 1e-9*math.Abs(x) }
	for decimals < 15 && math.Abs(value) < 1000 && !isWhole(value) {
		value, decimals = value*10, decimals+1
	}
	return decimals
}

// evenBreaks gives the finest round ones that make no more than so many classes.
func evenBreaks(low, high float64, most int, origin float64) (breaks []tick) {
	unit := math.Pow10(int(math.Floor(math.Log10((high - low) / float64(most)))))
	for _, times := range []float64{1, 2, 2.5, 5, 10, 20} {
		size := times * unit
		decimals := max(decimalsOf(size), decimalsOf(origin))
		breaks = nil
		for i := math.Floor((low-origin)/size) + 1; origin+i*size < high && len(breaks) < most; i++ {
			breaks = append(breaks, tick{value: origin + i*size, decimals: decimals})
		}
		if len(breaks) < most {
			break
		}
	}
	return breaks
}

func logBreaks(low, high float64, most int) (breaks []tick) {
	for _, digits := range [][]float64{{1, 2, 5}, {1, 3}, {1}} {
		breaks = nil
		for exponent := int(math.Floor(math.Log10(low))); math.Pow10(exponent) < high; exponent++ {
			for _, digit := range digits {
				value := digit * math.Pow10(exponent)
				if value > low && value < high {
					breaks = append(breaks, tick{value: value, decimals: max(-exponent, 0)})
				}
			}
		}
		if len(breaks) < most {
			return breaks
		}
	}
	var fewer []tick
	for some := range slices.Chunk(breaks, len(breaks)/(most-1)+1) {
		fewer = append(fewer, some[0])
	}
	return fewer
}

// of gives a value's class. One that falls on a break is in the class above it.
func (k *classes) of(value float64) int {
	return sort.Search(len(k.breaks), func(i int) bool { return k.breaks[i].value > value })
}

// shade gives an ink from nearly white, at 0, to darker than itself, at 1.
func shade(ink color.Color, share float64) color.Color {
	const full = 0.68
	if share <= full {
		return tint(ink, 0.12+0.88*share/full)
	}
	return blend(ink, color.Black, 0.62*(share-full)/(1-full))
}

// darkening are hatchings from the lightest to the darkest.
var darkening = [][]hatching{
	nil,
	{{degrees: 45, gap: 3.6, isDotted: true}},
	{{degrees: 45, gap: 3.6}},
	{{degrees: 45, gap: 1.8}},
	{{degrees: 45, gap: 1.8}, {degrees: 135, gap: 1.8}},
	{{degrees: 45, gap: 0.9}, {degrees: 135, gap: 0.9}},
}

func (k *classes) choosePaints(style *Style) {
	count, ink := len(k.breaks)+1, cmp.Or(k.layer.Color, style.Colors[0])
	isBlack := style.hasOneInk() && k.layer.Color == nil
	for class := range count {
		share := float64(class) / float64(max(count-1, 1))
		own := paint{fill: shade(ink, share)}
		switch {
		case isBlack && k.centre != nil:
			own = k.signed(class, ink)
		case isBlack && k.layer.has(hatchedClasses) && count <= len(darkening):
			own = paint{fill: color.White, hatch: darkening[int(math.Round(5*share))], hatchInk: ink}
		case isBlack:
			own.fill = tint(ink, 0.04+0.86*share)
		case k.centre != nil:
			own.fill = k.diverging(class, ink, style.Colors[1%len(style.Colors)])
		}
		k.paints = append(k.paints, own)
	}
}

// diverging gives the classes on each side of the centre an ink, as strong as they are far.
func (k *classes) diverging(class int, under, over color.Color) color.Color {
	first := k.of(*k.centre)
	furthest := float64(max(first, len(k.breaks)+1-first))
	if class < first {
		return shade(under, 0.9*(float64(first-class)-0.6)/furthest)
	}
	return shade(over, 0.9*(float64(class-first)+0.4)/furthest)
}

// signed tells the two sides of the centre apart in one ink: those under it are hatched.
func (k *classes) signed(class int, ink color.Color) paint {
	first := k.of(*k.centre)
	if class < first {
		// The lines stay apart, or they would pass for the darkest class above the centre.
		const widestGap, narrowestGap = 5.5, 2.0
		depth := float64(first-class) / float64(first)
		lines := hatching{degrees: 45, gap: widestGap - vg.Length(depth*(widestGap-narrowestGap))}
		return paint{fill: color.White, hatch: []hatching{lines}, hatchInk: ink}
	}
	return paint{fill: tint(ink, 0.12+0.7*float64(class-first)/float64(max(len(k.breaks)-first, 1)))}
}

// noDataPaint is unlike that of any class.
func (k *classes) noDataPaint(s *Style) paint {
	switch {
	case s.hasOneInk() && k.centre == nil && !k.layer.has(hatchedClasses):
		return paint{fill: color.White, hatch: darkening[2], hatchInk: color.Black}
	case s.hasOneInk() && (k.centre != nil || len(k.paints) > len(darkening)):
		return paint{fill: color.White}
	case s.hasOneInk():
		return paint{fill: guideInk}
	}
	return paint{fill: color.White, hatch: hatches[0], hatchInk: majorInk}
}

// keyHeight is that of the bar of classes, with its title and its breaks.
func (k *classes) keyHeight(style *Style, em, width vg.Length) vg.Length {
	return style.measure(k.title(style, em, width)).Y + 2.9*em
}

func (k *classes) title(style *Style, em, width vg.Length) Text {
	return style.within(Text{Value: k.layer.Name, Marked: true, Size: em}, width)
}

// drawKey draws the bar of classes in the middle of a strip.
func (k *classes) drawKey(c draw.Canvas, style *Style, em vg.Length) {
	texts, widest := make([]Text, len(k.breaks)), vg.Length(0)
	for i, t := range k.breaks {
		texts[i] = Text{Value: style.spell(t.value, t.decimals, 0, k.breaks[len(k.breaks)-1].value), Size: 0.92 * em}
		widest = max(widest, style.measure(texts[i]).X)
	}
	noData, extra := Text{Value: style.NoData, Size: 0.92 * em}, vg.Length(0)
	if k.hasGaps {
		extra = style.measure(noData).X + 3.4*em
	}
	step := min(max(widest+em, 3*em), (c.Size().X-extra)/vg.Length(len(k.paints)))
	at := vg.Point{X: c.Center().X - (step*vg.Length(len(k.paints))+extra)/2, Y: c.Min.Y + 1.3*em}
	drawBox := func(p paint, width vg.Length) {
		if style.hasOneInk() {
			p.edge = color.Black
		}
		p.cover(c, ringOf(boxAt(at, vg.Point{X: width, Y: 0.8 * em}, 0, 0)))
		at.X += width
	}
	style.write(k.title(style, em, c.Size().X), vg.Point{X: c.Center().X, Y: at.Y + em}, 0.5, 0, style.textInk())
	for i, own := range k.paints {
		drawBox(own, step)
		if i < len(texts) {
			texts[i].Size *= min(step/(widest+0.4*em), 1)
			stroke(c, thin(remarkInk, 0.4), []vg.Point{at.Add(vg.Point{Y: 0.8 * em}), at.Sub(vg.Point{Y: 0.2 * em})})
			style.write(texts[i], at.Sub(vg.Point{Y: 0.25 * em}), 0.5, 1, style.textInk())
		}
	}
	if k.hasGaps {
		at.X += 1.5 * em
		drawBox(k.noDataPaint(style), 1.4*em)
		style.write(noData, at.Add(vg.Point{X: 0.4 * em, Y: 0.4 * em}), 0, 0.5, style.textInk())
	}
}
