package proof

import (
	"math"
	"strings"

	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/write/pdf"
)

// A run is drawn text that has some sign.
type run struct {
	pdf.DrawnRun
	signs []sign
}

// A line is runs that were drawn one after another at about one height.
type line struct {
	page    int // from 1
	isFirst bool
	y, size float64
	runs    []run
	signs   []sign
	text    string
}

func readable(text string) string {
	return strings.Join(strings.Fields(font.CopiedText(text)), " ")
}

// linesOf gives the lines of a page that have some sign.
func linesOf(p *pdf.DrawnPage, number int) (lines []*line) {
	var current *line
	var previous pdf.DrawnRun
	end := 0.0
	for _, drawn := range p.Runs {
		startsLine := current == nil || !current.holds(drawn, previous)
		previous = drawn
		if startsLine {
			current = &line{page: number, y: drawn.Y}
		} else if math.Abs(drawn.X-end) > drawn.Size/8 {
			current.text += " "
		}
		current.text, end = current.text+drawn.Text, drawn.X+drawn.Width
		if drawn.Size > current.size {
			current.y, current.size = drawn.Y, drawn.Size
		}
		signs := signsOf(drawn.Text, 0)
		if len(signs) == 0 {
			continue
		}
		if current.runs == nil {
			current.isFirst, lines = lines == nil, append(lines, current)
		}
		current.runs, current.signs = append(current.runs, run{drawn, signs}), append(current.signs, signs...)
	}
	return withScriptsJoined(lines)
}

// holds tells a run that is near enough to the line's height to be part of it, as a script is.
func (l *line) holds(drawn, previous pdf.DrawnRun) bool {
	const largestText = 18 // beside larger type, a whole second line of small type would pass for a script
	isUnderPrevious := drawn.Size == previous.Size && drawn.Y > previous.Y+drawn.Size
	if l.size > largestText && isUnderPrevious {
		return false
	}
	return math.Abs(drawn.Y-l.y) <= furthestScript*max(drawn.Size, l.size)
}

// furthestScript is how far from its line a script or a numerator stands, in sizes of the line's type.
const furthestScript = 0.75

// withScriptsJoined mends the lines that start with a fraction, whose parts are far apart for their own size.
func withScriptsJoined(lines []*line) (joined []*line) {
	for _, l := range lines {
		for len(joined) > 0 {
			start := joined[len(joined)-1]
			if start.size > 0.9*l.size || math.Abs(start.y-l.y) > furthestScript*l.size {
				break
			}
			l.runs, l.signs = append(start.runs, l.runs...), append(start.signs, l.signs...)
			l.text, l.isFirst, joined = start.text+" "+l.text, start.isFirst, joined[:len(joined)-1]
		}
		joined = append(joined, l)
	}
	return joined
}

func (l *line) runsRight() bool {
	for i := 1; i < len(l.runs); i++ {
		if l.runs[i].X < l.runs[i-1].X {
			return false
		}
	}
	return true
}
