package pdf

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/cuadros/report/internal/model/page"
)

// A pen follows the operators that [writer.content] writes, in the order in which it writes them: all
// that is painted comes before the text, so nothing covers that.
type pen struct {
	fonts map[string]*DrawnFont
	width float64
	page  DrawnPage

	operands         []float64
	name             string
	depth            int // of saved states
	hasText, inText  bool
	font             *DrawnFont
	size, x, y       float64
	isPale, isUpward bool
	points           []page.Point
	isDark           bool // the fill
	fills            []fill
}

type fill struct {
	page.Rect
	isDark bool
}

// follow tells whether all of a page's content is such as Cuadros writes.
func (p *pen) follow(content []byte) bool {
	ok := true
	for ok {
		content = bytes.TrimLeft(content, " \n")
		end := bytes.IndexAny(content, " \n[")
		switch {
		case len(content) == 0:
			return !p.inText
		case bytes.HasPrefix(content, []byte("[(")):
			content, ok = p.show(content[1:])
		case content[0] == '[':
			content = content[1:]
		case end < 0:
			return false
		default:
			ok, content = p.take(string(content[:end])), content[end:]
		}
	}
	return false
}

func (p *pen) take(token string) bool {
	first := token[0]
	switch {
	case first == '/':
		p.name = token
		return true
	case token == "]":
		return true
	case strings.HasSuffix(token, ">>BDC"):
		return strings.HasSuffix(p.name, "<</MCID")
	case first == '-' || first >= '0' && first <= '9':
		number, err := strconv.ParseFloat(token, 64)
		p.operands = append(p.operands, number)
		return err == nil && strings.Trim(token, "-.0123456789") == ""
	}
	operands := p.operands
	p.operands = p.operands[:0]
	switch {
	case token == "BMC" || token == "EMC":
		return true
	case p.inText:
		return p.setText(token, operands)
	}
	return !p.hasText && p.paint(token, operands)
}

func (p *pen) paint(operator string, operands []float64) bool {
	switch operator {
	case "BT":
		p.hasText, p.inText = true, true
		return p.depth == 0
	case "q":
		p.depth++
	case "Q":
		p.depth--
	case "Do":
		p.page.Images++
	case "m", "l", "c":
		for i := 0; i+1 < len(operands); i += 2 {
			p.points = append(p.points, page.Point{X: operands[i], Y: p.page.Height - operands[i+1]})
		}
	case "S":
		p.endPath()
	case "f":
		isDrawn := p.endPath()
		if isDrawn {
			p.fills = append(p.fills, fill{p.page.Strokes[len(p.page.Strokes)-1], p.isDark})
		}
	case "rg":
		const darkest = 0.6
		p.isDark = len(operands) == 3 && (operands[0]+operands[1]+operands[2])/3 < darkest
		return p.depth > 0
	case "re": // a rule, which is thin one way
		return len(operands) == 4 && min(math.Abs(operands[2]), math.Abs(operands[3])) < thickestRule
	case "h":
	case "cm", "RG", "w", "j", "d":
		return p.depth > 0
	default:
		return false
	}
	return p.depth >= 0
}

const thickestRule = 6

func (p *pen) endPath() (isDrawn bool) {
	if len(p.points) == 0 {
		return false
	}
	low, high := p.points[0], p.points[0]
	for _, point := range p.points {
		low = page.Point{X: min(low.X, point.X), Y: min(low.Y, point.Y)}
		high = page.Point{X: max(high.X, point.X), Y: max(high.Y, point.Y)}
	}
	p.page.Strokes = append(p.page.Strokes, page.Rect{X: low.X, Y: low.Y, Width: high.X - low.X, Height: high.Y - low.Y})
	p.points = p.points[:0]
	return true
}

// isOnDark tells whether the topmost fill whose bounds hold a point is dark.
func (p *pen) isOnDark(x, y float64) bool {
	const mostSought = 4096
	for _, f := range slices.Backward(p.fills[max(len(p.fills)-mostSought, 0):]) {
		if x >= f.X && x <= f.X+f.Width && y >= f.Y && y <= f.Y+f.Height {
			return f.isDark
		}
	}
	return false
}

func (p *pen) setText(operator string, operands []float64) bool {
	const palest = 0.95
	count := len(operands)
	switch {
	case operator == "ET":
		p.inText = false
	case operator == "Tf" && count == 1:
		p.font, p.size = p.fonts[p.name], operands[0]
	case operator == "rg" && count == 3:
		p.isPale = min(operands[0], operands[1], operands[2]) > palest
	case operator == "Td" && count == 2 && !p.isUpward:
		p.x, p.y = p.x+operands[0], p.y+operands[1]
	case operator == "Tm" && count == 6:
		turn := [4]float64(operands)
		p.x, p.y, p.isUpward = operands[4], operands[5], turn == [4]float64{0, 1, -1, 0}
		return p.isUpward || turn == [4]float64{1, 0, 0, 1}
	default:
		return false
	}
	return true
}

// show reads an array of strings and kerns, and gives what follows its operator.
func (p *pen) show(content []byte) (rest []byte, ok bool) {
	const tightest, loosest = 600, -3000 // beyond them, a kern would move a glyph past another or out of its cell
	if p.font == nil || !p.inText {
		return nil, false
	}
	var text []rune
	advance := 0.0
	ok = true
	for ok && len(content) > 0 && content[0] == '(' {
		var codes []byte
		codes, content = literal(content[1:])
		for ; len(codes) > 0; codes = codes[2:] {
			if len(codes) == 1 {
				return nil, false
			}
			code := int(codes[0])<<8 | int(codes[1])
			if code < 1 || code > len(p.font.widths) {
				return nil, false
			}
			text, advance = append(text, p.font.characters[code]), advance+p.font.widths[code-1]
		}
		end := max(bytes.IndexAny(content, "(]"), 0)
		kern, err := strconv.Atoi(string(content[:end]))
		ok = end == 0 || err == nil && kern < tightest && kern > loosest
		advance, content = advance-float64(kern), content[end:]
	}
	p.add(DrawnRun{Text: string(text), X: p.x, Y: p.page.Height - p.y, Width: advance * p.size / 1000, Size: p.size})
	rest, isEnded := bytes.CutPrefix(content, []byte("]TJ\n"))
	return rest, ok && isEnded
}

// add keeps a run if it can be seen.
func (p *pen) add(run DrawnRun) {
	const smallest = 1
	isOnPage := run.X >= 0 && run.X < p.width && run.Y > 0 && run.Y <= p.page.Height
	isLegible := run.Size >= smallest && (!p.isPale || p.isOnDark(run.X, run.Y))
	if isOnPage && isLegible {
		p.page.Runs = append(p.page.Runs, run)
	}
}

// literal reads a string up to its closing bracket. It gives an odd length for one that Cuadros would not write.
func literal(content []byte) (codes, rest []byte) {
	for i := 0; i+1 < len(content); i++ {
		switch b := content[i]; {
		case b == ')':
			return codes, content[i+1:]
		case b == '\\' && content[i+1] == 'r':
			codes, i = append(codes, '\r'), i+1
		case b == '\\' && strings.IndexByte(`()\`, content[i+1]) >= 0:
			codes, i = append(codes, content[i+1]), i+1
		case b == '\\' || b == '(' || b == '\r':
			return []byte{0}, nil
		default:
			codes = append(codes, b)
		}
	}
	return []byte{0}, nil
}
