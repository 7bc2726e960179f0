package layout

import (
	"cmp"
	"strings"

	"example.com/cuadros/report/internal/base/diag"
	"example.com/cuadros/report/internal/model/doc"
	"example.com/cuadros/report/internal/model/font"
	"example.com/cuadros/report/internal/model/page"
	"example.com/cuadros/report/internal/typeset/mathbox"
)

// minMathSize is the least size, in points, to which a formula is scaled to fit.
const minMathSize = 6

func (t *typesetter) mathOptions(m *doc.Math, l *look) mathbox.Options {
	return mathbox.Options{
		Family:  t.MathFont,
		Size:    l.size,
		Italic:  t.Math == "italic",
		Bold:    l.style&font.Bold != 0,
		Missing: func(character string) { t.missing(m.Pos, character) },
	}
}

// scaleToFit gives the factor at which frames fit a width and the page, and reports one too small.
func (t *typesetter) scaleToFit(m *doc.Math, size, width float64, frames ...*page.Frame) float64 {
	scale := 1.0
	for _, frame := range frames {
		scale = min(scale, width/max(frame.Width, 1e-9), 0.8*t.TextHeight()/max(frame.Height+frame.Depth, 1e-9))
	}
	if scale < 0.999 && scale*size < minMathSize {
		fault := diag.Errorf(m.Pos, "the formula is too large for its place, even in type of %d points", minMathSize)
		t.faults.Error(m.Pos, fault.WithHint(`break it into lines, as in \begin{aligned} a &= b \\ &+ c \end{aligned}`))
	}
	return scale
}

func (t *typesetter) inlineMath(m *doc.Math, l *look, width float64) []*page.Frame {
	o := t.mathOptions(m, l)
	frames := mathbox.Inline(m.Formula, o)
	scale := t.scaleToFit(m, l.size, width, frames...)
	if scale < 1 {
		o.Size *= scale * 0.9999
		return mathbox.Inline(m.Formula, o)
	}
	return frames
}

// altOf is a formula for those who cannot see it.
func altOf(m *doc.Math) string { return cmp.Or(strings.TrimSpace(m.Formula.Plain()), m.Source, "…") }

func (t *typesetter) equation(e *doc.Equation, sh shape) []*row {
	lines := e.Lines
	if lines == nil {
		lines = []doc.NumberedLine{{Number: e.Number}}
	}
	sh.worded = true
	room, numbers := sh.width, make([]*page.Frame, len(lines))
	for i, line := range lines {
		numbers[i] = &page.Frame{}
		if line.Number != "" {
			text := doc.Inlines{&doc.Text{Pos: e.Math.Pos, Value: "(" + line.Number + ")"}}
			numbers[i] = t.line(text, sh.look, sh.width/3)
			room = min(room, sh.width-numbers[i].Width-sh.size)
		}
	}
	o := t.mathOptions(e.Math, &sh.look)
	formula, baselines := mathbox.Lines(e.Math.Formula, o)
	scale := t.scaleToFit(e.Math, sh.size, room, formula)
	if scale < 1 {
		o.Size *= scale
		formula, baselines = mathbox.Lines(e.Math.Formula, o)
	}
	if e.Lines == nil {
		baselines = []float64{0}
	}
	formula.Mark(sh.tag.Shown(page.Formula, altOf(e.Math)), false)
	r := sh.emptyRow()
	r.Enclose(formula, sh.left+min((sh.width-formula.Width)/2, room-formula.Width), 0)
	for i, number := range numbers {
		r.Enclose(number, sh.left+sh.width-number.Width, baselines[i])
		r.moreAnchors = append(r.moreAnchors, lines[i].Label)
	}
	r.anchor = e.Label
	return spaced([]*row{r}, sh.size*0.8, sh.size*0.8)
}
