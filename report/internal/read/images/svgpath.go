package images

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/cuadros/report/internal/model/vector"
)

// outlineOf gives the path of an element that is a shape, in its own coordinates.
func outlineOf(n *node, viewport vector.Point) []vector.Segment {
	across := func(name string) float64 { return length(n.attributes[name], viewport.X, 0) }
	down := func(name string) float64 { return length(n.attributes[name], viewport.Y, 0) }
	switch n.name {
	case "path":
		return parsePath(n.attributes["d"])
	case "line":
		from, to := vector.Point{X: across("x1"), Y: down("y1")}, vector.Point{X: across("x2"), Y: down("y2")}
		return vector.Polyline(from, to)
	case "polyline":
		return parsePath("M" + n.attributes["points"])
	case "polygon":
		return parsePath("M" + n.attributes["points"] + "Z")
	case "rect":
		corner := max(across("rx"), down("ry"))
		return rounded(across("x"), down("y"), across("width"), down("height"), vector.Point{X: corner, Y: corner})
	case "circle", "ellipse":
		radii := vector.Point{X: across("r") + across("rx"), Y: across("r") + down("ry")}
		return rounded(across("cx")-radii.X, down("cy")-radii.Y, 2*radii.X, 2*radii.Y, radii)
	}
	return nil
}

func rounded(x, y, width, height float64, radii vector.Point) []vector.Segment {
	if width <= 0 || height <= 0 {
		return nil
	}
	if radii.X <= 0 {
		return vector.Rectangle(x, y, width, height)
	}
	radii = vector.Point{X: min(radii.X, width/2), Y: min(radii.Y, height/2)}
	left, right, top, bottom := x+radii.X, x+width-radii.X, y+radii.Y, y+height-radii.Y
	corners := []vector.Point{{X: x + width, Y: bottom}, {X: left, Y: y + height}, {X: x, Y: top}, {X: right, Y: y}}
	centres := []vector.Point{{X: right, Y: bottom}, {X: left, Y: bottom}, {X: left, Y: top}, {X: right, Y: top}}
	starts := vector.Polyline(corners...)
	var path []vector.Segment
	for i, centre := range centres {
		path = slices.Concat(path, starts[i:i+1], vector.Arc(centre, radii, float64(i)*math.Pi/2, math.Pi/2))
	}
	return append(path, vector.Segment{Op: vector.Close})
}

// A pathReader follows the commands of path data.
type pathReader struct {
	scanner
	segments            []vector.Segment
	pen, start, control vector.Point
	last                byte // command, in upper case
}

// parsePath gives the path up to its first fault, as the specification says.
func parsePath(data string) []vector.Segment {
	p := &pathReader{scanner: scanner{data}}
	var command byte
	for p.skip(); p.rest != ""; p.skip() {
		isNew := strings.IndexByte("MmLlHhVvCcSsQqTtAaZz", p.rest[0]) >= 0
		switch {
		case isNew:
			command, p.rest = p.rest[0], p.rest[1:]
		case command == 'M': // the points after a move's first are those of lines
			command = 'L'
		case command == 'm':
			command = 'l'
		}
		upper := byte(unicode.ToUpper(rune(command)))
		arguments, ok := p.arguments(upper)
		lacksStart := p.segments == nil && upper != 'M'
		hasNumberAfterClose := upper == 'Z' && !isNew
		if !ok || lacksStart || hasNumberAfterClose {
			break
		}
		p.follow(upper, command != upper, arguments)
		p.last = upper
	}
	return p.segments
}

var argumentCounts = [...]int{'M': 2, 'L': 2, 'H': 1, 'V': 1, 'C': 6, 'S': 4, 'Q': 4, 'T': 2, 'A': 7, 'Z': 0}

func (p *pathReader) arguments(command byte) (values [7]float64, ok bool) {
	for i := range argumentCounts[command] {
		p.skip()
		isFlag := command == 'A' && (i == 3 || i == 4)
		if isFlag && p.rest != "" {
			values[i], p.rest = float64(p.rest[0]&1), p.rest[1:]
			continue
		}
		values[i], ok = p.number()
		if !ok {
			return values, false
		}
	}
	return values, true
}

func (p *pathReader) follow(command byte, isRelative bool, v [7]float64) {
	var origin vector.Point
	if isRelative {
		origin = p.pen
	}
	at := func(i int) vector.Point { return vector.Point{X: origin.X + v[i], Y: origin.Y + v[i+1]} }
	mirrored := func(after string) vector.Point {
		if strings.IndexByte(after, p.last) < 0 {
			return p.pen
		}
		return vector.Point{X: 2*p.pen.X - p.control.X, Y: 2*p.pen.Y - p.control.Y}
	}
	switch command {
	case 'M':
		p.start = at(0)
		p.add(vector.MoveTo, p.start)
	case 'L':
		p.add(vector.LineTo, at(0))
	case 'H':
		p.add(vector.LineTo, vector.Point{X: at(0).X, Y: p.pen.Y})
	case 'V':
		p.add(vector.LineTo, vector.Point{X: p.pen.X, Y: origin.Y + v[0]})
	case 'C':
		p.control = at(2)
		p.add(vector.CurveTo, at(0), at(2), at(4))
	case 'S':
		first := mirrored("CS")
		p.control = at(0)
		p.add(vector.CurveTo, first, at(0), at(2))
	case 'Q':
		p.quadratic(at(0), at(2))
	case 'T':
		p.quadratic(mirrored("QT"), at(0))
	case 'A':
		p.arc(vector.Point{X: math.Abs(v[0]), Y: math.Abs(v[1])}, v[2]*math.Pi/180, v[3] == 1, v[4] == 1, at(5))
	case 'Z':
		p.segments, p.pen = append(p.segments, vector.Segment{Op: vector.Close}), p.start
	}
}

func (p *pathReader) add(op vector.Op, points ...vector.Point) {
	segment := vector.Segment{Op: op}
	copy(segment.Points[:], points)
	p.segments, p.pen = append(p.segments, segment), points[len(points)-1]
}

func (p *pathReader) quadratic(control, to vector.Point) {
	p.segments = append(p.segments, vector.Quadratic(p.pen, control, to))
	p.control, p.pen = control, to
}

// arc finds the centre in the space in which the ellipse is a unit circle.
func (p *pathReader) arc(radii vector.Point, tilt float64, isLarge, sweeps bool, to vector.Point) {
	toUnit := vector.Scale(1/radii.X, 1/radii.Y).Times(vector.Turn(-tilt))
	a, b := toUnit.Point(p.pen), toUnit.Point(to)
	half := math.Hypot(b.X-a.X, b.Y-a.Y) / 2
	if !(half > 1e-9 && half < 1e9) {
		p.add(vector.LineTo, to)
		return
	}
	radius := max(half, 1) // radii that are too short grow
	offset := math.Sqrt(radius*radius-half*half) / (2 * half)
	if isLarge == sweeps {
		offset = -offset
	}
	centre := vector.Point{X: (a.X+b.X)/2 - offset*(b.Y-a.Y), Y: (a.Y+b.Y)/2 + offset*(b.X-a.X)}
	start := math.Atan2(a.Y-centre.Y, a.X-centre.X)
	angle := math.Mod(math.Atan2(b.Y-centre.Y, b.X-centre.X)-start+4*math.Pi, 2*math.Pi)
	if !sweeps {
		angle -= 2 * math.Pi
	}
	curves := vector.Arc(centre, vector.Point{X: radius, Y: radius}, start, angle)
	fromUnit := vector.Turn(tilt).Times(vector.Scale(radii.X, radii.Y))
	p.segments = append(p.segments, fromUnit.Apply(curves)...)
	p.pen = to
}
