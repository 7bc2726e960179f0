package font

import (
	"math"

	"example.com/cuadros/report/internal/model/vector"
)

// A tracer follows a Type 2 charstring (Adobe's technical note 5177).
type tracer struct {
	global, local [][]byte
	stack         []float64
	stems, steps  int
	pen           vector.Point
	segments      []vector.Segment
	ended, failed bool
}

// The operators, with those that follow an escape from 1200.
const (
	hstem, vstem, vmoveto, rlineto, hlineto, vlineto, rrcurveto = 1, 3, 4, 5, 6, 7, 8
	callsubr, subrReturn, escapeOp, endchar, hstemhm            = 10, 11, 12, 14, 18
	hintmask, cntrmask, rmoveto, hmoveto, vstemhm               = 19, 20, 21, 22, 23
	rcurveline, rlinecurve, vvcurveto, hhcurveto, shortInteger  = 24, 25, 26, 27, 28
	callgsubr, vhcurveto, hvcurveto                             = 29, 30, 31
	dotsection, hflex, flex, hflex1, flex1                      = 1200, 1234, 1235, 1236, 1237
)

func (t *tracer) run(code subtable, depth int) {
	const deepest, mostSteps = 10, 50_000
	for len(code) > 0 && !t.ended && !t.failed {
		t.steps++
		t.failed = depth > deepest || t.steps > mostSteps
		op, length := int(code[0]), 1
		switch {
		case op >= 32 || op == shortInteger:
			var value float64
			value, length = operand(code)
			t.stack = append(t.stack, value)
		case op == subrReturn:
			return
		case op == callsubr:
			t.call(t.local, depth)
		case op == callgsubr:
			t.call(t.global, depth)
		case op == escapeOp:
			length = 2
			t.flex(1200 + code.number(0)&0xFF)
		case op == hintmask || op == cntrmask:
			t.draw(vstem)
			length += (t.stems + 7) / 8
		default:
			t.draw(op)
		}
		code = code.from(length)
	}
}

func (t *tracer) call(subroutines [][]byte, depth int) {
	index := 107
	if len(subroutines) >= 33900 {
		index = 32768
	} else if len(subroutines) >= 1240 {
		index = 1131
	}
	last := len(t.stack) - 1
	if last >= 0 {
		index, t.stack = index+int(t.stack[last]), t.stack[:last]
	}
	if last < 0 || index < 0 || index >= len(subroutines) {
		t.failed = true
		return
	}
	t.run(subroutines[index], depth+1)
}

// step adds a segment through points that are each given from the one before.
func (t *tracer) step(op vector.Op, deltas ...float64) {
	segment := vector.Segment{Op: op}
	for i := 0; i < len(deltas); i += 2 {
		t.pen = vector.Point{X: t.pen.X + deltas[i], Y: t.pen.Y - deltas[i+1]}
		segment.Points[i/2] = t.pen
	}
	t.segments = append(t.segments, segment)
}

// repeat takes operands for one segment after another, while more than some are left, and gives the rest.
func (t *tracer) repeat(op vector.Op, size int, v []float64, left int) []float64 {
	for ; len(v) >= size+left; v = v[size:] {
		t.step(op, v[:size]...)
	}
	return v
}

func (t *tracer) draw(op int) {
	v := t.stack
	t.stack = t.stack[:0]
	last := append([]float64{0, 0}, v...)[len(v):] // a glyph's width may stand before a move's operands
	switch op {
	case hstem, vstem, hstemhm, vstemhm:
		t.stems += len(v) / 2
	case rmoveto:
		t.step(vector.MoveTo, last...)
	case hmoveto:
		t.step(vector.MoveTo, last[1], 0)
	case vmoveto:
		t.step(vector.MoveTo, 0, last[1])
	case rlineto:
		t.repeat(vector.LineTo, 2, v, 0)
	case hlineto, vlineto:
		for i, length := range v {
			upright := float64((i + op) % 2) // the lines are level and upright by turns, and vlineto is the odd operator
			t.step(vector.LineTo, length*(1-upright), length*upright)
		}
	case rrcurveto, rcurveline:
		t.repeat(vector.LineTo, 2, t.repeat(vector.CurveTo, 6, v, 0), 0)
	case rlinecurve:
		t.repeat(vector.CurveTo, 6, t.repeat(vector.LineTo, 2, v, 6), 0)
	case vvcurveto, hhcurveto:
		t.parallelCurves(v, op == hhcurveto)
	case vhcurveto, hvcurveto:
		t.alternateCurves(v, op == hvcurveto)
	case endchar:
		t.ended, t.failed = true, len(v) >= 4 // four operands put an accent on a letter, which is not supported
	default:
		t.failed = true
	}
}

func (t *tracer) parallelCurves(v []float64, isLevel bool) {
	aside := 0.0
	if len(v)%2 == 1 {
		aside, v = v[0], v[1:]
	}
	for ; len(v) >= 4; v, aside = v[4:], 0 {
		if isLevel {
			t.step(vector.CurveTo, v[0], aside, v[1], v[2], v[3], 0)
		} else {
			t.step(vector.CurveTo, aside, v[0], v[1], v[2], 0, v[3])
		}
	}
}

func (t *tracer) alternateCurves(v []float64, startsLevel bool) {
	for ; len(v) >= 4; v, startsLevel = v[4:], !startsLevel {
		aside := 0.0
		if len(v) == 5 {
			aside = v[4]
		}
		if startsLevel {
			t.step(vector.CurveTo, v[0], 0, v[1], v[2], aside, v[3])
		} else {
			t.step(vector.CurveTo, 0, v[0], v[1], v[2], v[3], aside)
		}
	}
}

// flex draws two curves that are nearly flat.
func (t *tracer) flex(op int) {
	var v [12]float64
	copy(v[:], t.stack)
	t.stack = t.stack[:0]
	switch op {
	case dotsection:
		return
	case flex: // it gives all twelve
	case hflex:
		v = [12]float64{v[0], 0, v[1], v[2], v[3], 0, v[4], 0, v[5], -v[2], v[6], 0}
	case hflex1:
		v = [12]float64{v[0], v[1], v[2], v[3], v[4], 0, v[5], 0, v[6], v[7], v[8], -v[1] - v[3] - v[7]}
	case flex1:
		across, up := v[0]+v[2]+v[4]+v[6]+v[8], v[1]+v[3]+v[5]+v[7]+v[9]
		if math.Abs(across) > math.Abs(up) {
			v[11] = -up
		} else {
			v[10], v[11] = -across, v[10]
		}
	default:
		t.failed = true
	}
	t.repeat(vector.CurveTo, 6, v[:], 0)
}
