package figures

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Style is the look that a figure takes from the document around it.
type Style struct {
	// Text measures and draws titles and names, in Font. Labels of ticks, categories and points
	// go to Plain, or to Text if that is nil.
	Text, Plain text.Handler
	Font        font.Font
	Colors      []color.Color // taken in turn; black if empty
	Ruling      Ruling        // for panels that leave it open
	// Number writes a tick's value; if nil, with a decimal point. It is told the lowest and highest
	// values of the axis, so that it can write all its ticks alike.
	Number func(value float64, decimals int, low, high float64) string
}

func (style Style) withDefaults() Style {
	if style.Plain == nil {
		style.Plain = style.Text
	}
	if style.Number == nil {
		style.Number = func(value float64, decimals int, _, _ float64) string {
			return strconv.FormatFloat(value+0, 'f', decimals, 64)
		}
	}
	if len(style.Colors) == 0 {
		style.Colors = []color.Color{color.Black}
	}
	return style
}

var (
	minorInk = color.Gray{Y: 0xE2}
	majorInk = color.Gray{Y: 0xBD}
)

// Rows is how many rows the figure's panels take: up to three stand in one, and more go in pairs.
func (f *Figure) Rows() int {
	if len(f.Panels) <= 3 {
		return 1
	}
	return (len(f.Panels) + 1) / 2
}

// Draw fills the canvas with the figure.
func (f *Figure) Draw(canvas draw.Canvas, style Style) error {
	if err := f.Validate(); err != nil {
		return err
	}
	style = style.withDefaults()
	rows := f.Rows()
	tiles := draw.Tiles{
		Rows: rows,
		Cols: (len(f.Panels) + rows - 1) / rows,
		PadX: style.Font.Size,
		PadY: style.Font.Size,
	}
	for i, panel := range f.Panels {
		p := plot{Panel: panel, style: style, em: style.Font.Size, outer: tiles.At(canvas, i%tiles.Cols, i/tiles.Cols)}
		if err := p.draw(); err != nil {
			return err
		}
	}
	return nil
}

// A plot is a panel being drawn.
type plot struct {
	*Panel
	style   Style
	em      vg.Length
	outer   draw.Canvas
	area    draw.Canvas // inside the frame
	axes    [3]*scale
	looks   []look
	slanted bool // the categories are too wide to stand level

	// Among multiples:
	unlabelled [3]bool // axes whose labels another panel shows
	insetEnds  bool    // a label at an end of the x axis keeps off the next panel's
}

func (p *plot) text(handler text.Handler, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: color.Black, Font: p.style.Font, Handler: handler, XAlign: x, YAlign: y}
}

// measure gives the width of a text and its height with its depth.
func (p *plot) measure(handler text.Handler, s string) vg.Point {
	if s == "" {
		return vg.Point{}
	}
	width, height, depth := handler.Box(s, p.style.Font)
	return vg.Point{X: width, Y: height + depth}
}

func (p *plot) label(s *scale, t tick) string {
	switch {
	case !t.labelled:
		return ""
	case s.Categories != nil:
		return s.Categories[int(t.value)]
	case s.mirrored:
		t.value = math.Abs(t.value)
	}
	return p.style.Number(t.value, t.decimals, s.ticks[0].value, s.ticks[len(s.ticks)-1].value)
}

func (p *plot) widestLabel(s *scale) (widest vg.Length) {
	for _, t := range s.ticks {
		widest = max(widest, p.measure(p.style.Plain, p.label(s, t)).X)
	}
	return widest
}

func (p *plot) draw() error {
	p.looks = p.assignLooks()
	if err := p.arrange(0); err != nil {
		return err
	}
	legend := p.newLegend()
	corner, found := p.emptyCorner(legend.size(1))
	if len(legend.entries) > 0 && !found {
		columns := legend.columnsWithin(p.outer.Size().X)
		size := legend.size(columns)
		if err := p.arrange(size.Y + p.em/2); err != nil {
			return err
		}
		x := min(max(p.area.Center().X-size.X/2, p.outer.Min.X), p.outer.Max.X-size.X)
		defer legend.draw(vg.Point{X: x, Y: p.outer.Min.Y}, columns, false)
	} else if len(legend.entries) > 0 {
		defer legend.draw(corner, 1, true)
	}
	p.drawData()
	return nil
}

func (p *plot) drawData() {
	p.drawBands()
	p.drawRuling()
	for i := range p.Layers {
		p.drawLayer(i)
	}
	p.drawAxes()
}

// titleHeight is the room that a title takes, with its gap.
func (p *plot) titleHeight(title string) vg.Length {
	if title == "" {
		return 0
	}
	return p.measure(p.style.Text, title).Y + p.em*0.6
}

// isCrowded tells whether the labels of the x axis need more than a width.
func (p *plot) isCrowded(width vg.Length) bool {
	labelled := 0
	for _, t := range p.axes[0].ticks {
		if t.labelled {
			labelled++
		}
	}
	return (p.widestLabel(p.axes[0])+p.em/2)*vg.Length(labelled) > width
}

// arrange fits the scales and leaves room around the frame for labels, titles and, at the
// foot, so much more.
func (p *plot) arrange(foot vg.Length) error {
	size := p.outer.Size()
	for xTicks := min(int(size.X/(3.6*p.em)), 10); ; xTicks-- {
		var err error
		if p.axes, err = p.scales(xTicks, min(int((size.Y-foot)/(3*p.em)), 9), false); err != nil {
			return err
		}
		xLabel := p.widestLabel(p.axes[0])
		left, right := p.titleHeight(p.Y.Title)+p.widestLabel(p.axes[1])+p.em*0.8, min(xLabel/2, 4*p.em)+1
		if p.axes[2] != nil {
			right = p.titleHeight(p.Y2.Title) + p.widestLabel(p.axes[2]) + p.em*0.8
		}
		crowded := p.isCrowded(size.X - left - right)
		if crowded && p.X.Categories == nil && xTicks > 2 {
			continue
		}
		bottom := foot + p.titleHeight(p.X.Title) + p.em*1.8
		if p.slanted = crowded; crowded {
			bottom += xLabel - p.em
		}
		p.area = draw.Crop(p.outer, left, -right, bottom, -p.titleHeight(p.Title)-p.em*0.6)
		if inner := p.area.Size(); inner.X < 3*p.em || inner.Y < 3*p.em {
			return errNoRoom
		}
		return nil
	}
}

func (p *plot) x(value float64) vg.Length { return p.area.X(p.axes[0].fraction(value)) }

func (p *plot) drawRuling() {
	ruling := p.Ruling
	if ruling == DefaultRuling {
		ruling = p.style.Ruling
	}
	for _, major := range []bool{false, true} {
		var lines vg.Path
		for axis, s := range p.axes[:2] {
			for _, t := range s.ticks {
				if ruling == NoRuling || t.labelled != major || s.Categories != nil ||
					!major && ruling == MajorTicks && s.Scale == Linear {
					continue
				}
				from, to := p.area.Min, p.area.Max
				if axis == 0 {
					from.X, to.X = p.x(t.value), p.x(t.value)
				} else {
					from.Y = p.area.Y(s.fraction(t.value))
					to.Y = from.Y
				}
				lines.Move(from)
				lines.Line(to)
			}
		}
		ink := minorInk
		if major && ruling != MajorTicks {
			ink = majorInk
		}
		p.area.SetLineStyle(draw.LineStyle{Color: ink, Width: 0.35})
		p.area.Stroke(lines)
	}
}

func (p *plot) drawAxes() {
	frame, length := p.area.Path(), p.em*0.35
	for axis, s := range p.axes {
		if s == nil {
			continue
		}
		last := vg.Length(math.Inf(-1))
		for _, t := range s.ticks {
			if !t.labelled {
				continue
			}
			at, out := vg.Point{X: p.area.Min.X, Y: p.area.Y(s.fraction(t.value))}, vg.Point{X: -length}
			style, along := p.text(p.style.Plain, text.XRight, text.YCenter), at.Y
			switch axis {
			case 0:
				at, out = vg.Point{X: p.x(t.value), Y: p.area.Min.Y}, vg.Point{Y: -length}
				along = at.X
				if style.Rotation = math.Pi / 2; !p.slanted {
					style = p.text(p.style.Plain, text.XCenter, text.YTop)
				}
			case 2:
				at.X, out.X, style.XAlign = p.area.Max.X, length, text.XLeft
			}
			if along-last < p.em*0.95 {
				continue // its label would touch the one before
			}
			last = along
			if !p.unlabelled[axis] {
				frame.Move(at)
				frame.Line(at.Add(out))
				p.outer.FillText(style, p.inset(axis, at.Add(out.Scale(1.9)), p.label(s, t)), p.label(s, t))
			}
		}
	}
	p.area.SetLineStyle(draw.LineStyle{Color: color.Black, Width: 0.6})
	p.area.Stroke(frame)

	middle, below := p.area.Center(), p.em*2.3
	if p.slanted {
		below += p.widestLabel(p.axes[0]) - p.em
	}
	p.title(p.Title, vg.Point{X: middle.X, Y: p.outer.Max.Y}, text.YTop, 0)
	p.title(p.X.Title, vg.Point{X: middle.X, Y: p.area.Min.Y - below}, text.YTop, 0)
	p.title(p.Y.Title, vg.Point{X: p.outer.Min.X, Y: middle.Y}, text.YTop, math.Pi/2)
	if p.axes[2] != nil {
		p.title(p.Y2.Title, vg.Point{X: p.outer.Max.X, Y: middle.Y}, text.YBottom, math.Pi/2)
	}
}

// inset moves a level label of the x axis as far inwards as keeps it off a neighbouring panel.
func (p *plot) inset(axis int, at vg.Point, label string) vg.Point {
	if p.insetEnds && axis == 0 && !p.slanted {
		reach := p.measure(p.style.Plain, label).X/2 - p.em*0.3
		at.X = min(max(at.X, p.area.Min.X+reach), p.area.Max.X-reach)
	}
	return at
}

// title centres a text at a point, moved or shrunk if need be to stay in the panel.
func (p *plot) title(title string, at vg.Point, align text.YAlignment, rotation float64) {
	if title == "" {
		return
	}
	style, width := p.text(p.style.Text, text.XCenter, align), p.measure(p.style.Text, title).X
	style.Rotation = rotation
	centre, low, high := &at.X, p.outer.Min.X, p.outer.Max.X
	if rotation != 0 {
		centre, low, high = &at.Y, p.outer.Min.Y, p.outer.Max.Y
	}
	if width > high-low {
		style.Font.Size *= (high - low) / width
		width = high - low
	}
	*centre = min(max(*centre, low+width/2), high-width/2)
	p.outer.FillText(style, at, title)
}
