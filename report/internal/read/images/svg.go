package images

import (
	"cmp"
	"encoding/base64"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/picture"
	"example.com/cuadros/report/internal/model/vector"
)

// A drawer turns an SVG file's elements into shapes. Nothing else of the file reaches a report.
type drawer struct {
	*tree
	file     *diag.File
	shapes   []picture.Shape
	budget   int64 // of points and elements, which <use> could multiply without end
	pixels   int64
	warnings []*diag.Error
	warned   map[string]bool
	err      error
}

// A context is what an element inherits.
type context struct {
	properties map[string]string
	matrix     vector.Matrix
	viewport   vector.Point
	opacity    float64
	fontSize   float64
	clip       *picture.Clip
	depth      int
}

// pixelsPerPoint is how many pixels of the limit on images one point of a path takes, by its memory.
const pixelsPerPoint = 8

func decodeSVG(file *diag.File, maxPixels int64) (loaded, error) {
	t, err := parseTree(file)
	if err != nil {
		return loaded{}, err
	}
	root := t.root.attributes
	box := append(numbers(root["viewBox"]), 0, 0, 0, 0)
	width, height := length(root["width"], box[2], 0), length(root["height"], box[3], 0)
	width = cmp.Or(width, height*box[2]/cmp.Or(box[3], 1), box[2])
	height = cmp.Or(height, width*box[3]/cmp.Or(box[2], 1))
	if !(width > 0 && height > 0 && max(width/height, height/width) < 1000) {
		return loaded{}, diag.Errorf(file.At(t.root.offset), "the drawing has no width and height, nor a viewBox")
	}
	// A drawing measured in degrees, or in metres, is brought to a size at which hundredths are fine enough.
	scale := min(max(max(width, height), 200), 4000) / max(width, height)
	p := &picture.Picture{Format: "svg", Width: int(math.Ceil(width * scale)), Height: int(math.Ceil(height * scale))}
	d := &drawer{tree: t, file: file, budget: maxPixels / pixelsPerPoint, pixels: maxPixels, warned: map[string]bool{}}
	c := context{matrix: vector.Scale(scale, scale), opacity: 1, fontSize: 16}
	d.children(t.root, d.within(t.root, c.viewing(t.root, width, height)))
	p.Shapes = d.shapes
	if d.err != nil {
		return loaded{}, d.err
	}
	if len(p.Shapes) == 0 {
		d.warn(t.root, diag.Messagef("the drawing shows nothing"))
	}
	return loaded{p, d.warnings}, nil
}

func (c context) viewing(n *node, width, height float64) context {
	box := numbers(n.attributes["viewBox"])
	c.matrix = c.matrix.Times(fitted(box, width, height, n.attributes["preserveAspectRatio"]))
	c.viewport = vector.Point{X: width, Y: height}
	if len(box) == 4 {
		c.viewport = vector.Point{X: box[2], Y: box[3]}
	}
	return c
}

func (d *drawer) warn(n *node, message *diag.Message) {
	if !d.warned[message.Form] {
		d.warned[message.Form] = true
		warning := &diag.Error{Pos: d.file.At(n.offset), Message: message}
		d.warnings = append(d.warnings, warning.WithHint("if that matters, save the picture as PNG"))
	}
}

func (d *drawer) spend(n *node, points int) bool {
	d.budget -= int64(points)
	if d.budget < 0 && d.err == nil {
		d.err = diag.Errorf(d.file.At(n.offset), "the drawing has more than %d points", d.pixels/pixelsPerPoint).
			WithHint("simplify its outlines, or save it as PNG; --max-memory raises the limit")
	}
	return d.err == nil
}

var inherited = strings.Fields(`fill fill-opacity fill-rule stroke stroke-opacity stroke-width stroke-dasharray
	stroke-linecap color visibility font font-family font-weight font-style text-anchor dominant-baseline`)

// within gives the context inside an element.
func (d *drawer) within(n *node, c context) context {
	outer := c.properties
	c.properties = make(map[string]string, len(outer))
	maps.Copy(c.properties, outer)
	for _, name := range inherited {
		value := n.attributes[name]
		if value != "" && value != "inherit" {
			c.properties[name] = value
		}
	}
	c.depth++
	c.opacity *= share(n.attributes["opacity"])
	c.fontSize = length(cmp.Or(n.attributes["font-size"], sizeIn(n.attributes["font"])), c.fontSize, c.fontSize)
	c.matrix = c.matrix.Times(parseTransform(n.attributes["transform"]))
	for _, effect := range []string{"mask", "filter", "marker-start", "marker-end"} {
		if d.target(n.attributes[effect]) != nil {
			d.warn(n, diag.Messagef("masks, filters and arrowheads of a drawing are left out"))
		}
	}
	clip := d.target(n.attributes["clip-path"])
	if clip != nil {
		c.clip = &picture.Clip{Segments: d.clipOutline(clip, c), Outer: c.clip}
	}
	return c
}

func (d *drawer) clipOutline(clip *node, c context) (segments []vector.Segment) {
	for _, part := range clip.children {
		m := c.matrix.Times(parseTransform(clip.attributes["transform"]))
		m = m.Times(parseTransform(part.attributes["transform"]))
		used := d.target(part.attributes["href"])
		if used != nil {
			part, m = used, m.Times(parseTransform(used.attributes["transform"]))
		}
		outline := m.Apply(outlineOf(part, c.viewport))
		if d.spend(part, 1+len(outline)) && isNear(outline) {
			segments = append(segments, outline...)
		}
	}
	return segments
}

// isNear tells a path whose points a PDF can state.
func isNear(segments []vector.Segment) bool {
	const furthest = 1e7
	low, high := vector.Bounds(segments)
	return len(segments) > 0 && min(low.X, low.Y) > -furthest && max(high.X, high.Y) < furthest
}

func (d *drawer) children(n *node, c context) {
	for _, child := range n.children {
		d.element(child, c)
	}
}

var drawnElements = strings.Fields("g a switch svg use text image foreignObject path rect circle ellipse line polyline polygon")

func (d *drawer) element(n *node, c context) {
	const costOfElement = 4
	if !d.spend(n, costOfElement) || !slices.Contains(drawnElements, n.name) || n.attributes["display"] == "none" {
		return
	}
	if c.depth > deepest {
		d.err = diag.Errorf(d.file.At(n.offset), "the drawing is nested more than %d deep", deepest)
		return
	}
	c = d.within(n, c)
	switch n.name {
	case "g", "a", "switch":
		d.children(n, c)
	case "svg":
		d.children(n, c.placed(n).viewing(n, c.size(n).X, c.size(n).Y))
	case "use":
		d.use(n, c.placed(n))
	case "text":
		d.text(n, c)
	case "image":
		d.image(n, c.placed(n))
	case "foreignObject":
		d.warn(n, diag.Messagef("HTML within a drawing is left out"))
	default:
		d.paint(n, outlineOf(n, c.viewport), c)
	}
}

func (c context) placed(n *node) context {
	x, y := length(n.attributes["x"], c.viewport.X, 0), length(n.attributes["y"], c.viewport.Y, 0)
	c.matrix = c.matrix.Times(vector.Shift(x, y))
	return c
}

func (c context) size(n *node) vector.Point {
	whole := c.viewport
	return vector.Point{
		X: length(n.attributes["width"], whole.X, whole.X),
		Y: length(n.attributes["height"], whole.Y, whole.Y),
	}
}

func (d *drawer) use(n *node, c context) {
	used := d.target(n.attributes["href"])
	switch {
	case used == nil:
		d.warn(n, diag.Messagef("what a drawing takes from other files is left out"))
	case used.name == "symbol":
		d.children(used, d.within(used, c.viewing(used, c.size(n).X, c.size(n).Y)))
	default:
		d.element(used, c)
	}
}

func (d *drawer) image(n *node, c context) {
	_, encoded, isInside := strings.Cut(n.attributes["href"], ";base64,")
	encoded = strings.Join(strings.Fields(encoded), "")
	data, _ := base64.StdEncoding.DecodeString(encoded) // bad base64 gives a damaged image, which is told below
	if !isInside {
		d.warn(n, diag.Messagef("what a drawing takes from other files is left out"))
		return
	}
	image, err := decodePixels(d.file.Name, data, d.pixels)
	if err != nil {
		d.warn(n, diag.Messagef("an image within the drawing cannot be read, and is left out"))
		return
	}
	width, height := float64(image.Width), float64(image.Height)
	box := fitted([]float64{0, 0, width, height}, c.size(n).X, c.size(n).Y, n.attributes["preserveAspectRatio"])
	place := c.matrix.Times(box).Times(vector.Scale(width, height))
	if d.spend(n, image.Width*image.Height/pixelsPerPoint) && isNear(place.Apply(vector.Rectangle(0, 0, 1, 1))) {
		d.shapes = append(d.shapes, picture.Shape{Image: image, Place: place, Clip: c.clip})
	}
}

// paint adds a shape, given in the element's own coordinates.
func (d *drawer) paint(n *node, outline []vector.Segment, c context) {
	p := c.properties
	if !d.spend(n, len(outline)) || p["visibility"] == "hidden" {
		return
	}
	low, high := vector.Bounds(outline)
	if !isNear(c.matrix.Apply(outline)) {
		return
	}
	scale := c.matrix.Size()
	if n.attributes["vector-effect"] == "non-scaling-stroke" {
		scale = 1
	}
	shape := picture.Shape{
		Segments:  outline,
		Stroke:    d.ink(n, cmp.Or(p["stroke"], "none"), c.opacity*share(p["stroke-opacity"]), c),
		EvenOdd:   p["fill-rule"] == "evenodd",
		LineWidth: min(length(p["stroke-width"], c.viewport.X, 1)*scale, 1e4),
		RoundCaps: p["stroke-linecap"] == "round",
		Dash:      dashOf(p["stroke-dasharray"], scale),
		Clip:      c.clip,
	}
	if !(shape.LineWidth > 0) {
		shape.Stroke = color.NRGBA{}
	}
	fillOpacity := c.opacity * share(p["fill-opacity"])
	gradient := d.target(p["fill"])
	if gradient != nil && gradient.name == "linearGradient" {
		d.shade(gradient, &picture.Clip{Segments: outline, Outer: c.clip}, low, high, fillOpacity, c)
	} else if n.name != "line" {
		shape.Fill = d.ink(n, cmp.Or(p["fill"], "black"), fillOpacity, c)
	}
	if shape.Fill.A > 0 || shape.Stroke.A > 0 {
		d.shapes = append(d.shapes, shape)
	}
}

func dashOf(text string, scale float64) (dash []float64) {
	const most, shortest = 16, 0.2
	total := 0.0
	for _, step := range numbers(text) {
		dash = append(dash, min(math.Abs(step)*scale, 1e4))
		total += math.Abs(step) * scale
	}
	if !(total > shortest) {
		return nil
	}
	return dash[:min(len(dash), most)]
}

func (d *drawer) ink(n *node, written string, opacity float64, c context) color.NRGBA {
	if written == "currentColor" {
		written = cmp.Or(c.properties["color"], "black")
	}
	ink, isColor := parseColor(written)
	if !isColor {
		d.warn(n, diag.Messagef("patterns, round gradients and unknown colours of a drawing are set in one flat colour"))
		ink = colorAt(d.stops(d.target(written)), 0.5)
	}
	return faded(ink, opacity)
}
